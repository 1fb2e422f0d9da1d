//! Bytes to text and back: encodings, byte-order marks and line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{self as pages, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::Diagnostic;
use crate::limits::FILE_BYTES;

const MARK: char = '\u{FEFF}';
/// How many bytes a guess at the encoding looks at.
const SAMPLE: usize = 1 << 16;

/// Files that are not text, by their first bytes.
const FOREIGN: [(&[u8], &str); 7] = [
    (b"%PDF-", "a PDF"),
    (b"PK\x03\x04", "a binary file (a Word document or a ZIP archive)"),
    (b"\xD0\xCF\x11\xE0", "a binary file (an Office document)"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"\x89PNG", "a binary file (a picture)"),
    (b"\xFF\xD8\xFF", "a binary file (a picture)"),
    (b"\xFF\xFE\0\0", "UTF-32"),
];

/// How a text was saved.
#[derive(Clone, Copy, Debug)]
pub(super) struct Format {
    encoding: &'static Encoding,
    marked: bool,
    line_end: &'static str,
}

impl Format {
    pub(super) const PLAIN: Self = Self { encoding: UTF_8, marked: false, line_end: "\n" };

    /// The name of the code page, which no file states and so was a guess.
    pub(super) fn guessed_page(self) -> Option<&'static str> {
        (![UTF_8, UTF_16LE, UTF_16BE].contains(&self.encoding)).then(|| self.encoding.name())
    }

    /// Falls back on UTF-8 if the code page cannot hold the text.
    pub(super) fn encode(self, text: &str) -> Vec<u8> {
        let mut text = text.replace('\n', self.line_end);
        if self.marked {
            text.insert(0, MARK);
        }
        if self.encoding == UTF_16LE {
            return text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        }
        if self.encoding == UTF_16BE {
            return text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        }
        let (bytes, _, lossy) = self.encoding.encode(&text);
        // A page is only guessed, so the bytes must also be guessed right the next time.
        let holds = !lossy && detect(&bytes).decode_without_bom_handling(&bytes).0 == text;
        if holds { bytes.into_owned() } else { text.into_bytes() }
    }
}

/// The text of a file, with `\n` for each line end.
pub(super) fn decode(bytes: &[u8]) -> Result<(String, Format), Diagnostic> {
    let refuse = |what: &str| {
        Diagnostic::new(format!("this is {what}, which gramstep cannot read"))
            .help("copy the rules into a plain text file, saved as UTF-8")
    };
    if let Some(what) = foreign(bytes) {
        return Err(refuse(what));
    }
    if bytes.len() > FILE_BYTES {
        return Err(too_large());
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (detect(bytes), 0));
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let is_odd = |c: &char| c.is_ascii_control() && !c.is_whitespace() && *c != '\x1B';
    let odd = text.chars().take(SAMPLE).filter(is_odd).count();
    if text.trim_end_matches('\0').contains('\0') || (odd > 4 && odd * 16 > text.len().min(SAMPLE))
    {
        return Err(refuse("a binary file"));
    }
    let line_end = match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    };
    Ok((with_plain_line_ends(text.into_owned()), Format { encoding, marked: mark > 0, line_end }))
}

/// What a file is, if its first bytes show that it is not text.
pub(super) fn foreign(bytes: &[u8]) -> Option<&'static str> {
    FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)).map(|&(_, what)| what)
}

pub(super) fn too_large() -> Diagnostic {
    Diagnostic::new(format!("the file is larger than the limit of {} MiB", FILE_BYTES >> 20))
}

