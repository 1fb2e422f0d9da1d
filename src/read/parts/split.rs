//! Where one grammar ends and the next begins.
//!
//! The text is first cut wherever a grammar could begin. Each section is then read on its own, and
//! joins the one before it unless the two are separate grammars.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::borders::{Border, Entry, entries};
use crate::grammar::Grammar;
use crate::read::diagnostic::excerpt;
use crate::read::plain::{Prose, Typed};
use crate::read::{Note, lex};

/// Some lines, and what a reading of them alone shows.
#[derive(Default)]
pub(super) struct Section<'a> {
    pub(super) lines: Range<usize>,
    pub(super) heading: Option<&'a str>,
    pub(super) first_rule: &'a str,
    /// On the sections that joined it, though they could stand alone.
    pub(super) note: Option<Note>,
    heads: FxHashSet<String>,
    /// The names that it uses and has no rules for.
    needs: FxHashSet<String>,
    derives_word: bool,
    has_useless_rules: bool,
}

/// The grammars of a file. **A new one begins** at a numbered heading, unless the rules on its two
/// sides complete each other. At any other heading it does if the start has rules again and each
/// side derives a word. A blank line needs two such variables, and a comment never splits.
pub(super) fn grammars<'a>(typed: &Typed<'a>) -> Vec<Section<'a>> {
    let entries = entries(typed);
    let has_headings = entries.iter().skip(1).any(|entry| entry.border == Border::Heading);
    // Since the last cut: the heads, and every name.
    let (mut cuts, mut seen, mut named) = (vec![0], FxHashSet::default(), FxHashSet::default());
    for group in
        (0..entries.len()).collect_vec().chunk_by(|_, &next| entries[next].border < Border::Label)
    {
        let is_again = group.iter().any(|&at| seen.contains(entries[at].head));
        for &at in group {
            let (entry, start) = (&entries[at], entries[cuts[cuts.len() - 1]].head);
            let (head, above) = (entry.head, &entries[at.saturating_sub(1)]);
            let may_begin = match entry.border {
                Border::None => false,
                Border::Comment | Border::Blank => {
                    head == start && (above.head != start || (above.has_bar() && entry.has_bar()))
                }
                Border::Label => head == start && entry.has_bar(),
                Border::Heading => {
                    head == start || (!seen.contains(head) && (is_again || !named.contains(head)))
                }
                Border::Numbered => true,
            };
            if may_begin && at > 0 {
                cuts.push(at);
                (seen, named) = Default::default();
            }
            seen.insert(head);
            for name in lex::names(if has_headings { entry.line.text } else { "" }) {
                named.insert(name);
                named.extend(lex::letters(name).filter(|_| !lex::is_long_word(name)));
            }
        }
    }
    gather(&entries, &cuts, typed, |above, below, border, _| {
        let again = below.heads.iter().filter(|it| above.heads.contains(*it)).count();
        let is_separate = above.is_separate_from(below);
        let is_new = match border {
            Border::Numbered => again > 0 || !above.is_tied_to(below),
            Border::Heading | Border::Label => {
                is_separate && (again > 0 || (below.heads.len() > 1 && !above.is_tied_to(below)))
            }
            Border::Blank => {
                let are_whole = !above.has_useless_rules && !below.has_useless_rules;
                is_separate && again > 1 && (are_whole || cuts.len() > 2)
            }
            Border::Comment | Border::None => false,
        };
        if !is_new && is_separate && again > 0 {
            above.note.get_or_insert_with(|| {
                Note::new(format_args!(
                    "The rules from \"{}\" on were added to those above. \
                 If they are another grammar, put a heading such as Problem 2 before them.",
                    excerpt(below.first_rule)
                ))
            });
        }
        is_new
    })
}

/// The grammars of an answer. **A new one begins** at a numbered heading, after the exercise's own
/// rules, and at any other heading after which a variable has rules again or none is shared.
pub(super) fn steps<'a>(typed: &Typed<'a>, exercise: &Grammar) -> Vec<Section<'a>> {
    let entries = entries(typed);
    let restated = after_exercise(&entries, typed, exercise);
    let may_begin = |&at: &usize| {
        let border = &entries[at].border;
        let is_long = || {
            entries[at].has_bar()
                || entries.get(at + 1).is_some_and(|next| next.border < Border::Label)
        };
        at == 0
            || Some(at) == restated
            || *border > Border::Label
            || (*border == Border::Label && is_long())
    };
    let cuts = (0..entries.len()).filter(may_begin).collect_vec();
    let restated = restated.map(|at| entries[at].first_line);
    gather(&entries, &cuts, typed, |above, below, border, needed| {
        let is_again = below.heads.iter().any(|it| above.heads.contains(it));
        let is_loose =
            !below.heads.is_empty() && !above.is_tied_to(below) && below.heads.is_disjoint(needed);
        match border {
            Border::Numbered => true,
            _ if restated == Some(below.lines.start) => {
                border >= Border::Label || !above.is_tied_to(below)
            }
            Border::Label => above.is_separate_from(below) && (is_again || is_loose),
            _ => is_again || is_loose,
        }
    })
}

