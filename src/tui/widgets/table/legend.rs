//! What the abbreviations in a grid stand for.

use itertools::Itertools;
use ratatui::text::Line;

use crate::grammar::{Symbols, Variable};
use crate::present::abbreviations::Abbreviations;
use crate::tui::theme::{Role, Theme};

const GAP: &str = "  ";

/// An abbreviation, and the name that it stands for.
pub(super) type Entry = (String, String);

pub(super) fn entry(
    symbols: &Symbols,
    abbreviations: &Abbreviations,
    variable: Variable,
) -> Option<Entry> {
    Some((abbreviations.get(variable)?.to_owned(), symbols.show(variable).into_owned()))
}

/// `N = Noun  NP = NounPhrase` on up to `height` lines, and whether that is all the entries.
pub(super) fn lines(
    theme: Theme,
    entries: &[Entry],
    width: usize,
    height: usize,
) -> (Vec<Line<'static>>, bool) {
    // They come most needed first. If they all fit, the order of the alphabet is more use.
    let sorted = flow(theme, entries.iter().sorted(), width, height);
    if sorted.1 {
        return sorted;
    }
    let (mut lines, is_whole) = flow(theme, entries.iter(), width.saturating_sub(2), height);
    if let Some(last) = lines.last_mut().filter(|_| !is_whole) {
        last.push_span(theme.span(Role::Muted, " …"));
    }
    (lines, is_whole)
}

fn flow<'a>(
    theme: Theme,
    entries: impl Iterator<Item = &'a Entry>,
    width: usize,
    height: usize,
) -> (Vec<Line<'static>>, bool) {
    let mut lines = Vec::<Line>::new();
    for (short, name) in entries {
        let spans = [theme.span(Role::Strong, short), theme.span(Role::Text, format!(" = {name}"))];
        let entry = Line::from_iter(spans);
        let is_full = lines.len() == height;
        match lines.last_mut() {
            Some(line) if line.width() + GAP.len() + entry.width() <= width => {
                line.extend([GAP.into()].into_iter().chain(entry))
            }
            _ if is_full => return (lines, false),
            _ => lines.push(entry),
        }
    }
    (lines, true)
}
