use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::grammar::{Rule, Symbol, Symbols};
use crate::testing::{grammar, language, seeded};

fn printed(text: &str) -> String {
    lines(&grammar(text), Charset::Unicode).join("\n")
}

fn read(text: String) -> Grammar {
    Source::from_text(text.clone()).read(&Options::default()).expect(&text).grammar
}

#[test]
fn arrows_line_up_and_names_stay_bare() {
    assert_eq!(printed("S0 -> A A1 | ε; A -> a; A1 -> S0 A"), "S0 → A A1 | ε\nA  → a\nA1 → S0 A");
    assert_eq!(printed("E -> E + id | ( E ) | C"), "E → E + id | ( E ) | C");
}

#[test]
fn marks_appear_where_they_are_needed() {
    assert_eq!(printed("S -> 'S' S | Rest"), "S → \"S\" S | <Rest>");
    assert_eq!(printed("S -> ab | a b"), "S → \"ab\" | a b");
}

#[test]
fn a_long_list_goes_on_under_the_arrow() {
    let text = format!("S -> {}", (1..=12).map(|n| "a ".repeat(n)).join("| "));
    let lines = lines(&grammar(&text), Charset::Ascii);
    assert!(lines.iter().all(|line| line.len() <= WIDTH));
    assert!(lines[0].starts_with("S -> a | a a") && lines[1].starts_with("   | a a"), "{lines:?}");
}

#[test]
fn a_grammar_with_no_rules_keeps_its_start() {
    assert_eq!(lines(&grammar("S -> S").trimmed(), Charset::Ascii), ["%start <S>"]);
}

#[test]
fn jflap_gets_capitals_and_the_same_language() {
    let original = grammar("S0 -> S | ε; S -> < Sum & | é; Sum -> S S");
    let file = jflap(&original).unwrap();
    assert!(
        file.contains("<!-- S stands for S0 -->") && file.contains("<right>&lt;B&amp;</right>")
    );
    assert_eq!(language(&read(file), 6), language(&original, 6));
}

#[test]
fn jflap_refuses_what_it_cannot_say() {
    let many = (0..27).map(|n| format!("A{n} -> a")).join(";");
    for (text, cause) in
        [("S -> id", "id"), ("S -> 'X'", "X"), (&many, "27"), ("S -> e p s", "another")]
    {
        assert!(jflap(&grammar(text)).unwrap_err().contains(cause), "{text}");
    }
}

/// Fragments of names, each of which means something to the reader.
const AWKWARD: &str = "S A B a b e 0 1 9 z S0 S_0 S₀ S' AB aB Ua id if NP Start start Terminals V T \
    ε λ eps empty Є ∅ -> → => ::= = : > < <S> <> ⟨ ⟩ | || / + * ? ( ) [ ] { } , ; . ... - -- _ # ## // \
    /* */ (* *) % %% %start %empty $ $$ & && &lt; \\ \\\\ \\to \\u{41} ' '' \" “ ” ’ ` ``` ** ~ ^ [0.5] \
    [a-z] 0-9 (1) δ é e\u{301} \u{301} 猫 𝑆 ﬁ − ∣ â†’ \u{1b} \n \r \t \0 \u{a0} \u{200b} \u{200d} \u{202e} \u{fffd}";

fn awkward_grammars() -> impl Strategy<Value = Grammar> {
    let fragment = prop::sample::select(AWKWARD.split(' ').chain([" "; 8]).collect_vec());
    let name = prop_oneof![
        fragment.clone().prop_map(String::from),
        prop::collection::vec(fragment, 2..4).prop_map(|it| it.concat())
    ];
    let names = prop::collection::vec(prop_oneof![name, "[SABab]"], 7);
    let rule = (0..3_usize, prop::collection::vec(0..8_usize, 0..4));
    (names, prop::collection::vec(rule, 0..6)).prop_map(|(names, rules)| {
        let mut symbols = Symbols::default();
        let variables = names[..4].iter().map(|name| symbols.variable(name)).collect_vec();
        let terminals = names[3..].iter().map(|name| Symbol::from(symbols.terminal(name)));
        let all = variables.iter().map(|&it| it.into()).chain(terminals).collect_vec();
        let rule = |(head, body): (usize, Vec<usize>)| {
            Rule::new(variables[head], body.iter().map(|&it| all[it]))
        };
        Grammar::new(symbols, variables[0], rules.into_iter().map(rule))
    })
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn what_is_printed_reads_back(grammar in awkward_grammars()) {
        for charset in [Charset::Unicode, Charset::Ascii] {
            let untried = write(&grammar, &Spelling::new(&grammar, Style::Marked, charset), charset);
            for lines in [lines(&grammar, charset), untried] {
                prop_assert!(lines.concat().chars().all(|c| charset.allows(c)));
                let comments = ["# /* it's $S → ε {".to_owned(), "\n# Start: `X` \\to %%".to_owned()];
                let file = [&comments[..1], &lines, &comments[1..]].concat();
                                prop_assert!(reads_back(&file, &grammar), "{:#?}", file);
            }
        }
    }
}

#[test]
fn a_sign_after_a_quote_does_not_begin_a_comment() {
    for text in [r#"e -> e "N" "%" prec | ε"#, r##"e -> e "N" "#" x y | ε"##] {
        let grammar = crate::testing::grammar(text);
        assert!(reads_back(&lines(&grammar, Charset::Unicode), &grammar), "{text}");
    }
}