pub(super) fn with_plain_line_ends(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// The encoding of bytes that have no byte-order mark.
pub(super) fn detect(bytes: &[u8]) -> &'static Encoding {
    if let Some(encoding) = unmarked_utf16(bytes) {
        return encoding;
    }
    // One stray byte must not turn every arrow into three letters.
    let (mut valid, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    if valid >= stray { UTF_8 } else { legacy_page(bytes) }
}

/// Grammars are mostly ASCII, so in UTF-16 every other byte is mostly zero.
pub(super) fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros =
        |first| bytes.iter().take(SAMPLE).skip(first).step_by(2).filter(|&&b| b == 0).count();
    let (even, odd, units) = (zeros(0), zeros(1), bytes.len().min(SAMPLE) / 2);
    let is_utf16 = even.max(odd) * 3 > units && even.min(odd) * 10 < even.max(odd);
    is_utf16.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// **The code page** is one in which the text has an arrow, a `δ(` or an ε that stands alone, else
/// Western if its letters are common there, else what statistics suggest, which a short text rarely
/// feeds.
fn legacy_page(bytes: &[u8]) -> &'static Encoding {
    const WESTERN: &str = "àáâãäåçèéêëíîïñóôõöùúûüßœ–—‘’“”•…×÷¬·°€£§«»¿¡®\u{A0}";
    let from = Encoding::ascii_valid_up_to(bytes).saturating_sub(2);
    let sample = &bytes[from..bytes.len().min(from + SAMPLE)];
    let decoded = |page: &'static Encoding| page.decode_without_bom_handling(sample).0;
    let has_signs = |&page: &&'static Encoding| {
        let text = decoded(page);
        let mut alternatives = text.split(['|', '>', '\n']).map(str::trim);
        text.contains('→') || text.contains("δ(") || alternatives.any(|it| matches!(it, "ε" | "λ"))
    };
    let is_western = || {
        let is_common = |c: char| c.is_ascii() || c.to_lowercase().all(|c| WESTERN.contains(c));
        let has_runs = sample.split(u8::is_ascii).any(|run| run.len() > 2);
        !has_runs && decoded(pages::WINDOWS_1252).chars().all(is_common)
    };
    let statistical = || {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, sample.len() < SAMPLE);
        detector.guess(None, Utf8Detection::Deny)
    };
    let with_signs = [
        pages::GBK,
        pages::SHIFT_JIS,
        pages::EUC_KR,
        pages::EUC_JP,
        pages::BIG5,
        pages::WINDOWS_1253,
    ];
    let page = with_signs.into_iter().find(has_signs);
    page.unwrap_or_else(|| if is_western() { pages::WINDOWS_1252 } else { statistical() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_is_recognised_and_written_again() {
        let cases = [
            (UTF_8, true, "\r\n", "S → aSb | ε\nS → c\n"),
            (UTF_8, false, "\r", "S → a\nS → c"),
            (UTF_16LE, true, "\r\n", "S → aSb | ε\n"),
            (UTF_16LE, false, "\n", "S → aSb | ε\n"),
            (UTF_16BE, false, "\n", "S → aSb | ε\n"),
            (pages::WINDOWS_1252, false, "\r\n", "Sujet -> élève | garçon | bébé\n"),
            (pages::WINDOWS_1251, false, "\n", "Предложение -> кот спит | собака бежит\n"),
            (pages::WINDOWS_1253, false, "\n", "S -> aSb | ε\n"),
            (pages::WINDOWS_1253, false, "\n", "δ(p, ε) = {q}\n"),
            (pages::WINDOWS_1252, false, "\n", "S –> “ü” S | ‘×’\n"),
            (pages::WINDOWS_1250, false, "\n", "Věta -> kočka běží | příliš žluťoučký kůň\n"),
            (pages::EUC_KR, false, "\n", "# 문법\nS → aSb | ε\n"),
            (pages::GBK, false, "\r\n", "S→aSb|ε\n"),
            (pages::SHIFT_JIS, false, "\r\n", "S→aSb|ε\n"),
        ];
        for (encoding, marked, line_end, text) in cases {
            let bytes = Format { encoding, marked, line_end }.encode(text);
            let (read, format) = decode(&bytes).unwrap();
            assert_eq!((read.as_str(), format.encoding), (text, encoding));
            assert_eq!(format.encode(text), bytes);
        }
    }

    #[test]
    fn a_stray_byte_spoils_only_itself() {
        let bytes = ["S → é # ".as_bytes(), b"\xE9"].concat();
        assert_eq!(decode(&bytes).unwrap().0, "S → é # \u{FFFD}");
    }

    #[test]
    fn text_that_outgrows_its_page_becomes_utf8() {
        let (_, format) = decode(b"S -> \xE9l\xE8ve\r\n").unwrap();
        assert_eq!(format.encode("S → élève\n"), "S → élève\r\n".as_bytes());
    }

    #[test]
    fn other_files_are_named() {
        let complaint = |bytes: &[u8]| decode(bytes).unwrap_err().message;
        assert!(complaint(b"%PDF-1.4\nS -> a").contains("PDF"));
        assert!(complaint(b"PK\x03\x04").contains("Word"));
        assert!(complaint(b"\x7FELF\x02\x01\0\0\0\0\x03").contains("binary"));
        assert!(complaint(&vec![b'a'; FILE_BYTES + 1]).contains("16 MiB"));
    }
}
