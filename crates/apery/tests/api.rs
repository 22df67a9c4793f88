//! The types behave as Rust's own do.

use std::collections::HashSet;

use apery::{AffineSemigroup, ErrorKind, Int, Method, NumericalSemigroup, Order, Remedy, Semigroup};

fn parsed(text: &str) -> Semigroup {
    text.parse().unwrap()
}

#[test]
fn semigroups_with_the_same_elements_are_one_key() {
    let alike = [
        ["6 9 20", "20 9 6 15 6"],
        ["6 9 25", "25 6 9 50"],
        ["4 6", "4 6 10"],
        ["10^30 10^30+1 3*10^30+7", "10^30+1 10^30 3*10^30+7 5*10^30+2"],
        ["10^30 10^30+1 3*10^30+9", "10^30+1 10^30 3*10^30+9"],
        ["[[1,0],[0,1]]", "[[0,1],[1,1],[1,0]]"],
        ["[[1,-5],[0,1]]", "[[1,-5],[0,1],[1,-4]]"],
        ["[[4],[6]]", "[[6],[4]]"],
    ];
    assert!(alike.iter().all(|[a, b]| parsed(a) == parsed(b)));
    #[expect(clippy::mutable_key_type, reason = "only what is known about it changes")]
    let keys: HashSet<Semigroup> = alike.iter().flatten().map(|text| parsed(text)).collect();
    assert_eq!(keys.len(), alike.len());
}

#[test]
fn no_limit_and_no_method_makes_equal_semigroups_unequal() {
    let cancelled = apery::Budget::new().with_max_memory(1);
    cancelled.cancel();
    for [text, same, other] in
        [["6 9 20", "6 9 20 29", "6 9 20 22"], ["[[1,0],[0,1]]", "[[1,0],[0,1],[2,3]]", "[[1,0,0],[0,1,0]]"]]
    {
        for method in Method::all() {
            let hindered = |text| parsed(text).with_method(method).with_budget(cancelled.clone());
            assert!(hindered(text) == hindered(same) && hindered(text) != hindered(other), "{text} by {method}");
        }
    }
}

#[test]
fn lists_and_integers_convert() {
    let s = NumericalSemigroup::new([3u8, 5].as_slice()).unwrap();
    let gaps: Vec<u32> = s.gaps().unwrap().into_iter().rev().map(|gap| gap.try_into().unwrap()).collect();
    assert_eq!(gaps, [7, 4, 2, 1]);
    assert_eq!(usize::try_from(Int::from(-1)).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(NumericalSemigroup::new(s.apery_set(3).unwrap()).unwrap().generators(), [5, 10]);
}

#[test]
fn the_two_kinds_do_not_drift() {
    let vectors = Semigroup::from(AffineSemigroup::new([[4], [6]]).unwrap()).with_method(Method::Groebner);
    assert_eq!(vectors.numerical().unwrap().method(), Method::Groebner);
    assert_eq!(parsed("4 6").with_method(Method::Table).affine().unwrap().method(), Method::Table);
    assert_eq!((parsed("4 6").complete_intersection(), vectors.complete_intersection()), (Ok(true), Ok(true)));
    for s in [parsed("4 6"), vectors] {
        let unused = Order::lex().wrt([7]);
        assert_eq!(s.groebner_basis(&unused), s.groebner_basis(&Order::lex()));
        assert_eq!(s.toric_basis(&unused), s.toric_basis(&Order::lex()));
        assert_eq!(s.normal_form(10, &unused), s.normal_form(10, &Order::lex()));
    }
}

#[test]
fn remedies_are_data() {
    let s = parsed("10^8 10^8+1").with_budget(apery::Budget::new().with_max_memory(1 << 20));
    let error = s.apery_set(&s.default_lambda().unwrap()).unwrap_err();
    assert_eq!(error.remedies(), [Remedy::MoreMemory, Remedy::CountAperySet]);
    assert!(error.to_string().contains("`Budget::with_max_memory`") && !error.reason().contains("Budget"));
}

#[cfg(feature = "serde")]
#[test]
fn what_is_stored_is_read_back() {
    for (text, json) in [
        ("3 10^20", r#"{"numerical":[3,"100000000000000000000"]}"#),
        ("[[4,0],[3,-1]]", r#"{"affine":[[4,0],[3,-1]]}"#),
    ] {
        assert_eq!(serde_json::to_string(&parsed(text)).unwrap(), json);
        assert_eq!(serde_json::from_str::<Semigroup>(json).unwrap().generators(), parsed(text).generators());
        let numbers = parsed(text).betti_numbers(0).unwrap();
        assert_eq!(
            serde_json::from_value::<apery::BettiNumbers>(serde_json::to_value(&numbers).unwrap()).unwrap(),
            numbers
        );
    }
    assert!(serde_json::from_str::<Semigroup>(r#"{"affine":[[1],[-1]]}"#).is_err());
    assert!(serde_json::from_str::<Int>("1.5").is_err());
}
