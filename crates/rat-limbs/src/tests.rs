use std::string::ToString;

use testkit::{BigInt, BigUint, Integer, Pow, ToPrimitive, Zero, check, ubig};

use super::*;

fn nat(n: &BigUint) -> Nat {
    Nat::from(&ubig(n))
}

#[test]
fn arithmetic_agrees_with_num_bigint() {
    check(4000, |draw| {
        let bits = draw.pick(&[70, 200, 600, 1500]);
        let (a, b, c) = (draw.natural(bits), draw.positive(bits), draw.natural(bits));
        let (x, y, shift) = (nat(&a), nat(&b), draw.below(bits));
        assert_eq!(ibig::UBig::from(&x), ubig(&a));
        assert_eq!(x.cmp(&y), a.cmp(&b));
        assert_eq!(&x + &y, nat(&(&a + &b)));
        assert_eq!(nat(&(&a + &b)) - &x, y);
        assert_eq!(&x * &y, nat(&(&a * &b)));
        assert_eq!(&x << shift, nat(&(&a << shift)));
        assert_eq!(&x >> shift, nat(&(&a >> shift)));
        assert_eq!(x.low_bits(shift), nat(&(&a - (&a >> shift << shift))));
        assert_eq!(Some(x.window(shift)), ((&a >> shift) & BigUint::from(u128::MAX)).to_u128());
        assert_eq!(x.trailing_zeros() as u64, a.trailing_zeros().unwrap_or(0));
        assert_eq!((x.is_odd(), x.is_zero()), (a.is_odd(), a.is_zero()));

        let dividend = &a * &b + &c;
        let (quotient, remainder) = dividend.div_rem(&b);
        assert_eq!(nat(&dividend).div_rem(&y), (nat(&quotient), nat(&remainder)));
        let mut sum = nat(&c);
        sum.add_product(&x, &y);
        assert_eq!(sum, nat(&dividend));
        sum.sub_product(&x, &y);
        assert_eq!(sum, nat(&c));
    });
}

#[test]
fn powers_and_roots_agree_with_num_bigint() {
    check(1500, |draw| {
        let degree = draw.pick(&[1_usize, 2, 2, 2, 3, 4, 7, 50]);
        let base = draw.positive(1200 / degree);
        let power = Pow::pow(&base, degree);
        assert_eq!(nat(&base).pow(degree), nat(&power));
        for n in [&power - 1_u8, &power + 1_u8, power, draw.natural(1200)] {
            assert_eq!(nat(&n).root(degree), nat(&n.nth_root(degree as u32)), "{n} {degree}");
            let root = n.sqrt();
            assert_eq!(nat(&n).sqrt_rem(), (nat(&root), nat(&(&n - &root * &root))));
        }
    });
}

#[test]
fn decimal_lengths_are_right_at_every_edge() {
    let tens = (0..400_u32).map(|n| Pow::pow(BigUint::from(10_u8), n));
    for edge in tens.chain((0..1400).map(|n| BigUint::from(1_u8) << n)) {
        for n in [&edge - 1_u8, edge] {
            let length = n.to_string().len();
            assert_eq!(nat(&n).decimal_len(), length);
            assert!(n.to_u128().is_none_or(|n| n.decimal_len() == length));
            assert!(n.to_u64().is_none_or(|n| n.decimal_len() == length));
        }
    }
}

#[test]
fn an_estimate_never_gives_a_wrong_order() {
    check(4000, |draw| {
        let (a, b) = (draw.positive(3000), draw.positive(300));
        let product = &a * &b;
        let nudge = &product >> draw.below(70);
        let other = draw.pick(&[&product + &nudge, &product - &nudge, b.clone(), product.clone()]);
        let estimate = nat(&a).estimate() * nat(&b).estimate();
        match estimate.compare(nat(&other).estimate()) {
            Some(order) => assert_eq!(order, product.cmp(&other)),
            None => assert!((&product).max(&other) - (&product).min(&other) <= &product >> 27),
        }
        assert!((0..=1).contains(&(estimate.log2_above() - product.bits() as i64)));
    });
}

#[test]
fn powers_of_ten_are_estimated_closely() {
    for n in [0, 1, 19, 20, 27, 28, 1000, 65_535, 300_001] {
        let (exact, estimate) = (Nat::power_of_ten(n as usize), Estimate::power_of_ten(n));
        assert_eq!(estimate.compare(exact.estimate()), None, "10^{n}");
        assert_eq!((estimate.recip() * exact.estimate()).compare(1_u64.estimate()), None);
    }
}

