//! Semigroups as other programs write them. Each reads back the same, or warns, or is refused.

use apery::{AffineSemigroup, Budget, ErrorKind, InputFormat, NumericalSemigroup, Reader, Reading, Result, Semigroup};
use proptest::prelude::*;

type Rows = Vec<Vec<i64>>;

const TITLES: [&str; 9] = [
    "",
    "Table 1\n",
    "GAP session\n",
    "# 3 sizes\n",
    "Data of 2024, second run\n",
    "Closing the gaps\n",
    "6 boxes, as sold\n",
    "My matrix\n",
    "Example 2.3 (revised)\n",
];
const REMARKS: [&str; 6] = ["", " # 7 of them", " (smallest)", " % 12", " -- 5 more", " // checked"];

fn read(text: &str, format: Option<InputFormat>) -> Result<Reading> {
    Reader::new().file(text.as_bytes(), format, &Budget::new())
}

fn joined(row: &[i64], between: &str) -> String {
    row.iter().map(i64::to_string).collect::<Vec<_>>().join(between)
}

fn lines(rows: &Rows, line: impl Fn(usize, &[i64]) -> String, between: &str) -> String {
    rows.iter().enumerate().map(|(i, row)| line(i, row)).collect::<Vec<_>>().join(between)
}

/// Texts that must be read rightly, and texts that may also be refused or get a warning.
fn writings(rows: &Rows, index: &[usize]) -> [Vec<String>; 2] {
    let (count, width) = (rows.len(), rows[0].len());
    let columns: Rows = (0..width).map(|j| rows.iter().map(|row| row[j]).collect()).collect();
    let table = |rows: &Rows, between: &str| lines(rows, |_, row| joined(row, between), "\n");
    let nested = |rows: &Rows, [open, close]: [&str; 2]| {
        lines(rows, |_, row| format!("{open}{}{close}", joined(row, ", ")), ", ")
    };
    let names = |quote: &str, between: &str| {
        (0..width).map(|j| format!("{quote}{}{quote}", ["a", "b", "c"][j])).collect::<Vec<_>>().join(between)
    };
    let indexed = |quote: &str, between: &str| {
        lines(rows, |i, row| format!("{quote}{}{quote}{between}{}", index[i], joined(row, between)), "\n")
    };
    let numbered = (0..width as i64).collect::<Vec<_>>();
    let mut sure = vec![
        format!(",{}\n{}", names("", ","), indexed("", ",")),
        format!(",{}\n{}", joined(&numbered, ","), indexed("", ",")),
        format!("Unnamed: 0,{}\n{}", names("", ","), indexed("", ",")),
        format!("    {}\n{}", names("", "  "), indexed("", "  ")),
        format!("    {}\n{}", joined(&numbered, "  "), indexed("", "  ")),
        format!("\"\",{}\n{}", names("\"", ","), indexed("\"", ",")),
        format!("\"\";{}\n{}", names("\"", ";"), indexed("\"", ";")),
        format!("{}\n{}", names("\"", " "), indexed("\"", " ")),
        format!("A = matrix{{{}}} -- 2 rows", nested(&columns, ["{", "}"])),
        format!("sage: A = matrix(ZZ, [{}])", nested(&columns, ["[", "]"])),
        format!("matrix(ZZ, {width}, {count}, [{}])", joined(&columns.concat(), ", ")),
        format!("intmat A[{width}][{count}] = {}; // 1 matrix", joined(&columns.concat(), ",")),
        format!("amb_space {width}\nmonoid {count}\n{}\nHilbertSeries\nexpansion_degree 7", table(rows, " ")),
        format!("amb_space {width}\nmonoid transpose {count}\n{}", table(&columns, " ")),
        format!("amb_space {width}\n{}", lines(rows, |_, row| format!("monoid 1\n{}", joined(row, " ")), "\n")),
        format!("amb_space auto\nmonoid [{}]", nested(rows, ["[", "]"])),
    ];
    let mut unsure = vec![
        format!("{}\n{}", joined(&numbered, ","), table(rows, ",")),
        lines(rows, |i, row| format!("{i},{}", joined(row, ",")), "\n"),
        lines(&columns, |_, row| format!("[{}]", joined(row, " ")), "\n"),
        format!("{width} {count}\n{}", table(&columns, " ")),
        lines(
            rows,
            |_, row| row.iter().map(|x| format!("{x}.000000000000000000e+00")).collect::<Vec<_>>().join(" "),
            "\n",
        ),
    ];
    if width == 1 {
        let list = rows.concat();
        sure.extend([
            format!("gap> s := NumericalSemigroup({});;", joined(&list, " +0, ")),
            format!("gap> MinimalGenerators(s);\n[ {} ]", joined(&list, ", ")),
            format!("array([{}], dtype=int32)", joined(&list, ", ")),
            format!("[np.int64({})]", joined(&list, "), np.int64(")),
            format!("['{}']", joined(&list, "', '")),
            format!("s <- c({}L)", joined(&list, "L, ")),
            format!("[1] {}", joined(&list, " ")),
            format!("{}\nName: a, dtype: int64", indexed("", "    ")),
            format!(
                "id,generators,note\n{}",
                lines(rows, |i, row| format!("{},{},in {i} boxes", index[i], row[0]), "\n")
            ),
        ]);
    } else {
        sure.extend([
            format!("i1 : A = transpose matrix {{{}}}", nested(rows, ["{", "}"])),
            format!("AffineSemigroup({})", nested(rows, ["[", "]"])),
            format!("array([{}])", nested(rows, ["[", "]"])),
            format!("[{}]", lines(rows, |_, row| format!("[{}]", joined(row, " ")), "\n ")),
            format!("[{}]", nested(rows, ["vector([", "])"])),
            format!("o1 = {}", lines(&columns, |_, row| format!("| {} |", joined(row, " ")), "\n     ")),
            format!(
                "     [,1] [,2]{}\n{}",
                " [,3]".repeat(width - 2),
                lines(rows, |i, row| format!("[{},] {}", i + 1, joined(row, " ")), "\n")
            ),
        ]);
        unsure.push(lines(rows, |_, row| joined(row, ","), ";"));
    }
    [sure, unsure]
}

