//! Whole numbers: ranks, and queries for a jumbled index.

use bubble_core::{BigUint, MAX_LENGTH};

use super::Input;
use super::characters::Place;
use super::lexer::{Content, Item, Lexer};
use crate::error::{Error, Result, fail};

/// No rank has more digits.
const MAX_DIGITS: usize = MAX_LENGTH / 3;

pub(super) const NOTE: &str = "begin a title or a note with #";

struct Numbers {
    lexer: Lexer,
    /// What a line should hold, for messages.
    wanted: &'static str,
    is_first: bool,
}

enum Found {
    Number(BigUint, Place),
    /// The end of a line or of a list.
    Break,
    End,
}

impl Lexer {
    /// The digits of the cell that begins at `place`.
    pub(super) fn number(&mut self, place: Place, wanted: &str) -> Result<BigUint> {
        let (input, mut digits) = (&mut self.input, String::new());
        loop {
            let ahead = input.ahead()?;
            let sign = usize::from(digits.is_empty() && ahead.starts_with('+'));
            let len = sign + ahead[sign..].bytes().take_while(u8::is_ascii_digit).count();
            digits.push_str(&ahead[..len]);
            input.pass(len);
            if digits.len() > MAX_DIGITS {
                let cause = format!("this number is past the limit of {MAX_DIGITS} digits");
                return Err(input.error_at(place, cause));
            }
            if len == 0 {
                break;
            }
        }
        self.end_cell()?;
        // Nothing may follow the digits directly, as in `1e9` or `4+2`.
        let is_joined = |next: char| next.is_alphanumeric() || "+.".contains(next);
        if self.input.ahead()?.starts_with(is_joined) {
            let character = self.input.next()?.unwrap_or_default();
            return Err(self.input.misfit(character, &format!("but {wanted}"), false, NOTE));
        }
        digits
            .parse()
            .map_err(|_| self.input.error_at(place, format_args!("found '+', but {wanted}")))
    }
}

impl Numbers {
    fn new(input: Input, wanted: &'static str) -> Self {
        Self { lexer: Lexer::new(input, Content::Digits), wanted, is_first: true }
    }

    fn next(&mut self) -> Result<Found> {
        let (item, place) = (self.lexer.next()?, self.lexer.input.next_place());
        match item {
            Item::Cell => {}
            Item::Open | Item::Close(_) | Item::LineEnd => return Ok(Found::Break),
            Item::End => return Ok(Found::End),
            Item::Misfit(character) => return Err(self.misfit(character)),
            _ => return Err(self.fault(self.lexer.input.place(), "a name")),
        }
        self.is_first = false;
        Ok(Found::Number(self.lexer.number(place, self.wanted)?, place))
    }

    fn misfit(&mut self, character: char) -> Error {
        let cause = format!("but {}", self.wanted);
        self.lexer.input.misfit(character, &cause, self.is_first, NOTE)
    }

    fn fault(&self, place: Place, found: &str) -> Error {
        self.lexer.input.error_at(place, format_args!("found {found}, but {}", self.wanted))
    }
}

/// Shows `answer` the numbers of 1s and of 0s on each line, or in each pair of a list.
///
/// ```
/// let (input, mut queries) = (bubble_files::Input::new("queries", "4 2\n(3, 3)".as_bytes()), Vec::new());
/// bubble_files::read_queries(input, |query| Ok::<_, bubble_files::Error>(queries.push(query)))?;
/// assert_eq!(queries, [[4, 2], [3, 3]]);
/// # Ok::<(), bubble_files::Error>(())
/// ```
///
/// # Errors
/// At a line that is no query, if there is none, or that of `answer`.
pub fn read_queries<E: From<Error>>(
    input: Input,
    mut answer: impl FnMut([usize; 2]) -> Result<(), E>,
) -> Result<(), E> {
    let mut numbers = Numbers::new(input, "a query is two whole numbers, ONES ZEROS");
    while let Some(query) = next_query(&mut numbers)? {
        answer(query)?;
    }
    Ok(())
}

fn next_query(numbers: &mut Numbers) -> Result<Option<[usize; 2]>> {
    let mut query = Vec::with_capacity(2);
    loop {
        match (numbers.next()?, &query[..]) {
            (Found::Number(_, place), [_, _]) => return Err(numbers.fault(place, "a third number")),
            (Found::Number(number, place), _) => {
                let number = usize::try_from(number);
                query.push(
                    number.map_err(|_| numbers.fault(place, "a number past any text's length"))?,
                );
            }
            (_, &[ones, zeros]) => return Ok(Some([ones, zeros])),
            (_, [_]) => {
                return Err(numbers.fault(numbers.lexer.input.place(), "the end of the line"));
            }
            (Found::End, _) if numbers.is_first => {
                fail!(
                    "{} holds no query; write ONES ZEROS on each line",
                    numbers.lexer.input.name()
                )
            }
            (Found::End, _) => return Ok(None),
            (Found::Break, _) => {}
        }
    }
}

/// The ranks of a file: one a line, or in a list. It ends after an error.
///
/// ```
/// use bubble_files::{Input, RankReader};
///
/// let ranks = RankReader::new(Input::new("ranks", "7\n[0, 12]".as_bytes()));
/// assert_eq!(ranks.collect::<Result<Vec<_>, _>>()?, [7_u8, 0, 12].map(Into::into));
/// # Ok::<(), bubble_files::Error>(())
/// ```
pub struct RankReader {
    numbers: Numbers,
    split: bool,
    line: u64,
    has_failed: bool,
}

impl RankReader {
    /// Reads whole numbers from 0 up, of any size that a rank can have.
    pub fn new(input: Input) -> Self {
        let numbers = Numbers::new(input, "a rank is a whole number from 0 up");
        Self { numbers, split: false, line: 0, has_failed: false }
    }

    /// Allows several ranks on a line. Without this, `1,000` is not taken for two.
    #[must_use]
    pub fn split(self) -> Self {
        Self { split: true, ..self }
    }

    /// The file's name.
    pub fn name(&self) -> &str {
        self.numbers.lexer.input.name()
    }

    /// The line of the last rank, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    fn read(&mut self) -> Result<Option<BigUint>> {
        let (rank, place) = loop {
            match self.numbers.next()? {
                Found::Number(rank, place) => break (rank, place),
                Found::Break => {}
                Found::End => return Ok(None),
            }
        };
        self.line = place.0;
        // The line's end is read now, so that no part of one number is answered.
        if !self.split
            && self.numbers.lexer.depth() == 0
            && let Found::Number(_, place) = self.numbers.next()?
        {
            return Err(self
                .numbers
                .lexer
                .input
                .error_at(place, "a second number begins here")
                .advise(
                    "write a rank in digits alone, or add `split` if these are several ranks",
                ));
        }
        Ok(Some(rank))
    }
}

impl Iterator for RankReader {
    type Item = Result<BigUint>;

    fn next(&mut self) -> Option<Result<BigUint>> {
        let next = if self.has_failed { None } else { self.read().transpose() };
        next.inspect(|next| self.has_failed = next.is_err())
    }
}

impl std::fmt::Debug for RankReader {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("RankReader").field("name", &self.name()).finish_non_exhaustive()
    }
}
