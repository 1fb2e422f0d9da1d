//! A module uses only those that come before it in the table of `docs/architecture.md`.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

const ARCHITECTURE: &str = include_str!("../docs/architecture.md");

/// The crate's roots and its test support, which are no layers.
const OUTSIDE: [&str; 4] = ["lib", "main", "fuzzing", "testing"];

/// The names in the first column of the first table.
fn layers() -> Vec<&'static str> {
    let is_row = |line: &&str| line.starts_with('|');
    let rows = ARCHITECTURE.lines().skip_while(|line| !is_row(line)).take_while(is_row);
    let cells = rows.filter_map(|row| row.split('|').nth(1));
    cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect()
}

/// The Rust files at or under a path.
fn sources(path: &Path) -> io::Result<Vec<PathBuf>> {
    if path.is_file() {
        let is_rust = path.extension().is_some_and(|extension| extension == "rs");
        return Ok(Vec::from_iter(is_rust.then(|| path.to_owned())));
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path)? {
        files.extend(sources(&entry?.path())?);
    }
    Ok(files)
}

/// The top-level modules that code names, as `crate::a` or `crate::{a, b::{c, d}}`.
fn modules_used(source: &str) -> Vec<String> {
    let lines = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code = lines.collect::<Vec<_>>().join("\n");
    let first_name = |path: &str| {
        path.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
    };
    let mut modules: Vec<String> = Vec::new();
    for path in code.split("crate::").skip(1) {
        modules.push(first_name(path));
        let mut depth = 0;
        for (at, c) in path.char_indices() {
            depth += i32::from(c == '{') - i32::from(c == '}');
            match (depth, c) {
                (..=0, _) => break,
                (1, '{' | ',') => modules.push(first_name(&path[at + 1..])),
                _ => {}
            }
        }
    }
    modules.retain(|name| !name.is_empty());
    modules
}

#[test]
fn grouped_imports_are_seen_and_comments_are_not() {
    let source = "use crate::{a, b::{c, d}, e};\n// crate::f\nlet x = crate::g::h({i});";
    assert_eq!(modules_used(source), ["a", "b", "e", "g"]);
}

#[test]
fn a_module_uses_only_those_above_it() -> io::Result<()> {
    let layers = layers();
    let mut faults = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src"))? {
        let path = entry?.path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if OUTSIDE.contains(&module) {
            continue;
        }
        let Some(layer) = layers.iter().position(|&name| name == module) else {
            faults.push(format!("{module} is not in the table"));
            continue;
        };
        for file in sources(&path)? {
            for used in modules_used(&fs::read_to_string(&file)?) {
                if layers[layer + 1..].contains(&used.as_str()) {
                    faults.push(format!("{} uses {used}", file.display()));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}
