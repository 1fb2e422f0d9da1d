//! The forms, other than CNF, that an exercise may require of an answer.

use crate::convert::{Method, Rewrite};
use crate::grammar::Grammar;
use crate::language::ambiguity;
use crate::parse::table::{Basis, Classes, TableKind};
use crate::read::Precedence;
use crate::text::{Sentence, agree, count, sentence};
use crate::work::{Halt, Progress};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Required {
    Unambiguous,
    /// Its table has no conflict, whatever precedence it declares.
    Class(TableKind),
    Target(&'static Rewrite),
}

/// Whether an answer has a form, unless that could not be told, and a sentence or two on it.
pub(super) struct Finding {
    pub(super) holds: Option<bool>,
    pub(super) sentence: Sentence,
}

impl Required {
    /// Every value of `--require`, with its name.
    pub(crate) fn all() -> impl Iterator<Item = (&'static str, Self)> {
        let classes = TableKind::ALL.map(|kind| (kind.name(), Self::Class(kind)));
        let targets = Rewrite::ALL.map(|rewrite| (rewrite.target.name, Self::Target(rewrite)));
        [("unambiguous", Self::Unambiguous)].into_iter().chain(classes).chain(targets)
    }

    pub(super) fn test(
        self,
        answer: &Grammar,
        max_length: Option<usize>,
        progress: &Progress,
    ) -> Result<Finding, Halt> {
        let (holds, sentence) = match self {
            Self::Unambiguous => {
                let found = ambiguity(answer, max_length, progress)?;
                match (&found.word, found.is_proved()) {
                    (None, false) => {
                        (None, found.explain() + " That is no proof that it is unambiguous.")
                    }
                    (_, is_proved) => (Some(is_proved), found.explain()),
                }
            }
            Self::Class(kind) => {
                let basis = Basis::new(answer, &Precedence::default(), progress)?;
                let classes = Classes::new(&basis, progress)?;
                let (class, title) = (classes.of(kind), kind.title());
                let reason = &class.reason;
                let sentence = match class.holds {
                    Some(true) => sentence!("The grammar is {title}.", title),
                    Some(false) => sentence!(
                        "The {title} table must have no conflict. {reason}",
                        title,
                        reason
                    ),
                    None => sentence!("Is the grammar {title}? {reason}", title, reason),
                };
                (class.holds, sentence)
            }
            Self::Target(rewrite) => {
                let title = rewrite.target.title;
                let flaws = rewrite.target.flaws(answer, &Method::COMPACT);
                let sentence = match flaws.split_first() {
                    None => sentence!("{title}: every rule keeps to that.", title),
                    Some((&(index, complaint), others)) => sentence!(
                        "{title} is required, but {rule} {complaint}.{others}",
                        title = format!("\"{title}\""),
                        rule = answer.symbols().show_rule(&answer[index]),
                        complaint,
                        others = (!others.is_empty()).then(|| {
                            let rules = count(others.len(), "other rule");
                            format!(" {rules} {} it too.", agree(others.len(), "breaks", "break"))
                        })
                    ),
                };
                (Some(flaws.is_empty()), sentence)
            }
        };
        Ok(Finding { holds, sentence })
    }
}
