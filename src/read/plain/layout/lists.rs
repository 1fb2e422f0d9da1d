//! Gathers the lines that are not rules into lists of symbols under headings.

use itertools::Itertools;

use super::outline::Other;
use super::survey::Survey;
use crate::read::formal::{self, Definition, items};
use crate::read::label::{self, Label};
use crate::read::lex;
use crate::read::line;
use crate::read::plain::names::Names;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Heading {
    Known(Label),
    /// In another language, or a title.
    Unknown,
    Missing,
    /// The list is the start of `G = (V, Σ, R, S)`, which may only stand for the real one.
    Tuple,
}

pub(super) struct List<'a> {
    pub(super) heading: Heading,
    pub(super) items: Vec<&'a str>,
    /// The lines that need another explanation if it turns out to declare nothing.
    pub(super) lines: Vec<Other<'a>>,
}

struct Reader<'a, 'r> {
    names: &'r Names<'a>,
    survey: &'r Survey<'a, 'r>,
    lists: Vec<List<'a>>,
    /// Whether the next line may add to the last list.
    is_open: bool,
}

pub(super) fn read<'a>(
    others: &[Other<'a>],
    names: &Names<'a>,
    survey: &Survey<'a, '_>,
) -> Vec<List<'a>> {
    let mut reader = Reader { names, survey, lists: Vec::new(), is_open: false };
    for block in others.chunk_by(|a, b| a.rules_before == b.rules_before) {
        reader.is_open = false;
        let mut rest = block;
        while let [line, after @ ..] = rest {
            rest = reader.counted(*line, after).unwrap_or_else(|| {
                reader.line(*line);
                after
            });
        }
    }
    reader.lists
}

impl<'a> Reader<'a, '_> {
    /// Takes a number and that many symbols, one on each line. Gives the lines after them.
    fn counted<'o>(&mut self, line: Other<'a>, after: &'o [Other<'a>]) -> Option<&'o [Other<'a>]> {
        let is_awaited = self.is_open
            && matches!(self.lists.last(), Some(List { heading: Heading::Known(_), .. }));
        let count = line.text.parse().ok().filter(|&count| count > 0 && !is_awaited)?;
        let (listed, rest) = after.split_at_checked(count)?;
        let items =
            listed.iter().map(|it| it.text).take_while(|it| !it.contains(' ')).collect_vec();
        (items.len() == count).then(|| {
            self.is_open = false;
            let lines = [&[line], listed].concat();
            self.lists.push(List { heading: Heading::Unknown, items, lines });
            rest
        })
    }

    fn line(&mut self, line: Other<'a>) {
        let text = line::unmarked(line.text);
        if let Some(definition) = Definition::of(text) {
            self.definition(&definition, line);
        } else if let Some((label, list)) = self.headed(text) {
            self.begin(Heading::Known(label), list, line);
        } else if self.extend(line) {
        } else if self.is_list(line.text) {
            self.begin(Heading::Missing, line.text, line);
        } else {
            let list = label::split(text).map(|(_, list)| list).filter(|list| self.is_list(list));
            self.begin(Heading::Unknown, list.unwrap_or_default(), line);
        }
    }

    fn begin(&mut self, heading: Heading, list: &'a str, line: Other<'a>) {
        self.is_open = list.is_empty() || list.ends_with(',');
        self.lists.push(List { heading, items: items(list), lines: vec![line] });
    }

    /// Adds the line to the last list, if it belongs there.
    fn extend(&mut self, line: Other<'a>) -> bool {
        let (items, is_known) = (items(line.text), self.is_list(line.text));
        let Some(list) = self.lists.last_mut() else { return false };
        let is_heading = |it: &&str| lex::is_wordlike(it) && it.starts_with(char::is_uppercase);
        let has_signs = line.text.contains(['|', ':']) || label::split(line.text).is_some();
        let belongs = match list.heading {
            Heading::Known(Label::Terminals | Label::Variables) if !self.is_open => {
                is_known && items.len() > 2 && !has_signs && !line.is_near_rule
            }
            _ if !self.is_open => false,
            Heading::Known(Label::Terminals) if list.items.is_empty() => true,
            Heading::Known(Label::Terminals | Label::Variables | Label::Start) => {
                !has_signs && (is_known || list.items.is_empty() || !items.iter().all(is_heading))
            }
            Heading::Unknown | Heading::Missing => is_known,
            Heading::Known(_) | Heading::Tuple => false,
        };
        if belongs {
            let takes_more = items.len() == 1 && list.heading != Heading::Known(Label::Start);
            self.is_open = takes_more || line.text.ends_with(',');
            list.items.extend(items);
            list.lines.push(line);
        }
        belongs
    }

    /// `Start: S`, `Terminals a b`, or a sentence that names the start.
    fn headed(&self, text: &'a str) -> Option<(Label, &'a str)> {
        let start = formal::start_in_sentence(text).filter(|name| self.names.is_head(name));
        start
            .map(|name| (Label::Start, name))
            .or_else(|| Label::leading(text).filter(|_| !self.names.is_head(text)))
            .or_else(|| {
                let (heading, list) = text.split_once([' ', '\t'])?;
                let label = Label::of_words(heading).filter(|_| !self.is_symbol(heading))?;
                self.is_list(list).then_some((label, list))
            })
    }

    fn definition(&mut self, definition: &Definition<'a>, line: Other<'a>) {
        for &(label, inside) in &definition.sets {
            let has_heads = items(inside).iter().any(|item| self.names.is_head(item));
            let by_content = if has_heads { Label::Variables } else { Label::Terminals };
            if let Some(label) = label.or(definition.is_tuple.then_some(by_content)) {
                self.begin(Heading::Known(label), inside, line);
            }
        }
        if let Some(start) = definition.starts().find(|name| self.names.is_head(name)) {
            self.begin(Heading::Tuple, start, line);
        }
        for clause in definition.around.iter().flat_map(|text| text.split([',', ';'])) {
            if let Some((Label::Start, name)) =
                self.headed(clause.trim()).filter(|it| !it.1.is_empty())
            {
                self.begin(Heading::Known(Label::Start), name, line);
            }
        }
        self.is_open = false;
    }

    /// Whether the text holds symbols that the rules have. A long list may have a few others.
    fn is_list(&self, text: &str) -> bool {
        let items = items(text);
        let others = items.iter().filter(|item| !self.is_symbol(item)).count();
        !lex::has_arrow(text) && others * 8 <= items.len()
    }

    fn is_symbol(&self, item: &str) -> bool {
        let is_sign = item.parse().is_ok_and(|sign: char| sign != '|');
        is_sign || self.names.is_head(item) || self.survey.uses(item)
    }
}
