//! `bubble sample`.

use std::hash::{BuildHasher, RandomState};
use std::io::Write;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use bubble_core::{Error, Verb, Way};
use bubble_languages::AnyListing;
use bubble_words::{Draw, EarlierWords};
use clap::Args;

use crate::arguments::{Explanation, Writing, whole_number};
use crate::class_sizes::{ClassSizes, write_with_class_sizes};
use crate::context::Context;
use crate::failure::{Result, hint};
use crate::selection::AnyLengths;
use crate::spacing::Spacing;

/// Print exactly uniform random words, one a line
///
/// With --apart, a draw is kept only if it is far enough from the words kept so far. Such a set is picked greedily,
/// so it is not uniform.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble sample pnw -n 100 --count 5 --seed 1
  bubble sample necklace -n 1000 -d 400 --count 3 --distinct --format positions
  bubble sample '/[a-z]{8,12}/' --count 5    uniform among all five lengths together
  bubble sample dyck -n 60000 --by-rank
  bubble sample max-run:2 --letters ACGT -n 10 --count 96 --apart 3 --distance edit")]
pub(crate) struct Sample {
    #[command(flatten)]
    pub(super) words: AnyLengths,
    /// How many words to draw
    #[arg(long, value_name = "K", default_value_t = 1)]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    count: usize,
    /// The same seed gives the same words [default: a random one, shown on standard error]
    #[arg(long, value_name = "S")]
    #[arg(value_parser = whole_number::<u64>, allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Draw K words of each length in the range, and not among all lengths together
    #[arg(long)]
    per_length: bool,
    /// Draw no word twice
    #[arg(long)]
    distinct: bool,
    /// Draw a rank, which is quick at any length where unrank is; a seed then gives other words
    #[arg(long)]
    by_rank: bool,
    #[command(flatten)]
    spacing: Spacing,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    class_sizes: ClassSizes,
    #[command(flatten)]
    pub(super) explanation: Explanation,
}

impl Sample {
    pub(super) fn run(self, context: &mut Context<'_>) -> Result<()> {
        let (selection, count) =
            (self.words.settle(Default::default(), context.registry)?, self.count);
        let choice = selection.choice();
        if self.writing.is_text() {
            self.words.filter.convention.check_names()?;
        }
        let series = selection.series()?.progress(&context.progress);
        let (lengths, longest) = (series.lengths(), series.listing(series.lengths().last())?);
        self.writing.plain_writer(choice).check_format(lengths.last())?;
        let has_class_sizes = self.class_sizes.are_wanted(&selection, self.writing)?;
        if self.explanation.explain {
            let method =
                series.explain(if self.by_rank { Verb::SampleByRank } else { Verb::Sample })?;
            if lengths.is_range() && !self.per_length {
                series.explain(Verb::Count)?;
            } else if self.distinct {
                longest.check_distinct(count)?;
            }
            let ranks = if method.draws_words() { "" } else { "a random rank, then " };
            let apart = self
                .spacing
                .rule()
                .map(|apart| EarlierWords::new(apart, choice.letters()))
                .transpose()?;
            let picking =
                apart.map_or("", |_| "; a draw is kept if it is far enough from the earlier ones");
            return Ok(writeln!(context.output, "{ranks}{method}{picking}")?);
        }
        let writer = self.writing.writer(choice, context)?;
        let Context { output, progress, .. } = context;
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(0));
        let draw = Draw::new(count, seed);
        let draw = if self.distinct { draw.distinct() } else { draw };
        let draw = if self.by_rank { draw.by_rank() } else { draw };
        let apart = self.spacing.rule();
        let draw = apart.into_iter().fold(draw, Draw::apart);
        let tell_seed = || {
            if self.seed.is_none() {
                hint(format_args!("--seed {seed} repeats this run"));
            }
        };
        let total = Some(count as u64).filter(|&words| words > 1 && !self.per_length);
        if apart.is_some() {
            // If the words run out, the seed is what gives those that were found.
            tell_seed();
            progress.begin("picking", total);
        } else {
            progress.begin("counting", None);
        }
        let _waiting = (!self.by_rank).then(|| hint_if_slow(longest));
        let words = if self.per_length { series.draw_per_length(draw) } else { series.draw(draw) };
        if words.as_ref().is_err_and(|error| *error == Error::Empty) {
            crate::hints::about_empty(choice, series.language(), lengths.last());
        }
        let words = words?;
        if apart.is_none() {
            tell_seed();
        }
        progress.begin("sampling", total);
        if has_class_sizes {
            return write_with_class_sizes(words, &selection, &writer, output).map(drop);
        }
        Ok(writer.write_words(words, output).map(drop)?)
    }
}

/// A seed keeps its method, however slow. This names a quicker one, unless the result is dropped first.
fn hint_if_slow(listing: AnyListing) -> Sender<()> {
    let (waiting, ended) = mpsc::channel();
    let watch = move || {
        let is_slow = |pause| ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout);
        let listing = listing.for_jumps().progress(&Default::default());
        if is_slow(Duration::from_secs(1))
            && listing
                .explain(Verb::Sample)
                .is_ok_and(|own| own.way() == Way::Rejection && own.work() > 1e4)
            && listing.explain(Verb::SampleByRank).is_ok_and(|method| method.way() != Way::Pass)
            && is_slow(Duration::ZERO)
        {
            hint(
                "these words are rare among all; --by-rank is quicker, and gives other words for a seed",
            );
        }
    };
    // Without the thread, only the hint is lost.
    let _ = std::thread::Builder::new().spawn(watch);
    waiting
}
