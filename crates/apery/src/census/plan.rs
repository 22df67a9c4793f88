//! Which algorithms apply to a census, and its limits.

use super::Census;
use super::demands::{Demands, Kind};
use super::judge::Judge;
use super::kunz::Cut;
use super::node::MAX_PLAIN;
use super::profile::Profile;
use super::trees::multiplicity::MAX_MULTIPLICITY;
use crate::planner::census::{CensusFacts, Enumeration};
use crate::{Error, Field, NumericalSemigroup, Result};

/// The largest Frobenius number on the tree of a kind.
const MAX_OF_A_KIND: u32 = 2001;

#[derive(Clone, Copy)]
pub(super) enum OwnTree<'a> {
    Oversemigroups(&'a NumericalSemigroup),
    /// With the fields that all its members have.
    Kind(Kind, &'static [&'static str]),
    SmallMultiplicity,
}

pub(super) enum Way<'a> {
    Plain { is_bulk: bool },
    Built(OwnTree<'a>),
    Kunz(Cut),
}

pub(super) struct Plan<'a> {
    pub(super) demands: Demands,
    pub(super) judge: Judge<'a>,
    pub(super) way: Way<'a>,
}

/// What a plan is for.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    List,
    Table(&'a [Field]),
    /// A table in parts that are kept or drawn from. Where the plain tree reaches, they are its subtrees.
    Parts(&'a [Field]),
}

impl Census {
    pub(super) fn plan(&self, goal: Goal) -> Result<Plan<'_>> {
        let fields = match goal {
            Goal::List => None,
            Goal::Table(fields) | Goal::Parts(fields) => Some(fields),
        };
        let mut demands = Demands::new(self.filter.as_ref());
        let mut size = Profile::of_size(2, 1, 1);
        if self.largest_generator.is_some() {
            demands = demands.on_generators_alone();
            size = Profile { frobenius: None, genus: None, ..size };
        }
        let judge = Judge::new(self, fields.unwrap_or_default(), &[]);
        let own_tree = self.own_tree(&demands);
        let size_decides = fields.is_some() && judge.always_decides(&size);
        let has_polyhedra = demands.most_multiplicity() <= MAX_MULTIPLICITY.into()
            && self.largest_generator.is_none()
            && self.containing.is_none();
        let cut = Cut::new(self, &judge).filter(|_| size_decides);
        let way = |algorithm: Enumeration| match (algorithm, own_tree) {
            (Enumeration::Construction, Some(tree)) => Ok(Way::Built(tree)),
            (Enumeration::Construction, None) => {
                Err(Error::refusal("the condition names no kind that has a tree of its own, and no small multiplicity"))
            }
            (_, Some(OwnTree::Oversemigroups(_))) => {
                Err(Error::refusal("oversemigroups are only built from smaller ones"))
            }
            (Enumeration::BulkCount | Enumeration::KunzPolyhedron, _) if !size_decides => {
                Err(Error::refusal("a list needs a visit to each, and so does a field that the size does not tell"))
            }
            (Enumeration::KunzPolyhedron, _) if !has_polyhedra => Err(Error::refusal(format!(
                "it needs a genus or a Frobenius number, and a multiplicity up to {MAX_MULTIPLICITY}"
            ))),
            (Enumeration::KunzPolyhedron, _) if self.is_plain() && self.shard.1 > 1 => {
                Err(Error::refusal("at this size a shard is a part of the tree, and no polytope"))
            }
            (Enumeration::KunzPolyhedron, _) => cut
                .map(Way::Kunz)
                .ok_or_else(|| Error::refusal("it cuts by the genus or by the Frobenius number, not by both")),
            (_, _) if self.is_plain() => Ok(Way::Plain { is_bulk: algorithm == Enumeration::BulkCount }),
            (_, _) => Err(Error::limit(format!(
                "this is over the census's limit of genus {} and Frobenius number {MAX_PLAIN}; Arf and saturated semigroups and \
                 complete intersections go to Frobenius number {MAX_OF_A_KIND}, and a condition that starts with \
                 `multiplicity <= m and …`, for an m up to {MAX_MULTIPLICITY}, goes further",
                MAX_PLAIN.div_ceil(2)
            ))),
        };
        let bounds = demands.bounds(self.frobenius_numbers(), self.max_genus);
        let facts = CensusFacts {
            has_own_tree: matches!(own_tree, Some(OwnTree::Oversemigroups(_) | OwnTree::Kind(..))),
            is_plain: self.is_plain(),
            is_whole: matches!(goal, Goal::Table(_)) && self.shard.1 == 1,
            size_decides,
            small_multiplicity: has_polyhedra.then(|| *bounds.multiplicity.end()),
            largest_frobenius: *bounds.frobenius.end(),
            cells: cut.map(|cut| cut.values(&bounds).count()),
        };
        let algorithm = Enumeration::choose(&facts).pick(&self.budget, |algorithm| way(algorithm).map(drop))?;
        let way = way(algorithm)?;
        let judge = match way {
            Way::Built(OwnTree::Kind(_, known)) => Judge::new(self, fields.unwrap_or_default(), known),
            _ => judge,
        };
        Ok(Plan { demands, judge, way })
    }

    fn own_tree(&self, demands: &Demands) -> Option<OwnTree<'_>> {
        if self.largest_generator.is_some() {
            return None;
        }
        if let Some(smallest) = &self.containing {
            return Some(OwnTree::Oversemigroups(smallest));
        }
        match demands.kind {
            Some((kind, known)) if *self.frobenius_numbers().end() <= MAX_OF_A_KIND => Some(OwnTree::Kind(kind, known)),
            _ => (demands.most_multiplicity() <= MAX_MULTIPLICITY.into()).then_some(OwnTree::SmallMultiplicity),
        }
    }

    /// Whether the plain tree reaches as far.
    pub(super) fn is_plain(&self) -> bool {
        *self.frobenius_numbers().end() <= MAX_PLAIN
    }
}
