//! Exceptions between finite sets, such as `letter - "e"`.
//!
//! Context-free languages are not closed under difference, but finite ones are. The words of both
//! sides are listed, by a depth-first search of the variables that fails if it meets a cycle.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::errors::{Budget, Error, Lowered, open_exception};
use super::tokens::Tokens;
use crate::grammar::{Body, Rule, Symbol, Symbols, Variable};
use crate::read::diagnostic::excerpt;
use crate::read::draft::{self, Draft};

/// `helper` derives the words of `kept` that are not words of `removed`.
pub(super) struct Exception<'s> {
    pub(super) helper: Variable,
    pub(super) kept: Vec<Body>,
    pub(super) removed: Vec<Body>,
    pub(super) place: &'s str,
}

/// Gives each exception's helper a rule for each of its words.
pub(super) fn resolve<'s>(
    exceptions: &[Exception<'s>],
    draft: &Draft,
    helper_rules: &mut Vec<Rule>,
    tokens: &Tokens<'_>,
    budget: &mut Budget,
) -> Lowered<'s> {
    let rules = draft.rules.iter().chain(&*helper_rules);
    let mut search = Search {
        bodies: rules.map(|rule| (rule.head, &rule.body)).into_group_map().into_iter().collect(),
        exceptions: exceptions.iter().map(|it| (it.helper, it)).collect(),
        words: FxHashMap::default(),
        symbols: &draft.symbols,
        tokens,
        budget,
        place: "",
    };
    for exception in exceptions {
        search.place = exception.place;
        search.visit(exception.helper)?;
    }
    let mut words = search.words;
    let listed = exceptions.iter().flat_map(|&Exception { helper: head, .. }| {
        words.remove(&head).into_iter().flatten().map(move |body| Rule { head, body })
    });
    // A helper comes before those that use it, and these use none.
    helper_rules.splice(..0, listed);
    drop_unused(helper_rules, &draft.rules);
    Ok(())
}

/// Drops the helpers that only the operands of exceptions used.
fn drop_unused(helper_rules: &mut Vec<Rule>, rules: &[Rule]) {
    let mut used: FxHashSet<Variable> = rules.iter().flat_map(Rule::variables).collect();
    for rule in helper_rules.iter().rev() {
        if used.contains(&rule.head) {
            used.extend(rule.variables());
        }
    }
    helper_rules.retain(|rule| used.contains(&rule.head));
}

struct Search<'a, 's> {
    bodies: FxHashMap<Variable, Vec<&'a Body>>,
    exceptions: FxHashMap<Variable, &'a Exception<'s>>,
    /// The words of the variables that are done.
    words: FxHashMap<Variable, Vec<Body>>,
    symbols: &'a Symbols,
    tokens: &'a Tokens<'a>,
    budget: &'a mut Budget,
    /// The exception that the search began at.
    place: &'s str,
}

enum Step {
    Enter(Variable),
    Leave(Variable),
}

impl<'a, 's> Search<'a, 's> {
    fn visit(&mut self, root: Variable) -> Lowered<'s> {
        let (mut steps, mut entered) = (vec![Step::Enter(root)], FxHashSet::default());
        while let Some(step) = steps.pop() {
            match step {
                Step::Enter(variable) if self.words.contains_key(&variable) => {}
                Step::Enter(variable) if !entered.insert(variable) => {
                    return Err(self.open(variable.into(), "repeats without bound"));
                }
                Step::Enter(variable) => {
                    steps.push(Step::Leave(variable));
                    let (kept, removed) = self.sides(variable);
                    let used = kept.into_iter().chain(removed).flatten();
                    steps.extend(used.filter_map(|symbol| symbol.variable()).map(Step::Enter));
                }
                Step::Leave(variable) => {
                    let words = self.difference(variable)?;
                    self.words.insert(variable, words);
                }
            }
        }
        Ok(())
    }

    /// The bodies whose words a variable has, and those whose words it lacks.
    fn sides(&self, variable: Variable) -> (Vec<&'a Body>, Vec<&'a Body>) {
        match self.exceptions.get(&variable) {
            Some(it) => (it.kept.iter().collect(), it.removed.iter().collect()),
            None => (self.bodies.get(&variable).cloned().unwrap_or_default(), Vec::new()),
        }
    }

    /// Words are compared as text, so that `letter letter - "if"` lacks `i f`.
    fn difference(&mut self, variable: Variable) -> Lowered<'s, Vec<Body>> {
        let (kept, removed) = self.sides(variable);
        let (kept, removed) = (self.words_of(&kept)?, self.words_of(&removed)?);
        if removed.is_empty() {
            return Ok(kept);
        }
        let text = |word: &Body| word.iter().map(|&it| self.symbols.name(it)).collect::<String>();
        let removed: FxHashSet<String> = removed.iter().map(text).collect();
        Ok(kept.into_iter().filter(|word| !removed.contains(&text(word))).collect())
    }

    fn words_of(&mut self, bodies: &[&Body]) -> Lowered<'s, Vec<Body>> {
        let mut all = Vec::new();
        for body in bodies {
            let mut words = vec![Body::new()];
            for &symbol in *body {
                words = self.extended(&words, symbol)?;
            }
            all.append(&mut words);
        }
        Ok(all)
    }

    /// Each of `words`, followed by each word of `symbol`.
    fn extended(&mut self, words: &[Body], symbol: Symbol) -> Lowered<'s, Vec<Body>> {
        let own = [Body::from_elem(symbol, 1)];
        let tails = match symbol {
            Symbol::Variable(variable) => self.words.get(&variable).map_or(&[][..], Vec::as_slice),
            Symbol::Terminal(terminal) if self.tokens.undeclared.contains(&terminal) => {
                return Err(self.open(symbol, "has no rules"));
            }
            Symbol::Terminal(_) => &own,
        };
        let mut longer = Vec::new();
        for (word, tail) in words.iter().cartesian_product(tails) {
            let word: Body = word.iter().chain(tail).copied().collect();
            // A long terminal costs as much as its text, which is compared.
            let cost: usize = word.iter().map(|&it| self.symbols.name(it).len().div_ceil(8)).sum();
            self.budget.spend(cost.max(1), self.place)?;
            draft::check_length(word.len()).map_err(Error::at(self.place))?;
            longer.push(word);
        }
        Ok(longer)
    }

    fn open(&self, symbol: Symbol, complaint: &str) -> Error<'s> {
        open_exception(&format!("{} {complaint}", excerpt(self.symbols.name(symbol))), self.place)
    }
}
