//! What the file as a whole says about a line with a doubtful arrow.

use std::cell::OnceCell;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::line::{Line, Start, WEAK_ARROWS};
use crate::read::label::Label;
use crate::read::lex;

pub(super) struct Survey<'a, 'l> {
    lines: &'l [Line<'a>],
    /// The file's own arrow, if it has none of the clear ones.
    weak_arrow: Option<&'static str>,
    vocabulary: OnceCell<Vocabulary<'a>>,
}

#[derive(Default)]
struct Vocabulary<'a> {
    heads: FxHashSet<&'a str>,
    /// The names on right sides, and the symbols that they would be in a compact file.
    used: FxHashSet<&'a str>,
}

impl<'a, 'l> Survey<'a, 'l> {
    /// **The file's arrow** is any of `->`, `=>` and `::=` if a rule has one, and otherwise the one
    /// of `:=`, `=`, `:` and `>` that most lines have after their first name.
    pub(super) fn new(lines: &'l [Line<'a>]) -> Self {
        let starts = || lines.iter().filter_map(|line| line.start);
        let votes = |arrow: &&str| -> usize {
            let own = starts().filter(|it| it.arrow == *arrow && !is_literal(it.body));
            let vote = |it: Start<'_>| match Label::of_words(it.head) {
                _ if it.body.contains('|') => 4,
                Some(_) => 1,
                None => 2 + usize::from(lex::is(lex::capital, it.head)),
            };
            own.map(vote).sum()
        };
        let weak = || WEAK_ARROWS.into_iter().rev().max_by_key(votes);
        let weak_arrow = if starts().any(|it| it.is_strong()) { None } else { weak() };
        Self { lines, weak_arrow, vocabulary: OnceCell::new() }
    }

    pub(super) fn has_own_arrow(&self, start: &Start<'_>) -> bool {
        self.weak_arrow.map_or(start.is_strong(), |arrow| arrow == start.arrow)
    }

    /// **Rule or not.** A line with the file's arrow is a rule unless it declares symbols under a
    /// heading that no rule uses, and a line with another arrow is one if its head is a variable.
    pub(super) fn is_rule(&self, start: &Start<'_>, next: Option<&Line<'_>>) -> bool {
        let (head, body) = (start.head, start.body.trim());
        if start.is_strong() {
            return true;
        }
        if self.declares(start) {
            return false;
        }
        if self.has_own_arrow(start) {
            // `Exercise:` and `Name: Kim Lee`, above a rule for a capital.
            let below = next.and_then(|line| line.start);
            let is_plain = !body.contains(['|', '<'])
                && lex::names(body).all(lex::is_wordlike)
                && !self.names_heads(body)
                && !lex::has_quotes(body);
            let is_title = below
                .is_some_and(|it| body.is_empty() || (is_plain && lex::is(lex::capital, it.head)));
            return !is_title || self.uses(head) || !lex::is_wordlike(head) || head.len() < 3;
        }
        let has_words = || lex::names(body).any(|it| lex::is_wordlike(it) && !self.uses(it));
        let is_capital = lex::is(lex::capital, head) && !head.starts_with(['G', 'L', 'Q']);
        let is_variable = self.uses(head) || self.is_head(head) || is_capital;
        let is_arrow = WEAK_ARROWS[..3].contains(&start.arrow);
        let fits = lex::is(lex::angled, head) || (is_variable && !is_literal(body) && !has_words());
        is_arrow && !body.is_empty() && fits
    }

    fn declares(&self, start: &Start<'_>) -> bool {
        let (head, body) = (start.head, start.body.trim().trim_end_matches([';', '.']).trim());
        if !matches!(start.arrow, ":" | "=") || (body.contains('|') && !is_literal(body)) {
            return false;
        }
        let is_free = || !self.uses(head) && !self.is_head(head);
        let is_foreign = !self.has_own_arrow(start);
        let is_list = is_literal(body) || body.is_empty() || (is_foreign && body.contains(','));
        let is_spelled_out = head.chars().count() > 2;

        match Label::of(head) {
            Some(Label::Start) if body == head => is_foreign,
            Some(Label::Start) if is_spelled_out => {
                !self.uses(head) && (body.is_empty() || self.is_head(body))
            }
            Some(Label::Start) => is_foreign && is_free() && self.is_head(body),
            Some(_) if is_foreign => is_list || is_free(),
            Some(Label::Variables) => !self.uses(head) && (is_list || is_spelled_out),
            Some(Label::Terminals) => {
                !self.uses(head) && (is_list || is_spelled_out) && !self.names_heads(body)
            }
            Some(_) => {
                !self.uses(head) && (body.is_empty() || (is_literal(body) && body.starts_with('(')))
            }
            None => head.starts_with(['G', 'L']) && is_literal(body) && !self.uses(head),
        }
    }

    /// Whether a right side has this name.
    pub(super) fn uses(&self, name: &str) -> bool {
        self.vocabulary().used.contains(name.trim_matches(['<', '>', '⟨', '⟩']))
    }

    fn names_heads(&self, text: &str) -> bool {
        lex::names(text).any(|name| self.is_head(name))
    }

    fn is_head(&self, name: &str) -> bool {
        self.vocabulary().heads.contains(name)
    }

    fn vocabulary(&self) -> &Vocabulary<'a> {
        self.vocabulary.get_or_init(|| {
            let (mut vocabulary, mut in_rule) = (Vocabulary::default(), false);
            for line in self.lines {
                let Some(start) = line.start else {
                    if in_rule && (line.indent > 0 || line.text.contains('|')) {
                        vocabulary.add(line.text);
                    }
                    continue;
                };
                let is_heading =
                    || Label::of_words(start.head).is_some() && start.body.contains(',');
                in_rule = self.has_own_arrow(&start)
                    && (start.is_strong() || !(is_literal(start.body) || is_heading()));
                if in_rule {
                    vocabulary.heads.insert(start.head);
                    vocabulary.add(start.body);
                }
            }
            vocabulary
        })
    }
}

impl<'a> Vocabulary<'a> {
    fn add(&mut self, body: &'a str) {
        for word in body.split(|c: char| c.is_whitespace() || "|<>⟨⟩".contains(c)) {
            self.used.insert(word);
            for name in lex::names(word) {
                self.used.insert(name);
                if !lex::is_wordlike(name) {
                    let capitals = name.match_indices(char::is_uppercase);
                    self.used.extend(
                        capitals.filter_map(|(at, _)| Some(lex::capital(&name[at..]).ok()?.1)),
                    );
                    self.used.extend(name.matches(|_| true).chain(name.split(char::is_uppercase)));
                }
            }
        }
    }
}

/// Whether the text is a set or a tuple: `{a, b}`, `(V, Σ, R, S)`.
fn is_literal(text: &str) -> bool {
    let text = text.trim();
    let is_set = text.starts_with('{') && text.contains('}') && !text.contains("} |");
    let is_tuple = text.starts_with('(') && (text.matches(',').count() >= 2 && !text.contains('|'));
    (is_set || is_tuple)
        && !text.split_whitespace().tuple_windows().any(|(_, it)| it == ";")
        && !lex::has_quotes(text)
}
