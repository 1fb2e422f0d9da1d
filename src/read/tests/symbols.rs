//! Where symbols begin and end, and which are variables.

use proptest::prelude::*;

use super::*;
use crate::testing::{grammar, grammar_texts, seeded};

#[test]
fn compact_files() {
    reads(&[
        ("S->aSb|ε", "S -> a S b | ε"),
        ("S -> iEtS | iEtSeS | a\nE -> b", "S -> i E t S | i E t S e S | a; E -> b"),
        (
            "S0 -> AA1 | A0\nA1 -> SA\nS -> a\nA -> 1A | b",
            "S0 -> A A1 | A 0; A1 -> S A; S -> a; A -> 1 A | b",
        ),
        ("S -> 0S1 | S0 | 01", "S -> 0 S 1 | S 0 | 0 1"),
        ("S -> S0 | S1 | ε", "S -> S 0 | S 1 | ε"),
        ("S -> Sab | Sba | c", "S -> S a b | S b a | c"),
        ("E -> TE'\nE' -> +TE' | -TE' | ε\nT -> a", "E -> T E'; E' -> + T E' | - T E' | ε; T -> a"),
        ("S’ → S′S″\nS'' → a", "S' -> S' S''; S'' -> a"),
        ("S₀ → A₁S ∣ ϵ\nS → A_1A1\nA₁ → a", "S₀ -> A₁ S | ε; S -> A₁ A₁; A₁ -> a"),
        ("S -> X_aX_+\nX_a -> a\nX_+ -> +", "S -> X_a X_+; X_a -> a; X_+ -> +"),
        ("S -> UaUb | aS\nUa -> a\nUb -> b", "S -> Ua Ub | a S; Ua -> a; Ub -> b"),
        ("S -> a[pXq]\n[pXq] -> b", "S -> a <[pXq]>; [pXq] -> b"),
        ("s → asb | ε", "s -> a <s> b | ε"),
        ("Start -> aStartb | ε", "Start -> a Start b | ε"),
        ("R -> R* | (R) | [R] | {R} | R+R | a", "R -> R * | ( R ) | [ R ] | { R } | R + R | a"),
        ("S -> (S)S | () | (*S)", "S -> ( S ) S | ( ) | ( * S )"),
        ("<S> ::= 0<S>1 | 01", "S -> 0 S 1 | 0 1"),
        ("Σ -> αΣβ | ε", "Σ -> α Σ β | ε"),
    ]);
    notes(&[
        ("S -> ab | ba", "S -> a b | b a", "--symbols spaced"),
        ("S -> 021 | abcdefg | xmp", "S -> 0 2 1 | a b c d e f g | x m p", "--symbols spaced"),
        ("S -> a S b | ab | S S", "S -> a S b | a b | S S", "--symbols spaced"),
        ("S -> aSb | hello", "S -> a S b | h e l l o", "hello"),
        ("E -> E+E | (E) | id | num", "E -> E + E | ( E ) | id | num", "id and num"),
        ("S -> ifEthenS | a\nE -> b", "S -> if E then S | a; E -> b", "--symbols compact"),
    ]);
}

