//! The Tables tab: the grammar's classes, FIRST and FOLLOW, and for one kind of table its states,
//! its entries and its parser's run. Each of those five views is a [`Page`].

mod bar;
mod classes;
mod detail;
mod entries;
mod keys;
mod panes;
mod run;
mod sets;
mod states;
mod subject;

use ratatui::layout::Rect;

use self::subject::Subject;
use super::{Handled, Request, Tab, Topic, View};
use crate::parse::table::TableKind;
use crate::teach::Task;
use crate::tui::exports::Exportable;
use crate::tui::job::Missing;
use crate::tui::keys::{Command, Mode};
use crate::tui::study::{Changed, Study};
use crate::tui::widgets::practice::Practice;
use crate::tui::widgets::{Canvas, Typing, rows};

pub(in crate::tui) const TAB: Tab = Tab {
    name: "Tables",
    topic: Topic::Word,
    task: "build the table",
    about: "FIRST and FOLLOW, and the LL(1) and LR tables. The top line has the five kinds of table, \
            with ✓ where the grammar gives no conflict, and the five views. [ ] is the cursor, and \
            ! ! a conflict.",
    modes: &[&keys::MODE],
    open: |_| Box::<TablesTab>::default(),
};

/// One view of the tab. It keeps its own place.
trait Page {
    fn mode(&self) -> Option<&'static Mode> {
        None
    }

    fn handle(&mut self, command: Command, subject: &mut Subject, study: &mut Study) -> Handled;

    fn typed(&mut self, _typing: Typing) {}

    fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        subject: &mut Subject,
        study: &mut Study,
    ) -> Result<(), Missing>;

    fn exportables(
        &mut self,
        subject: &mut Subject,
        study: &mut Study,
    ) -> Result<Vec<Exportable>, Missing>;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum PageName {
    #[default]
    Classes,
    Sets,
    States,
    Table,
    Run,
}

impl PageName {
    const ALL: [Self; 5] = [Self::Classes, Self::Sets, Self::States, Self::Table, Self::Run];

    fn title(self) -> &'static str {
        ["Classes", "Sets", "States", "Table", "Run"][self as usize]
    }
}

#[derive(Default)]
struct TablesTab {
    subject: Subject,
    shown: PageName,
    classes: classes::ClassesPage,
    sets: sets::SetsPage,
    states: states::StatesPage,
    entries: entries::EntriesPage,
    run: run::RunPage,
}

impl TablesTab {
    fn page(&mut self) -> (&mut dyn Page, &mut Subject) {
        let page: &mut dyn Page = match self.shown {
            PageName::Classes => &mut self.classes,
            PageName::Sets => &mut self.sets,
            PageName::States => &mut self.states,
            PageName::Table => &mut self.entries,
            PageName::Run => &mut self.run,
        };
        (page, &mut self.subject)
    }

    fn choose(&mut self, kind: TableKind) {
        if self.subject.choose(kind) {
            self.states = Default::default();
            self.entries = Default::default();
            self.run = Default::default();
        }
    }

    /// Goes round the views, past the states where the table has none.
    fn turn(&mut self, offset: usize, study: &Study) {
        let has_states = self.subject.kind(study) != Ok(TableKind::Ll1);
        self.shown = PageName::ALL[(self.shown as usize + offset) % PageName::ALL.len()];
        if self.shown == PageName::States && !has_states {
            self.turn(offset, study);
        }
    }

    fn menu(&mut self, study: &Study) -> Request {
        let classes = self.subject.classes(study).ok();
        let row = |kind: TableKind| {
            let holds = classes.as_ref().and_then(|classes| classes.of(kind).holds);
            let verdict =
                holds.map_or("", |holds| if holds { "no conflict" } else { "has conflicts" });
            [kind.title(), verdict]
        };
        let selected = self.subject.kind(study).unwrap_or_default() as usize;
        Request::Choose {
            title: "Table",
            list: keys::KIND,
            rows: TableKind::ALL.map(row).into(),
            selected,
        }
    }
}

