//! The words of `--words-file`, read as they arrive.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use super::console::Console;
use crate::files::cause;
use crate::grammar::Grammar;
use crate::read::Lines;

/// A words file that is open. Its lines are read once the grammar is known.
pub(super) struct WordFile {
    name: String,
    reader: Box<dyn Read>,
}

pub(super) struct WordList {
    name: String,
    reader: BufReader<Box<dyn Read>>,
    lines: Lines,
    lines_read: usize,
    has_ended: bool,
}

/// A word as it was typed.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Typed {
    pub(super) text: String,
    /// Its line, if it is from the file.
    pub(super) line: Option<usize>,
}

impl WordFile {
    pub(super) fn open(path: &Path, console: &Console) -> Result<Self, String> {
        if path == "-" {
            console.take_input()?;
            return Ok(Self { name: "standard input".to_owned(), reader: Box::new(io::stdin()) });
        }
        let name = path.display().to_string();
        match File::open(path) {
            Ok(file) => Ok(Self { name, reader: Box::new(file) }),
            Err(error) => Err(format!("can't read {name}: {}", cause(&error))),
        }
    }

    pub(super) fn words_of(self, grammar: &Grammar) -> WordList {
        WordList {
            name: self.name,
            reader: BufReader::with_capacity(1 << 18, self.reader),
            lines: Lines::new(grammar.symbols()),
            lines_read: 0,
            has_ended: false,
        }
    }
}

impl WordList {
    /// Waits for one word, and adds those that have come with it. At the end there are none.
    pub(super) fn next_words(&mut self) -> Result<Vec<Typed>, String> {
        let mut lines = Vec::new();
        while lines.is_empty() && !self.has_ended {
            let bytes = match self.reader.fill_buf() {
                Ok(bytes) => bytes,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(format!("can't read {}: {}", self.name, cause(&error))),
            };
            let length = bytes.len();
            if let Err(why) = self.lines.push(bytes, &mut lines) {
                return Err(format!("{}:{}: {why}", self.name, self.lines_read + lines.len() + 1));
            }
            self.reader.consume(length);
            self.has_ended = length == 0;
        }
        let numbers = self.lines_read + 1..;
        self.lines_read += lines.len();
        Ok(numbers.zip(lines).map(|(line, text)| Typed { text, line: Some(line) }).collect())
    }

    /// Says so if the encoding of the words so far was a guess.
    pub(super) fn note(&self) -> Option<String> {
        let page = self.lines.guessed_page()?;
        Some(format!("{}: The words are not in UTF-8, and were read as {page}.", self.name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    fn words(reader: impl Read + 'static) -> Result<Vec<String>, String> {
        let file = WordFile { name: "w".to_owned(), reader: Box::new(reader) };
        let words = file.words_of(&grammar("S -> a")).next_words()?;
        Ok(words.into_iter().map(|word| word.text).collect())
    }

    #[test]
    fn every_line_is_a_word() {
        assert_eq!(words("\u{feff}ab\r\n\nb\n".as_bytes()).unwrap(), ["ab", "", "b"]);
    }

    #[test]
    fn a_bad_line_is_named() {
        let error = words(&b"\xC3\xA9\n\xFF\n"[..]).unwrap_err();
        assert!(error.starts_with("w:2: the line is not UTF-8"), "{error}");
        assert!(words(io::repeat(b'a')).unwrap_err().contains("4 MiB"));
    }
}
