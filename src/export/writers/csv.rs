//! CSV: the tables and charts of a document, with an empty line between them.

use std::io::{self, Write};

use super::Writer;
use crate::export::Settings;
use crate::export::block::Block;
use crate::export::document::Written;
use crate::text::Charset;

pub(crate) struct Csv {
    charset: Charset,
    started: bool,
}

impl Writer for Csv {
    fn write(&mut self, out: &mut dyn Write, block: Block) -> Written {
        if matches!(block, Block::TableStart(_) | Block::Chart(_))
            && std::mem::replace(&mut self.started, true)
        {
            writeln!(out)?;
        }
        match block {
            Block::TableStart(columns) => {
                self.record(out, columns.iter().map(|c| c.name.to_lowercase().replace(' ', "_")))
            }
            Block::Row(row) => self.record(out, row.fields),
            Block::Chart(grid) => grid.rows.iter().try_for_each(|row| {
                self.record(out, row.iter().map(|cell| cell.text(grid.symbols)))
            }),
            _ => Ok(()),
        }
    }
}

impl Csv {
    pub(in crate::export) fn boxed(settings: Settings) -> Box<dyn Writer> {
        Box::new(Self { charset: settings.charset, started: false })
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
    let guard = |piece: &str| match piece.trim_start_matches([' ', '"']).chars().next() {
        Some('=' | '+' | '-' | '@') => format!("'{piece}"),
        _ => piece.to_owned(),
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
