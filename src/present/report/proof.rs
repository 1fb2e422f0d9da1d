//! A proof, as a part of another result.

use crate::present::Page;
use crate::present::block::Block;
use crate::present::document::Written;
use crate::present::json::Json;
use crate::proof::Proof;

/// Whether the steps of a proof follow its verdict. Data for programs always has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Proofs {
    Shown,
    Omitted,
}

pub(super) fn describe(page: &mut Page, heading: &str, proof: &Proof) -> Written {
    page.put(Block::Heading(heading))?;
    proof.sentences().try_for_each(|step| page.put(Block::Paragraph(step)))
}

pub(super) fn data<'a>(proof: Option<&Proof>) -> Json<'a> {
    let fields = |proof: &Proof| {
        let steps = Json::list(proof.sentences().cloned().collect::<Vec<_>>());
        Json::Object(vec![("method", proof.method.into()), ("steps", steps)])
    };
    proof.map(fields).into()
}
