//! One row of the paper's Table 2: the mean order of the roundings in its seven sines, at 1e-16.

use std::cell::RefCell;

use rat_arith::{Abs, Approx, Error, Rational, Rounding};
use workloads::Sine;

/// The paper's strategy, noting the order of each rounding.
struct Orders(RefCell<Vec<usize>>);

impl Rounding for Orders {
    fn round(&self, x: &Rational) -> Rational {
        let report = Abs::<16, 9>.report(x);
        self.0.borrow_mut().extend(report.order());
        report.into_value()
    }
}

fn main() -> Result<(), Error> {
    let orders = Orders(RefCell::default());
    for m in 0..=6 {
        Sine::new(m).sum(&Approx::new(0, &orders))?;
    }
    let orders = orders.0.into_inner();
    let mean = Rational::new(orders.iter().sum::<usize>(), orders.len())?;
    println!("{} roundings of mean order {mean:.3}", orders.len());
    Ok(())
}
