//! The work that is done on vector instructions, and the choice of those instructions.
//!
//! Whatever a kernel calls is inlined into it, or enters `vectorize` itself, since only there are the
//! instructions enabled. That is why the loops here take no closures.

mod integers;
mod lehmer;
mod load;
mod neighbour;
mod numbers;
mod product;
mod round;
mod rule;
mod sum;

use std::ops::Range;

use fearless_simd::{Level, Simd, prelude::*};
use rat_arith::Rounding;

use crate::block::{LaneBlock, LaneSet, MAX_WIDTH};
use integers::splat;
use load::Loader;
use neighbour::Input;
use numbers::Numbers;
use round::Rounder;
use rule::LaneRule;
use sum::LongDivisions;

pub(crate) use load::Source;
pub(crate) use product::{PlaneProduct, Planes, TILE_ROWS};

/// Evaluates `$work` with the best instructions of a level enabled, or gives `None` for a level that
/// cannot round a vector of floats. There the scalar engine is quicker.
macro_rules! on_vectors {
    ($level:expr, $simd:ident => $work:expr) => {{
        // `dispatch!` would compile each kernel for SSE2 too.
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let result = on_vectors!(@ $level, $simd => $work; as_avx512 as_avx2 as_sse4_2);
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let result = (!$level.is_fallback()).then(|| fearless_simd::dispatch!($level, $simd => $work));
        result
    }};
    (@ $level:expr, $simd:ident => $work:expr; $($as_token:ident)*) => {
        $(if let Some($simd) = $level.$as_token() {
            Some($simd.vectorize(#[inline(always)] || $work))
        } else)* {
            None
        }
    };
}

const CHECKED: &str = "lanes are made only for a level with vectors";

/// How the lanes serve one strategy.
#[derive(Clone, Copy, Debug)]
pub struct Lanes {
    level: Level,
    rule: LaneRule,
    /// An element with more digits than this is kept out of the lanes, so that it widens no block.
    pub(crate) max_width: usize,
    /// How far each P may be from the true numerator.
    radius: f64,
}

impl Lanes {
    /// `None` if only the scalar engine can follow this strategy.
    pub fn new(strategy: &dyn Rounding, level: Level) -> Option<Self> {
        on_vectors!(level, _simd => ())?;
        let rule = LaneRule::of(strategy)?;
        let max_width = (rule.width() * 3 / 2 + 2).min(MAX_WIDTH);
        Some(Self { level, rule, max_width, radius: 0.0 })
    }

    /// Whether the first of two fractions, of determinant ±1, is proven to be the result for P/Q. All
    /// parts are short. This is for tests, since the lanes' own guesses are hardly ever wrong.
    #[inline]
    pub fn proves(&self, [numer, denom]: [f64; 2], pair: [[f64; 2]; 2]) -> bool {
        on_vectors!(self.level, simd => {
            let x = Input::new(simd, splat(simd, numer), splat(simd, denom));
            let pair = pair.map(|[p, q]| [q * numer - p * denom, p, q].map(|n| splat(simd, n)));
            self.rule.proves(&x, pair.map(|parts| x.fraction(0, parts))).all_true()
        })
        .expect(CHECKED)
    }

    /// The same lanes, for results that hold for all within `radius` of each numerator.
    pub(crate) fn within(self, radius: f64) -> Self {
        Self { radius, ..self }
    }

    pub(crate) fn multiply(&self, factors: &PlaneProduct<'_>, rows: Range<usize>) -> Planes {
        on_vectors!(self.level, simd => factors.multiply(simd, rows)).expect(CHECKED)
    }

    /// Rounds some blocks of a source of `len` fractions. Each comes with its lanes that are proven.
    pub(crate) fn round(
        &self,
        source: Source<'_>,
        len: usize,
        blocks: Range<usize>,
    ) -> Vec<(LaneBlock, LaneSet)> {
        on_vectors!(self.level, simd => self.round_on(simd, source, len, blocks)).expect(CHECKED)
    }

    #[inline(always)]
    fn round_on<S: Simd>(
        &self,
        simd: S,
        source: Source<'_>,
        len: usize,
        blocks: Range<usize>,
    ) -> Vec<(LaneBlock, LaneSet)> {
        let mut rounder = Rounder::new(simd, self.rule, self.max_width, self.radius);
        let mut loader = Loader::new(simd, source, len);
        let mut results = Vec::with_capacity(blocks.len());
        for index in blocks {
            let (mut block, mut proven) = (LaneBlock::default(), 0);
            for start in loader.starts() {
                if loader.load(index, start, &mut rounder.lehmer.remainders) {
                    proven |= rounder.round(&mut block, start);
                }
            }
            results.push((block, proven));
        }
        results
    }

    /// The sum of the fractions in some blocks, as digits of which `places` are after the point. Each
    /// term is off by less than a unit, and long lanes are left out.
    pub(crate) fn sum(
        &self,
        source: Source<'_>,
        len: usize,
        blocks: Range<usize>,
        places: usize,
    ) -> Vec<i64> {
        on_vectors!(self.level, simd => {
            let (mut sum, mut terms) = (LongDivisions::new(simd, places), Numbers::new(simd));
            let mut loader = Loader::new(simd, source, len);
            for index in blocks {
                for start in loader.starts() {
                    if loader.load(index, start, &mut terms) {
                        sum.add(terms.digits());
                    }
                }
            }
            sum.digits()
        })
        .expect(CHECKED)
    }
}
