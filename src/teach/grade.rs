//! What a submission is given.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::proof::Proof;
use crate::text::{Sentence, agree, count, number, sentence};

/// The outcome of checking a submission. A wrong language counts before a wrong form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Pass,
    WrongLanguage,
    NotCnf,
    /// It misses a form that was required.
    WrongForm,
    /// It is no grammar, or is past a limit of the reader.
    Unreadable,
    /// No fault was found, but the work ran out too soon for a pass.
    Undecided,
}

impl Verdict {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::WrongLanguage => "wrong-language",
            Self::NotCnf => "not-cnf",
            Self::WrongForm => "wrong-form",
            Self::Unreadable => "unreadable",
            Self::Undecided => "undecided",
        }
    }
}

/// Which language has a witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holder {
    Exercise,
    Submission,
}

impl Holder {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Exercise => "exercise",
            Self::Submission => "submission",
        }
    }
}

/// A word that is in only one of the two languages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Witness {
    /// The names of its terminals.
    pub(crate) word: Vec<String>,
    /// The word as people write it: `aabb`, `id + id` or `ε`.
    pub(crate) shown: String,
    pub(crate) holder: Holder,
    /// Whether it is known that no shorter word is.
    pub(crate) is_shortest: bool,
}

/// A verdict, and the reasons for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Grade {
    pub(crate) verdict: Verdict,
    pub(crate) witness: Option<Witness>,
    /// The part of a worked solution that is at fault, from 1.
    pub(crate) part: Option<usize>,
    /// The length up to which every word was checked. None if nothing was compared.
    pub(crate) checked_length: Option<usize>,
    /// Whether its language is known to be the exercise's, by a proof or by checking every word.
    pub(crate) is_proved: bool,
    /// Of a worked solution, the proof for its answer, if every part is proved.
    pub(crate) proof: Option<Proof>,
    /// One line, addressed to the student.
    pub(crate) message: Sentence,
}

impl Grade {
    /// The grade of a submission that could not be checked, such as a file that would not open.
    pub(crate) fn unreadable(message: String) -> Self {
        Self {
            verdict: Verdict::Unreadable,
            witness: None,
            part: None,
            checked_length: None,
            is_proved: false,
            proof: None,
            message: message.into(),
        }
    }

    /// The grade of a submission whose comparison with the exercise came to no result.
    pub(super) fn undecided(message: String) -> Self {
        Self { verdict: Verdict::Undecided, ..Self::unreadable(message) }
    }

    /// The same grade, laid at one part of a worked solution.
    pub(super) fn in_part(self, part: usize, heading: Option<&str>) -> Self {
        let part_number = part.to_string();
        let heading = heading.map(|heading| format!(" ({heading})")).unwrap_or_default();
        let message = sentence!(
            "Part {part_number}{heading} is the first with a fault. {message}",
            part_number,
            heading,
            message = self.message
        );
        Self { part: Some(part), message, ..self }
    }
}

/// How many submissions of a batch got each verdict.
#[derive(Debug, Default)]
pub(crate) struct Summary {
    verdicts: BTreeMap<Verdict, usize>,
    proved_passes: usize,
}

impl Summary {
    pub(crate) fn add(&mut self, grade: &Grade) {
        *self.verdicts.entry(grade.verdict).or_default() += 1;
        self.proved_passes += usize::from(grade.verdict == Verdict::Pass && grade.is_proved);
    }

    pub(crate) fn count(&self, verdict: Verdict) -> usize {
        self.verdicts.get(&verdict).copied().unwrap_or(0)
    }

    /// The line that ends a batch: `6 submissions: 2 pass, 4 wrong-language. Every pass is proved.`
    pub(crate) fn explain(&self) -> String {
        let total = count(self.verdicts.values().sum(), "submission");
        let kinds =
            self.verdicts.iter().map(|(verdict, n)| format!("{} {}", number(n), verdict.name()));
        let on_passes = match (self.proved_passes, self.count(Verdict::Pass) - self.proved_passes) {
            (0, 0) => String::new(),
            (_, 0) => " Every pass is proved.".to_owned(),
            (0, _) => " No pass is proved: a search found no difference.".to_owned(),
            (proved, searched) => format!(
                " Of the passes, {} {} proved and {} only searched.",
                number(proved),
                agree(proved, "is", "are"),
                number(searched)
            ),
        };
        format!("{total}: {}.{on_passes}", kinds.format(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_summary_counts_each_verdict_and_the_proved_passes_apart() {
        let mut summary = Summary::default();
        let mut after = |verdict, is_proved| {
            summary.add(&Grade { verdict, is_proved, ..Grade::unreadable(String::new()) });
            summary.explain()
        };
        assert_eq!(after(Verdict::NotCnf, true), "1 submission: 1 not-cnf.");
        assert_eq!(
            after(Verdict::Pass, true),
            "2 submissions: 1 pass, 1 not-cnf. Every pass is proved."
        );
        assert_eq!(
            after(Verdict::Pass, false),
            "3 submissions: 2 pass, 1 not-cnf. Of the passes, 1 is proved and 1 only searched."
        );
    }
}
