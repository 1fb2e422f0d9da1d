//! Characters that cannot be seen, and characters that look like others.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

use super::Edits;
use crate::read::Diagnostic;
use crate::read::diagnostic::{Fault, excerpt};

/// UTF-8 that some program took for Windows-1252 and saved again.
const GARBLED: [(&str, &str); 6] =
    [("â†’", "→"), ("â‡’", "⇒"), ("Îµ", "ε"), ("Ïµ", "ε"), ("Î»", "λ"), ("ï»¿", "")];

fn unseen(c: char) -> Option<&'static str> {
    match c {
        ' ' | '\t' | '\n' => None,
        '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some("\n"),
        '\0' | '\u{1A}' | '\u{AD}' | '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' => Some(""),
        '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FE0E}' | '\u{FE0F}' => Some(""),
        _ => c.is_whitespace().then_some(" "),
    }
}

/// These are part of the spelling in Persian and in emoji, and are litter beside ASCII.
fn is_joiner(c: char) -> bool {
    matches!(c, '\u{200C}' | '\u{200D}')
}

/// Drops the colour codes of text that was copied from a terminal.
pub(super) fn colours(edits: &mut Edits<'_>) {
    for (at, start) in edits.old.match_indices("\x1B[") {
        let after =
            edits.old[at + start.len()..].trim_start_matches(|c| matches!(c, '0'..='9' | ';'));
        if let Some(after) = after.strip_prefix('m') {
            edits.replace(&edits.old[at..edits.old.len() - after.len()], "");
        }
    }
}

/// Makes every space plain, drops what has no width, and composes accents.
pub(super) fn invisible(edits: &mut Edits<'_>) {
    let is_plain = |c: char| matches!(c, ' '..='~' | '\t' | '\n' | '→' | 'ε');
    for line in edits.old.split_inclusive('\n').filter(|line| !line.chars().all(is_plain)) {
        for cluster in line.graphemes(true).filter(|it| !it.chars().all(is_plain)) {
            let joins = cluster.starts_with(|c: char| c.is_alphabetic() && c > '\u{5FF}')
                || !cluster.ends_with(is_joiner);

            let kept = cluster.chars().filter(|&c| joins || !is_joiner(c));
            let seen = kept.filter_map(|c| unseen(c).map_or(Some(c), |with| with.chars().next()));
            edits.replace(cluster, &seen.nfc().collect::<String>());
        }
    }
}

/// Gives arrows, bars, primes, dashes and the letters of equation editors their plain spelling.
pub(super) fn look_alikes(edits: &mut Edits<'_>) {
    if edits.old.is_ascii() {
        return;
    }
    edits.outside_quotes(|_, rest| {
        let c = rest.chars().next().filter(|c| !c.is_ascii())?;
        let garbled = |&(from, to): &(_, &'static str)| Some((rest.strip_prefix(from)?, to.into()));
        GARBLED.iter().find_map(garbled).or_else(|| Some((&rest[c.len_utf8()..], plain(c)?)))
    });
}

fn plain(c: char) -> Option<Cow<'static, str>> {
    Some(Cow::Borrowed(match c {
        '⟶' | '↦' | '⟼' | '⇾' | '⇢' | '⭢' | '➔' | '➙' | '➛' | '➜' | '➝' | '➞' | '➡' | '￫' => {
            "→"
        }
        '\u{1F800}'..='\u{1F8FF}' => "→",
        '⟹' | '⇨' => "⇒",
        '⩴' => "::=",
        '≔' => ":=",
        '∷' => "::",
        '∣' | '│' | '┃' | '¦' | 'ǀ' | '⏐' | '⎪' | '❘' | '丨' => "|",
        '′' | '’' | '‘' | '´' | 'ʹ' | 'ʼ' => "'",
        '″' => "''",
        '‐' | '‑' | '‒' | '–' | '—' | '−' | '─' => "-",
        '∗' => "*",
        '∶' => ":",
        '。' => ".",
        '…' | '⋯' => "...",
        '〈' | '‹' => "⟨",
        '〉' | '›' => "⟩",
        // Word and PowerPoint keep Wingdings and Symbol at private code points.
        '\u{F0E0}' | '\u{F0E8}' | '\u{F0AE}' => "→",
        '\u{F0DE}' => "⇒",
        '\u{F065}' => "ε",
        '\u{F06C}' => "λ",
        '\u{F04C}' => "Λ",
        '\u{F0CE}' => "∈",
        '\u{F07C}' | '\u{F0BD}' | '\u{F0E7}' | '\u{F0EF}' => "|",
        '\u{F0B7}' | '\u{F0A7}' | '\u{F0D8}' => "•",
        '\u{F020}' => " ",
        'ℎ' | 'ﬀ'..='ﬆ' | '！'..='～' | '\u{1D400}'..='\u{1D7FF}' => {
            return Some(c.nfkc().collect::<String>().into());
        }
        _ => return None,
    }))
}

/// What stands in bare text for a symbol that cannot be recovered.
pub(in crate::read) fn lost_symbol(text: &str) -> Option<Fault<'_>> {
    text.match_indices(|c: char| !c.is_ascii_alphanumeric() && c != ' ').find_map(|(at, sign)| {
        let c = sign.chars().next()?;
        let command = text[at + sign.len()..].split(|c: char| !c.is_ascii_alphabetic()).next()?;
        Some(match c {
            '\\' if command.len() > 1 => {
                let message =
                    format!("\\{} is no LaTeX command that gramstep knows", excerpt(command));
                let help = "write the symbol itself, or put this in quotes if it is a terminal";
                (&text[at..=at + command.len()], Diagnostic::new(message).help(help))
            }
            '\u{FFFD}' | '\u{E000}'..='\u{F8FF}' => {
                let message =
                    format!("{} stands for a character that was lost", c.escape_unicode());
                (sign, Diagnostic::new(message).help("type the symbol again"))
            }
            _ if c.is_control() && !c.is_whitespace() => {
                let message = format!("{} is a control character", c.escape_unicode());
                let help = "if it was ε in a PDF, type eps; if it is a terminal, put it in quotes";
                (sign, Diagnostic::new(message).help(help))
            }
            _ => return None,
        })
    })
}
