//! From text to an expression.
//!
//! ```text
//! sum      = product {("+" | "-") product}
//! product  = fraction {("*" | "/" | ":") fraction}
//! fraction = factors {"//" factors}
//! factors  = signed {power}
//! signed   = {"+" | "-"} power
//! power    = "√" signed | atom {"!" | "%" | superscript} ["^" signed]
//! atom     = number | constant | function "(" sum ["," sum] ")" | "(" sum ")" | "[" sum "]"
//!          | "[" integer ";" integer {"," integer} "]"
//! ```

mod atoms;
mod lexer;
mod names;
mod number;
mod operators;
mod parser;
mod readings;
mod spelling;
mod suffixes;

pub use names::{is_name, nearest};

use super::Expression;
use crate::fault::Fault;
use lexer::Token;
use parser::Parser;

/// Reads an expression, in which the name `variable` stands for a value that is given later.
pub fn parse(text: &str, variable: Option<&str>) -> Result<Expression, Fault> {
    let text = spelling::plain(text);
    let mut parser = Parser::new(&text, variable)?;
    parser.sum()?;
    if parser.token != Token::End {
        return Err(parser.expected("an operator"));
    }
    Ok(Expression(parser.steps))
}

/// Whether `name` occurs in the text, in any spelling. This takes no arithmetic, as parsing may.
pub fn mentions(text: &str, name: &str) -> bool {
    spelling::plain(text).to_lowercase().contains(name)
}
