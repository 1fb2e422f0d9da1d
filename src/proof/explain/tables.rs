//! Why a parser never has a choice.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::SPELLED_OUT;
use crate::grammar::{Grammar, Item, Rule, Symbols, Terminal};
use crate::parse::table::TableKind;
use crate::proof::certificate::{Firsts, LrState};
use crate::proof::check::first_of;
use crate::text::{Sentence, agree, count, number, one_of, sentence};

/// `a, b or the end`.
fn lookaheads(symbols: &Symbols, set: &FixedBitSet) -> Sentence {
    one_of(set.ones().map(|bit| match bit < symbols.terminal_count() {
        true => symbols.show(Terminal::new(bit)).into(),
        false => Sentence::from("the end"),
    }))
}

/// The first few of some steps, and one that counts the rest.
fn abridged(steps: impl ExactSizeIterator<Item = Sentence>, noun: &str) -> Vec<Sentence> {
    let more = steps.len().saturating_sub(SPELLED_OUT);
    let rest = format!("The same holds for {}.", count(more, &format!("more {noun}")));
    steps.take(SPELLED_OUT).chain((more > 0).then(|| rest.into())).collect()
}

pub(super) fn ll(grammar: &Grammar, firsts: &Firsts, follow: &[FixedBitSet]) -> Vec<Sentence> {
    let symbols = grammar.symbols();
    let choice = |rule: &Rule| {
        let next = lookaheads(symbols, &first_of(firsts, &rule.body, &follow[rule.head.index()]));
        sentence!("{rule} only before {next}", rule = symbols.show_rule(rule), next)
    };
    let choices = |rules: &[Rule]| {
        sentence!(
            "The next terminal picks the rule of {head}: {choices}.",
            head = symbols.show(rules[0].head),
            choices = Sentence::join(rules.iter().map(choice), "; ")
        )
    };
    let several = grammar.by_head().filter(|rules| rules.len() > 1).collect_vec();
    let mut steps = vec![Sentence::from(
        "Derive a word from the left. Two trees would part where one variable can use two rules \
         with the same terminal to come next.",
    )];
    steps.extend(abridged(several.into_iter().map(choices), "variable"));
    steps.push(
        "No variable has such a choice, so each word has one leftmost derivation and one tree."
            .into(),
    );
    steps
}

pub(super) fn lr(grammar: &Grammar, states: &[LrState], kind: TableKind) -> Vec<Sentence> {
    let symbols = grammar.symbols();
    // None for the rule that the parser adds for the start.
    let rule_of = |item: &Item| item.rule.index().checked_sub(1).map(|it| &grammar.rules()[it]);
    let is_finished = |item: &Item| item.dot() == rule_of(item).map_or(1, |rule| rule.body.len());
    let actions = |state: &LrState| {
        let finished = state.items.iter().filter(|(item, _)| is_finished(item));
        let reductions = finished.sorted_by_key(|(item, _)| **item).map(|(item, next)| {
            let Some(rule) = rule_of(item) else { return "accepting only at the end".into() };
            let (rule, next) = (symbols.show_rule(rule), lookaheads(symbols, next));
            sentence!("reducing by {rule} only before {next}", rule, next)
        });
        let shifts = state.goto.keys().filter_map(|symbol| symbol.terminal()).sorted_unstable();
        let shifts = Some(one_of(shifts.map(|it| symbols.show(it)))).filter(|it| !it.is_empty());
        reductions
            .chain(shifts.map(|shifts| Sentence::from("shifting only before ") + shifts))
            .collect_vec()
    };
    let crowded =
        states.iter().map(actions).enumerate().filter(|(_, it)| it.len() > 1).collect_vec();
    let others = states.len() - crowded.len();
    let describe = |(state, actions)| {
        let actions = Sentence::join(actions, ", and ");
        sentence!("State {state} allows {actions}.", state = number(state), actions)
    };

    let mut steps = vec![Sentence::from(format!(
        "The {} parser of the useful rules has {}. Each tree of a word is a different run of it, \
         so two trees would part in a state with two actions for one next terminal.",
        kind.title(),
        count(states.len(), "state")
    ))];
    let which = if crowded.is_empty() { "All".to_owned() } else { "The other".to_owned() };
    steps.extend(abridged(crowded.into_iter().map(describe), "state"));
    steps.push(Sentence::from(format!(
        "{which} {} {} only shift, or only reduce by one rule. So the parser never has a choice, \
         and each word has one tree.",
        number(others),
        agree(others, "state can", "states can")
    )));
    steps
}
