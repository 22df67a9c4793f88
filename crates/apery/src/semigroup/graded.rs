//! The elements of a semigroup, counted by their degree under a linear form.

use super::cone::{Given, Grading};
use crate::base::int::{brief, dot};
use crate::cone::{GradedCone, Spanned};
use crate::counting::polynomial::Polynomial;
use crate::counting::{Series, checked_length};
use crate::{
    AffineSemigroup, Cone, Element, Elements, Error, Formula, HilbertSeries, Int, Integers, NumericalSemigroup, Result,
    Semigroup,
};

/// What is counted.
enum Graded {
    /// On a line, the semigroup is that of its degrees.
    Numbers(NumericalSemigroup),
    /// With the degree of each generator.
    Generators(AffineSemigroup, Vec<Int>),
    Points(GradedCone),
}

fn are_numbers(vectors: &[Vec<Int>]) -> bool {
    vectors.iter().all(|a| a.len() == 1 && a[0].is_positive())
}

fn no_default(of: &str) -> Error {
    Error::input(format!("no grading gives degree 1 to each {of}, so one must be given")).about("grading")
}

impl Grading {
    /// The values of the form at some generators, which must be positive.
    fn positive_values(&self, vectors: &[Vec<Int>]) -> Result<Vec<Int>> {
        let (given, width) = (self.form.len(), vectors[0].len());
        if given != width {
            let message =
                format!("expected a grading with one weight for each coordinate, which makes {width}, got {given}");
            return Err(Error::input(message));
        }
        let value = |vector: &Vec<Int>| match dot(vector, &self.form) {
            value if value.is_positive() => Ok(value),
            value => {
                let vector = if width == 1 { vector[0].brief() } else { brief(vector) };
                let message =
                    format!("the grading must be positive, but on the generator {vector} it is {}", value.brief());
                Err(Error::input(message))
            }
        };
        vectors.iter().map(value).collect()
    }

    /// The degrees, for the `values` of the form at vectors that generate the group.
    fn degrees(&self, values: &[Int]) -> Result<Vec<Int>> {
        let divisor = self.divisor.clone().unwrap_or_else(|| Int::gcd_of(values));
        let whole = |value: &Int| if divisor.is_positive() { value.div_exact(&divisor) } else { None };
        let message = || format!("expected a positive divisor that leaves each degree whole, got {}", divisor.brief());
        values.iter().map(whole).collect::<Option<_>>().ok_or_else(|| Error::input(message()).about("grading"))
    }
}

impl Cone {
    /// The same cone, in which x has the degree `form`·x / `divisor`.
    ///
    /// Without this, a `polytope` has its last coordinate, a Normaliz file its `grading`, and a number is its own degree. Otherwise
    /// each minimal generator has degree 1; or, where no generators were given, the first point on each extreme ray.
    #[doc = example!(Cone::kunz(3, &Budget::new())?.with_grading([1, 0], 1).hilbert_terms(4)? => [1, 2, 4, 5])]
    #[must_use]
    pub fn with_grading(self, form: impl IntoIterator<Item = impl Into<Int>>, divisor: impl Into<Int>) -> Self {
        self.graded_by(Grading { form: form.into_iter().map(Into::into).collect(), divisor: Some(divisor.into()) })
    }

    /// The form and the divisor of the grading that it was given.
    #[doc = example!(Reader::new().cone("polytope([[0], [1/2]])", &Budget::new())?.value.grading()?.unwrap().0 => [0, 1])]
    pub fn grading(&self) -> Result<Option<(Vec<Int>, Int)>> {
        let Some(Grading { form, divisor }) = self.grading.as_deref().cloned() else { return Ok(None) };
        let divisor = match (divisor, self.given_semigroup()) {
            (Some(divisor), _) => divisor,
            (None, Some(s)) => Int::gcd_of(&Vec::from_iter(s.generator_vectors().iter().map(|a| dot(a, &form)))),
            (None, None) => Int::gcd_of(&self.spanned(true)?.values(&form)),
        };
        Ok(Some((form, divisor.max(Int::ONE))))
    }

    /// A cone without generators, by its extreme rays; or with `any`, perhaps by more vectors.
    fn spanned(&self, any: bool) -> Result<Spanned> {
        let budget = &self.budget;
        match &self.known.given {
            Given::Points(s, in_group) => {
                let rays = if any { s.engines().spanning(budget)? } else { s.engines().extreme_rays(budget)?.to_vec() };
                Spanned::new(&rays, in_group.then(|| s.generators()), budget)
            }
            Given::Solutions(system) => system.spanned(budget),
            Given::Semigroup(_) => unreachable!("its generators are used"),
        }
    }

    fn graded(&self) -> Result<Graded> {
        if self.given_semigroup().is_some() {
            return self.graded_generators();
        }
        let Some(grading) = self.grading.as_deref() else {
            let cone = self.spanned(false)?;
            if are_numbers(&cone.ambient_rays()) {
                let degrees = cone.values(&[Int::ONE]);
                return Ok(Graded::Points(GradedCone::new(cone, degrees)));
            }
            let graded = GradedCone::of_height_one(cone, &self.budget)?;
            return graded.map(Graded::Points).ok_or_else(|| no_default("extreme ray"));
        };
        if let Given::Points(s, _) = &self.known.given {
            grading.positive_values(s.generators())?;
        }
        let mut cone = self.spanned(true)?;
        let values = grading.positive_values(&cone.ambient_rays())?;
        // The degrees of inner vectors would only add to the denominators.
        if matches!(self.known.given, Given::Points(..)) && values.iter().any(|value| *value != values[0]) {
            cone = self.spanned(false)?;
        }
        let degrees = grading.degrees(&cone.values(&grading.form))?;
        Ok(Graded::Points(GradedCone::new(cone, degrees)))
    }

