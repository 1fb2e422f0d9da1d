//! The Chart tab: the CYK chart of the word, with a cursor to walk around in it.

mod arrangement;
mod cell;
mod cell_pane;
mod keys;
mod sets;
mod splits;
mod view;
mod walk;

use ratatui::layout::Rect;

use self::arrangement::Arrangement;
use self::walk::Walk;
use super::{Handled, Request, Tab, Topic, View};
use crate::grammar::RuleIndex;
use crate::present::layout::Layout;
use crate::present::{Fill, report};
use crate::teach::CellTask;
use crate::tui::exports::Exportable;
use crate::tui::job::Missing;
use crate::tui::keys::{Command, Mode};
use crate::tui::study::{Changed, Study};
use crate::tui::widgets::practice::{Entry, Practice};
use crate::tui::widgets::rules::RulesPane;
use crate::tui::widgets::{Canvas, Stepper, Typing};

pub(in crate::tui) const TAB: Tab = Tab {
    name: "Chart",
    topic: Topic::Word,
    task: "fill the chart",
    about: "Each cell holds the variables that derive one piece of the word. [ ] is the cursor, \
            < > are the halves of its split, and ( ) the largest pieces of a rejected word. \
            In a small cell, S0SA is S0, S and A, and S+3 is S and three more.",
    modes: &[&keys::MODE],
    open: |launch| Box::new(ChartTab { layout: launch.layout, ..ChartTab::default() }),
};

#[derive(Default)]
struct ChartTab {
    layout: Layout,
    /// None until the chart is ready.
    walk: Option<Walk>,
    practice: Option<Practice<CellTask>>,
    /// None until the chart is drawn.
    arrangement: Option<Arrangement>,
    rules: RulesPane,
    /// The rule that was last brought into view. After that the wheel may scroll it away.
    shown_rule: Option<RuleIndex>,
}

impl ChartTab {
    /// In practice, the cursor is on the cell that is asked for, and only those before it are
    /// filled.
    fn walk(&mut self, study: &mut Study) -> Result<&mut Walk, Missing> {
        let chart = study.chart()?;
        let walk = self.walk.get_or_insert_with(|| Walk::new(chart));
        if let Some(practice) = &mut self.practice
            && let Ok(round) = practice.round()
        {
            walk.fill_up_to(round.task.span());
            if practice.is_finished() {
                walk.stepper = Stepper::End;
            }
        }
        Ok(walk)
    }
}

impl View for ChartTab {
    fn mode(&self) -> Option<&'static Mode> {
        self.practice.as_ref().map(Practice::mode)
    }

    fn handle(&mut self, command: Command, study: &mut Study) -> Handled {
        let layout = self.layout;
        if command == Command::View {
            let position = Layout::ALL.iter().position(|&other| other == layout).unwrap_or(0);
            self.layout = Layout::ALL[(position + 1) % Layout::ALL.len()];
            return Ok(None);
        }
        if self.walk(study)?.length() == 0 {
            return Ok(None);
        }
        match (&mut self.practice, command) {
            (_, keys::RULES_UP) => self.rules.handle(Command::Up),
            (_, keys::RULES_DOWN) => self.rules.handle(Command::Down),
            (Some(practice), Command::Practise) => {
                let summary = practice.summary();
                self.practice = None;
                return Ok(summary.map(Request::Say));
            }
            (Some(practice), _) => practice.handle(command),
            (None, Command::Practise) => {
                let walk = self.walk(study)?;
                let task = CellTask::new(walk.chart.clone(), walk.next_cell());
                let prepare = |_: &_| Ok((task, String::new()));
                self.practice = Some(Practice::start(Entry::Line, &study.workers, prepare));
            }
            (None, _) => return Ok(self.walk(study)?.handle(command, layout)),
        }
        Ok(None)
    }

    fn typed(&mut self, typing: Typing) {
        if let Some(practice) = &mut self.practice {
            practice.typed(typing);
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, study: &mut Study) -> Result<(), Missing> {
        self.walk(study)?;
        let whose = study.whose_rules()?;
        view::draw(self, canvas, area, &whose)
    }

    fn accepted(&mut self) -> Option<bool> {
        let walk = self.walk.as_ref()?;
        walk.is_filled(walk.chart.whole()).then(|| walk.chart.accepted())
    }

    fn layout(&self) -> Option<Layout> {
        Some(self.layout)
    }

    fn reset(&mut self, _: Changed) {
        *self = Self { layout: self.layout, ..Self::default() };
    }

    fn exportables(&mut self, study: &mut Study) -> Result<Vec<Exportable>, Missing> {
        let layout = self.layout;
        let walk = self.walk(study)?;
        let chart = walk.chart.clone();
        let on_screen = match walk.is_filled(chart.whole()) {
            true => vec![("chart", Fill::Filled)],
            false => {
                let so_far = Fill::UpTo(walk.stepper.position(&walk.filling()));
                vec![("chart so far", so_far), ("chart", Fill::Filled)]
            }
        };
        let exportable = |(name, fill)| {
            Exportable::new(name, (chart.clone(), layout, fill), |(chart, layout, fill)| {
                report::chart(chart, *layout, *fill)
            })
        };
        Ok(on_screen.into_iter().chain([("worksheet", Fill::Blank)]).map(exportable).collect())
    }
}
