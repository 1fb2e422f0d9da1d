//! The cheapest way to rewrite a case into its target, by rules and claims.
//!
//! This is a chart parser whose words are forms. A claim `u X v ⊆ B` is one more rule, `B → u X v`.
//! A claim with a longer target adds a *detour*: a second path past `u X v`, which spells the
//! target. Edges leave the queue cheapest first, so the first way that is found reads best.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::chart::{Chart, Edge, Origin, State, Token};
use crate::analysis::FixedPoint;
use crate::grammar::{Grammar, Symbol};
use crate::proof::certificate::{Form, Reason, Statement, Step};
use crate::work::{Budget, Halt};

/// What a body in the trie is replaced by.
struct Production {
    result: Form,
    by: Reason,
    /// Whether it is a claim as an induction hypothesis, and not as a known fact.
    is_hypothesis: bool,
    cost: usize,
}

pub(super) struct Rewriter {
    /// The trie of all bodies, whose root is node 0.
    children: FxHashMap<(usize, Token), usize>,
    productions: Vec<Vec<Production>>,
    grammar: Grammar,
    nullable: FixedPoint,
}

impl Rewriter {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let nullable = grammar.nullable();
        let mut rewriter = Self {
            children: <_>::default(),
            productions: vec![Vec::new()],
            grammar: grammar.clone(),
            nullable,
        };
        for rule in grammar.rules() {
            let (result, by) = (vec![rule.head.into()], Reason::Rule(rule.clone()));
            let production = Production { result, by, is_hypothesis: false, cost: 1 };
            rewriter.insert(rule.body.iter().copied().map(Token::Plain), production);
        }
        rewriter
    }

    /// Adds the claim with this index, as a hypothesis, and if it is a lemma as a fact too.
    pub(super) fn add(&mut self, index: usize, claim: &Statement, is_lemma: bool, cost: usize) {
        let Statement { before, variable, after, target } = claim;
        let as_fact = is_lemma.then_some(Token::Plain((*variable).into()));
        for middle in [Token::Smaller(*variable)].into_iter().chain(as_fact) {
            let [before, after] =
                [before, after].map(|side| side.iter().copied().map(Token::Plain));
            let is_hypothesis = matches!(middle, Token::Smaller(_));
            let production = Production {
                result: target.clone(),
                by: Reason::Claim(index),
                is_hypothesis,
                cost,
            };
            self.insert(before.chain([middle]).chain(after), production);
        }
    }

    fn insert(&mut self, body: impl Iterator<Item = Token>, production: Production) {
        let mut node = 0;
        for token in body {
            node = *self.children.entry((node, token)).or_insert_with(|| {
                self.productions.push(Vec::new());
                self.productions.len() - 1
            });
        }
        self.productions[node].push(production);
    }

    /// Rewrites a statement that has `case` in the place of its variable. `allows` says whether a
    /// claim may be used, given its index and whether it is used as a hypothesis.
    pub(super) fn rewrite(
        &self,
        Statement { before, variable, after, target }: &Statement,
        case: &[Symbol],
        allows: impl Fn(usize, bool) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Step>>, Halt> {
        let form = [before, case, after].concat();
        let middle = before.len()..before.len() + case.len();
        let mut chart = Chart::default();
        for _ in 0..=form.len() {
            chart.add_position();
        }
        chart.push(Edge {
            from: 0,
            to: 0,
            state: State::Toward(0),
            origin: Origin::Empty,
            cost: 0,
        });
        for (from, &symbol) in form.iter().enumerate() {
            let smaller = symbol.variable().filter(|_| middle.contains(&from)).map(Token::Smaller);
            for state in [Token::Plain(symbol)].into_iter().chain(smaller).map(State::Found) {
                chart.push(Edge { from, to: from + 1, state, origin: Origin::Given, cost: 0 });
            }
        }
        // In a lemma, a part of the case is smaller too if it leaves out something that can't vanish.
        let is_lemma = !self.grammar.rules_of(*variable).is_empty();
        let is_solid = |it: &Symbol| it.variable().is_none_or(|it| !self.nullable.contains(it));
        let solid =
            case.iter().positions(is_solid).map(|at| middle.start + at).minmax().into_option();
        let is_shorter = |from: usize, to: usize| {
            let leaves_out = solid.is_some_and(|(first, last)| first < from || to <= last);
            is_lemma && middle.start <= from && from < to && to <= middle.end && leaves_out
        };

        budget.spend(200)?;
        while let Some(index) = chart.pop() {
            let Edge { from, to, state, cost, .. } = chart.edges[index];
            if (to, state) == (form.len(), State::Toward(target.len())) {
                return Ok(Some(chart.steps(index)));
            }
            let pushed = chart.edges.len();
            let complete =
                if let State::Within(node) = state { &self.productions[node][..] } else { &[] };
            for production in complete {
                let Production { result, by, is_hypothesis, .. } = production;
                // Detours of detours would never end.
                let is_nested = result.len() > 1 && from.max(to) > form.len();
                if is_nested
                    || matches!(*by, Reason::Claim(claim) if !allows(claim, *is_hypothesis))
                {
                    continue;
                }
                let (origin, cost) = (Origin::Produced(index, by), cost + production.cost);
                let mut edge = Edge { from, to, state, origin, cost };
                for (place, &symbol) in result.iter().enumerate() {
                    edge.to = if place + 1 == result.len() { to } else { chart.add_position() };
                    chart.push(Edge { state: State::Found(Token::Plain(symbol)), ..edge });
                    if let Some(made) = symbol.variable().filter(|_| is_shorter(from, to)) {
                        chart.push(Edge { state: State::Found(Token::Smaller(made)), ..edge });
                    }
                    edge = Edge { from: edge.to, origin: Origin::Given, cost: 0, ..edge };
                }
            }
            let touched = chart.join(index, |waiting, found| self.after(waiting, found, target));
            budget.spend(20 + 2 * touched + 15 * (chart.edges.len() - pushed))?;
        }
        Ok(None)
    }

    fn after(&self, waiting: State, found: State, target: &[Symbol]) -> Option<State> {
        match (waiting, found) {
            (State::Within(node), State::Found(token)) => {
                self.children.get(&(node, token)).copied().map(State::Within)
            }
            (State::Toward(done), State::Found(Token::Plain(symbol))) => {
                (target.get(done) == Some(&symbol)).then_some(State::Toward(done + 1))
            }
            _ => None,
        }
    }
}
