//! CSV: the tables and charts of a document, with an empty line between them.

use std::io::{self, Write};

use super::Writer;
use super::grid::Grid;
use crate::export::Settings;
use crate::present::block::Block;
use crate::present::document::Written;
use crate::present::table::{Cell, Column, Style};
use crate::text::Charset;

pub(crate) struct Csv {
    charset: Charset,
    started: bool,
}

impl Writer for Csv {
    fn open_records(&mut self, out: &mut dyn Write, columns: &[Column]) -> Written {
        self.separate(out)?;
        self.record(
            out,
            columns.iter().map(|it| it.heading.text().to_lowercase().replace(' ', "_")),
        )
    }

    fn write(&mut self, out: &mut dyn Write, block: Block) -> Written {
        let Block::Table(table) = block else { return Ok(()) };
        match table.style() {
            Style::Records(_) | Style::Aligned => (0..table.rows()).try_for_each(|row| {
                self.record(out, table.row(row).map(|cell| cell.text().into_owned()))
            }),
            Style::Grid(_) | Style::Sparse => {
                self.separate(out)?;
                let rows = Grid::new(table).rows;
                rows.iter().try_for_each(|row| self.record(out, row.iter().map(Cell::text)))
            }
            Style::Facts => Ok(()),
        }
    }
}

impl Csv {
    pub(in crate::export) fn boxed(settings: Settings) -> Box<dyn Writer> {
        Box::new(Self { charset: settings.charset, started: false })
    }

    /// Leaves an empty line after what came before.
    fn separate(&mut self, out: &mut dyn Write) -> Written {
        if std::mem::replace(&mut self.started, true) {
            writeln!(out)?;
        }
        Ok(())
    }

    fn record(
        &self,
        out: &mut dyn Write,
        fields: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Written {
        // The crate's writer flushes what it writes to, which would be a system call for each row.
        let mut line = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
        let fields = fields.into_iter().map(|field| inert(&self.charset.clean(field.as_ref())));
        line.write_record(fields).map_err(io::Error::from)?;
        Ok(out.write_all(&line.into_inner().map_err(|error| error.into_error())?)?)
    }
}

/// A field that no spreadsheet takes for a formula: an apostrophe in front marks it as text.
///
/// Some spreadsheets split at `;` instead of `,`, so a field may begin after any `;` too.
fn inert(field: &str) -> String {
    let guard = |part: &str| match part.trim_start_matches([' ', '"']).chars().next() {
        Some('=' | '+' | '-' | '@') => format!("'{part}"),
        _ => part.to_owned(),
    };
    field.split_inclusive(';').map(guard).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_become_text() {
        let fields = ["=1+1", " @x", "-", "a+b", "a;=b"].map(inert);
        assert_eq!(fields, ["'=1+1", "' @x", "'-", "a+b", "a;'=b"]);
    }
}
