//! Bytes to text and back: encodings, byte-order marks and line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{self as pages, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::Diagnostic;
use crate::limits::FILE_BYTES;

const MARK: char = '\u{FEFF}';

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
    if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(refuse(what));
    }
    if bytes.len() > FILE_BYTES {
        return Err(too_large());
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (detect(bytes), 0));
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if text.trim_end_matches('\0').contains('\0') {
        return Err(refuse("a binary file"));
    }
    let line_end = match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    };
    Ok((with_plain_line_ends(text.into_owned()), Format { encoding, marked: mark > 0, line_end }))
}

pub(super) fn too_large() -> Diagnostic {
    Diagnostic::new(format!("the file is larger than the limit of {} MiB", FILE_BYTES >> 20))
}

pub(super) fn with_plain_line_ends(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// The encoding of bytes that have no byte-order mark.
fn detect(bytes: &[u8]) -> &'static Encoding {
    // Grammars are mostly ASCII, so in UTF-16 every other byte is mostly zero.
    let zeros = |first| bytes.iter().take(4096).skip(first).step_by(2).filter(|&&b| b == 0).count();
    let (even, odd, units) = (zeros(0), zeros(1), bytes.len().min(4096) / 2);
    if even.max(odd) * 3 > units && even.min(odd) * 10 < even.max(odd) {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    let is_sign = |c: char| matches!(c, '→' | 'ε' | 'λ');
    // One stray byte in a comment must not turn every arrow into three letters.
    if str::from_utf8(bytes).is_ok() || bytes.utf8_chunks().any(|it| it.valid().contains('→')) {
        return UTF_8;
    }
    // A few arrows and epsilons are too little for statistics, but they fit only one page.
    let sample = &bytes[..bytes.len().min(1 << 16)];
    let only_signs = |page: &&'static Encoding| {
        let (text, _) = page.decode_without_bom_handling(sample);
        let words = text.split(|c: char| c.is_ascii() && !c.is_alphabetic() || c == '→');
        !sample.is_ascii() && words.filter(|w| !w.is_ascii()).all(|w| w.parse().is_ok_and(is_sign))
    };
    let with_signs = [pages::WINDOWS_1253, pages::GBK, pages::SHIFT_JIS, pages::EUC_KR];
    with_signs.into_iter().find(only_signs).unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        let from = Encoding::ascii_valid_up_to(bytes).saturating_sub(2);
        let to = bytes.len().min(from + (1 << 16));
        detector.feed(&bytes[from..to], to == bytes.len());
        detector.guess(None, Utf8Detection::Deny)
    })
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
