//! The Steps tab: the conversion, one step at a time.

mod methods;
mod practice;
mod sides;
mod story;
mod view;

use ratatui::layout::Rect;
use rustc_hash::FxHashSet;

use self::methods::Methods;
use self::practice::Practice;
use super::{Handled, Request, View};
use crate::convert::{Conversion, RuleId};
use crate::tui::exports::Exportable;
use crate::tui::job::Missing;
use crate::tui::keys::{Command, Mode};
use crate::tui::study::{Changed, Study};
use crate::tui::widgets::rules::RulesPane;
use crate::tui::widgets::{Canvas, Scroll, Typing};

/// Stands for the last position, so that a view of the result stays one when the steps change.
const END: usize = usize::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Diff {
    #[default]
    SideBySide,
    Unified,
}

#[derive(Default)]
pub(in crate::tui) struct StepsTab {
    /// How many steps have been taken.
    position: usize,
    diff: Diff,
    /// Worked out when the position is first used.
    moment: Option<Moment>,
    before: RulesPane,
    after: RulesPane,
    methods: Methods,
    /// Kept while it is off, so that stopping loses no answer.
    practice: Option<Practice>,
    practising: bool,
}

/// What is shown at one position.
struct Moment {
    position: usize,
    explanation: String,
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

impl Moment {
    fn new(conversion: &Conversion, position: usize) -> Self {
        let step = position.checked_sub(1).map(|index| &conversion.steps()[index]);
        let added = || step.into_iter().flat_map(|step| conversion.added(step));
        let removed = step.and_then(|step| conversion.removed(step).first().copied());
        let sources = || added().flat_map(|id| conversion.record(id).origin.sources());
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
    /// Goes to the step that added a rule, with the rule selected.
    pub(in crate::tui) fn go_to_origin(&mut self, conversion: &Conversion, id: RuleId) {
        self.go_to(conversion, conversion.record(id).added_at());
        let moment = self.moment(conversion);
        (moment.selected, moment.chosen) = (Some(id), true);
    }

    fn go_to(&mut self, conversion: &Conversion, position: usize) {
        self.position = if position >= conversion.steps().len() { END } else { position };
    }

    fn moment(&mut self, conversion: &Conversion) -> &mut Moment {
        let position = self.position.min(conversion.steps().len());
        self.moment.take_if(|moment| moment.position != position);
        self.moment.get_or_insert_with(|| Moment::new(conversion, position))
    }

    /// Takes up the stage that comes next, or the practice that was left there.
    fn practise(&mut self, conversion: &Conversion) {
        let steps = conversion.steps();
        let stage = steps.get(self.position).map_or(0, |step| step.stage_index);
        self.practice.take_if(|practice| !practice.resumes(stage));
        self.practice.get_or_insert_with(|| Practice::new(stage)).start_typing();
        self.practising = true;
    }
}

impl View for StepsTab {
    fn mode(&self) -> Mode {
        self.practice.as_ref().filter(|_| self.practising).map_or(Mode::Steps, Practice::mode)
    }

    fn handle(&mut self, command: Command, study: &mut Study) -> Handled {
        if let Some(practice) = self.practice.as_mut().filter(|_| self.practising) {
            if command == Command::Practise {
                self.practising = false;
                return Ok(practice.summary().map(Request::Say));
            }
            return practice.handle(command, study).map(|()| None);
        }
        let converted = study.converted()?;
        let conversion = &converted.conversion;
        let page = self.after.page.max(1) as isize;
        let moment = self.moment(conversion);
        let position = moment.position;
        let stage_of = |index: usize| {
            conversion.steps().get(index).map(|step| conversion.steps_of(step.stage_index))
        };
        let target = match command {
            Command::Next => position + 1,
            Command::Previous => position.saturating_sub(1),
            // To the first step of the next stage, or of this one or the one before.
            Command::NextGroup => {
                position.checked_sub(1).and_then(stage_of).map_or(0, |steps| steps.end) + 1
            }
            Command::PreviousGroup => {
                position.checked_sub(2).and_then(stage_of).map_or(0, |steps| steps.start + 1)
            }
            Command::First => 0,
            Command::Last => END,
            Command::History => return Ok(moment.selected.map(Request::History)),
            _ => {
                match command {
                    Command::PageUp | Command::PageDown if moment.changes_overflow => {
                        moment.chosen = false;
                        moment.changes.handle(command);
                    }
                    Command::PageUp => moment.select(conversion, -page),
                    Command::PageDown => moment.select(conversion, page),
                    Command::Up => moment.select(conversion, -1),
                    Command::Down => moment.select(conversion, 1),
                    Command::View if self.diff == Diff::Unified => self.diff = Diff::SideBySide,
                    Command::View => self.diff = Diff::Unified,
                    Command::Practise => self.practise(conversion),
                    _ => {}
                }
                return Ok(None);
            }
        };
        self.go_to(conversion, target);
        Ok(None)
    }

    fn typed(&mut self, typing: Typing) {
        if let Some(practice) = &mut self.practice {
            practice.typed(typing);
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, study: &mut Study) -> Result<(), Missing> {
        match self.practice.as_mut().filter(|_| self.practising) {
            Some(practice) => practice.draw(canvas, area, study),
            None => view::draw(self, canvas, area, study),
        }
    }

    fn reset(&mut self, changed: Changed) {
        let position = match changed {
            Changed::Word => return,
            // Another method's third step has nothing to do with this one's.
            Changed::Method if self.position != END => 0,
            Changed::Method | Changed::Grammar => self.position,
        };
        let methods = if changed == Changed::Method {
            std::mem::take(&mut self.methods)
        } else {
            Methods::default()
        };
        *self = Self { position, diff: self.diff, methods, ..Self::default() };
    }

    fn exportable(&mut self, study: &mut Study) -> Result<Exportable, Missing> {
        Ok(Exportable::Steps(study.converted()?))
    }
}
