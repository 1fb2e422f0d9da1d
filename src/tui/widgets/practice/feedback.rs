//! What practice says back: a judgement or a hint.

use ratatui::text::Line;

use crate::teach::{Judgement, Mark};
use crate::text::{Sentence, sentence};
use crate::tui::theme::{Role, Theme};

/// Paragraphs, each behind a sign.
#[derive(Default)]
pub(super) struct Feedback {
    /// None for a hint.
    mark: Option<Mark>,
    paragraphs: Vec<Sentence>,
    /// How to get more help, if there is more.
    offer: Option<&'static str>,
}

impl Feedback {
    pub(super) fn of(judgement: Judgement) -> Self {
        Self { mark: Some(judgement.mark), paragraphs: judgement.sentences, offer: None }
    }

    /// Leaves the student something to find out, where the judgement allows that.
    pub(super) fn for_first_try(judgement: Judgement) -> Self {
        if judgement.nudges.is_empty() {
            return Self::of(judgement);
        }
        let offer = Some("Try again, or check once more to be told why.");
        Self { mark: Some(judgement.mark), paragraphs: judgement.nudges, offer }
    }

    /// One of a task's hints, of which the last is the answer.
    pub(super) fn hint(hints: &[Sentence], index: usize) -> Self {
        let (hint, last) = (&hints[index], hints.len() - 1);
        let number = format!("{} of {last}", index + 1);
        let paragraph = if index == last {
            hint.clone()
        } else {
            sentence!("Hint {number}: {hint}", number, hint)
        };
        let offer = (index + 1 == last).then_some("Ctrl-T again shows the answer.");
        Self { mark: None, paragraphs: vec![paragraph], offer }
    }

    pub(super) fn is_praise(&self) -> bool {
        self.mark == Some(Mark::Right)
    }

    pub(super) fn role(&self) -> Role {
        self.look().0
    }

    fn look(&self) -> (Role, &'static str) {
        match self.mark {
            Some(Mark::Right) => (Role::Good, "✓ "),
            Some(Mark::Wrong) => (Role::Bad, "✗ "),
            Some(Mark::Unclear) => (Role::Warning, "? "),
            None => (Role::Key, ""),
        }
    }

    pub(super) fn lines(&self, theme: Theme, width: u16) -> Vec<Line<'static>> {
        let (role, sign) = self.look();
        let indent = " ".repeat(theme.width(sign));
        let mut lines = Vec::new();
        for paragraph in &self.paragraphs {
            for (index, line) in paragraph.split_lines().into_iter().enumerate() {
                let lead = theme.line(role, if index == 0 { sign } else { &indent });
                lines.extend(theme.hang(lead, Role::Text, line, width));
            }
        }
        if let Some(offer) = self.offer {
            lines.extend(theme.hang(indent.into(), Role::Muted, offer, width));
        }
        lines
    }
}
