//! Symbols as the books set them: variables in italics, terminals in typewriter type.

use itertools::Itertools;

use super::characters::escape;
use crate::export::writers::label;
use crate::grammar::{Rule, Symbol, Symbols};

/// The longest stretch of a sentence that is tried as a run of symbols.
const LONGEST_RUN: usize = 200;

/// Everything it makes is for LaTeX's text mode.
#[derive(Clone, Copy)]
pub(super) struct Type<'a>(pub(super) &'a Symbols);

pub(super) fn terminal(name: &str) -> String {
    format!(r"\texttt{{{}}}", escape(&label(name)))
}

impl Type<'_> {
    pub(super) fn symbol(self, symbol: impl Into<Symbol>) -> String {
        let symbol = symbol.into();
        let name = self.0.show(symbol);
        match symbol {
            Symbol::Terminal(_) => terminal(&name),
            Symbol::Variable(_) => match self.mathematical(&name) {
                Some(name) => format!("${name}$"),
                None => format!(r"\textit{{{}\/}}", escape(&label(&name))),
            },
        }
    }

    /// `S`, `S0`, `U_id` or `S'` as mathematics, unless another variable would look the same.
    fn mathematical(self, name: &str) -> Option<String> {
        let stem = name.trim_end_matches('\'');
        let primes = &name[stem.len()..];
        let (letter, rest) = stem.split_at_checked(1)?;
        let index = rest.strip_prefix('_').unwrap_or(rest);
        let is_index = match rest {
            "" => true,
            _ if rest == index => index.len() == 1 || index.bytes().all(|b| b.is_ascii_digit()),
            _ => self.0.find_variable(&format!("{letter}{index}{primes}")).is_none(),
        };
        let is_plain = |text: &str| text.bytes().all(|b| b.is_ascii_alphanumeric());
        // The capitals of `NP` and the letters of `Op` are a name, and those of `Ua` are not.
        let is_word = rest == index
            && index.starts_with(char::is_alphabetic)
            && (letter != "U" || self.0.find_terminal(index).is_none());
        let fits = name.len() <= 12 && rest != "_" && is_plain(letter) && is_plain(index);
        (fits && is_index && !is_word).then(|| match index {
            "" => format!("{letter}{primes}"),
            _ if index.bytes().all(|b| b.is_ascii_digit()) => {
                format!("{letter}_{{{index}}}{primes}")
            }
            _ => format!(r"{letter}_{{\mathit{{{index}}}}}{primes}"),
        })
    }

    /// Adds a symbol that is already set, at this place in its body. `$A$` and `$B$` make `$AB$`.
    pub(super) fn append(self, line: &mut String, symbol: &str, at: usize) {
        match symbol.strip_prefix('$') {
            _ if at == 0 => line.push_str(symbol),
            Some(rest) if self.0.gap().is_empty() && line.ends_with('$') => {
                line.pop();
                line.push_str(rest);
            }
            _ => line.extend([self.0.gap(), symbol]),
        }
    }

    /// Symbols that are already set, as one body in which a line may break.
    pub(super) fn join(self, symbols: impl IntoIterator<Item = String>) -> String {
        let runs = symbols.into_iter().chunks(10);
        let mut runs = runs.into_iter().map(|run| {
            let mut line = String::new();
            run.enumerate().for_each(|(at, symbol)| self.append(&mut line, &symbol, at));
            line
        });
        let body = runs.join(if self.0.gap().is_empty() { "\\allowbreak\n" } else { "\n" });
        if body.is_empty() { escape("ε") } else { body }
    }

    pub(super) fn body(self, body: &[Symbol]) -> String {
        self.join(body.iter().map(|&symbol| self.symbol(symbol)))
    }

    pub(super) fn rule(self, rule: &Rule) -> String {
        self.sentence(&self.0.show_rule(rule))
    }

    /// A sentence, with the symbols that it names in their own type. Where it is unclear whether a
    /// word is a symbol, it stays as it is: either way the same characters are printed.
    pub(super) fn sentence(self, text: &str) -> String {
        let words = text.split(' ').collect_vec();
        let (mut set, mut in_body, mut in_quotes) = (String::new(), false, false);
        for (at, &word) in words.iter().enumerate() {
            let next = words.get(at + 1).copied().unwrap_or_default();
            let (symbols, ends) = self.word(word, in_body || next == "→", next);
            in_body = word == "→" || in_body && symbols.is_some() && !ends;
            set += &symbols.unwrap_or_else(|| quotation(word, &mut in_quotes));
            if at + 1 < words.len() {
                // A line end is a space too, and keeps the lines of the file short.
                let is_long = set.len() - set.rfind('\n').unwrap_or(0) > 90;
                set.push(if word == "→" || next == "→" {
                    '~'
                } else if is_long {
                    '\n'
                } else {
                    ' '
                });
            }
        }
        set
    }

    /// A word as symbols, and whether punctuation ends it.
    fn word(self, word: &str, in_rule: bool, next: &str) -> (Option<String>, bool) {
        if in_rule && let Some(run) = self.run(word) {
            return (Some(self.body(&run)), false);
        }
        let bare = word.trim_end_matches([',', '.', ':', ';', ')', '}']);
        let core = bare.trim_start_matches(['(', '{']);
        let is_article = core == "A" && ["variable", "new"].iter().any(|n| next.starts_with(n));
        let is_name = |run: &[Symbol]| match run {
            [only] => only.variable().is_some() && !core.starts_with(char::is_lowercase),
            _ => core.chars().skip(1).any(|c| !c.is_lowercase()),
        };
        let run = self.run(core).filter(|run| in_rule || is_name(run) && !is_article);
        let (before, after) = (&bare[..bare.len() - core.len()], &word[bare.len()..]);
        (run.map(|run| escape(before) + &self.body(&run) + &escape(after)), !after.is_empty())
    }

    /// The symbols that spell exactly this text, the longest first.
    fn run(self, mut text: &str) -> Option<Vec<Symbol>> {
        let find = |name: &str| {
            let variable = self.0.find_variable(name).map(Symbol::from);
            let symbol = variable.or_else(|| self.0.find_terminal(name).map(Symbol::from));
            symbol.filter(|&symbol| self.0.show(symbol) == name)
        };
        if !self.0.gap().is_empty() || text.is_empty() || text.len() > LONGEST_RUN {
            return Some(vec![find(text)?]);
        }
        let mut run = Vec::new();
        while !text.is_empty() {
            let (end, symbol) =
                (1..=text.len()).rev().find_map(|end| Some((end, find(text.get(..end)?)?)))?;
            run.push(symbol);
            text = &text[end..];
        }
        Some(run)
    }
}

