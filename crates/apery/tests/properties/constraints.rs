//! How constraints are read: as people write them, and in the files of Normaliz and 4ti2.

use apery::{Budget, ErrorKind, InputFormat, LinearSystem, Noted, Reader, Result, Semigroup};
use proptest::prelude::*;

use crate::seeded;

/// The system, with `!` before it if there is a warning; or the error.
fn shown(read: Result<Noted<LinearSystem>>) -> String {
    match read {
        Ok(read) => format!("{}{}", if read.warning.is_some() { "! " } else { "" }, read.value),
        Err(error) => format!("error: {error}"),
    }
}

fn text(text: &str) -> String {
    shown(Reader::new().system(text, &Budget::new()))
}

fn file(contents: &str) -> String {
    shown(Reader::new().system_file(contents.as_bytes(), None, &[], &Budget::new()))
}

#[test]
fn each_spelling_has_its_meaning() {
    for (given, read) in [
        ("2*x1 - x2 == 7 and x10 ≥ x2", "2x1 - x2 = 7; -x2 + x10 >= 0; x1, x2, x10 in N"),
        ("0 < x <= 3", "x > 0; x <= 3; x in N"),
        ("x + y ≡ 1 (mod 4); y ∈ ℤ", "x + y = 1 mod 4; x in N; y in Z"),
        ("x = y = 1mod4", "x - y = 0 mod 4; y = 1 mod 4; x, y in N"),
        ("x/2 + 0.25y <= 3(1 + 2^2)", "2x + y <= 60; x, y in N"),
        ("x_1 + x_{2} + x[3] + x₄ + x(5) = x1 + 10²", "x_2 + x3 + x4 + x5 = 100; x_1, x_2, x3, x4, x5 in N"),
        ("x[1,2] = x_{1,2} + 2n_C", "-2*n_C = 0; n_C, x_1_2 in N"),
        (
            "3 apples + pears = 7, apples, pears in 0..2",
            "3*apples + pears = 7; apples <= 2; pears <= 2; apples, pears in N",
        ),
        ("x, y >= 1, x in {-1, 0, 1}", "x >= 1; y >= 1; x >= -1; x <= 1; y in N; x in Z"),
        ("x >= y, z in Z", "x - y >= 0; x, y in N; z in Z"),
        ("{x + y == 3 && x <= 1}", "x + y = 3; x <= 1; x, y in N"),
        ("x +\n y = 3 # both\r\n-y >= -2", "x + y = 3; -y >= -2; x, y in N"),
        (r"$\frac{x}{2} &\le y \\ y \equiv 1 \pmod{3}, x \in \mathbb{Z}$.", "x - 2y <= 0; y = 1 mod 3; y in N; x in Z"),
        ("2e+3f = 2*e1", "2e - 2*e1 + 3f = 0; e, e1, f in N"),
        ("x <= 1e3", "! x <= 1000; x in N"),
        ("x <= 1.000", "! x <= 1; x in N"),
        ("x >= -5", "! x >= -5; x in N"),
        ("0 <= x, y <= 3", "! x >= 0; y <= 3; x, y in N"),
    ] {
        assert_eq!(text(given), read);
    }
}

