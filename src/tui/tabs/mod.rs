//! The five tabs. Each keeps its own place, takes commands, and draws itself from the study.

mod chart;
mod feedback;
mod grammar;
mod language;
mod steps;
mod trees;

use ratatui::layout::Rect;

use super::exports::Exportable;
use super::job::Missing;
use super::keys::{Command, Mode};
use super::study::{Changed, Study};
use super::widgets::{Canvas, Typing};
use crate::convert::RuleId;
use crate::parse::Tree;
use crate::present::layout::Layout;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tab {
    Grammar,
    Steps,
    Chart,
    Trees,
    Language,
}

impl Tab {
    pub(super) const ALL: [Self; 5] =
        [Self::Grammar, Self::Steps, Self::Chart, Self::Trees, Self::Language];

    pub(super) fn name(self) -> &'static str {
        ["Grammar", "Steps", "Chart", "Trees", "Language"][self as usize]
    }

    /// What it has to do before it can show anything.
    pub(super) fn task(self) -> &'static str {
        [
            "read the grammar",
            "convert the grammar",
            "fill the chart",
            "find the trees",
            "list the words",
        ][self as usize]
    }
}

/// What a tab asks of the rest of the explorer.
pub(super) enum Request {
    Say(String),
    /// Show paragraphs under a title, each with a term if it has one.
    Page(&'static str, Vec<(String, String)>),
    /// Show where a rule came from.
    History(RuleId),
    /// Show a tree of the charted grammar.
    CnfTree(Tree),
    Parse(String, Tab),
}

/// A command that finds a result still at work is tried again when that work ends.
pub(super) type Handled = Result<Option<Request>, Missing>;

pub(super) trait View {
    fn mode(&self) -> Mode;

    fn handle(&mut self, command: Command, study: &mut Study) -> Handled;

    /// Takes what is typed, in the modes that have a text box.
    fn typed(&mut self, _typing: Typing) {}

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, study: &mut Study) -> Result<(), Missing>;

    /// The verdict on the word, if the tab knows it and it gives nothing away.
    fn accepted(&mut self) -> Option<bool> {
        None
    }

    /// Forgets what no longer holds.
    fn reset(&mut self, changed: Changed);

    fn exportable(&mut self, study: &mut Study) -> Result<Exportable, Missing>;
}

pub(super) struct Tabs {
    grammar: grammar::GrammarTab,
    pub(super) steps: steps::StepsTab,
    chart: chart::ChartTab,
    pub(super) trees: trees::TreesTab,
    language: language::LanguageTab,
}

impl Tabs {
    pub(super) fn new(layout: Layout) -> Self {
        let (grammar, steps, trees, language) = Default::default();
        Self { grammar, steps, chart: chart::ChartTab::new(layout), trees, language }
    }

    pub(super) fn get(&mut self, tab: Tab) -> &mut dyn View {
        match tab {
            Tab::Grammar => &mut self.grammar,
            Tab::Steps => &mut self.steps,
            Tab::Chart => &mut self.chart,
            Tab::Trees => &mut self.trees,
            Tab::Language => &mut self.language,
        }
    }
}
