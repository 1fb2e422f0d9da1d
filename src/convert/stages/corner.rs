//! `corner`: remove left recursion by the left-corner construction, whose size is polynomial.
//!
//! A leftmost derivation from A goes down through the variables that begin each body, its *left
//! corners*, and the word is then read from the bottom of that path upwards. The new rules follow
//! that reading. A new variable `A_X` derives the rest of an A that has begun with an X:
//!
//! | For a rule of a left corner B         | A gets           |
//! |---------------------------------------|------------------|
//! | `B → β`, where the path ends          | `A → β A_B`      |
//! | `B → Xγ`, where the path goes on to X | `A_X → γ A_B`    |
//!
//! Where A turns into B by unit rules alone, nothing need follow the B, so each of these rules also
//! comes without its `A_B`. `S → Aa | b`, `A → Sc` becomes `S → b | b S'`, with `S' → c S_A` and
//! `S_A → a | a S'`, where `S'` is short for `S_S`.
//!
//! Each variable takes at most two copies of each rule, where substitution can double the grammar
//! for each variable.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::{Stage, left};
use crate::analysis::{LeftRecursion, Reachability};
use crate::convert::step::{Action, StepView};
use crate::convert::workbench::Workbench;
use crate::convert::{Method, Origin, RuleId};
use crate::grammar::{Grammar, Groups, Rule, RuleIndex, Variable};
use crate::text::{Sentence, agree, sentence};
use crate::work::Halt;

pub(in crate::convert) const CORNER: &dyn Stage = &Corner::WithinRecursion;
pub(in crate::convert) const CORNER_TO_TERMINALS: &dyn Stage = &Corner::ToTerminals;

/// How far down the left corners are followed.
#[derive(Clone, Copy)]
enum Corner {
    /// Among the variables that lead back to each other, so that the others stay as they are.
    WithinRecursion,
    /// All the way, so that the old variables' bodies begin with terminals. This needs a grammar
    /// that has been through `del`.
    ToTerminals,
}

impl Stage for Corner {
    fn name(&self) -> &'static str {
        "corner"
    }

    fn goal(&self) -> &'static str {
        "remove left recursion by left corners"
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        left::clear_the_way(bench)?;
        let paths = Paths::new(bench, *self);
        let rules = bench.listing(|_| true);
        let variables = bench.variable_count();
        let next = |rule| paths.next(rule);
        let next_by_unit = |rule: &Rule| paths.next(rule).filter(|_| rule.body.len() == 1);
        let mut corners = Reachability::new(variables, bench.indexed(&rules), next);
        let mut unit_corners = Reachability::new(variables, bench.indexed(&rules), next_by_unit);

        let passed_over = paths.passed_over(bench, &rules);
        let with_paths = bench.indexed(&rules).filter(|(_, rule)| paths.next(rule).is_some());
        let heads = with_paths.map(|(_, rule)| rule.head).dedup();
        for head in heads.filter(|head| !passed_over.contains(head)).collect_vec() {
            let corners = corners.search(head).members().iter().map(|member| member.variable);
            let rules = corners.flat_map(|corner| &paths.rules_of[corner.index()]).copied();
            let by_units = unit_corners.search(head);
            paths.rebuild(bench, head, &rules.collect_vec(), |corner| by_units.contains(corner))?;
        }
        if passed_over.is_empty() {
            return Ok(());
        }
        for head in &passed_over {
            bench.remove_all(&paths.rules_of[head.index()]);
        }
        bench.end_step(RemovePassedOver(passed_over.into_iter().collect()))
    }

    fn why_idle(&self, _: StepView) -> Sentence {
        left::IDLE.into()
    }

    fn offenders(&self, grammar: &Grammar, _: &Method) -> Vec<RuleIndex> {
        left::offenders(grammar)
    }

    fn complaint(&self, grammar: &Grammar, rule: &Rule, _: &Method) -> Sentence {
        left::complaint(grammar, rule)
    }

    fn task(&self, _: &Grammar, _: &Method) -> Sentence {
        format!("{}.", left::TASK).into()
    }

    fn recipe(&self) -> &'static str {
        "Let a new variable A_X derive the rest of an A that has begun with an X. A rule B → Xγ \
         below A gives A_X → γ A_B, and a rule B → β that ends the descent gives A → β A_B."
    }
}

/// The grammar before the stage, as paths from each variable down its left corners.
struct Paths {
    extent: Corner,
    recursion: LeftRecursion,
    rules_of: Groups<RuleId>,
}

impl Paths {
    fn new(bench: &Workbench, extent: Corner) -> Self {
        let rules = bench.listing(|_| true).into_iter().map(|id| (bench.rule(id).head.index(), id));
        let rules_of = Groups::new(bench.variable_count(), rules);
        Self { extent, recursion: bench.left_recursion(), rules_of }
    }

