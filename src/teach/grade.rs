//! What a submission is given.

use itertools::Itertools;

use crate::text::{Sentence, count, number, sentence};

/// The outcome of checking a submission. A wrong language counts before a wrong form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Pass,
    WrongLanguage,
    NotCnf,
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

/// A shortest word that is in only one of the two languages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Witness {
    /// The names of its terminals.
    pub(crate) word: Vec<String>,
    /// The word as people write it: `aabb`, `id + id` or `ε`.
    pub(crate) shown: String,
    pub(crate) holder: Holder,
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

/// The line that ends a batch: `6 submissions: 2 pass, 3 wrong-language, 1 unreadable.`
pub(crate) fn summarise(verdicts: impl IntoIterator<Item = Verdict>) -> String {
    let verdicts = verdicts.into_iter().sorted().collect_vec();
    let kinds = verdicts.iter().dedup_with_count();
    let kinds = kinds.map(|(n, verdict)| format!("{} {}", number(n), verdict.name())).join(", ");
    match verdicts.len() {
        0 => "There are no submissions.".to_owned(),
        total => format!("{}: {kinds}.", count(total, "submission")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_summary_counts_each_verdict_that_was_given() {
        let verdicts = [Verdict::Unreadable, Verdict::Pass, Verdict::Pass];
        assert_eq!(summarise(verdicts), "3 submissions: 2 pass, 1 unreadable.");
    }
}
