//! A stage as a [`Task`], whose answer a student types.

use super::StepTask;
use crate::convert::Step;
use crate::grammar::Grammar;
use crate::language::EmptyWord;
use crate::read::{Diagnostic, Note, Options, Reading, Source, Switch};
use crate::teach::{Judgement, Mark, Task, Unreadable};
use crate::text::Sentence;
use crate::work::{Halt, Progress};

impl Task for StepTask {
    type Answer = Reading;

    const NOUN: &'static str = "stage";

    fn name(&self) -> Sentence {
        self.stage().name().to_uppercase().into()
    }

    fn question(&self) -> Sentence {
        let language = match self.empty_word() {
            EmptyWord::Counts => " The language must stay the same.",
            EmptyWord::Ignored => " The language must stay the same, but for the empty word.",
        };
        let is_idle = !self.model.steps().iter().any(Step::changes_rules);
        let aside = if is_idle {
            " If there is nothing to do, check the grammar as it is."
        } else if self.index == 0 && self.method().is_for_cnf() {
            " You may also write the finished CNF at once."
        } else {
            ""
        };
        self.stage().task(self.given(), self.method()) + language + aside
    }

    fn hints(&self) -> Vec<Sentence> {
        self.hints_from_model()
    }

    fn read(&self, text: &str) -> Result<Reading, Unreadable> {
        read_answer(text, &self.question).map_err(|errors| Unreadable {
            sentences: errors
                .iter()
                .map(|error| error.describe(text, "write rules such as S -> aSb").into())
                .collect(),
            places: errors.into_iter().filter_map(|error| error.span).collect(),
        })
    }

    fn judge(&self, answer: &Reading, progress: &Progress) -> Result<Judgement, Halt> {
        let mut judgement = self.judge_grammar(&answer.grammar, progress)?;
        // The fault may lie in how the text was read.
        if judgement.mark != Mark::Right {
            judgement.sentences.extend(answer.notes.iter().map(advice));
        }
        if !judgement.nudges.is_empty() {
            judgement.nudges.extend(answer.notes.iter().map(advice));
        }
        Ok(judgement)
    }

    fn next(&self, answer: &Reading, progress: &Progress) -> Result<Option<Self>, Halt> {
        self.next_from(&answer.grammar, progress)
    }
}

/// Reads an answer as `check` will, with the question's terminals to settle doubts.
pub(crate) fn read_answer(text: &str, question: &Grammar) -> Result<Reading, Vec<Diagnostic>> {
    let source = Source::from_text(text.to_owned());
    match <[_; 1]>::try_from(source.parts(&Options::default(), question)) {
        Ok([part]) => part.reading,
        Err(_) => source.read(&Options::default()),
    }
}

/// A reader's note. No switch applies to a typed answer, so it says what to type instead.
fn advice(note: &Note) -> Sentence {
    let remedy = match note.switch {
        Some(Switch::Empty(_)) => "type eps",
        Some(Switch::Or(_)) => "type |",
        Some(Switch::Start(_)) => "put its rules first",
        _ => "put spaces between the symbols, and quotes round the terminals",
    };
    format!("Note: {}", note.text_with(remedy)).into()
}
