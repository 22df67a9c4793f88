//! Constructions in the notation. Reading one gives an expression, which is evaluated within the budget afterwards.

use std::ops::Range;

use super::context::Context;
use super::grammar::{Item, Term};
use super::items::{holds_vectors, numbers, unwrapped, vectors, vertices};
use crate::base::place::{error_at, quoted};
use crate::cone::System;
use crate::{AffineSemigroup, Budget, Cone, Error, ErrorKind, Int, NumericalSemigroup, Result, Semigroup};

/// The arguments of a construction, by kind, each kind in its order.
struct Arguments<S> {
    semigroups: Vec<S>,
    numbers: Vec<Int>,
    list: Vec<Int>,
    rows: Vec<Vec<Int>>,
}

type Given<'a> = &'a Arguments<Semigroup>;

struct Kind {
    /// As [`folded`](super::words::folded) gives them, without `numericalsemigroup`, `of` and `by`.
    names: &'static [&'static str],
    /// For each way to call it, a letter for each argument: a Semigroup, a number, a list, a matrix, vertices, an
    /// interval, or an ideal `e + S`. A star repeats the letter before it.
    forms: &'static [&'static str],
    usage: &'static str,
    build: Build,
}

#[derive(Clone, Copy)]
enum Build {
    Generators(fn(Given, &Budget) -> Result<Semigroup>),
    /// It needs no generators of its arguments, and finds none of its own.
    Points(fn(&Arguments<Cone>, &Budget) -> Result<Cone>),
}
use Build::{Generators, Points};

/// A construction whose semigroups are given as `D`.
pub(super) struct Construction<D> {
    kind: &'static Kind,
    arguments: Arguments<D>,
}

fn numerical(given: Given, build: impl Fn(NumericalSemigroup) -> Result<NumericalSemigroup>) -> Result<Semigroup> {
    build(given.semigroups[0].numerical()?).map(Into::into)
}

fn sum(given: Given, budget: &Budget) -> Result<Semigroup> {
    let generators: Vec<Vec<Int>> = given.semigroups.iter().flat_map(Semigroup::generator_vectors).collect();
    match given.semigroups.iter().any(|s| matches!(s, Semigroup::Numerical(_)))
        && generators.iter().all(|a| a.len() == 1)
    {
        true => NumericalSemigroup::new(generators.concat())?.with_budget(budget.clone()).minimal().map(Into::into),
        false => AffineSemigroup::within(generators, budget.clone())?.minimal().map(Into::into),
    }
}

fn projective_closure(given: Given, _: &Budget) -> Result<Semigroup> {
    let numbers = given.semigroups[0].numerical();
    numbers
        .map_err(|_| Error::input("`projective_closure` needs numbers, and these generators are vectors"))?
        .projective_closure()
        .map(Into::into)
}

fn duplication(given: Given, _: &Budget) -> Result<Semigroup> {
    numerical(given, |s| {
        if let Some(other) = given.semigroups.get(1)
            && other.numerical()?.minimal_generators()? != s.minimal_generators()?
        {
            return Err(Error::input("expected an ideal of the semigroup that is duplicated, got one of another"));
        }
        s.duplication(&s.ideal(&given.list)?, &given.numbers[0])
    })
}

fn interval(given: Given, is_closed: bool, budget: &Budget) -> Result<Semigroup> {
    let end = |i: usize| (given.list[2 * i].clone(), given.list[2 * i + 1].clone());
    NumericalSemigroup::of_interval([end(0), end(1)], is_closed, budget).map(Into::into)
}