impl View for TablesTab {
    fn mode(&self) -> Option<&'static Mode> {
        match self.shown {
            PageName::Sets => self.sets.mode(),
            PageName::States => self.states.mode(),
            PageName::Table => self.entries.mode(),
            PageName::Classes | PageName::Run => None,
        }
    }

    fn handle(&mut self, command: Command, study: &mut Study) -> Handled {
        let kinds = TableKind::ALL;
        let is_on_classes = self.shown == PageName::Classes;
        match command {
            Command::View => self.turn(1, study),
            keys::PREVIOUS_VIEW => self.turn(PageName::ALL.len() - 1, study),
            Command::Method => return Ok(Some(self.menu(study))),
            Command::Pick { list: keys::PAGE, row, .. } => self.shown = PageName::ALL[row],
            Command::Pick { list: keys::KIND, row, .. } => self.choose(kinds[row]),
            keys::NEXT_KIND | keys::PREVIOUS_KIND => {
                let offset = if command == keys::NEXT_KIND { 1 } else { kinds.len() - 1 };
                let kind = self.subject.kind(study)?;
                self.choose(kinds[(kind as usize + offset) % kinds.len()]);
            }
            Command::Up | Command::Down if is_on_classes => {
                let index = self.subject.kind(study)? as usize;
                let index =
                    if command == Command::Up { index.saturating_sub(1) } else { index + 1 };
                self.choose(kinds[index.min(kinds.len() - 1)]);
            }
            Command::Confirm if is_on_classes => self.shown = PageName::Table,
            keys::NEXT_CONFLICT | keys::PREVIOUS_CONFLICT
                if self.shown == PageName::Run
                    && let Some(address) = self.run.conflict() =>
            {
                self.entries.open(address);
                self.shown = PageName::Table;
            }
            _ => {
                // What a view has no use for takes the user to the view that has.
                self.shown = match command {
                    keys::NEXT_CONFLICT | keys::PREVIOUS_CONFLICT | keys::REWRITE => {
                        PageName::Table
                    }
                    Command::Next | Command::NextGroup | Command::Practise if is_on_classes => {
                        PageName::Sets
                    }
                    _ => self.shown,
                };
                let (page, subject) = self.page();
                return page.handle(command, subject, study);
            }
        }
        Ok(None)
    }

    fn typed(&mut self, typing: Typing) {
        self.page().0.typed(typing);
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, study: &mut Study) -> Result<(), Missing> {
        self.subject.basis(study)?;
        let [top, area] = rows(area, 1);
        bar::draw(canvas, top, self.shown, &mut self.subject, study);
        let title = self.shown.title();
        let (page, subject) = self.page();
        if let Err(missing) = page.draw(canvas, area, subject, study) {
            let inside = canvas.pane(area, title);
            canvas.missing(inside, TAB.task, &missing);
        }
        Ok(())
    }

    fn accepted(&mut self) -> Option<bool> {
        self.run.accepted().filter(|_| self.shown == PageName::Run)
    }

    fn reset(&mut self, changed: Changed) {
        match changed {
            Changed::File => *self = Self::default(),
            Changed::Grammar => {
                *self =
                    Self { subject: self.subject.afresh(), shown: self.shown, ..Self::default() }
            }
            Changed::Word => {
                self.run = Default::default();
                // Someone who has been here and types a word wants to see it parsed.
                if self.subject.is_begun() && self.mode().is_none() {
                    self.shown = PageName::Run;
                }
            }
            _ => {}
        }
    }

    fn exportables(&mut self, study: &mut Study) -> Result<Vec<Exportable>, Missing> {
        let (page, subject) = self.page();
        page.exportables(subject, study)
    }
}

/// Gives a command to a page's practice, which [`Command::Practise`] ends.
fn practise<T: Task>(practice: &mut Option<Practice<T>>, command: Command) -> Option<Request> {
    if command == Command::Practise {
        return practice.take()?.summary().map(Request::Say);
    }
    practice.as_mut()?.handle(command);
    None
}
