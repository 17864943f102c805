//! Fewer unknowns for the errors of several variables, with their relations kept.
//!
//! Each unknown moves the state along one vector, and together they fill a solid. The least of these
//! vectors are replaced by the edges of a box around their sum, turned to fit it, as in Lohner's
//! method. Two things keep the losses from compounding:
//!
//! - Lengths and angles are measured in coordinates in which the whole solid is round. So a thin
//!   direction counts as much as a long one, and the variables' units do not matter.
//! - Vectors are boxed with their equals, and the larger ones stay as they are. So each error is
//!   boxed a few times in all, and not once in every step.

use super::form::{Form, Symbol, TIER};
use super::frame::Frame;

/// The places of the coordinates within a box.
const PLACES: u32 = 50;

/// The terms that each of `count` variables may keep.
fn room_for(count: usize) -> usize {
    (10 * count + 4).min(4 * count + 100)
}

pub(super) fn condense(forms: &mut [&mut Form]) {
    let (count, room) = (forms.len(), room_for(forms.len()));
    forms.iter_mut().for_each(|form| form.room = room);
    if forms.iter().all(|form| form.terms.len() <= room) {
        return;
    }
    let solid = Solid::of(forms);
    let round = Frame::of(solid.rows(), solid.order.len());
    // The box and what it misses take two terms for each variable, and as many again stay free.
    let least = least_vectors(&round, solid.order.len() - room + 4 * count);
    let edges = Edge::of_box(&round, &least);

    let mut is_boxed = vec![false; solid.order.len()];
    least.iter().for_each(|&place| is_boxed[solid.order[place]] = true);
    let mut terms = Vec::with_capacity(room);
    for (row, form) in forms.iter_mut().enumerate() {
        let long = |column: usize| i128::from(solid.vector(column)[row]) << PLACES;
        let missed = least.iter().enumerate().map(|(k, &place)| {
            let in_box = edges.iter().map(|edge| edge.direction[row] * i128::from(edge.shares[k]));
            (long(solid.order[place]) - in_box.sum::<i128>()).unsigned_abs()
        });
        let kept = (0..is_boxed.len()).filter(|&column| !is_boxed[column]);
        terms.clear();
        terms.extend(kept.map(|column| (solid.symbols[column], long(column))));
        terms.extend(edges.iter().map(|edge| (edge.symbol, edge.direction[row] * edge.reach())));
        **form = Form::of_long(&terms, missed.sum(), form.exponent - i64::from(PLACES), room);
    }
}

/// The vector of each unknown, with one entry for each variable in that variable's units.
struct Solid {
    symbols: Vec<Symbol>,
    entries: Vec<i64>,
    dimension: usize,
    /// The vectors by their entries. Floats add them in this order, which no race of threads affects.
    order: Vec<usize>,
}

impl Solid {
    fn of(forms: &[&mut Form]) -> Self {
        let mut unread: Vec<_> = forms.iter().map(|form| &form.terms[..]).collect();
        let most = unread.iter().map(|terms| terms.len()).sum();
        let (mut symbols, mut entries) = (Vec::with_capacity(most), Vec::with_capacity(2 * most));
        while let Some(next) = unread.iter().filter_map(|terms| Some(terms.first()?.0)).min() {
            symbols.push(next);
            entries.extend(unread.iter_mut().map(|terms| match *terms {
                [(symbol, entry), rest @ ..] if *symbol == next => {
                    *terms = rest;
                    *entry
                }
                _ => 0,
            }));
        }
        let mut vectors: Vec<_> = entries.chunks_exact(forms.len()).zip(0..).collect();
        // The first entries nearly always decide, and are quicker to compare.
        vectors.sort_unstable_by(|(a, _), (b, _)| a[0].cmp(&b[0]).then_with(|| a.cmp(b)));
        let order = vectors.into_iter().map(|(_, column)| column).collect();
        Self { symbols, entries, dimension: forms.len(), order }
    }

    fn vector(&self, column: usize) -> &[i64] {
        &self.entries[column * self.dimension..][..self.dimension]
    }

    /// Each variable's entries, end to end.
    fn rows(&self) -> Vec<f64> {
        let mut rows = Vec::with_capacity(self.entries.len());
        for row in 0..self.dimension {
            rows.extend(self.order.iter().map(|&column| self.vector(column)[row] as f64));
        }
        rows
    }
}

/// The places of the `count` shortest vectors, and of those not much longer. Entry k of the axes of
/// `round` is vector k, in the coordinates where the solid is round.
fn least_vectors(round: &Frame, count: usize) -> Vec<usize> {
    let mut squares = vec![0.0; round.axis(0).len()];
    for axis in (0..round.rank).map(|index| round.axis(index)) {
        squares.iter_mut().zip(axis).for_each(|(square, x)| *square += x * x);
    }
    let threshold = *squares.clone().select_nth_unstable_by(count - 1, f64::total_cmp).1;
    (0..squares.len()).filter(|&k| squares[k] <= threshold * f64::from(TIER * TIER)).collect()
}

/// One direction of a box. Boxed vector k is nearly Σ `direction` × `shares[k]` / 2^`PLACES` over the
/// edges. The new unknown is Σ `shares[k]` × unknown k over the reach, and so between -1 and 1.
struct Edge {
    symbol: Symbol,
    direction: Vec<i128>,
    shares: Vec<i64>,
}

impl Edge {
    /// Of two boxes, the one that widens the variables less. A box turned to the longest vectors suits
    /// an undamped loop. But beside damped directions it would widen a lasting one by a factor at each
    /// call, and an upright box, whose first edge lies along the solid, does not.
    fn of_box(round: &Frame, least: &[usize]) -> Vec<Self> {
        let (axes, variables) = (0..round.rank, 0..round.along(0).len());
        let mut vectors = Vec::with_capacity(least.len() * round.rank);
        least.iter().for_each(|&k| vectors.extend(axes.clone().map(|axis| round.axis(axis)[k])));
        let (upright, turned) =
            (Frame::upright(&vectors, round.rank), Frame::of(vectors, round.rank));

        let length = |frame: &Frame, index| frame.along(index).iter().map(|x| x.abs()).sum::<f64>();
        let entry = |frame: &Frame, index, row: usize| {
            axes.clone().map(|j| round.along(j)[row] * frame.axis(index)[j]).sum::<f64>()
        };
        let width = |frame: &Frame| {
            let of_axis = |index| variables.clone().map(move |row| entry(frame, index, row).abs());
            (0..frame.rank).map(|i| of_axis(i).sum::<f64>() * length(frame, i)).sum::<f64>()
        };
        let frame = if width(&upright) < width(&turned) { &upright } else { &turned };

        let edge = |index: usize| {
            let length = length(frame, index);
            let direction = variables.clone().map(|row| entry(frame, index, row) * length);
            let shares = frame.along(index).iter().map(|x| x / length * (1_u64 << PLACES) as f64);
            (length > 0.0).then(|| Self {
                symbol: Symbol::fresh(),
                direction: direction.map(|x| x as i128).collect(),
                shares: shares.map(|x| x as i64).collect(),
            })
        };
        (0..frame.rank).filter_map(edge).collect()
    }

    fn reach(&self) -> i128 {
        self.shares.iter().map(|share| share.abs()).sum::<i64>().into()
    }
}
