//! Two strategies of a user's own: a new rule, and a tolerance that is chosen at start-up.
//!
//! Pass the tolerance as the first argument, such as `1e-12`.

use std::sync::OnceLock;

use rat_arith::{Approx, Error, Rational, Rounding, Tolerance};

/// A new rule needs one method.
#[derive(Clone, Default)]
struct Cents;

impl Rounding for Cents {
    fn round(&self, x: &Rational) -> Rational {
        (x * 100).round_ties_even() / 100
    }
}

static TOLERANCE: OnceLock<Tolerance> = OnceLock::new();

/// The program's tolerance as a type. Its `Default` brings `parse`, `Zero`, `Sum` and the rest.
#[derive(Clone, Copy)]
struct Configured(&'static Tolerance);

impl Default for Configured {
    fn default() -> Self {
        Self(TOLERANCE.get().expect("the tolerance is set at start-up"))
    }
}

impl Rounding for Configured {
    fn round(&self, x: &Rational) -> Rational {
        self.0.round(x)
    }

    // Optional: an operation that is handed on too takes no gcd.
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        self.0.mul(a, b)
    }
}

fn compound<R: Rounding + Clone + Default>() -> Result<Approx<R>, Error> {
    let rate: Approx<R> = "1.0375".parse()?;
    Ok((0..30).fold(1000.into(), |balance, _| balance * &rate))
}

fn main() -> Result<(), Error> {
    let tolerance =
        Tolerance::absolute(std::env::args().nth(1).unwrap_or("1e-12".into()).parse()?)?;
    TOLERANCE.get_or_init(|| tolerance);
    println!("rounded to cents each year: {:.12}", compound::<Cents>()?);
    println!("within the tolerance:       {:.12}", compound::<Configured>()?);
    Ok(())
}
