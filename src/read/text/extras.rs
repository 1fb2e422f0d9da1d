//! What an alternative may hold besides symbols: a weight, dots for a range, a sign for the empty word.

use nom::Offset;

use super::Context;
use super::tokens::{Kind, Rules, Token};
use crate::english;
use crate::read::diagnostic::excerpt;
use crate::read::{Note, range};

pub(super) fn remove(rules: &mut Rules<'_, '_>, context: &mut Context<'_>) {
    remove_weights(rules, context);
    for alternative in rules.alternatives_mut() {
        let mut parts = alternative
            .iter_mut()
            .filter(|token| !token.text.trim().is_empty() || token.kind != Kind::Bare);
        let (Some(only), None) = (parts.next(), parts.next()) else { continue };
        let text = only.text.trim();
        let is_chosen = context.options.empty.iter().any(|sign| sign == text);
        if only.kind == Kind::Bare && is_chosen {
            *only = Token { kind: Kind::Quoted, text: &text[..0] };
        } else if only.kind == Kind::Bare
            && let Some(range) = range::bare(text)
        {
            *only = Token { kind: Kind::Range(range.into()), text };
        }
    }
    for token in &rules.tokens {
        if let Kind::Range(range) = &token.kind {
            let choices = || english::one_of(range.chars());
            context
                .log
                .note(|| Note::new(format!("{} was read as a range: {}.", token.text, choices())));
        }
    }
}

/// **A weight** is a number in square brackets that ends an alternative and has a decimal point, or
/// any number, bare or in brackets, if every alternative ends with one and some have a point.
fn remove_weights(rules: &mut Rules<'_, '_>, context: &mut Context<'_>) {
    let last_weight =
        |alternative: &[Token<'_>]| alternative.last().and_then(weight).map(|it| it.contains('.'));
    let all = rules.alternatives().all(|it| last_weight(it).is_some())
        && rules.alternatives().nth(1).is_some();
    let are_weighted =
        all && (rules.has_quotes() || rules.alternatives().any(|it| last_weight(it) == Some(true)));
    for alternative in rules.alternatives_mut() {
        let is_alone = alternative.len() == 1;
        let Some(last) = alternative.last_mut() else { continue };
        let Some(weight) = weight(last) else { continue };
        let body = &last.text[..last.text.offset(weight)];
        let is_all_there_is = is_alone && body.trim().is_empty();
        if (weight.starts_with('[') && (weight.contains('.') || are_weighted))
            || (are_weighted && !is_all_there_is)
        {
            context.log.note(|| {
                Note::new(format!("The weights, such as {}, were ignored.", excerpt(weight)))
            });
            last.text = body;
        }
    }
}

fn weight<'a>(token: &Token<'a>) -> Option<&'a str> {
    let text = Some(token.text.trim_end()).filter(|it| {
        token.kind == Kind::Bare && it.ends_with(|c: char| c.is_ascii_digit() || "])".contains(c))
    })?;
    let start = match text.chars().next_back()? {
        ']' => text.rfind('[')?,
        ')' => text.rfind('(')?,
        _ => text.rfind([' ', '\t'])? + 1,
    };
    let number = text[start..].trim_matches(['[', ']', '(', ')', ' ']);
    let is_number = number.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && number.parse::<f64>().is_ok();
    (is_number && (number.contains('.') || text.ends_with(']'))).then_some(&text[start..])
}

/// Makes one token of `0 | 1 | ... | 9`, among the tokens from `start` on.
pub(super) fn join_ranges(tokens: &mut Vec<Token<'_>>, start: usize) {
    let is_dots = |token: &Token<'_>| {
        token.kind == Kind::Bare && matches!(token.text.trim(), "..." | ".." | ". . .")
    };
    if !tokens[start..].iter().any(is_dots) {
        return;
    }
    let own = tokens.split_off(start);
    let letter = |it: &[Token<'_>]| match it {
        [only] if matches!(only.kind, Kind::Bare | Kind::Quoted) => {
            only.text.trim().parse::<char>().ok()
        }
        _ => None,
    };
    let mut alternatives: Vec<Vec<Token<'_>>> = Vec::new();
    for alternative in own.split(|token| token.kind == Kind::Bar) {
        if let [.., low, dots] = &alternatives[..]
            && let [dots] = &dots[..]
            && is_dots(dots)
            && let Some((mut low, high)) = letter(low).zip(letter(alternative))
            && range::between(low, high).is_some()
        {
            let text = dots.text.trim();
            alternatives.truncate(alternatives.len() - 2);
            while alternatives
                .pop_if(|it| {
                    letter(it).is_some_and(|c| c.is_alphanumeric() && c as u32 + 1 == low as u32)
                })
                .is_some()
            {
                low = char::from(low as u8 - 1);
            }
            alternatives.push(vec![Token { kind: Kind::Range((low..=high).collect()), text }]);
        } else {
            alternatives.push(alternative.to_vec());
        }
    }
    let bar = own.iter().find(|token| token.kind == Kind::Bar).cloned();
    tokens.extend(alternatives.join(bar.as_slice()));
}
