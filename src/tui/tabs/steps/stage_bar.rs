//! The line of stages at the top of the Steps tab.

use std::cmp::Ordering;

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::keys;
use crate::convert::{Method, Stage};
use crate::tui::keys::Command;
use crate::tui::theme::Role;
use crate::tui::widgets::{Canvas, columns};

/// `START ✓ ─ DEL 2/2 ─ UNIT`, with the name of a rewrite and `label` at the right.
pub(super) fn draw(
    canvas: &mut Canvas,
    area: Rect,
    method: &Method,
    current: Option<usize>,
    detail: &str,
    label: &str,
) {
    let theme = canvas.theme;
    let stage = |(index, stage): (usize, &&dyn Stage)| {
        let name = stage.name().to_uppercase();
        match current.map(|current| index.cmp(&current)) {
            Some(Ordering::Less) => theme.span(Role::Good, format!("{name} ✓")),
            Some(Ordering::Equal) => theme.span(Role::Key, format!("›{name}{detail}")),
            _ => theme.span(Role::Text, name),
        }
    };
    let target = (!method.is_for_cnf()).then(|| format!(" {} ·", method.target().name));
    let label = theme.line(Role::Strong, format!("{} {label} ", target.unwrap_or_default()));
    let [left, right] = columns(area, usize::from(area.width).saturating_sub(label.width()));
    let bar = |separator: &str, skipped: usize| {
        let stages = method.stages().iter().enumerate().skip(skipped).map(stage);
        let joined = Itertools::intersperse(stages, theme.span(Role::Border, separator));
        [" ".into()].into_iter().chain(joined).collect::<Line>()
    };
    // Where room is short, the dashes go first, and then the stages that are done.
    let fits = |&(separator, skipped): &_| bar(separator, skipped).width() <= left.width.into();
    let (separator, skipped) =
        [(" ─ ", 0), (" ", 0)].into_iter().find(fits).unwrap_or((" ", current.unwrap_or(0)));
    let line = bar(separator, skipped);
    let mut rest = left;
    for (index, (gap, name)) in (skipped..).zip(line.iter().tuples()) {
        let own;
        [own, rest] = columns(columns(rest, gap.width())[1], name.width());
        canvas.on_click(own, Command::pick(keys::STAGE, index));
    }
    canvas.line(left, line);
    canvas.line(right, label);
}
