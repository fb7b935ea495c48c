//! Saying what a file is, when it is not what was wanted.

use super::Input;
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
        let ahead = self.ahead().unwrap_or_default().chars().take_while(|&next| next >= ' ');
        let rest: String = [character].into_iter().chain(ahead).take(60).collect();
        let word = rest.split(|next: char| !next.is_ascii_alphabetic()).next().unwrap_or_default();
        // Among numbers, a name says more than its first letter.
        let is_name = cause.contains("number") && word.len() > 1;
        let found = if is_name { format!("{word:?}") } else { self.describe(character) };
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
}

pub(super) fn looks_like_bases(line: &str) -> bool {
    line.len() >= 4 && line.chars().all(|letter| "ACGTUNacgtun".contains(letter))
}
