//! The number in a cell: what the library reads, with either decimal mark, thousands, and Fortran's D.

use std::borrow::Cow;

use rat_arith::{Error, Rational};

use super::lines::{FileLine, shortened};

/// What groups thousands under either decimal mark.
const GROUPING: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

const SIGNS: [char; 3] = ['+', '-', '−'];

/// A number may have this many digits, as any float has, before it counts as long.
const SHORT_DIGITS: usize = 400;

/// The most digits in all long numbers, since `1e1000000` takes much more room as a value than as text.
const MAX_LONG_DIGITS: usize = 50_000_000;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    /// The cell as the library reads it, and whether it had groups. `None` if its marks do not fit.
    fn plain(self, cell: &str) -> Option<(Cow<'_, str>, bool)> {
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let groups = |c: char| c == other || GROUPING.contains(&c);
        if is_fraction(cell) || !cell.contains(|c| c == ',' || groups(c)) {
            return Some((cell.into(), false));
        }
        let (whole, rest) = cell.split_once(mark).unwrap_or((cell, ""));
        let is_grouped = whole.contains(groups);
        let mut parts = whole.trim_start_matches(SIGNS).split(groups);
        let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        let leads = |part: &str| (1..=3).contains(&part.len()) && !part.starts_with('0');
        let is_sound = parts.clone().all(is_digits)
            && parts.next().is_some_and(leads)
            && parts.all(|part| part.len() == 3);
        let fits = (is_sound || !is_grouped) && !rest.contains(|c| c == mark || groups(c));
        fits.then(|| (cell.replace(groups, "").replace(',', ".").into(), is_grouped))
    }
}

/// What the cells of a file show of its decimal mark.
#[derive(Default)]
pub(super) struct MarkEvidence {
    /// The first cell that only one mark fits: that mark, and the cell's line.
    shown: Option<(DecimalMark, usize)>,
    /// Whether such a cell has thousands too, as `1,234.5` has.
    has_groups: bool,
}

impl MarkEvidence {
    pub fn add(&mut self, line: FileLine<'_>, cell: &str) {
        let [point, comma] = [DecimalMark::Point, DecimalMark::Comma].map(|mark| mark.plain(cell));
        let (mark, is_grouped) = match (point, comma) {
            (Some((_, is_grouped)), None) => (DecimalMark::Point, is_grouped),
            (None, Some((_, is_grouped))) => (DecimalMark::Comma, is_grouped),
            _ => return,
        };
        let has_both = cell.contains('.') && cell.contains(',');
        let is_repeated = cell.matches(['.', ',']).count() > 1;
        if self.shown.get_or_insert((mark, line.number)).0 == mark {
            self.has_groups |= is_grouped && (has_both || is_repeated);
        }
    }
}

/// Reads all the numbers of one file.
pub(super) struct CellReader {
    given: Option<DecimalMark>,
    evidence: MarkEvidence,
    has_semicolons: bool,
    long_digits: usize,
    /// What was assumed of the first cell that the other mark fits too.
    assumption: Option<String>,
    /// The same for the first that may be no plain number at all.
    doubt: Option<String>,
}

impl CellReader {
    pub fn new(given: Option<DecimalMark>, evidence: MarkEvidence, has_semicolons: bool) -> Self {
        Self { given, evidence, has_semicolons, long_digits: 0, assumption: None, doubt: None }
    }

    pub fn into_notes(self) -> Vec<String> {
        self.assumption.into_iter().chain(self.doubt).collect()
    }

    pub fn has_decimal_commas(&self) -> bool {
        self.mark() == Some(DecimalMark::Comma)
    }

    fn mark(&self) -> Option<DecimalMark> {
        self.given.or(self.evidence.shown.map(|(mark, _)| mark))
    }

    pub fn read(
        &mut self,
        line: FileLine<'_>,
        column: usize,
        cell: &str,
    ) -> Result<Rational, String> {
        if cell.is_empty() {
            return Err(line.fault(column, "the cell is empty"));
        }
        let fault = |cause: String| line.fault(column, format!("\"{}\" {cause}", shortened(cell)));
        let mut text = self.plain(line, cell).map_err(fault)?;
        if text.contains(['d', 'D']) && is_numeral(&text, false) {
            text = text.replace(['d', 'D'], "e").into();
        }
        let value: Rational = text.parse().map_err(|error| match error {
            Error::Parse { cause, .. } => fault(format!("is not a number: {cause}")),
            _ => fault(format!("is refused: {error}")),
        })?;
        if let (None, Some(reading)) = (&self.doubt, other_reading(cell)) {
            self.doubt =
                Some(format!("read \"{}\" on line {} as {reading}", shortened(cell), line.number));
        }
        let (numer, denom) = value.lengths();
        self.long_digits += (numer + denom).saturating_sub(SHORT_DIGITS);
        if self.long_digits > MAX_LONG_DIGITS {
            let limit =
                format!("the size limit of {MAX_LONG_DIGITS} digits in a file's long numbers");
            return Err(fault(format!("exceeds {limit}")));
        }
        Ok(value)
    }

