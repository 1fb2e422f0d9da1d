//! The reader's errors as the explorer shows them, where there is no shell to type a flag into.

use crate::read::{Diagnostic, report};

/// Why a file was not opened.
pub(super) enum OpenError {
    /// Its bytes could not be had, for this reason.
    Unreadable(String),
    /// It is not text, or it is XML or JSON with errors, which the editor can't mend.
    Invalid { name: String, text: String, errors: Vec<Diagnostic> },
}

impl OpenError {
    /// What to print if the file was named on the command line.
    pub(super) fn for_shell(self) -> String {
        match self {
            Self::Unreadable(reason) => reason,
            Self::Invalid { name, text, errors } => report(&errors, &name, &text),
        }
    }

    /// What to show if the file was chosen in the explorer.
    pub(super) fn for_explorer(self) -> String {
        match self {
            Self::Unreadable(reason) => reason,
            Self::Invalid { name, text, errors } => {
                let errors: Vec<_> = errors.iter().map(without_start_flag).collect();
                let report = report(&errors, &name, &text);
                format!("{report}\n\nPress Esc, and choose it again once it is mended.")
            }
        }
    }
}

/// Drops the advice to use `--start`, the one flag of the reader that no key stands for.
pub(super) fn without_start_flag(error: &Diagnostic) -> Diagnostic {
    let help = error.help.as_deref().map(|help| match help.rsplit_once(", or ") {
        Some((advice, alternative)) if alternative.contains("--start") => advice.to_owned(),
        _ => help.to_owned(),
    });
    Diagnostic { help, ..error.clone() }
}
