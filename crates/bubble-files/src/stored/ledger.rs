//! The state of a count, as a checkpoint or as a shard's result. Version 1 is text:
//!
//! ```text
//! bubble-shard 1                  or bubble-checkpoint
//! language pnw
//! length 34..35
//! weight all
//! dual no
//! by-weight no
//! shard 2/3
//! parts 34 walk 15041 of 15041    for each length begun: its method, and the parts done
//! count 194777577                 their sum; by weight, one such line for each
//! parts 35 census 23 of 23
//! count 422611947
//! crc32 768c7b68
//! ```
//!
//! Version 2 is for alphabets of other than two letters. After `language` it has two more lines, such as
//! `alphabet 3` and `content 2,1,1` or `content all`. Binary jobs are still written as version 1.
//!
//! The checksum covers the lines before it, each with single spaces and a final `\n`.

use std::str::FromStr;

use bubble_core::{MAX_LENGTH, Shard};

use bubble_multiset::MAX_LETTERS;
use crc32fast::Hasher;

use crate::error::{Error, Result, fail};
use crate::input::{Input, is_blank};
use bubble_core::wording::{excerpt, is_printable};
use bubble_languages::{Cut, PartialCount, Span};

/// A small packed file could otherwise fill the memory.
const MAX_PACKED_COUNTS: usize = 1 << 22;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Checkpoint,
    ShardResult,
}

const CUTS: [(Cut, &str); 3] =
    [(Cut::Direct, "direct"), (Cut::Census, "census"), (Cut::Walk, "walk")];

/// All that decides the numbers of a count.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Job {
    pub(crate) language: String,
    pub(crate) alphabet: usize,
    /// Only for other than two letters.
    pub(crate) content: Option<Vec<usize>>,
    pub(crate) lengths: Span,
    pub(crate) weights: Option<Span>,
    pub(crate) dual: bool,
    pub(crate) by_weight: bool,
    pub(crate) shard: Shard,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ledger {
    pub(crate) job: Job,
    /// One for each length begun, from the first.
    pub(crate) tallies: Vec<PartialCount>,
}

impl Kind {
    fn magic(self) -> &'static str {
        match self {
            Self::Checkpoint => "bubble-checkpoint",
            Self::ShardResult => "bubble-shard",
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Checkpoint => "a checkpoint of `bubble count`",
            Self::ShardResult => "a result of `bubble count --shard`",
        }
    }
}

/// A language's name as a file can hold it: a `#` would begin a comment, and blanks are read as one.
pub(crate) fn stored_name(name: &str) -> String {
    let is_tidy = name.split(' ').all(|word| !word.is_empty());
    let escaped = |letter: char| match letter {
        ' ' if is_tidy => " ".to_owned(),
        '#' | '\\' => letter.escape_unicode().to_string(),
        _ if is_blank(letter) || !is_printable(letter) => letter.escape_unicode().to_string(),
        _ => letter.to_string(),
    };
    name.chars().map(escaped).collect()
}

impl Job {
    fn fields(&self) -> [(&'static str, String); 8] {
        let numbers =
            |content: &Vec<usize>| Vec::from_iter(content.iter().map(usize::to_string)).join(",");
        let yes_or_no = |yes| if yes { "yes" } else { "no" }.to_owned();
        [
            ("language", self.language.clone()),
            ("alphabet", self.alphabet.to_string()),
            ("content", self.content.as_ref().map_or_else(|| "all".to_owned(), numbers)),
            ("length", self.lengths.to_string()),
            (
                "weight",
                self.weights.map_or_else(|| "all".to_owned(), |weights| weights.to_string()),
            ),
            ("dual", yes_or_no(self.dual)),
            ("by-weight", yes_or_no(self.by_weight)),
            ("shard", self.shard.to_string()),
        ]
    }

    /// The first setting in which this job is not `other`.
    pub(crate) fn difference(&self, other: &Self) -> Option<String> {
        let mut pairs = self.fields().into_iter().zip(other.fields());
        let ((key, own), (_, others)) = pairs.find(|(own, others)| own != others)?;
        Some(format!("{key} {}, not {}", excerpt(&own), excerpt(&others)))
    }

    /// The weights that words of `length` letters can have here.
    pub(crate) fn weights_at(&self, length: usize) -> std::ops::RangeInclusive<usize> {
        self.weights.map_or(0..=length, |weights| weights.first()..=weights.last().min(length))
    }
}

impl Ledger {
    pub(crate) fn is_finished(&self) -> bool {
        self.tallies.len() == self.job.lengths.values().count()
            && self.tallies.iter().all(|tally| tally.done == tally.parts)
    }

