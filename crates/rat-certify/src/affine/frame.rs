//! An orthonormal frame for some vectors, in floats.
//!
//! It is only a guess, which `condense` checks in integers. It takes the four operations and square
//! roots alone, which give the same bits on every platform whose floats follow IEEE 754.

/// A vector this much shorter than the longest is taken to have no direction of its own.
const NEGLIGIBLE: f64 = 1.0 / (1_u64 << 48) as f64;

/// Orthonormal axes, with the coordinates of each vector along them.
pub(super) struct Frame {
    pub(super) rank: usize,
    length: usize,
    count: usize,
    axes: Vec<f64>,
    coordinates: Vec<f64>,
}

impl Frame {
    /// Gram-Schmidt on vectors of one `length`, end to end. Each axis is along the longest that is left.
    pub(super) fn of(mut vectors: Vec<f64>, length: usize) -> Self {
        let count = vectors.len() / length;
        let [axes, coordinates] = [(); 2].map(|()| Vec::with_capacity(vectors.len()));
        let mut frame = Self { rank: 0, length, count, axes, coordinates };
        let mut floor = 0.0;
        while frame.rank < count.min(length) {
            let squares = vectors.chunks_exact(length).map(|vector| (dot(vector, vector), vector));
            let longest = squares.max_by(|a, b| a.0.total_cmp(&b.0));
            let Some((square, longest)) = longest.filter(|&(square, _)| square > floor) else {
                break;
            };
            floor = floor.max(square * NEGLIGIBLE * NEGLIGIBLE);
            let scale = 1.0 / square.sqrt();
            frame.axes.extend(longest.iter().map(|x| x * scale));
            let axis = &frame.axes[frame.rank * length..];
            for vector in vectors.chunks_exact_mut(length) {
                let along = dot(vector, axis);
                vector.iter_mut().zip(axis).for_each(|(x, unit)| *x -= along * unit);
                frame.coordinates.push(along);
            }
            frame.rank += 1;
        }
        frame
    }

    /// The axes in which the vectors are written.
    pub(super) fn upright(vectors: &[f64], length: usize) -> Self {
        let axes = (0..length * length).map(|k| f64::from(k % (length + 1) == 0)).collect();
        let mut coordinates = Vec::with_capacity(vectors.len());
        (0..length).for_each(|axis| coordinates.extend(vectors[axis..].iter().step_by(length)));
        Self { rank: length, length, count: vectors.len() / length, axes, coordinates }
    }

    pub(super) fn axis(&self, index: usize) -> &[f64] {
        &self.axes[index * self.length..][..self.length]
    }

    /// The coordinate of each vector along one axis.
    pub(super) fn along(&self, index: usize) -> &[f64] {
        &self.coordinates[index * self.count..][..self.count]
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}
