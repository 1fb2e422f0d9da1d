//! gramstep beside the textbook loop and the peers. A run fails if any two disagree on an answer.

use color_eyre::Result;
use color_eyre::eyre::{OptionExt, ensure};
use gramstep::{Grammar, Parser};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::measure::{median, timed};
use crate::table::{Table, duration, mebibytes, met, number, times};
use crate::textbook::Textbook;
use crate::workloads::{self, BALANCED, Parsing, charted, dense, flat, method, mixed, sparse};
use crate::{Plan, peers, program};

const TEXTBOOK: &str = "textbook loop";
const ONE_CORE: &str = "one core";

/// What one side needed for a workload.
struct Side {
    name: &'static str,
    /// None if it was stopped.
    seconds: Option<f64>,
    bytes: usize,
}

/// gramstep's time and peak memory, and the other sides.
type Race = (f64, usize, Vec<Side>);

pub fn run(plan: &Plan) -> Result<()> {
    let header = ["Workload", "gramstep", "Against", "Ratio", "Target", "Met"];
    let mut ratios = Table::new("Ratios", &header);
    let rivals = [&[TEXTBOOK][..], &peers::ALL].concat();
    let mut sides = Table::new("Each side", &[&header[..2], &rivals].concat());
    let mut row = |title: &str, target: f64, race: &dyn Fn() -> Result<Race>| -> Result<()> {
        if !plan.wants("ratios", title) {
            return Ok(());
        }
        eprintln!("{title}");
        let (own, bytes, others) = race()?;
        let finished = others.iter().filter_map(|side| Some((side.name, side.seconds?)));
        let fastest = finished.min_by(|a, b| a.1.total_cmp(&b.1));
        let (name, seconds) = fastest.ok_or_eyre("no other side finished")?;
        let (against, ratio) = (format!("{name}, {}", duration(seconds)), seconds / own);
        ratios.row(
            title,
            &[duration(own), against, times(ratio), times(target), met(ratio >= target)],
        );

        let own = Side { name: "gramstep", seconds: Some(own), bytes };
        let others = rivals.iter().map(|&name| others.iter().find(|side| side.name == name));
        let cells = [Some(&own)].into_iter().chain(others).map(|side| side.map(Side::cell));
        sides.row(title, &cells.map(Option::unwrap_or_default).collect_vec());
        Ok(())
    };

    row("Dense, 1,000 terminals", 100.0, &|| against_textbook(&dense(1000)?))?;
    row("Mixed, 1,000 terminals", 200.0, &|| against_textbook(&mixed(1000)?))?;
    row("Sparse, 1,001 terminals", 1000.0, &|| against_textbook(&sparse(1000)?))?;
    row("Sparse without brackets, 1,001 terminals", 1000.0, &|| against_textbook(&flat(1000)?))?;
    row("Dense, 200 terminals", 3000.0, &|| against_peers(&dense(200)?))?;
    row("Mixed, 200 terminals", 3000.0, &|| against_peers(&mixed(200)?))?;
    row("Sparse, 101 terminals", 300.0, &|| against_peers(&sparse(100)?))?;
    if let Some(atis) = &plan.atis {
        row("ATIS to CNF under `hopcroft`", 50.0, &|| converting(atis))?;
        let title = format!("ATIS, {} sentences", number(atis.words.len()));
        row(&title, 200.0, &|| against_peers(atis))?;
    }
    row("Listing words up to length 14", 500.0, &listing)?;
    row("Comparing up to length 20", 50.0, &comparing)?;
    row("Checking 200 submissions on two cores", 1.7, &checking)?;
    ratios.print();
    sides.print();
    Ok(())
}

impl Side {
    fn cell(&self) -> String {
        let stopped = || format!("over {} s", peers::PATIENCE_SECONDS);
        format!("{}, {}", self.seconds.map_or_else(stopped, duration), mebibytes(self.bytes))
    }
}

fn terminals(words: &[String]) -> Vec<Vec<String>> {
    words.iter().map(|word| word.split_whitespace().map(str::to_owned).collect()).collect()
}

/// The prefixes of the first word, which are not timed but give the sides more to agree on.
fn probes(parsing: &Parsing, longest: usize) -> Vec<String> {
    let word = parsing.words[0].split_whitespace().take(longest).collect_vec();
    (1..=word.len()).map(|length| word[..length].join(" ")).collect()
}

