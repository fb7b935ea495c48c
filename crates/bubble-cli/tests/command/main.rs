//! The command as users meet it: a process with arguments, files and an exit status.

mod alphabets;
mod apart;
mod check;
mod checkpoints;
mod columns;
mod compare;
mod count;
mod debruijn;
mod explain;
mod fasta;
mod habits;
mod help;
mod imports;
mod jumbled;
mod jump;
mod languages;
mod letters;
mod limits;
mod list;
#[cfg(unix)]
mod manual;
mod messages;
mod model;
mod normal_forms;
mod output;
mod own_command;
mod patterns;
mod pictures;
mod process;
#[cfg(unix)]
mod progress;
mod requests;
mod samples;
mod saved_files;
mod shards;
mod shuffles;
mod stats;
mod symmetry;
mod tree;
mod verify;
