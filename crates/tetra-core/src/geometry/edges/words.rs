//! Cuts typed lengths into words, and checks that what lies between them only separates.

use crate::ranges::spelling::{self, is_digits};
use crate::{Error, Result};

/// These separate wherever they are, as does any space. `$`, `&` and `\` come with TeX.
const SEPARATORS: &str = ",;|│()[]{}⟨⟩〈〉「」$&\\";

/// Marks that must be closed, as pairs. Alone they are primes, inches or inequalities.
const QUOTES: [[char; 2]; 7] = [
    ['"', '"'],
    ['\'', '\''],
    ['`', '`'],
    ['“', '”'],
    ['‘', '’'],
    ['«', '»'],
    ['<', '>'],
];

/// Marks that have a meaning of their own. They separate only where they do so throughout.
const OPERATORS: &str = "-–—:/*×·∙⋅・•→+~";

const DASHES: [char; 3] = ['-', '–', '—'];

/// A number or a label, and what lies between it and the next.
pub struct Word<'a> {
    pub text: &'a str,
    pub gap: &'a str,
}

impl Word<'_> {
    /// Whether it is said to equal the next word, on the same line, as in `AB = CD` or `|AB| = |CD|`.
    pub fn equals_next(&self) -> bool {
        let is_padding = |c: char| c.is_whitespace() && !"\n\r".contains(c) || "|$".contains(c);
        self.gap.trim_matches(is_padding) == "="
    }
}

/// A text in plain spelling, cut up.
pub struct Words<'a> {
    text: &'a str,
    /// What comes before the first word.
    lead: &'a str,
    pub words: Vec<Word<'a>>,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut spans: Vec<std::ops::Range<usize>> = Vec::new();
        for (at, c) in text.char_indices() {
            let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
            let is_inside = spans.last().is_some_and(|span| span.end == at);
            // A sign belongs to its number, so that -3 is refused and not misread.
            let is_sign = (c == '+' || DASHES.contains(&c))
                && after.starts_with(|c: char| c.is_ascii_digit() || c == '.')
                && (!is_inside || before.ends_with(['e', 'E', '^']));
            let is_point = c == '.' && (is_inside || after.starts_with(char::is_alphanumeric));
            if c.is_alphanumeric() || is_sign || is_point || "_^".contains(c) {
                let start = spans.pop_if(|_| is_inside).map_or(at, |span| span.start);
                spans.push(start..at + c.len_utf8());
            }
        }
        // "And" between two words is as good as a comma, and so is part of their gap.
        let (first, last) = (spans.first().cloned(), spans.last().cloned());
        spans.retain(|span| {
            let is_outer = [first.as_ref(), last.as_ref()].contains(&Some(span));
            is_outer || !text[span.clone()].eq_ignore_ascii_case("and")
        });
        let start = |i: usize| spans.get(i).map_or(text.len(), |span| span.start);
        let word = |i: usize| Word {
            text: &text[spans[i].clone()],
            gap: &text[spans[i].end..start(i + 1)],
        };
        Self {
            text,
            lead: &text[..start(0)],
            words: (0..spans.len()).map(word).collect(),
        }
    }

    /// Refuses the first mark between the words that could change their meaning. The words at
    /// which `is_label` holds may be followed by `=` or `:`.
    pub fn check_gaps(&self, is_label: impl Fn(usize) -> bool) -> Result<()> {
        let gaps = [self.lead]
            .into_iter()
            .chain(self.words.iter().map(|word| word.gap));
        let mut open = Vec::new();
        // Gap i comes after i words.
        for (i, gap) in gaps.enumerate() {
            for (at, c) in gap.char_indices() {
                let is_harmless = match c {
                    _ if c.is_whitespace() || SEPARATORS.contains(c) => true,
                    // A letter of "and".
                    _ if c.is_ascii_alphabetic() => true,
                    _ if open.pop_if(|quote: &mut [char; 2]| quote[1] == c).is_some() => true,
                    '=' | ':' if i == 0 || is_label(i - 1) => true,
                    '.' | '?' | '。' => i == self.words.len(),
                    // TeX's tie.
                    '~' if gap == ",~" => true,
                    _ if OPERATORS.contains(c) => self.is_separator(c, i),
                    _ => {
                        let quote = QUOTES.into_iter().find(|quote| quote[0] == c);
                        open.extend(quote);
                        quote.is_some() && (i == 0 || at > 0)
                    }
                };
                if !is_harmless {
                    return Err(self.stray(c));
                }
            }
        }
        open.first()
            .map_or(Ok(()), |quote| Err(self.stray(quote[0])))
    }

    /// Whether the operator `c`, which is in gap `i`, parts all the words, or their pairs or triples.
    fn is_separator(&self, c: char, i: usize) -> bool {
        let count = self.words.len();
        let gaps = || (1..).zip(&self.words[..count.saturating_sub(1)]);
        let is_at = |wanted: &dyn Fn(usize) -> bool| {
            gaps().all(|(i, word)| word.gap.matches(c).count() == usize::from(wanted(i)))
        };
        // 7,4 / 7,4 / 7,4: the mark stands apart, as it does in no fraction.
        let stands_apart = !"*×+~".contains(c)
            && gaps().all(|(_, word)| !word.gap.starts_with(c) && !word.gap.ends_with(c));
        // 7-4 7-4 7-4: here / would make fractions, and × products.
        let may_join = (DASHES.contains(&c) || c == ':')
            && gaps().all(|(_, word)| !word.gap.contains(c) || word.gap.chars().count() == 1);
        match i {
            0 => self.is_bullet(c),
            _ if i == count => false,
            _ => {
                is_at(&|_| true)
                    || self.is_bullet(c)
                    || [2, 3].into_iter().any(|size| {
                        stands_apart && is_at(&|i| i % size == 0)
                            || may_join && is_at(&|i| i % size != 0)
                    })
            }
        }
    }

    /// Whether the text is a list of several lines, with `c` as the bullet of each and nowhere else.
    fn is_bullet(&self, c: char) -> bool {
        let mut lines = self.text.trim().lines();
        lines.clone().count() > 1
            && lines.all(|line| line.trim_start().starts_with(c) && line.matches(c).count() == 1)
    }

    fn stray(&self, c: char) -> Error {
        Error::Invalid(format!(
            "{} could change the meaning of {:?}; write six whole numbers, with spaces or commas between them",
            spelling::name(c),
            self.text.trim()
        ))
    }

    /// Whether the numbers are padded with zeros to one width, as in `007,120,…`.
    pub fn is_padded(&self) -> bool {
        (self.words.iter()).all(|word| is_digits(word.text) && word.text.len() == 3)
    }
}
