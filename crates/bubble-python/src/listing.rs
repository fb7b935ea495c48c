//! Listings.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use bubble_core::{BigUint, Error, Progress, Shard, Verb};
use bubble_files::{Chunk, CountJob, Layout};
use bubble_languages::{Alphabet, AnyListing};
use bubble_pictures::{Tree, TreeFormat};
use numpy::IntoPyArray;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyString;
use pyo3::{PyTraverseError, PyVisit};

use crate::callbacks::{self, Functions};
use crate::calls::{Result, here, is_short, long, run};
use crate::choice::Choice;
use crate::integers::Natural;
use crate::language::Language;

/// A listing.
#[pyclass(frozen, from_py_object, module = "bubble_words._native")]
#[derive(Clone)]
pub(crate) struct Listing {
    pub(crate) inner: AnyListing,
    language: bubble_languages::Language,
    pub(crate) choice: bubble_languages::Choice,
    /// The letters of its files and pictures.
    pub(crate) shown: bubble_core::Result<Alphabet>,
    pub(crate) calls_back: bool,
    functions: Functions,
    /// The count of the whole listing, for as long as this is that.
    job: Option<CountJob>,
    is_shard: bool,
}

pub(crate) fn named<T: Copy>(what: &str, name: &str, values: &[(&str, T)]) -> Result<T> {
    let value = values.iter().find(|(own, _)| *own == name).map(|&(_, value)| value);
    let names = || Vec::from_iter(values.iter().map(|(name, _)| format!("{name:?}"))).join(", ");
    Ok(value.ok_or_else(|| {
        PyValueError::new_err(format!("{name:?} is no {what}; use one of {}", names()))
    })?)
}

impl Listing {
    fn narrowed(&self, inner: AnyListing) -> Self {
        Self { inner, job: None, ..self.clone() }
    }

    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(AnyListing) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let listing = self.inner.clone();
        run(py, self.calls_back, move |progress| work(listing.progress(progress)))
    }
}

#[pymethods]
impl Listing {
    /// A machine is unfolded here, once.
    #[new]
    fn new(language: &Language, choice: &Choice, length: usize) -> Result<Self> {
        let Choice { inner: choice, shown, .. } = choice;
        let Language { inner: language, calls_back, functions } = language;
        let calls_back = *calls_back;
        let (choice, shown) = (choice.clone(), shown.clone());
        let inner = here(|| Ok(choice.listing(language, length)?))?;
        if choice.order == bubble_core::Order::Cyclic {
            inner.check_limit()?;
        }
        let job = (!calls_back)
            .then(|| CountJob::new(language.clone(), length.into()).choice(choice.clone()));
        Ok(Self {
            inner,
            language: language.clone(),
            choice,
            shown,
            calls_back,
            functions: functions.clone(),
            job,
            is_shard: false,
        })
    }

    fn shard(&self, number: usize, total: usize) -> Result<Self> {
        Ok(Self {
            is_shard: true,
            ..self.narrowed(self.inner.clone().shard(Shard::new(number, total)?))
        })
    }

    fn filter(&self, test: &Bound<'_, PyAny>) -> PyResult<Self> {
        let mut functions = self.functions.clone();
        let test = callbacks::test(functions.keep(test)?, self.choice.letters().clone());
        Ok(Self { calls_back: true, functions, ..self.narrowed(self.inner.clone().filter(test)) })
    }

    fn reversed(&self) -> Self {
        Self { inner: self.inner.clone().reversed(), ..self.clone() }
    }

    fn after(&self, py: Python<'_>, word: Vec<u8>) -> Result<Self> {
        let listing = self.inner.clone();
        Ok(self.narrowed(run(py, self.calls_back || is_short(&word), move |_| {
            Ok(listing.after(&word)?)
        })?))
    }

    fn contains(&self, py: Python<'_>, word: Vec<u8>) -> Result<bool> {
        let listing = self.inner.clone();
        run(py, self.calls_back || is_short(&word), move |_| Ok(listing.contains(&word)?))
    }

    fn count(&self, py: Python<'_>, checkpoint: Option<PathBuf>) -> Result<Natural> {
        let job = match (self.job.clone(), checkpoint) {
            (Some(job), checkpoint) => checkpoint.into_iter().fold(job, CountJob::checkpoint),
            (None, None) => return self.run(py, |listing| Ok(Natural(listing.count()?))),
            (None, Some(_)) => {
                return Err(PyValueError::new_err(
                    "only a whole listing of a native language has a checkpoint",
                )
                .into());
            }
        };
        long(py, Progress::new(), move |progress| {
            let mut total = BigUint::ZERO;
            job.plan(progress)?.run(|counts| {
                total += &counts.sums[0];
                Ok(())
            })?;
            Ok(Natural(total))
        })
    }

    fn count_by_weight(&self, py: Python<'_>) -> Result<Vec<(usize, Natural)>> {
        let whole = self.job.as_ref().map(|_| (self.language.clone(), self.choice.clone()));
        let listing = self.inner.clone();
        run(py, self.calls_back, move |progress| {
            let whole = whole.as_ref().map(|(language, choice)| (language, choice));
            let counts = bubble_words::counts_by_weight(listing, whole, progress)?;
            Ok(counts.into_iter().map(|(weight, count)| (weight, Natural(count))).collect())
        })
    }

