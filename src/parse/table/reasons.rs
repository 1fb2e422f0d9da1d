//! What the rows, columns and entries of a table are called, and why an entry holds what it does.

use itertools::Itertools;

use super::{
    Action, Address, Automaton, Column, Entry, ParseTable, START_RULE, StateId, TableKind,
};
use crate::analysis::{Lookahead, SetKind};
use crate::grammar::{Item, RuleIndex, Symbol};
use crate::text::{Name, Sentence, all_of, one_of, sentence};

impl Action {
    /// `s4`, `r2` or `acc`. A goto is its state's number, and an expansion its rule's.
    pub(crate) fn code(self) -> String {
        match self {
            Self::Expand(rule) => rule.index().to_string(),
            Self::Shift(state) => format!("s{}", state.index()),
            Self::Accept => "acc".to_owned(),
            Self::Reduce(rule) => format!("r{}", rule.index()),
            Self::Goto(state) => state.index().to_string(),
        }
    }
}

impl Entry {
    /// `s4/r2` for a conflict. What precedence rules out is in brackets: `r2 (s4)`, `err (s4/r2)`.
    pub(crate) fn code(&self) -> String {
        match (&*self.kept, &*self.rulings) {
            ([only], []) => only.code(),
            (kept, []) => kept.iter().map(|it| it.code()).join("/"),
            (kept, _) => {
                let mut lost =
                    self.actions.iter().filter(|it| !kept.contains(it)).map(|it| it.code());
                let kept = kept.iter().map(|it| it.code()).join("/");
                format!("{} ({})", if kept.is_empty() { "err" } else { &kept }, lost.join("/"))
            }
        }
    }
}

impl ParseTable {
    /// A variable, or a state's number.
    pub(crate) fn row_label(&self, row: usize) -> Sentence {
        match self.kind {
            TableKind::Ll1 => self.basis.symbols().show(self.basis.variables[row]).into(),
            _ => row.to_string().into(),
        }
    }

    /// `row A` or `state 4`.
    pub(crate) fn row_name(&self, row: usize) -> Sentence {
        Sentence::from(if self.kind == TableKind::Ll1 { "row " } else { "state " })
            + self.row_label(row)
    }

