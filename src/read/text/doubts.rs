//! Notes on a finished grammar, where its text may have meant something else.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::Context;
use super::declarations::Declared;
use super::tokens::{Kind, Rules};
use crate::english::{self, agree};
use crate::grammar::{Grammar, Rule, Symbols};
use crate::read::diagnostic::excerpt;
use crate::read::log::Log;
use crate::read::{Note, Switch, lex, signs};

/// How many pairs of a terminal and a head are compared in search of a typo.
const COMPARISONS: usize = 200_000;

/// A terminal that was neither quoted nor declared, and a rule that uses it.
struct Use<'g> {
    name: &'g str,
    rule: &'g Rule,
}

pub(super) fn note_terminals(
    grammar: &Grammar,
    bare: &FixedBitSet,
    rules: &Rules<'_, '_>,
    declared: &Declared<'_>,
    context: &mut Context<'_>,
) {
    let symbols = &**grammar.symbols();
    // The longest rule that uses a terminal says most about it.
    let mut users: Vec<Option<&Rule>> = vec![None; symbols.terminal_count()];
    for rule in grammar.rules() {
        for terminal in rule.body.iter().filter_map(|symbol| symbol.terminal()) {
            let user = &mut users[terminal.index()];
            *user = user.filter(|it| it.body.len() >= rule.body.len()).or(Some(rule));
        }
    }
    let open = symbols.terminals().filter(|terminal| bare.contains(terminal.index()));
    let uses = open
        .filter_map(|it| Some(Use { name: symbols.name(it), rule: users[it.index()]? }))
        .collect_vec();

    let log = &mut context.log;
    if rules.texts(Kind::Bar).next().is_none() && context.options.or.is_none() {
        note_or(&uses, symbols, log);
    }
    if let Some(arrow) = uses.iter().find(|it| lex::is(lex::arrow, it.name)) {
        let rule = excerpt(&symbols.show_rule(arrow.rule));
        log.note(|| Note::new(format!("The second arrow in {rule} was read as a terminal. If a new rule begins there, give it its own line.")));
    }
    if let Some(dots) = uses.iter().find(|it| it.name == "...") {
        let rule = excerpt(&symbols.show_rule(dots.rule));
        log.note(|| {
            Note::new(format!(
                "The dots in {rule} were read as a terminal. If they stand for more, write it out."
            ))
        });
    }
    note_bare_operators(&uses, rules, log);
    if declared.terminals.is_empty() {
        note_lost_variables(grammar, &uses, rules, log);
    } else if !uses.is_empty() {
        let names = english::all_of(uses.iter().map(|it| excerpt(it.name)));
        let what = agree(
            uses.len(),
            "is not declared, and was read as a terminal",
            "are not declared, and were read as terminals",
        );
        log.note(|| Note::new(format!("{names} {what}.")));
    }
    let is_padded = |text: &&str| {
        text.starts_with(' ') && text.ends_with(' ') && symbols.find_variable(text.trim()).is_some()
    };
    if let Some(text) = rules.texts(Kind::Quoted).find(is_padded).map(excerpt) {
        log.note(|| Note::new(format!("\"{text}\" was read as one terminal. If its quotes are terminals, write '\"' or \"'\".")));
    }
}

/// **`/` and `+`** are terminals, and in a file with no bar a note offers them as separators.
fn note_or(uses: &[Use<'_>], symbols: &Symbols, log: &mut Log) {
    let is_inside = |it: &&Use<'_>| {
        let inner = it.rule.body.get(1..it.rule.body.len().saturating_sub(1)).unwrap_or_default();
        inner.iter().any(|&symbol| symbols.name(symbol) == it.name)
    };
    let used = |&sign: &&str| {
        uses.iter()
            .filter(|it| it.name == sign)
            .any(|it| is_inside(&it) || sign == "/" && it.rule.body.len() > 1)
    };
    log.notes(signs::MAY_BE_OR.into_iter().filter(used).take(2).map(|sign| {
        Note::offering(
            format!("{sign} was read as a terminal."),
            "it separates alternatives",
            Switch::Or(sign.into()),
        )
    }));
}

