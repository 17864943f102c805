//! The strategies that the lanes serve: where to stop, the last steps, and the proof of the result.
//!
//! The two fractions of a lane have determinant ±1. If their rests differ in sign, they are neighbours
//! in the Stern-Brocot tree with x between them, and the one with the smaller rest is a convergent of
//! x. `docs/proofs.md` has the whole argument.

use fearless_simd::{Simd, prelude::*};
use rat_arith::internal::rounding::{Parameters, parameters};
use rat_arith::{Direction, Rounding};

use super::integers::{Floats, Mask, masked, splat};
use super::neighbour::{Input, MARGIN, Neighbour, below, last_convergents};
use crate::block::{MAX_WIDTH, width_for};

/// A strategy, in floats. A bound on a part is half a unit above the largest part that fits.
#[derive(Clone, Copy, Debug)]
pub(crate) enum LaneRule {
    /// The first convergent within both errors, or x if both its parts are below `short`.
    Tolerance { absolute: f64, relative: f64, short: f64 },
    /// One of the two neighbours of x among the fractions within both bounds.
    Bounded { numer: f64, denom: f64, choice: Choice },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Choice {
    Convergent,
    Nearest,
    /// The one for which `x - result` has the sign of this.
    Side(f64),
}

impl LaneRule {
    /// The rule of a strategy, unless the lanes cannot follow it or hold its results.
    pub(crate) fn of(strategy: &dyn Rounding) -> Option<Self> {
        // At most 2^7 products round, each by 2^-53, before a power is too large to matter.
        let below_ten_to = |n: usize| (0..n.min(150)).fold(1.0, |power, _| power * 10.0) - 0.5;
        let rule = match parameters(strategy)? {
            // Every convergent is within 2 and within 2 x, so a larger error changes nothing.
            Parameters::Tolerance { absolute, relative, threshold } => Self::Tolerance {
                absolute: absolute.min(2.0),
                relative: relative.min(2.0),
                short: below_ten_to(threshold),
            },
            Parameters::FixedSlash { digits } => {
                let bound = below_ten_to(digits);
                Self::Bounded { numer: bound, denom: bound, choice: Choice::Convergent }
            }
            Parameters::Closest { max_numer, max_denom, direction } => {
                let choice = match direction {
                    None => Choice::Nearest,
                    Some(Direction::Down) => Choice::Side(1.0),
                    Some(Direction::Up) => Choice::Side(-1.0),
                    Some(_) => return None,
                };
                Self::Bounded { numer: max_numer + 0.5, denom: max_denom + 0.5, choice }
            }
        };
        (rule.width() < MAX_WIDTH).then_some(rule)
    }

    /// About the digits in a part of a result near 1.
    pub(crate) fn width(&self) -> usize {
        let size = match *self {
            Self::Tolerance { absolute, relative, short } => {
                absolute.min(relative).sqrt().recip().max(short)
            }
            Self::Bounded { numer, denom, .. } => numer.min(denom),
        };
        width_for(size.log2() as usize)
    }

    /// The result is at most two steps beyond the first convergent whose rest is below this floor.
    #[inline(always)]
    pub(super) fn floor<S: Simd>(&self, x: &Input<S>) -> Floats<S> {
        let floor = match *self {
            Self::Tolerance { absolute, relative, .. } => {
                // The mean of the bits of two floats is their geometric mean, or up to 7% more.
                let bits = x.reach(absolute, relative).to_bits() + x.denom.to_bits();
                Floats::<S>::from_bits(bits >> 1)
            }
            Self::Bounded { numer, denom, .. } => {
                (x.numer * numer.recip()).max(x.denom * denom.recip())
            }
        };
        floor.max(0.5)
    }

    /// Guesses the result and its neighbour, from where the approach to the floor ended.
    #[inline(always)]
    pub(super) fn guess<S: Simd>(
        &self,
        x: &Input<S>,
        pair: [Neighbour<S>; 2],
        floor: Floats<S>,
    ) -> [Neighbour<S>; 2] {
        let [current, previous] = last_convergents(pair, floor);
        let term = (previous.rest / current.rest).abs().floor();
        let zero = splat(x.simd, 0.0);
        match *self {
            Self::Tolerance { absolute, relative, .. } => {
                let reach = x.reach(absolute, relative);
                let goes_on = current.rest.abs().simd_gt(reach * current.denom);
                let next = previous.plus(masked::<S>(goes_on, term), current);
                // If two convergents under the floor are both too far, the next term is 1.
                let goes_further = goes_on & next.rest.abs().simd_gt(reach * next.denom);
                let last = current.plus(masked::<S>(goes_further, splat(x.simd, 1.0)), next);
                let is_next = goes_on ^ goes_further;
                [next.or(is_next, last), last.or(is_next, next)]
            }
            Self::Bounded { numer, denom, choice } => {
                let room = ((-previous.numer + numer) / current.numer)
                    .min((-previous.denom + denom) / current.denom);
                let is_exact = current.rest.simd_eq(zero);
                let other = previous.plus(is_exact.select(zero, term.min(room.floor())), current);
                let stays =
                    is_exact | (choice.prefers(x, current, other) & !other.rest.simd_eq(zero));
                [current.or(stays, other), other.or(stays, current)]
            }
        }
    }

    /// Where `result` is proven to be what the rule makes of x, a threshold aside.
    #[inline(always)]
    pub(super) fn proves<S: Simd>(
        &self,
        x: &Input<S>,
        [result, other]: [Neighbour<S>; 2],
    ) -> Mask<S> {
        let are_fractions = x.denom.simd_gt(0.0) & result.denom.simd_gt(0.0);
        let are_around = (result.rest * other.rest).simd_le(0.0);
        let (near, far) = (result.rest.abs(), other.rest.abs());
        are_fractions
            & match *self {
                Self::Tolerance { absolute, relative, .. } => {
                    let is_upright = other.denom.simd_gt(0.0)
                        | (other.denom.simd_eq(0.0) & other.rest.simd_lt(0.0));
                    let reach = x.reach(absolute, relative);
                    let is_within = (near * MARGIN).simd_le(reach * result.denom);
                    // No earlier convergent is nearer than the neighbour.
                    let is_first = below::<S>(reach * other.denom, far);
                    are_around & below::<S>(near, far) & is_upright & is_within & is_first
                }
                Self::Bounded { numer, denom, choice } => {
                    // No fraction between two neighbours has a smaller part than their mediant.
                    let bounds = [splat(x.simd, numer), splat(x.simd, denom)];
                    let is_gap = below::<S>(bounds[0], result.numer + other.numer)
                        | below::<S>(bounds[1], result.denom + other.denom);
                    // If the other's rest is zero it is x, and is the result in any direction.
                    let other_fits =
                        other.denom.simd_gt(0.0) & far.simd_gt(0.0) & other.fits(bounds);
                    let is_chosen =
                        are_around & other_fits & is_gap & choice.prefers(x, result, other);
                    result.fits(bounds) & (near.simd_eq(0.0) | is_chosen)
                }
            }
    }
}

impl Choice {
    /// Where `this` is surely chosen, and not its neighbour across x.
    #[inline(always)]
    fn prefers<S: Simd>(self, x: &Input<S>, this: Neighbour<S>, other: Neighbour<S>) -> Mask<S> {
        let (near, far) = (this.rest.abs(), other.rest.abs());
        match self {
            Self::Convergent => below::<S>(near, far),
            Self::Nearest => below::<S>(near * other.denom, far * this.denom),
            Self::Side(side) => (this.rest * x.sign * side).simd_gt(0.0),
        }
    }
}
