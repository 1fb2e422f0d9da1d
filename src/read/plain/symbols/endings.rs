//! The `;`, `.` or `,` at the end of a rule.

use itertools::Itertools;

use super::tokens::{self, Kind, Side, Token};
use crate::read::plain::Context;
use crate::read::plain::doubt::Confidence;
use crate::read::{Switch, signs};

/// What a sign at the end of a rule follows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    /// A quote, ε or a line end, where no terminal could stand.
    Mark,
    /// A symbol that it touches.
    Letter,
    Space,
    /// A bar or the arrow, as in `P → , | ;`.
    Bar,
}

pub(super) fn remove(sides: &mut [Side<'_>], context: &mut Context<'_>) {
    let options = context.setting.options;
    let is_free = |sign: &&str| !options.means_empty(sign) && options.or_sign() != Some(sign);
    let ends_all = |end: &&str| sides.len() > 2 && sides.iter().all(|it| place(it, end).is_some());
    let signs = signs::ENDINGS.into_iter().chain(signs::RARE_MARKS.into_iter().find(ends_all));
    for sign in options.end.as_deref().into_iter().chain(signs).filter(is_free).unique() {
        let places = sides.iter().map(|side| place(side, sign)).collect_vec();
        let Some(first) = places.iter().position(Option::is_some) else { continue };
        let line = sides[first].rule.lines.last().unwrap_or(&sign);
        let (usual, confidence) = usual(sign, &places, sides);
        let switches = [Switch::Terminal(sign.into()), Switch::End(sign.into())];
        if !context.doubts.ask(line, switches, usual, confidence) {
            continue;
        }
        for (side, _) in sides.iter_mut().zip(places).filter(|(_, place)| place.is_some()) {
            let text = side.tokens.pop().map_or("", |token| token.text);
            let body = text.strip_suffix(" ;;").or(text.strip_suffix(sign));
            side.tokens.extend(body.and_then(Token::bare));
            side.is_ended = true;
        }
    }
}

fn place(side: &Side<'_>, sign: &str) -> Option<After> {
    let (last, others) =
        side.tokens.split_last().filter(|(it, _)| it.kind == Kind::Bare && !side.is_ended)?;
    let text = last.text.strip_suffix(sign).filter(|_| !last.text.ends_with(".."))?;
    Some(match (text.split_whitespace().next_back(), others.last().map(|token| &token.kind)) {
        _ if matches!(side.rule.lines[..], [.., above, own] if own == sign && !above.is_empty()) => {
            After::Mark
        }
        (Some(word), _) if signs::is_empty_word(word) => After::Mark,
        (None, Some(Kind::Quoted)) => After::Mark,
        (None, Some(Kind::Bar) | None) => After::Bar,
        _ if text.ends_with(char::is_whitespace) => After::Space,
        _ => After::Letter,
    })
}

/// **Terminal or punctuation.** The sign usually ends rules if it ends every rule but perhaps the
/// last, or if it ever stands where no terminal can. A full stop may end the last rule alone.
fn usual(sign: &str, places: &[Option<After>], sides: &[Side<'_>]) -> (bool, Confidence) {
    let (found, last) = (places.iter().flatten().copied().collect_vec(), places.len() - 1);
    let is_list = (0..last).all(|index| sides[index].is_ended || places[index].is_some());
    let is_yacc = sides[0].rule.arrow == ":";
    let is_formal =
        is_yacc || sides.iter().any(|it| it.is_ended) || tokens::has(sides, Kind::Quoted);
    let uses = || tokens::texts(sides, Kind::Bare).flat_map(|text| text.matches(sign)).count();
    let is_ending = match (&found[..], places[last], sign) {
        _ if found.contains(&After::Mark) => return (true, Confidence::Sure),
        ([After::Letter], Some(_), ".") => is_list || uses() == 1,
        ([After::Bar], Some(_), _) => is_list && (last > 0 || is_formal),
        // One rule of two is little evidence, since `S → id = E;` is no rare rule.
        ([After::Letter], None, ";") => is_list && !sides[0].rule.lines[0].contains('='),
        ([_], None, ";" | ".") => false,
        _ => is_list && found.iter().any(|&it| it != After::Bar),
    };
    let is_habit = is_list && (last > 1 || is_formal || sign == ",");
    let is_evident = match is_ending {
        true if signs::RARE_MARKS.contains(&sign) => false,
        true => is_habit && (is_yacc || !found.contains(&After::Bar)),
        false => !found.contains(&After::Letter),
    };
    (is_ending, if is_evident { Confidence::Sure } else { Confidence::High })
}
