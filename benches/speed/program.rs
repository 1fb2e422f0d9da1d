//! The real binary, run as a script would run it.

use std::fs;
use std::process::Command;
use std::time::Instant;

use color_eyre::Result;
use color_eyre::eyre::ensure;
use gramstep::Grammar;
use serde_json::Value;

use crate::measure::{last_peak, save, scratch, weighed};

pub const GRAMSTEP: &str = env!("CARGO_BIN_EXE_gramstep");

/// What a command prints. Status 1 is an answer too: a rejected word or a failed submission.
fn output(command: &mut Command) -> Result<Vec<u8>> {
    let output = command.env_remove("GRAMSTEP_METHOD").output()?;
    let message = String::from_utf8_lossy(&output.stderr);
    ensure!(matches!(output.status.code(), Some(0 | 1)), "gramstep failed: {message}");
    Ok(output.stdout)
}

/// The peak memory of a command, with a grammar as its first argument.
pub fn peak(name: &str, grammar: &Grammar, arguments: &[&str]) -> Result<usize> {
    let mut command = weighed(GRAMSTEP)?;
    command.args([name, &file(grammar)?]).args(arguments).env("RAYON_NUM_THREADS", "1");
    output(&mut command)?;
    last_peak()
}

pub fn file(grammar: &Grammar) -> Result<String> {
    save("grammar.cfg", &grammar.to_string())
}

pub fn json(grammar: &Grammar) -> Result<Value> {
    let show = ["show", &file(grammar)?, "--format", "json"];
    Ok(serde_json::from_slice(&output(Command::new(GRAMSTEP).args(show))?)?)
}

/// An exercise, and a folder of answers to it.
pub struct Grading {
    exercise: Grammar,
    folder: String,
}

impl Grading {
    pub fn new(exercise: &Grammar, answers: impl Iterator<Item = String>) -> Result<Self> {
        let folder = scratch("submissions")?;
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        fs::create_dir(&folder)?;
        for (index, answer) in answers.enumerate() {
            fs::write(folder.join(format!("{index:04}.cfg")), answer)?;
        }
        Ok(Self { exercise: exercise.clone(), folder: folder.display().to_string() })
    }

    fn arguments(&self) -> [&str; 6] {
        [&self.folder, "--cnf", "--max-length", "20", "--format", "csv"]
    }

    /// The time on the wall from start to exit, and the grades.
    pub fn run(&self, threads: usize) -> Result<(f64, Vec<u8>)> {
        let mut command = Command::new(GRAMSTEP);
        command.args(["check", &file(&self.exercise)?]).args(self.arguments());
        command.env("RAYON_NUM_THREADS", threads.to_string());
        let begun = Instant::now();
        let grades = output(&mut command)?;
        Ok((begun.elapsed().as_secs_f64(), grades))
    }

    pub fn peak(&self) -> Result<usize> {
        peak("check", &self.exercise, &self.arguments())
    }
}
