//! Listing, forcing, explaining and verifying the algorithms.

use serde_json::{Value, json};

use crate::{run, run_with};

fn answer(line: &str) -> Value {
    let (status, output, message) = run(&format!("{line} --format json"));
    assert_eq!(status, Some(0), "{line}: {message}");
    serde_json::from_str(&output).unwrap()
}

fn names(list: &Value, key: &str) -> Vec<String> {
    list.as_array().unwrap().iter().map(|entry| entry[key].as_str().unwrap().to_owned()).collect()
}

/// Questions of this name about small semigroups, of which each algorithm applies to some.
fn lines(question: &str, fields: &[String]) -> Vec<String> {
    let numerical = ["7,8,9,13", "6,9,20", "1001,2003,2004,2010"];
    let affine = [
        "[[3,0],[2,1],[1,2],[0,3]]",
        "[[4,0],[3,1],[1,3],[0,4]]",
        "equations([[2,3,-4,-5]])",
        "equations([[2,3,-4]])",
        "[[1,0,0],[1,1,0],[1,0,1],[1,1,1]]",
    ];
    let each = |options: &[&str]| {
        let command = if fields.iter().any(|field| field == question) { "info" } else { question };
        let semigroups = numerical.iter().chain(&affine);
        semigroups.flat_map(|s| options.iter().map(move |option| format!("{command} {s}{option}"))).collect()
    };
    match question {
        _ if fields.iter().any(|field| field == question) => each(&[&format!(" --fields {question}")]),
        "census" => ["", " --where arf", " --where multiplicity=4"].map(|end| format!("census --genus 8{end}")).into(),
        "solve" => ["x+2y+3z=9", "3x=2y+z", "x+2y+3z=9 --count", "3x-2y=4", "x+2y+3z=9 --minimize 1,1,1"]
            .map(|words| format!("solve {words}"))
            .into(),
        "member" | "normal-form" | "complex" => each(&[" -e 50", " -e [3,3]", " -e [2,1,1]"]),
        "factorizations" => each(&[" -e 50 --count", " -e 50 --minimize 1,2,3"]),
        "element" => each(&[" -e 600..602", " -e 60", " -e 600", " -e 26 --fields omega_primality"]),
        "ideal" => each(&[" --of [3,4,10,11]"]),
        "hilbert" => each(&["", " --terms 5 --grading 1,1,1"]),
        "set" => each(&["", " --count"]),
        "graver" => each(&[" --circuits"]),
        _ => each(&[""]),
    }
}

