//! Parsing a sentential form: a word that may hold variables.
//!
//! Each variable A gets a terminal that stands in for it, and the rule `A → "A"`. The forms of
//! `S → aSb | ε` are then the words of `S → aSb | ε | "S"`, so the chart, the forest and the
//! rejections need nothing new. In a tree, that rule is folded back into the leaf A.

use super::{Node, Tree};
use crate::grammar::{Grammar, Letter, Rule, Symbols, Word};
use crate::read;
use crate::work::Halt;

impl Grammar {
    /// The grammar whose words are the sentential forms of this one. Symbols keep their indices.
    pub(crate) fn of_forms(&self) -> Self {
        let mut symbols = Symbols::clone(self.symbols());
        let mut rules = self.rules().to_vec();
        for variable in self.variables() {
            rules.push(Rule::new(variable, [symbols.add_stand_in(variable).into()]));
        }
        Self::new(symbols, self.start(), rules)
    }
}

/// The grammar of forms and the form, if a text holds variables and otherwise only terminals.
pub(crate) fn read_form(text: &str, grammar: &Grammar) -> Result<Option<(Grammar, Word)>, Halt> {
    if is_readable(&read::word(text, grammar)?) {
        return Ok(None);
    }
    let forms = grammar.of_forms();
    let form = read::word(text, &forms)?;
    Ok(is_readable(&form).then_some((forms, form)))
}

fn is_readable(word: &[Letter]) -> bool {
    word.iter().all(|letter| letter.terminal().is_some())
}

/// Makes a leaf of each variable whose only child is its stand-in.
pub(super) fn fold_stand_ins(tree: Tree, symbols: &Symbols) -> Tree {
    if !symbols.has_stand_ins() {
        return tree;
    }
    let mut nodes = Vec::new();
    for &node in tree.nodes() {
        match node.symbol.terminal().and_then(|terminal| symbols.stands_for(terminal)) {
            Some(variable) => {
                // In preorder, an only child comes straight after its parent.
                nodes.pop();
                nodes.push(Node::leaf(variable));
            }
            None => nodes.push(node),
        }
    }
    Tree::from_preorder(nodes)
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use proptest::prelude::*;

    use super::*;
    use crate::grammar::Symbol;
    use crate::parse::cyk::Parser;
    use crate::parse::{Derivation, Forest, Side};
    use crate::testing::{grammar, grammar_texts, seeded};
    use crate::work::Progress;

    fn first_tree(rules: &str, text: &str) -> Option<String> {
        let progress = Progress::default();
        let (forms, form) = read_form(text, &grammar(rules)).unwrap()?;
        let parser = Parser::for_any(&forms, &progress).unwrap();
        let tree = Forest::new(&forms, &parser, &form, &progress).unwrap().tree(0, &progress);
        Some(tree.unwrap().map_or("rejected".to_owned(), |tree| tree.text(forms.symbols())))
    }

    #[test]
    fn the_variables_of_a_form_are_leaves() {
        const RULES: &str = "S -> a S b | A1; A1 -> c";
        assert_eq!(first_tree(RULES, "aA1b").unwrap(), "S( a S( A1 ) b )");
        assert_eq!(first_tree(RULES, "<S>").unwrap(), "S");
        assert_eq!(first_tree(RULES, "Sb").unwrap(), "rejected");
    }

    #[test]
    fn a_word_or_a_slip_is_no_form() {
        for text in ["acb", "aXb", "S"] {
            assert_eq!(first_tree("S -> a S b | c | 'S'", text), None, "{text}");
        }
    }

    /// The forms that replacing any one variable gives.
    fn successors(grammar: &Grammar, form: &[Symbol]) -> Vec<Vec<Symbol>> {
        let places = (0..form.len()).cartesian_product(grammar.rules());
        let fitting = places.filter(|(at, rule)| form[*at] == rule.head.into());
        fitting.map(|(at, rule)| [&form[..at], &rule.body[..], &form[at + 1..]].concat()).collect()
    }

    proptest! {
        #![proptest_config(seeded(40))]

        #[test]
        fn a_derived_form_has_a_derivation_in_the_users_rules(rules in grammar_texts()) {
            let progress = Progress::default();
            let grammar = grammar(&rules);
            let forms = grammar.of_forms();
            let parser = Parser::for_any(&forms, &progress).unwrap();
            let first = successors(&grammar, &[grammar.start().into()]);
            for form in first.iter().flat_map(|form| successors(&grammar, form)) {
                let text = form.iter().map(|&symbol| grammar.symbols().name(symbol)).join(" ");
                let word = read::word(&text, &forms).unwrap();
                let mut forest = Forest::new(&forms, &parser, &word, &progress).unwrap();
                let tree = forest.tree(0, &progress).unwrap().unwrap();
                let derivation = Derivation::new(&tree, Side::Leftmost);
                let mut found = (0..=derivation.steps()).map(|it| derivation.form(it).symbols);
                for (before, after) in found.clone().tuple_windows() {
                    prop_assert!(successors(&grammar, &before).contains(&after));
                }
                prop_assert_eq!(found.next_back(), Some(form));
            }
        }
    }
}
