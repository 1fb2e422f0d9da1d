//! Checks claims `u X v ⊆ β`.
//!
//! Call one tree *smaller* than another if its word is shorter, or no longer and the tree is lower.
//! Take the claims of the lowest rank that has a false one, and among their counterexamples one in
//! which X has a smallest tree. That tree begins with one of the cases. A rule keeps the word, and
//! so does a claim of a lower rank, or of this rank about a smaller tree: a variable of the case,
//! or a part of the case that leaves out a symbol that can't vanish. The steps end at β, so it was
//! no counterexample.

use std::collections::BTreeSet;

use super::rules::Rules;
use super::{Checked, Refusal, ensure};
use crate::grammar::{Rule, Symbol};
use crate::proof::certificate::{Case, Claim, Form, Inclusion, Joint, Reason, Statement, Step};
use crate::work::Budget;

/// `smaller` is 0 to show that the first language lies in the second, and 1 for the converse.
pub(super) fn check(
    joint: &Joint,
    smaller: usize,
    Inclusion { without_empty, claims }: &Inclusion,
    budget: &mut Budget,
) -> Checked {
    let mut rules = Rules::of(&joint.grammar);
    if without_empty.is_some() {
        let is_smaller = |variable: usize| usize::from(variable >= joint.offset) == smaller;
        rules = rules.without_empty(is_smaller, budget)?;
    }
    let goal = Statement {
        before: Form::new(),
        variable: joint.starts[smaller],
        after: Form::new(),
        target: vec![joint.starts[1 - smaller].into()],
    };
    ensure(claims.first().is_some_and(|claim| claim.statement == goal), "it has another goal")?;

    let follower = Follower { claims, rules: &rules, nullable: rules.nullable(budget)? };
    for claim in claims {
        let covers = |form: &[Symbol], at: usize| {
            let Some(&Symbol::Variable(variable)) = form.get(at) else { return false };
            let unfolded = |body: &Form| [&form[..at], body, &form[at + 1..]].concat();
            rules.bodies(variable).iter().all(|body| claim.cases.contains_key(&unfolded(body)))
        };
        ensure(covers(&[claim.statement.variable.into()], 0), "a rule has no case")?;
        for (form, case) in &claim.cases {
            budget.spend(20 + form.len())?;
            match case {
                Case::Unfold(at) => ensure(covers(form, *at), "an unfolding lacks a case")?,
                Case::Rewrite(steps) => follower.follow(claim, form, steps)?,
            }
        }
    }
    Ok(())
}

/// What a symbol of a case stands for.
struct Part {
    symbol: Symbol,
    /// It is a symbol of the case itself, untouched.
    is_subtree: bool,
    /// The places whose words it may take from, counting from the beginning of the context.
    covers: BTreeSet<usize>,
}

struct Follower<'a> {
    claims: &'a [Claim],
    rules: &'a Rules,
    nullable: Vec<bool>,
}

impl Follower<'_> {
    fn follow(&self, claim: &Claim, form: &Form, steps: &[Step]) -> Checked {
        let Statement { before, after, target, .. } = &claim.statement;
        let case = before.len()..before.len() + form.len();
        let whole = [&before[..], form, after].concat();
        let part =
            |(at, &symbol)| Part { symbol, is_subtree: case.contains(&at), covers: [at].into() };
        let mut parts = Vec::from_iter(whole.iter().enumerate().map(part));
        let is_solid = |at: usize| whole[at].variable().is_none_or(|it| !self.nullable[it.index()]);
        let is_smaller = |Part { is_subtree, covers, .. }: &Part| {
            let leaves_out = || case.clone().any(|at| is_solid(at) && !covers.contains(&at));
            *is_subtree || (covers.iter().all(|at| case.contains(at)) && leaves_out())
        };

        for Step { at, by } in steps {
            let (old, new) = match by {
                Reason::Rule(Rule { head, body }) => {
                    ensure(self.rules.bodies(*head).contains(&body[..]), "there is no such rule")?;
                    (body.to_vec(), vec![(*head).into()])
                }
                Reason::Claim(index) => {
                    let used =
                        self.claims.get(*index).ok_or(Refusal::Flaw("there is no such claim"))?;
                    let Statement { before, variable, after, target } = &used.statement;
                    let is_hypothesis = used.rank == claim.rank
                        && parts.get(at + before.len()).is_some_and(is_smaller);
                    ensure(used.rank < claim.rank || is_hypothesis, "the argument is circular")?;
                    ([before, &[(*variable).into()][..], after].concat(), target.clone())
                }
            };
            let place = *at..at + old.len();
            let there = parts.get(place.clone()).ok_or(Refusal::Flaw("a step is out of range"))?;
            ensure(there.iter().map(|part| &part.symbol).eq(&old), "a step does not fit")?;
            let covers: BTreeSet<_> = there.iter().flat_map(|part| &part.covers).copied().collect();
            let made = |symbol| Part { symbol, is_subtree: false, covers: covers.clone() };
            parts.splice(place, new.into_iter().map(made));
        }
        ensure(parts.iter().map(|part| &part.symbol).eq(target), "a case misses its target")
    }
}