#[test]
fn each_method_answers_what_it_lists_as_the_planner_does() {
    let fields = names(&answer("fields")["fields"], "name");
    let mut faults = Vec::new();
    for method in answer("methods")["methods"].as_array().unwrap() {
        let name = method["name"].as_str().unwrap();
        assert!(method["description"].as_str().unwrap().ends_with('.'));
        for question in method["questions"].as_array().unwrap() {
            let runs = |line: &String| {
                let (status, output, message) = run(&format!("{line} --method {name} --explain --format json"));
                assert!(status == Some(0) || status == Some(2), "{line} by {name}: {message}");
                let Ok(Value::Object(mut forced)) = serde_json::from_str(&output) else { return false };
                let methods = forced.remove("methods").unwrap();
                let mut planned = answer(line).as_object().unwrap().clone();
                planned.remove("orderings");
                forced.remove("orderings");
                assert_eq!(forced, planned, "{line} by {name}");
                methods.as_array().unwrap().contains(&json!(name))
            };
            if !lines(question.as_str().unwrap(), &fields).iter().any(runs) {
                faults.push(format!("{name} never answers {question}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_method_that_does_not_apply_says_why() {
    for (line, reason) in [
        ("frobenius 7 8 9 13 --method gluing", "common divisors"),
        ("frobenius 3 5 --method lattice", "not 2"),
        ("frobenius 10^9 10^9+1 10^9+2 10^9+4 --method lattice", "much shorter"),
        ("info 7 8 9 13 --fields genus --method lattice", "and not genus"),
        ("graver 3 4 5 --method double-description", "no step of its kind"),
        ("groebner 7 8 9 13 --method symmetry", "symmetries"),
        ("census --genus 5 --where type=2 --method bulk-count", "visit"),
        ("census --genus 5 --list --method construction", "no kind"),
        ("frobenius 3 5 --method fastest", "`apery methods` lists them"),
        ("census --genus 5 --list --explain", "count"),
        ("census --genus 5 --checkpoint unused.json --verify", "--checkpoint"),
    ] {
        let (status, output, message) = run(line);
        assert_eq!((status, &output[..]), (Some(2), ""), "{line}: {message}");
        assert!(message.contains(reason), "{line}: {message}");
    }
    assert_eq!(answer("graver 3 4 5 --method table"), answer("graver 3 4 5"));
}

#[test]
fn a_check_says_how_far_it_got() {
    let whole = run("info 7 8 9 13 --verify --format json");
    let found: Value = serde_json::from_str(&whole.1).unwrap();
    assert_eq!((&found["methods"], &found["unverified"]), (&json!(["inspection", "table"]), &json!([])));
    assert!(found["verified_by"].as_array().unwrap().contains(&json!("groebner")) && whole.2.is_empty());

    let part = run("info 2^61-1 3^39 5^26 7^22 --fields genus --verify");
    assert!(part.1.contains("verified by: diagram") && part.2.contains("only a part"), "{part:?}");

    // The table is quick here, and the staircase of so many generators is out of reach.
    let many: Vec<String> = (0..150u64).map(|i| (1_000_003 + i * i * i * 7919 % 999_983).to_string()).collect();
    let late = run(&format!("frobenius {} --verify --timeout 4 --format json", many.join(" ")));
    assert!(late.1.contains("\"verified_by\":[]") && late.2.contains("nothing is verified"), "{late:?}");
    assert_eq!((whole.0, part.0, late.0), (Some(0), Some(0), Some(0)));
}

#[test]
fn a_check_reads_its_input_again() {
    let (_, output, _) =
        run_with(&["info", "-", "--fields", "minimal_generators", "--verify"], b"equations([[2,3,-4]])");
    assert!(output.ends_with("methods: continued-fraction\nverified by: triangulation\n"), "{output}");
}

#[test]
fn every_format_names_the_methods() {
    for format in ["text", "json", "csv", "latex", "gap", "singular", "macaulay2", "4ti2"] {
        for question in ["info 7 8 9 13", "gaps 7 8 9 13"].iter().skip(usize::from(format == "4ti2")) {
            let (status, output, message) = run(&format!("{question} --explain --format {format}"));
            assert!(status == Some(0) && (output + &message).contains("table"), "{question} in {format}");
        }
    }
    let read_back = run_with(&["frobenius", "-f", "-"], run("gaps 6 9 20 --verify --format json").1.as_bytes());
    assert_eq!(read_back.1, "43\n");
}

#[test]
fn a_batch_does_so_for_each_line() {
    let batch =
        |options: &[&str]| run_with(&[&["batch", "-", "--fields", "genus"], options].concat(), b"6 9 20\n7 8 9 13\n");
    let (status, output, _) = batch(&["--method", "gluing", "--verify"]);
    let records: Vec<Value> = output.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((status, &records[0]["genus"], &records[0]["methods"][0]), (Some(2), &json!(22), &json!("gluing")));
    assert!(!records[0]["verified_by"].as_array().unwrap().is_empty());
    assert!(records[1]["error"].as_str().unwrap().contains("does not apply"));
    assert!(batch(&["--explain", "--format", "csv"]).1.starts_with("line,generators,genus,methods,error\n1,"));
    let refused = batch(&["--method", "barvinok"]);
    assert_eq!((refused.0, &refused.1[..]), (Some(2), ""));
}
