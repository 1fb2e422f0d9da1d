//! What a grammar's symbols are, and which of them are nullable or useless.

use super::Table;
use super::table::Cell;
use crate::grammar::{Grammar, Symbol, Variable};

/// The facts that `show` prints and the Grammar tab lists.
pub(crate) struct Facts {
    grammar: Grammar,
    notation: Option<&'static str>,
    lists: [(&'static str, Vec<Symbol>); 7],
}

impl Facts {
    pub(crate) fn of(grammar: &Grammar) -> Self {
        let variables = grammar.variables();
        let those = |test: &dyn Fn(Variable) -> bool| {
            variables.iter().copied().filter(|&variable| test(variable)).map(Symbol::from).collect()
        };
        let nullable = grammar.nullable();
        let generating = grammar.generating();
        let reachable = grammar.reachable();
        let trimmed = grammar.trimmed();
        let lists = [
            ("Start variable", vec![grammar.start().into()]),
            ("Variables", those(&|_| true)),
            ("Terminals", grammar.terminals().into_iter().map(Symbol::from).collect()),
            ("Nullable", those(&|variable| nullable.contains(variable))),
            ("Non-generating", those(&|variable| !generating.contains(variable))),
            ("Unreachable", those(&|variable| !reachable.contains(variable))),
            ("Useless", those(&|variable| trimmed.rules_of(variable).is_empty())),
        ];
        Self { grammar: grammar.clone(), notation: None, lists }
    }

    /// Adds the name of the notation that the grammar was read in, if it was read.
    pub(crate) fn read_as(self, notation: Option<&'static str>) -> Self {
        Self { notation, ..self }
    }

    pub(crate) fn table(&self) -> Table<'_> {
        let rows = self.lists.len() + usize::from(self.notation.is_some());
        Table::facts(rows, |row| match self.lists.get(row) {
            Some((label, list)) => [(*label).into(), Cell::List(self.grammar.symbols(), list)],
            None => ["Notation".into(), self.notation.unwrap_or_default().into()],
        })
    }
}
