//! LaTeX, as a fragment or as a whole document.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag};
use nom::character::complete::{alpha1, anychar, char, digit1};
use nom::combinator::{opt, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};

use super::{Edits, after_line};
use crate::read::lex::{self, Parsed, Scan};

/// What a command does to the text.
#[derive(Clone, Copy)]
enum Command {
    Prints(&'static str),
    /// Prints its argument, and then this accent.
    Wraps(&'static str),
    /// Prints this in place of itself and its arguments.
    Swallows(&'static str),
    /// Belongs to the document's frame, as does the rest of its line.
    Frames,
}

const SIGNS: &str = "to→ rightarrow→ longrightarrow→ textrightarrow→ mapsto→ ra→ Rightarrow⇒ \
    Longrightarrow⇒ implies⇒ mid| vert| textbar| lvert| rvert| epsilonε varepsilonε epsε \
    textepsilonε lambdaλ LambdaΛ langle⟨ rangle⟩ textlangle⟨ textrangle⟩ textless< textgreater> \
    lt< gt> lbrace{ rbrace} lbrack[ rbrack] times× cdot· div÷ ast* star* circ∘ pm± cup∪ cap∩ \
    land∧ wedge∧ lor∨ vee∨ neg¬ lnot¬ leftrightarrow↔ Leftrightarrow⇔ forall∀ exists∃ top⊤ bot⊥ \
    le≤ leq≤ ge≥ geq≥ ne≠ neq≠ in∈ emptyset∅ varnothing∅ prime' sharp# sim~ colon: oplus⊕ \
    uparrow↑ alphaα betaβ gammaγ deltaδ sigmaσ phiφ varphiφ psiψ SigmaΣ GammaΓ DeltaΔ";

fn command(name: &str) -> Option<Command> {
    Some(match name {
        "text" | "texttt" | "textbf" | "textit" | "textrm" | "textsf" | "textsc" | "textsl"
        | "textnormal" | "mathtt" | "mathbf" | "mathit" | "mathrm" | "mathsf" | "mathcal"
        | "boldsymbol" | "mbox" | "emph" | "underline" | "operatorname" | "mathrel" | "mathbin"
        | "ensuremath" => Command::Wraps(""),
        "bar" | "overline" => Command::Wraps("\u{305}"),
        "hat" | "widehat" => Command::Wraps("\u{302}"),
        "tilde" | "widetilde" => Command::Wraps("\u{303}"),
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "bigm" | "middle" | "tt" | "bf"
        | "it" | "rm" | "sf" | "displaystyle" | "nonumber" | "notag" | "noindent" | "hline"
        | "centering" | "small" | "large" | "toprule" | "midrule" | "bottomrule" | "medskip"
        | "bigskip" | "smallskip" => Command::Prints(""),
        "quad" | "qquad" | "enspace" | "hfill" => Command::Prints("  "),
        "dots" | "ldots" | "cdots" => Command::Prints("..."),
        "Coloneqq" => Command::Prints("::="),
        "coloneqq" => Command::Prints(":="),
        "begin" | "end" | "item" | "newline" | "par" | "cr" => Command::Swallows("\n"),
        "label" | "tag" | "hspace" | "vspace" | "phantom" => Command::Swallows(" "),
        "documentclass" | "usepackage" | "newcommand" | "renewcommand" | "def" | "title"
        | "author" | "date" | "maketitle" | "section" | "subsection" | "subsubsection"
        | "paragraph" | "caption" | "pagestyle" | "setlength" => Command::Frames,
        _ => {
            let mut signs = SIGNS.split(' ').filter_map(|entry| entry.strip_prefix(name));
            Command::Prints(signs.find(|it| !it.starts_with(|c: char| c.is_ascii_alphabetic()))?)
        }
    })
}

/// Replaces the commands everywhere, and `$`, `&`, `~` and `%` in a text that uses them as LaTeX does.
pub(super) fn markup(edits: &mut Edits<'_>) {
    let text = edits.old;
    if !text.contains(['\\', '$', '^', '{']) {
        return;
    }
    let mut latex = Latex::survey(text);
    edits.outside_quotes(|before, rest| latex.edit(before, rest));
}

#[derive(Default)]
struct Latex {
    /// The text has LaTeX's arrows or environments, and not only a stray `\epsilon`.
    is_source: bool,
    has_math: bool,
    has_columns: bool,
    /// For each open brace, what its closing brace becomes.
    groups: Vec<&'static str>,
}

impl Latex {
    fn survey(text: &str) -> Self {
        let mut latex = Self::default();
        let (mut after_arrow, mut dollars) = (false, 0);
        for (at, c) in Scan::new(text) {
            let rest = &text[at..];
            match c {
                '\n' => after_arrow = false,
                '\\' => {
                    let name = name(rest).map_or("", |(_, name)| name);
                    let is_arrow =
                        matches!(command(name), Some(Command::Prints("→" | "⇒" | "::=")));
                    let ends_row = rest.starts_with("\\\\\n") && !text[..at].ends_with("| ");
                    latex.has_columns |= name == "begin" || ends_row;
                    latex.is_source |= is_arrow || name == "begin" || ends_row;
                    after_arrow |= is_arrow;
                }
                '$' if !text[..at].ends_with('\\') => {
                    latex.has_math |= dollars == 0 && (!after_arrow || name(&rest[1..]).is_ok());
                    dollars += 1;
                }
                '&' => latex.has_columns |= !after_arrow && latex.is_source,
                '-' | '=' | ':' | '→' | '⇒' => after_arrow |= lex::arrow(rest).is_ok(),
                _ => {}
            }
        }
        let commands = latex.is_source || text.contains("$\\");
        let wraps = |line: &str| line.trim().ends_with('$') && lex::has_arrow(line);
        let wrapped = |line: &str| {
            line.split_once('$').is_some_and(|it| !lex::has_arrow(it.0) && wraps(it.1))
        };
        latex.has_math &= dollars > 1 && (commands || text.lines().any(wrapped));
        latex.has_columns |= latex.is_source && ["&\\", "& \\"].iter().any(|it| text.contains(it));
        latex.is_source |= latex.has_math && text.contains('\\');
        latex
    }

    fn edit<'a>(&mut self, before: &str, rest: &'a str) -> Option<(&'a str, Cow<'a, str>)> {
        let (after, c) = anychar::<_, ()>(rest).ok()?;
        let (after, with) = match c {
            '\\' => return self.backslash(before, rest),
            '$' if self.has_math => (after, ""),
            '&' if self.has_columns => (after, " "),
            '~' if self.is_source => (after, " "),
            '%' if self.is_source && !after.starts_with("start") => (after_line(rest), ""),
            '`' if self.is_source => {
                return quotation(rest).ok().map(|(after, it)| (after, format!("\"{it}\"").into()));
            }
            '_' if before.ends_with(|c| lex::is_name_char(c) || c == '\'') => {
                (self.open(after, "")?, "_")
            }
            '^' if self.is_source
                && after.trim_start_matches('{').starts_with(['*', '+', '\'', '\\']) =>
            {
                (self.open(after, "").unwrap_or(after), "")
            }
            '{' if self.is_source && after.starts_with(['\\', '}', '|']) => {
                (self.open(rest, "")?, "")
            }
            '{' => {
                self.groups.push("}");
                return None;
            }
            '}' => (after, self.groups.pop().filter(|&it| it != "}")?),
            _ => return None,
        };
        Some((after, with.into()))
    }

    /// Enters the group that the text starts with.
    fn open<'a>(&mut self, text: &'a str, closing: &'static str) -> Option<&'a str> {
        text.strip_prefix('{').inspect(|_| self.groups.push(closing))
    }

    fn backslash<'a>(&mut self, before: &str, rest: &'a str) -> Option<(&'a str, Cow<'a, str>)> {
        let Ok((after, name)) = name(rest) else {
            let (after, sign) = anychar::<_, ()>(&rest[1..]).ok().filter(|_| self.is_source)?;
            return Some(match sign {
                '\\' => (row_gap(after).map_or(after, |it| it.0), "\n".into()),
                '[' | ']' | '\n' => (after, "\n".into()),
                '(' | ')' | '!' => (after, "".into()),
                ' ' | ',' | ';' | ':' => (after, " ".into()),
                _ => (after, sign.to_string().into()),
            });
        };
        let (after, with) = match command(name)? {
            Command::Prints(sign) => (after, sign),
            Command::Swallows(with) if name == "item" => (arguments(after, '[', ']'), with),
            Command::Swallows(with) => {
                (arguments(arguments(after.trim_start_matches('*'), '{', '}'), '[', ']'), with)
            }
            Command::Frames => (after_line(after), ""),
            Command::Wraps(accent) => {
                // A wrapped word is a symbol of its own, whatever it touches.
                let word = lex::between('{', '}', after).ok().filter(|it| lex::is_wordlike(it.1));
                let touches = word.is_some_and(|(next, _)| next.starts_with(char::is_alphanumeric));
                let apart = word.is_some()
                    && (before.ends_with(char::is_alphanumeric) || before.ends_with('}'));
                (
                    self.open(after, if touches { " " } else { accent })?,
                    if apart { " " } else { "" },
                )
            }
        };
        Some((after, with.into()))
    }
}

fn name(input: &str) -> Parsed<'_> {
    preceded(char('\\'), alpha1).parse(input)
}

/// The text after any arguments in these brackets.
fn arguments(mut text: &str, open: char, close: char) -> &str {
    while let Ok((after, _)) = argument(text, open, close) {
        text = after;
    }
    text
}

/// One argument, which may hold one more level of brackets, as in `{r@{}l}`.
fn argument(input: &str, open: char, close: char) -> Parsed<'_> {
    let stops = String::from_iter([open, close, '\n']);
    let inner = recognize((char(open), opt(is_not(stops.as_str())), char(close)));
    recognize((char(open), many0_count(alt((is_not(stops.as_str()), inner))), char(close)))
        .parse(input)
}

/// The `[2pt]` after `\\`.
fn row_gap(input: &str) -> Parsed<'_> {
    recognize((char('['), opt(char('-')), opt(char('.')), digit1, is_not("[]\n"), char(']')))
        .parse(input)
}

fn quotation(input: &str) -> Parsed<'_> {
    let inside = || is_not("`'\"\n");
    alt((delimited(tag("``"), inside(), tag("''")), delimited(tag("`"), inside(), tag("'"))))
        .parse(input)
}
