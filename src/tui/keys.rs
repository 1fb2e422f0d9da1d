//! The one table of keys. It feeds dispatch, the hint line, the help page and the docs.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use itertools::Itertools;

use crate::text::Charset;

/// What has the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Grammar,
    Steps,
    Chart,
    Trees,
    Language,
    /// The Trees tab, when the word has none.
    Rejection,
    Editor,
    /// Practice on the Steps tab, with the answer put down.
    Practice,
    /// Practice on the Steps tab, while the answer is typed.
    Answer,
    /// Practice on the Chart tab.
    CellAnswer,
    Menu,
    Prompt,
    Page,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Tab(usize),
    NextTab,
    PreviousTab,
    Next,
    Previous,
    NextGroup,
    PreviousGroup,
    First,
    Last,
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Confirm,
    Close,
    View,
    History,
    NextSplit,
    PreviousSplit,
    OtherHalf,
    Ascend,
    CnfTree,
    Outline,
    AmbiguousWord,
    Reading,
    NextPart,
    PreviousPart,
    Method,
    Word,
    Edit,
    Undo,
    Redo,
    Save,
    Open,
    Export,
    Practise,
    Hint,
    Help,
    Quit,
    Suspend,
}

/// Commands that belong together, such as next and previous.
pub(super) struct Binding {
    pub(super) modes: &'static [Mode],
    /// Each command with its keys, between spaces. The first key is the one that hints show.
    keys: &'static [(Command, &'static str)],
    /// Empty to keep it off the hint line.
    pub(super) hint: &'static str,
    pub(super) help: &'static str,
}

use Command as C;
use Mode::{
    Answer, CellAnswer, Chart, Editor, Grammar, Language, Menu, Page, Practice, Prompt, Rejection,
    Steps, Trees,
};

const TABS: &[Mode] = &[Grammar, Steps, Chart, Trees, Language, Rejection, Practice];
const TYPING: &[Mode] = &[Editor, Answer, CellAnswer, Prompt, Menu, Page];
const ALL: &[Mode] = &[
    Grammar, Steps, Chart, Trees, Language, Rejection, Editor, Practice, Answer, CellAnswer, Menu,
    Prompt, Page,
];

const NEXT: &[(Command, &str)] = &[(C::Next, "n Space"), (C::Previous, "p Backspace")];
const GROUP: &[(Command, &str)] = &[(C::NextGroup, "]"), (C::PreviousGroup, "[")];
const ENDS: &[(Command, &str)] = &[(C::First, "g Home"), (C::Last, "G End")];
const UP_DOWN: &[(Command, &str)] = &[(C::Up, "Up k"), (C::Down, "Down j")];
const ARROWS: &[(Command, &str)] =
    &[(C::Left, "Left h"), (C::Down, "Down j"), (C::Up, "Up k"), (C::Right, "Right l")];
const PAGES: &[(Command, &str)] = &[(C::PageUp, "PgUp"), (C::PageDown, "PgDn")];
const ENTER: &[(Command, &str)] = &[(C::Confirm, "Enter")];
const ESC: &[(Command, &str)] = &[(C::Close, "Esc")];
const VIEW: &[(Command, &str)] = &[(C::View, "v")];

