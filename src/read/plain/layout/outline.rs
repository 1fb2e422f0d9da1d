//! Lines to rules: which lines begin a rule, which continue one, and which are neither.

use super::inline;
use super::survey::Survey;
use crate::read::diagnostic::excerpt;
use crate::read::label::Label;
use crate::read::line::{self, Line, Start};
use crate::read::log::Log;
use crate::read::plain::Context;
use crate::read::sentence::is_sentence;
use crate::read::{lex, signs};

/// A head and all that stands to the right of its arrow.
#[derive(Debug)]
pub(crate) struct Written<'a> {
    pub(crate) head: &'a str,
    pub(crate) arrow: &'a str,
    /// The right side, line by line.
    pub(crate) lines: Vec<&'a str>,
    /// Whether another rule on its line ended it.
    pub(crate) is_ended: bool,
}

impl<'a> Written<'a> {
    pub(super) fn new(start: &Start<'a>) -> Self {
        let Start { head, arrow, .. } = *start;
        Self { head, arrow, lines: Vec::with_capacity(1), is_ended: false }
    }
}

/// A line that is no part of a rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Other<'a> {
    pub(super) text: &'a str,
    pub(super) rules_before: usize,
    /// Whether only blank lines are between it and a rule.
    pub(super) is_near_rule: bool,
    /// Whether it is on the very next line after a rule, and is no word to try on the grammar.
    pub(super) may_continue: bool,
}

pub(super) fn read<'a>(
    lines: &[Line<'a>],
    survey: &Survey<'a, '_>,
    context: &mut Context<'_>,
) -> (Vec<Written<'a>>, Vec<Other<'a>>) {
    let (log, or) = (&mut context.log, context.setting.options.or_sign());
    let (mut rules, mut others) = (Vec::<Written<'a>>::new(), Vec::<Other<'a>>::new());
    // The first line of the rule that the next line may continue.
    let mut open: Option<&Line<'a>> = None;
    for (index, (line, nears_end)) in lines.iter().zip(near_ends(lines)).enumerate() {
        // After the first rule, `Removed: S → a` speaks of a rule, unless it is S's only one.
        let is_mention = |start: &Start<'_>| {
            let is_remark = line.lead_in.is_some_and(|it| Label::of(it) != Some(Label::Rules));
            is_remark && !rules.is_empty() && survey.is_head(start.head)
        };
        let start = survey.rule(index).filter(|start| !is_mention(start));
        let has_own_arrow = start.is_some_and(|start| survey.is_own_arrow(start.arrow));
        if let Some((first, rule)) = open.zip(rules.last_mut()).filter(|_| !has_own_arrow) {
            if let Some(text) = (Follower { line, first, nears_end, or }).continuing(rule, log) {
                inline::extend(&mut rules, text, first, log);
                continue;
            }
            if let Some(repeated) = repeated_head(line, first, rule) {
                let (text, head) = (excerpt(line.text), excerpt(repeated.head));
                log.doubt(format_args!("\"{text}\" was read as a rule for {head}."));
                rules.push(Written::new(&repeated));
                inline::extend(&mut rules, repeated.body, first, log);
                continue;
            }
        }
        if start.is_some() && !has_own_arrow {
            let text = excerpt(line.text);
            log.doubt(format_args!("\"{text}\" was read as a rule, though its arrow differs."));
        }
        if let Some(start) = start {
            if let Some(above) = others.last_mut().filter(|_| open.is_none()) {
                above.is_near_rule = true;
            }
            rules.push(Written::new(&start));
            inline::extend(&mut rules, start.body, line, log);
            open = Some(line);
        } else {
            let is_word = line.text.chars().all(|c| c.is_ascii() && !c.is_uppercase() && c != '|');
            let touches = |first: &Line<'_>| line.indent > first.indent || !is_word;
            others.push(Other {
                text: line.text,
                rules_before: rules.len(),
                is_near_rule: open.is_some(),
                may_continue: !line.after_blank && open.is_some_and(touches),
            });
            open = None;
        }
    }
    remove_remarks(&mut rules, log);
    (rules, others)
}

/// Slides leave the head out and set the arrow under the one above.
fn repeated_head<'a>(line: &Line<'a>, first: &Line<'a>, above: &Written<'a>) -> Option<Start<'a>> {
    let (body, arrow) = line::any_arrow(line.text).ok()?;
    let is_aligned = line.indent > first.indent && arrow == above.arrow && !lex::has_arrow(body);
    let start = Start { head: above.head, arrow, body };
    (is_aligned && !line::is_decoration(line.text)).then_some(start)
}

/// For each line, its [`Follower::nears_end`].
fn near_ends(lines: &[Line<'_>]) -> impl Iterator<Item = bool> {
    let mut below = false;
    let nears_end = |line: &Line<'_>| {
        let own = below || line.text.ends_with(';');
        below = own && line.start.is_none() && !line.after_blank;
        own
    };
    lines.iter().rev().map(nears_end).collect::<Vec<_>>().into_iter().rev()
}

