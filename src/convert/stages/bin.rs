//! `bin`: no body longer than two symbols.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::convert::Flaw;
use crate::convert::method::Sharing;
use crate::convert::step::{Action, Origin};
use crate::convert::workbench::Workbench;
use crate::grammar::{Rule, Symbol, Variable};
use crate::work::Halt;

pub(super) fn run(bench: &mut Workbench) -> Result<(), Halt> {
    // A tail is its first symbol and the one symbol that stands for the rest of it.
    let mut tails = FxHashMap::<[Symbol; 2], Variable>::default();
    for from in bench.listing(|rule| rule.has(Flaw::Long, bench.start)) {
        let Rule { head, mut body } = bench.rule(from).clone();
        while let [_, .., first, rest] = *body
            && let Some(&tail) = tails.get(&[first, rest])
        {
            body.truncate(body.len() - 2);
            body.push(tail.into());
        }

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
        bench.end_step(Action::Replace)?;
    }
    Ok(())
}
