//! Builds the bodies of a rule, and the helper variables that its EBNF becomes.

use std::mem;

use rustc_hash::FxHashMap;

use crate::grammar::{Body, Rule, Symbol, Symbols, Variable};
use crate::limits::NESTING;
use crate::read::diagnostic::Fault;
use crate::read::{Diagnostic, lex};

/// How many characters of a head's name its helpers keep.
const STEM: usize = 30;

/// The alternatives between a pair of brackets, or of a whole rule.
#[derive(Default)]
struct Group<'a> {
    opener: &'a str,
    done: Vec<Body>,
    body: Body,
    /// Where in `body` the operand of a postfix operator would begin.
    operand: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Times {
    AtMostOnce,
    Any,
    AtLeastOnce,
}

#[derive(Default)]
pub(super) struct Builder<'a> {
    head: &'a str,
    top: Group<'a>,
    outer: Vec<Group<'a>>,
    /// How many helpers have each name, before its number.
    counts: FxHashMap<String, usize>,
    pub(super) helpers: Vec<Rule>,
}

impl<'a> Builder<'a> {
    pub(super) fn begin(&mut self, head: &'a str) {
        (self.head, self.top) = (head, Group::default());
        self.outer.clear();
    }

    /// Adds what one operand stands for.
    pub(super) fn push(&mut self, symbols: impl IntoIterator<Item = Symbol>) {
        self.top.operand = Some(self.top.body.len());
        self.top.body.extend(symbols);
    }

    pub(super) fn bar(&mut self) {
        self.top.done.push(mem::take(&mut self.top.body));
        self.top.operand = None;
    }

    /// Puts several alternatives in the place of the current one, which is still empty.
    pub(super) fn alternatives(&mut self, mut bodies: Vec<Body>) {
        self.push(bodies.pop().unwrap_or_default());
        self.top.done.append(&mut bodies);
    }

    /// Adds an operand that is one of several bodies.
    pub(super) fn choice(&mut self, mut bodies: Vec<Body>, symbols: &mut Symbols) {
        if bodies.len() == 1 {
            self.push(bodies.remove(0));
        } else {
            self.helper("group", symbols, |_| bodies);
        }
    }

    /// How many rules it holds, counting those of the innermost brackets.
    pub(super) fn size(&self) -> usize {
        self.helpers.len() + self.top.done.len()
    }

    pub(super) fn operator(
        &mut self,
        sign: &'a str,
        symbols: &mut Symbols,
    ) -> Result<(), Fault<'a>> {
        let (bodies, times) = match sign {
            "," => return Ok(()),
            "(" | "[" | "{" => return self.open(sign),
            ")" => return self.close("(", sign).map(|bodies| self.choice(bodies, symbols)),
            "]" => (self.close("[", sign)?, Times::AtMostOnce),
            "}" => (self.close("{", sign)?, Times::Any),
            "}+" => (self.close("{", sign)?, Times::AtLeastOnce),
            "?" => (self.operand(sign)?, Times::AtMostOnce),
            "*" => (self.operand(sign)?, Times::Any),
            _ => (self.operand(sign)?, Times::AtLeastOnce),
        };
        let kind = if times == Times::AtMostOnce { "opt" } else { "list" };
        self.helper(kind, symbols, |helper| {
            let again =
                bodies.iter().map(|body| body.iter().copied().chain([helper.into()]).collect());
            match times {
                Times::AtMostOnce => [bodies, vec![Body::new()]].concat(),
                Times::Any => again.chain([Body::new()]).collect(),
                Times::AtLeastOnce => again.chain(bodies.iter().cloned()).collect(),
            }
        });
        Ok(())
    }

    fn open(&mut self, opener: &'a str) -> Result<(), Fault<'a>> {
        if self.outer.len() == NESTING {
            let message = format!("the brackets are nested deeper than the limit of {NESTING}");
            return Err((opener, Diagnostic::new(message)));
        }
        self.outer.push(mem::replace(&mut self.top, Group { opener, ..Group::default() }));
        Ok(())
    }

    fn close(&mut self, opener: &str, closer: &'a str) -> Result<Vec<Body>, Fault<'a>> {
        self.bar();
        let outer = self.outer.pop().filter(|_| self.top.opener == opener);
        let outer = outer.ok_or_else(|| stray(closer, "closes no bracket"))?;
        Ok(mem::replace(&mut self.top, outer).done)
    }

    fn operand(&mut self, sign: &'a str) -> Result<Vec<Body>, Fault<'a>> {
        let start =
            self.top.operand.ok_or_else(|| stray(sign, "has nothing before it to apply to"))?;
        Ok(vec![self.top.body.drain(start..).collect()])
    }

    /// Adds a new variable such as `expr_list2`, with the bodies that `bodies` gives it.
    fn helper(
        &mut self,
        kind: &str,
        symbols: &mut Symbols,
        bodies: impl FnOnce(Variable) -> Vec<Body>,
    ) {
        let head = self.head.trim_matches(lex::ANGLES).trim().chars().take(STEM);
        let head: String = head.map(|c| if lex::is_name_char(c) { c } else { '_' }).collect();
        let stem = format!("{head}_{kind}");
        let count = self.counts.entry(stem.clone()).or_default();
        let helper = loop {
            *count += 1;
            let name = if *count == 1 { stem.clone() } else { format!("{stem}{count}") };
            if symbols.is_free(&name) {
                break symbols.variable(&name);
            }
        };
        self.helpers.extend(bodies(helper).into_iter().map(|body| Rule { head: helper, body }));
        self.push([helper.into()]);
    }

    /// The alternatives of the rule.
    pub(super) fn finish(&mut self) -> Result<Vec<Body>, Fault<'a>> {
        self.bar();
        let Group { opener, done, .. } = mem::take(&mut self.top);
        if opener.is_empty() { Ok(done) } else { Err(stray(opener, "is never closed")) }
    }
}

fn stray<'a>(sign: &'a str, complaint: &str) -> Fault<'a> {
    let help = format!("if it is a terminal, write \"{sign}\"");
    (sign, Diagnostic::new(format!("this {sign} {complaint}")).help(help))
}
