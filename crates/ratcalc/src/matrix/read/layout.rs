//! Finds the first row of a table and its header, below any preamble.

use std::borrow::Cow;

use super::cells::{LineCells, Separator, filled};
use super::doubts::preamble_rows;
use super::lines::{FileLine, FileLines};
use super::words::{are_units, is_missing, starts_as_number};

/// A preamble may have this many lines of nothing but numbers.
const MAX_NUMERIC_LINES: usize = 20;

/// The most line ends inside the quoted names of a header.
const MAX_HEADER_LINES: usize = 20;

pub(super) struct TableLayout<'a> {
    /// The first line that is a row, or may be a damaged one.
    pub first: FileLine<'a>,
    /// The rows of the header, with their lines' numbers. The first holds the names.
    pub headers: Vec<(usize, Vec<String>)>,
    /// The last line of text above the rows, if there is no header.
    pub title: Option<FileLine<'a>>,
    pub notes: Vec<String>,
}

impl<'a> TableLayout<'a> {
    pub fn of(lines: FileLines<'a>, separator: Separator) -> Option<Self> {
        let mut first = first_row(lines.clone(), separator)?;
        let row = separator.split(first.text);
        let is_text = |line: &FileLine<'_>| !line.is_blank() && line.comment().is_none();
        let mut above: Vec<_> = lines.take_while(|line| line.number < first.number).collect();
        let mut texts: Vec<_> = above.iter().copied().filter(is_text).collect();
        // Among rows with names, one with no number must not pass for a header and hide those above it.
        let model = numeral_pattern(separator, &row);
        let is_like_row = |line: &FileLine<'_>| {
            numeral_pattern(separator, &separator.split(line.uncommented().text)) == model
        };
        let has_values = model.iter().filter(|&&is_numeral| is_numeral).count() > 1;
        if let Some(k) = texts.iter().position(is_like_row).filter(|_| has_values) {
            first = texts[k].uncommented();
            texts.truncate(k);
        }
        while let Some(&line) = texts.last() {
            let follows_header = || match texts[..] {
                [.., upper, _] if upper.number + 1 == line.number && !separator.is_white() => {
                    names(upper.text, separator, &row, false).is_some()
                        && names(line.text, separator, &row, true).is_none()
                        && !line.has_unpaired_quote()
                }
                _ => false,
            };
            if !may_be_data(line, separator, &row) && !follows_header() {
                break;
            }
            first = line.uncommented();
            texts.pop();
        }
        // A row whose last cell spans lines is no title. Reading it tells what is wrong.
        if texts.last().is_some_and(|line| line.has_unpaired_quote()) {
            let mut rest = texts.clone();
            let is_row = |(line, text): &(FileLine<'_>, String)| {
                may_be_data(FileLine { number: line.number, text }, separator, &row)
            };
            if let Some((line, _)) = pop_record(&mut rest).filter(is_row) {
                (first, texts) = (line, rest);
            }
        }
        above.retain(|line| line.number < first.number && !line.is_blank());
        let comment = above.last().and_then(|line| Some((line.number, line.comment()?)));

        let last = texts.last().copied();
        let mut headers = headers(texts.clone(), separator, &row);
        let top = headers.last().map(|(number, _)| *number).or(last.map(|title| title.number));
        texts.retain(|line| Some(line.number) < top);
        let mut notes = preamble_rows(&texts, separator);
        if let [(_, lower), _] = &headers[..] {
            // A row of bad cells cannot be told from a row of units, or from the lower of two headers.
            notes.extend(last.map(|line| line.skipped_as("part of the header")));
            if are_units(lower) {
                headers.reverse();
            }
        } else if headers.is_empty() {
            notes.extend(last.map(|line| line.skipped_as("a title")));
            // NumPy and gnuplot put the names in a comment.
            headers.extend(
                comment.and_then(|(number, text)| {
                    Some((number, names(text, separator, &row, false)?))
                }),
            );
        }
        Some(Self { first, title: last.filter(|_| headers.is_empty()), headers, notes })
    }
}

/// Up to two adjacent rows of names at the end of some lines, the lower one first.
fn headers(
    mut texts: Vec<FileLine<'_>>,
    separator: Separator,
    row: &LineCells<'_>,
) -> Vec<(usize, Vec<String>)> {
    let mut headers = Vec::<(usize, _)>::new();
    while let Some((line, text)) = pop_record(&mut texts).filter(|_| headers.len() < 2) {
        let next = line.number + text.lines().count();
        let is_adjacent = headers.last().is_none_or(|&(lower, _)| lower == next);
        let names = names(&text, separator, row, headers.is_empty());
        let Some(names) = names.filter(|_| is_adjacent) else { break };
        headers.push((line.number, names));
    }
    headers
}

