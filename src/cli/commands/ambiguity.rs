//! `gramstep ambiguity`.

use std::path::PathBuf;

use super::help;
use crate::cli::console::Console;
use crate::cli::options::{Reading, sides};
use crate::cli::output::Writing;
use crate::cli::watch::watched;
use crate::cli::{Outcome, Status, input};
use crate::language;
use crate::parse::Side;
use crate::present::{Content, report};

const EXAMPLES: &[&str] = &[
    "ambiguity sample:dangling-else",
    "ambiguity sample:palindromes --proof",
    "ambiguity homework.cfg --derivation leftmost",
    "ambiguity homework.cfg -o trees.dot",
];

/// Find a word that has two trees, or prove that there is none
#[derive(Debug, clap::Args)]
#[command(after_help = help(&[Content::Trees], EXAMPLES))]
pub(in crate::cli) struct Args {
    /// A path, - for standard input, or sample:NAME
    file: PathBuf,
    /// Check every word of up to N terminals [default: as far as a fixed amount of work goes]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// Print the derivations of both trees
    #[arg(long, value_name = "SIDE", value_parser = sides())]
    derivation: Option<Side>,
    /// Print the proof, if there is one. Every export has it
    #[arg(long)]
    proof: bool,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

impl Args {
    pub(super) fn run(&self, console: &Console) -> Outcome {
        let output = match self.derivation {
            Some(_) => self.writing.open("ambiguity --derivation", Content::Mixed, console)?,
            None => self.writing.open("ambiguity", Content::Trees, console)?,
        };
        output.spare([&self.file])?;
        let grammar = input::grammar(&self.file, &self.reading.options(), console)?;
        let found = watched("Looking for ambiguity", |progress| {
            language::ambiguity(&grammar, self.max_length, progress)
        })?;
        output.print(&report::ambiguity(&found, self.derivation, output.proofs(self.proof)))?;
        let lacks_trees = found.word.is_some() && found.trees.is_empty();
        if (found.is_empty || lacks_trees) && !output.format.has_prose() {
            console.note(&found.explain());
        }
        if found.extent.fell_short() {
            if !output.shows_sentences() {
                console.note(&found.explain());
            }
            return Ok(Status::Unanswered);
        }
        Ok(Status::yes_if(found.word.is_none()))
    }
}
