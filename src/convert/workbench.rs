//! The grammar while the stages work on it. Every change goes through here and is recorded.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::findings::{Finding, Set};
use super::log::{Log, Rank};
use super::names::Names;
use super::step::{Action, Idle};
use super::{Conversion, Method, Origin, Record, RuleId, Stage, Step};
use crate::analysis::{LeftRecursion, Member};
use crate::grammar::{Grammar, Rule, Variable};
use crate::limits::{CONVERSION_RULES, CONVERSION_SYMBOLS, CONVERSION_TURNOVER};
use crate::text::number;
use crate::work::{Halt, Progress};

/// A grammar that is being converted.
pub(crate) struct Workbench<'a> {
    pub(super) method: &'a Method,
    pub(super) names: Names,
    pub(super) start: Variable,
    pub(super) stage_index: usize,
    pub(super) log: Log,
    pub(super) progress: &'a Progress,
    /// The current rules, to tell whether a rule is new.
    current: HashTable<RuleId>,
    current_symbols: usize,
    /// The symbols of every rule so far, and the work that is counted like them.
    recorded_symbols: usize,
}

impl<'a> Workbench<'a> {
    pub(super) fn new(grammar: &Grammar, method: &'a Method, progress: &'a Progress) -> Self {
        let mut ranks = vec![Rank::default(); grammar.symbols().variable_count()];
        for (rank, rules) in grammar.by_head().enumerate() {
            ranks[rules[0].head.index()].major = rank as i32 + 1;
        }
        ranks[grammar.start().index()].major = 0;
        // Splitting makes up to a rule of each symbol, and growing the table reads every rule again.
        let room: usize = grammar.rules().iter().map(|rule| rule.body.len()).sum();
        let mut bench = Self {
            method,
            names: Names::new(grammar.symbols(), method.naming),
            start: grammar.start(),
            stage_index: 0,
            log: Log { ranks, ..Log::default() },
            progress,
            current: HashTable::with_capacity(room.min(CONVERSION_RULES)),
            current_symbols: 0,
            recorded_symbols: 0,
        };
        for rule in grammar.rules() {
            bench.record(rule.clone(), Origin::Given);
        }
        bench
    }

    /// Runs one of the method's stages. One with nothing to do still makes a step.
    pub(super) fn run_stage(&mut self, index: usize) -> Result<(), Halt> {
        self.stage_index = index;
        let steps_before = self.log.steps.len();
        self.stage().run(self)?;
        if self.log.steps.len() == steps_before {
            self.end_step(Idle)?;
        }
        Ok(())
    }

