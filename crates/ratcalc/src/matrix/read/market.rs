//! Matrix Market's two formats: a list of coordinates with their values, and an array by columns.

use std::collections::HashMap;

use indicatif::ProgressBar;
use rat_arith::Rational;
use rat_linalg::Matrix;

use super::lines::{FileLine, FileLines, shortened};
use super::names::ColumnNames;
use super::number::{CellReader, DecimalMark, MarkEvidence};
use super::table::{NumberTable, check_size, counted};

/// What the entries on one side of the diagonal say of those on the other.
#[derive(Clone, Copy, PartialEq)]
enum Mirror {
    None,
    Same,
    Negated,
}

struct MarketHeader {
    has_coordinates: bool,
    /// A pattern has none, and each entry that it lists is 1.
    has_values: bool,
    mirror: Mirror,
}

/// The line that names the format and those after it, if no number comes before it.
pub(super) fn banner(mut lines: FileLines<'_>) -> Option<(FileLine<'_>, FileLines<'_>)> {
    loop {
        let line = lines.next()?;
        // After a quote or any other stray mark too, since the entries would pass for a table's rows.
        let (_, word) = line.text.split_once('%').unwrap_or_default();
        if word.trim_start_matches(['%', ' ']).to_lowercase().starts_with("matrixmarket") {
            return Some((line, lines));
        }
        if line.comment().is_none()
            && line.text.trim_start().starts_with(|c: char| !c.is_alphabetic())
            && !line.is_blank()
        {
            return None;
        }
    }
}

pub(super) fn read(
    banner: FileLine<'_>,
    lines: FileLines<'_>,
    mark: Option<DecimalMark>,
    progress: &ProgressBar,
) -> Result<NumberTable, String> {
    let header = MarketHeader::of(banner)?;
    let mut lines = lines.significant();
    let size_line = lines.next().ok_or("the line with the matrix's size is missing")?;
    let (rows, columns, count) = header.size(size_line)?;

    // Nothing is allocated for the size that is claimed until the entries are known to be there.
    let (mut entries, mut seen) = (Vec::new(), HashMap::new());
    let mut reader = CellReader::new(mark, MarkEvidence::default(), false);
    let first_row = |j: usize| match header.mirror {
        Mirror::None => 0,
        Mirror::Same => j,
        Mirror::Negated => j + 1,
    };
    let mut places = (0..columns).flat_map(|j| (first_row(j)..rows).map(move |i| (i, j)));
    let indices = if header.has_coordinates { 2 } else { 0 };
    for line in lines {
        if entries.len() == count {
            let cause = format!("line {} announces only {count} entries", size_line.number);
            return Err(line.fault(0, cause));
        }
        let cells = cells(line, indices + usize::from(header.has_values))?;
        let (i, j) = if header.has_coordinates {
            (index(line, &cells, 0, rows)?, index(line, &cells, 1, columns)?)
        } else {
            places.next().expect("an array's count is that of its places")
        };
        let value = cells
            .get(indices)
            .map_or(Ok(Rational::ONE), |cell| reader.read(line, indices, cell))?;
        if header.mirror == Mirror::Negated && i == j && !value.is_zero() {
            return Err(line.fault(indices, "a skew-symmetric matrix has zeros on its diagonal"));
        }
        let place = if header.mirror == Mirror::None { (i, j) } else { (i.max(j), i.min(j)) };
        if let Some(earlier) =
            header.has_coordinates.then(|| seen.insert(place, line.number)).flatten()
        {
            return Err(line.fault(0, format!("line {earlier} gives the same entry")));
        }
        entries.push((i, j, value));
        progress.set_position(line.number as u64);
    }
    if entries.len() < count {
        let (number, found) = (size_line.number, entries.len());
        return Err(format!("line {number} announces {count} entries, and the file has {found}"));
    }

    let mut matrix = Matrix::from_fn(rows, columns, |_, _| Rational::ZERO);
    for (i, j, value) in entries {
        match header.mirror {
            Mirror::None => {}
            Mirror::Same => matrix[(j, i)] = value.clone(),
            Mirror::Negated => matrix[(j, i)] = -&value,
        }
        matrix[(i, j)] = value;
    }
    let format = format!("Matrix Market with {count} entries");
    let (columns, notes) = (ColumnNames::new((0..columns).collect(), &[]), reader.into_notes());
    Ok(NumberTable { matrix, columns, format, lines: 0, lines_read: count + 1, notes })
}

