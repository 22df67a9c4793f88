//! The tables of a census against its list, tallied; and each way to count against the others.

use std::collections::{BTreeSet, HashMap};

use apery::{Budget, Census, Field, Filter, Int, Method, NumericalSemigroup, Semigroup, Value};

use crate::census::{listed, tree};
use crate::naive::Sieve;
use crate::{METHODS, semigroup, small, words};

/// Those that a census finds without building a semigroup.
const QUICK: [&str; 16] = [
    "genus",
    "multiplicity",
    "frobenius_number",
    "conductor",
    "symmetric",
    "pseudo_symmetric",
    "irreducible",
    "embedding_dimension",
    "maximal_embedding_dimension",
    "wilf_number",
    "eliahou_number",
    "type",
    "almost_symmetric",
    "weight",
    "buchweitz",
    "arf",
];

fn fields(names: &str) -> Vec<Field> {
    names.split_whitespace().map(|name| name.parse().unwrap()).collect()
}

fn built(list: &[Vec<i64>]) -> Vec<Semigroup> {
    list.iter().map(|generators| semigroup(generators, METHODS[0]).into()).collect()
}

fn tallied<'a>(all: impl IntoIterator<Item = &'a Semigroup>, fields: &[Field]) -> HashMap<Vec<Value>, Int> {
    let mut table: HashMap<Vec<Value>, Int> = HashMap::new();
    for s in all {
        *table.entry(fields.iter().map(|&field| s.field(field).unwrap()).collect()).or_default() += &Int::ONE;
    }
    table
}

/// The table, which must be in order.
fn table(census: &Census, fields: &[Field]) -> HashMap<Vec<Value>, Int> {
    let size = |value: &Value| match value {
        Value::Bool(truth) => i64::from(*truth),
        Value::Integer(number) => number.to_i64().unwrap() << 30,
        Value::Ratio(above, below) => (above.to_i64().unwrap() << 30) / below.to_i64().unwrap(),
        Value::List(_) => panic!("a list in a table"),
    };
    let rows = census.table(fields).unwrap();
    assert!(rows.is_sorted_by(|a, b| a.0.iter().map(size).lt(b.0.iter().map(size))));
    rows.into_iter().collect()
}

fn by(census: &Census, method: Method) -> Census {
    census.clone().with_budget(Budget::new().with_method(method))
}

fn such_that(census: apery::Result<Census>, condition: &str) -> Census {
    census.unwrap().filter(condition.parse().unwrap())
}

#[test]
fn every_field_that_is_no_list_makes_a_table() {
    let all = built(&tree(8).concat());
    let census = Census::up_to_genus(8).unwrap();
    for field in Field::all() {
        match all[3].field(field).unwrap() {
            Value::List(_) => assert!(census.table(&[field]).unwrap_err().reason().contains("is a list")),
            _ => assert_eq!(table(&census, &[field]), tallied(&all, &[field]), "{field}"),
        }
    }
    assert!(census.table(&fields("genus type genus")).unwrap_err().reason().contains("twice"));
}

#[test]
fn every_table_is_the_tallied_list() {
    const CONDITIONS: [&str; 14] = [
        "true",
        "multiplicity > 3",
        "multiplicity <= 5",
        "symmetric",
        "genus % 2 = 0 and frobenius_number < 3 * multiplicity",
        "wilf_number <= 6",
        "type > embedding_dimension - 2",
        "embedding_dimension <= 3",
        "almost_symmetric",
        "arf",
        "saturated and genus > 3",
        "complete_intersection",
        "multiplicity = 4 and elasticity < 3",
        "weight > genus or catenary_degree = 3",
    ];
    let mut random = fastrand::Rng::with_seed(35);
    for _ in 0..400 {
        let census = match random.u8(..5) {
            0 => Census::up_to_genus(random.usize(..13)),
            1 => Census::with_frobenius_number(random.i64(-1..21)),
            2 => Census::with_largest_generator(random.usize(1..20)),
            3 => Census::oversemigroups(
                &NumericalSemigroup::new([random.i64(2..7), [7, 11][random.usize(..2)]]).unwrap(),
            ),
            _ => Census::with_largest_generator(random.usize(1..20))
                .map(|census| census.containing(&NumericalSemigroup::new([random.i64(5..16), 17]).unwrap())),
        };
        let census = such_that(census, CONDITIONS[random.usize(..CONDITIONS.len())]);
        let shards = random.usize(1..4);
        let census = census.shard(random.usize(..shards), shards).unwrap();
        let choices = if random.bool() { &QUICK[..7] } else { &QUICK[..] };
        let count = random.usize(..4);
        let names: BTreeSet<&str> = (0..count).map(|_| choices[random.usize(..choices.len())]).collect();
        let fields = fields(&Vec::from_iter(names).join(" "));
        assert_eq!(table(&census, &fields), tallied(&built(&listed(&census)), &fields), "{census:?} by {fields:?}");
    }
}

