//! EBNF: when brackets and stars are operators, and the helper variables that they become.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::Names;
use super::tokens::{Kind, Rules, Token};
use crate::grammar::{Body, Rule, Symbol, Symbols, Variable};
use crate::limits::NESTING;
use crate::read::{Diagnostic, lex};

pub(super) const OPERATORS: [char; 10] = ['(', ')', '[', ']', '{', '}', '?', '*', '+', ','];
const POSTFIX: [char; 3] = ['?', '*', '+'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Textbook,
    /// A textbook file with some quotes, whose brackets or stars could be meant as EBNF.
    Mixed,
    Ebnf,
}

/// **Operator or terminal.** Brackets, `?`, `*` and `+` are EBNF if the file quotes its terminals
/// and leaves no letter or sign bare, or if it shows EBNF plainly, as in `{"," x}` or `"(" (x)`.
pub(super) fn dialect(rules: &Rules<'_, '_>, names: &Names<'_>) -> Dialect {
    let is_ranged = rules.tokens.iter().any(|token| {
        matches!(token.kind, Kind::Range(_)) && token.text.starts_with(['[', '\'', '"'])
    });
    if !rules.has_quotes() && !is_ranged {
        return Dialect::Textbook;
    }
    let mut seen = Evidence::default();
    for (rule, tokens) in rules.iter() {
        seen.joins_with_commas = rule.arrow == "=" || (rule.is_ended && rule.arrow.ends_with('='));
        seen.open.clear();
        (0..tokens.len()).for_each(|at| seen.token(tokens, at, names));
    }
    let is_both = |text: &str| text.parse().is_ok_and(|sign| seen.operators.contains(&sign));
    if seen.operators.is_empty() {
        Dialect::Textbook
    } else if seen.is_plain || !seen.has_bare_terminal || rules.texts(Kind::Quoted).any(is_both) {
        Dialect::Ebnf
    } else {
        Dialect::Mixed
    }
}

#[derive(Default)]
struct Evidence {
    joins_with_commas: bool,
    operators: FxHashSet<char>,
    has_bare_terminal: bool,
    is_plain: bool,
    /// For each open bracket, whether it holds a quoted terminal.
    open: Vec<bool>,
}

impl Evidence {
    fn token(&mut self, tokens: &[Token<'_>], at: usize, names: &Names<'_>) {
        let is_operand = |at: usize| tokens.get(at).is_some_and(|token| token.kind != Kind::Bar);
        let text = tokens[at].text;
        match tokens[at].kind {
            Kind::Bare => {}
            Kind::Quoted => return self.open.last_mut().into_iter().for_each(|it| *it = true),
            Kind::Range(_) => {
                self.is_plain |= tokens
                    .get(at + 1)
                    .is_some_and(|it| it.kind == Kind::Bare && it.text.starts_with(POSTFIX));
                return;
            }
            Kind::Named | Kind::Bar => return,
        }
        let mut rest = text.trim_start();
        while let Some(c) = rest.chars().next() {
            let before = &text[..text.len() - rest.len()];
            let known = names.whole_prefix(rest).map_or(0, |(name, _)| name.len());
            let name = lex::name(rest).map_or(0, |(_, name)| name.len());
            let after = &rest[known.max(name).max(c.len_utf8())..];
            match c {
                _ if known > 0 => {}
                _ if name > 0 => self.has_bare_terminal |= name == 1 && !c.is_uppercase(),
                '?' | '*' | '+' => {
                    let has_left = !before.trim_end().is_empty() || is_operand(at.wrapping_sub(1));
                    let next = after.trim_start().chars().next();
                    let has_right =
                        next.map_or(is_operand(at + 1), |c| lex::is_name_char(c) || c == '(');
                    let is_even = before.ends_with(' ') == after.starts_with(' ');
                    self.has_bare_terminal |= !has_left || (c != '?' && has_right && is_even);
                }
                '(' | '[' | '{' => self.open.push(false),
                ')' | ']' | '}' => {
                    self.is_plain |=
                        self.open.pop() == Some(true) && (c != ')' || after.starts_with(POSTFIX))
                }
                _ => self.has_bare_terminal |= c != ',' || !self.joins_with_commas,
            }
            if known == 0 && OPERATORS.contains(&c) && (c != ',' || self.joins_with_commas) {
                self.operators.insert(c);
            }
            rest = after.trim_start();
        }
    }
}

/// The alternatives between a pair of brackets, or of a whole rule.
#[derive(Default)]
struct Group<'a> {
    opener: &'a str,
    done: Vec<Body>,
    body: Body,
    /// Where in `body` the operand of a postfix operator would begin.
    operand: Option<usize>,
}

