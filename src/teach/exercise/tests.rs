use proptest::prelude::*;
use proptest::sample::Index;

use super::*;
use crate::convert::Conversion;
use crate::grammar::{Rule, Symbol};
use crate::testing::{grammar, grammar_texts, language, seeded};

const EXERCISE: &str = "S -> a S b | ε";
const RIGHT: &str = "Z -> AX | AB | ε\nS -> AX | AB\nX -> SB\nA -> a\nB -> b";

fn grade_against(exercise: &str, form: Form, method: &str, text: &str) -> Grade {
    let requirements = Requirements {
        form,
        method: Method::named(method),
        max_length: Some(10),
        ..<_>::default()
    };
    let exercise = Exercise::new(&grammar(exercise), requirements, &Progress::default()).unwrap();
    exercise.grade(text.as_bytes(), Path::new("answer"), &Options::default(), &Progress::default())
}

fn grade(method: &str, text: &str) -> Grade {
    grade_against(EXERCISE, Form::Cnf, method, text)
}

#[test]
fn a_pass_says_whether_it_is_proved() {
    let Grade { message, is_proved, proof, .. } = grade("", RIGHT);
    assert_eq!(
        message,
        "The answer is in CNF. Its language is the exercise's, proved by induction on 4 claims."
    );
    assert!(is_proved && proof.is_some());

    let hidden = format!("S -> aSb | ε | {}", "b".repeat(11));
    let Grade { verdict, message, is_proved, proof, .. } =
        grade_against(EXERCISE, Form::Any, "", &hidden);
    assert_eq!(message, "Its language does not differ from the exercise's up to length 10.");
    assert_eq!((verdict, is_proved, proof), (Verdict::Pass, false, None));
}

#[test]
fn a_required_form_is_met_missed_or_left_open() {
    let graded = |name: &str, answer: &str| {
        let required = Required::all().filter(|(own, _)| *own == name).map(|it| it.1).collect();
        let requirements = Requirements { required, max_length: Some(4), ..<_>::default() };
        let (progress, options) = (Progress::default(), Options::default());
        let exercise = Exercise::new(&grammar("S -> a S | a"), requirements, &progress).unwrap();
        let grade = exercise.grade(answer.as_bytes(), Path::new("answer"), &options, &progress);
        format!("{name}, {answer}: {}\n{}", grade.verdict.name(), grade.message)
    };
    let cases = [
        ("unambiguous", "S -> Sa | a"),
        ("unambiguous", "S -> SS | a"),
        ("unambiguous", "S -> aS | a | aaaaa"),
        ("unambiguous", "S -> SS | b"),
        ("ll1", "S -> aS | a"),
        ("lr1", "S -> aS | a"),
        ("greibach", "S -> aS | a"),
        ("no-left-recursion", "S -> Sa | SS | a"),
    ];
    insta::assert_snapshot!(cases.map(|(name, answer)| graded(name, answer)).join("\n\n"));
}

#[test]
fn an_empty_language_is_named_first() {
    let message = |exercise, answer| grade_against(exercise, Form::Cnf, "", answer).message;
    assert!(message("S -> a S", "S -> AA\nA -> AA").starts_with("Both languages are empty: "));
    assert!(message(EXERCISE, "S -> aSb").starts_with("Your grammar's language is empty: "));
    assert!(message("S -> a S", "S -> a").starts_with("The language of the exercise is empty."));
}

#[test]
fn a_lost_and_a_gained_word_are_both_named() {
    let grade = grade("", &RIGHT.replace("X -> SB", "X -> BS"));
    assert_eq!(grade.witness.map(|w| (w.shown, w.holder)), Some(("aabb".into(), Holder::Exercise)));
    assert_eq!(
        grade.message,
        "Your grammar can't derive \"aabb\", but the exercise can: S ⇒ aSb ⇒ aaSbb ⇒ aabb. \
         Your grammar derives \"abab\", which the exercise does not: \
         Z ⇒ AX ⇒ aX ⇒ aBS ⇒ abS ⇒ abAB ⇒ abaB ⇒ abab."
    );
}

#[test]
fn only_hopcroft_may_lose_the_empty_word_and_nobody_may_gain_it() {
    let without = RIGHT.replace(" | ε", "");
    assert_eq!(grade("hopcroft", &without).verdict, Verdict::Pass);
    assert_eq!(grade("sipser", &without).verdict, Verdict::WrongLanguage);
    assert!(grade("", &without).message.contains("--method hopcroft"));
    assert_eq!(grade("hopcroft", RIGHT).verdict, Verdict::NotCnf);
    assert_eq!(grade_against(EXERCISE, Form::Any, "hopcroft", RIGHT).verdict, Verdict::Pass);
    let gained = grade_against("S -> a", Form::Any, "hopcroft", "S -> a | ε");
    assert_eq!(gained.verdict, Verdict::WrongLanguage);
}

#[test]
fn a_worked_solution_is_blamed_at_its_first_fault() {
    let outcome = |method, parts: &[&str]| {
        let grade = grade(method, &parts.join("\n---\n"));
        (grade.verdict, grade.part)
    };
    let (start, slip) = ("Z -> S\nS -> aSb | ε", "Z -> S | ε\nS -> aSb");
    assert_eq!(outcome("", &[start, slip, RIGHT]), (Verdict::WrongLanguage, Some(2)));
    assert_eq!(outcome("", &[RIGHT, start]), (Verdict::NotCnf, Some(2)));
    assert_eq!(outcome("", &[start, "aB -> b", RIGHT]), (Verdict::Unreadable, Some(2)));
    assert_eq!(outcome("hopcroft", &[start, &RIGHT.replace(" | ε", "")]), (Verdict::Pass, None));
    assert_eq!(outcome("", &[RIGHT; MOST_PARTS + 1]), (Verdict::Unreadable, None));
}

