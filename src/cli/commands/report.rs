//! `gramstep report`.

use std::path::PathBuf;

use super::help;
use crate::cli::console::Console;
use crate::cli::input::{self, Input};
use crate::cli::options::{Converting, Reading, layouts};
use crate::cli::output::Writing;
use crate::cli::watch::watched;
use crate::cli::{Outcome, Status};
use crate::convert::{Choice, Method};
use crate::files::Solution;
use crate::present::layout::Layout;
use crate::present::{Content, Homework, Question, Worked, report};
use crate::read::{Options, Part};
use crate::teach::{Exercise, Requirements, Verdict};
use crate::work::{Halt, Progress};

const CONTENT: Content = Content::Mixed;
const EXAMPLES: &[&str] = &[
    "report homework.cfg aabab -o homework.html",
    "report homework.cfg aabb abab --method hopcroft -o homework.pdf",
];

/// Make one document of a grammar, its normal form, charts, trees and ambiguity
#[derive(Debug, clap::Args)]
#[command(after_help = help(&[CONTENT], EXAMPLES))]
pub(in crate::cli) struct Args {
    /// A path, - for standard input, or sample:NAME. A worked solution gives its own stages
    file: PathBuf,
    /// Words to chart, such as aabb or "id + id"
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// Whose book the charts follow [default: pyramid]
    #[arg(long, value_name = "NAME", value_parser = layouts())]
    layout: Option<Layout>,
    #[command(flatten)]
    converting: Converting,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    writing: Writing,
}

impl Args {
    pub(super) fn run(&self, console: &Console) -> Outcome {
        let output = self.writing.open("report", CONTENT, console)?;
        output.spare([&self.file])?;
        let mut choice = self.converting.choice()?;
        let options = self.reading.options();
        let mut input = Input::read(&self.file, &options, console)?;

        let mut working = Vec::new();
        if options.part.is_none() && input.reading.parts.len() > 1 {
            if let (Choice::Default(_), Some(own)) =
                (&choice, Solution::named_method(input.source.text()))
            {
                choice = Choice::Default(own);
            }
            working = watched("Checking the working", |progress| {
                self.working(&input, choice.method(), console, progress)
            })?;
        }
        // Once all the parts are used, the note that only the first was read is not true.
        if !working.is_empty()
            && let Ok(first) = input.source.read(&Options { part: Some(1), ..options })
        {
            input.reading = first;
        }
        input.print_notes(console);
        let grammar = input.reading.grammar;
        input::hint_at_grammar_files(&self.words, &grammar, console);

        let name = self.file.file_name().filter(|&name| name != "-");
        let question = Question {
            name: name.map_or("a grammar".to_owned(), |name| name.display().to_string()),
            grammar,
            working,
            choice,
            words: self.words.clone(),
            layout: self.layout.unwrap_or_default(),
        };
        let homework = watched("Working it out", |progress| Homework::new(question, progress))?;
        output.print(&report::homework(&homework))?;
        Ok(Status::Yes)
    }

    /// The grammars after a file's first, as far as `check` passes them as its worked solution.
    fn working(
        &self,
        input: &Input,
        method: &Method,
        console: &Console,
        progress: &Progress,
    ) -> Result<Vec<Worked>, Halt> {
        let Input { name, source, reading } = input;
        let given = &reading.grammar;
        // Each stage has its own start variable.
        let options = Options { start: None, ..self.reading.options() };
        // The method matters only where it lets the empty word go.
        let method = method.drops_empty_word().then(|| method.clone());
        let exercise =
            Exercise::new(given, Requirements { method, ..Requirements::default() }, progress)?;
        let grade = exercise.grade(source.text().as_bytes(), &self.file, &options, progress);
        let passed = match grade.verdict {
            Verdict::Pass => usize::MAX,
            _ => grade.part.map_or(0, |faulty| faulty - 1),
        };
        if grade.verdict != Verdict::Pass {
            console.note(&format!(
                "{name} was tried as a worked solution of its first grammar. {} \
                 From there on, the report has gramstep's own stages.",
                grade.message
            ));
        }
        let parts = source.parts(&options, given).into_iter().take(passed);
        let stages = parts.filter_map(|Part { heading, reading }| Some((heading, reading.ok()?)));
        let stages = stages.skip_while(|(_, reading)| reading.grammar.has_same_rules(given));
        let worked = stages.zip(1..).map(|((heading, reading), number)| Worked {
            heading: heading.unwrap_or_else(|| format!("Stage {number}")),
            grammar: reading.grammar,
        });
        Ok(worked.collect())
    }
}
