//! Whether brackets, `?`, `*` and `+` are EBNF or terminals.

use nom::Offset;

use super::tokens::{self, Kind, Side, Token};
use crate::read::plain::Context;
use crate::read::plain::doubt::Confidence;
use crate::read::plain::names::Names;
use crate::read::{Notation, Options, Switch, lex, signs};

const SIGNS: [char; 10] = ['(', ')', '[', ']', '{', '}', '?', '*', '+', ','];

/// Makes operators of the signs that are EBNF, and says whether there are any.
///
/// **Operator or terminal.** They are usually terminals. They are usually EBNF in a file that quotes
/// all its terminals, and in one that shows EBNF plainly, as in `{"," x}`, `{, x}` or `[a-z]+`.
pub(super) fn mark(
    sides: &mut Vec<Side<'_>>,
    names: &Names<'_>,
    context: &mut Context<'_>,
) -> bool {
    if !tokens::texts(sides, Kind::Bare).any(|text| text.contains(SIGNS)) {
        return false;
    }
    let (text, options, has_quotes) =
        (context.clean.text(), context.setting.options, tokens::has(sides, Kind::Quoted));
    let is_bare_terminal = |word: &str| {
        names.get(word).is_none()
            && word.parse().is_ok_and(|c: char| !c.is_uppercase() && !signs::is_empty_word(word))
    };
    let quotes_brackets = tokens::texts(sides, Kind::Quoted).any(|it| it == "(");
    let is_strict = quotes_brackets || options.notation == Some(Notation::Ebnf);
    let mut marker = Marker {
        text,
        names,
        options,
        has_quotes,
        is_strict,
        is_plain: false,
        has_inner_bar: false,
    };
    let marked: Vec<_> = sides.iter().map(|side| marker.side(side)).collect();
    let Some(side) =
        marked.iter().find(|side| side.tokens.iter().any(|it| it.kind == Kind::Operator))
    else {
        return false;
    };

    let is_formal = has_quotes
        && !tokens::texts(&marked, Kind::Bare)
            .flat_map(str::split_whitespace)
            .any(is_bare_terminal);
    let usual = is_formal
        || quotes_brackets
        || marker.is_plain
        || context.setting.hint == Some(Notation::Ebnf);
    // Who writes lists by recursion has no need of braces for them.
    let is_recursive = |side: &Side<'_>| {
        let has = |text| side.tokens.iter().any(|it| lex::names(it.text).any(|name| name == text));
        has(side.rule.head) && side.tokens.iter().all(|it| it.kind != Kind::Operator)
    };
    let has_names = names.heads.some_long && !marked.iter().any(is_recursive);
    let is_like_a_manual = usual || has_quotes || has_names || names.heads.some_angled;
    let confidence = match (marker.has_inner_bar && !usual, is_like_a_manual && !is_formal) {
        (true, _) => Confidence::Low,
        (_, true) => Confidence::High,
        _ => Confidence::Sure,
    };
    let switches = [Notation::Plain, Notation::Ebnf].map(Switch::Notation);
    let is_ebnf = context.doubts.ask(&side.rule.lines.join(" "), switches, usual, confidence);
    if is_ebnf {
        *sides = marked;
    }
    is_ebnf
}

/// Tells which signs could be operators where they stand, and gathers what speaks for EBNF.
struct Marker<'m> {
    /// The whole text, for the spaces around a sign.
    text: &'m str,
    names: &'m Names<'m>,
    options: &'m Options,
    has_quotes: bool,
    /// Whether even `(a)` and `a*b` have operators.
    is_strict: bool,
    is_plain: bool,
    has_inner_bar: bool,
}

