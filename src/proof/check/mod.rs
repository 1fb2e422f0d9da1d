//! The checker, which alone decides what is proved.
//!
//! It takes the user's grammars and a certificate, and searches for nothing. It uses no prover and
//! none of the crate's analyses, so a mistake in those can cost a proof but never make a false one.
//! The code is the plainest that will do, and each module begins with why its test is enough.

mod automata;
mod exponents;
mod induction;
mod overlaps;
mod rules;
mod tables;

use self::rules::Rules;
pub(super) use self::tables::first_of;
use super::certificate::{EmptyWord, Equivalence, Joint, Sameness, Unambiguity, Uniqueness};
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::work::{Budget, Halt};

/// Why a certificate is not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    Flaw(&'static str),
    Halt(Halt),
}

impl From<Halt> for Refusal {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

pub(super) type Checked = Result<(), Refusal>;

fn ensure(holds: bool, otherwise: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(Refusal::Flaw(otherwise)) }
}

pub(super) fn equivalence(
    grammars: [&Grammar; 2],
    empty_word: EmptyWord,
    Equivalence { joint, argument }: &Equivalence,
    budget: &mut Budget,
) -> Checked {
    restates_both(grammars, joint, budget)?;
    let rules = Rules::of(&joint.grammar);
    let nullable = rules.nullable(budget)?;
    let [first, second] = joint.starts.map(|start| nullable[start.index()]);
    ensure(first == second || empty_word == EmptyWord::Ignored, "only one has the empty word")?;
    match argument {
        Sameness::Induction(inclusions) => {
            induction::check(joint, 0, &inclusions[0], budget)?;
            induction::check(joint, 1, &inclusions[1], budget)
        }
        Sameness::Regular(automata) => automata::check(joint, automata, budget),
        Sameness::Bounded(exponents) => exponents::check(joint, exponents, budget),
    }
}

/// The joint grammar must have the useful rules of both grammars, and no others.
fn restates_both(grammars: [&Grammar; 2], joint: &Joint, budget: &mut Budget) -> Checked {
    ensure(joint.offset >= grammars[0].symbols().variable_count(), "the variables are mixed")?;
    let mut restated = Vec::new();
    for ((grammar, offset), start) in grammars.iter().zip([0, joint.offset]).zip(joint.starts) {
        let moved = |variable: Variable| Variable::new(variable.index() + offset);
        let restate = |&symbol: &Symbol| match symbol {
            Symbol::Variable(variable) => Some(moved(variable).into()),
            Symbol::Terminal(_) => {
                let name = grammar.symbols().name(symbol);
                joint.grammar.symbols().find_terminal(name).map(Symbol::from)
            }
        };
        ensure(start == moved(grammar.start()), "it starts elsewhere")?;
        for rule in rules::useful(grammar, budget)? {
            let body: Option<_> = rule.body.iter().map(restate).collect();
            let body = body.ok_or(Refusal::Flaw("a terminal is missing"))?;
            restated.push(Rule { head: moved(rule.head), body });
        }
    }
    ensure(restated == joint.grammar.rules(), "it is about other rules")
}

pub(super) fn unambiguity(
    own: &Grammar,
    Unambiguity { grammar, is_reversed, argument }: &Unambiguity,
    budget: &mut Budget,
) -> Checked {
    let mut restated = rules::useful(own, budget)?;
    // Reversing the bodies mirrors each tree, and so keeps the number of trees.
    if *is_reversed {
        restated.iter_mut().for_each(|rule| rule.body.reverse());
    }
    ensure(restated == grammar.rules(), "it is about other rules")?;
    ensure(own.start() == grammar.start(), "it starts elsewhere")?;
    match argument {
        Uniqueness::Ll(firsts, follow) => tables::check_ll(grammar, firsts, follow, budget),
        Uniqueness::Lr(firsts, states) => tables::check_lr(grammar, firsts, states, budget),
        Uniqueness::Overlaps(overlaps) => overlaps::check(grammar, overlaps, budget),
    }
}
