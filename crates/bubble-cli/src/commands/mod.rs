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

use clap::Subcommand;

use crate::failure::{Answer, Result, fail};
use crate::output::Output;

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

    /// `threads` is 0 for all cores.
    pub(crate) fn run(self, output: &mut Output, threads: usize) -> Result<Answer> {
        if matches!(
            self,
            Self::Count(_)
                | Self::Check(_)
                | Self::Pnf(_)
                | Self::Jumbled(_)
                | Self::Stats(_)
                | Self::Rank(_)
                | Self::Unrank(_)
        ) && let Err(error) = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()
        {
            fail!("cannot start the threads: {error}; ask for fewer with --threads");
        }
        match self {
            Self::Check(check) => return check.run(output),
            Self::Verify(verify) => return verify.run(output),
            Self::Rank(rank) => return rank.run(output),
            Self::Jumbled(jumbled) => return jumbled.run(output),
            Self::List(list) => list.run(output, threads),
            Self::Count(count) => count.run(output),
            Self::Compare(compare) => compare.run(output),
            Self::Unrank(unrank) => unrank.run(output),
            Self::Sample(sample) => sample.run(output),
            Self::Merge(merge) => merge.run(output),
            Self::Tree(tree) => tree.run(output),
            Self::Debruijn(debruijn) => debruijn.run(output),
            Self::Pnf(pnf) => pnf.run(output),
            Self::Classes(classes) => classes.run(output),
            Self::Stats(stats) => stats.run(output),
            Self::Languages(languages) => languages.run(output),
            Self::Completions(completions) => completions.run(output),
        }?;
        Ok(Answer::Yes)
    }
}
