//! A grammar as a file that reads back.

use itertools::Itertools;

use super::Charset;
use crate::grammar::{Grammar, Rule};

/// The grammar as the lines of a file.
pub(crate) fn lines(grammar: &Grammar, charset: Charset) -> Vec<String> {
    let symbols = grammar.symbols();
    let body = |rule: &Rule| match rule.body.len() {
        0 => "ε".to_owned(),
        _ => rule.body.iter().map(|&symbol| symbols.show(symbol)).join(" "),
    };
    let line = |rules: &[Rule]| {
        let line =
            format!("{} → {}", symbols.show(rules[0].head), rules.iter().map(body).join(" | "));
        charset.clean(&line).into_owned()
    };
    grammar.by_head().map(line).collect()
}

/// The grammar as a JFLAP file, or why JFLAP cannot hold it.
pub(crate) fn jflap(_grammar: &Grammar) -> Result<String, String> {
    Err("JFLAP files cannot be written yet".to_owned())
}
