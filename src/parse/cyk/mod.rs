//! The CYK chart: which variables derive which pieces of a word.
//!
//! # The textbook algorithm
//!
//! The grammar is in Chomsky normal form, and positions are the gaps between terminals, from 0 to
//! n. The cell `T[i,j]` holds the variables that derive the piece from i to j:
//!
//! ```text
//! A is in T[i,i+1]  if A → a is a rule, and a is the terminal after i
//! A is in T[i,j]    if A → BC is a rule, and for some k between i and j,
//!                   B is in T[i,k] and C is in T[k,j]
//! ```
//!
//! Cells are filled from short pieces to long ones, and the word is accepted if the start variable
//! is in `T[0,n]`. That takes n³ steps for each rule. With `S → AB`, `A → AA | a` and `B → b`:
//!
//! ```text
//! length 3   {S}                 S → AB, cut at 2
//! length 2   {A}   {S}           A → AA; S → AB
//! length 1   {A}   {A}   {B}
//!             a     a     b
//!           0     1     2     3
//! ```
//!
//! # How this one differs
//!
//! The same facts are stored by variable and start. The *row* `ends(A, i)` is the set of all j with
//! A in `T[i,j]`, as bits. The recurrence for `A → BC` becomes a union of whole rows:
//!
//! ```text
//! ends(A, i) includes ends(C, k)  for each k in ends(B, i)
//! ```
//!
//! Above, `ends(A, 0) = {1, 2}`, so `S → AB` gives `ends(S, 0) = ends(B, 1) ∪ ends(B, 2) = {3}`.
//! One OR of machine words settles 64 cells, and empty cells are never visited.
//!
//! | Module | Job |
//! |---|---|
//! | `tables` | The rules, looked up by the first symbol of their body |
//! | `fill` | The loop over starts, from right to left |
//! | `sheet` | The recurrence, for the rows of one start |
//! | `rows` | The finished rows, packed |
//! | `memo`, `context` | Two shortcuts: repeated work, and variables that cannot begin at a position |
//!
//! Only the bits are kept. The splits of a cell are worked out again when someone looks at it.

mod context;
mod explain;
mod fill;
mod memo;
mod rows;
mod sheet;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use self::context::Contexts;
use self::rows::{Ends, Rows};
use self::tables::Tables;
use crate::convert::stages::{BIN, DEL, TERM};
use crate::convert::{Conversion, Method};
use crate::grammar::{Grammar, Letter, RuleIndex, Symbol, Variable, Word};
use crate::limits::WORD_TERMINALS;
use crate::text::number;
use crate::work::{Halt, Progress};

/// A piece of a word, counted from 0 with `to` exclusive. It names a cell of the chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub(crate) from: usize,
    pub(crate) to: usize,
}

impl Span {
    pub(crate) fn len(self) -> usize {
        self.to - self.from
    }

    /// The two pieces on either side of a position.
    pub(crate) fn halves(self, at: usize) -> [Self; 2] {
        [Self { to: at, ..self }, Self { from: at, ..self }]
    }
}

/// One way to cut a cell's piece in two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Split {
    /// The position of the cut.
    pub(crate) at: usize,
    /// The rules `A → BC` with B before the cut and C after it, as indices in the charted grammar.
    pub(crate) rules: Vec<RuleIndex>,
}

/// A grammar made ready to chart any number of words. A clone shares its memory.
#[derive(Clone, Debug)]
pub(crate) struct Parser {
    grammar: Grammar,
    tables: Arc<Tables>,
    contexts: Arc<OnceLock<Contexts>>,
    /// Decided on the user's grammar, since a method may drop the empty word.
    accepts_empty: bool,
}

impl Parser {
    /// Charts a grammar as it is. It must be in CNF, except that it may have unit rules.
    pub(crate) fn for_cnf(grammar: &Grammar) -> Self {
        let accepts_empty =
            grammar.rules_of(grammar.start()).iter().any(|rule| rule.body.is_empty());
        Self {
            grammar: grammar.clone(),
            tables: Tables::new(grammar).into(),
            contexts: Arc::default(),
            accepts_empty,
        }
    }

    /// Charts the result of a conversion, which an order of the user's own may have left
    /// unfinished.
    pub(crate) fn for_result(conversion: &Conversion) -> Result<Self, Halt> {
        if let Some(&(id, complaint)) = conversion.flaws_at(conversion.steps().len()).first() {
            return Err(Halt::NotCnf(format!("{} {complaint}", conversion.show(id))));
        }
        let mut parser = Self::for_cnf(conversion.result());
        parser.accepts_empty |= conversion.drops_empty_word();
        Ok(parser)
    }

    /// Charts somebody's own CNF of a grammar, for words that are spelled in that grammar.
    pub(crate) fn for_answer(cnf: &Grammar, question: &Grammar) -> Self {
        let accepts_empty = question.nullable().contains(question.start());
        Self { accepts_empty, ..Self::for_cnf(&cnf.respelled(question.symbols())) }
    }

