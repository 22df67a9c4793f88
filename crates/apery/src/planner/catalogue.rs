//! Which questions each method answers.

use super::plan::{Algorithm, Question};
use super::{affine, census, factorizations, homology, ideals, numerical, polytopes};
use crate::Method;
use crate::base::sorting;

/// Every question of the planner.
pub(crate) const QUESTIONS: &[&Question] = &[
    numerical::Frobenius::QUESTION,
    numerical::Genus::QUESTION,
    numerical::PseudoFrobenius::QUESTION,
    numerical::Membership::QUESTION,
    numerical::MinimalGenerators::QUESTION,
    numerical::AperySet::QUESTION,
    numerical::IdealGenerators::QUESTION,
    affine::AffineAperySet::QUESTION,
    affine::AffineMembership::QUESTION,
    affine::AffineGenerators::QUESTION,
    affine::ExtremeRays::QUESTION,
    affine::Normality::QUESTION,
    affine::Seminormality::QUESTION,
    affine::HilbertBasis::QUESTION,
    affine::GraverBasis::QUESTION,
    affine::Circuits::QUESTION,
    ideals::ToricIdeal::QUESTION,
    ideals::Completion::QUESTION,
    ideals::Reading::QUESTION,
    homology::Relations::QUESTION,
    homology::Betti::QUESTION,
    homology::Maps::QUESTION,
    homology::Series::QUESTION,
    homology::Numerator::QUESTION,
    homology::Terms::QUESTION,
    homology::HilbertFunction::QUESTION,
    homology::Depth::QUESTION,
    factorizations::Count::QUESTION,
    factorizations::FewFactorizations::QUESTION,
    factorizations::List::QUESTION,
    factorizations::Cheapest::QUESTION,
    factorizations::ShortestLengths::QUESTION,
    factorizations::Primality::QUESTION,
    factorizations::Lengths::QUESTION,
    factorizations::Catenary::QUESTION,
    factorizations::Range::QUESTION,
    polytopes::Points::QUESTION,
    polytopes::Best::QUESTION,
    polytopes::MinimalSolutions::QUESTION,
    census::Enumeration::QUESTION,
];

/// Numbers have no symmetry, and only for them do these need a Gröbner basis.
const WITHOUT_SYMMETRY: [&str; 5] = ["frobenius", "frobenius_number", "genus", "type", "type-set"];

impl Method {
    /// The commands and fields that it answers, sorted.
    #[doc = example!(Method::DoubleDescription.questions() => ["cone", "elasticity", "extreme_rays", "graver"])]
    pub fn questions(self) -> Vec<&'static str> {
        let own = QUESTIONS.iter().filter(|question| question.methods.contains(&self));
        let mut served = sorting::distinct(own.flat_map(|question| question.serves).copied());
        if self == Method::Symmetry {
            served.retain(|name| !WITHOUT_SYMMETRY.contains(name));
        }
        served
    }

    /// Whether it is one of the two engines for Apéry sets.
    pub(crate) fn is_engine(self) -> bool {
        matches!(self, Method::Table | Method::Groebner)
    }

    /// The engine that it is, or is a part of. Forcing it forces that engine too.
    pub(crate) fn engine(self) -> Option<Method> {
        match self {
            Method::Table => Some(Method::Table),
            Method::Groebner
            | Method::Sweep
            | Method::Diagram
            | Method::ProjectAndLift
            | Method::Symmetry
            | Method::DenseCompletion
            | Method::SparseCompletion => Some(Method::Groebner),
            _ => None,
        }
    }
}
