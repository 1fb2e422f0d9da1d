//! Noticing that another program has changed a file.

use std::fs;
use std::path::Path;
use std::time::Duration;

use super::{Fingerprint, Place};
use crate::work::{Halt, Progress};

const INTERVAL: Duration = Duration::from_millis(500);

/// Waits until a file holds something other than `known`, and gives its bytes.
///
/// It polls, since the system's notifications miss what another machine writes to a network home
/// folder.
pub(crate) fn next_version(
    path: &Path,
    known: &Fingerprint,
    progress: &Progress,
) -> Result<Vec<u8>, Halt> {
    let mut seen = None;
    loop {
        std::thread::sleep(INTERVAL);
        progress.check()?;
        // Editors remove a file for a moment while they save it, and a pipe can't be read twice.
        let Some(file) = fs::metadata(path).ok().filter(fs::Metadata::is_file) else { continue };
        let stamp = (file.len(), file.modified().ok());
        if seen.replace(stamp) != Some(stamp)
            && let Ok(bytes) = Place::Path(path.to_owned()).bytes()
            && Fingerprint::of(&bytes) != *known
        {
            return Ok(bytes);
        }
    }
}