#[test]
fn what_is_not_linear_or_not_clear_is_refused_at_its_place() {
    for (given, cause, marked) in [
        ("2x + x*y = 6", "product of unknowns", "x*y"),
        ("(x + 1)(y - 1) = 6", "product of unknowns", "(x + 1)(y - 1)"),
        ("x² = 4", "power of an unknown", "x²"),
        ("6/x = 3", "divides by an unknown", "x"),
        ("x + xy = 6", "neither an unknown nor a keyword", "xy"),
        ("x = 1 or x = 2", "neither an unknown nor a keyword", "or"),
        ("x + y = ten, y in Z", "neither an unknown nor a keyword", "ten"),
        ("x != 3", "inequation", "!="),
        ("x + y", "one of =", " "),
        ("x <= 1,000", "one of =", " "),
        ("x = 3 4", "a comma", "4"),
        ("x <= 1e+6", "ambiguous", "1e+6"),
        ("0 <= x, y, z <= 3", "ambiguous", "0 <= x"),
        ("x/2 = 1 mod 3", "ambiguous", "x/2 = 1"),
        ("x mod 3 = 1", "congruence", "mod"),
        ("x <= 1 mod 3", "only an equation", "x <= 1"),
        ("x = 1 mod 0", "positive", "0"),
        ("x in R", "Z, N or a range", "R"),
        ("x in {1, 3}", "gaps", "{1, 3}"),
        ("x = 1/0", "divides by 0", "0"),
    ] {
        let message = text(given);
        let lines: Vec<&str> = message.lines().collect();
        let above = lines[1].chars().chain([' ']).zip(lines[2].chars()).filter(|(_, mark)| *mark == '^');
        assert!(lines[0].contains(cause), "{message}");
        assert_eq!(String::from_iter(above.map(|(c, _)| c)), marked, "{message}");
    }
    for given in
        ["x = 10^10^10".to_owned(), format!("x = {}1", "(".repeat(9999)), format!("x = {}1", "2^".repeat(9999))]
    {
        assert_eq!(given.parse::<LinearSystem>().unwrap_err().kind(), ErrorKind::Limit);
    }
}

/// Each meaning was confirmed by running Normaliz 3.9.4.
#[test]
fn normaliz_files_mean_what_they_do_there() {
    for (given, read) in [
        ("amb_space 2 inhom_equations 1 1 2 -4", "x1 + 2x2 = 4; x1, x2 in N"),
        ("amb_space auto inhom_inequalities [[1/2, 0.25, -1]]", "2x1 + x2 >= 4; x1, x2 in Z"),
        ("amb_space 2 inequalities 0 equations 1 1 -1", "x1 - x2 = 0; x1, x2 in Z"),
        ("amb_space 2 signs 0 0 equations 1 1 -1", "x1 - x2 = 0; x1, x2 in N"),
        ("amb_space 3 signs 1 0 -1", "x3 <= 0; x1 in N; x2, x3 in Z"),
        ("amb_space 2 strict_signs 1 -1", "x1 > 0; x2 < 0; x1 in N; x2 in Z"),
        ("amb_space 2 strict_inequalities 1 1 -1 nonnegative", "x1 - x2 > 0; x1, x2 in N"),
        ("amb_space 1 congruences 1 2 -3 inhom_congruences 1 1 1 5", "2x1 = 0 mod 3; x1 = -1 mod 5; x1 in N"),
        ("amb_space 2 inhom_inequalities unit_matrix", "x1 >= 0; x2 >= 0; x1, x2 in Z"),
        ("amb_space 2 constraints 2 1 2 = 1.5e1 1 0 ~ 1 (4) /* c */ Goal", "x1 + 2x2 = 15; x1 = 1 mod 4; x1, x2 in N"),
        ("amb_space 1 constraints 1 1 < 5/2", "! 2x1 <= 3; x1 in Z"),
        (
            "amb_space 2 constraints 2 symbolic x[2] <= x[1] + 3/2; 2x[1]~3(7);",
            "-2x1 + 2x2 <= 3; 2x1 = 3 mod 7; x1, x2 in Z",
        ),
        ("amb_space 3 hom_constraints 1 1 1 <= 2", "x1 + x2 - 2x3 <= 0; x1, x2, x3 in Z"),
        ("1 3\n1 2 -4\ninhom_equations\n1 2 1 0 signs", "x1 + 2x2 = 4; x1 in N; x2 in Z"),
    ] {
        assert_eq!(file(given), read);
    }
    for (given, cause) in [
        ("amb_space 2 vertices 1 1 1 1", "`vertices` is not read"),
        ("1 2 1 1 rees_algebra", "`rees_algebra` is not read"),
        ("amb_space 1 strict_inequalities 1 1/2", "no fractions"),
        ("amb_space 1 congruences 1 1 0", "modulus"),
        ("amb_space 2 signs 2 1", "a sign is"),
        ("amb_space 1 constraints 2 1 <= 4", "their number"),
        ("amb_space 1 constraints 1 symbolic x[2] <= 4;", "no unknown"),
        ("amb_space 2 cone 1 1 1", "generators"),
    ] {
        assert!(file(given).starts_with("error") && file(given).contains(cause), "{given}: {}", file(given));
    }
    let semigroup = |contents: &str| Semigroup::read(contents.as_bytes(), None, &Budget::new());
    assert_eq!(semigroup("amb_space auto polytope [[0],[3/2]]").unwrap().to_string(), "⟨(0, 1), (1, 1), (3, 2)⟩");
    assert_eq!(semigroup("amb_space 2 lattice 2 2 0 1 3").unwrap().to_string(), "⟨(0, 6), (1, 3), (2, 0)⟩");
    assert!(semigroup("amb_space 2 inhom_equations 1 1 2 -4").unwrap_err().reason().contains("inhomogeneous"));
}

