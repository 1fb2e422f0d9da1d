//! Names for new variables. None ever equals a variable or a terminal of the grammar.

use hashbrown::HashMap;
use rustc_hash::FxBuildHasher;

use super::method::Naming;
use crate::grammar::{Symbols, Terminal, Variable};

pub(super) struct Names {
    pub(super) symbols: Symbols,
    naming: Naming,
    /// The last number that was tried after each stem.
    counters: HashMap<String, usize, FxBuildHasher>,
}

impl Names {
    pub(super) fn new(symbols: &Symbols, naming: Naming) -> Self {
        Self { symbols: symbols.clone(), naming, counters: HashMap::default() }
    }

    pub(super) fn for_start(&mut self) -> Variable {
        let wishes: &[&str] = match self.naming {
            Naming::MaheshwariSmid => &["S", "S0"],
            Naming::Sipser | Naming::Readable => &["S0"],
        };
        let granted = wishes.iter().find_map(|name| self.claim(name));
        granted.unwrap_or_else(|| self.numbered("S"))
    }

    /// A variable for the tail of a long rule.
    pub(super) fn for_tail(&mut self) -> Variable {
        self.numbered(if self.naming == Naming::Readable { "C" } else { "A" })
    }

    /// A variable for one terminal, out of `how_many` that need one.
    pub(super) fn for_terminal(&mut self, terminal: Terminal, how_many: usize) -> Variable {
        let (wish, stem) = match self.naming {
            Naming::Sipser => ((how_many == 1).then(|| "U".to_owned()), "U"),
            Naming::MaheshwariSmid => (None, "A"),
            Naming::Readable => (readable(self.symbols.name(terminal)), "U"),
        };
        wish.and_then(|name| self.claim(&name)).unwrap_or_else(|| self.numbered(stem))
    }

    /// A variable that continues another: `A'`, then `A''`, then `A1`, `A2` and so on.
    pub(super) fn primed(&mut self, variable: Variable) -> Variable {
        let stem = self.symbols.name(variable).trim_end_matches('\'').to_owned();
        let granted = ["'", "''"].iter().find_map(|primes| self.claim(&format!("{stem}{primes}")));
        // Without the underscore, the first number after `A1` would make `A11`.
        let joint = if stem.ends_with(char::is_numeric) { "_" } else { "" };
        granted.unwrap_or_else(|| self.numbered(&format!("{stem}{joint}")))
    }

    /// A variable for the rest of `whole` after `corner`: `A_X`, or `A'` for `A_A`.
    pub(super) fn for_rest(&mut self, whole: Variable, corner: Variable) -> Variable {
        if whole == corner {
            return self.primed(whole);
        }
        let wish = format!("{}_{}", self.symbols.name(whole), self.symbols.name(corner));
        self.claim(&wish).unwrap_or_else(|| self.numbered(&format!("{wish}_")))
    }

    /// A new variable with this name, if the name is free.
    fn claim(&mut self, name: &str) -> Option<Variable> {
        self.symbols.is_free(name).then(|| self.symbols.variable(name))
    }

    fn numbered(&mut self, stem: &str) -> Variable {
        let counter = self.counters.entry_ref(stem).or_default();
        loop {
            *counter += 1;
            let name = format!("{stem}{counter}");
            if self.symbols.is_free(&name) {
                return self.symbols.variable(&name);
            }
        }
    }
}

/// A name that says which terminal its variable stands for.
fn readable(terminal: &str) -> Option<String> {
    let sign = match terminal {
        "+" => "Plus",
        "-" => "Minus",
        "*" | "×" => "Times",
        "/" => "Slash",
        "(" => "Open",
        ")" => "Close",
        "[" => "LBracket",
        "]" => "RBracket",
        "{" => "LBrace",
        "}" => "RBrace",
        "=" => "Equals",
        "," => "Comma",
        "." => "Dot",
        ":" => "Colon",
        ";" => "Semicolon",
        "#" => "Hash",
        _ if !terminal.chars().all(char::is_alphanumeric) => return None,
        _ if terminal.chars().count() == 1 => return Some(format!("U{terminal}")),
        _ => return Some(format!("U_{terminal}")),
    };
    Some(sign.to_owned())
}
