//! Drawing the editor: the text with its errors marked, and beside it the grammar as it was read.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::document::Document;
use super::theme::{Role, Theme};
use super::widgets::rules::RulesPane;
use super::widgets::{Canvas, Scroll, columns, rows};
use crate::read::Diagnostic;
use crate::text::{Charset, count};

/// How many errors are marked and listed.
const ERRORS: usize = 20;

const WELCOME: &str = "Type or paste rules such as S -> aSb | eps, one to a line. \
    They can come straight from a slide, a PDF or LaTeX.";

pub(super) fn draw(canvas: &mut Canvas, area: Rect, document: &mut Document) {
    let (theme, width) = (canvas.theme, Canvas::inside(area).width);
    let errors = document.errors.iter().take(ERRORS).cloned().collect_vec();
    let notes = document
        .reading
        .iter()
        .flat_map(|reading| &reading.notes)
        .map(|note| note.text_with("press r on the Grammar tab"))
        .collect_vec();
    let text = document.text();
    let blank = text.trim().is_empty();
    let entry =
        |role, sign, text: &str| theme.hang(theme.line(role, sign), Role::Text, text, width);
    let (title, lines) = if blank {
        ("New grammar".to_owned(), theme.wrap(Role::Text, WELCOME, width))
    } else if !errors.is_empty() {
        let lines = errors
            .iter()
            .flat_map(|error| entry(Role::Bad, "✗ ", &describe(error, text)))
            .collect();
        (count(document.errors.len(), "error"), lines)
    } else if notes.is_empty() {
        (
            "Notes".to_owned(),
            entry(Role::Good, "✓ ", "The text reads as a grammar. Esc shows what follows from it."),
        )
    } else {
        (
            "Notes".to_owned(),
            notes.iter().flat_map(|note| entry(Role::Warning, "! ", note)).collect(),
        )
    };
    let height = usize::from(area.height);
    let [upper, lower] = rows(area, height - (lines.len() + 2).max(5).min(height * 2 / 5));
    canvas.pane(lower, &title);
    Scroll::default().draw_lines(canvas, lower, &lines);

    let [left, right] =
        columns(upper, usize::from(area.width) * if area.width < 60 { 20 } else { 11 } / 20);
    let inside = canvas.pane(left, "Text");
    canvas.footer(left, typing_tip(theme));
    let mistakes = errors.into_iter().filter_map(|error| error.span).collect_vec();
    document.editor.draw(canvas, inside, &mistakes);

    let stale = !document.errors.is_empty() && document.reading.is_some();
    canvas.pane(right, if stale { "Last good grammar" } else { "Read as" });
    if let Some(reading) = &document.reading {
        let grammar = &reading.grammar;
        RulesPane::default().draw(canvas, right, grammar, None);
        let tally = format!(
            "{}, start {}",
            count(grammar.rules().len(), "rule"),
            grammar.symbols().show(grammar.start())
        );
        canvas.footer(right, theme.line(Role::Text, tally));
    }
}

/// An error in one paragraph, with its place in `text`.
pub(super) fn describe(error: &Diagnostic, text: &str) -> String {
    let place = error.place(text).map(|(line, column)| format!("Line {line}, column {column}: "));
    let help = error.help.as_ref().map(|help| format!("; {help}"));
    format!("{}{}{}", place.unwrap_or_default(), error.message, help.unwrap_or_default())
}

/// How to type the signs that a keyboard lacks.
pub(super) fn typing_tip(theme: Theme) -> Line<'static> {
    match theme.charset {
        Charset::Unicode => theme.line(Role::Muted, "type -> for →, eps for ε"),
        Charset::Ascii => theme.line(Role::Muted, "eps is the empty word"),
    }
}
