//! `del`: no ε-rules, except for the start variable's.
//!
//! A rule that uses a nullable variable gets a copy for each way to leave it out, and then the
//! ε-rule is not needed. `S → AbA`, `A → a | ε` becomes `S → AbA | bA | Ab | b`, `A → a`.
//!
//! Some books find all the nullable variables first. Others remove one ε-rule at a time, which may
//! make another, and never add back one that they have removed.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::Stage;
use crate::analysis::FixedPoint;
use crate::convert::findings::Set;
use crate::convert::method::Pace;
use crate::convert::shorten::{check_copies, shorter, why_needed, why_shortened};
use crate::convert::step::{Action, StepView};
use crate::convert::targets::Complaint;
use crate::convert::workbench::Workbench;
use crate::convert::{Method, Origin, RuleId};
use crate::grammar::{Grammar, Rule, RuleIndex, Symbols, Variable};
use crate::text::{Kind, Name, Sentence, agree, all_of, number, sentence};
use crate::work::Halt;

pub(crate) const DEL: &dyn Stage = &Del;

pub(in crate::convert) const COMPLAINT: Complaint = "is an ε-rule";

struct Del;

/// Whether this is the ε-rule of a variable other than the start.
pub(in crate::convert) fn is_misplaced(rule: &Rule, start: Variable) -> bool {
    rule.body.is_empty() && rule.head != start
}

impl Stage for Del {
    fn name(&self) -> &'static str {
        "del"
    }

    fn goal(&self) -> &'static str {
        "remove ε-rules"
    }

    fn run(&self, bench: &mut Workbench) -> Result<(), Halt> {
        let rules = bench.listing(|_| true);
        let nullable = FixedPoint::nullable(bench.variable_count(), bench.indexed(&rules));
        check_copies(bench, &rules, |variable| nullable.contains(variable))?;
        match bench.method.pace {
            Pace::OneAtATime => one_at_a_time(bench, rules, &nullable),
            Pace::BySet => by_set(bench, &rules, &nullable),
        }
    }

    fn why_idle(&self, step: StepView) -> Sentence {
        if step.conversion.input().nullable().members().is_empty() {
            let any = Name::new("A", Kind::Variable);
            sentence!("No rule has the form {any} → ε, so no variable can vanish", any)
        } else {
            sentence!("No variable but the start, {start}, has an ε-rule", start = step.start())
        }
    }

    fn offenders(&self, grammar: &Grammar, method: &Method) -> Vec<RuleIndex> {
        if method.drops_empty_word() {
            grammar.indices_where(|rule| rule.body.is_empty())
        } else {
            grammar.indices_where(|rule| is_misplaced(rule, grammar.start()))
        }
    }

    fn complaint(&self, _: &Grammar, _: &Rule, method: &Method) -> Sentence {
        if method.drops_empty_word() {
            format!("{COMPLAINT}, and {} allows none", method.name()).into()
        } else {
            format!("{COMPLAINT}, which only the start may have").into()
        }
    }

    fn task(&self, grammar: &Grammar, method: &Method) -> Sentence {
        if method.drops_empty_word() {
            return "Remove all the ε-rules.".into();
        }
        if !grammar.nullable().contains(grammar.start()) {
            return "Remove the ε-rules.".into();
        }
        let start = grammar.symbols().show(grammar.start());
        sentence!("Remove the ε-rules. You may have {start} → ε, for the empty word itself.", start)
    }

    fn recipe(&self) -> &'static str {
        "Find the variables that can derive ε. Give each rule that uses one a copy for every way to \
         leave them out, then remove the ε-rules."
    }

    fn where_to_look(&self, grammar: &Grammar, _: &Method) -> Sentence {
        let nullable = grammar.nullable();
        let names = nullable.members().iter().map(|member| grammar.symbols().show(member.variable));
        let variables_are = agree(names.len(), "variable is", "variables are");
        sentence!("The nullable {variables_are} {names}.", variables_are, names = all_of(names))
    }

    fn why_needed(&self, symbols: &Symbols, given: &Rule, needed: &Rule) -> Sentence {
        if needed.body.is_empty() {
            "The empty word is in the language".into()
        } else {
            why_needed(symbols, given, needed)
        }
    }
}

