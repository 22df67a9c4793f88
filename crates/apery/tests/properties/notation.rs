//! Spellings and files that must be read, and those that must be refused.

use apery::{Budget, ErrorKind, InputFormat, Semigroup};
use proptest::prelude::*;

const NUGGETS: &str = "⟨6, 9, 20⟩";
const PLANE: &str = "⟨(4, 0), (3, -1), (0, 4)⟩";

fn parsed(text: &str) -> String {
    text.parse::<Semigroup>().map_or_else(|error| error.to_string(), |s| s.to_string())
}

fn read(contents: &[u8], format: Option<InputFormat>) -> String {
    Semigroup::read(contents, format, &Budget::new()).map_or_else(|error| error.to_string(), |s| s.to_string())
}

#[test]
fn spellings() {
    for text in [
        "６，９，２０",
        "٦ ٩ ٢٠",
        "𝟔 𝟗 𝟐𝟎",
        "2×3, 3², 2·10",
        "(1+1) * 3, 3**2, 21 - 1",
        "6.0 9.0 20.00",
        "6\u{A0}9\u{2009}20",
        "6,\n9,\n20",
        "generators: 6 9 20",
        r"\Gamma_{1} := \bigl\langle 2\cdot 3,\, 3^{2},\quad 20 \bigr\rangle",
        r"\[ \mathcal{S} = \left< 6, 9, 20 \right>. \]",
        "In[1]:= FrobeniusNumber[{6, 9, 20}]",
        "sage: S = apery.NumericalSemigroup(np.array([ 6  9 20]))  # nuggets",
        r#"NumericalSemigroupByGenerators([6,9,20]);"#,
        r#"{"generators": ["6", 9, 20.0]}"#,
    ] {
        assert_eq!(parsed(text), NUGGETS, "{text}");
    }
    for text in [
        "(4,0)(3,−1)(0,4)",
        "{{4, 0}, {3, -1}, {0, 4}}",
        "[[4 0] [3 -1] [0 0] [0 4]]",
        r#"AffineSemigroup("generators", [[4,0],[3,-1],[0,4]])"#,
    ] {
        assert_eq!(parsed(text), PLANE, "{text}");
    }
    for text in [
        "gaps 1 2 4 7",
        "gaps: {1,2,4,7}",
        r"\mathbb{N} \setminus \{1,2,4,7\}",
        "ℕ∖{7,4,2,1}",
        r"N \ {1,2,4,7}",
        "NumericalSemigroupByGaps([1,2,4,7])",
        "{0, 3, 5, 6, 8, →}",
        "0 3 5 6 8 9 10 ->",
        "<3,5>_{8}",
        "⟨3, 5⟩₁₀₀",
        r#"NumericalSemigroup("elements", [0,3,5,6,8])"#,
        r#"{"gaps": [1, 2, 4, 7]}"#,
    ] {
        assert_eq!(parsed(text), "⟨3, 5⟩", "{text}");
    }
    for (text, expected) in [
        ("7, 10, ..., 19", "⟨7, 10, 13, 16, 19⟩"),
        (r"5,\ldots,7", "⟨5, 6, 7⟩"),
        ("3, 10..12", "⟨3, 10, 11, 12⟩"),
        ("Range[4, 6]", "⟨4, 5, 6⟩"),
        ("100,101,102", "⟨100, 101, 102⟩"),
        ("1_000 2'001 3{,}002", "⟨1000, 2001, 3002⟩"),
        ("[[6],[9]]", "⟨(6), (9)⟩"),
        ("2^3^2 -2^2+9", "⟨512, 5⟩"),
        ("gaps []", "⟨1⟩"),
        ("<9>_3", "⟨3, 4, 5⟩"),
    ] {
        assert_eq!(parsed(text), expected, "{text}");
    }
}

