//! Practice at one cell of a chart.

use std::sync::Arc;

use itertools::Itertools;

use super::{Judgement, Task, Unreadable, typed_set};
use crate::grammar::{Rule, Symbol, Symbols, Variable};
use crate::language::quote;
use crate::parse::cyk::{Chart, Span};
use crate::text::{agree, all_of, count};
use crate::work::{Halt, Progress};

/// How many mistakes, or rules of one variable, are explained before the rest are counted.
const EXPLAINED: usize = 3;

/// The task of finding the variables of one cell.
#[derive(Clone, Debug)]
pub(crate) struct CellTask {
    chart: Arc<Chart>,
    span: Span,
}

impl Task for CellTask {
    type Answer = Vec<Variable>;

    const NOUN: &'static str = "cell";

    /// What to call the cell in any layout: its piece of the word.
    fn name(&self) -> String {
        self.quote(self.span)
    }

    fn question(&self) -> String {
        format!("Which variables derive {}? Type them, or nothing if there are none.", self.name())
    }

    /// How a cell is found, what to look at, how many variables there are, and last the answer.
    fn hints(&self) -> Vec<String> {
        let (name, cell) = (self.name(), self.chart.cell(self.span));
        let mut hints = match self.span.len() {
            1 => vec![format!("Look for the rules whose whole body is {name}.")],
            _ => vec![
                format!(
                    "Try each way to split {name} in two. Look for rules whose body is a variable \
                     of the left piece's cell and then one of the right piece's."
                ),
                self.promising_splits(),
            ],
        };
        if !cell.is_empty() {
            hints.push(format!("The cell has {}.", count(cell.len(), "variable")));
        }
        let reasons = cell.iter().take(EXPLAINED).map(|&variable| {
            format!(" {} is in it: {}.", self.symbols().show(variable), self.why_in(variable))
        });
        let reasons: String = reasons.collect();
        hints.push(format!("The answer is {}.{reasons}", self.symbols().show_set(cell)));
        hints
    }

    fn read(&self, text: &str) -> Result<Self::Answer, Unreadable> {
        Ok(typed_set::read(text, self.chart.grammar())?)
    }

    fn judge(&self, typed: &Self::Answer, _: &Progress) -> Result<Judgement, Halt> {
        let cell = self.chart.cell(self.span);
        let missing = cell.iter().filter(|variable| !typed.contains(variable)).collect_vec();
        let extra = typed.iter().filter(|&&v| !self.chart.holds(v, self.span)).collect_vec();

        let mut causes = Vec::new();
        let name = |variable: &Variable| self.symbols().show(*variable);
        for &variable in missing.iter().take(EXPLAINED) {
            causes.push(format!("{} is missing: {}.", name(variable), self.why_in(*variable)));
        }
        for &variable in extra.iter().take(EXPLAINED) {
            causes.push(format!(
                "{} does not belong: {}.",
                name(variable),
                self.why_out(*variable)
            ));
        }
        let untold =
            missing.len().saturating_sub(EXPLAINED) + extra.len().saturating_sub(EXPLAINED);
        if untold > 0 {
            causes.push(format!(
                "There {} {}.",
                agree(untold, "is", "are"),
                count(untold, "more mistake")
            ));
        }
        Ok(Judgement::of(causes, || {
            format!("Right: the cell of {} is {}.", self.name(), self.symbols().show_set(cell))
        }))
    }

    /// The cell to the right, or else the first of the next length.
    fn next(&self, _: &Self::Answer, _: &Progress) -> Result<Option<Self>, Halt> {
        let Span { from, to } = self.span;
        let candidates = [Span { from: from + 1, to: to + 1 }, Span { from: 0, to: to - from + 1 }];
        let span = candidates.into_iter().find(|span| span.to <= self.chart.word().len());
        Ok(span.map(|span| Self::new(self.chart.clone(), span)))
    }
}

impl CellTask {
    /// `span` is a piece of the chart's word, and not an empty one.
    pub(crate) fn new(chart: Arc<Chart>, span: Span) -> Self {
        debug_assert!(span.from < span.to && span.to <= chart.word().len());
        Self { chart, span }
    }

    pub(crate) fn span(&self) -> Span {
        self.span
    }

    fn symbols(&self) -> &Symbols {
        self.chart.grammar().symbols()
    }

    fn quote(&self, span: Span) -> String {
        quote(self.symbols(), &self.chart.word()[span.from..span.to])
    }

    /// The split and the rule that put a variable into the cell.
    fn why_in(&self, variable: Variable) -> String {
        let (symbols, grammar) = (self.symbols(), self.chart.grammar());
        let Some((at, index)) = self.chart.reason(variable, self.span) else {
            return format!("there is a rule {}", self.letter_rule(variable));
        };
        let sides = grammar[index].body.iter().zip(self.span.halves(at));
        let sides = sides
            .map(|(&side, half)| format!("{} derives {}", symbols.show(side), self.quote(half)));
        format!("{}, so {} applies", all_of(sides), symbols.show_rule(&grammar[index]))
    }

    /// The rule that would put a variable into this cell, which has one terminal.
    fn letter_rule(&self, variable: Variable) -> String {
        let letter = self.chart.word()[self.span.from].name(self.symbols());
        format!("{} → {letter}", self.symbols().show(variable))
    }

