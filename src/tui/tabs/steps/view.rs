//! Drawing the Steps tab: the stages, the grammar before and after.

use std::cmp::Ordering;

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::explanation::Explanation;
use super::methods::Methods;
use super::sides::{Marked, Side};
use super::{Diff, StepsTab, keys};
use crate::convert::{Conversion, Method, Stage};
use crate::text::{agree, count, number};
use crate::tui::job::Missing;
use crate::tui::keys::Command;
use crate::tui::study::Study;
use crate::tui::theme::Role;
use crate::tui::widgets::rules::{RulesPane, Target};
use crate::tui::widgets::{Canvas, columns, rows};

/// Below this width there is only room for the unified view.
const SIDE_BY_SIDE_WIDTH: u16 = 60;

pub(super) fn draw(
    tab: &mut StepsTab,
    canvas: &mut Canvas,
    area: Rect,
    study: &mut Study,
) -> Result<(), Missing> {
    let converted = study.stepped()?;
    let conversion = &converted.conversion;
    let position = tab.current(conversion).position;
    let last = conversion.steps().len();
    let Some(current) = &mut tab.current else { return Ok(()) };
    let [bar, area] = rows(area, 1);
    let stage = position.checked_sub(1).map(|index| conversion.steps()[index].stage_index);
    let within = stage
        .map(|stage| conversion.steps_of(stage))
        .map(|steps| format!(" {}/{}", number(position - steps.start), number(steps.len())));
    let label = format!("step {} of {}", number(position), number(last));
    draw_stages(canvas, bar, conversion.method(), stage, &within.unwrap_or_default(), &label);

    let explanation =
        Explanation::new(canvas.theme, &converted, current, Canvas::inside(area).width);
    let height = usize::from(area.height);
    let lower_least = (height * 2 / 5).max(4);
    let for_rules = (conversion.result().by_head().take(height).count() + 3).max(height / 3).max(9);
    let wanted_below = explanation.len() + 2;
    let compares_methods = position == last && conversion.method().is_for_cnf();
    let upper_height = if compares_methods {
        height.saturating_sub(wanted_below.min(lower_least)).min(for_rules + Methods::height())
    } else if tab.diff == Diff::Unified {
        // Changed rules take rows of their own in the unified view.
        height.saturating_sub(wanted_below.clamp(lower_least, (height / 2).max(lower_least)))
    } else {
        for_rules.min(height.saturating_sub(lower_least))
    };
    let [upper, lower] = rows(area, upper_height);
    explanation.draw(canvas, lower, current);

    let flaws = tab.flaws.at(&converted, position, &study.workers);
    let narrow = area.width < SIDE_BY_SIDE_WIDTH;
    let unified = narrow || tab.diff == Diff::Unified;
    let split = !narrow && (!unified || position == 0 || position == last);
    let [mut left, mut right] = columns(upper, if split { usize::from(area.width) / 2 } else { 0 });
    if position == 0 && split {
        std::mem::swap(&mut left, &mut right);
        draw_plan(canvas, left, conversion);
    } else if split {
        if compares_methods {
            let table;
            let room = upper_height.saturating_sub(Methods::height());
            [left, table] = rows(left, if unified || room < 4 { 0 } else { room });
            tab.methods.draw(canvas, table, conversion, &study.workers);
        }
        canvas.pane(left, "Before");
        let marked = Marked { converted: &converted, current, flaws: &flaws, side: Side::Before };
        let target = current.subject.map(|id| Target::Shown(conversion.place(id)));
        tab.before.draw(canvas, left, &marked, target);
    }
    let side = if unified { Side::Both } else { Side::After };
    draw_current(
        canvas,
        right,
        &mut tab.after,
        &Marked { converted: &converted, current, flaws: &flaws, side },
    );
    Ok(())
}

/// `START ✓ ─ DEL 2/2 ─ UNIT`, with the name of a rewrite and `label` at the right.
pub(super) fn draw_stages(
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
    let bar = |joint: &str, skipped: usize| {
        let stages = method.stages().iter().enumerate().skip(skipped).map(stage);
        let joined = Itertools::intersperse(stages, theme.span(Role::Border, joint));
        [" ".into()].into_iter().chain(joined).collect::<Line>()
    };
    let shortest = bar(" ", current.unwrap_or(0));
    let fitting =
        [bar(" ─ ", 0), bar(" ", 0)].into_iter().find(|bar| bar.width() <= left.width.into());
    canvas.line(left, fitting.unwrap_or(shortest));
    canvas.line(right, label);
}

/// The grammar after the step, with the selection and the count of rules that break the target.
fn draw_current(canvas: &mut Canvas, pane: Rect, rules: &mut RulesPane, marked: &Marked) {
    let conversion = &marked.converted.conversion;
    let position = marked.current.position;
    let title = match (position, marked.side) {
        (0, _) => "Your grammar",
        _ if position == conversion.steps().len() => "Result",
        (_, Side::Both) => "Before and after",
        _ => "After",
    };
    canvas.pane(pane, title);
    let form = conversion.target().short_name;
    let tally = match marked.flaws.count() {
        None => canvas.theme.line(Role::Muted, "checking…"),
        Some(0) => canvas.theme.line(Role::Good, format!("✓ no rule breaks {form}")),
        Some(n) => canvas.theme.line(
            Role::Flawed,
            format!("{} {} {form}", count(n, "rule"), agree(n, "breaks", "break")),
        ),
    };
    canvas.working |= marked.flaws.count().is_none();
    canvas.footer_hints(pane, &[Command::Up, keys::HISTORY]);
    if canvas.theme.width(title) + tally.width() + 6 <= pane.width.into() {
        canvas.corner(pane, title, tally);
    } else {
        canvas.footer(pane, tally);
    }
    let target = marked.current.selected.map(|id| Target::Selected(conversion.place(id)));
    rules.draw(canvas, pane, marked, target);
}

fn draw_plan(canvas: &mut Canvas, pane: Rect, conversion: &Conversion) {
    let theme = canvas.theme;
    let method = conversion.method();
    let title = if method.is_for_cnf() {
        format!("Method: {}", method.name())
    } else {
        "Stages".to_owned()
    };
    let inside = canvas.pane(pane, &title);
    let name_width = method.stages().iter().map(|stage| stage.name().len()).max().unwrap_or(0);
    let stage = |stage: &&dyn Stage| {
        let name =
            theme.line(Role::Strong, format!("{:name_width$} ", stage.name().to_uppercase()));
        theme.hang(name, Role::Text, stage.goal(), inside.width)
    };
    canvas.lines(inside, method.stages().iter().flat_map(stage));
    if method.is_for_cnf() {
        canvas.footer(pane, theme.line(Role::Text, method.source()));
    }
}
