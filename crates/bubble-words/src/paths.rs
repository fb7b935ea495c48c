//! The files that an expression names, before any is read.

use std::cell::RefCell;

use bubble_languages::{Language, Registry, WordFile};

/// Parses an expression with a placeholder for the words of each `@FILE`, and gives the paths. Files are read in the
/// request's letters, which the rest of the expression may have to give first.
#[doc(hidden)]
pub fn parse_unread(
    registry: &Registry,
    text: &str,
) -> bubble_core::Result<(Language, Vec<String>)> {
    let paths = RefCell::new(Vec::new());
    let language = registry.parse_with_files(text, |path, contents| {
        paths.borrow_mut().push(path.to_owned());
        Ok(WordFile::placeholder(contents))
    })?;
    Ok((language, paths.into_inner()))
}
