//! Whether brackets and stars are operators or terminals.

use rustc_hash::FxHashSet;

use super::tokens::{Kind, Rules, Token};
use crate::read::lex;
use crate::read::text::names::Names;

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
pub(super) fn dialect(rules: &Rules<'_>, names: &Names<'_>) -> Dialect {
    let is_repeated_range = |[range, next]: &[Token<'_>; 2]| {
        matches!(range.kind, Kind::Range(_))
            && next.kind == Kind::Bare
            && next.text.starts_with(POSTFIX)
    };
    if rules.tokens.array_windows().any(is_repeated_range) {
        return Dialect::Ebnf;
    }
    if !rules.has(Kind::Quoted) {
        return Dialect::Textbook;
    }
    let mut seen = Evidence::default();
    for (rule, tokens) in rules.iter() {
        let is_formal = rule.is_ended || tokens.iter().any(|token| token.kind == Kind::Quoted);
        seen.joins_with_commas = rule.arrow == "=" || (is_formal && rule.arrow.ends_with('='));
        seen.rule(tokens, names);
    }
    let is_also_bare = |text: &str| text.parse().is_ok_and(|sign| seen.operators.contains(&sign));
    if seen.operators.is_empty() {
        Dialect::Textbook
    } else if seen.is_plain
        || !seen.has_bare_terminal
        || rules.texts(Kind::Quoted).any(is_also_bare)
    {
        Dialect::Ebnf
    } else {
        Dialect::Mixed
    }
}

#[derive(Default)]
struct Evidence {
    /// Whether the rule at hand is in the style of ISO EBNF.
    joins_with_commas: bool,
    /// For each of its open brackets, whether it holds a quoted terminal.
    open: Vec<bool>,
    operators: FxHashSet<char>,
    has_bare_terminal: bool,
    is_plain: bool,
}

impl Evidence {
    fn rule(&mut self, tokens: &[Token<'_>], names: &Names<'_>) {
        self.open.clear();
        let is_operand = |at: usize| tokens.get(at).is_some_and(|token| !token.is_bar());
        for (at, token) in tokens.iter().enumerate() {
            match (&token.kind, self.open.last_mut()) {
                (Kind::Bare, _) => {
                    self.bare(token.text, [at.wrapping_sub(1), at + 1].map(is_operand), names)
                }
                (Kind::Quoted, Some(has_quotes)) => *has_quotes = true,
                _ => {}
            }
        }
    }

    /// `neighbours` says whether a token of the same alternative comes before it, and after it.
    fn bare(&mut self, text: &str, neighbours: [bool; 2], names: &Names<'_>) {
        let mut rest = text.trim_start();
        while let Some(c) = rest.chars().next() {
            let known = names.whole_prefix(rest).map_or(0, |(name, _)| name.len());
            let name = lex::name(rest).map_or(0, |(_, name)| name.len());
            let (before, after) =
                (&text[..text.len() - rest.len()], &rest[known.max(name).max(c.len_utf8())..]);
            if known + name == 0 {
                self.sign(before, c, after, neighbours);
            }
            self.has_bare_terminal |= known == 0 && name == 1 && !c.is_uppercase();
            rest = after.trim_start();
        }
    }

    fn sign(&mut self, before: &str, sign: char, after: &str, [left, right]: [bool; 2]) {
        match sign {
            '?' | '*' | '+' => {
                let has_left = left || !before.trim_end().is_empty();
                let next = after.trim_start().chars().next();
                let has_right = next.map_or(right, |c| lex::is_name_char(c) || c == '(');
                let is_infix =
                    sign != '?' && has_right && before.ends_with(' ') == after.starts_with(' ');
                self.has_bare_terminal |= !has_left || is_infix;
            }
            '(' | '[' | '{' => self.open.push(false),
            // `( S "|" S )` is how a textbook would write it too.
            ')' => self.is_plain |= self.open.pop() == Some(true) && after.starts_with(POSTFIX),
            ']' | '}' => self.is_plain |= self.open.pop() == Some(true),
            ',' if self.joins_with_commas => {}
            _ => return self.has_bare_terminal = true,
        }
        self.operators.insert(sign);
    }
}
