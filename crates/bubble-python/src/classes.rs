//! Canonical forms and the sizes of classes, for arrays of words.

use bubble_core::{Error, Progress};
use bubble_languages::Group;
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::calls::{Result, run};
use crate::choice::Choice;
use crate::language::Language;

/// A thread looks for Ctrl-C after about so many letters.
const TASK_LETTERS: usize = 1 << 13;

/// Words in the format `u64` or `letters`.
#[derive(FromPyObject)]
pub(crate) enum WordArray<'py> {
    Numbers(PyReadonlyArray1<'py, u64>),
    Rows(PyReadonlyArray2<'py, u8>),
}

/// Calls `work` on all threads, with the index of each word and its `width` cells.
fn for_each_word<T: Send>(
    cells: &mut [T],
    width: usize,
    length: usize,
    progress: &Progress,
    work: impl Fn(usize, &mut [T]) -> bubble_core::Result<()> + Sync,
) -> bubble_core::Result<()> {
    let width = width.max(1);
    let words = 1 + TASK_LETTERS / (length + 1);
    cells.par_chunks_mut(words * width).enumerate().try_for_each(|(task, cells)| {
        progress.advance(1)?;
        (task * words..).zip(cells.chunks_mut(width)).try_for_each(|(index, own)| work(index, own))
    })
}

/// A copy for other threads, since Python may change the array meanwhile.
fn letters_of(rows: &PyReadonlyArray2<'_, u8>, length: usize) -> Result<Vec<u8>> {
    let rows = rows.as_array();
    if rows.ncols() != length {
        return Err(Error::WrongLength { expected: length, found: rows.ncols() }.into());
    }
    Ok(rows.as_slice().map_or_else(|| rows.iter().copied().collect(), <[u8]>::to_vec))
}

/// The number of words in the class of each word.
#[pyfunction]
pub(crate) fn class_sizes<'py>(
    py: Python<'py>,
    language: &Language,
    choice: &Choice,
    length: usize,
    words: WordArray<'py>,
) -> Result<Bound<'py, PyArray1<u64>>> {
    let (language, choice) = (language.inner.clone(), choice.inner.clone());
    let (mut cells, letters) = match words {
        WordArray::Numbers(numbers) => (numbers.as_array().to_vec(), None),
        WordArray::Rows(rows) => {
            (vec![0; rows.as_array().nrows()], Some(letters_of(&rows, length)?))
        }
    };
    let sizes = run(py, false, move |progress| {
        let group = choice.group(&language, length)?;
        let filled = for_each_word(&mut cells, 1, length, progress, |index, cell| {
            cell[0] = match &letters {
                None => group.class_size_u64(cell[0])?,
                Some(letters) => {
                    let size = group.class_size(&letters[index * length..][..length])?;
                    size.try_into().map_err(|_| Error::Overflow)?
                }
            };
            Ok(())
        });
        match filled {
            Err(Error::Overflow) => Err(PyOverflowError::new_err(
                "a class has 2**64 words or more, so its size does not fit uint64; the command \
                 `bubble list --class-size` prints sizes of any length",
            )
            .into()),
            filled => Ok(filled.map(|()| cells)?),
        }
    })?;
    Ok(sizes.into_pyarray(py))
}

/// Finds the canonical forms of one language's words of one length.
struct Forms {
    language: bubble_languages::Language,
    choice: bubble_languages::Choice,
    length: usize,
    /// The group whose classes the forms stand for, if there is one.
    group: Option<Group>,
    is_up_to: bool,
}

impl Forms {
    fn new(
        language: bubble_languages::Language,
        choice: bubble_languages::Choice,
        length: usize,
    ) -> bubble_core::Result<Self> {
        // An empty array gets the same errors as any other.
        choice.canonical(&language, &vec![0; length])?;
        let group = choice.group(&language, length).ok();
        let is_up_to = language.to_string().starts_with("up-to:");
        Ok(Self { language, choice, length, group, is_up_to })
    }

    /// A language such as `necklace` has a method in linear time, which is quicker than its group.
    fn of_letters(&self, word: &[u8]) -> bubble_core::Result<Vec<u8>> {
        match &self.group {
            Some(group) if self.is_up_to => group.canonical(word),
            _ => self.choice.canonical(&self.language, word),
        }
    }

    fn of_number(&self, word: u64) -> bubble_core::Result<u64> {
        let ones = !u64::MAX.unbounded_shl(self.length as u32);
        if word > ones {
            return Err(Error::BadParameter(format!("{word} has more than {} bits", self.length)));
        }
        match &self.group {
            Some(group) if self.is_up_to || self.choice.dual => group.canonical_u64(word),
            // The largest rotation is the complement of the smallest rotation of the complement.
            Some(group) => Ok(group.canonical_u64(word ^ ones)? ^ ones),
            None => {
                let letters = (0..self.length).rev().map(|place| (word >> place & 1) as u8);
                let form = self.of_letters(&Vec::from_iter(letters))?;
                Ok(form.into_iter().fold(0, |bits, letter| bits << 1 | u64::from(letter)))
            }
        }
    }
}

/// The canonical form of each word, as a flat array of the same type.
#[pyfunction]
pub(crate) fn canonical_forms<'py>(
    py: Python<'py>,
    language: &Language,
    choice: &Choice,
    length: usize,
    words: WordArray<'py>,
) -> Result<Bound<'py, PyAny>> {
    let (language, choice) = (language.inner.clone(), choice.inner.clone());
    match words {
        WordArray::Numbers(_) if length > 64 || choice.letters().size() != 2 => {
            Err(Error::BadParameter("a uint64 is a binary word of up to 64 letters".into()).into())
        }
        WordArray::Numbers(numbers) => {
            let mut numbers = numbers.as_array().to_vec();
            let forms = run(py, false, move |progress| {
                let forms = Forms::new(language, choice, length)?;
                for_each_word(&mut numbers, 1, length, progress, |_, cell| {
                    forms.of_number(cell[0]).map(|form| cell[0] = form)
                })?;
                Ok(numbers)
            })?;
            Ok(forms.into_pyarray(py).into_any())
        }
        WordArray::Rows(rows) => {
            let mut letters = letters_of(&rows, length)?;
            let forms = run(py, false, move |progress| {
                let forms = Forms::new(language, choice, length)?;
                for_each_word(&mut letters, length, length, progress, |_, word| {
                    forms.of_letters(word).map(|form| word.copy_from_slice(&form))
                })?;
                Ok(letters)
            })?;
            Ok(forms.into_pyarray(py).into_any())
        }
    }
}
