//! A falling body with drag: v ← v + (9.8 - v²/50) / 10.
//!
//! Exact fractions double in length at each step. Rounded ones stay the same size.

use rat_arith::{Abs, Approx, Error, Number, Rational};

fn step<T: Number>(v: T) -> Result<T, Error> {
    let gravity = v.constant(Rational::new(98, 10)?);
    let drag = v.clone() * &v / v.constant(50);
    Ok((gravity - drag) / v.constant(10) + v)
}

fn main() -> Result<(), Error> {
    let mut exact = Rational::ZERO;
    let mut rounded = Approx::<Abs<30>>::default();
    println!("{:>6}  {:>12}  {:>14}  speed", "step", "exact digits", "rounded digits");
    for n in 1..=100_000 {
        rounded = step(rounded)?;
        if n <= 16 {
            exact = step(exact)?;
        }
        if [1, 4, 8, 12, 16, 100, 100_000].contains(&n) {
            let exact_digits = if n <= 16 { exact.lengths().1.to_string() } else { "-".into() };
            println!("{n:>6}  {exact_digits:>12}  {:>14}  {rounded:.28}", rounded.lengths().1);
        }
    }
    println!("The terminal speed is sqrt(490) = {:.28}", Approx::<Abs<30>>::from(490).sqrt()?);
    Ok(())
}
