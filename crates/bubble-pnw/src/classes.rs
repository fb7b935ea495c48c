//! All words of one length, sorted by their prefix normal form: the paper's Table 1.
//!
//! A new last letter adds only the windows that end with it. So one walk through the trie of all
//! words carries `F` along, at a few vector operations for each word.

use std::array;
use std::collections::HashMap;

use bubble_core::{Order, Result, Word};

use crate::normal_form::check_length;

/// The table holds all `2^length` words, which at this length take about 200 MB.
const MAX_TABLE_LENGTH: usize = 22;

/// A number of 1s for each window length from 0. Lengths past the word's end get its weight.
type Counts = [u8; MAX_TABLE_LENGTH + 1];

/// The words that share one prefix normal form. See [`classes`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    form: Word,
    words: Vec<Word>,
}

impl Class {
    /// The prefix normal form, which is the only prefix normal word of the class.
    pub fn form(&self) -> &Word {
        &self.form
    }

    /// The words with this form, the form among them, in rising lexicographic order.
    pub fn words(&self) -> &[Word] {
        &self.words
    }
}

/// All words of `length` letters, grouped by their prefix normal form. The forms come as in a
/// listing: weights rising, and in cool-lex order within each.
///
/// ```
/// let table = bubble_pnw::classes(5)?;
/// assert_eq!(table.len(), 14);
/// assert_eq!(table[3].form().to_string(), "10010");
/// assert_eq!(table[3].words(), ["01001".parse()?, "10010".parse()?]);
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLong`](bubble_core::Error::TooLong) past 22 letters.
/// [`class_of`](crate::class_of) finds single classes of longer words.
pub fn classes(length: usize) -> Result<Vec<Class>> {
    check_length(length, MAX_TABLE_LENGTH)?;
    let mut members: HashMap<Counts, Vec<u64>> = HashMap::new();
    Prefix::default().complete(length, &mut |word| {
        members.entry(word.most_ones).or_default().push(word.limb);
    });
    let class = |(most_ones, limbs): (Counts, Vec<u64>)| Class {
        form: (0..length).map(|len| most_ones[len + 1] > most_ones[len]).collect(),
        words: limbs.into_iter().map(|limb| Word::from_limbs(length, [limb])).collect(),
    };
    let mut table: Vec<Class> = members.into_iter().map(class).collect();
    table.sort_unstable_by(|left, right| Order::CoolLex.compare(&left.form, &right.form));
    Ok(table)
}

/// A node in the trie of all words.
#[derive(Default)]
struct Prefix {
    limb: u64,
    len: usize,
    suffix_ones: Counts,
    most_ones: Counts,
}

impl Prefix {
    /// Visits each word of `length` letters that starts with this prefix, rising.
    fn complete(&self, length: usize, visit: &mut impl FnMut(&Self)) {
        if self.len == length {
            return visit(self);
        }
        for letter in [0, 1] {
            let suffix_ones: Counts =
                array::from_fn(|len| if len == 0 { 0 } else { self.suffix_ones[len - 1] + letter });
            let child = Self {
                limb: self.limb | u64::from(letter) << (63 - self.len),
                len: self.len + 1,
                most_ones: array::from_fn(|len| self.most_ones[len].max(suffix_ones[len])),
                suffix_ones,
            };
            child.complete(length, visit);
        }
    }
}
