//! Statements `u X v ⊆ β` that hold on a few short words, and so are worth an attempt at a proof.
//!
//! X is a variable of either grammar, and u, v and β are made of the larger grammar's symbols. Most
//! true statements are *idle*: `a + E ⊆ E` and `E + E + E ⊆ E` follow from `E + E ⊆ E`. So they are
//! made from the shortest and most general on, and each is asked whether it follows from those.

use std::collections::hash_map::Entry;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::oracle::Oracle;
use super::rewriter::Rewriter;
use super::samples::Samples;
use crate::grammar::{Grammar, Symbol, Variable};
use crate::proof::certificate::{Form, Statement};
use crate::work::{Budget, Halt};

/// The longest piece of a body that is tried as a target or a context.
const LONGEST_PIECE: usize = 12;
/// How many words a statement is tried on before it is asked whether it is idle.
const FIRST_TESTS: usize = 4;

/// Idle statements slow a search down and lengthen its proof, but one of them may be the way to
/// the statement that it follows from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Idle {
    Dropped,
    /// Unless the rules alone show them.
    Kept,
}

/// What stands before and after a variable.
type Context = [Form; 2];

pub(super) struct Guesser<'a, 'b> {
    smaller: &'a Grammar,
    larger: &'a Grammar,
    idle: Idle,
    samples: Samples,
    oracle: &'a mut Oracle<'b>,
}

