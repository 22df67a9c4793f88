//! What a condition demands: which of its conjuncts have a tree of their own, and which prune a tree.

use std::ops::RangeInclusive;

use super::node::Node;
use super::set::Set;
use crate::Filter;

/// The kinds that are built from smaller ones of the same kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Telescopic,
    Free,
    CompleteIntersection,
    Saturated,
    Arf,
}

/// The smallest tree first. Each comes with the fields that all its members have.
const KINDS: [(Kind, &[&str]); 5] = [
    (Kind::Telescopic, &["telescopic", "free", "complete_intersection", "symmetric", "irreducible"]),
    (Kind::Free, &["free", "complete_intersection", "symmetric", "irreducible"]),
    (Kind::CompleteIntersection, &["complete_intersection", "symmetric", "irreducible"]),
    (Kind::Saturated, &["saturated", "arf", "maximal_embedding_dimension"]),
    (Kind::Arf, &["arf", "maximal_embedding_dimension"]),
];

/// What prunes a tree of its own.
pub(super) struct Bounds {
    pub(super) frobenius: RangeInclusive<u32>,
    pub(super) least_genus: u32,
    pub(super) max_genus: u32,
    pub(super) multiplicity: RangeInclusive<u32>,
    pub(super) most_generators: u32,
    /// Of 2·genus − F.
    pub(super) most_defect: u32,
}

pub(super) struct Demands {
    /// The tree of its own, and the fields that need no test there.
    pub(super) kind: Option<(Kind, &'static [&'static str])>,
    multiplicity: RangeInclusive<i64>,
    frobenius: RangeInclusive<i64>,
    genus: RangeInclusive<i64>,
    most_generators: i64,
    /// The most that 2·genus − F may be, and the least.
    defect: RangeInclusive<u32>,
    pub(super) is_almost_symmetric: bool,
}

/// A bound as a word that has room for sums, and is still above the size of any census.
fn word(bound: i64) -> u32 {
    bound.clamp(0, (u32::MAX / 4).into()) as u32
}

impl Demands {
    pub(super) fn new(filter: Option<&Filter>) -> Self {
        let demands = |names: &[&str]| filter.is_some_and(|filter| names.iter().any(|name| filter.demands(name)));
        let bounds = |name: &str| filter.map_or(i64::MIN..=i64::MAX, |filter| filter.bounds(name));
        let defect = match () {
            () if demands(&["symmetric", "gorenstein", "cyclotomic", "tangent_cone_gorenstein"])
                || *bounds("type").end() <= 1 =>
            {
                1..=1
            }
            () if demands(&["pseudo_symmetric"]) => 2..=2,
            () if demands(&["irreducible"]) => 1..=2,
            () => 0..=u32::MAX / 4,
        };
        let kind = KINDS
            .into_iter()
            .find(|(kind, names)| demands(&names[..1]) || (*kind == Kind::Telescopic && demands(&["plane_curve"])));
        Demands {
            kind,
            multiplicity: bounds("multiplicity"),
            frobenius: bounds("frobenius_number"),
            genus: bounds("genus"),
            most_generators: *bounds("embedding_dimension").end(),
            defect,
            is_almost_symmetric: demands(&["almost_symmetric"]),
        }
    }

    /// Those that still hold where a leaf stands for another semigroup, which has its generators below F and one more.
    pub(super) fn on_generators_alone(self) -> Self {
        Demands { multiplicity: self.multiplicity, most_generators: self.most_generators, ..Self::new(None) }
    }

    pub(super) fn most_multiplicity(&self) -> i64 {
        *self.multiplicity.end()
    }

    pub(super) fn most_generators(&self) -> u32 {
        word(self.most_generators)
    }

    /// What a semigroup on a tree of its own must keep to, within the census's own bounds.
    pub(super) fn bounds(&self, numbers: RangeInclusive<u32>, max_genus: u32) -> Bounds {
        let last = word(*self.frobenius.end()).min(*numbers.end());
        let max_genus = word(*self.genus.end()).min(max_genus);
        let first = word(*self.frobenius.start()).max(*numbers.start());
        Bounds {
            frobenius: first..=last.min(2 * max_genus),
            least_genus: word(*self.genus.start()).max(first / 2 + 1),
            max_genus: max_genus.min((last + self.defect.end()) / 2),
            multiplicity: word(*self.multiplicity.start())..=word(*self.multiplicity.end()),
            most_generators: word(self.most_generators),
            most_defect: *self.defect.end(),
        }
    }

    /// The largest genus of a leaf below `root` that can match; below that of `root` if none can.
    pub(super) fn max_genus<S: Set>(&self, root: &Node<S>, max_genus: u32) -> u32 {
        let most = max_genus.min((root.frobenius + self.defect.end()) / 2).min(word(*self.genus.end()));
        let is_wanted =
            self.multiplicity.contains(&root.multiplicity.into()) && self.frobenius.contains(&root.frobenius.into());
        if is_wanted && 2 * most >= root.frobenius + self.defect.start() { most } else { 0 }
    }

    /// Whether a leaf below `node` can match.
    #[inline(always)]
    pub(super) fn admits<S: Set>(&self, node: &Node<S>) -> bool {
        i64::from(node.generators.len()) <= self.most_generators
            && (!self.is_almost_symmetric || node.may_be_almost_symmetric())
    }
}
