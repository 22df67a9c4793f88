//! The questions in `tests/cases`, whose answers come from the paper, from other programs and from bug reports.
//!
//! A case is one JSON object on a line:
//!
//! | Key | Meaning |
//! | --- | --- |
//! | `args` | the command line, to which `--format json` is added |
//! | `expect` | keys that the answer must have; a long value stands as the `sha256` of its compact JSON |
//! | `lengths` | keys whose lists must have these lengths |
//! | `verify` | the key whose vectors are checked against the generators, or `resolution` for the degrees of its terms |
//! | `error` | instead of `expect`: the exit `status`, and text that the message `mentions` |
//! | `may_refuse` | the input is ambiguous, so exit status 2 is right too |
//! | `warns` | the reading is a guess, which standard error must point out |

use apery::Int;
use serde_json::Value;
use sha2::{Digest, Sha256};

fn integers(value: &Value) -> Vec<Int> {
    value
        .as_array()
        .map_or_else(|| vec![value.to_string().parse().unwrap()], |items| items.iter().flat_map(integers).collect())
}

fn degree(exponents: &Value, generators: &Value) -> Vec<Int> {
    let (exponents, generators): (_, Vec<_>) =
        (integers(exponents), generators.as_array().unwrap().iter().map(integers).collect());
    assert!(exponents.len() == generators.len() && !exponents.iter().any(Int::is_negative));
    (0..generators[0].len()).map(|c| exponents.iter().zip(&generators).map(|(e, a)| e * &a[c]).sum()).collect()
}

/// Whether each term takes the degree of its row to that of its column.
fn is_graded(resolution: &Value) -> bool {
    let shift = |index: usize, place: &Value| integers(&resolution["degrees"][index][place.as_u64().unwrap() as usize]);
    let fits = |index: usize, term: &Value| {
        let own = degree(&term["exponents"], &resolution["generators"]);
        own.iter().zip(shift(index, &term["row"])).map(|(x, y)| x + y).eq(shift(index + 1, &term["column"]))
    };
    let mut maps = resolution["maps"].as_array().unwrap().iter().enumerate();
    maps.all(|(index, terms)| terms.as_array().unwrap().iter().all(|term| fits(index, term)))
}

fn check(case: &Value) {
    let arguments: Vec<&str> = case["args"]
        .as_array()
        .unwrap()
        .iter()
        .map(|word| word.as_str().unwrap())
        .chain(["--format", "json"])
        .collect();
    let (status, output, message) = crate::run_with(&arguments, b"");
    let context = format!("apery {:.200}: {message}", arguments.join(" "));
    if let Some(error) = case.get("error") {
        assert_eq!((status.map(i64::from), &output[..]), (error["status"].as_i64(), ""), "{context}");
        assert!(message.to_lowercase().contains(&error["mentions"].as_str().unwrap().to_lowercase()), "{context}");
        return;
    }
    if case["may_refuse"] == true && status == Some(2) && output.is_empty() {
        return;
    }
    assert_eq!(status, Some(0), "{context}");
    assert!(case["warns"] != true || message.starts_with("warning: "), "{context}");
    let answer: Value = serde_json::from_str(&output).unwrap();
    for (key, wanted) in case["expect"].as_object().unwrap() {
        let digest =
            || Sha256::digest(answer[key].to_string()).iter().map(|byte| format!("{byte:02x}")).collect::<String>();
        match wanted.get("sha256") {
            Some(wanted) => assert_eq!(*wanted, digest(), "{key} of {context}"),
            None => assert_eq!(answer.get(key), Some(wanted), "{key} of {context}"),
        }
    }
    for (key, length) in case["lengths"].as_object().into_iter().flatten() {
        assert_eq!(*length, answer[key].as_array().unwrap().len(), "{key} of {context}");
    }
    let adds_up = |exponents: &Value| degree(exponents, &answer["generators"]) == integers(&answer["element"]);
    let is_balanced = |pair: &Value| {
        pair[0] != pair[1] && degree(&pair[0], &answer["generators"]) == degree(&pair[1], &answer["generators"])
    };
    let holds = case["verify"].as_str().is_none_or(|key| match key {
        "factorization" => adds_up(&answer[key]),
        "factorizations" => answer[key].as_array().unwrap().iter().all(adds_up),
        "resolution" => is_graded(&answer),
        _ => answer[key].as_array().unwrap().iter().all(is_balanced),
    });
    assert!(holds, "{context}");
}

macro_rules! case_files {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            include_str!(concat!("../cases/", stringify!($name), ".jsonl")).lines().for_each(|line| check(&serde_json::from_str(line).unwrap()));
        }
    )*};
}
case_files!(paper numerical large affine homology input toolbox census reports misreads requests);
case_files!(models named cones constructions ideals elements kinds formulas slips systems faces counting resolutions);
case_files!(tables);
