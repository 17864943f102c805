//! `ratcalc solve`.

use std::iter::successors;
use std::path::Path;

use rat_arith::{MAX_DIGITS, Rational};
use rat_linalg::{MAX_ORDER, MatrixError};
use serde_json::json;

use super::equations::{BLOCK_ROWS, Equations};
use super::flags::SolveFlags;
use super::precision::ResultPrecision;
use super::progress::during;
use super::read::{NumberTable, ReadingHints, STANDARD_INPUT, counted, load};
use super::report::{MatrixReport, aligned};
use super::statistics::FitStatistics;
use crate::print::say;
use crate::strategy::usage_error;

/// The most digits in the powers that a polynomial fit holds at a time.
const MAX_POWER_DIGITS: usize = 2_000_000_000;

pub fn solve(flags: &SolveFlags) -> Result<MatrixReport, String> {
    let precision = flags.table.precision();
    let from_input = Path::new(STANDARD_INPUT);
    if flags.table.file == from_input && flags.right.as_deref() == Some(from_input) {
        usage_error::<()>("only one of the two files can be the standard input");
    }
    let table = load(&flags.table.file, flags.table.hints())?;
    let (rows, mut columns) = (table.matrix.nrows(), Vec::from_iter(0..table.matrix.ncols()));
    let right = if let Some(path) = &flags.right {
        right_side(path, flags.table.hints(), rows)?
    } else {
        let y = flags.y.as_ref().map_or(Ok(columns.len() - 1), |y| table.columns.find(y))?;
        columns.remove(y);
        if columns.is_empty() {
            return Err("there is only one column, and a system needs a right side too: \
                        add a column, or give --right FILE"
                .into());
        }
        let name = table.columns.name(y).map_or(String::new(), |name| format!(" ({name})"));
        say(&format!("the right side is column {}{name}", table.columns.origins[y] + 1));
        (0..rows).map(|i| table.matrix[(i, y)].clone()).collect()
    };

    let degree = flags.degree.map(usize::from);
    let names = unknowns(&table, &columns, degree, flags.intercept)?;
    let is_constant = |&j: &usize| (1..rows).all(|i| table.matrix[(i, j)] == table.matrix[(0, j)]);
    if rows > names.len()
        && degree.is_none()
        && !flags.intercept
        && !columns.iter().any(is_constant)
    {
        say("the fit has no constant term: --intercept adds one");
    }
    let row = |i: usize| {
        let mut row: Vec<_> = columns.iter().map(|&j| table.matrix[(i, j)].clone()).collect();
        if let Some(degree) = degree {
            let powers = successors(Some(Rational::ONE), |power| Some(power * &row[0]));
            row = powers.take(degree + 1).collect();
        } else if flags.intercept {
            row.insert(0, Rational::ONE);
        }
        row.push(right[i].clone());
        row
    };
    let equations = Equations::new(rows, names.len(), row);
    let report = equations.and_then(|equations| report(&equations, names, &precision));
    report.map_err(|error| error.to_string())
}

fn right_side(path: &Path, hints: ReadingHints<'_>, rows: usize) -> Result<Vec<Rational>, String> {
    let matrix = load(path, ReadingHints { skip: 0, columns: &[], ..hints })?.matrix;
    let shape = (matrix.nrows(), matrix.ncols());
    if shape != (rows, 1) && shape != (1, rows) {
        return Err(format!(
            "the right side must be one column or one row of {}, and has {} and {}",
            counted(rows, "number"),
            counted(shape.0, "row"),
            counted(shape.1, "column"),
        ));
    }
    Ok(matrix.as_slice().to_vec())
}

