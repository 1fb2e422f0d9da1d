//! A worked solution: several grammars with headings and commentary between them.

use std::ops::Range;

use nom::Offset;
use rustc_hash::FxHashSet;

use super::clean::markdown::{self, Zone};
use super::text::{self, Prose};
use super::{Options, Part, lex, signs};

/// The words that begin a numbered heading, as in `Step 2`.
const NUMBERED: &str =
    "step stage part phase paso passo etapa étape etape schritt stap krok шаг bước";

/// Some lines between two separators.
struct Piece<'a> {
    heading: Option<&'a str>,
    /// Whether its separator surely begins a new grammar, and is not just a remark.
    is_apart: bool,
    span: Range<usize>,
}

/// The parts of the text, unless it is a plain grammar.
///
/// **A new part** begins at `---`, at a heading such as `Step 2`, and at any other heading or fence
/// after which a variable of the part before has rules again.
pub(super) fn read(text: &str, options: &Options) -> Option<Vec<Part>> {
    let pieces = if markdown::is_fenced(text) { fences(text) } else { sections(text) };
    if pieces.len() < 2 {
        return None;
    }
    let has_separator = pieces.iter().any(|piece| piece.is_apart);
    let heads: Vec<_> = pieces.iter().map(|piece| text::heads(&text[piece.span.clone()])).collect();
    let is_clear = |arrow: &str| lex::arrow(arrow).is_ok();
    let has_clear_arrow = heads.iter().flatten().any(|(_, arrow)| is_clear(arrow));

    let (mut parts, mut seen) = (Vec::<Piece<'_>>::new(), FxHashSet::default());
    let (mut heading, mut is_apart, mut from) = (None, false, None);
    for (piece, heads) in pieces.iter().zip(&heads) {
        if piece.is_apart {
            (is_apart, from) = (true, None);
        }
        heading =
            if piece.is_apart { piece.heading.or(heading) } else { heading.or(piece.heading) };
        let from_here = *from.get_or_insert(piece.span.start);
        let heads =
            || heads.iter().filter(|it| is_clear(&it.1) || !has_clear_arrow).map(|it| &it.0);
        let is_whole = text[piece.span.clone()].contains("%start <");
        let has_rules = is_whole || heads().next().is_some();
        let is_new = has_rules
            && (is_apart || is_whole || parts.is_empty() || heads().any(|it| seen.contains(it)));
        if is_new {
            seen = FxHashSet::default();
            let start = if is_apart || parts.is_empty() { from_here } else { piece.span.start };
            parts.push(Piece { heading, is_apart, span: start..piece.span.end });
        } else if let Some(part) = parts.last_mut().filter(|_| !is_apart) {
            part.span.end = piece.span.end;
        }
        if has_rules {
            seen.extend(heads());
            (heading, is_apart, from) = (None, false, None);
        }
    }
    let is_plain =
        parts.len() < 2 && (!has_separator || text::read(text, options, Prose::Titles).is_ok());
    (!is_plain && !parts.is_empty())
        .then(|| parts.iter().map(|part| part.read(text, options)).collect())
}

impl Piece<'_> {
    fn read(&self, text: &str, options: &Options) -> Part {
        let mut reading = text::read(&text[self.span.clone()], options, Prose::Commentary);
        let spans = reading.as_mut().err().into_iter().flatten().filter_map(|it| it.span.as_mut());
        spans.for_each(|span| *span = span.start + self.span.start..span.end + self.span.start);
        Part { heading: self.heading.map(str::to_owned), reading }
    }
}

