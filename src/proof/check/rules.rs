//! The checker's own way to remove useless rules, ε-rules and unit rules.

use std::collections::BTreeSet;

use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::proof::certificate::Form;
use crate::work::{Budget, Halt};

/// For each variable, its bodies.
pub(super) struct Rules(pub(super) Vec<BTreeSet<Form>>);

/// Whether all the variables of a body are in a set.
fn is_within(body: &[Symbol], set: &[bool]) -> bool {
    body.iter().all(|symbol| symbol.variable().is_none_or(|it| set[it.index()]))
}

/// The rules that are in the tree of some word.
pub(super) fn useful(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<Rule>, Halt> {
    let generating = Rules::of(grammar).least_set(is_within, budget)?;
    let is_alive = |rule: &&Rule| is_within(&rule.body, &generating);
    let mut reached = vec![false; generating.len()];
    let mut unseen = vec![grammar.start()];
    while let Some(variable) = unseen.pop() {
        if !std::mem::replace(&mut reached[variable.index()], true) {
            let rules = grammar.rules_of(variable).iter().filter(is_alive);
            unseen.extend(rules.flat_map(Rule::variables));
        }
    }
    let rules = grammar.rules().iter().filter(is_alive);
    Ok(rules.filter(|rule| reached[rule.head.index()]).cloned().collect())
}

impl Rules {
    pub(super) fn of(grammar: &Grammar) -> Self {
        let mut bodies = vec![BTreeSet::new(); grammar.symbols().variable_count()];
        for rule in grammar.rules() {
            bodies[rule.head.index()].insert(rule.body.to_vec());
        }
        Self(bodies)
    }

    pub(super) fn bodies(&self, variable: Variable) -> &BTreeSet<Form> {
        &self.0[variable.index()]
    }

    /// The least set that holds each variable with a body that passes the test.
    fn least_set(
        &self,
        test: impl Fn(&[Symbol], &[bool]) -> bool,
        budget: &mut Budget,
    ) -> Result<Vec<bool>, Halt> {
        let mut set = vec![false; self.0.len()];
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for (variable, bodies) in self.0.iter().enumerate().rev() {
                budget.spend(1 + bodies.len())?;
                if !set[variable] && bodies.iter().any(|body| test(body, &set)) {
                    set[variable] = true;
                    grew = true;
                }
            }
        }
        Ok(set)
    }

    pub(super) fn nullable(&self, budget: &mut Budget) -> Result<Vec<bool>, Halt> {
        let vanishes = |body: &[Symbol], set: &[bool]| {
            body.iter().all(|symbol| symbol.variable().is_some_and(|it| set[it.index()]))
        };
        self.least_set(vanishes, budget)
    }

    /// Takes the empty word from the chosen variables, which are all those of one grammar or both.
    pub(super) fn without_empty(
        mut self,
        is_chosen: impl Fn(usize) -> bool,
        budget: &mut Budget,
    ) -> Result<Self, Halt> {
        let nullable = self.nullable(budget)?;
        for (_, bodies) in self.0.iter_mut().enumerate().filter(|&(head, _)| is_chosen(head)) {
            for body in &std::mem::take(bodies) {
                let mut copies = vec![Form::new()];
                for &symbol in body {
                    budget.spend(copies.len() * (20 + body.len()))?;
                    let may_vanish = symbol.variable().is_some_and(|it| nullable[it.index()]);
                    let without = if may_vanish { copies.clone() } else { Vec::new() };
                    copies.iter_mut().for_each(|copy| copy.push(symbol));
                    copies.extend(without);
                }
                bodies.extend(copies.into_iter().filter(|copy| !copy.is_empty()));
            }
        }
        // A variable whose only word was the empty one now has none.
        let generating = self.least_set(is_within, budget)?;
        self.0.iter_mut().for_each(|bodies| bodies.retain(|body| is_within(body, &generating)));
        Ok(self)
    }

    /// With no ε-rules and no unit rules, a variable in a body has a shorter word than the head.
    pub(super) fn proper(self, budget: &mut Budget) -> Result<Self, Halt> {
        let rules = self.without_empty(|_| true, budget)?;
        let mut proper = Vec::new();
        for head in 0..rules.0.len() {
            let mut bodies = BTreeSet::new();
            let mut unseen = Vec::from_iter(&rules.0[head]);
            while let Some(body) = unseen.pop() {
                budget.spend(20 + body.len())?;
                if let (true, &[Symbol::Variable(only)]) = (bodies.insert(body.clone()), &body[..])
                {
                    unseen.extend(rules.bodies(only));
                }
            }
            bodies.retain(|body| !matches!(body[..], [Symbol::Variable(_)]));
            proper.push(bodies);
        }
        Ok(Self(proper))
    }
}
