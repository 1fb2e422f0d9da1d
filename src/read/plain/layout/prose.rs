//! The lines that are neither rules nor declarations: titles, remarks, and broken rules.

use super::outline::Other;
use super::survey::Survey;
use crate::read::diagnostic::{Fault, excerpt};
use crate::read::line::{self, bad_head, first_name, no_arrow};
use crate::read::plain::Context;
use crate::read::plain::names::Names;
use crate::read::sentence::is_sentence;
use crate::read::{Diagnostic, label, lex, signs};
use crate::text::{self, agree};

/// How much prose a text may have around its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Prose {
    /// Titles and remarks. A line that begins with a head and an arrow is a rule.
    Titles,
    /// The commentary of a worked solution, which mentions rules: "B → ε is removed".
    Commentary,
}

/// Says what the user's `text` has in the place of rules.
pub(super) fn explain_no_rules(text: &str, lines: &[Other<'_>], context: &mut Context<'_>) {
    let is_commented_rule = |line: &&str| {
        let rule = line.trim_start().trim_start_matches(['#', '%', '/', ' ']);
        line.trim_start().starts_with(['#', '%', '/'])
            && line::start(rule).is_some_and(|rule| rule.is_strong() || rule.body.contains('|'))
    };
    let with = |sign: fn(&str) -> bool| lines.iter().find(|line| sign(line.text));
    if let Some(line) = with(lex::has_arrow) {
        context.error(bad_head(line::unmarked(line.text), lex::is_long_word));
    } else if let Some(line) = text.lines().find(is_commented_rule) {
        let at = nom::Offset::offset(text, line);
        let error = Diagnostic::new("the file has no rules outside its comments");
        let error = error.help("take away the sign that begins each line");
        context.log.error(error.at(at..at + line.len()));
    } else if let Some(line) = with(lex::has_bar) {
        context.error(no_arrow(line.text));
    } else if let Some(line) = lines.first() {
        let error =
            Diagnostic::new("the file has no rules, only lines with no arrow, like this one");
        context.error((line.text, error.help("write one rule on each line, such as S -> aSb | ε")));
    }
}

/// Reports the lines that look like rules, and names the others in a note.
pub(super) fn skip<'a>(
    lines: &[Other<'a>],
    names: &Names<'a>,
    survey: &Survey<'a, '_>,
    context: &mut Context<'_>,
) {
    let judge = Judge { names, survey, prose: survey.prose };
    // Among paragraphs, symbols that do not touch a rule are more likely an example.
    let is_long =
        |line: &&Other<'_>| lex::names(line.text).filter(|it| judge.is_new_word(it)).count() > 3;
    let (is_document, mut skipped) = (lines.iter().filter(is_long).nth(2).is_some(), Vec::new());
    for line in lines.iter().filter(|line| !line::is_decoration(line.text)) {
        match judge.fault(line).filter(|_| line.may_continue || !is_document) {
            Some(fault) => context.error(fault),
            None => skipped.push(line.text),
        }
    }
    let sentence = |lines: Vec<&str>| {
        let verbs = agree(lines.len(), "is not a rule, and was", "are not rules, and were");
        let quoted = text::all_of(
            lines.iter().map(|text| format!("\"{}\"", excerpt(text)).replace('\t', " ")),
        );
        (!lines.is_empty()).then(|| format!("{quoted} {verbs} skipped."))
    };
    let (with_arrows, plain) = skipped.into_iter().partition(|text| lex::has_arrow(text));
    sentence(with_arrows).into_iter().for_each(|text| context.log.doubt(text));
    sentence(plain).into_iter().for_each(|text| context.log.note(text));
}

struct Judge<'a, 'j> {
    names: &'j Names<'a>,
    survey: &'j Survey<'a, 'j>,
    prose: Prose,
}

impl<'a> Judge<'a, '_> {
    /// **Prose or broken rule.** A line is a broken rule if it stands by the rules and is made of
    /// their symbols, or if it begins with a variable that has no other rules.
    fn fault(&self, line: &Other<'a>) -> Option<Fault<'a>> {
        let text = line::unmarked(line.text);
        let left = lex::before_arrow(text).or_else(|| {
            line::any_arrow(text).is_ok_and(|(_, it)| self.survey.is_own_arrow(it)).then_some("")
        });
        if let Some(left) = left {
            let is_broken = line.is_near_rule && self.is_left_side(left, text);
            is_broken.then(|| bad_head(text, |word| self.is_new_word(word)))
        } else if text.starts_with('|') {
            let help = "put it directly under its rule, or repeat the head and the arrow";
            let error = Diagnostic::new("this alternative has no rule to belong to").help(help);
            (!text.ends_with('|') && line.is_near_rule).then_some((text, error))
        } else {
            self.lacks_arrow(text, line).then(|| no_arrow(text))
        }
    }

    /// Whether the text before an arrow was meant as a head, and does not only mention a rule.
    fn is_left_side(&self, left: &str, text: &str) -> bool {
        let is_name = || {
            let is_word = |it: &str| lex::is(lex::name, it) && !lex::is_variable(it);
            left.split_whitespace().count() <= 3 && left.split_whitespace().all(is_word)
        };
        let is_mention = text.starts_with('⇒')
            || left.contains([':', '|'])
            || line::start(text).is_some_and(|start| !start.is_phrase());
        let has_words = lex::names(left).any(|word| self.is_new_word(word));
        !is_mention && (!has_words || (self.prose == Prose::Titles && is_name()))
    }

    fn lacks_arrow(&self, text: &str, line: &Other<'_>) -> bool {
        let (first, rest) = first_name(text);
        let describes_language = text.contains('=') && text.contains(['{', '(']);
        if (describes_language && !self.names.is_head(first)) || is_sentence(text) {
            return false;
        }
        let new_words = lex::names(rest).filter(|word| self.is_new_word(word)).count();
        let has_symbols = new_words == 0 || (self.prose == Prose::Titles && lex::has_bar(rest));
        let variables = lex::names(rest).filter(|run| self.names.hides_head(run)).count();
        if self.names.is_head(first) {
            let is_heading =
                line.rules_before == 0 && matches!(rest, "" | ":") && !lex::is_variable(first);
            // `NP the dog` is a rule, but `A sample` is a title.
            let has_few_words = new_words <= 2 && (variables > 0 || line.rules_before > 0);
            let may_be_rule = has_symbols || (self.prose == Prose::Titles && has_few_words);
            return line.is_near_rule && may_be_rule && !is_heading;
        }
        if self.survey.uses(first) && first.starts_with(|c: char| c.is_uppercase() || c == '<') {
            return line.is_near_rule
                && (has_symbols || (self.prose == Prose::Titles && new_words <= 2));
        }
        let shaft =
            rest.split_whitespace().next().filter(|it| it.chars().all(|c| "-<>~".contains(c)));
        let is_drawn = shaft.is_some_and(|it| it.contains(['<', '>']) || line.may_continue);
        let is_rule_for_first = if lex::is_variable(first) {
            has_symbols
                && (lex::has_bar(rest) || rest.contains(char::is_uppercase) || shaft.is_some())
        } else {
            new_words == 0 && variables > 1 && label::split(text).is_none()
        };
        let is_wrapped = line.may_continue
            && label::split(text).is_none()
            && (lex::has_bar(text) || (new_words == 0 && !self.is_new_word(first)));
        is_wrapped
            || (line.is_near_rule
                && (is_rule_for_first || (is_drawn && self.prose == Prose::Titles)))
    }

    /// A word that the grammar does not have.
    fn is_new_word(&self, word: &str) -> bool {
        let is_new_capital = |it: &str| it.starts_with(char::is_uppercase) && !self.survey.uses(it);
        let is_acronym = word.len() > 2
            && word.chars().all(char::is_uppercase)
            && !lex::is_formal(word)
            && lex::letters(word).filter(|it| is_new_capital(it)).count() > 1;
        let is_known =
            self.survey.uses(word) || self.names.is_head(word) || signs::is_empty_word(word);
        (lex::is_wordlike(word) || is_acronym) && !is_known
    }
}
