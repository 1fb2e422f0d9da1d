//! A dotted rule, which the books call an item.

use super::{Grammar, RuleIndex, Symbol};
use crate::text::Sentence;

/// A place in a rule's body. In `A → a·Bc` the dot is at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item {
    pub(crate) rule: RuleIndex,
    dot: u32,
}

impl Item {
    pub(crate) const fn new(rule: RuleIndex, dot: usize) -> Self {
        Self { rule, dot: dot as u32 }
    }

    pub(crate) fn dot(self) -> usize {
        self.dot as usize
    }

    /// The item with its dot one symbol further on.
    pub(crate) fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }

    /// The item with its dot one symbol further back, unless it is at the beginning.
    pub(crate) fn retreated(self) -> Option<Self> {
        Some(Self { dot: self.dot.checked_sub(1)?, ..self })
    }
}

impl Grammar {
    /// Every item that has a symbol after its dot, with that symbol, in the order of the rules.
    pub(crate) fn items(&self) -> impl Iterator<Item = (Item, Symbol)> {
        self.indexed_rules().flat_map(|(index, rule)| {
            rule.body.iter().enumerate().map(move |(dot, &symbol)| (Item::new(index, dot), symbol))
        })
    }

    pub(crate) fn before(&self, item: Item) -> &[Symbol] {
        &self[item.rule].body[..item.dot()]
    }

    pub(crate) fn after(&self, item: Item) -> &[Symbol] {
        &self[item.rule].body[item.dot()..]
    }

    /// The symbol just after the dot. A *finished* item has none.
    #[inline]
    pub(crate) fn next_symbol(&self, item: Item) -> Option<Symbol> {
        self[item.rule].body.get(item.dot()).copied()
    }

    /// `S → a·Sb`, `E → E · + T` or `A → ·`.
    pub(crate) fn show_item(&self, item: Item) -> Sentence {
        let symbols = self.symbols();
        let side = |side: &[Symbol]| (!side.is_empty()).then(|| symbols.show_body(side));
        let parts = [side(self.before(item)), Some("·".into()), side(self.after(item))];
        let body = Sentence::join(parts.into_iter().flatten(), symbols.gap());
        Sentence::from(symbols.show(self[item.rule].head)) + " → " + body
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    #[test]
    fn the_dot_is_spaced_as_the_symbols_are() {
        let shown = |text, dot| grammar(text).show_item(Item::new(RuleIndex::new(0), dot));
        let items = [shown("S -> a S b", 1), shown("S -> if S", 2), shown("S -> ε", 0)];
        assert_eq!(items, ["S → a·Sb", "S → if S ·", "S → ·"]);
    }
}
