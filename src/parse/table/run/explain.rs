//! A move as a line of a trace, and as a sentence.

use itertools::Itertools;

use super::{Move, MoveKind, Run};
use crate::analysis::Lookahead;
use crate::grammar::{Letter, Symbol};
use crate::parse::table::{Action, StateId};
use crate::text::{Kind, Name, Sentence, count, one_of, sentence};

/// A line of a trace has this many symbols of the stack's top, and letters of the input's front.
const SHOWN: usize = 12;

impl Run {
    /// `0 E 1 + 6` with the top on the right for LR, and `T E' $` with the top on the left for LL.
    pub(crate) fn show_stack(&self, before: &Move) -> Sentence {
        self.show_top(before, SHOWN)
    }

    /// As much of the stack's top as `fits` allows, and at least one symbol.
    pub(crate) fn show_stack_to_fit(&self, before: &Move, fits: impl Fn(&str) -> bool) -> Sentence {
        let mut tops = (2..=SHOWN).rev().map(|depth| self.show_top(before, depth));
        tops.find(|top| fits(top)).unwrap_or_else(|| self.show_top(before, 1))
    }

    fn show_top(&self, before: &Move, depth: usize) -> Sentence {
        let symbols = self.table.basis.symbols();
        let top = self.stack(*before).take(depth).collect_vec();
        let cut = (self.frames[before.top].height > depth).then(|| Sentence::from("…"));
        let name = |&(symbol, _): &(Symbol, StateId)| Sentence::from(symbols.show(symbol));
        if self.table.automaton().is_none() {
            let end = symbols.show_lookahead(Lookahead::End).into();
            return Sentence::join(top.iter().map(name).chain(cut).chain([end]), " ");
        }
        let frames = top.iter().rev().map(|frame| name(frame) + format!(" {}", frame.1.index()));
        Sentence::join(["0".into()].into_iter().chain(cut).chain(frames), " ")
    }

    /// What is still to be read, with the end marker.
    pub(crate) fn show_input(&self, before: &Move) -> Sentence {
        let rest = &self.word[before.position..];
        let letters = rest.iter().take(SHOWN).map(|letter| self.show_letter(Some(letter)).into());
        let cut = (rest.len() > SHOWN).then(|| Sentence::from("…"));
        Sentence::join(letters.chain(cut).chain([self.show_letter(None).into()]), " ")
    }

    /// `shift 5`, `reduce F → id` or `match +`.
    pub(crate) fn show_action(&self, made: &Move) -> Sentence {
        match made.kind {
            MoveKind::Take(action) => self.table.action_name(action),
            MoveKind::Match => Sentence::from("match ") + self.next(made),
            MoveKind::Error => "error".into(),
            MoveKind::Conflict => "conflict".into(),
            MoveKind::Endless => "loop".into(),
        }
    }

    /// The letter, or with none the end marker.
    fn show_letter<'a>(&'a self, letter: Option<&'a Letter>) -> Name<'a> {
        let symbols = self.table.basis.symbols();
        match letter {
            Some(Letter::Terminal(terminal)) => symbols.show(*terminal),
            Some(Letter::Foreign(name)) => Name::new(&**name, Kind::Terminal),
            None => symbols.show_lookahead(Lookahead::End),
        }
    }

    fn next(&self, made: &Move) -> Name<'_> {
        self.show_letter(self.word.get(made.position))
    }

    pub(crate) fn explain_start(&self) -> Sentence {
        let start = self.table.basis.symbols().show(self.table.basis.own_grammar().start());
        match self.table.automaton() {
            Some(_) => "The stack starts with state 0. The state on top and the next letter choose each move.".into(),
            None => sentence!("The stack starts with {start}, and its top is on the left. The top and the next letter choose each move.", start),
        }
    }

    /// Why the parser makes the move with this index, and what comes of it.
    pub(crate) fn explain(&self, index: usize) -> Sentence {
        let made = &self.moves[index];
        let (grammar, symbols) = (&self.table.basis.grammar, self.table.basis.symbols());
        let next = self.next(made);
        let entry = made.address.map(|address| {
            let (name, code) = (self.table.entry_name(address), self.table.entry(address).code());
            let rule = if self.table.automaton().is_none() { "rule " } else { "" };
            sentence!("The entry for {name} is {rule}{code}", name, rule, code)
        });
        match made.kind {
            MoveKind::Match => sentence!(
                "{next} is on top of the stack and next in the input. Take it off both.",
                next
            ),
            MoveKind::Take(Action::Expand(rule)) => {
                let (head, body) =
                    (symbols.show(grammar[rule].head), symbols.show_body(&grammar[rule].body));
                sentence!("{entry}. Replace {head} on the stack by {body}.", entry, head, body)
            }
            MoveKind::Take(Action::Shift(state) | Action::Goto(state)) => {
                sentence!(
                    "{entry}. Read {next}, and push it with state {state}.",
                    entry,
                    next,
                    state = state.index().to_string()
                )
            }
            MoveKind::Take(Action::Reduce(rule)) => {
                let after = self.frames[self.moves.get(index + 1).map_or(0, |it| it.top)];
                sentence!(
                    "{entry}, for {rule}. Pop {popped}, and push {head} with state {state}, which is the goto of state {base} on {head}.",
                    entry,
                    rule = self.table.basis.show_rule(rule),
                    popped = count(grammar[rule].body.len(), "symbol"),
                    head = symbols.show(grammar[rule].head),
                    state = after.state.index().to_string(),
                    base = self.frames[after.below].state.index().to_string()
                )
            }
            MoveKind::Take(Action::Accept) => {
                let why =
                    entry.unwrap_or_else(|| "The stack and the input are both used up".into());
                sentence!("{why}, so the word is accepted.", why)
            }
            MoveKind::Conflict => {
                sentence!("{entry}. That is a conflict, so the parser can't go on.", entry)
            }
            MoveKind::Endless => {
                "The parser would reduce for ever without reading on, so the word is rejected."
                    .into()
            }
            MoveKind::Error => self.explain_error(made),
        }
    }

    fn explain_error(&self, made: &Move) -> Sentence {
        let symbols = self.table.basis.symbols();
        let next = self.next(made);
        let is_foreign = matches!(self.word.get(made.position), Some(Letter::Foreign(_)));
        let rulings = made.address.map(|address| self.table.entry(address).rulings);
        let cause = match (made.address, self.stack(*made).next()) {
            _ if is_foreign => sentence!("{next} is no terminal of the grammar.", next),
            (Some(address), _) => match rulings.unwrap_or_default().last() {
                Some(ruling) => ruling.explain(&self.table.basis),
                None => sentence!(
                    "The entry for {name} is empty.",
                    name = self.table.entry_name(address)
                ),
            },
            (None, Some((top, _))) => {
                sentence!("{top} is on top of the stack.", top = symbols.show(top))
            }
            (None, None) => "The stack is used up.".into(),
        };
        let spoken = |name: Name, is_end: bool| {
            if is_end { "the end of the input".into() } else { Sentence::from(name) }
        };
        let expected = self
            .expected
            .iter()
            .map(|&it| spoken(symbols.show_lookahead(it), it == Lookahead::End));
        let found = spoken(next, made.position == self.word.len());
        match one_of(expected) {
            expected if expected.is_empty() => {
                sentence!("{cause} Nothing could have come here.", cause)
            }
            expected => sentence!(
                "{cause} The parser expected {expected}, and found {found}.",
                cause,
                expected,
                found
            ),
        }
    }
}
