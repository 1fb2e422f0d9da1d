//! The Grammar tab: the rules as they were read, what they hold, and the reader's notes.

use std::sync::Arc;

use itertools::Itertools;
use ratatui::layout::Rect;

use super::{Handled, Request, View};
use crate::grammar::{Grammar, Rule, Symbol, Symbols, Variable};
use crate::read::Reading;
use crate::text::{count, number};
use crate::tui::exports::Exportable;
use crate::tui::job::{Job, Missing};
use crate::tui::keys::{Command, Mode};
use crate::tui::study::{Changed, Study};
use crate::tui::theme::Role;
use crate::tui::widgets::rules::{Listing, Look, RulesPane};
use crate::tui::widgets::{Canvas, Scroll, columns, rows};

/// How many symbols a list names.
const LISTED: usize = 2_000;

#[derive(Default)]
pub(in crate::tui) struct GrammarTab {
    rules: RulesPane,
    facts: Job<Arc<Facts>>,
}

struct Facts {
    /// Each a heading and its text.
    sections: Vec<(String, String)>,
    useful: Vec<bool>,
}

impl Facts {
    fn of(grammar: &Grammar) -> Self {
        let symbols = grammar.symbols();
        let list = |heading: &str, items: Vec<Symbol>| {
            let names = items.iter().take(LISTED).map(|&symbol| symbols.show(symbol));
            let names = names.chain((items.len() > LISTED).then(|| "…".into())).join("  ");
            match items.len() {
                0 => (heading.to_owned(), "none".to_owned()),
                n => (format!("{heading} ({})", number(n)), names),
            }
        };
        let variables = grammar.variables();
        let those = |test: &dyn Fn(Variable) -> bool| {
            variables
                .iter()
                .copied()
                .filter(|&variable| test(variable))
                .map(Symbol::from)
                .collect_vec()
        };
        let (nullable, generating, reachable) =
            (grammar.nullable(), grammar.generating(), grammar.reachable());
        let form = match grammar.flaws().next() {
            None => "yes".to_owned(),
            Some((rule, flaw)) => {
                format!("no, since {} {}", symbols.show_rule(rule), flaw.complaint())
            }
        };
        let sections = vec![
            ("Start".to_owned(), symbols.show(grammar.start()).into_owned()),
            list("Variables", those(&|_| true)),
            list("Terminals", grammar.terminals().into_iter().map(Symbol::from).collect()),
            list("Nullable", those(&|variable| nullable.contains(variable))),
            list("Derive no word", those(&|variable| !generating.contains(variable))),
            list("Unreachable", those(&|variable| !reachable.contains(variable))),
            ("In CNF".to_owned(), form),
        ];
        Self { sections, useful: grammar.useful_rules() }
    }
}

/// The rules with the dead ones marked, and each transition beside the rule that it made.
struct Annotated<'a>(&'a Reading, &'a [bool]);

impl Listing for Annotated<'_> {
    fn symbols(&self) -> &Symbols {
        self.0.grammar.symbols()
    }

    fn len(&self) -> usize {
        self.0.grammar.rules().len()
    }

    fn rule(&self, index: usize) -> &Rule {
        &self.0.grammar.rules()[index]
    }

    fn look(&self, index: usize) -> Look {
        let look = if self.1[index] { Look::new(Role::Text) } else { Look::DEAD };
        Look { alone: self.0.origins.get(index).cloned().flatten(), ..look }
    }
}

impl GrammarTab {
    fn facts(&mut self, study: &Study) -> Result<Arc<Facts>, Missing> {
        let grammar = study.grammar()?;
        self.facts.need(&study.workers, move |_| Ok(Arc::new(Facts::of(&grammar)))).cloned()
    }
}

impl View for GrammarTab {
    fn mode(&self) -> Mode {
        Mode::Grammar
    }

    fn handle(&mut self, command: Command, study: &mut Study) -> Handled {
        if command != Command::Confirm {
            self.rules.handle(command);
            return Ok(None);
        }
        let (reading, facts) = (study.reading()?, self.facts(study)?);
        let notes = reading.notes.iter().map(|note| ("Note".to_owned(), note.text_with("press r")));
        let sections = facts.sections.iter().cloned();
        Ok(Some(Request::Page("Details", notes.chain(sections).collect())))
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, study: &mut Study) -> Result<(), Missing> {
        let (reading, facts, theme) = (study.reading()?, self.facts(study)?, canvas.theme);
        let note = |text: &str| {
            theme.hang(
                theme.line(Role::Warning, "! "),
                Role::Text,
                text,
                Canvas::inside(area).width,
            )
        };
        let notes =
            reading.notes.iter().flat_map(|each| note(&each.text_with("press r"))).collect_vec();
        let notes_height = if notes.is_empty() {
            0
        } else {
            (notes.len() + 2).min(usize::from(area.height) * 2 / 5)
        };
        let [upper, lower] = rows(area, usize::from(area.height) - notes_height);
        if !notes.is_empty() {
            canvas.pane(lower, "Notes");
            Scroll::default().draw_lines(canvas, lower, &notes);
            canvas.footer_hints(lower, &[Command::Reading, Command::Confirm]);
        }

        let [left, right] = columns(upper, usize::from(area.width) * 5 / 8);
        let title = match reading.parts.len() {
            0 => "Rules".to_owned(),
            parts => format!("Grammar {} of {parts}", study.part),
        };
        canvas.pane(left, &title);
        let size = count(reading.grammar.rules().len(), "rule");
        let corner = format!("{size}, read as {}", reading.notation.name());
        canvas.corner(left, &title, theme.line(Role::Text, corner));
        self.rules.draw(canvas, left, &Annotated(&reading, &facts.useful), None);
        if facts.useful.contains(&false) {
            canvas.footer(left, theme.line(Role::Muted, "✗ dead: in no word's tree"));
        } else if !reading.parts.is_empty() {
            let keys =
                vec![theme.span(Role::Key, "]/["), theme.span(Role::Text, " other grammars")];
            canvas.footer(left, keys.into());
        }

        let inside = canvas.pane(right, "Symbols");
        // A long list gives way to the sections below it. The details have it all.
        let allowance = (usize::from(inside.height) / facts.sections.len()).max(1) + 1;
        let section = |(heading, text): &(String, String)| {
            let text: String =
                text.chars().take(usize::from(inside.width) * (allowance + 1)).collect();
            let mut lines = theme.wrap(Role::Text, &format!("{heading}: {text}"), inside.width);
            if let Some((heading, rest)) = lines[0].to_string().split_once(':') {
                lines[0] = vec![
                    theme.span(Role::Strong, heading),
                    theme.span(Role::Text, format!(":{rest}")),
                ]
                .into();
            }
            if lines.len() > allowance {
                lines.truncate(allowance);
                lines[allowance - 1].push_span(theme.span(Role::Muted, " …"));
            }
            lines
        };
        Scroll::default().draw_lines(
            canvas,
            right,
            &facts.sections.iter().flat_map(section).collect_vec(),
        );
        Ok(())
    }

    fn reset(&mut self, changed: Changed) {
        if changed == Changed::Grammar {
            *self = Self::default();
        }
    }

    fn exportable(&mut self, study: &mut Study) -> Result<Exportable, Missing> {
        Ok(Exportable::Grammar(study.reading()?))
    }
}
