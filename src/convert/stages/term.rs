//! `term`: a terminal is alone in its body.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::convert::Flaw;
use crate::convert::method::Sharing;
use crate::convert::step::{Action, Origin};
use crate::convert::workbench::Workbench;
use crate::grammar::{Rule, Symbol};
use crate::work::Halt;

pub(super) fn run(bench: &mut Workbench) -> Result<(), Halt> {
    let mixed = bench.listing(|rule| rule.has(Flaw::Mixed, bench.start));
    let symbols = mixed.iter().flat_map(|&id| &bench.rule(id).body);
    let terminals = symbols.filter_map(|symbol| symbol.terminal()).unique().count();
    let mut stand_ins = FxHashMap::default();
    for from in mixed {
        if bench.method.term == Sharing::Fresh {
            stand_ins.clear();
        }
        let mut rule = bench.rule(from).clone();
        let mut definitions = Vec::new();
        for symbol in &mut rule.body {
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
            bench.add(definition, Origin::StandIn { from })?;
        }
        bench.remove(from);
        bench.end_step(Action::Replace)?;
    }
    Ok(())
}
