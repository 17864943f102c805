//! A kernel as source code.

use super::scheme::{FloatAssignment, FloatExpression, FloatOperator};
use crate::float_format::FloatFormat;

/// A language that a [`Kernel`](crate::Kernel) can be printed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CodeLanguage {
    /// Rust, of any edition.
    Rust,
    /// C99.
    C,
}

pub(super) fn function(
    name: &str,
    statements: &[FloatAssignment],
    format: FloatFormat,
    language: CodeLanguage,
) -> String {
    let ((_, result), steps) = statements.split_last().expect("there is a result");
    let uses_x = statements.iter().any(|(_, value)| value.uses('x'));
    let text = |value| expression(value, format, language);
    let mut lines = Vec::new();
    match language {
        CodeLanguage::Rust => {
            // A coefficient may well be near ln 2 or π/4.
            lines.push("#[allow(clippy::approx_constant)]".into());
            let x = if uses_x { "x" } else { "_x" };
            lines.push(format!("pub fn {name}({x}: {format}) -> {format} {{"));
            for (name, value) in steps {
                let is_literal = matches!(value, FloatExpression::Constant { .. });
                let typed = if is_literal { format!(": {format}") } else { String::new() };
                lines.push(format!("    let {name}{typed} = {};", text(value)));
            }
            lines.push(format!("    {}", text(result)));
        }
        CodeLanguage::C => {
            let float = match format {
                FloatFormat::F32 => "float",
                FloatFormat::F64 => "double",
            };
            lines.push(format!("{float} {name}({float} x) {{"));
            lines.extend((!uses_x).then(|| "    (void)x;".into()));
            for (k, (name, value)) in steps.iter().enumerate() {
                let is_new = steps[..k].iter().all(|(other, _)| other != name);
                let declared = if is_new { format!("{float} ") } else { String::new() };
                lines.push(format!("    {declared}{name} = {};", text(value)));
            }
            lines.push(format!("    return {};", text(result)));
        }
    }
    lines.join("\n") + "\n}"
}

/// How tightly an expression binds.
fn precedence(value: &FloatExpression) -> u8 {
    match value {
        FloatExpression::Operation(FloatOperator::Add | FloatOperator::Sub, _) => 0,
        FloatExpression::Operation(FloatOperator::Mul | FloatOperator::Div, _) => 1,
        FloatExpression::Negated(_) => 2,
        FloatExpression::Variable(_) | FloatExpression::Constant { .. } => 3,
    }
}

/// Both languages group operators of one precedence from the left, so a right operand of that precedence
/// needs its brackets.
fn expression(value: &FloatExpression, format: FloatFormat, language: CodeLanguage) -> String {
    let operand = |inner: &FloatExpression, least: u8| match expression(inner, format, language) {
        text if precedence(inner) < least => format!("({text})"),
        text => text,
    };
    match value {
        FloatExpression::Variable(name) => name.to_string(),
        FloatExpression::Constant { float, .. } => {
            let is_suffixed = (language, format) == (CodeLanguage::C, FloatFormat::F32);
            format.literal(float) + if is_suffixed { "f" } else { "" }
        }
        FloatExpression::Negated(inner) => match operand(inner, 3) {
            text if text.starts_with('-') => text[1..].into(),
            text => format!("-{text}"),
        },
        FloatExpression::Operation(operator, operands) => {
            let symbol = match operator {
                FloatOperator::Add => '+',
                FloatOperator::Sub => '-',
                FloatOperator::Mul => '*',
                FloatOperator::Div => '/',
            };
            let own = precedence(value);
            format!("{} {symbol} {}", operand(&operands[0], own), operand(&operands[1], own + 1))
        }
    }
}
