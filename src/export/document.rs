//! A result that can be written in several formats, and the printer that writes it.

use std::io::{self, Write};

use super::block::{Block, Column, Context, Voice};
use super::format::Takes;
use super::json::Json;
use super::writers::Writer;
use super::{Content, Format};
use crate::grammar::Grammar;
use crate::text::Charset;

/// How a format is written.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) charset: Charset,
    /// Whether LaTeX is a whole document.
    pub(crate) standalone: bool,
    /// Whether text has a terminal's colours.
    pub(crate) colour: bool,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    /// The format can't hold the document, for this reason.
    #[error("{0}")]
    Refused(String),
    #[error(transparent)]
    Io(#[from] io::Error),
}

pub(super) type Written = Result<(), Error>;
type Describe<'a> = Box<dyn Fn(&mut Printer) -> Written + 'a>;

/// The description of a result. It costs nothing until it is written.
pub(crate) struct Document<'a> {
    content: Content,
    context: Context,
    describe: Describe<'a>,
    data: Box<dyn Fn() -> Json<'a> + 'a>,
}

impl<'a> Document<'a> {
    pub(super) fn new(
        content: Content,
        describe: impl Fn(&mut Printer) -> Written + 'a,
        data: impl Fn() -> Json<'a> + 'a,
    ) -> Self {
        let context = Context::default();
        Self { content, context, describe: Box::new(describe), data: Box::new(data) }
    }

    /// Its sentences name the symbols of this grammar.
    pub(super) fn about(mut self, grammar: &Grammar) -> Self {
        self.context.symbols = grammar.symbols().clone();
        self
    }

    /// Its text reads back as a grammar: all but the rules of its subject are comments.
    pub(super) fn grammar_file(mut self) -> Self {
        self.context.voice = Voice::GrammarFile;
        self
    }

    /// Its text is only for reading, and has no comment signs.
    pub(crate) fn for_reading(mut self) -> Self {
        self.context.voice = Voice::Plain;
        self
    }

    /// The formats that suit it.
    pub(crate) fn formats(&self) -> Vec<Format> {
        self.content.formats()
    }

    /// The whole of a file, or why the format can't hold the document.
    pub(crate) fn render(&self, format: Format, settings: &Settings) -> Result<String, String> {
        let mut buffer = Buffer::default();
        let mut printer = Printer::new(&mut buffer, format, *settings);
        printer.print(self).and_then(|()| printer.finish()).map_err(|error| error.to_string())?;
        String::from_utf8(buffer.0).map_err(|error| error.to_string())
    }
}

/// Writes documents one after another, as one file.
pub(crate) struct Printer<'a> {
    out: &'a mut dyn Write,
    format: Format,
    writer: Box<dyn Writer>,
    /// Nothing is written before the first block, so that a refusal leaves no half of a file.
    opened: bool,
    /// The columns of the table that is being written.
    table: Option<&'static [Column]>,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(out: &'a mut dyn Write, format: Format, settings: Settings) -> Self {
        Self { out, format, writer: format.writer(settings), opened: false, table: None }
    }

    pub(crate) fn format(&self) -> Format {
        self.format
    }

    pub(crate) fn print(&mut self, document: &Document) -> Written {
        self.writer.begin(&document.context);
        match self.format.takes() {
            Takes::Data => self.put(Block::Data((document.data)())),
            Takes::Everything | Takes::Only(_) => (document.describe)(self),
        }
    }

    /// Sends on what has been printed so far.
    pub(crate) fn flush(&mut self) -> Written {
        Ok(self.out.flush()?)
    }

    pub(crate) fn finish(mut self) -> Written {
        self.enter(None)?;
        self.writer.close(self.out)?;
        self.flush()
    }

    pub(super) fn put(&mut self, block: Block) -> Written {
        self.enter(if let Block::Row(row) = &block { Some(row.columns) } else { None })?;
        self.writer.write(self.out, block)
    }

    /// A paragraph of these sentences, if there are any.
    pub(super) fn say(&mut self, sentences: impl IntoIterator<Item = impl AsRef<str>>) -> Written {
        let sentences: Vec<_> = sentences.into_iter().collect();
        match sentences.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(" ").as_str() {
            "" => Ok(()),
            text => self.put(Block::Paragraph(text)),
        }
    }

    /// Moves into a table with these columns, or out of any.
    fn enter(&mut self, table: Option<&'static [Column]>) -> Written {
        if !std::mem::replace(&mut self.opened, true) {
            self.writer.open(self.out)?;
        }
        if table != self.table {
            let end = std::mem::replace(&mut self.table, table).map(|_| Block::TableEnd);
            for block in end.into_iter().chain(table.map(Block::TableStart)) {
                self.writer.write(self.out, block)?;
            }
        }
        Ok(())
    }
}

/// Output that is held in memory until it is whole.
#[derive(Debug, Default)]
pub(crate) struct Buffer(pub(crate) Vec<u8>);

impl Buffer {
    const LIMIT_GIB: usize = 1;
}

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > Self::LIMIT_GIB << 30 {
            return Err(io::Error::other(format!(
                "the limit for a file is {} GiB. Standard output has no limit",
                Self::LIMIT_GIB
            )));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
