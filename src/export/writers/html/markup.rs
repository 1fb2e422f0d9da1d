//! Text and symbols as HTML. All of a user's text passes through [`Markup::text`].

use itertools::Itertools;

use crate::export::writers::with_references;
use crate::grammar::{Symbol, Symbols};
use crate::text::{Charset, Kind, Phrase};

/// A line may break inside a longer name, and not even at a hyphen inside a shorter one.
const LONG_NAME: usize = 32;

/// Sets variables in italics and terminals in typewriter type, as the books do.
#[derive(Clone, Copy, Debug)]
pub(super) struct Markup(pub(super) Charset);

impl Markup {
    /// Text that stays text in an element or an attribute, in HTML and in SVG.
    pub(super) fn text(self, text: &str) -> String {
        let mut escaped = String::new();
        for c in Charset::Unicode.clean(text).chars() {
            match c {
                '&' => escaped.push_str("&amp;"),
                '<' => escaped.push_str("&lt;"),
                '>' => escaped.push_str("&gt;"),
                '"' => escaped.push_str("&quot;"),
                _ => escaped.push(c),
            }
        }
        if self.0 == Charset::Ascii { with_references(&escaped, self.0) } else { escaped }
    }

    /// No line of the page ends beside an arrow.
    pub(super) fn sentence(self, sentence: impl Phrase) -> String {
        let set = |(text, kind): (&str, _)| match kind {
            None => self.text(&text.replace(" → ", "\u{a0}→\u{a0}")),
            Some(Kind::Variable) => match subscripted(text) {
                (name, "") if name.len() > LONG_NAME => {
                    format!(r#"<var class="long">{}</var>"#, self.text(name))
                }
                (name, "") => format!("<var>{}</var>", self.text(name)),
                (letter, index) => format!("<var>{letter}<sub>{index}</sub></var>"),
            },
            Some(Kind::Terminal) => format!("<code>{}</code>", self.text(text)),
            Some(Kind::Quotation) => {
                format!("&ldquo;<code>{}</code>&rdquo;", self.text(&text[1..text.len() - 1]))
            }
        };
        sentence.segments().into_iter().map(set).collect()
    }

    pub(super) fn symbol(self, symbols: &Symbols, symbol: impl Into<Symbol>) -> String {
        self.sentence(symbols.show(symbol))
    }

    /// Symbols that are already set, as one body.
    pub(super) fn body(self, symbols: &Symbols, mut set: impl Iterator<Item = String>) -> String {
        let body = set.join(symbols.gap());
        if body.is_empty() { self.text("ε") } else { body }
    }
}

/// `S0` as a letter and its digits, which need no escaping. Any other name has no digits.
pub(super) fn subscripted(name: &str) -> (&str, &str) {
    let is_subscripted = |&(letter, index): &(&str, &str)| {
        letter.bytes().all(|b| b.is_ascii_alphabetic()) && index.bytes().all(|b| b.is_ascii_digit())
    };
    name.split_at_checked(1).filter(is_subscripted).unwrap_or((name, ""))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::{Name, Sentence};

    #[test]
    fn markup_stays_text_in_every_kind_of_segment() {
        let name = |text| Sentence::from(Name::new(text, Kind::Variable));
        let sentence = name("<1") + name("S0") + "&é" + Sentence::quotation("</p>\x1b", '"');
        assert_eq!(
            Markup(Charset::Ascii).sentence(sentence),
            "<var>&lt;1</var><var>S<sub>0</sub></var>&amp;&#233;\
             &ldquo;<code>&lt;/p&gt;\\u{1b}</code>&rdquo;"
        );
    }
}
