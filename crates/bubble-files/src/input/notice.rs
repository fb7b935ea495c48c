//! What a reader has to say about input that it did read.

use std::fmt;

use crate::Error;

/// A doubt about how the input was read, or a choice that was made; see
/// [`Input::on_notice`](crate::Input::on_notice).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub(super) is_warning: bool,
    pub(super) message: Error,
}

impl Notice {
    /// Whether another reading is as sensible. If not, it is a hint.
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }

    /// The message, as for [`Error::respell`].
    pub fn respell(&self, spell: impl Fn(&str) -> String) -> String {
        self.message.respell(spell)
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}
