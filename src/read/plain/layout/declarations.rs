//! What the lists around the rules declare: the variables, the terminals and the start.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::lists::{Heading, List};
use super::outline::{Other, Written};
use crate::grammar::Variable;
use crate::read::diagnostic::excerpt;
use crate::read::label::Label;
use crate::read::lex::plain;
use crate::read::log::Log;
use crate::read::plain::names::{Meaning, Names};
use crate::read::plain::{Context, Setting};
use crate::read::signs::{self, Empty};
use crate::read::{Diagnostic, draft, lex};
use crate::text;

/// The declared symbols, as they are written.
#[derive(Default)]
pub(super) struct Declared<'a> {
    pub(super) start: Option<&'a str>,
    variables: Vec<&'a str>,
    pub(super) terminals: Vec<&'a str>,
}

/// The declarations, and the lines that are none.
pub(super) fn sort<'a>(
    mut lists: Vec<List<'a>>,
    names: &Names<'_>,
) -> (Declared<'a>, Vec<Other<'a>>) {
    // A number above a list is its length.
    let is_count = |it: Other<'_>| it.rules_before == 0 && it.text.parse().is_ok_and(|n: u8| n > 1);
    lists.retain(|list| !matches!(list.lines[..], [only] if is_count(only)));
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
            (Heading::Known(Label::Rules), []) => {}
            _ => unexplained.extend(lines),
        }
    }
    (declared, unexplained)
}

/// **A list with no known heading** holds the variables if it names most heads, the terminals if
/// it is next to that list and names no head, and the start if it is one head.
fn infer_headings(lists: &mut [List<'_>], names: &Names<'_>) {
    let heads = |list: &List<'_>| list.items.iter().filter(|it| names.is_head(it)).unique().count();
    // After the first rule, symbols with no heading are more likely a rule that lost its arrow.
    let leads =
        |list: &List<'_>| list.heading == Heading::Missing && list.lines[0].rules_before == 0;
    let is_free = |list: &List<'_>| {
        !list.items.is_empty()
            && (list.heading == Heading::Unknown
                || leads(list)
                || (list.heading == Heading::Missing && list.items.len() == 1))
    };
    let mut claim = |label, fits: &dyn Fn(usize, &List<'_>) -> bool| {
        let at = lists.iter().position(|list| list.heading == Heading::Known(label));
        let at = at
            .or_else(|| (0..lists.len()).find(|&at| is_free(&lists[at]) && fits(at, &lists[at])))?;
        lists[at].heading = Heading::Known(label);
        Some(at)
    };

    let variables = claim(Label::Variables, &|_, list| {
        let are_variables =
            list.items.iter().all(|it| names.is_head(it) || it.starts_with(char::is_uppercase));
        let names_most = heads(list) == names.heads.count
            || (heads(list) > 2 && heads(list) * 2 > names.heads.count);
        are_variables
            && names.is_head(list.items[0])
            && names_most
            && list.items.iter().all_unique()
    });
    let terminals = claim(Label::Terminals, &|at, list| {
        variables.is_some_and(|other| at.abs_diff(other) == 1) && heads(list) == 0
    });
    claim(Label::Start, &|_, list| {
        list.items.len() == 1 && heads(list) == 1 && (terminals.is_some() || leads(list))
    });
}

impl<'a> Declared<'a> {
    /// Takes out the rules that only spell a declared terminal, as `NUM → [0-9]+` does.
    pub(super) fn remove_token_rules(
        &self,
        rules: &mut Vec<Written<'_>>,
        heads: &Names<'_>,
        log: &mut Log,
    ) -> bool {
        let is_token = |name: &&&str| heads.is_head(name) && !lex::is_variable(name);
        let mut tokens: FxHashSet<_> = self.terminals.iter().filter(is_token).copied().collect();
        for (index, rule) in rules.iter().enumerate() {
            let mut names = rule.lines.iter().flat_map(|line| lex::names(line));
            if tokens.contains(rule.head)
                && (index == 0 || names.any(|it| it.len() > 1 && heads.is_head(it)))
            {
                tokens.remove(rule.head);
            }
        }
        let removed = rules.extract_if(.., |rule| tokens.contains(rule.head));
        let names = text::all_of(removed.map(|rule| rule.head).unique().map(excerpt));
        if !tokens.is_empty() {
            log.note(format_args!(
                "The rules of {names} were skipped, as a declared terminal has none."
            ));
        }
        !tokens.is_empty()
    }

    /// Settles the meaning of the declared names, and gives the start if one is declared.
    pub(super) fn apply(
        &self,
        names: &mut Names<'a>,
        context: &mut Context<'a>,
    ) -> Option<Variable> {
        let Setting { options, exercise, .. } = context.setting;
        options.variables.iter().for_each(|name| names.declare_variable(name.into()));
        options.terminals.iter().for_each(|name| names.declare_terminal(name.into()));
        let is_symbol =
            |it: &&str| !signs::is_empty_word(it) && *it != "..." && !plain(it).is_empty();
        for terminal in self.terminals.iter().copied().filter(is_symbol) {
            if !names.is_head(terminal) {
                names.declare_terminal(plain(terminal));
            } else if names.heads.some_bare && plain(terminal) == terminal {
                let message =
                    format!("{} is declared as a terminal, but it has rules", excerpt(terminal));
                let help = "take it out of this list, or rename the variable";
                context.error((terminal, Diagnostic::new(message).help(help)));
            }
        }
        let variables = self.variables.iter().copied().filter(is_symbol).map(plain);
        variables
            .filter(|name| name.starts_with(lex::is_name_char))
            .for_each(|name| names.declare_variable(name));
        if let Some(exercise) = exercise {
            let terminals = exercise.terminals().into_iter().map(|it| exercise.symbols().name(it));
            terminals
                .filter(|it| signs::empty(it) != Some(Empty::Always))
                .for_each(|name| names.declare_terminal(name.into()));
        }

        let start = self.start?;
        if let Some(Meaning::Variable(variable)) = names.find(&plain(start)) {
            return Some(variable);
        }
        // This is how a grammar is printed whose start has no rules.
        if lex::is(lex::angled, start) {
            return Some(names.symbols.variable(&plain(start)));
        }
        if options.start.is_none() {
            let heads =
                (0..names.heads.count).map(|index| names.symbols.name(Variable::new(index)));
            context.error((start, draft::no_such_start(start, heads)));
        }
        None
    }
}
