//! Exact integers in the lanes, as digits in floats.
//!
//! Every sum of products here is an integer below 2^53, so it is exact whether or not the processor
//! fuses a product with a sum.

use fearless_simd::{Simd, prelude::*};

use crate::block::{DIGIT_BITS, LaneBlock, LaneSet, MAX_WIDTH, RADIX, ROUNDER};

/// The vectors that are worked on in turn. They are enough to hide the latency of a division.
pub(super) const VECTORS: usize = 8;

pub(super) type Floats<S> = <S as Simd>::f64s;

pub(super) type Mask<S> = <S as Simd>::mask64s;

/// One float for each lane of a *group*: 16, 32 or 64 lanes of a block.
pub(super) type Group<S> = [Floats<S>; VECTORS];

/// For each vector of a group, a 2x2 matrix by its rows.
pub(super) type Matrices<S> = [[[Floats<S>; 2]; 2]; VECTORS];

#[inline(always)]
pub(super) fn splat<S: Simd>(simd: S, x: f64) -> Floats<S> {
    Floats::<S>::splat(simd, x)
}

/// The radix to a power of at most 40.
#[inline]
pub(super) fn power_of_radix(n: usize) -> f64 {
    f64::from_bits(((1023 + n * DIGIT_BITS) as u64) << 52)
}

/// The largest n whose power of the radix is at most `x`, or 0. `x` is not negative.
#[inline]
pub(super) fn log_radix(x: f64) -> usize {
    (x.to_bits() >> 52).saturating_sub(1023) as usize / DIGIT_BITS
}

/// The lanes in a group.
pub(super) const fn group_len<S: Simd>() -> usize {
    VECTORS * Floats::<S>::LEN
}

/// The lanes that are true in vector `v` of a group.
#[inline(always)]
pub(super) fn lanes_of<S: Simd>(mask: Mask<S>, v: usize) -> LaneSet {
    mask.to_bitmask() << (v * Floats::<S>::LEN)
}

/// `x` where `keep` holds, and elsewhere zero.
#[inline(always)]
pub(super) fn masked<S: Simd>(keep: Mask<S>, x: Floats<S>) -> Floats<S> {
    Floats::<S>::from_bits(x.to_bits() & keep.to_vector().bitcast::<S::u64s>())
}

/// The integer nearest to `x * scale`, which is below 2^51 in size.
#[inline(always)]
pub(super) fn nearest<S: Simd>(x: Floats<S>, scale: Floats<S>) -> Floats<S> {
    x.mul_add(scale, ROUNDER) - ROUNDER
}

/// The lowest digit of an integer, and the carry.
#[inline(always)]
pub(super) fn split<S: Simd>(simd: S, x: Floats<S>) -> (Floats<S>, Floats<S>) {
    let carry = nearest::<S>(x, splat(simd, 1.0 / RADIX));
    (carry.mul_add(-RADIX, x), carry)
}

/// Two integers in each lane of a group, with digits of at most 2^24 in size.
pub(super) struct IntegerPair<S: Simd> {
    /// The digits, least significant first, and then spare room.
    room: Vec<[Group<S>; 2]>,
    width: usize,
    simd: S,
}

impl<S: Simd> IntegerPair<S> {
    pub(super) fn new(simd: S) -> Self {
        Self { room: Vec::new(), width: 0, simd }
    }

    #[inline(always)]
    pub(super) fn digits(&self) -> &[[Group<S>; 2]] {
        &self.room[..self.width]
    }

    /// Takes `width` digits. New ones have any value, and are the caller's to set.
    #[inline(always)]
    pub(super) fn resize(&mut self, width: usize) -> &mut [[Group<S>; 2]] {
        if width > self.room.len() {
            self.grow(width);
        }
        self.width = width;
        &mut self.room[..width]
    }

    #[cold]
    fn grow(&mut self, width: usize) {
        self.room.resize(width + 2, [[splat(self.simd, 0.0); VECTORS]; 2]);
    }

    /// The integers that these floats are, of at most 2^74 in size.
    #[inline(always)]
    pub(super) fn set_floats(&mut self, floats: &[Group<S>; 2]) {
        let (simd, digits) = (self.simd, self.resize(3));
        for side in 0..2 {
            for v in 0..VECTORS {
                let carry;
                (digits[0][side][v], carry) = split(simd, floats[side][v]);
                (digits[1][side][v], digits[2][side][v]) = split(simd, carry);
            }
        }
        self.trim();
    }

    /// The numerators and the denominators of a block, from lane `start` on. False if it has no digits.
    #[inline(always)]
    pub(super) fn load(&mut self, block: &LaneBlock, start: usize) -> bool {
        let simd = self.simd;
        for (rows, stored) in self.resize(block.digits.len()).iter_mut().zip(&block.digits) {
            for part in 0..2 {
                let stored = &stored[part][start..][..group_len::<S>()];
                for (v, narrow) in stored.chunks_exact(S::f32s::LEN).enumerate() {
                    (rows[part][2 * v], rows[part][2 * v + 1]) =
                        S::f32s::from_slice(simd, narrow).widen();
                }
            }
        }
        self.width > 0
    }