fn semigroup(rows: &Rows) -> Semigroup {
    if rows[0].len() == 1 {
        NumericalSemigroup::new(rows.concat()).unwrap().into()
    } else {
        AffineSemigroup::new(rows).unwrap().into()
    }
}

proptest! {
    #![proptest_config(crate::seeded(150))]

    #[test]
    fn none_is_misread_in_silence(
        entries in prop::collection::vec(([1..99i64, -9..99, 0..9], 1..4usize), 2..6), width in 1..4usize,
        title in 0..TITLES.len(), remark in 0..REMARKS.len(), remarked_line in 0..3usize,
    ) {
        let rows: Rows = entries.iter().map(|(row, _)| row[..width].to_vec()).collect();
        let index: Vec<usize> = entries.iter().scan(0, |sum, (_, step)| { *sum += step; Some(*sum - 1) }).collect();
        let (expected, [sure, unsure]) = (semigroup(&rows).generators(), writings(&rows, &index));
        for text in &sure {
            prop_assert_eq!(read(text, None).map(|reading| reading.semigroup.generators()), Ok(expected.clone()), "{}", text);
        }
        for plain in sure.iter().chain(&unsure) {
            let remarked = plain.lines().enumerate().map(|(i, line)| format!("{line}{}\n", if i == remarked_line { REMARKS[remark] } else { "" }));
            for text in [plain.clone(), format!("{}{}", TITLES[title], remarked.collect::<String>())] {
                match read(&text, None) {
                    Ok(reading) => prop_assert!(reading.warning.is_some() || reading.semigroup.generators() == expected, "{}", text),
                    Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Input),
                }
            }
        }
    }
}

#[test]
fn what_is_plain_gets_no_warning() {
    for text in [
        "6 9 20",
        "# 3 sizes\n6 9 20",
        "size\n6\n9\n20",
        "x,y\n1,0\n2,1",
        "(1,0,0),(0,1,0)",
        "AffineSemigroup([1,0,0],[0,1,0])",
        "matrix{{1},{2},{3}}",
        "[[4,0],[0,4]]",
    ] {
        assert_eq!(read(text, None).unwrap().warning, None, "{text}");
    }
}

#[test]
fn what_may_have_lost_or_gained_a_number_is_refused() {
    for (text, cause) in [
        ("6 (smallest)\n9\n20", "smallest"),
        ("9007199254740993.0 5", "2^53"),
        ("[ 101  103  105 ... 1995 1997 1999]", "NumPy"),
        ("     a\n0    6\n1    9\n..  ..\n99  20", "left out"),
        ("gap> AperyList(s);\n[ 0, 10, 5 ]", "AperyList"),
        ("pseudo_frobenius = [4, 8]", "pseudo_frobenius"),
        ("Gaps in the market\n1 2 4 7", "ambiguous"),
        ("intmat A[2][3] = 1,1,1,0,1;", "size"),
        ("matrix{{2^3^2,3}}", "to the left"),
        ("6 9 20 -- 2024", "comment"),
        ("amb_space 2\nmonoid 1\n1 0\nHilbertSeries\n0 1", "no input"),
        ("amb_space 2\nmonoid 1\n1 0\ngrading 1 1\n0 1", "entries"),
        (r#"{"generators": [3, 5], "generators": [7]}"#, "twice"),
    ] {
        let message = read(text, None).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
    let past_the_limit = (0..2_100_000).map(|i| [i64::from(i >= 2_050_000), i64::from(i == 0)]);
    assert_eq!(AffineSemigroup::new(past_the_limit).unwrap().generators().len(), 50_001);
}
