//! Provers of unambiguity, and the order in which they are tried.
//!
//! They take the useful rules as they are written. Removing ε-rules or unit rules can hide a tree.

mod counts;
mod overlaps;
mod supersets;
mod tables;

use super::certificate::{Unambiguity, Uniqueness};
use super::{check, is_accepted, scaled};
use crate::grammar::{Grammar, Rule};
use crate::parse::table::TableKind;
use crate::work::{Budget, Halt, MILLION, Progress, within};

/// The work for spelling out a table, and for ruling out overlaps.
const TABLE_WORK: usize = 5 * MILLION;
const OVERLAP_WORK: usize = 5 * MILLION;

/// A certificate that the checker has accepted, with the weakest kind of table that has no conflict
/// if that is the argument.
pub(super) fn prove(
    own: &Grammar,
    progress: &Progress,
) -> Result<Option<(Unambiguity, Option<TableKind>)>, Halt> {
    let forwards = own.trimmed();
    let mirrored = |rule: &Rule| Rule::new(rule.head, rule.body.iter().rev().copied());
    let rules = forwards.rules().iter().map(mirrored).collect();
    let backwards = Grammar::listed(own.symbols().clone(), own.start(), rules);

    let accepted = |grammar: &Grammar, is_reversed, argument| {
        let certificate = Unambiguity { grammar: grammar.clone(), is_reversed, argument };
        let check = |budget: &mut Budget| check::unambiguity(own, &certificate, budget);
        Ok(is_accepted(&[own], progress, check)?.then_some(certificate))
    };
    for (grammar, is_reversed) in [(&forwards, false), (&backwards, true)] {
        let weakest = |budget: &mut Budget| tables::weakest(grammar, budget, progress);
        if let Some((kind, argument)) = within(scaled(TABLE_WORK, &[own]), progress, weakest)?
            && let Some(certificate) = accepted(grammar, is_reversed, argument)?
        {
            return Ok(Some((certificate, Some(kind))));
        }
    }
    let work = scaled(OVERLAP_WORK, &[own]);
    match within(work, progress, |budget| overlaps::rule_out(&forwards, budget))? {
        Some(overlaps) => {
            Ok(accepted(&forwards, false, Uniqueness::Overlaps(overlaps))?.map(|it| (it, None)))
        }
        None => Ok(None),
    }
}
