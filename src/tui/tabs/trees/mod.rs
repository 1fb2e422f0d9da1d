//! The Trees tab: a word's trees and derivations, or why it has none.

mod derivation;
mod rejection;
mod view;

use std::sync::{Arc, Mutex, PoisonError};

use ratatui::layout::Rect;

use self::derivation::DerivationPane;
use super::{Handled, Request, View};
use crate::grammar::{Grammar, Word};
use crate::parse::cyk::Parser;
use crate::parse::{Forest, Rejection, Side, Tree};
use crate::present::drawing::{Drawing, Style};
use crate::tui::exports::Exportable;
use crate::tui::job::{Job, Missing};
use crate::tui::keys::{Command, Mode};
use crate::tui::study::{Changed, Study};
use crate::tui::widgets::tree::TreePane;
use crate::tui::widgets::{Canvas, Scroll};
use crate::work::{Halt, Progress};

/// Whose trees are shown.
#[derive(Default)]
enum Subject {
    #[default]
    Own,
    Charted,
    /// One tree of the charted grammar, from a split of the chart.
    Split(Arc<Page>),
}

/// How trees are shown, which outlasts any one word.
#[derive(Clone, Copy)]
struct Manner {
    side: Side,
    style: Style,
}

impl Default for Manner {
    fn default() -> Self {
        Self { side: Side::Leftmost, style: Style::TopDown }
    }
}

#[derive(Default)]
pub(in crate::tui) struct TreesTab {
    subject: Subject,
    manner: Manner,
    answer: Job<Arc<Answer>>,
    /// The sentence that says how many trees there are.
    count: Job<String>,
    index: usize,
    page: Job<Arc<Page>>,
    /// How far the derivation has been followed. None shows the finished trees.
    step: Option<usize>,
    shown: Option<Shown>,
    panes: [TreePane; 2],
    scroll: Scroll,
}

enum Answer {
    /// Ranking trees remembers its work, so it needs a lock.
    Accepted(Box<Mutex<Forest>>),
    Rejected(Rejection),
}

impl Answer {
    fn new(grammar: &Grammar, word: &Word, progress: &Progress) -> Result<Arc<Self>, Halt> {
        let parser = Parser::for_any(grammar, progress)?;
        Ok(Arc::new(match parser.chart_in_context(word, progress)?.accepted() {
            true => Self::Accepted(Box::new(Forest::new(grammar, &parser, word, progress)?.into())),
            false => Self::Rejected(Rejection::new(grammar, word, progress)?),
        }))
    }

    fn with_forest<T: Default>(
        &self,
        work: impl FnOnce(&mut Forest) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        match self {
            Self::Accepted(forest) => {
                work(&mut forest.lock().unwrap_or_else(PoisonError::into_inner))
            }
            Self::Rejected(_) => Ok(T::default()),
        }
    }
}

/// A tree, and the one after it if there is one.
type Page = Vec<Tree>;

/// A page, laid out.
struct Shown {
    drawings: Vec<Drawing>,
    derivation: DerivationPane,
}

impl TreesTab {
    pub(in crate::tui) fn show_split(&mut self, tree: Tree) {
        self.turn_to(Subject::Split(Arc::new(vec![tree])));
    }

    fn turn_to(&mut self, subject: Subject) {
        *self = Self { subject, manner: self.manner, ..Self::default() };
    }

    fn grammar(&self, study: &mut Study) -> Result<Grammar, Missing> {
        match self.subject {
            Subject::Own => study.grammar(),
            Subject::Charted | Subject::Split(_) => Ok(study.parser()?.grammar().clone()),
        }
    }

    fn answer(&mut self, study: &mut Study) -> Result<Arc<Answer>, Missing> {
        let (word, grammar) = (study.word()?, self.grammar(study)?);
        self.answer
            .need(&study.workers, move |progress| Answer::new(&grammar, &word, progress))
            .cloned()
    }

