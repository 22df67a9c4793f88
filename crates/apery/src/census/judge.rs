//! Whether a semigroup is counted, and in which row of the table. Its profile decides where it can, so that one verdict
//! serves many semigroups; only otherwise is the semigroup built.

use super::Census;
use super::profile::{self, Formula, Profile};
use crate::invariant::Number;
use crate::{Field, NumericalSemigroup, Result, Semigroup, Value};

/// One semigroup, for what its profile does not tell.
pub(super) trait Leaf {
    /// Its minimal generators, ascending.
    fn generators(&self) -> Vec<u32>;

    fn weight(&self) -> Option<i64> {
        None
    }

    fn is_buchweitz(&self) -> Option<bool> {
        None
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Rejected,
    Counted,
    /// The profile alone does not tell.
    Open,
}

/// How a field is found without building the semigroup.
#[derive(Clone, Copy)]
enum Shortcut {
    Formula(Formula),
    /// It is false if this is.
    Necessary(Formula),
    Weight,
    Buchweitz,
    None,
}

impl Shortcut {
    fn new(field: Field, known: &[&str]) -> Self {
        match field.name() {
            name if known.contains(&name) => Shortcut::Formula(|_| Some(1)),
            name if let Some(formula) = profile::formula(name) => Shortcut::Formula(formula),
            name if let Some(test) = profile::necessary(name) => Shortcut::Necessary(test),
            "weight" => Shortcut::Weight,
            "buchweitz" => Shortcut::Buchweitz,
            _ => Shortcut::None,
        }
    }

    fn value(self, profile: &Profile, leaf: Option<&dyn Leaf>) -> Option<i64> {
        match self {
            Shortcut::Formula(formula) => formula(profile),
            Shortcut::Necessary(test) => (test(profile) == Some(0)).then_some(0),
            Shortcut::Weight => leaf?.weight(),
            Shortcut::Buchweitz => leaf?.is_buchweitz().map(i64::from),
            Shortcut::None => None,
        }
    }
}

pub(super) struct Judge<'a> {
    census: &'a Census,
    /// For each operand of the filter.
    operands: Vec<Shortcut>,
    columns: Vec<(Field, Shortcut)>,
    /// A semigroup that must be contained, unless the tree sees to that.
    contained: Option<&'a NumericalSemigroup>,
}

impl<'a> Judge<'a> {
    /// For a table by `fields`, on a tree whose members all have the `known` properties.
    pub(super) fn new(census: &'a Census, fields: &[Field], known: &[&str]) -> Self {
        let operands = census.filter.iter().flat_map(|filter| filter.operands());
        Judge {
            census,
            operands: operands.map(|operand| Shortcut::new(operand.field, known)).collect(),
            columns: fields.iter().map(|&field| (field, Shortcut::new(field, known))).collect(),
            contained: census.containing.as_ref().filter(|_| census.largest_generator.is_some()),
        }
    }

    fn shortcuts(&self) -> impl Iterator<Item = Shortcut> {
        self.operands.iter().copied().chain(self.columns.iter().map(|(_, shortcut)| *shortcut))
    }

    /// Whether no profile with the same parts as this one leaves the verdict open.
    pub(super) fn always_decides(&self, profile: &Profile) -> bool {
        let is_enough = |shortcut| matches!(shortcut, Shortcut::Formula(formula) if formula(profile).is_some());
        self.contained.is_none() && self.shortcuts().all(is_enough)
    }

    /// Whether a formula takes a part of `more` that `less` lacks.
    pub(super) fn gains(&self, less: &Profile, more: &Profile) -> bool {
        self.shortcuts().any(|shortcut| match shortcut {
            Shortcut::Formula(formula) | Shortcut::Necessary(formula) => {
                formula(less).is_none() && formula(more).is_some()
            }
            _ => false,
        })
    }

    /// If the verdict is to count it, `row` then holds the values of the table's fields. With a leaf it is never open.
    pub(super) fn verdict(&self, profile: &Profile, leaf: Option<&dyn Leaf>, row: &mut Vec<Value>) -> Result<Verdict> {
        let mut built: Option<Semigroup> = None;
        if let Some(filter) = &self.census.filter {
            let mut is_open = false;
            let holds = filter.evaluate(&mut |place| match (self.operands[place].value(profile, leaf), leaf) {
                (Some(value), _) if !is_open => Ok(Number::Word(value)),
                (_, Some(leaf)) => filter.operands()[place].of(self.semigroup(leaf, &mut built)?),
                // Any value will do, since the outcome is dropped.
                (_, None) => {
                    is_open = true;
                    Ok(Number::Word(1))
                }
            });
            if is_open {
                return Ok(Verdict::Open);
            }
            if !holds? {
                return Ok(Verdict::Rejected);
            }
        }
        if let Some(contained) = self.contained {
            let Some(leaf) = leaf else { return Ok(Verdict::Open) };
            let semigroup = self.semigroup(leaf, &mut built)?;
            for generator in contained.generators().to_vec() {
                if !semigroup.contains(generator)? {
                    return Ok(Verdict::Rejected);
                }
            }
        }
        row.clear();
        for &(field, shortcut) in &self.columns {
            row.push(match (shortcut.value(profile, leaf), leaf) {
                (Some(value), _) if field.is_truth() => Value::Bool(value != 0),
                (Some(value), _) => Value::Integer(value.into()),
                (None, Some(leaf)) => self.semigroup(leaf, &mut built)?.field(field)?,
                (None, None) => return Ok(Verdict::Open),
            });
        }
        Ok(Verdict::Counted)
    }

    fn semigroup<'b>(&self, leaf: &dyn Leaf, built: &'b mut Option<Semigroup>) -> Result<&'b Semigroup> {
        match built {
            Some(semigroup) => Ok(semigroup),
            None => {
                let semigroup = NumericalSemigroup::new(leaf.generators())?.with_budget(self.census.budget.clone());
                Ok(built.insert(semigroup.into()))
            }
        }
    }
}
