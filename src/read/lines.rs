//! Bytes to lines as they arrive, in the encodings and with the line ends that `bytes` takes.

use encoding_rs::{self as pages, Decoder, DecoderResult, Encoding, UTF_8};
use rustc_hash::FxHashSet;

use super::{bytes, signs};
use crate::grammar::Symbols;

/// Far more than the longest word needs. It stops a file that has no line ends.
const LINE_MIB: usize = 4;

/// The code pages that are tried when the likeliest does not spell the grammar's terminals.
const PAGES: [&Encoding; 15] = [
    pages::WINDOWS_1252,
    pages::WINDOWS_1250,
    pages::WINDOWS_1251,
    pages::WINDOWS_1253,
    pages::WINDOWS_1254,
    pages::WINDOWS_1255,
    pages::WINDOWS_1256,
    pages::WINDOWS_1257,
    pages::ISO_8859_2,
    pages::KOI8_U,
    pages::GBK,
    pages::SHIFT_JIS,
    pages::EUC_KR,
    pages::EUC_JP,
    pages::BIG5,
];

/// Splits a stream of words into lines.
pub(crate) struct Lines {
    /// The characters of the grammar's terminals. A few short words say little of their code page,
    /// and these say more.
    expected: FxHashSet<char>,
    /// None until a byte shows the encoding. Up to there, all is ASCII.
    decoder: Option<Decoder>,
    /// The bytes that wait for the encoding to show.
    undecoded: Vec<u8>,
    is_at_start: bool,
    /// The line that has yet to end.
    open: String,
    /// Whether the last line ended in `\r`, so that a `\n` now belongs to it.
    after_return: bool,
}

impl Lines {
    pub(crate) fn new(symbols: &Symbols) -> Self {
        Self {
            expected: symbols.terminals().flat_map(|it| symbols.name(it).chars()).collect(),
            decoder: None,
            undecoded: Vec::new(),
            is_at_start: true,
            open: String::new(),
            after_return: false,
        }
    }

    /// The code page, if the text is in one. No file states it, so it is a guess.
    pub(crate) fn guessed_page(&self) -> Option<&'static str> {
        let encoding = self.decoder.as_ref()?.encoding();
        (encoding.output_encoding() != UTF_8).then(|| encoding.name())
    }

    /// Takes the next bytes, or none at the end, and adds the lines that they complete.
    /// An error is about the line after those.
    pub(crate) fn push(&mut self, bytes: &[u8], lines: &mut Vec<String>) -> Result<(), String> {
        let is_last = bytes.is_empty();
        self.undecoded.extend(bytes);
        let ready = self.ready(is_last)?;
        let ready: Vec<u8> = self.undecoded.drain(..ready).collect();
        let (text, is_sound) = match &mut self.decoder {
            Some(decoder) => decode(decoder, &ready, is_last),
            None => (String::from_utf8_lossy(&ready).into_owned(), true),
        };
        self.split(&text, lines);
        if let Some(decoder) = self.decoder.as_ref().filter(|_| !is_sound) {
            let name = decoder.encoding().name();
            return Err(format!(
                "the line is not {name}, as the others are. Save the file as UTF-8"
            ));
        }
        if self.open.len() + self.undecoded.len() >= LINE_MIB << 20 {
            return Err(format!("the line is longer than the limit of {LINE_MIB} MiB"));
        }
        if is_last && !self.open.is_empty() {
            lines.push(self.take_line());
        }
        Ok(())
    }

    /// How many of the waiting bytes can be decoded. Settles the encoding if they show it.
    fn ready(&mut self, is_last: bool) -> Result<usize, String> {
        let waiting = self.undecoded.as_slice();
        if self.decoder.is_some() {
            return Ok(waiting.len());
        }
        // Only whole lines are evidence, since half a character would mislead.
        let last_end = waiting.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        let Some(whole) = is_last.then_some(waiting.len()).or(last_end.map(|at| at + 1)) else {
            return Ok(0);
        };
        let mut encoding = None;
        if std::mem::take(&mut self.is_at_start) {
            if let Some(what) = bytes::foreign(waiting) {
                return Err(format!("this is {what}, which gramstep cannot read"));
            }
            let marked = Encoding::for_bom(waiting).map(|(encoding, _)| encoding);
            encoding = marked.or_else(|| bytes::unmarked_utf16(waiting));
        }
        let lines = &waiting[..whole];
        let encoding = encoding.or_else(|| (!lines.is_ascii()).then(|| self.encoding_of(lines)));
        self.decoder = encoding.map(Encoding::new_decoder_without_bom_handling);
        Ok(if encoding.is_some() { waiting.len() } else { whole })
    }

    fn encoding_of(&self, bytes: &[u8]) -> &'static Encoding {
        let likeliest = bytes::detect(bytes);
        let is_expected = |c: char| {
            c.is_ascii() || self.expected.contains(&c) || signs::is_empty_word(&c.to_string())
        };
        let fits = |page: &&'static Encoding| {
            page.decode_without_bom_handling(bytes).0.chars().all(is_expected)
        };
        if likeliest == UTF_8 || fits(&likeliest) {
            return likeliest;
        }
        PAGES.into_iter().find(fits).unwrap_or(likeliest)
    }

    fn split(&mut self, text: &str, lines: &mut Vec<String>) {
        for chunk in text.split_inclusive(['\r', '\n']) {
            let is_rest_of_end = self.after_return && chunk == "\n";
            self.after_return = chunk.ends_with('\r');
            match chunk.strip_suffix(['\r', '\n']) {
                Some(_) if is_rest_of_end => {}
                Some(rest) => {
                    self.open.push_str(rest);
                    lines.push(self.take_line());
                }
                None => self.open.push_str(chunk),
            }
        }
    }

    /// Files that were joined each bring their byte-order mark, so any line may have one.
    fn take_line(&mut self) -> String {
        let line = self.open.trim_start_matches('\u{FEFF}').to_owned();
        self.open.clear();
        line
    }
}

