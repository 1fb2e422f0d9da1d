//! The headings of declarations, such as `Terminals`, `Σ` and `Símbolo inicial`.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::lex;

/// What a heading announces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Label {
    Start,
    Accepting,
    Variables,
    Terminals,
    States,
    Rules,
}

/// How the words of each heading begin, without accents. An earlier row wins: `start variable`.
#[rustfmt::skip]
const STEMS: [(Label, &[&str]); 6] = [
    (Label::Start, &[
        "start", "initia", "inicia", "inizia", "axiom", "assiom", "anfang", "начал",
        "старт", "аксиом", "开始", "開始",
    ]),
    (Label::Accepting, &[
        "accept", "acept", "aceit", "final", "finai", "finau",
    ]),
    (Label::Variables, &[
        "nonterm", "nterm", "nichtterm", "neterm", "variab", "variav", "нетерм", "перемен",
        "非终", "非終", "变量",
    ]),
    (Label::Terminals, &[
        "terminal", "terminai", "terminau", "alphabet", "alfabet", "sigma", "token",
        "терминал", "алфавит", "终结", "終端",
    ]),
    (Label::States, &[
        "state", "estado", "etat", "zustand",
    ]),
    (Label::Rules, &[
        "rule", "produc", "produk", "produz", "regel", "regla", "regra", "regle", "regol",
        "gramm", "gramat", "cfg", "transition", "правил", "产生式",
    ]),
];
const NEGATIONS: &[&str] = &["non", "no", "nao", "nicht"];
const FILLERS: &[&str] = &[
    "the",
    "set",
    "of",
    "list",
    "is",
    "are",
    "de",
    "des",
    "and",
    "with",
    "where",
    "let",
    "input",
    "symbol",
    "symbols",
    "symbole",
    "symboles",
    "simbolo",
    "simbolos",
    "simboli",
    "символ",
    "символы",
];
/// Headings are short, and a long line need not be looked at.
const LONGEST: usize = 80;

impl Label {
    /// The meaning of a heading in words.
    pub(super) fn of_words(text: &str) -> Option<Self> {
        if text.len() > LONGEST || text.len() < 3 {
            return None;
        }
        let plain: String = text.to_lowercase().nfd().filter(|&c| !is_combining_mark(c)).collect();

        let (mut rows, mut negated) = (Vec::new(), false);
        for word in
            plain.split(|c: char| !c.is_alphabetic()).filter(|word| word.chars().nth(1).is_some())
        {
            let begins = |(_, stems): &(_, &[&str])| stems.iter().any(|it| word.starts_with(it));
            match STEMS.iter().position(begins) {
                Some(row) => rows.push(row),
                None if NEGATIONS.contains(&word) => negated = true,
                None if FILLERS.contains(&word) => {}
                None => return None,
            }
        }
        Some(match (STEMS[*rows.iter().min()?].0, STEMS[*rows.iter().max()?].0) {
            (Self::Start | Self::Accepting, Self::Rules) => Self::Rules,
            (Self::Terminals, _) if negated => Self::Variables,
            (first, _) => first,
        })
    }

    /// The meaning of a letter in a formal definition.
    pub(super) fn of_letter(text: &str) -> Option<Self> {
        Some(match text.replace('_', "").as_str() {
            "V" | "N" | "VN" | "Vn" | "Vₙ" | "NT" | "Γ" => Self::Variables,
            "Σ" | "∑" | "T" | "VT" | "Vt" | "Vₜ" => Self::Terminals,
            "S" => Self::Start,
            "P" | "R" => Self::Rules,
            "Q" => Self::States,
            "F" => Self::Accepting,
            _ => return None,
        })
    }

    pub(super) fn of(text: &str) -> Option<Self> {
        let text = text.trim();
        (text.len() <= LONGEST).then(|| Self::of_letter(text).or_else(|| Self::of_words(text)))?
    }

    /// The heading that a line starts with, and the rest: `Start: S`, `%token A B`, `Terminals`.
    pub(super) fn leading(line: &str) -> Option<(Self, &str)> {
        if let Some((heading, rest)) = split(line) {
            return Some((Self::of(heading)?, rest));
        }
        // Without a colon, only the sign of a directive tells a heading from its list.
        match line.strip_prefix('%').map(|line| lex::simple_name(line.trim_start())) {
            Some(Ok((rest, "left" | "right" | "nonassoc"))) => Some((Self::Terminals, rest.trim())),
            Some(Ok((rest, heading))) => Some((Self::of_words(heading)?, rest.trim())),
            _ => {
                let has_item = lex::names(line).any(|word| word.chars().count() == 1);
                Self::of_words(line).filter(|&it| !has_item || it == Self::Rules).map(|it| (it, ""))
            }
        }
    }
}

/// `heading: rest` or `heading = rest`, whatever the heading says.
pub(super) fn split(line: &str) -> Option<(&str, &str)> {
    let (heading, rest) = line.split_once([':', '='])?;
    let is_heading = heading.contains(|c: char| c.is_alphabetic() || c == '∑')
        && !heading.starts_with('%')
        && !heading.contains(['|', '{'])
        && !lex::has_arrow(heading);
    is_heading.then(|| (heading.trim(), rest.trim_start_matches('=').trim()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_of_a_heading_must_fit() {
        let headings =
            ["Non-terminal symbols", "Símbolo inicial", "start variable", "Final grammar"];
        let labels = [Label::Variables, Label::Start, Label::Start, Label::Rules];
        assert_eq!(headings.map(Label::of), labels.map(Some));
        assert_eq!(["Nullable variables", "Terminology", "the"].map(Label::of), [None; 3]);
    }
}
