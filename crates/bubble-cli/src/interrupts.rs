//! Removing unfinished files when the command is interrupted.

use std::sync::Once;

/// From now on, Ctrl-C and its like remove the hidden drafts of output files before they end the process.
pub(crate) fn discard_drafts_first() {
    static INSTALLED: Once = Once::new();
    // Without a handler, only the cleaning up is lost.
    INSTALLED.call_once(|| drop(install()));
}

#[cfg(unix)]
fn install() -> std::io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM])?;
    let listen = move || {
        for signal in &mut signals {
            bubble_files::discard_drafts(|| {
                drop(signal_hook::low_level::emulate_default_handler(signal));
            });
        }
    };
    std::thread::Builder::new().spawn(listen).map(drop)
}

#[cfg(not(unix))]
fn install() -> Result<(), ctrlc::Error> {
    /// The status that a shell gives to a command that Ctrl-C has ended.
    const INTERRUPTED: i32 = 130;

    ctrlc::set_handler(|| bubble_files::discard_drafts(|| std::process::exit(INTERRUPTED)))
}
