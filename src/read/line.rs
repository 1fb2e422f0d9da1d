//! The shape of one line: its number or bullet, its head and its arrow.

use itertools::Itertools;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, tag_no_case, take_while_m_n};
use nom::character::complete::{
    char, digit1, multispace0, none_of, one_of, satisfy, space0, space1,
};
use nom::combinator::{not, opt, peek, recognize, rest, verify};
use nom::multi::{fold_many_m_n, many1_count};
use nom::sequence::{preceded, terminated};
use nom::{Offset, Parser};

use crate::read::diagnostic::{Diagnostic, Fault, excerpt};
use crate::read::draft;
use crate::read::formal::is_literal;
use crate::read::label::Label;
use crate::read::lex::{self, Parsed};

/// The signs that are arrows only in some files, the likeliest first. The last two are what the
/// arrows of the Symbol and Wingdings fonts become when they are pasted.
pub(super) const WEAK_ARROWS: [&str; 7] = [":=", "=", "::", ":", ">", "®", "à"];

/// The signs that some programs put before the name of each variable.
const SIGILS: &str = "*$@&";

/// The beginning of what may be a rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start<'a> {
    /// With its angle brackets, if it has any.
    pub(super) head: &'a str,
    pub(super) arrow: &'a str,
    pub(super) body: &'a str,
}

impl Start<'_> {
    pub(super) fn is_strong(&self) -> bool {
        !WEAK_ARROWS.contains(&self.arrow)
    }

    /// Whether the head could as well be several symbols: `noun phrase` or `*S`.
    pub(super) fn is_phrase(&self) -> bool {
        let is_words = self.head.contains(' ') && self.head.starts_with(lex::is_name_char);
        is_words || self.head.starts_with(|c| SIGILS.contains(c))
    }

    /// `S ⇒ aSb ⇒ ab` and `S ⇒* ab`. With `→` it must end in a word, and its first step must not be
    /// a rule followed by the head of another.
    pub(super) fn is_derivation(&self) -> bool {
        let is_double = matches!(self.arrow, "⇒" | "=>");
        let second = lex::arrows(self.body).next().filter(|_| self.is_strong());
        let form = second.map(|arrow| self.body[..self.body.offset(arrow)].trim());
        let Some(form) = form.filter(|form| !form.contains(['|', ',', ';'])) else {
            return is_double && self.body.starts_with("* ");
        };
        let ends_in_head = form.rsplit_once([' ', '\t']).is_some_and(|it| lex::is_variable(it.1));
        let last = self.body.rsplit(['>', '→', '⇒']).next().unwrap_or_default();
        let ends_in_word = !last.contains(|c: char| c.is_uppercase() || c == '|');
        let is_step = form.contains(char::is_uppercase) && form != self.head && !ends_in_head;
        (is_double && second == Some(self.arrow)) || (is_step && ends_in_word)
    }
}

/// A line that is not blank.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    pub(super) text: &'a str,
    pub(super) indent: usize,
    pub(super) after_blank: bool,
    /// The words before its rule, as in `Answer: S → a`.
    pub(super) lead_in: Option<&'a str>,
    pub(super) start: Option<Start<'a>>,
}

impl Line<'_> {
    pub(super) fn is_numbered(&self) -> bool {
        unmarked(self.text).len() < self.text.len()
    }

    /// Whether it looks like a rule, or like the rest of one.
    pub(super) fn is_in_rule(&self) -> bool {
        self.start.is_some() || self.text.starts_with(['|', ';'])
    }
}

