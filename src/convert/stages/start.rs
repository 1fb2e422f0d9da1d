//! `start`: a new start variable, which is on no right side.

use crate::convert::step::{Action, Origin};
use crate::convert::workbench::Workbench;
use crate::grammar::Rule;
use crate::work::Halt;

pub(super) fn run(bench: &mut Workbench) -> Result<(), Halt> {
    let start = bench.names.for_start();
    bench.add(Rule::new(start, [bench.start.into()]), Origin::NewStart)?;
    bench.restart(start);
    bench.end_step(Action::NewStart)
}