impl<'a, 'b> Guesser<'a, 'b> {
    pub(super) fn new(
        [smaller, larger]: [&'a Grammar; 2],
        idle: Idle,
        oracle: &'a mut Oracle<'b>,
        budget: &mut Budget,
    ) -> Result<Self, Halt> {
        let samples = Samples::new(smaller, budget)?.with(Samples::new(larger, budget)?);
        Ok(Self { smaller, larger, idle, samples, oracle })
    }

    /// Statements about the smaller grammar. The targets are variables, and where there is no
    /// context also pieces of bodies, since that is what the helpers of a normal form stand for.
    pub(super) fn claims(
        &mut self,
        context: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Statement>, Halt> {
        let mut pieces = Vec::new();
        for rule in self.larger.rules() {
            budget.spend(20 * LONGEST_PIECE * rule.body.len())?;
            pieces.extend((1..=LONGEST_PIECE).flat_map(|length| rule.body.windows(length)));
        }
        pieces.retain(|piece| !matches!(piece, [Symbol::Variable(_)]));
        let pieces = pieces.into_iter().unique().map(Form::from).collect_vec();
        let variables = self.smaller.heads().collect_vec();
        let targets = self.larger.heads().map(|it| vec![it.into()]).collect_vec();
        let mut claims =
            self.test(&variables, self.contexts(context, budget)?, &targets, budget)?;
        claims.extend(self.test(&variables, self.contexts(0, budget)?, &pieces, budget)?);
        Ok(claims)
    }

    /// Statements about the larger grammar, whose targets are variables.
    pub(super) fn lemmas(
        &mut self,
        context: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Statement>, Halt> {
        let variables = self.main_variables();
        let targets = variables.iter().map(|&it| vec![it.into()]).collect_vec();
        self.test(&variables, self.contexts(context, budget)?, &targets, budget)
    }

    /// Lemmas that turn two symbols into two others, such as `S b ⊆ B S`.
    pub(super) fn exchanges(&mut self, budget: &mut Budget) -> Result<Vec<Statement>, Halt> {
        let contexts = self.forms(1, budget)?.into_iter().flat_map(|form| splits(&form)).collect();
        self.test(&self.main_variables(), contexts, &self.forms(2, budget)?, budget)
    }

    /// The statements that pass their tests, for each variable, context and target.
    fn test(
        &mut self,
        variables: &[Variable],
        mut contexts: Vec<Context>,
        targets: &[Form],
        budget: &mut Budget,
    ) -> Result<Vec<Statement>, Halt> {
        let generality = |context: &Context| {
            let symbols = context.iter().flatten();
            (symbols.clone().count(), symbols.filter(|it| it.terminal().is_some()).count())
        };
        contexts.sort_by_key(generality);
        let mut known = Rewriter::new(self.larger);
        let mut statements = Vec::new();
        // A lemma comes up once for each of its variables, and is tested the first time.
        let mut passed = FxHashMap::default();
        for contexts in contexts.chunk_by(|a, b| generality(a) == generality(b)) {
            let earlier = statements.len();
            for ([before, after], &variable) in contexts.iter().cartesian_product(variables) {
                let (before, after) = (before.clone(), after.clone());
                let stem = Statement { before, variable, after, target: Form::new() };
                let passing = match passed.entry(stem.left()) {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => {
                        entry.insert(self.passing(&stem, targets, &known, budget)?)
                    }
                };
                budget.spend(100 + 50 * passing.len())?;
                statements.extend(passing.iter().map(|&target| stem.with_target(target)));
            }
            if self.idle == Idle::Dropped {
                statements[earlier..].iter().for_each(|statement| known.add(0, statement, true, 1));
            }
        }
        Ok(statements)
    }

    /// The targets that fit the left side of a statement, and don't follow from what is known.
    fn passing<'t>(
        &mut self,
        stem: &Statement,
        targets: &'t [Form],
        known: &Rewriter,
        budget: &mut Budget,
    ) -> Result<Vec<&'t Form>, Halt> {
        let (left, variable) = (stem.left(), stem.variable);
        let mut words = self.samples.words(&left).peekable();
        let mut targets = targets.iter().filter(|_| words.peek().is_some()).collect_vec();
        self.oracle.retain(&mut targets, words.by_ref().take(FIRST_TESTS), budget)?;
        // The grammars share no variable, so no rule says anything of the smaller one's alone.
        if left.len() > 1 || !self.larger.rules_of(variable).is_empty() {
            for target in std::mem::take(&mut targets) {
                let steps = known.rewrite(
                    &stem.with_target(target),
                    &[variable.into()],
                    |_, _| true,
                    budget,
                )?;
                targets.extend(steps.is_none().then_some(target));
            }
        }
        self.oracle.retain(&mut targets, words, budget)?;
        Ok(targets)
    }

    /// The larger grammar's variables, less those that only name the one body of one other rule.
    fn main_variables(&self) -> Vec<Variable> {
        let uses = self.larger.rules().iter().flat_map(|rule| rule.variables()).counts();
        let is_main = |it: &Variable| {
            *it == self.larger.start() || self.larger.rules_of(*it).len() > 1 || uses[it] > 1
        };
        self.larger.heads().filter(is_main).collect()
    }

    /// Every form of a length.
    fn forms(&self, length: usize, budget: &mut Budget) -> Result<Vec<Form>, Halt> {
        let terminals = self.larger.terminals().into_iter().map(Symbol::from);
        let symbols =
            self.main_variables().into_iter().map(Symbol::from).chain(terminals).collect_vec();
        budget.spend(
            symbols.len().saturating_pow(length as u32).saturating_mul(100 * (length + 1)),
        )?;
        Ok(itertools::repeat_n(symbols.into_iter(), length).multi_cartesian_product().collect())
    }

    /// All those of up to `length` symbols, and unless that is 0, what stands around a piece of a body.
    fn contexts(&self, length: usize, budget: &mut Budget) -> Result<Vec<Context>, Halt> {
        let mut contexts = Vec::new();
        for length in 0..=length {
            contexts.extend(self.forms(length, budget)?.iter().flat_map(|form| splits(form)));
        }
        let bodies = self.larger.rules().iter().map(|rule| &rule.body);
        for body in bodies.filter(|body| length > 0 && body.len() <= LONGEST_PIECE) {
            budget.spend(50 * body.len() * body.len())?;
            for [from, to] in (0..=body.len()).array_combinations() {
                contexts.push([body[..from].to_vec(), body[to..].to_vec()]);
            }
        }
        Ok(contexts.into_iter().unique().collect())
    }
}

fn splits(form: &[Symbol]) -> Vec<Context> {
    (0..=form.len()).map(|at| [form[..at].to_vec(), form[at..].to_vec()]).collect()
}

impl Statement {
    /// `variable ⊆ target`.
    pub(super) fn between(variable: Variable, target: Variable) -> Self {
        Self { before: Form::new(), variable, after: Form::new(), target: vec![target.into()] }
    }

    fn with_target(&self, target: &Form) -> Self {
        Self { target: target.clone(), ..self.clone() }
    }

    pub(in crate::proof) fn left(&self) -> Form {
        [&self.before[..], &[self.variable.into()], &self.after].concat()
    }
}
