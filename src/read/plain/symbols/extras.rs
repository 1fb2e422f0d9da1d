//! What an alternative may be besides symbols: weighted, a range, or a sign for the empty word.

use nom::Offset;

use super::tokens::{self, Kind, Side, Token};
use crate::read::diagnostic::excerpt;
use crate::read::log::Log;
use crate::read::plain::Context;
use crate::read::plain::doubt::Confidence;
use crate::read::plain::names::Names;
use crate::read::plain::score::Built;
use crate::read::{Note, Switch, draft, lex, range, signs};
use crate::text;

pub(super) fn remove(sides: &mut [Side<'_>], names: &Names<'_>, context: &mut Context<'_>) {
    sides.iter_mut().for_each(|side| join_ranges(&mut side.tokens));
    remove_weights(sides, &mut context.log);
    for alternative in sides.iter_mut().flat_map(|side| side.tokens.split_mut(Token::is_bar)) {
        let Some(text) = tokens::lone_text(alternative) else { continue };
        let is_in_doubt = || signs::may_be_empty(text) && names.get(text).is_none();
        if context.setting.options.means_empty(text)
            || (is_in_doubt() && context.doubts.settled(&empty_or_not(text)) == Some(true))
        {
            alternative[0] = Token { kind: Kind::Quoted, text: &text[..0] };
        } else if let Some(range) = range::bare(text) {
            alternative[0] = Token { kind: Kind::Range(range.into()), text };
        }
    }
    let range = sides.iter().flat_map(|side| &side.tokens).find_map(|token| match &token.kind {
        Kind::Range(range) => Some((excerpt(token.text), text::one_of(lex::letters(range)))),
        _ => None,
    });
    if let Some((text, choices)) = range {
        context.log.note(format_args!("{text} was read as a range: {choices}."));
    }
}

/// **Signs such as `#`, `$` and `e`** are usually terminals. One that only ever stands alone may be
/// the empty word, unless the file has another way to write that.
pub(super) fn doubt_lone_signs(sides: &[Side<'_>], built: &Built<'_>, context: &mut Context<'_>) {
    let (grammar, symbols) = (built.grammar, built.grammar.symbols());
    let mut texts = tokens::alternatives(sides).filter_map(tokens::lone_text);
    let has_own_sign = texts.any(signs::is_empty_word);
    let terminals = draft::lone_signs(grammar, |it| built.bare.contains(it.index()));
    let capital = draft::lone_capital(grammar).filter(|_| !has_own_sign);
    for name in terminals.map(|it| symbols.name(it)).chain(capital) {
        let [terminal, empty] = empty_or_not(name);
        if !has_own_sign {
            context.doubts.ask(name, [terminal, empty], false, Confidence::Low);
        } else if !context.setting.options.has(&terminal) {
            context.log.notes([Note::choosing(name, &terminal, empty)]);
        }
    }
}

fn empty_or_not(name: &str) -> [Switch; 2] {
    [Switch::Terminal(name.into()), Switch::Empty(name.into())]
}

/// **A weight** is a decimal number in square brackets at the end of an alternative, or any number
/// there if every alternative has one and the file has quotes or decimals.
fn remove_weights(sides: &mut [Side<'_>], log: &mut Log) {
    let weights = || tokens::alternatives(sides).map(|tokens| tokens.last().and_then(weight));
    let is_weighted = weights().all(|weight| weight.is_some())
        && weights().count() > 1
        && weights().flatten().any(|it| {
            it.contains('.') || (it.starts_with('[') && tokens::has(sides, Kind::Quoted))
        });
    for alternative in sides.iter_mut().flat_map(|side| side.tokens.split_mut(Token::is_bar)) {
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

/// The `[1]`, `(0.5)`, `# 0.5` or `0.5` at the end of a token.
fn weight<'a>(token: &Token<'a>) -> Option<&'a str> {
    let text = (token.kind == Kind::Bare).then(|| token.text.trim_end())?;
    let start = match text.chars().next_back()? {
        ']' => text.rfind('[')?,
        ')' => text.rfind('(')?,
        '0'..='9' => {
            let before = text[..text.rfind([' ', '\t'])?].trim_end();
            before.strip_suffix(" #").unwrap_or(before).len()
        }
        _ => return None,
    };
    let weight = text[start..].trim_start();
    let number = weight.trim_matches(['[', ']', '(', ')', '#', ' ', '\t']);
    (number.starts_with(|c| matches!(c, '0'..='9' | '.')) && number.parse::<f64>().is_ok())
        .then_some(weight)
}

/// Makes one token of `0 | 1 | ... | 9`.
fn join_ranges(tokens: &mut Vec<Token<'_>>) {
    let is_dots =
        |it: &Token<'_>| it.kind == Kind::Bare && matches!(it.text.trim(), "..." | ".." | ". . .");
    if !tokens.iter().any(is_dots) {
        return;
    }
    let letter = |alternative: &[Token<'_>]| match alternative {
        [Token { kind: Kind::Bare | Kind::Quoted, text }] => text.trim().parse::<char>().ok(),
        _ => None,
    };
    let own = std::mem::take(tokens);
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
