//! Finite automata become grammars: a variable per state, a rule per transition, and an ε-rule per
//! accepting state.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::diagnostic::excerpt;
use super::draft::{self, Draft};
use super::log::Log;
use super::{Diagnostic, Note, Options, Reading, Spacing, Switch, lex, range, signs};
use crate::english;
use crate::grammar::{Body, Rule, Variable};
use crate::limits::CONVERSION_RULES;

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
    pub(super) fn new(options: &'a Options) -> Self {
        let (log, draft, origins) = Default::default();
        Self { log, options, draft, origins, starts: Vec::new(), accepting: Vec::new() }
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

    pub(super) fn accept(&mut self, state: Variable) {
        self.accepting.push(state);
    }

    /// **A label** is a list of choices with commas between them, and a choice reads its characters
    /// in a row, or one symbol if `spacing` says so.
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
        let or = self.options.or.as_deref().filter(|or| !or.is_empty()).unwrap_or("|");
        let mut choices = label.split(',').flat_map(|it| it.split(or)).map(str::trim).collect_vec();
        if choices.contains(&"") || lex::quoted(None, label).is_ok_and(|it| it.0.is_empty()) {
            choices = vec![label];
        }
        if choices.len() > 1 {
            let either = || english::one_of(choices.iter().copied().map(excerpt));
            self.log.note(|| {
                Note::new(format!("The label {} reads either {}.", excerpt(label), either()))
            });
        }
        for choice in choices {
            match lex::quoted(None, choice) {
                Ok(("", "")) => self.add(from, &[], to)?,
                Ok(("", inside)) => self.add(from, &[&lex::unescape(inside)], to)?,
                _ => {
                    let symbols = self.symbols_of(choice, spacing);
                    self.add(from, &symbols, to)?;
                }
            }
        }
        Ok(())
    }

    fn symbols_of<'t>(&mut self, choice: &'t str, usual: Spacing) -> Vec<&'t str> {
        if signs::empty(choice).is_some() || self.options.empty.iter().any(|it| it == choice) {
            return Vec::new();
        }
        let letters = choice.graphemes(true).filter(|it| !it.trim().is_empty()).collect_vec();
        let spacing = self.options.symbols.unwrap_or(usual);
        if letters.len() > 1 && self.options.symbols.is_none() {
            let (label, count) = (excerpt(choice), english::count(letters.len(), "symbol"));
            let (taken, otherwise, switch) = match spacing {
                Spacing::Compact if letters[1] == "+" || letters[1] == "/" => {
                    (format!("{count} in a row"), "it is a choice", Switch::Or(letters[1].into()))
                }
                Spacing::Compact => (
                    format!("{count} in a row"),
                    "it is one symbol",
                    Switch::Symbols(Spacing::Spaced),
                ),
                Spacing::Spaced => (
                    "whole words".into(),
                    "each character is a symbol",
                    Switch::Symbols(Spacing::Compact),
                ),
            };
            self.log.note(|| {
                Note::offering(format!("The label {label} reads {taken}."), otherwise, switch)
            });
        }
        if spacing == Spacing::Spaced { choice.split_whitespace().collect() } else { letters }
    }

    fn add(&mut self, from: Variable, read: &[&str], to: Variable) -> Result<(), Diagnostic> {
        draft::check_length(read.len() + 1)?;
        if self.draft.rules.len() == CONVERSION_RULES {
            let limit = english::number(CONVERSION_RULES);
            return Err(Diagnostic::new(format!(
                "the automaton has more than {limit} transitions"
            )));
        }
        let mut body: Body =
            read.iter().map(|name| self.draft.symbols.terminal(name).into()).collect();
        body.push(to.into());
        let label = if read.is_empty() { "ε".to_owned() } else { excerpt(&read.concat()) };
        let origin = format!("the transition {} -{label}-> {}", self.name(from), self.name(to));
        self.push(Rule { head: from, body }, origin);
        Ok(())
    }

    fn name(&self, state: Variable) -> String {
        excerpt(self.draft.symbols.name(state))
    }

    fn push(&mut self, rule: Rule, origin: String) {
        self.origins.entry(rule.clone()).or_insert(origin);
        self.draft.rules.push(rule);
    }

    pub(super) fn finish(mut self) -> Result<Reading, Vec<Diagnostic>> {
        if self.accepting.is_empty() {
            self.log.note(|| Note::new("No state is accepting, so the language is empty."));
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
