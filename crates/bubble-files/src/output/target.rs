//! Writing where the shell's `>` would, but without harm to an old file until the new is whole.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

use super::draft::Draft;
use crate::waiting::Waiting;

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

pub(super) enum Target {
    /// A pipe or a device, where nothing can be taken back.
    Stream(Box<dyn Write + Send>),
    File(Draft),
    /// A draft, and the file that it is copied over, whose folder takes no new file.
    Copied(File, File),
}

/// `path`, and each place that it links to, whether the last exists or not.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS)
}

/// The file that `path` leads to, whether it exists yet or not.
pub(super) fn resolve(path: &Path) -> PathBuf {
    let last = links(path).last().unwrap_or_else(|| path.to_owned());
    let in_folder = || {
        let absolute = std::path::absolute(&last).ok()?;
        Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?))
    };
    path.canonicalize().ok().or_else(in_folder).unwrap_or(last)
}

/// The open file of this process that `path` names, as `/dev/stdout` names 1.
fn descriptor(path: &Path) -> Option<i32> {
    let folders = ["/dev/fd", "/proc/self/fd"].map(|folder| fs::canonicalize(folder).ok());
    links(path).find_map(|link| {
        let folder = link.parent()?.canonicalize().ok()?;
        folders.contains(&Some(folder)).then(|| link.file_name()?.to_str()?.parse().ok())?
    })
}

pub(super) fn is_stream(path: &Path) -> bool {
    descriptor(path).is_some() || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

/// A copy shares its place in the file with the shell, which a file opened anew would not. It also
/// spares standard output the search for each buffer's last newline.
#[cfg(unix)]
fn duplicate(descriptor: i32) -> io::Result<Target> {
    let copy = filedescriptor::FileDescriptor::dup(&descriptor);
    Ok(Target::Stream(Box::new(copy.map_err(|_| io::Error::other("it is not open"))?)))
}

#[cfg(not(unix))]
fn duplicate(_: i32) -> io::Result<Target> {
    Ok(Target::Stream(Box::new(io::stdout())))
}

impl Target {
    /// `None` is standard output.
    pub(super) fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path else { return duplicate(1) };
        if path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::other("this names a folder; add the name of a file"));
        }
        if let Some(descriptor) = descriptor(path) {
            return duplicate(descriptor);
        }
        if is_stream(path) {
            return Ok(Self::Stream(Box::new(File::options().append(true).open(path)?)));
        }
        // This finds a file that is read-only, a name that is too long, and links in a circle.
        let old = match File::options().write(true).open(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            old => Some(old?),
        };
        match (Draft::new(resolve(path), old.as_ref()).map(Self::File), old) {
            (Err(error), Some(old)) if error.kind() == ErrorKind::PermissionDenied => {
                Ok(Self::Copied(tempfile::tempfile()?, old))
            }
            (target, _) => target,
        }
    }

    pub(super) fn commit(self) -> io::Result<()> {
        match self {
            Self::Stream(_) => Ok(()),
            Self::File(file) => file.commit(),
            Self::Copied(mut draft, mut file) => {
                draft.rewind()?;
                let len = io::copy(&mut draft, &mut file)?;
                file.set_len(len)
            }
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::File(draft) => draft.writer(),
            Self::Copied(draft, _) => draft,
        }
    }
}

impl Write for Target {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Waiting(self.writer()).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Waiting(self.writer()).flush()
    }
}