    pub(crate) fn encode(&self, kind: Kind) -> String {
        let is_binary = self.job.alphabet == 2;
        let mut lines = vec![format!("{} {}", kind.magic(), if is_binary { 1 } else { 2 })];
        let fields = self
            .job
            .fields()
            .into_iter()
            .filter(|(key, _)| !is_binary || !["alphabet", "content"].contains(key));
        lines.extend(fields.map(|(key, value)| format!("{key} {value}")));
        for (length, PartialCount { cut, done, parts, sums }) in
            self.job.lengths.values().zip(&self.tallies)
        {
            let cut = CUTS.iter().find(|(own, _)| own == cut).map_or("", |(_, name)| name);
            lines.push(format!("parts {length} {cut} {done} of {parts}"));
            lines.extend(sums.iter().map(|sum| format!("count {sum}")));
        }
        let text = lines.join("\n") + "\n";
        format!("{text}crc32 {:08x}\n", crc32fast::hash(text.as_bytes()))
    }

    /// The next ledger of a file, which may hold several.
    pub(crate) fn read(input: &mut Input, kind: Kind) -> Result<Option<Self>> {
        let Some(first) = input.next_line()? else { return Ok(None) };
        let at_start = |cause: String| input.error_at((first.number, 1), cause);
        let version = match first.text.split_whitespace().collect::<Vec<_>>()[..] {
            [magic, version @ ("1" | "2")] if magic == kind.magic() => version,
            [magic, version] if magic == kind.magic() => {
                let version = excerpt(version);
                return Err(at_start(format!(
                    "this is damaged, or of a newer format (version {version}); update bubble"
                )));
            }
            _ => {
                return Err(at_start(format!(
                    "this is not {}, which begins `{} 1`",
                    kind.name(),
                    kind.magic()
                )));
            }
        };
        let mut lines = Lines { input, checksum: Hasher::new(), shard: None };
        lines.checksum.update(format!("{} {version}\n", kind.magic()).as_bytes());
        let job = lines.job(version == "2")?;
        let (mut tallies, mut counts) = (Vec::new(), 0);
        loop {
            let checksum = format!("{:08x}", lines.checksum.clone().finalize());
            let (key, value) = lines.next()?;
            match (key.as_str(), job.lengths.values().nth(tallies.len())) {
                ("crc32", _) if value == checksum => return Ok(Some(Self { job, tallies })),
                ("crc32", _) => return Err(lines.damaged("its checksum does not match")),
                ("parts", Some(length)) => {
                    let mut tally =
                        parts(&value, length).ok_or_else(|| lines.damaged("`parts` is wrong"))?;
                    let columns = if job.by_weight { job.weights_at(length).count() } else { 1 };
                    counts += columns;
                    if counts > MAX_PACKED_COUNTS && lines.input.is_packed {
                        fail!(
                            "{} unpacks past the limit of {MAX_PACKED_COUNTS} counts; unpack it first",
                            lines.input.name()
                        );
                    }
                    // More digits than a count can have would only take long to read.
                    let count = |value: &str| {
                        (value.len()
                            <= length * job.alphabet.next_power_of_two().ilog2() as usize / 3 + 1)
                            .then(|| value.parse().ok())?
                    };
                    tally.sums =
                        (0..columns).map(|_| lines.field("count", count)).collect::<Result<_>>()?;
                    tallies.push(tally);
                }
                _ => return Err(lines.damaged("`crc32` should stand here")),
            }
        }
    }
}

/// Reads `LENGTH METHOD DONE of PARTS`.
fn parts(value: &str, length: usize) -> Option<PartialCount> {
    let [own_length, name, done, "of", parts] = value.split(' ').collect::<Vec<_>>()[..] else {
        return None;
    };
    let &(cut, _) = CUTS.iter().find(|(_, own)| *own == name)?;
    let (done, parts) = (done.parse().ok()?, parts.parse().ok()?);
    (own_length.parse() == Ok(length) && done <= parts).then_some(PartialCount {
        cut,
        done,
        parts,
        sums: Vec::new(),
    })
}

struct Lines<'a> {
    input: &'a mut Input,
    /// Of the lines so far.
    checksum: Hasher,
    shard: Option<Shard>,
}

