//! Text that knows which of its parts are symbols.
//!
//! In "A variable such as A can vanish", only the author knows which A is the variable. A
//! [`Sentence`] keeps that knowledge, so that LaTeX can set symbols in their own type and the
//! explorer can colour them. Everywhere else it is used as the `str` that it dereferences to.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Add, Deref, Range};

/// What a part of a sentence is, where it is not English.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Variable,
    Terminal,
    /// A word of a language, between its two quotation marks.
    Quotation,
}

/// The bytes of a text that are of one kind.
pub(crate) type Marked = (Range<usize>, Kind);

/// Anything that can stand in a sentence: plain text, a [`Name`] or another [`Sentence`].
pub(crate) trait Phrase {
    fn text(&self) -> &str;

    /// From left to right, and never overlapping.
    fn marks(&self) -> &[Marked] {
        &[]
    }

    /// The whole text in order, cut where its kind changes. English has no kind.
    fn segments(&self) -> Vec<(&str, Option<Kind>)> {
        let text = self.text();
        let mut segments = Vec::new();
        let mut end = 0;
        for (range, kind) in self.marks() {
            segments.push((&text[end..range.start], None));
            segments.push((&text[range.clone()], Some(*kind)));
            end = range.end;
        }
        segments.push((&text[end..], None));
        segments.retain(|(segment, _)| !segment.is_empty());
        segments
    }
}

/// Like `format!`, but the arguments are [`Phrase`]s and keep their marks.
///
/// Each argument is named, as `name` or `name = value`:
/// `sentence!("Remove {rule}, since {head} is dead.", rule, head = symbols.show(variable))`.
macro_rules! sentence {
    (@value $name:ident) => { &$name };
    (@value $name:ident $value:expr) => { &$value };
    ($template:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        // The compiler checks the names. Through `concat!` it may capture none by itself.
        let _ = format_args!(concat!($template) $(, $name = "")*);
        $crate::text::Sentence::fill(
            $template,
            &[$((stringify!($name), $crate::text::sentence!(@value $name $($value)?))),*],
        )
    }};
}
pub(crate) use sentence;

/// A sentence, a part of one, or several.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Sentence {
    text: String,
    marks: Vec<Marked>,
}

impl Sentence {
    /// A word of a language in quotation marks, which are one ASCII character each.
    pub(crate) fn quotation(word: &str, mark: char) -> Self {
        let text = format!("{mark}{word}{mark}");
        Self { marks: vec![(0..text.len(), Kind::Quotation)], text }
    }

    pub(crate) fn join(phrases: impl IntoIterator<Item = impl Phrase>, separator: &str) -> Self {
        let mut sentence = Self::default();
        for (index, phrase) in phrases.into_iter().enumerate() {
            if index > 0 {
                sentence.push(separator);
            }
            sentence.push(phrase);
        }
        sentence
    }

    /// What [`sentence!`] expands to.
    pub(crate) fn fill(template: &str, arguments: &[(&str, &dyn Phrase)]) -> Self {
        let room: usize = arguments.iter().map(|(_, phrase)| phrase.text().len()).sum();
        let text = String::with_capacity(template.len() + room);
        let mut sentence = Self { text, marks: Vec::new() };
        let mut rest = template;
        while let Some((before, after)) = rest.split_once('{')
            && let Some((wanted, after)) = after.split_once('}')
        {
            let argument = arguments.iter().find(|(name, _)| *name == wanted);
            debug_assert!(argument.is_some(), "only a name may stand in braces: {template}");
            sentence.push(before);
            sentence.push(argument.map(|&(_, phrase)| phrase));
            rest = after;
        }
        sentence + rest
    }

    pub(crate) fn push(&mut self, phrase: impl Phrase) {
        let offset = self.text.len();
        let shifted = |(range, kind): &Marked| (range.start + offset..range.end + offset, *kind);
        self.marks.extend(phrase.marks().iter().map(shifted));
        self.text.push_str(phrase.text());
    }

