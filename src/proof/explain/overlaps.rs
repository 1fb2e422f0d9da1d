//! Why no two rules share a word, and no word can be cut in two places.

use itertools::Itertools;

use super::SPELLED_OUT;
use crate::analysis::{FirstFollow, Shortest};
use crate::grammar::{Grammar, Item, RuleIndex, Symbol, Terminal};
use crate::proof::Proof;
use crate::proof::certificate::{Count, Overlap, Overlaps};
use crate::text::{Sentence, count, number, sentence};
use crate::work::{Halt, Progress};

const BY_AUTOMATA: &str = "finite automata that accept all their words, and more, already show it";

pub(super) fn explain(
    grammar: &Grammar,
    overlaps: &Overlaps,
    progress: &Progress,
) -> Result<Proof, Halt> {
    let sets = FirstFollow::new(grammar, progress)?;
    let writer = Writer { grammar, overlaps, sets, shortest: grammar.shortest() };
    let mut steps = vec![Sentence::from(
        "Two trees of one word would part at a variable that uses two different rules for the same \
         piece, or at a rule that cuts its piece in two different ways.",
    )];
    steps.extend(
        grammar.by_head().flat_map(|rules| writer.rules_apart(grammar.indices_of(rules[0].head))),
    );
    steps.extend(grammar.indexed_rules().filter_map(|(index, _)| writer.cuts(index)));
    steps.push(
        "A rule with at most one variable has its cuts fixed by its terminals. So two trees can \
         part nowhere, and each word has one."
            .into(),
    );
    let gist = "no two rules share a word, and no word can be cut in two ways".into();
    Ok(Proof::new("overlaps", gist, steps))
}

struct Writer<'a> {
    grammar: &'a Grammar,
    overlaps: &'a Overlaps,
    sets: FirstFollow,
    shortest: Shortest,
}

impl Writer<'_> {
    /// Of the rules of one variable, the pairs that can begin alike get a reason each.
    fn rules_apart(&self, rules: impl Iterator<Item = RuleIndex>) -> Vec<Sentence> {
        let grammar = self.grammar;
        let rules = rules.map(|it| (it, self.sets.first_of(&grammar[it].body))).collect_vec();
        let [(first, _), _, ..] = rules[..] else { return Vec::new() };
        let pairs = rules.iter().array_combinations().filter(|[(a, one), (b, other)]| {
            !one.is_disjoint(other)
                || [a, b].iter().all(|it| self.sets.is_nullable(&grammar[**it].body))
        });
        let alike = pairs.map(|[a, b]| [a.0, b.0]).collect_vec();
        let mut steps = alike.iter().take(SPELLED_OUT).map(|&pair| self.apart(pair)).collect_vec();
        let head = grammar.symbols().show(grammar[first].head);
        if alike.len() > SPELLED_OUT {
            let more = count(alike.len() - SPELLED_OUT, "more pair");
            steps.push(sentence!("The like holds for {more} of rules of {head}.", more, head));
        }
        if alike.len() < rules.len() * (rules.len() - 1) / 2 {
            let other = if alike.is_empty() { "" } else { "other " };
            steps.push(sentence!(
                "No {other}two rules of {head} share a word, since their words never begin alike.",
                other,
                head
            ));
        }
        steps
    }

    fn apart(&self, [a, b]: [RuleIndex; 2]) -> Sentence {
        let symbols = self.grammar.symbols();
        let rules = [a, b].map(|rule| &self.grammar[rule]);
        let [short, long] = match rules.map(|rule| self.shortest.length_of(&rule.body)) {
            [first, second] if first <= second => [rules[0], rules[1]],
            _ => [rules[1], rules[0]],
        };
        let ends = rules.map(|rule| rule.body.last().and_then(|symbol| symbol.terminal()));
        let reason = if let Some(counted) = self.overlaps.counts.get(&Overlap::Shared(a, b)) {
            let [first, second] = rules.map(|rule| range(counted.bounds_of(&rule.body)));
            let formula = self.formula(counted);
            sentence!(
                "{formula} is {first} in the first, and {second} in the second",
                formula,
                first,
                second
            )
        } else if short.variables().next().is_none()
            && short.body.len() < self.shortest.length_of(&long.body)
        {
            sentence!("the words of {body} are longer", body = symbols.show_body(&long.body))
        } else if let [Some(first), Some(second)] = ends
            && first != second
        {
            sentence!(
                "one ends in {first} and the other in {second}",
                first = symbols.show(first),
                second = symbols.show(second)
            )
        } else {
            BY_AUTOMATA.into()
        };
        let [first, second] = rules.map(|rule| symbols.show_rule(rule));
        sentence!("{first} and {second} share no word: {reason}.", first, second, reason)
    }

    /// None for a rule with at most one variable.
    fn cuts(&self, index: RuleIndex) -> Option<Sentence> {
        let (grammar, symbols) = (self.grammar, self.grammar.symbols());
        grammar[index].variables().nth(1)?;
        let counted = (1..grammar[index].body.len()).filter_map(|dot| {
            let item = Item::new(index, dot);
            let counted = self.overlaps.counts.get(&Overlap::Cut(item))?;
            let sides = [grammar.before(item), grammar.after(item)];
            let fixed = sides.into_iter().find(|side| counted.is_fixed_on(side))?;
            Some(sentence!(
                "every word of {fixed} has {formula} = {value}, and a piece that could move \
                 between {before} and {after} would change that",
                fixed = symbols.show_body(fixed),
                formula = self.formula(counted),
                value = range(counted.bounds_of(fixed)),
                before = symbols.show_body(sides[0]),
                after = symbols.show_body(sides[1])
            ))
        });
        let mut reason = Sentence::join(counted, "; ");
        if reason.is_empty() {
            reason = sentence!(
                "no piece can move from one of its symbols to the next, and {why}",
                why = BY_AUTOMATA
            );
        }
        let rule = symbols.show_rule(&grammar[index]);
        Some(sentence!("{rule} cuts each word in one way: {reason}.", rule, reason))
    }

    /// `#a - 2·#b`.
    fn formula(&self, counted: &Count) -> Sentence {
        let terms = counted.weights.iter().enumerate().filter(|(_, weight)| **weight != 0);
        let mut formula = Sentence::default();
        for (index, weight) in terms.sorted_by_key(|(_, weight)| weight.is_negative()) {
            if !formula.is_empty() {
                formula.push(if weight.is_negative() { " - " } else { " + " });
            }
            formula.push((weight.abs() > 1).then(|| format!("{}·", weight.abs())));
            formula.push("#");
            formula.push(self.grammar.symbols().show(Symbol::from(Terminal::new(index))));
        }
        formula
    }
}

fn range(bounds: [Option<i64>; 2]) -> String {
    let signed = |value: i64| {
        format!("{}{}", if value < 0 { "-" } else { "" }, number(value.unsigned_abs()))
    };
    match bounds.map(|bound| bound.map(signed)) {
        [Some(least), Some(most)] if least == most => least,
        [Some(least), Some(most)] => format!("from {least} to {most}"),
        [Some(least), None] => format!("at least {least}"),
        [None, Some(most)] => format!("at most {most}"),
        [None, None] => "any number".to_owned(),
    }
}
