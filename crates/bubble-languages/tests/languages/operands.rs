//! The shipped languages by kind. The engine combines each kind in another way.

/// A name for two letters, and one for more.
pub(crate) type Names = (&'static str, &'static str);

pub(crate) const KEYED: [Names; 10] = [
    ("avoid:3", "lukasiewicz"),
    ("inversions:30", "lukasiewicz"),
    ("dyck", "lukasiewicz"),
    ("transpositions:2", "all"),
    ("knapsack", "lukasiewicz"),
    ("at-least", "lukasiewicz"),
    ("forest:2", "lukasiewicz"),
    ("dyck:3 | bounded:3,9", "lukasiewicz"),
    ("lukasiewicz", "lukasiewicz"),
    ("all", "all"),
];

pub(crate) const WITHOUT_KEY: [Names; 6] = [
    ("necklace", "necklace"),
    ("pnw", "pnw"),
    ("lyndon", "lyndon"),
    ("prenecklace", "prenecklace"),
    ("reversible", "necklace"),
    ("unit-interval", "pnw"),
];

pub(crate) const FILTERS: [Names; 5] = [
    ("bracelet", "bracelet"),
    ("!pnw", "!pnw"),
    ("palindrome", "palindrome"),
    ("!avoid:2", "!lukasiewicz"),
    ("pnw & !lyndon", "prenecklace & !lyndon"),
];

/// The name for this alphabet, with any parameters that depend on the length.
pub(crate) fn name((binary, larger): Names, alphabet: usize, length: usize) -> String {
    match if alphabet == 2 { binary } else { larger } {
        "at-least" | "knapsack" if length == 0 => "all".to_owned(),
        "at-least" => format!("at-least:{}", &"10010".repeat(length)[..length]),
        "knapsack" => {
            let sizes = Vec::from_iter((0..length).map(|place| (place / 2 + 1).to_string()));
            format!("knapsack:{}:{}", 2 * length, sizes.join(","))
        }
        name => name.to_owned(),
    }
}
