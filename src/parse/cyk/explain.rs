//! Why a cell holds what it does, in sentences.

use itertools::Itertools;

use super::{Chart, Span, Split};
use crate::grammar::{Letter, RuleIndex, Symbol};
use crate::text::{agree, all_of, number, one_of};

/// How many letters of a piece a sentence quotes before it skips to the end.
const QUOTED: usize = 8;

impl Chart {
    /// A piece of the word in quotes. The middle of a long one is left out.
    pub(crate) fn quote(&self, span: Span) -> String {
        let symbols = self.grammar().symbols();
        let piece = &self.word[span.from..span.to];
        let gap = symbols.word_gap(&self.word);
        let spell =
            |letters: &[Letter]| letters.iter().map(|letter| letter.name(symbols)).join(gap);
        let most = if gap.is_empty() { 2 * QUOTED } else { QUOTED };
        match piece.len() {
            length if length <= most => format!("\"{}\"", spell(piece)),
            length => format!(
                "\"{}{gap}…{gap}{}\"",
                spell(&piece[..most / 2]),
                spell(&piece[length - most / 4..])
            ),
        }
    }

    /// The rules `A → a` for the letter at a position, as indices in the charted grammar.
    pub(crate) fn terminal_rules(&self, position: usize) -> Vec<RuleIndex> {
        let grammar = self.grammar();
        let terminal = self.word[position].terminal().map(Symbol::from);
        let heads = self.cell(Span { from: position, to: position + 1 });
        let rules = heads.into_iter().flat_map(|head| grammar.indices_of(head));
        rules.filter(|&index| *grammar[index].body == *terminal.as_slice()).collect()
    }

    /// Why the cell of one letter holds what it does.
    pub(crate) fn explain_letter(&self, position: usize) -> String {
        let letter = self.quote(Span { from: position, to: position + 1 });
        let rules = self.terminal_rules(position);
        match rules.len() {
            _ if self.word[position].terminal().is_none() => {
                format!("{letter} is not a terminal of this grammar.")
            }
            0 => format!("No rule has {letter} alone as its body."),
            n => format!(
                "{} {} {letter} directly.",
                self.show_rules(&rules),
                agree(n, "gives", "give")
            ),
        }
    }

    /// What a split adds to its cell, with its first rule spelled out, or why it adds nothing.
    pub(crate) fn explain_split(&self, span: Span, split: &Split) -> String {
        let symbols = self.grammar().symbols();
        let halves = span.halves(split.at);
        let [left, right] = halves.map(|half| self.quote(half));
        let Some((&first, others)) = split.rules.split_first() else {
            let sets = halves.map(|half| self.cell(half));
            return match sets.iter().position(Vec::is_empty) {
                Some(half) => format!(
                    "No variable derives {}, so this split adds nothing.",
                    [left, right][half]
                ),
                None => {
                    let bodies = sets[0].iter().cartesian_product(&sets[1]);
                    let bodies = bodies.map(|(&b, &c)| {
                        std::fmt::from_fn(move |f| {
                            f.write_str(&symbols.show_body(&[b.into(), c.into()]))
                        })
                    });
                    format!("No rule has the body {}, so this split adds nothing.", one_of(bodies))
                }
            };
        };
        let rule = &self.grammar()[first];
        let [head, b, c] =
            [rule.head.into(), rule.body[0], rule.body[1]].map(|symbol| symbols.show(symbol));
        let also = match others.len() {
            0 => String::new(),
            1..=3 => {
                format!(" {} {} too.", self.show_rules(others), agree(others.len(), "fits", "fit"))
            }
            n => format!(" {} other rules fit too.", number(n)),
        };
        format!(
            "{head} is here by {}: {b} derives {left} and {c} derives {right}.{also}",
            symbols.show_rule(rule)
        )
    }

    fn show_rules(&self, indices: &[RuleIndex]) -> String {
        let grammar = self.grammar();
        all_of(indices.iter().map(|&index| grammar.symbols().show_rule(&grammar[index])))
    }
}
