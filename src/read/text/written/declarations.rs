//! What the lists around the rules declare: the variables, the terminals and the start.

use itertools::Itertools;

use super::lists::{Heading, List};
use super::outline::Other;
use crate::grammar::{Symbols, Variable};
use crate::read::diagnostic::excerpt;
use crate::read::label::Label;
use crate::read::text::Context;
use crate::read::text::names::{Meaning, Names, plain};
use crate::read::{Diagnostic, draft, lex, signs};

/// The declared symbols, as they are written.
#[derive(Default)]
pub(super) struct Declared<'a> {
    start: Option<&'a str>,
    variables: Vec<&'a str>,
    terminals: Vec<&'a str>,
}

/// The declarations, and the lines that are none.
pub(super) fn sort<'a>(
    mut lists: Vec<List<'a>>,
    names: &Names<'_>,
) -> (Declared<'a>, Vec<Other<'a>>) {
    infer_headings(&mut lists, names);
    let is_variable = |item: &&str| {
        names.is_head(item) || item.starts_with(|c: char| c.is_uppercase() || c == '<')
    };
    let (mut declared, mut unexplained) = (Declared::default(), Vec::new());
    for List { heading, items, lines } in lists {
        match (heading, &items[..]) {
            (Heading::Known(Label::Start), &[start]) => declared.start = Some(start),
            (Heading::Tuple, &[start]) => declared.start = declared.start.or(Some(start)),
            (Heading::Known(Label::Variables), _) if items.iter().any(is_variable) => {
                declared.variables.extend(items);
            }
            // Some books call the alphabet V.
            (Heading::Known(Label::Variables | Label::Terminals), _) => {
                declared.terminals.extend(items)
            }
            (Heading::Known(Label::Rules), []) if !lines[0].is_between_rules => {}
            _ => unexplained.extend(lines),
        }
    }
    (declared, unexplained)
}

/// **A list with no known heading** holds the variables if it names every head, the terminals if
/// it is next to that list and names no head, and the start if it is one head.
fn infer_headings(lists: &mut [List<'_>], names: &Names<'_>) {
    let heads = |list: &List<'_>| list.items.iter().filter(|it| names.is_head(it)).unique().count();
    // After the first rule, symbols with no heading are more likely a rule that lost its arrow.
    let leads =
        |list: &List<'_>| list.heading == Heading::Missing && list.lines[0].rules_before == 0;
    let is_free = |list: &List<'_>| {
        !list.items.is_empty() && (list.heading == Heading::Unknown || leads(list))
    };
    let mut claim = |label, fits: &dyn Fn(usize, &List<'_>) -> bool| {
        let at = lists.iter().position(|list| list.heading == Heading::Known(label));
        let at = at
            .or_else(|| (0..lists.len()).find(|&at| is_free(&lists[at]) && fits(at, &lists[at])))?;
        lists[at].heading = Heading::Known(label);
        Some(at)
    };

    let variables = claim(Label::Variables, &|_, list| {
        let are_variables = list.items.iter().all(|it| names.is_head(it) || lex::is_variable(it));
        are_variables && names.is_head(list.items[0]) && heads(list) == names.heads.count
    });
    let terminals = claim(Label::Terminals, &|at, list| {
        variables.is_some_and(|other| at.abs_diff(other) == 1) && heads(list) == 0
    });
    let has_both = variables.is_some() && terminals.is_some();
    claim(Label::Start, &|_, list| {
        (has_both || leads(list)) && list.items.len() == 1 && heads(list) == 1
    });
}

impl<'a> Declared<'a> {
    pub(super) fn has_terminals(&self) -> bool {
        !self.terminals.is_empty()
    }

    /// Settles the meaning of the declared names, and gives the start if one is declared.
    pub(super) fn apply(
        &self,
        names: &mut Names<'a>,
        symbols: &mut Symbols,
        context: &mut Context<'_>,
    ) -> Option<Variable> {
        let is_symbol =
            |it: &&str| !signs::is_empty_word(it) && *it != "..." && !plain(it).is_empty();
        for terminal in self.terminals.iter().copied().filter(is_symbol) {
            if !names.is_head(terminal) {
                names.declare(plain(terminal), Meaning::Terminal);
            } else if names.heads.some_bare && plain(terminal) == terminal {
                let message =
                    format!("{} is declared as a terminal, but it has rules", excerpt(terminal));
                let help = "take it out of this list, or rename the variable";
                context.error(terminal, Diagnostic::new(message).help(help));
            }
        }
        for name in self.variables.iter().copied().filter(is_symbol).map(plain) {
            if names.find(&name).is_none() && name.starts_with(lex::is_name_char) {
                let meaning = Meaning::Variable(symbols.variable(&name));
                names.declare(name, meaning);
            }
        }
        let start = self.start?;
        if let Some(Meaning::Variable(variable)) = names.find(&plain(start)) {
            return Some(variable);
        }
        // This is how a grammar is printed whose start has no rules.
        if lex::is(lex::angled, start) {
            return Some(symbols.variable(&plain(start)));
        }
        if context.options.start.is_none() {
            let heads = (0..names.heads.count).map(|index| symbols.name(Variable::new(index)));
            context.error(start, draft::no_such_start(start, heads));
        }
        None
    }
}
