//! Declarations of the variables, the terminals and the start.

use itertools::Itertools;
use nom::Offset;

use super::names::{Meaning, Names, plain};
use super::outline::Other;
use super::survey::Survey;
use super::{Context, line};
use crate::grammar::{Symbols, Variable};
use crate::read::diagnostic::excerpt;
use crate::read::label::{self, Label};
use crate::read::lex::{self, Scan};
use crate::read::{Diagnostic, draft, signs};

/// The declared symbols, as they are written.
#[derive(Default)]
pub(super) struct Declared<'a> {
    start: Option<&'a str>,
    /// The last part of `G = (V, Σ, R, S)`, which may only stand for the start.
    start_in_tuple: Option<&'a str>,
    variables: Vec<&'a str>,
    pub(super) terminals: Vec<&'a str>,
}

/// Some symbols under a heading.
struct List<'a> {
    label: Option<Label>,
    has_heading: bool,
    items: Vec<&'a str>,
    /// Whether the next line may add to it.
    is_open: bool,
    /// The lines that need another explanation if it turns out to declare nothing.
    lines: Vec<Other<'a>>,
}

struct Reader<'a, 'r> {
    names: &'r Names<'a>,
    survey: &'r Survey<'a, 'r>,
    lists: Vec<List<'a>>,
    declared: Declared<'a>,
}

/// The declarations, and the lines that are none.
pub(super) fn read<'a>(
    others: &[Other<'a>],
    names: &Names<'a>,
    survey: &Survey<'a, '_>,
) -> (Declared<'a>, Vec<Other<'a>>) {
    let mut reader = Reader { names, survey, lists: Vec::new(), declared: Declared::default() };
    for block in others.chunk_by(|a, b| a.rules_before == b.rules_before) {
        block.iter().for_each(|&other| reader.line(other));
        reader.lists.last_mut().into_iter().for_each(|list| list.is_open = false);
    }
    reader.infer_labels();
    let Reader { lists, mut declared, .. } = reader;
    let mut unexplained = Vec::new();
    for list in lists {
        let is_variable = |item: &&str| {
            names.is_head(item) || item.starts_with(|c: char| c.is_uppercase() || c == '<')
        };
        let is_between_rules =
            list.lines.iter().any(|it| it.rules_before > 0 && it.has_rules_after);
        match (list.label, &list.items[..]) {
            (Some(Label::Start), &[start]) => declared.start = Some(start),
            // Some books call the alphabet V.
            (Some(Label::Variables), items) if items.iter().any(is_variable) => {
                declared.variables.extend(items)
            }
            (Some(Label::Variables | Label::Terminals), items) => declared.terminals.extend(items),
            (Some(Label::Rules), []) if !is_between_rules => {}
            _ => unexplained.extend(list.lines),
        }
    }
    (declared, unexplained)
}

