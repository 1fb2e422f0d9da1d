//! Finds out about a word what was asked, and prepares only what that needs.

use std::sync::OnceLock;

use super::layout::Layout;
use super::report::Answer;
use crate::grammar::{Grammar, Word};
use crate::limits::WORD_TERMINALS;
use crate::parse::cyk::Parser;
use crate::parse::{Count, Diagnoser, Forest, Side, Tree};
use crate::text::number;
use crate::work::{Halt, Progress};

/// The most nodes in the trees of one word.
const TREE_NODES: usize = 5_000_000;

/// What is asked about each word, besides whether it is accepted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Questions {
    pub(crate) chart: Option<Layout>,
    pub(crate) count: bool,
    pub(crate) trees: Option<usize>,
    pub(crate) derivation: Option<Side>,
}

pub(crate) struct Answerer<'a> {
    grammar: &'a Grammar,
    parser: Parser,
    questions: Questions,
    /// Charts the user's own variables, whatever the method.
    for_trees: OnceLock<Result<Parser, Halt>>,
    diagnoser: OnceLock<Result<Diagnoser, Halt>>,
}

impl<'a> Answerer<'a> {
    pub(crate) fn new(grammar: &'a Grammar, parser: Parser, questions: Questions) -> Self {
        Self { grammar, parser, questions, for_trees: OnceLock::new(), diagnoser: OnceLock::new() }
    }

    /// At most about how much memory the answer needs for a word that is typed with so many bytes.
    pub(crate) fn bytes_for(&self, typed: usize) -> usize {
        let length = typed.min(WORD_TERMINALS) + 1;
        let variables = self.parser.grammar().symbols().variable_count();
        let trees = self.questions.trees.unwrap_or(0).saturating_mul(4 * length).min(TREE_NODES);
        (length * length / 16).saturating_mul(variables).saturating_add(16 * trees)
    }

    pub(crate) fn answer(&self, word: Word, progress: &Progress) -> Result<Answer, Halt> {
        let Questions { chart: layout, count, trees, derivation } = self.questions;
        let chart = self.parser.chart(&word, progress)?;
        let accepted = chart.accepted();
        let mut answer = Answer {
            word,
            rejection: None,
            run: None,
            chart: layout.map(move |layout| (chart, layout)),
            count: count.then(|| Count::Finite(0_u8.into())),
            trees: trees.map(|_| Vec::new()),
            derived: derivation.map(|side| (side, Vec::new())),
        };
        if !accepted {
            let diagnoser = prepared(&self.diagnoser, || Diagnoser::new(self.grammar, progress))?;
            answer.rejection = Some(diagnoser.rejection(&answer.word, progress)?);
        } else if count || trees.is_some() || derivation.is_some() {
            let parser = prepared(&self.for_trees, || Parser::for_any(self.grammar, progress))?;
            let mut forest = Forest::new(self.grammar, parser, &answer.word, progress)?;
            answer.count = count.then(|| forest.count(progress)).transpose()?;
            answer.trees =
                trees.map(|most| first_trees(&mut forest, most, progress)).transpose()?;
            if let Some((_, derived)) = &mut answer.derived {
                *derived = first_trees(&mut forest, trees.unwrap_or(1).max(1), progress)?;
            }
        }
        Ok(answer)
    }
}

fn prepared<T>(
    cell: &OnceLock<Result<T, Halt>>,
    prepare: impl FnOnce() -> Result<T, Halt>,
) -> Result<&T, Halt> {
    cell.get_or_init(prepare).as_ref().map_err(Halt::clone)
}

fn first_trees(forest: &mut Forest, most: usize, progress: &Progress) -> Result<Vec<Tree>, Halt> {
    let mut trees = Vec::new();
    let mut nodes = 0;
    while trees.len() < most
        && let Some(tree) = forest.tree(trees.len(), progress)?
    {
        nodes += tree.nodes().len();
        if nodes > TREE_NODES {
            let found = number(trees.len() + 1);
            let limit = number(TREE_NODES);
            return Err(Halt::Limit(format!(
                "the first {found} trees have more nodes than the limit of {limit}"
            )));
        }
        trees.push(tree);
    }
    Ok(trees)
}
