//! The explorer on a pseudo-terminal.

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{iter, thread};

use color_eyre::Result;
use color_eyre::eyre::{OptionExt, eyre};
use portable_pty::{Child, CommandBuilder, PtySize, native_pty_system};
use tempfile::TempDir;

use crate::measure::{last_peak, weighed};
use crate::program::{self, GRAMSTEP};
use crate::workloads::Parsing;

const ROWS: u16 = 40;
const COLUMNS: u16 = 120;
/// A frame that draws any cell has the first, and ends its cells with the second.
const STYLE: &[u8] = b"\x1b[0";
const FRAME_END: &[u8] = b"\x1b[m";
/// How long a frame is waited for, and how long a screen must be still to count as settled.
const PATIENCE: Duration = Duration::from_secs(10);
const STILL: Duration = Duration::from_millis(10);

pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    /// What the explorer sent, and when it came.
    output: Receiver<(Instant, Vec<u8>)>,
    screen: vt100::Parser,
    /// Keeps the drafts of a run away from the user's own.
    _home: TempDir,
}

impl Terminal {
    /// Opens the explorer on a grammar and its first word.
    pub fn explore(parsing: &Parsing, options: &[&str]) -> Result<Self> {
        let (weighed, home) = (weighed(GRAMSTEP)?, TempDir::new()?);
        let mut command = CommandBuilder::new(weighed.get_program());
        command.args(weighed.get_args());
        command.args([&program::file(&parsing.grammar)?, &parsing.words[0]]);
        command.args(options);
        command.env_clear();
        command.env("HOME", home.path());
        command.env("LANG", "C.UTF-8");
        command.env("TERM", "xterm");

        let size = PtySize { rows: ROWS, cols: COLUMNS, ..PtySize::default() };
        let pty = native_pty_system().openpty(size).map_err(|error| eyre!(error))?;
        let child = pty.slave.spawn_command(command).map_err(|error| eyre!(error))?;
        let keyboard = pty.master.take_writer().map_err(|error| eyre!(error))?;
        let mut reader = pty.master.try_clone_reader().map_err(|error| eyre!(error))?;
        let (sender, output) = mpsc::channel();
        thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while let Ok(length @ 1..) = reader.read(&mut buffer)
                && sender.send((Instant::now(), buffer[..length].to_vec())).is_ok()
            {}
        });
        let (rows, columns) =
            NonZeroU16::new(ROWS).zip(NonZeroU16::new(COLUMNS)).ok_or_eyre("an empty screen")?;
        let screen = vt100::Parser::new(rows, columns, 0);
        let mut terminal = Self { child, keyboard, output, screen, _home: home };
        while !terminal.screen.screen().contents().contains("Steps") {
            terminal.frame().ok_or_eyre("the explorer did not open")?;
        }
        terminal.settle();
        Ok(terminal)
    }

    /// The time from a key to the end of the frame that answers it. The key must change the screen.
    pub fn press(&mut self, key: &str) -> Result<f64> {
        let pressed = Instant::now();
        self.keyboard.write_all(key.as_bytes())?;
        let drawn = self.frame().ok_or_else(|| {
            eyre!("no frame answers {key:?} on this screen:\n{}", self.screen.screen().contents())
        })?;
        self.settle();
        Ok(drawn.saturating_duration_since(pressed).as_secs_f64())
    }

    /// When the last byte of the next frame came.
    fn frame(&mut self) -> Option<Instant> {
        let mut frame = Vec::new();
        loop {
            let (time, bytes) = self.output.recv_timeout(PATIENCE).ok()?;
            frame.extend(bytes);
            let has = |part: &[u8]| frame.windows(part.len()).any(|window| window == part);
            if has(FRAME_END) || !has(STYLE) {
                self.screen.process(&frame);
                return Some(time);
            }
        }
    }

    /// Waits for the work that a key began, so that its frames are not taken for the next key's.
    fn settle(&mut self) {
        loop {
            let still = iter::from_fn(|| self.output.recv_timeout(STILL).ok());
            still.for_each(|(_, bytes)| self.screen.process(&bytes));
            let text = self.screen.screen().contents();
            // A bare % may be a terminal of the grammar.
            let is_share = |pair: &[u8]| pair[0].is_ascii_digit() && pair[1] == b'%';
            let working = text.as_bytes().windows(2).any(is_share) || text.contains("Working");
            if !working || self.frame().is_none() {
                return;
            }
        }
    }

    /// Quits, and gives the peak memory. The grammar must be as it was read.
    pub fn quit(mut self) -> Result<usize> {
        self.keyboard.write_all(b"q")?;
        self.child.wait()?;
        last_peak()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            self.child.kill().ok();
            self.child.wait().ok();
        }
    }
}
