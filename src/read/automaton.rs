//! Finite automata become grammars: a variable per state, a rule per transition, and an ε-rule per
//! accepting state.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::diagnostic::excerpt;
use super::draft::{self, Draft};
use super::log::Log;
use super::{Diagnostic, Options, Reading, Spacing, Switch, lex, range, signs};
use crate::grammar::{Body, Rule, Variable};
use crate::text;

/// The most words that one label with ranges may stand for.
const LABEL_WORDS: usize = 10_000;

pub(super) struct Automaton<'a> {
    pub(super) log: Log,
    options: &'a Options,
    draft: Draft,
    origins: FxHashMap<Rule, String>,
    starts: Vec<Variable>,
    accepting: Vec<Variable>,
}

pub(super) fn pushdown() -> Diagnostic {
    Diagnostic::new(
        "this is a pushdown automaton, and gramstep reads only grammars and finite automata",
    )
    .help("convert it to a grammar first")
}

impl<'a> Automaton<'a> {
    pub(super) fn new(options: &'a Options, log: Log) -> Self {
        Self {
            log,
            options,
            draft: Draft::default(),
            origins: FxHashMap::default(),
            starts: Vec::new(),
            accepting: Vec::new(),
        }
    }

    pub(super) fn state(&mut self, name: &str) -> Variable {
        self.draft.symbols.variable(name)
    }

    pub(super) fn has_state(&self, name: &str) -> bool {
        self.draft.symbols.find_variable(name).is_some()
    }

    pub(super) fn start(&mut self, state: Variable) {
        self.starts.push(state);
    }

    pub(super) fn has_start(&self) -> bool {
        !self.starts.is_empty()
    }

    pub(super) fn accept(&mut self, state: Variable) {
        self.accepting.push(state);
    }

    /// **A label** is a list of choices with commas between them, and a choice reads its characters
    /// in a row, or one symbol if `spacing` says so. `[x-y]` is any one character of that range.
    pub(super) fn transition(
        &mut self,
        from: Variable,
        label: &str,
        to: Variable,
        spacing: Spacing,
    ) -> Result<(), Diagnostic> {
        let label = label.trim();
        if let Ok(("", class)) = range::class(label) {
            return class.chars().try_for_each(|c| self.add(from, &[&c.to_string()], to));
        }
        if let Ok(("", inside)) = lex::quoted(None, label) {
            let name = lex::unescape(inside);
            return self.add(from, (!name.is_empty()).then_some(&*name).as_slice(), to);
        }
        let choices = self.choices(label);
        if choices.len() > 1 {
            let either = text::one_of(choices.iter().copied().map(excerpt));
            self.log.note(format_args!("The label {} reads either {either}.", excerpt(label)));
        }
        for choice in choices {
            if let Some(positions) = range::positions(choice) {
                self.add_each(from, &positions, to)?;
            } else if let Some(characters) = range::bare(choice) {
                self.log.note(format_args!(
                    "The label {choice} reads any one character of that range."
                ));
                characters.chars().try_for_each(|c| self.add(from, &[&c.to_string()], to))?;
            } else {
                let symbols = self.symbols_of(choice, spacing);
                self.add(from, &symbols, to)?;
            }
        }
        Ok(())
    }

