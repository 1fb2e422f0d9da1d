//! Text that can be edited. This is the only module that knows tui-textarea.

use std::ops::Range;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use tui_textarea::{CursorMove, CursorRenderMode, TextArea};

use super::Canvas;
use crate::text::Charset;
use crate::tui::keys::Command;
use crate::tui::theme::{Role, Theme};

const UNDO_DEPTH: usize = 10_000;

const TEXT: &str = "text";
const LINE_UP: Command = Command::Own("line up");
const LINE_DOWN: Command = Command::Own("line down");

/// Input that is text and not a command.
#[derive(Clone, Debug)]
pub(in crate::tui) enum Typing {
    Key(KeyEvent),
    Paste(String),
}

pub(in crate::tui) struct TextBox {
    area: TextArea<'static>,
    one_line: bool,
    /// Where in the box the cursor was drawn last.
    drawn_cursor: Position,
}

impl TextBox {
    /// Any number of lines, with the cursor at the end.
    pub(in crate::tui) fn new(text: &str) -> Self {
        let mut area = TextArea::new(text.split('\n').map(str::to_owned).collect());
        area.set_max_histories(UNDO_DEPTH);
        area.set_undo_coalescing(true);
        area.set_cursor_line_style(Style::new());
        area.set_line_number_style(Style::new());
        // The terminal's own cursor shows in every palette, and screen readers follow it.
        area.set_cursor_render_mode(CursorRenderMode::Hidden);
        area.move_cursor(CursorMove::Bottom);
        area.move_cursor(CursorMove::End);
        Self { area, one_line: false, drawn_cursor: Position::ORIGIN }
    }

    /// One line, all selected, so that typing replaces it and an arrow key keeps it.
    pub(in crate::tui) fn field(text: &str) -> Self {
        let mut field = Self { one_line: true, ..Self::new(&text.replace('\n', " ")) };
        field.area.remove_line_number();
        field.area.select_all();
        field
    }

    /// One line, to go on typing at its end.
    pub(in crate::tui) fn line(text: &str) -> Self {
        let mut line = Self::field(text);
        line.area.cancel_selection();
        line
    }

    /// How to type the signs that a keyboard lacks.
    pub(in crate::tui) fn tip(theme: Theme) -> Line<'static> {
        match theme.charset {
            Charset::Unicode => theme.line(Role::Muted, "type -> for →, eps for ε"),
            Charset::Ascii => theme.line(Role::Muted, "eps is the empty word"),
        }
    }

    pub(in crate::tui) fn text(&self) -> String {
        self.area.lines().join("\n")
    }

    /// Says whether the text changed.
    pub(in crate::tui) fn typed(&mut self, typing: Typing) -> bool {
        match typing {
            // Terminals send a bare CR for a line end.
            Typing::Paste(text) => {
                let text = text.replace("\r\n", "\n").replace('\r', "\n");
                self.area.insert_str(if self.one_line {
                    text.trim().replace('\n', " ")
                } else {
                    text
                })
            }
            Typing::Key(key) if key.code == KeyCode::Tab && self.one_line => false,
            Typing::Key(key)
                if self.one_line
                    && (key.code, key.modifiers) == (KeyCode::Char('u'), KeyModifiers::CONTROL) =>
            {
                self.area.clear()
            }
            Typing::Key(key) => self.area.input(key),
        }
    }

    /// Replaces all the text, in a way that can be undone. Says whether it changed.
    pub(in crate::tui) fn replace(&mut self, text: &str) -> bool {
        self.area.clear() | self.area.insert_str(text)
    }

    /// Undoes or redoes, and says whether the text changed.
    pub(in crate::tui) fn handle(&mut self, command: Command) -> bool {
        match command {
            Command::Undo => self.area.undo(),
            Command::Redo => self.area.redo(),
            _ => {
                self.point(command);
                false
            }
        }
    }

    /// Moves the cursor as the mouse asks.
    fn point(&mut self, command: Command) {
        let movement = match command {
            LINE_UP => CursorMove::Up,
            LINE_DOWN => CursorMove::Down,
            // Only the text area knows how far it has scrolled, so count from its cursor.
            Command::Pick { list: TEXT, row, column } => {
                let (line, character) = self.area.cursor();
                let shift = |own: usize, clicked: usize, drawn: u16| {
                    u16::try_from((own + clicked).saturating_sub(drawn.into())).unwrap_or(u16::MAX)
                };
                let Position { x, y } = self.drawn_cursor;
                CursorMove::Jump(shift(line, row, y), shift(character, column, x))
            }
            _ => return,
        };
        self.area.cancel_selection();
        self.area.move_cursor(movement);
    }

    /// Puts the cursor at a byte of [`Self::text`].
    pub(in crate::tui) fn go_to(&mut self, offset: usize) {
        let (row, byte) = self.locate(offset);
        let column = self.area.lines()[row].char_indices().take_while(|&(at, _)| at < byte).count();
        let short = |index: usize| u16::try_from(index).unwrap_or(u16::MAX);
        self.area.move_cursor(CursorMove::Jump(short(row), short(column)));
    }

    /// The line of a byte of the text, and the byte in that line, at the start of a character.
    fn locate(&self, mut offset: usize) -> (usize, usize) {
        let lines = self.area.lines();
        let mut row = 0;
        while row + 1 < lines.len() && offset > lines[row].len() {
            offset -= lines[row].len() + 1;
            row += 1;
        }
        (row, lines[row].floor_char_boundary(offset))
    }

    /// Draws it with the cursor, marking `mistakes`, which are bytes of [`Self::text`].
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        mistakes: &[Range<usize>],
    ) {
        let theme = canvas.theme;
        self.area.set_selection_style(theme.style(Role::Selected));
        self.area.clear_custom_highlight();
        for mistake in mistakes {
            let ((row, mut from), (last_row, to)) =
                (self.locate(mistake.start), self.locate(mistake.end));
            let line = &self.area.lines()[row];
            let mut to = if last_row == row { to } else { line.len() };
            // Something that is missing is marked on the character beside the gap.
            if from >= to {
                to = line.ceil_char_boundary(from + 1);
                from = line.floor_char_boundary(to.saturating_sub(1));
            }
            self.area.custom_highlight(((row, from), (row, to)), theme.style(Role::Mistake), 5);
        }
        if !area.is_empty() {
            self.area.render(area, canvas.buffer);
            canvas.cursor = self.area.rendered_cursor_position();
        }
        if let Some(cursor) = canvas.cursor.filter(|&at| !self.one_line && area.contains(at)) {
            self.drawn_cursor = Position::new(cursor.x - area.x, cursor.y - area.y);
            canvas.on_click_within(area, TEXT);
            canvas.on_wheel(area, [LINE_UP, LINE_DOWN]);
        }
    }
}