#[test]
fn what_is_ambiguous_is_named() {
    for text in [
        "1,000 2,001",
        "1,234; 2,345",
        "1 234, 2 345",
        r"10\,000, 7",
        "12,345,000",
        "3 1.23457E+15",
        "3 1E+15",
        "1.000 2.001",
        "5–9",
        "0, 5, 7, ...",
        "[4,0; 3,1; 0,4]",
        "7, 10..19",
    ] {
        assert!(parsed(text).contains("ambiguous"), "{text}: {}", parsed(text));
    }
    for contents in [
        "1,234\n2,345\n",
        "a\n\"1,234\"\n7\n",
        "2 2\n1 0\n0 1\n",
        "4 0\n3 1\n13\n0 4",
        "3 5\n4 7 9\n6 9 20",
        "a;b\n1.234;5\n",
    ] {
        assert!(read(contents.as_bytes(), None).contains("ambiguous"), "{contents}");
    }
}

#[test]
fn errors_point_at_the_place() {
    assert_eq!(parsed("⟨6, 9, 2O⟩"), "`2O` is not a whole number\n    ⟨6, 9, 2O⟩\n           ^^");
    assert_eq!(parsed("[6,9,20"), "this `[` is never closed\n    [6,9,20\n    ^");
    assert_eq!(read(b"Title\nx,y\n4,0\n3,q\n", None), "line 4: expected a number, got `q`\n    3,q\n      ^");
    for (text, cause) in [
        ("[6,9,20)", "closes `[`"),
        ("6,,9", "got `,`"),
        ("2(3) 5", "a comma"),
        ("6/2 5", "`/`"),
        ("2^-1", "negative exponent"),
        ("Gcd(4, 6)", "`Gcd`"),
        ("[7,10..20]", "do not end at 20"),
        ("gaps 1 2 6", "6 is a sum"),
        ("{3,5,->}", "start with 0"),
        ("[[1,0],2]", "dimension"),
        ("", "at least one"),
    ] {
        assert!(parsed(text).contains(cause), "{text}: {}", parsed(text));
    }
}

