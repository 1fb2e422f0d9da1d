//! The helper variables that groups, options and repetitions become, in every notation.

use rustc_hash::FxHashMap;

use super::lex;
use crate::grammar::{Body, Rule, Symbols, Variable};

/// How many characters of a head's name its helpers keep.
const STEM: usize = 30;

/// How often an operand may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Times {
    AtMostOnce,
    Any,
    AtLeastOnce,
}

#[derive(Default)]
pub(super) struct Helpers {
    /// How many helpers have each name, before its number.
    counts: FxHashMap<String, usize>,
    pub(super) rules: Vec<Rule>,
}

impl Helpers {
    /// What stands for one of several bodies in a rule of `head`: `(a | b)` is `head_group`.
    pub(super) fn choice(
        &mut self,
        head: &str,
        mut bodies: Vec<Body>,
        symbols: &mut Symbols,
    ) -> Body {
        if bodies.len() == 1 {
            return bodies.remove(0);
        }
        self.group(head, bodies, symbols)
    }

    /// A helper for some bodies, even for one.
    pub(super) fn group(&mut self, head: &str, bodies: Vec<Body>, symbols: &mut Symbols) -> Body {
        let helper = self.fresh(head, "group", symbols);
        self.define(helper, bodies)
    }

    /// A helper that the rules of several heads share.
    pub(super) fn named(&mut self, name: String, bodies: Vec<Body>, symbols: &mut Symbols) -> Body {
        let helper = self.numbered(name, symbols);
        self.define(helper, bodies)
    }

    /// What stands for a repetition of some bodies: `a?` is `head_opt` and `a*` is `head_list`.
    pub(super) fn repeat(
        &mut self,
        head: &str,
        bodies: Vec<Body>,
        times: Times,
        symbols: &mut Symbols,
    ) -> Body {
        let kind = if times == Times::AtMostOnce { "opt" } else { "list" };
        let helper = self.fresh(head, kind, symbols);
        let again = bodies.iter().map(|body| body.iter().copied().chain([helper.into()]).collect());
        let bodies = match times {
            Times::AtMostOnce => [bodies, vec![Body::new()]].concat(),
            Times::Any => again.chain([Body::new()]).collect(),
            Times::AtLeastOnce => again.chain(bodies.iter().cloned()).collect(),
        };
        self.define(helper, bodies)
    }

    fn define(&mut self, helper: Variable, bodies: Vec<Body>) -> Body {
        self.rules.extend(bodies.into_iter().map(|body| Rule { head: helper, body }));
        Body::from_elem(helper.into(), 1)
    }

    /// A new variable such as `expr_list2`.
    pub(super) fn fresh(&mut self, head: &str, kind: &str, symbols: &mut Symbols) -> Variable {
        let head = head.trim_matches(lex::ANGLES).trim().chars().take(STEM);
        let head: String = head.map(|c| if lex::is_name_char(c) { c } else { '_' }).collect();
        self.numbered(format!("{head}_{kind}"), symbols)
    }

    fn numbered(&mut self, stem: String, symbols: &mut Symbols) -> Variable {
        let count = self.counts.entry(stem.clone()).or_default();
        loop {
            *count += 1;
            let name = if *count == 1 { stem.clone() } else { format!("{stem}{count}") };
            if symbols.is_free(&name) {
                return symbols.variable(&name);
            }
        }
    }
}