/// A word of a sentence. Sentences quote only words of a language, which are set as terminals.
fn quotation(word: &str, in_quotes: &mut bool) -> String {
    let opens = !*in_quotes && word.len() > 1 && word.starts_with('"');
    if !opens && !*in_quotes {
        return escape(word);
    }
    let rest = &word[usize::from(opens)..];
    let end = rest.trim_end_matches([',', '.', ':', ';']).strip_suffix('"').map(str::len);
    *in_quotes = end.is_none();
    let inside = format!(r"\texttt{{{}}}", escape(&rest[..end.unwrap_or(rest.len())]));
    let after = end.map(|end| format!("''{}", escape(&rest[end + 1..]))).unwrap_or_default();
    format!("{}{inside}{after}", if opens { "{``}" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    #[test]
    fn a_sentence_sets_its_symbols_and_not_its_words() {
        let grammar = grammar("S0 -> A; A -> a");
        assert_eq!(
            Type(grammar.symbols()).sentence("A variable: A → a, a rule of S0, and \"a\"."),
            "A variable: $A$~$\\rightarrow$~\\texttt{a}, a rule of $S_{0}$, and {``}\\texttt{a}''."
        );
    }

    #[test]
    fn a_long_body_may_break() {
        let grammar = grammar(&format!("S -> {}", "S ".repeat(11)));
        let body = Type(grammar.symbols()).body(&grammar.rules()[0].body);
        assert_eq!(body, "$SSSSSSSSSS$\\allowbreak\n$S$");
    }

    #[test]
    fn different_variables_look_different() {
        let grammar = grammar("S0 -> S_0 NP U_id S'");
        let names = grammar.variables().into_iter().map(|v| Type(grammar.symbols()).symbol(v));
        let wanted = r"$S_{0}$ \textit{S\_0\/} \textit{NP\/} $U_{\mathit{id}}$ $S'$";
        assert_eq!(names.format(" ").to_string(), wanted);
    }
}
