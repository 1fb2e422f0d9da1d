//! Hints for a stage, each of which gives away more than the last.

use itertools::Itertools;

use super::StepTask;
use crate::convert::{ChangeKind, Stage};
use crate::grammar::{Grammar, Rule};
use crate::teach::goal::offenders;
use crate::text::{agree, all_of, count};

/// How many variables' rules, and how many rules of each, the last hint spells out.
const SHOWN: usize = 40;

impl StepTask {
    /// How the stage works, where to look, how to begin, and last a whole answer.
    pub(crate) fn hints(&self) -> Vec<String> {
        let model = &self.model;
        let changes = |step| model.added(step).len() + model.removed(step).len() > 0;
        let Some(first) = model.steps().iter().position(changes) else {
            let answer = format!(
                "{} The grammar is right as it stands.",
                model.explain(model.steps().len() - 1)
            );
            return vec![self.recipe().to_owned(), answer];
        };
        let added =
            model.changes(&model.steps()[first]).filter(|change| change.kind == ChangeKind::Added);
        let added = match all_of(added.map(|change| change.subject)) {
            rules if rules.is_empty() => rules,
            rules => format!(" That adds {rules}."),
        };
        let beginning = format!("To begin: {}{added}", model.explain(first));
        let answer = format!("One answer is:\n{}", listing(self.answer()));
        vec![self.recipe().to_owned(), self.where_to_look(), beginning, answer]
    }

    fn recipe(&self) -> &'static str {
        match self.stage() {
            Stage::Start => "Put a new variable first, with one rule that leads to the old start.",
            Stage::Del => {
                "Find the variables that can derive ε. Give each rule that uses one a copy for every \
                 way to leave them out, then remove the ε-rules."
            }
            Stage::Unit => {
                "Find what each variable can turn into by unit rules alone. Give it the other rules \
                 of those variables, then remove the unit rules."
            }
            Stage::Useless => {
                "First remove the rules with a variable that derives no word. Then remove those \
                 that the start can no longer reach."
            }
            Stage::Bin => {
                "Keep the first symbol of a long body and let a new variable stand for the rest. \
                 Repeat until no body is long."
            }
            Stage::Term => {
                "Where a terminal stands beside another symbol, put a new variable in its place, \
                 whose only rule gives that terminal."
            }
        }
    }

    fn where_to_look(&self) -> String {
        let (given, symbols) = (self.given(), self.given().symbols());
        if self.stage() == Stage::Del {
            let nullable = given.nullable();
            let names = nullable.members().iter().map(|member| symbols.show(member.variable));
            let is = agree(names.len(), "variable is", "variables are");
            return format!("The nullable {is} {}.", all_of(names));
        }
        match offenders(given, self.stage(), self.method()).as_slice() {
            [] => format!(
                "{} is on no right side, so you may leave it as the start.",
                symbols.show(given.start())
            ),
            rules => {
                format!("Look at {}.", all_of(rules.iter().map(|rule| symbols.show_rule(rule))))
            }
        }
    }
}

fn listing(grammar: &Grammar) -> String {
    let symbols = grammar.symbols();
    let line = |rules: &[Rule]| {
        let bodies = rules.iter().take(SHOWN).map(|rule| symbols.show_body(&rule.body));
        format!("{} → {}", symbols.show(rules[0].head), bodies.format(" | "))
    };
    let shown: usize = grammar.by_head().take(SHOWN).map(|rules| rules.len().min(SHOWN)).sum();
    let rest = match (shown, grammar.rules().len() - shown) {
        (0, _) => Some("no rules at all, since the language is empty".to_owned()),
        (_, 0) => None,
        (_, more) => Some(format!("and {}", count(more, "more rule"))),
    };
    grammar.by_head().take(SHOWN).map(line).chain(rest).join("\n")
}