    /// Empty for a rejected word.
    fn page(&mut self, study: &mut Study) -> Result<Arc<Page>, Missing> {
        if let Subject::Split(page) = &self.subject {
            return Ok(page.clone());
        }
        let (answer, index) = (self.answer(study)?, self.index);
        let work = move |progress: &Progress| {
            answer.with_forest(|forest| {
                let first = forest.tree(index, progress)?;
                // One tree is worth showing even if the next is past the budget.
                let second = forest.tree(index + 1, progress).ok().flatten();
                Ok(Arc::new(first.into_iter().chain(second).collect()))
            })
        };
        self.page.need(&study.workers, work).cloned()
    }

    fn redraw(&mut self) {
        (self.shown, self.panes) = (None, Default::default());
    }
}

impl View for TreesTab {
    fn mode(&self) -> Mode {
        match &self.page {
            Job::Ended(Ok(page)) if page.is_empty() => Mode::Rejection,
            _ => Mode::Trees,
        }
    }

    fn handle(&mut self, command: Command, study: &mut Study) -> Handled {
        if command == Command::CnfTree {
            self.turn_to(if matches!(self.subject, Subject::Own) {
                Subject::Charted
            } else {
                Subject::Own
            });
            return Ok(None);
        }
        let page = self.page(study)?;
        let Some(tree) = page.first() else {
            self.scroll.handle(command);
            return Ok(None);
        };
        let steps = tree.nodes().iter().filter(|node| !node.is_leaf()).count();
        match command {
            Command::Next => self.step = Some(self.step.map_or(0, |step| steps.min(step + 1))),
            Command::Previous => self.step = Some(self.step.unwrap_or(steps).saturating_sub(1)),
            Command::First => self.step = Some(0),
            Command::Last => self.step = Some(steps),
            Command::Close => self.step = None,
            Command::NextGroup if page.len() < 2 => {
                return Ok(Some(Request::Say("This is the last tree.".into())));
            }
            Command::NextGroup | Command::PreviousGroup => {
                self.index = if command == Command::NextGroup {
                    self.index + 1
                } else {
                    self.index.saturating_sub(1)
                };
                (self.page, self.step) = (Job::Idle, None);
                self.redraw();
            }
            Command::View => {
                self.manner.side = if self.manner.side == Side::Leftmost {
                    Side::Rightmost
                } else {
                    Side::Leftmost
                };
                self.step = self.step.or(Some(steps));
                self.redraw();
            }
            Command::Outline => {
                self.manner.style = if self.manner.style == Style::Outline {
                    Style::TopDown
                } else {
                    Style::Outline
                };
                self.redraw();
            }
            _ => {
                self.panes.iter_mut().for_each(|pane| pane.handle(command));
                return Ok(None);
            }
        }
        self.panes.iter_mut().for_each(TreePane::follow);
        Ok(None)
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, study: &mut Study) -> Result<(), Missing> {
        view::draw(self, canvas, area, study)
    }

    fn accepted(&mut self) -> Option<bool> {
        let answer = self.answer.poll().ok().filter(|_| matches!(self.subject, Subject::Own))?;
        Some(matches!(**answer, Answer::Accepted(_)))
    }

    fn reset(&mut self, changed: Changed) {
        match self.subject {
            Subject::Own if changed == Changed::Method => {}
            Subject::Charted => self.turn_to(Subject::Charted),
            Subject::Own | Subject::Split(_) => self.turn_to(Subject::Own),
        }
    }

    fn exportable(&mut self, study: &mut Study) -> Result<Exportable, Missing> {
        let (page, grammar) = (self.page(study)?, self.grammar(study)?);
        match page.first() {
            None => Err(Missing::Failed(Halt::Rejected)),
            Some(tree) if self.step.is_some() => {
                Ok(Exportable::Derivation(grammar, tree.clone(), self.manner.side))
            }
            Some(_) => Ok(Exportable::Trees(grammar, page)),
        }
    }
}
