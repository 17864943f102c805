//! Splits a line into cells, and finds out what separates them.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};
use std::io::{Cursor, SeekFrom};

use csv::{Position, Reader, ReaderBuilder};

use super::lines::FileLines;
use super::number::{DecimalMark, is_numeral};
use super::words::numbered_name;

/// The separator is chosen by this many lines from the end, where no preamble is.
const SAMPLE: usize = 200;

pub(super) type LineCells<'a> = Vec<Cow<'a, str>>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Semicolon,
    Tab,
    Comma,
    Spaces,
    /// Two spaces or more, so that a cell may hold one, as `8 1/2` and `air speed` do.
    Gaps,
}

impl Separator {
    /// The one that makes the most lines into several numbers, or else into a name and several. A tie
    /// goes to the first, so `1,5;2` is two cells, and a tab may end an empty one or `Sample 1`.
    pub fn of(lines: FileLines<'_>, mark: Option<DecimalMark>) -> Self {
        let mut sample = VecDeque::new();
        for line in lines.clone().significant().filter(|line| line.text.contains(char::is_numeric))
        {
            sample.push_back(line.text);
            sample.drain(..sample.len().saturating_sub(SAMPLE));
        }
        let score = |separator: &Self| {
            let (mut clean_lines, mut named_lines, mut numerals) = (0, 0, 0);
            for cells in
                sample.iter().map(|text| separator.split(text)).filter(|cells| cells.len() > 1)
            {
                let count = cells.iter().filter(|cell| separator.is_numeral(cell)).count();
                clean_lines += usize::from(count > 1 && separator.is_data(&cells));
                named_lines += usize::from(count > 1 && separator.is_data(&cells[1..]));
                numerals += count;
            }
            match (clean_lines, named_lines) {
                (0, 0) => [0, 0, numerals],
                (0, _) => [0, named_lines, 0],
                _ => [clean_lines, 0, 0],
            }
        };
        let has_quotes = sample.iter().any(|text| text.contains('"'));
        let may_be_comma = mark != Some(DecimalMark::Comma) || has_quotes;
        let all = [Self::Semicolon, Self::Tab, Self::Comma, Self::Spaces];
        let allowed = all.into_iter().filter(|&one| one != Self::Comma || may_be_comma);
        let best = allowed.rev().max_by_key(score).filter(|best| score(best) > [0; 3]);

        let makes_a_table = |separator: Self| {
            let rows = sample.iter().map(|text| separator.split(text));
            let rows: Vec<_> = rows.filter(|cells| Self::Gaps.is_data(cells)).collect();
            let is_even = rows.iter().all(|cells| cells.len() == rows[0].len());
            if is_even { rows.len() } else { 0 }
        };
        match best.unwrap_or(Self::Spaces) {
            Self::Spaces
                if (makes_a_table(Self::Gaps) > makes_a_table(Self::Spaces)
                    || has_numbered_names(lines))
                    && Self::Gaps.covers(&sample) =>
            {
                Self::Gaps
            }
            best => best,
        }
    }

    /// Whether every line that spaces make into numbers is that under this separator too.
    fn covers(self, sample: &VecDeque<&str>) -> bool {
        let is_data = |separator: Self, text| separator.is_data(&separator.split(text));
        sample.iter().all(|text| is_data(self, text) || !is_data(Self::Spaces, text))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Semicolon => "semicolons",
            Self::Tab => "tabs",
            Self::Comma => "commas",
            Self::Spaces | Self::Gaps => "spaces",
        }
    }

    pub fn is_white(self) -> bool {
        matches!(self, Self::Spaces | Self::Gaps)
    }

    /// The cells, without their quotes and the white space around them.
    pub fn split(self, text: &str) -> LineCells<'_> {
        let delimiter = match self {
            Self::Semicolon => ';',
            Self::Tab => '\t',
            Self::Comma => ',',
            Self::Spaces | Self::Gaps => ' ',
        };
        let mut cells = match self {
            _ if has_sound_quotes(text, delimiter) => by_csv(text, delimiter),
            Self::Spaces => text.split([' ', '\t']).map(|cell| cell.trim().into()).collect(),
            Self::Gaps => {
                let cells = text.split('\t').flat_map(|part| part.split("  "));
                cells.map(|cell| cell.trim().into()).collect()
            }
            _ => text.split(delimiter).map(|cell| cell.trim().into()).collect(),
        };
        if self.is_white() {
            cells.retain(|cell| !cell.is_empty());
        }
        cells
    }

    pub fn is_numeral(self, cell: &str) -> bool {
        is_numeral(cell, self == Self::Semicolon)
    }

    /// Whether there is a number, and every other cell is one too or is empty.
    pub fn is_data(self, cells: &[Cow<'_, str>]) -> bool {
        filled(cells) > 0 && cells.iter().all(|cell| cell.is_empty() || self.is_numeral(cell))
    }
}

