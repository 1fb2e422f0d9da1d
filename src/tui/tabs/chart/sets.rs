//! The sets of the cells that were drawn lately. Finding one takes a look at every variable.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::grammar::Variable;
use crate::parse::cyk::{Chart, Span};

/// Past this many cells and variables in all, everything is forgotten.
const KEPT: usize = 1 << 22;
/// What a cell counts for, besides its variables.
const CELL: usize = 256;

#[derive(Default)]
pub(super) struct Sets(RefCell<Known>);

#[derive(Default)]
struct Known {
    sets: FxHashMap<Span, Rc<[Variable]>>,
    size: usize,
}

impl Sets {
    /// [`Chart::cell`]. The chart must be the same each time.
    pub(super) fn of(&self, chart: &Chart, span: Span) -> Rc<[Variable]> {
        let known = &mut *self.0.borrow_mut();
        if known.size > KEPT {
            *known = Known::default();
        }
        let find = || {
            let set = chart.cell(span);
            known.size += CELL + set.len();
            set.into()
        };
        known.sets.entry(span).or_insert_with(find).clone()
    }
}
