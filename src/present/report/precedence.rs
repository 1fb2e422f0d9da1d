//! The precedence that a file for Yacc declares.

use itertools::Itertools;

use crate::grammar::Symbols;
use crate::present::block::Block;
use crate::present::document::Written;
use crate::present::json::Json;
use crate::present::{Page, Table};
use crate::read::Precedence;
use crate::text::sentence;

pub(super) fn describe(page: &mut Page, precedence: &Precedence, symbols: &Symbols) -> Written {
    page.say(["Its precedence, from the loosest to the tightest, changes no verdict:"])?;
    let levels =
        precedence.levels.iter().map(|it| (it.associativity.name(), it.tokens.join(" ").into()));
    let overrides = precedence.overrides.iter().map(|(rule, token)| {
        (
            "prec",
            sentence!(
                "{rule} has the level of {token}",
                rule = symbols.show_rule(rule),
                token = &**token
            ),
        )
    });
    let facts = levels.chain(overrides).collect_vec();
    let fact = |row: usize| [facts[row].0.into(), (&facts[row].1).into()];
    page.put(Block::Table(&Table::facts(facts.len(), fact)))
}

pub(super) fn data<'a>(precedence: &'a Precedence, symbols: &'a Symbols) -> Json<'a> {
    let levels = precedence.levels.iter().map(|level| {
        Json::Object(vec![
            ("associativity", level.associativity.name().into()),
            ("tokens", Json::list(level.tokens.iter().map(|token| &**token))),
        ])
    });
    let rules = precedence.overrides.iter().map(|(rule, token)| {
        Json::Object(vec![
            ("head", symbols.name(rule.head).into()),
            ("body", Json::body(symbols, rule.body.iter().copied())),
            ("token", (**token).into()),
        ])
    });
    Json::Object(vec![("levels", Json::list(levels)), ("rules", Json::list(rules))])
}