impl Lines<'_> {
    fn damaged(&self, how: &str) -> Error {
        let what = self.shard.filter(|&shard| shard != Shard::WHOLE);
        let what = what.map_or_else(|| "the file".to_owned(), |shard| format!("shard {shard}"));
        self.input
            .error_at((self.input.line(), 1), format_args!("{what} is damaged or cut off: {how}"))
    }

    fn next(&mut self) -> Result<(String, String)> {
        let line =
            self.input.next_line()?.ok_or_else(|| self.damaged("it ends before its checksum"))?;
        let mut fields = line.text.split_whitespace();
        let (key, value) =
            (fields.next().unwrap_or_default(), fields.collect::<Vec<_>>().join(" "));
        self.checksum.update(format!("{key} {value}\n").as_bytes());
        Ok((key.to_owned(), value))
    }

    fn field<T>(&mut self, key: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T> {
        let (found, value) = self.next()?;
        let parsed = if found == key { parse(&value) } else { None };
        parsed.ok_or_else(|| self.damaged(&format!("`{key}` and its value should stand here")))
    }

    fn parsed<T: FromStr>(&mut self, key: &str) -> Result<T> {
        self.field(key, |value| value.parse().ok())
    }

    fn job(&mut self, has_alphabet: bool) -> Result<Job> {
        let yes_or_no = |value: &str| {
            ["no", "yes"].iter().position(|&word| word == value).map(|index| index == 1)
        };
        let (language, mut alphabet, mut content) = (self.parsed("language")?, 2, None);
        if has_alphabet {
            alphabet = self
                .field("alphabet", |value| {
                    value.parse().ok().filter(|size| (1..=MAX_LETTERS).contains(size))
                })
                .map_err(|_| self.damaged("version 2 has `alphabet` and its size here"))?;
            content = self.field("content", |value| match value {
                "all" => Some(None),
                _ => value
                    .split(',')
                    .map(|count| count.parse().ok())
                    .collect::<Option<_>>()
                    .map(Some),
            })?;
        }
        let job = Job {
            language,
            alphabet,
            content,
            lengths: self.field("length", |value| {
                value.parse().ok().filter(|span: &Span| span.last() <= MAX_LENGTH)
            })?,
            weights: self.field("weight", |value| {
                if value == "all" { Some(None) } else { value.parse().ok().map(Some) }
            })?,
            dual: self.field("dual", yes_or_no)?,
            by_weight: self.field("by-weight", yes_or_no)?,
            shard: self.parsed("shard")?,
        };
        self.shard = Some(job.shard);
        Ok(job)
    }
}

/// The one ledger of a checkpoint, which must be `job`'s.
pub(crate) fn read_checkpoint(mut input: Input, job: &Job) -> Result<Ledger> {
    let name = input.name().to_owned();
    let Some(ledger) = Ledger::read(&mut input, Kind::Checkpoint)? else {
        fail!("{name} is empty")
    };
    if let Some(line) = input.next_line()? {
        return Err(
            input.error_at((line.number, 1), "the file is damaged: it goes on after its checksum")
        );
    }
    if let Some(difference) = ledger.job.difference(job) {
        fail!("{name} is the checkpoint of another job: {difference}");
    }
    Ok(ledger)
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use proptest::prelude::*;
    use proptest::sample::Index;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn read(bytes: &[u8], kind: Kind) -> Result<Option<Ledger>> {
        Ledger::read(&mut Input::new("file", Cursor::new(bytes.to_vec())), kind)
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Default::default() })]

        #[test]
        fn a_ledger_is_read_back_or_refused_but_never_misread(
            (by_weight, is_checkpoint, sum) in any::<(bool, bool, u128)>(),
            (begun, done) in (0..3_usize, 0..9_usize),
            (place, byte) in any::<(Index, u8)>(),
        ) {
            let kind = if is_checkpoint { Kind::Checkpoint } else { Kind::ShardResult };
            let job = Job {
                language: stored_name("knapsack:5:1,2 | own:a#b  c"),
                alphabet: 2 + done % 2,
                content: (done % 4 == 1).then(|| vec![1, 0, 2]),
                lengths: "2..3".parse().unwrap(),
                weights: "1..9".parse().ok(),
                dual: true,
                by_weight,
                shard: Shard::new(2, 3).unwrap(),
            };
            let tally = |length| {
                let sums = vec![(sum % 10).into(); if by_weight { length } else { 1 }];
                PartialCount { cut: Cut::Walk, done, parts: 9, sums }
            };
            let ledger = Some(Ledger { job, tallies: (2..2 + begun).map(tally).collect() });
            let mut bytes = ledger.as_ref().unwrap().encode(kind).into_bytes();
            prop_assert_eq!(&read(&bytes, kind).unwrap(), &ledger);
            let place = place.index(bytes.len() - 1);
            prop_assert!(!matches!(read(&bytes[..place], kind), Ok(Some(_))));
            bytes[place] = byte;
            prop_assert!(read(&bytes, kind).ok().is_none_or(|again| again == ledger));
        }
    }
}
