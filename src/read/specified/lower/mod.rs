//! Turns a syntax tree into plain rules.
//!
//! An alternative is evaluated on a stack of bodies. An operand pushes one. An operator pops its
//! operands and pushes the body that stands for the result, which is often one helper variable:
//! `a (b | c)?` becomes `a head_opt`, with `head_opt → head_group | ε` and `head_group → b | c`.

mod errors;
mod exceptions;
mod notes;
mod tokens;

use std::ops::RangeInclusive;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use self::errors::{Budget, Error, Lowered};
use self::exceptions::Exception;
use self::tokens::Tokens;
use super::placed;
use super::syntax::{
    Atom, Case, Count, Definition, Evidence, Feature, Kind, Node, Syntax, Undefined,
};
use crate::grammar::{Body, Rule, Symbol};
use crate::limits::COUNT_COPIES;
use crate::read::draft::{self, Draft};
use crate::read::helpers::{Helpers, Times};
use crate::read::log::Log;
use crate::read::notation::Outcome;
use crate::read::{Diagnostic, Options, Reading};

/// The most copies of an operand that are written into a rule. More get a variable of their own.
const INLINE_COPIES: usize = 100;

/// How many bytes of a head are looked at for each helper's name.
const LONGEST_STEM: usize = 200;

struct Lowering<'s> {
    syntax: &'s Syntax<'s>,
    draft: Draft,
    helpers: Helpers,
    tokens: Tokens<'s>,
    /// The head of the definition at hand, which its helpers are named after.
    head: &'s str,
    stack: Vec<Body>,
    /// The variable for each letter that may be in either case.
    letters: FxHashMap<char, Body>,
    exceptions: Vec<Exception<'s>>,
    /// The rules that have a `%prec`, each with its token.
    overrides: Vec<(Rule, &'s Atom<'s>)>,
    /// The first use of each thing that has no context-free meaning.
    unsupported: Vec<(Feature, &'s str)>,
    budget: Budget,
}

/// The grammar of a syntax tree, whose places are in `file`.
pub(super) fn lower(syntax: &Syntax<'_>, file: &str, options: &Options) -> Outcome {
    if syntax.definitions.is_empty() && syntax.evidence > Evidence::Against {
        let error = Diagnostic::new("the file has no grammar rules, only tokens or settings");
        return Err(vec![error.help("give the file that has the parser's rules")]);
    }
    let (mut lowering, mut log) = (Lowering::new(syntax), Log::default());
    let result = lowering.run();
    let unsupported =
        lowering.unsupported.iter().map(|&(it, place)| errors::unsupported(it, place));
    for Error { place, diagnostic } in unsupported.chain(result.err()) {
        log.error(placed(*diagnostic, place, file));
    }
    if log.has_errors() {
        return log.finish(None);
    }

    let Lowering { mut draft, mut helpers, tokens, overrides, .. } = lowering;
    log.notes(syntax.notes.iter().cloned());
    log.notes(notes::of(&tokens, &helpers, &draft.symbols));
    tokens.add_aliases(&mut draft.symbols);
    let precedence = tokens.precedence(overrides, &draft.symbols);
    draft.rules.append(&mut helpers.rules);
    let start = syntax.start.map(|name| draft.symbols.variable(name));
    let grammar = draft.finish(start, options, &mut log);
    grammar.iter().for_each(|grammar| draft::note_ruleless(grammar, &mut log));
    Ok(Reading { precedence, ..log.finish(grammar)? })
}

impl<'s> Lowering<'s> {
    fn new(syntax: &'s Syntax<'s>) -> Self {
        // The file's own variables come first, so that no helper takes the name of one.
        let mut draft = Draft::default();
        for definition in &syntax.definitions {
            draft.symbols.variable(&definition.head);
        }
        if syntax.undefined == Undefined::Variable {
            for name in syntax.nodes().filter_map(Node::name) {
                draft.symbols.variable(name);
            }
        }
        Self {
            syntax,
            tokens: Tokens::new(syntax, draft.symbols.variable_count()),
            draft,
            helpers: Helpers::default(),
            head: "",
            stack: Vec::new(),
            letters: FxHashMap::default(),
            exceptions: Vec::new(),
            overrides: Vec::new(),
            unsupported: Vec::new(),
            budget: Budget::default(),
        }
    }