/// Each meaning was confirmed by running zsolve.
#[test]
fn a_project_means_what_it_does_to_zsolve() {
    let project = |format, files: &[(&str, &str)]| {
        let beside: Vec<(&str, &[u8])> = files.iter().map(|(extension, text)| (*extension, text.as_bytes())).collect();
        shown(Reader::new().system_file(b"1 2\n1 2", Some(format), &beside, &Budget::new()))
    };
    let cases: [(&[(&str, &str)], &str); 7] = [
        (&[("rhs", "1 1 4")], "! x1 + 2x2 = 4; x1, x2 in Z"),
        (&[("rel", "1 1 <"), ("sign", "1 2 1 -1")], "x1 + 2x2 <= 0; x2 <= 0; x1 in N; x2 in Z"),
        (&[("rel", "1 1 1"), ("sign", "1 2 1 1"), ("ub", "1 2 2 *")], "x1 + 2x2 >= 0; x1 <= 2; x1, x2 in N"),
        (&[("sign", "1 2 2 0"), ("lb", "1 2 -1 *"), ("ub", "1 2 1 *")], "x1 + 2x2 = 0; x1 >= -1; x1 <= 1; x1, x2 in Z"),
        (&[("sign", "1 2 1 1"), ("lb", "1 2 -2 1")], "! x1 + 2x2 = 0; x1 >= -2; x1, x2 in Z"),
        (&[("sign", "1 2 0 0"), ("ub", "1 2 2 2")], "! x1 + 2x2 = 0; x1, x2 in Z"),
        (&[("rhs", "1 2 4 4")], "error: its .rhs file: expected `1 1` and then 1 entries, to fit the matrix"),
    ];
    for (files, read) in cases {
        assert_eq!(project(InputFormat::FourTiTwo, files), read);
    }
    assert_eq!(project(InputFormat::Relations, &[("sign", "1 2 1 1")]), "-2x1 + x2 = 0; x1, x2 in N");
}

const PIECES: [&str; 44] = [
    "x",
    "y",
    "x1",
    "e",
    "cats",
    "_",
    "1",
    "20",
    "0",
    ".",
    "..",
    " ",
    "\n",
    ",",
    ";",
    "+",
    "-",
    "*",
    "/",
    "^",
    "²",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "=",
    "<",
    "≥",
    "≡",
    " mod ",
    " in ",
    "Z",
    "\\frac",
    "\\",
    "é",
    "~",
    ":",
    "/*",
    "*/",
    " symbolic ",
    " sparse ",
    "x[1]",
];
const TYPES: [&str; 7] =
    ["constraints 1", "constraints 1 symbolic", "signs", "polytope", "lattice", "inhom_congruences 1", "grading"];

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_text_is_refused_or_reads_back(pieces in prop::collection::vec(prop::sample::select(&PIECES[..]), 0..12), kind in prop::sample::select(&TYPES[..])) {
        let given = pieces.concat();
        let budget = Budget::new();
        let in_a_file = format!("amb_space 1 {kind} {given}");
        let readings = [Reader::new().system(&given, &budget), Reader::new().system_file(in_a_file.as_bytes(), None, &[], &budget)];
        for system in readings.into_iter().flatten().map(|read| read.value) {
            prop_assert_eq!(system.to_string().parse::<LinearSystem>().map(|again| again.lines()), Ok(system.lines()));
        }
    }
}