/// Each fence that is not a diff, under the last heading before it.
fn fences(text: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let (mut heading, mut is_apart, mut open) = (None, false, None);
    for (line, zone) in markdown::zones(text) {
        let at = text.offset(line);
        match (zone, open) {
            (Zone::Outside, _) if is_rule_line(line) => is_apart = true,
            (Zone::Outside, _) if line.starts_with('#') || is_numbered(title(line)) => {
                (heading, is_apart) = (Some(title(line)), is_apart || is_numbered(title(line)));
            }
            (Zone::Edge, None) => open = Some(at),
            (Zone::Edge, Some(start)) => {
                pieces.push(Piece {
                    heading: heading.take(),
                    is_apart: std::mem::take(&mut is_apart),
                    span: start..at + line.len(),
                });
                open = None;
            }
            _ => {}
        }
    }
    pieces.extend(open.map(|start| Piece { heading, is_apart, span: start..text.len() }));
    pieces
}

/// The text between headings and lines of dashes.
fn sections(text: &str) -> Vec<Piece<'_>> {
    let mut pieces = vec![Piece { heading: None, is_apart: false, span: 0..0 }];
    for line in text.split('\n') {
        let (at, title) = (text.offset(line), title(line));
        let end = at + line.len();
        if is_rule_line(line) {
            pieces.push(Piece { heading: None, is_apart: true, span: end..end });
        } else if is_numbered(title) {
            let start = rule_in_heading(title).map_or(end, |rule| text.offset(rule));
            pieces.push(Piece { heading: Some(title), is_apart: true, span: start..end });
        } else if is_remark(line) {
            pieces.push(Piece { heading: Some(title), is_apart: false, span: at..end });
        } else if let Some(piece) = pieces.last_mut() {
            piece.span.end = end;
        }
    }
    pieces
}

/// A heading without the marks around it.
fn title(line: &str) -> &str {
    let title = line.trim_matches(|c: char| c.is_whitespace() || "#*/%=-".contains(c));
    let latex = title.strip_prefix('\\').and_then(|it| it.split_once('{')?.1.split_once('}'));
    latex.map_or(title, |(title, _)| title).trim_end_matches([':', '*'])
}

fn is_rule_line(line: &str) -> bool {
    let line = line.trim();
    line.len() >= 3 && "-=*_—─".chars().any(|sign| line.chars().all(|c| c == sign || c == ' '))
}

fn is_numbered(title: &str) -> bool {
    let (word, rest) = title.split_at(title.find(|c: char| !c.is_alphabetic()).unwrap_or(0));
    let after = rest
        .trim_start_matches([' ', '#'])
        .strip_prefix(|c: char| c.is_ascii_digit() || "IV".contains(c));
    let is_head = |after: &str| {
        lex::arrow(after.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ')).is_ok()
    };
    after.is_some_and(|after| !is_head(after))
        && NUMBERED.split(' ').any(|it| it == word.to_lowercase())
}

/// The rules in `Step 1: S0 → S, S → aSb | ε`. In `Step 2: B → ε` the rule is only mentioned.
fn rule_in_heading(title: &str) -> Option<&str> {
    let rest = title.split_once([':', ')', '.'])?.1.trim_start();
    let (body, _) = lex::arrow(lex::name(rest).ok()?.0.trim_start()).ok()?;
    (signs::empty(body.trim()).is_none() && !text::is_sentence(body)).then_some(rest)
}

/// A Markdown heading below the top level, or a line that begins with words and is no rule.
fn is_remark(line: &str) -> bool {
    let before_arrow = lex::arrows(line).next().map_or(line, |arrow| &line[..line.offset(arrow)]);
    let words = lex::names(before_arrow)
        .take(8)
        .filter(|word| word.len() > 2 && lex::is_wordlike(word))
        .count();
    let is_code =
        line.trim_start().starts_with(['#', '/', '%', '|', '<', '⟨', '\\', '$', '"', '\'']);
    let is_alone = before_arrow.len() == line.len() && !line.contains(['=', '|', '>']);
    let mentions = before_arrow.len() < line.len()
        && lex::names(before_arrow).filter(|it| !it.starts_with(char::is_numeric)).nth(1).is_some();
    line.starts_with("## ")
        || line.starts_with("### ")
        || (!is_code && words > 0 && (is_alone || mentions))
}
