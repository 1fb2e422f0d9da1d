//! Whether each of Basten's grammars is ambiguous, as whole commands against Bison's counterexamples.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use color_eyre::Result;
use color_eyre::eyre::ensure;
use gramstep::Grammar;
use itertools::Itertools;
use serde_json::Value;

use crate::Plan;
use crate::bison::yacc;
use crate::measure::{save, scratch};
use crate::program::GRAMSTEP;
use crate::table::{Table, duration, met, number, times};

const BISON_LIMIT: Duration = Duration::from_secs(10);
const TARGET: f64 = 100.0;

/// The seconds that a tool took, and whether it found the grammar ambiguous, if it could tell.
type Outcome = (f64, Option<bool>);

pub fn run(plan: &Plan) -> Result<()> {
    let Some(folder) = plan.basten.as_ref().filter(|_| plan.wants("verdicts", "Basten")) else {
        return Ok(());
    };
    let paths: Vec<_> = fs::read_dir(folder)?.map_ok(|entry| entry.path()).try_collect()?;
    let is_bastens = |name: &str| name.starts_with("basten-") && name.ends_with(".cfg");
    let mut outcomes = [Vec::new(), Vec::new()];
    for path in paths.iter().sorted() {
        if !path.file_name().and_then(|name| name.to_str()).is_some_and(is_bastens) {
            continue;
        }
        eprintln!("{}", path.display());
        let (ours, theirs) = (gramstep(path)?, bison(path)?);
        ensure!(
            ours.1.zip(theirs.1).is_none_or(|(a, b)| a == b),
            "they differ on {}",
            path.display()
        );
        outcomes[0].push(ours);
        outcomes[1].push(theirs);
    }

    let seconds = outcomes.each_ref().map(|all| all.iter().map(|it| it.0).sum::<f64>());
    let verdicts = outcomes.each_ref().map(|all| all.iter().filter_map(|it| it.1).count());
    let [ours, theirs] =
        [0, 1].map(|it| format!("{}, {} verdicts", duration(seconds[it]), number(verdicts[it])));
    let ratio = seconds[1] / seconds[0];
    let is_met = met(ratio >= TARGET && verdicts[0] > verdicts[1]);
    let mut table =
        Table::new("Verdicts", &["Grammars", "gramstep", "Bison", "Ratio", "Target", "Met"]);
    let title = format!("Basten's {}", number(outcomes[0].len()));
    table.row(&title, &[ours, theirs, times(ratio), times(TARGET), is_met]);
    table.print();
    Ok(())
}

fn gramstep(path: &Path) -> Result<Outcome> {
    let begun = Instant::now();
    let output =
        Command::new(GRAMSTEP).arg("ambiguity").arg(path).args(["--format", "json"]).output()?;
    let seconds = begun.elapsed().as_secs_f64();
    let found: Value = serde_json::from_slice(&output.stdout)?;
    let is_ambiguous = !found["word"].is_null();
    Ok((seconds, (is_ambiguous || !found["proof"].is_null()).then_some(is_ambiguous)))
}

/// No conflict is a proof, and a unifying counterexample is a witness, even from a run that is stopped.
fn bison(path: &Path) -> Result<Outcome> {
    let grammar: Grammar = fs::read_to_string(path)?.parse()?;
    let log = scratch("bison.log")?;
    let mut command = Command::new("bison");
    command.args(["-Wcounterexamples", "-o"]).arg(scratch("parser.c")?);
    command.arg(save("grammar.y", &yacc(&grammar)?)?).env("LC_ALL", "C");
    let begun = Instant::now();
    let mut child = command.stdout(Stdio::null()).stderr(File::create(&log)?).spawn()?;
    while child.try_wait()?.is_none() && begun.elapsed() < BISON_LIMIT {
        std::thread::sleep(Duration::from_millis(1));
    }
    let seconds = begun.elapsed().as_secs_f64();
    child.kill()?;
    let has_finished = child.wait()?.success();
    let log = String::from_utf8_lossy(&fs::read(log)?).into_owned();
    let is_ambiguous = log.lines().any(|line| line.trim_start().starts_with("Example:"));
    Ok((
        seconds,
        (is_ambiguous || has_finished && !log.contains("conflict")).then_some(is_ambiguous),
    ))
}
