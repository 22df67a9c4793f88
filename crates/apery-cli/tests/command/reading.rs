//! Warnings, and answers that must not be read back as generators.

use crate::{run, run_with};

#[test]
fn a_guess_gets_one_line_with_the_semigroup_unless_quiet() {
    let (status, _, message) = run("[[1,1,1,1],[0,1,3,4]] --fields dimension");
    assert!(
        status == Some(0) && message.lines().count() == 1 && message.ends_with("read ⟨(1, 1, 1, 1), (0, 1, 3, 4)⟩\n"),
        "{message}"
    );
    assert_eq!(run("-q [[1,1,1,1],[0,1,3,4]] --fields dimension").2, "");
    assert_eq!(run("set --transpose [[1,1,1,1],[0,1,3,4]]"), run("set matrix{{1,1,1,1},{0,1,3,4}}"));
    assert_eq!(run("set --transpose matrix{{4,0},{3,1},{0,4}}"), run("set [[4,0],[3,1],[0,4]]"));
    let message = run_with(&["batch", "-", "--fields", "dimension"], b"3 5\n[[1,2,3],[4,5,6]]").2;
    assert!(message.starts_with("warning: line 2: ") && message.lines().count() == 1, "{message}");
}

#[test]
fn no_other_list_is_read_back_as_generators() {
    let quartic = "[[4,0],[3,1],[1,3],[0,4]]";
    let about_both = ["set", "groebner", "groebner --toric", "staircase", "presentation", "betti", "hilbert"];
    let questions = about_both.iter().flat_map(|command| [format!("{command} 6,9,20"), format!("{command} {quartic}")]);
    let others = [
        "type-set 3,7,11",
        "factorizations 6,9,20 -e 60",
        "complex 6,9,20 -e 60",
        "normal-form 6,9,20 -e 61",
        "census --genus 5",
        "census --frobenius 9",
    ];
    for question in questions.chain(others.map(Into::into)) {
        for format in ["csv", "tsv"] {
            let answer = run(&format!("{question} --format {format}")).1;
            let (status, _, message) = run_with(&["info", "-f", "-"], answer.as_bytes());
            assert!(status == Some(2) && message.contains("does not list generators"), "{question}: {answer}{message}");
        }
    }
}

#[test]
fn a_batch_reads_a_column_of_gaps_as_gaps() {
    let output = run_with(&["batch", "-", "--fields", "genus"], b"id,gaps\n7,\"[1, 2, 4, 7]\"\n").1;
    assert_eq!(output, "{\"line\":2,\"generators\":[3,5],\"genus\":4}\n");
}
