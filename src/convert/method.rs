//! A method is a list of stages with options. Adding one is adding a row to [`Method::ALL`].

use std::borrow::Cow;
use std::ops::Range;

use crate::convert::{Flaw, StartOnRight};

/// One part of a conversion, with one goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Start,
    Del,
    Unit,
    Useless,
    Bin,
    Term,
}

impl Stage {
    pub(crate) const ALL: [Self; 6] =
        [Self::Start, Self::Del, Self::Unit, Self::Useless, Self::Bin, Self::Term];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Del => "del",
            Self::Unit => "unit",
            Self::Useless => "useless",
            Self::Bin => "bin",
            Self::Term => "term",
        }
    }

    /// What the stage does, as a heading.
    pub(crate) fn goal(self) -> &'static str {
        match self {
            Self::Start => "add a new start variable",
            Self::Del => "remove ε-rules",
            Self::Unit => "remove unit rules",
            Self::Useless => "remove useless variables",
            Self::Bin => "split long rules",
            Self::Term => "give terminals their own variables",
        }
    }

    /// The stage that gets rid of a flaw.
    pub(crate) fn mending(flaw: Flaw) -> Self {
        match flaw {
            Flaw::StartOnRight => Self::Start,
            Flaw::Empty => Self::Del,
            Flaw::Unit => Self::Unit,
            Flaw::Long => Self::Bin,
            Flaw::Mixed => Self::Term,
        }
    }
}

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
    stages: Cow<'static, [Stage]>,
    /// Which of the stages to run. The earlier ones count as done.
    pub(super) running: Range<usize>,
    pub(super) pace: Pace,
    pub(super) empty_word: EmptyWord,
    pub(super) bin: Sharing,
    pub(super) term: Sharing,
    pub(super) naming: Naming,
}

use Stage::{Bin, Del, Start, Term, Unit, Useless};

impl Method {
    /// Every method that has a name. The first is the default.
    pub(crate) const ALL: [Self; 5] = [
        Self::row("sipser", "Sipser", &[Start, Del, Unit, Bin, Term]).one_at_a_time(Naming::Sipser),
        Self::row("maheshwari-smid", "Maheshwari and Smid", &[Start, Del, Unit, Bin, Term])
            .one_at_a_time(Naming::MaheshwariSmid)
            .sharing(Sharing::Fresh, Sharing::Fresh),
        Self::row("savage", "Savage", &[Del, Term, Unit, Bin])
            .sharing(Sharing::Fresh, Sharing::Shared),
        Self::row("hopcroft", "Hopcroft, Motwani and Ullman", &[Del, Unit, Useless, Term, Bin])
            .dropping_the_empty_word(),
        Self::COMPACT,
    ];

    /// Splits long rules before it removes ε, so its result is at most quadratic in size.
    pub(crate) const COMPACT: Self =
        Self::row("compact", "Best on large grammars", &[Start, Term, Bin, Del, Unit, Useless]);

    const fn row(name: &'static str, source: &'static str, stages: &'static [Stage]) -> Self {
        Self {
            name,
            source,
            stages: Cow::Borrowed(stages),
            running: 0..stages.len(),
            pace: Pace::BySet,
            empty_word: EmptyWord::Kept,
            bin: Sharing::Shared,
            term: Sharing::Shared,
            naming: Naming::Readable,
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

    const fn dropping_the_empty_word(mut self) -> Self {
        self.empty_word = EmptyWord::Dropped;
        self
    }

    /// The method called `sipser`, `maheshwari-smid`, `savage`, `hopcroft` or `compact`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|method| method.name == name)
    }

    /// Any stages in any order, with the options of `compact`.
    pub(crate) fn custom(stages: Vec<Stage>) -> Self {
        let (name, source, running) = ("custom", "Your own order", 0..stages.len());
        Self { name, source, stages: stages.into(), running, ..Self::COMPACT }
    }

    /// This method, for a grammar that has been through the stages before `index`: runs that one.
    pub(crate) fn only(&self, index: usize) -> Self {
        Self { running: index..index + 1, ..self.clone() }
    }

    /// This method, stopping before the stage at `index`.
    pub(crate) fn before(&self, index: usize) -> Self {
        Self { running: 0..index, ..self.clone() }
    }

    /// Its name on the command line.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The authors of the book that it follows, or else what it is for.
    pub(crate) fn source(&self) -> &'static str {
        self.source
    }

    pub(crate) fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// Whether its result derives every word of the language but the empty one.
    pub(crate) fn drops_empty_word(&self) -> bool {
        self.empty_word == EmptyWord::Dropped
    }

    /// Which definition of CNF it aims for.
    pub(crate) fn form(&self) -> StartOnRight {
        if self.stages.contains(&Start) { StartOnRight::Forbidden } else { StartOnRight::Allowed }
    }
}

impl Default for Method {
    /// Sipser's method.
    fn default() -> Self {
        let [first, ..] = Self::ALL;
        first
    }
}
