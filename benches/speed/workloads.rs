//! The grammars and words that are measured. Random ones are the same on every run.

use std::fs;
use std::path::Path;

use color_eyre::Result;
use color_eyre::eyre::{OptionExt, WrapErr, ensure};
use gramstep::{Grammar, Method, Parser, Word};
use itertools::Itertools;

use crate::measure::{save, timed};
use crate::program::{self, Grading};

pub const METHODS: [&str; 5] = ["sipser", "maheshwari-smid", "savage", "hopcroft", "compact"];
/// As many `a` as `b`.
pub const BALANCED: &str = "S → aSbS | bSaS | ε";
const EXPRESSIONS: &str = "E → E+T | T\nT → T*F | F\nF → (E) | a";

pub fn method(name: &str) -> Result<Method> {
    Method::named(name).ok_or_eyre("no such method")
}

/// The grammar that the explorer charts by default.
pub fn charted(grammar: &Grammar) -> Result<Grammar> {
    if grammar.is_cnf() {
        return Ok(grammar.clone());
    }
    Ok(grammar.convert(&Method::default())?.result().clone())
}

/// A grammar, and words to decide. Terminals are separated by spaces.
#[derive(Clone)]
pub struct Parsing {
    pub grammar: Grammar,
    pub words: Vec<String>,
}

impl Parsing {
    fn new(grammar: &str, letters: impl IntoIterator<Item = char>) -> Result<Self> {
        Ok(Self { grammar: grammar.parse()?, words: vec![letters.into_iter().join(" ")] })
    }

    /// The time to fill every cell of each word's chart, and the verdicts.
    pub fn time(&self) -> Result<(f64, Vec<bool>)> {
        let parser = Parser::new(&charted(&self.grammar)?)?;
        let words: Vec<Word> = self.words.iter().map(|word| parser.word(word)).try_collect()?;
        timed(|| Ok(words.iter().map(|word| parser.accepts(word)).try_collect()?))
    }

    /// The peak memory of `gramstep parse`.
    pub fn peak(&self) -> Result<usize> {
        let words = save("words.txt", &self.words.join("\n"))?;
        program::peak("parse", &self.grammar, &["--words-file", &words])
    }
}

/// A linear congruential generator, with Knuth's constants.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn letters(&mut self, length: usize) -> Vec<char> {
        (0..length).map(|_| ['a', 'b'][self.below(2)]).collect()
    }
}

/// Every cell is full.
pub fn dense(length: usize) -> Result<Parsing> {
    Parsing::new("S → SS | a", vec!['a'; length])
}

/// Each end of a row is found only through the one before it.
pub fn left_recursive(length: usize) -> Result<Parsing> {
    Parsing::new("S → Sa | a", vec!['a'; length])
}

/// The first random word that Hopcroft, Motwani and Ullman's grammar for `baaba` accepts.
pub fn mixed(length: usize) -> Result<Parsing> {
    let mut random = Random(1);
    loop {
        let parsing =
            Parsing::new(include_str!("../../sample-grammars/baaba.cfg"), random.letters(length))?;
        let parser = Parser::new(&parsing.grammar)?;
        if parser.accepts(&parser.word(&parsing.words[0])?)? {
            return Ok(parsing);
        }
    }
}

/// A random expression with brackets. Its length is odd, so it may be one more than is asked for.
pub fn sparse(length: usize) -> Result<Parsing> {
    let (mut random, mut word, mut depth) = (Random(1), Vec::new(), 0);
    loop {
        while random.below(4) == 0 && word.len() + depth + 3 < length {
            word.push('(');
            depth += 1;
        }
        word.push('a');
        while depth > 0 && random.below(3) == 0 {
            word.push(')');
            depth -= 1;
        }
        if word.len() + depth >= length {
            return Parsing::new(EXPRESSIONS, word.into_iter().chain(vec![')'; depth]));
        }
        word.push(['+', '*'][random.below(2)]);
    }
}

/// An expression without brackets, which fills a quarter of the cells.
pub fn flat(length: usize) -> Result<Parsing> {
    Parsing::new(EXPRESSIONS, "a+a*".chars().cycle().take(length | 1))
}

