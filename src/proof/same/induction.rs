//! Finds claims that prove one another by induction, and among them the goal.
//!
//! Assume every guess, and try to prove the goal: for each rule `X → δ`, rewrite `u δ v` into the
//! target. Then do the same for each guess that this used. One that fails is struck out, and the
//! cases that used it are tried again. If the goal is still there when nothing is left to try, the
//! guesses that it rests on are a proof.
//!
//! For `S → SS | (S) | ε` within `B → (B)B | ε`, the goal `S ⊆ B` turns `SS` into `BB`, and needs
//! the *lemma* `BB ⊆ B`, which is about the larger grammar alone. Lemmas have lower ranks than the
//! claims that use them, so that no claim ever rests on itself.

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::rewriter::Rewriter;
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::proof::certificate::{Case, Claim, Form, Reason, Statement, Step};
use crate::work::{Budget, Halt};

/// Each lemma is tried at this many ranks, since one may need another. Other claims rank above.
const LEMMA_RANKS: usize = 2;
/// A variable with one rule is replaced by its body, while the form stays this short.
const LONGEST_INLINED: usize = 24;

type Cases = Vec<(Form, Case)>;

struct Guess {
    statement: Statement,
    rank: usize,
    is_struck: bool,
    /// For each rule of its variable so far, the cases that settle it.
    settled: Vec<Cases>,
    /// The guesses whose cases have used this one.
    users: Vec<usize>,
}

pub(super) struct Search<'a> {
    smaller: &'a Grammar,
    larger: &'a Grammar,
    larger_rules: FxHashSet<&'a Rule>,
    rewriter: Rewriter,
    /// The goal is the first.
    guesses: Vec<Guess>,
    /// For a variable, its first guess `X ⊆ B`.
    partners: FxHashMap<Variable, (usize, Symbol)>,
}

impl<'a> Search<'a> {
    pub(super) fn new(smaller: &'a Grammar, larger: &'a Grammar) -> Self {
        let mut search = Self {
            smaller,
            larger,
            larger_rules: larger.rules().iter().collect(),
            rewriter: Rewriter::new(larger),
            guesses: Vec::new(),
            partners: FxHashMap::default(),
        };
        search.add(Statement::between(smaller.start(), larger.start()), LEMMA_RANKS);
        search
    }

    /// Assumes statements about the smaller grammar's variables.
    pub(super) fn assume(&mut self, statements: impl IntoIterator<Item = Statement>) {
        for statement in statements {
            if statement != self.guesses[0].statement {
                self.add(statement, LEMMA_RANKS);
            }
        }
    }

    /// Assumes statements about the larger grammar.
    pub(super) fn assume_lemmas(&mut self, statements: Vec<Statement>) {
        for (statement, rank) in statements.iter().cartesian_product(0..LEMMA_RANKS) {
            self.add(statement.clone(), rank);
        }
    }

    fn add(&mut self, statement: Statement, rank: usize) {
        let index = self.guesses.len();
        let context = statement.before.len() + statement.after.len();
        let is_lemma = rank < LEMMA_RANKS;
        // The goal is free, since it has to be proved anyway. Short and general claims read best.
        let terminals = statement.left().iter().filter(|it| it.terminal().is_some()).count();
        let size = 2 * statement.target.len() + 3 * context + terminals;
        let cost = match index {
            0 => 0,
            _ if is_lemma => size + 3 + rank,
            _ => size,
        };
        self.rewriter.add(index, &statement, is_lemma, cost);
        if let (false, 0, &[target]) = (is_lemma, context, &statement.target[..]) {
            self.partners.entry(statement.variable).or_insert((index, target));
        }
        let (settled, users) = (Vec::new(), Vec::new());
        self.guesses.push(Guess { statement, rank, is_struck: false, settled, users });
    }

    /// A case that fails may be split by the rules of one of its variables, `unfoldings` times over.
    pub(super) fn prove(
        mut self,
        unfoldings: usize,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Claim>>, Halt> {
        let mut wanted = vec![false; self.guesses.len()];
        let mut pending = IndexSet::<_, FxBuildHasher>::from_iter([0]);
        while let Some(index) = pending.pop() {
            wanted[index] = true;
            if self.settle(index, unfoldings, budget)? {
                for used in used_by(&self.guesses[index].settled).unique().collect_vec() {
                    budget.spend(10)?;
                    self.guesses[used].users.push(index);
                    if !wanted[used] {
                        pending.insert(used);
                    }
                }
            } else if index == 0 {
                return Ok(None);
            } else {
                self.guesses[index].is_struck = true;
                let users = std::mem::take(&mut self.guesses[index].users);
                pending.extend(users.into_iter().filter(|&user| !self.guesses[user].is_struck));
            }
        }
        Ok(Some(self.into_claims()))
    }

    fn rules_of(&self, variable: Variable) -> &'a [Rule] {
        match self.smaller.rules_of(variable) {
            [] => self.larger.rules_of(variable),
            rules => rules,
        }
    }

