//! Binary words that are given by the places of their 1s.

use super::lexer::{Item, Lexer, Separator};
use super::numbers::NOTE;
use crate::error::Result;

const WANTED: &str = "a word is the whole numbers of the places of its 1s";

/// A line or a list is a word, so an empty one has no 1.
#[derive(Debug)]
pub(super) struct Positions {
    /// The number of the first place.
    pub(super) first: usize,
    pub(super) length: usize,
    /// Whether the line or list in hand has had a list.
    pub(super) has_lists: bool,
    pub(super) has_words: bool,
    pub(super) has_warned: bool,
}

impl Positions {
    /// The next word, with its line.
    pub(super) fn next(&mut self, lexer: &mut Lexer) -> Result<Option<(Vec<u8>, u64)>> {
        let (mut word, mut ones, mut separator) = (vec![0; self.length], 0, None);
        loop {
            let (item, place) = (lexer.next()?, lexer.input.next_place());
            let is_word = match item {
                Item::Cell if self.has_lists => break,
                Item::Open if ones > 0 => break,
                Item::Cell => {
                    // In `["1 2", "3"]` the blank and the comma would part different things.
                    let own = lexer.gap.separator;
                    if ones > 0
                        && lexer.depth() > 0
                        && (*separator.get_or_insert(own) == Separator::Blank)
                            != (own == Separator::Blank)
                    {
                        break;
                    }
                    let number = lexer.number(place, WANTED)?;
                    let index =
                        usize::try_from(&number).ok().and_then(|own| own.checked_sub(self.first));
                    let cause = match index.and_then(|index| word.get_mut(index)) {
                        Some(letter @ 0) => {
                            (*letter, ones) = (1, ones + 1);
                            continue;
                        }
                        Some(_) => format!("the place {number} is repeated"),
                        None => format!(
                            "{} places that begin at {} do not have this one",
                            self.length, self.first
                        ),
                    };
                    return Err(lexer.input.error_at(place, cause));
                }
                Item::Open => {
                    self.has_lists = false;
                    false
                }
                Item::Close(_) => !std::mem::replace(&mut self.has_lists, true),
                Item::LineEnd if std::mem::take(&mut self.has_lists) => false,
                Item::LineEnd if ones > 0 => true,
                Item::LineEnd if lexer.had_comment || lexer.input.has_added_line_end => false,
                Item::LineEnd => {
                    // A listing begins with that word, but a later blank line may be an editor's.
                    if self.has_words && !std::mem::replace(&mut self.has_warned, true) {
                        let doubt = lexer.input.error("a blank line is read as the word with no 1");
                        lexer.input.warn(doubt);
                    }
                    true
                }
                Item::End if lexer.input.is_file || self.has_words => return Ok(None),
                Item::End => true,
                Item::Misfit(character) => {
                    return Err(lexer.input.misfit(
                        character,
                        &format!("but {WANTED}"),
                        !self.has_words && ones == 0,
                        NOTE,
                    ));
                }
                _ => return Err(lexer.input.error(format_args!("found a name, but {WANTED}"))),
            };
            if is_word {
                self.has_words = true;
                return Ok(Some((word, lexer.input.line())));
            }
        }
        Err(lexer
            .input
            .error("it is not clear where a word ends here; give each a line or a list of its own"))
    }
}
