//! The files that `check` is given, and those in the folders that it is given.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::console::Console;
use super::input;
use crate::files::{Place, cause};

pub(super) struct Submission {
    pub(super) name: String,
    pub(super) path: PathBuf,
    /// Where it is, or why it can't be read.
    place: Result<Place, String>,
}

impl Submission {
    fn new(path: &Path, place: Result<Place, String>) -> Self {
        Self { name: path.display().to_string(), path: path.to_owned(), place }
    }

    pub(super) fn bytes(&self) -> Result<Vec<u8>, String> {
        self.place.clone()?.bytes()
    }

    /// Whether nothing has its name, which is likelier a slip in the command than the student's.
    pub(super) fn is_missing(&self) -> bool {
        match Place::new(&self.path) {
            Ok(Place::Path(path)) => matches!(path.try_exists(), Ok(false)),
            place => place.is_err(),
        }
    }

    /// Its size, as far as that is known before it is read.
    pub(super) fn size(&self) -> usize {
        let Ok(Place::Path(path)) = &self.place else { return 0 };
        fs::metadata(path).map_or(0, |file| file.len().try_into().unwrap_or(usize::MAX))
    }
}

/// The submissions in the order given, and by name within a folder. `others` are files that may
/// lie in a folder and are not submissions.
pub(super) fn find(arguments: &[PathBuf], others: &[&Path], console: &Console) -> Vec<Submission> {
    let others = others.iter().filter_map(|path| path.canonicalize().ok()).collect_vec();
    let mut found = Vec::new();
    for argument in arguments {
        match input::place(argument, console) {
            Ok(Place::Path(path)) if path.is_dir() => walk(path, &others, &mut found),
            place => found.push(Submission::new(argument, place)),
        }
    }
    found
}

/// Goes into every folder below, but follows no link to one, since links can form a cycle.
fn walk(root: PathBuf, others: &[PathBuf], found: &mut Vec<Submission>) {
    let mut waiting = vec![root.clone()];
    while let Some(path) = waiting.pop() {
        let refusal = |why: &str| Err(format!("can't read {}: {why}", path.display()));
        let place = match fs::metadata(&path) {
            Ok(kind) if kind.is_dir() && (path == root || !path.is_symlink()) => {
                match visible(&path) {
                    Ok(inside) => {
                        waiting.extend(inside.into_iter().sorted().rev());
                        continue;
                    }
                    Err(error) => refusal(&cause(&error)),
                }
            }
            // A pipe or a device could keep the whole batch waiting.
            Ok(kind) if !kind.is_file() => refusal("it is not a plain file"),
            _ if path.canonicalize().is_ok_and(|path| others.contains(&path)) => continue,
            _ => Ok(Place::Path(path.clone())),
        };
        found.push(Submission::new(&path, place));
    }
}

/// What is in a folder, without the hidden files and what macOS adds to an archive.
fn visible(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let is_visible = |entry: &fs::DirEntry| {
        let name = entry.file_name();
        !name.as_encoded_bytes().starts_with(b".") && name != "__MACOSX"
    };
    fs::read_dir(folder)?.filter_ok(is_visible).map_ok(|entry| entry.path()).collect()
}
