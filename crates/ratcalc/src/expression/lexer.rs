//! Splits an expression into numbers, names and symbols.
//!
//! It only finds where a number ends. The library reads it, and says what is wrong with it.

use rat_arith::{Error, Rational};

use crate::fault::Fault;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(Rational),
    /// In lower case.
    Name(String),
    Symbol(char),
    End,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, rest: text }
    }

    /// The next token, and its byte offset.
    pub(super) fn next(&mut self) -> Result<(Token, usize), Fault> {
        let start = self.rest.trim_start();
        let at = self.text.len() - start.len();
        let Some(first) = start.chars().next() else { return Ok((Token::End, at)) };
        let taken = |rest: &str| &start[..start.len() - rest.len()];
        let token = if first.is_ascii_digit() || first == '.' || is_vulgar_fraction(first) {
            self.rest = after_number(start);
            Token::Number(taken(self.rest).parse().map_err(|error| match error {
                Error::Parse { position, cause, .. } => Fault::new(cause, at + position),
                _ => Fault::new(error, at),
            })?)
        } else if first.is_alphabetic() {
            self.rest = start.trim_start_matches(|c: char| c.is_alphabetic() || c.is_ascii_digit());
            Token::Name(taken(self.rest).to_lowercase())
        } else {
            self.rest = &start[first.len_utf8()..];
            Token::Symbol(match first {
                '−' => '-',
                '×' => '*',
                '÷' | '⁄' => '/',
                other => other,
            })
        };
        Ok((token, at))
    }
}

fn is_vulgar_fraction(c: char) -> bool {
    matches!(c, '¼'..='¾' | '⅐'..='⅞')
}

fn after_digits(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '_')
}

/// What follows the number at the start of `text`. A slash divides, but for that of a mixed number.
fn after_number(text: &str) -> &str {
    let mut rest = after_digits(text);
    let spaced = rest.trim_start();
    if let Some(after) = spaced.strip_prefix(is_vulgar_fraction) {
        return after;
    }
    if spaced.starts_with(|c: char| c.is_ascii_digit()) {
        let after_numer = after_digits(spaced);
        let denom = after_numer.trim_start().strip_prefix(['/', '⁄']);
        return denom.map_or(after_numer, |denom| after_digits(denom.trim_start()));
    }
    if let Some(fraction) = rest.strip_prefix('.') {
        rest = after_digits(fraction);
        if let Some(period) = rest.strip_prefix('(').map(after_digits) {
            rest = period.strip_prefix(')').unwrap_or(period);
        }
    }
    let exponent =
        rest.strip_prefix(['e', 'E']).map(|e| e.strip_prefix(['+', '-', '−']).unwrap_or(e));
    exponent
        .filter(|digits| digits.starts_with(|c: char| c.is_ascii_digit()))
        .map_or(rest, after_digits)
}
