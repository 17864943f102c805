//! Radii at a few places, where one unit too few shows. Guard bits would hide that from outside.

use rat_limbs::{FixedPoint, Nat, Unsigned};
use testkit::{Case, Draw, check, check_share, ubig};

use crate::functions::{erf, kernels, long, products, series, short, splitting, stored, taylor};
use crate::rational::Rational;

fn any_value(draw: &mut Draw, places: usize, bits: usize) -> FixedPoint {
    let (middle, radius) = (draw.word() % (1 << bits), draw.pick(&[0, 0, 1, 2, 3, 40, 1000]));
    let [middle, radius] = [middle, radius].map(Nat::from);
    FixedPoint { negative: draw.one_in(2), middle, radius, places }
}

fn ends(value: &FixedPoint) -> [Rational; 2] {
    Rational::ends_of(value).into_inner().into()
}

#[test]
fn an_operation_holds_its_result_for_every_corner() {
    check(20_000, |draw| {
        let (places, bits) = (2 + draw.below(12), 1 + draw.below(16));
        let (a, b) = (any_value(draw, places, bits), any_value(draw, places, bits));
        let (shift, other_places) = (draw.between(-5, 5), draw.below(20));
        let holds = |value: FixedPoint, x: Rational| {
            assert!(Rational::ends_of(&value).contains(&x), "{a:?} {b:?}")
        };
        for x in ends(&a) {
            holds(a.at(other_places), x.clone());
            holds(a.scaled(shift), &x * Rational::from(2).checked_pow(shift).unwrap());
            holds(a.clone().over_word(7), &x / 7);
            holds((&x / 7).to_fixed(places), &x / 7);
            for y in ends(&b) {
                holds(a.clone().minus(b.clone()), &x - &y);
                holds(a.times(&b), &x * &y);
                match a.over(&b) {
                    Some(quotient) => holds(quotient, &x / y),
                    None => assert!(Rational::ends_of(&b).contains(&Rational::ZERO)),
                }
            }
            if let Some([low, high]) = a.sqrt().as_ref().map(ends) {
                assert!(&low * low.abs() <= x && &high * &high >= x, "{a:?}");
            }
        }
        assert_eq!(a.sqrt().is_some(), ends(&a)[0] >= 0.25);
    });
}

/// The geometric series sums to 1 / (1 - t), and no other series here falls as slowly.
#[test]
fn a_series_holds_its_sum() {
    check_share(5000, 60, |draw| {
        let places = 3 + draw.below(50);
        let t = any_value(draw, places, places - 1);
        let Some(sum) = series::sum(&t, |_| (1, 1)) else {
            assert!(ends(&t).iter().any(|x| x.abs() >= 0.5));
            return Case::Discarded;
        };
        assert!(ends(&t).iter().all(|x| Rational::ends_of(&sum).contains(&(1 / (1 - x)))), "{t:?}");
        Case::Tested
    });
}

/// Whether a far narrower enclosure of the same value lies inside the first.
#[track_caller]
fn assert_holds(value: &FixedPoint, finer: Option<FixedPoint>, context: &FixedPoint) {
    let ([low, high], [inner_low, inner_high]) = (ends(value), ends(&finer.unwrap()));
    assert!(low <= inner_low && inner_high <= high, "{context:?}");
}

/// The slow twin: eˣ by its series and squarings, in `FixedPoint` alone.
fn twin_exp(x: &FixedPoint) -> Option<FixedPoint> {
    let k = (x.log2_above() + 8).max(0) as usize;
    let start = series::sum(&x.clone().halved(k), |n| (1, n))?;
    Some((0..k).fold(start, |power, _| power.times(&power)))
}

/// The slow twin: (sin x, cos x) by k doublings from t = x / 2^k, each of which may cost two places.
/// |t| < 1/4, so cos t is the positive root.
fn twin_sin_cos(x: &FixedPoint) -> (FixedPoint, FixedPoint) {
    let k = (x.log2_above() + 4).max(0) as usize;
    let t = x.at(x.places + k).halved(k);
    let one = FixedPoint::one(t.places);
    let series = series::sum(&t.times(&t).negated_if(true), |n| (1, 2 * n * (2 * n + 1)));
    let sin = t.times(&series.unwrap());
    let cos = one.clone().minus(sin.times(&sin)).sqrt().unwrap();
    (0..k).fold((sin, cos), |(sin, cos), _| {
        let twice = sin.scaled(1);
        (twice.times(&cos), one.clone().minus(twice.times(&sin)))
    })
}