    /// Why no rule of a variable applies at any split.
    fn why_out(&self, variable: Variable) -> String {
        if self.span.len() == 1 {
            return format!("there is no rule {}", self.letter_rule(variable));
        }
        let rules = self.chart.grammar().rules_of(variable).iter();
        let mut failures = rules.filter_map(|rule| self.why_not(rule));
        let told = failures.by_ref().take(EXPLAINED).join("; ");
        match failures.count() {
            _ if told.is_empty() => {
                format!(
                    "it has no rule with two variables, so it can't derive {}",
                    count(self.span.len(), "terminal")
                )
            }
            0 => told,
            more => format!(
                "{told}; and its {} no better",
                count(more, "other rule") + agree(more, " does", " do")
            ),
        }
    }

    /// Why a rule of two variables applies at no split.
    fn why_not(&self, rule: &Rule) -> Option<String> {
        let [Symbol::Variable(left), Symbol::Variable(right)] = *rule.body else { return None };
        let (chart, span, symbols) = (&self.chart, self.span, self.symbols());
        let cuts = |first| chart.ends(first, span.from).take_while(move |&at| at < span.to);
        let (shown, b, c) = (symbols.show_rule(rule), symbols.show(left), symbols.show(right));
        let swapped = cuts(right).find(|&at| chart.holds(left, span.halves(at)[1]));
        Some(match (swapped.map(|at| span.halves(at)), &cuts(left).collect_vec()[..]) {
            (Some([front, back]), _) => format!(
                "{shown} needs {b} first, but here {c} derives {} and then {b} derives {}",
                self.quote(front),
                self.quote(back)
            ),
            (None, []) => format!("{shown} needs {b} on the left of a split, and it is on none"),
            (None, &[at]) => {
                let [front, back] = span.halves(at).map(|half| self.quote(half));
                format!("for {shown}, {b} derives {front} but {c} does not derive the rest, {back}")
            }
            (None, cuts) => {
                let fronts = all_of(cuts.iter().map(|&at| self.quote(span.halves(at)[0])));
                format!("for {shown}, {b} derives {fronts} but {c} never derives the rest")
            }
        })
    }

    fn promising_splits(&self) -> String {
        let splits = (self.span.from + 1..self.span.to).map(|at| self.span.halves(at));
        let mut promising =
            splits.filter(|halves| halves.iter().all(|&half| !self.chart.cell(half).is_empty()));
        let tell = |halves: [Span; 2]| {
            let [left, right] = halves.map(|half| self.symbols().show_set(self.chart.cell(half)));
            format!("{} | {} gives {left} × {right}", self.quote(halves[0]), self.quote(halves[1]))
        };
        let told = promising.by_ref().take(2 * EXPLAINED).map(tell).join("; ");
        match promising.count() {
            _ if told.is_empty() => "Every split has an empty cell on one side.".to_owned(),
            0 => format!("Only splits with no empty cell count: {told}."),
            more => format!(
                "Only splits with no empty cell count: {told}; and {}.",
                count(more, "more split")
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::cyk::Parser;
    use crate::testing::{grammar, word};

    fn chart() -> Chart {
        let grammar = grammar("S -> A B | B C; A -> B A | a; B -> C C | b; C -> A B | a; D -> b");
        Parser::for_cnf(&grammar).chart(&word(&grammar, "baaba"), &Progress::default()).unwrap()
    }

    fn sentences(from: usize, to: usize, text: &str) -> Vec<String> {
        CellTask::new(chart().into(), Span { from, to })
            .attempt(text, &Progress::default())
            .unwrap()
            .judgement
            .sentences
    }

    #[test]
    fn a_missing_variable_gets_the_split_that_gives_it() {
        assert_eq!(sentences(0, 2, "AS"), ["Right: the cell of \"ba\" is {S, A}."]);
        assert_eq!(
            sentences(0, 2, "A"),
            ["S is missing: B derives \"b\" and C derives \"a\", so S → BC applies."]
        );
        assert_eq!(sentences(1, 2, "A"), ["C is missing: there is a rule C → a."]);
    }

    #[test]
    fn an_extra_variable_gets_why_no_split_does() {
        assert_eq!(sentences(1, 2, "A C B"), ["B does not belong: there is no rule B → a."]);
        assert_eq!(
            sentences(0, 2, "S A C B D"),
            [
                "C does not belong: C → AB needs A first, but here B derives \"b\" and then A derives \"a\".",
                "B does not belong: B → CC needs C on the left of a split, and it is on none.",
                "D does not belong: it has no rule with two variables, so it can't derive 2 terminals."
            ]
        );
        assert_eq!(
            sentences(1, 3, "B C"),
            [
                "C does not belong: for C → AB, A derives \"a\" but B does not derive the rest, \"a\"."
            ]
        );
    }

    #[test]
    fn hints_end_in_the_answer() {
        assert_eq!(
            CellTask::new(chart().into(), Span { from: 1, to: 3 }).hints()[1..],
            [
                "Only splits with no empty cell count: \"a\" | \"a\" gives {A, C} × {A, C}.",
                "The cell has 1 variable.",
                "The answer is {B}. B is in it: C derives \"a\" and C derives \"a\", so B → CC applies."
            ]
        );
    }
}
