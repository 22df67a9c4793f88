//! The tree of the numerical semigroups with one Frobenius number F and one multiplicity m, in bitsets.
//!
//! Each position between m and F that is still open is decided in turn: it becomes a generator or a gap. With x an
//! element, F − x is a gap; so below F/2 no decision affects the least possible genus, and above it each gap adds 1.

use crate::Int;

/// The largest Frobenius number that the bitsets hold.
pub(super) const MAX_FROBENIUS: u32 = 127;

fn below(count: u32) -> u128 {
    u128::MAX.checked_shr(128 - count).unwrap_or(0)
}

fn bits(set: u128) -> impl Iterator<Item = u32> {
    crate::base::bits::ones(set).map(|place| place as u32)
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) frobenius: u32,
    pub(super) multiplicity: u32,
    /// The least genus below this node; at a leaf, the genus.
    pub(super) genus: u32,
    /// The elements below F.
    pub(super) elements: u128,
    pub(super) open: u128,
    /// The generators below F.
    generators: u128,
    /// Bit j is set if F + 1 + j is a sum of two positive elements.
    sums: u128,
}

impl Node {
    /// The root for 2 ≤ m ≤ F + 1, unless m divides F.
    pub(super) fn root(frobenius: u32, multiplicity: u32) -> Option<Node> {
        // At least half of 0, …, F are gaps, and so are F and all from 1 to m − 1.
        let genus = (frobenius / 2 + 1).max(multiplicity.min(frobenius));
        let node = Node {
            frobenius,
            multiplicity,
            genus,
            elements: 1,
            open: below(frobenius) & !below(multiplicity),
            generators: 0,
            sums: 0,
        };
        if multiplicity > frobenius {
            Some(node)
        } else {
            node.with_generator(multiplicity).filter(|_| multiplicity < frobenius)
        }
    }

    /// The node with the open position x as a generator, unless F is then a sum.
    #[inline(always)]
    fn with_generator(mut self, x: u32) -> Option<Node> {
        let within = below(self.frobenius + 1);
        self.elements |= self.elements << x & within;
        if 2 * x <= self.frobenius {
            (1..self.frobenius / x).for_each(|_| self.elements |= self.elements << x & within);
            if self.elements >> self.frobenius == 1 {
                return None;
            }
            self.open &= !(self.elements.reverse_bits() >> (127 - self.frobenius));
        }
        self.open &= !self.elements;
        self.generators |= 1 << x;
        self.sums |= self.elements >> (self.frobenius + 1 - x);
        Some(self)
    }

    /// The two ways to decide the first open position, as far as they stay within `max_genus`.
    #[inline(always)]
    pub(super) fn children(&self, max_genus: u32) -> [Option<Node>; 2] {
        let x = self.open.trailing_zeros();
        let with_gap =
            Node { open: self.open & (self.open - 1), genus: self.genus + u32::from(2 * x > self.frobenius), ..*self };
        [self.with_generator(x), Some(with_gap).filter(|node| node.genus <= max_genus)]
    }

    fn large_generators(&self) -> u128 {
        !self.sums & below(self.multiplicity)
    }

    /// The minimal generators of a leaf, ascending.
    pub(super) fn minimal_generators(&self) -> impl Iterator<Item = Int> {
        bits(self.generators).chain(bits(self.large_generators()).map(|j| self.frobenius + 1 + j)).map(Int::from)
    }

    fn embedding_dimension(&self) -> i64 {
        (self.generators.count_ones() + self.large_generators().count_ones()).into()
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
        let gaps = !self.elements & below(self.frobenius + 1);
        bits(self.generators).fold(gaps, |maximal, a| maximal & !(gaps >> a)).count_ones().into()
    }

    /// The field of this name, if a leaf gives it by a few bit operations.
    pub(super) fn cheap_field(name: &str) -> Option<fn(&Node) -> i64> {
        Some(match name {
            "multiplicity" | "apery_size" => |node| node.multiplicity.into(),
            "frobenius_number" => |node| node.frobenius.into(),
            "conductor" => Node::conductor,
            "genus" => |node| node.genus.into(),
            "embedding_dimension" => Node::embedding_dimension,
            "type" => Node::r#type,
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
                i64::from(node.generators.count_ones() * small + depth * node.large_generators().count_ones())
                    - node.conductor()
            },
            "weight" => |node| {
                i64::from(
                    bits(!node.elements & below(node.frobenius + 1)).sum::<u32>() - node.genus * (node.genus + 1) / 2,
                )
            },
            _ => return None,
        })
    }

    /// A test that every leaf with the property of this name passes, and that most others fail.
    pub(super) fn cheap_obstacle(name: &str) -> Option<fn(&Node) -> i64> {
        match name {
            "arf" | "saturated" => Node::cheap_field("maximal_embedding_dimension"),
            "complete_intersection" | "free" | "telescopic" | "tangent_cone_gorenstein" => {
                Node::cheap_field("symmetric")
            }
            _ => None,
        }
    }
}
