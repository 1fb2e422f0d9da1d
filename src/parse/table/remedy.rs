//! The cause of an LL(1) conflict, and the rewrite that removes it. What a rewrite is said to
//! achieve has been tried.

use itertools::Itertools;

use super::{Action, Basis, ParseTable, TableKind};
use crate::analysis::{LeftRecursion, Lookahead};
use crate::convert::{Method, Rewrite};
use crate::grammar::{Grammar, Rule};
use crate::read::Precedence;
use crate::text::{Sentence, count, sentence};
use crate::work::{Halt, Progress};

/// The rewrites of a grammar with more rules are not tried.
const TRIED_RULES: usize = 1_000;

pub(super) struct Remedies<'a> {
    basis: &'a Basis,
    recursion: Option<LeftRecursion>,
    /// What each rewrite achieves, once that is known.
    outcomes: [Option<Sentence>; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Remedy {
    NoLeftRecursion,
    LeftFactoring,
}

impl<'a> Remedies<'a> {
    pub(super) fn new(basis: &'a Basis) -> Self {
        Self { basis, recursion: None, outcomes: [None, None] }
    }

    /// Names the cause of the conflict between these expansions, and what would help.
    pub(super) fn advise(
        &mut self,
        actions: &[Action],
        next: Lookahead,
        progress: &Progress,
    ) -> Result<(Vec<Sentence>, Option<&'static Rewrite>), Halt> {
        let grammar = &self.basis.grammar;
        let rule = |action: &Action| {
            if let Action::Expand(it) = *action { Some(&grammar[it]) } else { None }
        };
        let rules = actions.iter().filter_map(rule).collect_vec();
        let (cause, remedy) = self.cause(&rules, next);
        let Some(remedy) = remedy else { return Ok((vec![cause], None)) };
        if self.outcomes[remedy as usize].is_none() {
            self.outcomes[remedy as usize] =
                Some(remedy.outcome(self.basis.own_grammar(), progress)?);
        }
        let outcome = self.outcomes[remedy as usize].clone();
        Ok(([cause].into_iter().chain(outcome).collect(), Some(remedy.rewrite())))
    }

    fn cause(&mut self, rules: &[&Rule], lookahead: Lookahead) -> (Sentence, Option<Remedy>) {
        let Basis { grammar, sets, .. } = self.basis;
        let symbols = grammar.symbols();
        let (head, next) = (symbols.show(rules[0].head), symbols.show_lookahead(lookahead));
        let recursion = self.recursion.get_or_insert_with(|| grammar.left_recursion());
        if let Some(rule) = rules.iter().find(|rule| recursion.is_in(rule)) {
            let cause = sentence!(
                "The cause is left recursion: {rule} can lead back to {head} before anything is read.",
                rule = symbols.show_rule(rule),
                head
            );
            return (cause, Some(Remedy::NoLeftRecursion));
        }
        let by_front =
            rules.iter().filter(|rule| !rule.body.is_empty()).sorted_by_key(|rule| rule.body[0]);
        if let Some((a, b)) = by_front.tuple_windows().find(|(a, b)| a.body[0] == b.body[0]) {
            let shared = a.body.iter().zip(&b.body).take_while(|(a, b)| a == b).count();
            let cause = sentence!(
                "The cause is a common prefix: two right sides begin with {prefix}, and the parser \
                 must choose before it has read that.",
                prefix = symbols.show_body(&a.body[..shared])
            );
            return (cause, Some(Remedy::LeftFactoring));
        }
        let beginning = rules
            .iter()
            .filter(|rule| sets.source_in(&rule.body, lookahead).is_some())
            .collect_vec();
        let cause = match *beginning {
            [] => sentence!(
                "The cause is that {head} can vanish in two ways. Keep only one of them.",
                head
            ),
            [only] => sentence!(
                "The cause is that {head} can vanish, and {next} is in both FIRST({body}) and \
                 FOLLOW({head}). Neither left factoring nor removing left recursion takes that away.",
                head,
                next,
                body = symbols.show_body(&only.body)
            ),
            [a, b, ..] => sentence!(
                "The cause is a hidden common prefix: {a} and {b} can both begin with {next}. \
                 Replace {variable} there by its right sides, until left factoring can see the prefix.",
                a = symbols.show_body(&a.body),
                b = symbols.show_body(&b.body),
                next,
                variable = a.leading_variable().or(b.leading_variable()).map(|it| symbols.show(it))
            ),
        };
        (cause, None)
    }
}

impl Remedy {
    fn rewrite(self) -> &'static Rewrite {
        match self {
            Self::NoLeftRecursion => Rewrite::NO_LEFT_RECURSION,
            Self::LeftFactoring => Rewrite::LEFT_FACTORED,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::NoLeftRecursion => "Removing the left recursion",
            Self::LeftFactoring => "Left factoring",
        }
    }

    fn outcome(self, grammar: &Grammar, progress: &Progress) -> Result<Sentence, Halt> {
        let name = self.name();
        let Some((result, conflicts)) = self.apply(grammar, progress)? else {
            return Ok(format!("{name} takes that cause away.").into());
        };
        let is_cured_next = |(_, conflicts): (Grammar, usize)| conflicts == 0;
        Ok(Sentence::from(match conflicts {
            0 => format!("{name} makes the grammar LL(1)."),
            _ if self == Self::NoLeftRecursion
                && Self::LeftFactoring.apply(&result, progress)?.is_some_and(is_cured_next) =>
            {
                format!("{name} and then left factoring makes the grammar LL(1).")
            }
            _ => format!(
                "{name} takes that cause away, but the result has {}.",
                count(conflicts, "conflict")
            ),
        }))
    }

    /// The rewritten grammar and its number of conflicts, unless it is too large to try.
    fn apply(
        self,
        grammar: &Grammar,
        progress: &Progress,
    ) -> Result<Option<(Grammar, usize)>, Halt> {
        if grammar.rules().len() > TRIED_RULES {
            return Ok(None);
        }
        let tried =
            self.rewrite().convert(grammar, &Method::default(), progress).and_then(|conversion| {
                let basis = Basis::new(conversion.result(), &Precedence::default(), progress)?;
                let table = ParseTable::new(&basis, TableKind::Ll1, progress)?;
                Ok((conversion.result().clone(), table.conflicts().len()))
            });
        match tried {
            Err(Halt::Limit(_)) => Ok(None),
            tried => tried.map(Some),
        }
    }
}
