//! The notations that have a specification.
//!
//! Each has a parser, which fills a [`Syntax`] and says how strongly the text shows the notation.
//! They share `expression`, which orders the operators of a right side, and `lower`, which turns
//! the tree into plain rules. `docs/specified-notations.md` says what each one reads.

mod abnf;
mod antlr;
mod ebnf;
mod expression;
mod fault;
mod lark;
mod lower;
mod nltk;
mod prolog;
mod python;
mod scan;
mod syntax;
#[cfg(test)]
mod tests;
mod yacc;

use nom::Offset;

use self::fault::{Fault, Parsed};
use self::syntax::{Evidence, Syntax};
use super::notation::Outcome;
use super::{Diagnostic, Notation, Options, Reading, Switch};

const PREDICATES_DROPPED: &str =
    "Semantic predicates were ignored, so the grammar may have words that its parser refuses.";

struct Parser {
    notation: Notation,
    /// A text with none of these shows nothing of the notation, and need not be parsed to see so.
    signs: &'static [&'static str],
    parse: for<'a> fn(&'a str, &mut Syntax<'a>) -> Parsed<'a, ()>,
}

/// In the order in which they are tried.
static PARSERS: [Parser; 7] = [
    Parser { notation: Notation::Antlr, signs: &["grammar", "->"], parse: antlr::parse },
    Parser { notation: Notation::Yacc, signs: &["%", "$$"], parse: yacc::parse },
    Parser { notation: Notation::Lark, signs: &["\"", "%", "/", "?", "!"], parse: lark::parse },
    Parser { notation: Notation::Ebnf, signs: &["\"", "'", "`", "[", "#x"], parse: ebnf::parse },
    Parser { notation: Notation::Abnf, signs: &["\"", "%", "/", "*"], parse: abnf::parse },
    Parser { notation: Notation::Prolog, signs: &["-->"], parse: prolog::parse },
    Parser { notation: Notation::Nltk, signs: &nltk::SIGNS, parse: nltk::parse },
];

/// What one parser made of a text.
struct Attempt<'a> {
    notation: Notation,
    syntax: Syntax<'a>,
    fault: Option<Fault<'a>>,
}

/// Reads a text in the notation that the user named.
pub(super) fn read_as(notation: Notation, text: &str, options: &Options) -> Option<Outcome> {
    if notation == Notation::Nltk
        && let Some(outcome) = python::read(text, options)
    {
        return Some(outcome);
    }
    let attempt = Attempt::new(notation, text)?;
    // What people call EBNF is often typed text with brackets, which is left to `plain`.
    let is_typed = notation == Notation::Ebnf && attempt.syntax.evidence == Evidence::Against;
    (!is_typed).then(|| attempt.finish(text, options))
}

/// Reads a text in the notation that its content shows, if it shows one.
pub(super) fn recognise(text: &str, hint: Option<Notation>, options: &Options) -> Option<Outcome> {
    let hinted = hint.and_then(|notation| Attempt::new(notation, text));
    let (parsed, failed) = match hinted {
        Some(attempt) if attempt.fault.is_some() => (None, Some(attempt)),
        parsed => (parsed, None),
    };
    let others = PARSERS.iter().filter(|parser| Some(parser.notation) != hint);
    let others = others.filter(|parser| parser.signs.iter().any(|sign| text.contains(sign)));
    let mut others = others.filter_map(|parser| Attempt::new(parser.notation, text));

    // The hint is worth one grade of evidence, but its mistakes yield to another's reading.
    let chosen = parsed
        .filter(|attempt| attempt.syntax.evidence >= Evidence::Possible)
        .or_else(|| others.find(Attempt::is_convincing))
        .or(failed.filter(|attempt| attempt.syntax.evidence >= Evidence::Likely));
    chosen.map(|attempt| attempt.finish(text, options)).or_else(|| python::read(text, options))
}

impl<'a> Attempt<'a> {
    fn new(notation: Notation, text: &'a str) -> Option<Self> {
        let parser = PARSERS.iter().find(|parser| parser.notation == notation)?;
        let mut syntax = Syntax::default();
        let fault = match (parser.parse)(text, &mut syntax) {
            Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) => Some(fault),
            _ => None,
        };
        Some(Self { notation, syntax, fault })
    }

    fn is_convincing(&self) -> bool {
        let needed = if self.fault.is_some() { Evidence::Certain } else { Evidence::Likely };
        self.syntax.evidence >= needed
    }

    /// `file` holds the text that was parsed, and is what the errors point into.
    fn finish(self, file: &str, options: &Options) -> Outcome {
        let Self { notation, syntax, fault } = self;
        if let Some(fault) = fault {
            let (title, plain) = (notation.title(), Switch::Notation(Notation::Plain));
            let help = format!("the file was read as {title}; if it is typed text, use {plain}");
            return Err(vec![
                placed(Diagnostic::new(fault.message()), fault.place(), file).help(help),
            ]);
        }
        Ok(Reading { notation, ..lower::lower(&syntax, file, options)? })
    }
}

/// Points an error at a slice of the file.
fn placed(error: Diagnostic, place: &str, file: &str) -> Diagnostic {
    let start = file.offset(place);
    error.at(start..start + place.len())
}
