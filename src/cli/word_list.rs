//! The words of `--words-file`, read as they arrive.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use super::console::Console;
use crate::files::cause;

/// Far more than the longest word needs. It stops a file that has no line ends.
const LINE_MIB: usize = 4;

pub(super) struct WordList {
    name: String,
    reader: BufReader<Box<dyn Read>>,
    lines_read: usize,
}

/// A word as it was typed.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Typed {
    pub(super) text: String,
    /// Its line, if it is from the file.
    pub(super) line: Option<usize>,
}

impl WordList {
    pub(super) fn open(path: &Path, console: &Console) -> Result<Self, String> {
        if path == "-" {
            console.take_input()?;
            return Ok(Self::new("standard input".to_owned(), Box::new(io::stdin())));
        }
        let name = path.display().to_string();
        match File::open(path) {
            Ok(file) => Ok(Self::new(name, Box::new(file))),
            Err(error) => Err(format!("can't read {name}: {}", cause(&error))),
        }
    }

    fn new(name: String, reader: Box<dyn Read>) -> Self {
        Self { name, reader: BufReader::with_capacity(1 << 18, reader), lines_read: 0 }
    }

    /// Waits for one word, and adds those that have come with it. At the end there are none.
    pub(super) fn next_words(&mut self) -> Result<Vec<Typed>, String> {
        let mut words = Vec::new();
        while words.is_empty() || self.reader.buffer().contains(&b'\n') {
            let Some(text) = self.line()? else { break };
            words.push(Typed { text, line: Some(self.lines_read) });
        }
        Ok(words)
    }

    fn line(&mut self) -> Result<Option<String>, String> {
        let mut bytes = Vec::new();
        let read = self.reader.by_ref().take((LINE_MIB << 20) as u64).read_until(b'\n', &mut bytes);
        self.lines_read += 1;
        let refusal = |why: &str| format!("{}:{}: {why}", self.name, self.lines_read);
        match read.map_err(|error| format!("can't read {}: {}", self.name, cause(&error)))? {
            0 => Ok(None),
            length if length == LINE_MIB << 20 => {
                Err(refusal(&format!("the line is longer than the limit of {LINE_MIB} MiB")))
            }
            _ => match str::from_utf8(&bytes) {
                Ok(text) => Ok(Some(
                    text.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']).into(),
                )),
                Err(_) => Err(refusal("the line is not UTF-8. Save the file as UTF-8")),
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(reader: impl Read + 'static) -> Result<Vec<String>, String> {
        let words = WordList::new("w".to_owned(), Box::new(reader)).next_words()?;
        Ok(words.into_iter().map(|word| word.text).collect())
    }

    #[test]
    fn every_line_is_a_word() {
        assert_eq!(words("\u{feff}ab\r\n\nb\n".as_bytes()).unwrap(), ["ab", "", "b"]);
    }

    #[test]
    fn a_bad_line_is_named() {
        assert!(words(&b"a\n\xff\n"[..]).unwrap_err().starts_with("w:2: the line is not UTF-8"));
        assert!(words(io::repeat(b'a')).unwrap_err().contains("4 MiB"));
    }
}
