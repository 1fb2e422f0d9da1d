//! The syntax of declarations: lists, sets, tuples, and sentences that name the start.

use itertools::Itertools;
use nom::Offset;

use crate::read::label::{self, Label};
use crate::read::lex::{self, Scan};

/// A line such as `V = {S, A}, Σ = {a, b}` or `G = ({S}, {a}, P, S)`.
pub(super) struct Definition<'a> {
    /// The inside of each set, with its heading if that is a known one.
    pub(super) sets: Vec<(Option<Label>, &'a str)>,
    pub(super) is_tuple: bool,
    /// The text before, between and after the sets.
    pub(super) around: Vec<&'a str>,
}

impl<'a> Definition<'a> {
    pub(super) fn of(text: &'a str) -> Option<Self> {
        let opens_tuple = |it: &str| it.starts_with(['(', '⟨', '<']) && it.matches(',').count() > 1;
        // The end of a tuple has a line of its own when the rules are inside the tuple.
        let is_tuple =
            text.starts_with(',') || label::split(text).is_some_and(|it| opens_tuple(it.1));
        let (mut sets, mut around, mut rest) = (Vec::new(), Vec::new(), text);
        while let Some((before, after)) = rest.split_once('{')
            && let Some((inside, after)) = close_set(after)
        {
            if lex::has_arrow(before) || before.ends_with("\\u") {
                return None;
            }
            let heading =
                before.trim_end_matches([' ', '=', ':']).rsplit([',', ';', '(']).next()?;
            let letter = || Label::of_letter(heading.rsplit(' ').next()?);
            sets.push((Label::of(heading).or_else(letter), inside));
            around.push(before);
            rest = after;
        }
        around.push(rest);
        let has_label = sets.iter().any(|(label, _)| label.is_some());
        (is_tuple || has_label).then_some(Self { sets, is_tuple, around })
    }

    /// The names in the tuple that may be its start, the likeliest first.
    pub(super) fn starts(&self) -> impl Iterator<Item = &'a str> {
        let tuple = self.around.iter().find_map(|text| text.split_once([')', '⟩', '>']));
        let tuple = tuple.filter(|_| self.is_tuple).map_or("", |(tuple, _)| tuple);
        let parts = tuple.rsplit([',', '(', '⟨']).map(str::trim);
        let (plain, symbolic): (Vec<_>, Vec<_>) = parts
            .enumerate()
            .partition(|(_, part)| matches!(Label::of_letter(part), None | Some(Label::Start)));
        // P and T stand for the other parts, unless one of them is last.
        plain
            .into_iter()
            .chain(symbolic.into_iter().filter(|&(at, _)| at == 0))
            .map(|(_, part)| part)
    }
}

/// The inside of a set whose opening brace has been read, and the text after it.
fn close_set(text: &str) -> Option<(&str, &str)> {
    let mut halves =
        Scan::new(text).filter(|&(_, c)| c == '}').map(|(at, _)| (&text[..at], &text[at + 1..]));
    // The brace is a terminal in `{a, }, b}` and in `{a, }}`.
    halves.find(|(inside, after)| {
        let is_listed = inside.trim_end().ends_with(',') && after.starts_with(',');
        !is_listed && !after.trim_start().starts_with('}')
    })
}

/// The name in `where S is the start symbol` and in `The start variable is S`.
pub(super) fn start_in_sentence(text: &str) -> Option<&str> {
    let is_start = |words: &str| Label::of_words(words) == Some(Label::Start);
    let clause = text.rsplit([',', ';']).next()?.trim_end_matches(['.', ':', ' ']);
    match clause.split_once(" is ") {
        Some((subject, rest)) if is_start(rest) => subject.rsplit(' ').next(),
        _ => clause.rsplit_once(' ').filter(|(words, _)| is_start(words)).map(|(_, last)| last),
    }
}

/// The numbers in "3 variables, 2 terminals and 5 rules", at the end of the text before the rules.
pub(super) fn stated_size(preamble: &str) -> Option<[usize; 3]> {
    let words = preamble.split_whitespace().rev().filter(|&word| word != "#").take(12);
    words.tuple_windows().find_map(|(rules, r, and, terminals, t, variables, v)| {
        let number = |text: &str| text.replace(',', "").parse().ok();
        let nouns =
            [(variables, "variable"), (terminals, "terminal"), (and, "and"), (rules, "rule")];
        let fits = nouns.iter().all(|(word, noun)| word.starts_with(noun));
        fits.then(|| Some([number(v)?, number(t)?, number(r)?]))?
    })
}

/// The symbols of a list, with commas, semicolons or spaces between them.
pub(super) fn items(list: &str) -> Vec<&str> {
    let mut rest = list.trim();
    // A sign is an item if it is too rare to stand between all the others.
    let separates = |sign| rest.matches(sign).count() * 2 + 1 >= rest.split_whitespace().count();
    let sign = [',', ';'].into_iter().find(|&sign| rest.contains(sign) && separates(sign));
    let is_gap = |c: char| c.is_whitespace() || Some(c) == sign;
    if let Some(sentence) = rest.strip_suffix(['.', ';'])
        && sentence.ends_with(|c| lex::is_name_char(c) || c == '}' || c == '>')
    {
        rest = sentence;
    }
    let inside = rest.strip_prefix('{').and_then(|set| set.strip_suffix('}'));
    rest = inside.filter(|inside| !inside.trim().is_empty()).unwrap_or(rest);
    let next = || {
        rest = Some(rest.trim_start_matches(is_gap)).filter(|rest| !rest.is_empty())?;
        let enclosed = lex::quoted(None, rest).or_else(|_| lex::angled(rest)).ok();
        let end = enclosed.map(|(after, _)| rest.offset(after)).or_else(|| rest.find(is_gap));
        let item;
        (item, rest) = rest.split_at(end.unwrap_or(rest.len()));
        Some(item.strip_suffix(',').filter(|name| !name.is_empty()).unwrap_or(item))
    };
    std::iter::from_fn(next).collect()
}

/// Whether the text is a set or a tuple, and no EBNF: `{a, b}`, `(V, Σ, R, S)`.
pub(super) fn is_literal(text: &str) -> bool {
    let text = text.trim();
    let is_set = text.starts_with('{') && text.contains('}') && !text.contains("} |");
    let is_tuple = text.starts_with('(') && text.matches(',').count() > 1 && !text.contains('|');
    (is_set || is_tuple) && !text.ends_with(" ;") && !lex::has_quotes(text)
}
