//! The ordinary forms of other programs, and the products of a family.

use apery::{Budget, Family, InputFormat, Reader, Semigroup};

const QUARTIC: &str = "⟨(4, 0), (3, 1), (0, 4)⟩";

fn from_file(text: &str) -> apery::Result<String> {
    Reader::new().file(text.as_bytes(), None, &Budget::new()).map(|reading| reading.semigroup.to_string())
}

#[test]
fn each_form_means_what_it_does_at_home() {
    for (text, semigroup) in [
        ("k[[t^3, t^5]]", "⟨3, 5⟩"),
        ("ZZ/101[t³, t^{10}]", "⟨3, 10⟩"),
        ("R = QQ[s^4, s^3*t, t^4];", QUARTIC),
        (r"\mathbb{C}[x_1^4, x_2 x_1^3, x_2^4]", QUARTIC),
        ("matrix \"4,3,0; 0,1,4\"", QUARTIC),
        ("transpose matrix(\"4,0; 3,1; 0,4\")", QUARTIC),
        ("A <- matrix(c(4,0, 3,1, 0,4), ncol=3)", QUARTIC),
        ("matrix(c(4,3,0, 0,1,4), 2, 3, byrow=TRUE)", QUARTIC),
        ("Cone(rays=[(1,0), (1,2)])", "⟨(1, 0), (1, 1), (1, 2)⟩"),
        ("<7,11,13>/2/2", "⟨5, 6, 7, 8, 9⟩"),
        ("NumericalSemigroup(\"subadditive\", [5,4,2,0])", "⟨3, 4, 5⟩"),
        ("NumericalSemigroup(\"affinemap\", 3, 1, 3)", "⟨3, 10⟩"),
        ("duplication(<3,5,7>, [-1,1] + <3,5,7>, 7)", "⟨5, 6, 9⟩"),
        ("duplication(<3,5,7>, 3 + S, -1)", "⟨5, 6, 14⟩"),
        ("5!, fibonacci(12), prime(10), Binomial[7,2]", "⟨120, 144, 29, 21⟩"),
        ("o2 = {100, 101,\n     ---------\n     107}\n\no2 : List\n", "⟨100, 101, 107⟩"),
        (
            "i1 : A\n\no1 = | 4 3\n     | 0 1\n     ------\n     0 |\n     4 |\n\n       2   3\no1 : Matrix ZZ  <-- ZZ\n\ni2 : ",
            QUARTIC,
        ),
        ("o3 = | 1234\n     ------\n     56 7 |\n\n       1   2\no3 : Matrix ZZ  <--- ZZ", "⟨123456, 7⟩"),
    ] {
        assert_eq!(text.parse::<Semigroup>().map(|s| s.to_string()).as_deref(), Ok(semigroup), "{text}");
        assert_eq!(from_file(text).as_deref(), Ok(semigroup), "{text}");
    }
}

#[test]
fn a_table_keeps_its_index_and_its_remarks_out() {
    for text in [
        "    x  y\nid      \n7   4  0\n8   3  1\n9   0  4\n",
        "    0  1\nid\n7   4  0\n8   3  1\n9   0  4\n",
        "axis  x  y\nid        \n7     4  0\n8     3  1\n9     0  4\n",
        "  Example\ngenerators\n4 0\n3 1\n0 4\n",
        "x,y,note\n4,0,\"as in\n5,5,table 2\"\n3,1,\n0,4,\n",
    ] {
        assert_eq!(from_file(text).as_deref(), Ok(QUARTIC), "{text}");
    }
    for name in ["a.ray", "a.qhom", "a.zinhom"] {
        assert_eq!(InputFormat::of_path(name.as_ref()), Some(InputFormat::FourTiTwoRows));
    }
}

#[test]
fn what_has_two_readings_is_refused() {
    for (text, cause) in [
        ("7, 9 --3 more", "two signs"),
        ("7--3, 9", "two signs"),
        ("QQ[s^2, st, t^2]", "several letters"),
        ("QQ[t^3 + t^4]", "monomial"),
        ("matrix(c(4,0,3,1,0), nrow=2)", "do not fill"),
        ("np.array([6, 8])/2", "`/`"),
        ("MinimalGenerators(NumericalSemigroup(6, 8, 9))/2", "`/`"),
        ("4 + NumericalSemigroup(3,5)", "an ideal"),
        ("duplication(<3,5,7>, 3 + <3,5>, 1)", "of another"),
        ("duplication(<3,5,7>, [0], 1)", "no element"),
        ("NumericalSemigroup(\"subadditive\", [1,5,0])", "f(1 + 1)"),
        ("43\n", "one number alone"),
        ("\"4,0\n3,1\"", "rows or its columns"),
        ("Cone(matrix([[1,0],[1,3]]))", "rows or the columns"),
        ("3!!, 5", "double factorial"),
        ("(10^9)!", "limit"),
        ("o3 = | 1234\n     ------\n     56 7 |", "without its size"),
        ("     size\na b      \n1 2     6\n  3     9\n", "not one column"),
    ] {
        assert!(from_file(text).is_err_and(|error| error.to_string().contains(cause)), "{text}: {:?}", from_file(text));
    }
}

#[test]
fn a_family_shows_how_it_was_read() {
    for (text, read, third) in [
        ("{2 n + 1, 3 n + 2}", "{2*n + 1, 3*n + 2}", "⟨7, 11⟩"),
        ("n n+1 2n +5", "n, n+1, 2*n, +5", "⟨3, 4, 6, 5⟩"),
        ("(2 n + 1)(n + 1), n 2^n, 10^{2 n}", "(2*n + 1)*(n + 1), n*2^n, 10^{2*n}", "⟨28, 24, 1000000⟩"),
        ("n²(n+1); 2 n+1", "n²*(n+1); 2*n+1", "⟨36, 7⟩"),
        ("2fibonacci(n) n!, Binomial[2 n, n]", "2*fibonacci(n)*n!, Binomial[2*n, n]", "⟨24, 20⟩"),
        ("(n,0)(1,2 n)", "(n,0)(1,2*n)", "⟨(3, 0), (1, 6)⟩"),
        ("(n 1), (1 n)", "(n, 1), (1, n)", "⟨(3, 1), (1, 3)⟩"),
        ("n n+1,", "n, n+1,", "⟨3, 4⟩"),
        ("quotient(<n n+1>, 2)", "quotient(<n, n+1>, 2)", "⟨2, 3⟩"),
    ] {
        let family: Family = text.parse().unwrap();
        assert_eq!(family.to_string(), read);
        assert_eq!(family.member(3, &Budget::new()).unwrap().to_string(), third);
        assert_eq!(read.parse(), Ok(family));
    }
    for text in ["n, 5 7", "n 1 000", "n, n+1\nn+2"] {
        assert!(text.parse::<Family>().is_err_and(|error| error.reason().contains("ambiguous")), "{text}");
    }
}
