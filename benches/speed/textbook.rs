//! CYK as the books print it: a table of booleans, and loops over length, start, split and rule.

use color_eyre::Result;
use color_eyre::eyre::bail;
use indexmap::IndexSet;
use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
struct Json {
    start: String,
    rules: Vec<Rule>,
}

#[derive(Deserialize)]
struct Rule {
    head: String,
    body: Vec<Symbol>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Symbol {
    T(String),
    V(String),
}

/// A grammar in CNF without ε. Its variables are numbered, the start first.
pub struct Textbook {
    variables: usize,
    terminal_rules: Vec<(usize, String)>,
    binary_rules: Vec<[usize; 3]>,
}

impl Textbook {
    pub fn new(grammar: Value) -> Result<Self> {
        let Json { start, rules } = serde_json::from_value(grammar)?;
        let mut names = IndexSet::from([start]);
        let mut number = |name: &String| names.insert_full(name.clone()).0;
        let (mut terminal_rules, mut binary_rules) = (Vec::new(), Vec::new());
        for Rule { head, body } in &rules {
            match body.as_slice() {
                [Symbol::T(terminal)] => terminal_rules.push((number(head), terminal.clone())),
                [Symbol::V(b), Symbol::V(c)] => binary_rules.push([head, b, c].map(&mut number)),
                _ => bail!("a rule of {head} is not in CNF"),
            }
        }
        Ok(Self { variables: names.len(), terminal_rules, binary_rules })
    }

    pub fn table_bytes(&self, length: usize) -> usize {
        length * length * self.variables
    }

    /// The word is not empty.
    pub fn accepts(&self, word: &[String]) -> bool {
        let n = word.len();
        let cell = |length: usize, start: usize| ((length - 1) * n + start) * self.variables;
        let mut table = vec![false; self.table_bytes(n)];
        for (start, letter) in word.iter().enumerate() {
            for (a, terminal) in &self.terminal_rules {
                table[cell(1, start) + a] |= terminal == letter;
            }
        }
        for length in 2..=n {
            for start in 0..=n - length {
                for split in 1..length {
                    let (left, right) = (cell(split, start), cell(length - split, start + split));
                    for &[a, b, c] in &self.binary_rules {
                        if table[left + b] && table[right + c] {
                            table[cell(length, start) + a] = true;
                        }
                    }
                }
            }
        }
        table[cell(n, 0)]
    }
}
