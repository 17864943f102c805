//! Splits an expression into numbers, names and symbols.

use rat_arith::Rational;

use super::number::{self, before, starts_number};
use super::spelling::{lowered, raised};
use crate::fault::Fault;

/// The most characters in an exponent that is written as a superscript.
const MAX_SUPERSCRIPT: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(Rational),
    Superscript(Rational),
    /// In lower case.
    Name(String),
    Symbol(char),
    DoubleSlash,
    Dots,
    End,
}

pub(super) struct Lexer<'a> {
    rest: &'a str,
    /// The count of characters before `rest`.
    pub(super) column: usize,
}

impl<'a> Lexer<'a> {
    /// `text` is in its plain spelling.
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text, column: 0 }
    }

    /// The next token, and the column where it starts.
    pub(super) fn next(&mut self) -> Result<(Token, usize), Fault> {
        self.take(self.rest.trim_start());
        let (text, at) = (self.rest, self.column);
        let Some(first) = text.chars().next() else { return Ok((Token::End, at)) };
        let long_symbols = [
            ("**", Token::Symbol('^')),
            ("//", Token::DoubleSlash),
            ("...", Token::Dots),
            ("…", Token::Dots),
        ];
        let long = long_symbols.into_iter().find(|(symbol, _)| text.starts_with(symbol));
        let token = if let Some((symbol, token)) = long {
            self.take(&text[symbol.len()..]);
            token
        } else if starts_number(first) {
            let (value, rest) = number::read(text).map_err(|fault| fault.shifted(at))?;
            self.take(rest);
            Token::Number(value)
        } else if lowered(first).is_some() {
            self.superscript().map_err(|message| Fault::new(message, at))?
        } else if matches!(first, 'π' | '°') {
            Token::Name(self.take(&text[first.len_utf8()..]).into())
        } else if first.is_alphabetic() {
            let continues = |c: char| {
                (c.is_alphabetic() && c != 'π') || c.is_ascii_digit() || raised(c).is_some()
            };
            let name = self.take(text.trim_start_matches(continues)).to_lowercase();
            Token::Name(name.chars().map(|c| raised(c).unwrap_or(c)).collect())
        } else {
            self.take(&text[first.len_utf8()..]);
            Token::Symbol(first)
        };
        Ok((token, at))
    }

    pub(super) fn is_at_space(&self) -> bool {
        self.rest.starts_with(char::is_whitespace)
    }

    fn superscript(&mut self) -> Result<Token, String> {
        let digits: String =
            self.rest.chars().map_while(lowered).take(MAX_SUPERSCRIPT + 1).collect();
        if digits.len() > MAX_SUPERSCRIPT {
            return Err(format!("the size limit of {MAX_SUPERSCRIPT} superscripts is exceeded"));
        }
        self.take(self.rest.trim_start_matches(|c| lowered(c).is_some()));
        let refusal = |_| "a superscript is one whole number: else write x^(...)".into();
        digits.parse().map(Token::Superscript).map_err(refusal)
    }

    /// Moves on to `rest`, and gives what was passed.
    fn take(&mut self, rest: &'a str) -> &'a str {
        let taken = before(self.rest, rest);
        self.column += taken.chars().count();
        self.rest = rest;
        taken
    }
}
