//! One row of a drawing, written from left to right and cut to the columns in view.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::{Item, Part, Segment};
use crate::text::Charset;

/// A symbol's name as it is drawn.
#[derive(Clone, Debug)]
pub(super) struct Label {
    text: String,
    pub(super) width: usize,
}

impl Label {
    pub(super) fn new(name: &str, charset: Charset) -> Self {
        let mut text = charset.clean(name).into_owned();
        // A combining mark needs something to sit on, or it joins the cell before the label.
        if text.graphemes(true).next().is_none_or(|first| first.width() == 0) {
            text.insert(0, '◌');
        }
        Self { width: text.graphemes(true).map(UnicodeWidthStr::width).sum(), text }
    }
}

pub(super) struct RowBuilder<'a> {
    /// The columns in view that are not yet written.
    rest: Range<usize>,
    labels: &'a [Label],
    charset: Charset,
    segments: Vec<Segment>,
}

impl<'a> RowBuilder<'a> {
    pub(super) fn new(columns: Range<usize>, labels: &'a [Label], charset: Charset) -> Self {
        Self { rest: columns, labels, charset, segments: Vec::new() }
    }

    pub(super) fn columns(&self) -> Range<usize> {
        self.rest.clone()
    }

    pub(super) fn label(&mut self, left: usize, item: &Item) {
        self.write(left, &self.labels[item.label].text, item.part);
    }

    /// Writes signs that are one column wide in either charset.
    pub(super) fn line(&mut self, left: usize, signs: &str) {
        self.write(left, &self.charset.clean(signs), Part::Line);
    }

    /// Fills columns with a horizontal line.
    pub(super) fn rule(&mut self, columns: Range<usize>) {
        let visible = columns.start.max(self.rest.start)..columns.end.min(self.rest.end);
        self.line(visible.start, &"─".repeat(visible.len()));
    }

    pub(super) fn into_segments(self) -> Vec<Segment> {
        self.segments
    }

    fn write(&mut self, mut left: usize, text: &str, part: Part) {
        for grapheme in text.graphemes(true) {
            let right = left + grapheme.width();
            if right > self.rest.end {
                break;
            }
            if left >= self.rest.start {
                self.push(&" ".repeat(left - self.rest.start), Part::Line);
                self.push(grapheme, part);
                self.rest.start = right;
            }
            left = right;
        }
    }

    fn push(&mut self, text: &str, part: Part) {
        match self.segments.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.part == part => last.text.push_str(text),
            _ => self.segments.push(Segment { text: text.to_owned(), part }),
        }
    }
}
