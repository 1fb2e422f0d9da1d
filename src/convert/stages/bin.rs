//! `bin`: no body longer than two symbols.
//!
//! Keep the first symbol of a long body, and let a new variable stand for the rest, again and
//! again. `S → aAbB` becomes `S → aC1`, `C1 → AC2` and `C2 → bB`. Where the method shares, a later
//! rule `S → cbB` becomes `S → cC2`.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Stage;
use crate::convert::method::Sharing;
use crate::convert::step::{Action, StepView};
use crate::convert::targets::Complaint;
use crate::convert::workbench::Workbench;
use crate::convert::{Method, Origin};
use crate::grammar::{Grammar, Rule, RuleIndex, Symbol, Variable};
use crate::text::{Sentence, number, sentence};
use crate::work::Halt;

pub(crate) const BIN: &dyn Stage = &Bin::ForCnf;
pub(in crate::convert) const BIN_BEFORE_DEL: &dyn Stage = &Bin::BeforeDel;

pub(in crate::convert) const COMPLAINT: Complaint = "has more than two symbols";

/// Why rules are split.
enum Bin {
    ForCnf,
    /// A body of two symbols has at most three ways to drop nullable variables.
    BeforeDel,
}

pub(in crate::convert) fn is_long(rule: &Rule) -> bool {
    rule.body.len() > 2
}

impl Stage for Bin {
    fn name(&self) -> &'static str {
        "bin"
    }

    fn goal(&self) -> &'static str {
        "split long rules"
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        match self {
            Self::ForCnf => split_all(bench, SplitForCnf),
            Self::BeforeDel => split_all(bench, SplitBeforeDel),
        }
    }

    fn why_idle(&self, _: StepView) -> Sentence {
        "No rule has more than two symbols in its body".into()
    }

    fn offenders(&self, grammar: &Grammar, _: &Method) -> Vec<RuleIndex> {
        grammar.indices_where(is_long)
    }

    fn complaint(&self, _: &Grammar, _: &Rule, _: &Method) -> Sentence {
        COMPLAINT.into()
    }

    fn task(&self, _: &Grammar, _: &Method) -> Sentence {
        "Split the long rules, so that no right side has more than two symbols.".into()
    }

    fn recipe(&self) -> &'static str {
        "Keep the first symbol of a long right side and let a new variable stand for the rest. \
         Repeat until no right side is long."
    }
}

fn split_all(bench: &mut Workbench, action: impl Action + Copy + 'static) -> Result<(), Halt> {
    // A tail is its first symbol and the one symbol that stands for the rest of it.
    let mut tails = FxHashMap::<[Symbol; 2], Variable>::default();
    for from in bench.listing(is_long) {
        let Rule { head, mut body } = bench.rule(from).clone();
        // Use the variables that already stand for the end of this body.
        while let [_, .., first, rest] = *body
            && let Some(&tail) = tails.get(&[first, rest])
        {
            body.truncate(body.len() - 2);
            body.push(tail.into());
        }

        // What is left becomes a chain of rules, each of which leads to the next one's head.
        let new = (2..body.len()).map(|_| bench.names.for_tail());
        let heads = [head].into_iter().chain(new).collect_vec();
        for (position, &head) in heads.iter().enumerate() {
            let rest = heads.get(position + 1).map_or(body[position + 1], |&tail| tail.into());
            let pair = [body[position], rest];
            let origin = match position as u32 {
                0 => Origin::Replaced { from },
                position => Origin::Tail { from, position },
            };
            if position > 0 && bench.method.bin == Sharing::Shared {
                tails.insert(pair, head);
            }
            bench.add(Rule::new(head, pair), origin)?;
        }
        bench.remove(from);
        bench.end_step(action)?;
    }
    Ok(())
}

#[derive(Clone, Copy, Debug)]
struct SplitForCnf;

impl Action for SplitForCnf {
    fn explain(&self, step: StepView) -> Sentence {
        explain_split(step, "CNF allows two")
    }
}

#[derive(Clone, Copy, Debug)]
struct SplitBeforeDel;

impl Action for SplitBeforeDel {
    fn explain(&self, step: StepView) -> Sentence {
        explain_split(step, "short rules need fewer copies when the ε-rules go")
    }
}

fn explain_split(step: StepView, reason: &str) -> Sentence {
    let id = step.removed()[0];
    let old = step.rule(id);
    let new = step.added().next().map_or(old, |id| step.rule(id));
    let goes_on = old.body.len() > 3 && step.added().len() > 1;
    sentence!(
        "{rule} has {length} symbols, and {reason}. The first stays, and {tail}{again}.",
        rule = step.show(id),
        length = number(old.body.len()),
        reason,
        tail = step.stands_for(new.body[new.body.len() - 1], &old.body[1..]),
        again = goes_on.then_some(", which is split in the same way"),
    )
}
