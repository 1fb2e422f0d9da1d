//! `gramstep completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::help;
use crate::cli::console::Console;
use crate::cli::output::to_stdout;
use crate::cli::{Cli, Outcome, Status};

const EXAMPLES: &[&str] = &[
    "completions bash > ~/.local/share/bash-completion/completions/gramstep",
    "completions fish > ~/.config/fish/completions/gramstep.fish",
];

/// Print the script that completes gramstep's arguments in a shell
#[derive(Debug, clap::Args)]
#[command(after_help = help(&[], EXAMPLES))]
pub(in crate::cli) struct Args {
    /// The shell that will load the script
    shell: Shell,
}

impl Args {
    pub(super) fn run(&self, console: &Console) -> Outcome {
        // The generator panics if it can't write, so it does not get the pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "gramstep", &mut script);
        to_stdout(console, |out| Ok(out.write_all(&script)?))?;
        Ok(Status::Yes)
    }
}
