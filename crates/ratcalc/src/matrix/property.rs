//! `ratcalc matrix`.

use rat_arith::Rational;
use rat_linalg::{Matrix, MatrixError};
use serde_json::json;

use super::flags::{MatrixProperty, TableFlags};
use super::precision::ResultPrecision;
use super::progress::during;
use super::read::{NumberTable, load};
use super::report::{MatrixReport, aligned};
use crate::print::say;

pub fn find(property: MatrixProperty, flags: &TableFlags) -> Result<MatrixReport, String> {
    let precision = flags.precision();
    let NumberTable { matrix, columns, .. } = load(&flags.file, flags.hints())?;
    let report = during("computing", || match property {
        MatrixProperty::Determinant => determinant(&matrix, &precision),
        MatrixProperty::Inverse => inverse(&matrix, &precision),
        MatrixProperty::Rank => rank(&matrix),
        MatrixProperty::NullSpace => {
            null_space(&matrix, (0..matrix.ncols()).map(|j| columns.name(j)).collect())
        }
    });
    let report = report.map_err(|error| match error {
        MatrixError::Singular => format!("{error}. `ratcalc matrix null-space` shows how"),
        _ => error.to_string(),
    })?;
    if report.text.is_empty() {
        say("the columns are independent, so the null space holds only zero");
    }
    Ok(report)
}

fn determinant(matrix: &Matrix, precision: &ResultPrecision) -> Result<MatrixReport, MatrixError> {
    let text = precision.texts(|strategy| Ok(vec![matrix.determinant(strategy)?]))?.concat();
    Ok(MatrixReport { json: json!({ "determinant": text }), text: text + "\n" })
}

fn inverse(matrix: &Matrix, precision: &ResultPrecision) -> Result<MatrixReport, MatrixError> {
    let entries = precision.texts(|strategy| Ok(matrix.inverse(strategy)?.as_slice().to_vec()))?;
    let rows: Vec<_> = entries.chunks(matrix.ncols()).collect();
    Ok(MatrixReport { text: aligned(&rows), json: json!({ "inverse": rows }) })
}

fn rank(matrix: &Matrix) -> Result<MatrixReport, MatrixError> {
    let text = matrix.rank()?.to_string();
    Ok(MatrixReport { json: json!({ "rank": text }), text: text + "\n" })
}

/// One vector on each line, under the columns' names if all have one.
fn null_space(matrix: &Matrix, names: Option<Vec<String>>) -> Result<MatrixReport, MatrixError> {
    let texts = |vector: Vec<Rational>| vector.iter().map(Rational::to_string).collect();
    let basis: Vec<Vec<_>> = matrix.null_space()?.into_iter().map(texts).collect();
    let rank = (matrix.ncols() - basis.len()).to_string();
    let rows: Vec<_> = names.iter().filter(|_| !basis.is_empty()).chain(&basis).collect();
    Ok(MatrixReport { text: aligned(&rows), json: json!({ "null_space": basis, "rank": rank }) })
}