    /// The choices of a label. In one such as `,` or `[,-/]`, the comma separates nothing.
    pub(super) fn choices<'t>(&self, label: &'t str) -> Vec<&'t str> {
        let label = label.trim();
        let or = self.options.or_sign().unwrap_or("|");
        let choices = label.split(',').flat_map(|it| it.split(or)).map(str::trim).collect_vec();
        if choices.contains(&"") || lex::is(range::in_label, label) { vec![label] } else { choices }
    }

    /// Adds a transition for each way to take one character from each position's ranges.
    fn add_each(
        &mut self,
        from: Variable,
        positions: &[range::Ranges],
        to: Variable,
    ) -> Result<(), Diagnostic> {
        let characters = |ranges: &range::Ranges| ranges.clone().into_iter().flatten();
        let ways = positions.iter().map(|ranges| characters(ranges).take(LABEL_WORDS + 1).count());
        match ways.fold(1, usize::saturating_mul) {
            0 => return Err(Diagnostic::new("a range in this label runs backwards")),
            ways if ways > LABEL_WORDS => {
                let limit = text::number(LABEL_WORDS);
                let error = format!("this label stands for more than the limit of {limit} words");
                return Err(Diagnostic::new(error));
            }
            _ => draft::check_length(positions.len() + 1)?,
        }
        for word in positions.iter().map(characters).multi_cartesian_product() {
            let names = word.into_iter().map(String::from).collect_vec();
            self.add(from, &names.iter().map(String::as_str).collect_vec(), to)?;
        }
        Ok(())
    }

    fn symbols_of<'t>(&mut self, choice: &'t str, usual: Spacing) -> Vec<&'t str> {
        if signs::is_empty_word(choice) || self.options.means_empty(choice) {
            return Vec::new();
        }
        let letters = choice.graphemes(true).filter(|it| !it.trim().is_empty()).collect_vec();
        if let (&[_, second, ..], None) = (&letters[..], self.options.symbols) {
            let in_a_row = format!("{} in a row", text::count(letters.len(), "symbol"));
            let (taken, otherwise, switch) = match (usual, second) {
                (Spacing::Compact, "+" | "/") => {
                    (&*in_a_row, "it is a choice", Switch::Or(second.into()))
                }
                (Spacing::Compact, _) => {
                    (&*in_a_row, "it is one symbol", Switch::Symbols(Spacing::Spaced))
                }
                _ => ("whole words", "each letter is a symbol", Switch::Symbols(Spacing::Compact)),
            };
            self.log.offer(
                format_args!("The label {} reads {taken}.", excerpt(choice)),
                otherwise,
                switch,
            );
        }
        match self.options.symbols.unwrap_or(usual) {
            Spacing::Compact => letters,
            _ => choice.split_whitespace().collect(),
        }
    }

    /// Adds one transition, which reads these symbols in a row.
    pub(super) fn add(
        &mut self,
        from: Variable,
        read: &[&str],
        to: Variable,
    ) -> Result<(), Diagnostic> {
        draft::check_length(read.len() + 1)?;
        draft::check_count(self.draft.rules.len())?;
        let mut body: Body =
            read.iter().map(|name| self.draft.symbols.terminal(name).into()).collect();
        body.push(to.into());
        let label =
            if read.is_empty() { "ε".to_owned() } else { excerpt(&read.concat()).to_string() };
        let origin = format!("the transition {} -{label}-> {}", self.name(from), self.name(to));
        self.push(Rule { head: from, body }, origin);
        Ok(())
    }

    fn name(&self, state: Variable) -> String {
        excerpt(self.draft.symbols.name(state)).to_string()
    }

    fn push(&mut self, rule: Rule, origin: String) {
        self.origins.entry(rule.clone()).or_insert(origin);
        self.draft.rules.push(rule);
    }

    pub(super) fn finish(mut self) -> Result<Reading, Vec<Diagnostic>> {
        if self.accepting.is_empty() {
            self.log.note("No state is accepting, so the language is empty.");
        }
        for state in std::mem::take(&mut self.accepting) {
            self.push(Rule::new(state, []), format!("the accepting state {}", self.name(state)));
        }
        let start = self.single_start();
        let grammar = self.draft.finish(start, self.options, &mut self.log);
        if let Some(grammar) = &grammar {
            draft::note_lone_signs(grammar, |_| true, &mut self.log);
        }
        let mut reading = self.log.finish(grammar)?;
        reading.origins =
            reading.grammar.rules().iter().map(|it| self.origins.remove(it)).collect();
        Ok(reading)
    }

    /// Several start states get a new variable that leads to each.
    fn single_start(&mut self) -> Option<Variable> {
        let starts = self.starts.iter().copied().unique().collect_vec();
        if starts.len() < 2 {
            return starts.first().copied();
        }
        let mut names = std::iter::once("S".to_owned()).chain((0..).map(|n| format!("S{n}")));
        let start = self.state(&names.find(|name| self.draft.symbols.is_free(name))?);
        for state in starts {
            self.push(
                Rule::new(start, [state.into()]),
                format!("the start state {}", self.name(state)),
            );
        }
        Some(start)
    }
}
