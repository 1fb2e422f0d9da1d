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
pub(in crate::tui) use self::practice::Working;
use super::{Handled, Link, Request, Tab, Topic, View};
use crate::convert::{Conversion, RuleId};
use crate::files::Solution;
use crate::present::report;
use crate::teach::Plan;
use crate::text::Sentence;
use crate::tui::exports::Exportable;
use crate::tui::job::Missing;
use crate::tui::keys::{Command, Mode};
use crate::tui::study::{Changed, Study};
use crate::tui::widgets::rules::{RULE, RulesPane};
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
    /// Kept while it is off and through every change but that of the file, so no answer is lost.
    practice: Option<StagePractice>,
    practising: bool,
}

/// What is shown at one position.
struct CurrentStep {
    position: usize,
    explanation: Sentence,
    /// The rules that this step's new ones came from.
    sources: FxHashSet<RuleId>,
    /// The rule that the step is mainly about, which is kept in view until the user scrolls.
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

    fn choose(&mut self, id: RuleId) {
        self.selected = Some(id);
        self.chosen = true;
    }

    fn scroll_changes(&mut self, command: Command) {
        self.chosen = false;
        self.changes.handle(command);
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

    /// A practice that is yet to be done, from the stage that comes next.
    fn blank_solution(&self, conversion: &Conversion, study: &Study) -> Solution {
        let next_step = conversion.steps().get(self.stepper.position(conversion));
        let rewrite = study.rewrite();
        let method = if rewrite.is_some() { study.choice().method() } else { conversion.method() };
        Solution {
            question: conversion.input().clone(),
            plan: Plan { method: method.clone(), rewrite },
            first_stage: next_step.map_or(0, |step| step.stage_index),
            done: Vec::new(),
            open: None,
        }
    }

    /// Selects a rule that was clicked, or if that is not possible or not new, asks for its history.
    fn pick_rule(&mut self, conversion: &Conversion, place: usize) -> Option<Request> {
        let id = *conversion.listing().get(place)?;
        let current = self.current(conversion);
        let is_chosen = current.chosen && current.selected == Some(id);
        if is_chosen || !conversion.record(id).exists_at(current.position) {
            return Some(Request::History(id));
        }
        current.choose(id);
        None
    }

    fn show_origin(&mut self, conversion: &Conversion, id: RuleId) {
        self.stepper = Stepper::at(conversion.record(id).added_at(), conversion);
        self.current(conversion).choose(id);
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
                current.scroll_changes(command);
            }
            keys::CHANGES_UP => current.scroll_changes(Command::Up),
            keys::CHANGES_DOWN => current.scroll_changes(Command::Down),
            keys::BEFORE_UP | keys::BEFORE_DOWN => {
                current.subject = None;
                let is_up = command == keys::BEFORE_UP;
                self.before.handle(if is_up { Command::Up } else { Command::Down });
            }
            Command::Pick { list: RULE, row, .. } => return Ok(self.pick_rule(conversion, row)),
            Command::Pick { list: keys::STAGE, row, .. } => {
                self.stepper = Stepper::at(conversion.steps_of(row).start + 1, conversion);
            }
            Command::PageUp => current.select(conversion, -page),
            Command::PageDown => current.select(conversion, page),
            Command::Up => current.select(conversion, -1),
            Command::Down => current.select(conversion, 1),
            Command::View if self.diff == Diff::Unified => self.diff = Diff::SideBySide,
            Command::View => self.diff = Diff::Unified,
            Command::Practise => {
                return Ok(Some(Request::Practise(Box::new(
                    self.blank_solution(conversion, study),
                ))));
            }
            _ => {}
        }
        Ok(None)
    }

    fn follow(&mut self, link: Link, study: &mut Study) {
        match link {
            Link::Origin(id) => {
                if let Ok(converted) = study.stepped() {
                    self.show_origin(&converted.conversion, id);
                }
            }
            Link::Practice(solution) => {
                if let Some(solution) = solution {
                    self.practice =
                        Some(StagePractice::start(*solution, study.books(), &study.workers));
                }
                self.practice.iter_mut().for_each(|practice| practice.widget.resume());
                self.practising = true;
            }
            _ => {}
        }
    }

    fn working(&mut self) -> Option<Working> {
        self.practice.as_mut().map(StagePractice::working)
    }

    fn typed(&mut self, typing: Typing) {
        if let Some(practice) = &mut self.practice {
            practice.widget.typed(typing);
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, study: &mut Study) -> Result<(), Missing> {
        match self.practice.as_mut().filter(|_| self.practising) {
            Some(practice) => practice.draw(canvas, area),
            None => view::draw(self, canvas, area, study),
        }
    }

    fn reset(&mut self, changed: Changed) {
        let stepper = match changed {
            Changed::Word | Changed::Against | Changed::Charted => return,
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
        let practice = self.practice.take().filter(|_| changed != Changed::File);
        let practising = self.practising && changed == Changed::Grammar;
        *self = Self { stepper, diff: self.diff, methods, practice, practising, ..Self::default() };
    }

    fn exportables(&mut self, study: &mut Study) -> Result<Vec<Exportable>, Missing> {
        // The steps are not on the screen in practice, and would give its answers away.
        if self.practising {
            return Ok(Vec::new());
        }
        let converted = study.stepped()?;
        let position = self.stepper.position(&converted.conversion);
        let step = position.checked_sub(1).map(|index| {
            let subject = (converted.clone(), index);
            Exportable::new(format!("step {position}"), subject, |(converted, index)| {
                report::step(&converted.conversion, *index)
            })
        });
        let whole = [
            Exportable::new("all steps", converted.clone(), |it| report::steps(&it.conversion)),
            Exportable::new("stages", converted.clone(), |it| report::stages(&it.conversion)),
            Exportable::new("result", converted, |it| report::normal_form(&it.conversion)),
        ];
        Ok(step.into_iter().chain(whole).collect())
    }
}
