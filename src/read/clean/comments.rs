//! Comments.

use std::cell::OnceCell;

use nom::Offset;
use rustc_hash::FxHashSet;

use super::{Edits, after_line};
use crate::read::diagnostic::excerpt;
use crate::read::label::Label;
use crate::read::lex::{self, Scan};
use crate::read::{Diagnostic, Note, Switch};

pub(super) const SIGNS: [&str; 4] = ["#", "%", "//", "--"];
const BLOCKS: [(&str, &str); 3] = [("/*", "*/"), ("(*", "*)"), ("<!--", "-->")];

/// How many bytes after a sign are looked at to tell a comment from symbols.
const GLANCE: usize = 120;

pub(super) fn remove(edits: &mut Edits<'_>) {
    let text = edits.old;
    if !text.contains(['#', '%', '/', '*', '!']) && !text.contains("-- ") {
        return;
    }
    let heads = Heads { text, names: OnceCell::new() };
    // An opener after the last closer is not searched from, which keeps the pass linear.
    let last_closers = BLOCKS.map(|(_, close)| text.rfind(close));
    let mut scan = Scan::new(text);
    while let Some((at, sign)) = scan.find(|&(_, c)| "#%/(<-".contains(c)) {
        let place = Place::new(text, at, &heads);
        let rest = place.rest;
        let after = match BLOCKS.iter().zip(last_closers).find(|((open, _), _)| place.opens(open)) {
            Some(((open, close), Some(last))) if last >= at + open.len() => {
                rest[open.len()..].split_once(close).map_or("", |(_, after)| after)
            }
            Some(_) if sign == '/' && place.starts_line() => {
                let error = Diagnostic::new("this comment is never closed").help("end it with */");
                edits.error.get_or_insert((&rest[.."/*".len()], error));
                continue;
            }
            None if place.heads_list() => &rest["#".len()..],
            None if place.is_line_comment() => after_line(rest),
            _ => continue,
        };
        let comment = &rest[..rest.offset(after)];
        let sign = SIGNS.into_iter().find(|sign| comment.starts_with(sign));
        if let Some(sign) = sign.filter(|_| place.is_doubtful(comment)) {
            if edits.terminals.contains(&sign) || place.holds_ending(comment) {
                scan.skip_to(at + sign.len());
                continue;
            }
            let taken = format_args!("\"{}\" was read as a comment.", excerpt(comment.trim_end()));
            let switch = Switch::Terminal(sign.into());
            edits.note.get_or_insert_with(|| {
                Note::offering(taken, format_args!("{sign} is a terminal"), switch)
            });
        }
        edits.replace(comment, if comment.contains('\n') { "\n" } else { "" });
        scan.skip_to(at + comment.len());
    }
}

/// The first name on each line, which is as near as this layer comes to the heads.
struct Heads<'a> {
    text: &'a str,
    names: OnceCell<FxHashSet<&'a str>>,
}

impl Heads<'_> {
    fn contains(&self, name: &str) -> bool {
        let lines = self.text.lines().filter(|it| !it.trim_start().starts_with(['#', '%', '/']));
        self.names
            .get_or_init(|| lines.filter_map(|it| lex::names(it).next()).collect())
            .contains(name)
    }
}

/// A sign that may begin a comment.
struct Place<'a, 'h> {
    before: &'a str,
    /// The spaces between `before` and the sign.
    gap: &'a str,
    rest: &'a str,
    heads: &'h Heads<'a>,
}

impl<'a, 'h> Place<'a, 'h> {
    fn new(text: &'a str, at: usize, heads: &'h Heads<'a>) -> Self {
        let before = text[..at].trim_end_matches([' ', '\t']);
        Self { before, gap: &text[before.len()..at], rest: &text[at..], heads }
    }

    fn starts_line(&self) -> bool {
        self.before.is_empty() || self.before.ends_with('\n')
    }

    fn starts_alternative(&self) -> bool {
        self.before.ends_with(['|', '>', '→', '='])
    }

