//! The lines that are neither rules nor declarations: titles, remarks, and broken rules.

use itertools::Itertools;
use nom::Offset;

use super::names::Names;
use super::outline::{Other, is_decoration, is_derivation};
use super::survey::Survey;
use super::{Context, line};
use crate::english::{self, agree};
use crate::read::diagnostic::excerpt;
use crate::read::{Diagnostic, Note, draft, label, lex, signs};

/// How much prose a text may have around its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Prose {
    /// Titles and remarks. A line with an arrow in it must be a rule.
    Titles,
    /// The commentary of a worked solution, which mentions rules: "remove B → ε".
    Commentary,
}

/// Words that sentences about grammars have and rules rarely do.
const SENTENCE_WORDS: &str = "is are was were has have be the this that these we it so since because \
    which where with without for of to from by as rule rules production productions grammar becomes \
    gives removed added replaced nullable unit useless start symbol variable variables language";

fn sentence_words(text: &str) -> usize {
    let is_common = |word: &&str| SENTENCE_WORDS.split(' ').any(|it| it.eq_ignore_ascii_case(word));
    lex::names(text).take(40).filter(|word| word.len() > 1).filter(is_common).count()
}

/// Whether the text reads as an English sentence does.
pub(in crate::read) fn is_sentence(text: &str) -> bool {
    !text.contains(['|', '"', '<']) && sentence_words(text) > 1
}

/// Reports the lines that look like rules, and names the others in a note.
pub(super) fn skip<'a>(
    lines: &[Other<'_>],
    names: &Names<'a>,
    survey: &Survey<'a, '_>,
    context: &mut Context<'_>,
) {
    let mut skipped = Vec::new();
    for other in lines {
        let is_between_rules = other.rules_before > 0 && other.has_rules_after;
        if is_decoration(other.text) {
            skipped.extend((is_between_rules && other.text.len() > 2).then_some(other.text));
        } else if let Some((place, error)) =
            (Judge { names, survey, prose: context.prose }).fault(other)
        {
            context.error(place, error);
        } else {
            skipped.push(other.text);
        }
    }
    if !skipped.is_empty() {
        let quoted = english::all_of(skipped.iter().map(|text| format!("\"{}\"", excerpt(text))));
        let what = agree(
            skipped.len(),
            "was skipped: it is not a rule",
            "were skipped: they are not rules",
        );
        context.log.note(|| Note::new(format!("{quoted} {what}.")));
    }
}

struct Judge<'a, 'j> {
    names: &'j Names<'a>,
    survey: &'j Survey<'a, 'j>,
    prose: Prose,
}

