//! Markdown and the little HTML that comes with it.

use itertools::Itertools;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_while_m_n};
use nom::character::complete::char;
use nom::sequence::delimited;
use nom::{Offset, Parser};

use super::Edits;
use crate::read::Note;
use crate::read::diagnostic::excerpt;
use crate::read::label::Label;
use crate::read::lex::{self, Parsed};

/// What a line is to the fences around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Zone {
    Outside,
    /// The line that opens or closes a fence.
    Edge,
    Inside,
    /// Inside a fence that shows changes or a tree, and not a grammar.
    Figure,
}

/// The lines of a text, without their ends.
fn zones(text: &str) -> impl Iterator<Item = (&str, Zone)> {
    let mut open: Option<(&str, Zone)> = None;
    text.split('\n').map(move |line| {
        let trimmed = line.trim();
        let tag = trimmed.trim_start_matches(['`', '~']);
        let edge = &trimmed[..trimmed.len() - tag.len()];
        let zone = match open {
            Some((opener, _)) if edge.starts_with(opener) && tag.is_empty() => {
                open = None;
                Zone::Edge
            }
            Some((_, zone)) => zone,
            None if edge.len() >= 3 && !tag.contains('`') && !lex::has_arrow(tag) => {
                let is_figure = tag.trim() == "diff" || is_tree(&text[text.offset(line)..]);
                open = Some((edge, if is_figure { Zone::Figure } else { Zone::Inside }));
                Zone::Edge
            }
            None => Zone::Outside,
        };
        (line, zone)
    })
}

/// Whether a fence begins as a tree does: perhaps a title, a root, and then a line of branches.
fn is_tree(fence: &str) -> bool {
    let is_stroke = |c: char| "│┌┐┴┬┼─|+-/\\".contains(c);
    let is_branches =
        |line: &str| line.contains(is_stroke) && line.chars().all(|c| c == ' ' || is_stroke(c));
    let is_label = |line: &str| !lex::has_arrow(line) && !line.contains([':', '=', '`', '~']);
    let mut top = fence.lines().skip(1).take(3).take_while(|line| is_label(line));
    top.next().is_some_and(|root| !is_branches(root)) && top.any(is_branches)
}

/// Whether the text keeps its rules in fences, so that what is around them is prose.
fn is_fenced(text: &str) -> bool {
    if !text.contains("```") && !text.contains("~~~") {
        return false;
    }
    let count = |wanted, test: fn(&str) -> bool| {
        zones(text).filter(|it| it.1 == wanted && test(it.0)).count()
    };
    let has_arrow = |line: &str| {
        lex::has_arrow(line) || ["\\to", "arrow", "%start"].iter().any(|it| line.contains(it))
    };
    match count(Zone::Inside, has_arrow) {
        0 => {
            count(Zone::Inside, |line| line.contains(['=', ':'])) > 0
                && count(Zone::Outside, has_arrow) == 0
        }
        inside => inside >= count(Zone::Outside, is_bare_rule),
    }
}

/// Whether a line is one rule with no sentence around it, in mathematics or not.
fn is_bare_rule(line: &str) -> bool {
    let rest = lex::name(line.trim_start_matches(['$', ' ', '&']))
        .map_or("", |(rest, _)| rest.trim_start_matches([' ', '&']));
    let has_arrow =
        lex::arrow(rest).is_ok() || rest.starts_with("\\to") || rest.starts_with("\\rightarrow");
    has_arrow && !rest.split(' ').any(lex::is_long_word)
}

/// Where fences hold rules: the text with spaces for all else, and the tag of the first fence.
pub(in crate::read) fn code(text: &str) -> Option<(String, &str)> {
    let blank = |(line, zone): (&str, _)| {
        if zone == Zone::Inside { line.to_owned() } else { " ".repeat(line.len()) }
    };
    let (edge, _) = is_fenced(text).then(|| zones(text).find(|it| it.1 == Zone::Edge))??;
    Some((zones(text).map(blank).join("\n"), edge.trim().trim_start_matches(['`', '~']).trim()))
}

/// Where fences hold rules, keeps only them and the declarations around them.
pub(super) fn fences(edits: &mut Edits<'_>) {
    let fenced = is_fenced(edits.old);
    for (line, zone) in zones(edits.old) {
        let declares = || {
            Label::leading(line.trim()).is_some_and(|(label, list)| {
                matches!(label, Label::Start | Label::Terminals) && !list.is_empty()
            }) && !lex::has_arrow(line)
        };
        let kept = match zone {
            Zone::Outside => !fenced || declares(),
            Zone::Inside => fenced,
            Zone::Edge | Zone::Figure => false,
        };
        if !kept {
            let is_rule = |(rest, _): (&str, _)| lex::arrow(rest.trim_start()).is_ok();
            if zone == Zone::Outside && lex::name(line.trim()).is_ok_and(is_rule) {
                let text = excerpt(line.trim());
                let note = format!("Only the code fences were read, so \"{text}\" was skipped.");
                edits.note.get_or_insert(Note::doubt(note));
            }
            edits.replace(line, "");
        }
    }
}

