//! Making a PDF with the user's own LaTeX.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs, io, thread};

use super::cause;
use crate::export::{Format, Settings};
use crate::present::Document;
use crate::text;
use crate::work::{Halt, Progress};

/// The fastest first. All take the same options, and what gramstep writes suits them all.
const ENGINES: [&str; 3] = ["pdflatex", "xelatex", "lualatex"];
const OPTIONS: [&str; 3] = ["-no-shell-escape", "-interaction=batchmode", "-halt-on-error"];
const ALTERNATIVE: &str = "The format html needs nothing installed, and a browser prints it to PDF";
/// How often a running engine is looked in on.
const POLL: Duration = Duration::from_millis(20);

/// The bytes of a document's file, in any format.
pub(crate) fn render(
    document: &Document,
    format: Format,
    settings: &Settings,
    progress: &Progress,
) -> Result<Vec<u8>, Halt> {
    let text = document.render(format, settings).map_err(Halt::Unwritable)?;
    match format {
        Format::Pdf => Engine::find().map_err(Halt::Unwritable)?.typeset(text.as_bytes(), progress),
        _ => Ok(text.into_bytes()),
    }
}

/// A program that makes a PDF of LaTeX.
#[derive(Clone, Debug)]
pub(crate) struct Engine {
    name: &'static str,
    path: PathBuf,
}

impl Engine {
    /// The best one on the `PATH`, or what to do without one.
    pub(crate) fn find() -> Result<Self, String> {
        let folders = env::var_os("PATH").unwrap_or_default();
        let on_path = |name| {
            let file = format!("{name}{}", env::consts::EXE_SUFFIX);
            // A relative folder would mean whatever a student's download has put there.
            let folders = env::split_paths(&folders).filter(|folder| folder.is_absolute());
            let path = folders.map(|folder| folder.join(&file)).find(|path| path.is_file())?;
            Some(Self { name, path })
        };
        ENGINES.into_iter().find_map(on_path).ok_or_else(|| {
            format!("a PDF needs {} on the PATH. {ALTERNATIVE}", text::one_of(ENGINES))
        })
    }

    /// The PDF of a whole document. The engine runs once, in a folder of its own.
    pub(crate) fn typeset(&self, latex: &[u8], progress: &Progress) -> Result<Vec<u8>, Halt> {
        let failed = |why: String| {
            Halt::Unwritable(format!("{} made no PDF: {why}. {ALTERNATIVE}", self.name))
        };
        let broke = |error: io::Error| failed(cause(&error));
        let folder = tempfile::Builder::new().prefix("gramstep-").tempdir().map_err(broke)?;
        let source = folder.path().join("document.tex");
        fs::write(&source, latex).map_err(broke)?;
        let mut engine = Command::new(&self.path)
            .args(OPTIONS)
            .arg("document.tex")
            .current_dir(&folder)
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .map_err(broke)?;
        let status = loop {
            if let Some(status) = engine.try_wait().map_err(broke)? {
                break status;
            }
            if let Err(cancelled) = progress.check() {
                // It may have ended by itself meanwhile.
                engine.kill().and_then(|()| engine.wait()).ok();
                return Err(cancelled);
            }
            thread::sleep(POLL);
        };
        if !status.success() {
            let why = first_error(&source.with_extension("log"));
            return Err(failed(why.unwrap_or_else(|| format!("it ended with {status}"))));
        }
        // A document with no pages leaves no file, or an empty one.
        match fs::read(source.with_extension("pdf")) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(broke(error)),
            Ok(pdf) if !pdf.is_empty() => Ok(pdf),
            _ => Err(Halt::Unwritable("the result is empty, and a PDF needs a page".to_owned())),
        }
    }
}

/// TeX starts the line of an error with `!`. A package that is not installed is the usual one.
fn first_error(log: &Path) -> Option<String> {
    let log = fs::read(log).ok()?;
    let log = String::from_utf8_lossy(&log);
    let error = log.lines().find_map(|line| line.strip_prefix("! "))?;
    Some(error.trim_end_matches('.').to_owned())
}
