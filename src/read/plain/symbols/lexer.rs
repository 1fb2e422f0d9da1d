//! Splits right sides into tokens, and settles whether `||`, `<S>` and `" S "` are marks.

use nom::Offset;

use super::tokens::{self, Kind, Side, Token};
use crate::read::diagnostic::excerpt;
use crate::read::lex::{self, Met, Scan};
use crate::read::plain::Context;
use crate::read::plain::doubt::Confidence::High;
use crate::read::plain::layout::Written;
use crate::read::plain::names::Names;
use crate::read::{Spacing, Switch, clean, range};

/// Which marks a file has. Where it lacks one, the mark's characters are terminals.
#[derive(Clone, Copy, PartialEq)]
struct Marks {
    angles: bool,
    quotes: bool,
    /// Whether `||` is two bars.
    double_bar: bool,
}

pub(super) fn read<'a>(
    rules: &'a [Written<'a>],
    names: &Names<'_>,
    context: &mut Context<'_>,
) -> Vec<Side<'a>> {
    let all = Marks { angles: true, quotes: true, double_bar: true };
    let mut sides: Vec<_> = rules.iter().map(|rule| side(rule, all, names, context)).collect();
    let marks = Marks {
        angles: names.heads.some_angled || !angles_are_terminals(&sides, names, context),
        quotes: !quotes_are_terminals(&sides, names, context),
        double_bar: !double_bar_is_terminal(&sides, context),
    };
    if marks != all {
        sides = rules.iter().map(|rule| side(rule, marks, names, context)).collect();
    }
    let has_quotes = tokens::has(&sides, Kind::Quoted);
    for text in tokens::texts(&sides, Kind::Bare) {
        match lex::unclosed_quote(text).filter(|_| marks.quotes) {
            Some(("'", _)) if !has_quotes => {
                let text = excerpt(text.trim());
                context.log.doubt(format_args!("The ' in \"{text}\" was read as an apostrophe."));
            }
            fault => fault
                .or_else(|| clean::lost_symbol(text))
                .into_iter()
                .for_each(|it| context.error(it)),
        }
    }
    sides
}

