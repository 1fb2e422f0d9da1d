//! The lines that are neither rules nor declarations: titles, remarks, and broken rules.

use itertools::Itertools;

use super::line;
use super::outline::Other;
use super::survey::Survey;
use crate::read::diagnostic::{Fault, excerpt};
use crate::read::text::Context;
use crate::read::text::names::Names;
use crate::read::{Diagnostic, draft, label, lex, signs};
use crate::text::{self, agree};

/// How much prose a text may have around its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prose {
    /// Titles and remarks. A line with an arrow in it must be a rule.
    Titles,
    /// The commentary of a worked solution, which mentions rules: "remove B → ε".
    Commentary,
}

/// Words that sentences about grammars have and rules rarely do.
#[rustfmt::skip]
const COMMON_WORDS: &[&str] = &[
    "is", "are", "was", "were", "has", "have", "be", "the", "this", "that", "these", "we", "it",
    "so", "since", "because", "which", "where", "with", "without", "for", "of", "to", "from", "by",
    "as", "grammar", "start", "symbol", "variable", "variables",
];

/// Words that only commentary has.
const COMMENTARY_WORDS: &[&str] = &[
    "rule",
    "rules",
    "production",
    "productions",
    "becomes",
    "gives",
    "removed",
    "added",
    "replaced",
    "nullable",
    "unit",
    "useless",
];

/// Whether the text reads as an English sentence does.
pub(crate) fn is_sentence(text: &str) -> bool {
    let common = count(text, COMMON_WORDS) + count(text, COMMENTARY_WORDS);
    common > 1 && !text.contains(['|', '"', '<'])
}

/// Whether a right side is the end of a sentence, as in `B → ε is removed`.
pub(crate) fn is_commentary(body: &str) -> bool {
    is_sentence(body) && count(body, COMMENTARY_WORDS) > 0
}

fn count(text: &str, words: &[&str]) -> usize {
    let is_listed = |name: &&str| words.iter().any(|word| word.eq_ignore_ascii_case(name));
    lex::names(text).take(40).filter(is_listed).count()
}

/// Reports the lines that look like rules, and names the others in a note.
pub(super) fn skip<'a>(
    lines: &[Other<'a>],
    names: &Names<'a>,
    survey: &Survey<'a, '_>,
    context: &mut Context<'_>,
) {
    let judge = Judge { names, survey, prose: context.prose };
    let mut skipped = Vec::new();
    for line in lines {
        if line::is_decoration(line.text) {
            // It may divide two grammars, which are being read as one.
            skipped.extend((line.is_between_rules && line.text.len() > 2).then_some(line.text));
        } else if let Err((place, error)) = judge.check(line) {
            context.error(place, error);
        } else {
            skipped.push(line.text);
        }
    }
    if !skipped.is_empty() {
        context.log.note(format_args!(
            "{} {}.",
            text::all_of(skipped.iter().map(|text| format!("\"{}\"", excerpt(text)))),
            agree(
                skipped.len(),
                "is not a rule, and was skipped",
                "are not rules, and were skipped"
            )
        ));
    }
}

struct Judge<'a, 'j> {
    names: &'j Names<'a>,
    survey: &'j Survey<'a, 'j>,
    prose: Prose,
}

