//! A tiny markup for notation, which renders to drawings, HTML with MathML, TeX and plain text.
//!
//! Markup is text with formulas between dollar signs, as in `"the count $^dt_n$"`. In a formula:
//!
//! - `_` and `^` take one character or a group in braces, and do not nest;
//! - a `^` that follows nothing, a space or an opening sign is a prescript of the next letter;
//! - a letter is italic, but a word of two or more small letters, such as `fix`, is upright,
//!   so write the product of two with a space;
//! - symbols are written as themselves (`σ`, `≤`, `√`), `-` is a minus and `'` is a prime.
//!
//! Outside a formula, `\$` is a dollar sign and `\\` a backslash. [`escape`] makes any text safe.
//!
//! ```
//! use tetra_figures::notation;
//!
//! assert_eq!(notation::tex("cell $^dt_n$"), "cell ${}^{d}t_{n}$");
//! assert_eq!(notation::plain("cell $^dt_n$"), "cell ᵈtₙ");
//! ```

mod measure;
mod parse;
mod render;
mod tex;

pub(crate) use measure::{TextRun, runs};
pub use measure::{width, wrap};
pub use render::{html, plain};
pub(crate) use tex::suits_pdflatex;
pub use tex::tex;

/// Markup that shows `text` just as it is.
pub fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('$', "\\$")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_text_stays_text_everywhere() {
        let typed = r"<b>$x^2$ & \input{a}_% #~";
        let markup = escape(typed);
        assert_eq!(plain(&markup), typed);
        assert_eq!(html(&markup), r"&lt;b&gt;$x^2$ &amp; \input{a}_% #~");
        assert_eq!(
            tex(&markup),
            r"\textless{}b\textgreater{}\$x\textasciicircum{}2\$ \& \textbackslash{}input\{a\}\_\% \#\textasciitilde{}"
        );
    }

    #[test]
    fn a_prescript_belongs_to_the_next_letter() {
        assert_eq!(
            html("$^dt_n$"),
            "<math><mmultiscripts><mi>t</mi><mi>n</mi><mrow></mrow>\
             <mprescripts></mprescripts><mrow></mrow><mi>d</mi></mmultiscripts></math>"
        );
        assert_eq!(
            tex("$n^5/t_{n+1} - fix(σ)$"),
            r"$n^{5}/t_{n+1} - \mathrm{fix}(\sigma )$"
        );
        assert_eq!(plain("$10^{-3} + C_{d*}$"), "10⁻³ + C_(d*)");
    }

    #[test]
    fn broken_markup_is_still_shown() {
        for markup in ["$", "$^", "$x_{", "a $b", "$}{$", "\\", "$_^_^$", "$^d$"] {
            assert!(width(markup, 10.0) >= 0.0);
            assert_eq!(
                html(markup).matches("<math>").count(),
                html(markup).matches("</math>").count()
            );
            assert_eq!(
                tex(markup).matches('{').count(),
                tex(markup).matches('}').count()
            );
        }
    }

    #[test]
    fn lines_break_between_words_and_not_in_formulas() {
        assert_eq!(
            wrap("so $n = 3d + 3$ is the least", 10.0, 70.0),
            ["so $n = 3d + 3$", "is the least"]
        );
        let long = wrap(&"w".repeat(40), 10.0, 70.0);
        assert!(long.len() > 1 && long.iter().all(|line| width(line, 10.0) <= 70.0));
        assert!(wrap("", 10.0, 70.0).is_empty());
    }
}
