//! Rules as written: what each line is, and where each rule begins and ends.

mod continuation;
mod declarations;
mod endings;
mod formal;
mod inline;
mod line;
mod lists;
mod outline;
mod prose;
mod survey;

pub(super) use formal::items;
pub(super) use line::{is_decoration, lines, start, unmarked};
pub(super) use outline::Written;
pub(super) use prose::is_sentence;
pub(crate) use prose::{Prose, is_commentary};

use super::Context;
use super::names::Names;
use crate::grammar::{Symbols, Variable};
use survey::Survey;

/// A file whose right sides are still text.
pub(super) struct Document<'a> {
    pub(super) rules: Vec<Written<'a>>,
    /// The declared start.
    pub(super) start: Option<Variable>,
    pub(super) declares_terminals: bool,
}

/// Finds the rules, and names their heads and the declared symbols.
pub(super) fn read<'a>(
    symbols: &mut Symbols,
    context: &mut Context<'a>,
) -> (Document<'a>, Names<'a>) {
    let lines = lines(context.clean.text(), context.prose);
    let survey = Survey::new(&lines);
    let (mut rules, others) = outline::read(&lines, &survey, context);
    endings::remove(&mut rules, context);

    let mut names = Names::of_heads(&rules, symbols);
    let (declared, unexplained) = declarations::sort(lists::read(&others, &names, &survey), &names);
    prose::skip(&unexplained, &names, &survey, context);
    let start = declared.apply(&mut names, symbols, context);
    (Document { rules, start, declares_terminals: declared.has_terminals() }, names)
}