impl Judge<'_, '_> {
    /// **Title or broken rule.** A line looks like a rule, and so is an error, if it has an arrow or
    /// a bar, or if it begins with a variable or follows a rule closely and is not made of words.
    fn fault<'t>(&self, other: &Other<'t>) -> Option<(&'t str, Diagnostic)> {
        let text = line::unmarked(other.text);
        if let Some(arrow) = lex::arrows(text).next() {
            return self.fault_at_arrow(text, arrow, other);
        }
        let is_language = text.contains('{') && text.starts_with('L')
            || text.contains("L(")
            || text.contains("= {");
        if lex::has_bar(text) && !is_language && sentence_words(text.split('|').next()?) < 2 {
            if text.starts_with('|') {
                let error = Diagnostic::new("this alternative has no rule to belong to");
                return Some((
                    text,
                    error.help("put it directly under its rule, or repeat the head and the arrow"),
                ));
            }
            return Some(no_arrow(text));
        }
        let (rest, first) = lex::angled(text)
            .map(|(rest, _)| text.split_at(text.offset(rest)))
            .map(|(a, b)| (b, a))
            .or_else(|_| lex::name(text))
            .unwrap_or((text, ""));
        let new_words = lex::names(rest).filter(|word| self.is_new_word(word)).count();
        let is_capital = lex::is(lex::capital, first) || lex::is(lex::angled, first);
        let is_variable =
            self.names.is_head(first) || (self.survey.uses(first) && !self.is_plain_word(first));
        let is_prose = match self.prose {
            _ if is_language => true,
            Prose::Commentary => new_words > 0,
            Prose::Titles if matches!(first, "A" | "a" | "I") => new_words > 1,
            Prose::Titles => new_words > 1 && sentence_words(rest) > 1,
        };
        let known =
            || lex::names(rest).filter(|word| self.survey.uses(word) || self.names.is_head(word));
        let looks_like_rule = if is_variable {
            !is_prose
                && (other.rules_before > 0
                    || !rest.trim().trim_end_matches(':').is_empty()
                    || is_capital)
        } else if is_capital {
            !is_prose
                && new_words == 0
                && rest.contains(lex::is_name_char)
                && !first.starts_with(['G', 'Q'])
        } else {
            let has_heads = known().any(|word| self.names.is_head(word)) && known().count() > 1;
            let is_symbols = new_words == 0 && label::split(text).is_none();
            is_symbols && (has_heads || (other.touches_rule && !self.is_new_word(first)))
        };
        looks_like_rule.then(|| no_arrow(text))
    }

    fn fault_at_arrow<'t>(
        &self,
        text: &'t str,
        arrow: &'t str,
        other: &Other<'_>,
    ) -> Option<(&'t str, Diagnostic)> {
        let left = text[..text.offset(arrow)].trim();
        let has_words = lex::names(left).any(|word| self.is_new_word(word));
        let is_title = other.rules_before == 0
            && has_words
            && !lex::has_bar(text)
            && left.rsplit(' ').next().is_some_and(|it| {
                it.len() > 2 && it.chars().all(char::is_uppercase) && !self.survey.uses(it)
            });
        let is_commentary = self.prose == Prose::Commentary
            && (has_words || left.contains(':') || line::start(text).is_some());
        let derives = line::start(label::split(text).map_or(text, |it| it.1))
            .is_some_and(|it| is_derivation(&it));
        if is_title || is_commentary || derives || (left.is_empty() && arrow == "⇒") {
            return None;
        }
        Some(if left.is_empty() {
            (
                arrow,
                Diagnostic::new("this rule has no head")
                    .help("write its variable before the arrow"),
            )
        } else if has_words || left.contains([':', ',', '|', '{', '=']) {
            let error = Diagnostic::new(
                "this line has an arrow, but what stands before it is not one variable",
            );
            (left, error.help("give each rule a line of its own, write a name with spaces as <noun phrase>, and begin a remark with #"))
        } else {
            (left, draft::not_context_free(left).help("a left side is one variable; write a name with spaces or signs in angle brackets"))
        })
    }

    /// A word that the grammar does not have.
    fn is_new_word(&self, word: &str) -> bool {
        let is_word = lex::is_wordlike(word)
            || (word.len() > 2
                && !lex::is_formal(word)
                && word.chars().all(|c| c.is_uppercase() && !self.survey.uses(&c.to_string())));
        is_word
            && !self.survey.uses(word)
            && !self.names.is_head(word)
            && signs::empty(word).is_none()
    }

    /// A used name is a variable with no other rule if it is written as the heads are.
    fn is_plain_word(&self, word: &str) -> bool {
        word.starts_with(|c: char| c.is_ascii_digit())
            || (word.chars().count() == 1 && !word.starts_with(char::is_uppercase))
    }
}

fn no_arrow(text: &str) -> (&str, Diagnostic) {
    let error = Diagnostic::new("this line looks like a rule, but it has no arrow");
    let is_shaft = |c: char| c.is_whitespace() || "-=>:<~?!←\u{FFFD}".contains(c);
    let mended =
        lex::name(text).ok().map(|(rest, head)| (head, rest.trim_start_matches(is_shaft), rest));
    let help = match mended.filter(|(_, body, rest)| !body.is_empty() && body.len() < rest.len()) {
        Some((head, body, _)) if !body.starts_with('|') => {
            format!("write {} -> {}", excerpt(head), excerpt(&body.split_whitespace().join(" ")))
        }
        _ => "begin it with | if it continues the rule above".to_owned(),
    };
    (text, error.help(format!("{help}, or begin the line with # if it is a remark")))
}
