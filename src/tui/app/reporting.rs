//! The report: the grammar, its CNF, charts, trees and ambiguity, in one document.

use std::sync::Arc;

use super::{App, exporting};
use crate::convert::Choice;
use crate::export::{Format, Settings};
use crate::files::{self, Solution};
use crate::parse::read_form;
use crate::present::{Homework, Question, Worked, report};
use crate::teach::Books;
use crate::text::count;
use crate::tui::exports::Exportable;
use crate::tui::tabs::chart;
use crate::work::{Halt, Progress};

/// The first needs nothing installed.
const FORMATS: [Format; 5] =
    [Format::Html, Format::Pdf, Format::Markdown, Format::Latex, Format::Text];

impl App {
    pub(super) fn offer_report(&mut self) {
        let Ok(grammar) = self.study.grammar() else { return };
        let solution = self.cnf_solution().filter(|it| !it.done.is_empty()).cloned();
        let choice = match &solution {
            Some(solution) => Choice::Named(solution.plan.method.clone()),
            None => self.study.choice().clone(),
        };
        let question = Question {
            name: self.document.name(),
            grammar,
            working: Vec::new(),
            choice,
            words: self.study.word_text().map(str::to_owned).into_iter().collect(),
            layout: self.views.get(&chart::TAB).layout().unwrap_or_default(),
        };
        let contents = self.contents(&question, solution.as_ref());

        let mut reports = vec![exportable("report".to_owned(), question.clone(), solution.clone())];
        if let words @ [_, _, ..] = self.words.words() {
            let name = format!("report on all {} words", words.len());
            reports.push(exportable(
                name,
                Question { words: words.to_vec(), ..question },
                solution,
            ));
        }
        self.dialog = exporting::dialog("Report", &reports).map(|dialog| dialog.saying(contents));
    }

    /// What the report will hold, and how to have what it will lack.
    fn contents(&self, question: &Question, solution: Option<&Solution>) -> String {
        let cnf = match solution {
            Some(own) => format!("your own working ({})", count(own.done.len(), "stage")),
            None => "its CNF by stage".to_owned(),
        };
        let mut text = match question.words.first() {
            Some(_) => format!(
                "One document: the grammar, {cnf}, the word's chart and tree, and whether the \
                 grammar is ambiguous."
            ),
            None => format!(
                "One document: the grammar, {cnf}, and whether it is ambiguous. For a chart and \
                 a tree, first press Esc and w."
            ),
        };
        if self.cnf_solution().is_some_and(|solution| solution.open.is_some()) {
            text += " Your last answer is left out until you have checked it.";
        }
        text
    }
}

/// All the work waits until a format and a file are chosen.
fn exportable(name: String, question: Question, solution: Option<Solution>) -> Exportable {
    let render = move |format, settings: &Settings, progress: &Progress| {
        let mut question = question.clone();
        // A report is on words, and would call a sentential form rejected.
        question.words.retain(|word| !matches!(read_form(word, &question.grammar), Ok(Some(_))));
        if let Some(solution) = &solution {
            question.working = working(solution, progress)?;
        }
        let homework = Homework::new(question, progress)?;
        files::render(&report::homework(&homework), format, settings, progress)
    };
    Exportable { name, formats: FORMATS.into(), render: Arc::new(render) }
}

/// The student's stages, after the grammar that they were handed if that was not the question.
fn working(solution: &Solution, progress: &Progress) -> Result<Vec<Worked>, Halt> {
    let Solution { question, plan, first_stage, done, .. } = solution;
    let mut working = Vec::new();
    if *first_stage > 0 {
        let grammar = plan.task(question, *first_stage, Books::Own, progress)?.given().clone();
        let heading = format!("Given by gramstep: the grammar after stage {first_stage}");
        working.push(Worked { heading, grammar });
    }
    for (number, section) in (first_stage + 1..).zip(done) {
        let heading = format!("Stage {number}: {}", section.goal);
        working.extend(solution.grammar_of(section).map(|grammar| Worked { heading, grammar }));
    }
    Ok(working)
}
