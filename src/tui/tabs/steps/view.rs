//! Drawing the Steps tab: the grammar before and after a step, over its explanation.

use ratatui::layout::Rect;

use super::explanation::Explanation;
use super::methods::Methods;
use super::sides::{Marked, Side};
use super::{Diff, StepsTab, keys, stage_bar};
use crate::convert::{Conversion, Stage};
use crate::text::{agree, count, number};
use crate::tui::job::Missing;
use crate::tui::keys::Command;
use crate::tui::study::Study;
use crate::tui::theme::{Role, Theme};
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
    draw_progress(canvas, bar, conversion, position);

    let explanation =
        Explanation::new(canvas.theme, &converted, current, Canvas::inside(area).width);
    let upper_height =
        upper_height(canvas.theme, area, conversion, position, tab.diff, &explanation);
    let [upper, lower] = rows(area, upper_height);
    let is_narrow = area.width < SIDE_BY_SIDE_WIDTH;
    let is_unified = is_narrow || tab.diff == Diff::Unified;
    // Even the unified view has a second pane at the two ends, for the plan and for the methods.
    let has_one_pane = is_narrow || (is_unified && position != 0 && position != last);
    let [left, right] = columns(upper, if has_one_pane { 0 } else { usize::from(area.width) / 2 });
    let [main, beside] = if position == 0 && !has_one_pane { [left, right] } else { [right, left] };
    let [main, mut beside, lower] = [main, beside, lower].map(|pane| canvas.place(pane));
    explanation.draw(canvas, lower, current);

    let flaws = tab.flaws.at(&converted, position, &study.workers);
    let marked = |side| Marked { converted: &converted, current, flaws: &flaws, side };
    let after = marked(if is_unified { Side::Both } else { Side::After });
    draw_current(canvas, main, &mut tab.after, &after);
    if beside.is_empty() {
        return Ok(());
    }
    if position == 0 {
        draw_plan(canvas, beside, conversion);
        return Ok(());
    }
    if position == last && conversion.method().is_for_cnf() {
        // The methods take the whole side unless a useful part of the rules fits above them.
        let room = usize::from(beside.height).saturating_sub(Methods::HEIGHT);
        let [above, below] = rows(beside, if is_unified || room < 4 { 0 } else { room });
        tab.methods.draw(canvas, below, conversion, &study.workers);
        beside = above;
    }
    canvas.pane(beside, "Before");
    canvas.on_wheel(beside, [keys::BEFORE_UP, keys::BEFORE_DOWN]);
    let target = current.subject.map(|id| Target::Shown(conversion.place(id)));
    tab.before.draw(canvas, beside, &marked(Side::Before), target);
    Ok(())
}

/// The stages, with how far the position is into its stage and into the whole conversion.
fn draw_progress(canvas: &mut Canvas, bar: Rect, conversion: &Conversion, position: usize) {
    let stage = position.checked_sub(1).map(|index| conversion.steps()[index].stage_index);
    let within_stage = match stage.map(|stage| conversion.steps_of(stage)) {
        Some(steps) => format!(" {}/{}", number(position - steps.start), number(steps.len())),
        None => String::new(),
    };
    let label = format!("step {} of {}", number(position), number(conversion.steps().len()));
    stage_bar::draw(canvas, bar, conversion.method(), stage, &within_stage, &label);
}

/// How many rows the grammars get. The explanation has the rest.
fn upper_height(
    theme: Theme,
    area: Rect,
    conversion: &Conversion,
    position: usize,
    diff: Diff,
    explanation: &Explanation,
) -> usize {
    let height = usize::from(area.height);
    let usual_below = (height * 2 / 5).max(4);
    let needed_below = explanation.len() + 2;
    // Sized for the result, so that the border between the panes stays put from step to step.
    let heads = conversion.result().by_head().take(height).count();
    let for_rules = (heads + 3).max(height / 3).max(9);

    // The last step is about the result, which may take what a short explanation leaves.
    let is_last = position == conversion.steps().len();
    let most_at_the_end = height.saturating_sub(needed_below.min(usual_below));
    if is_last && conversion.method().is_for_cnf() {
        most_at_the_end.min(for_rules + Methods::HEIGHT)
    } else if diff == Diff::Unified {
        // Changed rules take rows of their own in the unified view.
        height.saturating_sub(needed_below.clamp(usual_below, (height / 2).max(usual_below)))
    } else if is_last {
        let half = Rect { width: area.width / 2, ..area };
        most_at_the_end.min(for_rules.max(RulesPane::height_for(conversion.result(), theme, half)))
    } else {
        for_rules.min(height.saturating_sub(usual_below))
    }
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
    if canvas.fits_corner(pane, title, &tally) {
        canvas.corner(pane, title, tally);
        canvas.footer_hints(pane, &[Command::Up, keys::HISTORY]);
    } else {
        canvas.footer(pane, tally);
    }
    let target = marked.current.selected.map(|id| Target::Selected(conversion.place(id)));
    rules.draw(canvas, pane, marked, target);
}

/// The stages to come, each with its goal.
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
