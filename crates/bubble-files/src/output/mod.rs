//! Where results are written.

mod draft;
mod target;

use std::fmt;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

pub use self::draft::discard_drafts;
use self::target::{Target, is_stream, resolve};
use crate::error::{Result, fail};

/// Standard output, or a file that is replaced only when its new content is whole.
///
/// ```
/// use std::io::Write;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("words.txt");
/// let mut output = bubble_files::Output::create(Some(&path))?;
/// writeln!(output, "1100")?;
/// assert!(!path.exists());
/// output.finish()?;
/// assert_eq!(std::fs::read_to_string(&path)?, "1100\n");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Output {
    name: String,
    is_terminal: bool,
    is_file: bool,
    writer: BufWriter<Target>,
}

fn cannot_write(name: &str, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write to {name}: {error}"))
}

impl Output {
    /// `None` and `-` are standard output.
    ///
    /// # Errors
    /// If the file cannot be written. This and all later errors name it.
    pub fn create(path: Option<&Path>) -> io::Result<Self> {
        let path = path.filter(|path| *path != Path::new("-"));
        let name = path.map_or_else(|| "standard output".into(), |path| path.display().to_string());
        let target = Target::open(path);
        let writer =
            BufWriter::with_capacity(1 << 14, target.map_err(|error| cannot_write(&name, error))?);
        let is_file = path
            .map_or(Path::new("/dev/stdout").is_file(), |path| path.is_file() || !path.exists());
        Ok(Self {
            name,
            is_terminal: path.is_none() && io::stdout().is_terminal(),
            is_file,
            writer,
        })
    }

    /// Writes a whole file at once.
    ///
    /// # Errors
    /// If it cannot be written.
    pub fn save(path: &Path, content: &[u8]) -> io::Result<()> {
        let mut output = Self::create(Some(path))?;
        output.write_all(content)?;
        output.finish()
    }

    /// Whether it is standard output, and that a terminal.
    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    /// Whether it goes to a disk, and not to a pipe or a device.
    pub fn is_file(&self) -> bool {
        self.is_file
    }

    /// Whether a file at `path` would be written through a hidden one, which stays if the process ends without
    /// [`discard_drafts`]. On Linux that is so only on some file systems.
    pub fn needs_hidden_draft(path: &Path) -> bool {
        let is_hidden = |target| matches!(target, Target::File(draft) if draft.is_hidden());
        path != Path::new("-") && !is_stream(path) && Target::open(Some(path)).is_ok_and(is_hidden)
    }

    /// Puts the file in place. Dropping the output instead leaves the old one.
    ///
    /// # Errors
    /// If the rest cannot be written.
    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        self.writer.into_parts().0.commit().map_err(|error| cannot_write(&self.name, error))
    }
}

/// Refuses a job that would replace one of its own inputs, or write one file twice.
///
/// # Errors
/// With the name of that file.
pub fn refuse_overlap(reads: &[&Path], writes: &[&Path]) -> Result<()> {
    let mut used: Vec<_> = reads.iter().map(|path| resolve(path)).collect();
    for path in writes.iter().filter(|&&path| path != Path::new("-") && !is_stream(path)) {
        if used.contains(&resolve(path)) {
            fail!(
                "{} is named twice, and writing it would lose its content; choose another name",
                path.display()
            );
        }
        used.push(resolve(path));
    }
    Ok(())
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(|error| cannot_write(&self.name, error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().map_err(|error| cannot_write(&self.name, error))
    }
}

impl fmt::Debug for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Output").field("name", &self.name).finish_non_exhaustive()
    }
}