fn verdicts(grammar: &Grammar, words: &[String]) -> Result<Vec<bool>> {
    let parser = Parser::new(&charted(grammar)?)?;
    words.iter().map(|word| Ok(parser.accepts(&parser.word(word)?)?)).collect()
}

fn against_textbook(parsing: &Parsing) -> Result<Race> {
    let textbook = Textbook::new(program::json(&charted(&parsing.grammar)?)?)?;
    let decide =
        |words: &[Vec<String>]| words.iter().map(|word| textbook.accepts(word)).collect_vec();
    let (words, probes) = (terminals(&parsing.words), probes(parsing, 200));
    let ((own, ours), (seconds, theirs)) = (parsing.time()?, timed(|| Ok(decide(&words)))?);
    let agree = verdicts(&parsing.grammar, &probes)? == decide(&terminals(&probes));
    ensure!(agree && ours == theirs, "the textbook loop has other answers");
    let bytes = textbook.table_bytes(words[0].len());
    Ok((own, parsing.peak()?, vec![Side { name: TEXTBOOK, seconds: Some(seconds), bytes }]))
}

fn peer(name: &'static str, task: &str, job: &Value, answers: &Value) -> Result<Side> {
    let (outcome, bytes) = peers::run(name, task, job)?;
    let agrees = outcome.as_ref().is_none_or(|outcome| outcome.answers == *answers);
    ensure!(agrees, "{name} has other answers");
    Ok(Side { name, seconds: outcome.map(|outcome| outcome.seconds), bytes })
}

fn all_peers(task: &str, job: &Value, answers: &Value) -> Result<Vec<Side>> {
    peers::ALL.into_iter().map(|name| peer(name, task, job, answers)).collect()
}

fn against_peers(parsing: &Parsing) -> Result<Race> {
    let Parsing { grammar, words } = parsing;
    let ((own, ours), probes) = (parsing.time()?, probes(parsing, 20));
    let answers = json!([ours, verdicts(grammar, &probes)?].concat());
    let grammar = program::json(grammar)?;
    let job = json!({"grammar": grammar, "words": terminals(words), "probes": terminals(&probes)});
    Ok((own, parsing.peak()?, all_peers("decide", &job, &answers)?))
}

fn converting(Parsing { grammar, words }: &Parsing) -> Result<Race> {
    let ((own, bytes), probes) = (workloads::converting(grammar)?, &words[..words.len().min(5)]);
    let answers = json!(verdicts(grammar.convert(&method("hopcroft")?)?.result(), probes)?);
    let job = json!({"grammar": program::json(grammar)?, "probes": terminals(probes)});
    Ok((own, bytes, all_peers("convert", &job, &answers)?))
}

fn pyformlang_listing(grammar: &Grammar) -> Result<Vec<Side>> {
    let words = grammar.words(14)?;
    let answers = json!(words.iter().map(|word| word.terminals().join("")).sorted().collect_vec());
    let job = json!({"grammar": program::json(grammar)?, "max_length": 14});
    Ok(vec![peer("pyformlang", "list", &job, &answers)?])
}

fn listing() -> Result<Race> {
    let grammar = BALANCED.parse()?;
    let (own, bytes) = workloads::listing(&grammar, 14)?;
    Ok((own, bytes, pyformlang_listing(&grammar)?))
}

/// pyformlang can't compare grammars. Listing one of them, less far, is the least it would need.
fn comparing() -> Result<Race> {
    let grammar = BALANCED.parse()?;
    let (own, bytes) = workloads::comparing(&grammar, 20)?;
    Ok((own, bytes, pyformlang_listing(&grammar)?))
}

fn checking() -> Result<Race> {
    let grading = workloads::submissions(200)?;
    let (mut one, mut two) = (Vec::new(), Vec::new());
    for _ in 0..41 {
        let (alone, shared) = (grading.run(1)?, grading.run(2)?);
        ensure!(alone.1 == shared.1, "two cores give other grades");
        one.push(alone.0);
        two.push(shared.0);
    }
    let bytes = grading.peak()?;
    Ok((median(two), bytes, vec![Side { name: ONE_CORE, seconds: Some(median(one)), bytes }]))
}
