//! What the terminal can show, and the messages that go to standard error.

use std::env;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anstyle::{AnsiColor, Style};
use clap::ColorChoice;

use super::Failure;
use crate::text::Charset;

const ERROR: Style = AnsiColor::Red.on_default().bold();
const NOTE: Style = AnsiColor::Cyan.on_default().bold();

#[derive(Debug)]
pub(super) struct Console {
    pub(super) color: ColorChoice,
    /// What the user allows in any output.
    pub(super) file_charset: Charset,
    /// What the locale allows as well.
    pub(super) charset: Charset,
    hushed: AtomicBool,
    input_taken: AtomicBool,
}

impl Console {
    pub(super) fn new(color: ColorChoice, ascii: bool) -> Self {
        let choice = match color {
            ColorChoice::Auto => anstream::ColorChoice::Auto,
            ColorChoice::Always => anstream::ColorChoice::Always,
            ColorChoice::Never => anstream::ColorChoice::Never,
        };
        choice.write_global();
        let file_charset = if ascii { Charset::Ascii } else { Charset::Unicode };
        let charset = if locale_is_utf8() { file_charset } else { Charset::Ascii };
        Self { color, file_charset, charset, hushed: false.into(), input_taken: false.into() }
    }

    /// Claims standard input, which can be read only once.
    pub(super) fn take_input(&self) -> Result<(), String> {
        match self.input_taken.swap(true, Relaxed) {
            true => Err("standard input (-) can be used only once".to_owned()),
            false => Ok(()),
        }
    }

    /// Drops all later notes.
    pub(super) fn hush(&self) {
        self.hushed.store(true, Relaxed);
    }

    pub(super) fn note(&self, text: &str) {
        if !self.hushed.load(Relaxed) {
            self.say(NOTE, "note:", &format!(" {text}"));
        }
    }

    pub(super) fn fail(&self, failure: &Failure) {
        match failure {
            Failure::Message(text) => self.say(ERROR, "error:", &format!(" {text}")),
            Failure::Report(text) => {
                for line in text.lines() {
                    match line.strip_prefix("error:") {
                        Some(rest) => self.say(ERROR, "error:", rest),
                        None => self.say(Style::new(), "", line),
                    }
                }
            }
            Failure::ClosedPipe => {}
        }
    }

    fn say(&self, style: Style, label: &str, text: &str) {
        let line = format!("{style}{label}{style:#}{}\n", self.charset.clean(text));
        // If standard error is gone, there is nowhere to say so.
        anstream::stderr().write_all(line.as_bytes()).ok();
    }

    /// Whether standard output takes colours, by `--color`, `NO_COLOR` and what it leads to.
    pub(super) fn has_colour(&self) -> bool {
        anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
    }
}

/// An environment variable. An empty one counts as unset.
pub(super) fn variable(name: &str) -> Option<String> {
    let value = env::var_os(name)?.to_string_lossy().into_owned();
    (!value.is_empty()).then_some(value)
}

fn locale_is_utf8() -> bool {
    match ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable) {
        Some(locale) => locale.to_lowercase().replace('-', "").contains("utf8"),
        None => cfg!(windows),
    }
}
