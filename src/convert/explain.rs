//! The sentence or two that go with each step.

use std::borrow::Cow;

use itertools::Itertools;

use super::step::{Action, Origin, RuleId};
use super::{Conversion, Stage, Step};
use crate::grammar::{Symbol, Variable};
use crate::text::{agree, all_of, count, number};

impl Conversion {
    /// What the step at this index does and why, in terms of its own rules and symbols.
    pub(crate) fn explain(&self, index: usize) -> String {
        let step = &self.steps()[index];
        let teller = Teller { conversion: self, step, before: index };
        match step.action {
            Action::Idle => teller.idle(),
            Action::NewStart => teller.new_start(),
            Action::RemoveOne { ref withheld } => teller.remove_one() + &teller.withheld(withheld),
            Action::FindNullable { round, last } => teller.find_nullable(round, last),
            Action::Shorten(id) => teller.shorten(id),
            Action::RemoveEmptyRules => teller.remove_empty_rules(),
            Action::FindUnitPairs { complete } => teller.find_unit_pairs(complete),
            Action::RemoveUnitRules(head) => teller.remove_unit_rules(head),
            Action::RemoveNonGenerating => teller.remove_non_generating(),
            Action::RemoveUnreachable => teller.remove_unreachable(),
            Action::Replace => teller.replace(),
        }
    }
}

struct Teller<'a> {
    conversion: &'a Conversion,
    step: &'a Step,
    /// The position before the step.
    before: usize,
}

