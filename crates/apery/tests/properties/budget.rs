//! Every long computation heeds its budget.

use std::time::Duration;

use apery::{Budget, Census, ErrorKind, Method, Order, Result, Semigroup};

type Job = fn(&Semigroup) -> Result<()>;

/// Each would take hours, or more memory than the test gives it.
const JOBS: [(&str, Method, Job); 6] = [
    ("(10^20)^2 (10^20+1)^2 (10^20+2)^2 (10^20+3)^2", Method::Auto, |s| s.genus().map(drop)),
    ("10^7..10^7+10^5", Method::Table, |s| {
        s.numerical()?.pseudo_frobenius().and(s.toric_basis(&Order::apery())).map(drop)
    }),
    ("10^9 10^9+1", Method::Auto, |s| s.groebner_basis(&Order::apery()).map(drop)),
    ("30..59", Method::Auto, |s| s.betti_numbers(0).and(s.factorizations(5000, None)).map(drop)),
    ("2^40+1 3^25 5^17 7^14 11^11 13^11 17^10 19^9 23^9 29^8 31^8 37^8 41^8 43^7", Method::Auto, |s| {
        s.presentation().map(drop)
    }),
    ("[[1,0],[1,1],[1,10^9],[2,10^9+7],[3,77777777],[1,2*10^9]]", Method::Auto, |s| {
        s.groebner_basis(&Order::lex()).map(drop)
    }),
];

fn failure(job: &(&str, Method, Job), budget: Budget) -> ErrorKind {
    job.2(&job.0.parse::<Semigroup>().unwrap().with_method(job.1).with_budget(budget)).unwrap_err().kind()
}

#[test]
fn a_timeout_or_a_cancellation_ends_it() {
    for job in &JOBS {
        assert_eq!(
            failure(job, Budget::new().with_timeout(Duration::from_millis(20))),
            ErrorKind::Timeout,
            "{}",
            job.0
        );
        let budget = Budget::new();
        let handle = budget.clone();
        let canceller = std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(20));
            handle.cancel();
        });
        assert_eq!(failure(job, budget), ErrorKind::Cancelled, "{}", job.0);
        canceller.join().unwrap();
    }
    let census = Census::up_to_genus(64).unwrap().with_budget(Budget::new().with_timeout(Duration::from_millis(200)));
    assert_eq!(census.count().unwrap_err().kind(), ErrorKind::Timeout);
}

#[test]
fn the_memory_limit_ends_it() {
    for job in JOBS.iter().filter(|job| job.0 != "30..59") {
        assert_eq!(failure(job, Budget::new().with_max_memory(1 << 20)), ErrorKind::Limit, "{}", job.0);
    }
}

#[test]
fn a_semigroup_answers_again_after_a_failure() {
    let budget = Budget::new();
    budget.cancel();
    let s = apery::NumericalSemigroup::new([6, 9, 20]).unwrap().with_budget(budget);
    assert_eq!(s.genus().unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(s.with_budget(Budget::new()).genus().unwrap(), 22);
}
