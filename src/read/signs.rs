//! The tables of signs and words that the notations share.

/// How sure it is that a sign means the empty word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Empty {
    /// `ε`, which means nothing else.
    Always,
    /// `λ`, which beside other symbols may be a terminal, as in `λx.E`.
    Alone,
    /// `Є`, which only looks like `ε`.
    LookAlike,
}

pub(super) fn empty(text: &str) -> Option<Empty> {
    let is = |word: &str| word.eq_ignore_ascii_case(text);
    match text {
        "ε" | "ϵ" | "ɛ" | "Ɛ" | "ℇ" | "%empty" => Some(Empty::Always),
        "λ" | "Λ" | "ƛ" => Some(Empty::Alone),
        "Є" | "є" | "∈" | "∊" | "϶" | "ԑ" | "Ԑ" | "ℰ" | "ꞓ" => Some(Empty::LookAlike),
        _ if is("eps") || is("epsilon") => Some(Empty::Always),
        _ if is("lambda") => Some(Empty::Alone),
        _ => None,
    }
}

/// Whether some courses write this for the empty word, while in others it is a terminal.
pub(super) fn may_be_empty(text: &str) -> bool {
    const SIGNS: &str = "#$@^&_?.€e~%!£∅ØøφϕΦ∧ξ□";
    const WORDS: [&str; 4] = ["null", "nil", "empty", "none"];
    text.parse().is_ok_and(|sign: char| SIGNS.contains(sign))
        || WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// What some courses write between alternatives, the likeliest first.
pub(super) const MAY_BE_OR: [&str; 5] = ["/", "+", "∪", "or", ","];

/// The signs that may end a rule.
pub(super) const ENDINGS: [char; 3] = [';', '.', ','];

/// Whether this is one of the usual token names, which stay whole in a compact file.
pub(super) fn is_token_name(text: &str) -> bool {
    const NAMES: &[&str] = &[
        "id",
        "num",
        "if",
        "then",
        "else",
        "while",
        "do",
        "begin",
        "end",
        "for",
        "int",
        "float",
        "real",
        "bool",
        "char",
        "true",
        "false",
        "not",
        "and",
        "or",
        "var",
        "let",
        "in",
        "const",
        "number",
        "digit",
        "letter",
        "ident",
        "identifier",
        "string",
        "print",
        "return",
        "skip",
        "other",
        "expr",
        "stmt",
        "cond",
        "op",
        "mod",
        "div",
    ];
    NAMES.contains(&text)
}

/// The usual operator of two or three signs that the text starts with.
pub(super) fn operator(text: &str) -> Option<&str> {
    const OPERATORS: [&str; 22] = [
        "...", "::=", "<->", "<=>", "==", "!=", "<=", ">=", ":=", "&&", "||", "++", "--", "**",
        "<<", ">>", "->", "=>", "+=", "-=", "//", "..",
    ];
    OPERATORS.iter().find(|&operator| text.starts_with(operator)).map(|it| &text[..it.len()])
}

pub(super) fn is_operator(text: &str) -> bool {
    operator(text) == Some(text)
}

/// Whether the reader takes this, bare and alone, for the empty word.
pub(crate) fn is_empty_word(text: &str) -> bool {
    empty(text).is_some()
}
