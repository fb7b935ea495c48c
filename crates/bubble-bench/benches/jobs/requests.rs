//! `bubble-words` beside the engine that it wraps, on the same words as text.

use std::hint::black_box;

use bubble_bench::Drain;
use bubble_files::{Format, ListingWriter};
use bubble_languages::{AnyListing, Choice};

/// It gives the number of words.
type Run = Box<dyn Fn() -> u64>;

/// Each name, with the run of the engine and that of `bubble-words`.
pub(super) fn all() -> Vec<(String, Run, Run)> {
    let cases = [("pnw", "pnw", "01", 32), ("barcodes", "max-run:2 & occurs:GC:6..8", "ACGT", 14)];
    cases
        .into_iter()
        .flat_map(|(name, language, letters, length)| {
            let listing = move || {
                bubble_words::words(language)
                    .letters(letters)
                    .length(length)
                    .build()
                    .expect("it is shipped")
            };
            let engine = move |threads| -> Run {
                Box::new(move || {
                    let write = || -> bubble_files::Result<u64> {
                        let choice =
                            Choice::default().alphabet(None, None, Some(letters.parse()?))?;
                        let listing: AnyListing = choice.listing(&language.parse()?, length)?;
                        ListingWriter::new(Format::Bits)
                            .letters(choice.letters().clone())
                            .threads(threads)
                            .write_any(&listing, &mut Drain)
                    };
                    write().expect("it is shipped")
                })
            };
            let write = move || {
                listing().write_to(&mut Drain, Format::Bits).expect("nothing fails to be dropped")
            };
            let visit = move || {
                let mut words = 0;
                listing()
                    .visit(|word| words += u64::from(!black_box(word).is_empty()))
                    .expect("it is shipped");
                words
            };
            [
                (format!("words/write {name} {length}"), engine(0), Box::new(write) as Run),
                (format!("words/visit {name} {length}"), engine(1), Box::new(visit)),
            ]
        })
        .collect()
}
