//! Long simulations, whose true round-off stays small.

use rat_arith::{Approx, Elementary, Error, Rational, Tolerance};

/// A stable or neutral loop on a few variables, to be run one step at a time.
///
/// | Name | Step | Start |
/// |---|---|---|
/// | `falling-body` | v ← v + (9.8 - v²/50)/10 | 0 |
/// | `henon` | (x, y) ← (1 - 1.05x² + y, 0.3x) | (0, 0) |
/// | `filter` | (y₁, y₂) ← (1.8y₁ - 0.9y₂ + 1/7, y₁) | (0, 0) |
/// | `rotation` | (x, y) ← (3x/5 - 4y/5, 4x/5 + 3y/5) | (1, 0) |
/// | `pendulum` | v ← v - sin(x)/100, then x ← x + v/100 | (x, v) = (1, 0) |
///
/// Each is also a [`Problem`](crate::Problem), whose result is the first variable.
///
/// ```
/// use rat_arith::{Abs, Approx};
/// use workloads::Loop;
///
/// let mut state = Loop::Rotation.start(&Approx::<Abs<16>>::default());
/// for _ in 0..2 {
///     Loop::Rotation.step(&mut state)?;
/// }
/// assert_eq!(format!("{state:?}"), "[-7/25, 24/25]");
/// # Ok::<(), rat_arith::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Loop {
    /// A body that falls against drag, and settles at its terminal speed.
    FallingBody,
    /// Hénon's map, at parameters where it settles on a cycle.
    Henon,
    /// A damped filter of the second order, with a constant input.
    Filter,
    /// A turn by a fixed angle, under which an error neither grows nor fades.
    Rotation,
    /// A pendulum, by the symplectic Euler method.
    Pendulum,
}

impl Loop {
    /// Every loop. Later releases may add more.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::FallingBody, Self::Henon, Self::Filter, Self::Rotation, Self::Pendulum].into_iter()
    }

    /// The name, which is that of its problem.
    pub fn name(self) -> &'static str {
        match self {
            Self::FallingBody => "falling-body",
            Self::Henon => "henon",
            Self::Filter => "filter",
            Self::Rotation => "rotation",
            Self::Pendulum => "pendulum",
        }
    }

    /// The variables before the first step, in the same arithmetic as `like`.
    pub fn start<T: Elementary>(self, like: &T) -> Vec<T> {
        let values: &[u8] = match self {
            Self::FallingBody => &[0],
            Self::Henon | Self::Filter => &[0, 0],
            Self::Rotation | Self::Pendulum => &[1, 0],
        };
        values.iter().map(|&value| like.constant(value)).collect()
    }

    /// Takes one step.
    ///
    /// # Errors
    ///
    /// [`Error::Irrational`] for the pendulum in an arithmetic that has no sine, and
    /// [`Error::Domain`] for another count of variables than [`Self::start`] gives.
    pub fn step<T: Elementary>(self, state: &mut [T]) -> Result<(), Error> {
        let ratio = |like: &T, numer: u8, denom: u8| like.constant(Rational::from(numer) / denom);
        match (self, state) {
            (Self::FallingBody, [v]) => {
                let drag = v.clone() * &*v / v.constant(50);
                *v += (ratio(v, 49, 5) - drag) / v.constant(10);
            }
            (Self::Henon, [x, y]) => {
                let next = x.constant(1) - ratio(x, 21, 20) * &*x * &*x + &*y;
                (*y, *x) = (ratio(x, 3, 10) * &*x, next);
            }
            (Self::Filter, [last, older]) => {
                let next = ratio(last, 9, 5) * &*last - ratio(last, 9, 10) * &*older;
                *older = std::mem::replace(last, next + ratio(older, 1, 7));
            }
            (Self::Rotation, [x, y]) => {
                let (cos, sin) = (ratio(x, 3, 5), ratio(x, 4, 5));
                (*x, *y) = (cos.clone() * &*x - sin.clone() * &*y, sin * &*x + cos * &*y);
            }
            (Self::Pendulum, [x, v]) => {
                *v -= x.sin()? / x.constant(100);
                *x += v.clone() / x.constant(100);
            }
            _ => return Err(Error::domain("a loop's step", "the variables of its start")),
        }
        Ok(())
    }

    /// The first variable after `steps`.
    pub(crate) fn run<T: Elementary>(self, like: &T, steps: usize) -> Result<T, Error> {
        let mut state = self.start(like);
        (0..steps).try_for_each(|_| self.step(&mut state))?;
        Ok(state.swap_remove(0))
    }

    /// The true result to within `unit`. Errors grow at most as the square of the steps, which are at
    /// most a million, so twenty more digits cover them.
    pub(crate) fn answer(self, steps: usize, unit: &Rational) -> Result<Rational, Error> {
        let fine = Tolerance::absolute(unit / 10_u128.pow(20))?;
        Ok(self.run(&Approx::new(0, &fine), steps)?.into_value())
    }
}
