//! The one reader of every file that is text, however it was saved.
//!
//! Bytes are unpacked (`source`), decoded (`decoding`), placed (`characters`) and cut into cells and
//! brackets (`lexer`). Those are gathered into words, texts or numbers. Of a `table`, the chosen `columns`
//! take the place of the file.

mod accents;
mod bases;
mod characters;
mod columns;
mod decoding;
mod diagnosis;
mod fasta;
mod gather;
mod generator_files;
mod lexer;
mod line_lengths;
mod notice;
mod numbers;
mod other_formats;
mod positions;
mod source;
mod symbols;
mod table;
mod text;
mod word_files;
mod words;

pub use bases::Bases;
pub use characters::Input;
pub(crate) use characters::is_blank;
pub use generator_files::read_generator_file;
pub use notice::Notice;
pub use numbers::{RankReader, read_queries};
pub use text::TextReader;
pub use word_files::read_word_file;
pub use words::{WordReader, read_word};
