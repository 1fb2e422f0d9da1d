//! A text that may hold several grammars. They are never merged.

mod borders;
mod split;

use std::ops::Range;

use super::clean::{Clean, markdown};
use super::diagnostic::excerpt;
use super::notation::{self, Outcome};
use super::plain::{Prose, Setting, Typed};
use super::{Diagnostic, Notation, Note, Part, Switch};
use crate::grammar::Grammar;
use crate::text;

/// The grammar that the options choose, or else the first.
pub(super) fn chosen(text: &str, setting: Setting<'_>) -> Outcome {
    let number = setting.options.part.unwrap_or(1);
    let no_such_part = |parts: usize| {
        let parts = text::count(parts, "grammar");
        vec![Diagnostic::new(format!("there is no part {number}, as the file holds {parts}"))]
    };
    let whole = notation::read(text, setting.hint, setting.options);
    let is_specified = whole.is_some();
    if let Some(whole) = whole.filter(|whole| is_one(text, whole)) {
        // A program with several grammars has had its part chosen by its own reader.
        let has_no_parts = whole.as_ref().is_ok_and(|reading| reading.parts.is_empty());
        return if number > 1 && has_no_parts { Err(no_such_part(1)) } else { whole };
    }

    let clean = Clean::new(text, &|sign| setting.has_terminal(sign));
    let file = File::new(Typed::new(text, &clean, setting), is_specified);
    let mut parts = split::grammars(&file.typed);
    if parts.len() < 2 {
        let mut reading = file
            .read_whole()
            .and_then(|it| if number == 1 { Ok(it) } else { Err(no_such_part(1)) })?;
        reading.notes.extend(parts.pop().and_then(|part| part.note));
        return Ok(reading);
    }
    let part = parts.get(number.saturating_sub(1)).ok_or_else(|| no_such_part(parts.len()))?;
    let mut reading = file.read(part.lines.clone(), Prose::Commentary)?;
    reading.notes.extend(part.note.clone());
    if setting.options.part.is_none() {
        let taken = format!(
            "The file holds {}, and the first was read.",
            text::count(parts.len(), "grammar")
        );
        reading.notes.insert(0, Note::offering(taken, "you want the next", Switch::Part(2)));
    }
    reading.parts =
        parts.iter().map(|it| excerpt(it.heading.unwrap_or(it.first_rule)).to_string()).collect();
    Ok(reading)
}

/// Every grammar of an answer to an exercise, in order.
pub(super) fn all(text: &str, setting: Setting<'_>, exercise: &Grammar) -> Vec<Part> {
    let whole = notation::read(text, setting.hint, setting.options);
    let is_specified = whole.is_some();
    if let Some(reading) = whole.filter(|whole| !may_be_typed(whole)) {
        return vec![Part { heading: None, reading }];
    }
    let clean = Clean::new(text, &|sign| setting.has_terminal(sign));
    let file = File::new(Typed::new(text, &clean, setting), is_specified);
    let parts = split::steps(&file.typed, exercise);
    if parts.len() < 2 {
        return vec![Part { heading: None, reading: file.read_whole() }];
    }
    let read = |part: split::Section<'_>| Part {
        heading: part.heading.map(str::to_owned),
        reading: file.read(part.lines, Prose::Commentary),
    };
    parts.into_iter().map(read).collect()
}

fn may_be_typed(outcome: &Outcome) -> bool {
    outcome.as_ref().is_ok_and(|reading| reading.notation.is_typed_by_hand())
}

fn is_one(text: &str, outcome: &Outcome) -> bool {
    !may_be_typed(outcome) || !borders::has_numbered_heading(text)
}

/// Reads any of a text's lines, in a specified notation where they may be in one.
struct File<'a> {
    typed: Typed<'a>,
    /// The text with spaces for all that is outside its code fences, and the first fence's tag.
    code: Option<(String, Option<Notation>)>,
}

impl<'a> File<'a> {
    fn new(typed: Typed<'a>, is_specified: bool) -> Self {
        let fences =
            markdown::code(typed.text).map(|(code, tag)| (code, Notation::of_extension(tag)));
        let code =
            fences.or_else(|| is_specified.then(|| (typed.text.to_owned(), typed.setting.hint)));
        Self { typed, code }
    }

    fn read_whole(&self) -> Outcome {
        let lines = 0..self.typed.lines.len();
        let outcome = self.read(lines.clone(), Prose::Titles);
        // One step of a worked solution has commentary as several do.
        let is_step = || borders::has_numbered_heading(self.typed.text);
        if outcome.is_err() && is_step() { self.read(lines, Prose::Commentary) } else { outcome }
    }

    fn read(&self, lines: Range<usize>, prose: Prose) -> Outcome {
        self.read_specified(&lines).unwrap_or_else(|| self.typed.read(lines, prose))
    }

    fn read_specified(&self, lines: &Range<usize>) -> Option<Outcome> {
        let (code, hint) = self.code.as_ref()?;
        let offset = |line: usize| match line {
            _ if line == self.typed.lines.len() => code.len(),
            0 => 0,
            _ => self.typed.text[..borders::span(&self.typed, line).start]
                .rfind('\n')
                .map_or(0, |at| at + 1),
        };
        let start = if lines.start == 0 { 0 } else { offset(lines.start) };
        let mut outcome =
            notation::read(code.get(start..offset(lines.end))?, *hint, self.typed.setting.options)?;
        let spans = outcome.as_mut().err().into_iter().flatten().filter_map(|it| it.span.as_mut());
        // The spaces that stand for prose have no characters to fall between.
        let place = |at: usize| self.typed.text.floor_char_boundary(at + start);
        spans.for_each(|span| *span = place(span.start)..place(span.end));
        Some(outcome)
    }
}
