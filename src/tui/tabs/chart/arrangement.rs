//! Where the chart goes on the screen, and how it spells its variables.
//!
//! The chart has the other panes beside it or below it, and names in full or abbreviated. Of all
//! those it takes the one that hides least, and the earlier where they hide the same.

use itertools::Itertools;
use ratatui::layout::{Rect, Size};

use super::{Walk, splits};
use crate::present::Table;
use crate::present::abbreviations::Abbreviations;
use crate::present::chart::table;
use crate::present::layout::Layout;
use crate::present::table::Cell;
use crate::tui::theme::Theme;
use crate::tui::widgets::table::{Grid, MOST_NAMES, Needs, sample};
use crate::tui::widgets::{columns, rows};

/// Below this width, nothing goes beside the chart.
const SIDE_BY_SIDE_WIDTH: u16 = 60;
/// A strip below the chart has room for the rules if it is this wide or this tall.
const ROOMY_STRIP: Size = Size::new(110, 10);
/// The height of a strip that still has a set and a few splits.
const LEAST_STRIP: u16 = 6;
/// Up to this many variables, all get abbreviations, which are then the same for every word.
const FEW_VARIABLES: usize = 300;
/// Of more, only those in the chart do, and at most this many.
const MOST_ABBREVIATED: usize = 1_000;

/// Where the panes about the cell are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Details {
    Beside,
    Below,
    /// Each has the whole screen in turn.
    Elsewhere,
}

/// What an arrangement is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Screen {
    pub(super) size: Size,
    pub(super) layout: Layout,
    /// Whether one pane has all the room.
    pub(super) is_zoomed: bool,
}

pub(super) struct Arrangement {
    pub(super) screen: Screen,
    details: Details,
    /// The width that a row of splits needs for the two variables of any rule.
    pub(super) split_width: u16,
    pub(super) grid: Grid,
}

pub(super) struct Panes {
    pub(super) chart: Rect,
    pub(super) cell: Rect,
    /// With none, they go in the room that the cell's pane leaves below itself.
    pub(super) rules: Option<Rect>,
}

impl Screen {
    /// Where the details could go, each with the size that this leaves for the chart.
    fn choices(self, split_width: u16) -> Vec<(Details, Size)> {
        let Size { width, height } = self.size;
        let for_details = (width / 3).clamp(35, 52).max(split_width.saturating_add(4));
        let beside = Size::new(width.saturating_sub(for_details).max(width / 3), height);
        let above = |strip: u16| (Details::Below, Size::new(width, height - strip.min(height / 2)));
        let below = [above(ROOMY_STRIP.height), above(LEAST_STRIP.max(height / 5))];
        match width {
            _ if self.is_zoomed => vec![(Details::Elsewhere, self.size)],
            SIDE_BY_SIDE_WIDTH.. => [(Details::Beside, beside)].into_iter().chain(below).collect(),
            _ if height < 2 * LEAST_STRIP => vec![above(0)],
            _ => below.into(),
        }
    }
}

impl Arrangement {
    /// The boxes are sized for the full chart, so that they stay put as it fills.
    pub(super) fn new(walk: &Walk, screen: Screen, theme: Theme) -> Self {
        let symbols = walk.chart.grammar().symbols();
        let full = table(&walk.chart, screen.layout, |span| Cell::Set(symbols, walk.set(span)));
        let in_full = Needs::of(&full, theme, Abbreviations::default());
        let short = Some(abbreviations(walk, &full)).filter(|short| !short.is_empty());
        let abbreviated = short.map(|short| Needs::of(&full, theme, short));
        let fits = [&in_full].into_iter().chain(&abbreviated).flat_map(|needs| {
            let split_width = splits::least_width(needs.widest_name());
            let choices = screen.choices(split_width).into_iter();
            choices.map(move |(details, pane)| (details, split_width, needs.fit(pane)))
        });
        let (details, split_width, fit) = fits
            .min_by_key(|(_, _, fit)| fit.loss)
            .unwrap_or_else(|| (Details::Elsewhere, 0, in_full.fit(screen.size)));
        Self { screen, details, split_width, grid: Grid::new(fit) }
    }

    /// In a small strip below the chart, only practice can't do without the rules.
    pub(super) fn panes(&self, area: Rect, is_practice: bool) -> Panes {
        let size = self.grid.fit.size;
        match self.details {
            Details::Elsewhere => Panes { chart: area, cell: area, rules: Some(area) },
            Details::Beside => {
                let spare = area.width.saturating_sub(self.split_width.saturating_add(4));
                let [chart, cell] = columns(area, size.width.max(spare.min(area.width / 2)).into());
                Panes { chart, cell, rules: None }
            }
            Details::Below => {
                let [chart, strip] = rows(area, size.height.into());
                let has_room =
                    strip.width >= ROOMY_STRIP.width || strip.height >= ROOMY_STRIP.height;
                let shares = strip.width >= SIDE_BY_SIDE_WIDTH && (has_room || is_practice);
                let for_rules = if shares { strip.width / 3 } else { 0 };
                let [cell, rules] = columns(strip, (strip.width - for_rules).into());
                Panes { chart, cell, rules: Some(rules) }
            }
        }
    }
}

fn abbreviations(walk: &Walk, full: &Table) -> Abbreviations {
    let grammar = walk.chart.grammar();
    let symbols = grammar.symbols();
    if symbols.variable_count() <= FEW_VARIABLES {
        return Abbreviations::new(symbols, grammar.variables());
    }
    let sets = sample(full).filter_map(|(_, cell)| match cell {
        Cell::Set(_, set) => Some(set),
        _ => None,
    });
    let sets = sets.chain([walk.set(walk.chart.whole())]).collect_vec();
    let variables = sets.iter().flat_map(|set| set.iter().copied().take(MOST_NAMES)).unique();
    Abbreviations::new(symbols, variables.take(MOST_ABBREVIATED))
}
