//! The way from an item out to `S' → ·S` with the fewest terminals before it, by A*.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::filling::Fill;
use super::{Example, Ground, Search};
use crate::analysis::{Lookahead, NO_WORD};
use crate::grammar::Item;
use crate::parse::Node;
use crate::parse::table::{START_RULE, StateId};
use crate::work::{Budget, Halt};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Place {
    pub(super) state: StateId,
    pub(super) item: Item,
    /// Whether the lookahead has yet to be supplied.
    pub(super) is_owed: bool,
}

/// A way to a place. The order of the fields is that of the search.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    /// The least number of terminals that the whole way can have before the conflict.
    estimate: usize,
    after: usize,
    /// Among equals, the way that has come furthest goes first.
    before: Reverse<usize>,
    place: Place,
    /// The place before, by the order in which the places were reached.
    from: Option<usize>,
    /// If this step adds its item to the spine, how the rest of the item is filled.
    fill: Option<Fill>,
}

/// The items of a spine from the bottom up, each with how the rest of it is filled.
pub(super) type Spine = Vec<(Item, Fill)>;

impl Search<'_> {
    /// A word in which one of these items is used in the conflict's state, as early as can be.
    /// With `is_owed`, the conflict's lookahead comes next there.
    pub(in crate::parse::table) fn example(
        &self,
        items: &[Item],
        is_owed: bool,
        budget: &mut Budget,
    ) -> Result<Option<Example>, Halt> {
        let grammar = self.ground.grammar;
        let starts = items.iter().flat_map(|&item| {
            self.filler.ways(grammar.after(item), is_owed).map(move |(fill, length)| {
                let is_owed = is_owed && fill == Fill::Shortest;
                (Place { state: self.state, item, is_owed }, fill, length)
            })
        });
        let Some(spine) = self.context(starts, budget)? else { return Ok(None) };
        let (lowest, fill) = spine[0];
        let mut right = Vec::new();
        self.filler.grow(&mut right, grammar.after(lowest), fill)?;
        self.finish(vec![lowest], right, &spine[1..]).map(Some)
    }

    /// Sets the lower part of a tree into the rest of its spine.
    pub(super) fn finish(
        &self,
        mut items: Vec<Item>,
        mut right: Vec<Node>,
        upper: &[(Item, Fill)],
    ) -> Result<Example, Halt> {
        for &(item, fill) in upper {
            items.push(item);
            self.filler.grow(&mut right, self.ground.grammar.after(item.advanced()), fill)?;
        }
        self.filler.assemble(&items, &right)
    }

    /// The best spine from any of the starts, each of which has its fill and the length of that.
    pub(super) fn context(
        &self,
        starts: impl IntoIterator<Item = (Place, Fill, usize)>,
        budget: &mut Budget,
    ) -> Result<Option<Spine>, Halt> {
        let Ground { grammar, shortest, distances, .. } = self.ground;
        let way = |place: Place, before: usize, after, from, fill| {
            let estimate = before.saturating_add(distances[place.state.index()]);
            (estimate < NO_WORD).then_some(Reverse(Way {
                estimate,
                after,
                before: Reverse(before),
                place,
                from,
                fill,
            }))
        };
        let starts = starts
            .into_iter()
            .filter_map(|(place, fill, after)| way(place, 0, after, None, Some(fill)));
        let mut queue = BinaryHeap::from_iter(starts);
        let mut reached = IndexMap::<Place, Way, FxBuildHasher>::default();
        while let Some(Reverse(best @ Way { after, before: Reverse(before), place, .. })) =
            queue.pop()
        {
            budget.spend(1)?;
            if reached.contains_key(&place) {
                continue;
            }
            let from = Some(reached.insert_full(place, best).0);
            if let Some(item) = place.item.retreated() {
                let before = before.saturating_add(shortest.length_of(&grammar.after(item)[..1]));
                let states = self.ground.behind(place.state);
                budget.spend(states.len())?;
                queue.extend(states.iter().filter_map(|&state| {
                    way(Place { state, item, ..place }, before, after, from, None)
                }));
            } else if place.item.rule != START_RULE {
                for item in self.ground.above(place.state, grammar[place.item.rule].head) {
                    budget.spend(1)?;
                    for (fill, length) in
                        self.filler.ways(grammar.after(item.advanced()), place.is_owed)
                    {
                        let is_owed = place.is_owed && fill == Fill::Shortest;
                        let place = Place { item, is_owed, ..place };
                        queue.extend(way(
                            place,
                            before,
                            after.saturating_add(length),
                            from,
                            Some(fill),
                        ));
                    }
                }
            } else if !place.is_owed || self.filler.lookahead == Lookahead::End {
                let ways = std::iter::successors(Some(best), |way| Some(reached[way.from?]));
                let mut spine: Spine =
                    ways.filter_map(|way| Some((way.place.item, way.fill?))).collect();
                spine.reverse();
                return Ok(Some(spine));
            }
        }
        Ok(None)
    }
}
