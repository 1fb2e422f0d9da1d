//! The Trees tab: two trees and their derivations, forms, rejections and exports.

use super::*;

const SUMS: &str = "S -> xS | E\nE -> E+E | a";

impl Explorer {
    fn parsing(&mut self, word: &str) -> &mut Self {
        self.press("4 w").paste(word).press("Enter")
    }

    fn count(&mut self, text: &str) -> usize {
        self.screen().matches(text).count()
    }
}

#[test]
fn two_trees_scroll_to_where_they_differ() {
    let mut explorer = Explorer::on_file("sums.cfg", SUMS);
    explorer.parsing(&format!("{}a+a+a", "x".repeat(40))).shows(r#"[E], over "a+a+a""#);
    for keys in ["", "z"] {
        // Once in the sentence, and once in each tree.
        assert_eq!(explorer.press(keys).count("[E]"), 3, "{}", explorer.screen());
    }
    assert_eq!(explorer.press("PgUp PgUp").count("[E]"), 1);
}

#[test]
fn two_derivations_scroll_to_where_they_differ() {
    let mut explorer = Explorer::on_file("sums.cfg", SUMS);
    explorer.parsing(&format!("{}a+a+a", "x".repeat(25))).press("d").shows("at step 28");
    assert_eq!(explorer.count("›⇒"), 2);
    assert_eq!(explorer.wheel("Leftmost derivation 2", -30).count("›⇒"), 0);
    explorer.press("v").shows("Rightmost derivation 2").press("Esc").shows("Tree 2");
}

#[test]
fn a_large_screen_has_each_derivation_beside_its_tree() {
    insta::assert_snapshot!(Explorer::on_sample("english").resize(160, 50).press("4").screen());
}

#[test]
fn a_click_on_a_form_steps_to_it() {
    let mut explorer = Explorer::on_sample("ambiguous");
    explorer.press("4 d").click("EXPR + EXPR × EXPR").shows("Step 2 of 5").shows("Tree 2");
}

#[test]
fn what_is_on_the_screen_is_exported() {
    let mut explorer = Explorer::on_sample("ambiguous");
    assert!(explorer.press("4").exported().starts_with("Trees of a+a×a"));
    let both = explorer.press("d").exported();
    assert!(both.contains("of tree 1") && both.contains("of tree 2"), "{both}");
    let so_far = explorer.press("n n n").exported();
    assert!(so_far.starts_with("Leftmost derivation of a + EXPR\n"), "{so_far}");
    assert!(!so_far.contains('×'), "{so_far}");
}

#[test]
fn a_rejection_names_the_users_variables_and_is_exported() {
    let mut explorer = Explorer::on_file("student.cfg", "S -> aSb | bSa | ε");
    let why = r#""ab" and "ba" are each an S, and no rule joins them."#;
    let text = explorer.parsing("abba").shows(why).exported();
    assert!(text.contains(why), "{text}");
}

#[test]
fn a_sentential_form_keeps_its_variables() {
    let mut explorer = Explorer::on_file("two.cfg", "S -> AB\nA -> a\nB -> bB | ε");
    explorer.parsing("AbB").shows("The sentential form has exactly one tree");
    explorer.shows("Left-to-right derivation").press("n n").shows(". B is replaced next");
    explorer.press("G").shows("The sentential form is derived");
    explorer.parsing("BA").shows("Nearest form");
}
