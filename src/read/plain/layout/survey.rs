//! What the file as a whole says about a line: its arrow, and the names that its rules use.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::prose::Prose;
use crate::read::formal::is_literal;
use crate::read::label::Label;
use crate::read::lex::{self, ANGLES};
use crate::read::line::{Line, Start, WEAK_ARROWS};
use crate::read::sentence::{is_commentary, is_sentence};
use crate::read::{Options, signs};

pub(in crate::read) struct Survey<'a, 'l> {
    lines: &'l [Line<'a>],
    options: &'l Options,
    pub(super) prose: Prose,
    /// The first clear arrow, or else the commonest of the others.
    arrow: &'a str,
    /// Most files never need it.
    vocabulary: OnceCell<Vocabulary<'a>>,
}

/// The names in some rules.
#[derive(Default)]
pub(super) struct Vocabulary<'a> {
    heads: FxHashSet<&'a str>,
    /// The names on right sides, and the symbols that they would be in a compact file.
    used: FxHashSet<&'a str>,
}

impl<'a> Vocabulary<'a> {
    pub(super) fn add(&mut self, rule: &Start<'a>) {
        self.heads.insert(rule.head);
        self.add_body(rule.body);
    }

    fn add_body(&mut self, body: &'a str) {
        self.used.extend(body.split(|c: char| c.is_whitespace() || c == '|'));
        self.used.extend(body.split(ANGLES).chain(lex::names(body)));
        for run in lex::names(body).filter(|run| !lex::is_wordlike(run)) {
            let capital = |(at, _)| lex::capital(&run[at..]).ok().map(|(_, name)| name);
            self.used.extend(run.match_indices(char::is_uppercase).filter_map(capital));
            self.used.extend(run.split(char::is_uppercase).chain(lex::letters(run)));
        }
    }

    pub(super) fn uses(&self, name: &str) -> bool {
        self.used.contains(name.trim_matches(ANGLES))
    }
}

