//! The layouts of files.

use std::path::Path;
use std::str::FromStr;

use crate::{Error, Result};

/// The layout of a file that holds one semigroup.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputFormat {
    /// Any notation of [`Semigroup::parse`](crate::Semigroup::parse), or rows of numbers; with `#` comments.
    Text,
    /// A column or a row of numbers, or a vector in each row; with any usual separator, title or header.
    Csv,
    /// A list, or an object with `generators`, `minimal_generators`, `gaps` or `small_elements`.
    Json,
    /// 4ti2's matrix: its size, then its entries, with a generator in each column.
    FourTiTwo,
    /// Normaliz's input.
    Normaliz,
    /// 4ti2's matrix with a generator in each row, as in a Hilbert basis.
    FourTiTwoRows,
    /// 4ti2's lattices and bases, whose rows are relations. They give a lattice, and no semigroup.
    Relations,
}

impl InputFormat {
    /// The format that a file's extension stands for, if it stands for one.
    #[doc = example!(InputFormat::of_path("quartic.mat".as_ref()) => Some(InputFormat::FourTiTwo))]
    pub fn of_path(path: &Path) -> Option<Self> {
        match &path.extension()?.to_str()?.to_lowercase()[..] {
            "csv" | "tsv" => Some(Self::Csv),
            "json" => Some(Self::Json),
            "mat" => Some(Self::FourTiTwo),
            "hil" | "zhom" | "zinhom" | "ray" | "qhom" => Some(Self::FourTiTwoRows),
            "lat" | "mar" | "gro" | "gra" | "cir" | "zfree" | "qfree" => Some(Self::Relations),
            _ => None,
        }
    }
}

impl FromStr for InputFormat {
    type Err = Error;

    /// Reads `text`, `csv`, `json`, `4ti2` or `normaliz`.
    fn from_str(name: &str) -> Result<Self> {
        match name {
            "text" => Ok(Self::Text),
            "csv" => Ok(Self::Csv),
            "json" => Ok(Self::Json),
            "4ti2" => Ok(Self::FourTiTwo),
            "normaliz" => Ok(Self::Normaliz),
            _ => {
                Err(Error::input(format!("expected the input format text, csv, json, 4ti2 or normaliz, got `{name}`")))
            }
        }
    }
}
