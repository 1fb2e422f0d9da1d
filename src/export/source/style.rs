//! How many marks a printed grammar needs, by fixed rules on its names and its shape.
//!
//! Each rule keeps the text clear of one doubt that a reader could settle the other way.

use itertools::Itertools;

use super::spelling::is_plain_name;
use crate::grammar::{Grammar, Rule, Symbol};
use crate::read::{ends_list, lex, signs};

/// The most symbols that a grammar may have and still be read by people, who prefer it bare.
const LARGEST_BARE: usize = 20_000;
/// How far into a terminal the name of a variable is looked for.
const LONGEST_HEAD: usize = 64;
/// The signs that mean nothing in any markup when they stand between spaces.
const PLAIN_SIGNS: &str = "+-*/=<>!?&^~@$%#:;,.()[]{}_";

/// How much is left for the reader to work out, from the most to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// Only the names that no file could have bare are marked.
    Bare,
    /// Terminals are quoted, except single letters and digits.
    QuotedWords,
    /// Variables are angled too, unless they have rules and plain names.
    Marked,
}

impl Style {
    pub(super) fn of(grammar: &Grammar) -> Self {
        let size: usize = grammar.rules().iter().map(|rule| rule.body.len() + 1).sum();
        if size > LARGEST_BARE {
            return Self::Marked;
        }
        let shape = Shape::new(grammar);
        if !shape.has_clear_variables() {
            Self::Marked
        } else if shape.has_clear_words() && shape.has_clear_signs() {
            Self::Bare
        } else {
            Self::QuotedWords
        }
    }
}

/// Whether a terminal stands alone as ε would, so that it needs quotes in every style.
pub(super) fn looks_empty(name: &str, grammar: &Grammar) -> bool {
    let Some(terminal) =
        grammar.symbols().find_terminal(name).filter(|_| signs::may_be_empty(name))
    else {
        return false;
    };
    let users = || grammar.rules().iter().filter(|rule| rule.body.contains(&terminal.into()));
    users().all(|rule| rule.body.len() == 1)
        && (users().count() > 1
            || name.len() > 1
            || signs::is_name_for_empty(name)
            || ends_list(grammar, terminal))
        && !grammar.is_cnf()
        && !grammar.rules().iter().any(|rule| rule.body.is_empty())
}

struct Shape<'g> {
    grammar: &'g Grammar,
    /// Each use of a terminal.
    terminals: Vec<&'g str>,
    has_useless_rules: bool,
}

