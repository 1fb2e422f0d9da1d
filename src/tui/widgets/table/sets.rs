//! A set of variables in a box that may be too small for it.
//!
//! It is `S0,S,A1` where that fits, on several lines if the box has them. Failing that the commas
//! go, where `S0SA1` can be read only one way. Last, the names that are left out are counted: `S0+2`.
//! A name is never cut short, since `No…` could be any of several.

use ratatui::text::Line;

use crate::grammar::{Symbols, Variable, is_suffix};
use crate::present::abbreviations::Abbreviations;
use crate::tui::theme::{Role, Theme};

/// No box has room for more names than this.
pub(in crate::tui) const MOST_NAMES: usize = 48;

/// The first names of a set, as they are drawn.
#[derive(Debug)]
pub(in crate::tui) struct Names {
    /// Each with its width.
    names: Vec<(String, usize)>,
    /// The size of the whole set.
    total: usize,
}

/// How some [`Names`] go into a box.
pub(super) struct Packing {
    pub(super) has_commas: bool,
    /// How many names each line has.
    pub(super) lines: Vec<usize>,
    /// How many are only counted.
    pub(super) hidden: usize,
}

/// The width of `+12`.
fn count_width(hidden: usize) -> usize {
    hidden.checked_ilog10().map_or(0, |power| power as usize + 2)
}

impl Names {
    /// Spells out the first `most` of a set.
    pub(in crate::tui) fn new(
        theme: Theme,
        symbols: &Symbols,
        abbreviations: &Abbreviations,
        set: &[Variable],
        most: usize,
    ) -> Self {
        let name = |&variable| {
            let short = abbreviations.get(variable).map(str::to_owned);
            let name = short.unwrap_or_else(|| symbols.show(variable).into_owned());
            let width = theme.width(&name);
            (name, width)
        };
        Self { names: set.iter().take(most.min(MOST_NAMES)).map(name).collect(), total: set.len() }
    }

    /// The width that shows them all on one line.
    pub(super) fn full_width(&self) -> usize {
        let with_commas: usize = self.names.iter().map(|(_, width)| width + 1).sum();
        with_commas.saturating_sub(1) + count_width(self.total - self.names.len())
    }

    /// The width that shows any one of them, and a count of the others.
    pub(in crate::tui) fn least_width(&self) -> usize {
        self.widest() + count_width(self.total.saturating_sub(1))
    }

    pub(super) fn widest(&self) -> usize {
        self.names.iter().map(|&(_, width)| width).max().unwrap_or(0)
    }

    pub(super) fn pack(&self, width: usize, height: usize) -> Packing {
        let is_one_letter = |(name, _): &(String, usize)| {
            name.starts_with(char::is_alphabetic) && name.chars().skip(1).all(is_suffix)
        };
        let with_commas = self.wrap(true, width, height);
        if with_commas.hidden == 0 || !self.names.iter().all(is_one_letter) {
            return with_commas;
        }
        let without = self.wrap(false, width, height);
        if without.hidden < with_commas.hidden { without } else { with_commas }
    }

    fn wrap(&self, has_commas: bool, width: usize, height: usize) -> Packing {
        let gap = usize::from(has_commas);
        let mut lines = Vec::new();
        let mut shown = 0;
        while shown < self.total && lines.len() < height {
            let is_last = lines.len() + 1 == height;
            let mut used = 0;
            let mut taken = 0;
            for (index, (_, name)) in self.names[shown..].iter().enumerate().take(width) {
                used += name + gap;
                // The last line also has to hold the count of what is left.
                let count = if is_last { count_width(self.total - shown - index - 1) } else { 0 };
                if used + count <= width + gap {
                    taken = index + 1;
                }
            }
            lines.push(taken);
            shown += taken;
            if taken == 0 {
                break;
            }
        }
        Packing { has_commas, lines, hidden: self.total - shown }
    }

    /// The text of a box. Without commas, every other name is bold, to part it from the next.
    pub(super) fn lines(&self, theme: Theme, role: Role, packing: &Packing) -> Vec<Line<'static>> {
        let mut names = self.names.iter();
        let mut lines = Vec::new();
        for &count in &packing.lines {
            let span = |(index, (name, _)): (usize, &(String, usize))| match packing.has_commas {
                true if index > 0 => theme.span(role, format!(",{name}")),
                false if index % 2 == 1 && role == Role::Text => theme.span(Role::Strong, name),
                _ => theme.span(role, name),
            };
            lines.push(names.by_ref().take(count).enumerate().map(span).collect::<Line>());
        }
        if let Some(last) = lines.last_mut().filter(|_| packing.hidden > 0) {
            last.push_span(theme.span(role, format!("+{}", packing.hidden)));
        }
        lines
    }

    /// `{A,B,C}`, `{A+2}` or `∅`, in a width that does not count the braces.
    pub(in crate::tui) fn in_braces(&self, theme: Theme, width: usize) -> String {
        let packing = self.wrap(true, width, 1);
        match packing.lines[..] {
            [] => "∅".to_owned(),
            [0] => "{…}".to_owned(),
            _ => format!("{{{}}}", self.lines(theme, Role::Text, &packing)[0]),
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;
    use crate::text::Charset;
    use crate::tui::Palette;

    fn boxed(names: &str, width: usize, height: usize) -> String {
        let theme = Theme { palette: Palette::Plain, charset: Charset::Unicode };
        let mut symbols = Symbols::default();
        let set = names.split(' ').map(|name| symbols.variable(name)).collect_vec();
        let names = Names::new(theme, &symbols, &Abbreviations::default(), &set, MOST_NAMES);
        names.lines(theme, Role::Text, &names.pack(width, height)).iter().join(" / ")
    }

    #[test]
    fn a_set_gives_up_its_commas_before_its_names() {
        let at = |(width, height)| boxed("S0 S A A1", width, height);
        let texts = [(9, 1), (6, 2), (6, 1), (5, 1), (4, 1)].map(at);
        assert_eq!(texts, ["S0,S,A,A1", "S0,S,A / A1", "S0SAA1", "S0S+2", "S0+3"]);
    }

    #[test]
    fn longer_names_are_never_joined_or_cut() {
        assert_eq!(boxed("N NP P", 5, 1), "N+2");
        assert_eq!(boxed("NounPhrase Noun", 5, 1), "+2");
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn a_box_reads_back_as_the_first_names_and_a_true_count(
            set in prop::collection::btree_set("[A-E][a-b]?[0-2]?", 1..14),
            width in 6..20_usize,
            height in 1..4_usize,
        ) {
            let text = boxed(&set.iter().join(" "), width, height);
            let lines = text.split(" / ").collect_vec();
            prop_assert!(lines.len() <= height && lines.iter().all(|line| line.len() <= width));

            let (names, count) = text.split_once('+').unwrap_or((&text, "0"));
            let letters = names.replace([',', '/', ' '], "");
            let shown = set.len() - count.parse::<usize>().unwrap();
            prop_assert!(shown > 0);
            prop_assert_eq!(letters, set.iter().take(shown).join(""));
        }
    }
}
