//! Fifty fits of the kind that authors of numeric libraries ask for.

use rat_arith::{Elementary, Number};

use crate::oracle::{absolute, number, relative, twin};

#[test]
fn fifty_fits_converge_and_their_bounds_hold() {
    for (problem, degrees) in [
        (absolute(twin!(|x| (-x).exp()?), "0", "10"), (4, 4)),
        (relative(twin!(|x| x.exp()?), "0", "ln 2"), (3, 3)),
        (relative(twin!(|x| x.constant(2).power(x)?), "-1/2", "1/2"), (6, 0)),
        (relative(twin!(|x| x.constant(10).power(x)?), "0", "1"), (4, 3)),
        (relative(twin!(|x| (x.exp()? - 1) / x), "-1/2", "1/2"), (3, 4)),
        (absolute(twin!(|x| (-(x * x)).exp()?), "0", "3"), (4, 5)),
        (absolute(twin!(|x| (-(x * x) / 2).exp()?), "-4", "4"), (6, 6)),
        (absolute(twin!(|x| (x + 1).ln()?), "0", "1"), (5, 4)),
        (relative(twin!(|x| (x + 1).ln()? / x), "-1/4", "1/2"), (4, 4)),
        (absolute(twin!(|x| x.ln()?), "1/100", "1"), (5, 5)),
        (relative(twin!(|x| x.ln()? / (x - 1)), "1", "3"), (3, 3)),
        (absolute(twin!(|x| (x.exp()? + 1).ln()?), "-5", "5"), (5, 4)),
        (absolute(twin!(|x| 1 / ((-x).exp()? + 1)), "-8", "8"), (5, 5)),
        (absolute(twin!(|x| x.tanh()?), "0", "6"), (5, 6)),
        (relative(twin!(|x| x.tanh()? / x), "0", "2"), (4, 4)),
        (absolute(twin!(|x| x.sinh()?), "-2", "2"), (7, 2)),
        (relative(twin!(|x| x.cosh()?), "0", "3"), (3, 3)),
        (absolute(twin!(|x| 1 / x.cosh()?), "-3", "3"), (3, 5)),
        (absolute(twin!(|x| x.asinh()?), "0", "10"), (6, 5)),
        (relative(twin!(|x| x.acosh()?), "3/2", "20"), (4, 4)),
        (absolute(twin!(|x| x.atanh()?), "-9/10", "9/10"), (7, 6)),
        (absolute(twin!(|x| x.cos()?), "0", "1/4 pi"), (8, 0)),
        (absolute(twin!(|x| x.cos()?), "0", "1 pi"), (5, 4)),
        (absolute(twin!(|x| (x.pi()? * x).sin()?), "0", "1"), (5, 5)),
        (absolute(twin!(|x| x.sin()?), "0", "2 pi"), (6, 6)),
        (absolute(twin!(|x| x.tan()?), "0", "3/2"), (4, 4)),
        (relative(twin!(|x| x.tan()? / x), "-1/4 pi", "1/4 pi"), (4, 4)),
        (absolute(twin!(|x| x / x.tan()?), "0", "3"), (5, 3)),
        (relative(twin!(|x| (1 - x.cos()?) / (x * x)), "0", "1 pi"), (6, 1)),
        (absolute(twin!(|x| (x - x.sin()?) / x.pow_rational(&number("3"))?), "-2", "2"), (4, 2)),
        (absolute(twin!(|x| x.atan()?), "-5", "5"), (7, 7)),
        (relative(twin!(|x| x.atan()? / x), "0", "1"), (9, 0)),
        (absolute(twin!(|x| x.asin()?), "0", "1/2"), (5, 4)),
        (absolute(twin!(|x| x.acos()?), "0", "1"), (4, 4)),
        (absolute(twin!(|x| x.acos()? / (1_i32 - x).sqrt()?), "0", "1"), (7, 0)),
        (relative(twin!(|x| x.sqrt()?), "1/4", "1"), (3, 3)),
        (relative(twin!(|x| 1 / x.sqrt()?), "1", "100"), (4, 5)),
        (relative(twin!(|x| x.pow_rational(&number("1/3"))?), "1/8", "1"), (5, 2)),
        (absolute(twin!(|x| x.pow_rational(&number("12/5"))?), "0", "1"), (4, 3)),
        (absolute(twin!(|x| (x * x + 1).sqrt()?), "0", "5"), (5, 4)),
        (absolute(twin!(|x| x / (x.exp()? - 1)), "0", "10"), (4, 5)),
        (absolute(twin!(|x| 1 / x.tanh()? - 1 / x), "0", "5"), (5, 5)),
        (absolute(twin!(|x| x.power(x)?), "1/10", "2"), (5, 4)),
        (absolute(twin!(|x| x.sin()?.exp()?), "0", "3"), (6, 5)),
        (absolute(twin!(|x| (x * x).sin()?), "0", "3"), (8, 6)),
        (absolute(twin!(|x| (-x).exp()? * (x * 3).cos()?), "0", "4"), (6, 7)),
        (absolute(twin!(|x| x * x.ln()?), "1/10", "3"), (4, 3)),
        (absolute(twin!(|x| x.cos()?.ln()?), "-1", "1"), (5, 5)),
        (absolute(twin!(|x| (-1_i32 / x).exp()?), "1/10", "5"), (5, 5)),
        (absolute(twin!(|x| x.sqrt()? * (-x).exp()?), "0", "4"), (5, 5)),
    ] {
        problem.checked(degrees);
    }
}
