//! Limits end one question, and lose nothing else.

use std::process::Command;

use crate::{outcome, run, run_with};

#[test]
fn one_line_never_ends_a_batch() {
    let input = format!("3 5\n[{:?}]\n3 7\n", vec![1; 12_000]);
    let arguments = ["batch", "-", "--fields", "extreme_rays,apery_size,depth", "--max-memory", "200M", "-q"];
    let (_, output, message) = run_with(&arguments, input.as_bytes());
    assert!(output.lines().count() == 3 && output.ends_with("\"apery_size\":3,\"depth\":1}\n"), "{message}");
}

#[test]
fn the_rank_of_a_large_matrix_heeds_the_timeout() {
    // The last row is the sum of the first two, so no shortcut for full rank applies.
    let entry = |i: u64, j: u64| {
        (i * 251 + j + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29).wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 4
    };
    let row =
        |i: u64| (0..250).map(|j| if i < 249 { entry(i, j) } else { entry(0, j) + entry(1, j) }).collect::<Vec<_>>();
    let input = format!("{:?}", (0..250).map(row).collect::<Vec<_>>());
    let output = run_with(&["batch", "-", "--fields", "dimension", "--timeout", "1"], input.as_bytes()).1;
    assert!(output.contains("time limit") || output.ends_with("\"dimension\":249}\n"), "{output:.200}");
}

#[test]
fn what_was_found_is_told_whichever_field_runs_out() {
    let squares = "(10^20)^2 (10^20+1)^2 (10^20+2)^2 (10^20+3)^2";
    for options in
        ["--timeout 0.3", "--max-memory 2M", "--timeout 0.3 --format json", "--timeout 0.3 --fields multiplicity,genus"]
    {
        let (status, output, message) = run(&format!("{squares} {options}"));
        assert!(
            status == Some(3)
                && output.is_empty()
                && message.contains("Found so far:")
                && message.contains("multiplicity"),
            "{message}"
        );
    }
}

#[test]
fn threads_that_cannot_start_are_done_without() {
    let run = |limit: &str, line: &str| {
        let script =
            format!("{limit} echo 10000019 20000003 30000001 40000003 | '{}' {line}", env!("CARGO_BIN_EXE_apery"));
        outcome(Command::new("sh").args(["-c", &script]).output().unwrap())
    };
    for line in ["frobenius - --method table", "batch - --fields type --threads 4"] {
        // No thread gets a stack of a petabyte.
        assert_eq!(run("export RUST_MIN_STACK=1000000000000000;", line), run("", line));
    }
    let (status, _, message) = run("ulimit -d 300000;", "frobenius - --method table");
    assert_eq!(status, Some(0), "{message}");
}

#[test]
fn exports_that_would_not_load_are_refused() {
    let (status, output, message) = run("groebner 46349 46351 --toric --format macaulay2");
    assert!(status == Some(2) && output.is_empty() && message.contains("weighted degree"), "{message}");
    assert_eq!(
        run("staircase 3 3 5 --tie lex:1,3 --format singular").1.split_once("ideal I =").unwrap().1,
        "\n  y3^3,\n  y1,\n  y2;\n"
    );
}
