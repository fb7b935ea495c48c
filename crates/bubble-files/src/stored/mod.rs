//! The files that users keep. Each format has a version and a checksum, and each version a sample
//! among the command's tests.

pub(crate) mod index;
pub(crate) mod ledger;
