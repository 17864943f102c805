use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::RangeBounds;

use rat_arith::Direction::{Down, Up};
use rat_arith::{Closest, Error, Rational, Rounding, Simplest};
use testkit::{Draw, check};

use crate::r;

fn small(draw: &mut Draw) -> Rational {
    Rational::new(draw.between(-60, 60), draw.between(1, 24)).unwrap()
}

/// Every fraction within the bounds, simplest first, and the even numerator before the odd.
fn all(max_numer: i64, max_denom: i64) -> impl Iterator<Item = Rational> {
    let signed =
        move |q| (0..=max_numer).flat_map(move |p| [p, -p].map(|p| Rational::new(p, q).unwrap()));
    (1..=max_denom).flat_map(signed)
}

#[test]
fn closest_equals_exhaustive_search() {
    check(2500, |draw| {
        // A nudge sends the same question through the wider gears.
        let x = small(draw) + r(draw.pick(&["0", "0", "0", "1e-25", "-1e-60"]));
        let (max_denom, max_numer) =
            (draw.between(1, 12), draw.one_in(2).then(|| draw.between(1, 20)));
        let direction = draw.pick(&[None, None, Some(Down), Some(Up)]);
        let mut strategy = Closest::new(max_denom as u64).unwrap();
        strategy =
            max_numer.map_or(strategy.clone(), |max| strategy.with_max_numer(max as u64).unwrap());
        strategy = direction.map_or(strategy.clone(), |direction| strategy.toward(direction));

        let max_numer = max_numer.unwrap_or((x.abs().to_f64() as i64 + 2) * max_denom);
        let expected = match direction {
            None if x.abs() > max_numer => x.trunc(),
            Some(Down) if x.abs() > max_numer => x.floor(),
            Some(_) if x.abs() > max_numer => x.ceil(),
            _ => all(max_numer, max_denom)
                .filter(|c| {
                    direction.is_none_or(|side| if side == Down { *c <= x } else { *c >= x })
                })
                .min_by_key(|c| ((c - &x).abs(), c.denom(), c.numer() % 2 != 0))
                .unwrap(),
        };
        assert_eq!(strategy.round(&x), expected, "{strategy:?} {x}");
        assert_eq!(strategy.fits(&x), all(max_numer, max_denom).any(|c| c == x));
    });
}

#[test]
fn farey_neighbors_equal_exhaustive_search() {
    check(400, |draw| {
        let (x, order) = (small(draw) / 4, draw.between(1, 12));
        let below = all(17 * order, order).filter(|c| *c < x).max().unwrap();
        let above = all(17 * order, order).filter(|c| *c > x).min().unwrap();
        assert_eq!(x.farey_neighbors(order as u64), Ok((below, above)));
    });
}

#[test]
fn simplest_in_equals_exhaustive_search() {
    check(2000, |draw| {
        let low = small(draw) / 4;
        let high = &low + Rational::new(draw.between(-1, 6), draw.between(1, 9)).unwrap();
        let mut end = |x: Rational| {
            draw.pick(&[Included(x.clone()), Excluded(x.clone()), Excluded(x), Unbounded])
        };
        let range = (end(low.clone()), end(high.clone()));
        let witnesses = [&low - 9, (&low + &high) / 2, &low + 9];
        let expected = match witnesses.iter().any(|x| range.contains(x)) {
            true if low == high && range.0 != Unbounded && range.1 != Unbounded => Ok(low),
            true => Ok(all(200, 20).find(|c| range.contains(c)).unwrap()),
            false => Err(Error::EmptyRange),
        };
        assert_eq!(Rational::simplest_in(range.clone()), expected, "{range:?}");
    });
}

#[test]
fn reported_cases() {
    let pi = Rational::try_from(std::f64::consts::PI).unwrap();
    assert_eq!(pi.farey_neighbors(1000_u32), Ok((r("2818/897"), r("355/113"))));
    assert_eq!(Simplest::within(r("1e-4")).unwrap().round(&f64::EPSILON.try_into().unwrap()), 0);
    for text in ["0.17", "0.167", "0.1667", "16.7e-2", "1/6", "0.1(6)"] {
        assert_eq!(Rational::simplest_from_decimal(text), Ok(r("1/6")));
    }
    assert_eq!(Rational::simplest_from_decimal("-0.0e-99999999"), Ok(Rational::ZERO));
    let bounded = |p: u64, q: u64| Closest::new(q).unwrap().with_max_numer(p).unwrap();
    assert_eq!(
        bounded(1000, 100_000).round(&r("1819831678027117/9007199254740992")),
        r("376/1861")
    );
    let max = i64::MAX as u64;
    let x = Rational::new(1, max).unwrap() + 1;
    assert_eq!(bounded(max, max).round(&x), r("9223372036854775807/9223372036854775806"));
}

/// A walk by mediants would take 10^18 steps on each of these.
#[test]
fn a_huge_term_is_one_step() {
    let x = r("1/2") + r("1e-40");
    let above = r("500000000000000000/999999999999999999");
    assert_eq!(x.farey_neighbors(10_u64.pow(18)), Ok((r("1/2"), above)));
    assert_eq!(
        Rational::simplest_in((Excluded(r("0")), Excluded(r("1e-18")))),
        Ok(r("1/1000000000000000001"))
    );
}
