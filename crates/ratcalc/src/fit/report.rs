//! An approximation with what is proven of it, for people and as JSON.

use rat_arith::Rational;
use rat_fit::Approximant;
use serde_json::{Value, json};

use super::code;
use super::flags::{Language, Request};
use crate::input::Line;

pub(super) enum Method {
    Pade {
        is_exact: bool,
    },
    /// No quotient of the degrees has an error below the bound.
    Minimax {
        lower_bound: Rational,
    },
}

pub(super) struct Report<'a> {
    pub(super) request: &'a Request,
    method: Method,
    pub(super) approximant: Approximant,
    /// The ends of a range as they were given, and at least the error on it.
    pub(super) bound: Option<([String; 2], Rational)>,
    /// Points (x, error), if a plot is asked for.
    pub(super) curve: Vec<(Rational, Rational)>,
}

impl<'a> Report<'a> {
    pub(super) fn new(request: &'a Request, method: Method, approximant: Approximant) -> Self {
        Self { request, method, approximant, bound: None, curve: Vec::new() }
    }

    /// All that the command prints.
    pub(super) fn text(&self) -> String {
        let code = self.request.code.map(|Language::Rust| code::rust(self));
        match code {
            _ if self.request.json => self.to_json(code).to_string(),
            Some(code) => code,
            None => [vec![self.title()], self.table(), self.claims()].concat().join("\n"),
        }
    }

    pub(super) fn title(&self) -> String {
        let (function, (m, n)) = (shown(&self.request.function), self.request.degrees);
        match self.method {
            Method::Pade { .. } => {
                format!(
                    "The {m}/{n} Padé approximant to {function} at {}",
                    self.approximant.center()
                )
            }
            Method::Minimax { .. } => format!("The best {m}/{n} fit to {function}"),
        }
    }

    pub(super) fn measure(&self) -> &'static str {
        if self.request.relative { "relative error" } else { "error" }
    }

    /// A sentence for each thing that is proven.
    pub(super) fn claims(&self) -> Vec<String> {
        let mut claims = Vec::new();
        if let Some(([from, to], bound)) = &self.bound {
            let (from, to, bound) = (shown(from), shown(to), exact_text(bound));
            claims.push(format!("From {from} to {to} the {} is at most {bound}.", self.measure()));
        }
        match &self.method {
            Method::Minimax { lower_bound } => {
                claims.push(format!(
                    "No fit of these degrees gets below {}.",
                    exact_text(lower_bound)
                ));
            }
            Method::Pade { is_exact: true } => claims.push("The coefficients are exact.".into()),
            Method::Pade { is_exact: false } => claims.push("The coefficients are rounded.".into()),
        }
        if self.bound.is_some() && self.request.is_in_floats() {
            claims.push(
                "The bound is for these f64 values, and does not cover evaluation in floats."
                    .into(),
            );
        }
        claims
    }

    /// A row for each coefficient: its power, its decimal, and its fraction unless it is a float.
    fn table(&self) -> Vec<String> {
        let line = Approximant::new([0, 1], [1]).expect("the denominator is not zero");
        let variable = line.with_center(self.approximant.center()).to_string();
        let row = |(degree, c): (usize, &Rational)| {
            let power = match degree {
                0 => "1".into(),
                1 => variable.clone(),
                _ => format!("{variable}^{degree}"),
            };
            let (width, sign) = (variable.len() + 3, if c.is_negative() { "" } else { " " });
            if self.request.is_in_floats() {
                format!("  {power:width$}  {sign}{:e}", c.to_f64())
            } else {
                format!("  {power:width$}  {:16}  {sign}{c}", format!("{sign}{c:.9e}"))
            }
        };
        let lists = [
            ("numerator", self.approximant.numerator()),
            ("denominator", self.approximant.denominator()),
        ];
        let mut rows = Vec::new();
        for (name, list) in lists {
            rows.push(name.into());
            rows.extend(
                list.iter().enumerate().filter(|(_, c)| !c.is_zero() || list.len() == 1).map(row),
            );
        }
        rows
    }

    fn to_json(&self, code: Option<String>) -> Value {
        let full = |list: &[Rational], degree: usize| -> Value {
            (0..=degree).map(|k| list.get(k).unwrap_or(&Rational::ZERO).to_string()).collect()
        };
        let (m, n) = self.request.degrees;
        let mut object = json!({
            "input": shown(&self.request.function),
            "numerator": full(self.approximant.numerator(), m),
            "denominator": full(self.approximant.denominator(), n),
        });
        if let Some((_, bound)) = &self.bound {
            object["error_bound"] = exact_text(bound).into();
        }
        match &self.method {
            Method::Pade { is_exact } => object["exact"] = (*is_exact).into(),
            Method::Minimax { lower_bound } => {
                object["lower_bound"] = exact_text(lower_bound).into()
            }
        }
        if let Some(code) = code {
            object["code"] = code.into();
        }
        object
    }
}

fn shown(expression: &str) -> String {
    Line::new(expression, None).shown()
}

/// The text of a bound, which is a short decimal.
fn exact_text(bound: &Rational) -> String {
    if bound.is_zero() { "0".into() } else { format!("{bound:e}") }
}
