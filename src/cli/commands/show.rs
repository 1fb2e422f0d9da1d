//! `gramstep show`.

use std::path::PathBuf;

use super::help;
use crate::cli::console::Console;
use crate::cli::input::Input;
use crate::cli::options::Reading;
use crate::cli::output::Writing;
use crate::cli::{Outcome, Status};
use crate::present::{Content, report};

const CONTENT: Content = Content::Grammar;

/// Print a grammar as it was read, with its analysis
#[derive(Debug, clap::Args)]
#[command(after_help = help(&[CONTENT], &["show homework.cfg", "show homework.cfg -o homework.jff"]))]
pub(in crate::cli) struct Args {
    /// A path, - for standard input, or sample:NAME
    file: PathBuf,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

impl Args {
    pub(super) fn run(&self, console: &Console) -> Outcome {
        let output = self.writing.open("show", CONTENT, console)?;
        let input = Input::read(&self.file, &self.reading.options(), console)?;
        if !output.shows_sentences() {
            input.print_notes(console);
        }
        output.print(&report::grammar(&input.reading))?;
        Ok(Status::Yes)
    }
}
