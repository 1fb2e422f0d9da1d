//! Practice at one row of a table. Precedence plays no part: a conflict gets all its actions.

use std::collections::BTreeSet;
use std::sync::Arc;

use itertools::Itertools;

use super::Collecting;
use super::typed::{self, Spellings};
use crate::grammar::RuleIndex;
use crate::parse::table::{Action, Address, Column, ParseTable, StateId, TableKind};
use crate::text::{Sentence, sentence};

pub(crate) struct RowTask {
    table: Arc<ParseTable>,
    pub(crate) row: usize,
}

impl RowTask {
    pub(crate) fn new(table: Arc<ParseTable>, row: usize) -> Self {
        Self { table, row }
    }

    fn address(&self, column: Column) -> Address {
        Address { row: self.row, column }
    }

    fn example(&self) -> &'static str {
        match self.table.kind() {
            TableKind::Ll1 => "a=1 b=2/3, with the rules' numbers",
            TableKind::Lr0 => "a=s4 A=3, or all=r2 for every terminal",
            _ => "a=s4 b=r2 $=acc A=3, and a conflict as s4/r2",
        }
    }

    /// `None` stands for every lookahead.
    fn spellings(&self) -> Spellings<Option<Column>> {
        let basis = self.table.basis();
        let lookaheads =
            typed::lookaheads(basis).map(|(text, it)| (text, Some(Column::Lookahead(it))));
        let gotos = self.table.columns().iter().filter(|it| matches!(it, Column::Goto(_)));
        let gotos = gotos.map(|&it| (self.table.column_name(it).into_owned(), Some(it)));
        Spellings::new([("all".to_owned(), None)].into_iter().chain(lookaheads).chain(gotos))
    }

    /// The `=s4/r2` that a text begins with, and the text after it.
    fn parse_actions<'t>(
        &self,
        column: Option<Column>,
        text: &'t str,
    ) -> Option<(Vec<Action>, &'t str)> {
        let after_sign = text.trim_start().strip_prefix(['=', ':']);
        let text = after_sign.or_else(|| text.strip_prefix(char::is_whitespace))?.trim_start();
        let (codes, rest) = text.split_at(text.find([' ', ',', ';']).unwrap_or(text.len()));
        let actions: Option<_> =
            codes.split('/').map(|code| self.parse_action(column, &code.to_lowercase())).collect();
        Some((actions?, rest.strip_prefix([',', ';']).unwrap_or(rest)))
    }

    fn parse_action(&self, column: Option<Column>, code: &str) -> Option<Action> {
        let (verb, digits) =
            code.split_at(code.find(|c: char| c.is_ascii_digit()).unwrap_or(code.len()));
        let number = digits.parse::<u32>().ok().map(|it| it as usize);
        let rule = || {
            number
                .filter(|it| (1..self.table.basis().grammar.rules().len()).contains(it))
                .map(RuleIndex::new)
        };
        match (self.table.kind(), column, verb) {
            (TableKind::Ll1, _, "" | "r") => rule().map(Action::Expand),
            (TableKind::Ll1, ..) => None,
            (_, Some(Column::Goto(_)), "" | "g") => number.map(|it| Action::Goto(StateId::new(it))),
            (_, Some(Column::Goto(_)), _) => None,
            (_, _, "s") => number.map(|it| Action::Shift(StateId::new(it))),
            (_, _, "r") => rule().map(Action::Reduce),
            (_, _, "acc" | "accept") => digits.is_empty().then_some(Action::Accept),
            _ => None,
        }
    }

    fn why_not_expanded(&self, column: Column, rule: RuleIndex) -> Sentence {
        let basis = self.table.basis();
        let (shown, next) = (basis.show_rule(rule), self.table.column_name(column));
        let rule = &basis.grammar[rule];
        let (name, body) = (self.table.row_label(self.row), basis.symbols().show_body(&rule.body));
        if rule.head != basis.variables[self.row] {
            sentence!("{shown} is no rule of {name}", shown, name)
        } else if basis.sets.is_nullable(&rule.body) {
            sentence!("{next} is in neither FIRST({body}) nor FOLLOW({name})", next, body, name)
        } else {
            sentence!("{next} is not in FIRST({body}), and {body} can't vanish", next, body)
        }
    }

    fn why_not_finished(&self, column: Column, action: Action) -> Sentence {
        let item = self.table.items_for(self.address(column), action)[0];
        let grammar = &self.table.basis().grammar;
        let (shown, next) = (grammar.show_item(item), self.table.column_name(column));
        let has_item = self
            .table
            .automaton()
            .and_then(|it| it.lookaheads(StateId::new(self.row), item))
            .is_some();
        match (action, self.table.kind()) {
            _ if !has_item => sentence!("this state does not have {shown}", shown),
            (Action::Accept, _) => "the parser accepts only at the end of the input".into(),
            (_, TableKind::Slr1) => sentence!(
                "{next} is not in FOLLOW({head})",
                next,
                head = grammar.symbols().show(grammar[item.rule].head)
            ),
            _ => sentence!("{next} is not among the lookaheads of {shown}", next, shown),
        }
    }
}