/// Removes the first ε-rule and shortens the rules that use its head, until none is left.
fn one_at_a_time(
    bench: &mut Workbench,
    rules: Vec<RuleId>,
    nullable: &FixedPoint<RuleId>,
) -> Result<(), Halt> {
    // For each variable, the rules that use it, and its ε-rule once that is removed.
    let mut uses = vec![Vec::new(); bench.variable_count()];
    let mut removed: Vec<Option<RuleId>> = vec![None; bench.variable_count()];
    let mut waiting = BTreeSet::new();
    let mut new = rules;
    loop {
        // Take in the rules that the last step added.
        for id in new.drain(..) {
            let rule = bench.rule(id);
            let is_pending = |v: &Variable| nullable.contains(*v) && removed[v.index()].is_none();
            for variable in rule.variables().filter(is_pending) {
                uses[variable.index()].push(id);
            }
            if is_misplaced(rule, bench.start) {
                waiting.insert(bench.log.place(id));
            }
        }

        let Some((.., empty_rule)) = waiting.pop_first() else { return Ok(()) };
        let vanishing = bench.rule(empty_rule).head;
        removed[vanishing.index()] = Some(empty_rule);
        let mut withheld = Vec::new();
        let users = std::mem::take(&mut uses[vanishing.index()]).into_iter().dedup();
        for from in bench.log.in_order(users) {
            let Rule { head, body } = bench.rule(from).clone();
            for body in shorter(&body, |variable| variable == vanishing) {
                match removed[head.index()] {
                    // Adding it back could go on for ever.
                    Some(earlier) if body.is_empty() => withheld.push(earlier),
                    _ => new.extend(bench.add(Rule { head, body }, Origin::Derived { from })?),
                }
            }
        }
        bench.remove(empty_rule);
        bench.end_step(RemoveEmptyRule { withheld: withheld.into_iter().unique().collect() })?;
    }
}

/// Lists the nullable variables, shortens each rule that uses one, then removes the ε-rules.
fn by_set(
    bench: &mut Workbench,
    rules: &[RuleId],
    nullable: &FixedPoint<RuleId>,
) -> Result<(), Halt> {
    let members = nullable.members();
    if members.is_empty() {
        return Ok(());
    }
    let mut found = 0;
    for joining in members.chunk_by(|a, b| a.round == b.round) {
        bench.find(Set::Nullable, joining, found);
        found += joining.len();
        bench
            .end_step(FindNullable { round: joining[0].round, is_last: found == members.len() })?;
    }

    for &from in rules {
        if bench.rule(from).variables().any(|variable| nullable.contains(variable)) {
            let Rule { head, body } = bench.rule(from).clone();
            let bodies = shorter(&body, |variable| nullable.contains(variable));
            for body in bodies.into_iter().filter(|body| !body.is_empty()) {
                bench.add(Rule { head, body }, Origin::Derived { from })?;
            }
            bench.end_step(Shorten(from))?;
        }
    }

    // A nullable start keeps the empty word by an ε-rule of its own.
    let keeper = (!bench.method.drops_empty_word()).then_some(bench.start);
    let keeper_member = members.iter().find(|member| Some(member.variable) == keeper);
    if let Some(from) = keeper_member.and_then(|member| member.rule) {
        bench.add(Rule::new(bench.start, []), Origin::Derived { from })?;
    }
    bench.remove_all(&bench.listing(|rule| rule.body.is_empty() && Some(rule.head) != keeper));
    bench.end_step(RemoveEmptyRules)
}

#[derive(Debug)]
struct RemoveEmptyRule {
    /// The rules that it would add, had they not been removed before.
    withheld: Box<[RuleId]>,
}

