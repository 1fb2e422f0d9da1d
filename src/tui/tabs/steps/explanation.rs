//! The lower pane of the Steps tab: why the step is taken, and what it changes.

use std::ops::Range;

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{CurrentStep, keys};
use crate::convert::{Change, ChangeKind};
use crate::text::Phrase;
use crate::tui::keys::Command;
use crate::tui::study::Converted;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::Canvas;

/// Sentences, then a list that is laid out only where it shows.
pub(super) struct Explanation<'a> {
    theme: Theme,
    converted: &'a Converted,
    position: usize,
    sentences: Vec<Line<'static>>,
    items: usize,
}

impl<'a> Explanation<'a> {
    pub(super) fn new(
        theme: Theme,
        converted: &'a Converted,
        current: &CurrentStep,
        width: u16,
    ) -> Self {
        let conversion = &converted.conversion;
        let position = current.position;
        let warn = |text: &dyn Phrase| {
            theme.hang(theme.line(Role::Warning, "! "), Role::Text, text, width)
        };
        let mut sentences = Vec::new();
        let items = if position == 0 {
            sentences.extend(conversion.fallback().into_iter().flat_map(|why| warn(&why)));
            sentences.extend(theme.wrap(Role::Text, introduction(converted), width));
            converted.first_flaws.len()
        } else {
            if position == conversion.steps().len() {
                sentences.extend(converted.remarks.iter().flat_map(|remark| warn(remark)));
            }
            sentences.extend(theme.wrap(Role::Text, &current.explanation, width));
            conversion.change_count(&conversion.steps()[position - 1])
        };
        Self { theme, converted, position, sentences, items }
    }

    pub(super) fn len(&self) -> usize {
        self.sentences.len() + self.items
    }

    /// A line of the step, or before the first step a rule that breaks the target.
    fn item(&self, index: usize) -> Option<Change> {
        let conversion = &self.converted.conversion;
        let Some(step) = self.position.checked_sub(1) else {
            let (id, complaint) = *self.converted.first_flaws.get(index)?;
            return Some(Change {
                kind: ChangeKind::Found,
                subject: conversion.show(id),
                reason: complaint.into(),
                rule: Some(id),
            });
        };
        conversion.change(&conversion.steps()[step], index)
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, pane: Rect, current: &mut CurrentStep) {
        let conversion = &self.converted.conversion;
        let step = self.position.checked_sub(1).map(|index| &conversion.steps()[index]);
        let title = step.map_or(conversion.target().title.to_owned(), |step| {
            format!("{}: {}", step.stage.name().to_uppercase(), step.stage.goal())
        });
        let inside = canvas.pane(pane, &title);
        canvas.on_wheel(pane, [keys::CHANGES_UP, keys::CHANGES_DOWN]);
        let selected = step.zip(current.selected).and_then(|(step, id)| {
            let first = conversion.added(step).next()?;
            let later = id.index().checked_sub(first.index())?;
            Some(self.len() - conversion.added(step).len() + later)
        });
        let height = usize::from(inside.height);
        // Where the reasons don't fit beside the rules, each goes on a row of its own.
        let wide = |change: Change| {
            self.theme.width(&change.subject) + self.theme.width(&change.reason) + 5
        };
        let stacked = (0..self.items.min(height))
            .filter_map(|index| self.item(index))
            .any(|change| wide(change) > inside.width.into());
        let per_item = 1 + usize::from(stacked);
        let row_of = |line: usize| {
            self.sentences.len() + (line - self.sentences.len()) * per_item + per_item - 1
        };
        let length = self.sentences.len() + self.items * per_item;
        let window =
            current.changes.window(length, height, selected.filter(|_| current.chosen).map(row_of));
        current.changes_overflow = length > height;
        canvas.more(pane, window.start > 0, window.end < length);
        let paging = current.changes_overflow.then_some(Command::PageUp);
        let hints = paging.into_iter().chain([
            Command::Practise,
            Command::First,
            Command::View,
            Command::Export,
            Command::Report,
        ]);
        canvas.footer_hints(pane, &hints.collect_vec());
        canvas.lines(inside, self.rows(window, per_item, usize::from(inside.width), current));
    }

    fn rows(
        &self,
        window: Range<usize>,
        per_item: usize,
        width: usize,
        current: &CurrentStep,
    ) -> Vec<Line<'static>> {
        let theme = self.theme;
        let above = self.sentences.len();
        let listed = window.start.saturating_sub(above)..window.end.saturating_sub(above);
        let items = (listed.start / per_item..listed.end.div_ceil(per_item))
            .filter_map(|index| self.item(index))
            .collect_vec();
        let explained = items.iter().filter(|change| !change.reason.is_empty());
        let (subjects, reasons): (Vec<_>, Vec<_>) =
            explained.map(|c| (theme.width(&c.subject), theme.width(&c.reason))).unzip();
        let room = width.saturating_sub(reasons.into_iter().max().unwrap_or(0) + 5);
        let column = subjects.into_iter().max().unwrap_or(0).min(room);
        let lines = |change: &Change| {
            let (sign, role) = match change.kind {
                ChangeKind::Found if self.position == 0 => ("•", Role::Warning),
                ChangeKind::Found => ("•", Role::Source),
                ChangeKind::Removed => ("-", Role::Bad),
                ChangeKind::Added => ("+", Role::Added),
            };
            let mut subject = theme.span(role, &change.subject);
            if current.chosen && change.kind == ChangeKind::Added && change.rule == current.selected
            {
                subject = subject.patch_style(theme.style(Role::Selected));
            }
            let padding = " ".repeat(column.saturating_sub(subject.width()) + 3);
            let mut line = Line::from(vec![theme.span(role, format!("{sign} ")), subject]);
            let reason = theme.sentence(Role::Text, &change.reason);
            if per_item > 1 {
                return vec![line, ["    ".into()].into_iter().chain(reason).collect()];
            }
            if !change.reason.is_empty() {
                line.push_span(padding);
                line.extend(reason);
            }
            vec![line]
        };
        let sentences = self.sentences.iter().skip(window.start).cloned();
        sentences.chain(items.iter().flat_map(lines).skip(listed.start % per_item)).collect()
    }
}

fn introduction(converted: &Converted) -> String {
    let conversion = &converted.conversion;
    let definition = conversion.target().definition(conversion.method());
    let here = match converted.first_flaws.len() {
        0 => "Your grammar is like that already. Press n to see what the method does anyway.",
        1 => "Press n for the first step towards mending this rule:",
        _ => "Press n for the first step towards mending these rules:",
    };
    format!("{definition} {here}")
}
