//! The grammar while the stages work on it. Every change goes through here and is recorded.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::names::Names;
use super::step::{Action, Finding, Origin, Record, RuleId, Set, Step};
use super::{Conversion, Method};
use crate::analysis::Member;
use crate::grammar::{Grammar, Rule, Variable};
use crate::limits::{CONVERSION_RULES, CONVERSION_SYMBOLS, CONVERSION_TURNOVER};
use crate::text::number;
use crate::work::{Halt, Progress};

/// What a conversion remembers.
#[derive(Clone, Debug, Default)]
pub(super) struct Log {
    pub(super) records: Vec<Record>,
    pub(super) removals: Vec<RuleId>,
    pub(super) findings: Vec<Finding>,
    pub(super) steps: Vec<Step>,
    /// The nullable or generating variables, with the index of the stage that found them.
    pub(super) deriving: FxHashSet<(usize, Variable)>,
    /// For each variable, where it is listed. New start variables go below zero.
    ranks: Vec<i32>,
}

impl Log {
    /// Sorts rules as the grammar is listed: by variable, then by alternative.
    pub(super) fn place(&self, id: RuleId) -> (i32, RuleId, RuleId) {
        let record = &self.records[id.index()];
        (self.ranks[record.rule.head.index()], record.slot, id)
    }

    pub(super) fn in_order(&self, ids: impl Iterator<Item = RuleId>) -> Vec<RuleId> {
        let mut places = ids.map(|id| self.place(id)).collect_vec();
        places.sort();
        places.into_iter().map(|(.., id)| id).collect()
    }
}

pub(super) struct Workbench<'a> {
    pub(super) method: &'a Method,
    pub(super) names: Names,
    pub(super) start: Variable,
    pub(super) stage_index: usize,
    pub(super) log: Log,
    pub(super) progress: &'a Progress,
    /// The current rules, to tell whether a rule is new.
    current: HashTable<RuleId>,
    current_symbols: usize,
    recorded_symbols: usize,
}

impl<'a> Workbench<'a> {
    pub(super) fn new(grammar: &Grammar, method: &'a Method, progress: &'a Progress) -> Self {
        let mut ranks = vec![0; grammar.symbols().variable_count()];
        for (rank, rules) in grammar.by_head().enumerate() {
            ranks[rules[0].head.index()] = rank as i32 + 1;
        }
        ranks[grammar.start().index()] = 0;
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

    pub(super) fn rule(&self, id: RuleId) -> &Rule {
        &self.log.records[id.index()].rule
    }

    pub(super) fn rules(&self, ids: &[RuleId]) -> Vec<&Rule> {
        ids.iter().map(|&id| self.rule(id)).collect()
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

    pub(super) fn variable_count(&self) -> usize {
        self.names.symbols.variable_count()
    }

    /// Makes `variable`, which is new, the start, and lists it first.
    pub(super) fn restart(&mut self, variable: Variable) {
        self.rank_new_variables();
        self.log.ranks[variable.index()] = self.log.ranks[self.start.index()] - 1;
        self.start = variable;
    }

    fn rank_new_variables(&mut self) {
        let new = self.log.ranks.len()..self.variable_count();
        self.log.ranks.extend(new.map(|index| index as i32 + 1));
    }

    /// Adds a rule, unless the grammar has it already.
    pub(super) fn add(&mut self, rule: Rule, origin: Origin) -> Result<Option<RuleId>, Halt> {
        let id = self.record(rule, origin);
        let turnover = (self.log.records.len(), self.recorded_symbols);
        let rules = self.current.len().max(turnover.0 / CONVERSION_TURNOVER);
        let symbols = self.current_symbols.max(turnover.1 / CONVERSION_TURNOVER);
        self.check_size(rules as f64, symbols as f64, || None)?;
        Ok(id)
    }

    /// Refuses a grammar of this size if it is past the limits, naming the `cause` if there is one.
    pub(super) fn check_size(
        &self,
        rules: f64,
        symbols: f64,
        cause: impl FnOnce() -> Option<String>,
    ) -> Result<(), Halt> {
        let limit = if rules > CONVERSION_RULES as f64 {
            format!("{} rules", number(CONVERSION_RULES))
        } else if symbols > CONVERSION_SYMBOLS as f64 {
            format!("{} symbols", number(CONVERSION_SYMBOLS))
        } else {
            return Ok(());
        };
        let (method, stage) = (self.method.name(), self.method.stages()[self.stage_index].name());
        let cause = cause().map_or_else(String::new, |cause| format!(": {cause}"));
        Err(Halt::Limit(format!(
            "the {stage} stage of the {method} method would pass the limit of {limit}{cause}"
        )))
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
            Origin::Replaced { from } => records[from.index()].slot,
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
    pub(super) fn end_step(&mut self, action: Action) -> Result<(), Halt> {
        self.rank_new_variables();
        let log = &mut self.log;
        let (added, removed, found) = match log.steps.last() {
            Some(last) => (last.added.end, last.removed.end, last.found.end),
            None => (log.records.partition_point(|record| record.added_at() == 0) as u32, 0, 0),
        };
        log.steps.push(Step {
            stage: self.method.stages()[self.stage_index],
            stage_index: self.stage_index,
            start: self.start,
            action,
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
