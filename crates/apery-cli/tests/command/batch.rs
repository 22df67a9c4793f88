//! `batch`: order, bad lines, and files as spreadsheets save them.

use crate::{run, run_with};

const ENDLESS: &str = "(10^20)^2 (10^20+1)^2 (10^20+2)^2 (10^20+3)^2";

#[test]
fn a_bad_or_slow_line_costs_only_its_own_record() {
    let input = format!("# sizes\n6 9 20\n\n=cmd|'/c calc'!A0\n{ENDLESS}\n4 6\n<3,5>\n2 3\n");
    let arguments =
        ["batch", "-", "--fields", "genus", "--where", "multiplicity > 2", "--timeout", "1", "--format", "csv"];
    let (status, output, message) = run_with(&arguments, input.as_bytes());
    let rows: Vec<&str> = output.lines().collect();
    assert_eq!((status, rows.len()), (Some(2), 6), "{output}{message}");
    assert_eq!([rows[0], rows[1], rows[5]], ["line,generators,genus,error", "2,\"[6, 9, 20]\",22,", "7,\"[3, 5]\",4,"]);
    assert!(
        rows[2].starts_with("4,,,") && !rows[2].contains("calc") && rows[3].contains("time") && rows[4].contains("gcd"),
        "{output}"
    );
}

#[test]
fn the_census_feeds_it_in_order_on_any_number_of_threads() {
    let listed = run("census --genus 16 --list").1;
    let records = |threads| run_with(&["batch", "-", "--fields", "genus", "--threads", threads], listed.as_bytes()).1;
    assert_eq!(records("1"), records("5"));
    assert!(records("2").lines().zip(1..).all(|(record, line)| record.starts_with(&format!("{{\"line\":{line},"))));
    assert_eq!(records("2").matches("\"genus\":16}").count(), 4806);
}

#[test]
fn spreadsheets_and_its_own_output_are_read() {
    let numbers = |input: &[u8]| {
        let (status, output, _) = run_with(&["batch", "-", "--fields", "frobenius_number", "--format", "csv"], input);
        (status, output.lines().skip(1).map(|row| row.rsplit(',').nth(1).unwrap().to_owned()).collect::<Vec<_>>())
    };
    let own = |format| run_with(&["batch", "-", "--format", format], b"6 9 20\n3 5").1;
    for text in [
        "a1;a2;a3\r\n6;9;20\r\n3;5;\r\n;;\r\n",
        "6 9 20\r3 5",
        ",0,1,2\n0,6,9,20\n1,3,5,",
        "id;a;b;c\n7;6;9;20\n8;3;5",
        "\"6\",\"9\",\"20\"\n\"3\",\"5\",",
        "name,generators\nx,\"6,9,20\"\ny,3 5",
        &own("csv"),
        &own("json"),
    ] {
        let wide: Vec<u8> = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for input in [text.as_bytes(), format!("\u{FEFF}{text}").as_bytes(), &wide] {
            assert_eq!(numbers(input), (Some(0), vec!["43".into(), "7".into()]), "{text}");
        }
    }
}
