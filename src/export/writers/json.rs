//! JSON, with one value on each line.

use std::io::{self, Write};

use super::Writer;
use crate::export::Settings;
use crate::grammar::{Symbol, Symbols};
use crate::parse::{Event, Tree};
use crate::present::block::Block;
use crate::present::document::Written;
use crate::present::json::Json;
use crate::text::Charset;

pub(crate) struct JsonLines(Charset);

impl Writer for JsonLines {
    fn write(&mut self, out: &mut dyn Write, block: Block) -> Written {
        let lines = match block {
            Block::Data(Json::Lines(lines)) => lines,
            Block::Data(value) => Box::new([value].into_iter()),
            _ => return Ok(()),
        };
        for value in lines {
            self.value(out, value)?;
            out.write_all(b"\n")?;
        }
        Ok(())
    }
}

impl JsonLines {
    pub(in crate::export) fn boxed(settings: Settings) -> Box<dyn Writer> {
        Box::new(Self(settings.charset))
    }

    fn value(&self, out: &mut dyn Write, value: Json) -> io::Result<()> {
        match value {
            Json::Null => out.write_all(b"null"),
            Json::Bool(value) => write!(out, "{value}"),
            Json::Number(value) => write!(out, "{value}"),
            Json::Text(text) => self.text(out, &text),
            Json::Symbol(symbols, symbol) => {
                self.open_symbol(out, symbols, symbol)?;
                out.write_all(b"}")
            }
            Json::Tree(symbols, tree) => self.tree(out, symbols, tree),
            Json::List(items) | Json::Lines(items) => {
                out.write_all(b"[")?;
                for (index, item) in items.enumerate() {
                    if index > 0 {
                        out.write_all(b",")?;
                    }
                    self.value(out, item)?;
                }
                out.write_all(b"]")
            }
            Json::Object(fields) => self.object(out, fields),
            Json::Map(entries) => self.object(out, entries),
        }
    }

    fn object(&self, out: &mut dyn Write, fields: Vec<(&str, Json)>) -> io::Result<()> {
        out.write_all(b"{")?;
        for (index, (name, value)) in fields.into_iter().enumerate() {
            if index > 0 {
                out.write_all(b",")?;
            }
            self.text(out, name)?;
            out.write_all(b":")?;
            self.value(out, value)?;
        }
        out.write_all(b"}")
    }

    fn tree(&self, out: &mut dyn Write, symbols: &Symbols, tree: &Tree) -> io::Result<()> {
        let mut after_sibling = false;
        for event in tree.events() {
            match event {
                Event::Enter(_, node) => {
                    out.write_all(if after_sibling { b"," } else { b"" })?;
                    self.open_symbol(out, symbols, node.symbol)?;
                    out.write_all(if node.is_leaf() { b"" } else { br#","children":["# })?;
                }
                Event::Leave(_, node) => {
                    out.write_all(if node.is_leaf() { b"}" } else { b"]}" })?
                }
            }
            after_sibling = matches!(event, Event::Leave(..));
        }
        Ok(())
    }

    fn open_symbol(&self, out: &mut dyn Write, symbols: &Symbols, of: Symbol) -> io::Result<()> {
        out.write_all(if of.variable().is_some() { br#"{"v":"# } else { br#"{"t":"# })?;
        self.text(out, symbols.name(of))
    }

    /// JSON allows some characters that steer a terminal, so those are escaped too.
    fn text(&self, out: &mut dyn Write, text: &str) -> io::Result<()> {
        if text.chars().all(|c| self.0.allows(c)) {
            return Ok(serde_json::to_writer(out, text)?);
        }
        for c in serde_json::to_string(text)?.chars() {
            if self.0.allows(c) {
                write!(out, "{c}")?;
            } else {
                let mut units = [0; 2];
                c.encode_utf16(&mut units)
                    .iter()
                    .try_for_each(|unit| write!(out, "\\u{unit:04x}"))?;
            }
        }
        Ok(())
    }
}
