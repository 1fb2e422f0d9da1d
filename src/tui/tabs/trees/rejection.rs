//! Why a word fails: how far it can be read, and a nearest word with the edits marked.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::grammar::{Grammar, Letter};
use crate::parse::{Edit, Rejection};
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{Canvas, Scroll};

/// The width of the labels before the rows.
const LABEL: usize = 14;

/// One place in some rows of letters that line up.
type Column<const ROWS: usize> = [(Role, String); ROWS];

pub(super) fn draw(
    canvas: &mut Canvas,
    pane: Rect,
    why: &Rejection,
    grammar: &Grammar,
    word: &[Letter],
    scroll: &mut Scroll,
) {
    let theme = canvas.theme;
    let symbols = grammar.symbols();
    let width = canvas.pane(pane, "Why the word is rejected").width;
    let name = |letter: Option<Letter>| {
        letter.map_or(String::new(), |letter| letter.name(symbols).to_owned())
    };
    let mut lines = Vec::new();
    for sentence in why.explain(symbols, word) {
        lines.extend(theme.wrap(Role::Text, &sentence, width));
        lines.push(Line::default());
    }

    let read = |at: usize| {
        let (role, mark) = match at.cmp(&why.prefix_length) {
            std::cmp::Ordering::Less => (Role::Good, "✓"),
            std::cmp::Ordering::Equal => (Role::Bad, "✗"),
            std::cmp::Ordering::Greater => (Role::Text, ""),
        };
        [
            (role, if at < word.len() { name(word.get(at).cloned()) } else { "(end)".to_owned() }),
            (role, mark.to_owned()),
        ]
    };
    let places = word.len().max(why.prefix_length + 1);
    lines.extend(aligned(theme, ["Reading", ""], places, why.prefix_length, width, read));

    if let Ok(nearest) = &why.nearest {
        let edit = |at: usize| {
            let edit = &nearest.edits[at];
            let (before, after, mark) = match edit {
                Edit::Keep(_) => (Role::Terminal, Role::Terminal, ""),
                Edit::Insert(_) => (Role::Text, Role::Added, "+"),
                Edit::Delete(_) => (Role::Bad, Role::Bad, "-"),
                Edit::Replace(..) => (Role::Bad, Role::Added, "~"),
            };
            [(before, name(edit.before())), (after, name(edit.after())), (after, mark.to_owned())]
        };
        let first =
            nearest.edits.iter().position(|edit| !matches!(edit, Edit::Keep(_))).unwrap_or(0);
        let labels = match symbols.has_stand_ins() {
            true => ["Your form", "Nearest form", ""],
            false => ["Your word", "Nearest word", ""],
        };
        lines.push(Line::default());
        lines.extend(aligned(theme, labels, nearest.edits.len(), first, width, edit));
        canvas.footer(pane, theme.line(Role::Muted, "+ inserted   - deleted   ~ replaced"));
    }
    scroll.draw_lines(canvas, pane, &lines);
}

/// Labelled rows of `places` columns. If they are too many, those around `focus` are shown.
fn aligned<const ROWS: usize>(
    theme: Theme,
    labels: [&str; ROWS],
    places: usize,
    focus: usize,
    width: u16,
    column: impl Fn(usize) -> Column<ROWS>,
) -> [Line<'static>; ROWS] {
    let width_of = |at| column(at).iter().map(|(_, text)| theme.width(text)).max().unwrap_or(0) + 1;
    let room = usize::from(width).saturating_sub(LABEL + 2);
    // What follows the focus gets up to half of the room, and what precedes it the rest.
    let mut used = (focus..places).take(room).map(width_of).sum::<usize>().min(room / 2);
    let fits = |&at: &usize| {
        used += width_of(at);
        used <= room
    };
    let first = (0..focus).rev().take_while(fits).last().unwrap_or(focus);
    std::array::from_fn(|row| {
        let skipped = if first > 0 && !labels[row].is_empty() { "…" } else { "" };
        let mut line = theme.fit(
            theme.line(Role::Strong, format!("{:1$}{skipped}", labels[row], LABEL - 1)),
            LABEL + 1,
        );
        for at in (first..places).take(room) {
            let (role, text) = &column(at)[row];
            line.extend(theme.fit(theme.line(*role, text), width_of(at)));
        }
        line
    })
}
