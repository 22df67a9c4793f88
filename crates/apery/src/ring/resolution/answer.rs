//! A free resolution as it is handed out.

use crate::{Elements, Int, Vectors};

/// A minimal graded free resolution 0 ← k\[S\] ← F_0 ← F_1 ← …, over the polynomial ring in the generators.
///
/// ```
/// use apery::NumericalSemigroup;
/// let resolution = NumericalSemigroup::new([3, 5])?.resolution(0)?;
/// let [lead, trail] = &resolution.maps[0][..] else { panic!("the one relation has two terms") };
/// assert_eq!(resolution.monomials.get(lead.monomial).unwrap(), [0, 3]);
/// assert_eq!(resolution.monomials.get(trail.monomial).unwrap(), [5, 0]);
/// assert_eq!(trail.coefficient, -1);
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct FreeResolution {
    /// The rank of each F_i.
    pub totals: Vec<u64>,
    /// For each F_i, the degree of each basis element, ascending.
    pub degrees: Vec<Elements>,
    /// The exponents of the monomials in the maps, each once.
    pub monomials: Vectors,
    /// At place i, the terms of the map from F_(i+1) to F_i, by column and then by row.
    pub maps: Vec<Vec<Term>>,
}

/// One term of one entry of a matrix in a [`FreeResolution`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Term {
    /// The basis element of the target, from 0.
    pub row: usize,
    /// The basis element of the source, from 0.
    pub column: usize,
    /// Not 0. Modulo a prime it is the residue nearest to 0.
    pub coefficient: Int,
    /// The place of its exponents in [`FreeResolution::monomials`].
    pub monomial: usize,
}