/// Takes away code marks, emphasis, the frame of a table, and entities.
pub(super) fn inline(edits: &mut Edits<'_>) {
    let text = edits.old;
    let is_marked = ["`", "*", "&", "\\|", "<sub>", "<br", "|-", "| -", "|:", "| :"];
    if !is_marked.iter().any(|mark| text.contains(mark)) {
        return;
    }
    let has_table = text.lines().any(is_table_rule);
    let (mut line, mut closer) = (Line::default(), "");
    edits.outside_quotes(|before, rest| {
        if before.is_empty() || before.ends_with('\n') {
            (line, closer) = (Line::new(rest, has_table), "");
            if line.is_table_heading {
                return Some((super::after_line(rest), "".into()));
            }
        }
        let dropped = |mark: &str| Some((rest.strip_prefix(mark)?, "".into()));
        match rest.as_bytes()[0] {
            b'`' if line.has_code => dropped("`"),
            b'|' if line.is_table_row => Some((&rest[1..], " ".into())),
            b'\\' => {
                Some((rest.strip_prefix("\\|").filter(|_| !before.ends_with('\\'))?, "|".into()))
            }
            b'*' if !closer.is_empty() && rest.starts_with(closer) => {
                dropped(std::mem::take(&mut closer))
            }
            b'*' => {
                let may_open = line.has_emphasis || !before.ends_with(|c: char| !c.is_whitespace());
                closer =
                    emphasis(rest).filter(|&it| may_open && (it == "**" || line.has_emphasis))?;
                dropped(closer)
            }
            b'&' => entity(rest).map(|(after, c)| (after, c.to_string().into())),
            b'<' => match subscript(rest) {
                Ok((after, index)) => Some((after, format!("_{index}").into())),
                Err(_) => line_break(rest)
                    .ok()
                    .filter(|it| it.0.is_empty() || it.0.starts_with('\n'))
                    .map(|it| (it.0, "".into())),
            },
            _ => None,
        }
    });
}

/// The marks that a line is known to use.
#[derive(Default)]
struct Line {
    has_code: bool,
    /// It begins with emphasis, so that its stars are not Kleene's.
    has_emphasis: bool,
    is_table_row: bool,
    is_table_heading: bool,
}

impl Line {
    fn new(text: &str, has_table: bool) -> Self {
        let mut lines = text.split('\n');
        let line = lines.next().unwrap_or_default().trim();
        let is_table_row = has_table && line.starts_with('|') && line.ends_with('|');
        let first_word =
            line.trim_start_matches(|c: char| c.is_ascii_digit() || "->.) ".contains(c));
        let ticks = line.matches('`').count();
        let has_latex_quotes = (line.contains("``") && line.contains("''")) || line.contains("{`");
        Self {
            has_code: ticks.is_multiple_of(2) && !line.contains(" ` ") && !has_latex_quotes,
            has_emphasis: emphasis(first_word).is_some(),
            is_table_row,
            is_table_heading: is_table_row
                && !lex::has_arrow(line)
                && (is_table_rule(line) || lines.next().is_some_and(is_table_rule)),
        }
    }
}

fn is_table_rule(line: &str) -> bool {
    line.starts_with('|') && line.contains("---") && line.chars().all(|c| "|-: ".contains(c))
}

/// The stars around `*x*` or `**x**`.
fn emphasis(input: &str) -> Option<&'static str> {
    ["**", "*"].into_iter().find(|&stars| {
        let marked: Parsed<'_> = delimited(tag(stars), is_not("*\n"), tag(stars)).parse(input);
        marked.is_ok_and(|(_, inside)| {
            inside.trim() == inside
                && !inside.starts_with('|')
                && !inside.ends_with("->")
                && !inside.ends_with('→')
        })
    })
}

fn subscript(input: &str) -> Parsed<'_> {
    delimited(tag("<sub>"), is_not("< \n"), tag("</sub>")).parse(input)
}

fn line_break(input: &str) -> Parsed<'_> {
    alt((tag("<br>"), tag("<br/>"), tag("<br />"))).parse(input)
}

fn entity(input: &str) -> Option<(&str, char)> {
    let name = take_while_m_n(2, 8, |c: char| c.is_ascii_alphanumeric() || c == '#');
    let (after, name) = delimited(char::<_, ()>('&'), name, char(';')).parse(input).ok()?;
    let c = match name {
        "rarr" => '→',
        "rArr" => '⇒',
        "epsilon" | "epsi" => 'ε',
        "lambda" => 'λ',
        "lt" => '<',
        "gt" => '>',
        "amp" => '&',
        "vert" | "mid" => '|',
        "nbsp" | "ensp" | "emsp" => ' ',
        _ => char::from_u32(name.strip_prefix('#')?.parse().ok()?)?,
    };
    Some((after, c))
}