#[test]
fn spaced_files() {
    reads(&[
        ("S -> if E then S else S | go\nE -> true", "S -> if E then S else S | go; E -> true"),
        (
            "S -> N V\nN -> Sam | Nina | Eve\nV -> sees",
            "S -> N V; N -> 'Sam' | 'Nina' | 'Eve'; V -> sees",
        ),
        (
            "S -> NP VP\nNP -> N\nVP -> V P\nN -> we\nV -> go\nP -> up",
            "S -> NP VP; NP -> N; VP -> V P; N -> we; V -> go; P -> up",
        ),
        ("s -> np v\nnp -> man | ants\nv -> sees", "s -> <np> <v>; np -> man | ants; v -> sees"),
        (
            "Expr -> Expr-Term | Term\nTerm -> f(Expr,Expr); | num",
            "Expr -> Expr - Term | Term; Term -> f ( Expr , Expr ) ; | num",
        ),
        ("Cond -> Sum<=Sum | Sum != Sum\nSum -> x", "Cond -> Sum <= Sum | Sum != Sum; Sum -> x"),
        ("*S -> a *S b | *T\n*T -> c", "*S -> a <*S> b | <*T>; *T -> c"),
        ("Op -> == | <= | < | >", "Op -> == | <= | < | >"),
        (
            "noun-phrase -> the noun | p.m. | e-mail\nnoun -> dog",
            "noun-phrase -> the <noun> | p.m. | e-mail; noun -> dog",
        ),
        ("Фраза -> Имя спит\nИмя -> кот | 猫", "Фраза -> Имя спит; Имя -> кот | 猫"),
        ("वाक्य -> संज्ञा है\nसंज्ञा -> बिल्ली", "वाक्य -> <संज्ञा> है; संज्ञा -> बिल्ली"),
    ]);
    notes(&[
        ("A -> yes | no", "A -> yes | no", "--symbols compact"),
        ("E -> E + E | ID | NUM", "E -> E + E | 'ID' | 'NUM'", "ID and NUM have no rules"),
        (
            "Expr -> Expr + Trem | Term\nTerm -> x",
            "Expr -> Expr + 'Trem' | Term; Term -> x",
            "close to Term",
        ),
        (
            "S -> NP VP\nNP -> Det dog\nVP -> runs",
            "S -> NP VP; NP -> 'Det' dog; VP -> runs",
            "Det has no rules",
        ),
        ("E -> E || E | E && E | x", "E -> E '||' E | E && E | x", "||"),
        ("T -> T -> T | ( T -> T ) | int", "T -> T -> T | ( T -> T ) | int", "second arrow"),
    ]);
}

#[test]
fn angle_brackets() {
    reads(&[
        ("⟨E⟩ → ⟨E⟩+⟨A  B⟩ | a\n⟨A B⟩ → (⟨E⟩)", "E -> E + <A B> | a; A B -> ( E )"),
        ("< e > ::= < e > < < e > | x", "e -> <e> < <e> | x"),
        ("<if> ::= if <x>, <x>\n<x> ::= x | A | X", "if -> if <x> , <x>; x -> x | 'A' | 'X'"),
        (
            "S -> A<BC>\n<BC> -> AA | BC\nA -> a\nB -> b\nC -> c",
            "S -> A BC; BC -> A A | B C; A -> a; B -> b; C -> c",
        ),
        ("<S> ::= aSb | ε", "S -> a S b | ε"),
        ("E -> E < E | E > E | a<E", "E -> E < E | E > E | a < E"),
    ]);
    notes(&[
        ("S -> <S> | <> | SS", "S -> < S > | < > | S S", "--symbols spaced"),
        ("S -> <A><A>\nA -> a", "S -> A A; A -> a", "--symbols compact"),
        (
            "S -> <A><A><A><A><A><A><A><A><A> | A\nA -> a",
            "S -> A A A A A A A A A | A; A -> a",
            "--symbols compact",
        ),
        ("<s> ::= a <rest>", "s -> a <rest>", "rest has no rules"),
        ("<s> ::= a <s> | <empty>", "s -> a <s> | ε", "<empty>"),
    ]);
}

#[test]
fn long_names_in_capitals_make_the_words_beside_them_whole() {
    reads(&[(
        "<PHRASE> -> <NOUN><NOUN>\n<NOUN> -> boy | girl",
        "PHRASE -> NOUN NOUN; NOUN -> boy | girl",
    )]);
}

#[test]
fn the_start_that_is_offered_is_the_top_of_the_grammar() {
    let listing = "Noun -> dog; Verb -> barks; Sentence -> Noun Verb";
    notes(&[(&listing.replace("; ", "\n"), listing, "--start Sentence")]);
}