/// **`||`** is usually a terminal in a file that also has `&&`, and in `E → E || T`.
fn double_bar_is_terminal(sides: &[Side<'_>], context: &mut Context<'_>) -> bool {
    let touch = |[a, b]: &[Token<'_>; 2]| {
        a.is_bar() && b.is_bar() && a.text.as_ptr().wrapping_add(1) == b.text.as_ptr()
    };
    let Some(side) = sides.iter().find(|side| side.tokens.array_windows().any(touch)) else {
        return false;
    };
    let follows_head =
        side.rule.lines.iter().any(|it| it.contains(&format!("{} ||", side.rule.head)));
    let has_and = tokens::texts(sides, Kind::Bare).any(|text| text.contains("&&"));
    let usual = follows_head || has_and || context.setting.has_terminal("||");
    context.doubts.ask("||", [Switch::Or("|".into()), Switch::Terminal("||".into())], usual, High)
}

/// Where no head is angled, **the brackets of `<S>`** are usually terminals if the file also has
/// `S → <S>`, or has `<>` or a bare head once for every eight angled names.
fn angles_are_terminals(sides: &[Side<'_>], names: &Names<'_>, context: &mut Context<'_>) -> bool {
    let mut named = tokens::texts(sides, Kind::Named).filter(|_| !names.heads.some_phrase);
    let Some(head) = named.find(|name| names.is_head(name)) else {
        return context.setting.options.symbols == Some(Spacing::Compact);
    };
    let is_own = |side: &Side<'_>| {
        side.alternatives().any(|it| matches!(it, [only] if only.text == side.rule.head))
    };
    let has_head = |it: &&str| it.contains("<>") || lex::names(it).any(|it| names.hides_head(it));
    let bare = tokens::texts(sides, Kind::Bare).filter(has_head).count();
    let usual = sides.iter().any(is_own) || bare * 8 > named.count();
    let switches = [Spacing::Spaced, Spacing::Compact].map(Switch::Symbols);
    context.doubts.ask(&format!("<{head}>"), switches, usual, High)
}

/// **The quotes of `" S "`** are usually terminals, unless the file quotes words too.
fn quotes_are_terminals(sides: &[Side<'_>], names: &Names<'_>, context: &mut Context<'_>) -> bool {
    let (quoted, quote) = (|| tokens::texts(sides, Kind::Quoted), Switch::Terminal("\"".into()));
    let pads_head =
        |it: &&str| it.starts_with(' ') && it.ends_with(' ') && names.is_head(it.trim());
    let Some(text) = quoted().find(pads_head) else { return context.setting.options.has(&quote) };
    let usual = quoted().all(|it| it.starts_with(' ') || !it.contains(lex::is_name_char));
    context.doubts.ask(&format!("\"{text}\""), [Switch::Terminal(text.into()), quote], usual, High)
}

fn side<'a>(
    rule: &'a Written<'a>,
    marks: Marks,
    names: &Names<'_>,
    context: &mut Context<'_>,
) -> Side<'a> {
    let (head, mut tokens) = (excerpt(rule.head), Vec::<Token<'a>>::new());
    if rule.lines == ["|"] && context.setting.has_terminal("|") {
        context.log.doubt(format_args!("The | of {head} was read as a terminal."));
        return Side { rule, tokens: Vec::from_iter(Token::bare(rule.lines[0])), is_ended: true };
    }
    // In the BNF of language manuals every alternative has a bar before it, the first too.
    let leads_with_bar = matches!(rule.lines[..], ["", second, ..] if second.starts_with('|'));
    let is_manual = leads_with_bar && rule.arrow.ends_with('=') && rule.lines.len() > 2;
    if leads_with_bar && rule.arrow != ":" {
        let taken = if is_manual { "no alternative. If it is one, write ε" } else { "ε" };
        context
            .log
            .doubt(format_args!("The gap before the first | of {head} was read as {taken}."));
    }
    for &line in &rule.lines {
        // A bar at the end of one line and at the start of the next is one bar.
        let has_bar = tokens.last().map_or(is_manual, Token::is_bar);
        let text = line.strip_prefix('|').filter(|_| has_bar).unwrap_or(line);
        split(text, marks, names, &mut tokens);
    }
    Side { rule, tokens, is_ended: rule.is_ended }
}

fn split<'a>(text: &'a str, marks: Marks, names: &Names<'_>, tokens: &mut Vec<Token<'a>>) {
    let (mut scan, mut from) = (Scan::new(text), 0);
    while let Some((at, met)) = scan.step() {
        let (before, rest) = text.split_at(at);
        let as_range = |(after, range): (&'a str, String)| {
            (Kind::Range(range.into()), &rest[..rest.offset(after)], after)
        };
        let (kind, inside, after) = match met {
            Met::Quoted(inside) if marks.quotes => {
                range::quoted(rest).map_or((Kind::Quoted, inside, &text[scan.offset()..]), as_range)
            }
            Met::Quoted(_) => (Kind::Bare, "", &rest[rest.ceil_char_boundary(1)..]),
            Met::Char('|') if !marks.double_bar && rest.starts_with("||") => {
                (Kind::Bare, "", &rest[2..])
            }
            Met::Char('|') => (Kind::Bar, &rest[..1], &rest[1..]),
            Met::Char(c) => match name(before, rest, marks, names) {
                Some((inside, after)) => (Kind::Named, inside, after),
                None if c == '['
                    && let Ok(class) = range::class(rest) =>
                {
                    as_range(class)
                }
                None => continue,
            },
        };
        let end = text.len() - after.len();
        if kind != Kind::Bare {
            tokens.extend(Token::bare(&text[from..at]));
            tokens.push(Token { kind, text: inside });
            from = end;
        }
        if end != scan.offset() {
            scan.skip_to(end);
        }
    }
    tokens.extend(Token::bare(&text[from..]));
}

/// The name in angle brackets, or of several words, that `rest` starts with, and what follows it.
fn name<'a>(
    before: &str,
    rest: &'a str,
    marks: Marks,
    names: &Names<'_>,
) -> Option<(&'a str, &'a str)> {
    let heads = names.heads;
    if heads.some_phrase
        && (rest.starts_with('[') || !before.ends_with(lex::is_name_char))
        && let Some((name, _)) = names.whole_prefix(rest)
        && name.contains(' ')
    {
        return Some(rest.split_at(name.len()));
    }
    let (after, inside) =
        (marks.angles && rest.starts_with(['<', '⟨'])).then(|| lex::angled(rest).ok())??;
    let is_name = if inside.trim() == inside || rest.starts_with('⟨') {
        heads.some_angled || inside.chars().all(|c| lex::is_name_part(c) || " -.\\{}".contains(c))
    } else {
        heads.some_padded || (heads.some_angled && names.is_head(inside.trim()))
    };
    is_name.then_some((inside, after))
}
