//! The ways out of an error, as data, so that each front end can word them with its own flags and names.

use std::fmt;

/// What a caller can do about an [`Error`](crate::Error). It displays in the terms of this crate.
///
/// ```
/// use apery::{NumericalSemigroup, Remedy};
/// let error = NumericalSemigroup::new([1_000_000, 1_000_001])?.gaps().unwrap_err();
/// assert_eq!(error.remedies(), [Remedy::CountGaps]);
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// Allow more time.
    MoreTime,
    /// Allow more memory.
    MoreMemory,
    /// Compute by the staircase, not by the table.
    GroebnerMethod,
    /// Reduce to the minimal generators first.
    MinimalGenerators,
    /// Ask only for a presentation.
    Presentation,
    /// Ask for the size and the corners of the Apéry set, not for its list.
    CountAperySet,
    /// Ask for the genus, not for the gaps.
    CountGaps,
    /// Ask for the number of factorizations, or for the first few.
    CountFactorizations,
    /// Work in the toric ideal, which has no x.
    ToricIdeal,
    /// Choose an Apéry ordering.
    AperyOrdering,
    /// Add an element on the named ray to Λ.
    CoverRay,
    /// Ask what affine semigroups answer.
    AffineQuestions,
    /// Look the name up in the list of fields.
    ListFields,
    /// List the corners, not draw them.
    ListCorners,
    /// List the facets, not draw them.
    ListFacets,
    /// Ask for the maximal elements of the Apéry set.
    TypeSet,
    /// Draw the staircase.
    DrawStaircase,
    /// Draw the elements.
    DrawElements,
    /// Write the picture as SVG or TikZ.
    PictureFormat,
    /// Say which format the input has.
    InputFormat,
    /// Read one semigroup from each line.
    Batch,
    /// Look the name up in the list of methods.
    ListMethods,
    /// Ask for the number of solutions, or for the first few.
    CountSolutions,
    /// Solve the input as a system.
    Solve,
    /// Ask what lattices answer.
    LatticeQuestions,
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Remedy::MoreTime => "allow more with `Budget::with_timeout`",
            Remedy::MoreMemory => "allow more with `Budget::with_max_memory`",
            Remedy::GroebnerMethod => "use `Method::Groebner`",
            Remedy::MinimalGenerators => "try `minimal()` first",
            Remedy::Presentation => "ask for `presentation()`",
            Remedy::CountAperySet => "use `apery_size` for its size and `staircase` for its shape",
            Remedy::CountGaps => "use `genus()` to count the gaps",
            Remedy::CountFactorizations => "use `factorization_count`, or give a limit",
            Remedy::ToricIdeal => "`toric_basis` and `factorization` work without x",
            Remedy::AperyOrdering => "choose one with `Order::apery()`",
            Remedy::CoverRay => "add an element on that ray to Λ",
            Remedy::AffineQuestions => "`AffineSemigroup` has what is defined for them",
            Remedy::ListFields => "`Field::all()` lists them",
            Remedy::ListCorners => "`staircase` lists them",
            Remedy::ListFacets => "`divisor_complex` lists them",
            Remedy::TypeSet => "`type_set` gives its maximal elements",
            Remedy::DrawStaircase => "try `Picture::staircase`",
            Remedy::DrawElements => "try `Picture::elements`",
            Remedy::PictureFormat => "use `to_svg()` or `to_tikz()`",
            Remedy::InputFormat => "say which with an `InputFormat`",
            Remedy::Batch => "for a semigroup on each line, parse the lines one by one",
            Remedy::ListMethods => "`Method::all()` lists them",
            Remedy::CountSolutions => "use `count` or `batches`, or give a limit",
            Remedy::Solve => "`LinearSystem` solves it",
            Remedy::LatticeQuestions => "`Lattice` has what is defined for it",
        })
    }
}
