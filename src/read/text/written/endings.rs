//! What stands at the end of a rule and is no symbol: `;`, `.`, `,` and a rule's number.

use std::fmt;

use super::outline::Written;
use crate::read::diagnostic::excerpt;
use crate::read::log::Log;
use crate::read::text::Context;
use crate::read::{Options, lex, signs};

/// A rule whose last character is one of [`signs::ENDINGS`].
#[derive(Clone, Copy)]
struct Ending<'a> {
    sign: char,
    /// The last line up to the sign.
    body: &'a str,
    /// No terminal could stand here.
    is_sure: bool,
}

impl<'a> Ending<'a> {
    fn of(rule: &Written<'a>) -> Option<Self> {
        let (last, above) = rule.pieces.split_last().filter(|_| !rule.is_ended)?;
        let sign =
            signs::ENDINGS.into_iter().find(|&it| last.ends_with(it) && !last.ends_with(".."))?;
        let body = &last[..last.len() - if last.ends_with(" ;;") { 2 } else { 1 }];
        let word = body.trim_end().rsplit([' ', '|']).next()?;
        let after_quote = word.ends_with(['"', '\'', '”', '’']) && lex::has_quotes(word);
        let on_own_line = body.is_empty() && above.last().is_some_and(|line| !line.is_empty());
        Some(Self { sign, body, is_sure: after_quote || on_own_line || signs::is_empty_word(word) })
    }

    /// `P → , | ;`
    fn is_alternative(&self) -> bool {
        is_between_alternatives(self.body)
    }

    fn touches(&self) -> bool {
        !self.is_alternative() && !self.body.ends_with(char::is_whitespace)
    }
}

fn is_between_alternatives(before: &str) -> bool {
    before.trim_end().is_empty() || before.trim_end().ends_with('|')
}

pub(super) fn remove(rules: &mut [Written<'_>], context: &mut Context<'_>) {
    remove_remarks(rules, &mut context.log);
    if rules.iter().all(|rule| Ending::of(rule).is_none()) {
        return;
    }
    let ending =
        signs::ENDINGS.map(|sign| ends_rules(sign, rules, context.options).then_some(sign));
    let is_ended = |rule: &Written<'_>| {
        rule.is_ended || Ending::of(rule).is_some_and(|it| ending.contains(&Some(it.sign)))
    };
    let last = rules.len() - 1;
    let is_list = last > 0 && rules[..last].iter().all(is_ended);
    let full_stops = rules.iter().flat_map(|rule| &rule.pieces).flat_map(|it| it.matches('.'));
    let ends_sentence = is_list || full_stops.count() == 1;
    let is_evident =
        (is_list && last > 1) || ending.contains(&Some(',')) || rules.iter().any(is_formal);

    for (index, rule) in rules.iter_mut().enumerate() {
        let Some(end @ Ending { sign, .. }) = Ending::of(rule) else { continue };
        let is_full_stop = index == last && ends_sentence && sign == '.' && end.touches();
        if !is_full_stop && !is_ended(rule) {
            if end.touches() {
                context.log.note(format_args!(
                    "The {sign} at the end of \"{}\" was read as a terminal, \
                     as other rules have none.",
                    quote(rule)
                ));
            }
            continue;
        }
        if !end.is_sure && (!is_evident || (end.is_alternative() && rule.arrow != ":")) {
            context.log.note(format_args!(
                "The {sign} at the end of \"{}\" was read as the end of the rule. \
                 If it is a terminal, put it in quotes.",
                quote(rule)
            ));
        }
        rule.pieces.pop();
        rule.pieces.push(end.body.trim_end());
        rule.is_ended = true;
    }
}

/// **Terminal or punctuation.** A `;`, `.` or `,` ends rules if it ends every rule but perhaps the
/// last, or if it ever stands where no terminal can: after a quote, after `ε`, or on a line alone.
fn ends_rules(sign: char, rules: &[Written<'_>], options: &Options) -> bool {
    let ending = |rule| Ending::of(rule).filter(|ending| ending.sign == sign);
    let is_chosen = options.empty.iter().chain(&options.or).any(|it| it.chars().eq([sign]));
    let Some((last, others)) = rules.split_last().filter(|_| !is_chosen) else { return false };
    let endings: Vec<_> = rules.iter().filter_map(ending).collect();
    // One rule alone is little evidence, since `S → id = E ;` is no rare rule.
    let is_enough = match endings[..] {
        [only] if ending(last).is_some() => {
            !only.is_alternative() || !others.is_empty() || is_formal(last)
        }
        [only] if sign == ',' => !only.is_alternative(),
        [only] => sign == ';' && only.touches() && !only.body.contains('='),
        _ => !endings.iter().all(Ending::is_alternative),
    };
    let ends_others = others.iter().all(|rule| rule.is_ended || ending(rule).is_some());
    (ends_others && is_enough) || endings.iter().any(|ending| ending.is_sure)
}

/// Whether the rule is in a notation that is known to end its rules with a sign.
fn is_formal(rule: &Written<'_>) -> bool {
    rule.is_ended || rule.arrow == ":" || rule.pieces.iter().any(|piece| lex::has_quotes(piece))
}

fn quote(rule: &Written<'_>) -> impl fmt::Display {
    fmt::from_fn(|out| {
        let text = format!("{} {} {}", rule.head, rule.arrow, rule.pieces.join(" "));
        write!(out, "{}", excerpt(&text))
    })
}

/// **A remark** such as `(3)` or `(base case)` ends a line and is set off by a wide gap, unless the
/// lines are numbered in this way from the first to the last.
fn remove_remarks(rules: &mut [Written<'_>], log: &mut Log) {
    fn split(piece: &str) -> Option<(&str, &str)> {
        piece.strip_suffix(')')?.rsplit_once('(').filter(|(body, _)| body.ends_with([' ', '\t']))
    }
    let number = |piece: &&str| split(piece)?.1.parse::<usize>().ok();
    let mut numbers = rules.iter().flat_map(|rule| &rule.pieces).map(number).zip(1..);
    let is_numbered = rules.len() > 1 && numbers.all(|(number, place)| number == Some(place));
    for piece in rules.iter_mut().flat_map(|rule| &mut rule.pieces) {
        let Some((body, remark)) = split(piece) else { continue };
        let is_number = remark.split('.').all(|part| part.parse::<usize>().is_ok());
        let is_word = |word: &&str| word.starts_with(char::is_lowercase) && lex::is_wordlike(word);
        let is_phrase = remark.split(' ').filter(is_word).count() > 1;
        let is_set_off = body.ends_with("  ") || body.ends_with('\t');
        if is_numbered || (is_set_off && (is_number || is_phrase) && !is_between_alternatives(body))
        {
            log.note(format_args!("\"({})\" was read as a remark on its rule.", excerpt(remark)));
            *piece = body.trim_end();
        }
    }
}
