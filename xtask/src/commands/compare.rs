//! Runs the `compare` program of `benches`, and lays out what it measured.
//!
//! That program is built apart, so that the other commands need none of the peers.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use ratcalc::output::{Cell, Output, Plot, PlotAxis, ResultTable, progress};
use serde_json::Value;

const PEERS: [&str; 4] = ["gmp", "dashu", "malachite", "num-rational"];

#[derive(clap::Args)]
pub struct CompareOptions {
    /// Run only the rows whose names contain one of these
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,

    /// The peers to build
    #[arg(long, value_delimiter = ',', default_values = PEERS, value_parser = PEERS)]
    peers: Vec<String>,

    /// Build rat-linalg with its feature `simd`
    #[arg(long)]
    simd: bool,

    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: &CompareOptions) -> Result<()> {
    let features = arguments.peers.join(",") + if arguments.simd { ",simd" } else { "" };
    let mut child = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
        .args(["run", "--release", "--package", "benches", "--bin", "compare", "--features"])
        .args([&features, "--"])
        .args(&arguments.filters)
        .current_dir(super::ROOT)
        .stdout(Stdio::piped())
        .spawn()
        .context("cannot start cargo")?;

    // The first line is the count of rows, and each of the others is a row.
    let mut lines = BufReader::new(child.stdout.take().context("no pipe")?).lines();
    let bar = progress(lines.next().transpose()?.map_or(Ok(0), |count| count.parse())?);
    let rows = bar
        .wrap_iter(lines)
        .map(|line| Ok(serde_json::from_str(&line?)?))
        .collect::<Result<Vec<Value>>>()?;
    ensure!(
        child.wait()?.success(),
        "the comparison failed. Building the gmp peer needs m4 and a C compiler"
    );
    ensure!(!rows.is_empty(), "no row matches");

    let mut table = ResultTable::default();
    let mut plot = Plot::new(
        "One rounded multiplication at Δ = 1e-N",
        PlotAxis::Log("N"),
        PlotAxis::Log("nanoseconds"),
    );
    for row in &rows {
        let time = |name: &str| row["times"][name].as_f64();
        let cell =
            |name| time(name).map_or(Cell::Empty, |ns| Cell::fixed(ns, usize::from(ns < 100.0)));
        let ratio = |a: Option<f64>, b: Option<f64>| {
            a.zip(b).map_or(Cell::Empty, |(a, b)| Cell::fixed(a / b, if a < b { 3 } else { 2 }))
        };
        let (work, ours) = (row["work"].as_str().unwrap_or_default(), time("ours"));
        let fastest = PEERS.into_iter().filter_map(time).reduce(f64::min);
        let yardstick = row["yardstick"].as_str();
        let times = ["ours"].into_iter().chain(PEERS).map(|name| (name, cell(name)));
        table.push([("work", Cell::text(work))].into_iter().chain(times).chain([
            ("speedup", ratio(fastest, ours)),
            ("yardstick", yardstick.map_or(Cell::Empty, Cell::text)),
            ("ours_over_it", ratio(ours, yardstick.and_then(time))),
        ]));
        if let Some(Ok(digits)) = work.strip_prefix("mul 1e-").map(str::parse::<f64>) {
            for name in PEERS.into_iter().chain(["ours"]).chain(yardstick) {
                plot.point(name, digits.log10(), time(name).map_or(f64::NAN, f64::log10));
            }
        }
    }
    arguments.output.emit(&table, &plot)?;
    eprintln!("Times are in nanoseconds. The speedup is the fastest peer's time over ours.");
    Ok(())
}
