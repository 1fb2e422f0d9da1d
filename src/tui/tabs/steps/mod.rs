//! The Steps tab: the conversion to CNF or a rewrite, one step at a time.

mod explanation;
mod flaws;
mod keys;
mod methods;
mod practice;
mod sides;
mod stage_bar;
mod view;

use ratatui::layout::Rect;
use rustc_hash::FxHashSet;

use self::flaws::FlawSearch;
use self::methods::Methods;
use self::practice::StagePractice;
use super::{Handled, Link, Request, Tab, Topic, View};
use crate::convert::{Conversion, RuleId};
use crate::present::report;
use crate::text::Sentence;
use crate::tui::exports::Exportable;
use crate::tui::job::Missing;
use crate::tui::keys::{Command, Mode};
use crate::tui::study::{Changed, Study};
use crate::tui::widgets::rules::RulesPane;
use crate::tui::widgets::{Canvas, Scroll, Stepper, Typing};

pub(in crate::tui) const TAB: Tab = Tab {
    name: "Steps",
    topic: Topic::Grammar,
    task: "convert the grammar",
    about: "The conversion to Chomsky normal form (CNF), or with m to another form. Rows with + \
            gain rules, rows with - lose them, and › marks where new rules came from. Underlined \
            rules still break the form.",
    modes: &[&keys::MODE],
    open: |_| Box::new(StepsTab { stepper: Stepper::START, ..StepsTab::default() }),
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Diff {
    #[default]
    SideBySide,
    Unified,
}

#[derive(Default)]
struct StepsTab {
    stepper: Stepper,
    diff: Diff,
    /// Worked out when the position is first used.
    current: Option<CurrentStep>,
    before: RulesPane,
    after: RulesPane,
    flaws: FlawSearch,
    methods: Methods,
    /// Kept while it is off, so that stopping loses no answer.
    practice: Option<StagePractice>,
    practising: bool,
}

/// What is shown at one position.
struct CurrentStep {
    position: usize,
    explanation: Sentence,
    /// The rules that this step's new ones came from.
    sources: FxHashSet<RuleId>,
    /// The rule that the step is mainly about.
    subject: Option<RuleId>,
    /// A rule that the grammar has at this position, unless it has none.
    selected: Option<RuleId>,
    /// Whether the user chose that rule, so that the list of changes should follow it.
    chosen: bool,
    changes: Scroll,
    changes_overflow: bool,
}

impl CurrentStep {
    fn new(conversion: &Conversion, position: usize) -> Self {
        let step = position.checked_sub(1).map(|index| &conversion.steps()[index]);
        let added = || step.into_iter().flat_map(|step| conversion.added(step));
        let removed = step.and_then(|step| conversion.removed(step).first().copied());
        let sources = || added().flat_map(|id| conversion.record(id).sources());
        let named = step.map(|step| conversion.subjects(step)).unwrap_or_default();
        let subject = removed.or(sources().next()).or(named.first().copied());
        let near = subject.map_or(0, |id| conversion.place(id));
        let (earlier, later) = conversion.listing().split_at(near);
        let mut nearest = later.iter().chain(earlier.iter().rev()).copied();
        Self {
            position,
            explanation: position
                .checked_sub(1)
                .map(|index| conversion.explain(index))
                .unwrap_or_default(),
            sources: sources().chain(named).collect(),
            subject,
            selected: added()
                .next()
                .or_else(|| nearest.find(|&id| conversion.record(id).exists_at(position))),
            chosen: false,
            changes: Scroll::default(),
            changes_overflow: false,
        }
    }

    /// Moves the selection over the rules that exist here.
    fn select(&mut self, conversion: &Conversion, by: isize) {
        let Some(place) = self.selected.map(|id| conversion.place(id)) else { return };
        let (earlier, later) = conversion.listing().split_at(place);
        let exists = |id: &&RuleId| conversion.record(**id).exists_at(self.position);
        let reached = match by {
            ..0 => earlier.iter().rev().filter(exists).take(by.unsigned_abs()).last(),
            _ => later[1..].iter().filter(exists).take(by.unsigned_abs()).last(),
        };
        (self.selected, self.chosen) = (reached.copied().or(self.selected), true);
    }
}

impl StepsTab {
    fn current(&mut self, conversion: &Conversion) -> &mut CurrentStep {
        let position = self.stepper.position(conversion);
        self.current.take_if(|current| current.position != position);
        self.current.get_or_insert_with(|| CurrentStep::new(conversion, position))
    }

    /// Takes up the stage that comes next, or the practice that was left there.
    fn practise(&mut self, study: &mut Study) -> Result<(), Missing> {
        let converted = study.stepped()?;
        let conversion = &converted.conversion;
        let next_step = conversion.steps().get(self.stepper.position(conversion));
        let stage = next_step.map_or(0, |step| step.stage_index);
        self.practice.take_if(|practice| !practice.resumes(stage));
        let start = || StagePractice::start(converted, stage, &study.workers);
        self.practice.get_or_insert_with(start).widget.resume();
        self.practising = true;
        Ok(())
    }
}

impl View for StepsTab {
    fn mode(&self) -> Option<&'static Mode> {
        self.practice.as_ref().filter(|_| self.practising).map(|practice| practice.widget.mode())
    }

    fn handle(&mut self, command: Command, study: &mut Study) -> Handled {
        if let Some(practice) = self.practice.as_mut().filter(|_| self.practising) {
            if command == Command::Practise {
                self.practising = false;
                return Ok(practice.widget.summary().map(Request::Say));
            }
            practice.handle(command);
            return Ok(None);
        }
        let converted = study.stepped()?;
        let conversion = &converted.conversion;
        if self.stepper.handle(command, conversion) {
            return Ok(None);
        }
        let page = self.after.page.max(1) as isize;
        let current = self.current(conversion);
        match command {
            keys::HISTORY => return Ok(current.selected.map(Request::History)),
            Command::PageUp | Command::PageDown if current.changes_overflow => {
                current.chosen = false;
                current.changes.handle(command);
            }
            Command::PageUp => current.select(conversion, -page),
            Command::PageDown => current.select(conversion, page),
            Command::Up => current.select(conversion, -1),
            Command::Down => current.select(conversion, 1),
            Command::View if self.diff == Diff::Unified => self.diff = Diff::SideBySide,
            Command::View => self.diff = Diff::Unified,
            Command::Practise => self.practise(study)?,
            _ => {}
        }
        Ok(None)
    }

    /// Goes to the step that added a rule, with the rule selected.
    fn follow(&mut self, link: Link, study: &mut Study) {
        let (Link::Origin(id), Ok(converted)) = (link, study.stepped()) else { return };
        let conversion = &converted.conversion;
        self.stepper = Stepper::at(conversion.record(id).added_at(), conversion);
        let current = self.current(conversion);
        current.selected = Some(id);
        current.chosen = true;
    }

    fn typed(&mut self, typing: Typing) {
        if let Some(practice) = &mut self.practice {
            practice.widget.typed(typing);
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, study: &mut Study) -> Result<(), Missing> {
        match self.practice.as_mut().filter(|_| self.practising) {
            Some(practice) => practice.draw(canvas, area, study),
            None => view::draw(self, canvas, area, study),
        }
    }

    fn reset(&mut self, changed: Changed) {
        let stepper = match changed {
            Changed::Word | Changed::Against => return,
            Changed::File => Stepper::START,
            // Another method's third step has nothing to do with this one's.
            Changed::Method if self.stepper != Stepper::End => Stepper::START,
            Changed::Method | Changed::Grammar => self.stepper,
        };
        let methods = if changed == Changed::Method {
            std::mem::take(&mut self.methods)
        } else {
            Methods::default()
        };
        *self = Self { stepper, diff: self.diff, methods, ..Self::default() };
    }

    fn exportables(&mut self, study: &mut Study) -> Result<Vec<Exportable>, Missing> {
        Ok(vec![Exportable::new("steps", study.stepped()?, |it| report::steps(&it.conversion))])
    }
}
