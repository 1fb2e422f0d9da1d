//! Keeping a draft of unsaved text, and offering it back at the next start.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::App;
use super::working::extent;
use crate::files::{self, Draft, Place, Solution, Unsaved};
use crate::text::count;
use crate::tui::dialogs::{Dialog, Item, Menu};
use crate::tui::widgets::TextBox;

/// How long after an edit its draft is written, so that a burst of keys costs one write.
const DELAY: Duration = Duration::from_millis(50);

impl App {
    /// Works on the text. `change` says whether it changed anything.
    pub(super) fn edit(&mut self, change: impl FnOnce(&mut TextBox) -> bool) {
        if change(&mut self.document.editor) {
            self.document.touch();
            self.plan_draft();
        }
    }

    /// Has the draft brought up to date soon.
    pub(super) fn plan_draft(&mut self) {
        self.draft_due.get_or_insert_with(|| Instant::now() + DELAY);
    }

    pub(in crate::tui) fn draft_due(&self) -> Option<Instant> {
        self.draft_due
    }

    /// Brings the draft up to date with the text and the working. Says whether it is.
    pub(in crate::tui) fn keep_draft(&mut self) -> bool {
        self.follow_working();
        if self.draft_due.take().is_none() {
            return true;
        }
        let working = self.unsaved_solution().map(Solution::as_typed);
        // What came from standard input can't be opened again.
        let is_fleeting = self.document.place == Some(Place::StandardInput) && working.is_some();
        let text =
            (self.document.is_unsaved() || is_fleeting).then(|| self.document.text().to_owned());
        if text.is_none() && working.is_none() {
            self.drafts.clear();
            return true;
        }
        let place = self.document.place.clone();
        let base = self.document.base.clone();
        let written = self.drafts.write(place.as_ref(), Unsaved { text, working }, &base);
        if let Err(error) = &written
            && !std::mem::replace(&mut self.warned_of_drafts, true)
        {
            self.complain("keep a recovery draft, so save often", &files::cause(error));
        }
        written.is_ok()
    }

    pub(super) fn forget_draft(&mut self) {
        self.draft_due = None;
        self.drafts.clear();
    }

    /// Says whether there are any. `otherwise` follows if none is taken.
    pub(super) fn offer_drafts(&mut self, otherwise: fn(&mut Self)) -> bool {
        let drafts = self.drafts.find(self.document.place.as_ref());
        let text = self.document.text();
        let (redundant, drafts): (Vec<_>, Vec<_>) = drafts.into_iter().partition(|draft| {
            let Unsaved { text: own, working } = &draft.unsaved;
            working.is_none() && own.as_ref().is_none_or(|own| own == text)
        });
        redundant.iter().for_each(Draft::discard);
        if drafts.is_empty() {
            return false;
        }
        let known: HashSet<_> = text.lines().collect();
        let restore = |draft: &Draft| {
            let preview = preview(&draft.unsaved, &known);
            let label = format!(
                "Restore ({}{})",
                age(draft),
                if draft.in_use() { ", still open" } else { "" }
            );
            let draft = draft.clone();
            Item::new([&label, &preview], move |app| app.restore(&draft))
        };
        let mut items = drafts.iter().map(restore).collect_vec();
        let is_outdated =
            |draft: &Draft| draft.base.as_ref().is_some_and(|base| *base != self.document.base);
        let has_changed = self.document.path().is_some()
            && drafts.iter().filter(|it| it.unsaved.text.is_some()).any(is_outdated);
        items.push(Item::new(["Decide later"], otherwise));
        items.push(Item::new(["Discard"], move |app| {
            drafts.iter().for_each(Draft::discard);
            otherwise(app);
        }));
        let question = format!(
            "An earlier run left a draft of {} that was never saved.{}",
            self.document.name(),
            if has_changed { " The file has changed since." } else { "" }
        );
        self.dialog =
            Some(Dialog::menu("Recover unsaved work?", Menu::new(items)).saying(question));
        true
    }

    fn restore(&mut self, draft: &Draft) {
        self.message = None;
        if let Some(text) = &draft.unsaved.text {
            self.edit(|editor| editor.replace(text));
            self.editing = true;
            // Saving must then ask before it replaces what was written to the file after the draft.
            if let Some(base) = &draft.base {
                self.document.base = base.clone();
            }
        }
        if let Some(working) = &draft.unsaved.working {
            let Some(solution) = Solution::parse(working) else {
                return self
                    .complain("take up the working", &"it does not read, so its draft is kept");
            };
            self.start_practice(solution);
        }
        if self.keep_draft() {
            draft.discard();
        }
    }
}

/// A draft is known by its first few lines that the file lacks, and by how far its working goes.
fn preview(unsaved: &Unsaved, known: &HashSet<&str>) -> String {
    let text = unsaved.text.as_ref().map(|text| {
        let new = text.lines().filter(|line| !known.contains(line) && !line.trim().is_empty());
        match new.take(3).join("; ") {
            new if new.is_empty() => "has lines removed".to_owned(),
            new => new.chars().take(200).collect(),
        }
    });
    let solution = unsaved.working.as_deref().and_then(Solution::parse);
    let working = solution.map(|solution| format!("practice: {}", extent(&solution)));
    text.into_iter().chain(working).join("; ")
}

fn age(draft: &Draft) -> String {
    match draft.written.elapsed().unwrap_or_default().as_secs() as usize / 60 {
        0 => "just now".to_owned(),
        minutes @ ..120 => count(minutes, "minute") + " ago",
        minutes @ ..2880 => count(minutes / 60, "hour") + " ago",
        minutes => count(minutes / 1440, "day") + " ago",
    }
}
