//! Reading a set of variables as a student types it: `A, B`, `A B`, `{A,B}`, `AB` or `∅`.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, Variable};

/// What people write for the empty set, besides nothing at all.
const EMPTY_SIGNS: [&str; 9] = ["∅", "Ø", "ø", "-", "·", ".", "0", "none", "empty"];
/// How many characters of an unknown name a sentence repeats.
const QUOTED: usize = 30;

fn separates(c: char) -> bool {
    c.is_whitespace() || ",;{}[]()<>⟨⟩".contains(c)
}

/// The variables that a text names, or a sentence on why it can't be read.
pub(super) fn read(text: &str, grammar: &Grammar) -> Result<Vec<Variable>, String> {
    let names = Names::new(grammar);
    let mut set = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        // A name may itself hold a space or a comma, so whole names are tried first.
        let ends_there = |&(end, _): &(usize, _)| rest[end..].chars().next().is_none_or(separates);
        let end = if let Some((end, variable)) = names.prefixes(rest).filter(ends_there).last() {
            set.push(variable);
            end
        } else if separates(first) {
            first.len_utf8()
        } else {
            let token = rest.split(separates).next().unwrap_or(rest);
            if !EMPTY_SIGNS.contains(&token) {
                set.extend(names.split_into_names(token)?);
            }
            token.len()
        };
        rest = &rest[end..];
    }
    Ok(set.into_iter().unique().collect())
}

struct Names<'a> {
    grammar: &'a Grammar,
    variables: FxHashMap<&'a str, Variable>,
    longest: usize,
}

impl<'a> Names<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let named = grammar.variables().into_iter().map(|v| (grammar.symbols().name(v), v));
        let variables: FxHashMap<_, _> = named.collect();
        let longest = variables.keys().map(|name| name.len()).max().unwrap_or(0);
        Self { grammar, variables, longest }
    }

    /// The names that a text begins with, shortest first, and where each ends.
    fn prefixes(&self, text: &str) -> impl Iterator<Item = (usize, Variable)> {
        let ends = 1..=text.len().min(self.longest);
        ends.filter_map(move |end| Some((end, *self.variables.get(text.get(..end)?)?)))
    }

    /// The variables of `AB`, if there is just one way to cut it into names.
    fn split_into_names(&self, token: &str) -> Result<Vec<Variable>, String> {
        // For each position, the number of ways to cut the rest, counted up to two.
        let mut ways = vec![0; token.len() + 1];
        ways[token.len()] = 1;
        for (at, _) in token.char_indices().rev() {
            ways[at] =
                self.prefixes(&token[at..]).map(|(end, _)| ways[at + end]).sum::<usize>().min(2);
        }
        let mut at = 0;
        let next = || {
            let (end, variable) =
                self.prefixes(&token[at..]).find(|(end, _)| ways[at + end] > 0)?;
            at += end;
            Some(variable)
        };
        let dots = if token.chars().count() > QUOTED { "…" } else { "" };
        let shown = format!("{token:.QUOTED$}{dots}");
        match ways[0] {
            0 => Err(self.unknown(token, &shown)),
            1 => Ok(std::iter::from_fn(next).collect()),
            _ => Err(format!("{shown} can be read in two ways. Put commas between the variables.")),
        }
    }

    fn unknown(&self, token: &str, shown: &str) -> String {
        let lower = token.to_lowercase();
        let alike = self.variables.keys().filter(|name| name.to_lowercase() == lower).min();
        let guess = alike.map(|name| format!(" Did you mean {name}?")).unwrap_or_default();
        match self.grammar.symbols().find_terminal(token) {
            Some(_) => format!("{shown} is a terminal, and a cell holds only variables.{guess}"),
            None => format!("The charted grammar has no variable {shown}.{guess}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    fn set(text: &str) -> String {
        let grammar = grammar("S -> A B | A1 AB; B -> BS T,; A -> a");
        read(text, &grammar).map_or_else(|why| why, |set| grammar.symbols().show_set(set).into())
    }

    #[test]
    fn every_usual_way_to_write_a_set_is_read() {
        for text in ["A1, S", "A1 S", "{A1,S}", "A1S", "<A1> <S> S"] {
            assert_eq!(set(text), "{A1, S}", "{text}");
        }
        for text in ["", " ", "{}", "∅", "-"] {
            assert_eq!(set(text), "∅", "{text}");
        }
        assert_eq!([set("AB"), set("T,, A")], ["{AB}", "{T,, A}"]);
    }

    #[test]
    fn what_is_unclear_is_not_guessed() {
        assert_eq!(set("ABS"), "ABS can be read in two ways. Put commas between the variables.");
        assert_eq!(set("A, Ü"), "The charted grammar has no variable Ü.");
        assert_eq!(set("a"), "a is a terminal, and a cell holds only variables. Did you mean A?");
    }
}
