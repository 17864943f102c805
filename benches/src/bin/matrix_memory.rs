//! Peak memory of a rounded solve, beyond its operands, at two orders.

use rat_arith::{Abs, Rational};
use rat_linalg::Matrix;
use testkit::Draw;

fn peak(order: usize) -> u64 {
    let draw = &mut Draw::seeded(order as u64);
    let mut entry = || Rational::from(draw.between(-999, 999)) / draw.between(1, 999);
    let a = Matrix::from_fn(order, order, |_, _| entry());
    let right: Vec<_> = (0..order).map(|_| entry()).collect();
    allocation_counter::measure(|| assert!(a.solve(&right, &Abs::<36>).is_ok())).bytes_max
}

fn main() -> anyhow::Result<()> {
    // The counter sees only its own thread.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    let [small, large] = [100, 300].map(|order| pool.install(|| peak(order)));
    println!("{:<24} {:>11} {:>11} {:>6}", "peak bytes", "order 100", "order 300", "ratio");
    println!("{:<24} {small:>11} {large:>11} {:>6.1}", "solve, 1e-36", large as f64 / small as f64);
    Ok(())
}
