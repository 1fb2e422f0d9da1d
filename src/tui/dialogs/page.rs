//! Paragraphs to read, each with a term that hangs to its left if it has one.

use ratatui::text::Line;

use crate::tui::theme::{Role, Theme};

pub(super) fn lines<'a>(
    theme: Theme,
    entries: &'a [(String, String)],
    width: u16,
) -> Vec<Line<'static>> {
    let most = (usize::from(width) / 2).min(22);
    let column = entries
        .iter()
        .map(|(term, _)| theme.width(term))
        .filter(|&term| term <= most)
        .max()
        .unwrap_or(0);
    let hang = |term: &str, text| {
        theme.hang(theme.fit(theme.line(Role::Key, term), column + 2), Role::Text, text, width)
    };
    let entry = |(term, text): &'a (String, String)| match (term.is_empty(), text.is_empty()) {
        (true, _) => theme.wrap(Role::Text, text, width),
        (false, true) => vec![theme.line(Role::Strong, term)],
        (false, false) if theme.width(term) > column => {
            [theme.line(Role::Key, term)].into_iter().chain(hang("", text)).collect()
        }
        (false, false) => hang(term, text),
    };
    entries.iter().flat_map(entry).collect()
}
