//! `useless`: no variable that derives no word or that the start can't reach.

use itertools::Itertools;

use crate::analysis::FixedPoint;
use crate::convert::step::{Action, RuleId, Set};
use crate::convert::workbench::Workbench;
use crate::work::Halt;

/// The order matters: removing the first kind can make more of the second, never the reverse.
pub(super) fn run(bench: &mut Workbench) -> Result<(), Halt> {
    let variables = bench.variable_count();
    let rules = bench.listing(|_| true);
    let generating = FixedPoint::generating(variables, bench.indexed(&rules));
    let ends = |id: &RuleId| bench.rule(*id).variables().all(|v| generating.contains(v));
    let (ending, endless): (Vec<_>, Vec<_>) = rules.iter().copied().partition(ends);
    let reachable = FixedPoint::reachable(variables, bench.indexed(&ending), bench.start);
    let unreached = |id: &RuleId| !reachable.contains(bench.rule(*id).head);
    let unreachable = ending.iter().copied().filter(unreached).collect_vec();

    // With nothing to remove, both sets go into the stage's one idle step, as its reason.
    let idle = endless.is_empty() && unreachable.is_empty();
    let sets = [
        (Set::Generating, generating, endless, Action::RemoveNonGenerating),
        (Set::Reachable, reachable, unreachable, Action::RemoveUnreachable),
    ];
    for (set, found, useless, action) in sets {
        bench.find(set, found.members(), 0);
        useless.into_iter().for_each(|id| bench.remove(id));
        if !idle {
            bench.end_step(action)?;
        }
    }
    Ok(())
}
