//! Random programs against the slow twin, and mutated ones against the fuzz target's checks.

use rat_arith::{Abs, Rational};
use testkit::{BigRational, Case, Draw, Zero, check_share, twin};

use crate::answer::{Answer, Question, Task};
use crate::fault::Fault;
use crate::fuzzing::checked_answer;

/// Three variables, and then the indices from the outermost.
const NAMES: [&str; 6] = ["x", "X", "y_1", "n", "k", "j"];

/// The twin gives up on longer fractions.
const MAX_BITS: u64 = 3000;

enum Tree {
    Whole(i64),
    Named(usize),
    Operator(char, Box<[Tree; 2]>),
    /// With its operator, its index, and that index's first and last values before the term.
    Series(char, usize, Box<[Tree; 3]>),
    Assign(usize, Box<Tree>),
    Repeat(i64, Vec<Tree>),
}

/// An expression in which the first `known` names have values.
fn formula(draw: &mut Draw, depth: usize, known: usize) -> Tree {
    let bound = |draw: &mut Draw| match known {
        4.. if draw.one_in(2) => Tree::Named(known - 1),
        _ => Tree::Whole(draw.between(-1, 3)),
    };
    match draw.below(if depth == 0 { 3 } else { 8 }) {
        0 => Tree::Whole(draw.between(-3, 40)),
        1 | 2 => Tree::Named(draw.below(known)),
        3 | 4 if known < NAMES.len() => {
            let parts = [bound(draw), bound(draw), formula(draw, depth - 1, known + 1)];
            Tree::Series(draw.pick(&['+', '*']), known, parts.into())
        }
        _ => {
            let operands = [(); 2].map(|()| formula(draw, depth - 1, known));
            Tree::Operator(draw.pick(&['+', '-', '*', '/']), operands.into())
        }
    }
}

fn statements(draw: &mut Draw, depth: usize) -> Vec<Tree> {
    let statement = |draw: &mut Draw| match depth {
        1.. if draw.one_in(2) => Tree::Repeat(draw.between(0, 3), statements(draw, depth - 1)),
        _ => Tree::Assign(draw.below(3), formula(draw, 3, 3).into()),
    };
    (0..=draw.below(2)).map(|_| statement(draw)).collect()
}

impl Tree {
    fn text(&self, draw: &mut Draw) -> String {
        match self {
            Self::Whole(n) => n.to_string(),
            Self::Named(name) => NAMES[*name].into(),
            Self::Operator(sign, operands) => {
                let [a, b] = operands.each_ref().map(|tree| tree.text(draw));
                format!("({a}{}{sign} {b})", draw.pick(&[" ", "\n"]))
            }
            Self::Series(sign, index, parts) => {
                let parts = parts.each_ref().map(|tree| tree.text(draw)).join(", ");
                format!(
                    "{}({}, {parts})",
                    if *sign == '+' { "sum" } else { "product" },
                    NAMES[*index]
                )
            }
            Self::Assign(name, value) => {
                format!(
                    "{} = {}{}",
                    NAMES[*name],
                    value.text(draw),
                    draw.pick(&[";", "\n", " ;\n"])
                )
            }
            Self::Repeat(count, body) => {
                let body: String = body.iter().map(|tree| tree.text(draw)).collect();
                format!("repeat {count} {{ {body} }}{}", draw.pick(&[";", "\n", " "]))
            }
        }
    }

    /// The twin's value. The error is the start of the fault, or empty for too long a fraction.
    fn run(&self, values: &mut [BigRational], rounds: bool) -> Result<BigRational, &'static str> {
        let apply = |sign, a: BigRational, b: BigRational| {
            let exact = match sign {
                '+' => a + b,
                '-' => a - b,
                '*' => a * b,
                _ if b.is_zero() => return Err("division by zero"),
                _ => a / b,
            };
            match exact.numer().bits() + exact.denom().bits() {
                MAX_BITS.. => Err(""),
                _ if rounds => Ok(twin::tolerance(&exact, Some(&twin::ten_to(-4)), None, 0).0),
                _ => Ok(exact),
            }
        };
        Ok(match self {
            Self::Whole(n) => twin::ratio(*n, 1),
            Self::Named(name) => values[*name].clone(),
            Self::Operator(sign, x) => {
                apply(*sign, x[0].run(values, rounds)?, x[1].run(values, rounds)?)?
            }
            Self::Series(sign, index, parts) => {
                let (mut n, last) = (parts[0].run(values, false)?, parts[1].run(values, false)?);
                let mut total = twin::ratio(u8::from(*sign == '*'), 1);
                while n <= last {
                    values[*index] = n.clone();
                    total = apply(*sign, total, parts[2].run(values, rounds)?)?;
                    n += twin::ratio(1, 1);
                }
                total
            }
            Self::Assign(name, value) => {
                values[*name] = value.run(values, rounds)?;
                values[*name].clone()
            }
            Self::Repeat(count, body) => {
                for tree in (0..*count).flat_map(|_| body) {
                    tree.run(values, rounds)?;
                }
                BigRational::zero()
            }
        })
    }
}

