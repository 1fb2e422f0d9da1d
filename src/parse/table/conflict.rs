//! What a conflict means: how the parser gets there, and whether the grammar is ambiguous there.

use itertools::Itertools;

use super::examples::{Example, Ground, Search};
use super::remedy::Remedies;
use super::{Action, Address, Column, Entry, ParseTable, TableKind};
use crate::analysis::Lookahead;
use crate::convert::Rewrite;
use crate::grammar::{Item, Letter, Word, quote};
use crate::parse::Tree;
use crate::text::{Sentence, sentence};
use crate::work::{Budget, Halt, Progress};

/// Steps of the search for one word, and for two trees.
const EXAMPLE_WORK: usize = 1_000_000;
const AMBIGUITY_WORK: usize = 300_000;
/// How many of an entry's actions are looked into, and how many items of each.
const EXAMINED: usize = 4;

/// A conflict, explained.
#[derive(Clone, Debug)]
pub(crate) struct Conflict {
    pub(crate) address: Address,
    /// What the parser has read when it comes to the entry, if any such input was found.
    pub(crate) input: Option<Word>,
    /// Two trees of one word that part at this entry, or none.
    pub(crate) trees: Vec<Tree>,
    /// How many terminals of that word are read when the trees part.
    pub(crate) read: usize,
    /// In LL(1), the rewrite that removes the cause.
    pub(crate) rewrite: Option<&'static Rewrite>,
    /// All of that in short paragraphs. [`ParseTable::explain`] says why each action is there.
    pub(crate) findings: Vec<Sentence>,
}

/// Explains one conflict of a table after another.
pub(crate) struct Explainer<'a> {
    table: &'a ParseTable,
    ground: Ground<'a>,
    remedies: Remedies<'a>,
}

/// The outcome of a search on a budget.
enum Found<T> {
    Yes(T),
    /// There is none at all.
    No,
    Unknown,
}

fn within<T>(
    work: usize,
    progress: &Progress,
    search: impl FnOnce(&mut Budget) -> Result<Option<T>, Halt>,
) -> Result<Found<T>, Halt> {
    match search(&mut Budget::new(work, progress)) {
        Ok(found) => Ok(found.map_or(Found::No, Found::Yes)),
        Err(Halt::OutOfWork) => Ok(Found::Unknown),
        Err(halt) => Err(halt),
    }
}

impl<'a> Explainer<'a> {
    pub(crate) fn new(table: &'a ParseTable) -> Self {
        Self { table, ground: Ground::new(table), remedies: Remedies::new(&table.basis) }
    }

    /// `address` is one of the table's conflicts.
    pub(crate) fn explain(
        &mut self,
        address: Address,
        progress: &Progress,
    ) -> Result<Conflict, Halt> {
        let mut conflict = Conflict {
            address,
            input: None,
            trees: Vec::new(),
            read: 0,
            rewrite: None,
            findings: Vec::new(),
        };
        let Column::Lookahead(next) = address.column else { return Ok(conflict) };
        let entry = self.table.entry(address);
        // What precedence has left in conflict matters most.
        let actions = if entry.is_unresolved() { &entry.kept } else { &entry.actions };
        let actions = &actions[..actions.len().min(EXAMINED)];
        conflict.findings.extend(self.why_unresolved(&entry, next));

        let search = self.ground.search(address.row, next);
        let mut examples = Vec::new();
        for &action in actions {
            let items = self.table.items_for(address, action);
            examples.push(within(EXAMPLE_WORK, progress, |budget| {
                search.example(&items, true, budget)
            })?);
        }
        self.find_input(&mut conflict, &search, actions[0], &examples, progress)?;
        if !self.find_trees(&mut conflict, &search, actions, &examples, progress)? {
            let uses = actions
                .iter()
                .zip(&examples)
                .filter_map(|(&it, found)| self.use_of(address, it, found));
            let none = Sentence::from("No ambiguity was found here.");
            conflict.findings.push(Sentence::join([none].into_iter().chain(uses), " "));
        }
        if self.table.kind == TableKind::Ll1 {
            let (sentences, rewrite) = self.remedies.advise(&entry.actions, next, progress)?;
            conflict.findings.push(Sentence::join(sentences, " "));
            conflict.rewrite = rewrite;
        }
        Ok(conflict)
    }

    /// A word with two trees that part at one of the table's conflicts.
    pub(crate) fn ambiguous_word(
        &self,
        address: Address,
        budget: &mut Budget,
    ) -> Result<Option<Word>, Halt> {
        let Column::Lookahead(next) = address.column else { return Ok(None) };
        let rivals =
            self.rivals(address, self.table.entry(address).actions.into_iter().take(EXAMINED));
        let pairs = rivals.iter().map(|[a, b]| [a.1, b.1]).collect_vec();
        let found = self.ground.search(address.row, next).two_trees(&pairs, budget)?;
        Ok(found.map(|(_, [example, _])| example.tree.leaves(self.table.basis.symbols())))
    }

    /// The pairs of items that ask for different actions.
    fn rivals(
        &self,
        address: Address,
        actions: impl Iterator<Item = Action>,
    ) -> Vec<[(Action, Item); 2]> {
        let items = actions.flat_map(|action| {
            let items = self.table.items_for(address, action).into_iter();
            items.take(EXAMINED * EXAMINED).map(move |item| (action, item))
        });
        items.collect_vec().into_iter().array_combinations().filter(|[a, b]| a.0 != b.0).collect()
    }

    fn why_unresolved(&self, entry: &Entry, next: Lookahead) -> Option<Sentence> {
        let basis = &self.table.basis;
        let [Action::Shift(_), Action::Reduce(rule), ..] = *entry.kept else { return None };
        basis.ranking.explain_silence(basis, rule, next.terminal()?)
    }

