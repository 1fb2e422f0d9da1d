//! Where results go, and in what format.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::ColorChoice;
use itertools::Itertools;

use super::Failure;
use super::console::Console;
use super::options::one_of;
use super::watch::{Gauge, gauged};
use crate::export::{Buffer, Format, Printer, Promise, Settings};
use crate::files::{Engine, cause, is_same_file, write_atomically};
use crate::present;
use crate::present::report::Proofs;
use crate::present::{Content, Document};

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Writing {
    /// The format of the result [default: by the name of -o, or text]
    #[arg(long, value_name = "NAME", hide_possible_values = true)]
    #[arg(value_parser = one_of(Format::ALL.map(|format| (format.name(), format))))]
    format: Option<Format>,
    /// Write to a file, which is replaced only once the result is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// LaTeX or beamer as a whole document, not a fragment
    #[arg(long)]
    standalone: bool,
}

impl Writing {
    pub(super) fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != "-")
    }

    pub(super) fn format(&self) -> Format {
        let by_name = self.file().and_then(|path| Promise::of(path).format());
        match by_name {
            // Neither of these may hold LaTeX's source, whatever `--standalone` implies.
            Some(Format::Html | Format::Pdf) => self.format.or(by_name),
            _ => self.format.or(self.standalone.then_some(Format::Latex)).or(by_name),
        }
        .unwrap_or_default()
    }

    /// Whether the result is a PDF. A name that says so has any LaTeX typeset, slides too.
    fn is_typeset(&self) -> bool {
        let is_named_pdf = self.file().map(Promise::of) == Some(Promise::Format(Format::Pdf));
        self.format() == Format::Pdf || is_named_pdf && self.format().is_latex()
    }

    /// Only `--format` can put text under the name of another kind of text.
    fn can_honour(&self, path: &Path) -> bool {
        match Promise::of(path) {
            Promise::Format(Format::Pdf) => self.is_typeset(),
            Promise::Nothing | Promise::Format(_) => true,
            Promise::OtherText => self.format.is_some(),
            Promise::Binary => false,
        }
    }

    /// Refuses a format that does not suit the result of `command`, before any work is done.
    pub(super) fn open<'a>(
        &'a self,
        command: &str,
        content: Content,
        console: &'a Console,
    ) -> Result<Output<'a>, String> {
        let format = self.format();
        let formats = content.formats();
        if let Some(path) = self.file().filter(|path| !self.can_honour(path)) {
            if Promise::of(path).format().is_some() {
                return Err(format!("{} can't hold {}", path.display(), format.name()));
            }
            let extensions = formats.iter().map(|format| format!(".{}", format.extension()));
            return Err(format!(
                "`{command}` writes {} files, and not .{}",
                in_full(extensions.unique().collect(), "and"),
                path.extension().unwrap_or_default().display()
            ));
        }
        if !formats.contains(&format) {
            let names = in_full(formats.iter().map(|it| it.name().to_owned()).collect(), "or");
            return Err(format!("`{command}` writes {names}, and not {}", format.name()));
        }
        if self.standalone && !format.is_latex() && format != Format::Pdf {
            return Err(format!("--standalone is for latex and beamer, and not {}", format.name()));
        }
        let file = self.file();
        let is_on_screen = file.is_none() && io::stdout().is_terminal();
        if is_on_screen && self.is_typeset() {
            return Err("a terminal can't show a PDF. Name a file with -o".to_owned());
        }
        let engine = self.is_typeset().then(Engine::find).transpose()?;
        // The other formats are files, which are UTF-8 in any locale.
        let follows_locale = is_on_screen || file.is_none() && format == Format::Text;
        let settings = Settings {
            charset: if follows_locale { console.charset } else { console.file_charset },
            standalone: self.standalone || engine.is_some(),
            colour: console.color == ColorChoice::Always || file.is_none() && console.has_colour(),
        };
        Ok(Output { format, file, settings, engine, is_on_screen, console })
    }
}

/// `a, b or c`, with nothing left out however many there are.
fn in_full(mut items: Vec<String>, conjunction: &str) -> String {
    let last = items.pop().unwrap_or_default();
    format!("{} {conjunction} {last}", items.join(", "))
}

pub(super) struct Output<'a> {
    pub(super) format: Format,
    file: Option<&'a Path>,
    settings: Settings,
    /// What makes a PDF of the printed LaTeX, if that is wanted.
    engine: Option<Engine>,
    is_on_screen: bool,
    console: &'a Console,
}

impl Output<'_> {
    /// Whether the user sees the result's sentences, so that a note would only repeat them.
    pub(super) fn shows_sentences(&self) -> bool {
        self.is_on_screen && self.format.has_prose()
    }

    /// Proofs are in every export, and in the plain text of a terminal or a pipe when asked for.
    pub(super) fn proofs(&self, is_asked: bool) -> Proofs {
        let is_export = self.file.is_some() || self.format != Format::Text;
        if is_asked || is_export { Proofs::Shown } else { Proofs::Omitted }
    }

    /// Refuses to replace a file that the result is made from.
    pub(super) fn spare<'p>(
        &self,
        inputs: impl IntoIterator<Item = &'p PathBuf>,
    ) -> Result<(), String> {
        let Some(file) = self.file else { return Ok(()) };
        // Standard input may be redirected from the file.
        let behind =
            |input: &'p PathBuf| if input == "-" { Path::new("/dev/stdin") } else { input };
        if inputs.into_iter().any(|input| is_same_file(file, behind(input))) {
            return Err(refusal(file, "is an input of this command"));
        }
        Ok(())
    }

    pub(super) fn print(&self, document: &Document) -> Result<(), Failure> {
        self.print_with(|printer| Ok(printer.print(document)?))
    }

    /// A closed pipe ends the printing, and is no failure.
    pub(super) fn print_with(
        &self,
        print: impl FnOnce(&mut Printer) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let print_to = |out: &mut dyn Write| {
            let mut printer = Printer::new(out, self.format, self.settings);
            print(&mut printer)?;
            Ok(printer.finish()?)
        };
        if self.file.is_none() && self.engine.is_none() {
            return to_stdout(self.console, print_to);
        }
        let mut buffer = Buffer::default();
        print_to(&mut buffer)?;
        let bytes = match &self.engine {
            Some(engine) => gauged("Typesetting", Gauge::Time, |watch| {
                engine.typeset(&buffer.0, &watch.progress)
            })?,
            None => buffer.0,
        };
        let Some(path) = self.file else {
            return to_stdout(self.console, |out| Ok(out.write_all(&bytes)?));
        };
        write_atomically(path, &bytes)
            .map_err(|error| format!("can't write {}: {}", path.display(), cause(&error)).into())
    }
}

/// Why the file of `-o` is not replaced.
pub(super) fn refusal(file: &Path, why: &str) -> String {
    format!("{} {why}, so it was not replaced. Name another file with -o", file.display())
}

pub(super) fn to_stdout(
    console: &Console,
    write: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    // Results have colours only where they are wanted, so there are none to strip.
    let mut out = BufWriter::with_capacity(1 << 16, anstream::AutoStream::always(io::stdout()));
    match write(&mut out).and_then(|()| Ok(out.flush()?)) {
        Err(Failure::ClosedPipe) => {
            console.hush();
            Ok(())
        }
        written => written,
    }
}

impl From<present::Error> for Failure {
    fn from(error: present::Error) -> Self {
        match error {
            present::Error::Refused(reason) => Self::Message(reason),
            present::Error::Io(error) => error.into(),
        }
    }
}

/// An error in writing the result.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("can't write the result: {}", cause(&error))),
        }
    }
}
