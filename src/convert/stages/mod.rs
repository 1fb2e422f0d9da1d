//! The stages, one to a file. Every step of each keeps the language of the start variable.
//!
//! | After     | it holds that                                          | until          |
//! |-----------|--------------------------------------------------------|----------------|
//! | `start`   | the start is on no right side                          |                |
//! | `del`     | only the start has an ε-rule                           | `start`        |
//! | `unit`    | no rule is `A → B`                                     | `start`, `del` |
//! | `useless` | every rule is in the tree of some word                 | `del`, `unit`  |
//! | `bin`     | no body has more than two symbols                      |                |
//! | `term`    | a terminal is alone in its body, or first in it        |                |
//! | `expose`  | no nullable variable is in the way of `left`           |                |
//! | `cycle`   | no two variables turn into each other                  |                |
//! | `left`    | no variable derives a form that begins with itself     |                |
//! | `corner`  | the same, at polynomial size                           |                |
//! | `back`    | no body begins with a variable                         |                |
//! | `factor`  | no two bodies of a variable begin with the same symbol |                |

pub(super) mod back;
pub(super) mod bin;
pub(super) mod corner;
pub(super) mod cycle;
pub(super) mod del;
pub(super) mod expose;
pub(super) mod factor;
pub(super) mod left;
pub(super) mod start;
pub(super) mod term;
pub(super) mod unit;
pub(super) mod useless;

use std::fmt;
use std::panic::RefUnwindSafe;

pub(crate) use self::bin::BIN;
pub(crate) use self::del::DEL;
pub(crate) use self::start::START;
pub(crate) use self::term::TERM;
pub(crate) use self::unit::UNIT;
pub(crate) use self::useless::USELESS;
use super::Method;
use super::step::StepView;
use super::workbench::Workbench;
use crate::grammar::{Grammar, Rule, RuleIndex, Symbols};
use crate::text::{Sentence, all_of, sentence};
use crate::work::Halt;

/// The stages that lead to CNF, which `--stages` takes in any order.
pub(crate) const CNF_STAGES: [&dyn Stage; 6] = [START, DEL, UNIT, USELESS, BIN, TERM];

/// One part of a conversion, with one goal: its algorithm, and what practice says about it.
pub(crate) trait Stage: Sync + RefUnwindSafe {
    /// One short word, which also tells stages apart.
    fn name(&self) -> &'static str;

    /// What it does, as a heading: `remove unit rules`.
    fn goal(&self) -> &'static str;

    /// Takes its steps. With nothing to do it takes none.
    fn run(&self, bench: &mut Workbench) -> Result<(), Halt>;

    /// Why it had nothing to do, without a full stop.
    fn why_idle(&self, step: StepView) -> Sentence;

    /// The rules that keep a grammar from its goal.
    fn offenders(&self, grammar: &Grammar, method: &Method) -> Vec<RuleIndex>;

    /// The end of a sentence that begins with one of those rules: `is a unit rule`.
    fn complaint(&self, grammar: &Grammar, rule: &Rule, method: &Method) -> Sentence;

    /// What a teacher would ask for: `Remove the unit rules.`
    fn task(&self, grammar: &Grammar, method: &Method) -> Sentence;

    /// The first hint: how it works on any grammar.
    fn recipe(&self) -> &'static str;

    /// The second hint.
    fn where_to_look(&self, grammar: &Grammar, method: &Method) -> Sentence {
        look_at(grammar, &self.offenders(grammar, method))
    }

    /// What an answer that misses the goal may have meant.
    fn advice(&self, _answer: &Grammar) -> Option<Sentence> {
        None
    }

    /// Why its result has the rule `needed`, which it made from the rule `given`.
    fn why_needed(&self, symbols: &Symbols, given: &Rule, _needed: &Rule) -> Sentence {
        sentence!("The words of {given} must stay", given = symbols.show_rule(given))
    }
}

impl PartialEq for dyn Stage {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for dyn Stage {}

impl fmt::Debug for dyn Stage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

fn look_at(grammar: &Grammar, rules: &[RuleIndex]) -> Sentence {
    let rules = rules.iter().map(|&index| grammar.symbols().show_rule(&grammar[index]));
    sentence!("Look at {rules}.", rules = all_of(rules))
}
