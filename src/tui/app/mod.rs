//! The explorer's state, and what each command does to it.

mod choices;
mod exporting;
mod frame;
mod help;
mod input;
mod opening;
mod reading;
mod recovery;
mod saving;

use std::time::Instant;

use super::Launch;
use super::dialogs::{Dialog, Effect};
use super::document::Document;
use super::job::{Job, Missing, Workers};
use super::keys::{Command, Mode};
use super::study::{Changed, Study};
use super::tabs::{Request, Tab, Tabs};
use super::theme::{Role, Theme};
use crate::convert::Choice;
use crate::files::Drafts;
use crate::work::{Halt, Progress};

/// Why the event loop should let go of the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Quit,
    Suspend,
    #[cfg(unix)]
    Signal(i32),
}

pub(super) struct App {
    theme: Theme,
    document: Document,
    study: Study,
    /// The method of the command line, which a sample's own gives way to.
    launch_choice: Choice,
    tabs: Tabs,
    tab: Tab,
    editing: bool,
    dialog: Option<Dialog>,
    /// Shown until the next key.
    message: Option<(Role, String)>,
    /// Commands that came before the result that they need.
    backlog: Vec<(Tab, Command)>,
    /// Opening or exporting a file: what it is called, and what to do when it ends.
    errand: (&'static str, Job<Effect>),
    drafts: Drafts,
    draft_due: Option<Instant>,
    warned_of_drafts: bool,
    pub(super) exit: Option<Exit>,
}

impl App {
    pub(super) fn new(launch: Launch, workers: Workers, drafts: Drafts) -> Result<Self, String> {
        let Launch { place, word, options, choice, layout, charset, palette } = launch;
        let document = Document::open(place, options.clone())?;
        let mut app = Self {
            theme: Theme { palette, charset },
            document: Document::open(None, options)?,
            study: Study::new(workers, choice.clone(), None),
            launch_choice: choice,
            tabs: Tabs::new(layout),
            tab: Tab::Steps,
            editing: false,
            dialog: None,
            message: None,
            backlog: Vec::new(),
            errand: ("", Job::Idle),
            drafts,
            draft_due: None,
            warned_of_drafts: false,
            exit: None,
        };
        if document.place.is_some() {
            app.adopt(document);
        } else if !app.offer_drafts(Self::browse_here) {
            app.browse_here();
        }
        if word.is_some() {
            app.study.set_word(word);
        }
        Ok(app)
    }

    fn mode(&mut self) -> Mode {
        match &self.dialog {
            Some(dialog) => dialog.mode(),
            None if self.editing => Mode::Editor,
            None => self.tabs.get(self.tab).mode(),
        }
    }

    /// Whether a dialog with one of these titles is open.
    pub(super) fn is_asking(&self, titles: &[&str]) -> bool {
        self.dialog.as_ref().is_some_and(|dialog| titles.contains(&dialog.title()))
    }

    fn run(&mut self, command: Command) {
        match (command, self.mode()) {
            (Command::Suspend, _) => self.exit = Some(Exit::Suspend),
            (Command::Quit, _) => self.quit(),
            (_, Mode::Menu | Mode::Prompt | Mode::Page) => self.run_in_dialog(command),
            (Command::Save, _) => self.save(saving::After::Stay),
            (Command::Close, Mode::Editor) => self.editing = false,
            (_, Mode::Editor) => self.edit(|editor| editor.handle(command)),
            (Command::Tab(index), _) => self.tab = Tab::ALL[index],
            (Command::NextTab, _) => self.tab = Tab::ALL[(self.tab as usize + 1) % Tab::ALL.len()],
            (Command::PreviousTab, _) => {
                self.tab = Tab::ALL[(self.tab as usize + Tab::ALL.len() - 1) % Tab::ALL.len()]
            }
            (Command::Edit, mode) if mode != Mode::Practice => self.editing = true,
            (Command::Help, mode) => self.dialog = Some(help::page(self.tab, mode)),
            (Command::Method, _) => self.choose_method(),
            (Command::Word, _) => self.ask_for_word(),
            (Command::Reading, _) => self.choose_reading(),
            (Command::NextPart, _) => self.move_part(1),
            (Command::PreviousPart, _) => self.move_part(-1),
            (Command::Open, _) => self.browse_here(),
            (Command::Close, _) if !self.errand.1.is_idle() => self.errand.1 = Job::Idle,
            _ => {
                self.backlog.push((self.tab, command));
                self.catch_up();
            }
        }
    }

