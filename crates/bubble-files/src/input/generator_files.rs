//! The generators that `@FILE` stands for in `up-to`.

use bubble_languages::{Generators, WordFile};

use super::Input;
use super::word_files::digest_of;
use crate::error::{Error, Result, fail};

/// No group within the limits needs more.
const MAX_BYTES: usize = 32 << 20;

/// Reads a generator a line, as [`Generators::from_lines`] does, in any encoding.
///
/// ```
/// use bubble_files::{Input, read_generator_file};
/// use bubble_languages::Registry;
///
/// let turns = read_generator_file(Input::new("square.txt", "2 3 4 1\r\n".as_bytes()))?;
/// let squares = Registry::shipped().parse_with_files("up-to:@square.txt", |_, _| Ok(turns.clone()))?;
/// assert_eq!(squares.words(4)?.count::<u64>()?, 6);
/// # Ok::<(), bubble_files::Error>(())
/// ```
///
/// # Errors
/// If it has no generator, or more than 32 MiB; or with the number of a line that is wrong.
pub fn read_generator_file(mut input: Input) -> Result<WordFile> {
    let mut text = String::new();
    while let Some(line) = input.rest_of_line(true)? {
        text += &line;
        text.push('\n');
        if text.len() > MAX_BYTES {
            fail!(
                "{} is past the limit of 32 MiB; a few generators of the group are enough",
                input.name()
            );
        }
    }
    let in_file = |error: bubble_core::Error| match error.to_string() {
        cause if cause.starts_with("line ") => Error::new(format!("{}, {cause}", input.name())),
        cause => Error::new(format!("{}: {cause}", input.name())),
    };
    let generators = vec![Generators::from_lines(&text).map_err(in_file)?.to_string()];
    let digest = digest_of(&generators);
    Ok(WordFile::new(generators, digest))
}
