//! The limits on a fit's form.

/// The highest degree of a numerator or a denominator.
pub const MAX_DEGREE: usize = 128;

/// The most digits in a part of a center or of a known coefficient. The work is on their exact powers.
pub(crate) const MAX_FORM_DIGITS: usize = 1000;
