//! The last stop for text on its way to a terminal.

use std::borrow::Cow;

/// Which characters the output may hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Charset {
    #[default]
    Unicode,
    Ascii,
}

impl Charset {
    /// Whether a character can be written as it is. Those that steer a terminal never can.
    pub(crate) fn allows(self, c: char) -> bool {
        let reorders = matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        !c.is_control() && !reorders && (self == Self::Unicode || c.is_ascii())
    }

    /// One line of text, with every character that is not allowed spelled another way.
    ///
    /// This changes its width, so it comes before any layout.
    pub(crate) fn clean(self, text: &str) -> Cow<'_, str> {
        if text.chars().all(|c| self.allows(c)) {
            return text.into();
        }
        let mut clean = String::new();
        for c in text.chars() {
            match stand_in(c) {
                _ if self.allows(c) => clean.push(c),
                Some(ascii) => clean.push_str(ascii),
                None => clean.extend(c.escape_unicode()),
            }
        }
        clean.into()
    }
}

/// ASCII for the signs that gramstep itself writes. Lines and marks keep their width.
fn stand_in(c: char) -> Option<&'static str> {
    Some(match c {
        '→' => "->",
        '←' => "<-",
        '⇒' => "=>",
        'ε' => "eps",
        '∅' => "{}",
        '∪' => "U",
        '⊆' => "<=",
        '…' => "...",
        '×' | '✗' => "x",
        '✓' => "+",
        '·' => ".",
        '•' | '●' => "*",
        '▸' | '›' => ">",
        '◂' | '‹' => "<",
        '↑' | '▴' => "^",
        '↓' | '▾' => "v",
        '─' | '–' | '−' => "-",
        '━' | '═' => "=",
        '│' | '┃' => "|",
        '█' => "#",
        '░' => ".",
        '\u{2500}'..='\u{257F}' => "+",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_codes_become_text() {
        assert_eq!(Charset::Unicode.clean("é\x1b[2J"), "é\\u{1b}[2J");
    }

    #[test]
    fn ascii_spells_out_the_rest() {
        assert_eq!(Charset::Ascii.clean("╭─ S → ε | é"), "+- S -> eps | \\u{e9}");
    }
}
