//! Arithmetic on Taylor coefficients, by the recurrences of automatic differentiation.
//!
//! If each operand's k-th ball holds its k-th coefficient at every point of a set, so does the
//! result's. A result is as long as its shortest operand.

use rat_arith::internal::exponent;
use rat_arith::{Error, Function, Number};

use crate::ball::{self, Ball, check_divisor, is_exactly};

/// `value`, and zeros up to a length.
pub(super) fn constant(value: Ball, length: usize) -> Vec<Ball> {
    let zero = value.constant(0);
    let mut terms = vec![value];
    terms.resize(length, zero);
    terms
}

pub(super) fn sum(a: &[Ball], b: &[Ball]) -> Vec<Ball> {
    a.iter().zip(b).map(|(a, b)| if is_exactly(b, 0) { a.clone() } else { a + b }).collect()
}

pub(super) fn negated(a: &[Ball]) -> Vec<Ball> {
    a.iter().map(|a| -a).collect()
}

/// The sum of `a[j] * b[k - j]` over the j for which both exist. `a` is not empty.
pub(crate) fn convolution(a: &[Ball], b: &[Ball], k: usize) -> Ball {
    ((k + 1).saturating_sub(b.len())..a.len().min(k + 1))
        .filter(|&j| !is_exactly(&a[j], 0) && !is_exactly(&b[k - j], 0))
        .map(|j| &a[j] * &b[k - j])
        .reduce(|sum, term| sum + term)
        .unwrap_or_else(|| a[0].constant(0))
}

pub(super) fn product(a: &[Ball], b: &[Ball]) -> Vec<Ball> {
    (0..a.len().min(b.len())).map(|k| convolution(a, b, k)).collect()
}

pub(super) fn quotient(a: &[Ball], b: &[Ball]) -> Result<Vec<Ball>, Error> {
    check_divisor(&b[0])?;
    let mut terms = Vec::new();
    for (k, term) in a.iter().enumerate().take(b.len()) {
        terms.push((term - convolution(b, &terms, k)) / &b[0]);
    }
    Ok(terms)
}

/// `function` of a series. Where the function may have no derivative, only its value is given.
pub(super) fn apply(function: &Function, u: &[Ball]) -> Result<Vec<Ball>, Error> {
    let value = ball::apply(function, &u[0])?;
    if u.len() == 1 {
        return Ok(vec![value]);
    }
    match continued(function, u, value.clone()) {
        Err(Error::Undecided { .. } | Error::DivisionByZero) => Ok(vec![value]),
        result => result,
    }
}

/// The series of y = `function`(u) that starts with `value`, from a differential equation for y.
fn continued(function: &Function, u: &[Ball], value: Ball) -> Result<Vec<Ball>, Error> {
    let slope: Vec<_> = (1..u.len()).map(|k| &u[k] * k).collect();
    // The k-th term of a series whose derivative is u' times `factor`.
    let term = |factor: &[Ball], k: usize| convolution(&slope, factor, k - 1) / k;
    let one_plus_square = |sign: i32| {
        let mut terms: Vec<_> = product(u, u).into_iter().map(|term| term * sign).collect();
        terms[0] += 1;
        terms
    };
    let root = |terms: Vec<Ball>| {
        check_divisor(&terms[0])?;
        continued(&Function::Sqrt, &terms, ball::apply(&Function::Sqrt, &terms[0])?)
    };
    let mut y = vec![value];
    let divisor = match function {
        Function::Exp => {
            (1..u.len()).for_each(|k| y.push(term(&y, k)));
            return Ok(y);
        }
        Function::Sin | Function::Cos | Function::Sinh | Function::Cosh => {
            let (derivative, sign) = match function {
                Function::Sin => (ball::apply(&Function::Cos, &u[0])?, -1),
                Function::Cos => (-ball::apply(&Function::Sin, &u[0])?, -1),
                Function::Sinh => (ball::apply(&Function::Cosh, &u[0])?, 1),
                _ => (ball::apply(&Function::Sinh, &u[0])?, 1),
            };
            let mut derivative = vec![derivative];
            for k in 1..u.len() {
                y.push(term(&derivative, k));
                derivative.push(term(&y, k) * sign);
            }
            return Ok(y);
        }
        Function::Tan | Function::Tanh => {
            let sign = if *function == Function::Tan { 1 } else { -1 };
            let mut derivative = vec![&y[0] * &y[0] * sign + 1];
            for k in 1..u.len() {
                y.push(term(&derivative, k));
                derivative.push(convolution(&y, &y, k) * sign);
            }
            return Ok(y);
        }
        Function::Ln => u.to_vec(),
        Function::Atan => one_plus_square(1),
        Function::Atanh => one_plus_square(-1),
        Function::Asin => root(one_plus_square(-1))?,
        Function::Acos => negated(&root(one_plus_square(-1))?),
        Function::Asinh => root(one_plus_square(1))?,
        Function::Acosh => root(negated(&one_plus_square(-1)))?,
        _ => {
            let exponent = exponent(function).ok_or(Error::domain(function.name(), "constants"))?;
            // u y' = a u' y, where `rise` is y'.
            check_divisor(&u[0])?;
            let mut rise = Vec::new();
            for k in 0..slope.len() {
                let known = convolution(&slope, &y, k) * &exponent - convolution(u, &rise, k);
                rise.push(known / &u[0]);
                y.push(&rise[k] / (k + 1));
            }
            return Ok(y);
        }
    };
    // y' = u' / divisor.
    y.extend(quotient(&slope, &divisor)?.into_iter().zip(1_usize..).map(|(rise, k)| rise / k));
    Ok(y)
}