    /// Charts any grammar at a size linear in its own. Each of its variables keeps its index and
    /// its non-empty words.
    pub(crate) fn for_any(grammar: &Grammar, progress: &Progress) -> Result<Self, Halt> {
        if grammar.is_cnf() {
            return Ok(Self::for_cnf(grammar));
        }
        let method = Method::custom(vec![TERM, BIN, DEL]);
        Ok(Self::for_cnf(Conversion::new(grammar, &method, progress)?.result()))
    }

    /// The grammar that is charted.
    pub(crate) fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// About how much of a [`Budget`](crate::work::Budget) the chart of a word takes, if it has few
    /// rows. [`Chart::work`] gives the rest afterwards.
    pub(crate) fn work(&self, length: usize) -> usize {
        let rules = self.grammar.rules().len();
        300 + length * (40 + rules / 16) + length * length * (1 + length / 256) * rules.min(32) / 8
    }

    pub(crate) fn chart(&self, word: &[Letter], progress: &Progress) -> Result<Chart, Halt> {
        self.filled(word, None, progress)
    }

    /// A chart without the variables that cannot begin after the terminal before their piece.
    ///
    /// It has all that acceptance, trees and rejections need, and left recursion costs it far less.
    pub(crate) fn chart_in_context(
        &self,
        word: &[Letter],
        progress: &Progress,
    ) -> Result<Chart, Halt> {
        self.filled(
            word,
            Some(self.contexts.get_or_init(|| Contexts::new(&self.grammar))),
            progress,
        )
    }

    fn filled(
        &self,
        word: &[Letter],
        contexts: Option<&Contexts>,
        progress: &Progress,
    ) -> Result<Chart, Halt> {
        if word.len() > WORD_TERMINALS {
            let length = number(word.len());
            let limit = number(WORD_TERMINALS);
            return Err(Halt::Limit(format!(
                "the word has {length} terminals, and the limit is {limit}"
            )));
        }
        let rows = fill::fill(&self.tables, contexts, word, progress)?;
        Ok(Chart { parser: self.clone(), word: word.to_vec(), rows })
    }
}

/// The filled chart of one word.
#[derive(Debug)]
pub(crate) struct Chart {
    parser: Parser,
    word: Word,
    rows: Rows,
}

impl Chart {
    /// The grammar that is charted.
    pub(crate) fn grammar(&self) -> &Grammar {
        &self.parser.grammar
    }

    /// About how much work its rows took.
    pub(crate) fn work(&self) -> usize {
        self.rows.bytes() / 4
    }

    pub(crate) fn word(&self) -> &[Letter] {
        &self.word
    }

    /// The span of the whole word.
    pub(crate) fn whole(&self) -> Span {
        Span { from: 0, to: self.word.len() }
    }

    /// Whether the word is in the language of the user's grammar.
    pub(crate) fn accepted(&self) -> bool {
        match self.word.len() {
            0 => self.parser.accepts_empty,
            _ => self.holds(self.grammar().start(), self.whole()),
        }
    }

    /// Whether a variable derives a non-empty piece of the word.
    #[inline]
    pub(crate) fn holds(&self, variable: Variable, span: Span) -> bool {
        self.rows.row(variable, span.from).contains(span.to)
    }

    /// Where the pieces end that a variable derives from a position, rising.
    pub(crate) fn ends(&self, variable: Variable, from: usize) -> impl Iterator<Item = usize> {
        self.rows.row(variable, from).iter()
    }

    /// The variables that derive a piece, as the grammar lists them.
    pub(crate) fn cell(&self, span: Span) -> Vec<Variable> {
        let rows = self.rows.beginning_at(span.from).filter(|(_, ends)| ends.contains(span.to));
        let mut cell: Vec<_> = rows.map(|(variable, _)| variable).collect();
        cell.sort_by_key(|&variable| self.grammar().indices_of(variable).next());
        cell
    }

    /// Each cut of a cell's piece with each rule that applies there, from left to right.
    pub(crate) fn reasons(&self, span: Span) -> Vec<(usize, RuleIndex)> {
        let mut reasons = Vec::new();
        for head in self.cell(span) {
            self.grammar()
                .indices_of(head)
                .for_each(|index| reasons.extend(self.cuts(index, span)));
        }
        reasons.sort_unstable();
        reasons
    }

    /// The first cut, and the first rule there, that put a variable into a cell of length 2 or
    /// more.
    pub(crate) fn reason(&self, variable: Variable, span: Span) -> Option<(usize, RuleIndex)> {
        self.grammar().indices_of(variable).filter_map(|index| self.cuts(index, span).next()).min()
    }

    /// The cuts at which the rule with this index applies, each with that index.
    fn cuts(&self, index: RuleIndex, span: Span) -> impl Iterator<Item = (usize, RuleIndex)> {
        let (lefts, right) = match *self.grammar()[index].body {
            [Symbol::Variable(b), Symbol::Variable(c)] => (self.rows.row(b, span.from), Some(c)),
            _ => (Ends::default(), None),
        };
        let applies =
            move |&at: &usize| right.is_some_and(|c| self.holds(c, Span { from: at, ..span }));
        lefts.iter().take_while(move |&at| at < span.to).filter(applies).map(move |at| (at, index))
    }
}
