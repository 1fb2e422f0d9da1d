//! A student's working as a text, which `check` reads as a worked solution and practice takes up
//! again.
//!
//! ```text
//! # Worked solution: Conversion to Chomsky normal form
//! # Method: sipser
//!
//! S → a S b | ε
//!
//! # Step 1: add a new start variable
//! Z -> S
//! S -> aSb | ε
//! ```

use itertools::Itertools;

use crate::convert::stages::CNF_STAGES;
use crate::convert::{Method, Rewrite};
use crate::export::source;
use crate::grammar::Grammar;
use crate::read::{Options, Source};
use crate::teach::{Plan, read_answer};
use crate::text::Charset;

const TITLE: &str = "# Worked solution: ";
const METHOD: &str = "# Method: ";
const STEP: &str = "# Step ";
const UNCHECKED: &str = " (not checked)";
/// An answer that is no grammar is kept as comments, so that the rest of the file still reads.
const UNREADABLE: &str = " (unfinished)";
const COMMENT: &str = "# > ";

#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub(crate) question: Grammar,
    pub(crate) plan: Plan,
    /// The stages before this one were done by the book.
    pub(crate) first_stage: usize,
    /// The answers that were right, one for each stage in turn.
    pub(crate) done: Vec<Section>,
    /// What has been typed for the next stage.
    pub(crate) open: Option<Section>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Section {
    pub(crate) goal: String,
    pub(crate) text: String,
}

impl Solution {
    /// Whether the student has typed nothing.
    pub(crate) fn is_blank(&self) -> bool {
        self.done.is_empty() && self.open.is_none()
    }

    pub(crate) fn has_answers_of(&self, other: &Self) -> bool {
        self.done == other.done && self.open == other.open
    }

    pub(crate) fn grammar_of(&self, section: &Section) -> Option<Grammar> {
        read_answer(&section.text, &self.question).ok().map(|reading| reading.grammar)
    }

    /// The text of a draft, for which nothing needs to be read.
    pub(crate) fn as_typed(&self) -> String {
        self.write(|section| section.text.clone(), None)
    }

    /// The text of a file. The answers stay as they were typed, unless they would read otherwise
    /// side by side, as they may in two notations.
    pub(crate) fn for_checking(&self) -> String {
        let readable = self.open.as_ref().filter(|open| self.grammar_of(open).is_some());
        let typed = self.write(|section| section.text.clone(), readable);

        let answers = self.done.iter().chain(readable).filter_map(|it| self.grammar_of(it));
        let meant = [self.question.clone()].into_iter().chain(answers).collect_vec();
        let parts = Source::from_text(typed.clone()).parts(&Options::default(), &self.question);
        let read = parts.into_iter().filter_map(|part| part.reading.ok()).collect_vec();
        let is_faithful = read.len() == meant.len()
            && read.iter().zip(&meant).all(|(read, meant)| read.grammar.has_same_rules(meant));
        if is_faithful {
            return typed;
        }
        let printed = |section: &Section| {
            self.grammar_of(section).map_or_else(|| section.text.clone(), |it| print(&it))
        };
        self.write(printed, readable)
    }

    /// `readable` is the open answer, if it is to stand as a grammar.
    fn write(&self, spell: impl Fn(&Section) -> String, readable: Option<&Section>) -> String {
        let method = &self.plan.method;
        let method = match Method::named(method.name()) {
            Some(_) => method.name().to_owned(),
            None => method.stages().iter().map(|stage| stage.name()).join(","),
        };
        let mut text = format!("{TITLE}{}\n{METHOD}{method}\n", self.plan.heading());
        if self.first_stage > 0 {
            text += "# The stages that are not written out were done by gramstep.\n";
        }
        text += &format!("\n{}\n", print(&self.question));

        let done = self.done.iter().map(|section| (section, "", spell(section)));
        let open = self.open.iter().map(|open| match readable {
            Some(_) => (open, UNCHECKED, spell(open)),
            None => {
                (open, UNREADABLE, open.text.lines().map(|it| format!("{COMMENT}{it}")).join("\n"))
            }
        });
        for (number, (section, remark, rules)) in (self.first_stage + 1..).zip(done.chain(open)) {
            text += &format!("\n{STEP}{number}: {}{remark}\n{rules}\n", section.goal);
        }
        text
    }

    /// The method that is named at the top of a worked solution, whoever wrote that.
    pub(crate) fn named_method(text: &str) -> Option<Method> {
        let name = opening_comments(text).find_map(|line| line.strip_prefix(METHOD.trim_end()))?;
        Method::named(name.trim())
    }

