//! The Language tab: the shortest words, and the shortest word with two trees.

mod view;

use std::sync::Arc;

use itertools::Itertools;
use ratatui::layout::Rect;

use super::{Handled, Request, Tab, Topic, View, chart, trees};
use crate::grammar::Letter;
use crate::language::{self, Ambiguity, Listing};
use crate::present::drawing::Drawing;
use crate::present::report;
use crate::text::Sentence;
use crate::tui::exports::Exportable;
use crate::tui::job::{Job, Missing};
use crate::tui::keys::{Command, ENDS, ENTER, Mode, Scope, UP_DOWN, bind};
use crate::tui::study::{Changed, Study};
use crate::tui::widgets::Canvas;
use crate::tui::widgets::table::TablePane;

pub(in crate::tui) const TAB: Tab = Tab {
    name: "Language",
    topic: Topic::Grammar,
    task: "list the words",
    about: "The shortest words, and the shortest word that has two trees.",
    modes: &[&MODE],
    open: |_| Box::<LanguageTab>::default(),
};

const AMBIGUOUS_WORD: Command = Command::Own("ambiguous word");

const MODE: Mode = Mode {
    name: "Language",
    scope: Scope::Tab,
    main_keys: &[
        bind(UP_DOWN, "select", "Select"),
        bind(ENTER, "parse", "Parse the selected word"),
        bind(&[(AMBIGUOUS_WORD, "a")], "ambiguous word", "Parse the ambiguous word"),
    ],
    more_keys: &[bind(ENDS, "", "First and last")],
};

/// How many words are listed.
const WORDS: usize = 500;

#[derive(Default)]
struct LanguageTab {
    /// The sentence that says whether it is empty, finite or infinite.
    size: Job<Sentence>,
    words: Job<Arc<Listing>>,
    ambiguity: Job<Ambiguity>,
    /// The trees of the ambiguous word.
    drawings: Vec<Drawing>,
    selected: usize,
    list: TablePane,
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
}

impl View for LanguageTab {
    fn handle(&mut self, command: Command, study: &mut Study) -> Handled {
        let grammar = study.grammar()?;
        let symbols = grammar.symbols();
        let as_typed = |word: &[Letter]| {
            word.iter().map(|letter| letter.name(symbols)).join(symbols.word_gap(word))
        };
        if command == AMBIGUOUS_WORD {
            let found = self.ambiguity(study)?;
            return Ok(Some(match &found.word {
                Some(word) => Request::Parse(as_typed(word), &trees::TAB),
                None => Request::Say(found.explain().into()),
            }));
        }
        let listing = self.words(study)?;
        if command == Command::Confirm {
            let word = listing.words.get(self.selected);
            return Ok(word.map(|word| Request::Parse(as_typed(word), &chart::TAB)));
        }
        self.selected = self.list.moved(self.selected, command, listing.words.len());
        Ok(None)
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, study: &mut Study) -> Result<(), Missing> {
        view::draw(self, canvas, area, study)
    }

    fn reset(&mut self, changed: Changed) {
        if changed == Changed::Grammar {
            *self = Self::default();
        }
    }

    fn exportables(&mut self, study: &mut Study) -> Result<Vec<Exportable>, Missing> {
        let subject = (study.grammar()?, self.words(study)?);
        Ok(vec![Exportable::new("words", subject, |(grammar, listing)| {
            report::words(grammar, &listing.words)
        })])
    }
}