/// The text up to any damaged byte, and whether that was all.
fn decode(decoder: &mut Decoder, bytes: &[u8], is_last: bool) -> (String, bool) {
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, is_last);
    (text, result == DecoderResult::InputEmpty)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    /// The lines of bytes that arrive a few at a time.
    fn lines(bytes: &[u8], at_a_time: usize) -> Result<Vec<String>, String> {
        let mut reader = Lines::new(grammar("S -> a | é | я | 猫").symbols());
        let mut lines = Vec::new();
        for chunk in bytes.chunks(at_a_time).chain([&[][..]]) {
            reader.push(chunk, &mut lines)?;
        }
        Ok(lines)
    }

    #[test]
    fn any_encoding_and_line_end_gives_the_same_lines_however_they_arrive() {
        for end in ["\n", "\r\n", "\r"] {
            let text = |letter: &str| ["aa", "", letter, "a"].join(end);
            let little = |text: String| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big = |text: String| text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            let in_page = |page: &'static Encoding, letter| page.encode(&text(letter)).0.to_vec();
            let files: [(&str, Vec<u8>); 7] = [
                ("猫", text("猫").into()),
                ("猫", format!("\u{FEFF}{}{end}", text("猫")).into()),
                ("я", little(format!("\u{FEFF}{}", text("я")))),
                ("я", big(text("я"))),
                ("é", in_page(pages::WINDOWS_1252, "é")),
                ("я", in_page(pages::WINDOWS_1251, "я")),
                ("猫", in_page(pages::SHIFT_JIS, "猫")),
            ];
            for (letter, bytes) in files {
                for at_a_time in [1, 3, 100] {
                    assert_eq!(lines(&bytes, at_a_time).unwrap(), ["aa", "", letter, "a"]);
                }
            }
        }
    }

    #[test]
    fn what_is_not_lines_of_text_is_refused() {
        let damaged = ["éé\n".as_bytes(), b"\xFF\n"].concat();
        assert!(lines(&damaged, 100).unwrap_err().contains("not UTF-8"));
        assert!(lines(b"%PDF-1.4\n", 100).unwrap_err().contains("a PDF"));
        assert!(lines(&vec![b'a'; 5 << 20], 1 << 20).unwrap_err().contains("4 MiB"));
    }
}
