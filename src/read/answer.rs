//! What an exercise's terminals say about an answer in any notation.

use itertools::Itertools;

use super::diagnostic::excerpt;
use super::{Note, Reading, word};
use crate::grammar::{Grammar, Letter, Rule, Symbol, Symbols};

/// **A string** that the exercise lacks is several terminals if the exercise has those, as `"pp"` is
/// two `p`.
pub(super) fn split_strings(reading: &mut Reading, exercise: &Grammar) {
    let (grammar, known) = (&reading.grammar, exercise.symbols());
    let mut symbols = Symbols::clone(grammar.symbols());
    let mut parts: Vec<Option<Vec<Symbol>>> = vec![None; symbols.terminal_count()];
    let mut example = None;
    for terminal in grammar.terminals() {
        let name = grammar.symbols().name(terminal);
        let letters =
            known.find_terminal(name).is_none().then(|| word(name, exercise).ok()).flatten();
        let letters = letters
            .filter(|it| it.len() > 1 && it.iter().all(|it| matches!(it, Letter::Terminal(_))));
        let Some(letters) = letters else { continue };
        example.get_or_insert(name);
        parts[terminal.index()] =
            Some(letters.iter().map(|it| symbols.terminal(it.name(known)).into()).collect());
    }
    let Some(example) = example else { return };
    let expand = |symbol: &Symbol| {
        symbol.terminal().and_then(|it| parts[it.index()].clone()).unwrap_or_else(|| vec![*symbol])
    };
    let rules = grammar
        .rules()
        .iter()
        .map(|rule| Rule::new(rule.head, rule.body.iter().flat_map(expand)))
        .collect_vec();
    let note = format!("\"{}\" was read as several of the exercise's terminals.", excerpt(example));
    reading.notes.push(Note::doubt(note));
    reading.grammar = Grammar::new(symbols, grammar.start(), rules);
}
