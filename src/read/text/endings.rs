//! What stands at the end of a rule and is no symbol: `;`, `.`, `,` and a rule's number.

use super::Context;
use super::outline::Written;
use crate::read::diagnostic::excerpt;
use crate::read::{Note, lex, signs};

pub(super) fn remove(rules: &mut [Written<'_>], context: &mut Context<'_>) {
    remove_remarks(rules, context);
    let endings = signs::ENDINGS.map(|sign| (sign, ends_rules(sign, rules, context)));
    let count = rules.len();
    let all_ended = count > 1
        && rules[..count - 1].iter().all(|rule| {
            rule.is_ended
                || endings.iter().any(|&(sign, ends)| ends && before(sign, rule).is_some())
        });
    let closes_list = all_ended || is_only_full_stop(rules);
    let is_habit = |rule: &Written<'_>| {
        rule.is_ended || rule.arrow == ":" || rule.pieces.iter().any(|it| lex::has_quotes(it))
    };
    let is_evident =
        (count > 2 && all_ended) || rules.iter().any(is_habit) || endings.contains(&(',', true));
    for (index, rule) in rules.iter_mut().enumerate() {
        let Some((sign, ends, body)) =
            endings.iter().find_map(|&(sign, ends)| Some((sign, ends, before(sign, rule)?)))
        else {
            continue;
        };
        let written =
            || excerpt(&format!("{} {} {}", rule.head, rule.arrow, rule.pieces.join(" ")));
        let is_last = index + 1 == count && closes_list && sign == '.' && touches(body);
        if !ends && !is_last {
            if touches(body) {
                let note = || {
                    format!(
                        "The {sign} at the end of \"{}\" was read as a terminal, as other rules have none.",
                        written()
                    )
                };
                context.log.note(|| Note::new(note()));
            }
            continue;
        }
        if !is_sure(body, rule) && (!is_evident || (stands_alone(body) && rule.arrow != ":")) {
            let note = || {
                format!(
                    "The {sign} at the end of \"{}\" was read as the end of the rule. If it is a terminal, put it in quotes.",
                    written()
                )
            };
            context.log.note(|| Note::new(note()));
        }
        rule.pieces.pop();
        rule.pieces.push(body.trim_end());
        rule.is_ended = true;
    }
}

/// **Terminal or punctuation.** A `;`, `.` or `,` ends rules if it ends every rule but perhaps the
/// last, or if it ever stands where no terminal can: after a quote, after `ε`, or on a line alone.
fn ends_rules(sign: char, rules: &[Written<'_>], context: &Context<'_>) -> bool {
    let Some((last, others)) = rules.split_last() else { return false };
    let is_chosen = |it: &String| it.chars().eq([sign]);
    if context.options.empty.iter().chain(&context.options.or).any(is_chosen) {
        return false;
    }
    let bodies = || rules.iter().filter_map(|rule| Some((before(sign, rule)?, rule)));
    if bodies().any(|(body, rule)| is_sure(body, rule)) {
        return true;
    }
    let all_others = others.iter().all(|rule| rule.is_ended || before(sign, rule).is_some());
    // One rule alone is little evidence, and `S → id = E ;` or `P → . | ;` is no rare rule.
    let is_plain = |(body, _): (&str, _)| {
        !stands_alone(body) && (sign == ',' || touches(body)) && !body.contains('=')
    };
    let is_enough = match (bodies().count(), before(sign, last)) {
        (1, Some(body)) => !stands_alone(body) || !others.is_empty(),
        (1, None) => sign != '.' && bodies().all(is_plain),
        (count, _) => count > 1 && !bodies().all(|(body, _)| stands_alone(body)),
    };
    all_others && is_enough
}

/// The rule's last line up to the sign, if it ends with the sign.
fn before<'a>(sign: char, rule: &Written<'a>) -> Option<&'a str> {
    let body = rule.pieces.last().filter(|_| !rule.is_ended)?.strip_suffix(sign)?;
    let body = if sign == ';' && body.ends_with(" ;") { &body[..body.len() - 1] } else { body };
    (sign != '.' || !body.ends_with('.')).then_some(body)
}

fn is_sure(body: &str, rule: &Written<'_>) -> bool {
    let body = body.trim_end();
    let last_word = body.rsplit([' ', '|']).next().unwrap_or_default();
    let after_quote = body.ends_with(['"', '\'', '”', '’']) && lex::has_quotes(last_word);
    let is_on_own_line =
        body.is_empty() && rule.pieces.len() > 1 && !rule.pieces[rule.pieces.len() - 2].is_empty();
    after_quote || is_on_own_line || signs::empty(last_word).is_some()
}

fn touches(body: &str) -> bool {
    !stands_alone(body) && !body.ends_with(char::is_whitespace)
}

fn stands_alone(body: &str) -> bool {
    body.trim_end().is_empty() || body.trim_end().ends_with('|')
}

/// Whether the only full stop is the one after the last rule, as when the rules end a sentence.
fn is_only_full_stop(rules: &[Written<'_>]) -> bool {
    rules.iter().flat_map(|rule| &rule.pieces).flat_map(|piece| piece.matches('.')).take(2).count()
        == 1
}

/// `(3)` or `(base case)` at the end of a line is a remark if it is set off by a wide gap, or if the
/// lines are numbered so from the first to the last.
fn remove_remarks(rules: &mut [Written<'_>], context: &mut Context<'_>) {
    fn split(piece: &str) -> Option<(&str, &str)> {
        piece.strip_suffix(')')?.rsplit_once('(').filter(|(body, _)| body.ends_with([' ', '\t']))
    }
    let number = |piece: &&str| split(piece)?.1.parse::<usize>().ok();
    let mut numbers = rules.iter().flat_map(|rule| &rule.pieces).map(number).zip(1..);
    let is_numbered = rules.len() > 1 && numbers.all(|(number, place)| number == Some(place));
    for piece in rules.iter_mut().flat_map(|rule| &mut rule.pieces) {
        let Some((body, remark)) = split(piece) else { continue };
        let is_number = remark.starts_with(|c: char| c.is_ascii_digit())
            && remark.chars().all(|c| c.is_ascii_digit() || c == '.');
        let words = remark
            .split(' ')
            .filter(|word| word.starts_with(char::is_lowercase) && lex::is_wordlike(word));
        let is_set_off = (body.ends_with("  ") || body.ends_with('\t')) && !stands_alone(body);
        if is_numbered || (is_set_off && (is_number || words.count() > 1)) {
            let note = || format!("\"({})\" was read as a remark on its rule.", excerpt(remark));
            context.log.note(|| Note::new(note()));
            *piece = body.trim_end();
        }
    }
}
