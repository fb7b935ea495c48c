//! The table of names, which `bubble languages` prints and the parser reads.

use std::str::FromStr;

use super::Language;

pub(crate) struct Family {
    /// The name with its parameters.
    pub(crate) form: &'static str,
    pub(crate) example: &'static str,
    pub(crate) words: &'static str,
    /// Further names, as [`simplified`] leaves them.
    aliases: &'static [&'static str],
    /// Reads what stood between the colons.
    pub(super) build: fn(&[&str]) -> Option<Language>,
}

fn bare(parameters: &[&str], language: Language) -> Option<Language> {
    parameters.is_empty().then_some(language)
}

fn single<T: FromStr>(parameters: &[&str]) -> Option<T> {
    if let [only] = parameters { only.parse().ok() } else { None }
}

fn list<T: FromStr>(parameters: &[&str]) -> Option<Vec<T>> {
    match parameters {
        [""] => Some(Vec::new()),
        [numbers] => numbers.split(',').map(|number| number.trim().parse().ok()).collect(),
        _ => None,
    }
}

pub(crate) const FAMILIES: [Family; 15] = [
    Family {
        form: "pnw",
        example: "pnw",
        words: "No substring has more 1s than the prefix of its length; --dual: with respect to 0",
        aliases: &["prefixnormal", "pn"],
        build: |parameters| bare(parameters, Language::PrefixNormal),
    },
    Family {
        form: "necklace",
        example: "necklace",
        words: "At least as large as each rotation; --dual: smallest rotations, as in textbooks",
        aliases: &[],
        build: |parameters| bare(parameters, Language::Necklace),
    },
    Family {
        form: "lyndon",
        example: "lyndon",
        words: "Not empty, and larger than each other rotation; --dual: textbook Lyndon words",
        aliases: &["aperiodicnecklace"],
        build: |parameters| bare(parameters, Language::Lyndon),
    },
    Family {
        form: "prenecklace",
        example: "prenecklace",
        words: "Prefixes of necklaces; --dual: those of smallest rotations",
        aliases: &[],
        build: |parameters| bare(parameters, Language::Prenecklace),
    },
    Family {
        form: "dyck[:K]",
        example: "dyck:3",
        words: "n/K 1s; no prefix has more than K-1 0s for each 1 (K = 2 by default)",
        aliases: &["dyckpath", "parenthese", "balancedparenthese"],
        build: |parameters| {
            bare(parameters, Language::Dyck(2)).or(single(parameters).map(Language::Dyck))
        },
    },
    Family {
        form: "forest:K",
        example: "forest:2",
        words: "Dyck words that return to height 0 at most K times",
        aliases: &["orderedforest"],
        build: |parameters| single(parameters).map(Language::Forest),
    },
    Family {
        form: "unit-interval",
        example: "unit-interval",
        words: "Dyck words that return to 0 just once, and are at least their reversed complement",
        aliases: &["unitintervalgraph", "connectedunitintervalgraph"],
        build: |parameters| bare(parameters, Language::UnitInterval),
    },
    Family {
        form: "all",
        example: "combinations",
        words: "Every word; also named combinations",
        aliases: &["combination", "binary"],
        build: |parameters| bare(parameters, Language::All),
    },
    Family {
        form: "inversions:K",
        example: "inversions:4",
        words: "At most K pairs of a 0 before a 1",
        aliases: &[],
        build: |parameters| single(parameters).map(Language::Inversions),
    },
    Family {
        form: "transpositions:K",
        example: "transpositions:2",
        words: "At most K 0s among the first d letters",
        aliases: &[],
        build: |parameters| single(parameters).map(Language::Transpositions),
    },
    Family {
        form: "avoid:K",
        example: "avoid:2",
        words: "No 0 is followed by K 1s",
        aliases: &["avoiding"],
        build: |parameters| single(parameters).map(Language::Avoid),
    },
    Family {
        form: "at-least:WORD",
        example: "at-least:10110",
        words: "Lexicographically at least WORD, which has n letters 0 and 1",
        aliases: &[],
        build: |parameters| single(parameters).map(Language::AtLeast),
    },
    Family {
        form: "reversible",
        example: "reversible",
        words: "At least their reversal",
        aliases: &[],
        build: |parameters| bare(parameters, Language::Reversible),
    },
    Family {
        form: "knapsack:CAP:S1,S2,…",
        example: "knapsack:6:1,2,3,5",
        words: "The sizes at the 1s sum to at most CAP; n sizes, which must not decrease",
        aliases: &[],
        build: |parameters| {
            let (capacity, sizes) = parameters.split_first()?;
            Some(Language::Knapsack(capacity.parse().ok()?, list(sizes)?))
        },
    },
    Family {
        form: "bounded:B1,B2,…",
        example: "bounded:2,4,6",
        words: "One 1 for each bound, the i-th at a position of at most Bi",
        aliases: &[],
        build: |parameters| list(parameters).map(Language::Bounded),
    },
];

/// A name without case, joiners, plural, or a last part such as "words".
fn simplified(name: &str) -> String {
    let mut name = name.to_lowercase().replace(['-', '_', ' '], "");
    for ending in ["s", "word", "string"] {
        name.truncate(name.strip_suffix(ending).map_or(name.len(), str::len));
    }
    name
}

impl Family {
    pub(crate) fn name(&self) -> &'static str {
        self.form.split([':', '[']).next().unwrap_or(self.form)
    }

    fn spellings(&self) -> impl Iterator<Item = String> {
        self.aliases.iter().map(|&alias| alias.to_owned()).chain([simplified(self.name())])
    }

    pub(super) fn named(name: &str) -> Result<&'static Self, String> {
        let wanted = simplified(&crate::failure::excerpt(name));
        let distance = |family: &Self| {
            family.spellings().map(|spelling| strsim::osa_distance(&spelling, &wanted)).min()
        };
        let nearest = FAMILIES.iter().filter_map(|family| Some((distance(family)?, family)));
        let suggestion = match nearest.min_by_key(|(distance, _)| *distance) {
            Some((0, family)) => return Ok(family),
            Some((distance, family)) if distance <= 1 + wanted.len() / 5 => {
                format!("did you mean {}? ", family.form)
            }
            _ => String::new(),
        };
        let forms: Vec<_> = FAMILIES.iter().map(|family| family.form).collect();
        Err(format!(
            "no language is named {name:?}; {suggestion}The names are {}",
            forms.join("  ")
        ))
    }
}