    /// Its lines, each with its own marks.
    pub(crate) fn split_lines(&self) -> Vec<Self> {
        let mut lines = Vec::new();
        let mut line = Self::default();
        for (segment, kind) in self.segments() {
            // A line end in a name is part of that name.
            if let Some(kind) = kind {
                line.push(Name::new(segment, kind));
                continue;
            }
            for (index, part) in segment.split('\n').enumerate() {
                if index > 0 {
                    lines.push(std::mem::take(&mut line));
                }
                line.push(part);
            }
        }
        lines.push(line);
        lines
    }
}

/// A symbol as it is shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Name<'a> {
    text: Cow<'a, str>,
    mark: Marked,
}

impl<'a> Name<'a> {
    pub(crate) fn new(text: impl Into<Cow<'a, str>>, kind: Kind) -> Self {
        let text = text.into();
        Self { mark: (0..text.len(), kind), text }
    }

    pub(crate) fn into_owned(self) -> String {
        self.text.into_owned()
    }
}

impl Phrase for Sentence {
    fn text(&self) -> &str {
        &self.text
    }

    fn marks(&self) -> &[Marked] {
        &self.marks
    }
}

impl Phrase for Name<'_> {
    fn text(&self) -> &str {
        &self.text
    }

    fn marks(&self) -> &[Marked] {
        std::slice::from_ref(&self.mark)
    }
}

impl Phrase for str {
    fn text(&self) -> &str {
        self
    }
}

impl Phrase for String {
    fn text(&self) -> &str {
        self
    }
}

impl Phrase for Cow<'_, str> {
    fn text(&self) -> &str {
        self
    }
}

impl<P: Phrase + ?Sized> Phrase for &P {
    fn text(&self) -> &str {
        P::text(self)
    }

    fn marks(&self) -> &[Marked] {
        P::marks(self)
    }
}

/// `None` says nothing.
impl<P: Phrase> Phrase for Option<P> {
    fn text(&self) -> &str {
        self.as_ref().map_or("", P::text)
    }

    fn marks(&self) -> &[Marked] {
        self.as_ref().map_or(&[], P::marks)
    }
}

impl<P: Phrase> Add<P> for Sentence {
    type Output = Self;

    fn add(mut self, phrase: P) -> Self {
        self.push(phrase);
        self
    }
}

impl From<String> for Sentence {
    fn from(text: String) -> Self {
        Self { text, marks: Vec::new() }
    }
}

impl From<&str> for Sentence {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Name<'_>> for Sentence {
    fn from(name: Name) -> Self {
        Self::default() + name
    }
}

impl From<Sentence> for String {
    fn from(sentence: Sentence) -> Self {
        sentence.text
    }
}

impl PartialEq<&str> for Sentence {
    fn eq(&self, text: &&str) -> bool {
        self.text == *text
    }
}

impl fmt::Debug for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(out)
    }
}

/// Lets a phrase stand wherever plain text can.
macro_rules! as_plain_text {
    ($phrase:ty) => {
        impl Deref for $phrase {
            type Target = str;

            fn deref(&self) -> &str {
                &self.text
            }
        }

        impl AsRef<str> for $phrase {
            fn as_ref(&self) -> &str {
                &self.text
            }
        }

        impl fmt::Display for $phrase {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.pad(&self.text)
            }
        }
    };
}
as_plain_text!(Sentence);
as_plain_text!(Name<'_>);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_survive_nesting() {
        let head = Name::new("A", Kind::Variable);
        let rule = sentence!("{head} → {body}", head, body = Name::new("{a}", Kind::Terminal));
        assert_eq!(
            sentence!("A rule: {rule}.", rule).segments(),
            [
                ("A rule: ", None),
                ("A", Some(Kind::Variable)),
                (" → ", None),
                ("{a}", Some(Kind::Terminal)),
                (".", None)
            ]
        );
    }

    #[test]
    fn a_line_end_in_a_name_ends_no_line() {
        let lines = sentence!("one\ntwo {name}", name = Name::new("a\nb", Kind::Terminal));
        assert_eq!(lines.split_lines(), ["one", "two a\nb"]);
    }
}
