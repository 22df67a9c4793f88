//! Constructions, ideals and the fields of elements, against plain sets.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use apery::{Budget, ElementField, Elements, Ideal, Int, Method, NumericalSemigroup, Semigroup, Value};
use proptest::prelude::*;

use crate::{coprime, rows, seeded, semigroup, small};

type Set = BTreeSet<i64>;
/// Past every conductor here.
const END: i64 = 700;

fn closure(start: impl IntoIterator<Item = i64>, generators: &[i64], end: i64) -> Set {
    let mut set: Set = start.into_iter().collect();
    for x in *set.first().unwrap()..end {
        if generators.iter().any(|a| set.contains(&(x - a))) {
            set.insert(x);
        }
    }
    below(set, end)
}

fn below(set: impl IntoIterator<Item = i64>, end: i64) -> Set {
    set.into_iter().filter(|x| *x < end).collect()
}

/// Its elements, once its generators are seen to be minimal.
fn elements(s: &NumericalSemigroup) -> Set {
    assert_eq!(s.generators(), NumericalSemigroup::new(s.generators()).unwrap().minimal_generators().unwrap());
    closure([0], &small(s.generators()), END)
}

fn members(ideal: &Ideal) -> Set {
    let (own, steps) = (small(ideal.generators()), small(ideal.semigroup().generators()));
    let set = closure(own.clone(), &steps, END);
    assert!(own.iter().all(|x| steps.iter().all(|a| !set.contains(&(x - a)))));
    set
}

fn distance(a: &[i64], b: &[i64]) -> i64 {
    let excess = |a: &[i64], b: &[i64]| a.iter().zip(b).map(|(x, y)| (x - y).max(0)).sum::<i64>();
    excess(a, b).max(excess(b, a))
}

