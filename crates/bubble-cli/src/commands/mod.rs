//! The commands, a file each.

mod canonical;
mod check;
mod classes;
mod compare;
mod count;
mod debruijn;
mod jumbled;
mod jump;
mod list;
mod merge;
mod pnf;
mod reference;
mod sample;
mod stats;
mod tree;
mod verify;

use std::path::{Path, PathBuf};

use clap::Subcommand;

use crate::context::Context;
use crate::expression::Expression;
use crate::failure::{Result, fail};

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    List(list::List),
    Count(count::Count),
    Check(check::Check),
    Verify(verify::Verify),
    Compare(compare::Compare),
    Rank(jump::Rank),
    Unrank(jump::Unrank),
    Sample(sample::Sample),
    Canonical(canonical::Canonical),
    Merge(merge::Merge),
    Tree(tree::Tree),
    Debruijn(debruijn::Debruijn),
    Pnf(pnf::Pnf),
    Classes(classes::Classes),
    #[command(subcommand)]
    Jumbled(jumbled::Jumbled),
    Stats(stats::Stats),
    Languages(reference::Languages),
    Completions(reference::Completions),
}

impl Command {
    /// The files that the command reads, and the one that it writes beside its output.
    pub(crate) fn files(&self) -> (Vec<&Path>, Option<&Path>) {
        let (read, written) = match self {
            Self::Merge(merge) => {
                return (merge.files.iter().map(PathBuf::as_path).collect(), None);
            }
            Self::Jumbled(jumbled) => return (jumbled.files(), None),
            Self::Count(count) => (&None, &count.checkpoint),
            Self::Check(check) => (&check.source.source.file, &None),
            Self::Verify(verify) => (&verify.file, &None),
            Self::Rank(rank) => (&rank.source.source.file, &None),
            Self::Unrank(unrank) => (&unrank.file, &None),
            Self::Debruijn(debruijn) => (&debruijn.source.source.file, &None),
            Self::Canonical(canonical) => (&canonical.source.source.file, &None),
            Self::Pnf(pnf) => (&pnf.source.source.file, &pnf.plot),
            Self::Stats(stats) => (&None, &stats.plot),
            _ => (&None, &None),
        };
        (read.as_deref().into_iter().collect(), written.as_deref())
    }

    pub(crate) fn languages(&self) -> &[Expression] {
        std::slice::from_ref(match self {
            Self::Compare(compare) => return &compare.languages,
            Self::Verify(verify) => return verify.language.as_slice(),
            Self::List(list) => &list.words.language,
            Self::Count(count) => &count.words.language,
            Self::Rank(rank) => &rank.listing.language,
            Self::Unrank(unrank) => &unrank.listing.language,
            Self::Sample(sample) => &sample.words.language,
            Self::Stats(stats) => &stats.words.language,
            Self::Tree(tree) => &tree.words.language,
            Self::Check(check) => &check.language,
            _ => return &[],
        })
    }

    /// Whether it is only to say how it would work.
    pub(crate) fn explains(&self) -> bool {
        match self {
            Self::List(list) => list.explanation.explain,
            Self::Count(count) => count.explanation.explain,
            Self::Rank(rank) => rank.explanation.explain,
            Self::Unrank(unrank) => unrank.explanation.explain,
            Self::Sample(sample) => sample.explanation.explain,
            _ => false,
        }
    }

    /// What to tell a user for whom nothing has happened for some seconds.
    pub(crate) fn advice_when_silent(&self) -> Option<&'static str> {
        Some(match self {
            Self::List(_) | Self::Compare(_) | Self::Verify(_) => {
                "the words may be rare among those of each part of the expression, or there may be none. \
                 Try a short length first, or another --order"
            }
            Self::Sample(_) => {
                "the words may be too rare to turn up at random. Try a short length first, or --by-rank"
            }
            Self::Count(_) | Self::Stats(_) => "a shorter length shows how its time grows",
            Self::Rank(_) | Self::Unrank(_) => "ranks are often quicker with --order lex",
            _ => return None,
        })
    }

    pub(crate) fn run(self, context: &mut Context<'_>) -> Result<()> {
        // These start their own threads or none, and a short listing should not wait for a pool.
        if let Self::List(_) | Self::Languages(_) | Self::Completions(_) = self {
            return self.dispatch(context);
        }
        match rayon::ThreadPoolBuilder::new().num_threads(context.threads).build() {
            Ok(pool) => pool.install(|| self.dispatch(context)),
            Err(error) => fail!("cannot start the threads: {error}; ask for fewer with --threads"),
        }
    }

    fn dispatch(self, context: &mut Context<'_>) -> Result<()> {
        match self {
            Self::Check(check) => check.run(context),
            Self::Verify(verify) => verify.run(context),
            Self::Rank(rank) => rank.run(context),
            Self::Jumbled(jumbled) => jumbled.run(context),
            Self::List(list) => list.run(context),
            Self::Count(count) => count.run(context),
            Self::Compare(compare) => compare.run(context),
            Self::Unrank(unrank) => unrank.run(context),
            Self::Sample(sample) => sample.run(context),
            Self::Canonical(canonical) => canonical.run(context),
            Self::Merge(merge) => merge.run(context),
            Self::Tree(tree) => tree.run(context),
            Self::Debruijn(debruijn) => debruijn.run(context),
            Self::Pnf(pnf) => pnf.run(context),
            Self::Classes(classes) => classes.run(context),
            Self::Stats(stats) => stats.run(context),
            Self::Languages(languages) => languages.run(context),
            Self::Completions(completions) => completions.run(context),
        }
    }
}
