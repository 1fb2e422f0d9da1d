//! `gramstep combine`.

use std::path::PathBuf;

use itertools::Itertools;

use super::help;
use crate::cli::console::Console;
use crate::cli::options::{Reading, one_of};
use crate::cli::output::Writing;
use crate::cli::{Outcome, Status, input};
use crate::language::{self, Operation};
use crate::present::{Content, report};

const CONTENT: Content = Content::Grammar;
const OPERATIONS: [(&str, Operation); 3] =
    [("union", Operation::Union), ("concat", Operation::Concat), ("star", Operation::Star)];

/// Make a grammar for the union, the concatenation or the star of languages
#[derive(Debug, clap::Args)]
#[command(after_help = help(&[CONTENT], &["combine union first.cfg second.cfg"]))]
pub(in crate::cli) struct Args {
    /// How to join the languages. The star of several is the star of their union
    #[arg(value_parser = one_of(OPERATIONS))]
    operation: Operation,
    /// Paths, - for standard input, or sample:NAME
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

impl Args {
    pub(super) fn run(&self, console: &Console) -> Outcome {
        let output = self.writing.open("combine", CONTENT, console)?;
        let options = self.reading.options();
        let grammars: Vec<_> =
            self.files.iter().map(|file| input::grammar(file, &options, console)).try_collect()?;
        output.print(&report::combination(&language::combine(self.operation, &grammars)))?;
        Ok(Status::Yes)
    }
}
