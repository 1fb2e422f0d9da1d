//! How much of a conversion `cnf` and `rewrite` print.

use super::console::Console;
use super::output::{Output, Writing};
use crate::convert::Conversion;
use crate::export::Format;
use crate::present::{Content, Document, report};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum By {
    Step,
    Stage,
}

#[derive(Debug, clap::Args)]
pub(super) struct Stepping {
    /// Print every step, with its reason and its changes
    #[arg(long)]
    steps: bool,
    /// How much is printed as one step. Implies --steps [default: step]
    #[arg(long, value_name = "UNIT")]
    by: Option<By>,
}

impl Stepping {
    /// What a conversion can come down to.
    pub(super) const CONTENTS: &[Content] = &[Content::Grammar, Content::Steps];

    /// With none, only the result is printed. Slides have nothing to show but steps.
    fn by(&self, format: Format) -> Option<By> {
        self.by.or((self.steps || format == Format::Beamer).then_some(By::Step))
    }

    pub(super) fn open<'a>(
        &self,
        command: &str,
        writing: &'a Writing,
        console: &'a Console,
    ) -> Result<Output<'a>, String> {
        match self.by(writing.format()) {
            Some(_) => writing.open(&format!("{command} --steps"), Content::Steps, console),
            None => writing.open(command, Content::Grammar, console),
        }
    }

    pub(super) fn report<'a>(&self, conversion: &'a Conversion, format: Format) -> Document<'a> {
        match self.by(format) {
            Some(By::Step) => report::steps(conversion),
            Some(By::Stage) => report::stages(conversion),
            None => report::normal_form(conversion),
        }
    }
}
