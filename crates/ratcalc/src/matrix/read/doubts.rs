//! Notes on lines that were read by the rules, and may have been meant otherwise.

use rat_linalg::Matrix;

use super::cells::Separator;
use super::lines::{FileLine, FileLines, shortened};
use super::table::counted;
use super::words::{is_missing, numbered_name, starts_as_number};

/// The most skipped lines of one kind that get a note of their own.
const MAX_NOTED_LINES: usize = 5;

/// A spreadsheet exports rounded cells, so their sum may miss its total by this share.
const TOTAL_TOLERANCE: f64 = 1e-3;

/// Comments that may be rows of `width` cells, `numbers` of them numbers: `#1,2,3` has a label and
/// `#NUM,5` a bad cell.
pub(super) fn commented_rows(
    lines: FileLines<'_>,
    separator: Separator,
    width: usize,
    numbers: usize,
) -> Vec<String> {
    let is_row = |text: &str| {
        let cells = separator.split(text);
        let numerals = cells.iter().filter(|cell| separator.is_numeral(cell)).count();
        cells.len() >= width && (numbers.max(2) - 1..=width).contains(&numerals)
    };
    let may_be_row = |line: &FileLine<'_>| {
        // Between spaces, any sentence with a number in it has enough cells.
        let is_short = |text| !separator.is_white() || separator.split(text).len() == width;
        let texts = line.comment().map(|rest| [rest, line.text]);
        texts.into_iter().flatten().any(|text| is_row(text) && is_short(text))
    };
    skipped(lines.filter(may_be_row), "a comment", "more comment")
}

/// Lines above the header or the title that may be damaged rows, since some cell may be a value. The
/// nearest come first.
pub(super) fn preamble_rows(lines: &[FileLine<'_>], separator: Separator) -> Vec<String> {
    let is_value = |cell: &str| !cell.is_empty() && (starts_as_number(cell) || is_missing(cell));
    let may_be_row = |line: &FileLine<'_>| separator.split(line.text).iter().any(|x| is_value(x));
    skipped(lines.iter().rev().copied().filter(may_be_row), "part of the preamble", "earlier line")
}

/// A note for each of the first few lines, and one that counts the others.
fn skipped<'a>(
    mut lines: impl Iterator<Item = FileLine<'a>>,
    what: &str,
    other: &str,
) -> Vec<String> {
    let noted = lines.by_ref().take(MAX_NOTED_LINES);
    let mut notes: Vec<_> = noted.map(|line| line.skipped_as(what)).collect();
    let rest = Some(lines.count()).filter(|&count| count > 0);
    notes.extend(rest.map(|count| format!("skipped {} that may be data", counted(count, other))));
    notes
}

/// Between spaces, whether the second column may be part of names such as `Sample 1`. A word that
/// repeats suggests that, and so does a wider gap after the number.
pub(super) fn split_names(rows: &[FileLine<'_>]) -> Option<String> {
    let names: Vec<_> = rows.iter().map(|line| numbered_name(line.text)).collect::<Option<_>>()?;
    let has_gap = rows.iter().any(|line| line.text.trim().contains("  "));
    let repeats = names[1..].iter().any(|(word, _)| *word == names[0].0);
    let name = shortened(&format!("{} {}", names[0].0, names[0].1));
    (has_gap || repeats).then(|| {
        format!(
            "read column 2 as data: if it is part of names such as \"{name}\", put them in quotes"
        )
    })
}

/// Whether the first row counts up from 0, as pandas' default header does, or from a year.
pub(super) fn has_numbered_header(matrix: &Matrix) -> bool {
    let first = &matrix[(0, 0)];
    let counts_up = (1..matrix.ncols()).all(|j| matrix[(0, j)] == first + j);
    let is_year = first.is_integer() && *first >= 1800 && *first <= 2200;
    matrix.nrows() > 1 && matrix.ncols() > 1 && counts_up && (first.is_zero() || is_year)
}

/// Whether the last row of a tall table is the sum of three or more rows above it.
pub(super) fn ends_in_totals(matrix: &Matrix) -> bool {
    let (last, mut columns) = (matrix.nrows() - 1, 0..matrix.ncols());
    let is_total = |j| {
        let sum: f64 = (0..last).map(|i| matrix[(i, j)].to_f64()).sum();
        (sum / matrix[(last, j)].to_f64() - 1.0).abs() <= TOTAL_TOLERANCE
    };
    last >= columns.len().max(3) && columns.all(is_total)
}