/// A whole count of limbs hides no unit.
#[test]
fn short_kernels_hold_the_true_value() {
    check(2500, |draw| {
        let places = draw.pick(&[40, 93, 128, 128, 160, 192, 192, 256, 300, 384, 511, 512]);
        let multiple = |constant, n: i64| Nat::from_limbs(constant).times(&(n as u64).into());
        let middle = match draw.below(5) {
            0 => &multiple(&stored::LN_2, draw.between(0, 40)) >> (512 - places),
            1 => &multiple(&stored::QUARTER_PI, draw.between(0, 5000)) >> (512 - places),
            2 => Nat::from(&ubig(&draw.natural(places + 8))),
            _ => {
                let bits = places + draw.below(5);
                Nat::from(&ubig(&draw.exact_bits(bits)))
            }
        };
        let (negative, radius) = (draw.one_in(2), draw.pick(&[0, 1, 1_u64 << 30]));
        let x = FixedPoint {
            negative,
            middle: middle + draw.below(3) as u64,
            radius: radius.into(),
            places,
        };
        let [below, above] =
            x.ends().map(|(negative, end)| FixedPoint::exact(negative, end, places));
        let end = draw.pick(&[below, above]).at(places + 100);

        if x.log2_above() < 6 || !negative {
            assert_holds(&short::exp(&x).unwrap(), twin_exp(&end.at(places + 200)), &x);
        }
        let (sin, cos) = twin_sin_cos(&end);
        assert_holds(&short::cos(&x).unwrap(), Some(cos), &x);
        assert_holds(&short::sin(&x).unwrap(), Some(sin), &x);
        if !negative && x.middle.bit_len() > places {
            assert_holds(&short::ln(&x).unwrap(), kernels::long_ln(&end), &x);
        }
    });
}

/// Spare bits hide the least where the places and the steps just fill the limbs, so every count is drawn.
#[test]
fn long_kernels_hold_the_true_value() {
    check(600, |draw| {
        let places = 30 + draw.pick(&[0, 0, 500, 1700]) + draw.below(200);
        let middle = match draw.below(4) {
            0 => Nat::from(&ubig(&draw.natural(places + 4))),
            1 => &(&splitting::pi(places).middle * draw.below(20) as u64) >> 1,
            2 => Nat::power_of_two(draw.below(places + 5)) - 1,
            _ => Nat::from(&ubig(&draw.exact_bits(places + 2))),
        };
        let (negative, radius) = (draw.one_in(2), draw.pick(&[0, 0, 1, 1_u64 << 20]).into());
        let x = FixedPoint { negative, middle, radius, places };
        let (negative, end) = draw.pick(&x.ends());
        let end = FixedPoint::exact(negative, end, places).at(places + 200);

        let (sin, cos) = twin_sin_cos(&end);
        assert_holds(&long::sin(&x), Some(sin), &x);
        assert_holds(&long::cos(&x), Some(cos), &x);
        assert_holds(&kernels::exp(x.clone()).unwrap(), twin_exp(&end), &x);
        if x.log2_above() <= long::LOG2_OF_EXP_RANGE {
            assert_holds(&long::exp(&x).unwrap(), twin_exp(&end), &x);
        }
    });
}

/// With limbs of all ones, the columns that are left out are as large as they can be.
#[test]
fn a_long_product_and_series_are_within_their_bounds() {
    check(1000, |draw| {
        let n = 1 + draw.below(40);
        let mut number = |bits: usize| {
            let size = match draw.one_in(2) {
                true => Nat::power_of_two(bits - draw.pick(&[0, bits / 3])) - 1,
                false => Nat::from(&ubig(&draw.natural(bits))).low_bits(bits),
            };
            let mut limbs = size.limbs().to_vec();
            limbs.resize(n + 1, 0);
            (size, limbs)
        };
        let ((a, a_limbs), (b, b_limbs)) = (number(64 * n + 30), number(64 * n + 30));
        let products =
            [(products::times(&a_limbs, &b_limbs), &b), (products::square(&a_limbs), &a)];
        for (product, other) in products {
            let (product, exact) = (Nat::from_limbs(&product), &(&a * other) >> (64 * n));
            assert!(product <= exact && exact < product + products::product_error(n));
        }

        // No series falls more slowly than the geometric one.
        let ((t, t_limbs), negative) = (number(64 * n - 2), draw.one_in(2));
        let (sum, error) = taylor::sum(t_limbs, negative, |_| 1);
        let (middle, places) = (Nat::from_limbs(&sum), 64 * n);
        let sum = FixedPoint { negative: false, middle, radius: error.into(), places };
        let [t, _] = ends(&FixedPoint::exact(negative, t, places));
        assert!(Rational::ends_of(&sum).contains(&(1 / (1 - t))));
    });
}

