//! Tables that the threads of one listing build once, and then share.

use std::any::{Any, TypeId};
use std::fmt;
use std::hash::Hash;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

/// A panic elsewhere stops the run anyway, so a poisoned lock is simply taken.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The tables of a walk, and of the pieces that are cut from it. Clones share them.
///
/// ```
/// use bubble_core::verbs::SharedTables;
///
/// let tables = SharedTables::default();
/// let (first, second) = (tables.open(), tables.open());
/// first.get("squares", || (vec![0, 1, 4], 12));
/// assert_eq!(*second.get("squares", || (Vec::<i32>::new(), 0)), [0, 1, 4]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct SharedTables(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    current: Mutex<Arc<Generation>>,
    companion: OnceLock<SharedTables>,
}

/// One thread's way to [`SharedTables`]. It takes a lock, so the thread keeps what it gets.
#[derive(Clone, Debug)]
pub struct TableStore {
    shared: SharedTables,
    generation: Arc<Generation>,
}

/// The tables since they last started afresh.
#[derive(Default)]
struct Generation {
    /// A [`Tables`] for each type of key and table.
    by_type: Mutex<FxHashMap<TypeId, Box<dyn Any + Send>>>,
    bytes: AtomicUsize,
}

type Tables<K, T> = FxHashMap<K, Arc<OnceLock<Arc<T>>>>;

impl SharedTables {
    /// A store for one more thread.
    pub fn open(&self) -> TableStore {
        TableStore { shared: self.clone(), generation: Arc::clone(&lock(&self.0.current)) }
    }

    /// More tables for the same threads, with their own count of bytes.
    pub(crate) fn companion(&self) -> &Self {
        self.0.companion.get_or_init(Self::default)
    }
}

impl TableStore {
    /// The table of this type and key. Unless a thread has it or is building it, `build` makes it, and
    /// gives its bytes.
    pub fn get<K, T>(&self, key: K, build: impl FnOnce() -> (T, usize)) -> Arc<T>
    where
        K: Eq + Hash + Send + 'static,
        T: Send + Sync + 'static,
    {
        let build = || {
            let (table, bytes) = build();
            self.add_bytes(bytes);
            Arc::new(table)
        };
        match self.threads() {
            1 => build(),
            _ => Arc::clone(self.place_of(key).get_or_init(build)),
        }
    }

    /// The table, if another thread has built it.
    pub(crate) fn find<K, T>(&self, key: impl FnOnce() -> K) -> Option<Arc<T>>
    where
        K: Eq + Hash + Send + 'static,
        T: Send + Sync + 'static,
    {
        (self.threads() > 1).then(|| self.place_of(key()).get().cloned())?
    }

    /// A small value that threads agree through, which is kept even if there is one thread.
    pub(crate) fn common<T: Default + Send + Sync + 'static>(&self) -> Arc<T> {
        Arc::clone(self.place_of(()).get_or_init(Arc::default))
    }

    fn place_of<K, T>(&self, key: K) -> Arc<OnceLock<Arc<T>>>
    where
        K: Eq + Hash + Send + 'static,
        T: Send + Sync + 'static,
    {
        let mut by_type = lock(&self.generation.by_type);
        let tables = by_type.entry(TypeId::of::<(K, T)>());
        let tables = tables.or_insert_with(|| Box::new(Tables::<K, T>::default())).downcast_mut();
        tables.map_or_else(Arc::default, |own: &mut Tables<K, T>| {
            Arc::clone(own.entry(key).or_default())
        })
    }

    /// How many threads use these tables.
    #[inline]
    pub fn threads(&self) -> usize {
        Arc::strong_count(&self.generation).saturating_sub(1).max(1)
    }

    /// Notes memory that a table has gained.
    pub fn add_bytes(&self, bytes: usize) {
        self.generation.bytes.fetch_add(bytes, Relaxed);
    }

    /// Starts afresh if the tables of all threads together have passed `bytes`, and says so. The thread
    /// must then drop those that it keeps.
    #[inline]
    pub fn renew_past(&mut self, bytes: usize) -> bool {
        let is_full = self.generation.bytes.load(Relaxed) > bytes;
        if is_full {
            let mut current = lock(&self.shared.0.current);
            if Arc::ptr_eq(&current, &self.generation) {
                *current = Arc::default();
            }
            self.generation = Arc::clone(&current);
        }
        is_full
    }
}

impl fmt::Debug for Generation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Generation").field("bytes", &self.bytes).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_build_a_table_once_and_start_afresh_together() {
        let (tables, builds) = (SharedTables::default(), AtomicUsize::new(0));
        let build = || (builds.fetch_add(1, Relaxed), 100);
        let mut stores = Vec::from_iter((0..8).map(|_| tables.open()));
        for round in 0..2 {
            std::thread::scope(|scope| {
                for store in &stores {
                    scope.spawn(move || assert_eq!(*store.get(7, build), round));
                }
            });
            assert!(stores.iter_mut().all(|store| !store.renew_past(100) && store.renew_past(99)));
        }
    }
}
