//! The verbs that save a file or draw a picture.

use std::path::Path;

use crate::error::Result;
use crate::listing::Listing;

impl Listing {
    /// Writes the words to a file, and says how many they were. A failed run leaves the file as it was.
    pub fn write(&self, path: impl AsRef<Path>, format: crate::Format) -> Result<u64> {
        let mut output = bubble_files::Output::create(Some(path.as_ref()))?;
        let words = self.write_to(&mut output, format)?;
        output.finish()?;
        Ok(words)
    }

    /// The same as [`count`](Self::count), but it saves its work in a file as it goes, and resumes from there.
    pub fn count_with_checkpoint(&self, path: impl AsRef<Path>) -> Result<crate::BigUint> {
        self.require_whole("a checkpoint")?;
        let (series, mut total) = (self.series(), crate::BigUint::ZERO);
        let job = bubble_files::CountJob::new(series.language().clone(), series.lengths());
        job.choice(series.choice().clone()).checkpoint(path.as_ref()).plan(series.watcher())?.run(
            |counts| {
                total += &counts.sums[0];
                Ok(())
            },
        )?;
        Ok(total)
    }
}

#[cfg(feature = "pictures")]
impl Listing {
    /// The computation tree of one weight or content, with the language's words marked.
    pub fn tree(&self, format: crate::TreeFormat) -> Result<String> {
        let listing = self.series().listing(crate::error::one_length(self.lengths())?)?;
        Ok(bubble_pictures::Tree::new().letters(self.letters().clone()).draw(&listing, format)?)
    }
}
