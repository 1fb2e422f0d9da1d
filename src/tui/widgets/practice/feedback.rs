//! What practice says back: a judgement, hints, or a summary.

use ratatui::text::Line;

use crate::teach::{Judgement, Mark};
use crate::text::Sentence;
use crate::tui::theme::{Role, Theme};

/// Paragraphs, each behind a sign.
#[derive(Default)]
pub(super) struct Feedback(Vec<(Role, &'static str, Sentence)>);

impl Feedback {
    pub(super) fn of(judgement: &Judgement) -> Self {
        let (role, sign) = match judgement.mark {
            Mark::Right => (Role::Good, "✓ "),
            Mark::Wrong => (Role::Bad, "✗ "),
            Mark::Unclear => (Role::Warning, "? "),
        };
        Self(judgement.sentences.iter().map(|sentence| (role, sign, sentence.clone())).collect())
    }

    pub(super) fn hint(text: Option<&Sentence>) -> Self {
        Self(text.into_iter().map(|text| (Role::Key, "Hint: ", text.clone())).collect())
    }

    pub(super) fn lines(&self, theme: Theme, width: u16) -> Vec<Line<'static>> {
        let mut lines = Vec::new();
        for (role, sign, text) in &self.0 {
            for (index, line) in text.split_lines().into_iter().enumerate() {
                let lead =
                    if index == 0 { sign.to_string() } else { " ".repeat(theme.width(sign)) };
                lines.extend(theme.hang(theme.line(*role, lead), Role::Text, line, width));
            }
        }
        lines
    }
}
