//! Saying what a file is, when it is not what was wanted.

use bubble_core::wording::{excerpt, is_printable};
use bubble_multiset::Alphabet;

use super::Input;
use super::symbols::token_at;
use crate::error::Error;

impl Input {
    /// The error for the last character, which does not belong. It gives `cause`, and what the file
    /// seems to be, or else `way_out`. `is_first` says that nothing has been read from it yet.
    pub(super) fn misfit(
        &mut self,
        character: char,
        cause: &str,
        is_first: bool,
        way_out: &'static str,
    ) -> Error {
        let (foreign, is_first) = (self.foreign, is_first && self.is_file);
        let ahead = self
            .ahead()
            .unwrap_or_default()
            .chars()
            .take_while(|&next| next >= ' ' || next == '\t');
        let rest: String = [character].into_iter().chain(ahead).take(60).collect();
        let word = rest.split(|next: char| !next.is_ascii_alphabetic()).next().unwrap_or_default();
        // Among numbers, a name says more than its first letter.
        let is_name = cause.contains("number") && word.len() > 1;
        let found = if is_name { format!("{word:?}") } else { self.describe(character) };
        let is_cell = self.is_file && !self.has_comments();
        let is_row = is_first && rest.contains([',', ';', '\t']);
        self.error(format_args!("found {found}, {cause}")).advise(match character {
            _ if foreign.is_some() => foreign.unwrap_or(way_out),
            '@' if is_first => {
                "this looks like FASTQ; turn it into FASTA, as with seqtk seq -a, and name the \
                 bases that are 1, such as `ones GC`"
            }
            _ if rest.starts_with("swap(") || rest.starts_with("flip(") => {
                "this looks like a listing in `format changes`; list the words in `format bits`, \
                 or keep the first column, as with cut -d ' ' -f 1"
            }
            _ if rest.starts_with("...") || character == '…' => {
                "the program that printed this left a part out; have it print all"
            }
            '.' | 'E' | 'e' if rest.contains("E+") || rest.contains("e+") => {
                "this was saved as a rounded number, and has lost digits; save the column as text"
            }
            _ if is_cell && way_out.contains("`letters") => {
                "mend the cell, choose another column, or name the letters with `letters`"
            }
            _ if is_cell => "mend the cell, or choose another column",
            _ if is_row && character.is_alphabetic() => {
                "if this is a header row, choose one column with `column NAME`, or begin the row with #"
            }
            _ if is_first && character.is_alphabetic() && !looks_like_bases(&rest) => {
                match way_out.contains("`letters") {
                    true => {
                        "if this is a header row or a title, begin it with # or remove it; other \
                         letters are named with `letters XY`"
                    }
                    false => "if this is a header row or a title, begin it with # or remove it",
                }
            }
            _ => way_out,
        })
    }

    /// The same for a character that is none of `letters`.
    pub(super) fn foreign_letter(
        &mut self,
        character: char,
        letters: &Alphabet,
        is_first: bool,
    ) -> Error {
        let ahead = self.ahead().unwrap_or_default().lines().next().unwrap_or_default();
        let line: String = [character].into_iter().chain(ahead.chars().take(40)).collect();
        if let Some(symbols) =
            letters.symbols().filter(|_| self.foreign.is_none() && is_printable(character))
        {
            let (found, symbols) = (token_at(&line), excerpt(&symbols.join(", ")));
            let error = self.error(format_args!("found {found:?}, but the symbols are {symbols}"));
            return error.advise(match self.is_file {
                true => "put blanks or commas between them, and begin a title or a note with #",
                false => "put blanks or commas between them",
            });
        }
        let are_numbers =
            line.chars().all(|next| next.is_ascii_digit() || " ,;{}[]()".contains(next));
        let way_out = match character {
            _ if letters.size() != 2 => {
                "begin a title or a note with #, or name the letters with `letters`"
            }
            '>' if self.is_file => {
                "this looks like FASTA; name the bases that are 1, such as `ones GC`"
            }
            _ if is_first && looks_like_bases(&line) => {
                "for nucleotides, name the bases that are 1, such as `ones GC`"
            }
            _ if self.is_file && are_numbers && *letters == Alphabet::default() => {
                "if this is a listing in `format positions`, read it with `positions-from 1`; \
                 other letters are named with `letters XY`, and more with `alphabet K`"
            }
            _ if are_numbers && *letters == Alphabet::default() => {
                "for more letters add `alphabet K`, or name other letters with `letters XY`; \
                 for the places of a word's 1s, add `positions-from 0` and its length"
            }
            _ if self.is_file => {
                "begin a title or a note with #, or name other letters with `letters XY`"
            }
            _ => "name other letters with `letters XY`",
        };
        let cause = match letters.characters() {
            [zero, one] => format!("but the letters are {zero} and {one}"),
            _ => format!("but the letters are {letters}"),
        };
        self.misfit(character, &cause, is_first, way_out)
    }
}

pub(super) fn looks_like_bases(line: &str) -> bool {
    line.len() >= 4 && line.chars().all(|letter| "ACGTUNacgtun".contains(letter))
}
