//! The tree of the numerical semigroups with one Frobenius number F and one multiplicity m, in bitsets.
//!
//! Each position between m and F that is still open is decided in turn: it becomes a generator or a gap. With x an
//! element, F − x is a gap; so below F/2 no decision affects the least possible genus, and above it each gap adds 1.

use super::set::Set;

/// The largest Frobenius number that the bitsets hold.
pub(super) const MAX_PLAIN: u32 = 255;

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

    /// The same node in other bitsets, of at most 128 bits, which must hold F.
    pub(super) fn converted<T: Set>(&self) -> Node<T> {
        let set = |own: S| T::of_word(own.low_word());
        Node {
            frobenius: self.frobenius,
            multiplicity: self.multiplicity,
            genus: self.genus,
            elements: set(self.elements),
            open: set(self.open),
            generators: set(self.generators),
            sums: set(self.sums),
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
        self.record_generator(x);
        Some(self)
    }

    /// For an x whose sums are among the elements already.
    #[inline(always)]
    fn record_generator(&mut self, x: u32) {
        self.open = self.open & !self.elements;
        self.generators = self.generators | S::only(x);
        self.sums = self.sums | self.elements >> (self.frobenius + 1 - x);
    }

    /// The two ways to decide the first open position, as far as they stay within `max_genus`.
    #[inline(always)]
    pub(super) fn children(&self, max_genus: u32) -> [Option<Self>; 2] {
        [self.with_generator(self.open.first()), Some(self.with_gap()).filter(|node| node.genus <= max_genus)]
    }

    /// The node with the first open position as a gap.
    #[inline(always)]
    pub(super) fn with_gap(&self) -> Self {
        let x = self.open.first();
        Node { open: self.open.without_first(), genus: self.genus + u32::from(2 * x > self.frobenius), ..*self }
    }

    /// Makes the first open position a generator. It must be above F/2, where F cannot become a sum.
    #[inline(always)]
    pub(super) fn add_large_generator(&mut self) {
        let x = self.open.first();
        self.elements = self.elements | self.elements << x & S::below(self.frobenius + 1);
        self.record_generator(x);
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

    /// Bit j is set if F + 1 + j is a generator of this leaf.
    #[inline(always)]
    pub(super) fn large_generators(&self) -> S {
        !self.sums & S::below(self.multiplicity)
    }

    /// The number of gaps x with no x + a a gap.
    #[inline(always)]
    pub(super) fn r#type(&self) -> u32 {
        let gaps = !self.elements & S::below(self.frobenius + 1);
        self.generators.members().fold(gaps, |maximal, a| maximal & !(gaps >> a)).len()
    }

    /// The sum of the gaps, less 1 + … + genus.
    pub(super) fn weight(&self) -> u32 {
        let triangle = |n: u32| n * (n + 1) / 2;
        triangle(self.frobenius) - self.elements.members().sum::<u32>() - triangle(self.genus)
    }

    /// Whether there are more than 3(g − 1) sums of two gaps, all of which lie between 2 and 2F.
    pub(super) fn is_buchweitz(&self) -> bool {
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
}
