//! The help page: what the tab shows, its keys, and a glossary.

use crate::tui::dialogs::{Body, Dialog};
use crate::tui::keys::{Binding, Mode};
use crate::tui::tabs::Tab;

/// In the order in which a course meets them.
const GLOSSARY: &[(&str, &str)] = &[
    ("terminal", "A symbol that words are made of, such as a or id."),
    ("variable", "A symbol that rules replace, such as S. Also called a nonterminal."),
    ("start variable", "The variable that every derivation begins with."),
    ("rule", "S → aSb lets S be replaced by aSb. Also called a production."),
    ("head, body", "The left side of a rule, and its right side."),
    ("word", "A string of terminals. ε is the empty word, which has none."),
    (
        "derivation",
        "Replacing one variable at a time: S ⇒ aSb ⇒ ab. A leftmost derivation always replaces the first variable.",
    ),
    ("sentential form", "What a derivation holds on its way, such as aSb."),
    ("language", "All the words that the start variable derives."),
    (
        "tree",
        "A derivation without its order: each variable over the right side that replaced it. Also called a parse tree.",
    ),
    ("ambiguous", "A grammar is, if some word has two trees."),
    ("ε-rule", "A rule whose right side is empty: A → ε."),
    ("nullable", "A variable is, if it can derive ε."),
    ("unit rule", "A rule whose right side is one variable: A → B."),
    ("unit pair", "Two variables, of which the first turns into the second by unit rules."),
    ("useless, dead", "In no word's tree: it derives no word, or the start never reaches it."),
    (
        "CNF",
        "Chomsky normal form. Every rule is A → BC or A → a, and most books allow an ε-rule for the start.",
    ),
    ("method", "One book's way to CNF: a list of stages."),
    (
        "stage, step",
        "A stage has one goal, such as removing the unit rules. A step is one change towards it.",
    ),
    ("START", "The stage that adds a new start variable."),
    ("DEL", "The stage that removes the ε-rules."),
    ("UNIT", "The stage that removes the unit rules."),
    ("BIN", "The stage that splits long rules into rules of two symbols."),
    ("TERM", "The stage that gives terminals their own variables."),
    (
        "CYK",
        "The algorithm of Cocke, Younger and Kasami. It decides whether a grammar in CNF derives a word, by filling a chart.",
    ),
    (
        "chart, cell",
        "The chart has a cell for each piece of the word, with the variables that derive that piece.",
    ),
    (
        "split",
        "A way to cut a piece in two. A → BC applies if B derives the left half and C the right.",
    ),
    ("left recursion", "A variable derives a form that begins with itself, as by E → E+T."),
    ("Greibach form", "Every right side is a terminal, followed only by variables."),
    (
        "FIRST, FOLLOW",
        "The terminals that can begin what a variable derives, and those that can come right after it.",
    ),
    ("lookahead", "The next terminal of the input, or $ at its end."),
    ("LL(1)", "Parsing from the top down: the lookahead chooses the rule for the next variable."),
    ("item", "A rule with a dot, which says how much of it has been read: A → a·Bc."),
    (
        "kernel, closure",
        "A state's first items, and those added for each variable that follows a dot.",
    ),
    (
        "shift, reduce",
        "An LR parser's moves: push the next terminal, or replace a right side on the stack by its variable.",
    ),
    ("conflict", "A cell of an LL or LR table that allows two moves."),
];

pub(super) fn page(tab: &Tab, mode: &Mode) -> Dialog {
    let entry = |binding: &Binding| (binding.in_full(), binding.help.to_owned());
    let blank = || (String::new(), String::new());
    let mut keys = vec![(String::new(), tab.about.to_owned()), blank()];
    keys.extend(mode.own_bindings().map(entry));
    keys.extend([blank(), ("On every tab".to_owned(), String::new())]);
    keys.extend(mode.shared_bindings().map(entry));

    let glossary = GLOSSARY.iter().map(|&(term, meaning)| (term.to_owned(), meaning.to_owned()));
    Dialog::labelled(format!("Help: {}", mode.name), "Keys", Body::page(keys))
        .or("Glossary", Body::page(glossary.collect()))
}
