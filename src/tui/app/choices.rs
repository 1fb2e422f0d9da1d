//! The dialogs that steer what is studied: the method, the word, and a rule's history.

use itertools::Itertools;

use super::App;
use crate::convert::{Choice, Method, Rewrite, RuleId};
use crate::tui::dialogs::{Dialog, Item, Menu};
use crate::tui::keys::Command;
use crate::tui::study::Changed;
use crate::tui::tabs::{Link, Request, Topic, chart, steps};

impl App {
    pub(super) fn choose_method(&mut self) {
        let mut methods = Method::ALL.to_vec();
        if !methods.contains(self.launch_choice.method()) {
            methods.push(self.launch_choice.method().clone());
        }
        let current = self.study.method_name();
        let mut selected = methods.iter().position(|method| method.name() == current).unwrap_or(0);
        let item = |method: Method| {
            let stages = method.stages().iter().map(|stage| stage.name()).join(" ");
            Item::new([method.name(), &stages, method.source()], |app| {
                if app.tab == &steps::TAB {
                    app.study.set_rewrite(None);
                }
                app.set_choice(Choice::Named(method))
            })
        };
        let mut items = methods.into_iter().map(item).collect_vec();
        if self.tab == &chart::TAB && self.study.grammar().is_ok_and(|grammar| grammar.is_cnf()) {
            let default = Choice::Default(self.study.choice().method().clone());
            items.push(Item::new(["none", "chart your rules as they are", ""], |app| {
                app.set_choice(default)
            }));
        }
        if self.cnf_solution().is_some() && self.own_cnf().is_some() {
            if self.study.has_own_cnf() && self.tab != &steps::TAB {
                selected = items.len();
            }
            items.push(Item::new(
                ["yours", "chart the CNF that you worked out", ""],
                Self::chart_own_cnf,
            ));
        }
        if self.tab == &steps::TAB {
            items.push(Item::heading("Other forms, on this tab alone"));
            for rewrite in Rewrite::ALL {
                if self.study.rewrite().is_some_and(|shown| shown.target == rewrite.target) {
                    selected = items.len();
                }
                let cells = [rewrite.target.name, rewrite.target.heading, ""];
                items.push(Item::new(cells, move |app| app.set_rewrite(rewrite)));
            }
        }
        self.dialog = Some(Dialog::menu("Method", Menu::new(items).selecting(selected)));
    }

    pub(super) fn set_choice(&mut self, choice: Choice) {
        self.views.reset(Changed::Method);
        self.study.set_choice(choice);
        self.reassure();
    }

    pub(super) fn choose_for_tab(
        &mut self,
        title: &'static str,
        list: &'static str,
        rows: Vec<[&str; 2]>,
        selected: usize,
    ) {
        let item =
            |(index, cells)| Item::new(cells, move |app| app.run(Command::pick(list, index)));
        let menu = Menu::new(rows.into_iter().enumerate().map(item));
        self.dialog = Some(Dialog::menu(title, menu.selecting(selected)));
    }

    pub(super) fn set_rewrite(&mut self, rewrite: &'static Rewrite) {
        self.views.get(&steps::TAB).reset(Changed::Method);
        self.study.set_rewrite(Some(rewrite));
        self.reassure();
    }

    /// Says that the working is still there, after a change that might seem to have ended it.
    pub(super) fn reassure(&mut self) {
        if self.unsaved_solution().is_some() {
            self.say("Your working from practice is kept. Ctrl-S saves it, and t on Steps goes back to it.");
        }
    }

    pub(super) fn run_in_word_list(&mut self, command: Command) {
        if let Some(word) = self.words.handle(command) {
            self.set_word(word);
            if self.tab.topic != Topic::Word {
                self.show(&chart::TAB);
            }
        }
    }

    pub(super) fn show_history(&mut self, id: RuleId) {
        let Ok(converted) = self.study.stepped() else { return };
        let conversion = &converted.conversion;
        let item = |id: RuleId| {
            let when = match conversion.record(id).added_at() {
                0 => "given".to_owned(),
                step => format!(
                    "step {step} {}",
                    conversion.steps()[step - 1].stage.name().to_uppercase()
                ),
            };
            Item::new([&when, &conversion.show(id), &conversion.describe_origin(id)], move |app| {
                app.grant(Request::Follow(&steps::TAB, Link::Origin(id)));
            })
        };
        let menu = Menu::new(conversion.history(id).into_iter().map(item));
        let dialog = Dialog::menu(format!("History of {}", conversion.show(id)), menu);
        self.dialog =
            Some(dialog.saying("Newest first. Enter goes to the step that added a rule."));
    }
}