impl Action for RemoveEmptyRule {
    fn explain(&self, step: StepView) -> Sentence {
        let id = step.removed()[0];
        let rule = step.show(id);
        let head = step.name(step.rule(id).head);
        let users = step.added().filter_map(|id| step.source(id)).dedup().collect_vec();
        let removal = if users.is_empty() {
            sentence!("Remove {rule}. Leaving {head} out of a rule gives nothing new.", rule, head)
        } else {
            sentence!(
                "Remove {rule}. {head} can no longer vanish, so {users} {get} a copy for every way \
                 to leave it out.",
                rule,
                head,
                users = step.show_all(&users),
                get = agree(users.len(), "gets", "each get"),
            )
        };
        removal + step.not_added_again(&self.withheld)
    }

    fn why_added(&self, step: StepView, id: RuleId) -> Sentence {
        why_shortened(step, id)
    }
}

#[derive(Debug)]
struct FindNullable {
    round: usize,
    is_last: bool,
}

impl Action for FindNullable {
    fn explain(&self, step: StepView) -> Sentence {
        let found = step.findings().iter().map(|finding| finding.variable).collect_vec();
        let names = step.names(&found);
        let is = agree(found.len(), "is", "are");
        let it_has = agree(found.len(), "it has", "each has");
        let joining = match self.round {
            1 => sentence!(
                "A variable is nullable if it can derive ε. Round 1: {names} {is} nullable, since \
                 {it_has} an ε-rule.",
                names,
                is,
                it_has,
            ),
            round => sentence!(
                "Round {round}: {names} {is} nullable too, since {it_has} a rule whose whole body \
                 is nullable.",
                round = number(round),
                names,
                is,
                it_has,
            ),
        };
        joining + self.is_last.then_some(" Another round would add nothing.")
    }

    fn subjects(&self, step: StepView) -> Vec<RuleId> {
        step.finding_rules()
    }
}

/// Adds the copies of a rule without its nullable variables.
#[derive(Debug)]
struct Shorten(RuleId);

impl Action for Shorten {
    fn explain(&self, step: StepView) -> Sentence {
        let rule = step.rule(self.0);
        let nullable = rule.variables().filter(|&variable| step.stage_found(variable));
        let nullable = nullable.collect_vec();
        let can_vanish = nullable.len() == rule.body.len();
        let nullable = nullable.into_iter().unique().collect_vec();
        let them = agree(nullable.len(), "it", "them");
        let outcome = match (step.added().len(), can_vanish) {
            (0, true) if rule.body.len() == 1 => {
                ", but leaving it out would make an ε-rule, so nothing is added.".to_owned()
            }
            (0, _) => format!(", but the copies without {them} are there already."),
            (_, true) => {
                format!(". Add a copy for every way to leave {them} out, but never an empty one.")
            }
            (_, false) => format!(". Add a copy for every way to leave {them} out."),
        };
        let rule = step.show(self.0);
        let names = step.names(&nullable);
        sentence!("{rule} uses the nullable {names}{outcome}", rule, names, outcome)
    }

    fn why_added(&self, step: StepView, id: RuleId) -> Sentence {
        why_shortened(step, id)
    }

    fn subjects(&self, _: StepView) -> Vec<RuleId> {
        vec![self.0]
    }
}

#[derive(Debug)]
struct RemoveEmptyRules;

impl Action for RemoveEmptyRules {
    fn explain(&self, step: StepView) -> Sentence {
        let input = step.conversion.input();
        let start = step.start();
        let removal = match step.removed() {
            [] => "No other variable has an ε-rule to remove.".into(),
            ids => sentence!(
                "Remove {rules}. The shorter copies now do {their} work.",
                rules = step.show_all(ids),
                their = agree(ids.len(), "its", "their"),
            ),
        };
        if !input.nullable().contains(input.start()) {
            removal
        } else if step.conversion.method().drops_empty_word() {
            sentence!(
                "{removal} This method gives up the empty word, so {start} no longer derives it.",
                removal,
                start,
            )
        } else {
            sentence!(
                "The empty word is in the language, so the start {keeps} {start} → ε. {removal}",
                keeps = if step.added().len() == 0 { "keeps" } else { "gains" },
                start,
                removal,
            )
        }
    }

    fn why_added(&self, step: StepView, id: RuleId) -> Sentence {
        let from = step.source(id).map(|from| step.show(from));
        sentence!("keeps the empty word, which came through {from}", from)
    }
}
