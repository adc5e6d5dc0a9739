//! Markup as spans of text and formulas of atoms.

use std::{iter::Peekable, str::Chars};

/// The smallest part of a formula.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Letter(char),
    Word(String),
    Number(String),
    Sign(char),
    Space,
}

impl Token {
    pub fn text(&self) -> String {
        match self {
            Self::Letter(c) | Self::Sign(c) => c.to_string(),
            Self::Word(text) | Self::Number(text) => text.clone(),
            Self::Space => " ".into(),
        }
    }
}

/// A token with its scripts.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Atom {
    pub pre: Vec<Token>,
    pub base: Token,
    pub sub: Vec<Token>,
    pub sup: Vec<Token>,
}

pub(super) enum Span {
    Text(String),
    Formula(Vec<Atom>),
}

pub(super) fn parse(markup: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut text = String::new();
    let mut chars = markup.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '\\' => text.push(chars.next_if(|c| matches!(c, '$' | '\\')).unwrap_or('\\')),
            '$' => {
                spans.push(Span::Text(std::mem::take(&mut text)));
                let formula: String = chars.by_ref().take_while(|&c| c != '$').collect();
                spans.push(Span::Formula(atoms(&formula)));
            }
            _ => text.push(c),
        }
    }
    spans.push(Span::Text(text));
    spans
}

fn atoms(formula: &str) -> Vec<Atom> {
    let formula = formula.replace("{}^", "\0");
    let mut chars = formula.chars().peekable();
    let mut atoms: Vec<Atom> = Vec::new();
    let mut pre = Vec::new();
    while let Some(c) = chars.next() {
        let is_numeric = chars.peek().is_some_and(char::is_ascii_digit);
        let takes_scripts = |atom: &&mut Atom| match atom.base {
            // A number is the order of a difference, and a letter belongs to what follows.
            Token::Sign('Δ') => is_numeric,
            Token::Sign(sign) => ")]|′⌋⌉Σ∑∫*".contains(sign),
            Token::Space => false,
            _ => true,
        };
        match (c, atoms.last_mut().filter(takes_scripts)) {
            ('_', Some(last)) => last.sub = script(&mut chars),
            ('^', Some(last)) => last.sup = script(&mut chars),
            ('^' | '\0', _) => pre = script(&mut chars),
            ('{' | '}' | '_', _) => {}
            _ => {
                let base = token(c, &mut chars);
                atoms.push(Atom {
                    pre: std::mem::take(&mut pre),
                    base,
                    sub: Vec::new(),
                    sup: Vec::new(),
                });
            }
        }
    }
    atoms
}

fn script(chars: &mut Peekable<Chars>) -> Vec<Token> {
    let text: String = match chars.next() {
        Some('{') => chars
            .take_while(|&c| c != '}')
            .filter(|&c| c != '{')
            .collect(),
        single => single.into_iter().collect(),
    };
    let mut chars = text.chars().peekable();
    std::iter::from_fn(|| chars.next().map(|first| token(first, &mut chars))).collect()
}

fn token(first: char, rest: &mut Peekable<Chars>) -> Token {
    let mut run = |belongs: fn(&char) -> bool| -> String {
        std::iter::once(first)
            .chain(std::iter::from_fn(|| rest.next_if(belongs)))
            .collect()
    };
    match first {
        ' ' => Token::Space,
        '-' => Token::Sign('−'),
        '\'' => Token::Sign('′'),
        '0'..='9' => Token::Number(run(|c| c.is_ascii_digit() || matches!(c, '.' | '\u{202f}'))),
        'a'..='z' => match run(char::is_ascii_lowercase) {
            word if word.len() > 1 => Token::Word(word),
            _ => Token::Letter(first),
        },
        'A'..='Z' | 'α'..='ω' => Token::Letter(first),
        _ => Token::Sign(first),
    }
}
