//! `bubble jumbled`.

use std::io::Write;
use std::path::{Path, PathBuf};

use bubble_files::{read_index, read_queries, write_index};
use bubble_pnw::{JumbledIndex, occurrences};
use clap::Subcommand;

use crate::arguments::{Spelling, whole_number};
use crate::context::Context;
use crate::failure::{Result, fail};
use crate::sources::{Source, open};

/// Ask whether a text has a substring with so many 1s and 0s
#[derive(Debug, Subcommand)]
#[command(after_help = "\
Examples:
  bubble jumbled index --file text.txt -o text.index
  bubble jumbled query text.index 4 2
  bubble jumbled find --file text.txt 4 2")]
pub(crate) enum Jumbled {
    /// Save an index of a text, of two bits a letter
    #[command(after_help = "\
Examples:
  bubble jumbled index --file text.txt -o text.index
  bubble jumbled index --file genome.fasta --ones GC -o genome.index")]
    Index {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        spelling: Spelling,
    },

    /// Say yes or no from an index; the status is 1 if any answer is no
    #[command(after_help = "\
Examples:
  bubble jumbled query text.index 4 2
  bubble jumbled query text.index --file queries.txt")]
    Query {
        /// A file that `jumbled index` wrote
        index: PathBuf,
        /// The number of 1s
        #[arg(conflicts_with = "file", requires = "zeros")]
        #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
        ones: Option<usize>,
        /// The number of 0s
        #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
        zeros: Option<usize>,
        /// Read queries from FILE, as lines `ONES ZEROS`; - is standard input
        #[arg(long, visible_alias = "queries")]
        file: Option<PathBuf>,
        /// Read a CSV or TSV file with a header: the column of ONES and then that of ZEROS, or one that holds both
        #[arg(long, value_name = "NAME|NUMBER", requires = "file", conflicts_with = "ones")]
        column: Vec<String>,
    },

    /// Print where each such substring starts, from 1; the status is 1 if there is none
    #[command(after_help = "\
Examples:
  bubble jumbled find --file text.txt 4 2
  bubble jumbled find --file genome.fasta --ones GC 90 10")]
    Find {
        /// The number of 1s
        #[arg(id = "ONES", value_parser = whole_number::<usize>, allow_negative_numbers = true)]
        ones: usize,
        /// The number of 0s
        #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
        zeros: usize,
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        spelling: Spelling,
    },
}

impl Jumbled {
    pub(super) fn files(&self) -> Vec<&Path> {
        match self {
            Self::Index { source, .. } | Self::Find { source, .. } => {
                source.file.as_deref().into_iter().collect()
            }
            Self::Query { index, file, .. } => {
                file.iter().chain([index]).map(PathBuf::as_path).collect()
            }
        }
    }

    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        match self {
            Self::Index { source, spelling } => {
                output.expect_binary("an index")?;
                let text = source.text(None, spelling.letters, progress)?;
                progress.begin("indexing", None);
                Ok(write_index(&JumbledIndex::new(&text)?, output)?)
            }
            Self::Query { index, ones, zeros, file, column } => {
                if index == Path::new("-") && file.as_ref() == Some(&index) {
                    fail!("standard input cannot hold both the index and the queries; name a file");
                }
                let index = read_index(open(&index, progress, "reading")?)?;
                let mut answer = |[ones, zeros]: [usize; 2]| {
                    let occurs = index.contains(ones, zeros);
                    output.judge(occurs)?;
                    Ok(output.write_all(if occurs { b"yes\n" } else { b"no\n" })?)
                };
                match (file, ones.zip(zeros)) {
                    (Some(path), _) => {
                        let columns = Vec::from_iter(column.iter().map(String::as_str));
                        read_queries(open(&path, progress, "answering")?.columns(&columns)?, answer)
                    }
                    (_, Some(query)) => answer(query.into()),
                    _ => fail!(
                        "the query is missing; type ONES ZEROS, or add --file FILE or --file -"
                    ),
                }
            }
            Self::Find { ones, zeros, source, spelling } => {
                let text = source.text(None, spelling.letters, progress)?;
                let mut starts = occurrences(&text, ones, zeros).peekable();
                if starts.peek().is_none() {
                    return output.judge(false);
                }
                Ok(starts.try_for_each(|start| writeln!(output, "{}", start + 1))?)
            }
        }
    }
}
