//! A posteriori bounds: record a computation, then go over it backward.

mod analysis;
mod backward;
mod slopes;
mod traced;
mod weight;

use std::cell::RefCell;
use std::fmt;
use std::panic::Location;

use rat_arith::internal::Operation;
use rat_arith::{Error, Function, Rational, Rounding};

pub use analysis::{Analysis, Contribution};
pub use traced::Traced;

use crate::ball::{Ball, Step};
use crate::magnitude::Magnitude;

/// The record of a computation, from which [`Traced::analyze`] proves a tight bound on its error.
///
/// This is Matiyasevich's a posteriori interval analysis. Each operation is kept with the error of
/// its rounding. One pass backward then encloses the derivative of the answer with respect to each
/// result, and adds up |derivative| × |error|. Errors that cancel on the way do not count, as they
/// do in an [`Interval`](crate::Interval). Memory is linear in the operations.
///
/// ```
/// use rat_arith::{Abs, Elementary, Number};
/// use rat_certify::Tape;
///
/// let tape = Tape::new(Abs::<8>);
/// let root = tape.input(2).sqrt()?;
/// let again = root * tape.input(1000) - root * tape.input(999);
///
/// let analysis = again.analyze()?;
/// assert!(again.interval().error_bound()? > 1e-6);
/// assert!(*analysis.error_bound() < 1e-8);
/// assert_eq!(analysis.contributions()[0].operation(), "sqrt");
/// # Ok::<(), rat_arith::Error>(())
/// ```
pub struct Tape<R> {
    strategy: R,
    nodes: RefCell<Vec<Node>>,
}

/// One value of the computation.
struct Node {
    /// Holds both the computed value, which is its midpoint, and the true one.
    ball: Ball,
    /// How far this value is from the exact result of its operation on the computed operands.
    error: Magnitude,
    source: Source,
    location: &'static Location<'static>,
}

/// An operation, and the places on the tape of its operands.
enum Source {
    Input,
    Negation(usize),
    Arithmetic(Operation, usize, usize),
    Function(Box<Function>, usize),
    Angle { y: usize, x: usize },
    Power { base: usize, exponent: usize },
}

impl<R: Rounding> Tape<R> {
    /// An empty tape, whose operations round by `strategy`.
    pub fn new(strategy: R) -> Self {
        Self { strategy, nodes: RefCell::default() }
    }

    /// An exact input.
    #[track_caller]
    pub fn input(&self, value: impl Into<Rational>) -> Traced<'_, R> {
        self.record_input(Ball::exact(value.into()))
    }

    /// An input that is known only to within `uncertainty`.
    ///
    /// # Errors
    ///
    /// [`Error::NegativeTolerance`].
    #[track_caller]
    pub fn uncertain_input(
        &self,
        value: impl Into<Rational>,
        uncertainty: impl Into<Rational>,
    ) -> Result<Traced<'_, R>, Error> {
        Ok(self.record_input(Ball::uncertain(value.into(), &uncertainty.into())?))
    }

    #[track_caller]
    fn record_input(&self, ball: Ball) -> Traced<'_, R> {
        self.record(Step { error: ball.radius, ball }, Source::Input)
    }

    #[inline]
    #[track_caller]
    fn record(&self, Step { ball, error }: Step, source: Source) -> Traced<'_, R> {
        let mut nodes = self.nodes.borrow_mut();
        nodes.push(Node { ball, error, source, location: Location::caller() });
        Traced { tape: self, index: nodes.len() - 1 }
    }
}

impl<R: fmt::Debug> fmt::Debug for Tape<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = self.nodes.borrow().len();
        f.debug_struct("Tape").field("strategy", &self.strategy).field("values", &values).finish()
    }
}