    pub(crate) fn column_name(&self, column: Column) -> Name<'_> {
        match column {
            Column::Lookahead(lookahead) => self.basis.symbols().show_lookahead(lookahead),
            Column::Goto(variable) => self.basis.symbols().show(variable),
        }
    }

    /// `row A on b` or `state 4 on b`.
    pub(crate) fn entry_name(&self, Address { row, column }: Address) -> Sentence {
        self.row_name(row) + " on " + self.column_name(column)
    }

    /// `Entry for state 4 on b`, or `Conflict in state 4 on b: shift/reduce`.
    pub(crate) fn entry_title(&self, address: Address) -> String {
        let (entry, name) = (self.entry(address), self.entry_name(address));
        match (entry.is_conflict(), entry.is_unresolved()) {
            (false, _) => format!("Entry for {name}"),
            (true, true) => format!("Conflict in {name}: {}", self.conflict_type(address)),
            (true, false) => {
                format!("Resolved conflict in {name}: {}", self.conflict_type(address))
            }
        }
    }

    /// `shift 4`, `reduce A → aB` or `expand A → aB`.
    pub(crate) fn action_name(&self, action: Action) -> Sentence {
        match action {
            Action::Expand(rule) => Sentence::from("expand ") + self.basis.show_rule(rule),
            Action::Shift(state) => format!("shift {}", state.index()).into(),
            Action::Accept => "accept".into(),
            Action::Reduce(rule) => Sentence::from("reduce ") + self.basis.show_rule(rule),
            Action::Goto(state) => format!("go to {}", state.index()).into(),
        }
    }

    /// The items that call for an action. In LL(1), that is the rule with its dot in front.
    pub(crate) fn items_for(&self, address: Address, action: Action) -> Vec<Item> {
        let finished = |rule| vec![Item::new(rule, self.basis.grammar[rule].body.len())];
        let before = |symbol: Symbol| {
            let items =
                |it: &Automaton| it.items_before(StateId::new(address.row), symbol).collect();
            self.automaton().map(items).unwrap_or_default()
        };
        match (action, address.column) {
            (Action::Expand(rule), _) => vec![Item::new(rule, 0)],
            (Action::Accept, _) => finished(START_RULE),
            (Action::Reduce(rule), _) => finished(rule),
            (_, Column::Goto(variable)) => before(variable.into()),
            (_, Column::Lookahead(next)) => {
                next.terminal().map(|it| before(it.into())).unwrap_or_default()
            }
        }
    }

    /// A sentence for each action of an entry and for each ruling on it, or one on why it is empty.
    pub(crate) fn explain(&self, address: Address) -> Vec<Sentence> {
        let entry = self.entry(address);
        if entry.actions.is_empty() {
            return vec![sentence!("Empty: {why}.", why = self.why_empty(address))];
        }
        let actions = entry.actions.iter().map(|&action| self.explain_action(address, action));
        actions.chain(entry.rulings.iter().map(|ruling| ruling.explain(&self.basis))).collect()
    }

    /// `Shift and go to state 4: the dot is before ( in F → ·(E).`
    pub(crate) fn explain_action(&self, address: Address, action: Action) -> Sentence {
        let deed = match action {
            Action::Expand(rule) => Sentence::from("Expand by ") + self.basis.show_rule(rule),
            Action::Shift(state) => format!("Shift and go to state {}", state.index()).into(),
            Action::Accept => "Accept".into(),
            Action::Reduce(rule) => format!("Reduce by rule {}", rule.index()).into(),
            Action::Goto(state) => format!("Go to state {}", state.index()).into(),
        };
        sentence!("{deed}: {why}.", deed, why = self.why(address, action))
    }

    /// The item or the set that puts an action in an entry, as a clause.
    pub(crate) fn why(&self, address: Address, action: Action) -> Sentence {
        let next = self.column_name(address.column);
        let items = self.items_for(address, action);
        let items = all_of(items.into_iter().map(|item| self.basis.grammar.show_item(item)));
        match (action, address.column, self.kind) {
            (Action::Expand(rule), Column::Lookahead(lookahead), _) => {
                self.why_expanded(rule, lookahead)
            }
            (Action::Accept, Column::Lookahead(Lookahead::End), _) => {
                sentence!("{items} is finished, and the input is at its end", items)
            }
            (Action::Accept | Action::Reduce(_), _, TableKind::Lr0) => {
                sentence!("{items} is finished, and LR(0) does not look at what comes next", items)
            }
            (Action::Reduce(rule), _, TableKind::Slr1) => {
                let follow =
                    self.basis.sets.show_name(SetKind::Follow, self.basis.grammar[rule].head);
                sentence!("{items} is finished, and {next} is in {follow}", items, next, follow)
            }
            (Action::Reduce(_), ..) => {
                sentence!("{items} is finished, and {next} is among its lookaheads", items, next)
            }
            _ => sentence!("the dot is before {next} in {items}", next, items),
        }
    }

    fn why_expanded(&self, rule: RuleIndex, lookahead: Lookahead) -> Sentence {
        let (symbols, sets) = (self.basis.symbols(), &self.basis.sets);
        let rule = &self.basis.grammar[rule];
        let (next, body) = (symbols.show_lookahead(lookahead), symbols.show_body(&rule.body));
        if sets.source_in(&rule.body, lookahead).is_some() {
            return sentence!("{next} is in FIRST({body})", next, body);
        }
        sentence!(
            "the right side {vanishes}, and {next} is in {follow}",
            vanishes = if rule.body.is_empty() { "is empty" } else { "can vanish" },
            next,
            follow = sets.show_name(SetKind::Follow, rule.head)
        )
    }

    /// Why an entry has no action, as a clause.
    pub(crate) fn why_empty(&self, Address { row, column }: Address) -> Sentence {
        let (symbols, sets) = (self.basis.symbols(), &self.basis.sets);
        let next = self.column_name(column);
        let is_end = column == Column::Lookahead(Lookahead::End);
        let Some(automaton) = self.automaton() else {
            let variable = self.basis.variables[row];
            let name = symbols.show(variable);
            let first = (!is_end)
                .then(|| sentence!("no rule of {name} can begin with {next}, and ", name, next));
            return match sets.nullable().contains(variable) {
                true => sentence!("{first}{next} is not in FOLLOW({name})", first, next, name),
                false => sentence!("{first}{name} can't vanish", first, name),
            };
        };
        let no_shift = sentence!("no item has the dot before {next}", next);
        let finished = automaton.reductions(StateId::new(row)).map(|(rule, _)| rule).collect_vec();
        let no_reduction = match (&*finished, self.kind) {
            _ if matches!(column, Column::Goto(_)) => return no_shift,
            ([], _) => "no item is finished".into(),
            ([START_RULE], _) => "the parser accepts only at the end of the input".into(),
            (_, TableKind::Slr1) => {
                let heads = finished
                    .iter()
                    .filter(|&&it| it != START_RULE)
                    .map(|&it| self.basis.grammar[it].head);
                let follows = heads.unique().map(|head| sets.show_name(SetKind::Follow, head));
                sentence!("{next} is not in {follows}", next, follows = one_of(follows))
            }
            _ => sentence!("no finished item has the lookahead {next}", next),
        };
        if is_end { no_reduction } else { no_shift + ", and " + no_reduction }
    }

    /// Follows the lookahead of an action back through the sets or the states that passed it on.
    pub(crate) fn trace(&self, address: Address, action: Action) -> Vec<Sentence> {
        let Column::Lookahead(next) = address.column else { return Vec::new() };
        let sets = &self.basis.sets;
        let from_follow =
            |rule| sets.trace_member(SetKind::Follow, self.basis.grammar[rule].head, next);
        match (action, self.automaton()) {
            (Action::Expand(rule), _) => match sets.source_in(&self.basis.grammar[rule].body, next)
            {
                Some(Symbol::Variable(source)) => sets.trace_member(SetKind::First, source, next),
                Some(Symbol::Terminal(_)) => Vec::new(),
                None => from_follow(rule),
            },
            (Action::Reduce(rule), _) if self.kind == TableKind::Slr1 => from_follow(rule),
            (Action::Reduce(_), Some(automaton)) => {
                let explain =
                    |item| automaton.explain_lookahead(StateId::new(address.row), item, next);
                self.items_for(address, action).into_iter().filter_map(explain).collect()
            }
            _ => Vec::new(),
        }
    }
}