/// Whether a row such as `Sample 1  2.5  3` has a header that counts its name as one cell.
fn has_numbered_names(lines: FileLines<'_>) -> bool {
    let pairs = lines.clone().significant().zip(lines.significant().skip(1));
    pairs.take(SAMPLE).any(|(header, row)| {
        let [names, cells] = [header, row].map(|line| Separator::Gaps.split(line.text));
        let words = Separator::Spaces.split(header.text);
        // One that is indented may have no name for the first column.
        header.text.starts_with(char::is_alphabetic)
            && !words.iter().any(|word| Separator::Gaps.is_numeral(word))
            && (names.len() == cells.len() || words.len() == cells.len())
            && words.len() != cells.len() + 1
            && cells.first().is_some_and(|name| numbered_name(name).is_some())
            && Separator::Gaps.is_data(&cells[1..])
    })
}

/// The count of cells up to the last that is not empty.
pub(super) fn filled(cells: &[Cow<'_, str>]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

/// Whether there are quotes, and each pair holds a whole cell. The `csv` crate would read `"1"2` as 12.
fn has_sound_quotes(text: &str, delimiter: char) -> bool {
    if !text.contains('"') {
        return false;
    }
    let parts: Vec<_> = text.split('"').collect();
    let is_sound = |(k, outside): (usize, &&str)| {
        let outside = outside.trim_matches(|c| c == ' ' && c != delimiter);
        let follows_cell = k == 0 || outside.starts_with(delimiter);
        let precedes_cell = k + 1 == parts.len() || outside.ends_with(delimiter);
        outside.is_empty() || (follows_cell && precedes_cell)
    };
    parts.len() % 2 == 1 && parts.iter().enumerate().step_by(2).all(is_sound)
}

/// Each line is a text of its own, so a stray quote in a title cannot swallow the rows below it.
fn by_csv(text: &str, delimiter: char) -> LineCells<'static> {
    thread_local! {
        /// One for each delimiter, since a reader takes far longer to build than to run.
        static READERS: RefCell<BTreeMap<char, Reader<Cursor<String>>>> = RefCell::default();
    }
    // A quote opens a cell only as its first character, so the spaces before it must go.
    let padding = |c| c == ' ' && c != delimiter;
    let parts = text.split('"').enumerate();
    let parts =
        parts.map(|(k, part)| if k % 2 == 0 { part.trim_end_matches(padding) } else { part });
    let record = READERS.with_borrow_mut(|readers| {
        let reader = readers.entry(delimiter).or_insert_with(|| {
            let mut builder = ReaderBuilder::new();
            builder.delimiter(delimiter as u8).has_headers(false).flexible(true);
            builder.from_reader(Cursor::default())
        });
        *reader.get_mut().get_mut() = parts.collect::<Vec<_>>().join("\"");
        reader.seek_raw(SeekFrom::Start(0), Position::new()).expect("the text is in memory");
        reader.records().next().map(|record| record.expect("the text is in memory, and is UTF-8"))
    });
    record.iter().flatten().map(|cell| cell.trim().to_owned().into()).collect()
}
