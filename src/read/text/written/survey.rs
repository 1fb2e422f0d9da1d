//! What the file as a whole says about a line with a doubtful arrow.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::line::{Line, Start, WEAK_ARROWS};
use crate::read::label::Label;
use crate::read::lex::{self, ANGLES};

pub(super) struct Survey<'a, 'l> {
    lines: &'l [Line<'a>],
    /// The file's own arrow, if it has none of the clear ones.
    weak_arrow: Option<&'static str>,
    /// Most files never need it.
    vocabulary: OnceCell<Vocabulary<'a>>,
}

/// The names in the lines that have the file's own arrow.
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
        let vote = |start: Start<'_>| match start {
            _ if is_literal(start.body) => 0,
            _ if start.body.contains('|') => 4,
            _ if lex::is_variable(start.head) => 3,
            _ if Label::of_words(start.head).is_none() => 2,
            _ => 1,
        };
        let votes =
            |&arrow: &&str| starts().filter(|it| it.arrow == arrow).map(vote).sum::<usize>();
        let commonest = || WEAK_ARROWS.into_iter().rev().max_by_key(votes);
        let weak_arrow = if starts().any(|start| start.is_strong()) { None } else { commonest() };
        Self { lines, weak_arrow, vocabulary: OnceCell::new() }
    }

    pub(super) fn has_own_arrow(&self, start: &Start<'_>) -> bool {
        self.is_own_arrow(start.arrow)
    }

    pub(super) fn is_own_arrow(&self, arrow: &str) -> bool {
        self.weak_arrow.map_or(!WEAK_ARROWS.contains(&arrow), |own| own == arrow)
    }

    /// **Rule or not.** A line with the file's arrow is a rule unless it is a declaration or a
    /// title that no rule uses, and a line with another arrow is one if its head is a variable.
    pub(super) fn is_rule(&self, start: &Start<'_>, below: Option<&Start<'_>>) -> bool {
        if start.is_strong() {
            !start.is_derivation()
        } else if self.declares(start) {
            false
        } else if self.has_own_arrow(start) {
            !below.is_some_and(|below| self.is_title(start, below))
        } else {
            self.is_stray_rule(start)
        }
    }

    /// `Exercise:` above any rule, and `Name: Kim Lee` above a rule for a capital.
    fn is_title(&self, start: &Start<'_>, below: &Start<'_>) -> bool {
        let is_words = |text: &str| {
            !text.contains(['|', '<', '"', '\'']) && lex::names(text).any(lex::is_wordlike)
        };
        let has_no_body = start.body.trim().is_empty()
            || (lex::is_variable(below.head)
                && is_words(start.body)
                && !self.names_head(start.body));
        has_no_body && lex::is_wordlike(start.head) && !self.uses(start.head)
    }

    /// `B = b` among rules with `→`.
    fn is_stray_rule(&self, start: &Start<'_>) -> bool {
        let (head, body) = (start.head, start.body.trim());
        let has_new_words = lex::names(body).any(|name| lex::is_wordlike(name) && !self.uses(name));
        // G, L and Q name grammars, languages and questions.
        let is_capital = lex::is(lex::capital, head) && !head.starts_with(['G', 'L', 'Q']);
        let is_variable = is_capital || self.uses(head) || self.is_head(head);
        let fits =
            lex::is(lex::angled, head) || (is_variable && !has_new_words && !is_literal(body));
        matches!(start.arrow, ":=" | "=" | ":") && !body.is_empty() && fits
    }

    fn declares(&self, start: &Start<'_>) -> bool {
        let (head, body) = (start.head, start.body.trim().trim_end_matches([';', '.']).trim());
        if !matches!(start.arrow, ":" | "=") || (body.contains('|') && !is_literal(body)) {
            return false;
        }
        let Some(label) = Label::of(head) else {
            return head.starts_with(['G', 'L']) && is_literal(body) && !self.uses(head);
        };
        let is_spelled_out = head.chars().count() > 2;
        let is_list = is_literal(body) || body.is_empty();
        if !self.has_own_arrow(start) {
            let is_unused = !self.uses(head) && !self.is_head(head);
            return match label {
                Label::Start => {
                    body == head || (is_unused && (is_spelled_out || self.is_head(body)))
                }
                _ => is_unused || is_list || body.contains(','),
            };
        }
        let fits = match label {
            Label::Start => is_spelled_out && (body.is_empty() || self.is_head(body)),
            Label::Variables => is_list || is_spelled_out,
            Label::Terminals => (is_list || is_spelled_out) && !self.names_head(body),
            _ => is_list && !body.starts_with('{'),
        };
        fits && !self.uses(head)
    }

    /// Whether a right side has this name.
    pub(super) fn uses(&self, name: &str) -> bool {
        self.vocabulary().used.contains(name.trim_matches(ANGLES))
    }

    fn is_head(&self, name: &str) -> bool {
        self.vocabulary().heads.contains(name)
    }

    fn names_head(&self, text: &str) -> bool {
        lex::names(text).any(|name| self.is_head(name))
    }

    fn vocabulary(&self) -> &Vocabulary<'a> {
        let may_declare = |start: &Start<'_>| {
            let is_list = || start.body.contains(',') && Label::of_words(start.head).is_some();
            !start.is_strong() && (is_literal(start.body) || is_list())
        };
        self.vocabulary.get_or_init(|| {
            let (mut vocabulary, mut in_rule) = (Vocabulary::default(), false);
            for line in self.lines {
                let rule = line.start.filter(|it| self.has_own_arrow(it) && !may_declare(it));
                in_rule = rule.is_some() || (in_rule && line.start.is_none());
                if let Some(rule) = rule {
                    vocabulary.heads.insert(rule.head);
                    vocabulary.add(rule.body);
                } else if in_rule && (line.indent > 0 || line.text.contains('|')) {
                    vocabulary.add(line.text);
                }
            }
            vocabulary
        })
    }
}

impl<'a> Vocabulary<'a> {
    fn add(&mut self, body: &'a str) {
        self.used
            .extend(body.split(|c: char| c.is_whitespace() || c == '|' || ANGLES.contains(&c)));
        self.used.extend(lex::names(body));
        for run in lex::names(body).filter(|run| !lex::is_wordlike(run)) {
            let capital = |(at, _)| lex::capital(&run[at..]).ok().map(|(_, name)| name);
            self.used.extend(run.match_indices(char::is_uppercase).filter_map(capital));
            self.used.extend(run.split(char::is_uppercase).chain(lex::letters(run)));
        }
    }
}

/// Whether the text is a set or a tuple, and no EBNF: `{a, b}`, `(V, Σ, R, S)`.
fn is_literal(text: &str) -> bool {
    let text = text.trim();
    let is_set = text.starts_with('{') && text.contains('}') && !text.contains("} |");
    let is_tuple = text.starts_with('(') && text.matches(',').count() > 1 && !text.contains('|');
    (is_set || is_tuple) && !text.ends_with(" ;") && !lex::has_quotes(text)
}
