//! Splits a typed word into a grammar's terminals.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::signs;
use crate::english;
use crate::grammar::{Grammar, Letter, Symbols, Word};
use crate::limits::WORD_TERMINALS;
use crate::work::Halt;

/// Reads `aabb`, `a a b b` or `id+id`. Text that is no terminal becomes [`Letter::Foreign`].
pub(crate) fn word(text: &str, grammar: &Grammar) -> Result<Word, Halt> {
    let symbols = &**grammar.symbols();
    let text: String = text.nfc().collect();
    if signs::is_empty_word(text.trim()) && symbols.find_terminal(text.trim()).is_none() {
        return Ok(Word::new());
    }
    let word = Splitter::new(&text, symbols).split();
    if word.len() > WORD_TERMINALS {
        let limit = english::number(WORD_TERMINALS);
        return Err(Halt::Limit(format!("the word is longer than the limit of {limit} terminals")));
    }
    Ok(word)
}

struct Splitter<'a> {
    text: &'a str,
    symbols: &'a Symbols,
    lengths: Vec<usize>,
    long_terminals: bool,
    spaced: bool,
}

impl<'a> Splitter<'a> {
    fn new(text: &'a str, symbols: &'a Symbols) -> Self {
        let long_terminals = !symbols.word_gap(&[]).is_empty();
        let lengths = if !long_terminals {
            vec![4, 3, 2, 1]
        } else if text.len().saturating_mul(text.len()) < symbols.terminal_count() {
            (1..=text.len()).rev().collect()
        } else {
            let all = symbols.terminals().map(|terminal| symbols.name(terminal).len());
            all.filter(|&length| length > 0).sorted_unstable().rev().dedup().collect()
        };
        let spaced = long_terminals && text.trim().contains(char::is_whitespace);
        Self { text, symbols, lengths, long_terminals, spaced }
    }

    fn may_cut(&self, at: usize) -> bool {
        self.text.split_at_checked(at).is_some_and(|(before, after)| {
            !(self.spaced
                && before.ends_with(char::is_alphanumeric)
                && after.starts_with(char::is_alphanumeric))
        })
    }

    fn split(&self) -> Word {
        let text = self.text;
        let mut best = vec![(0, 0, None); text.len() + 1];
        for (at, c) in text.char_indices().rev() {
            let next = at + c.len_utf8();
            let skip = (best[next].0 + usize::from(!c.is_whitespace()), next, None);
            let ends = self.lengths.iter().map(|length| at + length);
            let matches =
                ends.filter(|&end| self.may_cut(at) && self.may_cut(end)).filter_map(|end| {
                    Some((best[end].0, end, Some(self.symbols.find_terminal(&text[at..end])?)))
                });
            best[at] = matches.chain([skip]).min_by_key(|choice| choice.0).unwrap_or(skip);
        }
        let (mut word, mut at) = (Word::new(), 0);
        while at < text.len() {
            let (_, mut end, terminal) = best[at];
            if let Some(terminal) = terminal {
                word.push(terminal.into());
            } else if !text[at..].starts_with(char::is_whitespace) {
                while self.long_terminals
                    && text[end..].starts_with(|c: char| !c.is_whitespace())
                    && best[end].2.is_none()
                {
                    end = best[end].1;
                }
                word.push(Letter::Foreign(text[at..end].into()));
            }
            at = end;
        }
        word
    }
}