/// A line under a rule, with no head and arrow of its own.
struct Follower<'a, 'l> {
    line: &'l Line<'a>,
    /// The line on which the rule began.
    first: &'l Line<'a>,
    /// Whether a line that ends in `;` comes before the next rule or blank line.
    nears_end: bool,
    /// The user's own sign between alternatives.
    or: Option<&'l str>,
}

impl<'a> Follower<'a, '_> {
    /// The text that the line adds to the rule.
    ///
    /// **A line continues a rule** if a bar stands between them, or if it is indented further and
    /// the rule is plainly unfinished or is written with quotes or angle brackets.
    fn continuing(&self, rule: &mut Written<'a>, log: &mut Log) -> Option<&'a str> {
        let (text, is_second_line) = (self.line.text, rule.lines.len() == 1);
        let above = rule.lines.last_mut()?;
        let (bars, is_deeper) =
            (["|", self.or.unwrap_or("|")], self.line.indent > self.first.indent);

        // A backslash ends an unfinished line, but it can also be a terminal.
        if let Some(rest) = above.strip_suffix(" \\").filter(|it| is_deeper || !it.ends_with('|')) {
            *above = rest.trim_end();
            return Some(text);
        }
        if bars.iter().any(|bar| text.starts_with(bar)) {
            let is_table_row = self.line.after_blank && text.len() > 2 && text.ends_with('|');
            return (is_deeper || !is_table_row).then_some(text);
        }
        if text.starts_with('%') || line::any_arrow(text).is_ok_and(|(_, it)| it == rule.arrow) {
            return None;
        }
        if bars.iter().any(|bar| above.ends_with(bar)) {
            return (is_deeper || !self.stands_apart()).then_some(text);
        }
        if line::unmarked(text).starts_with('|') && self.first.is_numbered() {
            return Some(line::unmarked(text));
        }
        if above.ends_with(';') || self.line.start.is_some() {
            return None;
        }
        let is_unfinished =
            (is_second_line && above.is_empty()) || self.nears_end || text.ends_with(" .");
        if matches!(text, ";" | ".") || (is_deeper && is_unfinished) {
            return Some(text);
        }
        let is_marked_up =
            text.starts_with(['<', '⟨']) || lex::has_quotes(text) || lex::has_quotes(above);
        (is_marked_up && is_deeper && !self.line.after_blank).then(|| {
            log.doubt(format_args!(
                "\"{}\" was joined to the line above. \
                 If it is another alternative, begin it with |.",
                excerpt(text)
            ));
            text
        })
    }

    /// Whether it is a declaration or a title, so that a bar above it ends an empty alternative.
    fn stands_apart(&self) -> bool {
        let text = self.line.text;
        let is_title =
            self.line.after_blank && !lex::has_bar(text) && lex::names(text).any(lex::is_wordlike);
        let declares = self.line.start.is_some() || Label::leading(text).is_some();
        is_title || declares || is_sentence(text) || line::is_decoration(text)
    }
}

/// **A remark** such as `(3)` or `(base case)` ends a line, after a wide gap or after ε. With no
/// gap, it is one if the lines are numbered in this way from the first to the last.
fn remove_remarks(rules: &mut [Written<'_>], log: &mut Log) {
    fn split(line: &str) -> Option<(&str, &str)> {
        line.strip_suffix(')')?.rsplit_once('(').filter(|(body, _)| body.ends_with([' ', '\t']))
    }
    let number = |line: &&str| split(line)?.1.parse::<usize>().ok();
    let mut numbers = rules.iter().flat_map(|rule| &rule.lines).map(number).zip(1..);
    let is_numbered = rules.len() > 1 && numbers.all(|(number, place)| number == Some(place));
    for line in rules.iter_mut().flat_map(|rule| &mut rule.lines) {
        let Some((body, remark)) = split(line) else { continue };
        let is_number = remark.split('.').all(|part| part.parse::<usize>().is_ok());
        let is_word = |word: &&str| word.starts_with(char::is_lowercase) && lex::is_wordlike(word);
        let is_phrase = remark.split(' ').filter(is_word).count() > 1;
        let last = body.rsplit('|').next().unwrap_or_default().trim();
        // Where symbols touch, as in `aSb`, words are foreign.
        let is_compact =
            lex::embeds_capital(last) && last.split(char::is_uppercase).all(lex::is_formal);
        let is_set_off = body.ends_with("  ") || body.ends_with('\t') || is_compact;
        let is_remark = is_set_off && (is_number || is_phrase) && !last.is_empty();
        if is_numbered || is_remark || signs::is_empty_word(last) {
            log.note(format_args!("\"({})\" was read as a remark on its rule.", excerpt(remark)));
            *line = body.trim_end();
        }
    }
}
