//! JFLAP's grammars.

use roxmltree::Node;
use rustc_hash::FxHashSet;

use super::alphabet::Alphabet;
use super::xml::{child, children, content, field, members};
use super::{note_dropped_space, note_empty_word};
use crate::grammar::{Body, Rule};
use crate::read::diagnostic::excerpt;
use crate::read::draft::{self, Draft};
use crate::read::log::Log;
use crate::read::{Diagnostic, Options, Reading, Switch, lex, signs};

/// The most bytes that are tried as a head's name, such as `S12'`.
const LONGEST_HEAD: usize = 16;

/// A row of JFLAP's table of rules.
struct Production<'a, 't> {
    /// Where an error is shown.
    node: Node<'a, 't>,
    left: String,
    right: String,
}

/// What tells where a symbol ends, and whether it is a variable.
enum Vocabulary<'a> {
    /// Each character is a symbol and capitals are variables, but a head such as `S0` stays whole.
    Capitals {
        heads: FxHashSet<&'a str>,
    },
    Declared {
        variables: Alphabet,
        symbols: Alphabet,
    },
}

pub(super) fn from_version_7(root: Node, options: &Options) -> Result<Reading, Vec<Diagnostic>> {
    let productions = productions(children(root, "production"), "left", "right");
    let heads = productions.iter().map(|production| production.left.as_str()).collect();
    Reader::new(Vocabulary::Capitals { heads }, options).read(&productions, None)
}

pub(super) fn from_version_8(root: Node, options: &Options) -> Result<Reading, Vec<Diagnostic>> {
    let alphabet = |components| Alphabet::of(root, components).map_err(|error| vec![error]);
    let vocabulary = Vocabulary::Declared {
        variables: alphabet(&["variable_alph"])?,
        symbols: alphabet(&["variable_alph", "terminal_alph"])?,
    };
    let productions = productions(members(root, "production_set", "production"), "lhs", "rhs");
    let start = members(root, "start_var", "value").map(content).find(|name| !name.is_empty());
    Reader::new(vocabulary, options).read(&productions, start.as_deref())
}

fn productions<'a, 't: 'a>(
    nodes: impl Iterator<Item = Node<'a, 't>>,
    left: &'static str,
    right: &'static str,
) -> Vec<Production<'a, 't>> {
    let production = |node| Production {
        node: child(node, left).unwrap_or(node),
        left: field(node, left).trim().to_owned(),
        right: field(node, right),
    };
    // JFLAP saves the blank row at the end of its table.
    nodes.map(production).filter(|it| !(it.left.is_empty() && it.right.trim().is_empty())).collect()
}

impl Vocabulary<'_> {
    fn split<'t>(&self, mut text: &'t str) -> Vec<&'t str> {
        let heads = match self {
            Self::Capitals { heads } => heads,
            Self::Declared { symbols, .. } => return symbols.split(text),
        };
        let mut names = Vec::new();
        while let Some(first) = text.chars().next() {
            let longest = lex::capital(text).map_or(0, |(_, name)| name.len().min(LONGEST_HEAD));
            let is_head = |&end: &usize| text.get(..end).is_some_and(|it| heads.contains(it));
            let end = (1..=longest).rfind(is_head).unwrap_or(first.len_utf8());
            names.push(&text[..end]);
            text = &text[end..];
        }
        names
    }

    fn declares(&self, name: &str) -> bool {
        matches!(self, Self::Declared { symbols, .. } if symbols.contains(name))
    }

    fn is_variable(&self, name: &str) -> bool {
        match self {
            Self::Declared { variables, .. } if self.declares(name) => variables.contains(name),
            _ => lex::is(lex::capital, name),
        }
    }
}

struct Reader<'a> {
    vocabulary: Vocabulary<'a>,
    options: &'a Options,
    draft: Draft,
    log: Log,
}

impl<'a> Reader<'a> {
    fn new(vocabulary: Vocabulary<'a>, options: &'a Options) -> Self {
        Self { vocabulary, options, draft: Draft::default(), log: Log::default() }
    }

    fn read(
        mut self,
        productions: &[Production],
        start: Option<&str>,
    ) -> Result<Reading, Vec<Diagnostic>> {
        let start = start.map(|name| self.draft.symbols.variable(name));
        for production in productions {
            if let Err(error) = self.add(production) {
                self.log.error(error.at(production.node.range()));
            }
        }
        let Self { options, draft, mut log, .. } = self;
        if draft.symbols.find_terminal("|").is_some() {
            let taken = "| was read as a terminal, as JFLAP reads it.";
            log.offer(taken, "it separates alternatives", Switch::Or("|".into()));
        }
        let grammar = draft.finish(start, options, &mut log);
        if let Some(grammar) = &grammar {
            draft::note_ruleless(grammar, &mut log);
            draft::note_lone_signs(grammar, |_| true, &mut log);
        }
        log.finish(grammar)
    }

    fn add(&mut self, Production { left, right, .. }: &Production) -> Result<(), Diagnostic> {
        if left.is_empty() {
            return Err(Diagnostic::new("this rule has no left side"));
        }
        if !self.vocabulary.is_variable(left) {
            return Err(draft::not_context_free(left).help("in JFLAP a variable is one capital"));
        }
        if left.chars().count() > 1 && !self.vocabulary.declares(left) {
            self.log.note(format_args!(
                "{} was read as one variable, which JFLAP does not do.",
                excerpt(left)
            ));
        }
        let head = self.draft.symbols.variable(left);
        let alternatives = match self.options.or_sign() {
            Some(or) => right.split(or).map(str::trim).collect(),
            None => vec![right.as_str()],
        };
        for text in alternatives {
            let body = self.body(text);
            draft::check_length(body.len())?;
            self.draft.rules.push(Rule { head, body });
        }
        Ok(())
    }

    fn body(&mut self, text: &str) -> Body {
        let mut body = Body::new();
        if signs::is_empty_word(text.trim()) || self.options.means_empty(text.trim()) {
            note_empty_word(text.trim(), self.options, &mut self.log);
            return body;
        }
        for name in self.vocabulary.split(text) {
            if name.trim().is_empty() {
                note_dropped_space(text, &mut self.log);
            } else if self.vocabulary.is_variable(name) {
                body.push(self.draft.symbols.variable(name).into());
            } else if signs::empty(name) == Some(signs::Empty::Always) {
                note_empty_word(name, self.options, &mut self.log);
            } else {
                body.push(self.draft.symbols.terminal(name).into());
            }
        }
        body
    }
}
