//! For each variable of one grammar, the variable of the other that most likely stands for it.

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::grammar::{Rule, Symbol, Variable};
use crate::proof::certificate::Joint;
use crate::work::{Budget, Halt};

/// A partner has the same rules up to renaming, or else the same name.
pub(super) fn partners(
    joint: &Joint,
    smaller: usize,
    budget: &mut Budget,
) -> Result<Vec<(Variable, Variable)>, Halt> {
    let classes = classes(joint, budget)?;
    let heads = joint.grammar.by_head().map(|rules| rules[0].head);
    let (own, others): (Vec<_>, Vec<_>) = heads.partition(|&it| joint.side_of(it) == smaller);
    let name = |variable: Variable| {
        let name = joint.grammar.symbols().name(variable);
        if joint.side_of(variable) == 0 { name } else { &name[..name.len() - joint.suffix.len()] }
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
    Ok(own.into_iter().filter_map(partner).collect())
}

/// Partition refinement: variables stay in one class while they have the same bodies, with each
/// variable in those replaced by its class.
fn classes(joint: &Joint, budget: &mut Budget) -> Result<Vec<usize>, Halt> {
    /// Deep grammars need a round for each level. A partner is only a guess, so it can do without.
    const ROUNDS: usize = 32;
    let mut classes = vec![0; joint.grammar.symbols().variable_count()];
    for _ in 0..ROUNDS {
        budget.spend(30 * joint.grammar.rules().len() + classes.len())?;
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