#[rustfmt::skip]
static KINDS: &[Kind] = &[
    Kind { names: &["intersection", "intersections"], forms: &["SS*"], usage: "intersection(S, T, …)",
        build: Generators(|g, _| numerical(g, |s| g.semigroups[1..].iter().try_fold(s, |s, t| s.intersection(&t.numerical()?)))) },
    Kind { names: &["sum"], forms: &["SS*"], usage: "sum(S, T, …)", build: Generators(sum) },
    Kind { names: &["quotient", "/"], forms: &["Sn"], usage: "quotient(S, d)", build: Generators(|g, _| numerical(g, |s| s.quotient(&g.numbers[0]))) },
    Kind { names: &["gluing"], forms: &["nSnS"], usage: "gluing(a, S, b, T)",
        build: Generators(|g, _| numerical(g, |s| s.gluing(&g.numbers[0], &g.semigroups[1].numerical()?, &g.numbers[1]))) },
    Kind { names: &["duplication", "numericalduplication"], forms: &["Sln", "Sen"], usage: "duplication(S, [e, …], b)", build: Generators(duplication) },
    Kind { names: &["dilatation"], forms: &["Sn"], usage: "dilatation(S, a)", build: Generators(|g, _| numerical(g, |s| s.dilatation(&g.numbers[0]))) },
    Kind { names: &["remove", "removeminimalgeneratorfrom"], forms: &["Sn", "nS"], usage: "remove(S, g)", build: Generators(|g, _| numerical(g, |s| s.remove(&g.numbers[0]))) },
    Kind { names: &["arfclosure"], forms: &["S"], usage: "arf_closure(S)", build: Generators(|g, _| numerical(g, |s| s.arf_closure())) },
    Kind { names: &["saturatedclosure"], forms: &["S"], usage: "saturated_closure(S)", build: Generators(|g, _| numerical(g, |s| s.saturated_closure())) },
    Kind { names: &["medclosure"], forms: &["S"], usage: "med_closure(S)", build: Generators(|g, _| numerical(g, |s| s.med_closure())) },
    Kind { names: &["blowup"], forms: &["S"], usage: "blowup(S)", build: Generators(|g, _| numerical(g, |s| s.blowup())) },
    Kind { names: &["projectiveclosure"], forms: &["S"], usage: "projective_closure(S)", build: Generators(projective_closure) },
    Kind { names: &["proportionallymodular", "propmodular"], forms: &["nnn"], usage: "proportionally_modular(a, b, c)",
        build: Generators(|g, budget| NumericalSemigroup::proportionally_modular(&g.numbers[0], &g.numbers[1], &g.numbers[2], budget).map(Into::into)) },
    Kind { names: &["modular"], forms: &["nn"], usage: "modular(a, b)",
        build: Generators(|g, budget| NumericalSemigroup::proportionally_modular(&g.numbers[0], &g.numbers[1], 1, budget).map(Into::into)) },
    Kind { names: &["interval"], forms: &["i"], usage: "interval(p/q, r/s)", build: Generators(|g, budget| interval(g, true, budget)) },
    Kind { names: &["openinterval"], forms: &["i"], usage: "open_interval(p/q, r/s)", build: Generators(|g, budget| interval(g, false, budget)) },
    Kind { names: &["fromapery", "aperylist", "apery"], forms: &["l"], usage: "from_apery([…])", build: Generators(|g, budget| NumericalSemigroup::from_apery(&g.list, budget).map(Into::into)) },
    Kind { names: &["fromkunz"], forms: &["l"], usage: "from_kunz([…])", build: Generators(|g, budget| NumericalSemigroup::from_kunz(&g.list, budget).map(Into::into)) },
    Kind { names: &["fromfundamentalgaps", "fundamentalgaps"], forms: &["l"], usage: "from_fundamental_gaps([…])",
        build: Generators(|g, budget| NumericalSemigroup::from_fundamental_gaps(&g.list, budget).map(Into::into)) },
    Kind { names: &["subadditive", "subadditivefunction"], forms: &["l"], usage: "subadditive([f(1), …, f(m − 1), 0])",
        build: Generators(|g, budget| NumericalSemigroup::of_subadditive_function(&g.list, budget).map(Into::into)) },
    Kind { names: &["affinemap"], forms: &["nnn"], usage: "affine_map(a, b, c)",
        build: Generators(|g, budget| NumericalSemigroup::of_affine_map(&g.numbers[0], &g.numbers[1], &g.numbers[2], budget).map(Into::into)) },
    Kind { names: &["normalization"], forms: &["S"], usage: "normalization(S)", build: Points(|g, _| g.semigroups[0].clone().filled(true)) },
    Kind { names: &["saturation", "cone"], forms: &["S"], usage: "saturation(S)", build: Points(|g, _| g.semigroups[0].clone().filled(false)) },
    Kind { names: &["equations"], forms: &["m", "ml"], usage: "equations(A) or equations(A, moduli)",
        build: Points(|g, budget| Cone::of_system(System::of_equations(&g.rows, &g.list, budget)?, budget)) },
    Kind { names: &["inequalities"], forms: &["m"], usage: "inequalities(A)", build: Points(|g, budget| Cone::of_system(System::of_inequalities(&g.rows, budget)?, budget)) },
    Kind { names: &["polytope"], forms: &["v"], usage: "polytope([[x, y, …], …])", build: Points(|g, budget| Cone::over_polytope(g.rows.clone(), budget)) },
    Kind { names: &["kunzcone"], forms: &["n"], usage: "kunz_cone(m)", build: Points(|g, budget| Cone::kunz(&g.numbers[0], budget)) },
];

fn fits(text: &str, form: &str, items: &[Item]) -> bool {
    let letters = form.trim_end_matches('*').chars().chain(std::iter::repeat('S'));
    let is_kind = |(letter, item): (char, &Item)| match (letter, &item.term) {
        ('n', term) => matches!(term, Term::Number(_)),
        ('S', term) => matches!(term, Term::List(_) | Term::Call(..) | Term::Truncated(..)),
        ('m' | 'v', Term::List(rows)) => {
            holds_vectors(rows) && !rows.iter().any(|row| matches!(&row.term, Term::List(own) if holds_vectors(own)))
        }
        ('e', Term::Call(name, _)) => &text[name.clone()] == "+",
        ('l', Term::List(entries)) => !holds_vectors(entries),
        ('i', Term::List(ends)) => {
            ends.len() == 2 && ends.iter().all(|end| matches!(end.term, Term::Number(_) | Term::Ratio(..)))
        }
        _ => false,
    };
    (items.len() == form.len() || (form.ends_with('*') && items.len() + 1 >= form.len()))
        && letters.zip(items).all(is_kind)
}

