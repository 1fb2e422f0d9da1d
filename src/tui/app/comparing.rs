//! Choosing the other grammar, which the Language tab compares with the open one.

use std::sync::Arc;

use super::App;
use crate::files::Place;
use crate::read::Options;
use crate::tui::document::Document;
use crate::tui::study::{Against, Changed};
use crate::tui::tabs::language;

impl App {
    pub(super) fn compare_with(&mut self, place: Place) {
        self.start_job("open the file", move |_| {
            let opened = Document::open_sound(place, Options::default());
            Ok(Box::new(move |app: &mut App| match opened {
                Ok(other) => {
                    app.set_other(Some(other));
                    app.show(&language::TAB);
                }
                Err(error) => app.show_open_error(error),
            }))
        });
    }

    pub(super) fn set_other(&mut self, other: Option<Document>) {
        let against = other.as_ref().and_then(|other| {
            let grammar = other.reading.as_ref()?.grammar.clone();
            Some(Arc::new(Against { name: other.name(), grammar }))
        });
        self.views.get(&language::TAB).reset(Changed::Against);
        self.study.set_against(against);
        self.other = other;
    }
}
