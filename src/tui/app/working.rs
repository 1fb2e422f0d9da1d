//! The student's working from practice: keeping track of it, saving it and taking it up again.

use std::path::{Path, PathBuf};

use super::App;
use super::saving::After;
use crate::export::{Format, Promise};
use crate::files::{self, Place, Solution};
use crate::read::{Options, Source};
use crate::text::count;
use crate::tui::dialogs::{Dialog, Item, Menu};
use crate::tui::study::{Changed, OwnCnf};
use crate::tui::tabs::{Link, steps};

/// The working as it was last saved.
pub(super) struct Saved {
    pub(super) path: PathBuf,
    solution: Solution,
    /// Saving over anything else needs a question.
    text: String,
}

impl Saved {
    fn new(path: PathBuf, solution: Solution) -> Self {
        Self { path, text: solution.for_checking(), solution }
    }

    fn read(path: &Path) -> Option<Self> {
        Some(Self::new(path.to_owned(), Solution::parse(&text_of(path)?)?))
    }
}

impl App {
    /// The working, unless nothing has been typed.
    pub(super) fn solution(&self) -> Option<&Solution> {
        self.working.as_ref().map(|working| &working.solution).filter(|it| !it.is_blank())
    }

    pub(super) fn unsaved_solution(&self) -> Option<&Solution> {
        let saved = self.saved_working.as_ref().map(|saved| &saved.solution);
        self.solution().filter(|it| !saved.is_some_and(|saved| saved.has_answers_of(it)))
    }

    /// The working, if it converts the open grammar to CNF.
    pub(super) fn cnf_solution(&self) -> Option<&Solution> {
        let grammar = self.study.grammar().ok()?;
        self.solution()
            .filter(|it| it.plan.rewrite.is_none() && it.question.has_same_rules(&grammar))
    }

    /// Takes in what has been done in practice since the last time.
    pub(super) fn follow_working(&mut self) {
        let Some(now) = self.views.get(&steps::TAB).working() else { return };
        let before = self.working.as_ref();
        let has_changed = !before.is_some_and(|it| it.solution.has_answers_of(&now.solution));
        let has_finished = now.is_finished && !before.is_some_and(|it| it.is_finished);
        self.working = Some(now);
        if has_changed {
            self.plan_draft();
        }
        if has_finished {
            self.chart_own_cnf();
        }
    }

    pub(super) fn own_cnf(&self) -> Option<OwnCnf> {
        let solution = &self.working.as_ref().filter(|it| it.is_finished)?.solution;
        let answer = solution.grammar_of(solution.done.last()?)?;
        // An order of the user's own may end short of CNF.
        let target = solution.plan.method.target();
        let is_cnf = answer.is_cnf() || target.flaws(&answer, &solution.plan.method).is_empty();
        (solution.plan.rewrite.is_none() && is_cnf)
            .then(|| OwnCnf { question: solution.question.clone(), answer })
    }

    pub(super) fn chart_own_cnf(&mut self) {
        let own_cnf = self.own_cnf();
        if own_cnf.is_some() || self.study.has_own_cnf() {
            self.views.reset(Changed::Charted);
            self.study.set_own_cnf(own_cnf);
        }
    }

    pub(super) fn forget_working(&mut self) {
        self.working = None;
        self.saved_working = None;
        self.chart_own_cnf();
    }

    /// Begins the practice that the Steps tab asks for, unless there is working to go on with.
    pub(super) fn practise(&mut self, blank: Solution) {
        self.follow_working();
        let Some(solution) = self.solution() else { return self.offer_saved(blank) };
        let difference = if !solution.question.has_same_rules(&blank.question) {
            " on the grammar as it was before".to_owned()
        } else if solution.plan.heading() != blank.plan.heading() {
            format!(" on \"{}\"", solution.plan.heading())
        } else if solution.plan != blank.plan {
            format!(" by the {} method", solution.plan.method.name())
        } else {
            String::new()
        };
        let stages = [solution.first_stage, solution.first_stage + solution.done.len()];
        let is_finished = self.working.as_ref().is_some_and(|it| it.is_finished);
        if difference.is_empty() && stages.contains(&blank.first_stage) && !is_finished {
            return self.show_practice(None);
        }

        let question = format!("Your working{difference} has {}.", extent(solution));
        let mut items = vec![Item::keyed('b', "Go back to it", |app| app.show_practice(None))];
        let afresh = After::Practise(Box::new(blank));
        if self.unsaved_solution().is_some() {
            let then = afresh.clone();
            items
                .push(Item::keyed('s', "Save it, then start afresh", |app| app.save_working(then)));
            items.push(Item::keyed('d', "Discard it and start afresh", |app| app.go_on(afresh)));
        } else {
            items.push(Item::keyed('a', "Start afresh; it is saved", |app| app.go_on(afresh)));
        }
        self.dialog = Some(Dialog::menu("Practice", Menu::new(items)).saying(question));
    }

