//! The command, run as its users run it.

mod batch;
mod cases;
mod checkpoint;
mod failures;
#[cfg(unix)]
mod four_ti_two;
#[cfg(target_os = "linux")]
mod limits;
mod methods;
#[cfg(target_os = "linux")]
mod output;
mod read_back;
mod reading;
mod solve;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_apery"));
    command.args(arguments).current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The exit status, standard output and standard error.
fn outcome(output: Output) -> (Option<i32>, String, String) {
    (output.status.code(), String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn run_with(arguments: &[&str], input: &[u8]) -> (Option<i32>, String, String) {
    let mut child = command(arguments).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        outcome(child.wait_with_output().unwrap())
    })
}

fn run(line: &str) -> (Option<i32>, String, String) {
    run_with(&line.split(' ').collect::<Vec<_>>(), b"")
}

#[test]
fn the_docs_show_what_the_commands_print() {
    assert!(Path::new("manual/docs/commands.md").exists());
    let cases = trycmd::TestCases::new();
    cases
        .register_bin("apery", Path::new(env!("CARGO_BIN_EXE_apery")))
        .case("manual/README.md")
        .case("manual/docs/*.md");
}

#[test]
fn answers_are_read_back_as_their_semigroup() {
    for semigroup in ["6,9,20", "[[4,0],[3,-1],[0,4]]"] {
        let expected = run(&format!("set {semigroup}"));
        for (question, format) in [("info", "json"), ("betti", "json"), ("info", "4ti2"), ("info", "csv")] {
            let answer = run(&format!("{question} {semigroup} --format {format}")).1;
            assert_eq!(run_with(&["set", "--file", "-"], answer.as_bytes()), expected, "{answer}");
        }
    }
    assert_eq!(run_with(&["frobenius", "-f", "-"], run("gaps 6 9 20 --format csv").1.as_bytes()).1, "43\n");
}

#[test]
fn options_may_come_before_the_command() {
    assert_eq!(run("--format json --all frobenius 3 5").1, "{\"generators\":[3,5],\"frobenius_number\":7}\n");
    assert_eq!(run("--fields genus --minimal 3 5 8 --format=csv").1, "generators,genus\n\"[3, 5]\",4\n");
}

#[test]
fn help_completions_and_the_manual_name_every_command() {
    for line in ["--help", "man", "completions bash", "completions zsh", "completions fish"] {
        let text = run(line).1.replace("\\-", "-");
        assert!(["type-set", "factorizations", "census", "draw"].iter().all(|name| text.contains(name)), "{line}");
    }
}

/// The labels of the paper's figure, for each slice and row from the bottom.
#[test]
fn the_staircase_holds_the_papers_labels_in_their_places() {
    let first: &[&[&[i64]]] = &[&[&[0, 7, 14], &[8, 15], &[16, 23], &[24], &[32]], &[&[9], &[17], &[25]], &[&[18]]];
    let second: &[&[&[i64]]] = &[&[&[0, 7, 14], &[8, 15]], &[&[9, 16, 23], &[17, 24]], &[&[18, 25, 32]]];
    for (tie, slices) in [("lex:1,2,3", first), ("lex:2,3,1", second)] {
        let svg = run(&format!("draw staircase 7 8 9 13 --wrt 13 --tie {tie}")).1;
        let place = |label: i64| {
            let group = svg.lines().find(|line| line.starts_with(&format!("<g data-element=\"{label}\">"))).unwrap();
            assert!(group.ends_with(&format!(">{label}</text></g>")));
            let numbers: Vec<&str> = group.split_once("<text").unwrap().1.split('"').collect();
            (numbers[1].parse::<f64>().unwrap(), numbers[3].parse::<f64>().unwrap())
        };
        assert_eq!(svg.matches("data-element").count(), 13);
        let (across, up) = (place(7).0 - place(0).0, place(0).1 - place(8).1);
        assert!(across > 0.0 && up > 0.0);
        for slice in slices {
            let origin = place(slice[0][0]);
            for (i, j, label) in
                slice.iter().zip(0..).flat_map(|(row, j)| row.iter().zip(0..).map(move |(label, i)| (i, j, *label)))
            {
                let (x, y) = place(label);
                assert!(
                    (x - origin.0 - across * f64::from(i)).abs() + (origin.1 - y - up * f64::from(j)).abs() < 0.1,
                    "{label} under {tie}"
                );
            }
        }
    }
}
