//! The pieces that the tabs and dialogs are drawn with.

mod canvas;
pub(super) mod rules;
mod scroll;
mod text_box;
pub(super) mod tree;

pub(super) use canvas::{Canvas, columns, rows};
pub(super) use scroll::Scroll;
pub(super) use text_box::{TextBox, Typing};
