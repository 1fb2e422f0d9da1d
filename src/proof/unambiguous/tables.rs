//! A parse table with no conflict, as a certificate.

use fixedbitset::FixedBitSet;

use crate::analysis::Lookaheads;
use crate::grammar::{Grammar, Variable};
use crate::parse::table::{Action, Automaton, Basis, ParseTable, TableKind};
use crate::proof::certificate::{Firsts, LrState, Uniqueness};
use crate::work::{Budget, Halt, Progress};

/// The first kind of table that has no conflict. Precedence plays no part.
pub(super) fn weakest(
    grammar: &Grammar,
    budget: &mut Budget,
    progress: &Progress,
) -> Result<Option<(TableKind, Uniqueness)>, Halt> {
    let basis = Basis::for_search(grammar, progress)?;
    let build = |kind| ParseTable::new(&basis, kind, progress);
    let variables = || (0..grammar.symbols().variable_count()).map(Variable::new);
    let firsts = Firsts {
        is_nullable: variables().map(|it| basis.sets.nullable().contains(it)).collect(),
        first: variables().map(|it| bits(basis.sets.first(it))).collect(),
    };
    if build(TableKind::Ll1)?.conflicts().is_empty() {
        let follow = variables().map(|it| bits(basis.sets.follow(it))).collect();
        return Ok(Some((TableKind::Ll1, Uniqueness::Ll(firsts, follow))));
    }

    let mut table = build(TableKind::Lalr1)?;
    // LR(1) is far larger, and can only do away with conflicts between reductions.
    let has_shift = |&it| matches!(table.entry(it).actions[0], Action::Shift(_));
    if !table.conflicts().is_empty() && !table.conflicts().iter().any(has_shift) {
        table = build(TableKind::Lr1)?;
    }
    let (Some(automaton), []) = (table.automaton(), table.conflicts()) else { return Ok(None) };
    // The certificate spells out each item, which the automaton does not.
    for state in automaton.states() {
        budget.spend(
            automaton.items(state).count() * (20 + grammar.symbols().terminal_count() / 16),
        )?;
    }
    // LALR(1) has the states of LR(0) and SLR(1), so it is the certificate for those too.
    let mut kind = table.kind();
    for weaker in [TableKind::Slr1, TableKind::Lr0] {
        if table.kind() == TableKind::Lr1 || !build(weaker)?.conflicts().is_empty() {
            break;
        }
        kind = weaker;
    }
    Ok(Some((kind, Uniqueness::Lr(firsts, states(automaton)))))
}

fn states(automaton: &Automaton) -> Vec<LrState> {
    let state = |state| LrState {
        items: automaton.items(state).map(|(item, set)| (item, bits(set))).collect(),
        goto: automaton.transitions(state).map(|(symbol, to)| (symbol, to.index())).collect(),
    };
    automaton.states().map(state).collect()
}

fn bits(set: &Lookaheads) -> FixedBitSet {
    set.bits().clone()
}
