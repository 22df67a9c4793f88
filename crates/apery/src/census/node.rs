//! The tree of the numerical semigroups with one Frobenius number F and one multiplicity m, in bitsets.
//!
//! Each position between m and F that is still open is decided in turn: it becomes a generator or a gap. With x an
//! element, F − x is a gap; so below F/2 no decision affects the least possible genus, and above it each gap adds 1.

use super::set::Set;
use crate::Int;

#[derive(Clone, Copy)]
pub(super) struct Node<S> {
    pub(super) frobenius: u32,
    pub(super) multiplicity: u32,
    /// The least genus below this node; at a leaf, the genus.
    pub(super) genus: u32,
    /// The elements below F.
    pub(super) elements: S,
    pub(super) open: S,
    /// The generators below F.
    pub(super) generators: S,
    /// Bit j is set if F + 1 + j is a sum of two positive elements.
    sums: S,
}

impl<S: Set> Node<S> {
    /// The root for 2 ≤ m ≤ F + 1, unless m divides F.
    pub(super) fn root(frobenius: u32, multiplicity: u32) -> Option<Self> {
        // At least half of 0, …, F are gaps, and so are F and all from 1 to m − 1.
        let genus = (frobenius / 2 + 1).max(multiplicity.min(frobenius));
        let node = Node {
            frobenius,
            multiplicity,
            genus,
            elements: S::only(0),
            open: S::below(frobenius) & !S::below(multiplicity),
            generators: S::EMPTY,
            sums: S::EMPTY,
        };
        if multiplicity > frobenius {
            Some(node)
        } else {
            node.with_generator(multiplicity).filter(|_| multiplicity < frobenius)
        }
    }

    /// Its Frobenius number, its generators so far and the first position that is still open.
    pub(super) fn name(&self) -> String {
        let generators = (0..self.frobenius).filter(|&x| self.generators & S::only(x) != S::EMPTY);
        let open = self.open.first().min(self.frobenius);
        format!("{} {} {:?} {open}", self.frobenius, self.multiplicity, Vec::from_iter(generators))
    }

    /// The node with the open position x as a generator, unless F is then a sum.
    #[inline(always)]
    fn with_generator(mut self, x: u32) -> Option<Self> {
        let within = S::below(self.frobenius + 1);
        self.elements = self.elements | self.elements << x & within;
        if 2 * x <= self.frobenius {
            (1..self.frobenius / x).for_each(|_| self.elements = self.elements | self.elements << x & within);
            if self.elements >> self.frobenius != S::EMPTY {
                return None;
            }
            self.open = self.open & !self.elements.mirrored(self.frobenius);
        }
        self.open = self.open & !self.elements;
        self.generators = self.generators | S::only(x);
        self.sums = self.sums | self.elements >> (self.frobenius + 1 - x);
        Some(self)
    }

    /// The two ways to decide the first open position, as far as they stay within `max_genus`.
    #[inline(always)]
    pub(super) fn children(&self, max_genus: u32) -> [Option<Self>; 2] {
        let x = self.open.first();
        let with_gap =
            Node { open: self.open & !S::only(x), genus: self.genus + u32::from(2 * x > self.frobenius), ..*self };
        [self.with_generator(x), Some(with_gap).filter(|node| node.genus <= max_genus)]
    }

    /// A semigroup is almost symmetric exactly if each gap x with F − x a gap is a pseudo-Frobenius number. Above F/2
    /// that is tested on the gaps so far.
    #[inline(always)]
    pub(super) fn may_be_almost_symmetric(&self) -> bool {
        if 2 * self.open.first() <= self.frobenius {
            return true;
        }
        let gaps = !(self.elements | self.open) & S::below(self.frobenius + 1);
        let paired = gaps & gaps.mirrored(self.frobenius);
        paired == S::EMPTY || self.generators.members().all(|a| paired << a & gaps == S::EMPTY)
    }

    fn large_generators(&self) -> S {
        !self.sums & S::below(self.multiplicity)
    }

    /// The minimal generators of a leaf, ascending.
    pub(super) fn minimal_generators(&self) -> impl Iterator<Item = Int> {
        self.generators
            .members()
            .chain(self.large_generators().members().map(|j| self.frobenius + 1 + j))
            .map(Int::from)
    }

    fn embedding_dimension(&self) -> i64 {
        (self.generators.len() + self.large_generators().len()).into()
    }

    fn conductor(&self) -> i64 {
        (self.frobenius + 1).into()
    }

    /// 2·genus − F, which bounds the type.
    fn defect(&self) -> i64 {
        (2 * self.genus - self.frobenius).into()
    }

    /// The number of gaps x with no x + a a gap.
    fn r#type(&self) -> i64 {
        let gaps = !self.elements & S::below(self.frobenius + 1);
        self.generators.members().fold(gaps, |maximal, a| maximal & !(gaps >> a)).len().into()
    }

    /// Whether there are more than 3(g − 1) sums of two gaps, all of which lie between 2 and 2F.
    fn is_buchweitz(&self) -> bool {
        if self.genus < 2 || 2 * self.frobenius + 2 <= 3 * self.genus {
            return false;
        }
        let within = S::below(self.frobenius + 1);
        let gaps = !self.elements & within;
        let mut low = S::EMPTY;
        let mut high = S::EMPTY;
        for gap in gaps.members() {
            low = low | gaps << gap;
            high = high | gaps >> (self.frobenius + 1 - gap);
        }
        (low & within).len() + high.len() > 3 * (self.genus - 1)
    }

    /// The field of this name, if a leaf gives it by a few bit operations.
    pub(super) fn cheap_field(name: &str) -> Option<fn(&Self) -> i64> {
        Some(match name {
            "multiplicity" | "apery_size" => |node| node.multiplicity.into(),
            "frobenius_number" => |node| node.frobenius.into(),
            "conductor" => Self::conductor,
            "genus" => |node| node.genus.into(),
            "embedding_dimension" => Self::embedding_dimension,
            "type" => Self::r#type,
            "symmetric" | "gorenstein" => |node| (node.defect() == 1).into(),
            "pseudo_symmetric" => |node| (node.defect() == 2).into(),
            "irreducible" => |node| (node.defect() <= 2).into(),
            "almost_symmetric" => |node| (node.defect() == node.r#type()).into(),
            "maximal_embedding_dimension" => |node| (node.embedding_dimension() == i64::from(node.multiplicity)).into(),
            "wilf_number" => {
                |node| node.embedding_dimension() * (node.conductor() - i64::from(node.genus)) - node.conductor()
            }
            "eliahou_number" => |node| {
                let (small, depth) =
                    (node.frobenius + 1 - node.genus, (node.frobenius + 1).div_ceil(node.multiplicity));
                i64::from(node.generators.len() * small + depth * node.large_generators().len()) - node.conductor()
            },
            "buchweitz" => |node| node.is_buchweitz().into(),
            "weight" => |node| {
                i64::from(
                    (!node.elements & S::below(node.frobenius + 1)).members().sum::<u32>()
                        - node.genus * (node.genus + 1) / 2,
                )
            },
            _ => return None,
        })
    }

    /// A test that every leaf with the property of this name passes, and that most others fail.
    pub(super) fn cheap_obstacle(name: &str) -> Option<fn(&Self) -> i64> {
        match name {
            "arf" | "saturated" => Self::cheap_field("maximal_embedding_dimension"),
            "complete_intersection" | "free" | "telescopic" | "tangent_cone_gorenstein" => {
                Self::cheap_field("symmetric")
            }
            _ => None,
        }
    }
}
