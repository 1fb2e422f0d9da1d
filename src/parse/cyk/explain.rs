//! Why a cell holds what it does, in sentences.

use itertools::Itertools;

use super::{Chart, Span, Split};
use crate::grammar::{Letter, RuleIndex, Symbol};
use crate::text::{Sentence, agree, all_of, number, one_of, sentence};

/// How many letters of a piece a sentence quotes before it skips to the end.
const QUOTED: usize = 8;

impl Chart {
    /// A piece of the word in quotes. The middle of a long one is left out.
    pub(crate) fn quote(&self, span: Span) -> Sentence {
        let symbols = self.grammar().symbols();
        let piece = &self.word[span.from..span.to];
        let gap = symbols.word_gap(&self.word);
        let spell =
            |letters: &[Letter]| letters.iter().map(|letter| letter.name(symbols)).join(gap);
        let most = if gap.is_empty() { 2 * QUOTED } else { QUOTED };
        let text = match piece.len() {
            length if length <= most => spell(piece),
            length => {
                format!(
                    "{}{gap}…{gap}{}",
                    spell(&piece[..most / 2]),
                    spell(&piece[length - most / 4..])
                )
            }
        };
        Sentence::quotation(&text, '"')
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
    pub(crate) fn explain_letter(&self, position: usize) -> Sentence {
        let letter = self.quote(Span { from: position, to: position + 1 });
        let rules = self.terminal_rules(position);
        match rules.len() {
            _ if self.word[position].terminal().is_none() => {
                sentence!("{letter} is not a terminal of this grammar.", letter)
            }
            0 => sentence!("No rule has {letter} alone as its body.", letter),
            n => sentence!(
                "{rules} {gives} {letter} directly.",
                rules = self.show_rules(&rules),
                gives = agree(n, "gives", "give"),
                letter
            ),
        }
    }

    /// What a split adds to its cell, with its first rule spelled out, or why it adds nothing.
    pub(crate) fn explain_split(&self, span: Span, split: &Split) -> Sentence {
        let symbols = self.grammar().symbols();
        let halves = span.halves(split.at);
        let [left, right] = halves.map(|half| self.quote(half));
        let Some((&first, others)) = split.rules.split_first() else {
            let sets = halves.map(|half| self.cell(half));
            return match sets.iter().position(Vec::is_empty) {
                Some(half) => sentence!(
                    "No variable derives {half}, so this split adds nothing.",
                    half = [left, right][half]
                ),
                None => {
                    let bodies = sets[0].iter().cartesian_product(&sets[1]);
                    let bodies = bodies.map(|(&b, &c)| symbols.show_body(&[b.into(), c.into()]));
                    sentence!(
                        "No rule has the body {bodies}, so this split adds nothing.",
                        bodies = one_of(bodies)
                    )
                }
            };
        };
        let rule = &self.grammar()[first];
        let [head, b, c] =
            [rule.head.into(), rule.body[0], rule.body[1]].map(|symbol| symbols.show(symbol));
        let also = match others.len() {
            0 => Sentence::default(),
            1..=3 => {
                sentence!(
                    " {rules} {fit} too.",
                    rules = self.show_rules(others),
                    fit = agree(others.len(), "fits", "fit")
                )
            }
            n => sentence!(" {others} other rules fit too.", others = number(n)),
        };
        sentence!(
            "{head} is here by {rule}: {b} derives {left} and {c} derives {right}.{also}",
            head,
            rule = symbols.show_rule(rule),
            b,
            left,
            c,
            right,
            also
        )
    }

    fn show_rules(&self, indices: &[RuleIndex]) -> Sentence {
        let grammar = self.grammar();
        all_of(indices.iter().map(|&index| grammar.symbols().show_rule(&grammar[index])))
    }
}
