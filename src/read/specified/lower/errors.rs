//! Why a text that parses may still be no grammar.

use crate::limits::{COUNT_COPIES, EXPANSION};
use crate::read::Diagnostic;
use crate::read::diagnostic::excerpt;
use crate::read::specified::syntax::{Count, Feature};
use crate::text;

pub(super) type Lowered<'s, T = ()> = Result<T, Error<'s>>;

pub(super) struct Error<'s> {
    pub(super) place: &'s str,
    pub(super) diagnostic: Box<Diagnostic>,
}

impl<'s> Error<'s> {
    pub(super) fn at(place: &'s str) -> impl Fn(Diagnostic) -> Self {
        move |diagnostic| Self { place, diagnostic: Box::new(diagnostic) }
    }
}

/// How many symbols the counts, ranges and exceptions of a file have been spelled out into.
#[derive(Default)]
pub(super) struct Budget {
    spent: usize,
}

impl Budget {
    pub(super) fn spend<'s>(&mut self, symbols: usize, place: &'s str) -> Lowered<'s> {
        self.spent += symbols;
        if self.spent <= EXPANSION {
            return Ok(());
        }
        let limit = text::number(EXPANSION);
        let error = Diagnostic::new(format!(
            "the counts, ranges and exceptions up to here pass the limit of {limit} symbols"
        ));
        Err(Error::at(place)(error.help("narrow the largest, or put one terminal in its place")))
    }
}

pub(super) fn unsupported(feature: Feature, place: &str) -> Error<'_> {
    let (subject, help) = match feature {
        Feature::Arguments => ("the arguments in", "write a rule for each value that they take"),
        Feature::Features => ("the features of", "write a variable for each value that they take"),
        Feature::Prose => ("the prose", "write rules for it, or put a terminal in its place"),
        Feature::Negation => ("the negation", "list what may stand here"),
        Feature::Wildcard => ("the wildcard", "list the tokens that may stand here"),
        Feature::Goal => ("the goal", "remove it, or say with rules what it allows"),
        Feature::Pushback => ("the pushback", "leave one name on the left side"),
    };
    let verb =
        if matches!(feature, Feature::Arguments | Feature::Features) { "have" } else { "has" };
    let text = excerpt(place.lines().next().unwrap_or_default());
    let message = format!("{subject} {text} {verb} no context-free meaning");
    Error::at(place)(Diagnostic::new(message).help(help))
}

pub(super) fn bad_count(count: Count, place: &str) -> Error<'_> {
    let message = if count.max.is_some_and(|max| max < count.min) {
        "this count's minimum is above its maximum".to_owned()
    } else {
        format!("this count is above the limit of {} copies", text::number(COUNT_COPIES))
    };
    Error::at(place)(Diagnostic::new(message))
}

/// `reason` says which part of the exception is no finite set.
pub(super) fn open_exception<'s>(reason: &str, place: &'s str) -> Error<'s> {
    let error = Diagnostic::new(format!("an exception must be between finite sets, and {reason}"));
    Error::at(place)(error.help("list what may stand here; if the sign is a terminal, quote it"))
}
