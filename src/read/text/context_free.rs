//! Left sides that are several symbols with no space between them.

use std::cell::LazyCell;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Context;
use super::outline::Written;
use super::spacing::Verdict;
use crate::read::diagnostic::excerpt;
use crate::read::draft::{self, Draft};
use crate::read::{Note, Spacing, lex};

/// **Name or context.** A head such as `aB`, `AB` or `Bc` is several symbols, and so not
/// context-free, if a compact file's own symbols spell it, or if it is like `aB` and is never used.
pub(super) fn check(
    rules: &[Written<'_>],
    verdict: Verdict,
    draft: &Draft,
    context: &mut Context<'_>,
) {
    let symbols = &draft.symbols;
    let used = LazyCell::new(|| {
        draft.rules.iter().flat_map(|rule| rule.variables()).collect::<FxHashSet<_>>()
    });
    let is_variable = |name: &str| symbols.find_variable(name).is_some();
    let is_terminal = |name: &str| symbols.find_terminal(name).is_some();
    for rule in rules {
        let head = rule.head;
        if head.len() > 12
            || !head.contains(char::is_uppercase)
            || head.contains(['_', '<', '⟨', '['])
            || lex::is(lex::capital, head)
        {
            continue;
        }
        let capitals = || head.matches(char::is_uppercase);
        let stretches = || head.split(char::is_uppercase).map(|it| it.trim_matches('\''));
        let is_formal =
            stretches().all(|it| lex::is_formal(it) || it.matches(|_| true).all(is_terminal));
        let is_used = || symbols.find_variable(head).is_some_and(|it| used.contains(&it));
        let is_compact = verdict.spacing == Spacing::Compact;
        let is_spelled = is_formal && capitals().all(is_variable);
        // A rule with a context keeps it, as `Bc → bc` does and `Ta → a` does not.
        let keeps_context = || {
            let body = rule.pieces.concat().replace(head, "");
            let keeps =
                |it: &str| it.trim().len() > 1 && stretches().all(|stretch| it.contains(stretch));
            stretches().all(str::is_empty) || body.split('|').any(keeps)
        };
        let is_context = if head.starts_with(char::is_uppercase) {
            let swaps = || {
                capitals().count() > 1
                    && capitals().sorted().eq(rule.pieces[0].matches(|_| true).sorted())
            };
            verdict.is_surely_compact && (is_spelled || swaps()) && keeps_context()
        } else {
            is_formal
                && context.options.symbols != Some(Spacing::Spaced)
                && (is_compact || !is_used())
        };
        if is_context {
            let help = format!("if {head} is the name of one variable, write <{head}>");
            context.error(head, draft::not_context_free(head).help(help));
        } else if is_spelled && (is_compact || !is_used()) && rules[0].head != head {
            context.log.note(|| {
                Note::new(format!(
                    "The left side {} was read as the name of one variable.",
                    excerpt(head)
                ))
            });
        }
    }
}
