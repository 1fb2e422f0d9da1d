//! What stands between one rule and the next: nothing, a blank line, a remark or a heading.

use std::ops::Range;

use itertools::Itertools;

use crate::read::lex;
use crate::read::line::Line;
use crate::read::plain::{Prose, Survey, Typed};

/// The words that begin a numbered heading, as in `Step 2`.
#[rustfmt::skip]
const NUMBERED: &[&str] = &[
    "step", "stage", "part", "phase", "paso", "passo", "etapa", "étape", "schritt", "stap", "krok",
    "шаг", "bước", "problem", "question", "q", "exercise", "ex", "task", "example", "grammar",
    "answer", "solution", "problema", "pregunta", "questão", "ejercicio", "exercício", "exercice",
    "esercizio", "aufgabe", "ejemplo", "exemplo", "exemple", "beispiel", "gramática", "gramatica",
    "grammaire", "grammatik", "задача", "задание", "пример", "грамматика", "bài", "câu", "soal",
];

/// How plainly a rule is set apart from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Border {
    None,
    Comment,
    Blank,
    /// Words before the rule on its own line: `Answer: S → a`.
    Label,
    /// Prose, or the edge of a code fence.
    Heading,
    /// `Problem 2`, or a line of dashes.
    Numbered,
}

/// A rule, and what stands before it.
pub(super) struct Entry<'a> {
    pub(super) line: Line<'a>,
    /// Without its angle brackets.
    pub(super) head: &'a str,
    pub(super) border: Border,
    pub(super) heading: Option<&'a str>,
    /// The line at which a part that begins with this rule would begin.
    pub(super) first_line: usize,
}

pub(super) fn entries<'a>(typed: &Typed<'a>) -> Vec<Entry<'a>> {
    let lines = &typed.lines;
    let survey = Survey::new(lines, typed.setting.options, Prose::Commentary);
    // `end` is the line after the last rule so far, with the lines that go on from it.
    let (mut entries, mut end) = (Vec::<Entry<'a>>::new(), 0);
    for (index, &line) in lines.iter().enumerate() {
        let above = entries.last().map(|entry| entry.line);
        // A grammar whose start has no rules is printed as `%start <S>`.
        let head =
            survey.rule(index).map(|start| start.head).or(line.text.strip_prefix("%start <"));
        if let Some(head) = head.map(|head| head.trim_matches(lex::ANGLES)) {
            let mut entry =
                Entry { line, head, border: Border::None, heading: None, first_line: end };
            if line.after_blank || line.lead_in.is_some() || end < index {
                entry.examine(end..index, typed);
            }
            if above.is_some_and(|above| above.lead_in.is_some()) {
                entry.border = entry.border.max(Border::Comment);
            }
            entries.push(entry);
            end = index + 1;
        } else if let Some(above) = above.filter(|_| end == index) {
            let is_wrapped = line.indent > above.indent
                || lines[index - 1].text.ends_with('|')
                || lex::is(lex::capital, line.text);
            end +=
                usize::from(line.text.starts_with(['|', ';']) || (is_wrapped && !line.after_blank));
        }
    }
    entries
}

/// Where a line is in the user's text.
pub(super) fn span(typed: &Typed<'_>, line: usize) -> Range<usize> {
    typed.clean.span(typed.lines[line].text)
}

impl<'a> Entry<'a> {
    pub(super) fn has_bar(&self) -> bool {
        self.line.text.contains('|')
    }

    /// Looks at the user's own text, since the clean one has no comments and no fences.
    fn examine(&mut self, between: Range<usize>, typed: &Typed<'a>) {
        let from = between.start.checked_sub(1).map_or(0, |above| span(typed, above).end);
        let own = span(typed, between.end);
        let own_line =
            typed.text[..own.start].rfind('\n').map_or(0, |at| at + 1).max(from.min(own.start));
        let gap = typed.text[from.min(own_line)..own_line].lines().skip(usize::from(from > 0));
        let gap =
            gap.chain(self.line.lead_in.map(|_| &typed.text[own_line..own.end])).collect_vec();
        let last = |test: &dyn Fn(&str) -> bool| gap.iter().copied().rfind(|line| test(line));

        let numbered = last(&|line| is_numbered(title(line)));
        let marked = last(&|line| is_subheading(line));
        let prose = between
            .clone()
            .rev()
            .map(|line| &typed.text[span(typed, line)])
            .find(|it| lex::names(it).any(lex::is_long_word));
        self.heading = numbered.or(marked).or(prose).or(self.line.lead_in).map(title);
        // A line of symbols among the rules is more likely a broken rule.
        let is_symbols = |text: &str| {
            lex::has_arrow(text)
                || text.starts_with(['|', '<'])
                || lex::capital(text).is_ok_and(|it| it.0.starts_with(' '))
        };
        let has_prose =
            prose.is_some() || typed.lines[between.clone()].iter().any(|it| !is_symbols(it.text));
        let firm = gap.iter().find(|line| is_divider(line) || is_numbered(title(line)));
        self.border = if let Some(firm) = firm {
            // What comes before the heading, such as `Start: S`, still belongs to the rules above.
            let at = nom::Offset::offset(typed.text, firm);
            self.first_line += between
                .clone()
                .take_while(|&line| span(typed, line).end <= at && between.start > 0)
                .count();
            Border::Numbered
        } else if has_prose || last(&|line| line.trim_start().starts_with(['`', '~'])).is_some() {
            Border::Heading
        } else if self.line.lead_in.is_some() {
            Border::Label
        } else if gap.iter().all(|line| line.trim().is_empty()) {
            Border::Blank
        } else if marked.is_some() {
            Border::Heading
        } else {
            Border::Comment
        };
    }
}

pub(super) fn has_numbered_heading(text: &str) -> bool {
    text.lines().any(|line| is_numbered(title(line)))
}

/// A heading without the marks around it.
fn title(line: &str) -> &str {
    let title = line.trim_matches(|c: char| c.is_whitespace() || "#*/%=-".contains(c));
    let latex = title.strip_prefix('\\').and_then(|it| it.split_once('{')?.1.split_once('}'));
    latex.map_or(title, |(title, _)| title).trim_end_matches([':', '*'])
}

/// `## Sums` in Markdown, and a comment that begins with a number, as in `# 2. Sums`.
fn is_subheading(line: &str) -> bool {
    let number = title(line).split_once(". ").map(|(number, _)| number.parse::<u8>());
    let is_item = line.starts_with(['#', '/', '%']) && matches!(number, Some(Ok(_)));
    is_item || line.starts_with("## ") || line.starts_with("### ")
}

fn is_divider(line: &str) -> bool {
    let signs = || line.chars().filter(|c| !c.is_whitespace());
    signs().all(|c| "-=*_—─".contains(c)) && signs().all_equal() && line.trim().len() >= 3
}

/// `Step 2` or `Part II`, but not the rule `Step2 → a`.
fn is_numbered(title: &str) -> bool {
    let (word, rest) = title.split_at(title.find(|c: char| !c.is_alphabetic()).unwrap_or(0));
    let number = rest.trim_start_matches([' ', '#', '.']);
    let after = number.trim_start_matches(|c: char| c.is_ascii_digit() || "IV".contains(c));
    let is_number = after.len() < number.len() && !after.starts_with(char::is_alphabetic);
    is_number
        && lex::arrow(after.trim_start()).is_err()
        && NUMBERED.contains(&&*word.to_lowercase())
}