impl Collecting for RowTask {
    type Member = (Column, Action);

    const NOUN: &'static str = "row";
    const MEMBER: &'static str = "action";

    fn subject(&self) -> Sentence {
        Sentence::from("row ") + self.table.row_label(self.row)
    }

    fn ask(&self) -> Sentence {
        sentence!(
            "Fill in {name}. Type its entries in the form {example}.",
            name = self.subject(),
            example = self.example()
        )
    }

    fn advice(&self) -> Vec<Sentence> {
        let moves = self
            .table
            .automaton()
            .map(|_| "A dot before a terminal gives a shift, and a dot before a variable a goto.");
        moves.into_iter().chain([self.table.kind().definition()]).map(Sentence::from).collect()
    }

    fn members(&self) -> BTreeSet<Self::Member> {
        let actions = |column| {
            self.table.entry(self.address(column)).actions.into_iter().map(move |it| (column, it))
        };
        self.table.filled(self.row).into_iter().flat_map(actions).collect()
    }

    fn answer(&self) -> Sentence {
        let entry = |column| {
            let codes = self
                .table
                .entry(self.address(column))
                .actions
                .into_iter()
                .map(Action::code)
                .join("/");
            Sentence::from(self.table.column_name(column)) + "=" + codes
        };
        let entries = Sentence::join(self.table.filled(self.row).into_iter().map(entry), " ");
        if entries.is_empty() { "an empty row".into() } else { entries }
    }

    fn parse(&self, text: &str) -> Result<BTreeSet<Self::Member>, String> {
        let spellings = self.spellings();
        let every =
            self.table.basis().lookaheads.iter().copied().map(Column::Lookahead).collect_vec();
        let mut members = BTreeSet::new();
        let mut rest = text.trim();
        while !rest.is_empty() {
            let entry = spellings
                .starting(rest)
                .find_map(|(column, after)| Some((column, self.parse_actions(column, after)?)));
            let Some((column, (actions, after))) = entry else {
                let word = typed::first_word(rest);
                return Err(format!(
                    "Can't read {word} as a column and its action. Write entries as {}.",
                    self.example()
                ));
            };
            members.extend(
                column.map_or(every.clone(), |it| vec![it]).into_iter().cartesian_product(actions),
            );
            rest = after.trim_start();
        }
        Ok(members)
    }

    fn show(&self, (column, action): Self::Member) -> Sentence {
        Sentence::from(self.table.column_name(column)) + "=" + action.code()
    }

    fn why(&self, (column, action): Self::Member, is_member: bool) -> Sentence {
        let next = self.table.column_name(column);
        match action {
            _ if is_member => self.table.why(self.address(column), action),
            Action::Expand(rule) => self.why_not_expanded(column, rule),
            Action::Accept | Action::Reduce(_) => self.why_not_finished(column, action),
            _ if self.table.items_for(self.address(column), action).is_empty() => {
                sentence!("no item has the dot before {next}", next)
            }
            _ => sentence!("moving the dot over {next} leads to another state", next),
        }
    }

    fn following(&self) -> Option<Self> {
        (self.row + 1 < self.table.row_count()).then(|| Self::new(self.table.clone(), self.row + 1))
    }
}
