//! A user's home folder, and a terminal to run commands in.

use std::io::{ErrorKind, Read, Write};
use std::num::NonZeroU16;
use std::path::Path;
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use filedescriptor::FileDescriptor;
use portable_pty::{Child, CommandBuilder, ExitStatus, PtySize, native_pty_system};
use rustix::termios::{self, Winsize};
use tempfile::TempDir;

use crate::process::Process;

/// Only a test that fails waits this long.
const DEADLINE: Duration = Duration::from_secs(60);
const FRAME_END: &str = "\x1b[m";
pub const ESC: &str = "\x1b";

pub struct Home {
    folder: TempDir,
    /// The columns and rows of its terminals.
    size: (u16, u16),
}

impl Home {
    pub fn new() -> Self {
        Self::with_screen((80, 24))
    }

    pub fn with_screen(size: (u16, u16)) -> Self {
        Self { folder: TempDir::new().unwrap(), size }
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.folder.path().join(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.path().join(name)).unwrap_or_default()
    }

    pub fn has_draft_with(&self, text: &str) -> bool {
        let files = fs::read_dir(self.folder.path().join(".local/state/gramstep/drafts"));
        let paths = files.into_iter().flatten().flatten().map(|file| file.path());
        let mut drafts = paths.filter(|path| path.extension().is_some_and(|end| end == "json"));
        drafts.any(|path| fs::read_to_string(path).is_ok_and(|draft| draft.contains(text)))
    }

    /// Runs a line of bash in a new terminal.
    pub fn run(&self, line: &str) -> Terminal {
        let programs = Path::new(env!("CARGO_BIN_EXE_gramstep")).parent().unwrap();
        let mut command = CommandBuilder::new("bash");
        command.args(["--norc", "-c", line]);
        command.cwd(self.folder.path());
        command.env_clear();
        command.env("PATH", format!("{}:{}", programs.display(), env::var("PATH").unwrap()));
        command.env("HOME", self.folder.path());
        command.env("LANG", "C.UTF-8");
        command.env("TERM", "xterm");

        let (cols, rows) = self.size;
        let pty =
            native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        // One handle, which never blocks, so that closing it is a hang-up.
        let mut link = FileDescriptor::dup(&pty.master.as_raw_fd().unwrap()).unwrap();
        link.set_non_blocking(true).unwrap();
        let [rows, columns] = [rows, cols].map(|size| NonZeroU16::new(size).unwrap());
        Terminal {
            first_modes: modes(&link),
            child: pty.slave.spawn_command(command).unwrap(),
            link: Some(link),
            parser: vt100::Parser::new(rows, columns, 0),
            received: Vec::new(),
        }
    }

    /// Opens the explorer, and waits for its first step.
    pub fn explore(&self, arguments: &str) -> Terminal {
        let mut terminal = self.run(&format!("exec gramstep {arguments}"));
        terminal.see("step 0 of");
        terminal
    }
}

pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    link: Option<FileDescriptor>,
    parser: vt100::Parser,
    received: Vec<u8>,
    first_modes: String,
}

impl Terminal {
    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    pub fn shows(&self, text: &str) -> bool {
        self.screen().rows(0, u16::MAX).any(|row| row.contains(text))
    }

    /// All that was sent to the terminal.
    pub fn output(&self) -> String {
        String::from_utf8_lossy(&self.received).into_owned()
    }

    pub fn frames(&self) -> usize {
        self.output().matches(FRAME_END).count()
    }

    /// The process that the terminal was opened with.
    pub fn process(&self) -> Process {
        Process(self.child.process_id().unwrap().try_into().unwrap())
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        let mut rest = keys.as_bytes();
        self.wait("room for the keys", |terminal| {
            match terminal.link.as_mut().unwrap().write(rest) {
                Ok(written) => rest = &rest[written..],
                Err(error) => assert_eq!(error.kind(), ErrorKind::WouldBlock),
            }
            rest.is_empty()
        })
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.send(&format!("\x1b[200~{}\x1b[201~", text.replace('\n', "\r")))
    }

