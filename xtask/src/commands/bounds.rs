//! Proven bounds on the paper's sine under variant II.

use anyhow::Result;
use rat_arith::Rational;
use rat_certify::Tape;
use workloads::Sine;

use crate::measure::log10;
use crate::output::{Axis, Cell, Output, Plot, Table};
use crate::paper;

pub fn run(output: &Output) -> Result<()> {
    let mut table = Table::default();
    let mut plot = Plot::new(
        "Round-off of the paper's sine at Δ = 1e-8, and its proven bounds",
        Axis::Linear("m"),
        Axis::Log("error"),
    );
    for m in paper::TURNS {
        let tape = Tape::new(paper::tolerance(8)?);
        let (sum, terms) = Sine::new(m).sum_and_count(&tape.input(0))?;
        let round_off = (sum.value() - Sine::new(m).with_terms(terms).sum(&Rational::ZERO)?).abs();
        let (interval, analysis) = (sum.interval().error_bound()?, sum.analyze()?);
        plot.point("interval bound", m.into(), log10(&interval));
        plot.point("a posteriori bound", m.into(), log10(analysis.error_bound()));
        plot.point("true round-off", m.into(), log10(&round_off));
        table.push([
            ("m", Cell::count(m)),
            ("round_off", Cell::scientific(&round_off)),
            ("interval", Cell::bound(&interval)),
            ("a_posteriori", Cell::bound(analysis.error_bound())),
        ]);
    }
    output.emit(&table, &plot)
}