    /// Finds cases for each rule whose cases are missing or use a guess that was struck out.
    fn settle(
        &mut self,
        index: usize,
        unfoldings: usize,
        budget: &mut Budget,
    ) -> Result<bool, Halt> {
        let mut settled = std::mem::take(&mut self.guesses[index].settled);
        for (number, rule) in
            self.rules_of(self.guesses[index].statement.variable).iter().enumerate()
        {
            budget.spend(10)?;
            let stands =
                |cases| !used_by(std::slice::from_ref(cases)).any(|it| self.guesses[it].is_struck);
            if settled.get(number).is_some_and(stands) {
                continue;
            }
            let cases = match self.match_rule(index, rule) {
                Some(steps) => Some(vec![(rule.body.to_vec(), Case::Rewrite(steps))]),
                None => self.solve(index, rule.body.to_vec(), unfoldings, budget)?,
            };
            let Some(cases) = cases else { return Ok(false) };
            match settled.get_mut(number) {
                Some(old) => *old = cases,
                None => settled.push(cases),
            }
        }
        self.guesses[index].settled = settled;
        Ok(true)
    }

    /// The steps, if the target has this very rule with a partner for each variable. That needs no
    /// parser, and is nearly all the work for two large grammars that are much alike.
    fn match_rule(&self, index: usize, rule: &Rule) -> Option<Vec<Step>> {
        let Statement { before, after, target, .. } = &self.guesses[index].statement;
        let ([], [], &[Symbol::Variable(head)]) = (&before[..], &after[..], &target[..]) else {
            return None;
        };
        let mut image = Rule { head, body: rule.body.clone() };
        let mut steps = Vec::new();
        for (at, symbol) in image.body.iter_mut().enumerate() {
            let Some(variable) = symbol.variable() else { continue };
            let &(claim, partner) =
                self.partners.get(&variable).filter(|it| !self.guesses[it.0].is_struck)?;
            *symbol = partner;
            steps.push(Step { at, by: Reason::Claim(claim) });
        }
        self.larger_rules.contains(&image).then(|| {
            steps.push(Step { at: 0, by: Reason::Rule(image) });
            steps
        })
    }

    /// The cases that settle a form in the place of a guess's variable.
    fn solve(
        &self,
        index: usize,
        mut form: Form,
        unfoldings: usize,
        budget: &mut Budget,
    ) -> Result<Option<Cases>, Halt> {
        let mut cases = Cases::new();
        while cases.len() < LONGEST_INLINED
            && let Some((at, only)) = self.inlinable(&form)
        {
            let inlined = [&form[..at], &only.body, &form[at + 1..]].concat();
            cases.push((std::mem::replace(&mut form, inlined), Case::Unfold(at)));
        }
        if let Some(steps) = self.rewrite(index, &form, budget)? {
            cases.push((form, Case::Rewrite(steps)));
            return Ok(Some(cases));
        }
        let Some(unfoldings) = unfoldings.checked_sub(1) else { return Ok(None) };
        'places: for (at, symbol) in form.iter().enumerate() {
            let Some(variable) = symbol.variable() else { continue };
            let mut split = vec![(form.clone(), Case::Unfold(at))];
            for rule in self.rules_of(variable) {
                let unfolded = [&form[..at], &rule.body, &form[at + 1..]].concat();
                match self.solve(index, unfolded, unfoldings, budget)? {
                    Some(more) => split.extend(more),
                    None => continue 'places,
                }
            }
            cases.extend(split);
            return Ok(Some(cases));
        }
        Ok(None)
    }

    /// The first variable of the smaller grammar that has one rule, with that rule.
    fn inlinable(&self, form: &[Symbol]) -> Option<(usize, &'a Rule)> {
        form.iter().enumerate().find_map(|(at, symbol)| {
            match self.smaller.rules_of(symbol.variable()?) {
                [only] if form.len() + only.body.len() <= LONGEST_INLINED => Some((at, only)),
                _ => None,
            }
        })
    }

    fn rewrite(
        &self,
        index: usize,
        form: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Option<Vec<Step>>, Halt> {
        let Guess { statement, rank, .. } = &self.guesses[index];
        let allows = |used: usize, is_hypothesis: bool| {
            let used = &self.guesses[used];
            !used.is_struck && if is_hypothesis { used.rank == *rank } else { used.rank < *rank }
        };
        self.rewriter.rewrite(statement, form, allows, budget)
    }

    /// The goal and all that it rests on, numbered afresh in the order of their first use.
    fn into_claims(mut self) -> Vec<Claim> {
        let mut needed = IndexSet::<_, FxBuildHasher>::from_iter([0]);
        let mut claims = Vec::new();
        while let Some(&index) = needed.get_index(claims.len()) {
            let Guess { statement, rank, settled, .. } = &mut self.guesses[index];
            let mut claim =
                Claim { statement: statement.clone(), rank: *rank, cases: <_>::default() };
            for (form, mut case) in std::mem::take(settled).into_iter().flatten() {
                // A form may be unfolded into itself and be rewritten there, so a rewriting wins.
                if matches!(claim.cases.get(&form), Some(Case::Rewrite(_))) {
                    continue;
                }
                if let Case::Rewrite(steps) = &mut case {
                    for step in steps {
                        if let Reason::Claim(used) = &mut step.by {
                            *used = needed.insert_full(*used).0;
                        }
                    }
                }
                claim.cases.insert(form, case);
            }
            claims.push(claim);
        }
        claims
    }
}

/// The guesses that some cases use, with repeats.
fn used_by(settled: &[Cases]) -> impl Iterator<Item = usize> {
    let steps = settled.iter().flatten().flat_map(|(_, case)| match case {
        Case::Rewrite(steps) => &steps[..],
        Case::Unfold(_) => &[],
    });
    steps.filter_map(|step| match step.by {
        Reason::Claim(index) => Some(index),
        Reason::Rule(_) => None,
    })
}
