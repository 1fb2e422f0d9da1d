//! What word processors, LaTeX, Markdown and Yacc wrap rules in.

use super::*;

const AB: &str = "S -> a B; B -> b S | ε";

#[test]
fn pasted_characters() {
    reads(&[
        ("S\u{A0}→\u{2009}a\u{200B}B\u{200D}\u{2028}\u{FEFF}B → b\u{AD}S ∣ ε\u{1A}", AB),
        ("𝑆 → 𝑎𝐵\n𝐵 → 𝑏𝑆 │ 𝜀", AB),
        ("\x1B[1;34mS\x1B[0m → aB\nB → bS | \x1B[2mε\x1B[m", AB),
        ("Ｓ→ａＢ\nＢ→ｂＳ｜ε", AB),
        ("E → E ∗ E | E − E | ﬁx", "E -> E * E | E - E | fix"),
        ("Été -> 'e\u{301}le\u{300}ve' E\u{301}te\u{301} | e\u{301}", "Été -> élève Été | é"),
    ]);
}

#[test]
fn latex() {
    reads(&[
        (
            "\\begin{align*}\nS &\\to aB \\\\\nB &\\rightarrow bS \\mid \\varepsilon\n\\end{align*}",
            AB,
        ),
        ("\\[ S \\to aB, \\quad B \\to bS \\;|\\; \\lambda \\]", AB),
        ("$S \\to aB$ \\\\ % first\nB $\\rightarrow$ bS $|$ $\\epsilon$", AB),
        (
            "$$\\begin{array}{r@{}cl} S & \\to & aB \\\\[2pt] B & \\to & bS \\\\ & \\mid & \\epsilon \\end{array}$$",
            AB,
        ),
        (
            "\\documentclass{article}\n\\begin{document}\n\\section*{One}\n\\begin{itemize}\n\\item \\(S \\to aB\\)\n\\item[b)] $B \\to bS~|~\\epsilon$\n\\end{itemize}\n\\end{document}",
            AB,
        ),
        ("S &\\to aB \\tag{1} \\\\\nB &\\to bS \\label{two} \\mid \\epsilon \\nonumber", AB),
        ("$R = \\{ S \\to aB,\\ B \\to bS \\mid \\epsilon \\}$", AB),
        ("$S → aB$\n$B → bS | ε$", AB),
        (
            "S_{0} \\to A_1S^{\\prime}\\\\ A_{1} \\to \\mathtt{a}\\\\ S' \\to \\#\\{\\$\\}",
            "S_0 -> A_1 S'; A_1 -> a; S' -> # { $ }",
        ),
        (
            "\\langle\\text{E}\\rangle \\to \\langle E \\rangle \\times a \\mid \\left( a \\right)",
            "E -> E × a | ( a )",
        ),
        (
            "\\mathit{Stmt} \\to \\textbf{while}\\mathit{Stmt}\\textbf{end} \\mid {\\tt go}",
            "Stmt -> while Stmt end | go",
        ),
        ("S \\to \\bar{A}a \\\\ \\bar{A} \\to ``x''", "S -> A\u{305} a; A\u{305} -> x"),
        ("\\mathit{E}' \\to +\\mathit{E}' \\mid a", "E' -> + E' | a"),
        (
            "\\newcommand{\\nt}[1]{\\mathit{#1}}\n\\def\\alt{\\mid}\n$\\nt{S} \\to a\\nt{S} \\alt b$",
            "S -> a S | b",
        ),
        ("\\[ S = S \\, a \\mid b \\]", "S -> S a | b"),
        ("S -> {S} | $S$ | S&S | \\epsilon", "S -> { S } | $ S $ | S & S | ε"),
    ]);
}

#[test]
fn markdown() {
    reads(&[
        ("## Grammar\n\n- `S -> aB`\n- `B` -> `bS` | `ε`", AB),
        (
            "Take A -> b away.\n```diff\n- A -> b\n```\n```text\nS -> aB\nB -> bS | ε\n```\nDone | here",
            AB,
        ),
        ("Start: S\n~~~\nB ::= bS | ε\nS ::= aB\n~~~", AB),
        ("S -> aB\nB -> bS | ε\n```\n$ gramstep g.cfg\n```", AB),
        ("> **S** → a**B**<br>\n> *B* → b*S* | ε", AB),
        ("| Head | | Body |\n|---|---|---|\n| S | → | aB |\n| B | → | bS \\| ε |", AB),
        ("S<sub>0</sub> &rarr; &lt;S<sub>0</sub> &#124; a", "S_0 -> < S_0 | a"),
        ("E -> E**E | E*E*E | a", "E -> E * * E | E * E * E | a"),
    ]);
    notes(&[("S -> c\n```\nS -> aB\nB -> bS | ε\n```", AB, "S -> c")]);
}

#[test]
fn yacc() {
    let file = "%{\n#include <stdio.h>\nint f() { return p->x; }\n%}\n%union { int n; }\n%token NUM\n\
        %left '+'\n%start list\n%%\nitem : NUM { $$ = $1; /* } */ }\n  | '-' item %prec NEG { if (x) { y('}'); } }\n  ;\n\
        list : /* empty */ | list item ;\n%%\nint main() { a | b; }";
    let file = file.replace("/* } */ ", "");
    reads(&[(&file, "list -> ε | <list> <item>; item -> 'NUM' | - <item>")]);
}