#[test]
fn a_bare_semicolon_ends_the_only_rule_where_terminals_are_quoted() {
    notes(&[(r#"S ::= "a" S "b" | ;"#, "S -> a S b | ε", "; ends a rule")]);
}

#[test]
fn quotes() {
    reads(&[
        (
            r#"S -> S '|' S | "->" | 'S' | "'" | 'ε' | '# x' | "//""#,
            "S -> S '|' S | -> | 'S' | ' | 'ε' | '# x' | //",
        ),
        ("S → ‘a’ S “New York” | «b»", "S -> a S 'New York' | b"),
        ("S->'a'S'b'|''", "S -> a S b | ε"),
        (r#"S -> "\"" '\\' '\' "\to" '$' "−""#, "S -> \" \\ \\ \to $ −"),
    ]);
}

#[test]
fn the_empty_word() {
    reads(&[("S -> aS | (empty)", "S -> a S | ε")]);
    for sign in [
        "ε",
        "ϵ",
        "λ",
        "Λ",
        "eps",
        "Epsilon",
        "LAMBDA",
        "\\epsilon",
        "$\\varepsilon$",
        "%empty",
        "\"\"",
        "''",
        "𝜖",
        "𝜆",
        "ɛ",
        "",
        "&epsilon;",
        "\u{F065}",
        "Îµ",
    ] {
        reads(&[(&format!("S -> aSb | {sign}\nS -> c"), "S -> a S b | ε | c")]);
    }
    reads(&[
        ("S -> | aSA\nA ->", "S -> ε | a S A; A -> ε"),
        ("S -> a | | b", "S -> a | ε | b"),
        ("S -> a Eps\nEps -> b", "S -> a Eps; Eps -> b"),
        ("S -> a # S | #", "S -> a # S | #"),
    ]);
    notes(&[
        ("S -> aS | Є", "S -> a S | ε", "Є"),
        ("S -> aS | ∈", "S -> a S | ε", "∈"),
        ("S -> aεS", "S -> a S", "ε means the empty word"),
        ("E -> λx.E | EE | x", "E -> λ x . E | E E | x", "λ stands beside"),
    ]);
    for sign in ["#", "$", "@", "^", "&", "_", "?", ".", "e"] {
        let text = format!("S -> aSb | ab | {sign}");
        notes(&[(&text, &format!("S -> a S b | a b | {sign}"), "--empty")]);
        assert_eq!(switched(&text, &Switch::Empty(sign.into())), "S -> a S b | a b | ε");
        let list = format!("S -> aA | {sign}\nA -> b | bS");
        notes(&[(&list, "S -> a A | ε; A -> b | b S", "--terminal")]);
    }
    notes(&[
        ("S -> aB\nB -> b | €", "S -> a B; B -> b | ε", "--terminal '€'"),
        ("E -> E+E | e", "E -> E + E | e", "--empty e"),
        ("%token a vacio\nS -> a S | vacio", "S -> a S | vacio", "--empty vacio"),
    ]);
}

#[test]
fn capitals_with_no_rules() {
    notes(&[
        ("S -> aB | C1 | bC'", "S -> a B | C1 | b C'", "B, C1 and C' have no rules"),
        ("S -> AB", "S -> A B", "A and B"),
        ("S -> 0A1 | 1", "S -> 0 A 1 | 1", "A has no rules"),
        ("S -> a S1 b | S", "S -> a S1 b | S", "S1 has no rules"),
    ]);
}

#[test]
fn ranges() {
    notes(&[
        ("D -> 0 | 1 | ... | 4", "D -> 0 | 1 | 2 | 3 | 4", "0, 1, 2, 3 or 4"),
        ("L -> x | A | B | … | D", "L -> x | 'A' | 'B' | 'C' | 'D'", "A, B, C or D"),
        ("d -> [0-3_] | 'a'..'c'", "d -> 0 | 1 | 2 | 3 | _ | a | b | c", "[0-3_]"),
        ("S -> a | aa | ...", "S -> a | a a | ...", "dots"),
    ]);
    reads(&[("E -> [E-T] | a-b\nT -> a", "E -> [ E - T ] | a - b; T -> a")]);
}

#[test]
fn each_note_s_switch_gives_the_other_reading() {
    let cases = [
        ("S -> ab | ba", "S -> ab | ba"),
        ("E -> E+E | id", "E -> E + E | i d"),
        ("A -> a\nS -> AA", "S -> A A; A -> a"),
        ("S -> aS | b\nS0 -> S", "S0 -> S; S -> a S | b"),
    ];
    check(cases.map(|(text, other)| {
        let notes = Source::from_text(text.into()).read(&Options::default()).unwrap().notes;
        let offered = notes
            .iter()
            .filter_map(|it| it.switch.as_ref().filter(|flag| it.text.contains(&flag.to_string())));
        let readings = offered.map(|switch| switched(text, switch)).collect_vec();
        (text, readings.iter().any(|it| it == other), readings.join("\n"))
    }));
}

#[test]
fn ebnf() {
    notes(&[
        (
            "n ::= '-'? ('0' | '1')+",
            "n -> <n_opt> <n_list>; n_opt -> - | ε; n_group -> 0 | 1; n_list -> <n_group> <n_list> | <n_group>",
            "n_opt",
        ),
        (
            "s : ('a' b)* ID ;\nb : 'b' ;",
            "s -> <s_list> 'ID'; b -> b; s_list -> a <b> <s_list> | ε",
            "ID has no rules",
        ),
        (
            "l ::= i (',' i)*\ni ::= a | b",
            "l -> <i> <l_list>; i -> a | b; l_list -> , <i> <l_list> | ε",
            "EBNF",
        ),
        (
            "n -> [0-1_]+",
            "n -> <n_list>; n_group -> 0 | 1 | _; n_list -> <n_group> <n_list> | <n_group>",
            "EBNF",
        ),
        ("R -> R '|' R | (R) | R* | a", "R -> R '|' R | ( R ) | R * | a", "are terminals"),
    ]);
}

#[test]
fn weights() {
    notes(&[
        (
            "S -> N 'x' [1.0]\nN -> 'I' [0.4]| 'New York' [.6]",
            "S -> N x; N -> 'I' | 'New York'",
            "weights",
        ),
        ("S -> 'a' S [1] | [0]", "S -> a S | ε", "weights"),
        ("S -> a S 0.25\nS -> b 0.75", "S -> a S | b", "weights"),
    ]);
    reads(&[("S -> a[0] | b", "S -> a [ 0 ] | b")]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn layout_does_not_change_the_reading(
        text in grammar_texts(),
        arrow in prop::sample::select(&[" -> ", "→", " ::= ", " = ", ": ", " --> ", " \\to "][..]),
        end in prop::sample::select(&["\n", "  \r\n\r\n  ", "\t# a remark\n", "\n// S -> x\n"][..]),
        title in prop::sample::select(&["", "Homework 3, question 2\n", "\u{FEFF}\n"][..]),
        gap in prop::sample::select(&[" ", "", "\u{A0} "][..]),
    ) {
        let wanted = grammar(&text);
        // `A1` is A and 1 where only A has rules.
        let has_rules = |name| wanted.symbols().find_variable(name).is_none_or(|it| !wanted.rules_of(it).is_empty());
        prop_assume!(has_rules("A1") && has_rules("S0"));
        let lines = crate::testing::listing(&wanted).replace(' ', gap).replace(&format!("{gap}->{gap}"), arrow);
        let file = format!("{title}{}", lines.replace(';', end));
        let read = outcome(&file, &Options::default());
        prop_assert_eq!(read.lines().next().unwrap(), listing(&wanted), "{}", file);
    }
}
