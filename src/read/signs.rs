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
        _ if is("lambda") || is("(empty)") => Some(Empty::Alone),
        _ => None,
    }
}

/// Whether some courses write this for the empty word, while in others it is a terminal.
pub(crate) fn may_be_empty(text: &str) -> bool {
    const SIGNS: &str = "#$@^&_?.\"€eE~%!£∅ØøφϕΦ∧ξ□§°*-/\\";
    const WORDS: [&str; 3] = ["null", "nil", "none"];
    text.parse().is_ok_and(|sign: char| SIGNS.contains(sign))
        || WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
        || is_name_for_empty(text)
}

/// Whether it is a word that rarely means anything else beside the alternatives of a variable.
pub(crate) fn is_name_for_empty(text: &str) -> bool {
    #[rustfmt::skip]
    const WORDS: [&str; 19] = [
        "empty", "ep", "epsi", "epsilom", "epslon", "espilon", "lamda", "vacio", "vacío",
        "vazio", "rien", "nada", "nichts", "nothing", "vide", "leer", "пусто", "эпсилон", "空",
    ];
    WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// The letters before and after a single letter in its alphabet.
pub(super) fn neighbours(text: &str) -> impl Iterator<Item = String> {
    let code = text.parse().ok().filter(|c: &char| c.is_alphabetic()).map(u32::from);
    code.into_iter()
        .flat_map(|code| [code - 1, code + 1])
        .filter_map(char::from_u32)
        .map(String::from)
}

/// What some courses write between alternatives, the likeliest first.
pub(crate) const MAY_BE_OR: [&str; 6] = ["/", ",", ";", "+", "∪", "or"];

/// How `--or` names a space between alternatives.
pub(super) const SPACE: &str = "space";

/// The signs that may end a rule.
pub(crate) const ENDINGS: [&str; 3] = [";", ",", "."];

/// These end rules only where they end every one, and are bars only where an alphabet lacks them.
pub(crate) const RARE_MARKS: [&str; 2] = ["#", "$"];

/// Whether this is one of the usual token names, which stay whole in a compact file.
pub(crate) fn is_token_name(text: &str) -> bool {
    #[rustfmt::skip]
    const NAMES: &[&str] = &[
        "id", "num", "if", "then", "else", "while", "do", "begin", "end", "for", "int", "float",
        "real", "bool", "char", "true", "false", "not", "and", "or", "var", "let", "in", "const",
        "number", "digit", "letter", "ident", "identifier", "string", "print", "return", "skip",
        "other", "expr", "stmt", "cond", "op", "mod", "div",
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

pub(crate) fn is_operator(text: &str) -> bool {
    operator(text) == Some(text)
}

/// Whether the reader takes this, bare and alone, for the empty word.
pub(crate) fn is_empty_word(text: &str) -> bool {
    empty(text).is_some()
}
