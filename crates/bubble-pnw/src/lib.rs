//! Prefix normal words.