impl Teller<'_> {
    fn name(&self, symbol: impl Into<Symbol>) -> Cow<'_, str> {
        self.conversion.symbols().show(symbol)
    }

    fn names(&self, variables: impl IntoIterator<Item = Variable>) -> String {
        all_of(variables.into_iter().map(|variable| self.name(variable)))
    }

    fn rules(&self, ids: &[RuleId]) -> String {
        self.conversion.show_all(ids)
    }

    fn removed(&self) -> &[RuleId] {
        self.conversion.removed(self.step)
    }

    fn idle(&self) -> String {
        let start = self.name(self.step.start);
        let why = match self.step.stage {
            Stage::Del if self.conversion.input.nullable().members().is_empty() => {
                "No rule has the form A → ε, so no variable can vanish".to_owned()
            }
            Stage::Start | Stage::Del => {
                format!("No variable but the start, {start}, has an ε-rule")
            }
            Stage::Unit => "No rule has a single variable as its body".to_owned(),
            Stage::Useless => {
                format!("Every variable with rules derives a word, and {start} reaches them all")
            }
            Stage::Bin => "No rule has more than two symbols in its body".to_owned(),
            Stage::Term => "No terminal stands beside another symbol".to_owned(),
        };
        format!("{why}. This stage has nothing to do.")
    }

    fn new_start(&self) -> String {
        let conversion = self.conversion;
        let old = conversion.start_at(self.before);
        let uses_old = |id: &&RuleId| {
            let record = conversion.record(**id);
            record.exists_at(self.before) && record.rule.body.contains(&old.into())
        };
        let user = conversion.listing.iter().find(uses_old).map(|&id| conversion.show(id));
        let (old, new) = (self.name(old), self.name(self.step.start));
        match user {
            Some(rule) => format!(
                "The start variable must not be on a right side, but {old} is, in {rule}. \
                 So {new} becomes the start, and {new} → {old} keeps the language the same."
            ),
            None => format!(
                "{new} becomes the start, with the one rule {new} → {old}. This keeps the start off \
                 every right side: {old} is on none here, but the method always makes sure."
            ),
        }
    }

    fn remove_one(&self) -> String {
        let id = self.removed()[0];
        let (rule, shown) = (self.conversion.rule(id), self.conversion.show(id));
        let head = self.name(rule.head);
        let adds = !self.step.added.is_empty();
        match rule.unit_target().map(|target| self.name(target)) {
            None if adds => {
                let origins =
                    self.conversion.added(self.step).map(|id| self.conversion.record(id).origin);
                let users = origins.flat_map(Origin::sources).dedup().collect_vec();
                let (rules, get) = (self.rules(&users), agree(users.len(), "gets", "each get"));
                format!(
                    "Remove {shown}. {head} can no longer vanish, so {rules} {get} a copy for every \
                     way to leave it out."
                )
            }
            None => format!("Remove {shown}. Leaving {head} out of a rule gives nothing new."),
            Some(target) if target == head => {
                format!("Remove {shown}. Turning {head} into itself never helps to derive a word.")
            }
            Some(target) if adds => format!(
                "Remove the unit rule {shown}. {head} can no longer turn into {target}, so it gets \
                 its own copy of each rule of {target} that it lacks."
            ),
            Some(target) => {
                format!(
                    "Remove the unit rule {shown}. {target} has no rule that {head} still needs."
                )
            }
        }
    }

    fn withheld(&self, ids: &[RuleId]) -> String {
        if ids.is_empty() {
            return String::new();
        }
        let (was, is) = (agree(ids.len(), "was", "were"), agree(ids.len(), "is", "are"));
        format!(" {} {was} removed before and {is} not added again.", self.rules(ids))
    }

    fn find_nullable(&self, round: usize, last: bool) -> String {
        let found = self.conversion.found(self.step);
        let names = self.names(found.iter().map(|finding| finding.variable));
        let (is, has) = (agree(found.len(), "is", "are"), agree(found.len(), "it has", "each has"));
        let joining = match round {
            1 => format!(
                "A variable is nullable if it can derive ε. Round 1: {names} {is} nullable, since \
                 {has} an ε-rule."
            ),
            _ => format!(
                "Round {round}: {names} {is} nullable too, since {has} a rule whose whole body is \
                 nullable."
            ),
        };
        if last { joining + " Another round would add nothing." } else { joining }
    }

    fn shorten(&self, id: RuleId) -> String {
        let conversion = self.conversion;
        let (rule, shown) = (conversion.rule(id), conversion.show(id));
        let is_nullable = |&variable: &Variable| conversion.is_deriving(self.step, variable);
        let nullable = rule.variables().unique().filter(is_nullable).collect_vec();
        let uses = format!("{shown} uses the nullable {}", self.names(nullable.iter().copied()));
        let them = agree(nullable.len(), "it", "them");
        let vanishes =
            rule.body.iter().all(|s| s.variable().is_some_and(|v| nullable.contains(&v)));
        match (self.step.added.is_empty(), vanishes) {
            (true, true) if rule.body.len() == 1 => {
                format!("{uses}, but leaving it out would make an ε-rule, so nothing is added.")
            }
            (true, _) => format!("{uses}, but the copies without {them} are there already."),
            (false, true) => {
                format!(
                    "{uses}. Add a copy for every way to leave {them} out, but never an empty one."
                )
            }
            (false, false) => format!("{uses}. Add a copy for every way to leave {them} out."),
        }
    }

    fn remove_empty_rules(&self) -> String {
        let (conversion, start) = (self.conversion, self.name(self.step.start));
        let removal = match self.removed() {
            [] => "No other variable has an ε-rule to remove.".to_owned(),
            ids => format!(
                "Remove {}. The shorter copies now do {} work.",
                self.rules(ids),
                agree(ids.len(), "its", "their")
            ),
        };
        if !conversion.input.nullable().contains(conversion.input.start()) {
            removal
        } else if conversion.method.drops_empty_word() {
            format!(
                "{removal} This method gives up the empty word, so {start} no longer derives it."
            )
        } else {
            let keeps = if self.step.added.is_empty() { "keeps" } else { "gains" };
            format!(
                "The empty word is in the language, so the start {keeps} {start} → ε. {removal}"
            )
        }
    }

    fn find_unit_pairs(&self, complete: bool) -> String {
        let pairs = self.step.found.len();
        let tally = match complete {
            true => format!("this grammar has {}", count(pairs, "such pair")),
            false => format!("here are the first {}", number(pairs)),
        };
        format!(
            "(X, Y) is a unit pair if X can turn into Y by unit rules alone. Besides each variable \
             with itself, {tally}."
        )
    }

    fn remove_unit_rules(&self, head: Variable) -> String {
        let conversion = self.conversion;
        let (head, rules) = (self.name(head), self.rules(self.removed()));
        let source = |id| conversion.record(id).origin.sources().next();
        let givers =
            conversion.added(self.step).filter_map(source).map(|id| conversion.rule(id).head);
        let givers = givers.dedup().collect_vec();
        if givers.is_empty() {
            return format!(
                "Remove {rules}. Unit rules lead {head} to no other rule that it needs."
            );
        }
        let (names, their) =
            (self.names(givers.iter().copied()), agree(givers.len(), "its", "their"));
        format!(
            "Remove {rules}. {head} could turn into {names}, so it gets its own copy of {their} \
             rules, except the unit rules."
        )
    }

    fn remove_non_generating(&self) -> String {
        let conversion = self.conversion;
        if self.removed().is_empty() {
            return "Every variable derives some word, as the set shows, so no rule goes yet."
                .into();
        }
        let rules = self.removed().iter().map(|&id| conversion.rule(id));
        let mentioned = rules.flat_map(|rule| [rule.head].into_iter().chain(rule.variables()));
        let barren =
            mentioned.filter(|&it| !conversion.is_deriving(self.step, it)).unique().collect_vec();
        let (joins, it) = (agree(barren.len(), "joins", "join"), agree(barren.len(), "it", "them"));
        format!(
            "Collect the variables that derive some word. {} never {joins} the set, so remove every \
             rule that uses or defines {it}.",
            self.names(barren)
        )
    }

    fn remove_unreachable(&self) -> String {
        let start = self.name(self.step.start);
        let heads = self.removed().iter().map(|&id| self.conversion.rule(id).head);
        let heads = heads.dedup().collect_vec();
        if heads.is_empty() {
            return format!(
                "{start} reaches every variable that has rules left, so nothing more goes."
            );
        }
        let (joins, its) =
            (agree(heads.len(), "joins", "join"), agree(heads.len(), "its", "their"));
        format!(
            "Collect the variables that {start} can reach. {} never {joins} the set, so remove {its} \
             rules.",
            self.names(heads)
        )
    }

    /// A step of `bin` or `term`: the first added rule replaces the removed one.
    fn replace(&self) -> String {
        let conversion = self.conversion;
        let id = self.removed()[0];
        let (old, shown) = (conversion.rule(id), conversion.show(id));
        let mut added = conversion.added(self.step).map(|id| conversion.rule(id));
        let new = added.next().unwrap_or(old);
        let fresh = added.map(|rule| Symbol::from(rule.head)).collect_vec();
        let stands = |variable: Symbol, part: &[Symbol]| {
            let (name, part) = (self.name(variable), conversion.symbols().show_body(part));
            match fresh.contains(&variable) {
                true => format!("the new variable {name} stands for {part}"),
                false => format!("{name} already stands for {part}"),
            }
        };
        if self.step.stage == Stage::Term {
            let swaps = new.body.iter().zip(&old.body).filter(|(new, old)| new != old).unique();
            let swaps = all_of(swaps.map(|(&variable, &terminal)| stands(variable, &[terminal])));
            return format!("In CNF a terminal must be alone in its body. In {shown}, {swaps}.");
        }
        let length = number(old.body.len());
        let tail = stands(new.body[new.body.len() - 1], &old.body[1..]);
        let again = match old.body.len() > 3 && !fresh.is_empty() {
            true => ", which is split in the same way",
            false => "",
        };
        format!(
            "{shown} has {length} symbols, and CNF allows two. The first stays, and {tail}{again}."
        )
    }
}
