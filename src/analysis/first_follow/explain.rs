//! Why a variable is nullable, and why its sets hold what they do.

use super::{Addition, FirstFollow, SetKind};
use crate::analysis::{Lookahead, Member};
use crate::grammar::{Symbol, Variable};
use crate::text::{Sentence, all_of, sentence};

/// How many reasons a member is traced back through.
const TRACED: usize = 12;

impl FirstFollow {
    /// `FIRST(A)`.
    pub(crate) fn show_name(&self, kind: SetKind, variable: Variable) -> Sentence {
        let variable = self.grammar.symbols().show(variable);
        sentence!("{kind}({variable})", kind = kind.name(), variable)
    }

    /// `FIRST(A) = {a, b}`.
    pub(crate) fn show_set(&self, kind: SetKind, variable: Variable) -> Sentence {
        let members = self.grammar.symbols().show_lookaheads(self.sets(kind)[variable].iter());
        self.show_name(kind, variable) + " = " + members
    }

    pub(crate) fn explain_nullable(&self, member: &Member) -> Sentence {
        let symbols = self.grammar.symbols();
        let name = symbols.show(member.variable);
        let Some(rule) = member.rule.map(|index| &self.grammar[index]) else {
            return sentence!("{name} is nullable.", name);
        };
        let why = match rule.body.len() {
            0 => Sentence::default(),
            _ => sentence!(", and {body} can vanish", body = symbols.show_body(&rule.body)),
        };
        sentence!(
            "{name} is nullable: it has {rule}{why}.",
            name,
            rule = symbols.show_rule(rule),
            why
        )
    }

    /// `FIRST(E) gets ( and id: in E → TX, whatever begins T begins E.`
    pub(crate) fn explain_addition(&self, kind: SetKind, addition: &Addition) -> Sentence {
        let members = self.sets(kind).members_of(addition).iter();
        sentence!(
            "{set} gets {members}: {why}.",
            set = self.show_name(kind, addition.variable),
            members = all_of(members.map(|&it| self.grammar.symbols().show_lookahead(it))),
            why = self.cause_of(kind, addition)
        )
    }

    /// Why a set holds a member, as a clause. It has none for what is no member.
    pub(crate) fn why_in(
        &self,
        kind: SetKind,
        variable: Variable,
        member: Lookahead,
    ) -> Option<Sentence> {
        Some(self.cause_of(kind, self.sets(kind).origin(variable, member)?))
    }

    /// Follows a member back from set to set, with a sentence for each.
    pub(crate) fn trace_member(
        &self,
        kind: SetKind,
        variable: Variable,
        member: Lookahead,
    ) -> Vec<Sentence> {
        let origin = |(kind, variable)| Some((kind, self.sets(kind).origin(variable, member)?));
        let earlier = |&(kind, addition): &(SetKind, &Addition)| {
            let cause = addition.cause?;
            let after = self.grammar.after(cause);
            origin(match kind {
                SetKind::First => (kind, after[0].variable()?),
                SetKind::Follow if addition.round > 1 => (kind, self.grammar[cause.rule].head),
                SetKind::Follow => {
                    (SetKind::First, self.source_in(&after[1..], member)?.variable()?)
                }
            })
        };
        let explain = |(kind, addition): (SetKind, &Addition)| {
            sentence!(
                "{member} is in {set}: {why}.",
                member = self.grammar.symbols().show_lookahead(member),
                set = self.show_name(kind, addition.variable),
                why = self.cause_of(kind, addition)
            )
        };
        std::iter::successors(origin((kind, variable)), earlier).take(TRACED).map(explain).collect()
    }

    fn cause_of(&self, kind: SetKind, addition: &Addition) -> Sentence {
        let symbols = self.grammar.symbols();
        let name = symbols.show(addition.variable);
        let Some(cause) = addition.cause else {
            return sentence!("{name} is the start, so the input ends after it", name);
        };
        let (before, after) = (self.grammar.before(cause), self.grammar.after(cause));
        let (next, rest) = (symbols.show(after[0]), &after[1..]);
        let vanishing = |part: &[Symbol]| {
            let part = (!part.is_empty()).then(|| symbols.show_body(part))?;
            Some(sentence!("{part} can vanish, so ", part))
        };
        let head = symbols.show(self.grammar[cause.rule].head);
        let why = match (kind, addition.round, rest) {
            (SetKind::First, 1, _) => {
                sentence!("{lead}{next} comes first", lead = vanishing(before), next)
            }
            (SetKind::First, ..) => sentence!(
                "{lead}whatever can begin {next} can begin {name}",
                lead = vanishing(before),
                next,
                name
            ),
            (SetKind::Follow, 1, &[Symbol::Terminal(terminal), ..]) => {
                sentence!(
                    "{terminal} comes just after {name}",
                    terminal = symbols.show(terminal),
                    name
                )
            }
            (SetKind::Follow, 1, _) => sentence!(
                "whatever can begin {rest} can follow {name}",
                rest = symbols.show_body(self.leading(rest)),
                name
            ),
            (SetKind::Follow, ..) => sentence!(
                "{lead}whatever can follow {head} can follow {name}",
                lead = vanishing(rest).unwrap_or_else(|| sentence!("{name} comes last, so ", name)),
                head,
                name
            ),
        };
        sentence!("in {rule}, {why}", rule = symbols.show_rule(&self.grammar[cause.rule]), why)
    }
}
