//! Two trees of one word that part at a conflict, after Isradisaikul and Myers's search for
//! unifying counterexamples.
//!
//! Two spines grow at once, one from each of the competing items. They step back together, so they
//! share all that is before the conflict. Each has a *rest*: the symbols to its right that are not
//! matched with the other's yet. The search expands and matches the fronts of the rests, and grows
//! the spines when a rest runs out. It ends when both have reached the beginning of one variable
//! with nothing left over. For `E → E+E·` against `E → E·+E`:
//!
//! ```text
//! E → E+E·            E → E·+E   +E     back over E
//! E → E+·E            E → ·E+E   +E     the second goes up
//! E → E+·E            E → E+·E   +E     back over + and E
//! E → ·E+E            E → ·E+E   +E     the first goes up
//! E → ·E+E   +E       E → ·E+E   +E     match + and E
//! ```
//!
//! Whether there are such trees is undecidable, so the search tries short words first, on a budget.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::context::Place;
use super::filling::Fill;
use super::{Example, Ground, Search};
use crate::analysis::NO_WORD;
use crate::grammar::{Item, RuleIndex, Symbol};
use crate::parse::table::StateId;
use crate::work::{Budget, Halt};

type Rest = SmallVec<[Symbol; 4]>;

/// Where the two spines have got to.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    state: StateId,
    items: [Item; 2],
    rests: [Rest; 2],
    /// Whether nothing is matched yet, so that the lookahead must come next.
    is_owed: bool,
}

/// What a step does to one side.
#[derive(Clone, Copy)]
enum Step {
    /// Also a step back, which adds nothing to the tree that its spine does not.
    Stay,
    Start(Item),
    Up(Item),
    Expand(RuleIndex),
    Match(Symbol, Fill),
}

struct Visit {
    from: Option<usize>,
    steps: [Step; 2],
    /// The terminals that both sides have stepped back over or matched.
    length: usize,
}

#[derive(Default)]
struct Frontier {
    visits: IndexMap<Pair, Visit, FxBuildHasher>,
    /// A cost and an index of a visit.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
}

