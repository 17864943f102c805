//! Reads rows of cells. From the first row on, only a footer of plain words is skipped.

use std::borrow::Cow;
use std::mem::take;

use indicatif::ProgressBar;
use rat_linalg::Matrix;

use super::cells::{Separator, filled};
use super::columns::UsedColumns;
use super::doubts::{commented_rows, ends_in_totals, has_numbered_header, split_names};
use super::layout::TableLayout;
use super::lines::{FileLine, FileLines};
use super::names::ColumnNames;
use super::number::{CellReader, MarkEvidence};
use super::table::{NumberTable, ReadingHints, check_size};
use super::words::is_missing;

/// The most lines in a footer, each of which gets a note.
const MAX_FOOTER_LINES: usize = 10;

pub(super) fn read(
    lines: FileLines<'_>,
    ReadingHints { mark, columns: chosen, .. }: ReadingHints<'_>,
    progress: &ProgressBar,
) -> Result<NumberTable, String> {
    let separator = Separator::of(lines.clone(), mark);
    let mut layout = TableLayout::of(lines.clone(), separator)
        .ok_or("there is no row of numbers, comments (#, %, //) aside")?;
    let first_number = layout.first.number;
    let body = lines.clone().significant().skip_while(move |line| line.number < first_number);
    let mut rows: Vec<_> = body.take(rat_linalg::MAX_ENTRIES + 1).collect();
    let (width, mut footer) = (filled(&separator.split(layout.first.text)), Vec::new());
    while let [_, .., last] = rows[..] {
        if footer.len() == MAX_FOOTER_LINES || !is_prose(last, separator, width) {
            break;
        }
        footer.extend(rows.pop().map(|line| line.skipped_as("a footer")));
    }
    layout.notes.extend(footer.into_iter().rev());
    let mut columns = UsedColumns::of(&rows, separator, &mut layout);
    if !chosen.is_empty() {
        let all = ColumnNames::new(columns.numeric, &layout.headers);
        let origin = |wanted: &String| all.find(wanted).map(|j| all.origins[j]);
        columns.numeric = chosen.iter().map(origin).collect::<Result<_, _>>()?;
    }
    check_size(rows.len(), columns.numeric.len())?;
    layout.notes.extend(commented_rows(lines, separator, width, columns.numeric.len()));
    if mark.is_none() {
        check_separator(&rows, separator, &layout)?;
    }

    let mut reader =
        CellReader::new(mark, evidence(&rows, separator), separator == Separator::Semicolon);
    let may_choose = chosen.is_empty() && columns.numeric.len() > 2;
    let other_columns =
        if may_choose { ". If the column is not needed, name the others in --columns" } else { "" };
    let mut entries = Vec::new();
    for &line in &rows {
        let (cells, hint) =
            (separator.split(line.text), |fault| with_hint(fault, line, &layout, &rows));
        for &j in columns.numeric.iter().take_while(|&&j| j < cells.len()) {
            entries.push(
                reader.read(line, j, &cells[j]).map_err(|fault| hint(fault + other_columns))?,
            );
        }
        columns.check_row(line, &cells, &layout).map_err(hint)?;
        progress.set_position(line.number as u64);
    }

    let (width, origins) = (columns.numeric.len(), columns.numeric);
    let matrix = Matrix::from_fn(rows.len(), width, |i, j| take(&mut entries[i * width + j]));
    let TableLayout { first, headers, mut notes, .. } = layout;
    let marks = if reader.has_decimal_commas() { " with decimal commas" } else { "" };
    notes.extend(reader.into_notes());
    if separator == Separator::Spaces && origins[0] == 1 {
        notes.extend(split_names(&rows));
    }
    if headers.is_empty() && has_numbered_header(&matrix) {
        let number = first.number;
        notes.push(format!(
            "read line {number} as data: if it names the columns, give --skip {number}"
        ));
    }
    if ends_in_totals(&matrix) {
        let number = rows[rows.len() - 1].number;
        notes.push(format!("read line {number} as data: if it holds the totals, remove it"));
    }
    let columns = ColumnNames::new(origins, &headers);
    let (format, lines_read) = (format!("{}{marks}", separator.name()), rows.len());
    let mut table = NumberTable { matrix, columns, format, lines: 0, lines_read, notes };
    if chosen.is_empty() {
        drop_index(&mut table);
    }
    Ok(table)
}

/// Whether a line cannot be a row with bad cells: it starts with a word, and has neither the rows'
/// width nor a cell that may be a value. "Source: Statistics Sweden 2020" may end a CSV file.
fn is_prose(line: FileLine<'_>, separator: Separator, width: usize) -> bool {
    let cells = separator.split(line.text);
    let cells = &cells[..filled(&cells)];
    let is_value = |cell: &Cow<'_, str>| separator.is_numeral(cell) || is_missing(cell);
    let starts_with_word = line
        .text
        .trim_start_matches(|c: char| !c.is_alphanumeric())
        .starts_with(char::is_alphabetic);
    starts_with_word && cells.len() != width && !cells.iter().any(is_value)
}