    /// `(*` is also how `(*p)` begins, so inside a line it needs a space on each side.
    fn opens(&self, open: &str) -> bool {
        self.rest.strip_prefix(open).is_some_and(|inside| {
            let is_apart =
                !self.gap.is_empty() && inside.starts_with(' ') && !inside.starts_with(" |");
            open != "(*" || self.starts_line() || is_apart
        })
    }

    /// `# Terminals` is a heading if a plain list follows it.
    fn heads_list(&self) -> bool {
        let text = self.rest.strip_prefix('#').filter(|_| self.starts_line()).unwrap_or_default();
        let mut lines = text.lines().map(str::trim);
        let is_list = |line: &str| !line.is_empty() && !line.contains(|c| "#=:>→%\\".contains(c));
        let heading = lines.next().and_then(Label::leading);
        matches!(heading, Some((Label::Start | Label::Variables | Label::Terminals, "")))
            && lines.next().is_some_and(is_list)
    }

    /// **Comment or terminal.** `#`, `%` and `//` begin a comment at the start of a line; later in
    /// it, `//` does unless it is a whole alternative, `#` and `%` do if a wide gap sets them off,
    /// and `#` does after a space and before a word that is no head. `--` needs three such words.
    fn is_line_comment(&self) -> bool {
        let line =
            self.rest[..self.rest.floor_char_boundary(GLANCE)].lines().next().unwrap_or_default();
        let Some(sign) = SIGNS.into_iter().find(|sign| line.starts_with(sign)) else {
            return false;
        };
        let text = &line[sign.len()..];
        let is_word = |it: &str| it.len() > 2 && lex::is_wordlike(it) && !self.heads.contains(it);
        let is_set_off = (self.gap.len() > 1 || self.gap == "\t" || self.before.ends_with('"'))
            && !text.starts_with("  ")
            && text.trim().len() > 1;
        match sign {
            _ if line.starts_with("%empty") => false,
            "--" => {
                let words = text.split_whitespace().take(4).filter(|it| is_word(it)).count();
                !self.gap.is_empty() && text.starts_with(' ') && words > 2 && !text.contains('|')
            }
            "%" if self.starts_line() => !self.is_directive(line),
            _ if self.starts_line() => true,
            _ if text.trim_start().starts_with('|') => false,
            "//" if text.trim().is_empty() => !self.starts_alternative(),
            "//" => !(self.gap.is_empty() && self.before.ends_with(':')),
            _ if self.gap.is_empty() => false,
            "#" => is_set_off || text.split('|').take(1).flat_map(lex::names).any(is_word),
            _ => is_set_off,
        }
    }

    /// `%start S` and `%token A`, and NLTK's `% start S`, but not `% start here`.
    fn is_directive(&self, line: &str) -> bool {
        match Label::leading(line) {
            Some((label, name)) if line.starts_with("% ") => {
                label == Label::Start && self.heads.contains(name)
            }
            Some((Label::Start | Label::Terminals | Label::Variables, list)) => !list.is_empty(),
            _ => false,
        }
    }

    /// Whether its line would lose the `;` that the line above ends with.
    fn holds_ending(&self, comment: &str) -> bool {
        let above = self.before.rsplit_once('\n').map_or("", |(above, _)| above);
        comment.trim_end().ends_with(';')
            && !self.before.ends_with(';')
            && above.trim_end().ends_with(';')
    }

    /// Whether a comment that follows a rule closely could be more of that rule.
    fn is_doubtful(&self, comment: &str) -> bool {
        let has_symbols = || {
            comment.contains('|')
                || lex::names(comment).take(2).any(|it| self.heads.contains(it))
                || lex::names(comment).all(|it| it.len() == 1)
        };
        let is_alternative = comment.starts_with('#') && self.starts_alternative();
        let is_open = is_alternative || comment.starts_with("--") || has_symbols();
        !self.starts_line() && self.gap.len() <= 1 && is_open
    }
}
