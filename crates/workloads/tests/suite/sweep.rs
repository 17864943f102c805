//! A sweep against the plain number types, and against the paper's Table 2.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rat_arith::*;
use workloads::{Family, Problem, Sine, Sweep, SweepError, Swept};

#[test]
fn a_run_computes_what_its_arithmetic_would() {
    let unit = || "1e-12".parse().ok();
    let tolerance =
        |absolute, relative| Tolerance::new(absolute, relative).unwrap().with_threshold(9);
    let strategies: [&dyn Rounding; 5] = [
        &tolerance(unit(), None),
        &tolerance(None, unit()),
        &tolerance(unit(), unit()),
        &FixedSlash::new(12).unwrap(),
        &FloatingSlash::new(12).unwrap(),
    ];
    for name in ["exp", "bank", "pendulum", "hilbert"] {
        let problem = Problem::named(name).unwrap().with_size(6).unwrap();
        let runs = Sweep::new([12]).run_all(|zero| problem.run(zero));
        assert!(runs.iter().map(|run| run.family()).eq(Family::all()));
        for (run, strategy) in runs.iter().zip(strategies) {
            let expected = problem.run(&Approx::new(0, strategy)).unwrap();
            assert!(run.values().unwrap().iter().eq(expected.iter().map(Approx::value)), "{run:?}");
        }
        assert_eq!(runs[7].values().unwrap(), problem.run(&0.0).unwrap());
    }
}

#[test]
fn the_orders_are_those_of_table_2_and_a_function_counts_once() {
    let sweep = Sweep::new([16]).with_families([Family::Absolute]);
    let runs = sweep.run_all(|zero| (0..=6).map(|m| Sine::new(m).sum(zero)).collect());
    assert_eq!((runs[0].roundings(), runs[0].max_order()), (660, Some(25)));
    assert_eq!(format!("{:.3}", runs[0].mean_order().unwrap()), "14.856");
    assert_eq!(runs[0].true_error(&Rational::ONE), Err(SweepError::NotOneResult));

    // 333/106 is the convergent of order 2.
    let pi = &Sweep::new([3]).run(Swept::pi)[0];
    assert_eq!((pi.roundings(), pi.mean_order(), pi.length()), (1, Some(2.into()), Some(6)));
    assert_eq!(pi.true_error(&3.into()), Ok(Rational::new(15, 106).unwrap()));
}

#[test]
fn a_failure_ends_its_own_run_and_no_other() {
    let done = Arc::new(AtomicUsize::new(0));
    let counter = done.clone();
    let sweep = Sweep::new([0, 30]).with_progress(move || {
        counter.fetch_add(1, Relaxed);
    });
    let runs = sweep.run(|x| Ok(x.constant(1) / (x.constant(1) / x.constant(3_000_000_000_u32))));
    assert_eq!((done.load(Relaxed), sweep.count(), runs.len()), (14, 14, 14));
    assert_eq!(runs[0].values(), Err(SweepError::Arithmetic(Error::DivisionByZero)));
    assert!(runs[0].time().is_none() && runs[1].time().is_some());
    assert_eq!(runs[1].values().unwrap(), [3_000_000_000_u32]);
    assert_eq!(runs[6].values(), Err(SweepError::Arithmetic(Error::ZeroSize)));

    let squares = |x: &Swept| Ok((0..1000).fold(x.constant(3), |x, _| x.clone() * x));
    let runs = Sweep::new([10]).with_families([Family::Relative, Family::F64]).run(squares);
    assert!(matches!(runs[0].values(), Err(SweepError::SizeCap { digits: 20_040, .. })));
    assert_eq!(runs[1].values(), Err(SweepError::Arithmetic(Error::NotFinite)));

    let exact = Sweep::new([]).with_families([Family::Exact]);
    for (power, fits) in [(19_998, true), (19_999, false)] {
        let run = &exact.run(|x| x.constant(10).pow_rational(&power.into()))[0];
        assert_eq!(run.values().is_ok(), fits);
    }
    exact.run(|zero| {
        let failed = zero.constant(1) / zero;
        assert!(failed.compare(zero).is_none() && failed.to_rational().is_err());
        Ok(failed)
    });
}