    /// Waits for a text, and clicks where it first is.
    #[track_caller]
    pub fn click(&mut self, text: &str) -> &mut Self {
        let place = |(y, row): (usize, String)| Some((row[..row.find(text)?].chars().count(), y));
        let (x, y) = self.see(text).screen().rows(0, u16::MAX).enumerate().find_map(place).unwrap();
        let (x, y) = (x + 1, y + 1);
        self.send(&format!("\x1b[<0;{x};{y}M\x1b[<0;{x};{y}m"))
    }

    /// Only the program is told. The screen that tests read keeps its size.
    pub fn resize(&mut self, ws_col: u16, ws_row: u16) -> &mut Self {
        let size = Winsize { ws_col, ws_row, ws_xpixel: 0, ws_ypixel: 0 };
        termios::tcsetwinsize(self.link(), size).unwrap();
        self
    }

    pub fn hang_up(&mut self) {
        self.link = None;
    }

    /// Takes in output until a condition holds.
    #[track_caller]
    pub fn wait(&mut self, what: &str, mut holds: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + DEADLINE;
        loop {
            self.receive();
            if holds(self) {
                return self;
            }
            assert!(Instant::now() < deadline, "waited for {what}:\n{}", self.screen().contents());
            thread::sleep(Duration::from_millis(5));
        }
    }

    /// Waits for a text, and for the rest of the frame that has it.
    #[track_caller]
    pub fn see(&mut self, text: &str) -> &mut Self {
        self.wait(text, |terminal| terminal.shows(text) && !terminal.is_in_a_frame())
    }

    #[track_caller]
    pub fn see_no(&mut self, text: &str) -> &mut Self {
        let what = format!("no {text}");
        self.wait(&what, |terminal| !terminal.shows(text) && !terminal.is_in_a_frame())
    }

    /// Sends keys, and waits for the frame that answers them.
    #[track_caller]
    pub fn press(&mut self, keys: &str) -> &mut Self {
        let before = self.frames();
        self.send(keys).wait("a frame", |terminal| terminal.frames() > before)
    }

    /// Waits until a whole `spell` passes in which no thread wakes.
    #[track_caller]
    pub fn rest_for(&mut self, spell: Duration) -> &mut Self {
        let process = self.process();
        self.wait("all threads to rest", |_| {
            process.naps().is_some_and(|before| {
                thread::sleep(spell);
                process.naps() == Some(before)
            })
        });
        self.receive();
        self
    }

    #[track_caller]
    pub fn end(&mut self) -> ExitStatus {
        self.wait("the end", |terminal| terminal.child.try_wait().unwrap().is_some());
        self.receive();
        self.child.wait().unwrap()
    }

    /// Which of these are on: the alternate screen, a hidden cursor, paste mode, raw mode.
    pub fn taken(&self) -> [bool; 4] {
        let (screen, raw) = (self.screen(), modes(self.link()) != self.first_modes);
        [screen.alternate_screen(), screen.hide_cursor(), screen.bracketed_paste(), raw]
    }

    #[track_caller]
    pub fn assert_put_back(&self) {
        assert_eq!(self.taken(), [false; 4], "screen, cursor, paste mode, raw mode");
        assert_eq!(self.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    }

    fn link(&self) -> &FileDescriptor {
        self.link.as_ref().unwrap()
    }

    fn receive(&mut self) {
        let mut buffer = [0; 4096];
        while let Some(Ok(length @ 1..)) = self.link.as_mut().map(|link| link.read(&mut buffer)) {
            self.parser.process(&buffer[..length]);
            self.received.extend(&buffer[..length]);
        }
    }

    /// A frame sets a style before any text.
    fn is_in_a_frame(&self) -> bool {
        let output = self.output();
        self.screen().alternate_screen() && output.rfind("\x1b[0") > output.rfind(FRAME_END)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.hang_up();
        if let Ok(None) = self.child.try_wait() {
            self.process().kill_group();
            self.child.wait().ok();
        }
    }
}

fn modes(link: &FileDescriptor) -> String {
    format!("{:?}", termios::tcgetattr(link).unwrap())
}