impl<'a, 'l> Survey<'a, 'l> {
    /// **The file's arrow** is any of `->`, `=>` and `::=` if a rule has one. Otherwise it is the one
    /// of `:=`, `=`, `:` and `>` that has the most lines with bars, then with variables, then at all.
    pub(in crate::read) fn new(lines: &'l [Line<'a>], options: &'l Options, prose: Prose) -> Self {
        let starts = || lines.iter().filter_map(|line| line.start);
        let support = |&arrow: &&str| {
            let own = || starts().filter(move |it| it.arrow == arrow && !is_literal(it.body));
            let is_rule = |it: &Start<'_>| lex::is_variable(it.head) && !it.body.contains(',');
            let with_bars = own().filter(|it| it.body.contains('|')).count();
            (with_bars, own().filter(is_rule).count(), own().count())
        };
        let commonest = || WEAK_ARROWS.into_iter().rev().max_by_key(support);
        let first = starts().find(Start::is_strong).map(|start| start.arrow);
        let arrow = first.or_else(commonest).unwrap_or_default();
        Self { lines, options, prose, arrow, vocabulary: OnceCell::new() }
    }

    pub(super) fn is_own_arrow(&self, arrow: &str) -> bool {
        arrow == self.arrow || !WEAK_ARROWS.iter().any(|weak| [arrow, self.arrow].contains(weak))
    }

    /// The rule that a line begins, if it begins one.
    ///
    /// **Rule or not.** A line with the file's arrow is a rule unless it is a derivation, a
    /// declaration or a title. A line with another arrow is one if its head is a variable.
    pub(in crate::read) fn rule(&self, index: usize) -> Option<Start<'a>> {
        let line = &self.lines[index];
        let start = line.start.filter(|start| !start.is_derivation())?;
        // "Step 2: B → ε" and "B → ε is removed" only mention a rule.
        let is_mention = match (line.lead_in, self.prose) {
            (Some(_), Prose::Commentary) if signs::is_empty_word(start.body.trim()) => true,
            (None, Prose::Titles) => false,
            _ => {
                (lex::is_variable(start.head) || line.lead_in.is_some())
                    && is_commentary(start.body)
            }
        };
        let above = index.checked_sub(1).and_then(|above| self.lines[above].start);
        let follows_rule = above.is_some_and(|above| self.is_own_arrow(above.arrow));
        let is_rule = if self.options.variables.iter().any(|name| name == start.head) {
            true
        } else if is_mention || (!start.is_strong() && self.declares(&start)) {
            false
        } else if !self.is_own_arrow(start.arrow) {
            (follows_rule || !self.is_head(start.head)) && self.is_stray_rule(&start)
        } else if start.arrow == "⇒" && self.arrow != "⇒" {
            follows_rule || start.body.contains('|')
        } else if start.is_phrase() {
            start.head.split(' ').all(|word| self.uses(word)) || start.arrow == "="
        } else {
            !self.is_title(&start, index)
        };
        is_rule.then_some(start)
    }

    /// A title has nothing to do with the rules: `Name: Kim Lee` and `CFG → CNF` above a rule for a
    /// capital, and `input -> output` with no rule beside it.
    fn is_title(&self, start: &Start<'_>, index: usize) -> bool {
        let (head, body) = (start.head, start.body.trim());
        let is_symbol =
            lex::is_variable(head) || lex::embeds_capital(head) || start.arrow.is_empty();
        if is_symbol || body.contains(['|', '<', '"', '\'']) {
            return false;
        }
        let neighbour = |index: usize| self.lines.get(index).filter(|line| line.is_in_rule());
        let (above, below) = (neighbour(index.wrapping_sub(1)), neighbour(index + 1));
        let next_head = below.and_then(|line| line.start).map(|start| start.head);
        let is_acronym = |it: &str| it.len() > 2 && it.chars().all(char::is_uppercase);
        // The first few heads are enough to tell, and looking at all would be quadratic.
        let has_grammar = || {
            self.vocabulary().heads.iter().take(16).any(|it| lex::is_variable(it) || self.uses(it))
        };
        let is_placed = match (start.is_strong(), next_head) {
            (false, Some(_)) if body.is_empty() => lex::is_wordlike(head),
            (false, Some(next)) => lex::is_variable(next) && lex::is_wordlike(head),
            (true, Some(next)) => above.is_none() && lex::is_variable(next) && is_acronym(body),
            (_, None) => above.is_none() && below.is_none() && has_grammar(),
        };
        is_placed && !self.uses(head) && !self.names_head(body)
    }

    /// `B = b` among rules with `→`.
    fn is_stray_rule(&self, start: &Start<'_>) -> bool {
        let (head, body) = (start.head, start.body.trim());
        let has_new_words = lex::names(body).any(|name| lex::is_wordlike(name) && !self.uses(name));
        let is_known = self.uses(head) || self.is_head(head);
        let is_variable = is_known || (lex::is(lex::capital, head) && self.names_head(body));
        // `E: id, (` lists a set.
        let is_variable = is_variable && (!body.contains(',') || body.contains('|'));
        let fits =
            lex::is(lex::angled, head) || (is_variable && !has_new_words && !is_literal(body));
        matches!(start.arrow, ":=" | "=" | ":") && !body.is_empty() && fits
    }

    /// `Start: S` and `T = {a, b}`, where `Start` and `T` could be heads.
    fn declares(&self, start: &Start<'_>) -> bool {
        let (head, body) = (start.head, start.body.trim().trim_end_matches([';', '.']).trim());
        if !matches!(start.arrow, ":" | "=") || (body.contains('|') && !is_literal(body)) {
            return false;
        }
        let Some(label) = Label::of(head) else {
            return is_literal(body) && body.contains([',', '|']) && !self.uses(head);
        };
        let is_spelled_out = head.chars().count() > 2;
        let is_list = is_literal(body) || body.is_empty();
        if !self.is_own_arrow(start.arrow) {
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
        self.vocabulary().uses(name)
    }

    /// Whether it has a rule with the file's arrow at the start of a line.
    pub(super) fn is_head(&self, name: &str) -> bool {
        self.vocabulary().heads.contains(name)
    }

    fn names_head(&self, text: &str) -> bool {
        let mut own = Vocabulary::default();
        own.add_body(text);
        own.used.iter().any(|name| self.is_head(name))
    }

    fn vocabulary(&self) -> &Vocabulary<'a> {
        let may_declare = |start: &Start<'_>| {
            let is_list = || start.body.contains(',') && Label::of_words(start.head).is_some();
            !start.is_strong() && (is_literal(start.body) || is_list())
        };
        self.vocabulary.get_or_init(|| {
            let (mut vocabulary, mut in_rule) = (Vocabulary::default(), false);
            for line in self.lines {
                let rule = line.start.filter(|it| self.is_own_arrow(it.arrow) && !may_declare(it));
                let goes_on = line.text.starts_with('|')
                    || (!line.after_blank && (line.indent > 0 || line.text.contains('|')));
                in_rule = rule.is_some()
                    || (in_rule && line.start.is_none() && goes_on && !is_sentence(line.text));
                match rule {
                    Some(rule) if line.lead_in.is_some() => vocabulary.add_body(rule.body),
                    Some(rule) => vocabulary.add(&rule),
                    None if in_rule => vocabulary.add_body(line.text),
                    None => {}
                }
            }
            vocabulary
        })
    }
}