/// Hints come in this order, for as long as they fit.
#[rustfmt::skip]
pub(super) const BINDINGS: &[Binding] = &[
    bind(&[Grammar, Rejection, Page], UP_DOWN, "scroll", "Scroll"),
    bind(&[Grammar], ENTER, "details", "All the variables, terminals and notes"),
    bind(&[Grammar], &[(C::Reading, "r")], "reading", "Read the text another way, or in another notation"),
    bind(&[Grammar], &[(C::NextPart, "]"), (C::PreviousPart, "[")], "", "Next and previous grammar, in a file that holds several"),

    bind(&[Steps], &[(C::Next, "n Space Right l"), (C::Previous, "p Backspace Left h")], "step", "Next and previous step"),
    bind(&[Steps], GROUP, "stage", "Next and previous stage"),
    bind(&[Steps], &[(C::History, "b Enter")], "history", "Where the selected rule came from"),

    bind(&[Chart], ARROWS, "move", "Move from cell to cell"),
    bind(&[Chart], NEXT, "fill", "Fill or empty one cell; in Savage's layout, one power"),
    bind(&[Chart], &[(C::NextSplit, "s"), (C::PreviousSplit, "S")], "split", "Next and previous split of the cell"),
    bind(&[Chart], ENTER, "descend", "Go down into the split, and see its tree"),

    bind(&[Trees], GROUP, "tree", "Next and previous tree"),
    bind(&[Trees], NEXT, "derive", "Next and previous step of the derivation"),
    bind(&[Trees], VIEW, "side", "Leftmost or rightmost derivation"),
    bind(&[Trees, Rejection], &[(C::CnfTree, "c")], "CNF", "The tree in the charted CNF, or in your own rules"),
    bind(&[Trees], &[(C::Outline, "z")], "outline", "The tree as an outline, or top-down"),

    bind(&[Language, Menu], UP_DOWN, "select", "Select"),
    bind(&[Language], ENTER, "parse", "Parse the selected word"),
    bind(&[Language], &[(C::AmbiguousWord, "a")], "ambiguous word", "Parse the ambiguous word"),

    bind(&[Practice], &[(C::Confirm, "Enter Ctrl-D")], "check", "Check your answer"),
    bind(&[Practice], &[(C::Hint, "i Ctrl-T")], "hint", "The next hint; the last is the answer"),
    bind(&[Practice], &[(C::Edit, "e")], "answer", "Go on typing your answer"),
    bind(&[Practice], &[(C::Practise, "t Esc")], "stop", "Back to the steps; your answer is kept"),
    bind(&[Answer], &[(C::Confirm, "Ctrl-D")], "check", "Check your answer"),
    bind(&[CellAnswer], ENTER, "check", "Check the cell"),
    bind(&[Answer, CellAnswer], &[(C::Hint, "Ctrl-T Tab")], "hint", "The next hint; the last is the answer"),
    bind(&[CellAnswer], ESC, "stop", "End the practice"),
    bind(&[Editor, Answer], ESC, "done", "Stop typing; the text is kept"),
    bind(&[Editor], &[(C::Save, "Ctrl-S")], "save", "Save the grammar"),
    bind(&[Editor, Answer], &[(C::Undo, "Ctrl-U")], "undo", "Undo"),
    bind(&[Editor, Answer], &[(C::Redo, "Ctrl-R Ctrl-Y")], "redo", "Redo"),
    bind(&[Answer], PAGES, "", "Scroll the grammar you start from"),

    bind(&[Menu], ENTER, "choose", "Choose"),
    bind(&[Prompt], ENTER, "confirm", "Confirm"),
    bind(&[Prompt], ESC, "cancel", "Close"),
    bind(&[Menu], &[(C::Close, "Esc q")], "close", "Close"),
    bind(&[Page], &[(C::Close, "Esc q ? Enter")], "close", "Close"),

    bind(TABS, &[(C::Word, "w")], "word", "Type the word"),
    bind(&[Chart], VIEW, "layout", "Pyramid, Meduna's matrix or Savage's matrix"),
    bind(&[Grammar, Steps, Chart, Trees, Language, Rejection], &[(C::Edit, "e")], "edit", "Edit the grammar"),
    bind(TABS, &[(C::Method, "m")], "method", "Choose the method"),
    bind(&[Steps], UP_DOWN, "select", "Select a rule"),
    bind(&[Steps], ENDS, "first/last", "The grammar you wrote, and the result"),
    bind(&[Steps], VIEW, "view", "Side by side or unified"),
    bind(&[Chart], ENDS, "empty/full", "Empty the chart, or fill it all"),
    bind(&[Chart], GROUP, "", "Fill or empty all the cells of one length"),
    bind(&[Trees], ENDS, "", "First and last step of the derivation"),
    bind(&[Trees], ARROWS, "scroll", "Scroll the tree"),
    bind(&[Practice], UP_DOWN, "", "Scroll the feedback"),
    bind(&[Steps, Chart], &[(C::Practise, "t")], "practise", "Work it out yourself, and have it checked"),
    bind(&[Grammar, Language, Menu, Page], ENDS, "", "First and last"),
    bind(TABS, &[(C::Open, "o")], "open", "Open a file or a sample, or start a new grammar"),
    bind(TABS, &[(C::Export, "x")], "export", "Export this view"),
    bind(&[Chart], &[(C::OtherHalf, "r")], "other half", "Cross to the other half of the split you went into"),
    bind(&[Chart], &[(C::Ascend, "u")], "up", "Come back up"),
    bind(&[Chart], &[(C::CnfTree, "c")], "tree", "Open the split's tree on the Trees tab"),
    bind(&[Grammar, Steps, Chart, Trees, Language, Rejection, Practice, Menu, Page], PAGES, "page", "Scroll by a page"),
    bind(TABS, &[(C::Save, "Ctrl-S")], "", "Save the grammar"),
    bind(TABS, &[(C::Tab(0), "1"), (C::Tab(1), "2"), (C::Tab(2), "3"), (C::Tab(3), "4"), (C::Tab(4), "5")], "", "Choose a tab"),
    bind(TABS, &[(C::NextTab, "Tab"), (C::PreviousTab, "Shift-Tab")], "", "Next and previous tab"),
    bind(&[Grammar, Steps, Chart, Trees, Language], ESC, "", "Close what is open"),
    bind(ALL, &[(C::Suspend, "Ctrl-Z")], "", "Suspend; the shell's fg comes back"),
    bind(TYPING, &[(C::Quit, "Ctrl-C")], "", "Quit"),
    bind(TABS, &[(C::Help, "?")], "help", "Help"),
    bind(TABS, &[(C::Quit, "q Ctrl-C")], "quit", "Quit"),
];

