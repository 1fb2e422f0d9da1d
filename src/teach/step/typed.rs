//! A stage as a [`Task`], whose answer a student types.

use super::StepTask;
use crate::language::EmptyWord;
use crate::read::{Note, Options, Reading, Source, Switch};
use crate::teach::{Judgement, Mark, Task, Unreadable};
use crate::text::{Sentence, sentence};
use crate::work::{Halt, Progress};

impl Task for StepTask {
    type Answer = Reading;

    const NOUN: &'static str = "stage";

    fn name(&self) -> Sentence {
        self.stage().name().into()
    }

    fn question(&self) -> Sentence {
        let but = match self.empty_word() {
            EmptyWord::Counts => "",
            EmptyWord::Ignored => ", except that the empty word goes",
        };
        sentence!(
            "Edit the grammar so that {goal}. Keep its language{but}.",
            goal = self.stage().task(self.given(), self.method()),
            but
        )
    }

    fn hints(&self) -> Vec<Sentence> {
        self.hints_from_model()
    }

    fn read(&self, text: &str) -> Result<Reading, Unreadable> {
        Source::from_text(text.to_owned()).read(&Options::default()).map_err(|errors| Unreadable {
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
        Ok(judgement)
    }

    fn next(&self, answer: &Reading, progress: &Progress) -> Result<Option<Self>, Halt> {
        self.next_from(&answer.grammar, progress)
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
