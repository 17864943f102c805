//! The names and the numbers of a table's columns.

use super::lines::shortened;

/// The most names that a message lists.
const LISTED: usize = 12;

pub struct ColumnNames {
    /// Where each column stands in the file, from 0.
    pub origins: Vec<usize>,
    /// Each row of the header, with a cell for each column. The first holds the names.
    pub headers: Vec<Vec<String>>,
}

impl ColumnNames {
    /// For these columns of a file, from its header's rows with their lines' numbers.
    pub(super) fn new(origins: Vec<usize>, headers: &[(usize, Vec<String>)]) -> Self {
        let in_use = |(_, names): &(usize, Vec<String>)| {
            origins.iter().map(|&j| names.get(j).cloned().unwrap_or_default()).collect()
        };
        Self { headers: headers.iter().map(in_use).collect(), origins }
    }

    pub fn name(&self, column: usize) -> Option<String> {
        self.headers.first().map(|names| shortened(&names[column])).filter(|name| !name.is_empty())
    }

    /// The column with this name, in any letter case if need be, or else with this number in the file.
    pub fn find(&self, wanted: &str) -> Result<usize, String> {
        let (wanted, count) = (wanted.trim(), self.origins.len());
        for fold in [str::to_owned, str::to_lowercase] {
            for names in &self.headers {
                match Vec::from_iter((0..count).filter(|&j| fold(&names[j]) == fold(wanted)))[..] {
                    [] => {}
                    [column] => return Ok(column),
                    _ => {
                        return Err(format!("several columns are named {wanted:?}: give a number"));
                    }
                }
            }
        }
        let numbered = self.origins.iter().position(|origin| wanted.parse() == Ok(origin + 1));
        let missing =
            || format!("no column of numbers is named or numbered {wanted:?} ({})", self.list());
        numbered.ok_or_else(missing)
    }

    pub(super) fn list(&self) -> String {
        let name = |j| if j < LISTED { self.name(j).unwrap_or_default() } else { "...".into() };
        let names: Vec<_> = (0..self.origins.len().min(LISTED + 1)).map(name).collect();
        if self.headers.is_empty() { "no names".into() } else { names.join(", ") }
    }
}
