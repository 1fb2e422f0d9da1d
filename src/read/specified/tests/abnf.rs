use super::*;
use crate::read::Notation::Abnf;

#[test]
fn a_string_is_its_characters_in_either_case() {
    reads(
        Abnf,
        &[
            (r#"s = "a1" / %i"A""#, "s -> a_or_A '1' | a_or_A; a_or_A -> 'a' | 'A'"),
            (r#"s = %s"aB" "" "\""#, r"s -> 'a' 'B' '\'"),
        ],
    );
}

#[test]
fn a_string_in_single_quotes_is_one_terminal() {
    reads(Abnf, &[("s = 'if' *';'", "s -> 'if' s_list; s_list -> ';' s_list | ε")]);
}

#[test]
fn values_are_characters() {
    reads(
        Abnf,
        &[
            ("s = %x41.42 / %d48-50 / %b1100001", "s -> 'A' 'B' | '0' | '1' | '2' | 'a'"),
            ("s = %xD7FF-E000", "s -> '\u{D7FF}' | '\u{E000}'"),
            ("s = %x110000", "1:7: no character has the code 110000"),
            ("s = %x42-41", "1:7: this range ends before it starts"),
        ],
    );
}

#[test]
fn counts_come_before_their_element() {
    reads(
        Abnf,
        &[
            ("s = 2%x61", "s -> 'a' 'a'"),
            ("s = 1*3%x61", "s -> 'a' s_opt2; s_opt -> 'a' | ε; s_opt2 -> 'a' s_opt | ε"),
            ("s = 2*%x61", "s -> 'a' 'a' s_list; s_list -> 'a' s_list | ε"),
            ("s = 2(%x61 %x62)", "s -> s_group s_group; s_group -> 'a' 'b'"),
            ("s = %x61 0<nothing>", "s -> 'a'"),
            ("s = 3*2%x61", "1:5: this count's minimum is above its maximum"),
        ],
    );
}

#[test]
fn rules_go_on_over_indented_lines() {
    let text = "   ; from an RFC\n   Pair = bit ; first\n\n          BIT\n   bit = \"0\"\n   BIT =/ \"1\"\n  =/ \"2\"";
    reads(Abnf, &[(text, "Pair -> bit bit; bit -> '0' | '1' | '2'")]);
}

#[test]
fn the_core_rules_are_added_as_they_are_used() {
    reads(Abnf, &[("s = crlf", "s -> CRLF; CRLF -> CR LF; CR -> '\r'; LF -> '\n'")]);
}

#[test]
fn mistakes_are_named() {
    reads(
        Abnf,
        &[
            ("s = <any text>", "1:5: the prose <any text> has no context-free meaning"),
            ("s = a | b", "1:7: expected an element or the end of the rule, but found |"),
            ("s = (a\nt = b", "1:7: expected ), but found the end of the line"),
            ("s = a\nSee below.", "2:1: expected a rule such as name = …, but found See"),
        ],
    );
}

#[test]
fn a_word_may_hold_spaces_and_line_breaks() {
    let grammar = reading(Abnf, "line = 1*ALPHA SP 1*ALPHA CRLF").grammar;
    assert_eq!(split("to be\r\n", &grammar), "t/o/ /b/e/\r/\n");
    assert_eq!(split(r"to be\r\u{a}", &grammar), "t/o/ /b/e/\r/\n");
    let word = crate::read::word("to be", &grammar).unwrap();
    assert_eq!(grammar.symbols().show_word(&word), "to be");
    assert_eq!(split(r"\n", &reading(Abnf, "s = *(VCHAR / LF)").grammar), r"\/n");
}
