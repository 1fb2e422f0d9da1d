//! Practice at one FIRST or FOLLOW set.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Collecting;
use super::typed::{self, Spellings};
use crate::analysis::{Lookahead, SetKind};
use crate::grammar::{Rule, Variable};
use crate::parse::table::Basis;
use crate::text::{Sentence, all_of, sentence};

/// What people write for the empty word.
const EMPTY_WORD: [&str; 5] = ["ε", "ϵ", "λ", "eps", "epsilon"];

/// Every FIRST comes before every FOLLOW.
pub(crate) struct SetTask {
    basis: Arc<Basis>,
    pub(crate) kind: SetKind,
    /// Of the basis's variables.
    pub(crate) index: usize,
}

impl SetTask {
    pub(crate) fn new(basis: Arc<Basis>, kind: SetKind, index: usize) -> Self {
        Self { basis, kind, index }
    }

    fn variable(&self) -> Variable {
        self.basis.variables[self.index]
    }

    fn is_nullable(&self) -> bool {
        self.basis.sets.nullable().contains(self.variable())
    }
}

impl Collecting for SetTask {
    /// `None` is ε.
    type Member = Option<Lookahead>;

    const NOUN: &'static str = "set";
    const MEMBER: &'static str = "member";

    fn subject(&self) -> Sentence {
        self.basis.sets.show_name(self.kind, self.variable())
    }

    fn ask(&self) -> Sentence {
        let end = self.basis.symbols().show_lookahead(Lookahead::End);
        let end = (self.kind == SetKind::Follow)
            .then(|| sentence!(", with {end} for the end of the input", end));
        sentence!("What is {name}? Type its terminals{end}.", name = self.subject(), end)
    }

    fn advice(&self) -> Vec<Sentence> {
        let (symbols, variable) = (self.basis.symbols(), self.variable());
        let name = symbols.show(variable);
        let method = match self.kind {
            SetKind::First => sentence!(
                "Take FIRST of the first symbol of each rule of {name}. While a symbol can vanish, take the next one's too.",
                name
            ),
            SetKind::Follow => sentence!(
                "Find {name} on the right sides, and take FIRST of what comes after it. If that can vanish, \
                 take FOLLOW of the rule's left side too. The end marker follows the start.",
                name
            ),
        };
        let matters = |rule: &&Rule| match self.kind {
            SetKind::First => rule.head == variable,
            SetKind::Follow => rule.variables().any(|used| used == variable),
        };
        let rules = all_of(
            self.basis
                .own_grammar()
                .rules()
                .iter()
                .filter(matters)
                .map(|rule| symbols.show_rule(rule)),
        );
        [method]
            .into_iter()
            .chain((!rules.is_empty()).then(|| sentence!("Look at {rules}.", rules)))
            .collect()
    }

    fn members(&self) -> BTreeSet<Self::Member> {
        self.basis.sets.sets(self.kind)[self.variable()].iter().map(Some).collect()
    }

    fn answer(&self) -> Sentence {
        self.basis.sets.show_set(self.kind, self.variable())
    }

    fn parse(&self, text: &str) -> Result<BTreeSet<Self::Member>, String> {
        let empty = EMPTY_WORD.map(|sign| (sign.to_owned(), None));
        let terminals = typed::lookaheads(&self.basis).map(|(text, it)| (text, Some(it)));
        let members = typed::set(text, &Spellings::new(empty.into_iter().chain(terminals)))
            .map_err(|rest| {
                let word = typed::first_word(rest);
                match self.basis.symbols().find_variable(&word) {
                    Some(_) => format!("{word} is a variable, and these sets hold only terminals."),
                    None => format!("The grammar has no terminal {word}."),
                }
            })?;
        // Many books put ε in FIRST of a nullable variable, so that is right with or without it.
        let may_have_empty = self.kind == SetKind::First && self.is_nullable();
        Ok(members.into_iter().filter(|member| member.is_some() || !may_have_empty).collect())
    }

    fn show(&self, member: Self::Member) -> Sentence {
        member.map_or("ε".into(), |it| self.basis.symbols().show_lookahead(it).into())
    }

    fn why(&self, member: Self::Member, _: bool) -> Sentence {
        let name = self.basis.symbols().show(self.variable());
        let cause = member.and_then(|it| self.basis.sets.why_in(self.kind, self.variable(), it));
        cause.unwrap_or_else(|| match (self.kind, member) {
            (SetKind::First, None) => sentence!("{name} can't vanish", name),
            (SetKind::Follow, None) => "FOLLOW never holds it".into(),
            (SetKind::First, Some(Lookahead::End)) => "only FOLLOW can hold the end marker".into(),
            (SetKind::First, Some(_)) => {
                sentence!("nothing that {name} derives begins with it", name)
            }
            (SetKind::Follow, Some(Lookahead::End)) => {
                sentence!("the input can't end just after {name}", name)
            }
            (SetKind::Follow, Some(_)) => sentence!("it never comes just after {name}", name),
        })
    }

    fn following(&self) -> Option<Self> {
        let basis = self.basis.clone();
        match self.kind {
            kind if self.index + 1 < basis.variables.len() => {
                Some(Self::new(basis, kind, self.index + 1))
            }
            SetKind::First => Some(Self::new(basis, SetKind::Follow, 0)),
            SetKind::Follow => None,
        }
    }
}
