//! A semigroup is stored as the list of its generators.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{AffineSemigroup, NumericalSemigroup};
use crate::Int;

macro_rules! by_generators {
    ($($type:ty: $generator:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.generators().serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
                Self::new(Vec::<$generator>::deserialize(source)?).map_err(D::Error::custom)
            }
        }
    )*};
}
by_generators!(NumericalSemigroup: Int, AffineSemigroup: Vec<Int>);