    /// A cell such as 1,234 fits both marks. It is a decimal if the file shows that mark, and has
    /// thousands only if the file shows thousands. If it shows neither mark, a point is decimal, and
    /// so is a comma between semicolons.
    fn plain<'a>(&mut self, line: FileLine<'_>, cell: &'a str) -> Result<Cow<'a, str>, String> {
        let is_usual = |byte: u8| byte != b',' && byte != b'\'' && byte != b' ' && byte.is_ascii();
        let is_settled =
            self.mark().map_or(!self.has_semicolons, |mark| mark == DecimalMark::Point);
        if (is_settled && cell.bytes().all(is_usual)) || !is_numeral(cell, self.has_semicolons) {
            return Ok(cell.into());
        }
        let [point, comma] = [DecimalMark::Point, DecimalMark::Comma].map(|mark| mark.plain(cell));
        let (own, other) = match self.mark() {
            Some(DecimalMark::Comma) => (comma, point),
            None if self.has_semicolons && cell.contains(',') => (comma, point),
            _ => (point, comma),
        };
        match (own, other) {
            (None, None) => Ok(cell.into()),
            (None, Some(_)) => Err(match (self.given, self.evidence.shown) {
                (Some(_), _) => "has another decimal mark than --decimal gives".into(),
                (None, Some((_, shown))) => format!("has another decimal mark than line {shown}"),
                (None, None) => "has a decimal comma: give --decimal comma".into(),
            }),
            (Some((own, is_grouped)), Some((other, _))) if own != other && self.given.is_none() => {
                if is_grouped && !self.evidence.has_groups {
                    return Err(format!(
                        "is ambiguous, since its {} may be decimal or group thousands: \
                         give --decimal point or --decimal comma",
                        if cell.contains(',') { "comma" } else { "point" }
                    ));
                }
                if self.mark().is_none() && self.assumption.is_none() {
                    let [cell, own, other] = [cell, &own, &other].map(shortened);
                    self.assumption = Some(format!(
                        "read \"{cell}\" on line {} as {own}: if it is {other}, give --decimal",
                        line.number
                    ));
                }
                Ok(own)
            }
            (Some((own, _)), _) => Ok(own),
        }
    }
}

/// What a cell is read as, and what else it may be: `1.23(4)` has an uncertainty, and `07/2023` and
/// `2020/21` are dates.
fn other_reading(cell: &str) -> Option<&'static str> {
    if cell.contains('(') {
        return Some("a repeating decimal: if it has an uncertainty, remove that");
    }
    let parts = <[_; 2]>::from(cell.split_once('/')?);
    let is_year = |part: &str| part.parse().is_ok_and(|year: u16| (1900..=2100).contains(&year));
    let is_padded = |part: &str| part.len() == 2 && part.starts_with('0');
    let may_be_date = parts.iter().all(|part| is_year(part) || part.len() <= 2)
        && parts.iter().any(|part| is_year(part) || is_padded(part));
    may_be_date.then_some("a fraction: if it is a date, write it as one number")
}

fn is_fraction(cell: &str) -> bool {
    cell.contains(|c: char| c == '/' || (!c.is_ascii() && (c == '⁄' || c.is_numeric())))
}

/// Whether a cell is written as numbers are. It need not be a sound one, and nothing is computed.
///
/// A comma at its start, or a plain space outside a fraction, may separate cells unless semicolons do.
pub(super) fn is_numeral(cell: &str, has_semicolons: bool) -> bool {
    let size = cell.trim_start_matches(SIGNS);
    let is_plain = |c: char| c.is_numeric() || matches!(c, ' ' | '/' | '⁄' | '_');
    let may_have_spaces = has_semicolons || (is_fraction(size) && size.chars().all(is_plain));
    let belongs = |c: char| match c {
        ' ' => may_have_spaces,
        '.' | ',' | '(' | ')' | 'e' | 'E' | 'd' | 'D' => true,
        _ => is_plain(c) || SIGNS.contains(&c) || GROUPING.contains(&c),
    };
    let may_lead = |c: char| c == '.' || c == '(' || (c == ',' && has_semicolons);
    size.trim_start_matches(may_lead).starts_with(char::is_numeric)
        && size.ends_with(|c: char| c.is_numeric() || c == '.' || c == ')')
        && size.chars().all(belongs)
        // A date has a hyphen where a number has none.
        && size.match_indices(SIGNS).all(|(at, _)| size[..at].ends_with(char::is_alphabetic))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_digits_of_long_numbers_add_up_to_a_limit() {
        let mut reader = CellReader::new(None, MarkEvidence::default(), false);
        reader.long_digits = MAX_LONG_DIGITS - 2;
        let mut read = |text| reader.read(FileLine { number: 1, text }, 0, text);
        assert!(read("1e400").is_ok() && read("1e398").is_ok());
        assert!(read("1e399").is_err_and(|why| why.contains("size limit")));
    }
}
