//! One writer for each format. A writer passes over the blocks that its format has no place for.

mod csv;
mod dot;
mod grid;
mod html;
mod jflap;
mod json;
mod latex;
mod markdown;
mod text;

use std::borrow::Cow;
use std::io::Write;

pub(super) use self::csv::Csv;
pub(super) use self::dot::Dot;
pub(super) use self::html::Html;
pub(super) use self::jflap::Jflap;
pub(super) use self::json::JsonLines;
pub(super) use self::latex::Latex;
pub(super) use self::markdown::Markdown;
pub(super) use self::text::Text;
use crate::present::block::{Block, Context};
use crate::present::document::Written;
use crate::present::table::Column;
use crate::text::{Charset, truncate};

pub(super) trait Writer {
    /// Comes before the first block. If that is a title, it is the title of the file.
    fn open(&mut self, _out: &mut dyn Write, _title: Option<&str>) -> Written {
        Ok(())
    }

    /// Comes before the blocks of each document.
    fn begin(&mut self, _context: &Context) {}

    fn write(&mut self, out: &mut dyn Write, block: Block) -> Written;

    /// Comes before a run of records, which may be spread over many blocks and documents.
    fn open_records(&mut self, _out: &mut dyn Write, _columns: &[Column]) -> Written {
        Ok(())
    }

    fn close_records(&mut self, _out: &mut dyn Write) -> Written {
        Ok(())
    }

    fn close(&mut self, _out: &mut dyn Write) -> Written {
        Ok(())
    }
}

/// What is written over a tree, when there are several.
fn caption(index: usize, trees: usize) -> Option<String> {
    (trees > 1).then(|| format!("Tree {}", index + 1))
}

/// A name cut to a length that dot and TeX can still lay out.
fn label(name: &str) -> Cow<'_, str> {
    truncate(name, 60)
}

/// Text with XML's character references for what the charset lacks.
fn with_references(text: &str, charset: Charset) -> String {
    let spell = |c: char| match c.is_ascii() || charset.allows(c) {
        true => c.to_string(),
        false => format!("&#{};", u32::from(c)),
    };
    text.chars().map(spell).collect()
}
