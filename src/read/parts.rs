//! A worked solution: several grammars with headings and commentary between them.

use std::mem;
use std::ops::Range;

use itertools::Itertools;
use nom::Offset;
use rustc_hash::FxHashSet;

use super::clean::markdown::{self, Zone};
use super::text::{self, Prose};
use super::{Options, Part, lex, signs};

/// The words that begin a numbered heading, as in `Step 2`.
const NUMBERED: &[&str] = &[
    "step", "stage", "part", "phase", "paso", "passo", "etapa", "étape", "schritt", "stap", "krok",
    "шаг", "bước",
];

/// Some lines, and what stands before them.
#[derive(Clone, Default)]
struct Piece<'a> {
    heading: Option<&'a str>,
    /// Whether a separator sets it apart, and not just a remark.
    is_apart: bool,
    span: Range<usize>,
}

/// The parts of the text, unless it is a plain grammar.
pub(super) fn read(text: &str, options: &Options) -> Option<Vec<Part>> {
    let (pieces, prose) = if markdown::is_fenced(text) {
        (fences(text), Prose::Titles)
    } else {
        (sections(text), Prose::Commentary)
    };
    let has_separator = pieces.iter().any(|piece| piece.is_apart);
    let parts = if pieces.len() > 1 { gather(pieces, text) } else { Vec::new() };
    let is_plain = match parts.len() {
        0 => true,
        1 => !has_separator || text::read(text, options, Prose::Titles).is_ok(),
        _ => false,
    };
    (!is_plain).then(|| parts.iter().map(|part| part.read(text, options, prose)).collect())
}

/// **A new part** begins at `---`, at a heading such as `Step 2`, and at any other heading or fence
/// after which a variable of the part before has rules again.
fn gather<'a>(pieces: Vec<Piece<'a>>, text: &str) -> Vec<Piece<'a>> {
    let mut heads = pieces.iter().map(|piece| text::heads(&text[piece.span.clone()])).collect_vec();
    // Beside rules with real arrows, `Nullable: A` is no rule.
    let is_clear = |(_, arrow): &(String, String)| lex::is(lex::arrow, arrow);
    if heads.iter().flatten().any(is_clear) {
        heads.iter_mut().for_each(|heads| heads.retain(is_clear));
    }

    let (mut parts, mut seen) = (Vec::<Piece<'a>>::new(), FxHashSet::default());
    // The pieces since the last rule, which may hold the heading and the declarations of the next.
    let mut waiting: Option<Piece<'a>> = None;
    for (piece, heads) in pieces.into_iter().zip(&heads) {
        let is_empty_grammar = text[piece.span.clone()].contains("%start <");
        let own_start = piece.span.start;
        let mut piece = piece.after(waiting.take());
        let mut heads = heads.iter().map(|(head, _)| head).peekable();
        if heads.peek().is_none() && !is_empty_grammar {
            if let Some(part) = parts.last_mut().filter(|_| !piece.is_apart) {
                part.span.end = piece.span.end;
            }
            waiting = Some(piece);
            continue;
        }
        let is_new =
            piece.is_apart || is_empty_grammar || heads.clone().any(|it| seen.contains(it));
        match parts.last_mut() {
            Some(part) if !is_new => part.span.end = piece.span.end,
            last => {
                if last.is_some() && !piece.is_apart {
                    piece.span.start = own_start;
                }
                parts.push(piece);
                seen = FxHashSet::default();
            }
        }
        seen.extend(heads);
    }
    parts
}

impl Piece<'_> {
    /// This piece together with one before it that has no rules.
    fn after(self, earlier: Option<Self>) -> Self {
        let Some(earlier) = earlier else { return self };
        if self.is_apart {
            return Self { heading: self.heading.or(earlier.heading), ..self };
        }
        let heading = earlier.heading.filter(|_| earlier.is_apart).or(self.heading);
        Self { heading, is_apart: earlier.is_apart, span: earlier.span.start..self.span.end }
    }

    fn read(&self, text: &str, options: &Options, prose: Prose) -> Part {
        let mut reading = text::read(&text[self.span.clone()], options, prose);
        let spans = reading.as_mut().err().into_iter().flatten().filter_map(|it| it.span.as_mut());
        spans.for_each(|span| *span = span.start + self.span.start..span.end + self.span.start);
        Part { heading: self.heading.map(str::to_owned), reading }
    }
}

/// Each fence, under the last heading before it.
fn fences(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut next, mut is_open) = (Vec::new(), Piece::default(), false);
    for (line, zone) in markdown::zones(text) {
        let at = text.offset(line);
        match zone {
            Zone::Outside if is_divider(line) => next.is_apart = true,
            Zone::Outside if line.starts_with('#') || is_numbered(title(line)) => {
                next.heading = Some(title(line));
                next.is_apart |= is_numbered(title(line));
            }
            Zone::Edge if mem::take(&mut is_open) => {
                next.span.end = at + line.len();
                pieces.push(mem::take(&mut next));
            }
            Zone::Edge => (next.span, is_open) = (at..text.len(), true),
            Zone::Outside | Zone::Inside | Zone::Diff => {}
        }
    }
    pieces.extend(is_open.then_some(next));
    pieces
}

/// The text between headings and lines of dashes.
fn sections(text: &str) -> Vec<Piece<'_>> {
    let mut pieces = vec![Piece::default()];
    for line in text.split('\n') {
        let (at, title) = (text.offset(line), title(line));
        let end = at + line.len();
        if is_divider(line) {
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

fn is_divider(line: &str) -> bool {
    let signs = || line.chars().filter(|c| !c.is_whitespace());
    signs().all(|c| "-=*_—─".contains(c)) && signs().all_equal() && line.trim().len() >= 3
}

/// `Step 2` or `Part II`, but not the rule `Step2 → a`.
fn is_numbered(title: &str) -> bool {
    let (word, rest) = title.split_at(title.find(|c: char| !c.is_alphabetic()).unwrap_or(0));
    let is_digit = |c: char| c.is_ascii_digit() || "IV".contains(c);
    let number = rest.trim_start_matches([' ', '#']);
    let after = number.trim_start_matches(is_digit);
    let is_number = after.len() < number.len() && !after.starts_with(char::is_alphabetic);
    is_number
        && lex::arrow(after.trim_start()).is_err()
        && NUMBERED.contains(&&*word.to_lowercase())
}

/// The rules in `Step 1: S0 → S, S → aSb | ε`. In `Step 2: B → ε` the rule is only mentioned.
fn rule_in_heading(title: &str) -> Option<&str> {
    let rest = title.split_once([':', ')', '.'])?.1.trim_start();
    let (body, _) = lex::arrow(lex::name(rest).ok()?.0.trim_start()).ok()?;
    (!signs::is_empty_word(body.trim()) && !text::is_commentary(body)).then_some(rest)
}

/// A Markdown heading below the top level, or a line that begins with words and is no rule.
fn is_remark(line: &str) -> bool {
    if line.trim_start().starts_with(|c| "#/%|<⟨\\$\"'".contains(c)) {
        return line.starts_with("## ") || line.starts_with("### ");
    }
    let left = lex::before_arrow(line);
    let names = || lex::names(left.unwrap_or(line)).filter(|it| !it.starts_with(char::is_numeric));
    let is_no_rule = left.map_or(!line.contains(['=', '|', '>']), |_| names().nth(1).is_some());
    is_no_rule && names().take(8).any(|word| word.len() > 2 && lex::is_wordlike(word))
}
