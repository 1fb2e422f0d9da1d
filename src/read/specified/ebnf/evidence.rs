//! Tells the dialects of EBNF from each other, and from typed text that happens to parse.

use nom::Offset;
use rustc_hash::FxHashSet;

use super::items::plain_class;
use super::{Dialect, Punctuation};
use crate::read::signs;
use crate::read::specified::scan::is_word_char;
use crate::read::specified::syntax::{Atom, Evidence, Kind, Node, Syntax};

/// The ranges that are nothing else.
const WHOLE_RANGES: [&str; 4] = ["a-z", "A-Z", "0-9", "1-9"];

/// Whether a text that parses in a dialect was meant in it.
pub(super) fn fits(
    text: &str,
    dialect: Dialect,
    syntax: &Syntax<'_>,
    punctuation: &Punctuation,
) -> bool {
    let is_ended = punctuation.ended > 0 && punctuation.ended + 1 >= syntax.definitions.len();
    // In typed text, a comma or a semicolon here and there is a terminal.
    if !is_ended && (punctuation.ended > 0 || punctuation.has_commas) {
        return false;
    }
    match dialect {
        Dialect::Iso => {
            is_ended && has_iso_names(syntax, punctuation) && !has_suffixes(text, syntax)
        }
        Dialect::W3c => has_w3c_classes(syntax),
        Dialect::Wirth => true,
    }
}

/// Whether the words of a name such as `white space` are one name, and not a sequence.
fn has_iso_names(syntax: &Syntax<'_>, punctuation: &Punctuation) -> bool {
    let heads = syntax.heads();
    let has_spaced_head = heads.iter().any(|head| head.contains(' '));
    let mut spaced = syntax.undefined_names().filter(|name| name.contains(' '));
    has_spaced_head
        || spaced
            .all(|name| punctuation.has_commas && !name.split(' ').any(|it| heads.contains(it)))
}

/// Whether what was taken for prose is the text between two suffixes, as in `a?, b?`.
pub(super) fn has_suffixes(text: &str, syntax: &Syntax<'_>) -> bool {
    let prose = syntax.nodes().filter(|node| matches!(node.kind, Kind::Unsupported(_)));
    prose.filter(|node| node.place.starts_with('?')).any(|node| {
        let before = &text[..text.offset(node.place)];
        before.ends_with(|c| is_word_char(c) || "\"')]}".contains(c))
    })
}

/// Whether square brackets hold characters, and not an option such as `[sign]` or `["-"]`.
fn has_w3c_classes(syntax: &Syntax<'_>) -> bool {
    let mut names: FxHashSet<&str> = syntax.heads();
    names.extend(syntax.nodes().filter_map(Node::name));
    let is_option = |class: &str| {
        let mut words = class.split(|c| !is_word_char(c) && c != '-');
        let has_string = ['"', '\''].iter().any(|&quote| class.matches(quote).count() > 1);
        has_string || words.any(|word| names.contains(word))
    };
    let classes = syntax.nodes().map(|node| node.place).filter(|place| place.starts_with('['));
    let mut doubtful = classes.filter(|class| plain_class(class).is_err());
    // `[abc]` may be an optional token, unless the file shows the dialect elsewhere.
    let is_shown = is_formal(syntax) || syntax.nodes().any(|node| node.kind == Kind::Except);
    !doubtful.any(|class| is_option(class) || (!is_shown && holds_words(class)))
}

/// Whether brackets hold names and the signs between them, and not a letter in both its cases.
fn holds_words(class: &str) -> bool {
    let inside = class.trim_matches(['[', ']']);
    let is_one_letter = matches!(inside.as_bytes(), [a, b] if a != b && a.eq_ignore_ascii_case(b));
    !is_one_letter
        && inside.contains(char::is_alphabetic)
        && inside.chars().all(|c| is_word_char(c) || " -|,()[?*+".contains(c))
}

/// How strongly a text that fits a dialect shows that it is EBNF.
pub(super) fn weigh(text: &str, syntax: &Syntax<'_>, punctuation: &Punctuation) -> Evidence {
    // With nothing quoted, `[ ]` and `[E-T]` are more likely terminals than classes.
    let is_terminal = |node: &Node<'_>| match node.kind {
        Kind::Atom(Atom::Literal(_)) => true,
        Kind::Class(_) => is_code(node) || WHOLE_RANGES.iter().any(|it| node.place.contains(it)),
        _ => false,
    };
    let is_extension = |node: &Node<'_>| !matches!(node.kind, Kind::Atom(_) | Kind::Bar);
    let is_bnf = !punctuation.has_commas
        && punctuation.ended < 2
        && !syntax.nodes().any(|node| is_extension(node) || is_code(node));
    // No dialect defines a name twice, but the answers to two exercises in one file do.
    let repeats_head = syntax.heads().len() < syntax.definitions.len();
    if is_formal(syntax) {
        Evidence::Likely
    } else if !syntax.nodes().any(is_terminal) || has_typed_names(text, syntax) {
        Evidence::Against
    } else if is_bnf || repeats_head || syntax.nodes().any(|node| is_infix(text, node)) {
        Evidence::Possible
    } else {
        Evidence::Likely
    }
}

/// Whether it has quotes and what no typed text has beside them: a code, prose or a negated class.
pub(super) fn is_formal(syntax: &Syntax<'_>) -> bool {
    let is_sign = |node: &Node<'_>| matches!(node.kind, Kind::Unsupported(_)) || is_code(node);
    syntax.nodes().any(is_sign) && syntax.has_literal()
}

fn is_code(node: &Node<'_>) -> bool {
    node.place.trim_start_matches('[').starts_with("#x")
}

/// Whether a name with no rules is no token, but a letter, `aSb`, `epsilon` or a word of a title.
fn has_typed_names(text: &str, syntax: &Syntax<'_>) -> bool {
    let heads = syntax.heads();
    let is_letter = |name: &str| name.trim_end_matches(char::is_numeric).chars().count() == 1;
    let has_letters_for_heads =
        heads.iter().all(|head| is_letter(head) && head.starts_with(char::is_uppercase));
    syntax.nodes().any(|node| {
        node.name().filter(|name| !heads.contains(name)).is_some_and(|name| {
            let starts_line = text[..text.offset(node.place)].ends_with('\n');
            has_letters_for_heads || is_letter(name) || signs::is_empty_word(name) || starts_line
        })
    })
}

/// Whether a `*` or a `+` stands between two operands, as in `E + T` and in ABNF's `a *b`.
fn is_infix(text: &str, node: &Node<'_>) -> bool {
    if !matches!(node.place, "*" | "+") {
        return false;
    }
    let (before, after) = text.split_at(text.offset(node.place));
    let after = &after[node.place.len()..];
    let is_suffix = !before.ends_with(' ') && after.starts_with(' ');
    let starts_operand = |c| is_word_char(c) || "([\"'".contains(c);
    !is_suffix && after.trim_start_matches(' ').starts_with(starts_operand)
}