/// The first rule after the exercise, if the answer begins with a copy of it that is set apart.
fn after_exercise(entries: &[Entry<'_>], typed: &Typed<'_>, exercise: &Grammar) -> Option<usize> {
    let last_head = exercise.symbols().name(exercise.rules().last()?.head);
    let last = entries.iter().position(|entry| entry.head == last_head).unwrap_or(0);
    let at = (last + 1..entries.len()).find(|&at| entries[at].border > Border::None)?;
    let reading = typed.read(0..entries[at].first_line, Prose::Commentary).ok()?;
    reading.grammar.has_same_rules(exercise).then_some(at)
}

/// Joins the sections between the cuts, except where `is_new` says that a grammar begins. It is also
/// given the names that any section needs.
fn gather<'a>(
    entries: &[Entry<'a>],
    cuts: &[usize],
    typed: &Typed<'a>,
    is_new: impl Fn(&mut Section<'a>, &Section<'a>, Border, &FxHashSet<String>) -> bool,
) -> Vec<Section<'a>> {
    if cuts.len() < 2 {
        return Vec::new();
    }
    let ends = cuts[1..].iter().map(|&at| entries[at].first_line).chain([typed.lines.len()]);
    let sections = cuts
        .iter()
        .zip(ends)
        .map(|(&at, end)| Section::new(&entries[at], end, typed))
        .collect_vec();
    let needed = sections.iter().flat_map(|section| section.needs.iter().cloned()).collect();
    let mut parts: Vec<Section<'a>> = Vec::new();
    for (section, &at) in sections.into_iter().zip(cuts) {
        if let Some(above) = parts.last_mut()
            && !is_new(above, &section, entries[at].border, &needed)
        {
            above.join(section);
        } else {
            parts.push(section);
        }
    }
    parts
}

impl<'a> Section<'a> {
    fn new(first: &Entry<'a>, end: usize, typed: &Typed<'a>) -> Self {
        let lines = first.first_line..end;
        let mut section = Self {
            lines: lines.clone(),
            heading: first.heading,
            first_rule: first.line.text,
            ..Self::default()
        };
        let Ok(reading) = typed.read(lines, Prose::Commentary) else {
            // A grammar with a mistake in it is still a grammar.
            section.heads.insert(first.head.to_owned());
            section.derives_word = true;
            return section;
        };
        let (grammar, symbols) = (&reading.grammar, reading.grammar.symbols());
        let heads = grammar.heads().chain([grammar.start()]);
        section.heads = heads.map(|head| symbols.name(head).to_owned()).collect();
        let names =
            grammar.rules().iter().flat_map(|rule| &rule.body).unique().map(|&it| symbols.name(it));
        section.needs =
            names.filter(|&it| !section.heads.contains(it)).map(str::to_owned).collect();
        section.derives_word = grammar.generating().contains(grammar.start());
        section.has_useless_rules = grammar.useful_rules().contains(&false);
        section
    }

    fn join(&mut self, below: Self) {
        self.lines.end = below.lines.end;
        below.heads.iter().for_each(|head| _ = self.needs.remove(head));
        self.needs.extend(below.needs.into_iter().filter(|it| !self.heads.contains(it)));
        self.heads.extend(below.heads);
        self.derives_word |= below.derives_word;
    }

    /// Whether one has rules for a name that the other needs.
    fn is_tied_to(&self, below: &Self) -> bool {
        !below.needs.is_disjoint(&self.heads) || !below.heads.is_disjoint(&self.needs)
    }

    fn is_separate_from(&self, below: &Self) -> bool {
        // A capital with no rules above is as likely to be a useless variable.
        let lacks_name = below.heads.iter().any(|it| it.len() > 2 && self.needs.contains(it));
        self.derives_word
            && below.derives_word
            && below.needs.is_disjoint(&self.heads)
            && !lacks_name
    }
}
