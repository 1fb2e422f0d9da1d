//! Practice at one stage of a conversion.

mod hints;
mod repair;
#[cfg(test)]
mod tests;
mod typed;

use super::difference::{GAINED, LOST, derivation, emptiness, strays, tell};
use super::goal::{breach, offenders};
use super::tally::{Judgement, Mark};
use crate::convert::{Conversion, Flaw, Method, Stage};
use crate::grammar::{Grammar, Rule};
use crate::language::{Comparison, EmptyWord, Extent, Reference, Stop, quote};
use crate::work::{Halt, Progress};

const GIVEN: &str = "the grammar before this stage";

/// The task of taking a grammar through one stage.
#[derive(Debug)]
pub(crate) struct StepTask {
    /// The stage alone, as the method does it.
    model: Conversion,
    index: usize,
    reference: Reference,
    /// How far an answer is compared, if not as far as a fixed amount of work allows.
    max_length: Option<usize>,
}

impl StepTask {
    /// The method's stage at `index`, for a grammar that has been through those before it.
    pub(crate) fn new(
        grammar: &Grammar,
        method: &Method,
        index: usize,
        progress: &Progress,
    ) -> Result<Self, Halt> {
        Self::checking(None, grammar, method, index, progress)
    }

    fn checking(
        max_length: Option<usize>,
        grammar: &Grammar,
        method: &Method,
        index: usize,
        progress: &Progress,
    ) -> Result<Self, Halt> {
        let model = Conversion::new(grammar, &method.only(index), progress)?;
        let reference = Reference::new(grammar, max_length, progress)?;
        Ok(Self { model, index, reference, max_length })
    }

    /// The next stage, from the student's own right answer to this one. The last has none.
    pub(crate) fn next(&self, answer: &Grammar, progress: &Progress) -> Result<Option<Self>, Halt> {
        let more = self.index + 1 < self.method().stages().len();
        more.then(|| {
            Self::checking(self.max_length, answer, self.method(), self.index + 1, progress)
        })
        .transpose()
    }

    fn method(&self) -> &Method {
        self.model.method()
    }

    pub(crate) fn stage(&self) -> Stage {
        self.method().stages()[self.index]
    }

    pub(crate) fn stage_index(&self) -> usize {
        self.index
    }

    /// The grammar to start from.
    pub(crate) fn given(&self) -> &Grammar {
        self.model.input()
    }

    /// One right answer.
    pub(crate) fn answer(&self) -> &Grammar {
        self.model.result()
    }

    fn empty_word(&self) -> EmptyWord {
        let dropped = self.stage() == Stage::Del && self.model.drops_empty_word();
        if dropped { EmptyWord::Ignored } else { EmptyWord::Counts }
    }

    /// What the student is to do.
    pub(crate) fn question(&self) -> String {
        let start = self.given().symbols().show(self.given().start());
        let goal = match self.stage() {
            Stage::Start => {
                "the start variable, which is listed first, is on no right side".to_owned()
            }
            Stage::Del if self.method().drops_empty_word() => "it has no ε-rule".to_owned(),
            Stage::Del => {
                format!("its only ε-rule, if it needs one for the empty word, is {start} → ε")
            }
            Stage::Unit => "no body is a single variable".to_owned(),
            Stage::Useless => format!("every variable derives a word and {start} reaches it"),
            Stage::Bin => "no body has more than two symbols".to_owned(),
            Stage::Term => "no terminal stands beside another symbol".to_owned(),
        };
        let but = match self.empty_word() {
            EmptyWord::Counts => "",
            EmptyWord::Ignored => ", except that the empty word goes",
        };
        format!("Edit the grammar so that {goal}. Keep its language{but}.")
    }

    /// Right, if the answer has the same language and has reached the goal without undoing another.
    pub(crate) fn judge(&self, answer: &Grammar, progress: &Progress) -> Result<Judgement, Halt> {
        let mut causes = Vec::new();
        causes.extend(
            breach(answer, self.stage(), self.method()).map(|why| format!("Not done yet: {why}")),
        );
        for stage in self.earlier_goals() {
            let why = breach(answer, stage, self.method());
            causes.extend(why.map(|why| format!("That undoes the {} stage: {why}", stage.name())));
        }

        let comparison = self.compare(answer, progress)?;
        for (side, word) in comparison.witnesses() {
            causes.push(tell(&comparison, (side, word), GIVEN, progress)?);
            causes.extend(match side {
                LOST => self.missing_rules(&comparison, word, progress)?,
                GAINED => self.unfounded_rule(answer, word, progress)?,
            });
        }
        causes.extend(strays(&comparison, GIVEN));
        if causes.is_empty() {
            causes.extend(self.vanishing_start(answer, progress)?);
        }
        let mut judgement = Judgement::of(causes, || self.praise(comparison.extent));
        // A fault of form alone has nothing to do with the language.
        if judgement.mark == Mark::Right || comparison.witness().is_some() {
            judgement.sentences.splice(..0, emptiness(&comparison, GIVEN));
        }
        Ok(judgement)
    }

    fn praise(&self, extent: Extent) -> String {
        let words = match self.empty_word() {
            EmptyWord::Counts => "no word",
            EmptyWord::Ignored => "no word but the empty one",
        };
        let bound = match extent.stop {
            Stop::Exhausted => "at any length.".to_owned(),
            _ => extent.bound(),
        };
        format!("Right: the goal is reached, and {words} is lost or gained {bound}")
    }

    fn compare(&self, answer: &Grammar, progress: &Progress) -> Result<Comparison, Halt> {
        self.reference.compare(answer, self.empty_word(), progress)
    }

    /// The earlier stages whose goals must still hold. In some orders a stage has to undo one.
    fn earlier_goals(&self) -> impl Iterator<Item = Stage> {
        let earlier = &self.method().stages()[..self.index];
        Stage::ALL.into_iter().filter(move |&stage| {
            stage != self.stage()
                && earlier.contains(&stage)
                && offenders(self.answer(), stage, self.method()).is_empty()
        })
    }

    /// Once ε-rules are removed, a start that is on a right side must not need to vanish there.
    fn vanishing_start(
        &self,
        answer: &Grammar,
        progress: &Progress,
    ) -> Result<Option<String>, Halt> {
        let (start, symbols) = (answer.start(), answer.symbols());
        let empty = Rule::new(start, []);
        let after_del = self.stage() == Stage::Del || self.earlier_goals().any(|s| s == Stage::Del);
        let on_right = answer.rules().iter().any(|rule| rule.has(Flaw::StartOnRight, start));
        if !(after_del && on_right && answer.rules_of(start).contains(&empty)) {
            return Ok(None);
        }
        let others = answer.rules().iter().filter(|&rule| *rule != empty).cloned();
        let without = Grammar::new(symbols.clone(), start, others);
        let comparison = self.reference.compare(&without, EmptyWord::Ignored, progress)?;
        let Some(lost) = comparison.only_in(LOST) else { return Ok(None) };
        let word = repair::respell(lost, self.given(), answer);
        let cause = format!(
            "Not done yet: {} is only for the empty word itself, but {} still needs it{}.",
            symbols.show_rule(&empty),
            quote(symbols, &word),
            derivation(answer, &word, progress)?
        );
        let remedy = self.missing_rules(&comparison, lost, progress)?;
        Ok(Some(remedy.map_or_else(|| cause.clone(), |remedy| format!("{cause} {remedy}"))))
    }
}