impl<D> Construction<D> {
    /// The construction that `name` stands for, if it is one; it then takes `items` as its arguments.
    pub(super) fn read(
        text: &str,
        name: Range<usize>,
        items: &mut Vec<Item>,
        inner: &dyn Fn(Item) -> Result<D>,
        context: &Context,
    ) -> Result<Option<Self>> {
        let folded = super::words::folded(&text[name.clone()]);
        let bare = ["ofnumericalsemigroup", "numericalsemigroupby", "numericalsemigroup", "affinesemigroupby"]
            .iter()
            .fold(folded.clone(), |name, part| name.replace(part, ""));
        // `FundamentalGaps(S)` and `AperyList(S)` are answers in GAP, not constructions.
        let is_answer = ["fundamentalgaps", "aperylist", "apery"].contains(&&bare[..])
            && !folded.contains("by")
            && !text[name.clone()].starts_with(['"', '\'']);
        let Some(kind) = KINDS.iter().find(|kind| kind.names.contains(&&bare[..]) && !is_answer) else {
            return Ok(None);
        };
        if bare == "cone" && matches!(items[..], [Item { term: Term::Call(..), .. }]) {
            let message = "this is ambiguous: the rays may be the rows or the columns; give them as a list";
            return Err(error_at(ErrorKind::Input, text, items[0].span.clone(), message));
        }
        let form_of = |items: &[Item]| kind.forms.iter().find(|form| fits(text, form, items));
        // GAP takes the arguments in one list, or a list as its entries.
        let mut items = std::mem::take(items);
        if form_of(&items).is_none() {
            let span = items.first().map_or(name.end, |first| first.span.start)
                ..items.last().map_or(name.end, |last| last.span.end);
            items = match &items[..] {
                [Item { term: Term::List(_), .. }] => unwrapped(items),
                _ if kind.forms[0].len() == 1 => vec![Item { term: Term::List(items), span }],
                _ => items,
            };
        }
        let Some(form) = form_of(&items) else {
            return Err(error_at(
                ErrorKind::Input,
                text,
                name.clone(),
                &format!("expected {} to be written as {}", quoted(&text[name]), kind.usage),
            ));
        };
        let mut arguments =
            Arguments { semigroups: Vec::new(), numbers: Vec::new(), list: Vec::new(), rows: Vec::new() };
        for (letter, item) in form.trim_end_matches('*').chars().chain(std::iter::repeat('S')).zip(items) {
            match letter {
                'n' => arguments.numbers.extend(numbers(text, vec![item])?),
                'l' => arguments.list = numbers(text, unwrapped(vec![item]))?,
                'e' => {
                    let Term::Call(_, mut sides) = item.term else { continue };
                    if let Some(semigroup) = sides.pop().filter(|side| !["S", "s"].contains(&&text[side.span.clone()]))
                    {
                        arguments.semigroups.push(inner(semigroup)?);
                    }
                    arguments.list = numbers(text, unwrapped(sides))?;
                }
                'm' if context.transpose => {
                    arguments.rows = crate::lattice::transposed(&vectors(text, unwrapped(vec![item]))?)
                }
                'm' => arguments.rows = vectors(text, unwrapped(vec![item]))?,
                'v' => arguments.rows = vertices(text, unwrapped(vec![item]), context.transpose)?,
                'i' => arguments.list.extend(unwrapped(vec![item]).into_iter().flat_map(|end| match end.term {
                    Term::Ratio(p, q) => vec![p, q],
                    Term::Number(p) => vec![p, Int::ONE],
                    _ => Vec::new(),
                })),
                _ => arguments.semigroups.push(inner(item)?),
            }
        }
        Ok(Some(Construction { kind, arguments }))
    }

    pub(super) fn evaluate(self, inner: fn(D, &Budget) -> Result<Cone>, budget: &Budget) -> Result<Cone> {
        match self.kind.build {
            Generators(build) => {
                build(&self.arguments.map(|given| inner(given, budget)?.semigroup())?, budget).map(Cone::from)
            }
            Points(build) => build(&self.arguments.map(|given| inner(given, budget))?, budget),
        }
    }
}

impl<D> Arguments<D> {
    fn map<S>(self, evaluate: impl Fn(D) -> Result<S>) -> Result<Arguments<S>> {
        let Arguments { semigroups, numbers, list, rows } = self;
        Ok(Arguments { semigroups: semigroups.into_iter().map(evaluate).collect::<Result<_>>()?, numbers, list, rows })
    }
}
