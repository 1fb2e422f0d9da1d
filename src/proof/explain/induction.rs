//! A proof by induction: its claims, and for each rule a chain of inclusions.

use itertools::{Either, Itertools};
use rustc_hash::FxHashSet;

use crate::grammar::{Rule, Symbol, Symbols};
use crate::proof::certificate::{Case, Claim, Form, Inclusion, Joint, Reason, Statement, Step};
use crate::proof::{Proof, ProofStep};
use crate::text::{Sentence, agree, all_of, count, number, sentence};

/// With more rules than this that merely match, they are counted.
const MATCHES_SHOWN: usize = 4;

/// How many renamed variables are named.
const PAIRS_SHOWN: usize = 100;

const METHOD: &str = "In a claim, ⊆ says that the right side derives every word that the left side \
                      derives. It is proved by induction on the tree of one variable, with a case \
                      for each of its rules. A case may use the claims for smaller trees: those of \
                      the variables in the rule, and those of shorter pieces of the word.";

const RENAMING: &str = "renaming";

pub(super) fn explain(joint: &Joint, inclusions: &[Inclusion; 2], names: [&str; 2]) -> Proof {
    let writers = writers(joint, inclusions, names);
    let (method, gist) = summary(joint, inclusions);
    if method == RENAMING {
        return Proof::new(method, gist, writers.iter().map(Writer::renaming).collect());
    }
    let steps =
        [Sentence::from(METHOD).into()].into_iter().chain(writers.iter().flat_map(Writer::steps));
    Proof::new(method, gist, steps.collect())
}

/// The method and the gist, which cost far less than the steps.
pub(super) fn summary(joint: &Joint, inclusions: &[Inclusion; 2]) -> (&'static str, Sentence) {
    if writers(joint, inclusions, [""; 2]).iter().all(Writer::is_renaming) {
        return (RENAMING, "by matching their rules".into());
    }
    let claims = count(inclusions.iter().map(|it| it.claims.len()).sum(), "claim");
    ("induction", format!("by induction on {claims}").into())
}

fn writers<'a>(
    joint: &'a Joint,
    inclusions: &'a [Inclusion; 2],
    names: [&'a str; 2],
) -> [Writer<'a>; 2] {
    [0, 1].map(|side| Writer {
        joint,
        inclusion: &inclusions[side],
        first_number: 1 + side * inclusions[0].claims.len(),
        names: [names[side], names[1 - side]],
    })
}

/// Writes one of the two directions.
struct Writer<'a> {
    joint: &'a Joint,
    inclusion: &'a Inclusion,
    first_number: usize,
    /// Of the smaller grammar, and of the larger.
    names: [&'a str; 2],
}

