//! The one document that a student hands in.

use super::conversion::{self, By};
use super::{Proofs, chart, derivation, language, size_of, word};
use crate::grammar::{Grammar, quote};
use crate::parse::cyk::Chart;
use crate::parse::{Derivation, Side, cnf_tree};
use crate::present::block::{Block, Mark, Role};
use crate::present::document::Written;
use crate::present::json::Json;
use crate::present::layout::Layout;
use crate::present::report::Answer;
use crate::present::{Content, Document, Fill, Homework, Page, Worked};
use crate::text::sentence;

/// Nobody reads a longer list of rules on the way to the result, or a longer result.
const STAGE_RULES: usize = 200;
const RESULT_RULES: usize = 2_000;
/// Past these, the changes of a stage and the steps of a derivation are left out.
const STAGE_CHANGES: usize = 60;
const DERIVATION_STEPS: usize = 100;

/// The grammar, its normal form by stage, each word's chart and tree, and whether it is ambiguous.
pub(crate) fn homework(homework: &Homework) -> Document<'_> {
    let grammar = &homework.question.grammar;
    let describe = move |page: &mut Page| {
        page.put(Block::Title(&format!("Report on {}", homework.question.name)))?;
        page.section("The grammar", |page| {
            page.say([sentence!(
                "The grammar has {size}. Its start variable is {start}.",
                size = size_of(grammar),
                start = grammar.symbols().show(grammar.start())
            )])?;
            page.put(Block::Grammar(grammar, Role::Illustration))
        })?;
        page.section("Chomsky normal form", |page| normal_form(page, homework))?;
        for answer in &homework.answers {
            let heading = format!("The word: {}", grammar.symbols().show_word(&answer.word));
            page.section(&heading, |page| one_word(page, grammar, answer))?;
        }
        page.section("Ambiguity", |page| ambiguity(page, homework))
    };
    Document::new(Content::Mixed, describe, || data(homework)).about(homework.normal_form())
}

fn normal_form(page: &mut Page, homework: &Homework) -> Written {
    let working = &homework.question.working;
    if !working.is_empty() {
        page.say(["The stages below are those of the author's working."])?;
    }
    for Worked { heading, grammar } in working {
        page.put(Block::Heading(heading))?;
        page.put(Block::Grammar(grammar, Role::Illustration))?;
    }
    let Some(conversion) = &homework.conversion else {
        return page.say([match working.last() {
            Some(last) => format!("This is in Chomsky normal form: {}.", size_of(&last.grammar)),
            None => "The grammar is in Chomsky normal form as it is.".to_owned(),
        }]);
    };
    page.say(conversion.fallback())?;
    page.say([match working.last() {
        Some(_) => {
            "The author's working ends here, and gramstep took the stages that follow.".into()
        }
        None => conversion::plan(conversion),
    }])?;

    let last_position = conversion.steps().len();
    for (index, run) in conversion::runs(conversion, By::Stage).into_iter().enumerate() {
        let number = working.len() + index + 1;
        page.put(Block::Heading(&conversion::heading(conversion, By::Stage, number, &run)))?;
        page.say([conversion::explain(conversion, &run)])?;
        if !conversion::changes_rules(conversion, &run) {
            continue;
        }
        let changes = conversion.net_changes(run.clone()).take(STAGE_CHANGES + 1).count();
        if (1..=STAGE_CHANGES).contains(&changes) {
            page.put(Block::Changes(conversion, run.clone()))?;
        }
        // The result follows the last stage.
        if run.end < last_position {
            listed(page, &conversion.grammar_at(run.end), STAGE_RULES)?;
        }
    }
    page.put(Block::Heading("Result"))?;
    let short_of = if conversion.reaches_target() { "" } else { "Short of " };
    page.say([format!("{short_of}Chomsky normal form: {}.", size_of(conversion.result()))])?;
    listed(page, conversion.result(), RESULT_RULES)?;
    conversion.remarks().iter().try_for_each(|remark| page.say([remark]))
}

fn listed(page: &mut Page, grammar: &Grammar, most_rules: usize) -> Written {
    if grammar.rules().len() <= most_rules {
        return page.put(Block::Grammar(grammar, Role::Illustration));
    }
    page.say([format!("With {}, the grammar is too long to list here.", size_of(grammar))])
}

fn one_word(page: &mut Page, grammar: &Grammar, answer: &Answer) -> Written {
    let symbols = grammar.symbols();
    let accepted = answer.rejection.is_none();
    let (mark, verdict) = word::verdict(symbols, &answer.word, accepted);
    page.put(Block::Verdict(mark, &verdict))?;
    page.say(answer.rejection.iter().flat_map(|why| why.explain(symbols, &answer.word)))?;
    if let Some((chart, layout)) = &answer.chart {
        charted(page, chart, *layout, grammar, accepted)?;
    }

    let Some([tree, others @ ..]) = answer.trees.as_deref() else { return Ok(()) };
    page.put(Block::Heading("A tree in the given grammar"))?;
    page.say([match others {
        [] => "This is the word's only tree.",
        _ => "The word has more than one tree, and none is smaller than this.",
    }])?;
    page.put(Block::Trees(symbols, std::slice::from_ref(tree)))?;
    let leftmost = Derivation::new(tree, Side::Leftmost);
    if leftmost.steps() <= DERIVATION_STEPS {
        page.put(Block::Heading(derivation::name(Side::Leftmost)))?;
        page.put(Block::Derivation(symbols, &leftmost))?;
    }
    Ok(())
}

