//! JFLAP's `.jff` files: grammars and finite automata.

use itertools::Itertools;
use roxmltree::{Document, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::{self, Automaton};
use super::clean::Clean;
use super::diagnostic::excerpt;
use super::draft::{self, Draft};
use super::log::Log;
use super::{Diagnostic, Options, Reading, Spacing, Switch, lex, signs};
use crate::grammar::{Body, Rule, Symbols};
use crate::limits::NESTING;

/// Whether the text opens as XML does, and a rule for `<structure>` does not.
pub(super) fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    let opens = |it: &str| it.trim_start().starts_with('<');
    text.starts_with("<?xml")
        || text.strip_prefix("<structure>").is_some_and(opens)
        || (text.starts_with("<!--") && text.contains("</structure>"))
}

pub(super) fn read(text: &str, options: &Options) -> Result<Reading, Vec<Diagnostic>> {
    check_depth(text).map_err(|error| vec![error])?;
    // XML allows nothing before its declaration, but a pasted file may have a blank line there.
    let masked = text
        .split_once("<?xml ")
        .filter(|(before, _)| !before.is_empty() && before.trim().is_empty());
    let masked = masked.map(|(before, rest)| format!("{before}<?jff {rest}"));
    let document =
        Document::parse(masked.as_deref().unwrap_or(text)).map_err(|it| vec![broken(&it, text)])?;
    let root = document.root_element();
    let kind = child(root, "type").filter(|_| root.has_tag_name("structure"));
    let error = match kind.map(content).as_deref() {
        Some("grammar") => return grammar(root, options),
        Some("fa") => return finite_automaton(child(root, "automaton").unwrap_or(root), options),
        Some("pda") => automaton::pushdown(),
        Some(other) => {
            let what = match other {
                "turing" | "turingbb" => "a Turing machine".to_owned(),
                "re" => "a regular expression".to_owned(),
                _ => format!("a structure of the type \"{}\"", excerpt(other)),
            };
            Diagnostic::new(format!(
                "this JFLAP file holds {what}, not a grammar or a finite automaton"
            ))
        }
        None => {
            Diagnostic::new("this XML is not a JFLAP file: it has no <structure> with a <type>")
        }
    };
    Err(vec![error.at(kind.unwrap_or(root).range())])
}

/// The XML parser recurses, so the depth is measured before it runs.
fn check_depth(text: &str) -> Result<(), Diagnostic> {
    let (mut depth, mut rest) = (0_usize, text);
    while let Some(at) = rest.find('<') {
        let tag = &rest[at..];
        let unnested = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((open, close)) = unnested.iter().find(|(open, _)| tag.starts_with(open)) {
            rest = tag[open.len()..].split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|c| {
            quote = if quote == Some(c) { None } else { quote.or("'\"".contains(c).then_some(c)) };
            c == '>' && quote.is_none()
        });
        let Some(end) = end else { break };
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !tag[..end].ends_with('/') {
            depth += 1;
        }
        if depth > NESTING {
            let at = text.len() - tag.len();
            let error = format!("the XML is nested deeper than the limit of {NESTING}");
            return Err(Diagnostic::new(error).at(at..at + end + 1));
        }
        rest = &tag[end..];
    }
    Ok(())
}

fn broken(error: &roxmltree::Error, text: &str) -> Diagnostic {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
    let place = error.pos();
    let line: usize = text.split_inclusive('\n').take(place.row as usize - 1).map(str::len).sum();
    let column: usize = text[line..].chars().take(place.col as usize - 1).map(char::len_utf8).sum();
    let is_cut = matches!(error, UnclosedRootNode | UnexpectedEndOfStream);
    let at = if is_cut { text.trim_end().len() } else { line + column };
    let cause: String =
        error.to_string().replace(&format!(" at {place}"), "").chars().take(200).collect();
    Diagnostic::new(format!("the XML is broken: {cause}"))
        .at(at..at)
        .help("save the file again from JFLAP")
}

fn children<'a, 't>(node: Node<'a, 't>, tag: &'static str) -> impl Iterator<Item = Node<'a, 't>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn child<'a, 't>(node: Node<'a, 't>, tag: &'static str) -> Option<Node<'a, 't>> {
    children(node, tag).next()
}

fn content(node: Node<'_, '_>) -> String {
    let text: String = node.children().filter(Node::is_text).filter_map(|it| it.text()).collect();
    Clean::fragment(&text).trim().to_owned()
}

fn field(node: Node<'_, '_>, tag: &'static str) -> String {
    child(node, tag).map(content).unwrap_or_default()
}

