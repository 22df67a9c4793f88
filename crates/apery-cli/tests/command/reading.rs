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

#[test]
fn a_quoted_cell_of_a_batch_may_have_several_lines() {
    let input = b"generators,note\n\"6,\n9,20\",\"a\n2,3\"\n\"4,5,x\n\"3,5\",y\n\"7,8\n";
    let output = run_with(&["batch", "-", "--fields", "genus", "--format", "csv"], input).1;
    let starts: Vec<&str> = output.lines().skip(1).map(|line| line.rsplit_once(',').unwrap().0).collect();
    assert_eq!(
        [starts[0], starts[2], starts[3]],
        ["2,\"[6, 9, 20]\",22", "6,\"[3, 5]\",4", "7,\"[7, 8]\",21"],
        "{output}"
    );
    assert!(starts.len() == 4 && starts[1].starts_with("5,,"), "{output}");
    assert!(run_with(&["batch", "-"], b"name,generators\nb,\"4 0\n1 1\"\n").1.contains("ambiguous"));
}

#[test]
fn the_other_files_of_a_4ti2_project_are_not_passed_over_in_silence() {
    for (extension, plain, changed, command) in [
        ("sign", "1 3\n2 2 2", "1 3\n1 0 1", "graver"),
        ("sign", "1 3\n1 1 1", "1 3\n1 0 1", "presentation"),
        ("rel", "1 1\n=", "1 1\n<", "graver"),
        ("rhs", "1 1\n0", "1 1\n15", "graver"),
        ("ub", "1 3\n* * *", "1 3\n2 * *", "graver"),
        ("cost", "1 3\n0 0 0", "1 3\n0 0 1", "groebner"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let matrix = folder.path().join("project.mat");
        std::fs::write(&matrix, "1 3\n3 5 7\n").unwrap();
        let ask = |command: &str, contents: &str| {
            std::fs::write(matrix.with_extension(extension), contents).unwrap();
            run(&format!("{command} --file {}", matrix.display()))
        };
        assert_eq!(ask(command, plain), run(&format!("{command} 3 5 7")));
        let (status, _, message) = ask(command, changed);
        assert!(status == Some(2) && message.contains(&format!("project.{extension}")), "{message}");
        let (_, output, message) = ask("frobenius", changed);
        assert!(output == "4\n" && message.starts_with("warning: passed over project."), "{message}");
    }
}
