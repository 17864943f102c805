//! What a cell that is no number may be.

/// What people and programs write where they have no value.
const MISSING: [&str; 14] = [
    "nan", "na", "n/a", "n.a.", "null", "none", "nil", "inf", "infinity", "missing", "", "?", ".",
    "∞",
];

const TOTALS: [&str; 10] = [
    "total",
    "totals",
    "subtotal",
    "grand total",
    "sum",
    "summe",
    "gesamt",
    "mean",
    "average",
    "all",
];

const UNITS: [&str; 12] = ["m", "mm", "cm", "km", "s", "ms", "min", "g", "kg", "Hz", "Pa", "mol"];

/// As `12 kg`, `$3` and `1.2.3` do.
pub(super) fn starts_as_number(cell: &str) -> bool {
    cell.trim_start_matches(|c: char| !c.is_alphanumeric()).starts_with(char::is_numeric)
}

pub(super) fn is_missing(cell: &str) -> bool {
    let cell = cell.trim_start_matches(['+', '-', '−', '–', '—']);
    MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
        || (cell.starts_with('#') && cell.len() > 1)
}

/// Whether it is a name or a remark, and neither a damaged number nor a missing one.
pub(super) fn is_label(cell: &str) -> bool {
    let is_word = |word: &str| !starts_as_number(word);
    cell.contains(char::is_alphabetic) && !is_missing(cell) && cell.split_whitespace().all(is_word)
}

/// Whether it may name a row, as `Sample 1` does. `USD 5` is rather a value.
pub(super) fn is_row_name(cell: &str) -> bool {
    let word = cell.split_whitespace().next().unwrap_or_default();
    word.starts_with(char::is_alphabetic)
        && !word.chars().all(char::is_uppercase)
        && !is_missing(word)
}

/// The word and the whole number that start a text as `Sample 1` does, with one space between them.
pub(super) fn numbered_name(text: &str) -> Option<(&str, &str)> {
    let (word, rest) = text.trim_start().split_once(' ')?;
    let number = rest.split([' ', '\t']).next()?;
    let is_whole = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    (is_whole && is_label(word)).then_some((word, number))
}

pub(super) fn names_a_total(cell: &str) -> bool {
    TOTALS.iter().any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
}

pub(super) fn are_units(cells: &[String]) -> bool {
    let is_unit = |cell: &String| {
        cell.starts_with(['(', '[', '°', '%', '-'])
            || cell.contains('/')
            || UNITS.contains(&&**cell)
    };
    cells.iter().any(is_unit)
}
