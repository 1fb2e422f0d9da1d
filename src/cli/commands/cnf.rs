//! `gramstep cnf`.

use std::path::PathBuf;

use super::help;
use crate::cli::console::Console;
use crate::cli::options::{Converting, Reading};
use crate::cli::output::Writing;
use crate::cli::stepping::Stepping;
use crate::cli::watch::watched;
use crate::cli::{Outcome, Status, input};

const EXAMPLES: &[&str] = &[
    "cnf homework.cfg",
    "cnf homework.cfg --steps --method hopcroft",
    "cnf homework.cfg --steps --standalone -o solution.tex",
    "cnf homework.cfg --steps --by stage --format beamer -o slides.pdf",
];

/// Convert a grammar to Chomsky normal form
#[derive(Debug, clap::Args)]
#[command(after_help = help(Stepping::CONTENTS, EXAMPLES))]
pub(in crate::cli) struct Args {
    /// A path, - for standard input, or sample:NAME
    file: PathBuf,
    #[command(flatten)]
    stepping: Stepping,
    #[command(flatten)]
    converting: Converting,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

impl Args {
    pub(super) fn run(&self, console: &Console) -> Outcome {
        let output = self.stepping.open("cnf", &self.writing, console)?;
        let choice = self.converting.choice()?;
        let grammar = input::grammar(&self.file, &self.reading.options(), console)?;
        let conversion = watched("Converting", |progress| choice.convert(&grammar, progress))?;

        let as_asked = conversion.reaches_target();
        if !output.shows_sentences() {
            conversion.fallback().inspect(|fallback| console.note(fallback));
            if !as_asked || conversion.drops_empty_word() && !output.format.has_prose() {
                conversion.remarks().iter().for_each(|remark| console.note(remark));
            }
        }
        output.print(&self.stepping.report(&conversion, output.format))?;
        Ok(Status::yes_if(as_asked))
    }
}
