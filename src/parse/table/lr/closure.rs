//! The closure of a kernel: its variables, and the lookaheads of each.

use std::collections::VecDeque;

use super::pool::{Pool, SetId};
use crate::grammar::{Groups, Item, Symbol, Variable};
use crate::parse::table::Basis;

/// What an item `A → α·Bβ` gives to the items of B.
#[derive(Clone, Copy)]
struct Offer {
    to: Variable,
    /// FIRST(β).
    first: SetId,
    /// Whether β is nullable, so that the item's own lookaheads pass on.
    passes_own: bool,
}

/// Closes one kernel after another, each at the cost of what it finds.
pub(super) struct Closer {
    has_lookaheads: bool,
    /// For each rule and dot, the item's offer if a variable is next.
    offers: Groups<Option<Offer>>,
    /// For each variable, the offers of its items with the dot in front, joined by their target.
    corners: Vec<Vec<Offer>>,
    /// For each variable, its place in the closure that is being found.
    places: Vec<Option<usize>>,
    /// The places in that closure that are new, or whose lookaheads have grown.
    queue: VecDeque<usize>,
}

impl Closer {
    pub(super) fn new(basis: &Basis, has_lookaheads: bool, pool: &mut Pool) -> Self {
        let grammar = &basis.grammar;
        let offer = |(item, next): (Item, Symbol)| {
            let offer = next.variable().map(|to| match grammar.after(item.advanced()) {
                rest if has_lookaheads => {
                    let first = pool.intern(basis.sets.first_of(rest));
                    Offer { to, first, passes_own: basis.sets.is_nullable(rest) }
                }
                _ => Offer { to, first: SetId::EMPTY, passes_own: false },
            });
            (item.rule.index(), offer)
        };
        let offers = Groups::new(grammar.rules().len(), grammar.items().map(offer));

        let variables = grammar.symbols().variable_count();
        let mut corners = vec![Vec::<Offer>::new(); variables];
        for (index, rule) in grammar.indexed_rules() {
            let Some(&Some(offer)) = offers[index.index()].first() else { continue };
            let of_head = &mut corners[rule.head.index()];
            match of_head.iter_mut().find(|other| other.to == offer.to) {
                Some(other) => {
                    other.first = pool.union(other.first, offer.first);
                    other.passes_own |= offer.passes_own;
                }
                None => of_head.push(offer),
            }
        }
        Self {
            has_lookaheads,
            offers,
            corners,
            places: vec![None; variables],
            queue: VecDeque::new(),
        }
    }

    /// The variables in the order in which they join, each with its lookaheads.
    pub(super) fn close(
        &mut self,
        kernel: &[(Item, SetId)],
        pool: &mut Pool,
    ) -> Vec<(Variable, SetId)> {
        let mut closure = Vec::new();
        for &(item, own) in kernel {
            if let Some(&Some(offer)) = self.offers[item.rule.index()].get(item.dot()) {
                self.accept(offer, own, &mut closure, pool);
            }
        }
        while let Some(place) = self.queue.pop_front() {
            let (variable, own) = closure[place];
            for index in 0..self.corners[variable.index()].len() {
                self.accept(self.corners[variable.index()][index], own, &mut closure, pool);
            }
        }
        for &(variable, _) in &closure {
            self.places[variable.index()] = None;
        }
        closure
    }

    fn accept(
        &mut self,
        offer: Offer,
        own: SetId,
        closure: &mut Vec<(Variable, SetId)>,
        pool: &mut Pool,
    ) {
        let offered = if offer.passes_own { pool.union(own, offer.first) } else { offer.first };
        // An LR(1) item exists only with a lookahead. It lacks one only before a useless variable.
        if self.has_lookaheads && offered == SetId::EMPTY {
            return;
        }
        let Some(place) = self.places[offer.to.index()] else {
            self.places[offer.to.index()] = Some(closure.len());
            self.queue.push_back(closure.len());
            closure.push((offer.to, offered));
            return;
        };
        let grown = pool.union(closure[place].1, offered);
        if std::mem::replace(&mut closure[place].1, grown) != grown {
            self.queue.push_back(place);
        }
    }
}
