//! Tables that are written in every style, and then damaged.

use indicatif::ProgressBar;
use rat_arith::Rational;
use rat_linalg::Matrix;
use testkit::{Draw, check};

use super::source::parse;
use super::{NumberTable, ReadingHints, fuzz};

fn read(bytes: impl AsRef<[u8]>) -> Result<NumberTable, String> {
    parse(bytes.as_ref(), ReadingHints::default(), &ProgressBar::hidden())
}

/// A table, and one way to save it.
struct Saved {
    matrix: Matrix,
    cells: Vec<Vec<String>>,
    above: Vec<String>,
    separator: &'static str,
    has_quotes: bool,
    /// What follows each row: perhaps an empty column, and a line's end.
    ending: String,
}

impl Saved {
    fn new(draw: &mut Draw) -> Self {
        let (rows, columns) = (3 + draw.below(4), 2 + draw.below(3));
        let separator = draw.pick(&[",", ", ", ";", "\t", " ", "   "]);
        let has_commas = !separator.contains(',') && draw.one_in(2);
        // Between spaces, `1,5 1/2` is also 1 and a mixed number.
        let has_fractions = !(has_commas && separator.starts_with(' '));
        let mut cells = vec![Vec::new(); rows];
        let matrix = Matrix::from_fn(rows, columns, |i, _| {
            let n = draw.between(-9999, 9999);
            let x = Rational::from(n) / 100;
            let forms = [format!("{x:.2}"), format!("{n}.0D-2"), format!("{x:.4e}")];
            let text = &forms[draw.below(3)];
            let text = if has_fractions && draw.one_in(4) { &x.to_string() } else { text };
            cells[i].push(if has_commas { text.replace('.', ",") } else { text.clone() });
            x
        });
        let preambles =
            ["", "Données du 3 mai 2024\n", "# 1,2\n", "\"Run 7\nRows: 5\n7 7 7 7 7 7\n"];
        let mut above: Vec<_> = draw.pick(&preambles).split('\n').map(String::from).collect();
        if above.len() > 2 || draw.one_in(2) {
            above.push(["t", "µ", "x2", "y"][..columns].join(separator));
        } else if above[0].starts_with('D') {
            above[0] = "Données".into();
        }
        let ending = [draw.pick(&["", "", separator]), draw.pick(&["\n", "\r\n", "\r"])].concat();
        Self { matrix, cells, above, separator, has_quotes: draw.one_in(4), ending }
    }

    fn bytes(&self, draw: &mut Draw) -> Vec<u8> {
        let mut text = self.above.join("\n") + "\n";
        for row in &self.cells {
            let quoted =
                |cell: &String| if self.has_quotes { format!("\"{cell}\"") } else { cell.clone() };
            text +=
                &(row.iter().map(quoted).collect::<Vec<_>>().join(self.separator) + &self.ending);
        }
        text += draw.pick(&["", "\n\n", "% end", ",,\n"]);
        let marked = format!("\u{feff}{text}");
        match draw.below(6) {
            0 => marked.into(),
            1 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            2 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            3 => text.chars().map(|c| c as u8).collect(),
            _ => text.into(),
        }
    }
}

#[test]
fn every_style_gives_the_same_table() {
    check(1000, |draw| {
        let saved = Saved::new(draw);
        let bytes = saved.bytes(draw);
        let found = read(&bytes).map(|table| table.matrix);
        assert_eq!(found, Ok(saved.matrix), "{}", String::from_utf8_lossy(&bytes));
    });
}

#[test]
fn a_bad_cell_in_any_row_is_an_error_with_its_place() {
    check(1000, |draw| {
        let mut saved = Saved::new(draw);
        let (i, j) = (draw.below(saved.cells.len()), draw.below(saved.cells[0].len()));
        let bad =
            ["oops", "NaN", "#N/A", "#DIV/0!", "1.2.3", "12kg", "1/0", "-", "(12)", "1e9999999"];
        saved.cells[i][j] = draw.pick(&bad).into();
        let bytes = saved.bytes(draw);
        let found = read(&bytes).map(|table| table.matrix);
        let place = format!("line {}, column {}: ", saved.above.len() + i + 1, j + 1);
        let is_placed = found.as_ref().is_err_and(|message| message.starts_with(&place));
        assert!(is_placed, "{found:?}\n{}", String::from_utf8_lossy(&bytes));
    });
}

#[test]
fn a_row_of_another_length_is_an_error() {
    check(1000, |draw| {
        let mut saved = Saved::new(draw);
        let i = draw.below(saved.cells.len());
        match draw.below(3) {
            0 => drop(saved.cells[i].pop()),
            1 => saved.cells[i][0].clear(),
            _ => saved.cells[i].push("5".into()),
        }
        let bytes = saved.bytes(draw);
        let found = read(&bytes).map(|table| table.matrix);
        assert!(found.is_err(), "{found:?}\n{}", String::from_utf8_lossy(&bytes));
    });
}

