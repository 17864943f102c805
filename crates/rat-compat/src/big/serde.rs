//! num-rational's stored form: the pair of parts, each in the form of a `BigInt`.

use num_bigint::BigInt;
use num_rational::Ratio;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::BigApprox;

impl<R> Serialize for BigApprox<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.ratio().serialize(serializer)
    }
}

/// The parts are kept as they were stored, as by `new_raw`. A zero denominator is an error.
impl<'de, R> Deserialize<'de> for BigApprox<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ratio::<BigInt>::deserialize(deserializer).map(Self::from)
    }
}