impl<'a> Reader<'a, '_> {
    fn line(&mut self, other: Other<'a>) {
        let text = line::unmarked(other.text);
        if self.formal(text, other) {
            return;
        }
        if let Some(start) = self.start_in_sentence(text) {
            return self.push(Some(Label::Start), start, other);
        }
        if let Some((label, rest)) = Label::leading(text).or_else(|| self.without_colon(text)) {
            return self.push(Some(label), rest, other);
        }
        let own_items = items(other.text);
        let are_known =
            !lex::has_arrow(other.text) && own_items.iter().all(|item| self.is_known(item));
        if let Some(list) = self.lists.last_mut().filter(|list| list.is_open) {
            let is_wanted = match list.label {
                Some(Label::Terminals) => list.items.is_empty() || !text.contains(['|', ':']),
                Some(Label::Variables | Label::Start) => !text.contains(['|', ':']),
                _ => are_known && list.label.is_none(),
            };
            if is_wanted
                && (are_known
                    || list.items.is_empty()
                    || !own_items.iter().all(|it| is_heading(it)))
            {
                list.is_open = (own_items.len() == 1 && list.label != Some(Label::Start))
                    || text.ends_with(',');
                list.items.extend(own_items);
                return list.lines.push(other);
            }
        }
        match label::split(text) {
            _ if are_known => {
                let lines = vec![other];
                self.lists.push(List {
                    label: None,
                    has_heading: false,
                    items: own_items,
                    is_open: false,
                    lines,
                });
            }
            Some((_, rest)) if items(rest).iter().all(|item| self.is_known(item)) => {
                self.push(None, rest, other)
            }
            _ => self.push(None, "", other),
        }
    }

    fn push(&mut self, label: Option<Label>, list: &'a str, other: Other<'a>) {
        let is_open = list.is_empty() || list.ends_with(',');
        let label = label.filter(|label| !matches!(label, Label::Accepting | Label::States));
        self.lists.push(List {
            label,
            has_heading: true,
            items: items(list),
            is_open,
            lines: vec![other],
        });
    }

    fn is_known(&self, item: &str) -> bool {
        let is_sign = item.chars().count() == 1 && item != "|";
        is_sign || self.names.is_head(item) || self.survey.uses(item)
    }

    /// `Terminals a b`.
    fn without_colon(&self, text: &'a str) -> Option<(Label, &'a str)> {
        let (heading, rest) = text.split_once([' ', '\t'])?;
        let label = Label::of_words(heading).filter(|_| !self.is_known(heading))?;
        items(rest).iter().all(|item| self.is_known(item)).then_some((label, rest))
    }

    /// `where S is the start symbol`, `The start variable is S`.
    fn start_in_sentence(&self, text: &'a str) -> Option<&'a str> {
        let is_start = |words: &str| Label::of_words(words) == Some(Label::Start);
        let clause = text.rsplit([',', ';']).next()?.trim_end_matches(['.', ':', ' ']);
        let subject = clause.split_once(" is ").filter(|(_, rest)| is_start(rest));
        let subject = subject.and_then(|(subject, _)| subject.rsplit(' ').next());
        let last =
            || clause.rsplit_once(' ').filter(|(words, _)| is_start(words)).map(|(_, last)| last);
        subject.or_else(last).filter(|name| self.names.is_head(name))
    }

    /// Reads the sets in `V = {S, A}, Σ = {a, b}` and the parts of `G = ({S}, {a}, P, S)`.
    fn formal(&mut self, text: &'a str, other: Other<'a>) -> bool {
        if text.starts_with('%') || lex::has_arrow(text.split('{').next().unwrap_or_default()) {
            return false;
        }
        let is_tuple = text.starts_with(',')
            || text.split_once('=').is_some_and(|(_, rest)| {
                rest.trim_start().starts_with(['(', '⟨', '<']) && rest.matches(',').count() > 1
            });
        let (mut rest, lists) = (text, self.lists.len());
        while let Some((before, after)) = rest.split_once('{') {
            let heading = before
                .trim_end_matches([' ', '=', ':'])
                .rsplit([',', ';', '('])
                .next()
                .unwrap_or_default();
            let label =
                Label::of(heading).or_else(|| Label::of_letter(heading.rsplit(' ').next()?));
            let Some((inside, after)) = set(after) else { break };
            let is_waiting =
                |list: &mut List<'_>| list.is_open && list.items.is_empty() && before.is_empty();
            match label.or_else(|| self.lists.pop_if(is_waiting)?.label) {
                Some(Label::Rules) => return false,
                None if !is_tuple => {}
                None if items(inside).iter().any(|it| self.names.is_head(it)) => {
                    self.push(Some(Label::Variables), inside, other)
                }
                label => self.push(label.or(Some(Label::Terminals)), inside, other),
            }
            rest = after;
        }
        if !is_tuple && self.lists.len() <= lists && rest.len() == text.len() {
            return false;
        }
        if is_tuple {
            let parts = rest.split([')', '⟩']).next().unwrap_or_default().split([',', '(', '⟨']);
            let heads =
                parts.map(|it| it.trim().trim_end_matches('>')).filter(|it| self.names.is_head(it));
            // A variable may happen to be called P or T, like the other parts.
            self.declared.start_in_tuple = heads
                .filter(|it| {
                    matches!(Label::of_letter(it), None | Some(Label::Start))
                        || rest.contains(&format!("{it})"))
                })
                .last()
                .or(self.declared.start_in_tuple);
        }
        let named = |clause: &'a str| {
            Label::leading(clause.trim()).filter(|it| it.0 == Label::Start).map(|it| it.1)
        };
        for start in rest
            .split([',', ';'])
            .filter_map(|it| named(it).or_else(|| self.start_in_sentence(it)))
            .collect_vec()
        {
            self.push(Some(Label::Start), start, other);
        }
        is_tuple || self.lists.len() > lists || text.starts_with('{') && self.lists.len() == lists
    }

    /// **A list with no known heading** holds the variables if it names every head, the terminals
    /// if it is next to that list and names no head, and the start if it is one head.
    fn infer_labels(&mut self) {
        let names = self.names;
        let heads =
            |list: &List<'_>| list.items.iter().filter(|it| names.is_head(it)).unique().count();
        let is_free = |list: &List<'_>| list.label.is_none() && !list.items.is_empty();
        let is_first = |list: &List<'_>| list.has_heading || list.lines[0].rules_before == 0;
        let position =
            |lists: &[List<'_>], label| lists.iter().position(|it| it.label == Some(label));
        let lists = &mut self.lists;

        let is_variable = |item: &&str| names.is_head(item) || lex::is(lex::capital, item);
        let all_heads = |list: &&mut List<'_>| {
            is_free(list)
                && is_first(list)
                && heads(list) == names.heads.count
                && names.is_head(list.items[0])
                && list.items.iter().all(is_variable)
        };
        if position(lists, Label::Variables).is_none()
            && let Some(list) = lists.iter_mut().find(all_heads)
        {
            list.label = Some(Label::Variables);
        }
        if let (Some(at), None) =
            (position(lists, Label::Variables), position(lists, Label::Terminals))
        {
            let is_terminals = |&at: &usize| {
                lists.get(at).is_some_and(|it| is_free(it) && is_first(it) && heads(it) == 0)
            };
            if let Some(at) = [at + 1, at.wrapping_sub(1)].into_iter().find(is_terminals) {
                lists[at].label = Some(Label::Terminals);
            }
        }
        let is_formal =
            position(lists, Label::Variables).and(position(lists, Label::Terminals)).is_some();
        let one_head = |list: &&mut List<'_>| {
            let may_be = is_formal || (!list.has_heading && is_first(list));
            is_free(list) && may_be && list.items.len() == 1 && heads(list) == 1
        };
        if position(lists, Label::Start).is_none()
            && let Some(list) = lists.iter_mut().find(one_head)
        {
            list.label = Some(Label::Start);
        }
    }
}

