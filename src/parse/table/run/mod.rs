//! The moves of a table's parser on a word.
//!
//! The LL(1) parser keeps the symbols that it still expects. It *expands* a variable on top by the
//! rule in the table, and *matches* a terminal with the input. An LR parser keeps the symbols that
//! it has recognised, each with a state. It *shifts* a terminal, or *reduces* a rule's body to its
//! head and looks up the goto.
//!
//! A stack is a list of frames linked downwards, and later stacks share the frames of earlier ones.
//! So the whole run takes space linear in its moves, and any move can be looked at.

mod explain;
mod machine;
mod trees;

use std::sync::Arc;

use self::machine::Machine;
use super::{Action, Address, ParseTable, StateId};
use crate::analysis::Lookahead;
use crate::grammar::{Letter, RuleIndex, Symbol, Word};
use crate::work::{Halt, Progress};

#[derive(Debug)]
pub(crate) struct Run {
    table: Arc<ParseTable>,
    word: Word,
    frames: Vec<Frame>,
    /// There is at least one, and only the last ends the run.
    moves: Vec<Move>,
    /// If the word is rejected, what could have come in place of the letter that was seen.
    expected: Vec<Lookahead>,
}

/// Frame 0 is the bottom of every stack, and has no symbol.
#[derive(Clone, Copy, Debug)]
struct Frame {
    below: usize,
    height: usize,
    symbol: Option<Symbol>,
    /// Only an LR parser uses it.
    state: StateId,
}

/// Where the parser is, and what it does there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    top: usize,
    /// How many letters are read.
    pub(crate) position: usize,
    /// The entry that it looks up, if it needs one.
    pub(crate) address: Option<Address>,
    pub(crate) kind: MoveKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MoveKind {
    Take(Action),
    Match,
    Error,
    /// It has more than one action to choose from.
    Conflict,
    /// It would reduce for ever without reading, which takes a useless variable or precedence.
    Endless,
}

impl Run {
    pub(crate) fn new(
        table: &Arc<ParseTable>,
        word: &[Letter],
        progress: &Progress,
    ) -> Result<Self, Halt> {
        let mut machine = Machine::new(table, progress);
        let mut top = machine.top();
        let letters = word.iter().map(|letter| letter.terminal().map(Lookahead::Terminal));
        for (position, next) in letters.chain([Some(Lookahead::End)]).enumerate() {
            match machine.read(top, position, next)? {
                Some(after) => top = after,
                None => break,
            }
        }
        let is_rejected = machine.moves.last().is_some_and(|last| last.kind == MoveKind::Error);
        let expected = if is_rejected { machine.expected(top)? } else { Vec::new() };
        let Machine { frames, moves, .. } = machine;
        Ok(Self { table: table.clone(), word: word.into(), frames, moves, expected })
    }

    pub(crate) fn table(&self) -> &Arc<ParseTable> {
        &self.table
    }

    pub(crate) fn word(&self) -> &[Letter] {
        &self.word
    }

    pub(crate) fn moves(&self) -> &[Move] {
        &self.moves
    }

    pub(crate) fn last(&self) -> &Move {
        &self.moves[self.moves.len() - 1]
    }

    pub(crate) fn is_accepted(&self) -> bool {
        self.last().kind == MoveKind::Take(Action::Accept)
    }

    pub(crate) fn expected(&self) -> &[Lookahead] {
        &self.expected
    }

    /// The rules in the order in which the parser used them.
    pub(crate) fn rules(&self) -> impl Iterator<Item = RuleIndex> {
        self.moves.iter().filter_map(|it| match it.kind {
            MoveKind::Take(Action::Expand(rule) | Action::Reduce(rule)) => Some(rule),
            _ => None,
        })
    }

    /// The stack before a move, from the top down. Each symbol has the state that it led to.
    pub(crate) fn stack(&self, before: Move) -> impl Iterator<Item = (Symbol, StateId)> {
        let frames =
            std::iter::successors(Some(self.frames[before.top]), |it| Some(self.frames[it.below]));
        frames.map_while(|frame| Some((frame.symbol?, frame.state)))
    }
}
