//! A set of variables in a box that may be too small for it.

use itertools::Itertools;

use crate::grammar::{Symbols, Variable};
use crate::tui::theme::{Role, Theme};

/// `A,B,C`, or `A,B,+3` where that is too wide.
pub(in crate::tui) fn set_text(
    theme: Theme,
    symbols: &Symbols,
    set: &[Variable],
    width: usize,
) -> String {
    let names =
        set.iter().take(width).map(|&variable| symbols.show(variable).into_owned()).collect_vec();
    let text = |shown: usize| {
        let rest = (shown < set.len()).then(|| format!("+{}", set.len() - shown));
        names[..shown].iter().cloned().chain(rest).join(",")
    };
    let fitting = (1..=names.len()).rev().map(text).find(|text| theme.width(text) <= width);
    fitting.unwrap_or_else(|| {
        // Not even one name fits, so show its beginning.
        let rest = if set.len() > 1 { format!("+{}", set.len() - 1) } else { String::new() };
        match (names.first(), width.saturating_sub(rest.len())) {
            (Some(name), room @ 2..) => {
                theme.clip(theme.line(Role::Text, name), room).to_string() + &rest
            }
            _ => format!("+{}", set.len()),
        }
    })
}

/// A set on up to `height` lines. Only the last line is cut short.
pub(super) fn set_lines(
    theme: Theme,
    symbols: &Symbols,
    mut set: &[Variable],
    width: usize,
    height: usize,
) -> Vec<String> {
    let mut lines = Vec::new();
    while !set.is_empty() {
        let mut used = 0;
        let fits = |&&variable: &&Variable| {
            used += theme.width(&symbols.show(variable)) + 1;
            used <= width + 1
        };
        let taken = if lines.len() + 1 < height {
            set.iter().take_while(fits).count().max(1)
        } else {
            set.len()
        };
        lines.push(set_text(theme, symbols, &set[..taken], width));
        set = &set[taken..];
    }
    lines
}
