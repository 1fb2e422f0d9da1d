//! `gramstep man`.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::help;
use crate::cli::console::Console;
use crate::cli::output::to_stdout;
use crate::cli::{Cli, Outcome, Status};

/// Print the manual page
#[derive(Debug, clap::Args)]
#[command(after_help = help(&[], &["man | man -l -", "man > ~/.local/share/man/man1/gramstep.1"]))]
pub(in crate::cli) struct Args;

impl Args {
    pub(super) fn run(&self, console: &Console) -> Outcome {
        to_stdout(console, |out| Ok(page(out)?))?;
        Ok(Status::Yes)
    }
}

/// One page with a section for each command, where clap_mangen would refer to a page for each.
fn page(out: &mut dyn Write) -> io::Result<()> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let man = Man::new(program.clone());
    man.render_title(out)?;
    man.render_name_section(out)?;
    section(out, "THE EXPLORER", &program)?;
    program.get_subcommands().try_for_each(|command| {
        section(out, &format!("GRAMSTEP {}", command.get_name().to_uppercase()), command)
    })
}

fn section(out: &mut dyn Write, title: &str, command: &clap::Command) -> io::Result<()> {
    let man = Man::new(command.clone());
    let mut parts = Vec::new();
    man.render_synopsis_section(&mut parts)?;
    man.render_options_section(&mut parts)?;

    let about = command.get_about().unwrap_or_default().to_string();
    Roff::new().control("SH", [title]).text([roman(about)]).to_writer(out)?;
    out.write_all(String::from_utf8_lossy(&parts).replace("\n.SH ", "\n.SS ").as_bytes())?;
    let examples = command.get_after_help().unwrap_or_default().to_string();
    Roff::new()
        .control("PP", [])
        .control("nf", [])
        .text([roman(examples)])
        .control("fi", [])
        .to_writer(out)
}
