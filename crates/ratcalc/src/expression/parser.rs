//! The grammar.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed}
//! signed  = {"+" | "-"} atom ["^" signed]
//! atom    = number | constant | function "(" sum ["," sum] ")" | "(" sum ")"
//! ```

use std::mem::replace;

use rat_arith::{Error, Function, ParseCause};

use super::lexer::{Lexer, Token};
use super::{Action, Binary, Expression, Step};
use crate::fault::Fault;

/// Parentheses, calls and exponents nest at most this deep.
const MAX_DEPTH: usize = 256;

/// The most numbers and operations in one expression, which bounds its memory.
const MAX_STEPS: usize = 2_000_000;

const FUNCTIONS: [Function; 15] = {
    use Function::*;
    [Sqrt, Exp, Ln, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh]
};

pub fn parse(text: &str) -> Result<Expression, Fault> {
    let mut lexer = Lexer::new(text);
    let (token, at) = lexer.next()?;
    let mut parser = Parser { lexer, token, at, depth: 0, steps: Vec::new() };
    parser.sum()?;
    if parser.token != Token::End {
        return Err(parser.expected("an operator"));
    }
    Ok(Expression(parser.steps))
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The next token, and its offset.
    token: Token,
    at: usize,
    depth: usize,
    steps: Vec<Step>,
}

type Rule<'a> = fn(&mut Parser<'a>) -> Result<(), Fault>;

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Result<(), Fault> {
        self.chain([('+', Binary::Add), ('-', Binary::Sub)], Self::product)
    }

    fn product(&mut self) -> Result<(), Fault> {
        self.chain([('*', Binary::Mul), ('/', Binary::Div)], Self::signed)
    }

    /// Operands joined from left to right.
    fn chain(&mut self, operators: [(char, Binary); 2], operand: Rule<'a>) -> Result<(), Fault> {
        operand(self)?;
        while let Some((_, binary)) = operators.iter().find(|(symbol, _)| self.is_at(*symbol)) {
            let (_, at) = self.advance()?;
            operand(self)?;
            self.emit(Action::Binary(*binary), at)?;
        }
        Ok(())
    }

    fn signed(&mut self) -> Result<(), Fault> {
        let (start, mut negative) = (self.at, false);
        while self.is_at('+') || self.is_at('-') {
            negative ^= self.advance()?.0 == Token::Symbol('-');
        }
        self.atom()?;
        if self.is_at('^') {
            let at = self.at;
            self.nested('^', Self::signed)?;
            self.emit(Action::Binary(Binary::Power), at)?;
        }
        if negative { self.emit(Action::Negate, start) } else { Ok(()) }
    }

    fn atom(&mut self) -> Result<(), Fault> {
        if self.is_at('(') {
            self.nested('(', Self::sum)?;
            return self.expect(')');
        }
        let at = self.at;
        let action = match replace(&mut self.token, Token::End) {
            Token::Number(value) => self.advance().map(|_| Action::Number(value))?,
            Token::Name(name) => self.named(&name)?,
            other => {
                self.token = other;
                return Err(self.expected("a number"));
            }
        };
        self.emit(action, at)
    }

    /// A constant, or a function with its arguments.
    fn named(&mut self, name: &str) -> Result<Action, Fault> {
        let mut action = match name {
            "pi" | "π" => return self.advance().map(|_| Action::Pi),
            "e" => return self.advance().map(|_| Action::E),
            "atan2" => Action::Binary(Binary::Atan2),
            "root" => Action::Apply(Function::Root(0)),
            _ => {
                let function = FUNCTIONS.into_iter().find(|function| function.name() == name);
                Action::Apply(function.ok_or_else(|| Fault::new(unknown(name), self.at))?)
            }
        };
        self.advance()?;
        self.nested('(', Self::sum)?;
        match &mut action {
            Action::Binary(_) => self.nested(',', Self::sum)?,
            Action::Apply(Function::Root(degree)) => *degree = self.degree()?,
            _ => {}
        }
        self.expect(')').map(|()| action)
    }

    fn degree(&mut self) -> Result<u32, Fault> {
        self.expect(',')?;
        let (token, at) = self.advance()?;
        let degree = if let Token::Number(n) = token { u32::try_from(&n).ok() } else { None };
        degree.ok_or_else(|| {
            Fault::new("the degree of a root is a whole number below 2^32: else write x^(1/n)", at)
        })
    }

    /// A symbol that opens a level, and then `rule` inside it.
    fn nested(&mut self, opening: char, rule: Rule<'a>) -> Result<(), Fault> {
        if self.depth == MAX_DEPTH {
            return Err(Fault::new(
                format!("the nesting limit of {MAX_DEPTH} levels is exceeded"),
                self.at,
            ));
        }
        self.expect(opening)?;
        self.depth += 1;
        rule(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn emit(&mut self, action: Action, at: usize) -> Result<(), Fault> {
        if self.steps.len() == MAX_STEPS {
            return Err(Fault::new(
                format!("the limit of {MAX_STEPS} numbers and operations is exceeded"),
                at,
            ));
        }
        self.steps.push((action, at));
        Ok(())
    }

    fn is_at(&self, symbol: char) -> bool {
        self.token == Token::Symbol(symbol)
    }

    fn advance(&mut self) -> Result<(Token, usize), Fault> {
        let (token, at) = self.lexer.next()?;
        Ok((replace(&mut self.token, token), replace(&mut self.at, at)))
    }

    fn expect(&mut self, symbol: char) -> Result<(), Fault> {
        if self.is_at(symbol) {
            self.advance().map(drop)
        } else {
            Err(self.expected(&format!("`{symbol}`")))
        }
    }

    fn expected(&self, what: &str) -> Fault {
        let message = match self.token {
            Token::Symbol(',') => ParseCause::Comma.to_string(),
            Token::Symbol(char::REPLACEMENT_CHARACTER | '\0') => {
                "the text is not UTF-8, nor UTF-16 with a byte-order mark".into()
            }
            Token::Symbol('*') => format!("expected {what}, and found '*': a power is written x^n"),
            Token::Symbol(symbol) => format!("expected {what}, and found {symbol:?}"),
            Token::End => format!("expected {what}, and the expression ends"),
            Token::Number(_) | Token::Name(_) => format!("expected {what}"),
        };
        Fault::new(message, self.at)
    }
}

fn unknown(name: &str) -> String {
    match name.parse::<rat_arith::Rational>() {
        Err(Error::Parse { cause: cause @ ParseCause::NotFinite, .. }) => cause.to_string(),
        _ => {
            let functions = FUNCTIONS.map(|function| function.name()).join(", ");
            format!("unknown name: the names are pi, e, root, atan2, {functions}")
        }
    }
}
