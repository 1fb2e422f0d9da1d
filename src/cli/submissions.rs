//! The files that `check` is given, and those in the folders that it is given.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::console::Console;
use super::input;
use super::output::refusal;
use crate::files::{Place, cause, is_same_file};
use crate::present::report;
use crate::read::{Options, Source};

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

/// The submissions in the order given, and by name within a folder. The exercise may lie in a
/// folder and is none. Nor are earlier `marks`, which a pattern such as `*` may have caught.
pub(super) fn find(
    arguments: &[PathBuf],
    exercise: &Path,
    marks: Option<&Path>,
    console: &Console,
) -> Vec<Submission> {
    let others = [exercise].into_iter().chain(marks);
    let others = others.filter_map(|path| path.canonicalize().ok()).collect_vec();
    let mut found = Vec::new();
    for argument in arguments {
        if marks.is_some_and(|marks| is_same_file(marks, argument)) {
            continue;
        }
        match input::place(argument, console) {
            Ok(Place::Path(path)) if path.is_dir() => walk(path, &others, &mut found),
            place => found.push(Submission::new(argument, place)),
        }
    }
    found
}

/// Refuses to write marks over what may be somebody's answer. A slip such as `-o submissions/*`
/// makes the first submission the `file`.
pub(super) fn spare(file: &Path, arguments: &[PathBuf]) -> Result<(), String> {
    if !file.is_file() {
        return Ok(());
    }
    // A file that can't be read is left to the writing, which says why.
    let Ok(bytes) = Place::Path(file.to_owned()).bytes() else { return Ok(()) };
    if report::are_grades(&String::from_utf8_lossy(&bytes)) {
        return Ok(());
    }
    let is_grammar = |source: Source| source.named(file).read(&Options::default()).is_ok();
    if Source::decode(&bytes).is_ok_and(is_grammar) {
        return Err(refusal(file, "holds a grammar"));
    }
    // An answer with errors is no grammar, and is known by the company that it keeps.
    let is_named = arguments.iter().any(|argument| is_same_file(file, argument));
    if is_named || !bytes.is_empty() && arguments.iter().any(|it| lies_with(file, it)) {
        return Err(refusal(file, "lies among the submissions and holds no marks"));
    }
    Ok(())
}

/// Whether a file is in a folder of submissions, or beside a submission with the same extension.
fn lies_with(file: &Path, argument: &Path) -> bool {
    let (Ok(file), Ok(argument)) = (file.canonicalize(), argument.canonicalize()) else {
        return false;
    };
    file.starts_with(&argument)
        || argument.is_file()
            && (file.parent(), file.extension()) == (argument.parent(), argument.extension())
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