/// The radius grows by that of x, and by little more, however many turns are taken off.
#[test]
fn a_large_angle_loses_its_turns() {
    check(200, |draw| {
        let (places, whole) = (30 + draw.below(500), 13 + draw.below(60));
        let middle = Nat::from(&ubig(&draw.exact_bits(places + whole)));
        let radius = draw.pick(&[0, 1_u64 << 20]);
        let x = FixedPoint { negative: draw.one_in(2), middle, radius: radius.into(), places };
        let (negative, end) = draw.pick(&x.ends());
        let (sin, cos) = twin_sin_cos(&FixedPoint::exact(negative, end, places).at(places + 100));
        let found = kernels::sin_cos(x.clone()).unwrap();
        for (found, twin) in [(found.0, sin), (found.1, cos)] {
            assert_holds(&found, Some(twin), &x);
            assert!(found.radius < Nat::from(radius + 1000), "{x:?}");
        }
    });
}

#[test]
fn an_exponential_holds_at_the_ends_of_its_range_and_of_its_radius() {
    for whole in [-601, -600, -599, -360] {
        let x = Rational::from(whole).to_fixed(600);
        assert_holds(&kernels::exp(x.clone()).unwrap(), twin_exp(&x.at(1800)), &x);
    }
    let around_five = |radius| FixedPoint { radius, ..Rational::from(5).to_fixed(64) };
    let (x, end) = (around_five((u64::MAX / 2).into()), Rational::new(549, 100).unwrap());
    assert_holds(&long::exp(&x).unwrap(), twin_exp(&end.to_fixed(99)), &x);
    assert!(long::exp(&around_five(Nat::power_of_two(63))).is_none());
    assert!(kernels::sin(around_five(Nat::power_of_two(99))).is_none());
    for places in 0..64 {
        let e = splitting::exp(false, &1_u64.into(), &1_u64.into(), places);
        assert_holds(&e, twin_exp(&FixedPoint::one(200)), &e);
    }
}

/// Floats choose how many terms to take, so the radius must hold for far too few. The values are mpmath's.
#[test]
fn the_formulas_for_erf_hold_however_soon_they_are_cut_off() {
    let two = Rational::from(2);
    let holds = |value: FixedPoint, digits: &str| {
        assert!(
            Rational::ends_of(&value).contains::<Rational>(&digits.parse().unwrap()),
            "{value:?}"
        );
    };
    holds(erf::by_series(&two, 1e9, 64).unwrap(), "0.99532226501895273416206925636725");
    for (depth, places) in (1..60).flat_map(|depth| [(depth, 8), (depth, 64)]) {
        holds(erf::continued_fraction(&two, depth, places), "0.45267704998117457936260800142949");
    }
    // A long x is cut to the places, and e^x² magnifies that by 2x.
    let x: Rational = "300.333333333333333333333333333333".parse().unwrap();
    let [rough, fine] = [64, 200].map(|places| erf::root_pi_times_growth(&x, 130_131, places));
    assert_holds(&rough.unwrap(), fine, &x.to_fixed(64));
}

#[test]
fn a_short_root_holds_the_true_one() {
    let mut found = 0;
    let draw = &mut Draw::seeded(1);
    for _ in 0..5000 {
        let (places, x) = (draw.below(440), Rational::try_from(draw.fraction(100)).unwrap().abs());
        if let Some(root) = short::sqrt(&x, places) {
            let [low, high] = ends(&root);
            assert!(
                &low * low.abs() <= x && x <= &high * &high && root.radius.bit_len() < 11,
                "{x}"
            );
            found += 1;
        }
    }
    assert!(found > 4500, "{found}");
}

#[test]
fn stored_constants_are_cut_off_from_the_true_ones() {
    let ln_2 = kernels::long_ln(&Rational::from(2).to_fixed(700)).unwrap();
    for (stored, value) in
        [(stored::LN_2, ln_2), (stored::QUARTER_PI, splitting::chudnovsky(698).halved(2))]
    {
        assert_eq!(&value.middle >> (700 - 512), Nat::from_limbs(&stored));
    }
    for places in [0, 509, 510, 511] {
        assert_holds(
            &splitting::pi(places),
            Some(splitting::chudnovsky(700)),
            &FixedPoint::one(places),
        );
    }
}

#[test]
fn an_exponential_by_splitting_holds_the_true_value() {
    check(200, |draw| {
        let denom = draw.pick(&[1, 3, 1000, 1_i64 << 40]);
        let (x, places) =
            (Rational::new(draw.between(-300, 300), denom).unwrap(), 600 + draw.below(300));
        let value = kernels::exp_of(&x, places).unwrap();
        assert_holds(&value, twin_exp(&x.to_fixed(places + 100)), &x.to_fixed(64));
        assert!(value.radius.bit_len() as i64 <= value.log2_above().max(0) + 12, "{x}");
    });
}
