//! One split of a cell on one line: the cut, the sets of its halves, and the rules that apply.

use itertools::Itertools;
use ratatui::text::Line;

use super::{Arrangement, Walk};
use crate::grammar::{RuleIndex, Variable};
use crate::parse::cyk::{Chart, Span};
use crate::present::abbreviations::Abbreviations;
use crate::text::count;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::table::Names;

/// From this width on, a row has room for spaces and for its rules.
const WIDE: usize = 44;
/// The mark of the selection, the gap after the cut, two pairs of braces, `×` and the tick.
const SIGNS: usize = 11;
const SHORT_CUT: usize = "1-2|3-8".len();
/// The most columns for one set.
const WIDEST_SET: usize = 24;
/// The most rules that a row names.
const NAMED_RULES: usize = 8;

/// The width of a row with a short cut, and two names this wide with their counts.
pub(super) fn least_width(name: usize) -> u16 {
    u16::try_from(SIGNS + SHORT_CUT + 2 * (name + "+2".len())).unwrap_or(u16::MAX)
}

/// `› ab|c  {A,S}×{B} ✓`. The two variables of the first rule that applies come first in their sets.
pub(super) fn row(
    walk: &Walk,
    theme: Theme,
    arrangement: &Arrangement,
    at: usize,
    width: usize,
) -> Line<'static> {
    let abbreviations = &arrangement.grid.fit.abbreviations;
    let least_width = usize::from(arrangement.split_width);
    let chart = &walk.chart;
    let grammar = chart.grammar();
    let halves = walk.cell.span.halves(at);
    let cut = cut(chart, theme, halves, width, width.saturating_sub(least_width));
    let rules = walk.cell.split(at).rules;
    let used = |half: usize| grammar[*rules.first()?].body[half].variable();
    let sets = [0, 1].map(|half| walk.set_led_by(halves[half], used(half)));

    let room = width.saturating_sub(theme.width(&cut) + SIGNS);
    let names = |abbreviations, set: &[Variable], most| {
        Names::new(theme, grammar.symbols(), abbreviations, set, most)
    };
    let least =
        |abbreviations| sets.each_ref().map(|set| names(abbreviations, set, 1).least_width());
    let none = Abbreviations::default();
    let spelling = if least(&none).iter().sum::<usize>() <= room { &none } else { abbreviations };
    // Each set gets the room for its first name, and they share what is left. Where a rule applies
    // they get that even if the row has none, since those two names are the point of it.
    let least = least(spelling);
    let spare = room.checked_sub(least.iter().sum());
    let set = |half: usize| {
        let width = match spare {
            Some(spare) => (least[half] + spare / 2).min(WIDEST_SET).max(least[half]),
            None if rules.is_empty() => room / 2,
            None => least[half],
        };
        names(spelling, &sets[half], width.max(1)).in_braces(theme, width)
    };

    let (mark, role) =
        if walk.cell.at == Some(at) { ("›", Role::Source) } else { (" ", Role::Text) };
    let mut line = theme.line(role, format!("{mark} {cut}  {}×{}", set(0), set(1)));
    if !rules.is_empty() {
        let room = if width < WIDE { 0 } else { width.saturating_sub(line.width()) };
        line.push_span(theme.span(Role::Good, outcome(chart, theme, &rules, room)));
    }
    line
}

/// A short piece is spelled out, and a long one is given by its positions. `spare` is the room that
/// the row has beyond its least width.
fn cut(chart: &Chart, theme: Theme, halves: [Span; 2], width: usize, spare: usize) -> String {
    let whole = Span { from: halves[0].from, to: halves[1].to };
    let symbols = chart.grammar().symbols();
    let spelled = |half: Span| symbols.show_word(&chart.word()[half.from..half.to]);
    let positions = |half: Span| format!("{}-{}", half.from + 1, half.to);
    let bar = if width < WIDE || spare < SHORT_CUT { "|" } else { " | " };
    let room = (width / 3).min(SHORT_CUT + spare - 1);
    if whole.len() <= 20 && theme.width(&spelled(whole)) <= room {
        return halves.map(spelled).join(bar);
    }
    // The widest cut of this cell sets the width, so that the sets line up.
    let last = Span { from: whole.to - 1, ..whole };
    let widest = positions(whole).len() + bar.len() + positions(last).len();
    format!("{:widest$}", halves.map(positions).join(bar))
}

/// The rules by name, or else their number, or else only a tick.
fn outcome(chart: &Chart, theme: Theme, rules: &[RuleIndex], room: usize) -> String {
    let grammar = chart.grammar();
    let named = (rules.len() <= NAMED_RULES).then(|| {
        let rules =
            rules.iter().map(|&rule| grammar.symbols().show_rule(&grammar[rule])).join(", ");
        format!(" ✓ {rules}")
    });
    let counted = format!(" ✓ {}", count(rules.len(), "rule"));
    let fitting = named.into_iter().chain([counted]).find(|text| theme.width(text) <= room);
    fitting.unwrap_or_else(|| " ✓".to_owned())
}