fn evidence(rows: &[FileLine<'_>], separator: Separator) -> MarkEvidence {
    let mut evidence = MarkEvidence::default();
    let may_hold_comma = |line: &FileLine<'_>| {
        line.text.contains(if separator == Separator::Comma { '"' } else { ',' })
    };
    if separator == Separator::Semicolon || rows.iter().any(may_hold_comma) {
        for &line in rows {
            let cells = separator.split(line.text);
            cells
                .iter()
                .filter(|cell| separator.is_numeral(cell))
                .for_each(|cell| evidence.add(line, cell));
        }
    }
    evidence
}

/// Without a header to count the columns, a comma or a space that separates cells may be inside a
/// number. That is an error where the file itself suggests it.
fn check_separator(
    rows: &[FileLine<'_>],
    separator: Separator,
    layout: &TableLayout<'_>,
) -> Result<(), String> {
    let (glue, name) = match separator {
        _ if !layout.headers.is_empty() => return Ok(()),
        Separator::Comma => (',', "comma"),
        Separator::Spaces => (' ', "space"),
        _ => return Ok(()),
    };
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let is_whole = |text: &str| !text.is_empty() && digits(text) == text.len();
    for line in rows {
        // Nobody writes 050 after 1 as a number of its own, and 1 234,5 is a usual way to write one.
        let parts: Vec<_> =
            line.text.split(glue).map(|part| part.trim_start_matches('-')).collect();
        let is_thousand = |pair: &[&str]| {
            let leads = is_whole(pair[0]) && pair[0].len() <= 3 && !pair[0].starts_with('0');
            let is_telling = || pair[1].starts_with('0') || pair[1][3..].starts_with(',');
            leads && digits(pair[1]) == 3 && is_telling()
        };
        if let Some(at) =
            parts.windows(2).position(is_thousand).filter(|_| !line.text.contains('"'))
        {
            let column = parts[..at].iter().filter(|part| glue == ',' || !part.is_empty()).count();
            let cause =
                "is ambiguous, since it may separate cells or group thousands: add a header";
            return Err(line.fault(column, format!("the {name} after \"{}\" {cause}", parts[at])));
        }
    }

    // One name above rows such as 1,5 may head a column with decimal commas.
    let is_name = |line: FileLine<'_>| {
        line.number + 1 == layout.first.number && line.text.split_whitespace().count() == 1
    };
    let is_decimal = |line: &FileLine<'_>| {
        let (whole, places) = line.text.trim().split_once(',').unwrap_or((line.text.trim(), "0"));
        is_whole(whole.trim_start_matches('-')) && is_whole(places)
    };
    if glue == ',' && layout.title.is_some_and(is_name) && rows.iter().all(is_decimal) {
        let cause = "the comma is ambiguous, since it may be decimal or separate two cells under one \
                     name: give --decimal comma or --decimal point";
        return Err(rows
            .iter()
            .find(|line| line.text.contains(','))
            .unwrap_or(&rows[0])
            .fault(0, cause));
    }
    Ok(())
}

/// The first and the last line are those that may be no data at all.
fn with_hint(
    fault: String,
    line: FileLine<'_>,
    layout: &TableLayout<'_>,
    rows: &[FileLine<'_>],
) -> String {
    let has_word = line.text.contains(|c: char| c.is_alphabetic() && !"eEdD".contains(c));
    let number = line.number;
    if line.has_unpaired_quote() {
        format!("{fault}. A quote is unpaired, and only a header's cell may span lines")
    } else if has_word && number == layout.first.number && layout.headers.is_empty() {
        format!("{fault}. If the line is no data, give --skip {number}")
    } else if has_word && rows.last().is_some_and(|last| last.number == number) {
        format!("{fault}. If the line is no data, start it with #")
    } else {
        fault
    }
}

/// pandas and R write the rows' numbers as a first column with no name.
fn drop_index(table: &mut NumberTable) {
    let (matrix, rows) = (&table.matrix, table.matrix.nrows());
    let counts_from = |start: usize| (0..rows).all(|i| matrix[(i, 0)] == start + i);
    let is_unnamed = table.columns.name(0).is_none()
        && (1..matrix.ncols()).all(|j| table.columns.name(j).is_some());
    if matrix.ncols() > 1 && is_unnamed && (counts_from(0) || counts_from(1)) {
        table.matrix = Matrix::from_fn(rows, matrix.ncols() - 1, |i, j| &matrix[(i, j + 1)]);
        table.columns.origins.remove(0);
        table.columns.headers.iter_mut().for_each(|names| drop(names.remove(0)));
        table.notes.push("skipped the first column, which has no name and numbers the rows".into());
    }
}