impl MarketHeader {
    /// From `%%MatrixMarket matrix coordinate real general` and its like.
    fn of(banner: FileLine<'_>) -> Result<Self, String> {
        let text = banner.text.to_lowercase();
        let words: Vec<_> =
            text.split_whitespace().skip_while(|word| !word.contains("market")).collect();
        let choice = |column: usize, known: &[&'static str]| {
            let word = words.get(column).copied().unwrap_or_default();
            let cause =
                || format!("expected {}, and found \"{}\"", known.join(" or "), shortened(word));
            known
                .iter()
                .copied()
                .find(|&one| one == word)
                .ok_or_else(|| banner.fault(column, cause()))
        };
        choice(1, &["matrix"])?;
        let has_coordinates = choice(2, &["coordinate", "array"])? == "coordinate";
        let fields = ["real", "double", "integer", "pattern"];
        let has_values = choice(3, &fields[..if has_coordinates { 4 } else { 3 }])? != "pattern";
        let mirror = match choice(4, &["general", "symmetric", "skew-symmetric", "hermitian"])? {
            "general" => Mirror::None,
            "skew-symmetric" => Mirror::Negated,
            _ => Mirror::Same,
        };
        Ok(Self { has_coordinates, has_values, mirror })
    }

    /// The counts of rows, of columns and of the entries that follow.
    fn size(&self, line: FileLine<'_>) -> Result<(usize, usize, usize), String> {
        let cells = cells(line, if self.has_coordinates { 3 } else { 2 })?;
        let (rows, columns) = (whole(line, &cells, 0)?, whole(line, &cells, 1)?);
        check_size(rows, columns).map_err(|cause| line.fault(0, cause))?;
        if rows == 0 || columns == 0 {
            return Err(line.fault(usize::from(rows > 0), "the matrix is empty"));
        }
        let room = match self.mirror {
            Mirror::None => rows * columns,
            _ if rows != columns => return Err(line.fault(1, "a symmetric matrix must be square")),
            Mirror::Negated if !self.has_coordinates => rows * (rows - 1) / 2,
            _ => rows * (rows + 1) / 2,
        };
        let count = if self.has_coordinates { whole(line, &cells, 2)? } else { room };
        if count > room {
            return Err(
                line.fault(2, format!("the count exceeds this matrix's limit of {room} entries"))
            );
        }
        Ok((rows, columns, count))
    }
}

fn cells(line: FileLine<'_>, count: usize) -> Result<Vec<&str>, String> {
    let cells: Vec<_> = line.text.split_whitespace().collect();
    if cells.len() != count {
        let cause = format!("the line has {}, and must have {count}", counted(cells.len(), "cell"));
        return Err(line.fault(cells.len().min(count), cause));
    }
    Ok(cells)
}

/// A count. One too large for a `usize` is past every limit too.
fn whole(line: FileLine<'_>, cells: &[&str], column: usize) -> Result<usize, String> {
    let cell = cells[column];
    if !cell.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(line.fault(column, format!("\"{}\" is not a whole number", shortened(cell))));
    }
    Ok(cell.parse().unwrap_or(usize::MAX))
}

/// An index from 1 to `count`, as one from 0.
fn index(line: FileLine<'_>, cells: &[&str], column: usize, count: usize) -> Result<usize, String> {
    let outside = || format!("the index {} is not from 1 to {count}", shortened(cells[column]));
    let index = whole(line, cells, column)?.checked_sub(1).filter(|&index| index < count);
    index.ok_or_else(|| line.fault(column, outside()))
}
