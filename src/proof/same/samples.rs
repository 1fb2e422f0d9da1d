//! A few short words of each variable, which between them use as many rules as they can.

use itertools::Itertools;

use crate::grammar::{Grammar, RuleIndex, Symbol, Terminal};
use crate::work::{Budget, Halt};

const SAMPLES: usize = 10;
/// How deep below a variable a rule may be, and still get a word.
const ROUNDS: usize = 6;
/// The largest tree of a shortest word, and the longest other word.
const LARGEST: usize = 200;

type Word = Vec<Terminal>;

/// For each variable, the shortest first. It has none if that is too long.
pub(super) struct Samples(Vec<Vec<Word>>);

impl Samples {
    pub(super) fn new(grammar: &Grammar, budget: &mut Budget) -> Result<Self, Halt> {
        let shortest = grammar.shortest();
        let spell = |symbols: &[Symbol], budget: &mut Budget| {
            let word = shortest.word_of(grammar, symbols, LARGEST);
            budget.spend(symbols.len() + 5 * word.as_ref().map_or(LARGEST, Vec::len)).map(|()| word)
        };
        // Each word with the rule that it is there for. All else in its tree is shortest.
        let mut known = vec![Vec::<(Word, RuleIndex)>::new(); grammar.symbols().variable_count()];
        for rules in std::iter::repeat_n(grammar.by_head().collect_vec(), ROUNDS).flatten().rev() {
            let head = rules[0].head;
            let mut words = Vec::new();
            for (index, rule) in grammar.indices_of(head).zip(rules) {
                budget.spend(30 * (1 + SAMPLES * rule.variables().count()))?;
                words.extend(spell(&rule.body, budget)?.map(|word| (word, index)));
                for (at, below) in
                    rule.body.iter().enumerate().filter_map(|(at, it)| Some((at, it.variable()?)))
                {
                    let Some((u, v)) =
                        spell(&rule.body[..at], budget)?.zip(spell(&rule.body[at + 1..], budget)?)
                    else {
                        continue;
                    };
                    words.extend(
                        known[below.index()]
                            .iter()
                            .map(|(x, rule)| ([&u[..], x, &v].concat(), *rule)),
                    );
                }
            }
            words.retain(|(word, _)| word.len() <= LARGEST);
            words.sort_by_key(|(word, _)| word.len());
            // Every rule gets one word before any gets another.
            let firsts = words.iter().unique_by(|(_, rule)| rule);
            let chosen = firsts.chain(&words).unique_by(|(word, _)| word).take(SAMPLES);
            known[head.index()] = chosen.cloned().collect();
        }
        Ok(Self(
            known.into_iter().map(|words| words.into_iter().map(|it| it.0).collect()).collect(),
        ))
    }

    /// Adds the words of another grammar over the same symbols.
    pub(super) fn with(mut self, other: Self) -> Self {
        self.0.iter_mut().zip(other.0).for_each(|(own, more)| own.extend(more));
        self
    }

    /// Some words of a form: the shortest, and then by turns one in which all the variables have
    /// other samples, and one for each variable in which it alone has.
    pub(super) fn words(&self, form: &[Symbol]) -> impl Iterator<Item = Word> {
        let spell = move |(turn, alone): (usize, Option<usize>)| {
            let mut word = Word::new();
            for (at, &symbol) in form.iter().enumerate() {
                match symbol {
                    Symbol::Terminal(_) if alone == Some(at) => return None,
                    Symbol::Terminal(terminal) => word.push(terminal),
                    Symbol::Variable(variable) => {
                        let words = &self.0[variable.index()];
                        let sample = match alone {
                            Some(place) => usize::from(place == at) * turn,
                            None if turn == 0 => 0,
                            None => (turn + at * turn.div_ceil(2)).checked_rem(words.len())?,
                        };
                        word.extend(words.get(sample)?);
                    }
                }
            }
            Some(word)
        };
        let ways = [None].into_iter().chain((0..form.len()).map(Some));
        [(0, None)].into_iter().chain((1..SAMPLES).cartesian_product(ways)).filter_map(spell)
    }
}
