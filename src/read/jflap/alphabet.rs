//! The symbols that a file of JFLAP 8 declares. It saves a string of them with nothing between.

use roxmltree::Node;
use rustc_hash::FxHashSet;

use super::xml;
use crate::read::Diagnostic;

/// The most bytes in a declared symbol. It keeps splitting linear in the file.
const LONGEST: usize = 100;

#[derive(Default)]
pub(super) struct Alphabet {
    symbols: FxHashSet<String>,
    /// The bytes in the longest symbol.
    longest: usize,
}

impl Alphabet {
    /// The symbols of some components of a definition.
    pub(super) fn of(definition: Node, components: &[&'static str]) -> Result<Self, Diagnostic> {
        let mut alphabet = Self::default();
        for node in components.iter().flat_map(|it| xml::members(definition, it, "symbol")) {
            let symbol = xml::content(node);
            if symbol.len() > LONGEST {
                let error = format!("this symbol is longer than the limit of {LONGEST} bytes");
                return Err(Diagnostic::new(error).at(node.range()));
            }
            alphabet.longest = alphabet.longest.max(symbol.len());
            alphabet.symbols.insert(symbol);
        }
        Ok(alphabet)
    }

    pub(super) fn contains(&self, symbol: &str) -> bool {
        self.symbols.contains(symbol)
    }

    /// Whether some symbol has several characters.
    pub(super) fn has_words(&self) -> bool {
        self.symbols.iter().any(|symbol| symbol.chars().nth(1).is_some())
    }

    /// Splits a string as JFLAP does: with the fewest characters that are in no declared symbol,
    /// and then into the fewest symbols. With `a`, `ab` and `bc`, the string `abc` is `a bc`.
    pub(super) fn split<'t>(&self, text: &'t str) -> Vec<&'t str> {
        // The best split of the text from each byte on, which is found from the end backwards.
        let mut best = vec![Split::default(); text.len() + 1];
        for (start, first) in text.char_indices().rev() {
            let single = start + first.len_utf8();
            let ends = single..=text.len().min(start + self.longest).max(single);
            let splits = ends.rev().filter_map(|end| {
                let is_declared = self.contains(text.get(start..end)?);
                (is_declared || end == single).then(|| Split {
                    undeclared: best[end].undeclared + usize::from(!is_declared),
                    symbols: best[end].symbols + 1,
                    first_end: end,
                })
            });
            best[start] = splits.min_by_key(|it| (it.undeclared, it.symbols)).unwrap_or_default();
        }
        let mut symbols = Vec::new();
        let mut start = 0;
        while start < text.len() {
            let end = best[start].first_end;
            symbols.push(&text[start..end]);
            start = end;
        }
        symbols
    }
}

#[derive(Clone, Copy, Default)]
struct Split {
    undeclared: usize,
    symbols: usize,
    /// Where the first symbol ends.
    first_end: usize,
}
