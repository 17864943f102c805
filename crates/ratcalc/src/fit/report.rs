//! An approximation with what is proven of it: for people, as JSON, and as code.

use rat_arith::Rational;
use rat_fit::{Approximant, CodeLanguage, Fit, FloatFormat, Kernel, KernelBounds};
use serde_json::{Value, json};

use super::flags::{Language, Request};
use crate::input::Line;

/// A longer x less the center gets a name, and is not repeated in each row.
const LONGEST_VARIABLE: usize = 40;

pub(super) enum FitMethod {
    Pade {
        is_exact: bool,
        assumes_zeros: bool,
    },
    /// A plain fit has every power, and no known part.
    Minimax {
        fit: Box<Fit>,
        is_plain: bool,
    },
}

pub(super) struct Approximation<'a> {
    pub(super) request: &'a Request,
    method: FitMethod,
    degrees: (usize, usize),
    pub(super) approximant: Approximant,
    pub(super) weight: Option<&'a str>,
    /// The error that was asked for.
    pub(super) target: Option<Rational>,
    /// The ends of a range as they were given, and at least the error on it.
    pub(super) bound: Option<([String; 2], Rational)>,
    /// These two are there if code is asked for, the second only with a range.
    pub(super) kernel: Option<Kernel>,
    pub(super) kernel_bounds: Option<KernelBounds>,
    /// Points (x, error), if a plot is asked for.
    pub(super) curve: Vec<(Rational, Rational)>,
}

impl<'a> Approximation<'a> {
    pub(super) fn new(
        request: &'a Request,
        method: FitMethod,
        degrees: (usize, usize),
        approximant: Approximant,
    ) -> Self {
        let (weight, target, bound, kernel, kernel_bounds, curve) = Default::default();
        Self {
            request,
            method,
            degrees,
            approximant,
            weight,
            target,
            bound,
            kernel,
            kernel_bounds,
            curve,
        }
    }

    /// All that the command prints.
    pub(super) fn text(&self) -> String {
        match self.code() {
            code if self.request.json => self.to_json(code).to_string(),
            Some(code) => code,
            None => [vec![self.title()], self.table(), self.claims()].concat().join("\n"),
        }
    }

    fn code(&self) -> Option<String> {
        let (language, mark) = match self.request.code? {
            Language::Rust => (CodeLanguage::Rust, "///"),
            Language::C => (CodeLanguage::C, "//"),
        };
        let (title, claims) = (self.title(), self.claims().join(&format!("\n{mark} ")));
        Some(format!(
            "{mark} {title}.\n{mark}\n{mark} {claims}\n{}",
            self.kernel.as_ref()?.code(language, "approximation")
        ))
    }

    pub(super) fn title(&self) -> String {
        let (function, (m, n)) = (shown(&self.request.function), self.degrees);
        match &self.method {
            FitMethod::Pade { .. } => {
                format!(
                    "The {m}/{n} Padé approximant to {function} at {}",
                    self.approximant.center()
                )
            }
            FitMethod::Minimax { is_plain: true, .. } => {
                format!("The best {m}/{n} fit to {function}")
            }
            FitMethod::Minimax { .. } => format!("A {m}/{n} fit of a chosen form to {function}"),
        }
    }

