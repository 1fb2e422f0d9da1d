//! How much of a chart is filled in. Cells fill as the books do it: by length, then from the left.

use crate::parse::cyk::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Filled {
    word: usize,
    /// The length and the start of the last filled cell. Length 0 is an empty chart.
    length: usize,
    from: usize,
}

impl Filled {
    pub(super) fn none(word: usize) -> Self {
        Self::rows(word, 0)
    }

    pub(super) fn all(word: usize) -> Self {
        Self::rows(word, word)
    }

    /// Every cell up to a length.
    fn rows(word: usize, length: usize) -> Self {
        let length = length.min(word);
        Self { word, length, from: word - length }
    }

    pub(super) fn last(self) -> Option<Span> {
        (self.length > 0).then_some(Span { from: self.from, to: self.from + self.length })
    }

    pub(super) fn holds(self, span: Span) -> bool {
        (span.len(), span.from) <= (self.length, self.from)
    }

    fn ends_a_row(self) -> bool {
        self.from + self.length == self.word
    }

    pub(super) fn next_cell(self) -> Self {
        match self.ends_a_row() {
            true if self.length == self.word => self,
            true => Self { length: self.length + 1, from: 0, ..self },
            false => Self { from: self.from + 1, ..self },
        }
    }

    pub(super) fn previous_cell(self) -> Self {
        if self.from == 0 || self.length == 0 {
            self.previous_row()
        } else {
            Self { from: self.from - 1, ..self }
        }
    }

    pub(super) fn next_row(self) -> Self {
        Self::rows(self.word, self.length + usize::from(self.ends_a_row()))
    }

    pub(super) fn previous_row(self) -> Self {
        Self::rows(self.word, self.length.saturating_sub(1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_fill_by_length_and_empty_in_reverse() {
        let states: Vec<_> =
            std::iter::successors(Some(Filled::none(3)), |f| Some(f.next_cell())).take(7).collect();
        let spans: Vec<_> = states
            .iter()
            .filter_map(|filled| filled.last())
            .map(|span| (span.from, span.to))
            .collect();
        assert_eq!(spans, [(0, 1), (1, 2), (2, 3), (0, 2), (1, 3), (0, 3)]);
        assert!(states.windows(2).all(|pair| pair[1].previous_cell() == pair[0]));
        assert_eq!((states[6].next_cell(), states[0].previous_cell()), (states[6], states[0]));
        assert_eq!((states[4].next_row(), states[4].previous_row()), (states[5], states[3]));
    }
}