/// The chart, and the tree that can be read off it. `accepted` is the verdict of `given`.
fn charted(
    page: &mut Page,
    chart: &Chart,
    layout: Layout,
    given: &Grammar,
    accepted: bool,
) -> Written {
    if chart.word().is_empty() {
        return page.say(["The empty word has no chart to fill."]);
    }
    page.put(Block::Heading("CYK chart"))?;
    match page.admit_chart(chart.word().len()) {
        Ok(()) => chart::cells(page, chart, layout, Fill::Filled)?,
        Err(why) => page.say([format!("The chart is left out, because {why}.")])?,
    }
    // Working is checked only up to some length, and this word may be longer.
    if chart.accepted() != accepted {
        let fault = "The normal form and the given grammar disagree on this word, \
                     so the working has a mistake.";
        return page.put(Block::Verdict(Mark::Bad, &fault.into()));
    }
    let normal_form = chart.grammar();
    let tree = cnf_tree(chart, normal_form.start(), chart.whole(), None);
    if let Some(tree) = tree.filter(|_| !normal_form.has_same_rules(given)) {
        page.put(Block::Heading("A tree from the chart"))?;
        page.put(Block::Trees(normal_form.symbols(), &[tree]))?;
    }
    Ok(())
}

fn ambiguity(page: &mut Page, homework: &Homework) -> Written {
    let found = &homework.ambiguity;
    let is_settled = found.word.is_some() || found.is_proved();
    if is_settled {
        return language::describe_ambiguity(page, found, Some(Side::Leftmost), Proofs::Shown);
    }
    // One of the words that were set may be longer than the search went.
    let symbols = found.grammar().symbols();
    for answer in &homework.answers {
        if let Some(trees @ [_, _]) = answer.trees.as_deref() {
            let verdict = sentence!(
                "The grammar is ambiguous: {word} has more than one tree.",
                word = quote(symbols, &answer.word)
            );
            page.put(Block::Verdict(Mark::Bad, &verdict))?;
            return page.put(Block::Trees(symbols, trees));
        }
    }
    language::describe_ambiguity(page, found, None, Proofs::Omitted)?;
    page.say(["That is evidence that the grammar is unambiguous. It is not a proof."])
}

fn data(homework: &Homework) -> Json<'_> {
    let Homework { question, conversion, answers, ambiguity } = homework;
    let working = question.working.iter().map(|Worked { heading, grammar }| {
        Json::Object(vec![
            ("heading", heading.as_str().into()),
            ("grammar", Json::grammar(grammar)),
        ])
    });
    let words = answers.iter().map(|answer| word::answer_data(question.grammar.symbols(), answer));
    Json::Object(vec![
        ("grammar", Json::grammar(&question.grammar)),
        ("working", Json::list(working)),
        ("cnf", conversion.as_ref().map(|it| conversion::data(it, By::Stage)).into()),
        ("words", Json::list(words)),
        ("ambiguity", language::ambiguity_data(ambiguity, Some(Side::Leftmost))),
    ])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::Choice;
    use crate::present::Question;
    use crate::present::document::Sink;
    use crate::testing::grammar;
    use crate::work::Progress;

    /// The headings and the verdicts of a document.
    struct Outline(Vec<String>);

    impl Sink for Outline {
        fn put(&mut self, block: Block) -> Written {
            match block {
                Block::Subheading(text) => self.0.push(text.to_owned()),
                Block::Verdict(_, text) => self.0.push(text.to_string()),
                _ => {}
            }
            Ok(())
        }

        fn admit_chart(&self, _: usize) -> Written {
            Ok(())
        }
    }

    fn outline(given: &str, own: &str, word: &str) -> String {
        let question = Question {
            name: "g".to_owned(),
            grammar: grammar(given),
            working: vec![Worked { heading: "Mine".to_owned(), grammar: grammar(own) }],
            choice: Choice::default(),
            words: vec![word.to_owned()],
            layout: Layout::default(),
        };
        let mut outline = Outline(Vec::new());
        let worked_out = Homework::new(question, &Progress::default()).unwrap();
        homework(&worked_out).describe(&mut outline).unwrap();
        outline.0.join("\n")
    }

    #[test]
    fn the_method_goes_on_from_unfinished_working() {
        // The working names its terminals in another order, so they have other indices.
        let outline = outline("S -> A; A -> a b | b", "S -> b | a b", "ab");
        assert!(outline.starts_with("Mine\nStage 2: ") && !outline.contains("unit"), "{outline}");
        assert!(outline.contains("A tree from the chart"), "{outline}");
    }

    #[test]
    fn the_verdict_is_the_given_grammars_whatever_the_working_says() {
        let outline = outline("S -> a a", "S -> a", "aa");
        assert!(outline.contains("is accepted") && outline.contains("has a mistake"), "{outline}");
    }
}
