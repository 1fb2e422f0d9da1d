//! The grammar on either side of a step, with the step's rules marked.

use super::CurrentStep;
use super::flaws::Flaws;
use crate::grammar::{Rule, Symbols};
use crate::tui::study::Converted;
use crate::tui::theme::Role;
use crate::tui::widgets::rules::{Listing, Look};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Before,
    After,
    /// Both at once, with each removed or added rule on a row of its own.
    Both,
}

pub(super) struct Marked<'a> {
    pub(super) converted: &'a Converted,
    pub(super) current: &'a CurrentStep,
    pub(super) flaws: &'a Flaws,
    pub(super) side: Side,
}

impl Marked<'_> {
    /// Whether the grammar has a rule before the step, and after it.
    fn exists(&self, index: usize) -> (bool, bool) {
        let conversion = &self.converted.conversion;
        let record = conversion.record(conversion.listing()[index]);
        let after = self.current.position;
        (record.exists_at(after.saturating_sub(1)), record.exists_at(after))
    }
}

impl Listing for Marked<'_> {
    fn symbols(&self) -> &Symbols {
        self.converted.conversion.symbols()
    }

    fn len(&self) -> usize {
        self.converted.conversion.listing().len()
    }

    fn rule(&self, index: usize) -> &Rule {
        let conversion = &self.converted.conversion;
        conversion.rule(conversion.listing()[index])
    }

    fn is_shown(&self, index: usize) -> bool {
        let (before, after) = self.exists(index);
        (before && self.side != Side::After) || (after && self.side != Side::Before)
    }

    fn look(&self, index: usize) -> Look {
        let conversion = &self.converted.conversion;
        let id = conversion.listing()[index];
        let position = self.current.position;
        let alone = (self.side == Side::Both).then(String::new);
        let shown_at = position - usize::from(self.side == Side::Before);
        let look = match self.exists(index) {
            (true, false) => Look { alone, ..Look::signed(Role::Removed, "-") },
            (false, true) => Look { alone, ..Look::signed(Role::Added, "+") },
            _ if self.side != Side::After && self.current.sources.contains(&id) => {
                Look::signed(Role::Source, "›")
            }
            _ => Look::new(Role::Text),
        };
        let dead = shown_at == conversion.steps().len() && self.converted.dead.contains(&id);
        Look {
            flawed: self.flaws.contains(conversion, id, shown_at),
            ..if dead { Look::DEAD } else { look }
        }
    }
}
