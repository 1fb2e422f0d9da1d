//! The mouse, and giving a pane the whole screen.

use super::*;

#[test]
fn a_click_chooses_a_tab_or_an_item_of_a_menu() {
    let mut explorer = Explorer::on_sample("sipser");
    explorer.click("3 Chart").shows("[3 Chart]").click("2 Steps").press("m");
    explorer.click("1 Grammar").shows("[2 Steps]").click("hopcroft").shows("Method: hopcroft");
}

#[test]
fn the_wheel_scrolls_a_page() {
    let mut explorer = Explorer::on_sample("sipser");
    explorer.press("?").shows("The conversion").wheel("Help", 3).lacks("The conversion");
    explorer.wheel("Help", -3).shows("The conversion");
}

#[test]
fn a_click_goes_to_a_stage_selects_a_rule_and_then_opens_its_history() {
    let mut explorer = Explorer::on_sample("sipser");
    explorer.click("aB").lacks("History").click("aB").shows("History of S → aB").click("close");
    explorer.lacks("History").click("UNIT").shows("UNIT 1/4");
}

#[test]
fn a_click_puts_the_cursor_in_the_text() {
    let mut explorer = Explorer::on_file("g.cfg", "S -> aSb\nS -> c\n");
    explorer.press("e").click("Sb").write("x").press("Ctrl-S");
    assert_eq!(explorer.file("g.cfg"), "S -> axSb\nS -> c\n");
}

#[test]
fn f_gives_each_pane_the_screen_and_then_all_of_them() {
    let mut explorer = Explorer::on_sample("sipser");
    let all = explorer.press("n").screen();
    explorer.press("f").shows("After").lacks("Before").press("f").shows("Before").lacks("After");
    explorer.press("f").shows("START: add").lacks("Before");
    assert_eq!(explorer.press("f").screen(), all);
    assert_eq!(explorer.press("f f Esc").screen(), all);
}

#[test]
fn a_pane_gives_up_the_screen_when_there_is_something_to_type() {
    Explorer::on_sample("baaba")
        .press("3 f")
        .lacks("Your rules")
        .press("t")
        .shows("Which variables");
}