#[test]
fn the_invariants_hold_for_damaged_files() {
    const MARKET: &str =
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.5\n3 3 -4\n";
    check(3000, |draw| {
        let mut bytes = if draw.one_in(4) { MARKET.into() } else { Saved::new(draw).bytes(draw) };
        for _ in 0..draw.below(6) {
            let (at, byte) = (draw.below(bytes.len()), draw.pick(b"\n\r,;\t \"#.-/0179x\xE9\x1b"));
            match draw.below(3) {
                0 => drop(bytes.remove(at)),
                1 => bytes.insert(at, byte),
                _ => bytes[at] = byte,
            }
        }
        fuzz(&bytes);
    });
}

/// Each has the rows (1, 2) and (3, 9/2), the names that are given, and a note with those words.
#[test]
fn what_stands_around_the_rows() {
    for (text, names, note) in [
        ("Observations\n\nB0  7  8\nData:  y  x\n-----\n 1  2\n 3  4.5", "y x", "line 3 as part"),
        ("x,y\n1,oops\n\nx,y\n1,2\n3,4.5", "x y", "line 2 as part of the preamble"),
        ("a,n/a,n/a\n\nLate\n\nx,y\n1,2\n3,4.5", "x y", "line 1 as part of the preamble"),
        ("id     x  y\nRun 9  1  2\nRun 10  3  4.5\n", "x y", "such as \"Run 9\""),
        ("1,2\n3,4.4(9)", "", "line 2 as a repeating decimal"),
        ("Rows,2\n\nx,y\n1,2\n,\n3,4.5 # late\n", "x y", "line 1 as part of the preamble"),
        ("2024\nx,y\n1,2\n3,4.5", "x y", "line 1 as part of the preamble"),
        ("x,y\n(m),(s)\n1,2\n3,4.5", "x y", "line 2 as part of the header"),
        ("in,out\nx,y\n1,2\n3,4.5", "x y", "line 2 as part of the header"),
        ("\"x\n[m]\",\"a, \"\"b\"\"\"\n1,2\n3,4.5", "x [m] a, \"b\"", ""),
        ("# x y\n1 2\n3 4.5", "x y", ""),
        ("air speed  lift\n1  2\n3  4 1/2", "air speed lift", ""),
        ("sep=;\nResults;;\n;x;y\n;1;2\n;3;4,5", "x y", ""),
        (",x,y\n0,1,2\n1,3,4½", "x y", "numbers the rows"),
        ("\"x\" \"y\"\n\"1\" 1 2\n\"2\" 3 4.5", "x y", "numbers the rows"),
        ("C,1,2\nH,3,4.5", "", "column 1, which holds only words"),
        ("x,y,remark\n1,2,\n3,4.5,late", "x y", "column 3, which holds only words"),
        ("Na,1,2\nCl,3,4.5", "", "column 1, which holds only words, such as \"Cl\""),
        ("x,y,remark\n1,2,none\n3,4.5,late", "x y", "column 3, which holds only words"),
        ("id,x,y\nSample 1,1,2\nSample 2,3,4.5", "x y", "column 1, which holds only words"),
        ("x,y\n1,2\n#Error,5\n3,4.5", "x y", "line 3 as a comment"),
        ("x y\n% 7 8\n1 2\n# the 2 rows below are late\n3 4.5", "x y", "line 2 as a comment"),
        ("id\tx\ty\nSample 1\t1\t2\nSample 2\t3\t4.5", "x y", "column 1, which holds only"),
        ("id,x,y\nlot 1,1,2\nlot 1 #b,3,4.5", "x y", "column 1, which holds only words"),
        ("7,oops\nx,y\n1,2\n3,4.5", "x y", "line 1 as part of the preamble"),
        ("Saved,2024-05-01\n\n1,2\n3,4.5", "Saved 2024-05-01", ""),
        ("```csv\n1,2\n3,4.5\n```", "", ""),
        ("Results, by day, of May\n1,2\n3,4.5", "", "line 1 as a title"),
        ("1,2\n3,4.5\nSource: survey of 2020", "", "line 3 as a footer"),
    ] {
        let table = read(text).unwrap_or_else(|message| panic!("{text}\n{message}"));
        assert_eq!(table.matrix.to_string(), "[[1, 2], [3, 9/2]]", "{text}");
        assert_eq!(
            Vec::from_iter((0..2).filter_map(|j| table.columns.name(j))).join(" "),
            names,
            "{text}"
        );
        assert_eq!(table.notes.len(), usize::from(!note.is_empty()), "{text}");
        assert!(table.notes.concat().contains(note), "{text}");
    }
    assert!(read("2019,2020\n5,6").unwrap().notes[0].contains("--skip 1"));
    let notes = |text: &str| read(text).unwrap().notes;
    assert!(notes("x,y\n1,2\n2,4\n4,7\n7,13")[0].starts_with("read line 5 as data"));
    assert!(notes("x,y\n1,2\n2,4\n4,7\n7,14").is_empty());
    for (cell, is_date) in
        [("7/2023", true), ("2020/21", true), ("03/24", true), ("3/24", false), ("355/2000", false)]
    {
        assert_eq!(
            notes(&format!("x,y\n{cell},2")).concat().contains("if it is a date"),
            is_date,
            "{cell}"
        );
    }
    assert_eq!(read(",x,y\n5,1,2\n9,3,4").unwrap().matrix.ncols(), 3);
    let labelled = notes(&format!("id,x,y\n{}a,1,2\nb,3,4", "#1,5,6\n".repeat(7)));
    assert_eq!(labelled[1], "skipped line 2 as a comment: \"#1,5,6\"");
    assert_eq!(labelled[6], "skipped 2 more comments that may be data");
    let preamble = notes(&format!("{}\nx,y\n1,2", "7 kg,?\n".repeat(6)));
    assert_eq!(preamble[5], "skipped 1 earlier line that may be data");
    for (text, is_doubtful) in [
        ("Run 1 5 6\nRun 2 7 8", true),
        ("Apollo 11  5  6\nGemini 7   7  8", true),
        ("id x y\na 1   5\nb 2  17", true),
        ("  x y\na 1   5\nb 2  17", true),
        ("id x  y\na 1  5\nb 2  7", true),
        ("C 1 5 6\nH 2 7 8", false),
        ("a 1.5  5\na 2    7", false),
    ] {
        assert_eq!(notes(text).concat().contains("column 2 as data"), is_doubtful, "{text}");
    }
}

