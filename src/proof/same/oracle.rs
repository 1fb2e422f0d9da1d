//! Which variables derive a word. The provers guess from these answers.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, Letter, Symbol, Terminal, Variable};
use crate::parse::cyk::Parser;
use crate::proof::certificate::Form;
use crate::work::{Budget, Halt, Progress};

pub(super) struct Oracle<'a> {
    grammar: Grammar,
    /// Made when it is first needed.
    parser: Option<Parser>,
    answers: FxHashMap<Vec<Terminal>, FixedBitSet>,
    progress: &'a Progress,
}

impl<'a> Oracle<'a> {
    pub(super) fn new(grammar: &Grammar, progress: &'a Progress) -> Self {
        let nullable = grammar.nullable().members().iter().map(|it| it.variable.index()).collect();
        let answers = FxHashMap::from_iter([(Vec::new(), nullable)]);
        Self { grammar: grammar.clone(), parser: None, answers, progress }
    }

    /// The variables that derive a word, by index.
    pub(super) fn variables(
        &mut self,
        word: &[Terminal],
        budget: &mut Budget,
    ) -> Result<&FixedBitSet, Halt> {
        budget.spend(15 + word.len())?;
        if !self.answers.contains_key(word) {
            let parser = match &mut self.parser {
                Some(parser) => parser,
                none => none.insert(Parser::for_any(&self.grammar, self.progress)?),
            };
            budget.spend(parser.work(word.len()))?;
            let letters = word.iter().copied().map(Letter::from).collect_vec();
            let chart = parser.chart(&letters, self.progress)?;
            budget.spend(chart.work() + self.grammar.symbols().variable_count())?;
            let derives = |&index: &usize| chart.holds(Variable::new(index), chart.whole());
            let found = (0..self.grammar.symbols().variable_count()).filter(derives).collect();
            self.answers.insert(word.to_vec(), found);
        }
        Ok(&self.answers[word])
    }

    /// Keeps the forms that derive all these words.
    pub(super) fn retain(
        &mut self,
        forms: &mut Vec<&Form>,
        mut words: impl Iterator<Item = Vec<Terminal>>,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        while !forms.is_empty()
            && let Some(word) = words.next()
        {
            budget.spend(40 + forms.len())?;
            let whole = self.variables(&word, budget)?.clone();
            for form in std::mem::take(forms) {
                let derives = match form[..] {
                    [Symbol::Variable(only)] => whole.contains(only.index()),
                    _ => self.derives(form, &word, budget)?,
                };
                forms.extend(derives.then_some(form));
            }
        }
        Ok(())
    }

    fn derives(
        &mut self,
        form: &[Symbol],
        word: &[Terminal],
        budget: &mut Budget,
    ) -> Result<bool, Halt> {
        // Where in the word the symbols so far can end.
        let mut ends = vec![0];
        for (place, &symbol) in form.iter().enumerate() {
            let is_last = place + 1 == form.len();
            for from in std::mem::take(&mut ends) {
                for to in if is_last { word.len() } else { from }..=word.len() {
                    let fits = match symbol {
                        Symbol::Terminal(terminal) => word[from..to] == [terminal],
                        Symbol::Variable(it) => {
                            self.variables(&word[from..to], budget)?.contains(it.index())
                        }
                    };
                    if fits && !ends.contains(&to) {
                        ends.push(to);
                    }
                }
            }
        }
        budget.spend(10)?;
        Ok(ends.contains(&word.len()))
    }
}
