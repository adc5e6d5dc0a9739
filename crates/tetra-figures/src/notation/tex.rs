//! Markup as LaTeX that needs no packages.

use super::parse::{Atom, Span, Token, parse};

/// Symbols that pdfLaTeX knows only by name.
#[rustfmt::skip]
const SYMBOLS: &[(char, &str)] = &[
    ('α', "\\alpha "), ('β', "\\beta "), ('γ', "\\gamma "), ('δ', "\\delta "), ('ε', "\\varepsilon "),
    ('ζ', "\\zeta "), ('η', "\\eta "), ('θ', "\\theta "), ('κ', "\\kappa "), ('λ', "\\lambda "),
    ('μ', "\\mu "), ('ν', "\\nu "), ('ξ', "\\xi "), ('π', "\\pi "), ('ρ', "\\rho "), ('σ', "\\sigma "),
    ('τ', "\\tau "), ('φ', "\\varphi "), ('χ', "\\chi "), ('ψ', "\\psi "), ('ω', "\\omega "),
    ('Γ', "\\Gamma "), ('Δ', "\\Delta "), ('Θ', "\\Theta "), ('Π', "\\Pi "), ('Σ', "\\Sigma "),
    ('Φ', "\\Phi "), ('Ω', "\\Omega "), ('∑', "\\sum "), ('∫', "\\int "), ('∞', "\\infty "),
    ('−', "-"), ('′', "'"), ('×', "\\times "), ('·', "\\cdot "), ('±', "\\pm "), ('√', "\\surd "),
    ('≤', "\\le "), ('≥', "\\ge "), ('≠', "\\ne "), ('≈', "\\approx "), ('≡', "\\equiv "),
    ('∼', "\\sim "), ('→', "\\to "), ('∈', "\\in "), ('…', "\\ldots "), ('°', "{}^\\circ "),
    ('⌊', "\\lfloor "), ('⌋', "\\rfloor "), ('⌈', "\\lceil "), ('⌉', "\\rceil "), ('\u{202f}', "\\,"),
    ('⁰', "{}^0"), ('¹', "{}^1"), ('²', "{}^2"), ('³', "{}^3"), ('⁴', "{}^4"), ('⁵', "{}^5"),
    ('⁶', "{}^6"), ('⁷', "{}^7"), ('⁸', "{}^8"), ('⁹', "{}^9"), ('ᵈ', "{}^d"), ('ₙ', "{}_n"),
    ('₀', "{}_0"), ('₁', "{}_1"), ('₂', "{}_2"), ('₃', "{}_3"), ('₄', "{}_4"), ('₅', "{}_5"),
    ('₆', "{}_6"), ('₇', "{}_7"), ('₈', "{}_8"), ('₉', "{}_9"), ('₊', "{}_+"), ('₋', "{}_-"),
    ('₌', "{}_="), ('₍', "{}_("), ('₎', "{}_)"), ('ₐ', "{}_a"), ('ₑ', "{}_e"), ('ₒ', "{}_o"),
    ('ₓ', "{}_x"), ('ₕ', "{}_h"), ('ₖ', "{}_k"), ('ₗ', "{}_l"), ('ₘ', "{}_m"), ('ₚ', "{}_p"),
    ('ₛ', "{}_s"), ('ₜ', "{}_t"), ('ᵢ', "{}_i"), ('ⱼ', "{}_j"), ('⁺', "{}^+"), ('⁻', "{}^-"),
    ('⁼', "{}^="), ('⁽', "{}^("), ('⁾', "{}^)"), ('ⁿ', "{}^n"), ('ⁱ', "{}^i"), ('ᵏ', "{}^k"),
    ('ι', "\\iota "), ('ο', "o"), ('ς', "\\varsigma "), ('υ', "\\upsilon "), ('ϵ', "\\epsilon "),
    ('ϑ', "\\vartheta "), ('ϕ', "\\phi "), ('µ', "\\mu "), ('Λ', "\\Lambda "), ('Ξ', "\\Xi "),
    ('Υ', "\\Upsilon "), ('Ψ', "\\Psi "), ('∆', "\\Delta "), ('ℓ', "\\ell "), ('ℵ', "\\aleph "),
    ('∏', "\\prod "), ('∂', "\\partial "), ('∇', "\\nabla "), ('∀', "\\forall "), ('∃', "\\exists "),
    ('∅', "\\emptyset "), ('∉', "\\notin "), ('∋', "\\ni "), ('⊂', "\\subset "), ('⊃', "\\supset "),
    ('⊆', "\\subseteq "), ('⊇', "\\supseteq "), ('∪', "\\cup "), ('∩', "\\cap "), ('∖', "\\setminus "),
    ('∧', "\\wedge "), ('∨', "\\vee "), ('¬', "\\neg "), ('∓', "\\mp "), ('÷', "\\div "),
    ('⋅', "\\cdot "), ('∘', "\\circ "), ('∗', "\\ast "), ('•', "\\bullet "), ('⊕', "\\oplus "),
    ('⊗', "\\otimes "), ('≃', "\\simeq "), ('≅', "\\cong "), ('≍', "\\asymp "), ('∝', "\\propto "),
    ('≢', "\\not\\equiv "), ('≪', "\\ll "), ('≫', "\\gg "), ('⩽', "\\le "), ('⩾', "\\ge "),
    ('∣', "\\mid "), ('∥', "\\parallel "), ('⊥', "\\perp "), ('∠', "\\angle "), ('△', "\\triangle "),
    ('←', "\\leftarrow "), ('↑', "\\uparrow "), ('↓', "\\downarrow "), ('↔', "\\leftrightarrow "),
    ('↦', "\\mapsto "), ('⇒', "\\Rightarrow "), ('⇐', "\\Leftarrow "), ('⇔', "\\Leftrightarrow "),
    ('⟨', "\\langle "), ('⟩', "\\rangle "), ('⋯', "\\cdots "), ('″', "{}^{\\prime\\prime}"),
];

