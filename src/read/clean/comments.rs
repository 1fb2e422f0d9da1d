//! Comments.

use std::cell::LazyCell;

use nom::Offset;
use rustc_hash::FxHashSet;

use super::{Edits, after_line};
use crate::read::diagnostic::excerpt;
use crate::read::label::Label;
use crate::read::lex::{self, Scan};
use crate::read::{Diagnostic, Note};

const BLOCKS: [(&str, &str); 3] = [("/*", "*/"), ("(*", "*)"), ("<!--", "-->")];

/// How much of what follows a sign is looked at to tell a comment from symbols.
const GLANCE: usize = 120;

pub(super) fn remove(edits: &mut Edits<'_>) {
    let text = edits.old;
    if !text.contains(['#', '%', '/', '*', '!']) {
        return;
    }
    let heads = LazyCell::new(|| text.lines().filter_map(head_of).collect::<FxHashSet<_>>());
    // An opener after the last closer is not searched from, which keeps the pass linear.
    let last_closers = BLOCKS.map(|(_, close)| text.rfind(close));
    let mut scan = Scan::new(text);
    while let Some((at, c)) = scan.next() {
        if !matches!(c, '#' | '%' | '/' | '(' | '<') {
            continue;
        }
        let (before, rest) = text.split_at(at);
        let place = Place { before, rest };
        let after = if let Some(kind) = BLOCKS.iter().position(|it| place.opens(it.0)) {
            let (open, close) = BLOCKS[kind];
            let closed = last_closers[kind].is_some_and(|last| last >= at + open.len());
            if !closed && open == "/*" && place.starts_line() {
                let error = Diagnostic::new("this comment is never closed").help("end it with */");
                edits.error.get_or_insert((&rest[..open.len()], error));
            }
            closed.then(|| rest[open.len()..].split_once(close)).flatten().map(|(_, after)| after)
        } else if place.heads_list() {
            Some(&rest[1..])
        } else {
            place.is_line_comment(|word| heads.contains(word)).then(|| after_line(rest))
        };
        let Some(after) = after else { continue };
        let comment = &rest[..rest.offset(after)];
        if edits.note.is_none() && place.is_doubtful(comment, |word| heads.contains(word)) {
            let (text, sign) = (excerpt(comment.trim_end()), c);
            let note = format!(
                "\"{text}\" was read as a comment. If {sign} is a terminal, put it in quotes."
            );
            edits.note = Some(Note::new(note));
        }
        edits.replace(comment, if comment.contains('\n') { "\n" } else { "" });
        scan.skip_to(at + comment.len());
    }
}

fn head_of(line: &str) -> Option<&str> {
    lex::names(line).next().filter(|_| !line.trim_start().starts_with(['#', '%', '/']))
}

/// A sign that may begin a comment.
struct Place<'a> {
    before: &'a str,
    rest: &'a str,
}

impl Place<'_> {
    fn last_seen(&self) -> &str {
        self.before.trim_end_matches([' ', '\t'])
    }

    fn starts_line(&self) -> bool {
        self.last_seen().is_empty() || self.last_seen().ends_with('\n')
    }

    fn gap(&self) -> &str {
        &self.before[self.last_seen().len()..]
    }

    /// `(*` is also how `(*p)` begins, so inside a line it needs a space on each side.
    fn opens(&self, open: &str) -> bool {
        self.rest.strip_prefix(open).is_some_and(|inside| {
            let apart = !self.gap().is_empty() && inside.starts_with(' ');
            open != "(*" || self.starts_line() || (apart && !inside.starts_with(" |"))
        })
    }

    /// `# Terminals` is a heading if a plain list follows it.
    fn heads_list(&self) -> bool {
        let Some(text) = self.rest.strip_prefix('#').filter(|_| self.starts_line()) else {
            return false;
        };
        let mut lines = text.lines().map(str::trim);
        let label = lines.next().and_then(Label::leading);
        let is_list =
            |line: &str| !line.is_empty() && !line.contains(['#', '=', ':', '>', '→', '%', '\\']);
        matches!(label, Some((Label::Start | Label::Variables | Label::Terminals, "")))
            && lines.next().is_some_and(is_list)
    }

    /// **Comment or terminal.** `#`, `%` and `//` begin a comment at the start of a line; later in
    /// it, `//` does unless it is a whole alternative, and `#` or `%` does if it follows a space and
    /// is set off by a wider gap or followed by a word that is no head.
    fn is_line_comment(&self, is_head: impl Fn(&str) -> bool) -> bool {
        let Some(text) = ["#", "%", "//"].iter().find_map(|it| self.rest.strip_prefix(it)) else {
            return false;
        };
        let text = text[..text.floor_char_boundary(GLANCE)].lines().next().unwrap_or_default();
        if self.rest.starts_with("%empty") {
            return false;
        }
        if self.starts_line() {
            return !(self.rest.starts_with('%')
                && is_directive(&self.rest[..=text.len()], is_head));
        }
        if text.trim_start().starts_with('|') {
            return false;
        }
        if self.rest.starts_with('/') {
            let alone = text.trim().is_empty() && self.last_seen().ends_with(['|', '>', '→', '=']);
            return !alone && !self.before.ends_with(':');
        }
        let is_word = |word: &str| word.len() > 2 && lex::is_wordlike(word) && !is_head(word);
        let set_off = (self.gap().len() > 1 || self.gap() == "\t") && !text.starts_with("  ");
        let after_quote = self.last_seen().ends_with('"') && text.starts_with(' ');
        let says_something = lex::names(text).nth(1).is_some() || text.trim().len() > 1;
        let first_alternative = text.split('|').next().unwrap_or_default();
        // `%` is also the remainder of a division, so a word after it is not enough.
        let worded = self.rest.starts_with('#') && lex::names(first_alternative).any(is_word);
        !self.gap().is_empty() && (((set_off || after_quote) && says_something) || worded)
    }

    /// Whether a comment that follows a rule closely could be more of that rule.
    fn is_doubtful(&self, comment: &str, is_head: impl Fn(&str) -> bool) -> bool {
        let has_symbols = || lex::names(comment).take(2).any(is_head) || comment.contains('|');
        let follows_sign =
            || self.last_seen().ends_with(['|', '>', '→']) && comment.starts_with('#');
        !self.starts_line() && self.gap().len() <= 1 && (has_symbols() || follows_sign())
    }
}

/// `%start S` and `%token A`, and NLTK's `% start S`, but not `% start here`.
fn is_directive(line: &str, is_head: impl Fn(&str) -> bool) -> bool {
    match Label::leading(line) {
        Some((label, name)) if line.starts_with("% ") => label == Label::Start && is_head(name),
        Some((Label::Start | Label::Terminals | Label::Variables, list)) => !list.is_empty(),
        _ => false,
    }
}
