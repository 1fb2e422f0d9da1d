//! The pieces that documents are made of. Their text is raw: each writer does its own escaping.

use std::ops::Range;
use std::sync::Arc;

use super::grid::Grid;
use super::json::Json;
use crate::convert::{Conversion, Step};
use crate::grammar::{Grammar, Rule, Symbol, Symbols};
use crate::parse::{Derivation, Tree};

pub(super) enum Block<'a> {
    Title(&'a str),
    Heading(&'a str),
    Paragraph(&'a str),
    Verdict(Mark, &'a str),
    /// Labels, each with its value.
    Facts(&'a [(&'a str, String)]),
    Grammar(&'a Grammar, Role),
    /// What a step found, removed and added.
    Changes(&'a Conversion, &'a Step),
    Chart(&'a Grid<'a>),
    /// One tree, or several that are numbered and stand side by side where they fit.
    Trees(&'a Symbols, &'a [Tree]),
    Derivation(&'a Symbols, &'a Derivation),
    /// Opens a table. The printer adds this and [`Self::TableEnd`] round each run of rows.
    TableStart(&'static [Column]),
    Row(Row<'a>),
    TableEnd,
    /// The whole document, for programs.
    Data(Json<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Good,
    Bad,
}

impl Mark {
    pub(super) fn good_if(good: bool) -> Self {
        if good { Self::Good } else { Self::Bad }
    }

    pub(super) fn sign(self) -> &'static str {
        match self {
            Self::Good => "✓",
            Self::Bad => "✗",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The grammar that the document gives when it is read back.
    Subject,
    Illustration,
}

/// What holds for all the blocks of a document.
#[derive(Clone, Debug, Default)]
pub(super) struct Context {
    pub(super) voice: Voice,
    /// The symbols that its sentences name, for a writer that sets them in other type.
    pub(super) symbols: Arc<Symbols>,
}

/// Whether the text of a document must read back as its [`Role::Subject`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Voice {
    #[default]
    Plain,
    GrammarFile,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Column {
    pub(super) name: &'static str,
    /// Its share of a page's width, in hundredths. With none, it is only for spreadsheets.
    pub(super) share: usize,
}

impl Column {
    pub(super) fn is_read(self) -> bool {
        self.share > 0
    }
}

/// One row of a table whose length is not known when it starts.
pub(super) struct Row<'a> {
    pub(super) columns: &'static [Column],
    pub(super) fields: &'a [&'a str],
    /// The row as one line of text, since columns can't be lined up before their rows are known.
    pub(super) line: &'a str,
    pub(super) mark: Option<Mark>,
    /// What goes under that line.
    pub(super) detail: &'a str,
}

impl Row<'_> {
    /// The fields that go on a page.
    pub(super) fn for_reading(&self) -> impl Iterator<Item = &str> {
        let fields = self.columns.iter().zip(self.fields);
        fields.filter(|(column, _)| column.is_read()).map(|(_, &field)| field)
    }
}

/// One line of a derivation.
pub(super) struct Line {
    /// The sentential form. `None` stands for the symbols left out of a very long one.
    pub(super) form: Vec<Option<Symbol>>,
    /// The position in `form` of the variable that is replaced next.
    pub(super) next: Option<usize>,
    /// The rule that gave this form.
    pub(super) rule: Option<Rule>,
}

impl Line {
    /// A longer form is cut down to the part where the derivation is at work.
    const LONGEST: usize = 60;

    pub(super) fn all(derivation: &Derivation) -> impl Iterator<Item = Self> {
        (0..=derivation.steps()).map(|steps| {
            let form = derivation.form(steps);
            let length = form.symbols.len();
            let middle = form.next.unwrap_or(form.added.end);
            let end = (middle + Self::LONGEST / 2).max(Self::LONGEST).min(length);
            let Range { start, end } = end.saturating_sub(Self::LONGEST)..end;
            let [before, after] = [start > 0, end < length].map(|cut| cut.then_some(None));
            let shown = form.symbols[start..end].iter().copied().map(Some);
            Self {
                form: before.into_iter().chain(shown).chain(after).collect(),
                next: form.next.map(|next| next - start + usize::from(start > 0)),
                rule: form.rule,
            }
        })
    }

    /// Each item of the form as text, with whether it is replaced next.
    pub(super) fn spelled(&self, symbols: &Symbols) -> Vec<(String, bool)> {
        if self.form.is_empty() {
            return vec![("ε".to_owned(), false)];
        }
        let spell = |item: &Option<Symbol>| item.map_or("…".into(), |s| symbols.show(s).into());
        self.form
            .iter()
            .enumerate()
            .map(|(at, item)| (spell(item), self.next == Some(at)))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::Side;

    #[test]
    fn a_long_form_is_cut_round_the_variable_that_is_replaced_next() {
        let mut symbols = Symbols::default();
        let text = format!("S( {0} A( b ) {0} )", "a ".repeat(100));
        let derivation = Derivation::new(&Tree::read(&text, &mut symbols), Side::Leftmost);
        let mark =
            |(text, is_next): (String, bool)| if is_next { format!("[{text}]") } else { text };
        let line = |line: Line| line.spelled(&symbols).into_iter().map(mark).collect::<String>();
        let lines: Vec<_> = Line::all(&derivation).map(line).collect();
        assert_eq!(
            lines[..2],
            ["[S]".to_owned(), format!("…{}[A]{}…", "a".repeat(30), "a".repeat(29))]
        );
    }
}
