//! The one list of fields. The command's list and `docs/invariants.md` are printed from it.

use super::{Shape, Value};
use crate::{Elements, Int, Integers, NumericalSemigroup, Result, Semigroup, Vectors};

pub(super) struct Entry {
    pub(super) name: &'static str,
    pub(super) shape: Shape,
    pub(super) definition: &'static str,
    pub(super) compute: Compute,
}

#[derive(Clone, Copy)]
pub(super) enum Compute {
    Numerical(fn(&NumericalSemigroup) -> Result<Value>),
    Either(fn(&Semigroup) -> Result<Value>),
}

pub(super) const NUMERICAL_DEFAULTS: [&str; 11] = [
    "minimal_generators",
    "multiplicity",
    "embedding_dimension",
    "frobenius_number",
    "conductor",
    "genus",
    "symmetric",
    "pseudo_symmetric",
    "pseudo_frobenius",
    "type",
    "almost_symmetric",
];

pub(super) const AFFINE_DEFAULTS: [&str; 8] = [
    "dimension",
    "extreme_rays",
    "simplicial",
    "minimal_generators",
    "apery_size",
    "cohen_macaulay",
    "gorenstein",
    "depth",
];

trait IntoValue {
    fn into_value(self) -> Value;
}

macro_rules! into_value {
    ($($type:ty: $make:expr;)*) => {$(
        impl IntoValue for $type {
            fn into_value(self) -> Value {
                $make(self)
            }
        }
    )*};
}
into_value! {
    bool: Value::Bool;
    Int: Value::Integer;
    usize: |n| Value::Integer(Int::from(n));
    (Int, Int): |(p, q)| Value::Ratio(p, q);
    Integers: |list| Value::List(Elements::Numbers(list));
    Vectors: |list| Value::List(Elements::Vectors(list));
    Elements: Value::List;
}

/// A field that is the method of the same name, or is computed as given.
macro_rules! field {
    ($name:ident, $shape:ident, $definition:literal) => {
        field!($name, $shape, $definition, Numerical)
    };
    ($name:ident, $shape:ident, $definition:literal, $kind:ident) => {
        field!(stringify!($name), $shape, $definition, $kind, |s| s.$name())
    };
    ($name:expr, $shape:ident, $definition:literal, $kind:ident, |$s:ident| $body:expr) => {
        Entry {
            name: $name,
            shape: Shape::$shape,
            definition: $definition,
            compute: Compute::$kind(|$s| $body.map(IntoValue::into_value)),
        }
    };
}

