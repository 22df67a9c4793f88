//! A partition of 0, …, n − 1 whose classes can be joined: union–find, with path halving.
//!
//! Halving alone gives an amortized cost of O(log n) for each operation (Tarjan and van Leeuwen). So no ranks are
//! kept, and the root of a class can always be its least member.

pub(crate) struct UnionFind {
    /// For each member, a smaller one of its class; for a root, itself.
    parents: Vec<u32>,
}

impl UnionFind {
    /// Each number below `count` in a class of its own.
    #[inline]
    pub(crate) fn new(count: usize) -> Self {
        let count = u32::try_from(count).expect("members are numbered in 32 bits");
        UnionFind { parents: (0..count).collect() }
    }

    /// The least member of the class of `member`.
    #[inline]
    pub(crate) fn root(&mut self, mut member: u32) -> u32 {
        let parents = &mut self.parents[..];
        while parents[member as usize] != member {
            let grandparent = parents[parents[member as usize] as usize];
            parents[member as usize] = grandparent;
            member = grandparent;
        }
        member
    }

    /// Makes one class of those of `first` and `second`, and returns its root.
    #[inline]
    pub(crate) fn join(&mut self, first: u32, second: u32) -> u32 {
        let first = self.root(first);
        let second = self.root(second);
        let root = first.min(second);
        self.parents[first.max(second) as usize] = root;
        root
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const COUNT: u32 = 24;

    proptest! {
        #![proptest_config(crate::base::testing::seeded(64))]

        /// Only one root is asked for between joins, so that long paths can form.
        #[test]
        fn roots_are_the_least_labels_of_a_naive_partition(steps in prop::collection::vec([0..COUNT, 0..COUNT, 0..COUNT], 0..40)) {
            let mut classes = UnionFind::new(COUNT as usize);
            let mut labels: Vec<u32> = (0..COUNT).collect();
            for [first, second, asked] in steps {
                let joined = [labels[first as usize], labels[second as usize]];
                let least = joined[0].min(joined[1]);
                for label in labels.iter_mut().filter(|label| joined.contains(label)) {
                    *label = least;
                }
                prop_assert_eq!(classes.join(first, second), least);
                prop_assert_eq!(classes.root(asked), labels[asked as usize]);
            }
            let roots: Vec<u32> = (0..COUNT).map(|member| classes.root(member)).collect();
            prop_assert_eq!(roots, labels);
        }
    }
}