pub(super) fn split(text: &str) -> Vec<Line<'_>> {
    let mut lines: Vec<Line<'_>> = Vec::new();
    let mut after_blank = true;
    for raw in text.split('\n') {
        let margin = raw.chars().take_while(|c| c.is_whitespace());
        let indent = margin.map(|c| if c == '\t' { 8 } else { 1 }).sum();
        let mut line = Line { text: raw.trim(), indent, after_blank, lead_in: None, start: None };
        // In a Markdown quotation, a blank line keeps its sign.
        after_blank = matches!(line.text, "" | ">");
        if after_blank {
            continue;
        }
        // The head may have a line of its own.
        if any_arrow(line.text).is_ok()
            && !is_decoration(line.text)
            && let Some(above) = lines.pop_if(|above| lex::is(head, above.text))
        {
            let end = text.offset(line.text) + line.text.len();
            line = Line { text: &text[text.offset(above.text)..end], ..above };
        }
        let plain = unmarked(line.text);
        line.start = start(plain);
        if !line.start.is_some_and(|start| start.is_strong() && !start.is_phrase())
            && let Some((words, rule)) = led_in(plain)
        {
            (line.lead_in, line.start) = (Some(words), Some(rule));
        }
        line.start = line.start.or_else(|| start(line.text));
        lines.push(line);
    }
    lines
}

/// Splits `Answer: S → a` and `Consider the grammar S → a` before the head.
fn led_in(text: &str) -> Option<(&str, Start<'_>)> {
    let left = lex::before_arrow(text)?.trim_end();
    let gap = if left.ends_with(['>', '⟩']) {
        left.rfind(['<', '⟨'])?
    } else {
        left.rfind([' ', ':'])? + 1
    };
    let (words, rule) = (left[..gap].trim_end(), start(&text[gap..])?);
    let last = words.rsplit(' ').next().unwrap_or_default();
    let is_closed = words.ends_with([':', '.', ')']) && words.len() > 2 && !words.contains('|');
    let is_introduction = last.len() < words.len() && Label::of_words(last) == Some(Label::Rules);
    (is_closed || is_introduction || lex::is(lex::capital, words.strip_suffix(':')?))
        .then(|| (words.trim_end_matches(':'), rule))
}

/// The text without its rule numbers and bullets.
pub(super) fn unmarked(text: &str) -> &str {
    let mut markers = fold_many_m_n(0, 3, (marker, space0, not(any_arrow)), || (), |(), _| ());
    markers.parse(text).map_or(text, |(rest, ())| rest)
}

fn marker(input: &str) -> Parsed<'_> {
    let decimal = || recognize((digit1, opt((char('.'), digit1))));
    let number = || recognize((decimal(), opt(satisfy(|c| c.is_ascii_lowercase()))));
    let roman = || take_while_m_n(2, 4, |c| "ivxIVX".contains(c));
    let letter = || alt((roman(), recognize((satisfy(char::is_alphabetic), opt(digit1)))));
    let is_bullet =
        |c: char| !c.is_ascii() && ("•◦▪▫■□●○‣·►▶➢❖✓".contains(c) || matches!(c, '①'..='⒛'));
    alt((
        recognize((one_of("-*+>"), space1)),
        recognize(satisfy(is_bullet)),
        recognize((one_of("(["), space0, alt((number(), letter())), space0, one_of(")]"))),
        recognize((number(), one_of(".):、"), not(char(':')))),
        recognize((opt(char('.')), decimal(), space1)),
        recognize((letter(), alt((tag(")"), tag(". "))))),
        recognize((alt((tag_no_case("rule "), recognize(one_of("RrPp")))), digit1, tag(": "))),
    ))
    .parse(input)
}

/// A line that only draws: `-----`, `***`, `}`.
pub(super) fn is_decoration(text: &str) -> bool {
    let is_line = text.len() >= 3 && text.chars().all(|c| "-=*_~+. ━═".contains(c));
    is_line || matches!(text, "{" | "}" | ")" | ")." | "," | "." | "};" | "$")
}

pub(super) fn any_arrow(input: &str) -> Parsed<'_> {
    alt((lex::arrow, alt(WEAK_ARROWS.map(tag)))).parse(input)
}

/// `S`, `noun-phrase`, `<NOUN PHRASE>` or `[p X q]`.
pub(super) fn head(input: &str) -> Parsed<'_> {
    let square = recognize((char('['), is_not("[]|\t\n"), char(']'), opt(lex::simple_name)));
    alt((lex::name, recognize(lex::angled), square)).parse(input)
}

