//! The two parsers, which take one letter at a time and record their moves.

use rustc_hash::FxHashSet;

use super::{Frame, Move, MoveKind};
use crate::analysis::Lookahead;
use crate::grammar::Symbol;
use crate::limits::PARSER_MOVES;
use crate::parse::table::{Action, Address, Column, ParseTable, Rows, StateId};
use crate::text::number;
use crate::work::{Halt, Progress};

pub(super) struct Machine<'a> {
    table: &'a ParseTable,
    progress: &'a Progress,
    pub(super) frames: Vec<Frame>,
    pub(super) moves: Vec<Move>,
    /// The gotos since the last shift, each as the frame that it was made on and its state.
    gotos: FxHashSet<(usize, StateId)>,
}

impl<'a> Machine<'a> {
    pub(super) fn new(table: &'a ParseTable, progress: &'a Progress) -> Self {
        let bottom = Frame { below: 0, height: 0, symbol: None, state: StateId::START };
        let mut machine = Self {
            table,
            progress,
            frames: vec![bottom],
            moves: Vec::new(),
            gotos: FxHashSet::default(),
        };
        if table.automaton().is_none() {
            machine.push(0, table.basis.own_grammar().start().into(), StateId::START);
        }
        machine
    }

    /// The frame that was pushed last.
    pub(super) fn top(&self) -> usize {
        self.frames.len() - 1
    }

    fn push(&mut self, below: usize, symbol: Symbol, state: StateId) -> usize {
        let height = self.frames[below].height + 1;
        self.frames.push(Frame { below, height, symbol: Some(symbol), state });
        self.top()
    }

    /// Moves until `next` is read, and gives the top of the stack then, unless the run has ended.
    /// A letter that the grammar lacks is no lookahead at all.
    pub(super) fn read(
        &mut self,
        mut top: usize,
        position: usize,
        next: Option<Lookahead>,
    ) -> Result<Option<usize>, Halt> {
        let grammar = &self.table.basis.grammar;
        // With more new frames than there are states, a state has led to itself and will again.
        let tallest = self.frames[top].height + self.table.row_count();
        self.gotos.clear();
        loop {
            let (address, kind) = self.decide(top, next);
            self.record(Move { top, position, address, kind })?;
            let below = self.frames[top].below;
            match (kind, next) {
                (MoveKind::Match, _) => return Ok(Some(below)),
                (MoveKind::Take(Action::Shift(state)), Some(Lookahead::Terminal(terminal))) => {
                    return Ok(Some(self.push(top, terminal.into(), state)));
                }
                (MoveKind::Take(Action::Expand(rule)), _) => {
                    let body = grammar[rule].body.iter().rev();
                    top = body.fold(below, |top, &symbol| self.push(top, symbol, StateId::START));
                }
                (MoveKind::Take(Action::Reduce(rule)), _) => {
                    let head = grammar[rule].head.into();
                    let base = grammar[rule].body.iter().fold(top, |top, _| self.frames[top].below);
                    let goto = self
                        .table
                        .automaton()
                        .and_then(|it| it.goto(self.frames[base].state, head));
                    let Some(state) = goto else { return Ok(None) };
                    top = self.push(base, head, state);
                    if !self.gotos.insert((base, state)) || self.frames[top].height > tallest {
                        self.record(Move {
                            top,
                            position,
                            address: None,
                            kind: MoveKind::Endless,
                        })?;
                        return Ok(None);
                    }
                }
                _ => return Ok(None),
            }
        }
    }

    fn decide(&self, top: usize, next: Option<Lookahead>) -> (Option<Address>, MoveKind) {
        let Frame { symbol, state, .. } = self.frames[top];
        let row = match (&self.table.rows, symbol, next) {
            (Rows::Lr(_), ..) => state.index(),
            (Rows::Ll(table), Some(Symbol::Variable(variable)), _) => table.row_of(variable),
            (_, Some(Symbol::Terminal(own)), Some(Lookahead::Terminal(next))) if own == next => {
                return (None, MoveKind::Match);
            }
            (_, None, Some(Lookahead::End)) => return (None, MoveKind::Take(Action::Accept)),
            _ => return (None, MoveKind::Error),
        };
        let Some(next) = next else { return (None, MoveKind::Error) };
        let address = Address { row, column: Column::Lookahead(next) };
        let kind = match *self.table.entry(address).kept {
            [] => MoveKind::Error,
            [action] => MoveKind::Take(action),
            _ => MoveKind::Conflict,
        };
        (Some(address), kind)
    }

    fn record(&mut self, made: Move) -> Result<(), Halt> {
        if self.moves.len().max(self.frames.len()) >= PARSER_MOVES {
            return Err(Halt::Limit(format!(
                "the parser's run passes the limit of {} moves",
                number(PARSER_MOVES)
            )));
        }
        self.moves.push(made);
        self.progress.check()
    }

    /// The lookaheads that the parser would go on with from a stack. It tries each, since a row can
    /// have an entry that only leads to an error a few moves later.
    pub(super) fn expected(&mut self, top: usize) -> Result<Vec<Lookahead>, Halt> {
        let (frames, moves) = (self.frames.len(), self.moves.len());
        let mut expected = Vec::new();
        for &lookahead in &self.table.basis.lookaheads {
            self.read(top, 0, Some(lookahead))?;
            let fails = |last: &Move| matches!(last.kind, MoveKind::Error | MoveKind::Endless);
            expected.extend((!self.moves.last().is_some_and(fails)).then_some(lookahead));
            self.frames.truncate(frames);
            self.moves.truncate(moves);
        }
        Ok(expected)
    }
}
