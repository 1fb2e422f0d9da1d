//! Proofs that two grammars have the same language, and that a grammar is unambiguous.
//!
//! Both questions are undecidable, so a prover either finds a [`certificate`] or gives up when its
//! work is done. Provers guess freely. Nothing is called proved until [`check`], which uses none of
//! their code, has accepted the certificate, and [`explain`] makes the sentences from it.
//!
//! | Question | Argument | Prover | Checker |
//! |---|---|---|---|
//! | The same language | Induction on claims `u X v ⊆ β` | `same::induction` | `check::induction` |
//! | | An automaton for each variable | `same::regular` | `check::automata` |
//! | | The exponents within `a* b* c*` | `same::bounded` | `check::exponents` |
//! | Unambiguous | A parse table with no conflict | `unambiguous::tables` | `check::tables` |
//! | | Rules that never overlap | `unambiguous::overlaps` | `check::overlaps` |

mod automata;
mod certificate;
mod check;
mod explain;
mod same;
#[cfg(test)]
mod tests;
mod unambiguous;

pub(crate) use self::certificate::EmptyWord;
use self::certificate::Equivalence;
use self::check::{Checked, Refusal};
use crate::grammar::Grammar;
use crate::text::Sentence;
use crate::work::{Budget, Halt, MILLION, Progress, within};

/// A proof that was checked, in words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Proof {
    /// Its name for programs, such as `induction` or `lalr1`.
    pub(crate) method: &'static str,
    /// The argument as a clause: `by induction on 3 claims`, or `the grammar is LALR(1)`.
    pub(crate) gist: Sentence,
    pub(crate) steps: Vec<ProofStep>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ProofStep {
    pub(crate) sentence: Sentence,
    /// Whether it is one case of the claim above it.
    pub(crate) is_case: bool,
}

impl From<Sentence> for ProofStep {
    fn from(sentence: Sentence) -> Self {
        Self { sentence, is_case: false }
    }
}

impl Proof {
    fn new(method: &'static str, gist: Sentence, steps: Vec<impl Into<ProofStep>>) -> Self {
        Self { method, gist, steps: steps.into_iter().map(Into::into).collect() }
    }

    pub(crate) fn sentences(&self) -> impl Iterator<Item = &Sentence> {
        self.steps.iter().map(|step| &step.sentence)
    }
}

/// An accepted certificate that two languages are the same.
#[derive(Clone, Debug)]
pub(crate) struct SameLanguage {
    certificate: Equivalence,
    /// That of its [`Proof`], for a verdict that needs no more.
    pub(crate) gist: Sentence,
}

impl SameLanguage {
    /// Terminals are matched by name.
    pub(crate) fn prove(
        grammars: [&Grammar; 2],
        empty_word: EmptyWord,
        progress: &Progress,
    ) -> Result<Option<Self>, Halt> {
        let certificate = same::prove(grammars, empty_word, MILLION, progress)?;
        Ok(certificate.map(|certificate| Self { gist: explain::gist(&certificate), certificate }))
    }

    /// `names` are what the two grammars are called.
    pub(crate) fn explain(&self, names: [&str; 2]) -> Proof {
        explain::equivalence(&self.certificate, names)
    }
}

pub(crate) fn unambiguity(grammar: &Grammar, progress: &Progress) -> Result<Option<Proof>, Halt> {
    let proved = unambiguous::prove(grammar, progress)?;
    proved.map(|(certificate, kind)| explain::unambiguity(&certificate, kind, progress)).transpose()
}

/// Work that suits a small grammar, raised up to tenfold for a large one, and beyond that by
/// enough to go through its rules a few times.
fn scaled(work: usize, grammars: &[&Grammar]) -> usize {
    const SMALL: usize = 300;
    let symbols: usize = grammars.iter().map(|grammar| grammar.size()).sum();
    work / SMALL * symbols.clamp(SMALL, 10 * SMALL) + 100 * symbols
}

/// Runs the checker, on a budget of its own.
fn is_accepted(
    grammars: &[&Grammar],
    progress: &Progress,
    check: impl FnOnce(&mut Budget) -> Checked,
) -> Result<bool, Halt> {
    const CHECKING: usize = 30 * MILLION;
    let accepted = within(scaled(CHECKING, grammars), progress, |budget| match check(budget) {
        Ok(()) => Ok(Some(())),
        Err(Refusal::Flaw(_)) => Ok(None),
        Err(Refusal::Halt(halt)) => Err(halt),
    });
    Ok(accepted?.is_some())
}
