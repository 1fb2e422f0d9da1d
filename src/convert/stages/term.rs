//! `term`: variables stand in for the terminals that are out of place.
//!
//! For CNF a terminal must be alone in its body, so `S → aSb` becomes `S → UaSUb` with `Ua → a` and
//! `Ub → b`. For Greibach form it must be first, so the same rule becomes `S → aSUb`.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Stage;
use crate::convert::method::Sharing;
use crate::convert::step::{Action, StepView};
use crate::convert::targets::Complaint;
use crate::convert::workbench::Workbench;
use crate::convert::{Method, Origin, RuleId};
use crate::grammar::{Grammar, Rule, RuleIndex, Symbol};
use crate::text::{Sentence, all_of, sentence};
use crate::work::Halt;

pub(crate) const TERM: &dyn Stage = &Term::Alone;
pub(in crate::convert) const TERM_AFTER_FIRST: &dyn Stage = &Term::First;

pub(in crate::convert) const NOT_ALONE: Complaint = "has a terminal beside another symbol";
pub(in crate::convert) const NOT_FIRST: Complaint = "has a terminal after its first symbol";

/// Where a terminal may stay.
#[derive(Clone, Copy)]
pub(in crate::convert) enum Term {
    Alone,
    First,
}

impl Term {
    /// How many symbols at the beginning of a body are left as they are.
    fn exempt(self, rule: &Rule) -> usize {
        match self {
            Self::Alone => usize::from(rule.body.len() == 1),
            Self::First => rule.body.len().min(1),
        }
    }

    pub(in crate::convert) fn is_broken_by(self, rule: &Rule) -> bool {
        rule.body[self.exempt(rule)..].iter().any(|symbol| symbol.terminal().is_some())
    }
}

impl Stage for Term {
    fn name(&self) -> &'static str {
        "term"
    }

    fn goal(&self) -> &'static str {
        match self {
            Self::Alone => "give terminals their own variables",
            Self::First => "give the later terminals their own variables",
        }
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        let offenders = bench.listing(|rule| self.is_broken_by(rule));
        // A book that needs only one new variable gives it no number.
        let rules = offenders.iter().map(|&id| bench.rule(id));
        let symbols = rules.flat_map(|rule| &rule.body[self.exempt(rule)..]);
        let terminals = symbols.filter_map(|symbol| symbol.terminal()).unique().count();

        let mut stand_ins = FxHashMap::default();
        for from in offenders {
            if bench.method.term == Sharing::Fresh {
                stand_ins.clear();
            }
            let mut rule = bench.rule(from).clone();
            let exempt = self.exempt(&rule);
            let mut definitions = Vec::new();
            for symbol in &mut rule.body[exempt..] {
                let Symbol::Terminal(terminal) = *symbol else { continue };
                let stand_in = stand_ins.entry(terminal).or_insert_with(|| {
                    let variable = bench.names.for_terminal(terminal, terminals);
                    definitions.push(Rule::new(variable, [terminal.into()]));
                    variable
                });
                *symbol = Symbol::Variable(*stand_in);
            }
            bench.add(rule, Origin::Replaced { from })?;
            for definition in definitions {
                bench.add(definition, Origin::Derived { from })?;
            }
            bench.remove(from);
            bench.end_step(ReplaceTerminals)?;
        }
        Ok(())
    }

    fn why_idle(&self, _: StepView) -> Sentence {
        match self {
            Self::Alone => "No terminal stands beside another symbol".into(),
            Self::First => "No terminal stands after another symbol".into(),
        }
    }

    fn offenders(&self, grammar: &Grammar, _: &Method) -> Vec<RuleIndex> {
        grammar.indices_where(|rule| self.is_broken_by(rule))
    }

    fn complaint(&self, _: &Grammar, _: &Rule, _: &Method) -> Sentence {
        match self {
            Self::Alone => NOT_ALONE.into(),
            Self::First => NOT_FIRST.into(),
        }
    }

    fn task(&self, _: &Grammar, _: &Method) -> Sentence {
        match self {
            Self::Alone => "Give each terminal that stands beside another symbol its own variable.",
            Self::First => "Give each terminal that stands after another symbol its own variable.",
        }
        .into()
    }

    fn recipe(&self) -> &'static str {
        match self {
            Self::Alone => {
                "Where a terminal stands beside another symbol, put a new variable in its place, \
                 whose only rule gives that terminal."
            }
            Self::First => {
                "Where a terminal stands after another symbol, put a new variable in its place, \
                 whose only rule gives that terminal."
            }
        }
    }
}

/// The first added rule replaces the removed one, and the others define the new variables.
#[derive(Debug)]
struct ReplaceTerminals;

impl Action for ReplaceTerminals {
    fn explain(&self, step: StepView) -> Sentence {
        let id = step.removed()[0];
        let old = step.rule(id);
        let new = step.added().next().map_or(old, |id| step.rule(id));
        let swaps = new.body.iter().zip(&old.body).filter(|(new, old)| new != old).unique();
        sentence!(
            "In {form} a terminal must be {place} in its body. In {rule}, {swaps}.",
            form = step.conversion.target().short_name,
            place = if Term::Alone.is_broken_by(new) { "first" } else { "alone" },
            rule = step.show(id),
            swaps =
                all_of(swaps.map(|(&variable, &terminal)| step.stands_for(variable, &[terminal]))),
        )
    }

    fn why_added(&self, step: StepView, id: RuleId) -> Sentence {
        let Origin::Derived { from } = step.conversion.record(id).origin else {
            return step.origin(id);
        };
        sentence!(
            "{head} stands for the {terminal} of {from}",
            head = step.name(step.rule(id).head),
            terminal = step.show_body(&step.rule(id).body),
            from = step.show(from),
        )
    }
}