    /// `word` and `rank` serve the verbs that take one.
    fn explain(
        &self,
        py: Python<'_>,
        verb: String,
        word: Vec<u8>,
        rank: Natural,
    ) -> Result<String> {
        self.run(py, move |listing| {
            let verbs = [
                ("list", Verb::List),
                ("count", Verb::Count),
                ("index", Verb::Rank(&word)),
                ("rank", Verb::Rank(&word)),
                ("unrank", Verb::Unrank(&rank.0)),
                ("sample", Verb::Sample),
                ("sample by rank", Verb::SampleByRank),
            ];
            let verb = named("verb", &verb, &verbs)?;
            let is_jump = !matches!(verb, Verb::List | Verb::Count | Verb::Sample);
            let method = if is_jump { listing.for_jumps() } else { listing }.explain(verb)?;
            let draws_rank =
                matches!(verb, Verb::Sample | Verb::SampleByRank) && !method.draws_words();
            Ok(format!("{}{method}", if draws_rank { "a random rank, then " } else { "" }))
        })
    }

    fn estimate(&self, py: Python<'_>) -> Result<u64> {
        self.run(py, |listing| Ok(listing.estimate()?))
    }

    fn rank_each(&self, py: Python<'_>, words: Vec<Vec<u8>>) -> Result<Vec<Option<Natural>>> {
        self.run(py, move |listing| {
            Ok(listing
                .for_jumps()
                .rank_each(&words)?
                .into_iter()
                .map(|rank| rank.map(Natural))
                .collect())
        })
    }

    fn unrank_each(&self, py: Python<'_>, ranks: Vec<Natural>) -> Result<Vec<Option<Vec<u8>>>> {
        let ranks = Vec::from_iter(ranks.into_iter().map(|rank| rank.0));
        self.run(py, move |listing| Ok(listing.for_jumps().unrank_each(&ranks)?))
    }

    fn sample(
        &self,
        py: Python<'_>,
        count: usize,
        seed: u64,
        distinct: bool,
        by_rank: bool,
    ) -> Result<Vec<String>> {
        let (listing, letters) = (self.inner.clone(), self.choice.letters().clone());
        run(py, self.calls_back, move |progress| {
            let listing = if by_rank { listing.for_jumps() } else { listing }.progress(progress);
            let spelt = |word: bubble_core::Result<Vec<u8>>| {
                progress.advance(1).and(word).map(|word| letters.spell(&word))
            };
            Ok(listing
                .samples(count, seed, distinct, by_rank)?
                .map(spelt)
                .collect::<bubble_core::Result<_>>()?)
        })
    }

    /// The weights that have a tree; none over a larger alphabet.
    fn weights(&self, py: Python<'_>) -> Result<Vec<usize>> {
        self.run(py, |listing| Ok(listing.tree_weights()?))
    }

    fn tree(&self, py: Python<'_>, format: &str, members_only: bool) -> Result<String> {
        let formats =
            [("svg", TreeFormat::Svg), ("dot", TreeFormat::Dot), ("text", TreeFormat::Text)];
        let (format, tree) = (
            named("format of a tree", format, &formats)?,
            Tree::new().letters(self.shown.clone()?),
        );
        let tree = if members_only { tree.members_only() } else { tree };
        self.run(py, move |listing| Ok(tree.draw(&listing, format)?))
    }

    fn chunks(&self, layout: &str) -> Result<Chunks> {
        let layout = match layout {
            "text" => Layout::Lines,
            _ => named(
                "format of an array",
                layout,
                &[
                    ("letters", Layout::Letters),
                    ("positions", Layout::Positions),
                    ("u64", Layout::Numbers),
                ],
            )?,
        };
        let progress = Progress::new();
        let chunks = bubble_files::Chunks::new(
            self.inner.clone().progress(&progress),
            self.choice.letters().clone(),
            layout,
        )?;
        let may_stall = self.is_shard || self.inner.is_filtered();
        Ok(Chunks {
            chunks: Mutex::new(Some((Box::new(chunks), false))),
            progress,
            may_stall,
            calls_back: self.calls_back,
            functions: self.functions.clone(),
        })
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> std::result::Result<(), PyTraverseError> {
        self.functions.traverse(&visit)
    }
}

/// The words of a listing, a few at a time. It ends after an exception, as a generator does.
#[pyclass(frozen, module = "bubble_words._native")]
pub(crate) struct Chunks {
    /// With whether it has begun. It is absent while a call has it.
    chunks: Mutex<Option<(Box<bubble_files::Chunks>, bool)>>,
    progress: Progress,
    /// Whether words may be far apart even after the first.
    may_stall: bool,
    calls_back: bool,
    functions: Functions,
}

#[pymethods]
impl Chunks {
    /// The number of the next words, which is at least `words` until they run out, and their text or
    /// flat array.
    fn take<'py>(&self, py: Python<'py>, words: usize) -> Result<(usize, Bound<'py, PyAny>)> {
        let slot = || self.chunks.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut chunks, is_begun) = slot().take().ok_or(Error::Cancelled)?;
        let take = move || Ok((chunks.take(words)?, chunks));
        let ((count, chunk), chunks) = match is_begun && !self.may_stall {
            _ if self.calls_back => here(take),
            // So short a stretch needs no thread to watch it.
            true => py.detach(|| here(take)),
            false => long(py, self.progress.clone(), |_| take()),
        }?;
        *slot() = Some((chunks, true));
        Ok((
            count,
            match chunk {
                Chunk::Text(text) => PyString::new(py, &text).into_any(),
                Chunk::U8(values) => values.into_pyarray(py).into_any(),
                Chunk::U64(values) => values.into_pyarray(py).into_any(),
                Chunk::U16(values) => values.into_pyarray(py).into_any(),
                _ => py.None().into_bound(py),
            },
        ))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> std::result::Result<(), PyTraverseError> {
        self.functions.traverse(&visit)
    }
}