impl Search<'_> {
    /// Two trees of one word that use the two items of one of these pairs, with the index of that
    /// pair.
    pub(in crate::parse::table) fn two_trees(
        &self,
        pairs: &[[Item; 2]],
        budget: &mut Budget,
    ) -> Result<Option<(usize, [Example; 2])>, Halt> {
        let mut frontier = Frontier::default();
        for &items in pairs {
            let rests = items.map(|item| self.ground.grammar.after(item).into());
            let pair = Pair { state: self.state, items, rests, is_owed: true };
            self.offer(
                &mut frontier,
                pair,
                Visit { from: None, steps: items.map(Step::Start), length: 0 },
            );
        }
        let mut successors = Vec::new();
        while let Some(Reverse((_, index))) = frontier.queue.pop() {
            let Some((pair, &Visit { length, .. })) = frontier.visits.get_index(index) else {
                break;
            };
            if let Some(trees) = self.unified(&frontier, index, pair, budget)? {
                let first = frontier.path(index).last().and_then(|visit| match visit.steps {
                    [Step::Start(a), Step::Start(b)] => pairs.iter().position(|&it| it == [a, b]),
                    _ => None,
                });
                return Ok(first.map(|first| (first, trees)));
            }
            match (pair.rests[0].first(), pair.rests[1].first()) {
                (Some(&a), Some(&b)) => self.consume(pair, [a, b], &mut successors),
                _ => self.widen(pair, &mut successors),
            }
            for (pair, steps, more) in successors.drain(..) {
                budget.spend(4 + pair.rests[0].len() + pair.rests[1].len())?;
                self.offer(
                    &mut frontier,
                    pair,
                    Visit { from: Some(index), steps, length: length.saturating_add(more) },
                );
            }
        }
        Ok(None)
    }

    /// Matches or expands the fronts of the two rests.
    fn consume(&self, pair: &Pair, fronts: [Symbol; 2], out: &mut Vec<(Pair, [Step; 2], usize)>) {
        let grammar = self.ground.grammar;
        if fronts[0] == fronts[1] {
            for (fill, length) in self.filler.ways(&fronts[..1], pair.is_owed) {
                let rests = pair.rests.each_ref().map(|rest| rest[1..].into());
                let is_owed = pair.is_owed && fill == Fill::Shortest;
                out.push((
                    Pair { rests, is_owed, ..*pair },
                    [Step::Match(fronts[0], fill); 2],
                    length,
                ));
            }
        }
        for (side, front) in fronts.into_iter().enumerate() {
            for rule in front.variable().into_iter().flat_map(|it| grammar.indices_of(it)) {
                let mut next = pair.clone();
                next.rests[side] =
                    grammar[rule].body.iter().chain(&pair.rests[side][1..]).copied().collect();
                out.push((next, only(side, Step::Expand(rule)), 0));
            }
        }
    }

    /// Takes the spines one step outwards.
    fn widen(&self, pair: &Pair, out: &mut Vec<(Pair, [Step; 2], usize)>) {
        let Ground { grammar, shortest, table, .. } = self.ground;
        let earlier = pair.items.map(Item::retreated);
        if let [Some(a), Some(b)] = earlier {
            let length = shortest.length_of(&grammar.after(a)[..1]);
            let back =
                |&state| (Pair { state, items: [a, b], ..pair.clone() }, [Step::Stay; 2], length);
            return out.extend(self.ground.behind(pair.state).iter().map(back));
        }
        let is_waiting = |side: usize| earlier[side].is_none() && pair.rests[side].is_empty();
        let has_words = |side: usize| shortest.length_of(&pair.rests[side]) > 0;
        let movers: &[&[usize]] = match earlier {
            // A top-down parser has made the same choices for both trees up to the conflict.
            _ if table.automaton().is_none() => &[&[0, 1]],
            [_, Some(_)] => &[&[0]],
            [Some(_), _] => &[&[1]],
            // A side that is behind must go up anyway, and the other can wait for that.
            _ if is_waiting(0) && has_words(1) => &[&[0]],
            _ if is_waiting(1) && has_words(0) => &[&[1]],
            _ => &[&[0], &[1]],
        };
        for &sides in movers {
            for item in self.ground.above(pair.state, grammar[pair.items[sides[0]].rule].head) {
                let (mut next, mut steps) = (pair.clone(), [Step::Stay; 2]);
                for &side in sides {
                    next.items[side] = item;
                    next.rests[side].extend_from_slice(grammar.after(item.advanced()));
                    steps[side] = Step::Up(item);
                }
                out.push((next, steps, 0));
            }
        }
    }

    /// Queues a pair that is new and not hopeless, by the length that its word must at least have.
    fn offer(&self, frontier: &mut Frontier, pair: Pair, visit: Visit) {
        let Ground { grammar, shortest, distances, .. } = self.ground;
        let left = pair.items.iter().map(|&item| shortest.length_of(grammar.before(item)));
        let left = left.fold(distances[pair.state.index()], usize::max);
        let right = pair.rests.iter().map(|rest| shortest.length_of(rest)).fold(0, usize::max);
        let length = visit.length.saturating_add(left).saturating_add(right);
        if length == NO_WORD || !self.can_agree(&pair) || frontier.visits.contains_key(&pair) {
            return;
        }
        // Symbols that can vanish count too, or they could pile up for ever at no cost.
        let cost =
            length.saturating_mul(2).saturating_add(pair.rests[0].len() + pair.rests[1].len());
        frontier.queue.push(Reverse((cost, frontier.visits.len())));
        frontier.visits.insert(pair, visit);
    }

    /// Whether the two rests can begin alike.
    fn can_agree(&self, Pair { rests, is_owed, .. }: &Pair) -> bool {
        let sets = &self.ground.table.basis.sets;
        if *is_owed {
            let begins = |rest: &Rest| sets.source_in(rest, self.filler.lookahead).is_some();
            return rests.iter().all(|rest| begins(rest) || sets.is_nullable(rest));
        }
        rests.iter().any(|rest| sets.is_nullable(rest))
            || !sets.first_of(&rests[0]).is_disjoint(&sets.first_of(&rests[1]))
    }

    /// The two trees, if both spines are at the beginning of one variable and the rests can vanish.
    fn unified(
        &self,
        frontier: &Frontier,
        index: usize,
        pair: &Pair,
        budget: &mut Budget,
    ) -> Result<Option<[Example; 2]>, Halt> {
        let Ground { grammar, table, .. } = self.ground;
        let [a, b] = pair.items;
        let is_whole = a.dot() == 0 && b.dot() == 0 && grammar[a.rule].head == grammar[b.rule].head;
        if !is_whole || !pair.rests.iter().all(|rest| table.basis.sets.is_nullable(rest)) {
            return Ok(None);
        }
        let start = Place { state: pair.state, item: a, is_owed: pair.is_owed };
        let Some(context) = self.context([(start, Fill::Shortest, 0)], budget)? else {
            return Ok(None);
        };
        let path = Vec::from_iter(frontier.path(index));
        let tree = |side: usize| {
            let (mut spine, mut right) = (Vec::new(), Vec::new());
            for visit in path.iter().rev() {
                match visit.steps[side] {
                    Step::Stay => {}
                    Step::Start(item) | Step::Up(item) => spine.push(item),
                    Step::Expand(rule) => right.push(self.filler.branch(rule)),
                    Step::Match(symbol, fill) => self.filler.grow(&mut right, &[symbol], fill)?,
                }
            }
            self.filler.grow(&mut right, &pair.rests[side], Fill::Shortest)?;
            self.finish(spine, right, &context[1..])
        };
        Ok(Some([tree(0)?, tree(1)?]))
    }
}

impl Frontier {
    /// The visits that led to one, from it back to a start.
    fn path(&self, index: usize) -> impl Iterator<Item = &Visit> {
        std::iter::successors(Some(&self.visits[index]), |visit| Some(&self.visits[visit.from?]))
    }
}

fn only(side: usize, step: Step) -> [Step; 2] {
    let mut steps = [Step::Stay; 2];
    steps[side] = step;
    steps
}
