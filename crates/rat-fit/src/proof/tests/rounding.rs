//! The model of rounding, against the processor's own floats.

use rat_arith::internal::fractions::dyadic;
use rat_arith::{Direction, Rational};
use rat_certify::internal::ShortInterval;
use testkit::{Case, Draw, check_share};

use super::{absolute, number, one};
use crate::approximant::Approximant;
use crate::float_format::FloatFormat::F32;
use crate::float_format::floor_log2;
use crate::kernel::FloatExpression::{Constant, Negated, Operation, Variable};
use crate::kernel::FloatOperator::{Add, Div, Mul, Sub};
use crate::kernel::{CodeLanguage, FloatExpression, Kernel};
use crate::polynomial::Polynomial;
use crate::proof::rounding::{FloatValue, KernelModel, operate};
use crate::proof::{Piece, Underflow, rounding_bound};
use crate::sampling::{Measure, Target};
use crate::span::Span;

/// The value in `f32`, with each product that is added fused or not.
fn run(value: &FloatExpression, names: &[(char, f32)], is_fused: bool) -> f32 {
    let run = |value| run(value, names, is_fused);
    match value {
        Variable(name) => names.iter().rfind(|(own, _)| own == name).unwrap().1,
        Constant { float, .. } => float.to_f64() as f32,
        Negated(inner) => -run(inner),
        Operation(operator, operands) => match (operator, &**operands) {
            (Add, [Operation(Mul, factors), c] | [c, Operation(Mul, factors)]) if is_fused => {
                run(&factors[0]).mul_add(run(&factors[1]), run(c))
            }
            (Add, [a, b]) => run(a) + run(b),
            (Sub, [a, b]) => run(a) - run(b),
            (Mul, [a, b]) => run(a) * run(b),
            (Div, [a, b]) => run(a) / run(b),
        },
    }
}

fn coefficients(draw: &mut Draw, most: usize) -> Vec<Rational> {
    let coefficient = |draw: &mut Draw| {
        let any = Rational::from(draw.between(-999_999, 999_999)) / 333_333;
        let tiny = &any * dyadic(1, -draw.between(0, 140));
        draw.pick(&[
            Rational::ZERO,
            Rational::ZERO,
            Rational::ONE,
            -Rational::ONE,
            any.clone(),
            any,
            tiny,
        ])
    };
    (0..=draw.below(most)).map(|_| coefficient(draw)).collect()
}

#[test]
fn the_model_holds_every_float_of_a_run() {
    check_share(1500, 70, |draw| {
        let center = draw.pick(&["0", "0", "0", "1", "0.1", "1e-40"]).parse::<Rational>().unwrap();
        let below = if draw.one_in(2) { coefficients(draw, 3) } else { vec![Rational::ONE] };
        let known = if draw.one_in(3) { coefficients(draw, 3) } else { vec![Rational::ZERO] };
        let Ok(fitted) = Approximant::new(coefficients(draw, 6), below) else {
            return Case::Discarded;
        };
        let Ok(kernel) = Kernel::of_parts(&known, &fitted.with_center(&center), &[], F32) else {
            return Case::Discarded;
        };
        // Runs start among the subnormal floats, at the least normal one, at the center, near 1, or anywhere.
        let at_center = F32.index(&center, Direction::Down);
        let (near_one, any) =
            (draw.between(0x3e00_0000, 0x4100_0000), draw.between(0, 0x6000_0000));
        let first = draw.pick(&[0, 1 << 23, at_center, near_one, near_one, any])
            * draw.pick(&[1, 1, -1])
            - draw.between(0, 9);
        let last = first + draw.pick(&[0, 0, 0, 3, 1000, 1 << 22]);
        let Some(model) = KernelModel::new(&kernel).result(&F32.value(first), &F32.value(last))
        else {
            return Case::Discarded;
        };
        for index in [first, last, draw.between(first, last)] {
            let x = F32.value(index);
            let Ok(exact) = kernel.approximant().evaluate(&x) else {
                // The code for 0/q leaves q out, and so may have a result at a zero of q.
                assert!(kernel.statements.iter().all(|(name, _)| *name != 'q'));
                return Case::Discarded;
            };
            assert!(
                model.exact.low.to_rational() <= exact && exact <= model.exact.high.to_rational()
            );
            for is_fused in [false, true] {
                let mut names = vec![('x', x.to_f64() as f32)];
                for (name, value) in &kernel.statements {
                    names.push((*name, run(value, &names, is_fused)));
                }
                let computed = Rational::try_from(f64::from(names[names.len() - 1].1)).unwrap();
                assert!(
                    (computed - &exact).abs() <= model.error.to_rational(),
                    "{kernel:?} at {x}"
                );
            }
        }
        Case::Tested
    });
}