    fn run_in_dialog(&mut self, command: Command) {
        match (command, self.dialog.as_mut()) {
            (Command::Close, _) => self.dialog = None,
            (Command::Confirm, _) => {
                if let Some(effect) = self.dialog.take().and_then(Dialog::confirm) {
                    effect(self);
                }
            }
            (_, dialog) => dialog.into_iter().for_each(|dialog| dialog.handle(command)),
        }
    }

    /// Takes in the work that has ended, and runs the commands that were waiting for it.
    pub(super) fn catch_up(&mut self) {
        match self.errand.1.take() {
            Some(Ok(effect)) => effect(self),
            Some(Err(halt)) => self.complain(self.errand.0, &halt),
            None => {}
        }
        if self.document.catch_up(&self.study.workers) {
            self.reset(Changed::Grammar);
            self.study.set_reading(self.document.reading.clone(), self.document.part());
        }
        if !self.document.is_settled() {
            return;
        }
        // Each tab's commands keep their order, and one tab's wait does not hold up another's.
        let mut waiting = Vec::new();
        for (tab, command) in std::mem::take(&mut self.backlog) {
            if waiting.iter().any(|&(other, _)| other == tab) || !self.run_on_tab(tab, command) {
                waiting.push((tab, command));
            }
        }
        self.backlog = waiting;
    }

    /// Says whether the command is dealt with, or has to wait.
    fn run_on_tab(&mut self, tab: Tab, command: Command) -> bool {
        let view = self.tabs.get(tab);
        let outcome = match command {
            Command::Export => {
                view.exportable(&mut self.study).map(|what| self.choose_format(what))
            }
            _ => view
                .handle(command, &mut self.study)
                .map(|request| request.into_iter().for_each(|r| self.grant(r))),
        };
        match outcome {
            Err(Missing::Working { .. }) => return false,
            Err(Missing::Failed(halt)) if command == Command::Export => {
                self.complain("export", &halt)
            }
            // The tab itself says what it lacks.
            Ok(()) | Err(_) => {}
        }
        true
    }

    fn grant(&mut self, request: Request) {
        match request {
            Request::Say(text) => self.say(text),
            Request::Page(title, entries) => self.dialog = Some(Dialog::page(title, entries)),
            Request::History(id) => self.show_history(id),
            Request::CnfTree(tree) => {
                self.tabs.trees.show_split(tree);
                self.tab = Tab::Trees;
            }
            Request::Parse(word, tab) => {
                self.set_word(word);
                self.tab = tab;
            }
        }
    }

    fn set_word(&mut self, text: String) {
        self.reset(Changed::Word);
        self.study.set_word(Some(text));
    }

    /// Comes before the change to the study, which can then free what the tabs let go of.
    fn reset(&mut self, changed: Changed) {
        for tab in Tab::ALL {
            self.tabs.get(tab).reset(changed);
        }
    }

    fn say(&mut self, text: impl Into<String>) {
        self.message = Some((Role::Key, text.into()));
    }

    fn complain(&mut self, task: &str, cause: &dyn std::fmt::Display) {
        self.message = Some((Role::Bad, format!("Can't {task}: {cause}.")));
    }

    /// Does work off the UI thread, and then what the work returns. It replaces any other errand.
    fn send_on_errand(
        &mut self,
        task: &'static str,
        work: impl FnOnce(&Progress) -> Result<Effect, Halt> + Send + 'static,
    ) {
        self.errand = (task, Job::Idle);
        self.errand.1.need(&self.study.workers, work).ok();
        self.catch_up();
    }
}
