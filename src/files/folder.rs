//! What a folder holds that could be opened.

use std::fs;
use std::path::{Path, PathBuf};

/// How the names of grammar files end. Any other file can still be opened by its name.
const EXTENSIONS: [&str; 16] = [
    "json", "cfg", "pcfg", "txt", "bnf", "ebnf", "abnf", "jff", "jflap", "gr", "grammar", "y",
    "yy", "g4", "lark", "dcg",
];

/// A folder's grammar files and its subfolders, each by name. Hidden ones are left out.
pub(crate) fn contents(folder: &Path) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let visible = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<_> = visible.map(|entry| entry.path()).collect();
    paths.sort();
    let tidy = paths.iter().map(|path| path.strip_prefix(".").unwrap_or(path).to_owned());
    let (folders, mut files): (Vec<_>, Vec<_>) = tidy.partition(|path| path.is_dir());
    files.retain(|path| path.is_file() && EXTENSIONS.iter().any(|end| has_extension(path, end)));
    (files, folders)
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|end| end.eq_ignore_ascii_case(extension))
}

/// A path that was typed with no shell to expand its `~`.
pub(crate) fn typed_path(text: &str) -> PathBuf {
    let path = Path::new(text.trim());
    path.strip_prefix("~")
        .ok()
        .and_then(|rest| Some(std::env::home_dir()?.join(rest)))
        .unwrap_or(path.to_owned())
}