/// A bar between brackets, or `<item>*`, is EBNF in some books even where nothing is quoted.
fn note_bare_operators(uses: &[Use<'_>], rules: &Rules<'_, '_>, log: &mut Log) {
    if rules.has_quotes()
        || !uses.iter().any(|it| it.name.starts_with(['(', '[', '{', '*', '?', '+']))
    {
        return;
    }
    for alternative in rules.alternatives() {
        let bare = || alternative.iter().filter(|it| it.kind == Kind::Bare).map(|it| it.text);
        let count = |signs: [char; 3]| bare().flat_map(|it| it.matches(signs)).count();
        let is_long = alternative.len() > 1 || bare().any(|it| it.trim().len() > 1);
        let is_split = is_long
            && count(['(', '[', '{']) > count([')', ']', '}'])
            && count([')', ']', '}']) == 0;
        let is_postfix = |text: &str| matches!(text.trim_end(), "*" | "+" | "?");
        let repeats = matches!(alternative, [.., name, last] if name.kind == Kind::Named && is_postfix(last.text));
        if repeats || (is_split && rules.texts(Kind::Bar).next().is_some()) {
            let text = "Brackets, ?, * and + were read as terminals, as no terminal is quoted. If they are EBNF, put every terminal in quotes.";
            return log.note(|| Note::new(text));
        }
    }
}

/// **A longer name with no rules** is a terminal, and gets a note if the file quotes its terminals,
/// if it is one slip away from a head, or if it is capitalised and not a word that stands alone.
fn note_lost_variables(grammar: &Grammar, uses: &[Use<'_>], rules: &Rules<'_, '_>, log: &mut Log) {
    let symbols = grammar.symbols();
    let heads = grammar
        .by_head()
        .map(|rules| symbols.name(rules[0].head))
        .filter(|it| it.len() > 2)
        .collect_vec();
    let names = uses.iter().filter(|it| it.name.starts_with(char::is_alphabetic)).collect_vec();
    let mut lost = Vec::new();
    let is_quoted = rules.has_quotes();
    for (index, &&Use { name, rule }) in names.iter().enumerate() {
        let own = symbols.name(rule.head);
        let is_near = |head: &&&str| is_slip(name, head) && !own.eq_ignore_ascii_case(name);
        let may_compare = name.len() > 2 && index * heads.len() < COMPARISONS;
        let is_capitalised = name.starts_with(char::is_uppercase)
            && (rule.body.len() > 1 || !lex::is_wordlike(name) && name.len() > 1);
        if let Some(head) = may_compare.then(|| heads.iter().find(is_near)).flatten() {
            lost.push(format!("{} (close to {})", excerpt(name), excerpt(head)));
        } else if is_capitalised
            || (is_quoted && name.chars().count() > 1)
            || (name.contains('_') && own.contains('_'))
        {
            lost.push(excerpt(name));
        }
    }
    if !lost.is_empty() {
        let what = agree(
            lost.len(),
            "has no rules, so it was read as a terminal",
            "have no rules, so they were read as terminals",
        );
        log.note(|| Note::new(format!("{} {what}.", english::all_of(&lost))));
    }
}

/// Whether two names differ only in case, or in one letter added, changed or swapped.
fn is_slip(a: &str, b: &str) -> bool {
    if a.len().abs_diff(b.len()) > 1 || a.len() > 64 {
        return false;
    }
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let same = |(x, y): &(&u8, &u8)| x.eq_ignore_ascii_case(y);
    let start = a.iter().zip(b).take_while(same).count();
    let end = a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(same).count();
    match (&a[start..a.len() - end], &b[start..b.len() - end]) {
        ([], []) => true,
        ([], [_]) | ([_], []) | ([_], [_]) => a.len().max(b.len()) > 3,
        ([p, q], [r, s]) => p == s && q == r,
        _ => false,
    }
}

/// Offers another start where the first head does not look like one.
pub(super) fn note_start(grammar: &Grammar, log: &mut Log) {
    let symbols = grammar.symbols();
    let start = grammar.start();
    let reachable = grammar.reachable();
    let mut unreached = grammar.by_head().filter(|rules| !reachable.contains(rules[0].head));
    let is_named_so = |name: &str| {
        ["S", "S0", "S_0", "S₀", "S'"].contains(&name) || name.eq_ignore_ascii_case("start")
    };
    let is_usual = is_named_so(symbols.name(start));
    let is_likelier = |rules: &&[Rule]| {
        let uses_start = || rules.iter().flat_map(Rule::variables).any(|it| it == start);
        match is_named_so(symbols.name(rules[0].head)) {
            true => !is_usual || (symbols.name(start) == "S" && uses_start()),
            false => !is_usual && (uses_start() || reachable.members().len() == 1),
        }
    };
    if let Some(other) = unreached.find(is_likelier).map(|rules| symbols.name(rules[0].head)) {
        let taken = format!(
            "{} is the start variable, as its rule comes first.",
            excerpt(symbols.name(start))
        );
        log.note(|| {
            Note::offering(taken, &format!("{} is", excerpt(other)), Switch::Start(other.into()))
        });
    }
}
