//! What any command writes, in any format, is read back as the same semigroup or is refused.

use std::path::Path;

use serde_json::Value;

use crate::run_with;

/// Each format, with the extensions that its files may have.
const FORMATS: [(&str, &[&str]); 9] = [
    ("text", &["txt"]),
    ("json", &["json"]),
    ("csv", &["csv", "txt"]),
    ("tsv", &["tsv"]),
    ("latex", &["tex"]),
    ("gap", &["g"]),
    ("singular", &["sing"]),
    ("macaulay2", &["m2"]),
    ("4ti2", &["mat", "hil", "txt"]),
];

/// E stands for an element.
const ABOUT_A_SEMIGROUP: [&str; 36] = [
    "info",
    "info --fields genus",
    "info --fields minimal_generators",
    "info --fields pseudo_frobenius,extreme_rays",
    "frobenius",
    "gaps",
    "set",
    "set --count",
    "member -e E",
    "groebner",
    "groebner --toric",
    "normal-form -e E",
    "staircase",
    "type-set",
    "presentation",
    "graver",
    "cone",
    "cone --fields extreme_rays",
    "cone --fields facets",
    "betti",
    "betti --tangent-cone",
    "resolution",
    "hilbert",
    "hilbert --terms 9",
    "hilbert --formula",
    "hilbert --grading 1,2",
    "frobenius --factorizations 2",
    "factorizations --formula",
    "complex -e E",
    "factorizations -e E",
    "factorizations -e E --count",
    "element -e E",
    "element -e 58..60",
    "ideal --of K",
    "decompose --into irreducibles",
    "decompose --into gluings",
];
const ABOUT_NONE: [&str; 13] = [
    "solve 3x=2y+5",
    "solve x+y=4 --count",
    "solve x+y=4 --maximize x",
    "graver lattice([[2,1,-3],[-1,3,-2]])",
    "census --genus 4",
    "census --frobenius 7",
    "census --largest-generator 7",
    "census --genus 4 --by multiplicity",
    "census --frobenius 7 --by type,embedding_dimension",
    "family n,n+1 --n 3..5",
    "family n,n+1 --formula genus",
    "fields",
    "methods",
];
/// Pictures and pages have none of those formats.
const OTHERS: [&str; 2] = ["draw", "report"];

/// The minimal generators, unless the input is refused.
fn minimal_generators(input: &[&str]) -> Option<Value> {
    let (status, output, message) =
        run_with(&[&["info"], input, &["--fields", "minimal_generators", "--format", "json"]].concat(), b"");
    assert!(status == Some(0) || status == Some(2), "{input:?}: {message}");
    serde_json::from_str::<Value>(&output).ok().map(|answer| answer["minimal_generators"].clone())
}

/// The ways in which the answer to `question` is misread, and how often it is read.
fn misreadings(question: &[&str], own: Option<&Value>, folder: &Path) -> (Vec<String>, usize) {
    let mut faults = Vec::new();
    let mut read = 0;
    for (format, extensions) in FORMATS {
        for extension in extensions {
            let path = folder.join(format!("answer.{extension}")).display().to_string();
            if run_with(&[question, &["--format", format, "-o", &path]].concat(), b"").0 != Some(0) {
                break;
            }
            match minimal_generators(&["--file", &path]) {
                Some(found) if Some(&found) != own => {
                    faults.push(format!("{question:?} as {format} in .{extension}: {found}"))
                }
                found => read += usize::from(found.is_some()),
            }
        }
    }
    (faults, read)
}

#[test]
fn every_answer_is_read_back_the_same_or_refused() {
    let folder = tempfile::tempdir().unwrap();
    let mut random = fastrand::Rng::with_seed(2015);
    let first = random.u32(4..9);
    let skipped = random.u32(2..4);
    let numbers = format!("{first},{},{}", first + 1, random.u32(first + 2..2 * first));
    let curve: Vec<[u32; 2]> = (0..6).filter(|y| *y != skipped).map(|y| [1, y]).collect();
    let semigroups = [
        (numbers, "60"),
        ("2,3".into(), "6"),
        ("[[1,0,1],[1,1,2],[1,3,4]]".into(), "[2,1,3]"),
        (format!("{curve:?}"), "[3,7]"),
        ("[[1,0],[1,1],[1,4],[1,5]]".into(), "[3,7]"),
        ("[[1,0,0],[1,1,0],[1,0,1],[1,1,1]]".into(), "[2,1,1]"),
    ];
    let mut faults = Vec::new();
    for (semigroup, element) in &semigroups {
        let own = minimal_generators(&[semigroup]).unwrap();
        let mut read = 0;
        for question in ABOUT_A_SEMIGROUP.map(|question| question.replace('E', element)) {
            let mut words: Vec<&str> = question.split(' ').collect();
            words.insert(1, semigroup);
            let (wrong, count) = misreadings(&words, Some(&own), folder.path());
            faults.extend(wrong);
            read += count;
        }
        assert!(read > ABOUT_A_SEMIGROUP.len() / 2, "{semigroup}");
    }
    for question in ABOUT_NONE {
        faults.extend(misreadings(&Vec::from_iter(question.split(' ')), None, folder.path()).0);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_command_is_among_those() {
    for command in apery_questions::commands::ALL {
        let mut names =
            ABOUT_A_SEMIGROUP.iter().chain(&ABOUT_NONE).chain(&OTHERS).map(|question| question.split(' ').next());
        assert!(names.any(|name| name == Some(command.name)), "{}", command.name);
    }
}

#[test]
fn generators_go_in_the_rows_of_a_file_that_has_them_there() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("generators.hil").display().to_string();
    run_with(&["info", "[[4,0],[3,1],[0,4]]", "--format", "4ti2", "-o", &path], b"");
    assert_eq!(std::fs::read_to_string(path).unwrap(), "3 2\n4 0\n3 1\n0 4\n");
}