    /// The variable that a path goes on to, unless it ends in this rule.
    fn next(&self, rule: &Rule) -> Option<Variable> {
        rule.leading_variable().filter(|&first| match self.extent {
            Corner::WithinRecursion => {
                self.recursion.group(first) == self.recursion.group(rule.head)
            }
            Corner::ToTerminals => true,
        })
    }

    /// The variables that are only ever on a path. The new rules of the others do without them.
    fn passed_over(
        &self,
        bench: &Workbench,
        rules: &[RuleId],
    ) -> IndexSet<Variable, FxBuildHasher> {
        let mut is_needed = FixedBitSet::with_capacity(bench.variable_count());
        is_needed.insert(bench.start.index());
        for (_, rule) in bench.indexed(rules) {
            let on_path = usize::from(self.next(rule).is_some());
            is_needed.extend(rule.variables().skip(on_path).map(Variable::index));
        }
        let on_paths = bench.indexed(rules).filter_map(|(_, rule)| self.next(rule));
        on_paths.filter(|variable| !is_needed.contains(variable.index())).collect()
    }

    /// Gives `head` its new rules, from the `rules` of all its left corners.
    fn rebuild(
        &self,
        bench: &mut Workbench,
        head: Variable,
        rules: &[RuleId],
        can_be_whole: impl Fn(Variable) -> bool,
    ) -> Result<(), Halt> {
        let rests = self.name_rests(bench, head, rules);
        for &from in rules {
            let rule = bench.rule(from).clone();
            bench.spend(rule.body.len())?;
            let (new_head, part) = match self.next(&rule) {
                None => (head, &rule.body[..]),
                Some(_) if rule.unit_target() == Some(rule.head) => continue,
                Some(next) => match rests.get(&next) {
                    Some(&rest) => (rest, &rule.body[1..]),
                    None => continue,
                },
            };
            // An empty rest needs no rule, since the rules that lead to it also come without it.
            if can_be_whole(rule.head) && (new_head == head || !part.is_empty()) {
                bench.add(Rule::new(new_head, part.iter().copied()), Origin::Derived { from })?;
            }
            if let Some(&rest) = rests.get(&rule.head) {
                let body = part.iter().copied().chain([rest.into()]);
                bench.add(Rule::new(new_head, body), Origin::Derived { from })?;
            }
        }
        for &id in &self.rules_of[head.index()] {
            if self.next(bench.rule(id)).is_some() {
                bench.remove(id);
            }
        }
        bench.end_step(Rebuild { head, example: rests.into_iter().next() })
    }

    /// A new variable for each left corner that something can follow, which is one with a rule
    /// above it that is no unit rule.
    fn name_rests(
        &self,
        bench: &mut Workbench,
        head: Variable,
        rules: &[RuleId],
    ) -> IndexMap<Variable, Variable, FxBuildHasher> {
        let longer = bench.indexed(rules).filter(|(_, rule)| rule.body.len() > 1);
        let mut unseen = longer.filter_map(|(_, rule)| self.next(rule)).collect::<VecDeque<_>>();
        let mut rests = IndexMap::default();
        while let Some(corner) = unseen.pop_front() {
            if !rests.contains_key(&corner) {
                let rest = bench.names.for_rest(head, corner);
                bench.list_after(rest, head);
                rests.insert(corner, rest);
                let below = bench.indexed(&self.rules_of[corner.index()]);
                unseen.extend(below.filter_map(|(_, rule)| self.next(rule)));
            }
        }
        rests
    }
}

#[derive(Debug)]
struct Rebuild {
    head: Variable,
    /// A left corner and its new variable, if the step makes any.
    example: Option<(Variable, Variable)>,
}

impl Action for Rebuild {
    fn explain(&self, step: StepView) -> Sentence {
        let head = step.name(self.head);
        let Some((corner, rest)) = self.example else {
            return sentence!(
                "Only unit rules lead {head} to another variable, so it takes the bodies in which \
                 those end.",
                head,
            );
        };
        sentence!(
            "{head} now begins with the bodies in which its chain of first variables can end. New \
             variables add the rest: {rest} derives what can follow {corner} at the beginning of \
             {head}.",
            head,
            rest = step.name(rest),
            corner = step.name(corner),
        )
    }
}

#[derive(Debug)]
struct RemovePassedOver(Vec<Variable>);

impl Action for RemovePassedOver {
    fn explain(&self, step: StepView) -> Sentence {
        sentence!(
            "{names} stood only at the beginning of bodies, and the new rules do without {them}. \
             Remove {their} rules.",
            names = step.names(&self.0),
            them = agree(self.0.len(), "it", "them"),
            their = agree(self.0.len(), "its", "their"),
        )
    }
}
