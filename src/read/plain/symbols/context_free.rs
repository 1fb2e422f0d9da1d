//! Left sides that are several symbols with no space between them.

use std::cell::LazyCell;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::cut::Cutter;
use crate::grammar::Rule;
use crate::read::draft::{self, Draft};
use crate::read::plain::Context;
use crate::read::plain::layout::Written;
use crate::read::{Spacing, lex};

/// The longest left side that is suspected, in bytes.
const LONGEST: usize = 12;

/// **Name or context.** A head such as `aB`, `AB` or `Bc` is several symbols, and so not
/// context-free, if a compact file's own symbols spell it, or if it is like `aB` and is never used.
pub(super) fn check(
    rules: &[Written<'_>],
    cutter: &Cutter<'_>,
    draft: &Draft,
    context: &mut Context<'_>,
) {
    let symbols = &draft.symbols;
    let used =
        LazyCell::new(|| draft.rules.iter().flat_map(Rule::variables).collect::<FxHashSet<_>>());
    let is_terminal = |name| symbols.find_terminal(name).is_some();
    for rule in rules.iter().filter(|rule| is_suspect(rule.head)) {
        let head = rule.head;
        let is_formal =
            stretches(head).all(|it| lex::is_formal(it) || lex::letters(it).all(is_terminal));
        let is_spelled = is_formal && capitals(head).all(|it| symbols.find_variable(it).is_some());
        let is_unused = || symbols.find_variable(head).is_none_or(|it| !used.contains(&it));
        let is_doubtful = !cutter.is_spaced || is_unused();
        let is_context = if head.starts_with(char::is_uppercase) {
            cutter.is_surely_compact && ((is_spelled && keeps_context(rule)) || swaps(rule))
        } else {
            is_formal
                && is_doubtful
                && context.setting.options.symbols.is_none_or(|it| it == Spacing::Compact)
        };
        let is_named = context.setting.options.variables.iter().any(|name| name == head);
        if is_context && !is_named {
            let help = format!("if {head} is the name of one variable, write <{head}>");
            context.error((head, draft::not_context_free(head).help(help)));
        } else if is_spelled && is_doubtful && rules[0].head != head {
            context
                .log
                .note(format_args!("The left side {head} was read as the name of one variable."));
        }
    }
}

fn is_suspect(head: &str) -> bool {
    let is_marked_as_name = head.contains(['_', '<', '⟨', '[', ' ']) || lex::is(lex::capital, head);
    head.len() <= LONGEST && head.contains(char::is_uppercase) && !is_marked_as_name
}

fn capitals(head: &str) -> impl Iterator<Item = &str> {
    head.matches(char::is_uppercase)
}

/// What stands between the capitals.
fn stretches(head: &str) -> impl Iterator<Item = &str> {
    head.split(char::is_uppercase).map(|it| it.trim_matches('\'')).filter(|it| !it.is_empty())
}

/// A rule with a context keeps it, as `Bc → bc` does and `Ta → a` does not.
fn keeps_context(rule: &Written<'_>) -> bool {
    let keeps =
        |body: &str| body.trim().len() > 1 && stretches(rule.head).all(|it| body.contains(it));
    stretches(rule.head).next().is_none()
        || rule.lines.concat().replace(rule.head, "").split('|').any(keeps)
}

/// `CB → BC`.
fn swaps(rule: &Written<'_>) -> bool {
    let sorted = |text| lex::letters(text).sorted();
    matches!(rule.lines[..], [body] if body != rule.head && sorted(body).eq(sorted(rule.head)))
}
