//! A proof in the Language tab: its beginning under the verdict, and all of it on a page.

use ratatui::layout::Rect;

use crate::proof::{Proof, ProofStep};
use crate::tui::tabs::Request;
use crate::tui::theme::Role;
use crate::tui::widgets::{Canvas, rows};

/// Draws the steps that fit in `area`, which is part of `pane`, after an empty line.
pub(super) fn draw(canvas: &mut Canvas, [pane, area]: [Rect; 2], proof: &Proof) {
    let theme = canvas.theme;
    let [_, area] = rows(area, 1);
    let hang = |step: &ProofStep| {
        let lead = theme.line(Role::Border, if step.is_case { "    " } else { "• " });
        theme.hang(lead, Role::Text, &step.sentence, area.width)
    };
    let height = usize::from(area.height);
    let lines = Vec::from_iter(proof.steps.iter().flat_map(hang).take(height + 1));
    canvas.more(pane, false, lines.len() > height);
    canvas.lines(area, lines);
}

pub(super) fn page(proof: Option<&Proof>) -> Request {
    let Some(proof) = proof else { return Request::Say("There is no proof to show.".into()) };
    let entry = |step: &ProofStep| {
        (if step.is_case { " " } else { "•" }.to_owned(), step.sentence.to_string())
    };
    Request::Page("Proof", proof.steps.iter().map(entry).collect())
}
