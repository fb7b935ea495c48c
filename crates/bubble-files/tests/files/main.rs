//! The tests of the crate, as one program, which compiles sooner than several.

mod reading;
mod writing;