/// The fields from `factorization_count` to `tame_degree`, from the list of factorizations.
fn by_listing(all: &[Vec<i64>]) -> Vec<Value> {
    let lengths: Vec<i64> = all.iter().map(|z| z.iter().sum()).collect::<Set>().into_iter().collect();
    let (number, list) =
        (|n: i64| Value::Integer(n.into()), |list: Vec<i64>| Value::List(Elements::Numbers(list.into())));
    let (mut reached, mut catenary) = (vec![&all[0]], 0);
    while let Some((step, next)) = all
        .iter()
        .filter(|z| !reached.contains(z))
        .map(|z| (reached.iter().map(|other| distance(z, other)).min().unwrap(), z))
        .min()
    {
        catenary = catenary.max(step);
        reached.push(next);
    }
    let nearest =
        |z: &Vec<i64>, atom: usize| all.iter().filter(|other| other[atom] > 0).map(|other| distance(z, other)).min();
    let tame = all.iter().flat_map(|z| (0..z.len()).filter_map(move |atom| nearest(z, atom))).max().unwrap_or(0);
    let (least, most) = (lengths[0], lengths[lengths.len() - 1]);
    let (gcd, deltas) = (
        crate::naive::gcd(most.max(1), least.max(1)),
        lengths.windows(2).map(|pair| pair[1] - pair[0]).collect::<Set>(),
    );
    let elasticity = Value::Ratio((most.max(1) / gcd).into(), (least.max(1) / gcd).into());
    vec![
        number(all.len() as i64),
        list(lengths),
        number(least),
        number(most),
        list(deltas.into_iter().collect()),
        elasticity,
        number(catenary),
        number(tame),
    ]
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn constructions_are_what_they_say(first in coprime(4, 16), second in coprime(3, 14), d in 1..7i64) {
        let [s, t] = [&first, &second].map(|generators| semigroup(generators, Method::Auto));
        let (own, theirs) = (closure([0], &first, 7 * END), closure([0], &second, END));
        prop_assert_eq!(elements(&(&s & &t).unwrap()), &own & &theirs);
        prop_assert_eq!(elements(&(&s + &t).unwrap()), closure(theirs, &first, END));
        prop_assert_eq!(elements(&(&s / d).unwrap()), (0..END).filter(|x| own.contains(&(x * d))).collect());
        let (last, odd) = (*small(s.minimal_generators().unwrap()).last().unwrap(), *own.iter().find(|x| *x % 2 == 1).unwrap());
        prop_assert_eq!(elements(&s.remove(last).unwrap()), below(own.iter().copied().filter(|x| *x != last), END));
        prop_assert_eq!(elements(&s.dilatation(last).unwrap()), below(own.iter().map(|&x| if x == 0 { 0 } else { x + last }), END));
        let doubled = s.duplication(&s.maximal_ideal().unwrap(), odd).unwrap();
        prop_assert_eq!(elements(&doubled), below(own.iter().flat_map(|&x| [2 * x, if x == 0 { 0 } else { 2 * x + odd }]), END));
        prop_assert_eq!(&(&doubled / 2).unwrap(), &s);
        let budget = &Budget::new();
        prop_assert_eq!(&NumericalSemigroup::from_apery(s.apery_set_by_residue(last).unwrap(), budget).unwrap(), &s);
        prop_assert_eq!(&NumericalSemigroup::from_fundamental_gaps(s.fundamental_gaps().unwrap(), budget).unwrap(), &s);
        let (a, b) = (first[0] + 3, second[0] + 11);
        prop_assert_eq!(elements(&NumericalSemigroup::proportionally_modular(a, b, d, budget).unwrap()), (0..END).filter(|x| a * x % b <= d * x).collect());
        let open: Semigroup = format!("open_interval({}/{d}, {}/{d})", a + d, a + d + 2).parse().unwrap();
        let is_inside = |x: &i64| *x == 0 || (1..=*x).any(|k| k * (a + d) < x * d && x * d < k * (a + d + 2));
        prop_assert_eq!(elements(&open.numerical().unwrap()), (0..END).filter(is_inside).collect());
    }

    #[test]
    fn the_irreducibles_intersect_to_the_semigroup_with_none_to_spare(generators in coprime(5, 22)) {
        let s = semigroup(&generators, Method::Auto).minimal().unwrap();
        let parts = s.irreducibles().unwrap();
        let without = |skipped: usize| parts.iter().enumerate().filter(|(i, _)| *i != skipped).fold((-1..END).collect::<Set>(), |all, (_, part)| &all & &elements(part));
        prop_assert!(parts.iter().all(|part| part.irreducible().unwrap()));
        prop_assert_eq!(without(usize::MAX), elements(&s));
        prop_assert!((0..parts.len()).all(|skipped| without(skipped) != elements(&s)));
    }

    #[test]
    fn ideals_are_their_sets(generators in coprime(4, 14), first in prop::collection::vec(-9..30i64, 1..40), second in prop::collection::vec(-9..30i64, 1..4)) {
        let s = semigroup(&generators, Method::Auto);
        let (i, j, k) = (s.ideal(&first).unwrap(), s.ideal(&second).unwrap(), s.canonical_ideal().unwrap());
        let (own, theirs) = (closure(first.clone(), &generators, 2 * END), closure(second.clone(), &generators, END));
        prop_assert_eq!(members(&i), below(own.clone(), END));
        prop_assert_eq!(members(&(&i + &j).unwrap()), below(own.iter().flat_map(|x| second.iter().map(move |y| x + y)), END));
        prop_assert_eq!(members(&(&i - &j).unwrap()), (-END..END).filter(|x| second.iter().all(|y| own.contains(&(x + y)))).collect());
        prop_assert_eq!(members(&(&i & &j).unwrap()), &own & &theirs);
        prop_assert_eq!(members(&(&i | &j).unwrap()), below(&own | &theirs, END));
        prop_assert_eq!(&(&k - &(&k - &i).unwrap()).unwrap(), &i);
        let (r, conductor) = (j.reduction_number().unwrap(), (-END..END).rfind(|x| !theirs.contains(x)).unwrap() + 1);
        let (high, higher) = ((&j * &r).unwrap(), (&j * (&r + 1)).unwrap());
        prop_assert_eq!(j.blowup().unwrap(), (&high - &high).unwrap());
        prop_assert_eq!(j.ratliff_rush().unwrap(), (&(&higher - &high).unwrap() & &s.ideal([0]).unwrap()).unwrap());
        prop_assert_eq!(crate::words(&j.small_elements().unwrap()), Vec::from_iter(below(theirs, conductor + 1)));
    }

    #[test]
    fn a_range_and_single_elements_give_what_the_factorizations_do(generators in prop::collection::vec(5..22i64, 1..5), far in 400..480i64) {
        let s = Semigroup::from(semigroup(&generators, Method::Auto)).minimal().unwrap();
        let (fields, mut found): (Vec<ElementField>, _) = (ElementField::all().take(8).collect(), Vec::new());
        s.for_each_element(Int::ZERO..=Int::from(90), &fields, |x, values| { found.push((x.to_i64().unwrap(), values)); ControlFlow::Continue(()) }).unwrap();
        prop_assert_eq!(found.iter().map(|(x, _)| *x).collect::<Set>(), closure([0], &generators, 91));
        let listed = |x: i64| rows(&s.factorizations(x, None).unwrap().list);
        for (x, values) in found.iter().rev().step_by(3) {
            prop_assert_eq!(values, &by_listing(&listed(*x)));
            prop_assert_eq!(values, &s.element_fields(*x, &fields).unwrap());
        }
        // Far out, lengths come from the two ends.
        let x = far / generators[0] * generators[0];
        let lengths: Set = listed(x).iter().map(|z| z.iter().sum()).collect();
        prop_assert_eq!(s.element_fields(x, &fields[1..2]).unwrap(), [Value::List(Elements::Numbers(Vec::from_iter(lengths).into()))]);
        // As vectors, the same semigroup takes the other route to ω.
        let (omega, last) = (["omega_primality".parse().unwrap()], found[found.len() / 2].0);
        prop_assert_eq!(s.element_fields(last, &omega), Semigroup::from(s.affine().unwrap()).element_fields(last, &omega));
    }
}
