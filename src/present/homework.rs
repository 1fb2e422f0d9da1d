//! A whole exercise, worked out: the normal form, each word's chart and trees, and ambiguity.

use itertools::Itertools;

use super::answerer::{Answerer, Questions};
use super::layout::Layout;
use super::report::Answer;
use crate::convert::{Choice, Conversion};
use crate::grammar::{Grammar, Letter, Word};
use crate::language::{self, Ambiguity};
use crate::parse::Side;
use crate::parse::cyk::Parser;
use crate::read;
use crate::work::{Halt, Progress};

/// What was set, and what a student has done of it.
#[derive(Clone, Debug)]
pub(crate) struct Question {
    /// What the title calls the grammar.
    pub(crate) name: String,
    pub(crate) grammar: Grammar,
    /// The student's own stages. The method takes the rest, or all if there are none.
    pub(crate) working: Vec<Worked>,
    pub(crate) choice: Choice,
    /// As they were typed.
    pub(crate) words: Vec<String>,
    pub(crate) layout: Layout,
}

/// The grammar after one of a student's own stages. It has its own table of symbols.
#[derive(Clone, Debug)]
pub(crate) struct Worked {
    pub(crate) heading: String,
    pub(crate) grammar: Grammar,
}

#[derive(Debug)]
pub(crate) struct Homework {
    pub(super) question: Question,
    /// From where the working ends. There is none if that is in normal form already.
    pub(super) conversion: Option<Conversion>,
    /// Each chart is of the normal form. All else is of the grammar that was set.
    pub(super) answers: Vec<Answer>,
    pub(super) ambiguity: Ambiguity,
}

impl Homework {
    pub(crate) fn new(question: Question, progress: &Progress) -> Result<Self, Halt> {
        let Question { grammar, working, choice, .. } = &question;
        let conversion = match working.last().map(|worked| &worked.grammar) {
            None if choice.charts_as_written(grammar) => None,
            None => Some(choice.convert(grammar, progress)?),
            Some(own) if own.is_cnf() => None,
            Some(own) => Some(Conversion::new(own, &choice.method().resuming(own), progress)?),
        };
        let ambiguity = language::ambiguity(grammar, None, progress)?;
        let mut homework = Self { question, conversion, answers: Vec::new(), ambiguity };
        if !homework.question.words.is_empty() {
            homework.answers = homework.answer_words(progress)?;
        }
        Ok(homework)
    }

    /// The last grammar of the conversion, whoever made it.
    pub(super) fn normal_form(&self) -> &Grammar {
        let own = self.question.working.last().map(|worked| &worked.grammar);
        self.conversion.as_ref().map(Conversion::result).or(own).unwrap_or(&self.question.grammar)
    }

    fn answer_words(&self, progress: &Progress) -> Result<Vec<Answer>, Halt> {
        let Question { grammar, words, layout, .. } = &self.question;
        let charter = match &self.conversion {
            Some(conversion) => Parser::for_result(conversion)?,
            None => Parser::for_cnf(self.normal_form()),
        };
        // A second tree shows that the word is ambiguous, and costs less than counting them.
        let questions =
            Questions { trees: Some(2), derivation: Some(Side::Leftmost), ..Questions::default() };
        let answerer = Answerer::new(grammar, Parser::for_any(grammar, progress)?, questions);
        let answer = |text: &String| {
            let word = read::word(text, grammar)?;
            let chart = charter.chart(&respelled(&word, grammar, charter.grammar()), progress)?;
            Ok(Answer { chart: Some((chart, *layout)), ..answerer.answer(word, progress)? })
        };
        words.iter().map(answer).try_collect()
    }
}

/// A word of one grammar in the terminals of another, which are matched by name.
fn respelled(word: &[Letter], from: &Grammar, to: &Grammar) -> Word {
    let letter = |name: &str| match to.symbols().find_terminal(name) {
        Some(terminal) => Letter::Terminal(terminal),
        None => Letter::Foreign(name.into()),
    };
    word.iter().map(|old| letter(old.name(from.symbols()))).collect()
}
