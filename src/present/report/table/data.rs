//! Sets, tables and runs for programs. The end marker is null.

use super::states::LISTED;
use crate::analysis::{Lookahead, SetKind, SetStep};
use crate::grammar::Symbols;
use crate::parse::table::{
    Action, Actions, Address, Basis, Classes, Column, Move, MoveKind, ParseTable, Run, StateId,
};
use crate::present::json::{Fields, Json};
use crate::present::tabular::Explained;
use crate::text::Sentence;

fn name(symbols: &Symbols, lookahead: Lookahead) -> Json<'_> {
    lookahead.terminal().map(|terminal| symbols.name(terminal)).into()
}

fn names<'a>(symbols: &'a Symbols, set: impl Iterator<Item = Lookahead> + 'a) -> Json<'a> {
    Json::list(set.map(|lookahead| name(symbols, lookahead)))
}

/// The sets as so many steps leave them.
pub(super) fn sets(basis: &Basis, taken: usize) -> Fields<'_> {
    let Basis { sets, variables, .. } = basis;
    let symbols = basis.symbols();
    let all = |kind| {
        let one =
            move |&it| (symbols.name(it), names(symbols, sets.members_after(taken, kind, it)));
        Json::Map(variables.iter().map(one).collect())
    };
    let nullable = variables.iter().copied().filter(move |&it| sets.is_nullable_after(taken, it));
    vec![
        ("nullable", Json::names(symbols, nullable)),
        ("first", all(SetKind::First)),
        ("follow", all(SetKind::Follow)),
    ]
}

pub(super) fn set_steps(basis: &Basis) -> Json<'_> {
    let symbols = basis.symbols();
    Json::list(basis.sets.steps().map(move |step| {
        let (set, added) = match step {
            SetStep::Nullable(_) => ("nullable".to_owned(), &[][..]),
            SetStep::Grow(kind, it) => {
                (kind.name().to_lowercase(), basis.sets.sets(kind).members_of(it))
            }
        };
        Json::Object(vec![
            ("set", set.into()),
            ("round", step.round().1.into()),
            ("variable", symbols.name(step.variable()).into()),
            ("added", names(symbols, added.iter().copied())),
            ("explanation", basis.sets.explain_step(step).into()),
        ])
    }))
}

pub(super) fn classes(classes: &Classes) -> Fields<'_> {
    let holds = classes.all().iter().map(|class| (class.kind.name(), class.holds.into()));
    let reasons =
        classes.all().iter().map(|class| (class.kind.name(), class.reason.as_ref().into()));
    vec![("classes", Json::Object(holds.collect())), ("reasons", Json::Object(reasons.collect()))]
}

pub(super) fn table(explained: &Explained) -> Json<'_> {
    let Explained { table, conflicts, has_steps } = explained;
    let symbols = table.basis().symbols();
    let conflict = move |&address: &Address| {
        let mut fields = vec![("row", row_name(table, address.row))];
        fields.extend(entry(table, address));
        fields.push(("resolved", (!table.entry(address).is_unresolved()).into()));
        if let Ok(at) = conflicts.binary_search_by_key(&address, |it| it.address) {
            let found = &conflicts[at];
            let sentences =
                table.explain(address).into_iter().chain(found.findings.iter().cloned());
            fields.extend([
                ("input", found.input.as_ref().map(|it| Json::word(symbols, it)).into()),
                ("trees", Json::trees(symbols, &found.trees)),
                ("rewrite", found.rewrite.map(|it| it.target.name).into()),
                ("message", Sentence::join(sentences, " ").into()),
            ]);
        }
        Json::Object(fields)
    };
    let mut fields = entries(table, |_| true, *has_steps || table.row_count() <= LISTED);
    fields.push(("conflicts", Json::list(table.conflicts().iter().map(conflict))));
    Json::Object(fields)
}

/// The rows, with only the entries that are shown and not empty.
pub(super) fn entries<'a>(
    table: &'a ParseTable,
    is_shown: impl Fn(Address) -> bool + Copy + 'a,
    has_items: bool,
) -> Fields<'a> {
    let basis = table.basis();
    let row = move |row: usize| {
        let entries = table
            .addresses(row)
            .filter(move |&it| is_shown(it))
            .map(|it| Json::Object(entry(table, it)));
        let mut fields = vec![("row", row_name(table, row)), ("entries", Json::list(entries))];
        if let Some(automaton) = table.automaton().filter(|_| has_items) {
            let items = automaton.items(StateId::new(row)).map(|(item, set)| {
                let lookaheads =
                    table.kind().has_lookaheads().then(|| names(basis.symbols(), set.iter()));
                Json::Object(vec![
                    ("rule", item.rule.index().into()),
                    ("dot", item.dot().into()),
                    ("lookaheads", lookaheads.into()),
                ])
            });
            fields.push(("items", Json::list(items)));
        }
        Json::Object(fields)
    };
    vec![
        ("kind", table.kind().name().into()),
        ("states", table.automaton().map(|_| table.row_count()).into()),
        ("rules", Json::rules(basis.symbols(), basis.grammar.rules())),
        ("rows", Json::list((0..table.row_count()).map(row))),
    ]
}

fn row_name(table: &ParseTable, row: usize) -> Json<'_> {
    let basis = table.basis();
    table
        .automaton()
        .map_or_else(|| basis.symbols().name(basis.variables[row]).into(), |_| row.into())
}

fn entry(table: &ParseTable, address: Address) -> Fields<'_> {
    let symbols = table.basis().symbols();
    let on = match address.column {
        Column::Lookahead(lookahead) => name(symbols, lookahead),
        Column::Goto(variable) => symbols.name(variable).into(),
    };
    let entry = table.entry(address);
    let list =
        |actions: Actions| Json::list(actions.into_iter().map(|it| Json::Object(action(it))));
    let kept = (!entry.rulings.is_empty()).then(|| ("kept", list(entry.kept)));
    [("on", on), ("actions", list(entry.actions))].into_iter().chain(kept).collect()
}

fn action<'a>(action: Action) -> Fields<'a> {
    let (name, detail) = match action {
        Action::Expand(rule) => ("expand", Some(("rule", rule.index()))),
        Action::Shift(state) => ("shift", Some(("state", state.index()))),
        Action::Accept => ("accept", None),
        Action::Reduce(rule) => ("reduce", Some(("rule", rule.index()))),
        Action::Goto(state) => ("goto", Some(("state", state.index()))),
    };
    [("action", name.into())].into_iter().chain(detail.map(|(key, it)| (key, it.into()))).collect()
}

pub(in crate::present::report) fn run(run: &Run) -> Fields<'_> {
    let basis = run.table().basis();
    let line = move |made: &'_ Move| {
        let made = *made;
        let stack = Json::body(basis.symbols(), run.stack(made).map(|(symbol, _)| symbol));
        let mut fields = vec![("stack", stack), ("position", made.position.into())];
        fields.extend(match made.kind {
            MoveKind::Take(taken) => action(taken),
            MoveKind::Match => vec![("action", "match".into())],
            MoveKind::Error | MoveKind::Conflict | MoveKind::Endless => {
                vec![("action", "error".into())]
            }
        });
        let states = run.stack(made).map(|(_, state)| state.index()).chain([0]);
        fields.extend(run.table().automaton().map(|_| ("states", Json::list(states))));
        Json::Object(fields)
    };
    vec![
        ("rules", Json::rules(basis.symbols(), run.rules().map(|rule| &basis.grammar[rule]))),
        ("trace", Json::list(run.moves().iter().map(line))),
    ]
}
