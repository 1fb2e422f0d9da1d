//! The Language tab: the shortest words, and the shortest word with two trees.

use std::sync::Arc;

use itertools::Itertools;
use ratatui::layout::Rect;

use super::{Handled, Request, Tab, View};
use crate::grammar::{Grammar, Letter};
use crate::language::{self, Ambiguity, Listing};
use crate::present::drawing::{Drawing, Style};
use crate::tui::exports::Exportable;
use crate::tui::job::{Job, Missing};
use crate::tui::keys::{Command, Mode};
use crate::tui::study::{Changed, Study};
use crate::tui::theme::Role;
use crate::tui::widgets::tree::TreePane;
use crate::tui::widgets::{Canvas, Scroll, columns, rows};

/// How many words are listed.
const WORDS: usize = 500;

#[derive(Default)]
pub(in crate::tui) struct LanguageTab {
    /// The sentence that says whether it is empty, finite or infinite.
    size: Job<String>,
    words: Job<Arc<Listing>>,
    ambiguity: Job<Ambiguity>,
    drawings: Vec<Drawing>,
    selected: usize,
    scroll: Scroll,
}

impl LanguageTab {
    fn words(&mut self, study: &Study) -> Result<Arc<Listing>, Missing> {
        let grammar = study.grammar()?;
        let work = move |progress: &_| {
            language::words(&grammar, None, Some(WORDS), progress).map(Arc::new)
        };
        self.words.need(&study.workers, work).cloned()
    }

    fn ambiguity(&mut self, study: &Study) -> Result<&Ambiguity, Missing> {
        let grammar = study.grammar()?;
        self.ambiguity
            .need(&study.workers, move |progress| language::ambiguity(&grammar, None, progress))
    }

    fn draw_words(
        &mut self,
        canvas: &mut Canvas,
        pane: Rect,
        grammar: &Grammar,
        listing: &Listing,
    ) {
        let (theme, inside, words) = (canvas.theme, Canvas::inside(pane), &listing.words);
        let ending = theme.wrap(Role::Muted, &listing.explain(), inside.width);
        let digits = words.last().map_or(1, |word| word.len().to_string().len());
        let row = |index: usize| {
            let Some(word) = words.get(index) else { return ending[index - words.len()].clone() };
            let first_of_length = index == 0 || words[index - 1].len() != word.len();
            let length = if first_of_length { word.len().to_string() } else { String::new() };
            let (mark, role) = if index == self.selected {
                ("›", Role::Selected)
            } else {
                (" ", Role::Terminal)
            };
            let lead = theme.span(Role::Muted, format!("{length:>digits$} {mark} "));
            vec![lead, theme.span(role, grammar.symbols().show_word(word))].into()
        };
        // The last word brings the sentence after it into view.
        let at_end = self.selected + 1 >= words.len() && ending.len() < inside.height.into();
        let wanted = if at_end { words.len() + ending.len() - 1 } else { self.selected };
        self.scroll.draw(canvas, [pane, inside], words.len() + ending.len(), Some(wanted), row);
    }

    fn draw_ambiguity(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        study: &Study,
        grammar: &Grammar,
    ) {
        let theme = canvas.theme;
        self.ambiguity(study).ok();
        let found = match self.ambiguity.poll() {
            Ok(found) => found,
            Err(missing) => {
                let inside = canvas.pane(area, "Ambiguity");
                return canvas.missing(inside, "look for a word with two trees", &missing);
            }
        };
        if self.drawings.is_empty() {
            let draw = |tree| Drawing::new(tree, grammar.symbols(), theme.charset, Style::TopDown);
            self.drawings = found.trees.iter().map(draw).collect();
        }
        let lines = theme.wrap(Role::Text, &found.explain(), Canvas::inside(area).width);
        let [top, below] =
            rows(area, if found.trees.is_empty() { usize::MAX } else { lines.len() + 2 });
        let inside = canvas.pane(top, "Ambiguity");
        canvas.lines(inside, lines);
        let (half_width, half_height) =
            (usize::from(below.width) / 2, usize::from(below.height) / 2);
        let narrow = self.drawings.iter().all(|drawing| drawing.width() + 4 <= half_width);
        let low = self.drawings.iter().all(|drawing| drawing.height() + 2 <= half_height);
        let panes =
            if low && !narrow { rows(below, half_height) } else { columns(below, half_width) };
        for ((pane, drawing), title) in
            panes.into_iter().zip(&self.drawings).zip(["Tree 1", "Tree 2"])
        {
            canvas.pane(pane, title);
            TreePane::default().draw(canvas, pane, drawing, 0, |_| None);
        }
        if found.word.is_some() {
            canvas.footer_hints(top, &[Command::AmbiguousWord]);
        }
    }
}

impl View for LanguageTab {
    fn mode(&self) -> Mode {
        Mode::Language
    }

    fn handle(&mut self, command: Command, study: &mut Study) -> Handled {
        let grammar = study.grammar()?;
        let parse = |word: &[Letter], tab| {
            let symbols = grammar.symbols();
            Request::Parse(
                word.iter().map(|letter| letter.name(symbols)).join(symbols.word_gap(word)),
                tab,
            )
        };
        if command == Command::AmbiguousWord {
            let found = self.ambiguity(study)?;
            return Ok(Some(
                found
                    .word
                    .as_ref()
                    .map_or_else(|| Request::Say(found.explain()), |word| parse(word, Tab::Trees)),
            ));
        }
        let listing = self.words(study)?;
        self.selected = self.scroll.moved(self.selected, command, listing.words.len());
        Ok(listing
            .words
            .get(self.selected)
            .filter(|_| command == Command::Confirm)
            .map(|word| parse(word, Tab::Chart)))
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, study: &mut Study) -> Result<(), Missing> {
        let (grammar, measured) = (study.grammar()?, study.grammar()?);
        let size = self
            .size
            .need(&study.workers, move |_| Ok(language::size(&measured).explain(&measured)))?;
        let lines = canvas.theme.wrap(Role::Text, size, area.width.saturating_sub(2));
        let [top, area] = rows(area, lines.len().min(usize::from(area.height) / 4));
        canvas.lines(columns(top, 1)[1], lines);

        let listing = self.words(study);
        let first_words = listing.iter().flat_map(|listing| listing.words.iter().take(50));
        let widest =
            first_words.map(|word| canvas.theme.width(&grammar.symbols().show_word(word))).max();
        let [left, right] =
            columns(area, (widest.unwrap_or(0) + 10).max(22).min(usize::from(area.width) / 2));
        let inside = canvas.pane(left, "Words, by length");
        match listing {
            Ok(listing) => self.draw_words(canvas, left, &grammar, &listing),
            Err(missing) => canvas.missing(inside, "list the words", &missing),
        }
        self.draw_ambiguity(canvas, right, study, &grammar);
        Ok(())
    }

    fn reset(&mut self, changed: Changed) {
        if changed == Changed::Grammar {
            *self = Self::default();
        }
    }

    fn exportable(&mut self, study: &mut Study) -> Result<Exportable, Missing> {
        Ok(Exportable::Words(study.grammar()?, self.words(study)?))
    }
}
