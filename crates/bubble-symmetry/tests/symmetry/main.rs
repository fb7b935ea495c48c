//! Groups against their definitions, and against published counts.

mod classes;
mod listings;
mod model;
mod notation;
mod published;
mod walks;
