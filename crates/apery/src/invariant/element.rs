//! The fields of one element.

use std::fmt;
use std::ops::{ControlFlow, RangeInclusive};
use std::str::FromStr;

use crate::ring::{Survey, Wanted};
use crate::{Element, Elements, Error, Int, Result, Semigroup, Value};

/// A named invariant of an element. It refers to the minimal generators.
///
/// ```
/// use apery::{Semigroup, Value};
/// let s: Semigroup = "6 9 20".parse()?;
/// assert_eq!(s.element_fields(60, &["max_length".parse()?])?, [Value::Integer(10.into())]);
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ElementField(usize);

type Compute = fn(&mut Survey) -> Result<Value>;

const NOTHING: Wanted = Wanted { count: false, extremes: false, lengths: false, catenary_degree: false };
const EXTREMES: Wanted = Wanted { extremes: true, ..NOTHING };
const LENGTHS: Wanted = Wanted { lengths: true, ..NOTHING };

fn elasticity(survey: &mut Survey) -> Result<Value> {
    let (longest, shortest) = (survey.length(true)?.max(Int::ONE), survey.length(false)?.max(Int::ONE));
    let gcd = longest.gcd(&shortest);
    Ok(Value::Ratio(longest / &gcd, shortest / gcd))
}

#[rustfmt::skip]
static REGISTRY: [(&str, Wanted, Compute); 11] = [
    ("factorization_count", Wanted { count: true, ..NOTHING }, |x| x.count().map(Value::Integer)),
    ("length_set", LENGTHS, |x| x.length_set().map(Elements::Numbers).map(Value::List)),
    ("min_length", EXTREMES, |x| x.length(false).map(Value::Integer)),
    ("max_length", EXTREMES, |x| x.length(true).map(Value::Integer)),
    ("delta_set", LENGTHS, |x| x.delta_set().map(Elements::Numbers).map(Value::List)),
    ("elasticity", EXTREMES, elasticity),
    ("catenary_degree", Wanted { catenary_degree: true, ..NOTHING }, |x| x.catenary_degree().map(Value::Integer)),
    ("tame_degree", NOTHING, |x| x.tame_degree().map(Value::Integer)),
    ("omega_primality", NOTHING, |x| x.omega_primality().map(Value::Integer)),
    ("divisors", NOTHING, |x| x.divisors().map(Value::List)),
    ("feng_rao_distance", NOTHING, |x| x.feng_rao_distance().map(Value::Integer)),
];

impl ElementField {
    /// Every such field.
    #[doc = example!(ElementField::all().count() => 11)]
    pub fn all() -> impl Iterator<Item = ElementField> + Clone {
        (0..REGISTRY.len()).map(ElementField)
    }

    /// Its name, the same in Rust, JSON and Python.
    #[doc = example!("divisors".parse::<ElementField>()?.name() => "divisors")]
    pub fn name(self) -> &'static str {
        REGISTRY[self.0].0
    }
}

fn wanted(fields: &[ElementField]) -> Wanted {
    let any = |part: fn(&Wanted) -> bool| fields.iter().any(|field| part(&REGISTRY[field.0].1));
    Wanted {
        count: any(|w| w.count),
        extremes: any(|w| w.extremes),
        lengths: any(|w| w.lengths),
        catenary_degree: any(|w| w.catenary_degree),
    }
}

fn values(survey: &mut Survey, fields: &[ElementField]) -> Result<Vec<Value>> {
    fields.iter().map(|field| REGISTRY[field.0].2(survey)).collect()
}

impl Semigroup {
    /// The values of `fields` for one element.
    #[doc = example!(either "3 5", s.element_fields(15, &["catenary_degree".parse()?])? => [Value::Integer(5.into())])]
    ///
    /// # Errors
    /// If it is no element.
    pub fn element_fields(&self, element: impl Into<Element>, fields: &[ElementField]) -> Result<Vec<Value>> {
        let (atomic, element) = (self.atomic()?, element.into());
        if !self.contains(&element)? {
            return Err(Error::input(format!(
                "{} is no element of the semigroup",
                match element.coordinates() {
                    [number] => number.brief(),
                    vector => crate::base::int::brief(vector),
                }
            )));
        }
        let mut survey = Survey::new(atomic.ring()?, wanted(fields), self.budget())?;
        survey.turn_to(&element).and_then(|_| values(&mut survey, fields))
    }

    /// Hands each element in `range` to `visit`, ascending, with its values of `fields`, until that breaks.
    #[doc = example!(either "3 5", s.for_each_element(4.into()..=5.into(), &[], |x, _| std::ops::ControlFlow::Continue(assert_eq!(*x, 5))) => Ok(()))]
    ///
    /// # Errors
    /// If the semigroup is not numerical.
    pub fn for_each_element(
        &self,
        range: RangeInclusive<Int>,
        fields: &[ElementField],
        mut visit: impl FnMut(&Int, Vec<Value>) -> ControlFlow<()>,
    ) -> Result<()> {
        let atomic = Semigroup::from(self.numerical()?).atomic()?;
        let mut survey = Survey::new(atomic.ring()?, wanted(fields), self.budget())?;
        survey.for_each(range, wanted(fields), |number, survey| Ok(visit(number, values(survey, fields)?)))
    }
}

impl FromStr for ElementField {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let names = || Self::all().map(Self::name).collect::<Vec<_>>().join(", ");
        Self::all()
            .find(|field| field.name() == name)
            .ok_or_else(|| Error::input(format!("an element has no field `{name:.64}`; it has {}", names())))
    }
}

impl fmt::Debug for ElementField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
