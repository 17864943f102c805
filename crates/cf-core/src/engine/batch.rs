//! Steps taken on the leading bits of two remainders, and the proof that they hold for the whole.

use super::{Euclid, Gear, Record};

impl<I: Gear> Euclid<I> {
    /// Runs `steps` on `a ≥ b`, the leading bits of two longer remainders, and keeps the steps that
    /// are right whatever the bits cut off were. The convergents are then the batch's cofactors.
    ///
    /// `a` is below 2^(2 floor), so a cofactor stays below 2^floor while the remainders stay above.
    #[inline]
    pub(super) fn batch<R: Record>(
        (a, b): (I, I),
        floor: usize,
        record: &mut R,
        steps: impl FnOnce(&mut Self, usize, &mut R),
    ) -> Self {
        debug_assert!(a >= b && a.bit_len() <= 2 * floor);
        let mut batch = Self::before_first_step(a, b);
        if batch.is_above(floor) {
            steps(&mut batch, floor, record);
            while batch.steps > 0 && !batch.holds_for_the_whole(floor) {
                batch.undo(record);
            }
        }
        batch
    }

    /// Jebelean's condition.
    ///
    /// A run of terms is right exactly when it leaves true remainders with previous > current > 0.
    /// In units of the last bit kept, a true remainder differs from ours by less than its larger
    /// cofactor, which is the numerator. So it is enough that
    ///
    /// ```text
    /// r[k] ≥ 2^floor > p[k]   and   r[k-1] - r[k] ≥ p[k] + p[k-1].
    /// ```
    ///
    /// These also put the true r\[k-1\] above 2^floor, which is what [`Gear::skip`] promises.
    #[inline]
    fn holds_for_the_whole(&self, floor: usize) -> bool {
        let gap = self.remainder.previous.minus(&self.remainder.current);
        self.is_above(floor)
            && gap >= self.numer.current
            && gap.minus(&self.numer.current) >= self.numer.previous
    }
}
