//! A JFLAP or JSON file written again with another grammar, for those who edit it as rules.

use serde_json::{Map, Value, json};

use super::{jflap, reads_back};
use crate::grammar::{Grammar, Rule, Symbol};
use crate::read::{Kind, Source, json_object};

/// The fields of `show --format json` that follow from the rules, and would go stale.
const DERIVED: [&str; 7] =
    ["nullable", "non_generating", "unreachable", "is_cnf", "notes", "origins", "notation"];

/// The text of `file` with `grammar` in place of its own, or why its format can't hold that.
/// No symbol is renamed.
pub(crate) fn rewritten(file: &Source, grammar: &Grammar) -> Result<String, &'static str> {
    let (text, limit) = match file.kind() {
        Kind::Jflap => (
            jflap::version_7(grammar),
            "in JFLAP a variable is one capital, and a terminal is one other character",
        ),
        Kind::Jflap8 => (
            jflap::version_8(grammar),
            "JFLAP 8 saves a right side without spaces, and would split one in another way",
        ),
        Kind::Json => (with_object(file.text(), grammar), "as JSON they would pass the limits"),
        Kind::Text => return Err("it is plain text"),
    };
    if reads_back(std::slice::from_ref(&text), grammar) { Ok(text) } else { Err(limit) }
}

/// Keeps the user's own fields, and whatever stands round the object.
fn with_object(text: &str, grammar: &Grammar) -> String {
    let place = json_object(text);
    let old = text[place.clone()].trim_end();
    let mut object: Map<String, Value> = serde_json::from_str(old).unwrap_or_default();
    object.retain(|field, _| !DERIVED.contains(&field.as_str()));

    let symbols = grammar.symbols();
    let symbol = |&symbol: &Symbol| match symbol {
        Symbol::Variable(_) => json!({"v": symbols.name(symbol)}),
        Symbol::Terminal(_) => json!({"t": symbols.name(symbol)}),
    };
    let rule = |rule: &Rule| json!({"head": symbols.name(rule.head), "body": Value::from_iter(rule.body.iter().map(symbol))});
    object.insert("start".into(), symbols.name(grammar.start()).into());
    object.insert("rules".into(), grammar.rules().iter().map(rule).collect());

    let object = Value::Object(object);
    let new = if old.contains('\n') { format!("{object:#}") } else { object.to_string() };
    format!("{}{new}{}", &text[..place.start], &text[place.start + old.len()..])
}