    fn stage(&self) -> &'static dyn Stage {
        self.method.stages()[self.stage_index]
    }

    pub(super) fn rule(&self, id: RuleId) -> &Rule {
        &self.log.records[id.index()].rule
    }

    pub(super) fn indexed(&self, ids: &[RuleId]) -> impl Iterator<Item = (RuleId, &Rule)> + Clone {
        ids.iter().map(|&id| (id, self.rule(id)))
    }

    pub(super) fn has(&self, id: RuleId) -> bool {
        self.log.records[id.index()].life.end == Record::FOREVER
    }

    /// The current rules that pass a test, as the grammar is listed.
    pub(super) fn listing(&self, wanted: impl Fn(&Rule) -> bool) -> Vec<RuleId> {
        let all = (0..self.log.records.len()).map(RuleId::new);
        self.log.in_order(all.filter(|&id| self.has(id) && wanted(self.rule(id))))
    }

    /// Rules under their keys. The groups and their rules keep the order of `ids`.
    pub(super) fn grouped(
        &self,
        ids: Vec<RuleId>,
        key: impl Fn(&Rule) -> usize,
    ) -> Vec<Vec<RuleId>> {
        let mut groups = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
        for id in ids {
            groups.entry(key(self.rule(id))).or_default().push(id);
        }
        groups.into_values().collect()
    }

    /// The left recursion of the current rules. It knows no variable that is made later.
    pub(super) fn left_recursion(&self) -> LeftRecursion {
        let rules = self.listing(|_| true);
        LeftRecursion::new(self.variable_count(), rules.iter().map(|&id| self.rule(id)))
    }

    pub(super) fn variable_count(&self) -> usize {
        self.names.symbols.variable_count()
    }

    /// Makes `variable`, which is new, the start, and lists it first.
    pub(super) fn restart(&mut self, variable: Variable) {
        self.rank_new_variables();
        self.log.ranks[variable.index()].major = self.log.ranks[self.start.index()].major - 1;
        self.start = variable;
    }

    /// Lists `new` after `old`, and after the variables that were put there before it.
    pub(super) fn list_after(&mut self, new: Variable, old: Variable) {
        self.rank_new_variables();
        self.log.ranks[new.index()] =
            Rank { minor: new.index() as u32, ..self.log.ranks[old.index()] };
    }

    /// New variables are listed last unless a stage says otherwise.
    fn rank_new_variables(&mut self) {
        let new = self.log.ranks.len()..self.variable_count();
        self.log.ranks.extend(new.map(|index| Rank { major: index as i32 + 1, minor: 0 }));
    }

    /// Adds a rule, unless the grammar has it already.
    pub(super) fn add(&mut self, rule: Rule, origin: Origin) -> Result<Option<RuleId>, Halt> {
        let id = self.record(rule, origin);
        self.check_growth()?;
        Ok(id)
    }

    /// Counts the work on a rule of this length towards the limits, whether or not it is added.
    pub(super) fn spend(&mut self, symbols: usize) -> Result<(), Halt> {
        /// What looking a rule up costs, in symbols.
        const LOOKUP: usize = 8;
        self.recorded_symbols += symbols + LOOKUP;
        self.check_growth()
    }

    fn check_growth(&self) -> Result<(), Halt> {
        // Removed rules still take memory, so they count too, for less.
        let rules = self.current.len().max(self.log.records.len() / CONVERSION_TURNOVER);
        let symbols = self.current_symbols.max(self.recorded_symbols / CONVERSION_TURNOVER);
        self.check_size(rules as f64, symbols as f64, || None)
    }

    /// Refuses a grammar of this size if it is past the limits, naming the `cause` if there is one.
    pub(super) fn check_size(
        &self,
        rules: f64,
        symbols: f64,
        cause: impl FnOnce() -> Option<String>,
    ) -> Result<(), Halt> {
        let limit = if rules > self.method.rule_limit as f64 {
            format!("{} rules", number(self.method.rule_limit))
        } else if symbols > CONVERSION_SYMBOLS as f64 {
            format!("{} symbols", number(CONVERSION_SYMBOLS))
        } else {
            return Ok(());
        };
        let stage = self.stage().name();
        // The stages of a rewrite are no book's method.
        let whose = if self.method.is_for_cnf() {
            format!(" of the {} method", self.method.name())
        } else {
            String::new()
        };
        let cause = cause().map_or_else(String::new, |cause| format!(": {cause}"));
        Err(Halt::Limit(format!("the {stage} stage{whose} would pass the limit of {limit}{cause}")))
    }

    fn record(&mut self, rule: Rule, origin: Origin) -> Option<RuleId> {
        let records = &mut self.log.records;
        let hash_of = |id: &RuleId| FxBuildHasher.hash_one(&records[id.index()].rule);
        let same = |id: &RuleId| records[id.index()].rule == rule;
        let Entry::Vacant(vacant) =
            self.current.entry(FxBuildHasher.hash_one(&rule), same, hash_of)
        else {
            return None;
        };
        let id = RuleId::new(records.len());
        vacant.insert(id);
        self.current_symbols += rule.body.len();
        self.recorded_symbols += rule.body.len();
        let slot = match origin {
            Origin::Replaced { from } | Origin::Substituted { from, .. } => {
                records[from.index()].slot
            }
            _ => id,
        };
        let added_at = if origin == Origin::Given { 0 } else { self.log.steps.len() as u32 + 1 };
        records.push(Record { rule, origin, slot, life: added_at..Record::FOREVER });
        Some(id)
    }

    pub(super) fn remove(&mut self, id: RuleId) {
        let record = &mut self.log.records[id.index()];
        let hash = FxBuildHasher.hash_one(&record.rule);
        if let Ok(entry) = self.current.find_entry(hash, |&other| other == id) {
            entry.remove();
            record.life.end = self.log.steps.len() as u32 + 1;
            self.current_symbols -= record.rule.body.len();
            self.log.removals.push(id);
        }
    }

    pub(super) fn remove_all(&mut self, ids: &[RuleId]) {
        for &id in ids {
            self.remove(id);
        }
    }

    /// Notes members joining a set that has `earlier` members.
    pub(super) fn find(&mut self, set: Set, members: &[Member<RuleId>], earlier: usize) {
        if matches!(set, Set::Nullable | Set::Generating) {
            self.log.deriving.extend(members.iter().map(|it| (self.stage_index, it.variable)));
        }
        self.log.findings.extend(members.iter().zip(earlier..).map(|(member, earlier)| Finding {
            set,
            variable: member.variable,
            rule: member.rule,
            earlier,
        }));
    }

    /// Makes one step of all that was added, removed and found since the last.
    pub(super) fn end_step(&mut self, action: impl Action + 'static) -> Result<(), Halt> {
        self.rank_new_variables();
        let stage = self.stage();
        let log = &mut self.log;
        let (added, removed, found) = match log.steps.last() {
            Some(last) => (last.added.end, last.removed.end, last.found.end),
            None => (log.records.partition_point(|record| record.added_at() == 0) as u32, 0, 0),
        };
        log.steps.push(Step {
            stage,
            stage_index: self.stage_index,
            start: self.start,
            action: Box::new(action),
            added: added..log.records.len() as u32,
            removed: removed..log.removals.len() as u32,
            found: found..log.findings.len() as u32,
        });
        self.progress.check()
    }

    pub(super) fn finish(self, input: &Grammar) -> Conversion {
        Conversion::from_log(input, self.method, self.names.symbols, self.log)
    }
}
