//! Cool-lex listings of three languages side by side, and their overlaps at a greater length.
//!
//! `cargo run --release --example compare_listings`

use bubble_core::{Comparison, Oracle, Result};
use bubble_lyndon::Lyndon;
use bubble_necklace::Necklaces;
use bubble_pnw::PrefixNormal;

fn main() -> Result<()> {
    let pnw = PrefixNormal.words(8)?.weight(4);
    let necklaces = Necklaces.words(8)?.weight(4);
    let lyndon = Lyndon.words(8)?.weight(4);
    println!("word      pnw  necklace  lyndon");
    for row in Comparison::new().with(&pnw)?.with(&necklaces)?.with(&lyndon)? {
        let row = row?;
        let [a, b, c] = [0, 1, 2].map(|listing| if row.is_in(listing) { '*' } else { '.' });
        println!("{}  {a:4} {b:9} {c}", row.word());
    }

    let (pnw, necklaces) = (PrefixNormal.words(20)?, Necklaces.words(20)?);
    let summary = Comparison::new().with(&pnw)?.with(&necklaces)?.summary()?;
    println!(
        "\nOf 20 letters: {} prefix normal words, {} necklaces.",
        summary.size(0),
        summary.size(1)
    );
    println!("{} are both.", summary.common(0, 1));
    if let Some(word) = summary.first_only_in(1, 0) {
        println!("The first necklace that is not prefix normal is {word}.");
    }
    let either = PrefixNormal.union(Necklaces).words(20)?;
    println!("Their union is a bubble language too, of {} words.", either.count::<u64>()?);
    Ok(())
}