/// A name for each unknown, unless they are past a limit.
fn unknowns(
    table: &NumberTable,
    columns: &[usize],
    degree: Option<usize>,
    has_intercept: bool,
) -> Result<Vec<String>, String> {
    let (rows, count) = (
        table.matrix.nrows(),
        degree.map_or(columns.len() + usize::from(has_intercept), |degree| degree + 1),
    );
    // The residual of a fit takes one order more than its unknowns.
    if rows.min(count + 1) > MAX_ORDER {
        return Err(format!(
            "{rows} equations in {count} unknowns exceed the size limit of {MAX_ORDER} equations, \
             or else {} unknowns",
            MAX_ORDER - 1
        ));
    }
    let Some(degree) = degree else {
        let name =
            |(k, &j): (usize, _)| table.columns.name(j).unwrap_or_else(|| format!("x{}", k + 1));
        let constant = has_intercept.then(|| "constant".into());
        return Ok(constant.into_iter().chain(columns.iter().enumerate().map(name)).collect());
    };
    let &[x] = columns else {
        let count = columns.len();
        return Err(format!(
            "--degree needs one column besides the right side, and there are {count}: \
             choose with --columns, or fit a constant beside them all with --intercept"
        ));
    };
    let lengths = (0..rows).map(|i| table.matrix[(i, x)].lengths());
    let digits = lengths.map(|(numer, denom)| numer + denom).max().unwrap_or(0);
    let highest = digits.saturating_mul(degree);
    let held = (degree + 1) * rows.min(BLOCK_ROWS);
    if highest > MAX_DIGITS || highest.saturating_mul(held) > MAX_POWER_DIGITS {
        return Err(format!(
            "the powers up to degree {degree} exceed the size limit of {MAX_DIGITS} digits each, \
             or {MAX_POWER_DIGITS} in all"
        ));
    }
    let x = table.columns.name(x).unwrap_or_else(|| "x".into());
    let power = |k| match k {
        0 => "constant".into(),
        1 => x.clone(),
        _ => format!("{x}^{k}"),
    };
    Ok((0..=degree).map(power).collect())
}

fn report(
    equations: &Equations,
    names: Vec<String>,
    precision: &ResultPrecision,
) -> Result<MatrixReport, MatrixError> {
    let Equations { count, left, right, .. } = equations;
    let rank = during("finding the rank", || left.rank())?;
    let solve = || precision.texts(|strategy| left.least_norm_solution(right, strategy));
    let solution = during("solving", solve)?;
    let assess = || during("finding the errors", || FitStatistics::new(equations, rank, precision));
    let statistics = (*count > rank).then(assess).transpose()?;

    let is_unique = rank == names.len();
    let is_met = statistics.as_ref().is_none_or(|found| found.sum_of_squares == "0");
    let kind = match (is_unique, is_met) {
        (true, true) => "the only solution",
        (true, false) => "the least-squares solution",
        (false, true) => "singular, so the solution of least norm",
        (false, false) => "singular, so the least-squares solution of least norm",
    };
    let mut text = format!(
        "{}, {}, rank {rank}: {kind} ({})\n",
        counted(*count, "equation"),
        counted(names.len(), "unknown"),
        precision.description()
    );
    let mut json = json!({
        "unknowns": names, "solution": solution, "rank": rank.to_string(), "least_norm": !is_unique,
    });
    let mut rows: Vec<_> = names.into_iter().zip(solution).map(|(name, x)| vec![name, x]).collect();
    let mut residuals = Vec::new();
    if let Some(FitStatistics { sum_of_squares, deviation, standard_errors }) = statistics {
        if let Some(errors) = standard_errors {
            json["standard_errors"] = errors.clone().into();
            rows.iter_mut().zip(errors).for_each(|(row, error)| row.push(error));
            rows.insert(0, ["", "estimate", "standard error"].map(String::from).into());
        }
        for (name, value) in [("sum of squares", sum_of_squares), ("standard deviation", deviation)]
        {
            json[format!("residual {name}").replace(' ', "_")] = value.clone().into();
            residuals.push([format!("residual {name}"), value]);
        }
    }
    text += &(aligned(&rows) + &aligned(&residuals));
    Ok(MatrixReport { text, json })
}