/// Builds the alternatives of one head after another.
#[derive(Default)]
pub(super) struct Builder<'a> {
    top: Group<'a>,
    outer: Vec<Group<'a>>,
    /// The beginning of the names of the current head's helpers.
    pub(super) stem: String,
    counts: FxHashMap<String, usize>,
    pub(super) helpers: Vec<Rule>,
}

impl<'a> Builder<'a> {
    pub(super) fn push(&mut self, symbols: impl IntoIterator<Item = Symbol>) {
        self.top.operand = Some(self.top.body.len());
        self.top.body.extend(symbols);
    }

    pub(super) fn bar(&mut self) {
        self.top.done.push(std::mem::take(&mut self.top.body));
        self.top.operand = None;
    }

    /// Puts several alternatives in the place of the current one.
    pub(super) fn alternatives(&mut self, mut bodies: Vec<Body>) {
        self.push(bodies.pop().unwrap_or_default());
        self.top.done.append(&mut bodies);
    }

    /// How many rules it holds, counting those of the innermost brackets.
    pub(super) fn size(&self) -> usize {
        self.helpers.len() + self.top.done.len()
    }

    /// Adds one of several bodies.
    pub(super) fn choice(&mut self, mut bodies: Vec<Body>, symbols: &mut Symbols) {
        if let [_] = bodies[..] {
            return self.push(bodies.remove(0));
        }
        self.helper("group", symbols, |_| bodies);
    }

    pub(super) fn operator(
        &mut self,
        sign: &'a str,
        symbols: &mut Symbols,
    ) -> Result<(), Diagnostic> {
        let quote_it = format!("if it is a terminal, write \"{sign}\"");
        match sign {
            "," => self.top.operand = None,
            "(" | "[" | "{" if self.outer.len() == NESTING => {
                return Err(Diagnostic::new(format!(
                    "the brackets are nested deeper than the limit of {NESTING}"
                )));
            }
            "(" | "[" | "{" => self
                .outer
                .push(std::mem::replace(&mut self.top, Group { opener: sign, ..Group::default() })),
            "?" | "*" | "+" => {
                let nothing = || {
                    Diagnostic::new(format!("this {sign} has nothing before it to apply to"))
                        .help(quote_it)
                };
                let operand =
                    self.top.body.drain(self.top.operand.ok_or_else(nothing)?..).collect();
                self.repeat(sign, vec![operand], symbols);
            }
            _ => {
                let opener = self.top.opener;
                let matches = ["()", "[]", "{}"]
                    .iter()
                    .any(|pair| pair[..1] == *opener && sign.starts_with(&pair[1..]));
                let unopened =
                    || Diagnostic::new(format!("this {sign} closes no bracket")).help(quote_it);
                self.bar();
                let outer = self.outer.pop().filter(|_| matches).ok_or_else(unopened)?;
                let bodies = std::mem::replace(&mut self.top, outer).done;
                match sign {
                    ")" => self.choice(bodies, symbols),
                    "]" => self.repeat("?", bodies, symbols),
                    "}" => self.repeat("*", bodies, symbols),
                    _ => self.repeat(&sign[1..], bodies, symbols),
                }
            }
        }
        Ok(())
    }

    fn repeat(&mut self, sign: &str, bodies: Vec<Body>, symbols: &mut Symbols) {
        self.helper(if sign == "?" { "opt" } else { "list" }, symbols, |helper| {
            let again = |body: &Body| body.iter().copied().chain([helper.into()]).collect();
            let mut all: Vec<Body> =
                if sign == "?" { Vec::new() } else { bodies.iter().map(again).collect() };
            all.extend(bodies.into_iter().filter(|_| sign != "*"));
            all.extend((sign != "+").then(Body::new));
            all
        });
    }

    fn helper(
        &mut self,
        kind: &str,
        symbols: &mut Symbols,
        bodies: impl FnOnce(Variable) -> Vec<Body>,
    ) {
        let stem = format!("{}_{kind}", self.stem);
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

    /// The alternatives of the rule, or the bracket that was left open.
    pub(super) fn finish(&mut self) -> Result<impl Iterator<Item = Body>, &'a str> {
        self.bar();
        self.outer.clear();
        let Group { opener, done, .. } = std::mem::take(&mut self.top);
        if opener.is_empty() { Ok(done.into_iter()) } else { Err(opener) }
    }
}