#[test]
fn limits() {
    let nested = |depth: usize| format!("{}3{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(parsed(&nested(64)), "⟨3⟩");
    for text in [
        nested(65),
        "-".repeat(100) + "1",
        "1".repeat(1_000_001),
        "1e1000000".into(),
        "(9^999999)^2".into(),
        "1..10^6+1".into(),
        "<10^9>_10^12".into(),
    ] {
        assert_eq!(text.parse::<Semigroup>().unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn files_in_every_encoding_and_line_end() {
    let numerical = [
        "6 9 20",
        "6\n\n9\n20\n",
        "6, 9,\n20\n",
        "# sizes\n6 9 # boxes\n20",
        "Générateurs, table 1\n\nsize\n6\n9\n20\n,,\n",
        "sep=;\na;b;c\n6;9;20;\n",
        "\"6\",\"9\",\"20\"",
        "\"6,9,20\"",
        "generators,6,9,20",
        "Table 1\n,0\n0,6\n1,9\n2,20",
        "a1;a2;a3;note\n(kg);(kg);(kg);note\n6.0E+00;9E+00;2.00E+01;checked",
        "```csv\n6,9,20\n```",
        ",size\n0,6\n1,9\n2,20",
        "name\tsize\nsmall\t6\nmedium\t9\nlarge\t20",
        "| a |\n|---|\n| 6 |\n| 9 |\n| 20 |",
        "Nuggets (2024)\nS = <6,\n9, 20>;",
        "1 3\n6 9 20",
        "amb_space 1\nmonoid 3\n6 9 20\nMarkovBasis",
        "{\n\"minimal_generators\": [6, 9, 20]}",
        "[\n6,\n9,\n20\n]",
        "generators: 6 9\n20",
        "size;\n6,0;\n9,0;\n20,0;",
    ];
    let affine = [
        "4 0\n3 -1\n0 4",
        "x;y\n4;0\n3;-1\n0;4",
        "Points\n,x,y\na,4,0\nb,3,-1\nc,0,4",
        "2 3\n4 3 0\n0 -1 4",
        "amb_space auto\nmonoid [[4, 0], [3, -1], [0, 4]]",
        "amb_space 2 /* plane */\nmonoid transpose 3\n4 3 0\n0 -1 4\ngrading\n1 1",
    ];
    for (text, expected) in numerical.iter().map(|text| (text, NUGGETS)).chain(affine.iter().map(|text| (text, PLANE)))
    {
        for text in ["\n", "\r\n", "\r"].map(|end| text.replace('\n', end)) {
            let marked = format!("\u{FEFF}{text}");
            let latin = text.chars().map(|c| c as u8).collect();
            let utf16 = [&text, &marked].into_iter().flat_map(|text| {
                [u16::to_le_bytes, u16::to_be_bytes].map(|order| text.encode_utf16().flat_map(order).collect())
            });
            for contents in [text.clone().into_bytes(), marked.clone().into_bytes(), latin].into_iter().chain(utf16) {
                assert_eq!(read(&contents, None), expected, "{text:?}");
            }
        }
    }
}

#[test]
fn no_line_of_data_is_passed_over() {
    for (contents, cause) in [
        ("2O\n9\n20", "`2O`"),
        ("l3\n9\n20", "`l3`"),
        ("label,size\nbox,", "no number"),
        ("x,y\n,0\n3,1\n1,3\n0,4", "2 entries"),
        ("x,y\n,0\n0,4\n1,3", "2 entries"),
        (",0\n3,1\n1,3", "differ in length"),
        ("size\n'", "quotation mark"),
        ("six 6\n9\n20", "`six`"),
        ("size\nNaN\n9\n20", "`NaN`"),
        ("apery_set\n0\n5\n10", "`apery_set`"),
        ("a1;a2;a3\nNaN;9;20", "`NaN`"),
        ("a;b;c\nabout 6;9;20", "`about`"),
        ("a1;a2;a3\n;9;20", "dimension"),
        ("x,y\n4,\n3,", "dimension"),
        ("6\n9\nTotal", "`Total`"),
        ("x,y\n4,0\n3\n", "dimension"),
        ("a\n6\n#N/A\n20", "#N/A"),
        ("6,9,x\n1,2,3", "`x`"),
        ("amb_space 1\nvertices 1\n3 1", "`vertices`"),
        ("PK\x03\x04", "workbook"),
    ] {
        assert!(read(contents.as_bytes(), None).contains(cause), "{contents}: {}", read(contents.as_bytes(), None));
    }
    assert!(read(b"4,0\n3\n0,4", Some(InputFormat::Csv)).contains("dimension"));
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn what_is_displayed_is_read_back(vectors in prop::collection::vec([1..2000i64, -2000..2000], 1..6), numbers in prop::collection::vec(1..2000i64, 1..6)) {
        let both: [Semigroup; 2] = [apery::AffineSemigroup::new(vectors).unwrap().into(), apery::NumericalSemigroup::new(numbers).unwrap().into()];
        for shown in both.map(|s| s.to_string()) {
            prop_assert_eq!(parsed(&shown), shown);
        }
    }
}

#[test]
fn equations_and_their_moduli_may_come_in_one_list_as_in_gap() {
    let generators = |text: &str| text.parse::<apery::Semigroup>().unwrap().minimal_generators().unwrap();
    let expected = generators("[[0,3],[1,2],[2,1],[3,0]]");
    assert_eq!(generators("AffineSemigroupByEquations([[[1,1]],[3]])"), expected);
    assert_eq!(generators(r#"AffineSemigroup("equations", [[[1,1]],[3]])"#), expected);
    assert_eq!(generators("AffineSemigroupByEquations([[[1,-2]],[]])"), generators("[[2,1]]"));
}
