//! Lowers EBNF symbol by symbol, for typed text, which has no syntax tree.

use std::mem;

use crate::grammar::{Body, Symbol, Symbols};
use crate::limits::NESTING;
use crate::read::Diagnostic;
use crate::read::diagnostic::{Fault, excerpt};
use crate::read::helpers::{Helpers, Times};

/// The alternatives between a pair of brackets, or of a whole rule.
#[derive(Default)]
struct Group<'a> {
    opener: &'a str,
    done: Vec<Body>,
    body: Body,
    /// Where in `body` the operand of a postfix operator would begin.
    operand: Option<usize>,
}

#[derive(Default)]
pub(super) struct Builder<'a> {
    head: &'a str,
    top: Group<'a>,
    outer: Vec<Group<'a>>,
    pub(super) helpers: Helpers,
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
    pub(super) fn choice(&mut self, bodies: Vec<Body>, symbols: &mut Symbols) {
        let body = self.helpers.choice(self.head, bodies, symbols);
        self.push(body);
    }

    /// How many rules it holds, counting those of the innermost brackets.
    pub(super) fn size(&self) -> usize {
        self.helpers.rules.len() + self.top.done.len()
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
        let body = self.helpers.repeat(self.head, bodies, times, symbols);
        self.push(body);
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

/// Refuses a bare word among quoted terminals if it is an operator of another dialect.
pub(super) fn check_operand<'a>(word: &'a str, next: &str) -> Result<(), Fault<'a>> {
    let is_count = word.parse::<usize>().is_ok() && next.starts_with(['*', ',', '}']);
    if !is_count && !word.starts_with(['-', '~', '!', '^', '¬', '.', '/', '\\']) {
        return Ok(());
    }
    let message = format!(
        "{} is no name or quoted terminal, and may be a count, an exception or a negation",
        excerpt(word)
    );
    Err((word, Diagnostic::new(message).help("put a terminal in quotes, and spell out the rest")))
}
