//! `serde` for integers and their lists.
//!
//! In a format that people read, an integer is a number where it fits in 64 bits, and otherwise a string of digits,
//! which no reader rounds. In the other formats it is always a string.

use std::fmt;

use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Int, Integers, Vectors};

impl Serialize for Int {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.to_i64().filter(|_| serializer.is_human_readable()) {
            Some(word) => serializer.serialize_i64(word),
            None => serializer.collect_str(self),
        }
    }
}

struct Exact;

impl Visitor<'_> for Exact {
    type Value = Int;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer of up to 64 bits, or a string of digits")
    }

    fn visit_i64<E>(self, word: i64) -> Result<Int, E> {
        Ok(word.into())
    }

    fn visit_u64<E>(self, word: u64) -> Result<Int, E> {
        Ok(word.into())
    }

    fn visit_str<E: Error>(self, digits: &str) -> Result<Int, E> {
        digits.parse().map_err(E::custom)
    }
}

impl<'de> Deserialize<'de> for Int {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Int, D::Error> {
        if source.is_human_readable() { source.deserialize_any(Exact) } else { source.deserialize_str(Exact) }
    }
}

impl Serialize for Integers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

impl<'de> Deserialize<'de> for Integers {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        Vec::<Int>::deserialize(source).map(Integers::from_iter)
    }
}

impl Serialize for Vectors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

impl<'de> Deserialize<'de> for Vectors {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let rows = Vec::<Vec<Int>>::deserialize(source)?;
        let width = rows.first().map_or(0, Vec::len);
        match rows.iter().all(|row| row.len() == width && width > 0) {
            true => Ok(Vectors::from_rows(width, rows)),
            false => Err(D::Error::custom("expected vectors of one positive length")),
        }
    }
}
