//! Practice at one stage of a conversion.

mod hints;
mod plan;
mod repair;
#[cfg(test)]
mod tests;
mod typed;

use itertools::Itertools;

pub(crate) use self::plan::{Books, Plan};
pub(crate) use self::typed::read_answer;
use super::difference::{GAINED, LOST, derivation, describe_witness, emptiness, typing_slips};
use super::goal::missed_goal;
use super::tally::{Judgement, Mark};
use crate::convert::stages::DEL;
use crate::convert::{Conversion, Method, Stage, StartOnRight};
use crate::grammar::{Grammar, Rule, quote};
use crate::language::{Comparison, EmptyWord, Reference};
use crate::text::{Sentence, sentence};
use crate::work::{Halt, Progress};

const GIVEN: &str = "the grammar before this stage";

/// The task of taking a grammar through one stage.
#[derive(Debug)]
pub(crate) struct StepTask {
    /// The grammar that the first stage began with.
    question: Grammar,
    books: Books,
    /// The stage alone, as the method does it.
    model: Conversion,
    index: usize,
    reference: Reference,
    /// How far an answer is compared, if not as far as a fixed amount of work allows.
    max_length: Option<usize>,
}

impl StepTask {
    /// The method's stage at `index`, for a grammar that has been through those before it.
    fn up_to_length(
        max_length: Option<usize>,
        grammar: &Grammar,
        method: &Method,
        index: usize,
        progress: &Progress,
    ) -> Result<Self, Halt> {
        let model = Conversion::new(grammar, &method.only(index), progress)?;
        let reference = Reference::new(grammar, max_length, progress)?;
        Ok(Self {
            question: grammar.clone(),
            books: Books::Own,
            model,
            index,
            reference,
            max_length,
        })
    }

    /// The next stage, from the student's own right answer to this one, unless that is finished.
    fn next_from(&self, answer: &Grammar, progress: &Progress) -> Result<Option<Self>, Halt> {
        if self.is_last() || self.is_finished(answer) {
            return Ok(None);
        }
        let next =
            Self::up_to_length(self.max_length, answer, self.method(), self.index + 1, progress)?;
        Ok(Some(Self { question: self.question.clone(), books: self.books, ..next }))
    }

    /// Whether an answer has the form that the last stage is to reach.
    fn is_finished(&self, answer: &Grammar) -> bool {
        // Checking the given grammar as it is does not show that another book is meant.
        let follows_another_book = || {
            self.books == Books::Any
                && self.method().is_for_cnf()
                && self.method().start_on_right() == StartOnRight::Forbidden
                && answer.is_cnf()
                && !answer.has_same_rules(self.given())
        };
        self.reaches_target(answer) || follows_another_book()
    }

    fn reaches_target(&self, answer: &Grammar) -> bool {
        self.model.target().flaws(answer, self.method()).is_empty()
    }

    fn is_last(&self) -> bool {
        self.index + 1 == self.method().stages().len()
    }

    pub(crate) fn method(&self) -> &Method {
        self.model.method()
    }