impl Marker<'_> {
    fn side<'a>(&mut self, side: &Side<'a>) -> Side<'a> {
        let mut side = side.split(&Kind::Operator, |text| self.first_sign(text));
        // Each open bracket's index, and whether a bar and a quoted terminal stand directly inside it.
        let (tokens, mut open) = (&mut side.tokens, Vec::new());
        for index in 0..tokens.len() {
            let Token { kind, text } = &tokens[index];
            if *kind != Kind::Operator {
                if let Some((_, has_bar, has_quote)) = open.last_mut() {
                    *has_bar |= *kind == Kind::Bar;
                    *has_quote |= *kind == Kind::Quoted;
                }
            } else if text.starts_with(['(', '[', '{']) {
                open.push((index, false, false));
            } else if !text.starts_with([')', ']', '}']) {
                let joins = self.has_quotes && side.rule.arrow.ends_with('=');
                if !(if *text == "," { joins } else { self.repeats(tokens, index) }) {
                    tokens[index].kind = Kind::Bare;
                }
            } else if let Some((first, has_bar, has_quote)) = open.pop() {
                open.last_mut().into_iter().for_each(|outer| outer.2 |= has_quote);
                if !self.encloses(&tokens[first..], index - first, has_bar, has_quote) {
                    (tokens[first].kind, tokens[index].kind) = (Kind::Bare, Kind::Bare);
                }
            } else if !self.has_quotes {
                // Among quoted terminals a stray bracket is a mistake, which is reported later.
                tokens[index].kind = Kind::Bare;
            }
        }
        open.iter().filter(|_| !self.has_quotes).for_each(|it| tokens[it.0].kind = Kind::Bare);
        side
    }

    /// The first sign in bare text that is no part of a name or of a terminal such as `++`.
    fn first_sign<'a>(&self, mut text: &'a str) -> Option<&'a str> {
        while let Some(c) = text.chars().next() {
            let is_symbol =
                |name: &&str| name.len() > 1 || self.options.terminals.iter().any(|it| it == name);
            let known = self.names.whole_prefix(text).map(|(name, _)| name).filter(is_symbol);
            match known.or_else(|| signs::operator(text).filter(|_| !self.has_quotes)) {
                None if SIGNS.contains(&c) => {
                    return text.get(..1 + usize::from(text.starts_with("}+")));
                }
                whole => text = &text[whole.map_or(c.len_utf8(), str::len)..],
            }
        }
        None
    }

    /// Whether the brackets at the start of `tokens` and at `close` do something as operators.
    fn encloses(
        &mut self,
        tokens: &[Token<'_>],
        close: usize,
        has_bar: bool,
        has_quote: bool,
    ) -> bool {
        let (pair, inside) = ([tokens[0].text, &tokens[close].text[..1]], &tokens[1..close]);
        let Some((first, last)) = inside.first().zip(inside.last()) else { return false };
        if !matches!(pair, ["(", ")"] | ["[", "]"] | ["{", "}"]) || first.is_bar() || last.is_bar()
        {
            return self.has_quotes;
        }
        let is_suffix = |it: &Token<'_>| it.text.starts_with(['?', '*', '+']) && !self.spaces(it).0;
        let is_group = pair[0] == "(" && !tokens.get(close + 1).is_some_and(is_suffix);
        let joiners = if pair[0] == "{" { ",;+-*" } else { "," };
        let leads_with_sign = first.kind == Kind::Bare
            && first.text.trim_start().starts_with(|c| joiners.contains(c));
        self.is_plain |= !is_group
            && (has_quote
                || (leads_with_sign && inside.len() > 1 && self.names.get(pair[0]).is_none()));
        self.has_inner_bar |= has_bar;
        !is_group || has_bar || has_quote || self.is_strict
    }

    /// Whether a `?`, `*` or `+` follows an operand, and does not stand between two.
    fn repeats(&mut self, tokens: &[Token<'_>], index: usize) -> bool {
        let is = |token: &Token<'_>, signs: &str| {
            token.kind == Kind::Operator && signs.contains(token.text)
        };
        let Some(left) = tokens[..index].last().filter(|it| !it.is_bar() && !is(it, "([{")) else {
            return false;
        };
        let is_operand = |token: &Token<'_>| match token.kind {
            Kind::Bare | Kind::Operator => {
                token.text.trim_start().starts_with(|c| lex::is_name_char(c) || c == '(')
            }
            _ => !token.is_bar(),
        };
        let (before, after) = self.spaces(&tokens[index]);
        let follows_range = !before && matches!(left.kind, Kind::Range(_));
        let is_between = before == after
            && tokens.get(index + 1).is_some_and(is_operand)
            && tokens[index].text != "?";
        self.is_plain |= follows_range;
        match before {
            true => !is_between && (self.has_quotes || self.is_strict),
            false => !is_between || self.is_strict || follows_range || is(left, ")"),
        }
    }

    /// Whether a space comes before the token, and after it.
    fn spaces(&self, token: &Token<'_>) -> (bool, bool) {
        let (before, rest) = self.text.split_at(self.text.offset(token.text));
        (before.ends_with([' ', '\t']), rest[token.text.len()..].starts_with([' ', '\t']))
    }
}