impl<'a> Judge<'a, '_> {
    /// **Title or broken rule.** A line is a broken rule if it has an arrow or a bar, or if it
    /// begins with a variable or follows a rule closely and is not made of words.
    fn check(&self, line: &Other<'a>) -> Result<(), Fault<'a>> {
        let text = line::unmarked(line.text);
        let is_language = text.contains("L(")
            || (text.contains('=')
                && text.contains('{')
                && !self.names.is_head(first_name(text).0));
        let before_bar = text.split('|').next().unwrap_or_default();
        if let Some(left) = lex::before_arrow(text) {
            if self.mentions_rule(text, left, line) {
                Ok(())
            } else {
                Err(self.bad_head(text, left))
            }
        } else if line::any_arrow(text).is_ok_and(|(_, arrow)| self.survey.is_own_arrow(arrow)) {
            Err(self.bad_head(text, ""))
        } else if text.starts_with('|') {
            let help = "put it directly under its rule, or repeat the head and the arrow";
            Err((text, Diagnostic::new("this alternative has no rule to belong to").help(help)))
        } else if !is_language
            && ((lex::has_bar(text) && !is_sentence(before_bar)) || self.has_symbols(text, line))
        {
            Err(no_arrow(text))
        } else {
            Ok(())
        }
    }

    /// Whether a line with no arrow and no bar is made of the grammar's symbols.
    fn has_symbols(&self, text: &str, line: &Other<'_>) -> bool {
        let (first, rest) = first_name(text);
        let new_words = lex::names(rest).filter(|word| self.is_new_word(word)).count();
        let is_terminal =
            first.parse::<usize>().is_ok() || first.parse().is_ok_and(char::is_lowercase);
        if self.names.is_head(first) || (self.survey.uses(first) && !is_terminal) {
            let is_prose = match self.prose {
                Prose::Commentary => new_words > 0,
                Prose::Titles if matches!(first, "A" | "I") => {
                    new_words > usize::from(line.rules_before > 0)
                }
                Prose::Titles => new_words > 1 && is_sentence(rest),
            };
            let is_heading =
                line.rules_before == 0 && matches!(rest, "" | ":") && !lex::is_variable(first);
            return !is_prose && !is_heading;
        }
        let shaft =
            rest.split_whitespace().next().filter(|it| it.chars().all(|c| "-<>~=".contains(c)));
        let is_drawn =
            shaft.is_some_and(|it| it.contains(['<', '>']) || (it != "=" && line.rules_before > 0));
        if is_drawn && self.prose == Prose::Titles && !first.is_empty() && !is_sentence(rest) {
            return true;
        }
        if lex::is_variable(first) {
            // G1 and Q1 name grammars and questions.
            return new_words == 0
                && rest.contains(lex::is_name_char)
                && !first.starts_with(['G', 'Q']);
        }
        let known = || lex::names(rest).filter(|it| self.survey.uses(it) || self.names.is_head(it));
        let has_heads = known().count() > 1 && known().any(|name| self.names.is_head(name));
        let is_wrapped = line.touches_rule && !self.is_new_word(first);
        new_words == 0 && label::split(text).is_none() && (has_heads || is_wrapped)
    }

    /// Whether a line with an arrow only speaks of rules: a derivation, commentary, `CFG → CNF`.
    fn mentions_rule(&self, text: &str, left: &str, line: &Other<'_>) -> bool {
        let has_words = lex::names(left).any(|word| self.is_new_word(word));
        let is_acronym = |word: &str| {
            word.len() > 2 && word.chars().all(char::is_uppercase) && !self.survey.uses(word)
        };
        let is_title = line.rules_before == 0
            && has_words
            && !lex::has_bar(text)
            && lex::names(left).last().is_some_and(is_acronym);
        let is_commentary = has_words || left.contains(':') || line::start(text).is_some();
        let rule = line::start(label::split(text).map_or(text, |(_, rest)| rest));
        let derives = text.starts_with('⇒') || rule.is_some_and(|rule| rule.is_derivation());
        is_title || derives || (self.prose == Prose::Commentary && is_commentary)
    }

    fn bad_head(&self, text: &'a str, left: &'a str) -> Fault<'a> {
        let left = left.trim();
        if left.is_empty() {
            let arrow = line::any_arrow(text).map_or(text, |(_, arrow)| arrow);
            (
                arrow,
                Diagnostic::new("this rule has no head")
                    .help("write its variable before the arrow"),
            )
        } else if left.contains([':', ',', '|', '{', '='])
            || lex::names(left).any(|it| self.is_new_word(it))
        {
            let help = "give each rule a line of its own, write a name with spaces as \
                <noun phrase>, and begin a remark with #";
            (
                left,
                Diagnostic::new(
                    "a context-free rule has one variable before its arrow, and this line has more",
                )
                .help(help),
            )
        } else {
            let help = "write a name with spaces or signs in angle brackets, as in <noun phrase>";
            (left, draft::not_context_free(left).help(help))
        }
    }

    /// A word that the grammar does not have.
    fn is_new_word(&self, word: &str) -> bool {
        let is_new_capital = |it: &str| it.starts_with(char::is_uppercase) && !self.survey.uses(it);
        let is_acronym =
            word.len() > 2 && !lex::is_formal(word) && lex::letters(word).all(is_new_capital);
        let is_known =
            self.survey.uses(word) || self.names.is_head(word) || signs::is_empty_word(word);
        (lex::is_wordlike(word) || is_acronym) && !is_known
    }
}

/// The name that a line begins with, and the rest.
fn first_name(text: &str) -> (&str, &str) {
    line::head(text).map_or(("", text), |(rest, name)| (name, rest))
}

fn no_arrow(text: &str) -> Fault<'_> {
    let (head, rest) = first_name(text);
    let body =
        rest.trim_start_matches(|c: char| c.is_whitespace() || "-=>:<~?!←\u{FFFD}".contains(c));
    let mend = if head.is_empty() || body.is_empty() || body == rest || body.starts_with('|') {
        "begin it with | if it continues the rule above".to_owned()
    } else {
        format!(
            "write {} -> {}",
            excerpt(head),
            excerpt(&body.split_whitespace().take(40).join(" "))
        )
    };
    let help = format!("{mend}, or begin the line with # if it is a remark");
    (text, Diagnostic::new("this line looks like a rule, but it has no arrow").help(help))
}