    pub(super) fn measure(&self) -> &'static str {
        match (self.weight, self.request.relative) {
            (None, false) => "error",
            (None, true) => "relative error",
            (Some(_), false) => "weighted error",
            (Some(_), true) => "weighted relative error",
        }
    }

    /// The lower bound, unless it is a chosen form's and none is proven.
    fn lower_bound(&self) -> Option<&Rational> {
        let FitMethod::Minimax { fit, is_plain } = &self.method else { return None };
        Some(fit.lower_bound()).filter(|bound| *is_plain || !bound.is_zero())
    }

    /// Both proofs hold, and this is never printed below the other.
    fn total_error_bound(&self) -> Option<&Rational> {
        Some(self.kernel_bounds.as_ref()?.total_error_bound().ok()?.max(&self.bound.as_ref()?.1))
    }

    /// A sentence for each thing that is proven.
    pub(super) fn claims(&self) -> Vec<String> {
        let mut claims = Vec::new();
        if let Some(([from, to], bound)) = &self.bound {
            let (from, to, bound) = (shown(from), shown(to), exact_text(bound));
            claims.push(format!("From {from} to {to} the {} is at most {bound}.", self.measure()));
        }
        claims.extend(self.weight.map(|weight| format!("The weight is {}.", shown(weight))));
        match &self.method {
            FitMethod::Minimax { is_plain, .. } => claims.extend(self.lower_bound().map(|bound| {
                let form = if *is_plain { "these degrees" } else { "this form" };
                format!("No fit of {form} gets below {}.", exact_text(bound))
            })),
            FitMethod::Pade { is_exact, assumes_zeros } => {
                claims.push(format!(
                    "The coefficients are {}.",
                    if *is_exact { "exact" } else { "rounded" }
                ));
                if *assumes_zeros {
                    claims.push("A term that cannot be told from zero is taken as zero.".into());
                }
            }
        }
        if let (Some(format), Some(_)) = (self.request.format(), &self.bound) {
            claims.push(format!(
                "The bound is for these {format} values, and does not cover evaluation in floats."
            ));
        }
        claims.extend(self.claims_of_code());
        claims
    }

    fn claims_of_code(&self) -> Vec<String> {
        let (Some(bounds), Some((_, exact))) = (&self.kernel_bounds, &self.bound) else {
            return Vec::new();
        };
        let mut claims = Vec::new();
        if let Err(cause) = bounds.total_error_bound() {
            claims.push(format!("No bound is proven for this code as it runs: {cause}."));
        }
        if let Some(total) = self.total_error_bound() {
            let (measure, total) = (self.measure(), exact_text(total));
            claims.push(format!("As this code runs, with or without fused multiply-adds, the {measure} is at most {total}."));
        }
        if let Some(normal) = bounds.total_without_underflow() {
            claims.push(format!(
                "Where the result is neither subnormal nor zero, it is at most {}.",
                exact_text(normal.max(exact))
            ));
        }
        let total = bounds.total_without_underflow().or(self.total_error_bound());
        if total.zip(self.target.as_ref()).is_some_and(|(total, target)| total > target) {
            claims.push("That is more than --error, which only the coefficients meet.".into());
        }
        match bounds.better_center() {
            Some(center) => {
                // To move a Padé approximant would make it another one.
                let command =
                    if matches!(self.method, FitMethod::Pade { .. }) { "fit " } else { "" };
                claims.push(format!(
                    "Rounding dominates, and {command}--at {} cuts it.",
                    decimal_text(center)
                ));
            }
            None if total.is_some_and(|total| *total > exact * 2) => {
                claims.push("Rounding dominates.".into())
            }
            None => {}
        }
        claims
    }

    /// A known part and a fitted one that stand apart, as they do in the code.
    fn known_and_fitted(&self) -> Option<(&Approximant, &Approximant)> {
        let FitMethod::Minimax { fit, .. } = &self.method else { return None };
        fit.known_and_fitted()
    }

    /// A row for each coefficient: its power, its decimal, and its fraction unless it is a float.
    fn table(&self) -> Vec<String> {
        let line = Approximant::new([0, 1], [1]).expect("the denominator is not zero");
        let (mut variable, mut rows) =
            (line.with_center(self.approximant.center()).to_string(), Vec::new());
        if variable.len() > LONGEST_VARIABLE {
            rows.push(format!("t = {}", std::mem::replace(&mut variable, "t".into())));
        }
        let row = |(degree, c): (usize, &Rational)| {
            let power = match degree {
                0 => "1".into(),
                1 => variable.clone(),
                _ => format!("{variable}^{degree}"),
            };
            let (width, sign) = (variable.len() + 3, if c.is_negative() { "" } else { " " });
            match self.request.format() {
                None => format!("  {power:width$}  {:16}  {sign}{c}", format!("{sign}{c:.9e}")),
                Some(FloatFormat::F32) => {
                    format!("  {power:width$}  {sign}{:e}", c.to_f64() as f32)
                }
                Some(_) => format!("  {power:width$}  {sign}{:e}", c.to_f64()),
            }
        };
        let (known, fitted) = self.known_and_fitted().unzip();
        let known = known.map(|known| ("known part, plus the quotient below", known.numerator()));
        let quotient = fitted.unwrap_or(&self.approximant);
        let lists = [("numerator", quotient.numerator()), ("denominator", quotient.denominator())];
        for (name, list) in known.into_iter().chain(lists) {
            rows.push(name.into());
            rows.extend(
                list.iter().enumerate().filter(|(_, c)| !c.is_zero() || list.len() == 1).map(row),
            );
        }
        rows
    }

    fn to_json(&self, code: Option<String>) -> Value {
        let full = |list: &[Rational], degree: usize| -> Value {
            let length = list.len().max(degree + 1);
            (0..length).map(|k| list.get(k).unwrap_or(&Rational::ZERO).to_string()).collect()
        };
        let mut object = json!({
            "input": shown(&self.request.function),
            "numerator": full(self.approximant.numerator(), self.degrees.0),
            "denominator": full(self.approximant.denominator(), self.degrees.1),
        });
        if let Some((known, fitted)) = self.known_and_fitted() {
            object["known"] = full(known.numerator(), 0);
            object["fitted_numerator"] = full(fitted.numerator(), self.degrees.0);
        }
        if let Some((_, bound)) = &self.bound {
            object["error_bound"] = exact_text(bound).into();
        }
        if let FitMethod::Pade { is_exact, assumes_zeros } = self.method {
            object["exact"] = is_exact.into();
            if assumes_zeros {
                object["assumes_zeros"] = true.into();
            }
        }
        let of_code = self.kernel_bounds.as_ref();
        for (key, text) in [
            ("lower_bound", self.lower_bound().map(exact_text)),
            ("total_error_bound", self.total_error_bound().map(exact_text)),
            (
                "total_without_underflow",
                of_code.and_then(KernelBounds::total_without_underflow).map(exact_text),
            ),
            ("better_center", of_code.and_then(KernelBounds::better_center).map(decimal_text)),
            ("code", code),
        ] {
            if let Some(text) = text {
                object[key] = text.into();
            }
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

/// A decimal if a short one is exact, and else the fraction.
fn decimal_text(x: &Rational) -> String {
    let decimal = x.to_f64().to_string();
    if decimal.len() < 20 && decimal.parse().as_ref() == Ok(x) { decimal } else { x.to_string() }
}
