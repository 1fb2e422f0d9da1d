//! Each workload at ten times the size, beside the growth that its algorithm needs.

use color_eyre::Result;
use color_eyre::eyre::OptionExt;
use gramstep::Grammar;
use serde_json::{Value, json};

use crate::table::{Table, duration, mebibytes, times};
use crate::workloads::{self, BALANCED, Parsing, dense, left_recursive, mixed, sparse};
use crate::{Plan, program};

/// The time and the peak memory at a size.
type Workload<'a> = &'a dyn Fn(usize) -> Result<(f64, usize)>;

pub fn run(plan: &Plan) -> Result<()> {
    let header = ["Workload", "Time", "Grows", "Peak memory", "Grows", "The algorithm needs"];
    let mut table = Table::new("Growth", &header);
    let mut row = |title: &str, sizes: [usize; 2], needs: &str, workload: Workload| {
        if plan.wants("growth", title) {
            eprintln!("{title}");
            let (small, large) = (workload(sizes[0])?, workload(sizes[1])?);
            let time = format!("{} → {}", duration(small.0), duration(large.0));
            let memory = format!("{} → {}", mebibytes(small.1), mebibytes(large.1));
            let grows = [large.0 / small.0, large.1 as f64 / small.1 as f64].map(times);
            let [slower, larger] = grows;
            table.row(title, &[time, slower, memory, larger, needs.to_owned()]);
        }
        Result::<()>::Ok(())
    };
    let parse = |parsing: Parsing| Ok((parsing.time()?.0, parsing.peak()?));

    let (lengths, cubic) = ([1000, 10_000], "1,000× time, 100× memory");
    let (quadratic, sorting) = ("100× time and memory", "12× time with sorting, 10× memory");
    row("Dense, 1,000 → 10,000 terminals", lengths, cubic, &|n| parse(dense(n)?))?;
    row("Mixed, 1,000 → 10,000 terminals", lengths, cubic, &|n| parse(mixed(n)?))?;
    row("Sparse, 1,001 → 10,001 terminals", lengths, quadratic, &|n| parse(sparse(n)?))?;
    let title = "`S → Sa | a`, 2,000 → 20,000 terminals";
    row(title, [2000, 20_000], quadratic, &|n| parse(left_recursive(n)?))?;

    let chain = |rules| workloads::converting(&workloads::chain(rules)?.grammar);
    row("Converting 10,000 → 100,000 rules", [10_000, 100_000], sorting, &chain)?;
    if let Some(atis) = &plan.atis {
        let convert = |count| workloads::converting(&copies(&atis.grammar, count)?);
        row("Converting 1 → 10 copies of ATIS", [1, 10], sorting, &convert)?;
        let repeated = |count| {
            parse(Parsing { words: vec![atis.words.clone(); count].concat(), ..atis.clone() })
        };
        row("ATIS, its sentences 1 → 10 times", [1, 10], "10× time", &repeated)?;
    }

    let balanced = BALANCED.parse()?;
    let needs = "18× time and memory, for the terminals listed";
    row("Listing 4,707 → 66,197 words", [14, 18], needs, &|n| workloads::listing(&balanced, n))?;
    let needs = "10²⁷× time, if each word were tried";
    row("Comparing up to length 10 → 100", [10, 100], needs, &|n| {
        workloads::comparing(&balanced, n)
    })?;
    row("Checking 200 → 2,000 submissions", [200, 2000], "10× time", &|count| {
        let grading = workloads::submissions(count)?;
        Ok((grading.run(1)?.0, grading.peak()?))
    })?;
    table.print();
    Ok(())
}

/// The union of copies of a grammar, each with variables of its own.
fn copies(grammar: &Grammar, count: usize) -> Result<Grammar> {
    let grammar = program::json(grammar)?;
    let mut rules = Vec::new();
    for copy in 0..count {
        let rename = |name: &Value| json!(format!("{}_{copy}", name.as_str().unwrap_or_default()));
        rules.push(json!({"head": "Union", "body": [{"v": rename(&grammar["start"])}]}));
        for mut rule in grammar["rules"].as_array().cloned().ok_or_eyre("no rules")? {
            rule["head"] = rename(&rule["head"]);
            let body = rule["body"].as_array_mut().into_iter().flatten();
            body.filter_map(|symbol| symbol.get_mut("v")).for_each(|name| *name = rename(name));
            rules.push(rule);
        }
    }
    Ok(json!({"start": "Union", "rules": rules}).to_string().parse()?)
}
