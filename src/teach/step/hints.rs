//! Hints for a stage, each of which gives away more than the last.

use super::StepTask;
use crate::convert::ChangeKind;
use crate::grammar::{Grammar, Rule};
use crate::text::{Sentence, all_of, count, sentence};

/// How many variables' rules, and how many rules of each, the last hint spells out.
const SHOWN: usize = 40;

impl StepTask {
    /// How the stage works, where to look, how to begin, and last a whole answer.
    pub(super) fn hints_from_model(&self) -> Vec<Sentence> {
        let model = &self.model;
        let stage = self.stage();
        let Some(first) = model.steps().iter().position(|step| step.changes_rules()) else {
            let why = model.explain(model.steps().len() - 1);
            return vec![stage.recipe().into(), why + " The grammar is right as it stands."];
        };
        let changes = model.changes(&model.steps()[first]);
        let added = changes.filter(|change| change.kind == ChangeKind::Added);
        let added = all_of(added.map(|change| change.subject));
        let beginning = sentence!(
            "To begin: {step}{additions}",
            step = model.explain(first),
            additions = (!added.is_empty()).then(|| sentence!(" That adds {added}.", added)),
        );
        vec![
            stage.recipe().into(),
            stage.where_to_look(self.given(), self.method()),
            beginning,
            sentence!("One answer is:\n{rules}", rules = listing(self.answer())),
        ]
    }
}

fn listing(grammar: &Grammar) -> Sentence {
    let symbols = grammar.symbols();
    let line = |rules: &[Rule]| {
        let bodies = rules.iter().take(SHOWN).map(|rule| symbols.show_body(&rule.body));
        let head = symbols.show(rules[0].head);
        let bodies = Sentence::join(bodies, " | ");
        sentence!("{head} → {bodies}", head, bodies)
    };
    let shown: usize = grammar.by_head().take(SHOWN).map(|rules| rules.len().min(SHOWN)).sum();
    let rest = match (shown, grammar.rules().len() - shown) {
        (0, _) => Some("no rules at all, since the language is empty".into()),
        (_, 0) => None,
        (_, more) => Some(sentence!("and {rules}", rules = count(more, "more rule"))),
    };
    Sentence::join(grammar.by_head().take(SHOWN).map(line).chain(rest), "\n")
}