#[test]
fn thousands_are_read_where_the_file_shows_them() {
    for text in [
        "\"1,234.5\",\"2,000\"",
        "1,234.5\t2,000",
        "1.234,5;2.000",
        "1 234,5;2\u{a0}000",
        "1'234.5;2'000",
        ",12345e4;2000",
    ] {
        assert_eq!(read(text).unwrap().matrix.to_string(), "[[2469/2, 2000]]", "{text}");
    }
    assert_eq!(read("0,125\t2").unwrap().matrix.to_string(), "[[1/8, 2]]");
    let table = read("1,250;2").unwrap();
    assert_eq!(table.matrix.to_string(), "[[5/4, 2]]");
    assert!(table.notes[0].contains("if it is 1250"));
}

#[test]
fn what_may_be_data_is_never_skipped() {
    for (text, start) in [
        ("NaN,NaN\n1,2", "line 1, column 1: \"NaN\" is not a number"),
        ("x,y\n1 kg,2 kg\n1,2", "line 2, column 1: \"1 kg\""),
        ("x,y\n1,oops\n\n1,2", "line 2, column 2: \"oops\""),
        ("x,2020,2021\n1,2,3", "line 1, column 1: \"x\""),
        ("1;2\n3,4\n5,6", "line 1, column 1: \"1;2\""),
        ("1,2\n####,4", "line 2, column 1: \"####\""),
        ("1,2\n###,###\n3,4", "line 2, column 1: \"###\""),
        ("1;2\n#¡DIV/0!;4", "line 2, column 1: \"#¡DIV/0!\""),
        ("x,y,remark\n1,2,\"two\nlines\"\n3,4,a\n5,6,b", "line 3, column 1: "),
        ("x,y\nUSD 5,1\nUSD 6,2", "line 2, column 1: \"USD 5\""),
        ("a,1\nb,2\nSubtotal,3", "line 3, column 1: this row may sum up"),
        ("id,x,y\na,1,2\nb,n/a,n/a\nc,3,4\nd,5,6", "line 3, column 2: \"n/a\""),
        ("id,x,y\na,1,2\n\nLate ones\nc,3,4\nd,5,6", "line 4, column 2: the row is ragged"),
        ("1,2,a\n,,b\n3,4,c\n5,6,d", "line 2, column 1: the cell is empty"),
        ("1,2\n3,4\nTotal,6", "line 3, column 1: \"Total\""),
        ("1,2\n3,4\nabc,def", "line 3, column 1: \"abc\""),
        ("x,y\n1,2\nx,y\n3,4", "line 3, column 1: \"x\""),
        ("a,1\nb,2\nTotal:,3", "line 3, column 1: this row may sum up"),
        ("a,3\n7,8\nb,9", "line 1, column 1: \"a\""),
        ("x,y\n1,n/a\n2,n/a", "line 2, column 2: \"n/a\""),
        ("x,y\n1,USD 5\n2,USD 6", "line 2, column 2: \"USD 5\""),
        ("x,y\nabc,\n3,4", "line 2, column 1: \"abc\""),
        ("1,2\n\"3\"4,5", "line 2, column 1: "),
        ("1,2,\n3,4,5", "line 1, column 3: the cell is empty"),
        ("x,y,z\n1,2,\n3,4,", "line 2, column 3: the cell is empty"),
        ("1\t2\t3\n4\t\t6", "line 2, column 2: the cell is empty"),
        ("x,y\n1,5,2,5", "line 2, column 3: the row is ragged: it has 4 cells, and the header"),
        ("1\t2.5\n3\t1,234", "line 2, column 2: \"1,234\" is ambiguous"),
        ("\"1,234\",5", "line 1, column 1: \"1,234\" is ambiguous"),
        ("1'234.5\t2,000", "line 1, column 2: \"2,000\" is ambiguous"),
        ("1,2,3\n4,5,6\nlast,7", "line 3, column 1: \"last\""),
        ("1,2\n3,4\n5,6\na,b,c\n7,8,9", "line 4, column 1: \"a\""),
        ("1 2 x\n3 4\n5 6", "line 2, column 3: the row is ragged"),
        ("a,1,2", "line 1, column 1: \"a\""),
        ("1,5;1.234", "line 1, column 2: \"1.234\" is ambiguous"),
        ("1,5;2\n3;4.5", "line 2, column 2: \"4.5\" has another decimal mark than line 1"),
        ("1,000,2\n2,500,3", "line 1, column 1: the comma after \"1\" is ambiguous"),
        ("1 234,5 2\n3 456,5 4", "line 1, column 1: the space after \"1\" is ambiguous"),
        ("day,y\n2024-05-01,2\n2024-05-02,3", "line 2, column 1: \"2024-05-01\""),
        ("mass\n1,5\n2,25", "line 2, column 1: the comma is ambiguous"),
        ("\"%%MatrixMarket matrix array real general\"\n1 1\n5", "line 1, column 5: expected"),
        ("x,y\n", "there is no row of numbers"),
        (&"x".repeat(10_000_001), "line 1: the size limit"),
        ("PK\x03\x04", "this is not text"),
    ] {
        let found = read(text).map(|table| table.matrix);
        assert!(found.as_ref().is_err_and(|why| why.starts_with(start)), "{text:.99}\n{found:?}");
    }
}