    /// Both integers as floats, each within a factor 1 ± 2^-47. A zero or a sign is never wrong.
    ///
    /// Horner's rule is exact up to 2^53. From there a digit cancels next to nothing, and each step
    /// adds a relative error of 2^-53. A finite value has at most 41 of them.
    #[inline(always)]
    pub(super) fn estimate(&self, estimates: &mut [Group<S>; 2]) {
        let Some((top, rest)) = self.digits().split_last() else { return };
        for side in 0..2 {
            let mut values = top[side];
            for rows in rest.iter().rev() {
                for v in 0..VECTORS {
                    values[v] = values[v].mul_add(RADIX, rows[side][v]);
                }
            }
            estimates[side] = values;
        }
    }

    /// Multiplies each pair by its matrix, whose rows sum to at most 2^25 - 2 in size.
    ///
    /// A column is then at most (2^25 - 2) 2^24 plus a carry, so a carry is at most 2^24, and the last
    /// one is a digit.
    #[inline(always)]
    pub(super) fn transform(&mut self, matrices: &Matrices<S>) {
        const AT_ONCE: usize = 2;
        let simd = self.simd;
        let Some((top, digits)) = self.resize(self.width + 1).split_last_mut() else { return };
        // Four chains of carries fill the processor, and leave it registers for their matrices.
        for first in (0..VECTORS).step_by(AT_ONCE) {
            // Each carry is held as (carry + `ROUNDER`) * `RADIX`, which keeps its chain short.
            let mut carries = [[splat(simd, ROUNDER * RADIX); AT_ONCE]; 2];
            for rows in &mut *digits {
                for v in 0..AT_ONCE {
                    let (a, b) = (rows[0][first + v], rows[1][first + v]);
                    for side in 0..2 {
                        let ([of_a, of_b], carry) =
                            (matrices[first + v][side], &mut carries[side][v]);
                        let column =
                            carry.mul_add(1.0 / RADIX, of_a.mul_add(a, of_b.mul_sub(b, ROUNDER)));
                        *carry = column + ROUNDER * RADIX;
                        rows[side][first + v] = column - (*carry - ROUNDER * RADIX);
                    }
                }
            }
            for side in 0..2 {
                for v in 0..AT_ONCE {
                    top[side][first + v] = carries[side][v].mul_sub(1.0 / RADIX, ROUNDER);
                }
            }
        }
        self.trim();
    }

    /// Takes a multiple of one integer off the other: its term times the radix to the power `shift`.
    /// The terms are at most 2^24 in size, and one of a lane's two is zero.
    #[inline(always)]
    pub(super) fn take_multiples(&mut self, terms: &[Group<S>; 2], shift: usize) {
        let (simd, width) = (self.simd, self.width);
        let mut carries = [[splat(simd, 0.0); VECTORS]; 2];
        let digits = self.resize(width + shift + 1);
        digits[width..].fill(carries);
        for i in shift..digits.len() {
            for side in 0..2 {
                for v in 0..VECTORS {
                    // Where this term is not zero, the digits of the other side do not change.
                    let column = digits[i][side][v] + carries[side][v]
                        - terms[side][v] * digits[i - shift][1 - side][v];
                    (digits[i][side][v], carries[side][v]) = split(simd, column);
                }
            }
        }
        self.trim();
    }

    /// Sets the integers on one `side` to a sum of at most two products, and widens both sides to fit.
    /// A term (i, j) is side i of `left` times side j of `right`.
    ///
    /// A column is at most 30 * 2^48, plus a carry.
    #[inline(always)]
    pub(super) fn set_products(
        &mut self,
        side: usize,
        [left, right]: [&Self; 2],
        terms: &[(usize, usize)],
    ) {
        let (m, n) = (left.width, right.width);
        let (left, right) = (left.digits(), right.digits());
        debug_assert!(m.max(n) <= MAX_WIDTH && terms.len() <= 2);
        let (simd, mut k) = (self.simd, 0);
        let mut column = [splat(simd, 0.0); VECTORS];
        while k < self.width.max(m + n - 1) || !self.is_zero(&column) {
            if k == self.width {
                self.resize(k + 1)[k][1 - side] = [splat(simd, 0.0); VECTORS];
            }
            let rows = &mut self.room[k];
            for &(of_left, of_right) in terms {
                for i in (k + 1).saturating_sub(n)..m.min(k + 1) {
                    let (a, b) = (&left[i][of_left], &right[k - i][of_right]);
                    for v in 0..VECTORS {
                        column[v] = a[v].mul_add(b[v], column[v]);
                    }
                }
            }
            for v in 0..VECTORS {
                (rows[side][v], column[v]) = split(simd, column[v]);
            }
            k += 1;
        }
    }

    /// Negates the first integers.
    #[inline(always)]
    pub(super) fn negate(&mut self) {
        for [row, _] in &mut self.room[..self.width] {
            for digit in row {
                *digit = -*digit;
            }
        }
    }

    /// Drops the leading digits that are zero in every lane.
    #[inline(always)]
    pub(super) fn trim(&mut self) {
        while self.width > 1 && self.is_zero(self.room[self.width - 1].as_flattened()) {
            self.width -= 1;
        }
    }

    #[inline(always)]
    fn is_zero(&self, vectors: &[Floats<S>]) -> bool {
        let mut bits = S::u64s::splat(self.simd, 0);
        for vector in vectors {
            bits |= vector.to_bits();
        }
        Floats::<S>::from_bits(bits).simd_eq(0.0).all_true()
    }
}