/// The first line of nothing but numbers, or failing that the last with any. But a few such lines are
/// part of the preamble if a longer table of another width follows, under its own header.
fn first_row<'a>(lines: FileLines<'a>, separator: Separator) -> Option<FileLine<'a>> {
    let (mut rest, mut numeric) = (lines.significant(), Vec::<(FileLine<'_>, usize)>::new());
    let (mut text_above, mut damaged) = (None::<FileLine<'_>>, None);
    while let Some(line) = rest.next().filter(|_| numeric.len() <= MAX_NUMERIC_LINES) {
        let cells = separator.split(line.text);
        if !separator.is_data(&cells) {
            if cells.iter().any(|cell| separator.is_numeral(cell)) {
                damaged = Some(line);
            } else {
                text_above = Some(line);
            }
            continue;
        }
        let width = filled(&cells);
        let header =
            text_above.take().and_then(|above| names(above.text, separator, &cells, false));
        let is_new = !numeric.is_empty() && numeric.iter().all(|&(_, other)| other != width);
        if header.is_some() && is_new && rest.clone().nth(numeric.len() - 1).is_some() {
            return Some(line);
        }
        numeric.push((line, width));
    }
    numeric.first().map(|&(line, _)| line).or(damaged)
}

/// Whether each cell is written as a number.
fn numeral_pattern(separator: Separator, cells: &LineCells<'_>) -> Vec<bool> {
    cells[..filled(cells)].iter().map(|cell| separator.is_numeral(cell)).collect()
}

/// Whether a line just above a `row` of numbers may be a row too.
fn may_be_data(line: FileLine<'_>, separator: Separator, row: &LineCells<'_>) -> bool {
    let cells = separator.split(line.uncommented().text);
    let cells = &cells[..filled(&cells)];
    let numerals = cells.iter().filter(|cell| separator.is_numeral(cell)).count();
    let has_the_width = cells.len() == filled(row)
        || (!separator.is_white() && cells.len() > 1 && separator.is_numeral(&cells[0]));
    (has_the_width && numerals > 0)
        || 2 * numerals > cells.len()
        || cells.iter().all(|cell| starts_as_number(cell) || is_missing(cell))
}

/// The last line, joined to those before it if they hold the start of a quoted name.
fn pop_record<'a>(texts: &mut Vec<FileLine<'a>>) -> Option<(FileLine<'a>, String)> {
    let last = texts.len().checked_sub(1)?;
    let mut start = last;
    if texts[last].has_unpaired_quote() {
        let earliest = last.saturating_sub(MAX_HEADER_LINES);
        start = (earliest..last).rfind(|&k| texts[k].has_unpaired_quote()).unwrap_or(last);
    }
    let lines = texts.split_off(start);
    Some((lines[0], lines.iter().map(|line| line.text).collect::<Vec<_>>().join("\n")))
}

/// The cells of a line, if they may name the columns of a `row`.
///
/// Between commas, semicolons or tabs, `any_width` lets several names be a header that the rows do not
/// match, which is an error. A comma with a space after it may be a title's.
fn names(
    text: &str,
    separator: Separator,
    row: &LineCells<'_>,
    any_width: bool,
) -> Option<Vec<String>> {
    let width = filled(row);
    let fits = |mut cells: LineCells<'_>| {
        // NIST's files have a label there: "Data:  y  x".
        if cells.len() == width + 1 && cells[0].ends_with(':') {
            cells.remove(0);
        }
        // R quotes its names, and gives none to the numbers of its rows.
        if separator.is_white() && cells.len() + 1 == width && text.starts_with('"') && width > 2 {
            cells.insert(0, "".into());
        }
        let named = cells.iter().filter(|cell| !cell.is_empty()).count();
        let is_prose = separator == Separator::Comma && text.contains(", ");
        let is_header = if separator.is_white() {
            cells.len() == width
        } else {
            (named > 1 && any_width && !is_prose)
                || filled(&cells) == width && (named > 1 || width < 3)
        };
        let has_number = cells.iter().any(|cell| separator.is_numeral(cell));
        cells.truncate(filled(&cells));
        (is_header && !has_number).then(|| cells.into_iter().map(Cow::into_owned).collect())
    };
    fits(separator.split(text))
        .or_else(|| separator.is_white().then(|| fits(Separator::Gaps.split(text)))?)
}
