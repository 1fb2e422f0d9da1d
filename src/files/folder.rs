//! What a folder holds that could be opened.

use std::fs;
use std::path::{Path, PathBuf};

use crate::read::Notation;

/// How the names of grammar files end, besides those that name a notation. Any other file can
/// still be opened by its name.
const EXTENSIONS: [&str; 7] = ["cfg", "pcfg", "txt", "bnf", "jff", "gr", "grammar"];

/// A folder's files and its subfolders, each by name. Hidden ones are left out.
pub(crate) fn contents(folder: &Path) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let visible = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<_> = visible.map(|entry| entry.path()).collect();
    paths.sort();
    let tidy = paths.iter().map(|path| path.strip_prefix(".").unwrap_or(path).to_owned());
    let (folders, mut files): (Vec<_>, Vec<_>) = tidy.partition(|path| path.is_dir());
    files.retain(|path| path.is_file());
    (files, folders)
}

pub(crate) fn has_grammar_extension(path: &Path) -> bool {
    let extension = path.extension().and_then(|it| it.to_str()).unwrap_or_default();
    Notation::of_extension(extension).is_some()
        || EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension))
}

/// A path that was typed with no shell to expand its `~`.
pub(crate) fn typed_path(text: &str) -> PathBuf {
    let path = Path::new(text.trim());
    path.strip_prefix("~")
        .ok()
        .and_then(|rest| Some(std::env::home_dir()?.join(rest)))
        .unwrap_or(path.to_owned())
}