    fn run(&mut self) -> Lowered<'s> {
        self.syntax.definitions.iter().try_for_each(|definition| self.definition(definition))?;
        if self.exceptions.is_empty() || !self.unsupported.is_empty() {
            return Ok(());
        }
        let Self { exceptions, draft, helpers, tokens, budget, .. } = self;
        exceptions::resolve(exceptions, draft, &mut helpers.rules, tokens, budget)
    }

    fn definition(&mut self, definition: &'s Definition<'s>) -> Lowered<'s> {
        let head = self.draft.symbols.variable(&definition.head);
        self.head = &definition.head[..definition.head.floor_char_boundary(LONGEST_STEM)];
        for alternative in definition.body.split_inclusive(|node| node.kind == Kind::Bar) {
            // A class that is a whole alternative needs no helper.
            if let [Node { kind: Kind::Class(ranges), place }, _] = alternative {
                let bodies = self.class(ranges, place)?;
                self.draft.rules.extend(bodies.into_iter().map(|body| Rule { head, body }));
                continue;
            }
            let mut precedence = None;
            for node in alternative {
                match &node.kind {
                    Kind::Precedence(token) => precedence = Some(&**token),
                    _ => self.node(node)?,
                }
            }
            let rule = Rule { head, body: self.sequence(self.stack.len(), definition.place)? };
            self.overrides.extend(precedence.map(|token| (rule.clone(), token)));
            self.draft.rules.push(rule);
            draft::check_count(self.draft.rules.len()).map_err(Error::at(definition.place))?;
        }
        Ok(())
    }

    /// Replaces the node's operands on the stack by the body that stands for it.
    fn node(&mut self, &Node { ref kind, place }: &'s Node<'s>) -> Lowered<'s> {
        let body = match kind {
            Kind::Atom(atom) => {
                self.tokens.symbol(atom, &mut self.draft.symbols).into_iter().collect()
            }
            Kind::Literals(texts) => {
                let texts = texts.iter().filter(|text| !text.is_empty());
                texts.map(|text| self.draft.symbols.terminal(text).into()).collect()
            }
            Kind::Characters(text, case) => {
                text.chars().flat_map(|c| self.character(c, *case)).collect()
            }
            Kind::Class(ranges) => {
                let bodies = self.class(ranges, place)?;
                self.choice(bodies)
            }
            Kind::Sequence(operands) => self.sequence(*operands, place)?,
            Kind::Group(operands) => {
                let bodies = self.pop(*operands);
                self.choice(bodies)
            }
            Kind::Repeat(operands, count) => {
                let bodies = self.pop(*operands);
                self.repeat(bodies, *count, place)?
            }
            Kind::Except => {
                let (removed, kept) = (self.pop(1), self.pop(1));
                self.except(kept, removed, place)
            }
            Kind::Wildcard | Kind::Not => self.any_token(kind, place)?,
            Kind::Unsupported(feature) => self.refuse(*feature, place),
            Kind::Precedence(_) | Kind::Bar => return Ok(()),
        };
        let rules = self.draft.rules.len() + self.helpers.rules.len();
        draft::check_count(rules).and(draft::check_length(body.len())).map_err(Error::at(place))?;
        self.stack.push(body);
        Ok(())
    }

    fn pop(&mut self, operands: usize) -> Vec<Body> {
        self.stack.split_off(self.stack.len() - operands)
    }

    fn sequence(&mut self, operands: usize, place: &'s str) -> Lowered<'s, Body> {
        let body: Body = self.stack.drain(self.stack.len() - operands..).flatten().collect();
        draft::check_length(body.len()).map_err(Error::at(place))?;
        Ok(body)
    }

    fn choice(&mut self, bodies: Vec<Body>) -> Body {
        self.helpers.choice(self.head, bodies, &mut self.draft.symbols)
    }

    fn repeat(&mut self, bodies: Vec<Body>, count: Count, place: &'s str) -> Lowered<'s, Body> {
        let times = match count {
            // A skipped token leaves nothing to repeat.
            _ if !self.syntax.skipped.is_empty() && bodies.iter().all(Body::is_empty) => {
                return Ok(Body::new());
            }
            Count::OPTIONAL => Times::AtMostOnce,
            Count::ANY => Times::Any,
            Count::SOME => Times::AtLeastOnce,
            _ => return self.copies(bodies, count, place),
        };
        Ok(self.helpers.repeat(self.head, bodies, times, &mut self.draft.symbols))
    }

    /// Two to four of `a` are `a a [a [a]]`, in which no word has two trees.
    fn copies(&mut self, bodies: Vec<Body>, count: Count, place: &'s str) -> Lowered<'s, Body> {
        let most = count.max.unwrap_or(count.min);
        if count.min > most || most > COUNT_COPIES {
            return Err(errors::bad_count(count, place));
        }
        self.budget.spend(most, place)?;
        let (head, helpers, symbols) = (self.head, &mut self.helpers, &mut self.draft.symbols);
        // With one symbol for the operand, nested counts add up and do not multiply.
        let one = match &bodies[..] {
            [only] if only.len() == 1 => only.clone(),
            _ => helpers.group(head, bodies, symbols),
        };
        let mut optional = Body::new();
        if count.max.is_none() {
            optional = helpers.repeat(head, vec![one.clone()], Times::Any, symbols);
        }
        for _ in count.min..most {
            let longer = one.iter().copied().chain(optional).collect();
            optional = helpers.repeat(head, vec![longer], Times::AtMostOnce, symbols);
        }
        let mut body = Body::from_vec(one.repeat(count.min));
        if count.min > INLINE_COPIES {
            body = helpers.group(head, vec![body], symbols);
        }
        body.extend(optional);
        Ok(body)
    }

    /// A body for each character of a class.
    fn class(&mut self, ranges: &[RangeInclusive<char>], place: &'s str) -> Lowered<'s, Vec<Body>> {
        self.budget.spend(ranges.iter().map(|range| range.clone().count()).sum(), place)?;
        Ok(ranges.iter().cloned().flatten().map(|c| self.character(c, Case::Exact)).collect())
    }

    fn character(&mut self, c: char, case: Case) -> Body {
        let symbols = &mut self.draft.symbols;
        let mut body =
            |c: char| Body::from_elem(symbols.terminal(c.encode_utf8(&mut [0; 4])).into(), 1);
        if case == Case::Exact || !c.is_ascii_alphabetic() {
            return body(c);
        }
        let (small, capital) = (c.to_ascii_lowercase(), c.to_ascii_uppercase());
        let bodies = vec![body(small), body(capital)];
        let either = || self.helpers.named(format!("{small}_or_{capital}"), bodies, symbols);
        self.letters.entry(small).or_insert_with(either).clone()
    }

    /// The operands may use rules that are still to come, so the helper gets its own rules last.
    fn except(&mut self, kept: Vec<Body>, removed: Vec<Body>, place: &'s str) -> Body {
        let helper = self.helpers.fresh(self.head, "except", &mut self.draft.symbols);
        self.exceptions.push(Exception { helper, kept, removed, place });
        Body::from_elem(helper.into(), 1)
    }

    /// A wildcard or a negation, which has a meaning where the file shows all its tokens.
    fn any_token(&mut self, kind: &Kind<'_>, place: &'s str) -> Lowered<'s, Body> {
        let removed = (*kind == Kind::Not).then(|| self.pop(1));
        if !self.syntax.has_all_tokens {
            return Ok(self.refuse(removed.map_or(Feature::Wildcard, |_| Feature::Negation), place));
        }
        let all = self.tokens.all(&mut self.draft.symbols);
        self.budget.spend(all.len(), place)?;
        let bodies = all.iter().map(|&token| Body::from_elem(Symbol::from(token), 1)).collect_vec();
        Ok(match removed {
            Some(removed) => self.except(bodies, removed, place),
            None => self.choice(bodies),
        })
    }

    fn refuse(&mut self, feature: Feature, place: &'s str) -> Body {
        if self.unsupported.iter().all(|&(seen, _)| seen != feature) {
            self.unsupported.push((feature, place));
        }
        Body::new()
    }
}