    /// No input is shorter than the shortest that leads to the row. One after which the lookahead
    /// can't come may not get as far as the entry, except in LR(0), which never looks.
    fn find_input(
        &self,
        conflict: &mut Conflict,
        search: &Search,
        action: Action,
        examples: &[Found<Example>],
        progress: &Progress,
    ) -> Result<(), Halt> {
        let address = conflict.address;
        let items = self.table.items_for(address, action);
        let to_row =
            within(EXAMPLE_WORK, progress, |budget| search.example(&items, false, budget))?;
        let fitting = examples.iter().filter_map(Found::get).min_by_key(|example| example.read);
        let next = self.table.column_name(address.column);
        let then = match address.column {
            Column::Lookahead(Lookahead::End) => ", with nothing left to read".into(),
            _ => sentence!(", with {next} next", next),
        };
        let (example, what, then) = match (to_row.get(), fitting) {
            (Some(least), _) if self.table.kind == TableKind::Lr0 => {
                (least, "A shortest input that leads here", Some(then))
            }
            (Some(least), Some(fitting)) if least.read == fitting.read => {
                (fitting, "A shortest input that leads here", Some(then))
            }
            (_, Some(fitting)) => (fitting, "An input that leads here", Some(then)),
            (Some(least), None) => (least, "A shortest input that leads to this row", None),
            (None, None) => {
                conflict.findings.push(Sentence::from(match to_row {
                    Found::No => "No word leads here, because of the useless variables.",
                    _ => "The inputs that lead here are too long to show.",
                }));
                return Ok(());
            }
        };
        let symbols = self.table.basis.symbols();
        let input = example.tree.leaves(symbols)[..example.read].to_vec();
        conflict.findings.push(match (&input[..], then) {
            ([], Some(then)) => {
                sentence!("The parser comes here before it has read anything{then}.", then)
            }
            (_, then) => {
                sentence!("{what} is {input}{then}.", what, input = quote(symbols, &input), then)
            }
        });
        conflict.input = Some(input);
        Ok(())
    }

    /// Says whether it found two trees.
    fn find_trees(
        &self,
        conflict: &mut Conflict,
        search: &Search,
        actions: &[Action],
        examples: &[Found<Example>],
        progress: &Progress,
    ) -> Result<bool, Halt> {
        // An action that no word needs is in no tree.
        let needed = actions.iter().zip(examples).filter(|(_, found)| !matches!(found, Found::No));
        let rivals = self.rivals(conflict.address, needed.map(|(&action, _)| action));
        let pairs = rivals.iter().map(|[a, b]| [a.1, b.1]).collect_vec();
        let found = within(AMBIGUITY_WORK, progress, |budget| search.two_trees(&pairs, budget))?;
        let Found::Yes((index, examples)) = found else { return Ok(false) };
        let [first, second] = rivals[index].map(|(action, _)| self.table.choice(action));
        conflict.findings.push(sentence!(
            "The grammar is ambiguous here: {word} has two trees. For tree 1 the parser must {first}, \
             and for tree 2 {second}.",
            word = self.quote_at(&examples[0]),
            first,
            second
        ));
        conflict.read = examples[0].read;
        conflict.trees = examples.map(|example| example.tree).into();
        Ok(true)
    }

    /// The word that needs an action, or that none does.
    fn use_of(&self, address: Address, action: Action, found: &Found<Example>) -> Option<Sentence> {
        let choice = self.table.choice(action);
        match found {
            Found::Yes(example) => Some(sentence!(
                "In {word} the parser must {choice}.",
                word = self.quote_at(example),
                choice
            )),
            Found::No => {
                let is_weak = matches!(self.table.kind, TableKind::Lr0 | TableKind::Slr1);
                let is_cured = is_weak && !self.table.basis.has_useless_variables();
                Some(sentence!(
                    "No word needs the parser to {choice} here, since {next} can't come next then.{cure}",
                    choice,
                    next = self.table.column_name(address.column),
                    cure = is_cured.then_some(" The LALR(1) table leaves that out.")
                ))
            }
            Found::Unknown => None,
        }
    }

    /// An example's word, with a dot where the parser comes to the conflict.
    fn quote_at(&self, example: &Example) -> Sentence {
        let symbols = self.table.basis.symbols();
        let mut word = example.tree.leaves(symbols);
        if !word.is_empty() {
            word.insert(example.read, Letter::Foreign("·".into()));
        }
        quote(symbols, &word)
    }
}

impl<T> Found<T> {
    fn get(&self) -> Option<&T> {
        if let Self::Yes(found) = self { Some(found) } else { None }
    }
}

impl ParseTable {
    /// `shift/reduce`, `reduce/reduce`, `FIRST/FIRST` or `FIRST/FOLLOW`.
    pub(super) fn conflict_type(&self, address: Address) -> &'static str {
        let actions = self.entry(address).actions;
        let begins = |action: &&Action| match (action, address.column) {
            (&&Action::Expand(rule), Column::Lookahead(next)) => {
                self.basis.sets.source_in(&self.basis.grammar[rule].body, next).is_some()
            }
            _ => false,
        };
        match (self.kind, actions.iter().filter(begins).count()) {
            (TableKind::Ll1, 0) => "FOLLOW/FOLLOW",
            (TableKind::Ll1, 1) => "FIRST/FOLLOW",
            (TableKind::Ll1, _) => "FIRST/FIRST",
            _ if matches!(actions[..], [Action::Shift(_), ..]) => "shift/reduce",
            _ => "reduce/reduce",
        }
    }
}