#[test]
fn an_operation_allows_for_operands_that_are_far_off() {
    check_share(2000, 60, |draw| {
        // A float that is subnormal, near 1, a whole number or half the greatest, and what it stands for.
        let mut operand = || {
            let (start, reach) =
                (draw.pick(&[0, 127, 127, 128, 254]) << 23, draw.pick(&[1, 9, 1 << 23]));
            let float = F32.value((start + draw.between(0, reach - 1)) * draw.pick(&[1, -1]));
            let exact = &float * draw.pick(&[0, 1, 4, 4, 5]) / 4;
            let error = ShortInterval::of(&(&float - &exact)).abs().high;
            (float.to_f64() as f32, FloatValue { exact: ShortInterval::of(&exact), error }, exact)
        };
        let ((x, left, a), (y, right, b)) = (operand(), operand());
        let operator = draw.pick(&[Add, Sub, Mul, Div]);
        let Some(model) = operate(F32, operator, [left, right]) else { return Case::Discarded };
        let (computed, exact) = match operator {
            Add => (x + y, a + b),
            Sub => (x - y, a - b),
            Mul => (x * y, a * b),
            Div => (x / y, a / b),
        };
        let error = Rational::try_from(f64::from(computed)).unwrap() - exact;
        assert!(error.abs() <= model.error.to_rational(), "{x:e} {operator:?} {y:e}");
        Case::Tested
    });
}

fn line(constant: &str, slope: &str) -> Approximant {
    Approximant::new([constant, slope].map(number), [1]).unwrap()
}

#[test]
fn the_model_counts_what_two_floats_leave_of_a_center() {
    let kernel = Kernel::new(&line("0", "1").with_center(number("0.1")), F32).unwrap();
    let [x, low] = [0.1_f32, 1.490_116_1e-9].map(|x| Rational::try_from(f64::from(x)).unwrap());
    let model = KernelModel::new(&kernel).result(&x, &x).unwrap();
    assert!(model.error.to_rational() >= (x - number("0.1") - low).abs());
}

/// The bound on a line's relative rounding error between two floats, where f/Z is from 1/2 to 3/2.
fn rounding(
    line: &Approximant,
    ends: [i64; 2],
    zeros: &[Rational],
    underflow: Underflow,
) -> Result<Rational, Rational> {
    let ([from, to], span) = (ends.map(|index| F32.value(index)), &Span::new(0, 4).unwrap());
    let [model, weight] = [1, 1].map(Polynomial::constant);
    let pieces = [Piece { x: Polynomial::line(&from, &to), model, slack: number("1/2"), weight }];
    let measure = Measure { is_relative: true, ..absolute(span) };
    let target = Target::new(Box::new(one), zeros.to_vec(), measure);
    rounding_bound(&target, &pieces, &Kernel::new(line, F32).unwrap(), &Rational::ZERO, underflow)
}

#[test]
fn the_total_leaves_out_no_float() {
    // Only 3 itself has no bound, wherever it is in a piece, and whichever way that runs.
    let three = Rational::from(3);
    let at = F32.index(&three, Direction::Down);
    for ends in (0..8).flat_map(|k| [[at - k, at - k + 7], [at + k, at + k - 7]]) {
        let found = rounding(&line("-9", "3"), ends, &[3.into()], Underflow::Counted);
        assert_eq!(found.as_ref(), Err(&three));
    }
    // 5/4 of the second of these normal floats is half a step from a float, and f may be 1/2.
    let found = rounding(&line("0", "1.25"), [1 << 23, (1 << 23) + 2], &[], Underflow::LeftOut);
    assert!(found.unwrap() >= dyadic(1, -149));
}

#[test]
fn the_ends_of_a_binade_and_of_the_floats_belong_to_them() {
    let greatest = Rational::try_from(f64::from(f32::MAX)).unwrap();
    assert!(F32.holds(&greatest));
    assert_eq!(["1/4", "-0.49", "8"].map(|x| floor_log2(&number(x))), [-2, -2, 3]);
}

#[test]
fn a_factor_of_the_code_keeps_its_brackets() {
    for (line, body) in [(line("3", "-1"), "-(x - 3.0f)"), (line("-6", "2"), "(x - 3.0f) * 2.0f")] {
        let kernel = Kernel::of_parts(&[], &line, &[3.into()], F32).unwrap();
        assert!(kernel.code(CodeLanguage::C, "f").contains(&format!("return {body};")));
    }
}
