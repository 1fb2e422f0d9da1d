//! What each line is: part of a rule, a declaration, or prose.

pub(super) mod arrowless;
mod declarations;
mod inline;
mod lists;
mod outline;
mod prose;
mod survey;

pub(super) use outline::Written;
pub(in crate::read) use prose::Prose;
pub(in crate::read) use survey::Survey;

use super::Context;
use super::names::Names;
use crate::grammar::Variable;
use crate::read::formal;
use crate::read::line::Line;

/// A file whose right sides are still text.
pub(super) struct Document<'a> {
    pub(super) rules: Vec<Written<'a>>,
    pub(super) names: Names<'a>,
    /// The declared start.
    pub(super) start: Option<Variable>,
    pub(super) declares_terminals: bool,
    /// The numbers of variables, terminals and rules, if the text states them.
    pub(super) size: Option<[usize; 3]>,
}

/// Finds the rules in some lines of `text`, and names their heads and the declared symbols.
pub(super) fn read<'a>(
    text: &str,
    lines: &[Line<'a>],
    prose: Prose,
    context: &mut Context<'a>,
) -> Document<'a> {
    let survey = Survey::new(lines, context.setting.options, prose);
    let (mut rules, others) = outline::read(lines, &survey, context);

    let heads = Names::of_heads(&rules);
    let (declared, unexplained) = declarations::sort(lists::read(&others, &heads, &survey), &heads);
    if rules.is_empty() && declared.start.is_none() {
        prose::explain_no_rules(text, &unexplained, context);
    } else {
        prose::skip(&unexplained, &heads, &survey, context);
    }
    let has_tokens = declared.remove_token_rules(&mut rules, &heads, &mut context.log);
    let mut names = if has_tokens { Names::of_heads(&rules) } else { heads };
    let start = declared.apply(&mut names, context);

    let preamble = rules.first().map_or("", |rule| &text[..context.clean.span(rule.head).start]);
    let size = formal::stated_size(preamble);
    Document { rules, names, start, declares_terminals: !declared.terminals.is_empty(), size }
}