const fn bind(
    modes: &'static [Mode],
    keys: &'static [(Command, &'static str)],
    hint: &'static str,
    help: &'static str,
) -> Binding {
    Binding { modes, keys, hint, help }
}

impl Binding {
    pub(super) fn runs(&self, command: Command) -> bool {
        self.keys.iter().any(|&(own, _)| own == command)
    }

    /// The keys in short, as in `n/p`.
    pub(super) fn brief(&self, charset: Charset) -> String {
        match self.keys {
            keys if keys == ARROWS => "arrows".to_owned(),
            keys if keys == UP_DOWN && charset == Charset::Unicode => "↑/↓".to_owned(),
            keys => keys.iter().filter_map(|(_, keys)| keys.split(' ').next()).join("/"),
        }
    }

    /// All the keys, as in `n/p, Space/Backspace`.
    pub(super) fn in_full(&self) -> String {
        let nth = |n| self.keys.iter().filter_map(|(_, keys)| keys.split(' ').nth(n)).join("/");
        (0..).map(nth).take_while(|keys| !keys.is_empty()).join(", ")
    }
}

impl Mode {
    pub(super) fn bindings(self) -> impl Iterator<Item = &'static Binding> {
        BINDINGS.iter().filter(move |binding| binding.modes.contains(&self))
    }

    pub(super) fn command(self, key: KeyEvent) -> Option<Command> {
        let name = name(key)?;
        let mut keys = self.bindings().flat_map(|binding| binding.keys);
        keys.find(|(_, keys)| keys.split(' ').any(|key| key == name)).map(|&(command, _)| command)
    }
}

/// A key as the table writes it.
fn name(key: KeyEvent) -> Option<String> {
    let name = match key.code {
        KeyCode::Char(c) if key.modifiers.contains(KeyModifiers::CONTROL) => {
            return Some(format!("Ctrl-{}", c.to_ascii_uppercase()));
        }
        KeyCode::Char(' ') => "Space",
        KeyCode::Char(c) => return Some(c.to_string()),
        code => NAMED_KEYS.iter().find(|(named, _)| *named == code)?.1,
    };
    Some(name.to_owned())
}

pub(super) const NAMED_KEYS: [(KeyCode, &str); 13] = [
    (KeyCode::Enter, "Enter"),
    (KeyCode::Esc, "Esc"),
    (KeyCode::Backspace, "Backspace"),
    (KeyCode::Tab, "Tab"),
    (KeyCode::BackTab, "Shift-Tab"),
    (KeyCode::Up, "Up"),
    (KeyCode::Down, "Down"),
    (KeyCode::Left, "Left"),
    (KeyCode::Right, "Right"),
    (KeyCode::PageUp, "PgUp"),
    (KeyCode::PageDown, "PgDn"),
    (KeyCode::Home, "Home"),
    (KeyCode::End, "End"),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_has_two_meanings() {
        for mode in ALL {
            let keys = mode
                .bindings()
                .flat_map(|binding| binding.keys)
                .flat_map(|(_, keys)| keys.split(' '));
            assert_eq!(keys.duplicates().collect_vec(), [""; 0], "in {mode:?}");
        }
    }

    /// `UPDATE_README=1 cargo test readme` writes the table.
    #[test]
    fn the_readme_has_the_key_table() {
        let documented =
            |binding: &&Binding| binding.modes.iter().any(|m| ![Menu, Prompt, Page].contains(m));
        let place = |binding: &Binding| match binding.modes {
            modes if TABS[..5].iter().all(|tab| modes.contains(tab)) => (0, "Any tab".to_owned()),
            modes => {
                let named =
                    modes.iter().filter(|mode| ![Rejection, Menu, Prompt, Page].contains(mode));
                let name = |mode: &Mode| match mode {
                    Answer => "Step answer".to_owned(),
                    CellAnswer => "Cell answer".to_owned(),
                    _ => format!("{mode:?}"),
                };
                (1 + modes[0] as usize, named.map(name).join(", "))
            }
        };
        let row = |binding: &Binding| {
            let keys = binding.in_full().split(", ").map(|keys| format!("`{keys}`")).join(" ");
            format!("| {} | {keys} | {} |\n", place(binding).1, binding.help)
        };
        let rows =
            BINDINGS.iter().filter(documented).sorted_by_key(|binding| place(binding).0).map(row);
        let header = "| Where | Keys | What they do |\n|---|---|---|\n";
        let table = rows.fold(header.to_owned(), |table, row| table + &row);

        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/README.md");
        let readme = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        let (before, rest) = readme.split_once(header).unwrap();
        let after = rest.split_inclusive('\n').skip_while(|line| line.starts_with('|')).join("");
        let wanted = format!("{before}{table}{after}");
        if std::env::var_os("UPDATE_README").is_some() {
            std::fs::write(path, &wanted).unwrap();
        } else {
            assert!(readme == wanted, "run `UPDATE_README=1 cargo test readme`");
        }
    }
}