/// A name with signs in it, which only a clear arrow can follow: `X_+`, `PRP$`, `S/NP`, `*S`.
fn odd_head(input: &str) -> Parsed<'_> {
    if let Ok((rest, head)) = recognize((one_of(SIGILS), lex::name)).parse(input) {
        return Ok((rest, head));
    }
    let (rest, name) = lex::name(input)?;
    let stops = if name.contains('_') { " \t\n|" } else { " \t\n|:=,;\"" };
    let sign = preceded(not(lex::arrow), none_of(stops));
    let (rest, ()) = fold_many_m_n(1, 24, sign, || (), |(), _| ()).parse(rest)?;
    Ok((rest, &input[..input.offset(rest)]))
}

/// A name of several words.
fn phrase(input: &str) -> Parsed<'_> {
    let word = || verify(lex::name, |word: &str| word.len() > 1 && !lex::is_variable(word));
    recognize((word(), many1_count((char(' '), word())))).parse(input)
}

pub(super) fn start(text: &str) -> Option<Start<'_>> {
    let iso_body = verify(peek(rest), |body: &str| body.contains(['"', '\'', '|']));
    let mut head_and_arrow = alt((
        (terminated(head, multispace0), any_arrow),
        // `First(S) → {a, b}` is no rule.
        (terminated(odd_head, space0), terminated(lex::arrow, not(verify(rest, is_literal)))),
        (terminated(phrase, space0), alt((lex::arrow, terminated(tag("="), iso_body)))),
    ));
    let (body, (head, arrow)) = head_and_arrow.parse(text).ok()?;
    Some(Start { head, arrow, body })
}

/// The name that a line begins with, and the rest.
pub(super) fn first_name(text: &str) -> (&str, &str) {
    head(text).map_or(("", text), |(rest, name)| (name, rest))
}

/// The error for a line that has an arrow, but not one variable before it.
pub(super) fn bad_head(text: &str, is_word: impl Fn(&str) -> bool) -> Fault<'_> {
    let left = lex::before_arrow(text).unwrap_or_default().trim();
    if left.is_empty() {
        let arrow = any_arrow(text).map_or(text, |(_, arrow)| arrow);
        let error = Diagnostic::new("this rule has no head");
        (arrow, error.help("write its variable before the arrow"))
    } else if left.contains([':', ',', '|', '{', '=']) || lex::names(left).any(is_word) {
        let message =
            "a context-free rule has one variable before its arrow, and this line has more";
        let help = "give each rule a line of its own, write a name with spaces as <noun phrase>, \
            and begin a remark with #";
        (left, Diagnostic::new(message).help(help))
    } else if start(text).is_some() {
        let error = Diagnostic::new("the file has no rules, only a derivation or a remark");
        (text, error.help("write one rule on each line, such as S -> aSb | ε"))
    } else {
        let help = "write a name with spaces or signs in angle brackets, as in <noun phrase>";
        (left, draft::not_context_free(left).help(help))
    }
}

/// The error for a line that looks like a rule.
pub(super) fn no_arrow(text: &str) -> Fault<'_> {
    /// With the spaces around it.
    const LONGEST_ARROW: usize = 40;
    let (head, rest) = first_name(text);
    let is_body = |&(at, c): &(usize, char)| {
        !(c.is_whitespace() || "-=>:<~?!←\u{FFFD}".contains(c)) || lex::angled(&rest[at..]).is_ok()
    };
    let body = rest.char_indices().take(LONGEST_ARROW).find(is_body).map_or("", |it| &rest[it.0..]);
    let mend = if head.is_empty() || body.is_empty() || body == rest || body.starts_with('|') {
        "begin it with | if it continues the rule above".to_owned()
    } else {
        let body = body.split_whitespace().take(40).join(" ");
        format!("write {} -> {}", excerpt(head), excerpt(&body))
    };
    let help = format!("{mend}, or begin the line with # if it is a remark");
    (text, Diagnostic::new("this line looks like a rule, but it has no arrow").help(help))
}
