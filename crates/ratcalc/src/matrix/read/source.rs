//! From a file to its bytes, its text and its table.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use indicatif::ProgressBar;

use super::lines::FileLines;
use super::table::{NumberTable, ReadingHints};
use super::{market, rows};
use crate::matrix::progress::bar;
use crate::print::say;

pub const STANDARD_INPUT: &str = "-";

const MAX_BYTES: u64 = 1_000_000_000;

/// Room for a fraction at the size limit, with its underscores.
const MAX_LINE_BYTES: usize = 10_000_000;

/// How some files start that hold a table, but not as text.
const SIGNATURES: [(&[u8], &str); 4] = [
    (b"PK\x03\x04", "a spreadsheet or a zip archive: save the sheet as CSV"),
    (b"\xD0\xCF\x11\xE0", "a spreadsheet: save the sheet as CSV"),
    (b"\x1F\x8B", "compressed: unpack it with gunzip"),
    (b"\x93NUMPY", "a NumPy array: write it with savetxt"),
];

/// Reads a file, and says on stderr what it held.
pub fn load(path: &Path, hints: ReadingHints<'_>) -> Result<NumberTable, String> {
    let is_input = path == Path::new(STANDARD_INPUT);
    let name = if is_input { "the standard input".into() } else { path.display().to_string() };
    let bytes = if is_input { limited(io::stdin(), 0) } else { of_file(path) };
    let bytes = bytes.map_err(|error| format!("cannot read {name}: {error}"))?;
    let table = parse(&bytes, hints, &bar("reading", 0)).map_err(|why| format!("{name}: {why}"))?;
    say(&format!("read {name}: {}", table.summary()));
    table.notes.iter().for_each(|note| say(&format!("note: {note}")));
    Ok(table)
}

fn of_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    limited(file, size)
}

fn limited(source: impl Read, claimed_size: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if claimed_size > MAX_BYTES
        || source.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES
    {
        return Err(io::Error::other(format!("the size limit of {MAX_BYTES} bytes is exceeded")));
    }
    Ok(bytes)
}

pub(super) fn parse(
    bytes: &[u8],
    hints: ReadingHints<'_>,
    progress: &ProgressBar,
) -> Result<NumberTable, String> {
    let text = decode(bytes)?;
    let mut count = 0;
    for line in FileLines::new(&text) {
        count = line.number;
        if line.text.len() > MAX_LINE_BYTES {
            return Err(format!(
                "line {count}: the size limit of {MAX_LINE_BYTES} bytes is exceeded"
            ));
        }
    }
    progress.set_length(count as u64);
    let mut lines = FileLines::new(&text);
    lines.by_ref().take(hints.skip).for_each(drop);
    let table = match market::banner(lines.clone()) {
        Some(_) if !hints.columns.is_empty() => {
            return Err("--columns is for tables, and not for Matrix Market".into());
        }
        Some((banner, rest)) => market::read(banner, rest, hints.mark, progress)?,
        None => rows::read(lines, hints, progress)?,
    };
    Ok(NumberTable { lines: count, ..table })
}

/// By its byte-order mark. Without one, UTF-16 shows by its zeros, and what is not UTF-8 is taken for
/// Windows-1252. Digits are the same in both, so that guess can spoil only a name.
fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(format!("this is not text, but {what}"));
    }
    let guess = || match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    let encoding = Encoding::for_bom(bytes).map_or_else(guess, |(encoding, _)| encoding);
    let (text, _) = encoding.decode_with_bom_removal(bytes);
    if text.contains('\0') {
        return Err("this is not text in UTF-8, UTF-16 or Windows-1252: it has a zero byte".into());
    }
    Ok(text)
}
