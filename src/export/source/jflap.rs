//! A grammar as a `.jff` file. JFLAP takes each character for a symbol, and capitals for variables.

use itertools::Itertools;

use crate::english;
use crate::export::Charset;
use crate::grammar::{Grammar, Symbol};
use crate::read::{Options, Source};

/// The file, with variables renamed where they must be, or why JFLAP cannot hold the grammar.
pub(crate) fn jflap(grammar: &Grammar) -> Result<String, String> {
    let symbols = grammar.symbols();
    if grammar.rules_of(grammar.start()).is_empty() {
        let start = symbols.show(grammar.start());
        return Err(format!(
            "JFLAP starts from the first rule, and the start variable {start} has no rules"
        ));
    }
    let terminals = grammar.terminals();
    let unfit =
        terminals.iter().filter(|&&terminal| !is_terminal(symbols.name(terminal))).collect_vec();
    if !unfit.is_empty() {
        let names = english::one_of(unfit.iter().map(|&&terminal| symbols.show(terminal)));
        return Err(format!(
            "a terminal in JFLAP is one character that is no capital, so it cannot be {names}"
        ));
    }
    let letters = letters(grammar)?;
    let spell = |symbol: Symbol| match symbol {
        Symbol::Variable(variable) => letters[variable.index()].to_string(),
        Symbol::Terminal(terminal) => escaped(symbols.name(terminal)),
    };

    let mut lines = vec![r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#.to_owned()];
    lines.extend(["<structure>".to_owned(), "\t<type>grammar</type>".to_owned()]);
    for variable in
        grammar.variables().into_iter().filter(|&it| spell(it.into()) != symbols.name(it))
    {
        // A comment in XML may not hold two hyphens in a row.
        let name = escaped(symbols.name(variable)).replace("--", "-&#45;");
        lines.push(format!("\t<!-- {} stands for {name} -->", spell(variable.into())));
    }
    for rule in grammar.rules() {
        let right: String = rule.body.iter().copied().map(spell).collect();
        let right = if right.is_empty() {
            "<right/>".to_owned()
        } else {
            format!("<right>{right}</right>")
        };
        let left = spell(rule.head.into());
        lines
            .push(format!("\t<production>\n\t\t<left>{left}</left>\n\t\t{right}\n\t</production>"));
    }
    let file = lines.join("\n") + "\n</structure>\n";

    // The terminals e, p and s in a row, for one, would come back as the empty word.
    let shape = |grammar: &Grammar| {
        let name = |it: &Symbol| it.terminal().map(|it| grammar.symbols().name(it).to_owned());
        grammar.rules().iter().map(|rule| rule.body.iter().map(name).collect_vec()).collect_vec()
    };
    match Source::from_text(file.clone()).read(&Options::default()) {
        Ok(reading) if shape(&reading.grammar) == shape(grammar) => Ok(file),
        _ => Err("as a JFLAP file, this grammar would be read back as another".to_owned()),
    }
}

/// JFLAP's characters are Java's, which have 16 bits.
fn is_terminal(name: &str) -> bool {
    let fits = |c: char| {
        Charset::Unicode.allows(c) && c.len_utf16() == 1 && !c.is_uppercase() && !c.is_whitespace()
    };
    name.parse().is_ok_and(fits) && !crate::read::is_empty_word(name)
}

/// A capital for each variable: its own name, else its initial, else the first that is free.
fn letters(grammar: &Grammar) -> Result<Vec<char>, String> {
    let symbols = grammar.symbols();
    let mut free = ('A'..='Z').collect_vec();
    let mut letters = vec![' '; symbols.variable_count()];
    let variables = grammar.variables();
    let has_own = |name: &str| name.parse().is_ok_and(|c: char| c.is_ascii_uppercase());
    for &variable in variables.iter().sorted_by_key(|&&it| !has_own(symbols.name(it))) {
        if free.is_empty() {
            let count = english::number(variables.len());
            return Err(format!("JFLAP has 26 variables, A to Z, and this grammar needs {count}"));
        }
        let initial = symbols.name(variable).chars().next().map(|c| c.to_ascii_uppercase());
        letters[variable.index()] =
            free.remove(free.iter().position(|&it| Some(it) == initial).unwrap_or(0));
    }
    Ok(letters)
}

/// Text for XML, in ASCII so that it suits any terminal.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        ' '..='~' => c.to_string(),
        _ => format!("&#{};", u32::from(c)),
    };
    text.chars().map(escape).collect()
}