fn is_heading(word: &str) -> bool {
    lex::is_wordlike(word) && !word.starts_with(char::is_lowercase)
}

/// The inside of a set whose opening brace has been read, and the text after it.
fn set(text: &str) -> Option<(&str, &str)> {
    let is_item = |after: &str| after.trim_start().starts_with('}');
    let mut closers = Scan::new(text).filter(|&(at, c)| {
        c == '}'
            && !is_item(&text[at + 1..])
            && !(text[..at].trim_end().ends_with(',') && text[at + 1..].starts_with(','))
    });
    closers.next().map(|(at, _)| (&text[..at], &text[at + 1..]))
}

/// The symbols of a list, with commas or spaces between them.
pub(super) fn items(list: &str) -> Vec<&str> {
    let list = list.trim();
    let list = list
        .strip_suffix(['.', ';'])
        .filter(|it| it.ends_with(|c| lex::is_name_char(c) || "}>".contains(c)))
        .unwrap_or(list);
    let mut rest = list
        .strip_prefix('{')
        .and_then(|it| it.strip_suffix('}'))
        .filter(|it| !it.trim().is_empty())
        .unwrap_or(list);
    let mut items = Vec::new();
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        let after = lex::quoted(None, rest)
            .or_else(|_| lex::angled(rest))
            .map(|(after, _)| rest.offset(after));
        let end = after.ok().or_else(|| rest.find(|c: char| c.is_whitespace() || c == ','));
        let (item, after) = rest.split_at(end.unwrap_or(rest.len()));
        if item.is_empty() {
            return items;
        }
        items.push(item);
        rest = after;
    }
}

impl<'a> Declared<'a> {
    /// Settles the meaning of the declared names, and gives the start variable if it is among them.
    pub(super) fn apply(
        &self,
        names: &mut Names<'a>,
        symbols: &mut Symbols,
        context: &mut Context<'_>,
    ) -> Option<Variable> {
        let is_symbol = |item: &&&str| {
            signs::empty(item).is_none() && **item != "..." && !plain(item).is_empty()
        };
        for &terminal in self.terminals.iter().filter(is_symbol) {
            if !names.is_head(terminal) {
                names.declare(plain(terminal), Meaning::Terminal);
            } else if !lex::has_quotes(terminal)
                && !terminal.starts_with('<')
                && names.heads.some_bare
            {
                let error = Diagnostic::new(format!(
                    "{} is declared as a terminal, but it has rules",
                    excerpt(terminal)
                ));
                context.error(
                    terminal,
                    error.help("take it out of this list, or rename the variable"),
                );
            }
        }
        for name in self.variables.iter().filter(is_symbol).map(|it| plain(it)) {
            if names.find(&name).is_none() && name.starts_with(lex::is_name_char) {
                names.declare(name.clone(), Meaning::Variable(symbols.variable(&name)));
            }
        }
        let start = self.start.or(self.start_in_tuple)?;
        match names.find(&plain(start)) {
            Some(Meaning::Variable(variable)) => Some(variable),
            _ if lex::is(lex::angled, start) => Some(symbols.variable(&plain(start))),
            _ => {
                let heads = (0..names.heads.count).map(|index| symbols.name(Variable::new(index)));
                if context.options.start.is_none() {
                    context.error(start, draft::no_such_start(start, heads));
                }
                None
            }
        }
    }
}
