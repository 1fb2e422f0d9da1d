//! The Trees tab: a word's trees and derivations, or why it has none.

mod exports;
mod keys;
mod rejection;
mod view;

use std::sync::{Arc, Mutex, PoisonError};

use ratatui::layout::Rect;

use super::{Handled, Link, Request, Tab, Topic, View};
use crate::grammar::{Grammar, Symbols, Word};
use crate::parse::cyk::Parser;
use crate::parse::{Derivation, Forest, Rejection, Side, Tree};
use crate::present::drawing::Style;

use crate::text::{Charset, Sentence};
use crate::tui::exports::Exportable;
use crate::tui::job::{Job, Missing};
use crate::tui::keys::{Command, Mode};
use crate::tui::study::{Changed, Study};
use crate::tui::widgets::derivation::DerivationPane;
use crate::tui::widgets::trees::TreePanes;
use crate::tui::widgets::{Canvas, Scroll, Stepper};
use crate::work::{Halt, Progress};

pub(super) const TAB: Tab = Tab {
    name: "Trees",
    topic: Topic::Word,
    task: "find the trees",
    about: "The word's trees in your own rules, smallest first, or why it has none. \
            [ ] marks where two trees first differ, and › where their derivations do. \
            A word with variables in it is parsed as a sentential form.",
    modes: &[&keys::MODE, &keys::REJECTED],
    open: |_| Box::<TreesTab>::default(),
};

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
#[derive(Clone, Copy, Default)]
struct Preferences {
    side: Side,
    style: Style,
    display: Display,
}

/// What has the room while no derivation is being stepped through.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Display {
    #[default]
    Trees,
    Derivations,
}

#[derive(Default)]
struct TreesTab {
    subject: Subject,
    preferences: Preferences,
    answer: Job<Arc<Answer>>,
    /// The sentence that says how many trees there are.
    count: Job<Sentence>,
    index: usize,
    page: Job<Arc<Page>>,
    /// How far the derivation has been followed. While it is idle, the finished trees are shown.
    stepper: Stepper,
    shown: Option<Shown>,
    /// Of the account of a rejected word.
    scroll: Scroll,
}

/// The trees of a page, laid out.
struct Shown {
    trees: TreePanes,
    derivations: Vec<DerivationPane>,
    /// Whether the last frame had room for one.
    has_derivation_in_view: bool,
}

impl Shown {
    fn new(page: &Page, symbols: &Symbols, charset: Charset, preferences: Preferences) -> Self {
        let mut derivations: Vec<_> =
            page.iter().map(|tree| DerivationPane::new(tree, preferences.side)).collect();
        if let [first, second] = &mut derivations[..] {
            first.parting = first.derivation.parting(&second.derivation);
            second.parting = first.parting;
        }
        let trees = TreePanes::new(page, symbols, charset, preferences.style);
        Self { trees, derivations, has_derivation_in_view: false }
    }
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

impl TreesTab {
    fn turn_to(&mut self, subject: Subject) {
        *self = Self { subject, preferences: self.preferences, ..Self::default() };
    }

    fn grammar(&self, study: &mut Study) -> Result<Grammar, Missing> {
        match self.subject {
            Subject::Own => study.word_grammar(),
            Subject::Charted | Subject::Split(_) => Ok(study.parser()?.grammar().clone()),
        }
    }

    fn answer(&mut self, study: &mut Study) -> Result<Arc<Answer>, Missing> {
        let word = study.word()?;
        let grammar = self.grammar(study)?;
        self.answer
            .need(&study.workers, move |progress| Answer::new(&grammar, &word, progress))
            .cloned()
    }

    /// Empty for a rejected word.
    fn page(&mut self, study: &mut Study) -> Result<Arc<Page>, Missing> {
        if let Subject::Split(page) = &self.subject {
            return Ok(page.clone());
        }
        let answer = self.answer(study)?;
        let index = self.index;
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

    fn go_to_tree(&mut self, index: usize) {
        self.index = index;
        self.page = Job::Idle;
        self.stepper = Stepper::Idle;
        self.shown = None;
    }

    fn scroll_panes(&mut self, command: Command) {
        let Some(Shown { trees, derivations, .. }) = &mut self.shown else { return };
        let command = match command {
            keys::FORMS_UP => Command::Up,
            keys::FORMS_DOWN => Command::Down,
            _ if self.stepper != Stepper::Idle => return derivations[0].tree.handle(command),
            _ if self.preferences.display == Display::Trees => return trees.handle(command),
            _ => command,
        };
        derivations.iter_mut().for_each(|derivation| derivation.handle(command));
    }
}

impl View for TreesTab {
    fn mode(&self) -> Option<&'static Mode> {
        matches!(&self.page, Job::Ended(Ok(page)) if page.is_empty()).then_some(&keys::REJECTED)
    }

    fn handle(&mut self, command: Command, study: &mut Study) -> Handled {
        if command == keys::IN_CNF {
            let is_own = matches!(self.subject, Subject::Own);
            self.turn_to(if is_own { Subject::Charted } else { Subject::Own });
            return Ok(None);
        }
        let page = self.page(study)?;
        let Some(tree) = page.first() else {
            self.scroll.handle(command);
            return Ok(None);
        };
        let Preferences { side, style, display } = self.preferences;
        match command {
            Command::NextGroup if page.len() < 2 => {
                return Ok(Some(Request::Say("This is the last tree.".into())));
            }
            Command::NextGroup => self.go_to_tree(self.index + 1),
            Command::PreviousGroup => self.go_to_tree(self.index.saturating_sub(1)),
            // The root alone is worth seeing, so a derivation starts before its first step.
            Command::Next if self.stepper == Stepper::Idle => self.stepper = Stepper::START,
            Command::Next | Command::Previous | Command::First | Command::Last => {
                self.stepper.handle(command, &Derivation::new(tree, side));
            }
            Command::Pick { list: keys::FORM, row, column } if column < page.len() => {
                self.go_to_tree(self.index + column);
                self.stepper = Stepper::At(row);
            }
            Command::Close if self.stepper != Stepper::Idle => self.stepper = Stepper::Idle,
            Command::Close => self.preferences.display = Display::Trees,
            keys::DERIVATIONS => {
                let was_idle = std::mem::take(&mut self.stepper) == Stepper::Idle;
                let goes_back = was_idle && display == Display::Derivations;
                self.preferences.display =
                    if goes_back { Display::Trees } else { Display::Derivations };
            }
            Command::View => {
                self.preferences.side =
                    if side == Side::Leftmost { Side::Rightmost } else { Side::Leftmost };
                // The key must show what it has changed.
                let is_in_view = self.shown.take().is_some_and(|it| it.has_derivation_in_view);
                if !is_in_view && self.stepper == Stepper::Idle {
                    self.preferences.display = Display::Derivations;
                }
            }
            keys::OUTLINE => {
                self.preferences.style =
                    if style == Style::Outline { Style::TopDown } else { Style::Outline };
                self.preferences.display = Display::Trees;
                self.shown = None;
            }
            _ => {
                self.scroll_panes(command);
                return Ok(None);
            }
        }
        if let Some(shown) = &mut self.shown {
            shown.derivations[0].tree.follow();
        }
        Ok(None)
    }

    fn follow(&mut self, link: Link, _: &mut Study) {
        if let Link::Split(tree) = link {
            self.turn_to(Subject::Split(Arc::new(vec![tree])));
        }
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

    fn exportables(&mut self, study: &mut Study) -> Result<Vec<Exportable>, Missing> {
        exports::exportables(self, study)
    }
}
