//! Tells early that a loop needs more digits than it may have. No answer rests on this, only a refusal.

use rat_arith::{Error, Rounding};
use rat_certify::Trial;

use crate::expression::Stop;

/// A run with fewer digits costs little, and may have seen only a transient.
const LEAST_DIGITS: f64 = 500.0;

/// Two forecasts agree within this share. A refusal leaves as much to spare.
const SPREAD: f64 = 0.1;

/// A chaotic loop loses digits at a steady rate, so a run of d digits that gets through a share s of
/// it foretells d / s. The runs up to the cap would take minutes to say the same.
#[derive(Default)]
pub(super) struct Forecast {
    /// Those of the first run, which the question itself asks for.
    first_digits: Option<f64>,
    /// The digits of the latest run, and those that it foretold.
    latest: (f64, f64),
}

impl Forecast {
    /// Notes a run that stopped. Gives the extra digits that are needed, if they are clearly too many.
    pub(super) fn excess(
        &mut self,
        zero: &Trial,
        stop: &Stop<Trial>,
        extra_digits: usize,
    ) -> Option<f64> {
        if !matches!(stop.error, Error::Undecided { .. }) || stop.progress == 0.0 {
            return None;
        }
        let digits = zero.strategy().deciding_bits(0)? as f64 * std::f64::consts::LOG10_2;
        let needed = digits / stop.progress;
        let (fewer_digits, foretold) = std::mem::replace(&mut self.latest, (digits, needed));
        let is_steady = fewer_digits < digits && (needed - foretold).abs() <= SPREAD * needed;
        let extra = needed - *self.first_digits.get_or_insert(digits);
        let is_excess = extra * (1.0 - SPREAD) > extra_digits as f64;
        (digits >= LEAST_DIGITS && is_steady && is_excess).then_some(extra)
    }
}
