//! JFLAP and JSON files, and saving a text again.

use super::*;

fn jff(kind: &str, content: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?><!--JFLAP--><structure>&#13;\n<type>{kind}</type>\n{content}</structure>"
    )
}

fn productions(rules: &[(&str, &str)]) -> String {
    let production = |(left, right): &_| {
        format!("<production><left>{left}</left><right>{right}</right></production>")
    };
    jff("grammar", &rules.iter().map(production).join("\n"))
}

fn automaton(label: &str) -> String {
    let states = r#"<state id="1" name="s"><final/></state><state id="0"><initial/></state>"#;
    jff(
        "fa",
        &format!(
            "<automaton>{states}<transition><from>0</from><to>1</to><read>{label}</read></transition></automaton>"
        ),
    )
}

#[test]
fn jflap_grammars() {
    reads(&[
        (&productions(&[("E", "id&lt;E"), ("E", ""), ("", "")]), "E -> i d < E | ε"),
        (&format!("\n{}", productions(&[("S", "a S'"), ("S", "λ")])), "S -> a S ' | ε"),
    ]);
    notes(&[
        (&productions(&[("S", "aB|c")]), "S -> a B '|' c", "--or '|'"),
        (&productions(&[("S", "aS"), ("S", "$")]), "S -> a S | $", "--empty"),
    ]);
}

#[test]
fn jflap_automata() {
    reads(&[
        (&automaton("a"), "q0 -> a <s>; s -> ε"),
        (&automaton(""), "q0 -> <s>; s -> ε"),
        (&automaton(","), "q0 -> , <s>; s -> ε"),
    ]);
    notes(&[
        (&automaton("ab"), "q0 -> a b <s>; s -> ε", "ab reads 2 symbols"),
        (&automaton("0, 1"), "q0 -> 0 <s> | 1 <s>; s -> ε", "either 0 or 1"),
    ]);
}

#[test]
fn other_jflap_files_say_what_they_are() {
    refuses(&[
        (&productions(&[("S", "a"), ("aS", "b")]), "4:13: the grammar is not context-free"),
        (&jff("pda", ""), "pushdown"),
        (&jff("turing", ""), "Turing machine"),
        (&jff("grammar", ""), "no rules"),
        (&jff("grammar", "<production>"), "the XML is broken"),
        (&automaton("a").replace("<initial/>", ""), "no initial state"),
        (&automaton("a").replace("<to>1", "<to>7"), "no state has the id \"7\""),
        ("<?xml version='1.0'?><html/>", "not a JFLAP file"),
    ]);
    reads(&[("<structure> ::= a", "structure -> a")]);
}

#[test]
fn json() {
    let rules = r#"[{"head": "a", "body": []}, {"head": "S", "body": [{"t": "S"}, {"v": "a"}]}]"#;
    reads(&[(
        &format!(r#"{{"start": "S", "rules": {rules}, "is_cnf": false}}"#),
        "S -> 'S' <a>; a -> ε",
    )]);
    reads(&[(
        &format!("// mine\n```json\n{{\"rules\": {rules}, \"start\": \"S\"}}\n```\n"),
        "S -> 'S' <a>; a -> ε",
    )]);
    refuses(&[
        ("# mine\n{\"rules\": 1}", "2:11: this JSON is not a grammar"),
        (
            "{\"start\": \"S\",\n \"rules\": [{\"head\": \"S\"}]}",
            "2:24: this JSON is not a grammar: missing field `body`",
        ),
        (r#"{"rules": [{"head": "", "body": []}]}"#, "no name"),
        (&format!("{{\"notes\": {}", "[".repeat(100_000)), "JSON"),
    ]);
}

#[test]
fn a_text_is_saved_as_it_came() {
    let source = Source::decode(b"S -> \xE9l\xE8ve\r\nS -> a\n").unwrap();
    assert_eq!(source.text(), "S -> élève\nS -> a\n");
    assert_eq!(source.encode(source.text()), b"S -> \xE9l\xE8ve\r\nS -> a\n");
    assert_eq!(source.encode("S -> élève\n"), b"S -> \xE9l\xE8ve\r\n");
    let notes = source.read(&Options::default()).unwrap().notes;
    assert!(notes.iter().any(|note| note.text.contains("windows-1252")));
}
