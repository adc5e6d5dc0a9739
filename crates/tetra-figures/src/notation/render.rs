//! Markup as HTML with MathML, and as plain text.

use super::parse::{Atom, Span, Token, parse};

/// `text` made safe inside an HTML element or attribute.
fn escape_xml(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// Markup as HTML. All text is escaped, so the result is safe to assign to `innerHTML`.
pub fn html(markup: &str) -> String {
    let span = |span| match span {
        Span::Text(text) => escape_xml(&text),
        Span::Formula(atoms) => format!("<math>{}</math>", formula_mathml(&atoms)),
    };
    parse(markup).into_iter().map(span).collect()
}

fn formula_mathml(atoms: &[Atom]) -> String {
    // MathML spaces signs itself; a typed space counts only between two other things.
    let is_operand = |at: Option<usize>| {
        let base = at.and_then(|at| atoms.get(at)).map(|atom| &atom.base);
        base.is_some_and(|base| !matches!(base, Token::Sign(sign) if !"()|Δ".contains(*sign)))
    };
    let counts = |&at: &usize| {
        atoms[at].base != Token::Space
            || (is_operand(at.checked_sub(1)) && is_operand(Some(at + 1)))
    };
    (0..atoms.len())
        .filter(counts)
        .map(|at| atom_mathml(&atoms[at]))
        .collect()
}

fn atom_mathml(atom: &Atom) -> String {
    let row = |tokens: &[Token]| match tokens {
        [token] => token_mathml(token),
        _ => format!(
            "<mrow>{}</mrow>",
            tokens.iter().map(token_mathml).collect::<String>()
        ),
    };
    let (base, sub, sup) = (token_mathml(&atom.base), row(&atom.sub), row(&atom.sup));
    match (
        atom.pre.is_empty(),
        atom.sub.is_empty(),
        atom.sup.is_empty(),
    ) {
        (true, true, true) => base,
        (true, false, true) => format!("<msub>{base}{sub}</msub>"),
        (true, true, false) => format!("<msup>{base}{sup}</msup>"),
        (true, false, false) => format!("<msubsup>{base}{sub}{sup}</msubsup>"),
        (false, ..) => format!(
            "<mmultiscripts>{base}{sub}{sup}<mprescripts></mprescripts><mrow></mrow>{}</mmultiscripts>",
            row(&atom.pre)
        ),
    }
}

fn token_mathml(token: &Token) -> String {
    let text = escape_xml(&token.text());
    match token {
        Token::Letter(_) | Token::Word(_) => format!("<mi>{text}</mi>"),
        Token::Number(_) => format!("<mn>{text}</mn>"),
        Token::Sign(sign) if "()[]|/⌊⌋⌈⌉√′*Δ".contains(*sign) => {
            format!(r#"<mo stretchy="false" lspace="0" rspace="0">{text}</mo>"#)
        }
        Token::Sign(_) => format!("<mo>{text}</mo>"),
        Token::Space => r#"<mspace width="0.2em"></mspace>"#.into(),
    }
}

const SUPERSCRIPTS: (&str, &str) = ("0123456789+−()dkn*", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵈᵏⁿ*");
const SUBSCRIPTS: (&str, &str) = ("0123456789+−()kn", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₖₙ");

/// Markup as plain text, with Unicode's scripts where it has them.
pub fn plain(markup: &str) -> String {
    let atom = |atom: &Atom| {
        let pre = script(&atom.pre, '^', SUPERSCRIPTS);
        let sub = script(&atom.sub, '_', SUBSCRIPTS);
        let sup = script(&atom.sup, '^', SUPERSCRIPTS);
        format!("{pre}{}{sub}{sup}", atom.base.text())
    };
    let span = |span| match span {
        Span::Text(text) => text,
        Span::Formula(atoms) => atoms.iter().map(atom).collect(),
    };
    parse(markup).into_iter().map(span).collect()
}

fn script(tokens: &[Token], sign: char, (from, to): (&str, &str)) -> String {
    let text: String = tokens.iter().map(Token::text).collect();
    let small = |c| to.chars().nth(from.chars().position(|own| own == c)?);
    let all_small: Option<String> = text.chars().map(small).collect();
    all_small.unwrap_or_else(|| match tokens {
        [_] => format!("{sign}{text}"),
        _ => format!("{sign}({text})"),
    })
}
