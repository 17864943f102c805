//! Peak memory at two sizes, beyond the operands. It is a program of its own, because counting slows
//! every allocation.

use rat_arith::{Abs, Number, Rational, cf_core};
use rat_certify::{Affine, Tape};
use rat_linalg::Matrix;
use testkit::Draw;
use workloads::Loop;

fn peak<T>(work: impl FnOnce() -> T) -> u64 {
    allocation_counter::measure(|| drop(std::hint::black_box(work()))).bytes_max
}

fn report_at(sizes: [usize; 2], work: &str, peak_at: impl Fn(usize) -> u64) {
    let ([small, large], [low, high]) = (sizes, sizes.map(peak_at));
    println!(
        "{work:<24} {small:>9} {low:>11} {large:>9} {high:>11} {:>6.1}",
        high as f64 / low as f64
    );
}

fn report(work: &str, peak_at: impl Fn(usize) -> u64) {
    report_at([100_000, 1_000_000], work, peak_at);
}

fn main() {
    benches::stay_on_this_thread();
    println!(
        "{:<24} {:>9} {:>11} {:>9} {:>11} {:>6}",
        "work", "size", "peak bytes", "size", "peak bytes", "ratio"
    );
    report("all terms, by digits", |digits| {
        let x = benches::long_fraction(digits);
        peak(|| x.terms().count())
    });
    report("gcd, by digits", |digits| {
        let x = benches::long_fraction(digits);
        let (a, b) = (x.numer().try_into().expect("it is positive"), x.denom());
        peak(|| cf_core::gcd(&a, &b))
    });
    report("tape, by operations", |operations| {
        peak(|| {
            let tape = Tape::new(Abs::<16>);
            let (one, two) = (tape.input(1), tape.input(2));
            (0..operations / 2).try_fold(one, |x, _| two.checked_div(&(x + two)))?.analyze()
        })
    });
    report("array, by elements", |len| {
        peak(|| {
            let a = rat_array::Array::new(1..=len, Abs::<16>) / 1_000_003;
            (&a * &a + &a) / (&a + 1)
        })
    });
    report("affine, by steps", |steps| {
        peak(|| {
            let mut state = Loop::Rotation.start(&Affine::new(0, Abs::<16>));
            (0..steps).try_for_each(|_| {
                Affine::condense(&mut state);
                Loop::Rotation.step(&mut state)
            })
        })
    });
    report_at([100, 300], "solve at 1e-36, by order", |order| {
        let draw = &mut Draw::seeded(order as u64);
        let mut entry = || Rational::from(draw.between(-999, 999)) / draw.between(1, 999);
        let a = Matrix::from_fn(order, order, |_, _| entry());
        let right: Vec<_> = (0..order).map(|_| entry()).collect();
        peak(|| a.solve(&right, &Abs::<36>).expect("it is regular"))
    });
}
