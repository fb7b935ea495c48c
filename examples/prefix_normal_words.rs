//! Prefix normal words with `bubble-pnw` alone: list, fold, count, test and normalise.
//!
//! `cargo run --release --example prefix_normal_words`

use bubble_pnw::{Oracle, PrefixNormal, Result, Word};

fn main() -> Result<()> {
    for word in PrefixNormal.words(5)? {
        println!("{word}");
    }

    // A fold takes the fast path, and allocates nothing for a word.
    let ends_in_one = |words: u64, word: &Word| words + u64::from(word.get(31) == Some(true));
    let listing = PrefixNormal.words(32)?;
    println!(
        "{} of the {} words of 32 letters end in 1.",
        listing.fold(0, ends_in_one)?,
        listing.count::<u64>()?
    );

    let word = "10011011001001".parse()?;
    if let Some(violation) = bubble_pnw::violation(&word) {
        println!("{word} is not prefix normal: {violation}.");
    }
    println!("Its prefix normal form is {}.", bubble_pnw::normal_form(&word)?);
    Ok(())
}
