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
