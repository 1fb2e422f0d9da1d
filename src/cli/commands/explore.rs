//! `gramstep [FILE] [WORD]`: the explorer, or its steps and chart as text where it can't run.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::samples;
use crate::cli::console::{Console, variable};
use crate::cli::options::{Converting, Reading, layouts};
use crate::cli::output::Writing;
use crate::cli::watch::watched;
use crate::cli::{Failure, Outcome, Status, input};
use crate::files::{Place, cause};
use crate::parse::cyk::Parser;
use crate::present::answerer::{Answerer, Questions};
use crate::present::layout::Layout;
use crate::present::{Content, report};
use crate::read;
use crate::tui::{self, Launch, Mouse, Palette};

#[derive(Debug, Default, PartialEq, clap::Args)]
pub(in crate::cli) struct Args {
    /// The grammar to explore. With none, choose from the samples and the files here
    file: Option<PathBuf>,
    /// A word to chart, such as aabb or "id + id"
    word: Option<String>,
    /// A grammar to compare it with, such as the model answer
    #[arg(long, value_name = "OTHER")]
    against: Option<PathBuf>,
    /// Leave the mouse to the terminal, for selecting text
    #[arg(long)]
    no_mouse: bool,
    /// Whose book the chart follows [default: pyramid]
    #[arg(long, value_name = "NAME", value_parser = layouts())]
    layout: Option<Layout>,
    #[command(flatten)]
    converting: Converting,
    #[command(flatten)]
    reading: Reading,
}

impl Args {
    pub(in crate::cli) fn run(&self, console: &Console) -> Outcome {
        let has_screen = io::stdout().is_terminal() && variable("TERM").as_deref() != Some("dumb");
        match &self.file {
            _ if has_screen => self.explore(console),
            Some(file) => self.print(file, console),
            None => samples::Args::default().run(console),
        }
    }

    fn explore(&self, console: &Console) -> Outcome {
        let launch = Launch {
            place: self.file.as_deref().map(Place::new).transpose()?,
            word: self.word.clone(),
            against: self.against.as_deref().map(Place::new).transpose()?,
            options: self.reading.options(),
            choice: self.converting.choice()?,
            layout: self.layout.unwrap_or_default(),
            charset: console.charset,
            palette: if console.has_colour() { Palette::Colour } else { Palette::Plain },
            mouse: if self.no_mouse { Mouse::Released } else { Mouse::Captured },
        };
        match tui::run(launch) {
            Ok(()) => Ok(Status::Yes),
            Err(tui::Failure::User(report)) if report.starts_with("error:") => {
                Err(Failure::Report(report))
            }
            Err(tui::Failure::User(message)) => Err(message.into()),
            Err(tui::Failure::Terminal(error)) => {
                Err(format!("can't use the terminal: {}", cause(&error)).into())
            }
        }
    }

    fn print(&self, file: &Path, console: &Console) -> Outcome {
        let writing = Writing::default();
        let output = writing.open("gramstep", Content::Mixed, console)?;
        let choice = self.converting.choice()?;
        let grammar = input::grammar(file, &self.reading.options(), console)?;
        let word = self.word.as_deref().map(|text| read::word(text, &grammar)).transpose()?;

        let conversion = watched("Converting", |progress| choice.convert(&grammar, progress))?;
        let answer = word.filter(|_| conversion.reaches_target()).map(|word| {
            let admitted =
                output.format.admit_chart(word.len()).inspect_err(|why| console.note(why));
            let chart = admitted.ok().map(|()| self.layout.unwrap_or_default());
            let questions = Questions { chart, ..Questions::default() };
            let parser = match choice.charts_as_written(&grammar) {
                true => Parser::for_cnf(&grammar),
                false => Parser::for_result(&conversion)?,
            };
            watched("Parsing", |progress| {
                Answerer::new(&grammar, parser, questions).answer(word, progress)
            })
        });
        let answer = answer.transpose()?;
        output.print_with(|printer| {
            printer.print(&report::steps(&conversion).for_reading())?;
            Ok(answer
                .iter()
                .try_for_each(|answer| printer.print(&report::answer(&grammar, answer)))?)
        })?;
        let accepted = answer.is_none_or(|answer| answer.rejection.is_none());
        Ok(Status::yes_if(accepted && conversion.reaches_target()))
    }
}
