//! `bubble rank` and `bubble unrank`.

use std::io::Write;
use std::path::PathBuf;

use bubble_core::wording::excerpt;
use bubble_core::{BigUint, Error, Progress, Verb};
use bubble_files::{RankReader, WordReader};
use bubble_languages::Span;
use bubble_words::{Series, WordJob};
use clap::Args;

use crate::arguments::{Explanation, whole_number};
use crate::context::Context;
use crate::failure::{Result, fail, tell};
use crate::hints;
use crate::selection::{AnyLengths, Arrangement, settle_for};
use crate::sources::{Column, WordSource};

/// The letters of the words that share one table or one pass.
const GROUP_LETTERS: usize = 1 << 25;

/// Print a word's position, from 0, in what `list` prints with the same options
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble rank pnw 11010                      among all words of 5 letters
  bubble rank pnw 11010 -d 3                 among those of its weight
  bubble rank pnw 11010 -n 1..5              among those of 1 to 5 letters, the shortest first
  bubble rank dyck --file words.txt          a line for each word: its rank, or no")]
pub(crate) struct Rank {
    #[command(flatten)]
    pub(super) listing: AnyLengths,
    /// The words, unless --file gives them; the status is 1 if any is not listed
    #[arg(value_name = "WORD", conflicts_with = "file")]
    words: Vec<String>,
    #[command(flatten)]
    arrangement: Arrangement,
    #[command(flatten)]
    pub(super) source: WordSource,
    #[command(flatten)]
    pub(super) explanation: Explanation,
}

/// Print the word at a position, from 0, in what `list` prints with the same options
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble unrank pnw -n 5 6
  bubble unrank dyck -n 200 1000000000000000000000000 --letters ')('
  bubble unrank dyck -n 200 --file ranks.txt")]
pub(crate) struct Unrank {
    #[command(flatten)]
    pub(super) listing: AnyLengths,
    /// The position, of any size, unless --file gives several
    #[arg(value_parser = whole_number::<BigUint>, allow_negative_numbers = true)]
    #[arg(conflicts_with = "file")]
    rank: Option<BigUint>,
    /// Read positions from FILE, one a line; - is standard input
    #[arg(long)]
    pub(super) file: Option<PathBuf>,
    #[command(flatten)]
    column: Column,
    /// Let blanks and commas part the positions on a line
    #[arg(long, requires = "file")]
    split: bool,
    #[command(flatten)]
    arrangement: Arrangement,
    #[command(flatten)]
    pub(super) explanation: Explanation,
}

/// Shows `answer` the items in groups. Those before a faulty one are answered first.
fn in_groups<T>(
    mut items: impl Iterator<Item = Result<T>>,
    letters: impl Fn(&T) -> usize,
    mut answer: impl FnMut(Vec<T>) -> Result<()>,
) -> Result<()> {
    loop {
        let (mut group, mut size) = (Vec::new(), 0);
        let end = items.find_map(|item| match item {
            Ok(item) => {
                size += letters(&item).max(64);
                group.push(item);
                (size >= GROUP_LETTERS).then_some(Ok(()))
            }
            Err(failure) => Some(Err(failure)),
        });
        answer(group)?;
        let Some(end) = end else { return Ok(()) };
        end?;
    }
}

