//! Provers of equivalence, and the order in which they are tried.

mod bounded;
mod chart;
mod guesses;
mod induction;
mod joint;
mod oracle;
mod partners;
mod regular;
mod rewriter;
mod samples;

use self::guesses::{Guesser, Idle};
use self::induction::Search;
use self::joint::without_empty;
use self::oracle::Oracle;
use self::partners::Partners;
use super::certificate::{Claim, EmptyWord, Equivalence, Inclusion, Joint, Sameness};
use super::{check, is_accepted, scaled};
use crate::grammar::Grammar;
use crate::work::{Budget, Halt, Progress, within};

#[derive(Clone, Copy, Debug)]
enum Method {
    Induction(Guesses),
    Regular,
    Bounded,
}

/// What an induction may assume.
#[derive(Clone, Copy, Debug)]
enum Guesses {
    /// That each variable lies in its partner in the other grammar.
    Partners,
    /// That it lies in any variable or piece of a body. That is enough for a normal form.
    Pieces,
    /// That a new variable completes the rule it is used in, as after the rewrites for LL(1).
    Helpers,
    /// Claims and lemmas whose contexts have up to so many symbols.
    Contexts(usize, Idle),
    /// Short contexts, and lemmas that exchange two symbols for two others.
    Exchanges,
}

/// Each with its work, in millions. Those that are quick and read well come first.
const ATTEMPTS: [(Method, usize); 10] = [
    (Method::Induction(Guesses::Partners), 1),
    (Method::Induction(Guesses::Pieces), 10),
    (Method::Regular, 1),
    (Method::Induction(Guesses::Helpers), 3),
    (Method::Induction(Guesses::Contexts(1, Idle::Dropped)), 2),
    (Method::Bounded, 8),
    (Method::Induction(Guesses::Contexts(2, Idle::Dropped)), 40),
    (Method::Regular, 15),
    (Method::Induction(Guesses::Contexts(2, Idle::Kept)), 20),
    (Method::Induction(Guesses::Exchanges), 15),
];

/// A certificate that the checker has accepted, if any prover finds one. `million` is the work that
/// counts as a million.
pub(super) fn prove(
    grammars: [&Grammar; 2],
    empty_word: EmptyWord,
    million: usize,
    progress: &Progress,
) -> Result<Option<Equivalence>, Halt> {
    let joint = Joint::new(grammars);
    let sides = [0, 1].map(|side| joint.side(side));
    let mut prover = Prover {
        oracle: Oracle::new(&joint.grammar, progress),
        joint,
        sides,
        inclusions: [None, None],
    };
    for (method, millions) in ATTEMPTS {
        // Only these stand a chance on large grammars, and so get more work for those.
        let work = match method {
            Method::Induction(Guesses::Partners | Guesses::Pieces | Guesses::Helpers) => {
                scaled(millions * million, &grammars)
            }
            _ => millions * million,
        };
        let argument = prover.attempt(method, work, progress)?;
        let Some(argument) = argument else { continue };
        let certificate = Equivalence { joint: prover.joint.clone(), argument };
        let check =
            |budget: &mut Budget| check::equivalence(grammars, empty_word, &certificate, budget);
        if is_accepted(&grammars, progress, check)? {
            return Ok(Some(certificate));
        }
    }
    Ok(None)
}

/// What lasts from one attempt to the next.
struct Prover<'a> {
    joint: Joint,
    sides: [Grammar; 2],
    oracle: Oracle<'a>,
    /// The directions that are proved so far.
    inclusions: [Option<Inclusion>; 2],
}

impl Prover<'_> {
    fn attempt(
        &mut self,
        method: Method,
        work: usize,
        progress: &Progress,
    ) -> Result<Option<Sameness>, Halt> {
        match method {
            Method::Regular => {
                let learn =
                    |budget: &mut Budget| regular::automata(&self.joint, &mut self.oracle, budget);
                Ok(within(work, progress, learn)?.map(Sameness::Regular))
            }
            Method::Bounded => {
                let find = |budget: &mut Budget| bounded::exponents(&self.joint, budget);
                Ok(within(work, progress, find)?.map(Sameness::Bounded))
            }
            Method::Induction(guesses) => {
                // Each direction has all the work, so that neither holds up the other.
                for smaller in 0..2 {
                    if self.inclusions[smaller].is_none() {
                        let include = |budget: &mut Budget| self.include(smaller, guesses, budget);
                        self.inclusions[smaller] = within(work, progress, include)?;
                    }
                }
                let [first, second] = self.inclusions.clone();
                Ok(first.zip(second).map(|both| Sameness::Induction(both.into())))
            }
        }
    }

    /// Tries the smaller grammar as it is, which reads better, and then without its ε-rules.
    fn include(
        &mut self,
        smaller: usize,
        guesses: Guesses,
        budget: &mut Budget,
    ) -> Result<Option<Inclusion>, Halt> {
        let written = self.sides[smaller].clone();
        if let Some(claims) = self.search(&written, guesses, budget)? {
            return Ok(Some(Inclusion { without_empty: None, claims }));
        }
        if written.nullable().members().is_empty() {
            return Ok(None);
        }
        let shortened = without_empty(&written, budget)?;
        let claims = self.search(&shortened, guesses, budget)?;
        Ok(claims.map(|claims| Inclusion { without_empty: Some(shortened), claims }))
    }

    fn search(
        &mut self,
        smaller: &Grammar,
        guesses: Guesses,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Claim>>, Halt> {
        let side = self.joint.side_of(smaller.start());
        let larger = &self.sides[1 - side];
        budget.spend(40 * larger.size())?;
        let mut search = Search::new(smaller, larger);
        let (context, idle) = match guesses {
            Guesses::Partners => {
                search.assume(Partners::new(&self.joint, side, budget)?.claims());
                return search.prove(2, budget);
            }
            Guesses::Helpers => {
                let partners = Partners::new(&self.joint, side, budget)?;
                search.assume(partners.with_helpers(smaller, budget)?);
                search.assume_lemmas(partners.lemmas([smaller, larger]));
                return search.prove(1, budget);
            }
            Guesses::Pieces => (0, Idle::Kept),
            Guesses::Contexts(length, idle) => (length, idle),
            Guesses::Exchanges => (2, Idle::Kept),
        };
        let mut guesser = Guesser::new([smaller, larger], idle, &mut self.oracle, budget)?;
        search.assume(guesser.claims(context, budget)?);
        if context == 0 {
            return search.prove(2, budget);
        }
        search.assume_lemmas(guesser.lemmas(context, budget)?);
        if let Guesses::Exchanges = guesses {
            search.assume_lemmas(guesser.exchanges(budget)?);
        }
        // Among so many guesses most cases fail, and a second unfolding of each costs too much.
        search.prove(1, budget)
    }
}
