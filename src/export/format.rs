//! The formats. Adding one is adding a writer, and its row here.

use std::path::Path;

use super::Settings;
use super::writers::{Csv, Dot, Jflap, JsonLines, Latex, Markdown, Text, Writer};
use crate::present::Content;
use crate::text::number;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Format {
    #[default]
    Text,
    Json,
    Markdown,
    Latex,
    Dot,
    Csv,
    Jflap,
}

/// What a format makes of a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Takes {
    Everything,
    Data,
    Only(Content),
}

/// What a file's name promises that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Promise {
    Nothing,
    Format(Format),
    /// Text in a format that gramstep does not write.
    OtherText,
    /// Something that is not text at all.
    Binary,
}

const OTHER_TEXT: [&str; 9] = ["html", "htm", "xhtml", "xml", "svg", "rtf", "ps", "eps", "tsv"];
const BINARY: [&str; 20] = [
    "pdf", "doc", "docx", "odt", "pages", "epub", "xls", "xlsx", "ods", "ppt", "pptx", "odp",
    "png", "jpg", "jpeg", "gif", "bmp", "webp", "zip", "gz",
];

impl Promise {
    pub(crate) fn of(path: &Path) -> Self {
        let extension = path.extension().unwrap_or_default();
        let is_among = |known: &[&str]| known.iter().any(|it| extension.eq_ignore_ascii_case(it));
        match Format::ALL.into_iter().find(|format| is_among(format.spec().extensions)) {
            Some(format) => Self::Format(format),
            None if is_among(&BINARY) => Self::Binary,
            None if is_among(&OTHER_TEXT) => Self::OtherText,
            None => Self::Nothing,
        }
    }

    pub(crate) fn format(self) -> Option<Format> {
        if let Self::Format(format) = self { Some(format) } else { None }
    }
}

/// All that there is to know about a format.
struct Spec {
    name: &'static str,
    /// The usual one first.
    extensions: &'static [&'static str],
    takes: Takes,
    /// The longest word whose chart it draws.
    chart_limit: usize,
    writer: fn(Settings) -> Box<dyn Writer>,
}

impl Format {
    pub(crate) const ALL: [Self; 7] =
        [Self::Text, Self::Json, Self::Markdown, Self::Latex, Self::Dot, Self::Csv, Self::Jflap];

    fn spec(self) -> Spec {
        use Takes::{Data, Everything, Only};
        let spec = |name, extensions, takes, chart_limit, writer| Spec {
            name,
            extensions,
            takes,
            chart_limit,
            writer,
        };
        match self {
            Self::Text => spec("text", &["txt"][..], Everything, 200, Text::boxed as fn(_) -> _),
            Self::Json => spec("json", &["json", "jsonl"], Data, usize::MAX, JsonLines::boxed),
            Self::Markdown => {
                spec("markdown", &["md", "markdown"], Everything, 200, Markdown::boxed)
            }
            Self::Latex => spec("latex", &["tex", "latex"], Everything, 40, Latex::boxed),
            Self::Dot => spec("dot", &["dot", "gv"], Only(Content::Trees), 0, Dot::boxed),
            Self::Csv => spec("csv", &["csv"], Only(Content::Table), 1000, Csv::boxed),
            Self::Jflap => {
                spec("jflap", &["jff", "jflap"], Only(Content::Grammar), 0, Jflap::boxed)
            }
        }
    }

    /// Its name on the command line.
    pub(crate) fn name(self) -> &'static str {
        self.spec().name
    }

    /// How its files' names end, without the dot.
    pub(crate) fn extension(self) -> &'static str {
        self.spec().extensions[0]
    }

    /// Whether it has a place for sentences.
    pub(crate) fn has_prose(self) -> bool {
        self.takes() == Takes::Everything
    }

    /// Refuses the chart of a word so long that nobody could read it in this format.
    pub(crate) fn admit_chart(self, length: usize) -> Result<(), String> {
        let Spec { name, chart_limit, .. } = self.spec();
        if length <= chart_limit {
            return Ok(());
        }
        Err(format!(
            "the word has {} terminals, and the limit for a chart as {name} is {}. \
             The explorer and json show a chart of any size",
            number(length),
            number(chart_limit)
        ))
    }

    pub(super) fn takes(self) -> Takes {
        self.spec().takes
    }

    pub(super) fn writer(self, settings: Settings) -> Box<dyn Writer> {
        (self.spec().writer)(settings)
    }
}

impl Content {
    /// The formats that suit it.
    pub(crate) fn formats(self) -> Vec<Format> {
        let suits = |format: &Format| !matches!(format.takes(), Takes::Only(only) if only != self);
        Format::ALL.into_iter().filter(suits).collect()
    }
}
