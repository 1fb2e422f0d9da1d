//! What a prover hands to the checker. These are data alone, so that the two share no code.

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::grammar::{Grammar, Item, Rule, RuleIndex, Symbol, Variable};

/// A map that keeps the order in which it was filled, so that a proof always reads the same.
pub(super) type Ordered<K, V> = IndexMap<K, V, FxBuildHasher>;

/// A string of terminals and variables. It stands for all the words that it derives.
pub(super) type Form = Vec<Symbol>;

/// Whether two languages must agree on the empty word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EmptyWord {
    Counts,
    Ignored,
}

/// That two grammars have the same language.
#[derive(Clone, Debug)]
pub(super) struct Equivalence {
    pub(super) joint: Joint,
    pub(super) argument: Sameness,
}

/// The useful rules of two grammars, over one table of symbols.
#[derive(Clone, Debug)]
pub(super) struct Joint {
    /// Its own start variable plays no part.
    pub(super) grammar: Grammar,
    pub(super) starts: [Variable; 2],
    /// The first grammar's variables keep their indices, and the second's are this much higher.
    pub(super) offset: usize,
    /// What is added to the names of the second grammar's variables, where the names clash.
    pub(super) suffix: String,
}

#[derive(Clone, Debug)]
pub(super) enum Sameness {
    /// The first language lies in the second, and the second in the first.
    Induction([Inclusion; 2]),
    /// For each variable, an automaton with exactly its non-empty words.
    Regular(Vec<Dfa>),
    Bounded(Exponents),
}

/// That each word of one grammar, the *smaller*, is a word of the *larger*.
#[derive(Clone, Debug)]
pub(super) struct Inclusion {
    /// The smaller grammar's rules, if its ε-rules are removed first. The checker makes its own.
    pub(super) without_empty: Option<Grammar>,
    /// The first says that the one start variable lies in the other.
    pub(super) claims: Vec<Claim>,
}

/// `before variable after ⊆ target`, by induction on the variable's tree.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Statement {
    pub(super) before: Form,
    pub(super) variable: Variable,
    pub(super) after: Form,
    pub(super) target: Form,
}

#[derive(Clone, Debug)]
pub(super) struct Claim {
    pub(super) statement: Statement,
    /// Claims of one rank are proved together. Those of a lower rank are known by then.
    pub(super) rank: usize,
    /// A case for each form that stands in the variable's place, beginning with its bodies.
    pub(super) cases: Ordered<Form, Case>,
}

#[derive(Clone, Debug)]
pub(super) enum Case {
    /// There is a case for each rule of the variable at this place.
    Unfold(usize),
    /// These turn the form, in its context, into the target.
    Rewrite(Vec<Step>),
}

/// Replaces the symbols from a place on by others that derive at least their words.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) at: usize,
    pub(super) by: Reason,
}

#[derive(Clone, Debug)]
pub(super) enum Reason {
    /// Its body is replaced by its head.
    Rule(Rule),
    /// The left side of the claim with this index is replaced by its target.
    Claim(usize),
}

/// A deterministic finite automaton, which starts in state 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Dfa {
    /// For each state and terminal, where it goes. With no such state, the word is rejected.
    pub(super) next: Vec<Vec<Option<usize>>>,
    pub(super) accepting: Vec<bool>,
}

/// The words of grammars within `a* b* c*`, as the exponents that they have.
#[derive(Clone, Debug)]
pub(super) struct Exponents {
    /// The terminal of each block. A terminal goes into the first block that is still open to it.
    pub(super) blocks: Form,
    /// For a variable, and the block that the word before it ends in: its non-empty words.
    pub(super) sets: Ordered<(Variable, usize), Vec<Linear>>,
}

/// The vectors `constant + n₁·period₁ + n₂·period₂ + …`, with an exponent for each block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Linear {
    pub(super) constant: Vec<usize>,
    pub(super) periods: Vec<Vec<usize>>,
    /// The block that these words end in.
    pub(super) last: usize,
}

/// That no word has two trees.
#[derive(Clone, Debug)]
pub(super) struct Unambiguity {
    /// The useful rules.
    pub(super) grammar: Grammar,
    /// Whether each of their bodies is reversed.
    pub(super) is_reversed: bool,
    pub(super) argument: Uniqueness,
}

#[derive(Clone, Debug)]
pub(super) enum Uniqueness {
    /// With a FOLLOW set for each variable.
    Ll(Firsts, Vec<FixedBitSet>),
    Lr(Firsts, Vec<LrState>),
    Overlaps(Overlaps),
}

/// For each variable. A set has a bit for each terminal, and then one for the end marker.
#[derive(Clone, Debug)]
pub(super) struct Firsts {
    pub(super) is_nullable: Vec<bool>,
    pub(super) first: Vec<FixedBitSet>,
}

#[derive(Clone, Debug)]
pub(super) struct LrState {
    /// Each with its lookaheads. Rule 0 is `S' → S`, and the grammar's own follow it.
    pub(super) items: FxHashMap<Item, FixedBitSet>,
    pub(super) goto: FxHashMap<Symbol, usize>,
}

/// That no [`Overlap`] exists.
#[derive(Clone, Debug)]
pub(super) struct Overlaps {
    /// For each variable, an automaton with at least its words.
    pub(super) supersets: Vec<Dfa>,
    /// Those that the automata alone don't rule out.
    pub(super) counts: Ordered<Overlap, Count>,
}

/// One of the two ways in which the trees of a word can first differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Overlap {
    /// Two rules of a variable share a word.
    Shared(RuleIndex, RuleIndex),
    /// A word of the rule can be cut in two places, where the dot is.
    Cut(Item),
}

/// A number that each word has, such as `#a − 2·#b`.
#[derive(Clone, Debug)]
pub(super) struct Count {
    /// What each terminal adds.
    pub(super) weights: Vec<i64>,
    /// For each variable, the least and the most that its words have. None is no bound.
    pub(super) bounds: Vec<[Option<i64>; 2]>,
}
