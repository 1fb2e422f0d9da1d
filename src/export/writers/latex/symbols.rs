//! Symbols as the books set them: variables in italics, terminals in typewriter type.

use itertools::Itertools;

use super::characters::escape;
use crate::export::writers::label;
use crate::grammar::{Rule, Symbol, Symbols};
use crate::text::{Kind, Phrase};

/// A line of the file ends at the first space after this many bytes.
const LINE: usize = 90;

/// Everything it makes is for LaTeX's text mode.
#[derive(Clone, Copy)]
pub(super) struct Typesetter<'a>(pub(super) &'a Symbols);

pub(super) fn terminal(name: &str) -> String {
    format!(r"\texttt{{{}}}", escape(&label(name)))
}

impl Typesetter<'_> {
    pub(super) fn symbol(self, symbol: impl Into<Symbol>) -> String {
        let symbol = symbol.into();
        let name = self.0.show(symbol);
        match symbol {
            Symbol::Terminal(_) => terminal(&name),
            Symbol::Variable(_) => self.variable(&name),
        }
    }

    fn variable(self, name: &str) -> String {
        match self.mathematical(name) {
            Some(name) => format!("${name}$"),
            None => format!(r"\textit{{{}\/}}", escape(&label(name))),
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

    /// Adds a symbol that is already set, at this place in its body.
    pub(super) fn append(self, line: &mut String, symbol: &str, at: usize) {
        append(line, if at == 0 { None } else { Some(self.0.gap()) }, symbol);
    }

    /// Symbols that are already set, as one body in which a line may break.
    pub(super) fn join(self, symbols: impl IntoIterator<Item = String>) -> String {
        let body = join(symbols, self.0.gap());
        if body.is_empty() { escape("ε") } else { body }
    }

    pub(super) fn body(self, body: &[Symbol]) -> String {
        self.join(body.iter().map(|&symbol| self.symbol(symbol)))
    }

    pub(super) fn rule(self, rule: &Rule) -> String {
        self.sentence(self.0.show_rule(rule))
    }

    /// A sentence, with its symbols in their own type. No line of the page ends beside an arrow.
    pub(super) fn sentence(self, sentence: impl Phrase) -> String {
        let words = self.words(sentence);
        let arrow = escape("→");
        let mut set = String::new();
        for (at, word) in words.iter().enumerate() {
            set += word;
            let Some(next) = words.get(at + 1) else { break };
            // A line end is a space too, and keeps the lines of the file short.
            let is_long = set.len() - set.rfind('\n').unwrap_or(0) > LINE;
            set.push(if *word == arrow || *next == arrow {
                '~'
            } else if is_long {
                '\n'
            } else {
                ' '
            });
        }
        set
    }

    /// What stands between the spaces of a sentence, already set.
    fn words(self, sentence: impl Phrase) -> Vec<String> {
        let is_symbol = |kind| matches!(kind, Some(Kind::Variable | Kind::Terminal));
        let symbol = |&(name, kind): &(&str, _)| match kind {
            Some(Kind::Variable) => self.variable(name),
            _ => terminal(name),
        };
        let mut words = Vec::new();
        let mut word = String::new();
        for run in sentence.segments().chunk_by(|a, b| is_symbol(a.1) && is_symbol(b.1)) {
            let parts = match *run {
                [(text, None)] => text.split(' ').map(escape).collect(),
                [(text, Some(Kind::Quotation))] => quotation(&text[1..text.len() - 1]),
                _ => vec![join(run.iter().map(symbol), "")],
            };
            // The first part goes on with the word that is open, as a comma does after a symbol.
            for (at, part) in parts.into_iter().enumerate() {
                if at > 0 {
                    words.push(std::mem::take(&mut word));
                }
                word += &part;
            }
        }
        words.push(word);
        words
    }
}

/// Adds a symbol that is already set, after a gap unless it is first. `$A$` and `$B$` make `$AB$`.
fn append(line: &mut String, gap: Option<&str>, symbol: &str) {
    match symbol.strip_prefix('$') {
        Some(rest) if gap == Some("") && line.ends_with('$') => {
            line.pop();
            line.push_str(rest);
        }
        _ => line.extend([gap.unwrap_or_default(), symbol]),
    }
}

/// Symbols that are already set, with a place for a line to break after every few.
fn join(symbols: impl IntoIterator<Item = String>, gap: &str) -> String {
    let runs = symbols.into_iter().chunks(10);
    let mut runs = runs.into_iter().map(|run| {
        let mut line = String::new();
        for (at, symbol) in run.enumerate() {
            append(&mut line, (at > 0).then_some(gap), &symbol);
        }
        line
    });
    runs.join(if gap.is_empty() { "\\allowbreak\n" } else { "\n" })
}

/// A word of a language in quotation marks, cut at its spaces.
fn quotation(word: &str) -> Vec<String> {
    let mut parts =
        word.split(' ').map(|part| format!(r"\texttt{{{}}}", escape(part))).collect_vec();
    let last = parts.len() - 1;
    parts[0].insert_str(0, "{``}");
    parts[last].push_str("''");
    parts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;
    use crate::text::{Sentence, sentence};

    #[test]
    fn a_sentence_sets_its_symbols_and_not_its_words() {
        let grammar = grammar("S0 -> A; A -> a");
        let sentence = sentence!(
            "A word on {rule}, a rule of {start}, and {word}.",
            rule = grammar.symbols().show_rule(&grammar.rules()[1]),
            start = grammar.symbols().show(grammar.start()),
            word = Sentence::quotation("a", '"'),
        );
        assert_eq!(
            Typesetter(grammar.symbols()).sentence(sentence),
            "A word on $A$~$\\rightarrow$~\\texttt{a}, a rule of $S_{0}$, and {``}\\texttt{a}''."
        );
    }

    #[test]
    fn a_long_body_may_break() {
        let grammar = grammar(&format!("S -> {}", "S ".repeat(11)));
        let body = Typesetter(grammar.symbols()).body(&grammar.rules()[0].body);
        assert_eq!(body, "$SSSSSSSSSS$\\allowbreak\n$S$");
    }

    #[test]
    fn different_variables_look_different() {
        let grammar = grammar("S0 -> S_0 NP U_id S'");
        let names =
            grammar.variables().into_iter().map(|v| Typesetter(grammar.symbols()).symbol(v));
        let wanted = r"$S_{0}$ \textit{S\_0\/} \textit{NP\/} $U_{\mathit{id}}$ $S'$";
        assert_eq!(names.format(" ").to_string(), wanted);
    }
}
