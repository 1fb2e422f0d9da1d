//! Frames as bytes that any terminal understands.
//!
//! ratatui's own backend sends even a named colour in the 256-colour form, `38;5;1`, which a
//! terminal with only 16 reads as "blink, bold".

use std::io::{self, Write};

use crossterm::terminal::{self, Clear};
use crossterm::{cursor, queue};
use ratatui::backend::{Backend, ClearType, WindowSize};
use ratatui::buffer::Cell;
use ratatui::layout::{Position, Size};
use ratatui::style::{Color, Modifier};

/// For a terminal that does not know its size and says 0×0, as on a serial line.
const USUAL_SIZE: Size = Size::new(80, 24);
/// No more rows or columns than this are used, whatever the terminal claims.
const LONGEST_SIDE: u16 = 1000;

const MODIFIERS: [(Modifier, u8); 5] = [
    (Modifier::BOLD, 1),
    (Modifier::DIM, 2),
    (Modifier::UNDERLINED, 4),
    (Modifier::REVERSED, 7),
    (Modifier::CROSSED_OUT, 9),
];

#[rustfmt::skip]
const COLOURS: [(Color, u8); 16] = [
    (Color::Black, 30), (Color::Red, 31), (Color::Green, 32), (Color::Yellow, 33),
    (Color::Blue, 34), (Color::Magenta, 35), (Color::Cyan, 36), (Color::Gray, 37),
    (Color::DarkGray, 90), (Color::LightRed, 91), (Color::LightGreen, 92), (Color::LightYellow, 93),
    (Color::LightBlue, 94), (Color::LightMagenta, 95), (Color::LightCyan, 96), (Color::White, 97),
];

/// Collects a frame, and sends it in one write. A frame that changes nothing sends nothing.
pub(super) struct Output<W> {
    terminal: W,
    frame: Vec<u8>,
    cursor_shown: bool,
    /// Where the terminal's cursor is, if that is certain.
    cursor: Option<Position>,
}

impl<W> Output<W> {
    pub(super) fn new(terminal: W) -> Self {
        Self { terminal, frame: Vec::new(), cursor_shown: true, cursor: None }
    }

    fn set_style(&mut self, cell: &Cell) -> io::Result<()> {
        let modifiers = MODIFIERS.iter().filter(|row| cell.modifier.contains(row.0));
        let colour = COLOURS.iter().filter(|row| cell.fg == row.0);
        let mut codes = modifiers.map(|row| row.1).chain(colour.map(|row| row.1));
        write!(self.frame, "\x1b[0")?;
        codes.try_for_each(|code| write!(self.frame, ";{code}"))?;
        write!(self.frame, "m")
    }
}

impl<W: Write> Backend for Output<W> {
    type Error = io::Error;

    fn draw<'a, I: Iterator<Item = (u16, u16, &'a Cell)>>(&mut self, cells: I) -> io::Result<()> {
        let mut style = None;
        for (x, y, cell) in cells {
            self.hide_cursor()?;
            self.set_cursor_position((x, y))?;
            if style.replace((cell.fg, cell.modifier)) != Some((cell.fg, cell.modifier)) {
                self.set_style(cell)?;
            }
            self.frame.extend(cell.symbol().bytes());
            // Terminals disagree on the width of emoji and combined letters. Placing the next cell
            // afresh keeps the rest of the row in line.
            let narrow = cell.symbol().parse().is_ok_and(|c: char| c < '\u{25fd}');
            self.cursor = narrow.then(|| Position::new(x + 1, y));
        }
        style.map_or(Ok(()), |_| write!(self.frame, "\x1b[m"))
    }

    fn hide_cursor(&mut self) -> io::Result<()> {
        match std::mem::replace(&mut self.cursor_shown, false) {
            true => queue!(self.frame, cursor::Hide),
            false => Ok(()),
        }
    }

    fn show_cursor(&mut self) -> io::Result<()> {
        match std::mem::replace(&mut self.cursor_shown, true) {
            true => Ok(()),
            false => queue!(self.frame, cursor::Show),
        }
    }

    /// The terminal is never asked, since not all answer.
    fn get_cursor_position(&mut self) -> io::Result<Position> {
        Ok(self.cursor.unwrap_or_default())
    }

    fn set_cursor_position<P: Into<Position>>(&mut self, position: P) -> io::Result<()> {
        let position = position.into();
        match self.cursor.replace(position) == Some(position) {
            true => Ok(()),
            false => queue!(self.frame, cursor::MoveTo(position.x, position.y)),
        }
    }

    fn clear(&mut self) -> io::Result<()> {
        self.cursor = None;
        queue!(self.frame, Clear(terminal::ClearType::All))
    }

    /// A viewport that fills the screen only ever clears all of it.
    fn clear_region(&mut self, _: ClearType) -> io::Result<()> {
        self.clear()
    }

    fn size(&self) -> io::Result<Size> {
        Ok(match terminal::size()? {
            (0, 0) => USUAL_SIZE,
            (width, height) => Size::new(width.min(LONGEST_SIDE), height.min(LONGEST_SIDE)),
        })
    }

    fn window_size(&mut self) -> io::Result<WindowSize> {
        Ok(WindowSize { columns_rows: self.size()?, pixels: Size::ZERO })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.terminal.write_all(&std::mem::take(&mut self.frame))?;
        self.terminal.flush()
    }
}

#[cfg(test)]
mod tests {
    use ratatui::buffer::Buffer;
    use ratatui::style::Stylize;
    use ratatui::text::Line;

    use super::*;

    fn sent(line: Line) -> String {
        let buffer = Buffer::with_lines([line]);
        let mut output = Output::new(Vec::new());
        output.cursor_shown = false;
        output.draw(Buffer::empty(buffer.area).diff(&buffer).into_iter()).unwrap();
        output.flush().unwrap();
        String::from_utf8(output.terminal).unwrap().replace('\x1b', "^")
    }

    #[test]
    fn a_style_is_sent_once_with_its_colour_by_name() {
        let line = Line::from_iter(["ab".red().bold(), "─".dark_gray(), "c".into()]);
        assert_eq!(sent(line), "^[1;1H^[0;1;31mab^[0;90m─^[0mc^[m");
        assert_eq!(sent("  ".into()), "");
    }

    #[test]
    fn a_cell_is_placed_afresh_after_one_of_doubtful_width() {
        assert_eq!(sent("猫e\u{301}ab".into()), "^[1;1H^[0m猫^[1;3He\u{301}^[1;4Hab^[m");
    }
}
