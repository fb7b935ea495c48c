//! The paper's algorithm, and the places at which it can pause.

mod path;
mod plan;
mod ports;
mod shards;
mod walk;

pub(crate) use path::Path;
pub(crate) use plan::Plan;
pub(crate) use ports::{Found, NoShortcut, Relay, Shortcut, Sink};
