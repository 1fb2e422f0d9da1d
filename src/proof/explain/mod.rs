//! The sentences of a proof, made from its certificate.

mod induction;
mod overlaps;
mod sets;
mod tables;

use super::Proof;
use super::certificate::{Equivalence, Joint, Sameness, Unambiguity, Uniqueness};
use crate::parse::table::TableKind;
use crate::text::{Sentence, sentence};
use crate::work::{Halt, Progress};

/// How many steps of one kind are spelled out before the rest are counted.
const SPELLED_OUT: usize = 12;

pub(super) fn equivalence(
    Equivalence { joint, argument }: &Equivalence,
    names: [&str; 2],
) -> Proof {
    let mut proof = match argument {
        Sameness::Induction(inclusions) => induction::explain(joint, inclusions, names),
        Sameness::Regular(automata) => sets::automata(joint, automata),
        Sameness::Bounded(exponents) => sets::exponents(joint, exponents),
    };
    proof.steps.insert(0, introduction(joint, names).into());
    proof
}

pub(super) fn gist(certificate: &Equivalence) -> Sentence {
    match &certificate.argument {
        Sameness::Induction(inclusions) => induction::summary(&certificate.joint, inclusions).1,
        _ => equivalence(certificate, [""; 2]).gist,
    }
}

fn introduction(joint: &Joint, names: [&str; 2]) -> Sentence {
    let [first, second] = joint.starts.map(|start| joint.grammar.symbols().show(start));
    let marked = match joint.suffix.len() {
        0 => String::new(),
        1 => ", whose variables get a prime here".to_owned(),
        primes => format!(", whose variables get {primes} primes here"),
    };
    sentence!(
        "{first} is the start variable of {one}, and {second} of {other}{marked}.",
        first,
        one = names[0],
        second,
        other = names[1],
        marked
    )
}

pub(super) fn unambiguity(
    Unambiguity { grammar, is_reversed, argument }: &Unambiguity,
    kind: Option<TableKind>,
    progress: &Progress,
) -> Result<Proof, Halt> {
    let kind = kind.unwrap_or_default();
    let mut steps = match argument {
        Uniqueness::Overlaps(certificate) => {
            return overlaps::explain(grammar, certificate, progress);
        }
        Uniqueness::Ll(firsts, follow) => tables::ll(grammar, firsts, follow),
        Uniqueness::Lr(_, states) => tables::lr(grammar, states, kind),
    };
    if !is_reversed {
        let gist = format!("the grammar is {}", kind.title()).into();
        return Ok(Proof::new(kind.name(), gist, steps));
    }
    let mirror = "Reverse the body of every rule. That mirrors each tree, so a word has as many \
                  trees as its reverse has under the new rules, which the next steps are about.";
    steps.insert(0, mirror.into());
    let gist = format!("read from right to left, the grammar is {}", kind.title()).into();
    Ok(Proof::new("reversed", gist, steps))
}
