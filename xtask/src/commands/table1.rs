//! The paper's Table 1.

use anyhow::Result;
use indicatif::ProgressIterator;
use rat_arith::{Approx, Rational};
use workloads::Sine;

use crate::measure::{length, log10, seconds};
use crate::output::{Axis, Cell, Format, Output, Plot, Table, progress};
use crate::paper;

pub fn run(output: &Output) -> Result<()> {
    let mut table = Table::default();
    let mut plot = Plot::new(
        "Error of the Taylor sum for sin(π/6 + 2πm)",
        Axis::Linear("m"),
        Axis::Log("distance from 1/2"),
    );
    let variants = paper::variants()?;
    for variant in variants.iter().progress_with(progress(variants.len())) {
        let like = Approx::new(0, &*variant.strategy);
        for (m, (paper_error, paper_length)) in
            paper::TURNS.into_iter().zip(variant.errors.into_iter().zip(variant.lengths))
        {
            let value = Sine::new(m).sum(&like)?.into_value();
            let error = (&value - Rational::new(1, 2)?).abs();
            plot.point(&format!("{}: {}", variant.name, variant.rule), m.into(), log10(&error));
            let row = [
                ("variant", Cell::text(variant.name)),
                ("rule", Cell::text(variant.rule)),
                ("m", Cell::count(m)),
                ("error", Cell::scientific(&error)),
                (
                    "paper_error",
                    Cell::Number(if paper_error == 0.0 {
                        "0".into()
                    } else {
                        format!("{paper_error:e}")
                    }),
                ),
                ("length", Cell::count(length(&value))),
                ("paper_length", Cell::count(paper_length)),
                ("seconds", Cell::seconds(seconds(|| Sine::new(m).sum(&like)))),
            ];
            // A value has up to 980 digits, which only a program wants to read.
            let is_for_programs = matches!(output.format, Format::Csv | Format::Json);
            let fraction = || ("value", Cell::text(format!("{}/{}", value.numer(), value.denom())));
            table.push(row.into_iter().chain(is_for_programs.then(fraction)));
        }
    }
    output.emit(&table, &plot)
}
