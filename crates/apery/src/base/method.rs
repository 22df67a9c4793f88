//! The names of the algorithms. The planner says which questions each answers, and when it is chosen.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Remedy};

/// Declares each variant with its name. Its doc comment is its description.
macro_rules! methods {
    ($(#[doc = $description:literal] $variant:ident = $name:literal,)*) => {
        /// An algorithm. Answers do not depend on it.
        ///
        /// A method is used for each of its [`questions`](Method::questions), and the planner chooses for all others.
        /// If the input is not of its kind, the question fails with the reason. Only `Table` and `Groebner` never do:
        /// they name the engine for Apéry sets, wherever there is a choice.
        ///
        /// ```
        /// use apery::{Method, NumericalSemigroup};
        /// let s = NumericalSemigroup::new([6, 9, 20])?;
        /// assert_eq!(s.clone().with_method(Method::Gluing).frobenius_number()?, 43);
        /// assert!(s.with_method("offsets".parse()?).frobenius_number().is_err());
        /// # Ok::<(), apery::Error>(())
        /// ```
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Method {
            /// Whichever the planner expects to be fastest.
            #[default]
            Auto,
            $(#[doc = $description] $variant,)*
        }

        /// Each method with its name and description, in the order of the variants.
        const CATALOGUE: &[(Method, &str, &str)] = &[
            (Method::Auto, "auto", "Whichever the planner expects to be fastest."),
            $((Method::$variant, $name, $description),)*
        ];
    };
}

methods! {
    /// The Apéry set as a table, with one cell for each element.
    Table = "table",
    /// The Apéry set as the staircase under a Gröbner basis, kept by its corners.
    Groebner = "groebner",
    /// A search of the lattice of relations, for 3 to 16 generators whose relations are about equally long.
    Lattice = "lattice",
    /// The largest Apéry element from a few corners of the staircase, each found by an integer program.
    Cuts = "cuts",
    /// The answers for the two sides of a gluing, put together.
    Gluing = "gluing",
    /// A table of the small offsets r, for a large generator m and others hm + dr.
    Offsets = "offsets",
    /// A trial of every sum, for an element with few summands.
    FewSummands = "few-summands",
    /// No computation: generators that weigh less than twice the lightest are minimal.
    Inspection = "inspection",
    /// Minimal generators, by testing the difference of each two for membership.
    Differences = "differences",
    /// The minimal generators of an ideal, from its least element in each residue class.
    IdealTable = "ideal-table",
    /// A staircase, cut into disjoint boxes.
    Sweep = "sweep",
    /// A staircase, as a diagram that holds each distinct slice once.
    Diagram = "diagram",
    /// A toric ideal from its projection to fewer variables, which are lifted one at a time.
    ProjectAndLift = "project-and-lift",
    /// A toric ideal by one completion that is closed under the symmetries of the generators.
    Symmetry = "symmetry",
    /// Buchberger's completion, on whole exponent vectors of any size.
    DenseCompletion = "dense-completion",
    /// Buchberger's completion, on the nonzero entries of vectors with small exponents.
    SparseCompletion = "sparse-completion",
    /// The lattice points of the simplicial cones of a triangulation.
    Triangulation = "triangulation",
    /// The vectors that are no sums of two with the same signs, completed one coordinate at a time.
    Conformal = "conformal",
    /// The Hilbert basis of a cone in the plane, from its continued fraction.
    ContinuedFraction = "continued-fraction",
    /// Rays, by cutting with one inequality at a time; circuits are the rays of all orthants.
    DoubleDescription = "double-description",
    /// The leads of a Gröbner basis, where they prove that the ring is normal or give its depth.
    Leads = "leads",
    /// The minimal relations of a Gröbner basis, from the S-pairs that join its leads.
    SPairs = "s-pairs",
    /// The divisor complex of each degree, from tests of membership.
    DivisorComplexes = "divisor-complexes",
    /// The part of each divisor complex that lies on the Apéry set, for small numbers.
    AperyComplexes = "apery-complexes",
    /// The Koszul complex on the listed Apéry set of a Cohen–Macaulay ring.
    Koszul = "koszul",
    /// The length or the Euler characteristic of a free resolution.
    Resolution = "resolution",
    /// The depth of a normal ring, which is its dimension by Hochster's theorem.
    Normality = "normality",
    /// A simplicial ring as a direct sum of monomial ideals.
    Decomposition = "decomposition",
    /// A Hilbert numerator, from the slices of the initial ideal.
    Slices = "slices",
    /// A Hilbert numerator, multiplied out from the Apéry set.
    Expansion = "expansion",
    /// The Hilbert function, from a table for each power of the maximal ideal.
    IdealPowers = "ideal-powers",
    /// The Hilbert function, from a Gröbner basis of the tangent cone.
    TangentCone = "tangent-cone",
    /// The minimal factorizations in a + S, as the closure of the leads of a Gröbner basis.
    Closure = "closure",
    /// The minimal factorizations in a + S, from the Apéry sets of the first generators.
    Bullets = "bullets",
    /// The cheapest factorization, as a normal form under an order that compares costs first.
    CostOrder = "cost-order",
    /// The cheapest factorization, by Lenstra's method for integer programs.
    IntegerProgram = "integer-program",
    /// A count by Barvinok's decomposition into cones of small index.
    Barvinok = "barvinok",
    /// A count as one coefficient of a rational function, by Bostan and Mori's method.
    BostanMori = "bostan-mori",
    /// A count by taking the generators in turn, with one entry for each remainder.
    DynamicProgramming = "dynamic-programming",
    /// The factorizations, one by one in lexicographic order.
    Listing = "listing",
    /// The lattice points of a polytope, by propagating bounds on the unknowns and fixing one at a time.
    Propagation = "propagation",
    /// The lattice points of a polytope, by branching in a reduced basis with bounds from linear programs.
    ReducedBasis = "reduced-basis",
    /// The minimal solutions of a system, by a search of the boxes from which no direction can be taken.
    Boxes = "boxes",
    /// The invariants of an element, or of those in a narrow range, from a search for all their factorizations.
    Window = "window",
    /// The invariants of each element, from those of the elements below it.
    Recurrence = "recurrence",
    /// The invariants of each element of a range, apart from the others.
    OneByOne = "one-by-one",
    /// The lengths of a large element, from the structure of iterated sumsets.
    Sumsets = "sumsets",
    /// A census that counts the free choices by binomial coefficients, with no visit.
    BulkCount = "bulk-count",
    /// A census that visits each semigroup of the tree of all.
    Walk = "walk",
    /// A census that builds the semigroups of one kind from smaller ones.
    Construction = "construction",
    /// The size of an affine Apéry set, from a table of where its lines along one generator start.
    Lines = "lines",
    /// The divisor complex of each degree, from a list of the elements below it.
    ListedDivisors = "listed-divisors",
    /// A free resolution with its maps, by lifting Schreyer's syzygies of a Gröbner basis and cancelling the units.
    Schreyer = "schreyer",
    /// Seminormality, by a search for a hole that lies in the group of its face.
    Holes = "holes",
    /// A census of a small multiplicity that counts the lattice points of Kunz's polyhedron, with no visit.
    KunzPolyhedron = "kunz-polyhedron",
    /// The best lattice point near the best vertex, as a shortest path in Gomory's group.
    GroupRelaxation = "group-relaxation",
    /// The extreme rays, by a linear program for each generator.
    LinearPrograms = "linear-programs",
}

impl Method {
    /// Every algorithm; `Auto` is none.
    #[doc = example!(Method::all().next() => Some(Method::Table))]
    pub fn all() -> impl Iterator<Item = Method> {
        CATALOGUE[1..].iter().map(|(method, ..)| *method)
    }

    /// The name that it is parsed from.
    #[doc = example!(Method::BostanMori.name() => "bostan-mori")]
    pub fn name(self) -> &'static str {
        CATALOGUE[self as usize].1
    }

    /// This method, or `other` in place of `Auto`.
    pub(crate) fn or(self, other: Method) -> Method {
        if self == Method::Auto { other } else { self }
    }

    /// What it does, in one sentence.
    #[doc = example!(Method::Sweep.description() => "A staircase, cut into disjoint boxes.")]
    pub fn description(self) -> &'static str {
        CATALOGUE[self as usize].2.trim_start()
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    /// Reads `auto` or the name of an algorithm, in which an underscore may stand for a dash.
    fn from_str(name: &str) -> Result<Method, Error> {
        let dashed = name.replace('_', "-");
        let found = CATALOGUE.iter().find(|(_, known, _)| *known == dashed);
        let unknown = || {
            let message = format!("expected the method auto, table, groebner or another algorithm, got `{name:.64}`");
            Error::input(message).with(Remedy::ListMethods)
        };
        found.map(|(method, ..)| *method).ok_or_else(unknown)
    }
}
