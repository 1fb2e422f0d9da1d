//! `gramstep ambiguity`.

use std::path::PathBuf;

use super::help;
use crate::cli::console::Console;
use crate::cli::options::Reading;
use crate::cli::output::Writing;
use crate::cli::watch::watched;
use crate::cli::{Outcome, Status, input};
use crate::grammar::{Grammar, Letter};
use crate::language;
use crate::parse::cyk::Parser;
use crate::parse::{Forest, Tree};
use crate::present::{Content, report};
use crate::work::{Halt, Progress};

const CONTENT: Content = Content::Trees;
const EXAMPLES: &[&str] =
    &["ambiguity sample:dangling-else", "ambiguity homework.cfg -o trees.dot"];

/// Look for a shortest word that has two trees
#[derive(Debug, clap::Args)]
#[command(after_help = help(&[CONTENT], EXAMPLES))]
pub(in crate::cli) struct Args {
    /// A path, - for standard input, or sample:NAME
    file: PathBuf,
    /// Check every word of up to N terminals [default: as far as a fixed amount of work goes]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

impl Args {
    pub(super) fn run(&self, console: &Console) -> Outcome {
        let output = self.writing.open("ambiguity", CONTENT, console)?;
        output.spare([&self.file])?;
        let grammar = input::grammar(&self.file, &self.reading.options(), console)?;
        let (found, trees) = watched("Looking for ambiguity", |progress| {
            let found = language::ambiguity(&grammar, self.max_length, progress)?;
            let trees = found.word.as_ref().map(|word| two_trees(&grammar, word, progress));
            Ok::<_, Halt>((found, trees.transpose()?.unwrap_or_default()))
        })?;
        output.print(&report::ambiguity(&grammar, &found, &trees))?;
        if found.is_empty && !output.format.has_prose() {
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

fn two_trees(grammar: &Grammar, word: &[Letter], progress: &Progress) -> Result<Vec<Tree>, Halt> {
    let mut forest = Forest::new(grammar, &Parser::for_any(grammar, progress)?, word, progress)?;
    (0..2).filter_map(|index| forest.tree(index, progress).transpose()).collect()
}