/// Blackboard bold, and the plain letters.
const SETS: (&str, &str) = ("ℂℍℕℙℚℝℤ𝔽", "CHNPQRZF");
/// The Greek capitals that TeX takes from Latin.
const CAPITALS: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX");

/// Characters that LaTeX has only in the font encoding T1, which a document may not be using.
#[rustfmt::skip]
const IN_T1: &[(char, &str)] = &[
    ('Ą', "k{A}"), ('ą', "k{a}"), ('Ę', "k{E}"), ('ę', "k{e}"), ('Į', "k{I}"), ('į', "k{i}"),
    ('Ų', "k{U}"), ('ų', "k{u}"), ('Ð', "DH"), ('ð', "dh"), ('Đ', "DJ"), ('đ', "dj"), ('Þ', "TH"),
    ('þ', "th"), ('Ŋ', "NG"), ('ŋ', "ng"), ('«', "guillemotleft"), ('»', "guillemotright"),
    ('‹', "guilsinglleft"), ('›', "guilsinglright"), ('„', "quotedblbase"), ('‚', "quotesinglbase"),
];

/// Whether pdfLaTeX can set a character of what [`tex`] writes. LuaLaTeX can set the others, given
/// a font that has them.
pub(crate) fn suits_pdflatex(c: char) -> bool {
    let is_latin = matches!(c, '¡'..='ž' | 'Ș'..='ț') && !"ĦħĸĿŀŉŦŧ".contains(c);
    c.is_ascii() || is_latin || "‘’“”†‡‰€™№".contains(c)
}

fn listed(table: &[(char, &'static str)], c: char) -> Option<&'static str> {
    table.iter().find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// A character as it is written in a formula, if it has a name there.
fn symbol(c: char) -> Option<String> {
    let latin = |(from, to): (&str, &str)| to.chars().nth(from.chars().position(|own| own == c)?);
    let set = |letter| {
        format!("{{\\ifdefined\\mathbb\\mathbb{{{letter}}}\\else\\mathbf{{{letter}}}\\fi}}")
    };
    let named = listed(SYMBOLS, c).map(str::to_owned);
    named
        .or_else(|| latin(SETS).map(set))
        .or_else(|| latin(CAPITALS).map(|letter| format!("\\mathrm{{{letter}}}")))
}

/// Markup as LaTeX, with every special character of its text escaped.
///
/// Mathematical signs, scripts and Greek become commands. Other scripts are left as they are.
pub fn tex(markup: &str) -> String {
    let span = |span| match span {
        Span::Text(text) => unjoined(text.chars().map(in_text).collect()),
        Span::Formula(atoms) if atoms.is_empty() => String::new(),
        Span::Formula(atoms) => format!("${}$", atoms.iter().map(atom).collect::<String>()),
    };
    parse(markup).into_iter().map(span).collect()
}

/// `text` with the pairs parted that TeX's fonts would join into another character.
fn unjoined(mut text: String) -> String {
    for pair in ["--", "''", "``", ",,", "!`", "?`"] {
        while text.contains(pair) {
            text = text.replace(pair, &format!("{}{{}}{}", &pair[..1], &pair[1..]));
        }
    }
    text
}

fn in_text(c: char) -> String {
    if let Some(name) = listed(IN_T1, c) {
        return format!("{{\\fontencoding{{T1}}\\selectfont\\{name}}}");
    }
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        // Only the typewriter has a straight one in every encoding, and babel makes `"` a command.
        '"' => "\\texttt{\\char34}".into(),
        '–' => "\\textendash{}".into(),
        '—' => "\\textemdash{}".into(),
        '\u{2010}' | '\u{2011}' => "-".into(),
        '\u{200b}' | '\u{2060}' | '\u{feff}' => String::new(),
        '\u{a0}' => "~".into(),
        '\u{2009}' | '\u{202f}' => "\\,".into(),
        _ => match symbol(c) {
            Some(name) => format!("\\ensuremath{{{name}}}"),
            None if c.is_control() || c.is_whitespace() => " ".into(),
            None => c.to_string(),
        },
    }
}

fn atom(atom: &Atom) -> String {
    let script = |sign: &str, tokens: &[Token]| match tokens {
        [] => String::new(),
        _ => format!("{sign}{{{}}}", tokens.iter().map(token).collect::<String>()),
    };
    let (pre, base) = (script("{}^", &atom.pre), token(&atom.base));
    [pre, base, script("_", &atom.sub), script("^", &atom.sup)].concat()
}

fn token(token: &Token) -> String {
    let in_formula = |c| match symbol(c) {
        Some(name) => name,
        None if "#%&_{}\\^~".contains(c) || !c.is_ascii() => format!("\\mbox{{{}}}", in_text(c)),
        None => c.to_string(),
    };
    match token {
        Token::Word(word) if word == "mod" => "\\bmod ".into(),
        Token::Word(word) => format!("\\mathrm{{{word}}}"),
        _ => token.text().chars().map(in_formula).collect(),
    }
}
