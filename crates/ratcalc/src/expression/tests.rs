//! The grammar against values built beside the text, and against mutated text.

use rat_arith::Rational;
use testkit::{BigRational, Draw, Pow, Zero, check, twin};

use super::parse;
use crate::answer::{Question, Task};

/// A text, how tightly it binds, and its value unless it divides by zero.
fn build(draw: &mut Draw, depth: usize) -> (String, u8, Option<BigRational>) {
    if depth == 0 {
        let forms = [
            ("7", 7, 1),
            ("0", 0, 1),
            ("2.5E-1", 1, 4),
            ("8 1/2", 17, 2),
            ("1½", 3, 2),
            ("0.1(6)", 1, 6),
            ("1_0", 10, 1),
        ];
        let (text, p, q) = draw.pick(&forms);
        return (text.into(), 4, Some(twin::ratio(p, q)));
    }
    let mut operand = |least: u8| {
        let depth = draw.below(depth);
        let (text, binding, value) = build(draw, depth);
        (if binding < least { format!("({text})") } else { text }, value)
    };
    let [sum, product, signed, other, atom] = [0, 1, 2, 1, 4].map(&mut operand);
    let join =
        |(a, x): (String, Option<BigRational>), symbol, (b, y): (String, Option<BigRational>)| {
            (format!("{a}{symbol}{b}"), x.zip(y))
        };
    let n = draw.between(-2, 2) as i32;
    let ((text, pair), binding, apply): (_, _, fn(BigRational, BigRational) -> _) =
        match draw.below(6) {
            0 => (join(sum, " + ", other), 0, |x, y| Some(x + y)),
            1 => (join(sum, "-", other), 0, |x, y| Some(x - y)),
            2 => (join(product, "*", signed), 1, |x, y| Some(x * y)),
            3 => (join(product, " / ", signed), 1, |x, y| (!y.is_zero()).then(|| x / y)),
            4 => return (format!("−{}", signed.0), 2, signed.1.map(|x| -x)),
            _ => {
                return (
                    format!("{}^{n}", atom.0),
                    3,
                    atom.1.filter(|x| n >= 0 || !x.is_zero()).map(|x| Pow::pow(x, n)),
                );
            }
        };
    (text, binding, pair.and_then(|(x, y)| apply(x, y)))
}

#[test]
fn precedence_gives_the_value_that_was_built() {
    check(1500, |draw| {
        let (text, _, expected) = build(draw, 4);
        let found = parse(&text).unwrap().evaluate(&Rational::ZERO).ok();
        assert_eq!(found.map(|x| x.to_string()), expected.map(|x| x.to_string()), "{text}");
    });
}

#[test]
fn mutated_text_never_panics_and_results_read_back() {
    let question = Question::new(Task::Evaluate, 12, 60);
    check(6000, move |draw| {
        let seeds = [
            "-8 1/2 + 1.(285714)",
            "atan2(1½, -.5e1)*PI",
            "root(-8, 3)/ln(e)",
            "2^-3 - (1_0.5)",
            "sqrt(2)*cos(π/2)",
        ];
        let seed = draw.pick(&seeds);
        let text = draw.mutate(seed, "0123456789 .,_()+-−*/⁄eE½π\u{0}é\u{301}");
        match question.answer(&text) {
            Ok(answer) => {
                let again = question.answer(&answer.fraction.to_string()).unwrap();
                assert_eq!(
                    (&again.fraction, &again.decimal),
                    (&answer.fraction, &answer.decimal),
                    "{text}"
                );
                assert_eq!(question.answer(&answer.decimal).unwrap().decimal, answer.decimal);
            }
            Err(fault) => assert!(fault.summary(&text).len() + fault.picture(&text).len() > 10),
        }
    });
}
