//! Any text as ASCII that pdflatex compiles with its standard fonts.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use crate::text::Charset;

/// Each character, then what stands for it in text.
const TEXT: &str = r#"
    #\# $\$ %\% &\& _\_ {\{ }\} \\textbackslash{} ^\textasciicircum{} ~\textasciitilde{}
    <\textless{} >\textgreater{} |\textbar{} [{[} ]{]} *{*} `\textasciigrave{} "\texttt{\symbol{34}}
    …\ldots{} –\textendash{} —\textemdash{} ‘{`} ’{'} “{``} ”{''} ¡\textexclamdown{} ¿\textquestiondown{}
    ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{} §\S{} ¶\P{} £\pounds{} €\texteuro{}
    ␣\textvisiblespace{}"#;

/// Each character, then the name of its command in mathematics.
const MATH: &str = "
    αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu
    νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta
    ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega →rightarrow ←leftarrow ↔leftrightarrow
    ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↑uparrow ↓downarrow ↦mapsto ∅emptyset ∪cup ∩cap ∈in
    ∉notin ⊂subset ⊆subseteq ⊃supset ⊇supseteq ∖setminus ×times ÷div ±pm ·cdot ⋅cdot ∘circ •bullet
    ∗ast ⋆star ⊕oplus ⊗otimes ¬neg ∧wedge ∨vee ∀forall ∃exists ⊤top ⊥bot ⊢vdash ⊣dashv ⊨models ≤leq
    ≥geq ≠neq ≡equiv ≈approx ∞infty ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ∣mid □square
    ◇Diamond ⊔sqcup √surd ✓checkmark †dagger ♠spadesuit ♥heartsuit ♦diamondsuit ♣clubsuit";

/// Each combining mark, then the command that puts it on a letter.
const ACCENTS: &str = "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \
    \u{30a}r \u{30b}H \u{30c}v \u{323}d \u{327}c";

/// Each small letter that the standard fonts lack, then its spelling in Latin letters.
const TRANSLITERATED: &str = "
    аa бb вv гg дd еe ёyo жzh зz иi йj кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ъ''
    ыy ь' эeh юyu яya іi їyi єye αa βb εe ζz ηe ιi κk μm νn οo ρr τt χch";

fn look_up(table: &'static str, c: char) -> Option<&'static str> {
    table.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(c))
}

/// Text for LaTeX's text mode.
pub(super) fn escape(text: &str) -> String {
    // TeX reads a line into a buffer of a fixed size.
    const LONGEST_LINE: usize = 1000;
    let text = Charset::Unicode.clean(text);
    let mut escaped = String::new();
    let mut line_start = 0;
    for (c, next) in text.chars().chain([' ']).tuple_windows() {
        match c {
            // Two of these would join into one other sign.
            '-' | '\'' | ',' if next == c => escaped.extend([c, '{', '}']),
            _ if c.is_ascii_alphanumeric() || c == ' ' => escaped.push(c),
            _ => escaped.push_str(&spell(c)),
        }
        if escaped.len() - line_start > LONGEST_LINE && next != ' ' {
            escaped.push_str("%\n");
            line_start = escaped.len();
        }
    }
    escaped
}

fn spell(c: char) -> String {
    let known = look_up(TEXT, c).map(str::to_owned);
    let known = known.or_else(|| c.is_ascii().then(|| c.to_string()));
    let known = known.or_else(|| Some(format!(r"$\{}$", look_up(MATH, c)?)));
    let known = known.or_else(|| scripted(c)).or_else(|| accented(c)).or_else(|| transliterated(c));
    known.unwrap_or_else(|| format!(r"\mbox{{\scriptsize\ttfamily[U+{:04X}]}}", u32::from(c)))
}

/// A sign that is a plain one, raised or lowered.
fn scripted(c: char) -> Option<String> {
    let plain = || c.nfkd().exactly_one().ok().filter(char::is_ascii_alphanumeric);
    match c {
        '′' => Some("${}'$".to_owned()),
        '−' => Some("$-$".to_owned()),
        '₀'..='ₜ' => Some(format!("${{}}_{}$", plain()?)),
        '¹' | '²' | '³' | '⁰'..='ⁿ' => Some(format!("${{}}^{}$", plain()?)),
        _ => None,
    }
}

fn accented(c: char) -> Option<String> {
    let mut parts = c.nfd();
    let letter = parts.next().filter(char::is_ascii_alphabetic)?.to_string();
    parts
        .try_fold(letter, |letter, mark| Some(format!(r"\{}{{{letter}}}", look_up(ACCENTS, mark)?)))
}

/// Underlined, so that it is not taken for the Latin letters themselves.
fn transliterated(c: char) -> Option<String> {
    let latin = look_up(TRANSLITERATED, c.to_lowercase().next()?)?;
    let (first, rest) = latin.split_at(1);
    let first = if c.is_uppercase() { first.to_uppercase() } else { first.to_owned() };
    Some(format!(r"\underline{{{first}{rest}}}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_and_comments_stay_text() {
        assert_eq!(escape(r"\x%#_&--"), r"\textbackslash{}x\%\#\_\&-{}-");
        assert_eq!(escape("\x1b"), r"\textbackslash{}u\{1b\}");
    }

    #[test]
    fn what_the_fonts_lack_stays_readable() {
        assert_eq!(escape("éλ₁Ж"), r"\'{e}$\lambda$${}_1$\underline{Zh}");
        assert_eq!(escape("中"), r"\mbox{\scriptsize\ttfamily[U+4E2D]}");
    }

    #[test]
    fn only_ascii_is_written() {
        assert!(escape(&('\0'..'\u{2300}').collect::<String>()).is_ascii());
    }
}