    pub(crate) fn stage(&self) -> &'static dyn Stage {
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
        let dropped = self.stage() == DEL && self.model.drops_empty_word();
        if dropped { EmptyWord::Ignored } else { EmptyWord::Counts }
    }

    /// Right, if the answer has the same language, and is finished or has reached the goal without
    /// undoing another.
    fn judge_grammar(&self, answer: &Grammar, progress: &Progress) -> Result<Judgement, Halt> {
        // First the form, then the language, then what only matters once both look right.
        let is_finished = self.is_finished(answer);
        let mut causes = if is_finished { Vec::new() } else { self.missed_goals(answer) };

        let comparison = self.compare(answer, progress)?;
        let mut remedies = Vec::new();
        for (side, word) in comparison.witnesses() {
            causes.push(describe_witness(&comparison, (side, word), GIVEN, progress)?);
            let remedy = match side {
                LOST => self.missing_rules(&comparison, word, progress)?,
                GAINED => self.suspect_rule(answer, word, progress)?,
            };
            let remedy = remedy.filter(|remedy| !remedy.is_empty());
            causes.extend(remedy.clone());
            remedies.extend(remedy);
        }
        causes.extend(typing_slips(&comparison, GIVEN));
        if causes.is_empty() {
            causes.extend(self.vanishing_start(answer, progress)?);
        }
        if causes.is_empty() && !is_finished {
            causes.extend(self.missed_target(answer));
        }
        let mut judgement = Judgement::of(causes, || self.praise(answer, &comparison));
        // A fault of form alone has nothing to do with the language.
        if judgement.mark == Mark::Right || comparison.witness().is_some() {
            judgement.sentences.splice(..0, emptiness(&comparison, GIVEN));
        }
        let faults = judgement.sentences.iter().filter(|sentence| !remedies.contains(sentence));
        let faults = faults.cloned().collect();
        Ok(judgement.nudging(faults))
    }

    /// A sentence for this stage's goal if it is missed, and for each earlier one that is undone.
    fn missed_goals(&self, answer: &Grammar) -> Vec<Sentence> {
        let missed = |stage| missed_goal(answer, stage, self.method());
        let own = missed(self.stage()).map(|why| sentence!("Not done yet: {why}", why));
        let undone = self.earlier_goals().filter_map(|stage| {
            let why = missed(stage)?;
            Some(sentence!("That undoes the {stage} stage: {why}", stage = stage.name(), why))
        });
        own.into_iter().chain(undone).collect()
    }

    fn praise(&self, answer: &Grammar, comparison: &Comparison) -> Sentence {
        let form = match self.is_finished(answer) {
            true => format!("this is {}", self.model.target().title),
            false => "that stage is done".to_owned(),
        };
        let words = match self.empty_word() {
            EmptyWord::Counts => "no word",
            EmptyWord::Ignored => "no word but the empty one",
        };
        let bound = match comparison.gist() {
            Some(gist) => format!("at any length. That is proved {gist}."),
            None if comparison.is_proved() => "at any length.".to_owned(),
            None => comparison.extent.bound(),
        };
        let mut praise = format!("Right: {form}, and {words} is lost or gained {bound}");
        if self.is_finished(answer) && !self.reaches_target(answer) {
            let book = self.method().source();
            praise +=
                &format!(" Some books, such as {book}, also keep the start off every right side.");
        }
        praise.into()
    }

    fn compare(&self, answer: &Grammar, progress: &Progress) -> Result<Comparison, Halt> {
        self.reference.compare(answer, self.empty_word(), progress)
    }

    /// The earlier stages whose goals must still hold. In some orders a stage has to undo one.
    fn earlier_goals(&self) -> impl Iterator<Item = &'static dyn Stage> {
        let earlier = self.method().stages()[..self.index].iter().copied();
        earlier.unique_by(|stage| stage.name()).filter(|&stage| {
            stage != self.stage() && stage.offenders(self.answer(), self.method()).is_empty()
        })
    }

    /// The last answer must reach the target, also on points for which the given grammar needed no
    /// stage.
    fn missed_target(&self, answer: &Grammar) -> Option<Sentence> {
        if !(self.is_last() && self.model.reaches_target()) {
            return None;
        }
        let &(index, complaint) = self.model.target().flaws(answer, self.method()).first()?;
        let rule = answer.symbols().show_rule(&answer[index]);
        Some(sentence!("Not done yet: {rule} {complaint}.", rule, complaint))
    }

    /// Once ε-rules are removed, a start that is on a right side must not need to vanish there.
    fn vanishing_start(
        &self,
        answer: &Grammar,
        progress: &Progress,
    ) -> Result<Option<Sentence>, Halt> {
        let start = answer.start();
        let symbols = answer.symbols();
        let empty = Rule::new(start, []);
        let after_del = self.stage() == DEL
            || self.earlier_goals().any(|stage| stage == DEL)
            || self.method().is_for_cnf() && self.is_finished(answer);
        let on_right = answer.rules().iter().any(|rule| rule.body.contains(&start.into()));
        if !(after_del && on_right && answer.rules_of(start).contains(&empty)) {
            return Ok(None);
        }
        let others = answer.rules().iter().filter(|&rule| *rule != empty).cloned();
        let without = Grammar::new(symbols.clone(), start, others);
        let comparison = self.reference.compare_words(&without, EmptyWord::Ignored, progress)?;
        let Some(lost) = comparison.only_in(LOST) else { return Ok(None) };
        let word = repair::respell(lost, self.given(), answer);
        let cause = sentence!(
            "Not done yet: {rule} is only for the empty word itself, but {word} still needs \
             it{derivation}.",
            rule = symbols.show_rule(&empty),
            word = quote(symbols, &word),
            derivation = derivation(answer, &word, progress)?
        );
        let remedy = self.missing_rules(&comparison, lost, progress)?;
        Ok(Some(Sentence::join([cause].into_iter().chain(remedy), " ")))
    }
}
