//! A new file that takes the place of an old one only when it is whole.
//!
//! On Linux it has no name until then, so nothing is left however the process ends. Elsewhere, and where a file
//! system lacks such files, it is a hidden file beside its target.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// The hidden files of this process.
static HIDDEN: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn hidden() -> MutexGuard<'static, Vec<PathBuf>> {
    HIDDEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the hidden files in which this process's [`Output`](crate::Output)s are unfinished, and calls `end`
/// before another can be begun. It is for a handler of Ctrl-C that ends the process, which runs no destructor.
pub fn discard_drafts(end: impl FnOnce()) {
    let hidden = hidden();
    hidden.iter().for_each(|path| drop(fs::remove_file(path)));
    end();
}

pub(super) enum Draft {
    #[cfg(target_os = "linux")]
    Unnamed(atomic_write_file::AtomicWriteFile),
    Hidden {
        file: NamedTempFile,
        target: PathBuf,
        _entry: Entry,
    },
}

/// A path among the [`HIDDEN`], for as long as this lives.
pub(super) struct Entry(PathBuf);

impl Drop for Entry {
    fn drop(&mut self) {
        hidden().retain(|path| *path != self.0);
    }
}

impl Draft {
    /// The draft for `target`, which gets the permissions and the owner of any `old` file there.
    pub(super) fn new(target: PathBuf, old: Option<&File>) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = unnamed(&target)? {
            return Ok(Self::Unnamed(file));
        }
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let file = {
            let mut hidden = hidden();
            let file = builder
                .prefix(".bubble-")
                .tempfile_in(target.parent().unwrap_or(Path::new(".")))?;
            hidden.push(file.path().to_owned());
            file
        };
        let entry = Entry(file.path().to_owned());
        if let Some(old) = old.map(File::metadata).transpose()? {
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                // Only some users may give a file away, and the content matters more.
                let _ = fchown(file.as_file(), Some(old.uid()), Some(old.gid()));
            }
            file.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self::Hidden { file, target, _entry: entry })
    }

    pub(super) fn is_hidden(&self) -> bool {
        matches!(self, Self::Hidden { .. })
    }

    pub(super) fn writer(&mut self) -> &mut dyn Write {
        match self {
            #[cfg(target_os = "linux")]
            Self::Unnamed(file) => file,
            Self::Hidden { file, .. } => file.as_file_mut(),
        }
    }

    pub(super) fn commit(self) -> io::Result<()> {
        match self {
            #[cfg(target_os = "linux")]
            Self::Unnamed(file) => file.commit(),
            Self::Hidden { file, target, _entry } => {
                file.as_file().sync_all()?;
                Ok(file.persist(target).map(drop)?)
            }
        }
    }
}

/// A file with no name, if the file system has such.
#[cfg(target_os = "linux")]
fn unnamed(target: &Path) -> io::Result<Option<atomic_write_file::AtomicWriteFile>> {
    use std::os::unix::fs::MetadataExt;

    /// On its way into place the file has a slightly longer name, which must keep within 255 bytes.
    const LONG_NAME: usize = 200;

    if target.file_name().unwrap_or_default().len() > LONG_NAME {
        return Ok(None);
    }
    let file = atomic_write_file::AtomicWriteFile::open(target)?;
    Ok((file.metadata()?.nlink() == 0).then_some(file))
}
