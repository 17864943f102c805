//! The paper's variants, and the figures that it prints.

use rat_arith::{
    Error, Exact, FixedSlash, FloatingSlash, Rational, Reductive, Rounding, Tolerance,
};

/// The paper sums the sine at each of these counts of whole turns.
pub const TURNS: [u8; 7] = [0, 1, 2, 3, 4, 5, 6];

/// The paper's threshold M.
const THRESHOLD: usize = 9;

/// A row of Table 1.
pub struct Variant {
    pub name: &'static str,
    pub rule: &'static str,
    pub strategy: Box<dyn Rounding>,
    pub errors: [f64; 7],
    pub lengths: [usize; 7],
}

/// 10^-digits.
pub fn unit(digits: usize) -> Result<Rational, Error> {
    Rational::from(10).checked_pow(digits)?.recip()
}

/// An absolute error of 10^-digits, with the paper's threshold. Eight digits make variant II.
pub fn tolerance(digits: usize) -> Result<Tolerance, Error> {
    Ok(Tolerance::absolute(unit(digits)?)?.with_threshold(THRESHOLD))
}

#[rustfmt::skip]
pub fn variants() -> Result<Vec<Variant>, Error> {
    fn row(name: &'static str, rule: &'static str, strategy: impl Rounding + 'static, errors: [f64; 7], lengths: [usize; 7]) -> Variant {
        Variant { name, rule, strategy: Box::new(strategy), errors, lengths }
    }
    let both = Tolerance::new(Some(unit(8)?), Some(unit(8)?))?.with_threshold(THRESHOLD);
    let relative = Tolerance::relative(unit(8)?)?.with_threshold(THRESHOLD);
    Ok(vec![
        row("I", "exact", Exact,
            [4e-8, 4e-7, 8e-7, 1e-6, 2e-6, 3e-6, 5e-6], [62, 214, 372, 504, 650, 810, 980]),
        row("II", "abs 1e-8", tolerance(8)?,
            [2e-8, 5e-7, 1e-6, 1e-6, 2e-6, 2e-6, 3e-6], [16, 13, 12, 12, 12, 12, 11]),
        row("III", "abs and rel 1e-8", both,
            [4e-8, 5e-7, 1e-6, 1e-6, 2e-6, 2e-6, 3e-6], [15, 13, 12, 12, 12, 12, 11]),
        row("IV", "rel 1e-8", relative,
            [4e-8, 3e-7, 3e-4, 0.21, 0.6, 0.8, 1.17], [15, 13, 9, 9, 9, 8, 8]),
        row("V", "fixed slash 6", FixedSlash::new(6)?,
            [0.0, 0.0, 1e-3, 0.7, 1.0, 1.4, 3.4], [2, 2, 12, 12, 12, 11, 12]),
        row("VI", "fixed slash 9", FixedSlash::new(9)?,
            [4e-8, 5e-7, 1e-6, 0.008, 0.08, 0.3, 0.6], [17, 18, 17, 18, 18, 16, 18]),
        row("VII", "fixed slash 12", FixedSlash::new(12)?,
            [4e-8, 5e-7, 1e-6, 1e-6, 1e-6, 2e-4, 0.007], [24, 24, 23, 23, 24, 23, 24]),
        row("VIII", "floating slash 12", FloatingSlash::new(12)?,
            [4e-8, 5e-7, 2e-6, 1e-4, 0.04, 0.06, 0.8], [11, 11, 10, 11, 11, 10, 11]),
        row("IX", "floating slash 15", FloatingSlash::new(15)?,
            [4e-8, 5e-7, 1e-6, 6e-6, 2e-3, 0.01, 0.4], [14, 14, 13, 13, 14, 13, 13]),
        row("X", "floating slash 18", FloatingSlash::new(18)?,
            [4e-8, 5e-7, 1e-6, 2e-6, 3e-6, 3e-5, 0.01], [17, 17, 15, 17, 16, 17, 17]),
        row("XI", "reductive 9", Reductive::new(9)?,
            [0.0, 4e-5, 0.04, 0.1, 0.2, 0.4, 0.9], [18; 7]),
    ])
}

/// Formula (9): ⌊a + b N⌋, with a = log 5 / (2 log Φ) and b = log 10 / (2 log Φ).
pub fn bound_9(digits: usize) -> usize {
    let twice_log_phi = 2.0 * 0.5_f64.asinh();
    ((5_f64.ln() + digits as f64 * std::f64::consts::LN_10) / twice_log_phi) as usize
}

/// Table 2's mean order at this many digits, if the paper gives one.
pub fn mean_order(digits: usize) -> Option<f64> {
    let means = [13.9, 16.4, 18.9, 20.9, 22.7, 24.7, 26.5, 28.4, 30.9, 33.0, 34.9];
    (16..).step_by(2).zip(means).find(|&(n, _)| n == digits).map(|(_, mean)| mean)
}
