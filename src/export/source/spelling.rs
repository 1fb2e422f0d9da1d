//! How each symbol is written in a grammar file: bare, in quotes or in angle brackets.

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::export::Charset;
use crate::grammar::{Grammar, Symbol, Variable};
use crate::read::{is_empty_word, is_kept};

/// How much is left for the reader to work out, from the most to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// Only the names that no file could have bare are marked.
    Bare,
    /// Terminals are quoted, except single letters and digits.
    QuotedWords,
    /// As that, and variables are angled unless they have rules and plain names. It needs no trial.
    Marked,
}

/// The signs that are EBNF or punctuation in a file that has quotes.
const OPERATORS: &str = "()[]{}?*+,;.";

pub(super) struct Spelling {
    variables: Vec<String>,
    terminals: Vec<String>,
}

impl Spelling {
    pub(super) fn new(grammar: &Grammar, style: Style, charset: Charset) -> Self {
        let symbols = grammar.symbols();
        let fits = |name: &str| {
            is_nfc(name) && !is_empty_word(name) && name.chars().all(|c| charset.allows(c))
        };

        let mut variables = vec![String::new(); symbols.variable_count()];
        for variable in grammar.variables() {
            let name = symbols.name(variable);
            let has_rules = !grammar.rules_of(variable).is_empty();
            let is_bare = match style {
                _ if !fits(name) => false,
                Style::Marked => has_rules && is_plain_name(name),
                _ if has_rules => {
                    name.starts_with(char::is_alphabetic)
                        && name.chars().all(|c| c.is_alphanumeric() || "_'-".contains(c))
                }
                _ => variable != grammar.start() && name.parse().is_ok_and(char::is_uppercase),
            };
            variables[variable.index()] =
                if is_bare { name.to_owned() } else { angled(name, style, charset) };
        }

        let is_used = |variable: Variable| !variables[variable.index()].is_empty();
        let may_be_bare = |name: &str| {
            let is_letter =
                name.parse().is_ok_and(|c: char| c.is_ascii_lowercase() || c.is_ascii_digit());
            let is_unclear = name.contains(|c: char| c.is_whitespace() || "|'\"→".contains(c))
                || ["->", "//", "::="].iter().any(|it| name.contains(it))
                || name.parse().is_ok_and(char::is_uppercase);
            (is_letter || (style == Style::Bare && !is_unclear))
                && fits(name)
                && !symbols.find_variable(name).is_some_and(is_used)
        };
        let used = grammar.terminals();
        let has_quotes = used.iter().any(|&terminal| !may_be_bare(symbols.name(terminal)));
        let mut terminals = vec![String::new(); symbols.terminal_count()];
        for terminal in used {
            let name = symbols.name(terminal);
            let is_bare =
                may_be_bare(name) && !(has_quotes && name.contains(|c| OPERATORS.contains(c)));
            terminals[terminal.index()] =
                if is_bare { name.to_owned() } else { quoted(name, charset) };
        }
        Self { variables, terminals }
    }

    pub(super) fn of(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Variable(variable) => &self.variables[variable.index()],
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
        }
    }
}

/// `S0`, `NP`, `noun_phrase`, but not `aB`, which reads as two symbols.
fn is_plain_name(name: &str) -> bool {
    let is_ascii_name =
        name.trim_end_matches('\'').chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_cased_alike = name.starts_with(char::is_uppercase)
        || !name.contains(char::is_uppercase)
        || name.contains('_');
    is_ascii_name && is_cased_alike && name.starts_with(char::is_alphabetic)
}

fn angled(name: &str, style: Style, charset: Charset) -> String {
    let reads_as_empty = is_empty_word(name) || name.eq_ignore_ascii_case("empty");
    let is_safe = |before: &str, c: char, after: &str| match c {
        _ if before.is_empty() && reads_as_empty => false,
        ' ' | '-' => {
            before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)
        }
        // The letters of equation editors, and their like, are read as plain ones.
        _ if c.is_alphanumeric() || c == '_' => {
            c.nfkc().eq([c]) && !"ǀʹʼ丨âÎÏï".contains(c) || style != Style::Marked
        }
        _ => {
            style != Style::Marked
                && !before.is_empty()
                && c.is_ascii_graphic()
                && !"<>|\"\\".contains(c)
        }
    };
    format!("<{}>", escaped(name, charset, is_safe))
}

fn quoted(name: &str, charset: Charset) -> String {
    let quote = if name.contains('"') && !name.contains('\'') { '\'' } else { '"' };
    let name = escaped(name, charset, |_, c, _| c != quote && c != '\\');
    format!("{quote}{}{quote}", name.replace("\\u{5c}", "\\\\"))
}

/// Writes as `\u{…}` each character that is not safe between its neighbours, or is not kept.
fn escaped(name: &str, charset: Charset, is_safe: impl Fn(&str, char, &str) -> bool) -> String {
    let is_composed = is_nfc(name);
    let mut text = String::new();
    for (at, c) in name.char_indices() {
        // An accent would join the bracket, quote or escape before it.
        let is_loose = unicode_normalization::char::is_combining_mark(c)
            && !text.ends_with(char::is_alphabetic);
        let stays = charset.allows(c) && is_kept(c) && (is_composed || c.is_ascii()) && !is_loose;
        if stays && is_safe(&name[..at], c, &name[at + c.len_utf8()..]) {
            text.push(c);
        } else {
            text.extend(c.escape_unicode());
        }
    }
    text
}
