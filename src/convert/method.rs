//! A method is a list of stages with options. Adding one is adding a row to [`Method::ALL`].

use std::borrow::Cow;
use std::ops::Range;

use super::stages::{BIN, DEL, START, TERM, UNIT, USELESS};
use super::targets::chomsky;
use super::{Stage, StartOnRight, Target};
use crate::grammar::Grammar;
use crate::limits::CONVERSION_RULES;

/// How `del` and `unit` go about their work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pace {
    /// Remove a rule, make up for it, and look again.
    OneAtATime,
    /// Find the nullable variables or the unit pairs first.
    BySet,
}

/// Whether rules that need the same new variable get one between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sharing {
    Shared,
    Fresh,
}

/// What becomes of the empty word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EmptyWord {
    Kept,
    Dropped,
}

/// Whose names the new variables get.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Naming {
    Sipser,
    MaheshwariSmid,
    Readable,
}

/// One textbook's way to Chomsky normal form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Method {
    name: &'static str,
    source: &'static str,
    stages: Cow<'static, [&'static dyn Stage]>,
    target: &'static Target,
    start_on_right: StartOnRight,
    /// Which of the stages to run. The earlier ones count as done.
    pub(super) running: Range<usize>,
    pub(super) pace: Pace,
    pub(super) empty_word: EmptyWord,
    pub(super) bin: Sharing,
    pub(super) term: Sharing,
    pub(super) naming: Naming,
    /// The most rules that the grammar may have on the way.
    pub(super) rule_limit: usize,
}

impl Method {
    /// How many methods have a name.
    pub(crate) const COUNT: usize = 5;

    /// Every method that has a name. The first is the default.
    pub(crate) const ALL: [Self; Self::COUNT] = [
        Self::row("sipser", "Sipser", &[START, DEL, UNIT, BIN, TERM]).one_at_a_time(Naming::Sipser),
        Self::row("maheshwari-smid", "Maheshwari and Smid", &[START, DEL, UNIT, BIN, TERM])
            .one_at_a_time(Naming::MaheshwariSmid)
            .sharing(Sharing::Fresh, Sharing::Fresh),
        Self::row("savage", "Savage", &[DEL, TERM, UNIT, BIN])
            .sharing(Sharing::Fresh, Sharing::Shared)
            .allowing_the_start_on_the_right(),
        Self::row("hopcroft", "Hopcroft, Motwani and Ullman", &[DEL, UNIT, USELESS, TERM, BIN])
            .dropping_the_empty_word()
            .allowing_the_start_on_the_right(),
        Self::COMPACT,
    ];

    /// Splits long rules before it removes ε, so its result is at most quadratic in size.
    pub(crate) const COMPACT: Self =
        Self::row("compact", "Best on large grammars", &[START, TERM, BIN, DEL, UNIT, USELESS]);

    const fn row(
        name: &'static str,
        source: &'static str,
        stages: &'static [&'static dyn Stage],
    ) -> Self {
        Self {
            name,
            source,
            stages: Cow::Borrowed(stages),
            target: &chomsky::TARGET,
            start_on_right: StartOnRight::Forbidden,
            running: 0..stages.len(),
            pace: Pace::BySet,
            empty_word: EmptyWord::Kept,
            bin: Sharing::Shared,
            term: Sharing::Shared,
            naming: Naming::Readable,
            rule_limit: CONVERSION_RULES,
        }
    }

    const fn one_at_a_time(mut self, naming: Naming) -> Self {
        (self.pace, self.naming) = (Pace::OneAtATime, naming);
        self
    }

    const fn sharing(mut self, bin: Sharing, term: Sharing) -> Self {
        (self.bin, self.term) = (bin, term);
        self
    }

    const fn allowing_the_start_on_the_right(mut self) -> Self {
        self.start_on_right = StartOnRight::Allowed;
        self
    }

    const fn dropping_the_empty_word(mut self) -> Self {
        self.empty_word = EmptyWord::Dropped;
        self
    }

    /// The method called `sipser`, `maheshwari-smid`, `savage`, `hopcroft` or `compact`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|method| method.name == name)
    }

    /// Any stages in any order, with the options of `compact`.
    pub(crate) fn custom(stages: Vec<&'static dyn Stage>) -> Self {
        let start_on_right =
            if stages.contains(&START) { StartOnRight::Forbidden } else { StartOnRight::Allowed };
        Self {
            name: "custom",
            source: "Your own order",
            start_on_right,
            ..Self::COMPACT.aiming_for(&chomsky::TARGET, stages)
        }
    }

    /// Other stages, with this method's options. They keep the empty word.
    pub(super) fn aiming_for(
        &self,
        target: &'static Target,
        stages: Vec<&'static dyn Stage>,
    ) -> Self {
        Self {
            target,
            running: 0..stages.len(),
            stages: stages.into(),
            empty_word: EmptyWord::Kept,
            ..self.clone()
        }
    }

    /// Whether it aims for Chomsky normal form, and is no rewrite.
    pub(crate) fn is_for_cnf(&self) -> bool {
        *self.target == chomsky::TARGET
    }

    /// This method, for a grammar that has been through the stages before `index`: runs that one.
    pub(crate) fn only(&self, index: usize) -> Self {
        Self { running: index..index + 1, ..self.clone() }
    }

    /// This method, stopping before the stage at `index`.
    pub(crate) fn before(&self, index: usize) -> Self {
        Self { running: 0..index, ..self.clone() }
    }

    /// This method, for a grammar that is part of the way: starts at the first stage with work.
    pub(crate) fn resuming(&self, grammar: &Grammar) -> Self {
        let is_done = |stage: &&&dyn Stage| stage.offenders(grammar, self).is_empty();
        let done = self.stages.iter().take_while(is_done).count();
        Self { running: done..self.stages.len(), ..self.clone() }
    }

    /// Its name on the command line.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The authors of the book that it follows, or else what it is for.
    pub(crate) fn source(&self) -> &'static str {
        self.source
    }

    pub(crate) fn stages(&self) -> &[&'static dyn Stage] {
        &self.stages
    }

    pub(crate) fn target(&self) -> &'static Target {
        self.target
    }

    /// Whether its result derives every word of the language but the empty one.
    pub(crate) fn drops_empty_word(&self) -> bool {
        self.empty_word == EmptyWord::Dropped
    }

    /// Which definition of CNF it aims for.
    pub(crate) fn start_on_right(&self) -> StartOnRight {
        self.start_on_right
    }
}

impl Default for Method {
    /// Sipser's method.
    fn default() -> Self {
        let [first, ..] = Self::ALL;
        first
    }
}