/// Random rules in CNF, which put nearly every variable into every long cell.
pub fn twelve_variables(length: usize) -> Result<Parsing> {
    let mut random = Random(3);
    let rules = |head: usize| {
        let [b, c, d] = [(); 3].map(|()| random.below(12));
        format!("V{head} → V{} V{b} | V{c} V{d} | {}", (head + 1) % 12, ['a', 'b'][head % 2])
    };
    Parsing::new(&(0..12).map(rules).join("\n"), random.letters(length))
}

/// A grammar with this many rules, half of which are not in CNF.
pub fn chain(rules: usize) -> Result<Parsing> {
    let last = rules / 2 - 1;
    let links = (0..last).map(|head| format!("A{head} → a A{} | b\n", head + 1)).join("");
    Parsing::new(&format!("{links}A{last} → a | b"), "aaaaaaab".chars())
}

/// The time to list the words up to a length, and the peak memory of `gramstep words`.
pub fn listing(grammar: &Grammar, length: usize) -> Result<(f64, usize)> {
    let (seconds, words) = timed(|| Ok(grammar.words(length)?))?;
    let arguments = ["--max-length", &length.to_string(), "--limit", &words.len().to_string()];
    Ok((seconds, program::peak("words", grammar, &arguments)?))
}

/// The time to compare a grammar with its CNF, and the peak memory of `gramstep compare`.
pub fn comparing(grammar: &Grammar, length: usize) -> Result<(f64, usize)> {
    let cnf = charted(grammar)?;
    let (seconds, difference) = timed(|| Ok(grammar.compare(&cnf, length)?))?;
    ensure!(difference.is_none(), "the CNF has another language");
    let arguments = [&save("cnf.cfg", &cnf.to_string())?, "--max-length", &length.to_string()];
    Ok((seconds, program::peak("compare", grammar, &arguments)?))
}

/// The time to convert a grammar under `hopcroft`, and the peak memory of `gramstep cnf`.
pub fn converting(grammar: &Grammar) -> Result<(f64, usize)> {
    let hopcroft = method("hopcroft")?;
    let (seconds, _) = timed(|| Ok(grammar.convert(&hopcroft)?))?;
    Ok((seconds, program::peak("cnf", grammar, &["--method", "hopcroft"])?))
}

/// Answers to "convert [`BALANCED`] to CNF", by each method in turn. One in eleven is wrong.
pub fn submissions(count: usize) -> Result<Grading> {
    let exercise: Grammar = BALANCED.parse()?;
    let wrong: Grammar = "S → aSb | bSa | abS | baS | ε".parse()?;
    let answer = |index: usize| {
        let grammar = if index % 11 == 10 { &wrong } else { &exercise };
        Ok(grammar.convert(&method(METHODS[index % METHODS.len()])?)?.result().to_string())
    };
    Grading::new(&exercise, (0..count).map(answer).collect::<Result<Vec<_>>>()?.into_iter())
}

/// The ATIS grammar of NLTK's `large_grammars`, with its test sentences.
pub fn atis(path: &Path) -> Result<Parsing> {
    let bytes = fs::read(path).wrap_err_with(|| format!("can't read {}", path.display()))?;
    let sentences = fs::read(path.with_file_name("atis_sentences.txt"))
        .or_else(|_| fs::read(path.with_file_name("atis-sentences.txt")))
        .wrap_err_with(|| format!("can't read atis_sentences.txt beside {}", path.display()))?;
    let sentences = String::from_utf8_lossy(&sentences);
    let lines = sentences.lines().filter(|line| !line.starts_with('#'));
    let words = lines.filter_map(|line| Some(line.split_once(" : ")?.1.to_owned())).collect();
    Ok(Parsing { grammar: Grammar::from_bytes(&bytes)?, words })
}

/// The grammars of C and Java in Basten's collection.
pub fn languages(folder: &Path) -> Result<Vec<(&'static str, Grammar)>> {
    let read = |(name, file)| Ok((name, fs::read_to_string(folder.join(file))?.parse()?));
    [("C", "basten-120-c.cfg"), ("Java", "basten-130-java.cfg")].into_iter().map(read).collect()
}
