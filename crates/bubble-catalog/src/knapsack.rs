//! Feasible solutions of a knapsack problem.

use bubble_core::{AnyReader, Error, Key, Node, Oracle, Prefix, Reader, Result, Sieve};

/// The choices of items, one letter each, whose sizes add up to at most a capacity.
///
/// ```
/// use bubble_catalog::{Knapsack, Oracle};
///
/// let listing = Knapsack::new(6, [1, 2, 3, 5])?.words(4)?.weight(2);
/// let words: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["0110", "1010", "1001", "1100"]);
/// # Ok::<(), bubble_catalog::Error>(())
/// ```
///
/// A node costs a binary search. The key is the room left, so counts and ranks take time
/// polynomial in the length and the capacity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Knapsack {
    capacity: u64,
    sizes: Vec<u64>,
    /// The sum of the first `k` sizes, for each `k`.
    sums: Vec<u128>,
}

impl Knapsack {
    /// The choices among items of these `sizes`, whose number is the length of the words.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if a size is below the one before: that is no bubble language.
    pub fn new(capacity: u64, sizes: impl IntoIterator<Item = u64>) -> Result<Self> {
        let sizes: Vec<_> = sizes.into_iter().collect();
        if let Some([larger, smaller]) = sizes.windows(2).find(|pair| pair[0] > pair[1]) {
            return Err(Error::BadParameter(format!(
                "knapsack sizes must not decrease, but {smaller} follows {larger}; sort them"
            )));
        }
        let mut sums = vec![0];
        sizes.iter().for_each(|&size| sums.push(sums[sums.len() - 1] + u128::from(size)));
        Ok(Self { capacity, sizes, sums })
    }
}

/// The capacity that a node leaves unused.
#[derive(Clone, Copy, Debug)]
pub struct Room(u64);

impl Oracle for Knapsack {
    type State = Room;

    fn root(&self, root: Node<'_>) -> Option<Room> {
        let packed = u64::try_from(*self.sums.get(root.ones())?).ok()?;
        self.capacity.checked_sub(packed).map(Room)
    }

    #[inline]
    fn children(&self, node: Node<'_>, room: &Room) -> usize {
        let largest = self.sizes[node.ones() - 1] + room.0;
        self.sizes[node.ones()..node.suffix_start()].partition_point(|&size| size <= largest)
    }

    #[inline]
    fn descend(&self, child: Node<'_>, room: &Room) -> Room {
        Room(room.0 + self.sizes[child.ones()] - self.sizes[child.suffix_start()])
    }

    /// Once all words below pass, they do so for each node below.
    #[inline]
    fn key(&self, node: Node<'_>, room: &Room) -> Option<Key> {
        let heaviest = self.sums[node.suffix_start()] - self.sums[node.zeros()];
        let all_pass = heaviest - self.sums[node.ones()] <= room.0.into();
        Some(if all_pass { Key::empty() } else { Key::new(room.0) })
    }

    /// Rooms seldom repeat, but the sizes that a head packs are the same at every node.
    fn sift(&self, node: Node<'_>, room: &Room, sieve: &mut Sieve<'_>) -> bool {
        let packed = |head: u128| {
            let sizes = self.sizes.iter().take(128 - head.trailing_zeros() as usize).zip(0..);
            sizes.map(|(&size, index)| u128::from(size) * (head << index >> 127)).sum()
        };
        sieve.at_most(0, packed, self.sums[node.ones()] + u128::from(room.0));
        true
    }

    fn check_length(&self, length: usize) -> Result<()> {
        crate::require_length(self.sizes.len(), length)
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        Some(AnyReader::new(Packing::new(self.clone())))
    }
}

/// Near the end of a word, rooms are rounded down to what can be packed, so that they repeat.
const ROUNDED_ITEMS: usize = 14;

/// The reader, whose state is the room that is left.
struct Packing {
    knapsack: Knapsack,
    /// For the last none, one, two … items, what their choices pack, rising.
    loads: Vec<Vec<u64>>,
}

impl Packing {
    fn new(knapsack: Knapsack) -> Self {
        let mut loads = vec![vec![0_u64]];
        for &size in knapsack.sizes.iter().rev().take(ROUNDED_ITEMS.min(knapsack.sizes.len() / 2)) {
            let mut more = loads[loads.len() - 1].clone();
            more.extend(loads[loads.len() - 1].iter().filter_map(|load| load.checked_add(size)));
            more.sort();
            more.dedup();
            loads.push(more);
        }
        Self { knapsack, loads }
    }
}

impl Reader for Packing {
    type State = u64;

    fn start(&self, _: Prefix<'_>) -> u64 {
        self.knapsack.capacity
    }

    fn step(&self, room: &u64, letter: u8, prefix: Prefix<'_>) -> Option<u64> {
        let (Knapsack { sizes, sums, .. }, read) = (&self.knapsack, prefix.letters().len());
        let room = u128::from(room.checked_sub(u64::from(letter) * sizes[read - 1])?);
        let lightest = sums[read + prefix.fewest(1)] - sums[read];
        let heaviest = sums[sizes.len()] - sums[sizes.len() - prefix.most(1)];
        let room = (lightest <= room).then_some(room.min(heaviest) as u64)?;
        let rounded = |loads: &Vec<u64>| loads[loads.partition_point(|&load| load <= room) - 1];
        Some(self.loads.get(prefix.left()).map_or(room, rounded))
    }

    fn key(&self, &room: &u64, _: Prefix<'_>) -> Option<Key> {
        Some(Key::new(room))
    }
}
