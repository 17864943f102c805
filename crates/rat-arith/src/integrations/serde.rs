//! `serde`: a number is its text, `"p/q"` or `"p"`, in every format.

use core::fmt;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use crate::approx::Approx;
use crate::limits::check_digits;
use crate::rational::Rational;

/// Writes the text `"p/q"`, or `"p"` for an integer. A value past the size limit is refused, since it
/// could not be read back.
impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (numer, denom) = self.lengths();
        check_digits(numer.max(denom)).map_err(ser::Error::custom)?;
        serializer.collect_str(self)
    }
}

/// Reads any text that `parse` accepts, and in a human-readable format an integer too. A float is
/// refused, since the digits that were written may be lost already. For CSV, which takes `0.25` and
/// long integers for floats, use [`as_text`](crate::as_text).
impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(Text)
        } else {
            deserializer.deserialize_str(Text)
        }
    }
}

/// Writes the value alone.
impl<R> Serialize for Approx<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value().serialize(serializer)
    }
}

/// Reads the value, which is not rounded.
impl<'de, R: Default> Deserialize<'de> for Approx<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Rational::deserialize(deserializer).map(Self::from)
    }
}

struct Text;

macro_rules! visit_integers {
    ($($name:ident $Integer:ty),*) => {$(
        fn $name<E: de::Error>(self, n: $Integer) -> Result<Rational, E> {
            Ok(n.into())
        }
    )*};
}

impl Visitor<'_> for Text {
    type Value = Rational;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer, or a number in quotes such as \"1/3\" or \"0.25\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Rational, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_f64<E: de::Error>(self, float: f64) -> Result<Rational, E> {
        Err(E::custom(format_args!(
            "{float:?} came as a float, which may have lost digits: write the number in quotes, or for \
             CSV mark the field #[serde(with = \"rat_arith::as_text\")]"
        )))
    }

    visit_integers!(visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_u128 u128);
}
