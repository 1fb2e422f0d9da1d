//! Practice at the items of one state.

use std::collections::BTreeSet;
use std::sync::Arc;

use itertools::Itertools;

use super::Collecting;
use super::typed::{self, Spellings};
use crate::analysis::{Lookahead, Lookaheads};
use crate::grammar::{Item, Symbol, Variable};
use crate::parse::table::{Basis, ParseTable, START_RULE, StateId, TableKind};
use crate::text::{Sentence, sentence};

const ARROWS: [&str; 5] = ["->", "→", "::=", "=>", ":"];
const DOTS: [char; 4] = ['.', '·', '•', '∙'];

/// Only LR(1) asks for lookaheads. Those of LALR(1) depend on states that are still to come.
pub(crate) struct StateTask {
    table: Arc<ParseTable>,
    pub(crate) state: StateId,
}

impl StateTask {
    pub(crate) fn new(table: Arc<ParseTable>, state: StateId) -> Self {
        Self { table, state }
    }

    fn basis(&self) -> &Basis {
        self.table.basis()
    }

    fn asks_lookaheads(&self) -> bool {
        self.table.kind() == TableKind::Lr1
    }

    fn items(&self) -> impl Iterator<Item = (Item, &Lookaheads)> {
        self.table.automaton().into_iter().flat_map(|automaton| automaton.items(self.state))
    }

    fn origin(&self) -> Option<(String, Symbol)> {
        let (from, symbol) = self.table.automaton()?.origin(self.state)?;
        Some((from.index().to_string(), symbol))
    }

    /// `A -> a.B, x y`, or several with one head: `A -> .aB | .b, x y`.
    fn parse_line(
        &self,
        line: &str,
        members: &mut BTreeSet<(Item, Option<Lookahead>)>,
    ) -> Result<(), String> {
        let (grammar, symbols) = (&self.basis().grammar, self.basis().symbols());
        let line = line.strip_prefix('[').and_then(|it| it.strip_suffix(']')).unwrap_or(line);
        let shown = typed::shortened(line);
        let arrows = ARROWS.iter().filter_map(|arrow| line.split_once(arrow));
        let (head, mut rest) = arrows
            .min_by_key(|(head, _)| head.len())
            .ok_or_else(|| format!("{shown} has no arrow."))?;
        let head = head.trim().replace(['′', '’'], "'");
        let head = symbols
            .find_variable(&head)
            .ok_or_else(|| format!("The grammar has no variable {}.", typed::shortened(&head)))?;

        let mut items = Vec::new();
        let lookaheads = loop {
            let Some((item, after)) = self.parse_item(head, rest) else {
                return Err(format!(
                    "{shown} is not a rule of {} with one dot in its right side.",
                    symbols.show(head)
                ));
            };
            items.push(item);
            match after.strip_prefix('|') {
                Some(more) => rest = more,
                None => break after.strip_prefix(',').unwrap_or(after),
            }
        };
        if !self.asks_lookaheads() {
            members.extend(items.into_iter().map(|item| (item, None)));
            return Ok(());
        }
        let lookaheads = typed::set(lookaheads, &Spellings::new(typed::lookaheads(self.basis())));
        let lookaheads = lookaheads
            .map_err(|rest| format!("The grammar has no terminal {}.", typed::first_word(rest)))?;
        if lookaheads.is_empty() {
            return Err(format!(
                "{} needs its lookaheads, after a comma.",
                grammar.show_item(items[0])
            ));
        }
        members.extend(items.into_iter().cartesian_product(lookaheads.into_iter().map(Some)));
        Ok(())
    }

    /// The longest right side of `head` with a dot that a text begins with, and the text after it.
    fn parse_item<'t>(&self, head: Variable, text: &'t str) -> Option<(Item, &'t str)> {
        let (grammar, symbols) = (&self.basis().grammar, self.basis().symbols());
        let after_symbols = |text: &'t str, part: &[Symbol]| {
            part.iter().try_fold(text.trim_start(), |text, &symbol| {
                let after = text
                    .strip_prefix(symbols.name(symbol))
                    .or_else(|| text.strip_prefix(&*symbols.show(symbol)));
                Some(after?.trim_start())
            })
        };
        let items = grammar
            .indices_of(head)
            .flat_map(|rule| (0..=grammar[rule].body.len()).map(move |dot| Item::new(rule, dot)));
        let matches = items.filter_map(|item| {
            // An empty right side may be written as ε, on either side of the dot.
            let bare = |text: &'t str| {
                text.trim_start_matches(|c: char| {
                    c.is_whitespace() || c == 'ε' && grammar[item.rule].body.is_empty()
                })
            };
            let after_dot = after_symbols(bare(text), grammar.before(item))?.strip_prefix(DOTS)?;
            let after = after_symbols(bare(after_dot), grammar.after(item))?;
            (after.is_empty() || after.starts_with([',', '|', '{'])).then_some((item, after))
        });
        matches.min_by_key(|(_, after)| after.len())
    }
}

impl Collecting for StateTask {
    type Member = (Item, Option<Lookahead>);

    const NOUN: &'static str = "state";
    const MEMBER: &'static str = "item";

    fn subject(&self) -> Sentence {
        format!("state {}", self.state.index()).into()
    }

