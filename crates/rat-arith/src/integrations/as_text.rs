//! For `#[serde(with = "rat_arith::as_text")]`: reads a number as text, whatever it looks like.
//!
//! A number accepts a bare integer too, so it asks a format for a value of any type. CSV has no types
//! and guesses: to it `0.25` and 35! are floats, whose digits are lost. This module asks for text. It
//! takes a field of any of our number types, or an `Option` or a `Vec` of one, and writes the same bytes
//! as the field would without it. A bare integer in JSON is then refused.
//!
//! ```
//! use rat_arith::Rational;
//!
//! #[derive(serde::Deserialize)]
//! struct Row {
//!     #[serde(with = "rat_arith::as_text")]
//!     share: Rational,
//! }
//!
//! let mut reader = csv::Reader::from_reader("share\n0.1\n".as_bytes());
//! let row: Row = reader.deserialize().next().unwrap()?;
//! assert_eq!(row.share, Rational::new(1, 10)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use core::fmt;

use serde::de::{self, DeserializeSeed, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Writes the field as usual.
///
/// # Errors
///
/// Those of the format, and a number past the size limit.
pub fn serialize<T: Serialize, S: Serializer>(field: &T, serializer: S) -> Result<S::Ok, S::Error> {
    field.serialize(serializer)
}

/// Reads each number of the field from text.
///
/// # Errors
///
/// Those of the format, and text that is no number.
pub fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    T::deserialize(AsText(deserializer))
}

/// Wraps a deserializer, and each thing that hands one on, so that a request for any type is for text.
struct AsText<T>(T);

impl<'de, D: Deserializer<'de>> Deserializer<'de> for AsText<D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_str(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_option(AsText(visitor))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_seq(AsText(visitor))
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        len: usize,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.0.deserialize_tuple(len, AsText(visitor))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct newtype_struct tuple_struct map struct enum identifier ignored_any
    }
}

impl<'de, V: Visitor<'de>> Visitor<'de> for AsText<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_none<E: de::Error>(self) -> Result<V::Value, E> {
        self.0.visit_none()
    }

    fn visit_unit<E: de::Error>(self) -> Result<V::Value, E> {
        self.0.visit_unit()
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<V::Value, D::Error> {
        self.0.visit_some(AsText(deserializer))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<V::Value, A::Error> {
        self.0.visit_seq(AsText(items))
    }
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for AsText<A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.0.next_element_seed(AsText(seed))
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for AsText<S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<S::Value, D::Error> {
        self.0.deserialize(AsText(deserializer))
    }
}
