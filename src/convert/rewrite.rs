//! A rewrite: a target other than CNF, and the way to it from any grammar.

use super::shorten::count_copies;
use super::stages::bin::BIN_BEFORE_DEL;
use super::{Conversion, Method, Stage, Target};
use crate::grammar::Grammar;
use crate::limits::{
    CONVERSION_RULES, CONVERSION_SYMBOLS, SUBSTITUTION_GROWTH, SUBSTITUTION_RULES,
};
use crate::work::{Halt, Progress};

/// The stages that one grammar needs, in order.
pub(super) type Plan = Vec<&'static dyn Stage>;

#[derive(Debug)]
pub(crate) struct Rewrite {
    pub(crate) target: Target,
    /// The textbook's way.
    pub(super) plan: fn(&Grammar) -> Plan,
    pub(super) stand_in: Option<StandIn>,
}

/// A construction of polynomial size, for the grammars on which the textbook's grows too far.
#[derive(Debug)]
pub(super) struct StandIn {
    /// Its name in `Using left corners, because …`.
    pub(super) name: &'static str,
    /// How many rules the textbook's way may reach before this takes over.
    pub(super) rule_limit: fn(&Grammar) -> usize,
    /// Its stages run with the options of `compact`.
    pub(super) plan: fn(&Grammar) -> Plan,
}

impl Rewrite {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.into_iter().find(|rewrite| rewrite.target.name == name)
    }

    /// Rewrites a grammar. The stages that CNF has too follow the book of `method`.
    pub(crate) fn convert(
        &'static self,
        grammar: &Grammar,
        method: &Method,
        progress: &Progress,
    ) -> Result<Conversion, Halt> {
        let mut method = method.aiming_for(&self.target, (self.plan)(grammar));
        let Some(stand_in) = &self.stand_in else {
            return Conversion::new(grammar, &method, progress);
        };
        method.rule_limit = (stand_in.rule_limit)(grammar);
        let cause = match Conversion::new(grammar, &method, progress) {
            Err(Halt::Limit(cause)) => cause,
            outcome => return outcome,
        };
        let mut conversion =
            Conversion::new(grammar, &self.standing_in(stand_in, grammar), progress)?;
        conversion.fallback = Some(format!("Using {}, because {cause}.", stand_in.name));
        Ok(conversion)
    }

    pub(super) fn standing_in(&'static self, stand_in: &StandIn, grammar: &Grammar) -> Method {
        Method::COMPACT.aiming_for(&self.target, (stand_in.plan)(grammar))
    }
}

/// How far substitution may take a grammar.
pub(super) fn substitution_limit(grammar: &Grammar) -> usize {
    (SUBSTITUTION_GROWTH * grammar.rules().len()).clamp(SUBSTITUTION_RULES, CONVERSION_RULES)
}

/// Puts `bin` before stages that remove ε-rules, if long rules would need too many copies.
pub(super) fn splitting_first(grammar: &Grammar, mut stages: Plan) -> Plan {
    let nullable = grammar.nullable();
    let copies = count_copies(grammar.rules().iter(), |variable| nullable.contains(variable));
    if copies.bodies > substitution_limit(grammar) as f64
        || copies.symbols > CONVERSION_SYMBOLS as f64
    {
        stages.insert(0, BIN_BEFORE_DEL);
    }
    stages
}
