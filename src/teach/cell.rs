//! Practice at one cell of a chart.

use std::sync::Arc;

use itertools::Itertools;

use super::{Judgement, Task, Unreadable, typed_set};
use crate::grammar::{Rule, Symbol, Symbols, Variable, quote};
use crate::parse::cyk::{Chart, Span};
use crate::text::{Kind, Name, Sentence, agree, all_of, count, number, sentence};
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
    fn name(&self) -> Sentence {
        self.quote(self.span)
    }

    fn question(&self) -> Sentence {
        sentence!(
            "Which variables derive {piece}? Type them, or nothing if there are none.",
            piece = self.name()
        )
    }

    /// How a cell is found, what to look at, how many variables there are, and last the answer.
    fn hints(&self) -> Vec<Sentence> {
        let name = self.name();
        let cell = self.chart.cell(self.span);
        let mut hints = match self.span.len() {
            1 => vec![sentence!("Look for the rules whose whole right side is {name}.", name)],
            _ => vec![
                sentence!(
                    "Try each way to split {name} in two. Look for rules whose right side is a \
                     variable of the left piece's cell and then one of the right piece's.",
                    name
                ),
                self.promising_splits(),
            ],
        };
        if !cell.is_empty() {
            hints.push(sentence!(
                "The cell has {variables}.",
                variables = count(cell.len(), "variable")
            ));
        }
        let reasons = cell.iter().take(EXPLAINED).map(|&variable| {
            sentence!(
                " {name} is in it: {why}.",
                name = self.symbols().show(variable),
                why = self.why_in(variable)
            )
        });
        let reasons = Sentence::join(reasons, "");
        hints.push(sentence!(
            "The answer is {cell}.{reasons}",
            cell = self.symbols().show_set(cell),
            reasons
        ));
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
            causes.push(sentence!(
                "{name} is missing: {why}.",
                name = name(variable),
                why = self.why_in(*variable)
            ));
        }
        for &variable in extra.iter().take(EXPLAINED) {
            causes.push(sentence!(
                "{name} does not belong: {why}.",
                name = name(variable),
                why = self.why_out(*variable)
            ));
        }
        let unexplained =
            missing.len().saturating_sub(EXPLAINED) + extra.len().saturating_sub(EXPLAINED);
        if unexplained > 0 {
            causes.push(sentence!(
                "There {are} {mistakes}.",
                are = agree(unexplained, "is", "are"),
                mistakes = count(unexplained, "more mistake")
            ));
        }
        let nudge = nudge(missing.len(), extra.len());
        let praise = || {
            sentence!(
                "Right: the cell of {piece} is {cell}.",
                piece = self.name(),
                cell = self.symbols().show_set(cell)
            )
        };
        Ok(Judgement::of(causes, praise).nudging(vec![nudge]))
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

    fn quote(&self, span: Span) -> Sentence {
        quote(self.symbols(), &self.chart.word()[span.from..span.to])
    }

    /// The split and the rule that put a variable into the cell.
    fn why_in(&self, variable: Variable) -> Sentence {
        let symbols = self.symbols();
        let grammar = self.chart.grammar();
        let Some((at, index)) = self.chart.reason(variable, self.span) else {
            return sentence!("there is a rule {rule}", rule = self.letter_rule(variable));
        };
        let sides = grammar[index].body.iter().zip(self.span.halves(at));
        let sides = sides.map(|(&side, half)| {
            sentence!("{side} derives {half}", side = symbols.show(side), half = self.quote(half))
        });
        sentence!(
            "{sides}, so {rule} applies",
            sides = all_of(sides),
            rule = symbols.show_rule(&grammar[index])
        )
    }

    /// The rule that would put a variable into this cell, which has one terminal.
    fn letter_rule(&self, variable: Variable) -> Sentence {
        let letter =
            Name::new(self.chart.word()[self.span.from].name(self.symbols()), Kind::Terminal);
        sentence!("{head} → {letter}", head = self.symbols().show(variable), letter)
    }

    /// Why no rule of a variable applies at any split.
    fn why_out(&self, variable: Variable) -> Sentence {
        if self.span.len() == 1 {
            return sentence!("there is no rule {rule}", rule = self.letter_rule(variable));
        }
        let rules = self.chart.grammar().rules_of(variable).iter();
        let mut failures = rules.filter_map(|rule| self.why_not(rule));
        let explained = Sentence::join(failures.by_ref().take(EXPLAINED), "; ");
        match failures.count() {
            _ if explained.is_empty() => {
                sentence!(
                    "it has no rule with two variables, so it can't derive {terminals}",
                    terminals = count(self.span.len(), "terminal")
                )
            }
            0 => explained,
            more => sentence!(
                "{explained}; and its {others_do} no better",
                explained,
                others_do = count(more, "other rule") + agree(more, " does", " do")
            ),
        }
    }

    /// Why a rule of two variables applies at no split.
    fn why_not(&self, rule: &Rule) -> Option<Sentence> {
        let [Symbol::Variable(left), Symbol::Variable(right)] = *rule.body else { return None };
        let chart = &self.chart;
        let span = self.span;
        let symbols = self.symbols();
        let cuts = |first| chart.ends(first, span.from).take_while(move |&at| at < span.to);
        let shown = symbols.show_rule(rule);
        let b = symbols.show(left);
        let c = symbols.show(right);
        let swapped = cuts(right).find(|&at| chart.holds(left, span.halves(at)[1]));
        Some(match (swapped.map(|at| span.halves(at)), &cuts(left).collect_vec()[..]) {
            (Some([front, back]), _) => sentence!(
                "{shown} needs {b} first, but here {c} derives {front} and then {b} derives {back}",
                shown,
                b,
                c,
                front = self.quote(front),
                back = self.quote(back)
            ),
            (None, []) => {
                sentence!("{shown} needs {b} on the left of a split, and it is on none", shown, b)
            }
            (None, &[at]) => {
                let [front, back] = span.halves(at).map(|half| self.quote(half));
                sentence!(
                    "for {shown}, {b} derives {front} but {c} does not derive the rest, {back}",
                    shown,
                    b,
                    front,
                    c,
                    back
                )
            }
            (None, cuts) => {
                let fronts = all_of(cuts.iter().map(|&at| self.quote(span.halves(at)[0])));
                sentence!(
                    "for {shown}, {b} derives {fronts} but {c} never derives the rest",
                    shown,
                    b,
                    fronts,
                    c
                )
            }
        })
    }

    fn promising_splits(&self) -> Sentence {
        let splits = (self.span.from + 1..self.span.to).map(|at| self.span.halves(at));
        let mut promising =
            splits.filter(|halves| halves.iter().all(|&half| !self.chart.cell(half).is_empty()));
        let describe = |halves: [Span; 2]| {
            let [left, right] = halves.map(|half| self.symbols().show_set(self.chart.cell(half)));
            sentence!(
                "{front} | {back} gives {left} × {right}",
                front = self.quote(halves[0]),
                back = self.quote(halves[1]),
                left,
                right
            )
        };
        let explained = Sentence::join(promising.by_ref().take(2 * EXPLAINED).map(describe), "; ");
        match promising.count() {
            _ if explained.is_empty() => "Every split has an empty cell on one side.".into(),
            0 => sentence!("Only splits with no empty cell count: {explained}.", explained),
            more => sentence!(
                "Only splits with no empty cell count: {explained}; and {others}.",
                explained,
                others = count(more, "more split")
            ),
        }
    }
}

/// How far off an answer is, without naming a variable.
fn nudge(missing: usize, extra: usize) -> Sentence {
    let lack = format!("{} {} missing", count(missing, "variable"), agree(missing, "is", "are"));
    let surplus = format!("{} of yours {} not belong", number(extra), agree(extra, "does", "do"));
    match (missing, extra) {
        (_, 0) => format!("Not yet: {lack}."),
        (0, _) => format!("Not yet: {surplus}."),
        _ => format!("Not yet: {lack}, and {surplus}."),
    }
    .into()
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

    fn sentences(from: usize, to: usize, text: &str) -> Vec<Sentence> {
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