/// Multiples of the divisor and their neighbours, where an estimate from leading bits is off by one.
#[test]
fn small_quotients_are_exact() {
    check(30_000, |draw| {
        let bits = draw.pick(&[64, 100, 128, 300]);
        let (b, term) = (draw.positive(bits), draw.natural(40));
        let rest = draw.pick(&[BigUint::zero(), &b - 1_u8, &b >> 1]);
        let a = &term * &b + &rest;
        assert_eq!(nat(&a).div_rem(&nat(&b)), (nat(&term), nat(&rest)));
        if let (Some(mut a), Some(b)) = (a.to_u128(), b.to_u128()) {
            assert_eq!((a.divide(&b).into(), a.into()), (term, rest));
        }
    });
}

/// Limbs at their extremes, where an estimate of the quotient is furthest off.
#[test]
fn long_division_survives_extreme_limbs() {
    check(60_000, |draw| {
        let mut number = |length: usize| {
            let mut limb = || {
                let any = draw.word();
                draw.pick(&[0, 1, 1 << 63, (1 << 63) + 1, u64::MAX - 1, u64::MAX, any, any])
            };
            (0..length).fold(BigUint::zero(), |n, _| (n << 64) + limb())
        };
        let (a, b) = (number(7), number(4) + 1_u8);
        let b = (b >> (64 * draw.below(4))).max(1_u8.into());
        let (quotient, remainder) = a.div_rem(&b);
        assert_eq!(nat(&a).div_rem(&nat(&b)), (nat(&quotient), nat(&remainder)));
    });
}

#[test]
fn fixed_widths_agree_with_num_bigint() {
    fn agree<const N: usize>() {
        check(3000, |draw| {
            let (end, shift) = (BigUint::from(1_u8) << (64 * N), draw.below(64 * N + 9));
            let (a, b) = (draw.natural(64 * N) % &end, (draw.positive(64 * N)).min(&end - 1_u8));
            let wide = |n: &BigUint| Wide::<N>::saturating_from(&nat(n));
            let (x, y, (quotient, rest)) = (wide(&a), wide(&b), a.div_rem(&b));
            assert_eq!(
                (Nat::from(x), x.cmp(&y), x.bit_len()),
                (nat(&a), a.cmp(&b), a.bits() as usize)
            );
            assert_eq!((x.window(shift), x.to_word()), (nat(&a).window(shift), a.to_u64()));
            assert_eq!(x.halved(shift), wide(&(&a >> shift)));
            assert_eq!(x.negated_if(true), wide(&((&end - &a) % &end)));
            let (p, q) = (draw.natural(64 * N), draw.positive(64 * N));
            let (p, q) =
                if draw.one_in(2) { (p, q) } else { (draw.natural(64), draw.positive(64)) };
            let scaled = (&p << shift) / &q;
            assert!(
                scaled >= end
                    || Wide::quotient(nat(&p).limbs(), nat(&q).limbs(), shift) == wide(&scaled)
            );
            let mut left = x;
            assert_eq!((left.divide(&y), left), (wide(&quotient), wide(&rest)));
            left.add_product(&wide(&quotient), &y);
            assert_eq!(left, x);
            let lost = nat(&((&a * &b) >> (64 * N))) - &x.times_fraction(&y).into();
            assert!(lost <= Nat::from(N as u64));
            let split = if draw.one_in(2) { 32 * N } else { draw.below(64 * N + 1) };
            let [c, d] =
                [split, 64 * N - split].map(|bits| draw.natural(bits) % (&end >> (64 * N - bits)));
            assert_eq!(wide(&c).times(&wide(&d)), wide(&(c * d)));
        });
    }
    agree::<2>();
    agree::<3>();
    agree::<8>();
}

#[test]
fn a_sum_of_quotients_cuts_each_toward_zero() {
    check(4000, |draw| {
        let (mut sum, mut expected) = (QuotientSum::new(draw.below(700)), BigInt::zero());
        let count = draw.below(5);
        for _ in 0..count {
            let bits = draw.pick(&[64, 128, 900]);
            let (p, q, negative) = (draw.natural(bits), draw.positive(bits), draw.one_in(2));
            match p.to_u128().zip(q.to_u128()).filter(|_| !draw.one_in(3)) {
                Some((p, q)) => sum.add_words(negative, p, q),
                None => sum.add(negative, nat(&p).limbs(), nat(&q).limbs()),
            }
            expected += BigInt::from((p << sum.places()) / q) * if negative { -1 } else { 1 };
        }
        let FixedPoint { negative, middle, radius, .. } = sum.total();
        assert_eq!((negative, middle), (expected < BigInt::zero(), nat(expected.magnitude())));
        assert_eq!(radius, Nat::from(count as u64));
    });
}