/// The last answer to some lines.
fn answer(task: Task, lines: &[String]) -> Result<Answer, Fault> {
    let mut question = Question::new(task, None, Some(300), false);
    let mut answer = |line: &String| question.answer(question.read(line)?);
    let (last, earlier) = lines.split_last().unwrap();
    earlier.iter().try_for_each(|line| answer(line).map(drop))?;
    answer(last)
}

/// Each statement is a line of its own, or all are one program.
#[test]
fn exact_enclosed_and_rounded_programs_agree_with_the_twin() {
    check_share(600, 60, |draw| {
        let mut trees = statements(draw, 2);
        trees.push(Tree::Assign(0, formula(draw, 2, 3).into()));
        let twin = |rounds| {
            let mut values = [7, -3, 1, 0, 0, 0].map(|n| twin::ratio(n, 10));
            trees.iter().try_for_each(|tree| tree.run(&mut values, rounds).map(drop))?;
            Ok(values[0].to_string().parse::<Rational>().unwrap())
        };
        let (texts, is_one) = (Vec::from_iter(trees.iter().map(|x| x.text(draw))), draw.one_in(2));
        let lines = |blur: &str| {
            let start = format!("x = 0.7{blur}; X = -0.3{blur}; y_1 = 0.1;");
            let lines: Vec<_> = [start].into_iter().chain(texts.clone()).collect();
            if is_one { vec![lines.concat()] } else { lines }
        };
        let exact = answer(Task::Evaluate, &lines("")).map(|answer| answer.estimate);
        let truth = match twin(false) {
            Ok(truth) => truth,
            Err("") => return Case::Discarded,
            Err(cause) => {
                assert_eq!(exact.err().unwrap().message, cause, "{texts:?}");
                return Case::Discarded;
            }
        };
        let exact = exact.unwrap();
        assert!(exact.fraction == truth && exact.error_bound.is_zero(), "{texts:?}");

        let near = match answer(Task::Evaluate, &lines(" + pi - pi")) {
            Ok(answer) => answer.estimate,
            Err(fault) => {
                // No enclosure decides a tie in the last of the 30 places.
                let is_tie = (&truth * 10_u128.pow(30)).denom() == 2_u8.into();
                assert!(is_tie && fault.message.contains("place rounds"), "{texts:?}: {fault:?}");
                return Case::Discarded;
            }
        };
        assert!((near.fraction - &truth).abs() <= near.error_bound, "{texts:?}");
        assert!(near.error_bound < 1e-30, "{texts:?}");

        let rounded = answer(Task::RoundEach(Box::new(Abs::<4>)), &lines(""));
        let Ok(value) = twin(true) else {
            assert_eq!(rounded.err().unwrap().message, "division by zero", "{texts:?}");
            return Case::Discarded;
        };
        let Answer { estimate, true_error, .. } = rounded.unwrap();
        assert_eq!(estimate.fraction, value, "{texts:?}");
        assert_eq!(true_error.unwrap().bound, (value - truth).abs(), "{texts:?}");
        Case::Tested
    });
}

#[test]
fn mutated_programs_never_panic_and_their_answers_agree() {
    check_share(1500, 10, |draw| {
        let seed = draw.pick(&[
            "x = 0.5; repeat 20 { x = (3.75 - 2x)/3 + 1/e }; x",
            "n = 3\nrepeat n {\n n = n + 1 # more\n}\nsum(k, 1, n, 1/k)",
            "product(i, 1, 4, sum(j, i, 4, [i] + sqrt(j)))",
            "a = 30°; b = abs(sin(a) - pi/6); repeat 2 { ; a = -b; b = a/e }",
            "1/3; repeat floor(pi) { (ans + 2/ans)/2 } [3; 7, 16]ans",
        ]);
        let text = draw.mutate(seed, "012 .,_()+-*/=;;\n\n{}{}nkπ｛#");
        if checked_answer(&text).is_some() { Case::Tested } else { Case::Discarded }
    });
}
