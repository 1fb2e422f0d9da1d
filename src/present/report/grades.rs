//! The grades of a batch, one row at a time.

use super::proof;
use crate::present::Table;
use crate::present::block::{Block, Mark};
use crate::present::json::Json;
use crate::present::table::Column;
use crate::present::{Content, Document, Page};
use crate::proof::Proof;
use crate::teach::{Grade, Verdict, Witness};
use crate::text::Sentence;

const COLUMNS: &[Column] = &[
    Column::new("File", 24),
    Column::new("Verdict", 20),
    Column::new("Witness", 0),
    Column::new("In", 0),
    Column::new("Part", 0),
    Column::new("Checked length", 0),
    Column::new("Message", 56),
    Column::new("Proof", 0),
    Column::new("Shortest", 0),
    Column::new("Proof steps", 0),
];

/// Grades that are printed one after another make one table.
pub(crate) fn grade<'a>(file: &'a str, grade: &'a Grade) -> Document<'a> {
    let verdict = grade.verdict.name();
    let witness = grade.witness.as_ref();
    let describe = move |page: &mut Page| {
        let [part, length] = [grade.part, grade.checked_length]
            .map(|number| number.map(|number| number.to_string()).unwrap_or_default());
        let (word, holder) = witness.map_or(("", ""), |found| (&found.shown, found.holder.name()));
        let proof = grade.proof.as_ref();
        let steps = Sentence::join(proof.iter().flat_map(|proof| proof.sentences()), " ");
        let fields = [
            file.into(),
            verdict.into(),
            word.into(),
            holder.into(),
            part.into(),
            length.into(),
            (&grade.message).into(),
            proof.map_or("", |proof| proof.method).into(),
            witness.map(|found| found.is_shortest.to_string()).unwrap_or_default().into(),
            (&steps).into(),
        ];
        let mark = Some(Mark::good_if(grade.verdict == Verdict::Pass));
        let line = format!("{file}: {verdict}");
        page.put(Block::Table(&Table::record(COLUMNS, &fields, mark, &line, &grade.message)))
    };
    let witness_data = |witness: &'a Witness| {
        let word = Json::list(witness.word.iter().map(String::as_str));
        Json::Object(vec![("word", word), ("in", witness.holder.name().into())])
    };
    let data = move || {
        Json::Object(vec![
            ("file", file.into()),
            ("verdict", verdict.into()),
            ("witness", witness.map(witness_data).into()),
            ("part", grade.part.into()),
            ("checked_length", grade.checked_length.into()),
            ("message", grade.message.clone().into()),
            ("proof", proof::data(grade.proof.as_ref())),
            ("shortest", witness.map(|found| found.is_shortest).into()),
        ])
    };
    Document::new(Content::Table, describe, data)
}

/// The proof that a submission has the exercise's language, to go under the table.
pub(crate) fn proof_of<'a>(file: &'a str, proof: &'a Proof) -> Document<'a> {
    let describe =
        move |page: &mut Page| proof::describe(page, &format!("Proof for {file}"), proof);
    Document::new(Content::Table, describe, || Json::lines([]))
}

/// The sentence under the table.
pub(crate) fn summary(sentence: &str) -> Document<'_> {
    Document::new(Content::Table, move |page| page.say([sentence]), || Json::lines([]))
}

/// Whether a text is a batch's grades, in any format. Their messages quote rules, so they might
/// pass for a grammar.
pub(crate) fn are_grades(text: &str) -> bool {
    let first = text.trim_start_matches('\u{FEFF}').lines().next().unwrap_or_default();
    let is_csv = first.starts_with("file,verdict,");
    let is_json = first.starts_with(r#"{"file":"#) && first.contains(r#","verdict":"#);
    let is_summary = |line: &str| {
        let line = line.trim_start_matches("<p>");
        let rest = line.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
        rest != line && (rest.starts_with(" submission: 1 ") || rest.starts_with(" submissions: "))
    };
    // In HTML and in a LaTeX document, a few lines follow the summary.
    is_csv || is_json || text.lines().rev().take(6).any(is_summary)
}
