//! The form that the user asks for, and the family that it gives for a function.

use rat_arith::{Number, Rational};

use crate::error::{FitError, Place, check_degrees};
use crate::family::FitFamily;
use crate::float_format::FloatFormat;
use crate::limits::MAX_FORM_DIGITS;
use crate::polynomial::Polynomial;
use crate::sampling::Target;

/// The settings that shape a fit.
#[derive(Clone, Debug, Default)]
pub(crate) struct FitForm {
    pub(crate) center: Rational,
    /// The known part's coefficients, in powers of x.
    pub(crate) known: Vec<Rational>,
    /// The powers of the numerator and of the denominator, in order, where they are chosen.
    pub(crate) powers: [Option<Vec<usize>>; 2],
    pub(crate) format: Option<FloatFormat>,
}

impl FitForm {
    /// Refuses a form that no degrees would suit.
    pub(crate) fn check(&self) -> Result<(), FitError> {
        check_degrees((self.known.len().saturating_sub(1), 0))?;
        let known = self.known.iter().map(|c| ("a known coefficient", c));
        for (what, number) in known.chain([("the center", &self.center)]) {
            let (numer, denom) = number.lengths();
            if numer.max(denom) > MAX_FORM_DIGITS {
                let cause = format!(
                    "{what} has a numerator or a denominator of over {MAX_FORM_DIGITS} digits"
                );
                return Err(FitError::settings(cause));
            }
        }
        for powers in self.powers.iter().flatten() {
            let highest = powers.last().ok_or(FitError::settings("the list of powers is empty"))?;
            check_degrees((*highest, 0))?;
            if let Some(pair) = powers.windows(2).find(|pair| pair[0] == pair[1]) {
                return Err(FitError::settings(format!("the power {} is listed twice", pair[0])));
            }
        }
        match &self.powers[1] {
            Some(powers) if powers[0] != 0 => {
                Err(FitError::settings("the denominator's powers must include 0"))
            }
            _ => Ok(()),
        }
    }

    /// Refuses degrees that are not those of the chosen powers.
    pub(crate) fn check_with(&self, (m, n): (usize, usize)) -> Result<(), FitError> {
        check_degrees((m, n))?;
        self.check()?;
        for (powers, degree) in self.powers.iter().zip([m, n]) {
            if let Some(highest) = powers.iter().flatten().last().filter(|&&k| k != degree) {
                let cause = format!("the degree {degree} contradicts powers that end at {highest}");
                return Err(FitError::settings(cause));
            }
        }
        Ok(())
    }

    /// K in powers of t, with its coefficients in the format.
    fn known_part(&self) -> Result<Polynomial, FitError> {
        let known = Polynomial::new(&self.known).after(&Polynomial::from_root(&-&self.center));
        let Some(format) = self.format else { return Ok(known) };
        let floats = format.nearest_each(&known.coefficients());
        Ok(Polynomial::new(&floats.map_err(|power| FitError::FloatOverflow { power, format })?))
    }

    /// The powers of t up to the degrees that are free. Unless they are chosen, they are those above the
    /// known part, or all of them if it lies above the degree.
    fn free_powers(&self, known: &[usize], (m, n): (usize, usize)) -> [Vec<usize>; 2] {
        let up_to =
            |powers: &[usize], degree| powers.iter().copied().filter(|&k| k <= degree).collect();
        let first = known.last().filter(|_| known[0] <= m).map_or(0, |last| last + 1);
        let numerator: Vec<_> = self.powers[0]
            .as_ref()
            .map_or_else(|| (first..=m).collect(), |powers| up_to(powers, m));
        // An odd or even numerator, which is chosen so, stays so over an even denominator.
        let has_parity = self.powers[0].as_ref().is_some_and(|powers| {
            powers.len() + known.len() > 1
                && powers.iter().chain(known).all(|k| k % 2 == powers[0] % 2)
        });
        let all = || (0..=n).step_by(1 + usize::from(has_parity)).collect();
        [numerator, self.powers[1].as_ref().map_or_else(all, |powers| up_to(powers, n))]
    }

    /// The fits of this form up to the degrees that are zero wherever the target is. `None` if no
    /// coefficient is left to fit.
    pub(crate) fn family(
        &self,
        target: &Target<'_>,
        degrees: (usize, usize),
    ) -> Result<Option<FitFamily>, FitError> {
        let (known, zero_factor) = (self.known_part()?, target.zero_factor());
        let [mut above, below] = self.free_powers(&known.powers(), degrees);
        if let Some(power) = known.powers().iter().find(|k| degrees.1 == 0 && above.contains(k)) {
            return Err(FitError::settings(format!("the power {power} is both known and fitted")));
        }
        let mut rest = known.after(&Polynomial::from_root(&self.center));
        for zero in &target.zeros {
            let is_exact;
            (rest, is_exact) = rest.divided_by(&Polynomial::from_root(zero));
            if !is_exact {
                return Err(unshared(
                    zero,
                    match self.format {
                        None => "the known part must vanish there",
                        Some(_) => "the known part must vanish there once it is rounded to floats",
                    },
                ));
            }
        }
        let offsets: Vec<_> = target.zeros.iter().map(|zero| zero - &self.center).collect();
        let order_at = |offset: &Rational| offsets.iter().filter(|other| *other == offset).count();
        above.retain(|&k| k >= order_at(&Rational::ZERO));
        let Some(&lowest) = above.first() else { return Ok(None) };

        let gaps = above.iter().map(|k| k - lowest).chain(below.iter().copied());
        let step = gaps.fold(0, gcd).max(1);
        let in_u = |list: &[usize]| list.iter().map(|k| (k - list[0]) / step).collect::<Vec<_>>();
        let (mut powers, mut factor) = ([in_u(&above), in_u(&below)], Polynomial::monomial(lowest));
        // A zero off the center takes the factor u - u(z) out of P, and so one power.
        for offset in offsets.iter().filter(|offset| !offset.is_zero()) {
            let is_covered = |factor: &Polynomial| {
                let line = Polynomial::from_root(offset);
                let divide =
                    |rest: Polynomial, _| Some(rest.divided_by(&line)).filter(|q| q.1).map(|q| q.0);
                (0..order_at(offset)).try_fold(factor.clone(), divide).is_some()
            };
            if is_covered(&factor) {
                continue;
            } else if powers[0].pop() != Some(powers[0].len()) {
                let zero = offset + &self.center;
                return Err(unshared(&zero, "the powers must be evenly spaced, or centered there"));
            }
            let root = Polynomial::monomial(step).at(offset);
            let whole =
                Polynomial::new(&[-Rational::from(root.numer()), root.constant(root.denom())]);
            factor = factor.times(&whole.after(&Polynomial::monomial(step)));
            if powers[0].is_empty() {
                return Ok(None);
            }
        }
        Ok(Some(FitFamily::new(self.center.clone(), [known, factor], step, powers, &zero_factor)))
    }

    /// The same, where there must be something to fit.
    pub(crate) fn required_family(
        &self,
        target: &Target<'_>,
        degrees: (usize, usize),
    ) -> Result<FitFamily, FitError> {
        self.family(target, degrees)?.ok_or_else(|| match target.zeros.last() {
            Some(zero) => unshared(zero, "the degree is too low for the fit to vanish there"),
            None => FitError::settings("the known part leaves no power to fit: raise the degree"),
        })
    }
}

fn unshared(zero: &Rational, remedy: &str) -> FitError {
    let at = Place(zero);
    FitError::settings(format!(
        "the function is zero at x = {at} and the error is relative: {remedy}"
    ))
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
