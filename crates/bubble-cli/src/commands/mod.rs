//! The commands, a file each.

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
mod stats;
mod tree;
mod verify;

use std::path::{Path, PathBuf};

use bubble_core::Progress;
use clap::Subcommand;

use crate::Program;
use crate::failure::{Answer, Result, fail};
use crate::output::Output;

/// What every command has besides its own arguments.
pub(crate) struct Context<'a> {
    pub(crate) program: &'a Program,
    pub(crate) output: Output,
    /// 0 for all cores.
    pub(crate) threads: usize,
    pub(crate) progress: Progress,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    List(list::List),
    Count(count::Count),
    Check(check::Check),
    Verify(verify::Verify),
    Compare(compare::Compare),
    Rank(jump::Rank),
    Unrank(jump::Unrank),
    Sample(jump::Sample),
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
        match self {
            Self::Count(count) => (Vec::new(), count.checkpoint.as_deref()),
            Self::Check(check) => (check.file.as_deref().into_iter().collect(), None),
            Self::Verify(verify) => (verify.file.as_deref().into_iter().collect(), None),
            Self::Merge(merge) => (merge.files.iter().map(PathBuf::as_path).collect(), None),
            Self::Pnf(pnf) => (pnf.source.file().into_iter().collect(), pnf.plot.as_deref()),
            Self::Jumbled(jumbled) => (jumbled.files(), None),
            Self::Stats(stats) => (Vec::new(), stats.plot.as_deref()),
            _ => (Vec::new(), None),
        }
    }

    pub(crate) fn run(self, context: &mut Context<'_>) -> Result<Answer> {
        // These start their own threads or none, and a short listing should not wait for a pool.
        if let Self::List(_) | Self::Languages(_) | Self::Completions(_) = self {
            return self.dispatch(context);
        }
        match rayon::ThreadPoolBuilder::new().num_threads(context.threads).build() {
            Ok(pool) => pool.install(|| self.dispatch(context)),
            Err(error) => fail!("cannot start the threads: {error}; ask for fewer with --threads"),
        }
    }

    fn dispatch(self, context: &mut Context<'_>) -> Result<Answer> {
        match self {
            Self::Check(check) => return check.run(context),
            Self::Verify(verify) => return verify.run(context),
            Self::Rank(rank) => return rank.run(context),
            Self::Jumbled(jumbled) => return jumbled.run(context),
            Self::List(list) => list.run(context),
            Self::Count(count) => count.run(context),
            Self::Compare(compare) => compare.run(context),
            Self::Unrank(unrank) => unrank.run(context),
            Self::Sample(sample) => sample.run(context),
            Self::Merge(merge) => merge.run(context),
            Self::Tree(tree) => tree.run(context),
            Self::Debruijn(debruijn) => debruijn.run(context),
            Self::Pnf(pnf) => pnf.run(context),
            Self::Classes(classes) => classes.run(context),
            Self::Stats(stats) => stats.run(context),
            Self::Languages(languages) => languages.run(context),
            Self::Completions(completions) => completions.run(context),
        }?;
        Ok(Answer::Yes)
    }
}
