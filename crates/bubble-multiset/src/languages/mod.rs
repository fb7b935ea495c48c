//! The languages that come with the crate.

mod all;
mod bracelets;
mod lukasiewicz;
mod palindromes;
mod prefix_normal;
mod rotations;
mod symmetric;

pub use all::All;
pub use bracelets::{Bracelets, bracelet_of};
pub use lukasiewicz::Lukasiewicz;
pub use palindromes::Palindromes;
pub use prefix_normal::PrefixNormal;
pub(crate) use rotations::period;
pub use rotations::{Lyndon, Necklaces, Prenecklaces, necklace_of};

/// `array::from_fn`, which the compiler leaves out of line, and so without the wider vectors.
#[inline(always)]
fn by_lane<T: Copy + Default>(value: impl Fn(usize) -> T) -> [T; crate::LANES] {
    let mut lanes = [T::default(); _];
    for (lane, own) in lanes.iter_mut().enumerate() {
        *own = value(lane);
    }
    lanes
}
