//! The exact number of trees, or the cycle that makes them endless.
//!
//! A leaf has one tree. Any other item has the sum, over its ways, of the product of its two parts'
//! counts. Under `S → SS | a`, the word `aaaa` splits as 1 + 3, 2 + 2 or 3 + 1 terminals, and so
//! has 1·2 + 1·1 + 2·1 = 5 trees. If an item is among its own parts, as with `S → S`, there is no
//! end.

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::graph::{Graph, ItemId, Label};
use crate::grammar::{Grammar, Rule, Symbols};
use crate::text::{self, Sentence, sentence};
use crate::work::{Budget, Halt};

/// What a product costs besides its digits, and what keeping a 64-bit digit costs.
const PRODUCT_WORK: usize = 20;
const DIGIT_WORK: usize = 50;
/// The most digits that a sentence spells out.
const SPELLED: usize = 30;

/// How many trees a word has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Count {
    Finite(BigUint),
    /// Rules by which the head of the first derives itself, in a tree of the word.
    Infinite(Vec<Rule>),
}

impl Count {
    pub(super) fn new(grammar: &Grammar, graph: &Graph, budget: &mut Budget) -> Result<Self, Halt> {
        let Some(root) = graph.root else { return Ok(Self::Finite(BigUint::ZERO)) };
        let order = match topological_order(graph, root) {
            Ok(order) => order,
            Err(cycle) => return Ok(Self::Infinite(rules_on(&cycle, grammar, graph))),
        };
        let mut numbers = Numbers::default();
        let (mut counts, mut products) = (vec![0; graph.ids().len()], Vec::new());
        for item in order {
            products.clear();
            products
                .extend(graph.ways(item).iter().map(|way| way.map(|part| counts[part.index()])));
            counts[item.index()] = numbers.sum(&products, budget)?;
        }
        Ok(Self::Finite(numbers.values[counts[root.index()] as usize].clone()))
    }

    /// A sentence or two that give the number, or name the rules of the cycle.
    pub(crate) fn explain(&self, symbols: &Symbols) -> Sentence {
        let it = if symbols.has_stand_ins() { "The sentential form" } else { "The word" };
        match self {
            Self::Finite(count) => match count.to_string().as_str() {
                "0" => sentence!("{it} has no trees.", it),
                "1" => sentence!("{it} has exactly one tree.", it),
                digits if digits.len() <= SPELLED => {
                    sentence!("{it} has {count} trees.", it, count = text::number(digits))
                }
                digits => sentence!(
                    "{it} has {leading}… trees, a number of {digits} digits.",
                    it,
                    leading = &digits[..SPELLED / 3],
                    digits = text::number(digits.len())
                ),
            },
            Self::Infinite(cycle) => {
                let head = cycle.first().map(|rule| symbols.show(rule.head));
                let rules = text::all_of(cycle.iter().map(|rule| symbols.show_rule(rule)));
                let has_others = cycle.iter().any(|rule| rule.body.len() > 1);
                let others = if has_others { ", with the other variables deriving ε" } else { "" };
                sentence!(
                    "{it} has infinitely many trees: {head} derives itself by {rules}{others}, \
                     and a tree can repeat that any number of times.",
                    it,
                    head,
                    rules,
                    others
                )
            }
        }
    }
}

/// Counts, each stored once and known by its place. Where a word has very many trees, most of its
/// pieces are cut like some other piece and have the same count.
#[derive(Default)]
struct Numbers {
    values: IndexSet<BigUint, FxBuildHasher>,
    /// The sums that gave a value which was known before, and so are likely to come again.
    sums: FxHashMap<Box<[[u32; 2]]>, u32>,
}

impl Numbers {
    /// The sum of some products. With none it is 1, since an item with no ways is a leaf.
    fn sum(&mut self, products: &[[u32; 2]], budget: &mut Budget) -> Result<u32, Halt> {
        budget.spend(PRODUCT_WORK * products.len())?;
        if let Some(&known) = self.sums.get(products) {
            return Ok(known);
        }
        let digits = |count: &BigUint| count.iter_u64_digits().len();
        let mut sum = BigUint::from(u8::from(products.is_empty()));
        for product in products {
            let [left, right] = product.map(|place| &self.values[place as usize]);
            budget.spend(digits(left) * digits(right))?;
            // Most products have a factor of 1, and need no multiplying.
            match (left, right) {
                (one, other) | (other, one) if one.bits() == 1 => sum += other,
                _ => sum += left * right,
            }
        }
        budget.spend(DIGIT_WORK * digits(&sum))?;
        let (place, is_new) = self.values.insert_full(sum);
        if !is_new {
            self.sums.insert(products.into(), place as u32);
        }
        Ok(place as u32)
    }
}

/// The items, each after those it is made of, by depth-first search. Or else the items of a cycle.
fn topological_order(graph: &Graph, root: ItemId) -> Result<Vec<ItemId>, Vec<ItemId>> {
    #[derive(Clone, Copy)]
    enum Mark {
        Unseen,
        OnPath,
        Done,
    }
    let parts = |item| graph.ways(item).as_flattened().iter();
    let mut marks = vec![Mark::Unseen; graph.ids().len()];
    marks[root.index()] = Mark::OnPath;
    let mut order = Vec::new();
    let mut path = vec![(root, parts(root))];
    while let Some((item, unseen)) = path.last_mut() {
        let Some(&part) = unseen.next() else {
            marks[item.index()] = Mark::Done;
            order.push(*item);
            path.pop();
            continue;
        };
        match marks[part.index()] {
            Mark::Unseen => {
                marks[part.index()] = Mark::OnPath;
                path.push((part, parts(part)));
            }
            Mark::OnPath => {
                return Err(path.iter().map(|step| step.0).skip_while(|&on| on != part).collect());
            }
            Mark::Done => {}
        }
    }
    Ok(order)
}

fn rules_on(cycle: &[ItemId], grammar: &Grammar, graph: &Graph) -> Vec<Rule> {
    let rule = |&item: &ItemId| match graph[item].label {
        Label::Body { rule, dot: 0 } => Some(grammar[rule].clone()),
        _ => None,
    };
    cycle.iter().filter_map(rule).collect()
}