impl Writer<'_> {
    fn symbols(&self) -> &Symbols {
        self.joint.grammar.symbols()
    }

    /// Whether a case renames the variables of a body, and has a rule of the target.
    fn is_match(&self, claim: &Claim, form: &Form, case: &Case) -> bool {
        let is_plain = |it: &Statement| it.left().len() == 1 && it.target.len() == 1;
        let Case::Rewrite(steps) = case else { return false };
        let [renamings @ .., Step { by: Reason::Rule(rule), .. }] = &steps[..] else {
            return false;
        };
        let renames = |step: &Step| match step.by {
            Reason::Claim(used) => {
                let used = &self.inclusion.claims[used];
                used.rank == claim.rank && is_plain(&used.statement)
            }
            Reason::Rule(_) => false,
        };
        is_plain(&claim.statement) && rule.body.len() == form.len() && renamings.iter().all(renames)
    }

    fn is_renaming(&self) -> bool {
        let Inclusion { without_empty, claims } = self.inclusion;
        let matches =
            |claim: &Claim| claim.cases.iter().all(|(form, it)| self.is_match(claim, form, it));
        without_empty.is_none()
            && claims.iter().all(matches)
            && claims.iter().map(|claim| claim.statement.variable).all_unique()
    }

    fn renaming(&self) -> Sentence {
        let pair = |Claim { statement, .. }: &Claim| {
            let new = self.symbols().show_body(&statement.target);
            sentence!("{old} to {new}", old = self.symbols().show(statement.variable), new)
        };
        let pairs = self.inclusion.claims.iter().map(pair);
        let more = (pairs.len() > PAIRS_SHOWN)
            .then(|| format!(", and {} more", number(pairs.len() - PAIRS_SHOWN)));
        sentence!(
            "Rename {pairs}{more}. Then each useful rule of {smaller} is a rule of {larger}, so each of \
             its words is a word of {larger} too.",
            pairs = Sentence::join(pairs.take(PAIRS_SHOWN), ", "),
            more,
            smaller = self.names[0],
            larger = self.names[1]
        )
    }

    fn steps(&self) -> Vec<ProofStep> {
        let Inclusion { without_empty, claims } = self.inclusion;
        let [smaller, larger] = self.names;
        let first = number(self.first_number);
        let mut opening =
            format!("Claim {first} will show that every word of {smaller} is a word of {larger}.");
        if without_empty.is_some() {
            opening += &format!(
                " For this, remove the ε-rules of {smaller} as on the way to CNF, so that its \
                 variables stand for their non-empty words. The empty word is compared apart."
            );
        }
        let mut steps = vec![Sentence::from(opening).into()];
        for (index, claim) in claims.iter().enumerate() {
            steps.push(self.statement(index, claim).into());
            steps.extend(
                self.cases(claim).into_iter().map(|sentence| ProofStep { sentence, is_case: true }),
            );
        }
        steps
    }

    fn statement(&self, index: usize, claim: &Claim) -> Sentence {
        let Statement { before, variable, after, target } = &claim.statement;
        let symbol = Symbol::from(*variable);
        let which = match [before, after].map(|side| side.contains(&symbol)) {
            [false, false] => "",
            [false, true] => "the first ",
            [true, false] => "the last ",
            [true, true] => "an inner ",
        };
        let is_lemma = claim.rank < self.inclusion.claims[0].rank;
        sentence!(
            "Claim {number}{kind}: {left} ⊆ {right}, by the rules of {which}{variable}.",
            number = number(self.first_number + index),
            kind = if is_lemma { ", a lemma that is proved beforehand" } else { "" },
            left = self.symbols().show_body(&claim.statement.left()),
            right = self.symbols().show_body(target),
            which,
            variable = self.symbols().show(*variable)
        )
    }

    fn cases(&self, claim: &Claim) -> Vec<Sentence> {
        let variable = claim.statement.variable;
        let matches =
            claim.cases.iter().filter(|(form, it)| self.is_match(claim, form, it)).count();
        let mut sentences = Vec::new();
        if claim.cases.is_empty() {
            sentences.push(sentence!("{it} derives no word.", it = self.symbols().show(variable)));
        }
        // A form, and the rules that led to it from the variable.
        let mut pending = self.unfoldings(&[variable.into()], 0, &[]);
        let mut seen = FxHashSet::default();
        while let Some((form, rules)) = pending.pop() {
            let Some(case) = claim.cases.get(&form).filter(|_| seen.insert(form.clone())) else {
                continue;
            };
            match case {
                Case::Unfold(at) => pending.extend(self.unfoldings(&form, *at, &rules)),
                _ if matches > MATCHES_SHOWN && self.is_match(claim, &form, case) => {}
                Case::Rewrite(steps) => sentences.push(self.case(claim, &form, &rules, steps)),
            }
        }
        if matches > MATCHES_SHOWN {
            sentences.push(sentence!(
                "In each of {the} {cases} cases, the claims turn the body into one of {target}.",
                the = if sentences.is_empty() { "the" } else { "the other" },
                cases = number(matches),
                target = self.symbols().show_body(&claim.statement.target)
            ));
        }
        sentences
    }

    /// What each rule of the variable at a place makes of a form, the last first.
    fn unfoldings(&self, form: &[Symbol], at: usize, rules: &[Rule]) -> Vec<(Form, Vec<Rule>)> {
        let Some(head) = form[at].variable() else { return Vec::new() };
        let Inclusion { without_empty, claims } = self.inclusion;
        let is_smaller =
            self.joint.side_of(head) == self.joint.side_of(claims[0].statement.variable);
        let grammar = without_empty.as_ref().filter(|_| is_smaller).unwrap_or(&self.joint.grammar);
        let unfold = |rule: &Rule| {
            let path = rules.iter().chain([rule]).cloned().collect();
            ([&form[..at], &rule.body, &form[at + 1..]].concat(), path)
        };
        grammar.rules_of(head).iter().rev().map(unfold).collect()
    }

    /// `For S → aSb: aSb ⊆ aTb ⊆ T, by claim 1 and then T → aTb.`
    fn case(&self, claim: &Claim, form: &Form, rules: &[Rule], steps: &[Step]) -> Sentence {
        let symbols = self.symbols();
        let mut shown = rules.iter().unique().map(|rule| symbols.show_rule(rule));
        let top = shown.next();
        let below = Some(all_of(shown)).filter(|it| !it.is_empty());
        let below = below.map(|rules| sentence!(" with {rules}", rules));
        let start = [&claim.statement.before[..], form, &claim.statement.after].concat();
        let rounds = self.rounds(&start, steps);
        if rounds.is_empty() {
            return sentence!(
                "For {top}{below}, both sides are {form}.",
                top,
                below,
                form = symbols.show_body(&start)
            );
        }
        let forms = [&start].into_iter().chain(rounds.iter().map(|(form, _)| form));
        sentence!(
            "For {top}{below}: {chain}, by {reasons}.",
            top,
            below,
            chain = Sentence::join(forms.map(|form| symbols.show_body(form)), " ⊆ "),
            reasons = Sentence::join(rounds.iter().map(|(_, reasons)| reasons), ", then ")
        )
    }

    /// Steps that don't wait for one another are taken together. Each round has its result and its
    /// reasons.
    fn rounds(&self, start: &Form, steps: &[Step]) -> Vec<(Form, Sentence)> {
        // Each symbol that ever appears: the round that makes it, and the symbols that it replaces.
        let mut made = start.iter().map(|&symbol| (symbol, 0, Vec::new())).collect_vec();
        let mut current = (0..start.len()).collect_vec();
        let mut reasons = Vec::new();
        for Step { at, by } in steps {
            let (length, new) = match by {
                Reason::Rule(rule) => (rule.body.len(), vec![rule.head.into()]),
                Reason::Claim(used) => {
                    let statement = &self.inclusion.claims[*used].statement;
                    (statement.left().len(), statement.target.clone())
                }
            };
            let fresh = made.len()..made.len() + new.len();
            let mut old = current.splice(*at..at + length, fresh).collect_vec();
            let round = 1 + old.iter().map(|&it| made[it].1).max().unwrap_or(0);
            made.extend(new.into_iter().map(|symbol| (symbol, round, std::mem::take(&mut old))));
            reasons.push((round, by));
        }
        let after = |round: usize| {
            let mut form = Form::new();
            let mut pending = current.iter().rev().collect_vec();
            while let Some((symbol, made_in, old)) = pending.pop().map(|&it| &made[it]) {
                if *made_in <= round {
                    form.push(*symbol)
                } else {
                    pending.extend(old.iter().rev())
                }
            }
            let own = reasons.iter().filter(|(it, _)| *it == round).map(|&(_, by)| by);
            (form, self.reasons(own))
        };
        (1..=reasons.iter().map(|&(round, _)| round).max().unwrap_or(0)).map(after).collect()
    }

    /// `claims 1 and 3 and T → ε`.
    fn reasons<'r>(&self, reasons: impl Iterator<Item = &'r Reason>) -> Sentence {
        let (claims, rules): (Vec<_>, Vec<_>) = reasons.partition_map(|reason| match reason {
            Reason::Claim(used) => Either::Left(self.first_number + used),
            Reason::Rule(rule) => Either::Right(rule),
        });
        let claims = claims.into_iter().sorted_unstable().dedup().map(number).collect_vec();
        let noun = agree(claims.len(), "claim ", "claims ");
        let claims = (!claims.is_empty()).then(|| Sentence::from(noun) + all_of(claims));
        let rules = rules.into_iter().unique().map(|rule| self.symbols().show_rule(rule));
        Sentence::join(claims.into_iter().chain(rules), " and ")
    }
}
