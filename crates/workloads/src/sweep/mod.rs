//! The paper's experiment on any computation: each arithmetic, at each count of digits.

mod failure;
mod family;
mod meter;
mod run;
mod swept;

use std::fmt;
use std::sync::Arc;

use rat_arith::Error;
use rayon::prelude::*;

pub use failure::SweepError;
pub use family::Family;
pub use run::SweepRun;
pub use swept::Swept;

/// The paper's threshold M.
const THRESHOLD: usize = 9;

/// Runs a computation in each of the paper's arithmetics and in `f64`, for each count of digits N.
///
/// The runs share rayon's threads, and only their times depend on how many there are. A run that
/// fails does not stop the others. One whose fractions pass 20,000 + 4N digits is stopped.
///
/// ```
/// use rat_arith::{Error, Number, Rational};
/// use workloads::{Family, Sweep};
///
/// /// The Taylor series of exp(-30), whose terms reach 10^12 and cancel.
/// fn series<T: Number>(like: &T) -> Result<T, Error> {
///     let (mut term, mut sum) = (like.constant(1), like.constant(1));
///     for k in 1..160 {
///         term = term * like.constant(-30) / like.constant(k);
///         sum += &term;
///     }
///     Ok(sum)
/// }
///
/// let truth = series(&Rational::ZERO)?;
/// for run in Sweep::new([20]).run(series) {
///     match run.family() {
///         Family::Absolute => assert!(run.true_error(&truth)? < 1e-18),
///         Family::Relative | Family::F64 => assert!(run.true_error(&truth)? > 1e-11),
///         _ => println!("{}: {:.1e}", run.family(), run.true_error(&truth)?),
///     }
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Where exact arithmetic cannot give the true value, `rat-certify`'s `Certifier` proves one from the
/// same function.
#[derive(Clone)]
pub struct Sweep {
    digits: Vec<usize>,
    families: Vec<Family>,
    threshold: usize,
    progress: Option<Arc<dyn Fn() + Send + Sync>>,
}

impl Sweep {
    /// Every [`Family`] at each of these N. The paper's are 16 to 36.
    pub fn new(digits: impl IntoIterator<Item = usize>) -> Self {
        let (digits, families) = (digits.into_iter().collect(), Family::all().collect());
        Self { digits, families, threshold: THRESHOLD, progress: None }
    }

    /// Runs only these families.
    #[must_use]
    pub fn with_families(self, families: impl IntoIterator<Item = Family>) -> Self {
        Self { families: families.into_iter().collect(), ..self }
    }

    /// Sets the threshold M of the tolerances, in place of the paper's 9.
    #[must_use]
    pub fn with_threshold(self, threshold: usize) -> Self {
        Self { threshold, ..self }
    }

    /// Calls `progress` at the end of each run, on that run's thread.
    #[must_use]
    pub fn with_progress(self, progress: impl Fn() + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(progress)), ..self }
    }

    /// How many runs the sweep has.
    pub fn count(&self) -> usize {
        self.settings().count()
    }

    /// The runs, by family and then by N.
    ///
    /// The computation gets a zero, from which [`Number::constant`](rat_arith::Number::constant)
    /// makes its inputs. A run calls it twice: to count its roundings, and then to time it.
    pub fn run(
        &self,
        computation: impl Fn(&Swept) -> Result<Swept, Error> + Sync,
    ) -> Vec<SweepRun> {
        self.run_all(|zero| Ok(vec![computation(zero)?]))
    }

    /// As [`Self::run`], for a computation with many results, such as a linear system.
    pub fn run_all(
        &self,
        computation: impl Fn(&Swept) -> Result<Vec<Swept>, Error> + Sync,
    ) -> Vec<SweepRun> {
        let settings: Vec<_> = self.settings().collect();
        // Later runs are longer, so they start first.
        let queue = settings.into_iter().enumerate().rev().par_bridge();
        let mut runs: Vec<_> = queue
            .map(|(index, (family, digits))| {
                let run = SweepRun::new(family, digits, self.threshold, &computation);
                self.progress.iter().for_each(|progress| progress());
                (index, run)
            })
            .collect();
        runs.sort_by_key(|(index, _)| *index);
        runs.into_iter().map(|(_, run)| run).collect()
    }

    fn settings(&self) -> impl Iterator<Item = (Family, Option<usize>)> {
        self.families.iter().flat_map(|&family| {
            let each = self.digits.iter().copied().filter(move |_| family.has_digits()).map(Some);
            each.chain((!family.has_digits()).then_some(None)).map(move |digits| (family, digits))
        })
    }
}

impl fmt::Debug for Sweep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sweep")
            .field("digits", &self.digits)
            .field("families", &self.families)
            .field("threshold", &self.threshold)
            .finish_non_exhaustive()
    }
}