#[test]
fn matrix_market() {
    let read = |text| read(format!("%%MatrixMarket matrix {text}")).map(|t| t.matrix.to_string());
    for (text, matrix) in [
        ("coordinate real general\n% note\n2 3 2\n1 3 .5\n2 1 1D1", "[[0, 0, 1/2], [10, 0, 0]]"),
        ("coordinate pattern symmetric\n2 2 2\n2 1\n2 2", "[[0, 1], [1, 1]]"),
        ("Coordinate Integer Skew-Symmetric\n2 2 1\n2 1 3", "[[0, -3], [3, 0]]"),
        ("array real general\n2 3\n1\n2\n3\n4\n5\n6", "[[1, 3, 5], [2, 4, 6]]"),
        ("array real symmetric\n2 2\n1\n2\n3", "[[1, 2], [2, 3]]"),
        ("array real skew-symmetric\n3 3\n1\n2\n3", "[[0, -1, -2], [1, 0, -3], [2, 3, 0]]"),
    ] {
        assert_eq!(read(text).as_deref(), Ok(matrix));
    }
    for (text, cause) in [
        ("coordinate complex general\n1 1 1\n1 1 1 0", "found \"complex\""),
        ("coordinate real general\n2 2 2\n1 1 1", "announces 2 entries, and the file has 1"),
        ("coordinate real general\n2 2 1\n1 1 1\n2 2 1", "line 4, column 1: line 2 announces only"),
        (
            "coordinate real general\n2 2 1\n1 0 1",
            "line 3, column 2: the index 0 is not from 1 to 2",
        ),
        ("coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1", "line 3 gives the same entry"),
        ("coordinate real general\n2 2 1\n3 1 1", "the index 3 is not from 1 to 2"),
        ("coordinate real skew-symmetric\n2 2 1\n1 1 1", "zeros on its diagonal"),
        ("array real general\n1 1\n1,5", "give --decimal comma"),
        ("array real symmetric\n2 3", "must be square"),
        ("coordinate real general\n3000 3000 1\n1 1 1", "size limit of 2000"),
        ("array real general\n99999999999999999999999 1", "size limit of 25000000"),
        ("coordinate real general\n2 2 999999999999", "limit of 4 entries"),
    ] {
        let found = read(text);
        assert!(found.as_ref().is_err_and(|why| why.contains(cause)), "{text}\n{found:?}");
    }
}
