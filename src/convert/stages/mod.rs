//! The stages, one to a file. Every step of each keeps the language of the start variable.
//!
//! | After     | it holds that                                       | until          |
//! |-----------|-----------------------------------------------------|----------------|
//! | `start`   | the start is on no right side                       |                |
//! | `del`     | only the start has an ε-rule                        | `start`        |
//! | `unit`    | no rule is `A → B`                                  | `start`, `del` |
//! | `useless` | every rule is in the tree of some word              | `del`, `unit`  |
//! | `bin`     | no body has more than two symbols                   |                |
//! | `term`    | a terminal is alone in its body                     |                |

mod bin;
mod del;
mod shorten;
mod start;
mod term;
mod unit;
mod useless;

use super::Stage;
use super::method::Pace;
use super::step::Action;
use super::workbench::Workbench;
use crate::work::Halt;

/// Runs one of the method's stages. One with nothing to do still makes a step.
pub(super) fn run(bench: &mut Workbench, index: usize) -> Result<(), Halt> {
    bench.stage_index = index;
    let steps_before = bench.log.steps.len();
    match (bench.method.stages()[index], bench.method.pace) {
        (Stage::Start, _) => start::run(bench),
        (Stage::Del, Pace::OneAtATime) => del::one_at_a_time(bench),
        (Stage::Del, Pace::BySet) => del::by_set(bench),
        (Stage::Unit, Pace::OneAtATime) => unit::one_at_a_time(bench),
        (Stage::Unit, Pace::BySet) => unit::by_pairs(bench),
        (Stage::Useless, _) => useless::run(bench),
        (Stage::Bin, _) => bin::run(bench),
        (Stage::Term, _) => term::run(bench),
    }?;
    if bench.log.steps.len() == steps_before {
        bench.end_step(Action::Idle)?;
    }
    Ok(())
}
