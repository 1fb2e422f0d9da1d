use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

fn drawing(text: &str, charset: Charset, style: Style) -> Drawing {
    let mut symbols = Symbols::default();
    Drawing::new(&Tree::read(text, &mut symbols), &symbols, charset, style)
}

impl Drawing {
    /// Each whole row as text, with no spaces at its end.
    fn plain_rows(&self) -> impl Iterator<Item = String> {
        let text = |y| self.row(y, 0..self.width).into_iter().map(|segment| segment.text).collect();
        (0..self.height).map(text)
    }
}

fn picture(text: &str, style: Style) -> String {
    drawing(text, Charset::Unicode, style).plain_rows().join("\n")
}

fn row_text(drawing: &Drawing, y: usize, columns: Range<usize>) -> String {
    drawing.row(y, columns).into_iter().map(|segment| segment.text).collect()
}

#[test]
fn a_parent_stands_over_its_middle_child() {
    insta::assert_snapshot!(picture("E( E( a ) + E( E( a ) × E( a ) ) )", Style::TopDown), @"
       E
    ┌──┼─────┐
    E  +     E
    │     ┌──┼──┐
    a     E  ×  E
          │     │
          a     a
    ");
}

#[test]
fn wide_and_combining_characters_line_up() {
    insta::assert_snapshot!(picture("Sentence( 名詞( 猫 ) V( e\u{301} ) B( ) x )", Style::TopDown), @"
         Sentence
     ┌────┬─┴─┬──┐
    名詞  V   B  x
     │    │   │
     猫   e\u{301}   ε
    ");
}

#[test]
fn an_outline_has_a_row_for_each_node_and_each_epsilon() {
    insta::assert_snapshot!(picture("S( A( a A( ) ) S )", Style::Outline), @"
    S
    ├─ A
    │  ├─ a
    │  └─ A
    │     └─ ε
    └─ S
    ");
}

#[test]
fn ascii_keeps_the_lines_in_place() {
    let rows = drawing("S( A( ) b )", Charset::Ascii, Style::TopDown).plain_rows().collect_vec();
    assert_eq!(rows, ["   S", " +-+-+", " A   b", " |", "eps"]);
}

#[test]
fn a_deep_outline_stays_narrow_and_shows_the_depth() {
    let deep = drawing(&"S( a ".repeat(10_000), Charset::Unicode, Style::Outline);
    assert_eq!((deep.width(), deep.height()), (61, 20_000));
    assert_eq!(row_text(&deep, 2 * 9_986, 0..80), "depth  9986    └─ S");
}

#[test]
fn half_a_wide_character_is_left_out() {
    let wide = drawing("名詞句( a )", Charset::Unicode, Style::TopDown);
    assert_eq!(row_text(&wide, 0, 1..5), " 詞");
}

#[test]
fn pieces_name_their_nodes() {
    let small = drawing("S( A( ) B( b ) )", Charset::Unicode, Style::TopDown);
    let parts = small.row(4, 0..9).into_iter().map(|segment| segment.part).collect_vec();
    assert_eq!(parts, [Part::Empty(1), Part::Line, Part::Terminal(3)]);
}

fn tree_texts() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(&["a", "if", "while"][..]).prop_map(String::from);
    leaf.prop_recursive(4, 24, 4, |child| {
        (prop::sample::select(&["S", "NP", "Statement"][..]), prop::collection::vec(child, 0..5))
            .prop_map(|(head, children)| format!("{head}( {} )", children.join(" ")))
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_window_is_a_part_of_the_whole(text in tree_texts(), left in 0..40usize, width in 0..20usize) {
        for style in [Style::TopDown, Style::Outline] {
            let drawing = drawing(&text, Charset::Unicode, style);
            for (y, whole) in drawing.plain_rows().enumerate() {
                let wanted: String = whole.chars().skip(left).take(width).collect();
                let window = row_text(&drawing, y, left..left + width);
                prop_assert_eq!(window.trim_end(), wanted.trim_end());
            }
        }
    }

    #[test]
    fn every_label_is_at_its_position(text in tree_texts()) {
        for style in [Style::TopDown, Style::Outline] {
            let drawing = drawing(&text, Charset::Unicode, style);
            for (node, token) in text.split_whitespace().filter(|&token| token != ")").enumerate() {
                let Position { row, columns } = drawing.position(node);
                prop_assert_eq!(row_text(&drawing, row, columns), token.trim_end_matches('('));
            }
        }
    }
}