    fn ask(&self) -> Sentence {
        let start = self.basis().grammar.show_item(Item::new(START_RULE, 0));
        let source = match self.origin() {
            Some((from, symbol)) => sentence!(
                "the goto of state {from} on {symbol}",
                from,
                symbol = self.basis().symbols().show(symbol)
            ),
            None => sentence!("the closure of {start}", start),
        };
        sentence!(
            "State {state} is {source}. Type its items, one on each line, in the form A -> a.Bc{lookaheads}",
            state = self.state.index().to_string(),
            source,
            lookaheads = match self.table.kind() {
                TableKind::Lr1 => ", x y with the lookaheads last.",
                TableKind::Lalr1 => " and without lookaheads.",
                _ => " with a full stop for the dot.",
            }
        )
    }

    fn advice(&self) -> Vec<Sentence> {
        let kernel = self.origin().map(|(from, symbol)| {
            let symbol = self.basis().symbols().show(symbol);
            sentence!("Take the items of state {from} whose dot is before {symbol}, and move the dot over it.", from, symbol)
        });
        let closure = "Wherever the dot is before a variable, add that variable's rules with the dot in front, until nothing is new.";
        let lookaheads = self.asks_lookaheads().then_some(
            "From A → α·Bβ, the new items of B get FIRST(β), and the lookaheads of A's item if β can vanish. \
             An item counts once for each lookahead.",
        );
        kernel
            .into_iter()
            .chain([closure].into_iter().chain(lookaheads).map(Sentence::from))
            .collect()
    }

    fn members(&self) -> BTreeSet<Self::Member> {
        let with_each =
            |(item, set): (Item, &Lookaheads)| set.iter().map(|it| (item, Some(it))).collect_vec();
        match self.asks_lookaheads() {
            true => self.items().flat_map(with_each).collect(),
            false => self.items().map(|(item, _)| (item, None)).collect(),
        }
    }

    fn answer(&self) -> Sentence {
        let item = |(item, set): (Item, &Lookaheads)| {
            let lookaheads =
                self.asks_lookaheads().then(|| self.basis().symbols().show_lookaheads(set.iter()));
            Sentence::join(
                [self.basis().grammar.show_item(item)].into_iter().chain(lookaheads),
                ", ",
            )
        };
        Sentence::join(self.items().map(item), ";  ")
    }

    fn parse(&self, text: &str) -> Result<BTreeSet<Self::Member>, String> {
        let mut members = BTreeSet::new();
        let is_separator =
            |c| c == '\n' || c == ';' && self.basis().symbols().find_terminal(";").is_none();
        for line in text.split(is_separator).map(str::trim).filter(|line| !line.is_empty()) {
            self.parse_line(line, &mut members)?;
        }
        Ok(members)
    }

    fn show(&self, (item, lookahead): Self::Member) -> Sentence {
        let lookahead = lookahead
            .map(|it| Sentence::from(" with ") + self.basis().symbols().show_lookahead(it));
        self.basis().grammar.show_item(item) + lookahead
    }

    fn why(&self, (item, lookahead): Self::Member, is_member: bool) -> Sentence {
        let (grammar, symbols) = (&self.basis().grammar, self.basis().symbols());
        let has_item = self.items().any(|(other, _)| other == item);
        let with = lookahead.filter(|_| has_item).map(|_| " with that lookahead");
        if item.dot() > 0 || item.rule == START_RULE {
            let Some((from, symbol)) = self.origin() else {
                return Sentence::from(if is_member {
                    "every parse starts from it"
                } else {
                    "state 0 has only the start's item and its closure"
                });
            };
            let name = symbols.show(symbol);
            return match item.retreated().filter(|&it| grammar.next_symbol(it) == Some(symbol)) {
                Some(earlier) if is_member => sentence!(
                    "state {from} has {earlier}{with}, and the dot moves over {name}",
                    from,
                    earlier = grammar.show_item(earlier),
                    with,
                    name
                ),
                Some(earlier) => sentence!(
                    "state {from} does not have {earlier}{with}",
                    from,
                    earlier = grammar.show_item(earlier),
                    with
                ),
                None => {
                    sentence!("in this state's kernel, the dot has just moved over {name}", name)
                }
            };
        }
        let head = grammar[item.rule].head;
        let gives = |&(parent, own): &(Item, &Lookaheads)| {
            let gives = |next| {
                let (sets, rest) = (&self.basis().sets, grammar.after(parent.advanced()));
                sets.source_in(rest, next).is_some() || sets.is_nullable(rest) && own.contains(next)
            };
            grammar.next_symbol(parent) == Some(head.into()) && lookahead.is_none_or(gives)
        };
        let name = symbols.show(head);
        match self.items().find(gives) {
            Some((parent, _)) => {
                let after = lookahead.map(|it| {
                    sentence!(
                        ", and {next} can come after it there",
                        next = symbols.show_lookahead(it)
                    )
                });
                sentence!(
                    "the dot is before {name} in {parent}{after}",
                    name,
                    parent = grammar.show_item(parent),
                    after
                )
            }
            None if has_item => sentence!("no item here lets that come after {name}", name),
            None => sentence!("no item here has the dot before {name}", name),
        }
    }

    fn following(&self) -> Option<Self> {
        let next = self.state.index() + 1;
        (next < self.table.row_count()).then(|| Self::new(self.table.clone(), StateId::new(next)))
    }
}
