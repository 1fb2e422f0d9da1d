//! Proofs that name each variable's words outright: as an automaton, or by their exponents.

use itertools::Itertools;

use crate::grammar::{Symbols, Terminal};
use crate::proof::Proof;
use crate::proof::certificate::{Dfa, Exponents, Joint, Linear};
use crate::text::{Sentence, all_of, count, number, one_of, sentence};

pub(super) fn automata(joint: &Joint, automata: &[Dfa]) -> Proof {
    let symbols = joint.grammar.symbols();
    let [first, second] = joint.starts.map(|start| symbols.show(start));
    let sizes = joint.grammar.by_head().map(|rules| {
        let states = count(automata[rules[0].head.index()].next.len(), "state");
        sentence!("{states} for {variable}", states, variable = symbols.show(rules[0].head))
    });
    let shared = &automata[joint.starts[0].index()];
    let states = count(shared.next.len(), "state");
    let mut steps = vec![
        sentence!("Each variable has a finite automaton: {sizes}.", sizes = all_of(sizes)),
        "Put the automata in the place of the variables. Then the rules of each variable give \
         exactly the words of its own automaton, so by induction on the length of a word, each \
         automaton has the words of its variable."
            .into(),
        sentence!(
            "{first} and {second} have the same automaton. It starts in state 0, and rejects a \
             word for which it has no move.",
            first,
            second
        ),
    ];
    steps.extend((0..shared.next.len()).map(|state| moves(symbols, shared, state)));
    let gist = format!("by a finite automaton of {states} that fits both").into();
    Proof::new("regular", gist, steps)
}

/// `State 0 accepts, and goes to 0 on a and to 1 on b or c.`
fn moves(symbols: &Symbols, dfa: &Dfa, state: usize) -> Sentence {
    let row = &dfa.next[state];
    let move_to = |target: &usize| {
        let terminals = row.iter().positions(|to| *to == Some(*target));
        let terminals = one_of(terminals.map(|index| symbols.show(Terminal::new(index))));
        sentence!("to {target} on {terminals}", target = number(target), terminals)
    };
    let moves = Sentence::join(row.iter().flatten().unique().map(move_to), ", and ");
    sentence!(
        "State {state} {accepts}{moves}.",
        state = number(state),
        accepts = if dfa.accepting[state] { "accepts, and " } else { "" },
        moves =
            if moves.is_empty() { "has no move".into() } else { Sentence::from("goes ") + moves }
    )
}

pub(super) fn exponents(joint: &Joint, Exponents { blocks, sets }: &Exponents) -> Proof {
    let symbols = joint.grammar.symbols();
    let [first, second] = joint.starts.map(|start| symbols.show(start));
    let starred = blocks.iter().map(|&block| Sentence::from(symbols.show(block)) + "*");
    let pattern = Sentence::join(starred, " ");
    let mut steps = vec![sentence!(
        "Every word of both has the form {pattern}, so it is known from its exponents. The empty \
         word is compared apart, and the letters in exponents stand for 0, 1, 2 and so on.",
        pattern
    )];
    let variables = sets.iter().unique_by(|((variable, _), _)| *variable);
    let variables = variables.filter(|(_, sets)| !sets.is_empty());
    for (&(variable, _), sets) in variables.sorted_by_key(|((variable, _), _)| *variable) {
        let word = |linear| {
            let powers = blocks.iter().enumerate().filter_map(|(index, &block)| {
                Some(Sentence::from(symbols.show(block)) + exponent(linear, index)?)
            });
            Sentence::join(powers, " ")
        };
        let words = all_of(sets.iter().map(word));
        steps.push(sentence!(
            "{it} derives the words {words}.",
            it = symbols.show(variable),
            words
        ));
    }
    steps.push(
        "Adding up the exponents of each body gives exactly those of its variable, so by induction \
         on the length of a word, these are all the words and no others."
            .into(),
    );
    steps.push(sentence!(
        "The sets of {first} and {second} hold the same exponents. That is a question of linear \
         arithmetic, which was decided for all numbers at once.",
        first,
        second
    ));
    Proof::new("bounded", sentence!("by their exponents in {pattern}", pattern), steps)
}

/// `^(2i+j+1)`, nothing for the exponent 1, and None for 0.
fn exponent(linear: &Linear, block: usize) -> Option<String> {
    let letter = |index: usize| match "ijkmnpqr".chars().nth(index) {
        Some(letter) => letter.to_string(),
        None => format!("n{index}"),
    };
    let terms =
        linear.periods.iter().enumerate().filter_map(|(index, period)| match period[block] {
            0 => None,
            1 => Some(letter(index)),
            factor => Some(format!("{factor}{}", letter(index))),
        });
    let constant = Some(linear.constant[block]).filter(|&it| it > 0).map(|it| it.to_string());
    let sum = terms.chain(constant).join("+");
    match (&sum[..], sum.len()) {
        ("", _) => None,
        ("1", _) => Some(String::new()),
        (_, 1) => Some(format!("^{sum}")),
        _ => Some(format!("^({sum})")),
    }
}
