//! What an alternative may be besides symbols: weighted, a range, or the user's sign for ε.

use nom::Offset;

use super::tokens::{Kind, Rules, Token};
use crate::read::diagnostic::excerpt;
use crate::read::log::Log;
use crate::read::range;
use crate::read::text::Context;
use crate::text;

pub(super) fn remove(rules: &mut Rules<'_>, context: &mut Context<'_>) {
    remove_weights(rules, &mut context.log);
    for alternative in rules.alternatives_mut() {
        let [Token { kind: kind @ Kind::Bare, text }] = alternative else { continue };
        if context.options.means_empty(text.trim()) {
            (*kind, *text) = (Kind::Quoted, &text[..0]);
        } else if let Some(range) = range::bare(text.trim()) {
            (*kind, *text) = (Kind::Range(range.into()), text.trim());
        }
    }
    let range = rules.tokens.iter().find_map(|token| match &token.kind {
        Kind::Range(range) => {
            Some((excerpt(token.text), text::one_of(range.chars().map(String::from))))
        }
        _ => None,
    });
    if let Some((text, choices)) = range {
        context.log.note(format_args!("{text} was read as a range: {choices}."));
    }
}

/// **A weight** is a decimal number in square brackets at the end of an alternative, or any number
/// there if every alternative has one and the file has quotes or decimals.
fn remove_weights(rules: &mut Rules<'_>, log: &mut Log) {
    let weights = || rules.alternatives().map(|tokens| tokens.last().and_then(weight));
    let is_weighted = weights().all(|weight| weight.is_some())
        && weights().count() > 1
        && (rules.has(Kind::Quoted) || weights().flatten().any(|weight| weight.contains('.')));
    for alternative in rules.alternatives_mut() {
        let is_only_token = alternative.len() == 1;
        let Some(last) = alternative.last_mut() else { continue };
        let Some(weight) = weight(last) else { continue };
        let body = &last.text[..last.text.offset(weight)];
        let is_weight = if weight.starts_with('[') {
            is_weighted || weight.contains('.')
        } else {
            is_weighted && !(is_only_token && body.trim().is_empty())
        };
        if is_weight {
            log.note(format_args!("The weights, such as {}, were ignored.", excerpt(weight)));
            last.text = body;
        }
    }
}

/// The `[1]`, `[0.5]`, `(0.5)` or `0.5` at the end of a token.
fn weight<'a>(token: &Token<'a>) -> Option<&'a str> {
    let text = (token.kind == Kind::Bare).then(|| token.text.trim_end())?;
    let start = match text.chars().next_back()? {
        ']' => text.rfind('[')?,
        ')' => text.rfind('(')?,
        '0'..='9' => text.rfind([' ', '\t'])? + 1,
        _ => return None,
    };
    let number = text[start..].trim_matches(['[', ']', '(', ')', ' ']);
    let is_number =
        number.starts_with(|c| matches!(c, '0'..='9' | '.')) && number.parse::<f64>().is_ok();
    (is_number && (number.contains('.') || text.ends_with(']'))).then_some(&text[start..])
}

/// Makes one token of `0 | 1 | ... | 9`, among the tokens from `start` on.
pub(super) fn join_ranges(tokens: &mut Vec<Token<'_>>, start: usize) {
    let is_dots =
        |it: &Token<'_>| it.kind == Kind::Bare && matches!(it.text.trim(), "..." | ".." | ". . .");
    if !tokens[start..].iter().any(is_dots) {
        return;
    }
    let letter = |alternative: &[Token<'_>]| match alternative {
        [Token { kind: Kind::Bare | Kind::Quoted, text }] => text.trim().parse::<char>().ok(),
        _ => None,
    };
    let own = tokens.split_off(start);
    let mut alternatives: Vec<Vec<Token<'_>>> = Vec::new();
    for alternative in own.split(Token::is_bar) {
        if let [.., low, dots] = &alternatives[..]
            && let [dots] = &dots[..]
            && is_dots(dots)
            && let Some((mut low, high)) = letter(low).zip(letter(alternative))
            && range::between(low, high).is_some()
        {
            let text = dots.text.trim();
            alternatives.truncate(alternatives.len() - 2);
            let precedes = |c: char, low| range::between(c, low).is_some_and(|it| it.len() == 2);
            while let Some(lower) =
                alternatives.last().and_then(|it| letter(it)).filter(|&c| precedes(c, low))
            {
                alternatives.pop();
                low = lower;
            }
            alternatives.push(vec![Token { kind: Kind::Range((low..=high).collect()), text }]);
        } else {
            alternatives.push(alternative.to_vec());
        }
    }
    let bar = own.iter().find(|token| token.is_bar()).cloned();
    tokens.extend(alternatives.join(bar.as_slice()));
}
