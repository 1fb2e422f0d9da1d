//! The finding of the sets as one list of steps: the nullable variables, FIRST, and then FOLLOW.

use itertools::Itertools;

use super::{Addition, FirstFollow, SetKind};
use crate::analysis::{Lookahead, Member};
use crate::grammar::Variable;
use crate::text::Sentence;

#[derive(Clone, Copy, Debug)]
pub(crate) enum SetStep<'a> {
    Nullable(&'a Member),
    Grow(SetKind, &'a Addition),
}

impl SetStep<'_> {
    pub(crate) fn variable(self) -> Variable {
        match self {
            Self::Nullable(member) => member.variable,
            Self::Grow(_, addition) => addition.variable,
        }
    }

    /// Which set it adds to, unless it is about the nullable variables, and in which round.
    pub(crate) fn round(self) -> (Option<SetKind>, usize) {
        match self {
            Self::Nullable(member) => (None, member.round),
            Self::Grow(kind, addition) => (Some(kind), addition.round),
        }
    }

    /// `FIRST, round 2`.
    pub(crate) fn round_name(self) -> String {
        let (kind, round) = self.round();
        format!("{}, round {round}", kind.map_or("Nullable", SetKind::name))
    }
}

impl FirstFollow {
    pub(crate) fn steps(&self) -> impl Iterator<Item = SetStep<'_>> {
        let grow = |kind| self.sets(kind).additions().iter().map(move |it| SetStep::Grow(kind, it));
        let nullable = self.nullable.members().iter().map(SetStep::Nullable);
        nullable.chain(grow(SetKind::First)).chain(grow(SetKind::Follow))
    }

    pub(crate) fn explain_step(&self, step: SetStep) -> Sentence {
        match step {
            SetStep::Nullable(member) => self.explain_nullable(member),
            SetStep::Grow(kind, addition) => self.explain_addition(kind, addition),
        }
    }

    /// Whether so many steps have found a variable to be nullable.
    pub(crate) fn is_nullable_after(&self, taken: usize, variable: Variable) -> bool {
        let members = self.nullable.members();
        let is_early = || members[..taken].iter().any(|member| member.variable == variable);
        self.nullable.contains(variable) && (taken >= members.len() || is_early())
    }

    /// The additions that so many steps have made to a set.
    pub(crate) fn additions_after(
        &self,
        taken: usize,
        kind: SetKind,
        variable: Variable,
    ) -> impl Iterator<Item = &Addition> {
        let earlier = match kind {
            SetKind::First => 0,
            SetKind::Follow => self.first.additions().len(),
        };
        let taken = taken.saturating_sub(self.nullable.members().len() + earlier);
        let additions = self.sets(kind).additions_to(variable);
        additions.take_while(move |&(index, _)| index < taken).map(|(_, addition)| addition)
    }

    /// A set as so many steps leave it.
    pub(crate) fn members_after(
        &self,
        taken: usize,
        kind: SetKind,
        variable: Variable,
    ) -> impl Iterator<Item = Lookahead> {
        let additions = self.additions_after(taken, kind, variable);
        additions.flat_map(|it| self.sets(kind).members_of(it)).copied().sorted_unstable()
    }
}
