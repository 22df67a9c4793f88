//! `solve` and lattices on the command line: its words, its files and its formats.

use serde_json::{Value, json};

use crate::run_with;

fn output(words: &[&str]) -> String {
    let (status, output, message) = run_with(words, b"");
    assert_eq!(status, Some(0), "{words:?}: {message}");
    output
}

fn answer(words: &[&str]) -> Value {
    serde_json::from_str(&output(&[words, &["--format", "json"]].concat())).unwrap()
}

fn refusal(words: &[&str]) -> String {
    let (status, output, message) = run_with(words, b"");
    assert_eq!((status, &output[..]), (Some(2), ""), "{words:?}: {message}");
    message
}

#[test]
fn a_system_may_come_in_any_words() {
    let whole = answer(&["solve", "-x + 2y = 3, y <= 2"]);
    assert_eq!(whole["solutions"], json!([[1, 2]]));
    assert_eq!(answer(&["solve", "-x+2y=3", "y<=2"]), whole);
    assert_eq!(answer(&["solve", "2y", "-", "x", "=", "3,", "y", "<=", "2"]), whole);
    let (_, piped, _) = run_with(&["solve", "-", "--format", "json"], whole.to_string().as_bytes());
    assert_eq!(serde_json::from_str::<Value>(&piped).unwrap(), whole);
}

#[test]
fn an_objective_has_a_value_or_a_direction() {
    assert_eq!(answer(&["solve", "x + y = 3", "--maximize", "-x/2 + y/4 + 1"])["value"], "7/4");
    assert_eq!(answer(&["solve", "x + y = 3", "--minimize", "2,-1"])["solution"], json!([0, 3]));
    assert_eq!(answer(&["solve", "x <= 10", "--maximize", "3"])["value"], 30);
    assert!(refusal(&["solve", "x + y <= 10", "--maximize", "3"]).contains("expected 2"));
    assert!(refusal(&["solve", "x = 2y + 1", "--maximize", "x"]).contains("direction (2, 1)"));
    assert!(refusal(&["solve", "x = 2", "--maximize", "z"]).contains("`z` is no unknown"));
}

#[test]
fn a_stream_holds_what_the_whole_list_does() {
    const SYSTEM: &str = "a + b + c + d + e + f + g + h <= 15";
    for format in ["json", "csv", "4ti2"] {
        let whole = output(&["solve", SYSTEM, "--limit", "1000000", "--format", format]);
        assert!(output(&["solve", SYSTEM, "--format", format, "--max-memory", "64M"]) == whole, "{format}");
    }
    assert!(output(&["solve", SYSTEM, "--all"]).ends_with("(15, 0, 0, 0, 0, 0, 0, 0)\n490314 solutions in all\n"));
    assert!(output(&["solve", SYSTEM]).ends_with("… and 490214 more; --all shows them\n"));
    let (status, _, message) = run_with(&["solve", "x + y <= 10^9", "--format", "gap"], b"");
    assert!(status == Some(3) && message.contains("--count"), "{message}");
}

#[test]
fn a_project_is_named_by_its_stem_or_by_any_of_its_files() {
    let expected = answer(&["solve", "--file", "inputs/project4.mat"]);
    for name in ["inputs/project4", "inputs/project4.rhs"] {
        assert_eq!(answer(&["solve", "--file", name]), expected);
    }
}

#[test]
fn an_unbounded_system_keeps_its_three_lists_apart() {
    let written = |format: &str| output(&["solve", "x = 2y + 1, z in Z", "--format", format]);
    assert_eq!(written("csv"), "solution_kind,x,y,z\nsolution,1,0,0\ndirection,2,1,0\nfree,0,0,1\n");
    assert_eq!(written("4ti2"), "1 3\t\n1 0 0\n1 3\t\n2 1 0\n1 3\t\n0 0 1\n");
}

#[test]
fn a_lattice_answers_only_what_it_can() {
    const LATTICE: &str = "lattice([[2,-2]])";
    assert_eq!(
        answer(&["groebner", LATTICE, "--toric", "--order", "lex"])["basis"],
        json!([{"lead": [2, 0], "trail": [0, 2]}])
    );
    assert!(refusal(&["groebner", LATTICE]).contains("--toric"));
    assert!(refusal(&["info", LATTICE]).contains("`graver`"));
    assert!(refusal(&["presentation", "lattice([[2,4]])"]).contains("(2, 4)"));
    assert!(refusal(&["presentation", "[[2],[-3]]"]).contains("not pointed"));
    assert_eq!(answer(&["graver", "[[2],[0],[-3]]"])["basis"], json!([[0, 1, 0], [3, 0, 2]]));
}

#[test]
fn a_likely_other_reading_is_warned_of() {
    for (system, warning) in [("x_1 + x_2 = 2, x_i <= 1", "x_i as an unknown"), ("x = 2, x in Z, x in N", "both")] {
        assert!(run_with(&["solve", system], b"").2.contains(warning), "{system}");
    }
    assert_eq!(answer(&["solve", "x = 33 (mod 2^5 - 1)"])["solutions"], json!([[2]]));
    assert!(refusal(&["solve", "x = 33 mod 2^5 - 1"]).contains("brackets"));
}

#[test]
fn the_methods_agree_on_a_lattice_that_is_not_saturated() {
    let by = |method| answer(&["presentation", "lattice([[2,1,-3],[-1,3,-2]])", "--method", method]);
    assert_eq!(by("s-pairs"), by("divisor-complexes"));
}
