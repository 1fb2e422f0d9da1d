//! The LaTeX commands that grammars are written with.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// What a command does to the text.
#[derive(Clone, Copy)]
pub(super) enum Command {
    Prints(&'static str),
    /// Prints its argument, and then this accent.
    Wraps(&'static str),
    /// Prints this in place of itself and its arguments.
    Swallows(&'static str),
    /// Belongs to the document's frame, as does the rest of its line.
    Frames,
}

/// The commands that print one character, each followed by that character.
const SIGNS: &str = "to→ rightarrow→ longrightarrow→ textrightarrow→ mapsto→ ra→ Rightarrow⇒ \
    Longrightarrow⇒ implies⇒ mid| vert| textbar| lvert| rvert| epsilonε varepsilonε epsε \
    textepsilonε lambdaλ LambdaΛ langle⟨ rangle⟩ textlangle⟨ textrangle⟩ textless< textgreater> \
    lt< gt> lbrace{ rbrace} lbrack[ rbrack] times× cdot· div÷ ast* star* circ∘ pm± cup∪ cap∩ \
    land∧ wedge∧ lor∨ vee∨ neg¬ lnot¬ leftrightarrow↔ Leftrightarrow⇔ forall∀ exists∃ top⊤ bot⊥ \
    le≤ leq≤ ge≥ geq≥ ne≠ neq≠ in∈ emptyset∅ varnothing∅ prime' sharp# sim~ colon: oplus⊕ \
    uparrow↑ backslash\\ textbackslash\\ setminus\\ textasciicircum^ textasciitilde~ textunderscore_ \
    dollar$ bullet• square□ Box□ diamond◇ perp⊥ equiv≡ otimes⊗ muμ piπ tauτ alphaα betaβ gammaγ deltaδ sigmaσ phiφ varphiφ psiψ SigmaΣ GammaΓ DeltaΔ";

static BY_NAME: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    let halves = |entry: &'static str| entry.split_at(entry.floor_char_boundary(entry.len() - 1));
    SIGNS.split(' ').map(halves).collect()
});

pub(super) fn command(name: &str) -> Option<Command> {
    Some(match name {
        "text" | "texttt" | "textbf" | "textit" | "textrm" | "textsf" | "textsc" | "textsl"
        | "textnormal" | "mathtt" | "mathbf" | "mathit" | "mathrm" | "mathsf" | "mathcal"
        | "boldsymbol" | "mbox" | "emph" | "underline" | "operatorname" | "mathrel" | "mathbin"
        | "ensuremath" => Command::Wraps(""),
        "bar" | "overline" => Command::Wraps("\u{305}"),
        "hat" | "widehat" => Command::Wraps("\u{302}"),
        "tilde" | "widetilde" => Command::Wraps("\u{303}"),
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "bigm" | "middle" | "tt" | "bf"
        | "it" | "rm" | "sf" | "displaystyle" | "nonumber" | "notag" | "noindent" | "hline"
        | "centering" | "small" | "large" | "toprule" | "midrule" | "bottomrule" | "medskip"
        | "bigskip" | "smallskip" => Command::Prints(""),
        "space" | "thinspace" | "medspace" | "thickspace" | "nobreakspace" => Command::Prints(" "),
        "quad" | "qquad" | "enspace" | "hfill" => Command::Prints("  "),
        "dots" | "ldots" | "cdots" => Command::Prints("..."),
        "Coloneqq" => Command::Prints("::="),
        "coloneqq" => Command::Prints(":="),
        "begin" | "end" | "item" | "newline" | "par" | "cr" => Command::Swallows("\n"),
        "label" | "tag" | "hspace" | "vspace" | "phantom" => Command::Swallows(" "),
        "documentclass" | "usepackage" | "newcommand" | "renewcommand" | "def" | "title"
        | "author" | "date" | "maketitle" | "section" | "subsection" | "subsubsection"
        | "paragraph" | "caption" | "pagestyle" | "setlength" => Command::Frames,
        _ => Command::Prints(BY_NAME.get(name)?),
    })
}
