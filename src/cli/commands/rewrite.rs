//! `gramstep rewrite`.

use std::path::PathBuf;

use super::help;
use crate::cli::console::Console;
use crate::cli::options::{Reading, course_method, methods, one_of};
use crate::cli::output::Writing;
use crate::cli::stepping::Stepping;
use crate::cli::watch::watched;
use crate::cli::{Outcome, Status, input};
use crate::convert::{Method, Rewrite};

const EXAMPLES: &[&str] = &[
    "rewrite homework.cfg --to no-left-recursion",
    "rewrite homework.cfg --to greibach --steps",
    "rewrite homework.cfg --to no-empty-rules --method hopcroft --steps -o solution.md",
];

/// Rewrite a grammar to Greibach form, without left recursion, or to another form
#[derive(Debug, clap::Args)]
#[command(after_help = help(Stepping::CONTENTS, EXAMPLES))]
pub(in crate::cli) struct Args {
    /// A path, - for standard input, or sample:NAME
    file: PathBuf,
    /// The form that the result is to have
    #[arg(long, value_name = "TARGET")]
    #[arg(value_parser = one_of(Rewrite::ALL.map(|rewrite| (rewrite.target.name, rewrite))))]
    to: &'static Rewrite,
    #[command(flatten)]
    stepping: Stepping,
    /// Whose book to follow in the stages that CNF has too [default: $GRAMSTEP_METHOD, or sipser]
    #[arg(long, value_name = "NAME", value_parser = methods())]
    method: Option<Method>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

impl Args {
    pub(super) fn run(&self, console: &Console) -> Outcome {
        let output = self.stepping.open("rewrite", &self.writing, console)?;
        let method = match &self.method {
            Some(method) => method.clone(),
            None => course_method()?.unwrap_or_default(),
        };
        let grammar = input::grammar(&self.file, &self.reading.options(), console)?;
        let conversion =
            watched("Rewriting", |progress| self.to.convert(&grammar, &method, progress))?;

        if let Some(fallback) = conversion.fallback().filter(|_| !output.shows_sentences()) {
            console.note(fallback);
        }
        output.print(&self.stepping.report(&conversion, output.format))?;
        Ok(Status::Yes)
    }
}
