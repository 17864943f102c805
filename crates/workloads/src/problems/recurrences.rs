//! Recurrences that magnify each error.

use rat_arith::{Elementary, Error, Number, Rational, UBig};

/// The exact sequence tends to 6, and any error sends it to 100.
pub(super) fn muller<T: Number>(like: &T, n: usize) -> Result<T, Error> {
    let (mut older, mut last) = (like.constant(2), like.constant(-4));
    for _ in 2..n {
        let next = like.constant(111) - like.constant(1130).checked_div(&last)?
            + like.constant(3000).checked_div(&(older * &last))?;
        (older, last) = (last, next);
    }
    Ok(last)
}

/// v(n) = u(n) / u(n-1), with u(n) = 4·5ⁿ - 3·6ⁿ.
pub(super) fn muller_answer(n: usize) -> Result<Rational, Error> {
    let u = |n| {
        Ok::<_, Error>(
            Rational::from(5).checked_pow(n)? * 4 - Rational::from(6).checked_pow(n)? * 3,
        )
    };
    u(n)?.checked_div(&u(n - 1)?)
}

/// The error of e comes out multiplied by n!.
pub(super) fn bank<T: Elementary>(like: &T, n: usize) -> Result<T, Error> {
    let start = like.e()? - like.constant(1);
    Ok((1..=n).fold(start, |balance, year| like.constant(year) * balance - like.constant(1)))
}

/// a(n) = 1/(n+1) + 1/((n+1)(n+2)) + …, whose tail is below the last term taken.
pub(super) fn bank_answer(n: usize, unit: &Rational) -> Rational {
    let (mut numer, mut denom, scale) = (UBig::from(0_u8), UBig::from(1_u8), unit.denom());
    let mut factor = n;
    while denom <= scale {
        factor += 1;
        (numer, denom) = (numer * factor + 1_u8, denom * factor);
    }
    Rational::from(numer) / denom
}

/// Chaos: an error grows by a factor of about 1.4 in each step.
pub(super) fn logistic<T: Number>(like: &T, steps: usize) -> T {
    let (rate, one) = (like.constant(Rational::from(15) / 4), like.constant(1));
    (0..steps).fold(like.constant(Rational::ONE / 2), |x, _| rate.clone() * &x * (one.clone() - x))
}

/// In fixed point on integers. A step multiplies the error by under 4 and adds under one unit, so
/// two more bits for each step cover it.
pub(super) fn logistic_answer(steps: usize, unit: &Rational) -> Result<Rational, Error> {
    let bits = unit.denom().bit_len() + 2 * steps;
    let one = UBig::from(1_u8) << bits;
    let x = (0..steps).fold(&one >> 1, |x, _| ((&one - &x) * x * 15_u8) >> (bits + 2));
    Rational::new(x, one)
}