#[rustfmt::skip]
pub(super) static REGISTRY: &[Entry] = &[
    field!(minimal_generators, List, "The nonzero elements that are not sums of two others.", Either),
    field!("multiplicity", Number, "The smallest positive element, m.", Numerical, |s| Ok(s.multiplicity())),
    field!(embedding_dimension, Number, "The number of minimal generators, e.", Either),
    field!(frobenius_number, Number, "The largest integer outside S, F; it is -1 for N."),
    field!(conductor, Number, "F + 1, written c."),
    field!(genus, Number, "The number of gaps, g.", Either),
    field!(pseudo_frobenius, List, "The x in the group of S, but outside S, with x + s in S for every nonzero element s.", Either),
    field!("type", Number, "The number of pseudo-Frobenius numbers, t.", Numerical, |s| s.cofinite()?.type_(s.budget())),
    field!(symmetric, Bool, "Whether 2g = F + 1."),
    field!(pseudo_symmetric, Bool, "Whether 2g = F + 2."),
    field!(almost_symmetric, Bool, "Whether 2g = F + t."),
    field!(extreme_rays, List, "The primitive integer vector on each extreme ray of the cone.", Either),
    field!("apery_size", Number, "The size of the Apéry set for the smallest generator on each extreme ray.", Either, |s| s.apery_size(&s.default_lambda()?)),
    field!("dimension", Number, "The dimension of the cone, and of the semigroup ring.", Either, |s| s.dimension_within_budget()),
    field!(simplicial, Bool, "Whether the extreme rays are linearly independent.", Either),
    field!(depth, Number, "The depth of the semigroup ring over Q.", Either),
    field!(cohen_macaulay, Bool, "Whether the depth equals the dimension.", Either),
    field!(gorenstein, Bool, "Whether the semigroup ring over Q is Gorenstein.", Either),
    field!(normal, Bool, "Whether S holds every point of its group that lies in its cone.", Either),
    field!(h_vector, List, "The coefficients of (1 - t)^dimension times the sum of t^length over the elements, each by its longest factorization; for dimension 1, or minimal generators in a hyperplane.", Either),
    field!(degree, Number, "The sum of the h-vector: the normalized volume of the generators' polytope; for numbers, the multiplicity over their gcd.", Either),
    field!(irreducible, Bool, "Whether S is no intersection of two larger numerical semigroups."),
    field!(wilf_number, Number, "e(c - g) - c, which Wilf conjectured is never negative."),
    field!(eliahou_number, Number, "p(c - g) + q(e - p) - c, for the p minimal generators below c, and q = c/m rounded up; it is at most the Wilf number."),
    field!(weight, Number, "The sum of the gaps, less 1 + 2 + ... + g."),
    field!(kunz_coordinates, List, "For r = 1, ..., m - 1, the q with qm + r in the Apéry set of m."),
    field!(fundamental_gaps, List, "The gaps x with 2x and 3x in S."),
    field!(special_gaps, List, "The pseudo-Frobenius numbers x with 2x in S; [-1] for N."),
    field!(small_elements, List, "The elements up to the conductor."),
    field!(arf, Bool, "Whether x + y - z is in S for all elements x >= y >= z."),
    field!(saturated, Bool, "Whether s + d is in S for each positive element s, d being the gcd of the elements up to s."),
    field!(maximal_embedding_dimension, Bool, "Whether e = m."),
    field!(complete_intersection, Bool, "Whether a minimal presentation has e - dimension relations.", Either),
    field!(free, Bool, "Whether S is built from N by gluing on one generator at a time."),
    field!(telescopic, Bool, "Whether S is free with its generators glued on in ascending order."),
    field!(nearly_gorenstein, Bool, "Whether the trace K + (S - K) holds every positive element; K holds the x with F - x outside S, and S - K the x with x + K in S."),
    field!(betti_elements, List, "The degrees of a minimal presentation.", Either),
    field!(uniquely_presented, Bool, "Whether there is only one minimal presentation.", Either),
    field!(elasticity, Number, "The greatest ratio of two factorization lengths of one element.", Either),
    field!(delta_set, List, "The differences of consecutive factorization lengths of the elements.", Either),
    field!(catenary_degree, Number, "The least n such that steps of distance at most n join all factorizations of each element; the distance of two is the greater length once their common part is taken off.", Either),
    field!(tame_degree, Number, "The least n such that, for each minimal generator a, each factorization of an element of a + S is within distance n of one that uses a.", Either),
    field!(omega_primality, Number, "The least n such that a generator that divides a sum of generators divides a sum of n of them.", Either),
    field!(type_sequence, List, "For each positive element s up to c, how many more x have x + t in S for all elements t >= s than for the s before it."),
    field!(reduction_number, Number, "The least positive n with (n + 1)M = m + nM, where M holds the positive elements."),
    field!(tangent_cone_cohen_macaulay, Bool, "Whether the associated graded ring of M is Cohen-Macaulay."),
    field!(tangent_cone_gorenstein, Bool, "Whether the associated graded ring of M is Gorenstein."),
    field!(hilbert_function, List, "For n from 0 to the reduction number, the number of elements in nM but not in (n + 1)M."),
    field!(multiplicity_sequence, List, "The multiplicities of S, its blow-up, the blow-up of that, and so on down to 1; m and the a - m, for the generators a, generate the blow-up."),
    field!(microinvariants, List, "For each residue modulo m, the Apéry element of S less that of its blow-up, over m."),
    field!(apery_table, List, "For n from 0 to the reduction number, the least element of nM in each residue class modulo m."),
    field!(generic, Bool, "Whether each relation of a minimal presentation has every minimal generator on one of its sides."),
    field!(acute, Bool, "Whether the last run of consecutive gaps is no longer than the run before it, if there is one."),
    field!(homogeneous, Bool, "Whether all factorizations of each Apéry element of m are equally long."),
    field!(pure, Bool, "Whether the maximal Apéry elements of m all have one order, the order being the greatest length."),
    field!(m_pure, Bool, "Whether the Apéry elements w with no Apéry element w + a of order one more, for a generator a, all have one order."),
    field!(alpha_rectangular, Bool, "Whether m is the product, over the other generators a, of the number of multiples of a in the Apéry set."),
    field!(beta_rectangular, Bool, "The same, counting only the multiples ha of order h."),
    field!(gamma_rectangular, Bool, "The same, counting only the multiples ha with no other factorization of length h or more."),
    field!(tangent_cone_buchsbaum, Bool, "Whether the associated graded ring of M is Buchsbaum."),
    field!(tangent_cone_complete_intersection, Bool, "Whether the associated graded ring of M is a complete intersection."),
    field!(cyclotomic, Bool, "Whether all roots of (1 - t) times the Hilbert series are roots of unity."),
    field!(plane_curve, Bool, "Whether S is telescopic, and each generator exceeds the least multiple of the one before that the earlier ones give."),
    field!(maximal_denumerant, Number, "The most factorizations of greatest length that an element has."),
    field!(homogeneous_catenary_degree, Number, "The catenary degree of the affine semigroup of (1, 0) and the (1, a) for the minimal generators a."),
    field!(residue, Number, "The number of elements outside the trace K + (S - K) of the canonical ideal K."),
    field!(facets, List, "The primitive inner normal of each facet of the cone, modulo its equations.", Either),
    field!(f_vector, List, "The number of faces of the cone of each dimension from 0.", Either),
    field!(kunz_face_dimension, Number, "The dimension of the least face of the Kunz cone of m that holds the Apéry set."),
    field!(regularity, Number, "The Castelnuovo-Mumford regularity of the ring over Q, in the grading of the h-vector; that of its ideal is one more.", Either),
    field!(seminormal, Bool, "Whether S holds each x of its group with 2x and 3x in S.", Either),
    field!(buchsbaum, Bool, "Whether the semigroup ring is Buchsbaum; for simplicial semigroups.", Either),
    field!(buchweitz, Bool, "Whether g >= 2 and there are more than 3(g - 1) sums of two gaps, so that S is no Weierstrass semigroup."),
];
