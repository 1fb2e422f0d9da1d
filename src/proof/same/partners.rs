//! Guesses from the look of the rules alone, which cost little however large the grammars are.
//!
//! A variable's *partner* is the variable of the other grammar that most likely stands for it. One
//! that has none is a *helper*, such as left factoring and the removal of left recursion add.

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::proof::certificate::{Form, Joint, Ordered, Statement};
use crate::work::{Budget, Halt, MILLION};

/// The most symbols around a helper.
const LONGEST_CONTEXT: usize = 12;

/// For each variable of the smaller grammar that has one, its partner.
pub(super) struct Partners(Ordered<Variable, Variable>);

impl Partners {
    /// A partner has the same rules up to renaming, or else the same name.
    pub(super) fn new(joint: &Joint, smaller: usize, budget: &mut Budget) -> Result<Self, Halt> {
        let classes = classes(joint, budget)?;
        let heads = joint.grammar.heads();
        let (own, others): (Vec<_>, Vec<_>) = heads.partition(|&it| joint.side_of(it) == smaller);
        let name = |variable: Variable| {
            let name = joint.grammar.symbols().name(variable);
            if joint.side_of(variable) == 0 {
                name
            } else {
                &name[..name.len() - joint.suffix.len()]
            }
        };
        let by_name: FxHashMap<_, _> = others.iter().map(|&it| (name(it), it)).collect();
        let by_class: FxHashMap<_, _> =
            others.iter().rev().map(|&it| (classes[it.index()], it)).collect();
        let partner = |variable: Variable| {
            let class = classes[variable.index()];
            let namesake = by_name.get(name(variable));
            let twin = namesake.filter(|it| classes[it.index()] == class).or(by_class.get(&class));
            Some((variable, *twin.or(namesake)?))
        };
        Ok(Self(own.into_iter().filter_map(partner).collect()))
    }

    /// Each variable lies in its partner.
    pub(super) fn claims(&self) -> impl Iterator<Item = Statement> {
        self.0.iter().map(|(&own, &other)| Statement::between(own, other))
    }

    fn image(&self, form: &[Symbol]) -> Option<Form> {
        let image = |&symbol: &Symbol| match symbol {
            Symbol::Variable(variable) => self.0.get(&variable).map(|&it| it.into()),
            terminal => Some(terminal),
        };
        form.iter().map(image).collect()
    }

    /// Those claims, and for a helper H in `A → uHv`, that `uHv ⊆ A`. At the end of a body H may
    /// also be what a left-recursive A repeats, so that `AH ⊆ A`.
    pub(super) fn with_helpers(
        &self,
        smaller: &Grammar,
        budget: &mut Budget,
    ) -> Result<Vec<Statement>, Halt> {
        let mut claims = IndexSet::<_, FxBuildHasher>::from_iter(self.claims());
        let mut next = 0;
        while let Some(outer) = claims.get_index(next).cloned() {
            next += 1;
            for Rule { head, body } in smaller.rules_of(outer.variable) {
                budget.spend(100 * body.len())?;
                for (at, symbol) in body.iter().enumerate() {
                    let is_helper = |it: &Variable| it != head && !self.0.contains_key(it);
                    let Some(variable) = symbol.variable().filter(is_helper) else { continue };
                    let inner = Statement { variable, ..outer.clone() };
                    if at + 1 == body.len() && self.0.contains_key(head) {
                        claims.insert(Statement { before: outer.target.clone(), ..inner.clone() });
                    }
                    if outer.left().len() + body.len() <= LONGEST_CONTEXT
                        && let Some((u, v)) =
                            self.image(&body[..at]).zip(self.image(&body[at + 1..]))
                    {
                        let (before, after) =
                            ([&outer.before[..], &u].concat(), [&v[..], &outer.after].concat());
                        claims.insert(Statement { before, after, ..inner });
                    }
                }
            }
        }
        Ok(claims.into_iter().collect())
    }

    /// For a left-recursive rule `A → Aα`, that `Bα ⊆ B`, where B is A's partner or ends its bodies.
    pub(super) fn lemmas(&self, [smaller, larger]: [&Grammar; 2]) -> Vec<Statement> {
        let recursive = smaller.rules().iter().filter(|it| it.leading_variable() == Some(it.head));
        let tails =
            recursive.filter_map(|rule| self.0.get(&rule.head).zip(self.image(&rule.body[1..])));
        let lemmas = tails.flat_map(|(&partner, after)| {
            let ends =
                larger.rules_of(partner).iter().filter_map(|rule| rule.body.last()?.variable());
            let lemma = move |it| Statement { after: after.clone(), ..Statement::between(it, it) };
            [partner].into_iter().chain(ends).unique().map(lemma)
        });
        lemmas.unique().collect()
    }
}

/// Partition refinement: variables stay in one class while they have the same bodies, with each
/// variable in those replaced by its class.
fn classes(joint: &Joint, budget: &mut Budget) -> Result<Vec<usize>, Halt> {
    /// Deep grammars need a round for each level. A partner is only a guess, so fewer will do.
    const ROUNDS: usize = 32;
    let mut classes = vec![0; joint.grammar.symbols().variable_count()];
    for _ in 0..ROUNDS.min(1 + MILLION / joint.grammar.size().max(1)) {
        budget.spend(10 * joint.grammar.size() + classes.len())?;
        let class_of = |&symbol: &Symbol| match symbol {
            Symbol::Variable(variable) => Variable::new(classes[variable.index()]).into(),
            terminal => terminal,
        };
        let shape = |rule: &Rule| rule.body.iter().map(class_of).collect_vec();
        let mut kinds = IndexSet::<_, FxBuildHasher>::default();
        let refined = (0..classes.len()).map(|index| {
            let rules = joint.grammar.rules_of(Variable::new(index));
            kinds.insert_full(rules.iter().map(shape).sorted_unstable().dedup().collect_vec()).0
        });
        let refined = refined.collect_vec();
        if refined == classes {
            break;
        }
        classes = refined;
    }
    Ok(classes)
}