impl Rank {
    pub(super) fn run(
        self,
        Context { registry, output, progress, .. }: &mut Context<'_>,
    ) -> Result<()> {
        // A jump reports its own progress, which says more than the bytes read.
        let mut words = self.source.given(&self.words, &Progress::new());
        let (job, request) =
            ((WordJob::Rank, || words.are_binary()), self.listing.request(self.arrangement)?);
        let selection =
            settle_for(job, request, std::slice::from_ref(&self.listing.language), registry)?;
        let (language, choice, lengths) =
            (selection.language()?, selection.choice(), selection.lengths().ok());
        let known = lengths
            .filter(|own| !own.is_range() && !selection.has_inferred_lengths())
            .map(Span::first);
        let words = words.read(choice.letters(), known, |reader| {
            known.into_iter().fold(reader.longest(bubble_core::MAX_LENGTH), WordReader::length)
        })?;
        let words = words.map(|word| match (word?, known) {
            (word, Some(expected)) if word.len() != expected => {
                Err(Error::WrongLength { expected, found: word.len() }.into())
            }
            (word, _) => Ok(word),
        });
        let whole = lengths
            .map(|_| selection.series())
            .transpose()?
            .map(|series| series.progress(progress));
        let series_of = |word: &[u8]| -> Result<Series> {
            let of_length = || {
                Ok(Series::new(language.clone(), choice.clone(), word.len().into())?
                    .progress(progress))
            };
            whole.clone().map_or_else(of_length, Ok)
        };
        if self.explanation.explain {
            return { words }.try_for_each(|word: Result<_>| {
                let word = word?;
                Ok(writeln!(output, "{}", series_of(&word)?.explain(Verb::Rank(&word))?)?)
            });
        }
        in_groups(words, Vec::len, |words| {
            progress.begin("ranking", None);
            let mut ranks = Vec::new();
            for words in words.chunk_by(|a, b| whole.is_some() || a.len() == b.len()) {
                ranks.extend(series_of(&words[0])?.rank_each(words)?);
            }
            if let ([typed], [word], [None]) = (&self.words[..], &words[..], &ranks[..]) {
                let (typed, listing) = (excerpt(typed), hints::describe(choice, language));
                let reason = match lengths.filter(|own| !own.values().contains(&word.len())) {
                    Some(lengths) => format!("the length of {typed} is not {lengths}"),
                    None => format!("{typed} is not in {listing}"),
                };
                tell("no", format_args!("{reason}, so it has no rank"));
                hints::about_non_member(choice, language, word);
                return output.judge(false);
            }
            ranks.into_iter().try_for_each(|rank| {
                output.judge(rank.is_some())?;
                Ok(writeln!(output, "{}", rank.map_or("no".to_owned(), |rank| rank.to_string()))?)
            })
        })
    }
}

impl Unrank {
    pub(super) fn run(
        self,
        Context { registry, output, progress, .. }: &mut Context<'_>,
    ) -> Result<()> {
        let selection = self.listing.settle(self.arrangement, registry)?;
        self.listing.filter.convention.check_names()?;
        let (choice, listing) = (selection.choice(), selection.series()?.progress(progress));
        // Each rank has its place, for a message.
        let mut answer = |ranks: Vec<(BigUint, String)>| {
            if self.explanation.explain {
                return ranks.iter().try_for_each(|(rank, _)| {
                    Ok(writeln!(output, "{}", listing.explain(Verb::Unrank(rank))?)?)
                });
            }
            progress.begin("unranking", None);
            let (ranks, places): (Vec<_>, Vec<_>) = ranks.into_iter().unzip();
            for (word, place) in listing.unrank_each(&ranks)?.into_iter().zip(places) {
                let Some(word) = word else {
                    fail!("{place}{}, which `bubble count` gives", Error::RankOutOfRange)
                };
                writeln!(output, "{}", choice.letters().spell(&word))?;
            }
            Ok(())
        };
        let reader = match (self.rank, &self.file) {
            (Some(rank), _) => {
                self.column.refuse_without_file()?;
                return answer(vec![(rank, String::new())]);
            }
            (_, Some(path)) => RankReader::new(self.column.open(path, &Progress::new(), "")?),
            _ => fail!(
                "the rank is missing; type it, or add --file FILE, or --file - for standard input"
            ),
        };
        let mut reader = if self.split { reader.split() } else { reader };
        let name = reader.name().to_owned();
        let placed =
            || Some(reader.next()?.map(|rank| (rank, format!("{name}, line {}: ", reader.line()))));
        let mut ranks = std::iter::from_fn(placed).map(|rank| Ok(rank?)).peekable();
        if ranks.peek().is_none() {
            fail!("{name} holds no rank; write one a line");
        }
        in_groups(ranks, |_| listing.lengths().last().max(256), answer)
    }
}
