//! `gramstep samples`.

use itertools::Itertools;

use super::help;
use crate::cli::console::Console;
use crate::cli::output::Writing;
use crate::cli::{Outcome, Status};
use crate::files::Sample;
use crate::present::{Content, report};

const CONTENT: Content = Content::Table;

/// List the grammars that come with gramstep
#[derive(Debug, Default, clap::Args)]
#[command(after_help = help(&[CONTENT], &["samples", "show sample:palindromes"]))]
pub(in crate::cli) struct Args {
    #[command(flatten)]
    writing: Writing,
}

impl Args {
    pub(super) fn run(&self, console: &Console) -> Outcome {
        let output = self.writing.open("samples", CONTENT, console)?;
        let describe = |sample: &Sample| report::Sample {
            name: sample.name,
            teaches: sample.teaches(),
            word: sample.word(),
            method: sample.method(),
        };
        output.print(&report::samples(&Sample::ALL.iter().map(describe).collect_vec()))?;
        Ok(Status::Yes)
    }
}
