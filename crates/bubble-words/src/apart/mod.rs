//! Words that are far apart, as barcodes have to be.

mod earlier;
mod index;
mod picking;
mod rule;

pub use earlier::{EarlierWords, TooNear};
pub use picking::draw_apart;
pub(crate) use picking::draw_apart_per_length;
pub use rule::{Apart, Distance};
