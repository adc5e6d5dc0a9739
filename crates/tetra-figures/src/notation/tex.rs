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
];

fn symbol(c: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// Markup as LaTeX, with every special character of its text escaped.
pub fn tex(markup: &str) -> String {
    let span = |span| match span {
        Span::Text(text) => text.chars().map(in_text).collect(),
        Span::Formula(atoms) if atoms.is_empty() => String::new(),
        Span::Formula(atoms) => format!("${}$", atoms.iter().map(atom).collect::<String>()),
    };
    parse(markup).into_iter().map(span).collect()
}

fn in_text(c: char) -> String {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        _ => symbol(c).map_or_else(|| c.to_string(), |name| format!("\\ensuremath{{{name}}}")),
    }
}

fn atom(atom: &Atom) -> String {
    let script = |sign: &str, tokens: &[Token]| match tokens {
        [] => String::new(),
        _ => format!("{sign}{{{}}}", tokens.iter().map(token).collect::<String>()),
    };
    [
        script("{}^", &atom.pre),
        token(&atom.base),
        script("_", &atom.sub),
        script("^", &atom.sup),
    ]
    .concat()
}

fn token(token: &Token) -> String {
    let in_formula = |c| match symbol(c) {
        Some(name) => name.to_owned(),
        None if "#%&_{}\\^~".contains(c) || !c.is_ascii() => format!("\\mbox{{{}}}", in_text(c)),
        None => c.to_string(),
    };
    match token {
        Token::Word(word) if word == "mod" => "\\bmod ".into(),
        Token::Word(word) => format!("\\mathrm{{{word}}}"),
        _ => token.text().chars().map(in_formula).collect(),
    }
}