    /// Offers the working that an earlier run saved under the usual name.
    fn offer_saved(&mut self, blank: Solution) {
        let saved = Saved::read(&self.solution_path())
            .filter(|saved| saved.solution.question.has_same_rules(&blank.question));
        let Some(saved) = saved else { return self.start_practice(blank) };
        let question = format!(
            "{} holds your working on this grammar: {}.",
            saved.path.display(),
            extent(&saved.solution)
        );
        let items = [
            Item::keyed('b', "Go back to it", |app| app.resume(saved)),
            Item::keyed('a', "Start afresh", |app| app.start_practice(blank)),
        ];
        self.dialog = Some(Dialog::menu("Practice", Menu::new(items)).saying(question));
    }

    /// Takes up the working in the open file, and says whether it holds any.
    pub(super) fn resume_from_document(&mut self) -> bool {
        let solution = Solution::parse(self.document.text()).filter(|_| self.document.part() == 1);
        let (Some(solution), Some(path)) = (solution, self.document.path()) else { return false };
        let saved = Saved::new(path.to_owned(), solution);
        // The first grammar is the question, so the reader has no cause to point out the others.
        self.read_with(Options { part: Some(1), ..self.document.options.clone() });
        self.resume(saved);
        true
    }

    fn resume(&mut self, saved: Saved) {
        self.start_practice(saved.solution.clone());
        self.saved_working = Some(saved);
    }

    /// Replaces any working that there is.
    pub(super) fn start_practice(&mut self, solution: Solution) {
        self.forget_working();
        self.show_practice(Some(solution));
        self.follow_working();
    }

    fn show_practice(&mut self, solution: Option<Solution>) {
        self.views.get(&steps::TAB).follow(Link::Practice(solution.map(Box::new)), &mut self.study);
        self.show(&steps::TAB);
        self.editing = false;
    }

    fn solution_path(&self) -> PathBuf {
        let mut path = self.stem().into_os_string();
        path.push("-solution.cfg");
        path.into()
    }

    pub(super) fn save_working(&mut self, after: After) {
        match &self.saved_working {
            Some(saved) => self.save_working_to(saved.path.clone(), after),
            None => self.ask_for_solution_name(None, after),
        }
    }

    fn ask_for_solution_name(&mut self, reason: Option<String>, after: After) {
        let name = self.solution_path().display().to_string();
        let dialog = Dialog::prompt("Save your working as", &name, |app, name| {
            app.save_working_to(files::typed_path(&name), after)
        });
        let purpose =
            "It is a worked solution: a grammar for each stage, to hand in or to open again.";
        self.dialog = Some(dialog.saying(reason.unwrap_or_else(|| purpose.to_owned())));
    }

    fn save_working_to(&mut self, path: PathBuf, after: After) {
        let name = path.display();
        let saved = self.saved_working.as_ref().filter(|saved| saved.path == path);
        let objection = if saved.is_none() && self.is_own_file(&path) {
            Some(format!("{name} is the grammar itself, so choose another name."))
        } else if !matches!(Promise::of(&path), Promise::Nothing | Promise::Format(Format::Text)) {
            Some(format!(
                "{name} can't hold plain text. End the name in .cfg, or press Esc and R for a report."
            ))
        } else {
            None
        };
        if objection.is_some() {
            return self.ask_for_solution_name(objection, after);
        }
        let question = match saved {
            _ if !path.exists() => return self.write_working(path, after),
            Some(saved) if text_of(&path).as_ref() == Some(&saved.text) => {
                return self.write_working(path, after);
            }
            Some(_) => format!("{name} has been edited since it was saved."),
            None => format!("{name} exists already."),
        };
        let then = after.clone();
        self.ask_to_replace(
            question,
            |app| app.ask_for_solution_name(None, then),
            |app| app.write_working(path, after),
        );
    }

    fn write_working(&mut self, path: PathBuf, after: After) {
        let Some(solution) = self.solution().cloned() else { return self.go_on(after) };
        let saved = Saved::new(path, solution);
        let name = saved.path.display();
        if let Err(error) = files::write_atomically(&saved.path, saved.text.as_bytes()) {
            let reason =
                format!("Can't save {name}: {}. Your working is still here.", files::cause(&error));
            return self.ask_for_solution_name(Some(reason), after);
        }
        if self.is_own_file(&saved.path) && !self.document.is_unsaved() {
            self.document.reload(saved.text.as_bytes());
            self.watch_document();
        }
        self.say(format!("Saved your working in {name}: {}.", extent(&saved.solution)));
        self.saved_working = Some(saved);
        self.plan_draft();
        self.keep_draft();
        self.go_on(after);
    }
}

/// `2 stages, and an answer that is not checked yet`.
pub(super) fn extent(solution: &Solution) -> String {
    const OPEN: &str = "an answer that is not checked yet";
    match (solution.done.len(), &solution.open) {
        (0, _) => OPEN.to_owned(),
        (done, None) => count(done, "stage"),
        (done, Some(_)) => format!("{}, and {OPEN}", count(done, "stage")),
    }
}

fn text_of(path: &Path) -> Option<String> {
    let bytes = path.is_file().then(|| Place::Path(path.to_owned()).bytes().ok())??;
    Some(Source::decode(&bytes).ok()?.text().to_owned())
}
