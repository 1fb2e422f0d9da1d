//! The line over every view: the five kinds of table with their verdicts, and the five views.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{PageName, Subject, keys};
use crate::parse::table::TableKind;
use crate::present::block::Mark;
use crate::tui::keys::Command;
use crate::tui::study::Study;
use crate::tui::theme::Role;
use crate::tui::widgets::{Canvas, columns};

/// A narrower bar has only the chosen kind and the chosen view.
const WHOLE_WIDTH: u16 = 80;

pub(super) fn draw(
    canvas: &mut Canvas,
    area: Rect,
    shown: PageName,
    subject: &mut Subject,
    study: &Study,
) {
    let theme = canvas.theme;
    let (classes, chosen) = (subject.classes(study).ok(), subject.kind(study).ok());
    let is_whole = area.width >= WHOLE_WIDTH;
    let label = |text: String, is_chosen: bool, role: Role| match is_chosen {
        true => Some(theme.span(Role::Selected, format!("[{text}]"))),
        false => is_whole.then(|| theme.span(role, text)),
    };
    let kinds = TableKind::ALL.map(|kind| {
        let (sign, role) = verdict(classes.as_ref().and_then(|classes| classes.of(kind).holds));
        label(format!("{sign} {}", kind.title()), chosen == Some(kind), role)
    });
    let has_states = chosen != Some(TableKind::Ll1);
    let pages = PageName::ALL.map(|page| {
        let role = if page == PageName::States && !has_states { Role::Muted } else { Role::Text };
        label(page.title().to_owned(), page == shown, role)
    });
    let gap = if area.width > WHOLE_WIDTH + 10 { 2 } else { 1 };
    let pages_width: usize = pages.iter().flatten().map(|span| span.width() + gap).sum();
    let [left, right] = columns(area, usize::from(area.width).saturating_sub(pages_width));
    choices(
        canvas,
        columns(left, usize::from(area.width > WHOLE_WIDTH))[1],
        keys::KIND,
        kinds,
        gap,
    );
    choices(canvas, columns(right, 1)[1], keys::PAGE, pages, gap);
}

/// The sign and the look of a class that holds, fails or is not known.
pub(super) fn verdict(holds: Option<bool>) -> (&'static str, Role) {
    match holds {
        Some(true) => (Mark::Good.sign(), Role::Good),
        Some(false) => (Mark::Bad.sign(), Role::Bad),
        None => ("?", Role::Muted),
    }
}

fn choices(
    canvas: &mut Canvas,
    mut area: Rect,
    list: &'static str,
    labels: [Option<Span<'static>>; 5],
    gap: usize,
) {
    for (index, label) in labels.into_iter().enumerate() {
        let Some(label) = label else { continue };
        let place;
        [place, area] = columns(area, label.width() + gap);
        canvas.on_click(place, Command::pick(list, index));
        canvas.line(place, Line::from(label));
    }
}
