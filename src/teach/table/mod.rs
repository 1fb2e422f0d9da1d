//! Practice at FIRST and FOLLOW, at the states of an automaton, and at the rows of a table.
//!
//! Each answer is a set: of lookaheads, of items or of entries. So one judge serves all three. It
//! names what is missing and what does not belong, each with its reason.

mod row;
mod set;
mod state;
#[cfg(test)]
mod tests;
mod typed;

use std::collections::BTreeSet;

use itertools::Itertools;

pub(crate) use self::row::RowTask;
pub(crate) use self::set::SetTask;
pub(crate) use self::state::StateTask;
use super::{Judgement, Task, Unreadable};
use crate::text::{Sentence, agree, count, sentence};
use crate::work::{Halt, Progress};

/// How many mistakes of each kind are explained before the rest are counted.
const EXPLAINED: usize = 3;

/// A question whose answer is a set.
pub(crate) trait Collecting: Sized + Send + Sync + 'static {
    type Member: Copy + Ord;

    /// As in [`Task`].
    const NOUN: &'static str;
    /// What a member is called.
    const MEMBER: &'static str;

    fn subject(&self) -> Sentence;
    fn ask(&self) -> Sentence;
    /// How such a set is found. These are the first hints.
    fn advice(&self) -> Vec<Sentence>;
    fn members(&self) -> BTreeSet<Self::Member>;
    /// The whole answer, as it could be typed.
    fn answer(&self) -> Sentence;
    fn parse(&self, text: &str) -> Result<BTreeSet<Self::Member>, String>;
    fn show(&self, member: Self::Member) -> Sentence;
    /// Why something is a member, or is not, as a clause.
    fn why(&self, member: Self::Member, is_member: bool) -> Sentence;
    fn following(&self) -> Option<Self>;
}

impl<C: Collecting> Task for C {
    type Answer = BTreeSet<C::Member>;

    const NOUN: &'static str = C::NOUN;

    fn name(&self) -> Sentence {
        self.subject()
    }

    fn question(&self) -> Sentence {
        self.ask()
    }

    fn hints(&self) -> Vec<Sentence> {
        let size = format!("The answer has {}.", count(self.members().len(), C::MEMBER));
        let answer = sentence!("The answer is {answer}", answer = self.answer());
        self.advice().into_iter().chain([size.into(), answer]).collect()
    }

    fn read(&self, text: &str) -> Result<Self::Answer, Unreadable> {
        Ok(self.parse(text)?)
    }

    fn judge(&self, typed: &Self::Answer, _: &Progress) -> Result<Judgement, Halt> {
        let wanted = self.members();
        let missing = wanted.difference(typed).copied().collect_vec();
        let extra = typed.difference(&wanted).copied().collect_vec();
        let explain = |&member: &C::Member| {
            let is_member = wanted.contains(&member);
            sentence!(
                "{name} {fault}: {why}.",
                name = self.show(member),
                fault = if is_member { "is missing" } else { "does not belong" },
                why = self.why(member, is_member)
            )
        };
        // What does not belong gives nothing away, so a first try hears that too.
        let mut causes = extra.iter().take(EXPLAINED).map(explain).collect_vec();
        let mut nudges = causes.clone();
        if !missing.is_empty() {
            let are = agree(missing.len(), "is", "are");
            nudges.push(format!("{} {are} missing.", count(missing.len(), C::MEMBER)).into());
        }
        causes.extend(missing.iter().take(EXPLAINED).map(explain));
        let unexplained = missing.len() + extra.len() - causes.len();
        if unexplained > 0 {
            let are = agree(unexplained, "is", "are");
            causes.push(format!("There {are} {}.", count(unexplained, "more mistake")).into());
        }
        let praise = || sentence!("Right: you have all of {name}.", name = self.subject());
        Ok(Judgement::of(causes, praise).nudging(nudges))
    }

    fn next(&self, _: &Self::Answer, _: &Progress) -> Result<Option<Self>, Halt> {
        Ok(self.following())
    }
}
