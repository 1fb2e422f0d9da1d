//! Graphviz: one graph, with a cluster for each tree of the document.

use std::io::Write;

use super::{Writer, caption, label, with_references};
use crate::export::Settings;
use crate::grammar::{Symbol, Symbols};
use crate::parse::{Event, Tree};
use crate::present::block::Block;
use crate::present::document::Written;
use crate::text::Charset;

const OPENING: &str = r#"digraph trees {
  graph [ordering=out, nodesep=0.25, ranksep=0.3, pencolor=transparent, fontname="Helvetica"];
  node [shape=plaintext, width=0.3, height=0.3, margin="0.08,0.03", fontname="Times-Italic", fontsize=16];
  edge [arrowhead=none];
"#;
const TERMINAL: &str =
    r##", shape=box, style="rounded,filled", color="#dde6f3", fontname="Courier-Bold""##;

pub(crate) struct Dot {
    charset: Charset,
    /// How many nodes have names.
    nodes: usize,
    /// A verdict that no tree has followed yet. If none does, it is drawn by itself.
    verdict: Option<String>,
}

impl Writer for Dot {
    fn open(&mut self, out: &mut dyn Write, _: Option<&str>) -> Written {
        Ok(out.write_all(OPENING.as_bytes())?)
    }

    fn write(&mut self, out: &mut dyn Write, block: Block) -> Written {
        match block {
            Block::Verdict(_, text) => {
                self.lone_verdict(out)?;
                self.verdict = Some(text.to_string());
            }
            Block::Trees(symbols, trees) => {
                self.verdict = None;
                for (index, tree) in trees.iter().enumerate() {
                    let caption = caption(index, trees.len()).unwrap_or_default();
                    writeln!(out, "  subgraph cluster_{} {{", self.nodes)?;
                    writeln!(out, "    label={};", self.quoted(&caption))?;
                    self.tree(out, symbols, tree)?;
                    writeln!(out, "  }}")?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, out: &mut dyn Write) -> Written {
        self.lone_verdict(out)?;
        Ok(writeln!(out, "}}")?)
    }
}

impl Dot {
    pub(in crate::export) fn boxed(settings: Settings) -> Box<dyn Writer> {
        Box::new(Self { charset: settings.charset, nodes: 0, verdict: None })
    }

    fn lone_verdict(&mut self, out: &mut dyn Write) -> Written {
        if let Some(text) = self.verdict.take() {
            let text: String = text.chars().take(500).collect();
            self.node(out, &text, r#", fontname="Helvetica""#, None)?;
        }
        Ok(())
    }

    fn tree(&mut self, out: &mut dyn Write, symbols: &Symbols, tree: &Tree) -> Written {
        let mut path = Vec::new();
        for event in tree.events() {
            let Event::Enter(_, node) = event else {
                path.pop();
                continue;
            };
            let look = if matches!(node.symbol, Symbol::Terminal(_)) { TERMINAL } else { "" };
            let parent = path.last().copied();
            let own = self.nodes;
            self.node(out, &label(&symbols.show(node.symbol)), look, parent)?;
            if node.is_empty_rule() {
                self.node(out, "ε", "", Some(own))?;
            }
            path.push(own);
        }
        Ok(())
    }

    fn node(
        &mut self,
        out: &mut dyn Write,
        text: &str,
        look: &str,
        parent: Option<usize>,
    ) -> Written {
        let own = self.nodes;
        self.nodes += 1;
        writeln!(out, "    n{own} [label={}{look}];", self.quoted(text))?;
        Ok(parent.map_or(Ok(()), |parent| writeln!(out, "    n{parent} -> n{own};"))?)
    }

    /// dot reads both backslashes and XML's references in a label.
    fn quoted(&self, text: &str) -> String {
        let text = Charset::Unicode.clean(text).replace('\\', r"\\").replace('"', "\\\"");
        format!("\"{}\"", with_references(&text.replace('&', "&amp;"), self.charset))
    }
}
