//! A set of lookaheads for each variable, with the record of how the sets grew.

use std::ops::{Index, Range};

use itertools::Itertools;

use crate::analysis::{Lookahead, Lookaheads};
use crate::grammar::{Groups, Item, Symbols, Variable};
use crate::limits::SET_MEMBERS;
use crate::text::number;
use crate::work::{Halt, Progress};

/// What one place in a rule added to one set in one round.
#[derive(Clone, Debug)]
pub(crate) struct Addition {
    pub(crate) variable: Variable,
    /// From 1.
    pub(crate) round: usize,
    /// For FIRST, the dot is before the symbol that comes first. For FOLLOW, it is before the
    /// variable that is followed. The start's end marker has no cause.
    pub(crate) cause: Option<Item>,
    members: Range<usize>,
}

#[derive(Debug, Default)]
pub(crate) struct GrowingSets {
    sets: Vec<Lookaheads>,
    additions: Vec<Addition>,
    /// Those of each addition in turn.
    members: Vec<Lookahead>,
    /// For each variable, the indices of its additions.
    history: Vec<Vec<usize>>,
    finished_rounds: usize,
}

impl GrowingSets {
    pub(super) fn empty(symbols: &Symbols) -> Self {
        let variables = symbols.variable_count();
        let sets = vec![Lookaheads::new(symbols, []); variables];
        Self { sets, history: vec![Vec::new(); variables], ..Self::default() }
    }

    /// Adds those that are new, as part of the open round.
    pub(super) fn add(
        &mut self,
        variable: Variable,
        offered: impl IntoIterator<Item = Lookahead>,
        cause: Option<Item>,
    ) -> Result<(), Halt> {
        let set = &mut self.sets[variable.index()];
        let before = self.members.len();
        self.members.extend(offered.into_iter().filter(|&member| set.insert(member)));
        let members = before..self.members.len();
        if members.end > SET_MEMBERS {
            let limit = number(SET_MEMBERS);
            return Err(Halt::Limit(format!(
                "FIRST or FOLLOW passes the limit of {limit} members"
            )));
        }
        if !members.is_empty() {
            self.history[variable.index()].push(self.additions.len());
            self.additions.push(Addition {
                variable,
                round: self.finished_rounds + 1,
                cause,
                members,
            });
        }
        Ok(())
    }

    /// Ends round 1, and then copies from set to set until a round adds nothing.
    pub(super) fn spread(
        mut self,
        copies: Vec<(Variable, Variable, Item)>,
        progress: &Progress,
    ) -> Result<Self, Halt> {
        let distinct = copies.into_iter().unique_by(|&(from, to, _)| (from, to));
        let by_source = distinct.map(|(from, to, cause)| (from.index(), (to, cause)));
        let targets = Groups::new(self.sets.len(), by_source);
        let mut copied = 0;
        while copied < self.additions.len() {
            self.finished_rounds += 1;
            let fresh = self.additions[copied..].iter().flat_map(|addition| {
                self.members_of(addition).iter().map(|&member| (addition.variable, member))
            });
            let fresh = fresh.sorted_unstable().collect_vec();
            copied = self.additions.len();
            for members in fresh.chunk_by(|a, b| a.0 == b.0) {
                progress.check()?;
                for &(to, cause) in &targets[members[0].0.index()] {
                    self.add(to, members.iter().map(|&(_, member)| member), Some(cause))?;
                }
            }
        }
        Ok(self)
    }

    /// In the order in which they were made.
    pub(crate) fn additions(&self) -> &[Addition] {
        &self.additions
    }

    /// A variable's additions, each with its index among all.
    pub(crate) fn additions_to(
        &self,
        variable: Variable,
    ) -> impl Iterator<Item = (usize, &Addition)> {
        self.history[variable.index()].iter().map(|&index| (index, &self.additions[index]))
    }

    pub(crate) fn members_of(&self, addition: &Addition) -> &[Lookahead] {
        &self.members[addition.members.clone()]
    }

    /// The addition that brought a member to a variable's set.
    pub(crate) fn origin(&self, variable: Variable, member: Lookahead) -> Option<&Addition> {
        let mut additions = self.additions_to(variable).map(|(_, addition)| addition);
        additions.find(|addition| self.members_of(addition).contains(&member))
    }
}

impl Index<Variable> for GrowingSets {
    type Output = Lookaheads;

    fn index(&self, variable: Variable) -> &Lookaheads {
        &self.sets[variable.index()]
    }
}