    /// The working in a text, if gramstep wrote it. Nothing in it counts as right until it has
    /// been checked again.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let mut comments = opening_comments(text);
        let title = comments.find_map(|line| line.strip_prefix(TITLE))?;
        let method = method(comments.find_map(|line| line.strip_prefix(METHOD))?)?;
        let rewrite = Rewrite::ALL.into_iter().find(|it| it.target.heading == title);

        let lines = text.lines().collect_vec();
        let mut chunks = lines.chunk_by(|_, next| heading(next).is_none());
        let question = Source::from_text(chunks.next()?.join("\n"));
        let question = question.read(&Options::default()).ok()?.grammar;
        let mut first_stage = None;
        let mut done = Vec::new();
        let mut is_last_open = false;
        for chunk in chunks {
            let (number, goal) = heading(chunk[0])?;
            first_stage.get_or_insert(number.saturating_sub(1));
            let is_commented = goal.ends_with(UNREADABLE);
            is_last_open = is_commented || goal.ends_with(UNCHECKED);
            let mut rules = chunk[1..].iter().map(|&line| match line.strip_prefix(COMMENT) {
                Some(typed) if is_commented => typed,
                _ => line,
            });
            let goal = goal.trim_end_matches(UNCHECKED).trim_end_matches(UNREADABLE).to_owned();
            done.push(Section { goal, text: rules.join("\n").trim_end().to_owned() });
        }
        let open = done.pop_if(|_| is_last_open);
        Some(Self {
            question,
            plan: Plan { method, rewrite },
            first_stage: first_stage?,
            done,
            open,
        })
    }
}

/// The student may have put their name and an empty line above those that gramstep wrote.
fn opening_comments(text: &str) -> impl Iterator<Item = &str> {
    text.lines().take_while(|line| line.starts_with('#') || line.is_empty())
}

fn print(grammar: &Grammar) -> String {
    source::lines(grammar, Charset::Unicode).join("\n")
}

/// A method by its name, or by its stages between commas.
fn method(text: &str) -> Option<Method> {
    let stage = |name| CNF_STAGES.into_iter().find(|stage| stage.name() == name);
    let custom = || text.split(',').map(stage).collect::<Option<_>>().map(Method::custom);
    Method::named(text).or_else(custom)
}

/// The number and the goal in a line such as `# Step 2: remove ε-rules`.
fn heading(line: &str) -> Option<(usize, &str)> {
    let (number, goal) = line.strip_prefix(STEP)?.split_once(": ")?;
    Some((number.parse::<u8>().ok()?.into(), goal))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    fn solution(done: &[&str], open: Option<&str>) -> Solution {
        let section = |text: &str| Section { goal: "go on".to_owned(), text: text.to_owned() };
        Solution {
            question: grammar("S -> a S b | a b"),
            plan: Plan { method: Method::custom(CNF_STAGES.to_vec()), rewrite: None },
            first_stage: 1,
            done: done.iter().copied().map(section).collect(),
            open: open.map(section),
        }
    }

    fn rule_counts(solution: &Solution) -> Vec<usize> {
        let source = Source::from_text(solution.for_checking());
        let parts = source.parts(&Options::default(), &solution.question);
        parts.into_iter().map(|part| part.reading.unwrap().grammar.rules().len()).collect()
    }

    #[test]
    fn what_was_typed_comes_back() {
        for open in [None, Some("Z -> ab"), Some("Z ->> \n\n# mine\naB -> |"), Some("")] {
            let written = solution(&["Z -> S  # new\nS -> aSb | ab"], open);
            for text in [written.as_typed(), written.for_checking()] {
                let read = Solution::parse(&format!("# Ada Byron\n\n{text}")).unwrap();
                assert!(read.has_answers_of(&written), "{text}");
                assert!(read.question.has_same_rules(&written.question));
                assert_eq!((&read.plan, read.first_stage), (&written.plan, 1));
            }
        }
    }

    #[test]
    fn each_answer_that_is_a_grammar_is_a_part() {
        let first = "Z -> S\nS -> aSb | ab";
        assert_eq!(rule_counts(&solution(&[first], Some("Z -> ab"))), [2, 3, 1]);
        assert_eq!(rule_counts(&solution(&[first], Some("aB -> b"))), [2, 3]);
        let yacc = "%%\nz : 'a' z 'b' | 'a' 'b' ;";
        assert_eq!(rule_counts(&solution(&[first, yacc], None)), [2, 3, 2]);
    }

    #[test]
    fn another_text_is_no_solution() {
        assert!(Solution::parse("# Step 1: start\nS -> a").is_none());
    }
}
