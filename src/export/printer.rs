//! Writing documents in one format.

use std::io::{self, Write};

use super::Format;
use super::format::Takes;
use super::writers::Writer;
use crate::present::block::Block;
use crate::present::document::{Sink, Written};
use crate::present::table::Column;
use crate::present::{Document, Error};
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

impl Document<'_> {
    /// The formats that suit it.
    pub(crate) fn formats(&self) -> Vec<Format> {
        self.content().formats()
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
    /// The headings of the records that were written last. More with the same headings join them.
    open_records: Vec<String>,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(out: &'a mut dyn Write, format: Format, settings: Settings) -> Self {
        Self {
            out,
            format,
            writer: format.writer(settings),
            opened: false,
            open_records: Vec::new(),
        }
    }

    pub(crate) fn print(&mut self, document: &Document) -> Written {
        self.writer.begin(document.context());
        match self.format.takes() {
            Takes::Data => self.put(Block::Data(document.data())),
            Takes::Slides => document.build_up(self),
            Takes::Everything | Takes::Only(_) => document.describe(self),
        }
    }

    /// Sends on what has been printed so far.
    pub(crate) fn flush(&mut self) -> Written {
        Ok(self.out.flush()?)
    }

    pub(crate) fn finish(mut self) -> Written {
        self.open(None)?;
        self.enter(&[])?;
        self.writer.close(self.out)?;
        self.flush()
    }

    fn open(&mut self, title: Option<&str>) -> Written {
        if !std::mem::replace(&mut self.opened, true) {
            self.writer.open(self.out, title)?;
        }
        Ok(())
    }

    /// Moves into records with these columns, or with none out of any.
    fn enter(&mut self, columns: &[Column]) -> Written {
        let headings = || columns.iter().map(|column| column.heading.text());
        if headings().eq(self.open_records.iter().map(String::as_str)) {
            return Ok(());
        }
        if !self.open_records.is_empty() {
            self.writer.close_records(self.out)?;
        }
        if !columns.is_empty() {
            self.writer.open_records(self.out, columns)?;
        }
        self.open_records = headings().map(String::from).collect();
        Ok(())
    }
}

impl Sink for Printer<'_> {
    fn put(&mut self, block: Block) -> Written {
        self.open(if let Block::Title(title) = block { Some(title) } else { None })?;
        match block {
            Block::Table(table) if table.rows() == 0 => return Ok(()),
            Block::Table(table) if block.is_records() => self.enter(table.columns())?,
            _ => self.enter(&[])?,
        }
        self.writer.write(self.out, block)
    }

    fn admit_chart(&self, length: usize) -> Written {
        self.format.admit_chart(length).map_err(Error::Refused)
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