    fn graded_generators(&self) -> Result<Graded> {
        let mut s = self.semigroup()?;
        let generators = s.generator_vectors();
        let degrees = match self.grading.as_deref() {
            Some(grading) => grading.degrees(&grading.positive_values(&generators)?)?,
            None if are_numbers(&generators) => generators.concat(),
            None => {
                s = s.atomic()?;
                if !s.ring()?.toric.is_standard_graded(&self.budget)? {
                    return Err(no_default("minimal generator"));
                }
                vec![Int::ONE; s.generator_vectors().len()]
            }
        };
        Ok(match s {
            Semigroup::Affine(s) if s.engines().toric().rank(&self.budget)? > 1 => Graded::Generators(s, degrees),
            Semigroup::Numerical(s) if s.generators() == degrees => Graded::Numbers(s),
            _ => Graded::Numbers(NumericalSemigroup::new(degrees)?.with_budget(self.budget.clone())),
        })
    }

    /// The sum of t^degree over the elements, under its [grading](Cone::with_grading).
    ///
    /// The denominator has the degree of each generator. Where none were given it depends only on the poles: each of its degrees
    /// in turn is the largest order of a root of unity at which one is left. So that of a lattice polytope is (1 − t)^dimension.
    #[doc = example!(Cone::kunz(3, &Budget::new())?.with_grading([1, 1], 1).hilbert_series()?.denominator.len() => 2)]
    ///
    /// # Errors
    /// If there is no grading, or it is not positive on a generator.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        let budget = &self.budget;
        let Series { numerator, denominator } = match self.graded()? {
            Graded::Numbers(s) => return s.hilbert_series(),
            Graded::Generators(s, degrees) => s.ring()?.graded_series(&degrees, budget)?.over(degrees, budget)?,
            Graded::Points(cone) => cone.series(budget)?,
        };
        Ok(HilbertSeries {
            numerator: numerator.into_iter().map(|(degree, c)| (Element::Number(degree), c)).collect(),
            denominator: Elements::Numbers(denominator.into_iter().collect()),
        })
    }

    /// The number of elements of each degree below `count`.
    #[doc = example!(Reader::new().cone("polytope([[0], [1/2]])", &Budget::new())?.value.hilbert_terms(5)? => [1, 1, 2, 2, 3])]
    ///
    /// # Errors
    /// As [`Cone::hilbert_series`].
    pub fn hilbert_terms(&self, count: usize) -> Result<Integers> {
        let budget = &self.budget;
        let terms = match self.graded()? {
            Graded::Numbers(s) => {
                checked_length(&count.into(), "the list of terms", budget)?;
                let mut terms: Vec<i64> = (0..count).map(|n| i64::from(n == 0)).collect();
                for a in s.generators().iter().filter_map(Int::to_usize) {
                    budget.check()?;
                    (a..count).for_each(|n| terms[n] |= terms[n - a]);
                }
                return Ok(terms.into());
            }
            Graded::Generators(s, degrees) => {
                s.ring()?.graded_series(&degrees, budget)?.terms(&count.into(), budget)?
            }
            Graded::Points(cone) => cone.terms(count, budget)?,
        };
        Ok(terms.into_iter().collect())
    }

    /// The number of elements of degree n, as a quasi-polynomial that is proved. For a polytope it is Ehrhart's.
    #[doc = example!(Reader::new().cone("polytope([[0], [1/2]])", &Budget::new())?.value.hilbert_formula()?.expression(1).unwrap() => "(n + 1)/2")]
    ///
    /// # Errors
    /// As [`Cone::hilbert_series`], and if the period is above 10^5.
    pub fn hilbert_formula(&self) -> Result<Formula> {
        let budget = &self.budget;
        match self.graded()? {
            Graded::Numbers(s) => {
                let period = Formula::checked_period(s.gcd())?;
                let last_gap = s.engines().frobenius_number(budget)? * s.gcd();
                let polynomials = (0..period).map(|residue| Polynomial::constant(u8::from(residue == 0).into()));
                Ok(Formula::proved(polynomials.collect(), (last_gap + 1).max(Int::ZERO)))
            }
            Graded::Generators(s, degrees) => s.ring()?.graded_series(&degrees, budget)?.formula(budget),
            Graded::Points(cone) => cone.series(budget)?.formula(budget),
        }
    }
}

impl NumericalSemigroup {
    /// The number of factorizations of n by the generators as given, as a quasi-polynomial that is proved.
    #[doc = example!(numerical [2, 3], s.factorization_formula()?.expression(0).unwrap() => "(n + 6)/6")]
    ///
    /// # Errors
    /// If its period, the least common multiple of the generators, is above 10^5.
    pub fn factorization_formula(&self) -> Result<Formula> {
        Series { numerator: vec![(Int::ZERO, Int::ONE)], denominator: self.generators().to_vec() }
            .formula(self.budget())
    }
}