impl<'g> Shape<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let symbols = grammar.rules().iter().flat_map(|rule| &rule.body);
        let terminals = symbols.filter_map(|it| it.terminal()).map(|it| grammar.symbols().name(it));
        Self {
            grammar,
            terminals: terminals.collect(),
            has_useless_rules: grammar.useful_rules().contains(&false),
        }
    }

    fn name(&self, symbol: impl Into<Symbol>) -> &'g str {
        self.grammar.symbols().name(symbol)
    }

    fn names(&self, rule: &Rule) -> Vec<&'g str> {
        rule.body.iter().map(|&symbol| self.name(symbol)).collect()
    }

    fn has_clear_variables(&self) -> bool {
        let (heads, ruleless): (Vec<_>, Vec<_>) = self
            .grammar
            .variables()
            .into_iter()
            .partition(|&it| !self.grammar.rules_of(it).is_empty());
        let is_clear_head = |name: &str| {
            let is_name =
                lex::is(lex::name, name) && !name.contains('.') && crate::read::is_tidy(name);
            let embeds_capital =
                !name.starts_with(char::is_uppercase) && name.contains(char::is_uppercase);
            let is_like_context =
                name.split(char::is_uppercase).all(|it| lex::is_formal(it) || self.is_spelled(it));
            name.contains(' ')
                || is_plain_name(name)
                || (is_name && !(embeds_capital && is_like_context))
        };
        // A bare capital with no rules could be a word, or ε.
        let is_clear_capital = |name: &str| {
            let is_unit = |rule: &Rule| rule.unit_target().is_some_and(|it| self.name(it) == name);
            !(signs::may_be_empty(name) && self.grammar.rules().iter().any(is_unit))
                && heads.iter().any(|&it| lex::is(lex::capital, self.name(it)))
                && self.terminals.iter().all(|it| !is_long(it) || signs::is_token_name(it))
        };
        heads.iter().all(|&it| is_clear_head(self.name(it)))
            && ruleless
                .iter()
                .map(|&it| self.name(it))
                .all(|it| if is_long(it) { is_plain_name(it) } else { is_clear_capital(it) })
    }

    /// Whether each letter of a text is a terminal.
    fn is_spelled(&self, text: &str) -> bool {
        lex::letters(text).all(|it| self.grammar.symbols().find_terminal(it).is_some())
    }

    /// Whether the longer terminals are read whole: each is one name, and they are more often
    /// words than rows of symbols.
    fn has_clear_words(&self) -> bool {
        let long =
            self.terminals.iter().copied().filter(|it| is_long(it) && !signs::is_operator(it));
        let (words, others): (Vec<_>, Vec<_>) = long.partition(|it| self.is_word(it));
        let is_row = |name: &&&str| {
            self.is_spelled(name)
                || lex::letters(name).any(|it| self.is_variable(it) || lex::is(lex::capital, it))
        };
        let rows = others.iter().filter(is_row).count();

        let symbols = self.grammar.rules().iter().flat_map(Rule::variables);
        let long_names = symbols
            .filter(|&it| lex::is_long_word(self.name(it)) && !self.grammar.rules_of(it).is_empty())
            .count();
        let alone = self.grammar.rules().iter().filter(|rule| rule.body.len() == 1);
        let lone_tokens = alone
            .filter(|rule| {
                signs::is_token_name(self.name(rule.body[0])) && rule.unit_target().is_none()
            })
            .count();
        let is_bare =
            |symbol: &Symbol| is_plain_name(self.name(*symbol)) || symbol.terminal().is_some();
        let has_spaces =
            self.grammar.rules().iter().any(|it| it.body.len() > 1 && it.body.iter().any(is_bare));
        // `id` and `num` stay whole in a compact file too.
        let is_spaced = has_spaces && words.len() - lone_tokens + long_names > rows;
        (is_spaced || (others.is_empty() && words.iter().all(|it| signs::is_token_name(it))))
            && others.iter().all(|it| self.is_one_name(it))
            && !(self.has_useless_rules && others.iter().any(|it| self.hides_variable(it)))
    }

    fn is_variable(&self, name: &str) -> bool {
        self.grammar.symbols().find_variable(name).is_some()
    }

    /// `dog`, `Sam`, `id`, `LPAREN` and `CH97`, but not `ab` or `AB`.
    fn is_word(&self, name: &str) -> bool {
        let is_acronym = name.chars().all(|c| c.is_ascii_uppercase())
            && lex::letters(name).filter(|it| self.is_variable(it)).count() * 2 < name.len()
            && (signs::is_token_name(&name.to_lowercase())
                || (name.len() > 2 && !lex::is_formal(name)));
        let is_word = lex::is_long_word(name)
            && !self.is_spelled(name.trim_start_matches(char::is_uppercase));
        let (letters, digits) =
            name.split_at(name.find(|c: char| !c.is_ascii_uppercase()).unwrap_or(0));
        let is_code = letters.len() > 1
            && !lex::letters(letters).any(|it| self.is_variable(it))
            && digits.parse::<u32>().is_ok()
            && !digits.chars().all(|c| c.is_digit(2))
            && !self.is_spelled(digits);
        (signs::is_token_name(name) || is_word || is_acronym || is_code)
            && !signs::may_be_empty(name)
    }

    /// `an`, `10` and `p.m.`, but not `aB`, `0x`, `A1` or `a+`.
    fn is_one_name(&self, name: &str) -> bool {
        let stem = name.strip_suffix('.').filter(|it| it.contains('.')).unwrap_or(name);
        let is_number = name.chars().all(|c| c.is_ascii_digit());
        let is_signs = name.chars().all(|c| "+-*=<>!&^~:?@".contains(c));
        (is_signs || lex::is(lex::name, stem))
            && (is_number || !name.starts_with(char::is_numeric))
            && !lex::embeds_capital(name)
            && !lex::is(lex::capital, name)
            && !lex::names(name).any(|part| self.is_variable(part))
    }

    fn hides_variable(&self, name: &str) -> bool {
        let ends = name.char_indices().map(|(at, c)| at + c.len_utf8());
        let edges = ends.take(LONGEST_HEAD).map(|at| name.split_at(at));
        lex::letters(name)
            .chain(edges.flat_map(|(start, end)| [start, end]))
            .any(|it| self.is_variable(it))
    }

    /// Whether no sign could be markup, a comment, a separator, an ending, a range or an operator.
    fn has_clear_signs(&self) -> bool {
        let has = |sign: &str| self.terminals.contains(&sign);
        let is_plain = |name: &&str| match name.parse::<char>() {
            Ok(c) => c.is_alphanumeric() || PLAIN_SIGNS.contains(c) || "|'\"".contains(c) || (!c.is_ascii() && is_symbol(c)),
            Err(_) => !matches!(*name, "..." | "..") && !lex::has_arrow(name),
        } && crate::read::is_tidy(name);
        let heads = self.grammar.by_head().collect_vec();
        let has_choice = heads.iter().any(|rules| rules.len() > 1);
        let may_separate = !has_choice
            && (heads.len() > 1 || self.has_useless_rules)
            && signs::MAY_BE_OR.into_iter().any(has);
        // Every rule but the last ends with it, or the only one does.
        let ends_rules = |sign: &str| {
            let ends = |rules: &&[Rule]| {
                rules.last().is_some_and(|it| self.names(it).last() == Some(&sign))
            };
            heads[..heads.len().saturating_sub(1).max(1).min(heads.len())].iter().all(ends)
        };
        let has_angles = self
            .grammar
            .variables()
            .into_iter()
            .any(|it| !is_plain_name(self.name(it)) || self.grammar.rules_of(it).is_empty());
        let may_end = signs::ENDINGS.into_iter().any(|sign| has(sign) && ends_rules(sign))
            || (heads.len() > 2 && signs::RARE_MARKS.into_iter().any(ends_rules));
        let may_enclose = has_angles && self.terminals.iter().any(|it| it.contains('<'));
        // In `A , B` the comma could only keep two symbols apart.
        let alternates =
            |rule: &Rule| self.names(rule).iter().skip(1).step_by(2).all(|&it| it == ",");
        let may_space = has(",") && self.grammar.rules().iter().all(alternates);
        self.terminals.iter().all(is_plain)
            && !(may_separate || may_end || may_enclose || may_space)
            && heads.iter().all(|rules| self.has_clear_line(rules))
    }

    fn has_clear_line(&self, rules: &[Rule]) -> bool {
        let mut open = 0_usize;
        rules.iter().all(|rule| {
            let (names, open_before) = (self.names(rule), open);
            let mut spans_bar = false;
            for name in &names {
                open += usize::from(matches!(*name, "(" | "[" | "{"));
                if matches!(*name, ")" | "]" | "}") && open > 0 {
                    spans_bar |= open <= open_before && names.len() > 1;
                    open -= 1;
                }
            }
            let is_range = matches!(names[..], ["0" | "1" | "a" | "A", "-", "9" | "z" | "Z"]);
            let is_list = names.array_windows().any(|pair| matches!(pair, ["[" | "{", "," | ";"]));
            let is_comment =
                names.iter().skip_while(|&&name| name != "#").any(|name| is_long(name));
            !(spans_bar || is_range || is_list || is_comment)
        })
    }
}

fn is_long(name: &str) -> bool {
    name.chars().nth(1).is_some()
}

/// The signs of mathematics and logic, such as `×` and `∧`.
fn is_symbol(c: char) -> bool {
    matches!(c, '¬' | '±' | '·' | '×' | '÷' | '↔' | '∀'..='⋿' | '€' | '£')
}