#[test]
fn the_exercise_s_terminals_settle_doubts_and_the_message_says_how() {
    for (exercise, answer, finding) in [
        (EXERCISE, "S -> aSb | e", "e means the empty word"),
        (EXERCISE, "S -> aSb / ab / null", "/ separates alternatives"),
        (EXERCISE, "A -> aAb | ab\nZ -> A | ε", "Z is the start variable"),
        ("S -> a a S | b", "S ::= \"aa\" S | \"b\"", "\"aa\" was read as several"),
        ("S -> S '|' a | a", "S -> SBa | a\nB -> |", "The | of B"),
    ] {
        let Grade { verdict, message, .. } = grade_against(exercise, Form::Any, "", answer);
        assert_eq!(verdict, Verdict::Pass, "{answer}: {message}");
        assert!(message.contains(finding) && !message.contains("--"), "{message}");
    }
}

#[test]
fn a_reading_is_never_chosen_because_it_would_pass() {
    let verdict = |exercise, answer| grade_against(exercise, Form::Any, "", answer).verdict;
    assert_eq!(verdict(EXERCISE, "S -> aSb | c"), Verdict::WrongLanguage);
    assert_eq!(verdict("S -> a S b | e e | ε", "S -> aSb | ee | e"), Verdict::WrongLanguage);
}

#[test]
fn a_restated_question_is_not_the_answer() {
    assert_eq!(grade("", &format!("Given:\n{EXERCISE}\nMine:\n{RIGHT}")).verdict, Verdict::Pass);
    assert_eq!(grade("", &format!("{RIGHT}\nIt came from:\n{EXERCISE}")).verdict, Verdict::Pass);
    let wrong = grade_against(EXERCISE, Form::Any, "", &format!("{EXERCISE}\n\nT -> ab | ba"));
    assert_eq!((wrong.verdict, wrong.part), (Verdict::WrongLanguage, Some(2)));
}

#[test]
fn a_mistyped_variable_is_pointed_out() {
    let message = grade("", &RIGHT.replace("X -> SB", "X -> SD")).message;
    assert!(message.ends_with("D has no rules in your grammar."), "{message}");
}

#[test]
fn a_file_that_is_no_text_gets_a_grade() {
    let grade = grade("", "%PDF-1.7\n\0");
    assert_eq!((grade.verdict, grade.checked_length), (Verdict::Unreadable, None));
    assert!(grade.message.contains("PDF"), "{}", grade.message);
}

/// A grammar as a file, in a notation that leaves the reader no choice.
fn file(grammar: &Grammar) -> String {
    let symbols = grammar.symbols();
    let spell = |&symbol: &Symbol| match symbol {
        Symbol::Variable(_) => format!("<{}>", symbols.name(symbol)),
        Symbol::Terminal(_) => format!("\"{}\"", symbols.name(symbol)),
    };
    let line = |rule: &Rule| {
        let body =
            if rule.body.is_empty() { "ε".into() } else { rule.body.iter().map(spell).join(" ") };
        format!("{} -> {body}\n", spell(&rule.head.into()))
    };
    // This rule adds no word, and keeps the start first even if it has no other.
    let start = Rule::new(grammar.start(), [grammar.start().into()]);
    [&start].into_iter().chain(grammar.rules()).map(line).collect()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn one_rule_more_or_less_gets_a_true_shortest_witness(
        text in grammar_texts(),
        method in prop::sample::select(Method::ALL.to_vec()),
        (picked, head, adding) in any::<(Index, Index, bool)>(),
    ) {
        let (given, progress) = (grammar(&text), Progress::default());
        let conversion = Conversion::new(&given, &method, &progress).unwrap();
        let right = conversion.result();
        let mut rules = right.rules().to_vec();
        if !rules.is_empty() {
            let at = picked.index(rules.len());
            match adding {
                true => rules.push(Rule { head: head.get(&rules).head, ..rules[at].clone() }),
                false => drop(rules.remove(at)),
            }
        }
        let changed = Grammar::new(right.symbols().clone(), right.start(), rules);

        let (mut wanted, mut got) = (language(&given, 5), language(&changed, 5));
        if conversion.drops_empty_word() {
            wanted.remove("");
            got.remove("");
        }
        let requirements = Requirements { method: Some(method), max_length: Some(5), ..<_>::default() };
        let exercise = Exercise::new(&given, requirements, &progress).unwrap();
        let grade = exercise.grade(file(&changed).as_bytes(), Path::new("answer"), &Options::default(), &progress);

        let shortest = (&wanted ^ &got).iter().map(String::len).min();
        prop_assert_eq!(grade.verdict == Verdict::Pass, shortest.is_none(), "{}", grade.message);
        prop_assert_eq!(grade.witness.as_ref().map(|witness| witness.word.len()), shortest);
        if let Some(Witness { word, holder, .. }) = grade.witness {
            let found = (wanted.contains(&word.concat()), got.contains(&word.concat()));
            prop_assert_eq!(found, (holder == Holder::Exercise, holder == Holder::Submission));
        }
    }
}