fn grammar(root: Node<'_, '_>, options: &Options) -> Result<Reading, Vec<Diagnostic>> {
    let (mut draft, mut log) = (Draft::default(), Log::default());
    let sides = |node| (node, field(node, "left"), field(node, "right"));
    let productions = children(root, "production").map(sides).collect_vec();
    let heads: FxHashSet<&str> = productions.iter().map(|(_, left, _)| left.as_str()).collect();
    for (node, left, right) in &productions {
        // JFLAP saves the empty row at the end of its table.
        let is_blank = left.is_empty() && right.is_empty();
        if let Some(Err(error)) =
            (!is_blank).then(|| production(left, right, &heads, options, &mut draft))
        {
            log.error(error.at(child(*node, "left").unwrap_or(*node).range()));
        } else if left.chars().count() > 1 {
            log.note(format_args!(
                "{} was read as one variable, which JFLAP does not do.",
                excerpt(left)
            ));
        }
    }
    if draft.symbols.find_terminal("|").is_some() {
        let taken = "| was read as a terminal, as JFLAP reads it.";
        log.offer(taken, "it separates alternatives", Switch::Or("|".into()));
    }
    let grammar = draft.finish(None, options, &mut log);
    if let Some(grammar) = &grammar {
        draft::note_ruleless(grammar, &mut log);
        draft::note_lone_signs(grammar, |_| true, &mut log);
    }
    log.finish(grammar)
}

fn production(
    left: &str,
    right: &str,
    heads: &FxHashSet<&str>,
    options: &Options,
    draft: &mut Draft,
) -> Result<(), Diagnostic> {
    if left.is_empty() {
        return Err(Diagnostic::new("this rule has no left side"));
    }
    if !lex::is(lex::capital, left) {
        return Err(draft::not_context_free(left).help("in JFLAP a variable is one capital"));
    }
    let head = draft.symbols.variable(left);
    for text in options.or_sign().map_or_else(|| vec![right], |or| right.split(or).collect()) {
        let body = body(text.trim(), heads, options, &mut draft.symbols);
        draft::check_length(body.len())?;
        draft.rules.push(Rule { head, body });
    }
    Ok(())
}

/// In JFLAP each character is a symbol, and the capitals are the variables.
fn body(mut text: &str, heads: &FxHashSet<&str>, options: &Options, symbols: &mut Symbols) -> Body {
    let mut body = Body::new();
    if signs::is_empty_word(text) || options.means_empty(text) {
        return body;
    }
    while let Some(c) = text.chars().next() {
        let longest = lex::capital(text).map_or(0, |(_, name)| name.len().min(16));
        let head = (1..=longest).rfind(|&end| text.get(..end).is_some_and(|it| heads.contains(it)));
        let (name, rest) = text.split_at(head.unwrap_or(c.len_utf8()));
        if c.is_uppercase() {
            body.push(symbols.variable(name).into());
        } else if !c.is_whitespace() && signs::empty(name) != Some(signs::Empty::Always) {
            body.push(symbols.terminal(name).into());
        }
        text = rest;
    }
    body
}

fn finite_automaton(root: Node<'_, '_>, options: &Options) -> Result<Reading, Vec<Diagnostic>> {
    let mut automaton = Automaton::new(options, Log::default());
    let (mut states, mut has_start) = (FxHashMap::default(), false);
    for (index, node) in children(root, "state").enumerate() {
        let id = node.attribute("id").unwrap_or_default().trim();
        let name = node.attribute("name").map(str::trim).filter(|name| !name.is_empty());
        let mut name = name.map_or_else(|| format!("q{id}"), str::to_owned);
        // JFLAP lets two states have one name.
        while automaton.has_state(&name) {
            name = format!("{name}_{index}");
        }
        let state = automaton.state(&name);
        if states.insert(id, state).is_some() {
            let error = Diagnostic::new(format!("two states have the id \"{}\"", excerpt(id)));
            automaton.log.error(error.at(node.range()));
        }
        if child(node, "initial").is_some() {
            has_start = true;
            automaton.start(state);
        }
        if child(node, "final").is_some() {
            automaton.accept(state);
        }
    }
    for node in children(root, "transition") {
        let state = |tag| {
            let id = field(node, tag);
            let missing = || Diagnostic::new(format!("no state has the id \"{}\"", excerpt(&id)));
            states.get(id.as_str()).copied().ok_or_else(missing)
        };
        let mut add = || {
            automaton.transition(
                state("from")?,
                &field(node, "read"),
                state("to")?,
                Spacing::Compact,
            )
        };
        if let Err(error) = add() {
            automaton.log.error(error.at(node.range()));
        }
    }
    if !has_start && options.start.is_none() {
        let error = Diagnostic::new("the automaton has no initial state");
        automaton.log.error(error.help("mark one in JFLAP, or name one with --start"));
    }
    automaton.finish()
}
