//! The student's working from practice: keeping track of it, and charting its CNF.

use super::App;
use super::saving::After;
use crate::files::Solution;
use crate::text::count;
use crate::tui::dialogs::{Dialog, Item, Menu};
use crate::tui::study::{Changed, OwnCnf};
use crate::tui::tabs::{Link, steps};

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
