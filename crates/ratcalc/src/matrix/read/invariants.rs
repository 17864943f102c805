//! What holds for any bytes at all.

use indicatif::ProgressBar;
use rat_arith::Rational;

use super::source::parse;
use super::table::ReadingHints;

/// Larger tables take long to write out, and show nothing new.
const MOST_DIGITS: usize = 100_000;

/// Reads the bytes as a file, and panics if the reader breaks a promise.
pub fn fuzz(bytes: &[u8]) {
    let read = |bytes: &[u8]| parse(bytes, ReadingHints::default(), &ProgressBar::hidden());
    let is_printable = |message: &str| message.len() < 1000 && !message.contains(char::is_control);
    let columns = &["2".into(), "1".into()];
    let chosen =
        parse(bytes, ReadingHints { columns, ..Default::default() }, &ProgressBar::hidden());
    let table = match read(bytes) {
        Ok(table) => table,
        Err(message) => return assert!(is_printable(&message), "{message:?}"),
    };
    let (entries, width) = (table.matrix.as_slice(), table.matrix.ncols());
    assert!(!entries.is_empty() && table.lines_read <= table.lines);
    assert!(table.columns.origins.len() == width && table.columns.origins.is_sorted());
    assert!(table.columns.headers.iter().all(|names| names.len() == width));
    assert!(table.notes.iter().all(|note| is_printable(note)), "{:?}", table.notes);
    assert!(!table.summary().contains(char::is_control));
    if let (Ok(chosen), [0, 1, ..]) = (chosen, &table.columns.origins[..]) {
        let swapped = entries.chunks(width).flat_map(|row| [&row[1], &row[0]]);
        assert!(swapped.eq(chosen.matrix.as_slice()), "chosen columns are read otherwise");
    }
    if entries.iter().map(Rational::lengths).map(|(p, q)| p + q).sum::<usize>() > MOST_DIGITS {
        return;
    }

    // Each line of plain integers, and of the table's width, is one of its rows or has a note.
    let text = std::str::from_utf8(bytes).unwrap_or_default();
    let is_plain_csv = table.format == "commas" && !text.contains('\0');
    for line in text.split(['\n', '\r']).filter(|_| is_plain_csv) {
        let row: Result<Vec<_>, _> = line.split(',').map(|cell| cell.parse::<u32>()).collect();
        if let Some(row) = row.ok().filter(|row| row.len() == width) {
            let is_read = entries.chunks(width).any(|found| found == row);
            assert!(is_read || !table.notes.is_empty(), "the row {line} was dropped");
        }
    }

    // The table, written cleanly, is read as itself.
    let line = |row: &[Rational]| row.iter().map(|x| format!("{x};")).collect::<String>() + "\n";
    let clean: String = entries.chunks(width).map(line).collect();
    assert_eq!(read(clean.as_bytes()).map(|again| again.matrix).as_ref(), Ok(&table.matrix));
}