#[test]
fn pruning_loses_no_match() {
    let all = built(&tree(14).concat());
    let mut random = fastrand::Rng::with_seed(36);
    let names = ["wilf_number", "eliahou_number", "embedding_dimension", "genus", "multiplicity", "conductor"];
    for _ in 0..40 {
        // Each condition holds for one semigroup at least, and for few others.
        let witness = &all[random.usize(..all.len())];
        let mut equation = || {
            let name = names[random.usize(..names.len())];
            let Value::Integer(value) = witness.field(name.parse().unwrap()).unwrap() else { panic!("{name}") };
            format!("{name} + 0 = {value}")
        };
        let condition = format!("{} and {}", equation(), equation());
        let filter: Filter = condition.parse().unwrap();
        let matches = || all.iter().filter(|s| filter.matches(s).unwrap());
        let census = such_that(Census::up_to_genus(14), &condition);
        assert_eq!(table(&census, &fields("genus type")), tallied(matches(), &fields("genus type")), "{condition}");
        assert_eq!(listed(&census).len(), matches().count(), "{condition}");
    }
    // Deep trees, in each width of bitsets. The other tree knows nothing of this pruning.
    for (frobenius, multiplicity) in [(47, 9), (63, 8), (64, 7), (127, 5), (128, 5), (255, 4)] {
        let census = such_that(Census::with_frobenius_number(frobenius), &format!("multiplicity = {multiplicity}"));
        let fields = fields("genus eliahou_number");
        let whole = by(&census, Method::Construction).table(&fields).unwrap();
        for (values, count) in whole.iter().step_by(whole.len().div_ceil(12)) {
            let [Value::Integer(genus), Value::Integer(eliahou)] = &values[..] else { panic!("{values:?}") };
            let condition =
                format!("multiplicity = {multiplicity} and eliahou_number = {eliahou} and genus + 0 = {genus}");
            assert_eq!(such_that(Ok(census.clone()), &condition).count().unwrap(), *count, "{frobenius}, {condition}");
        }
    }
}

#[test]
fn the_first_negative_eliahou_number_is_at_genus_43() {
    let found = listed(&such_that(Census::up_to_genus(43), "eliahou_number < 0"));
    let expected = Sieve::new(&[14, 22, 23].into_iter().chain(56..70).collect::<Vec<_>>());
    assert_eq!(found, [expected.minimal_generators()]);
}

#[test]
fn a_largest_generator_gives_all_sets_that_are_minimal() {
    for largest in 1..=14 {
        let subset = |bits: u32| Vec::from_iter((1..=largest).filter(|&a| a == largest || bits >> (a - 1) & 1 == 1));
        let is_minimal = |generators: &Vec<i64>| {
            let has_divisor = (2..=largest).any(|d| generators.iter().all(|a| a % d == 0));
            !has_divisor && Sieve::new(generators).minimal_generators() == *generators
        };
        let expected: BTreeSet<Vec<i64>> = (0..1 << (largest - 1)).map(subset).filter(is_minimal).collect();
        let census = Census::with_largest_generator(largest as usize).unwrap();
        assert_eq!(BTreeSet::from_iter(listed(&census)), expected);
        assert_eq!(census.count().unwrap(), expected.len() as i64);
        assert_eq!(words(&census.counts().unwrap()).iter().sum::<i64>(), expected.len() as i64);
        let sample = census.sample(expected.len(), 1).unwrap();
        assert_eq!(BTreeSet::from_iter(sample.iter().map(|generators| small(generators))), expected);
    }
    for largest in [24, 30, 36] {
        let census = Census::with_largest_generator(largest).unwrap().shard(1, 3).unwrap();
        let fields = fields("multiplicity");
        assert_eq!(table(&census, &fields), table(&by(&census, Method::Walk), &fields));
    }
}

#[test]
fn a_small_multiplicity_is_counted_alike_by_polytopes_and_both_trees() {
    let censuses = [
        (Census::up_to_genus(30), "multiplicity <= 7", ["genus multiplicity", "multiplicity frobenius_number"]),
        (Census::up_to_genus(128), "multiplicity = 4 and genus % 9 = 2", ["genus", "multiplicity"]),
        (Census::with_frobenius_number(60), "3 <= multiplicity <= 8", ["genus multiplicity", "irreducible"]),
        (Census::with_frobenius_number(255), "multiplicity = 4 and symmetric", ["genus", ""]),
        (Census::with_frobenius_number(3), "multiplicity < 9", ["genus", "multiplicity"]),
    ];
    for (census, condition, tables) in censuses {
        let census = such_that(census, condition);
        for fields in tables.map(fields) {
            let expected = table(&by(&census, Method::Walk), &fields);
            for method in [Method::BulkCount, Method::Construction, Method::KunzPolyhedron] {
                assert_eq!(table(&by(&census, method), &fields), expected, "{condition} by {fields:?}, {method}");
            }
        }
    }
    let census = such_that(Census::up_to_genus(22), "multiplicity <= 6").shard(2, 3).unwrap();
    assert_eq!(listed(&by(&census, Method::Construction)), listed(&census));
}

#[test]
fn beyond_the_plain_tree_the_shards_of_a_small_multiplicity_do_not_depend_on_the_method() {
    for census in [Census::up_to_genus(131), Census::with_frobenius_number(301)] {
        let census = such_that(census, "multiplicity <= 4");
        let mut sum = Int::ZERO;
        for index in 1..=3 {
            let shard = census.clone().shard(index, 3).unwrap();
            let fields = fields("multiplicity genus");
            assert_eq!(table(&shard, &fields), table(&by(&shard, Method::Construction), &fields));
            sum += &shard.count().unwrap();
        }
        assert_eq!(sum, census.count().unwrap());
    }
    // Rosales's count for multiplicity 3.
    let frobenius = 999_999_998;
    let count = such_that(Census::with_frobenius_number(frobenius), "multiplicity = 3").count().unwrap();
    assert_eq!(count, (2 * frobenius + 3) / 3 - frobenius / 2);
}
