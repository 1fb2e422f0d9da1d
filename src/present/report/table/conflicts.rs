//! A table's conflicts: those that were looked into in full, and the others in a line each.

use super::in_batches;
use crate::parse::table::{Address, Conflict, ParseTable};
use crate::present::block::Block;
use crate::present::document::Written;
use crate::present::table::{Cell, Column};
use crate::present::tabular::Explained;
use crate::present::{Page, Table};
use crate::text::{Sentence, count, sentence};

/// How many of the others are listed, unless the steps are wanted.
const LISTED: usize = 50;

pub(super) fn describe(page: &mut Page, explained: &Explained) -> Written {
    let Explained { table, conflicts, has_steps } = explained;
    for conflict in conflicts {
        in_full(page, table, conflict)?;
    }
    let others = |is_unresolved: bool| {
        table.conflicts().iter().copied().filter(move |&address| {
            conflicts.binary_search_by_key(&address, |it| it.address).is_err()
                && table.entry(address).is_unresolved() == is_unresolved
        })
    };
    let most = if *has_steps { usize::MAX } else { LISTED };
    in_lines(page, "More conflicts", table, others(true), most)?;
    in_lines(page, "Resolved by precedence", table, others(false), most)
}

fn in_full(page: &mut Page, table: &ParseTable, conflict: &Conflict) -> Written {
    let address = conflict.address;
    let entry = table.entry(address);
    page.put(Block::Heading(&table.entry_title(address)))?;
    let fact = |row: usize| {
        [entry.actions[row].code().into(), table.explain_action(address, entry.actions[row]).into()]
    };
    page.put(Block::Table(&Table::facts(entry.actions.len(), fact).with_label_share(10)))?;
    let rulings = entry.rulings.iter().map(|ruling| ruling.explain(table.basis()));
    page.say(rulings)?;
    conflict.findings.iter().try_for_each(|paragraph| page.say([paragraph]))?;
    if let Some(rewrite) = conflict.rewrite {
        page.say([format!(
            "The command `gramstep rewrite --to {}` shows how.",
            rewrite.target.name
        )])?;
    }
    if conflict.trees.is_empty() {
        return Ok(());
    }
    page.put(Block::Trees(table.basis().symbols(), &conflict.trees))
}

fn in_lines(
    page: &mut Page,
    heading: &str,
    table: &ParseTable,
    addresses: impl Iterator<Item = Address>,
    most: usize,
) -> Written {
    const COLUMNS: &[Column] = &[
        Column::new("Row", 12),
        Column::new("On", 14),
        Column::new("Entry", 14),
        Column::new("Choice", 60),
    ];
    let mut addresses = addresses.peekable();
    if addresses.peek().is_none() {
        return Ok(());
    }
    let line = |address: Address| {
        let entry = table.entry(address);
        let choice = match entry.is_unresolved() {
            true => sentence!("It could {choices}.", choices = table.choices(address)),
            false => Sentence::join(entry.rulings.iter().map(|it| it.explain(table.basis())), " "),
        };
        [
            table.row_label(address.row),
            table.column_name(address.column).into(),
            entry.code().into(),
            choice,
        ]
        .map(Cell::from)
        .into()
    };
    page.put(Block::Heading(heading))?;
    in_batches(page, COLUMNS, addresses.by_ref().take(most).map(line))?;
    let more = Some(addresses.count()).filter(|&more| more > 0);
    page.say(
        more.map(|more| format!("The table and the steps have {}.", count(more, "more conflict"))),
    )
}
