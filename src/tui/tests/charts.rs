//! The Chart tab: what fits, what is shortened, and the mouse.

use super::*;

const HOMEWORK: &str = "S -> aSb | bY | Ya\nY -> bY | aY | ε";

const ENGLISH: &str = "\
    Sentence -> NounPhrase VerbPhrase
    NounPhrase -> Determiner Nominal | NounPhrase PrepPhrase | Nominal
    Nominal -> Noun | Adjective Nominal
    VerbPhrase -> Verb | Verb NounPhrase | VerbPhrase PrepPhrase
    PrepPhrase -> Preposition NounPhrase
    Determiner -> the | a
    Noun -> man | dog | park | telescope | saw | hills
    Verb -> saw | park
    Adjective -> old | big
    Preposition -> in | with | on";

const FIFTEEN_WORDS: &str = "the old man saw a big dog in the park with a telescope on hills";

impl Explorer {
    fn charting(&mut self, word: &str) -> &mut Self {
        self.press("3 w").paste(word).press("Enter")
    }

    /// The rows of the chart's pane, without its top and bottom.
    fn chart(&mut self) -> String {
        let screen = self.screen();
        let mut lines = screen.lines().skip_while(|line| !line.starts_with("╭ CYK"));
        let width = lines.next().unwrap().chars().position(|c| c == '╮').unwrap() + 1;
        let lines = lines.take_while(|line| !line.starts_with('╰'));
        lines.map(|line| line.chars().take(width).collect::<String>()).join("\n")
    }

    /// No cell is out of view, and none has a count in place of its variables.
    #[track_caller]
    fn has_whole_chart(&mut self) {
        let chart = self.chart();
        let has_count = chart.chars().tuple_windows().any(|(a, b)| a == '+' && b.is_numeric());
        assert!(!has_count && !chart.contains(['…', '▸', '◂', '▴', '▾']), "{chart}");
    }
}

#[test]
fn ten_letters_fit_a_small_screen_in_every_layout() {
    for (name, word) in [
        ("sipser", "aabbabaaba"),
        ("baaba", "baababaaba"),
        ("hopcroft", "aabbaabbab"),
        ("balanced", "aababbaabb"),
        ("precedence", "(a+a)×a+a×"),
        ("palindromes", "abbabbabba"),
    ] {
        let mut explorer = Explorer::on_sample(name);
        explorer.charting(word).has_whole_chart();
        explorer.press("v").has_whole_chart();
        explorer.press("v").has_whole_chart();
    }
    Explorer::on_file("homework.cfg", HOMEWORK).charting("aababbabab").has_whole_chart();
}

#[test]
fn fifteen_english_words_fit_a_large_screen() {
    let mut explorer = Explorer::on_file("english.cfg", ENGLISH);
    explorer.resize(160, 50).charting(FIFTEEN_WORDS).has_whole_chart();
    insta::assert_snapshot!(explorer.screen());
}

#[test]
fn a_dense_chart_has_its_cell_below_it() {
    insta::assert_snapshot!(Explorer::on_sample("sipser").charting("aabbabaaba").screen());
}

#[test]
fn names_are_abbreviated_only_where_that_shows_more() {
    let mut explorer = Explorer::on_file("english.cfg", ENGLISH);
    explorer.charting("man saw").lacks("NP = ");
    explorer.charting("the old man saw a big dog").shows("NP = NounPhrase").shows("Nou = Noun");
}

#[test]
fn the_legend_gives_away_nothing_that_is_not_filled() {
    let mut explorer = Explorer::on_file("english.cfg", ENGLISH);
    explorer.charting("the old man saw a big dog").press("g n").shows("D = ").lacks("VP = ");
}

#[test]
fn the_variables_that_make_a_split_come_first() {
    let mut explorer = Explorer::on_sample("sipser");
    explorer
        .resize(50, 24)
        .charting("aabbabaaba")
        .shows("S0 → AA1")
        .shows("{A,S0")
        .shows("}×{A1,S0");
    let chart = explorer.chart();
    let is_led_by = |name| chart.split('<').skip(1).any(|half| half.trim().starts_with(name));
    assert!(is_led_by("A1"), "{chart}");
}

#[test]
fn a_cell_is_named_by_the_numbers_on_its_axes() {
    let mut explorer = Explorer::on_sample("baaba");
    explorer.press("3 Down Down Down Right Right").shows("Cell [3,4]: start 3, length 2");
    explorer.shows("2 │  S,A  │   B   [  S,C  ]").press("v").shows("Cell S[3,4]");
    explorer.shows("3                 <  A,C  [  S,C  ]");
}

#[test]
fn cells_and_splits_are_clicked() {
    let mut explorer = Explorer::on_sample("baaba");
    explorer.press("3").click("ba|aba").shows("› ba|aba").click("ba|aba").shows("Tree of [1,5]");
    explorer.click("S,C").shows("Cell [3,4]").press("v").click("·").shows("Cell S[1,3]");
    explorer.wheel("Cell S[1,3]", 1).shows("› ba|a").wheel("CYK", 1).shows("Cell S[2,3]");
}

#[test]
fn a_click_finds_its_cell_in_a_chart_that_has_scrolled() {
    let mut explorer = Explorer::on_sample("catalan");
    explorer.charting(&"a".repeat(100)).press(&"PgDn ".repeat(6)).press(&"Right ".repeat(40));
    explorer.shows("start 41, length 40").click("[ S ]").shows("start 41, length 40");
}

#[test]
fn each_pane_can_have_the_whole_screen() {
    let mut explorer = Explorer::on_sample("sipser");
    explorer.charting("aabbabaaba").lacks("CNF by").press("f").shows("CYK").lacks("Cell [");
    explorer.press("f").shows("Cell [").lacks("CYK").press("f").shows("CNF by").lacks("Cell [");
}

#[test]
fn a_half_filled_chart_is_exported_as_it_is() {
    let mut explorer = Explorer::on_sample("baaba");
    let text = explorer.press("3 g ]").exported();
    assert!(text.contains("A, C") && !text.contains("S, A") && !text.contains("is in"), "{text}");
    assert!(explorer.press("G").exported().contains("S, A, C"));
    explorer.press("x").shows("beamer");
}

#[test]
fn a_split_has_room_for_two_long_names() {
    let mut explorer = Explorer::on_file("english.cfg", ENGLISH);
    for word in ["man saw", "old man saw", "the old man saw a dog"] {
        let screen = explorer.charting(word).screen();
        let selected = screen.lines().find(|line| line.contains("│ › ")).unwrap();
        assert!(selected.contains("×{V") && selected.contains("} ✓"), "{screen}");
    }
}

#[test]
fn the_smallest_screen_still_shows_cells() {
    Explorer::on_sample("english")
        .resize(40, 10)
        .press("3")
        .shows("8 [")
        .press("f f")
        .shows("Cell [1,8]");
}
