//! The five kinds of table.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum TableKind {
    #[default]
    Ll1,
    Lr0,
    Slr1,
    Lalr1,
    Lr1,
}

impl TableKind {
    pub(crate) const ALL: [Self; 5] = [Self::Ll1, Self::Lr0, Self::Slr1, Self::Lalr1, Self::Lr1];

    /// Its name on the command line.
    pub(crate) fn name(self) -> &'static str {
        ["ll1", "lr0", "slr1", "lalr1", "lr1"][self as usize]
    }

    pub(crate) fn title(self) -> &'static str {
        ["LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"][self as usize]
    }

    /// How its entries are found.
    pub(crate) fn definition(self) -> &'static str {
        match self {
            Self::Ll1 => {
                "A rule goes under each terminal that can begin its right side. If the right side \
                 can vanish, the rule also goes under all of FOLLOW of its variable."
            }
            Self::Lr0 => "A finished item reduces whatever comes next.",
            Self::Slr1 => "A finished item reduces on all of FOLLOW of its variable.",
            Self::Lalr1 => {
                "A finished item reduces on its lookaheads, which are those of the LR(1) states \
                 with the same items, merged."
            }
            Self::Lr1 => "A finished item reduces on its own lookaheads.",
        }
    }

    /// Whether its items have lookaheads of their own.
    pub(crate) fn has_lookaheads(self) -> bool {
        matches!(self, Self::Lalr1 | Self::Lr1)
    }
}
