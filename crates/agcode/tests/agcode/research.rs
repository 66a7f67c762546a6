//! Bounds, lightest words, syndromes, and codes that are given by their matrix.

use serde_json::json;

use crate::{Folder, RECEIVED, SENT};

const TETRACODE: &str = "1 0 1 1\n0 1 1 2\n";

#[test]
fn info_names_the_best_bound_and_shows_a_lightest_word() {
    let folder = Folder::new();
    folder.write(
        "c.toml",
        "field = 8\ncurve = 'suzuki'\ndivisor = '28*inf + 2*(0, 0)'\nkind = 'differential'",
    );
    let info = folder.json("info c.toml", "");
    let bounds = ["designed_distance", "order_bound", "distance_bound", "distance_bound_name"]
        .map(|key| &info[key]);
    assert_eq!(json!(bounds), json!([4, 7, 8, "Duursma–Kirov"]));
    let word = folder.json("info small.toml --distance", "")["lightest_word"].to_string();
    assert_eq!(word.matches('0').count(), 3);
    assert_eq!(folder.json("decode small.toml", &word)["error_positions"], json!([]));
}

#[test]
fn a_matrix_may_stand_in_a_file_beside_the_code() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("codes")).unwrap();
    folder.write("codes/c.toml", "field = 3\nmatrix = 'rows.txt'");
    for text in [
        TETRACODE,
        "[[1, 0, 1, 1],\n [0, 1, 1, 2]]\n",
        "# rows\r\n1,0,1,1\r\n0,1,1,2\r\n\r\n",
        "[1 0 1 1]\n[0 1 1 2]",
    ] {
        folder.write("codes/rows.txt", text);
        assert_eq!(folder.output("matrix codes/c.toml", ""), TETRACODE, "{text}");
    }
    assert_eq!(folder.output("decode codes/c.toml", "1 2 1 0\n? ? 0 2"), "2 2 1 0\n1 2 0 2\n");
    assert_eq!(folder.json("info codes/c.toml", "")["distance_bound"], 3);
    assert_eq!(folder.json("simulate codes/c.toml --errors 1 --trials 20", "")[0]["correct"], 20);
    folder.says("decode codes/c.toml --bytes --depth 2", "", 2, "`nearest`");
    for (text, cause) in [
        ("1 0 1\n0 1 1 2", "rows.txt, line 1"),
        ("1 ? 1 1", "no erasures"),
        ("", "no matrix"),
        ("1 0 1 3", "not an element of GF(3)"),
    ] {
        folder.write("codes/rows.txt", text);
        folder.says("info codes/c.toml", "", 2, cause);
    }
    for (keys, cause) in [
        ("[[1, 0], [1]]", "this row has 1 entries"),
        ("[]", "empty"),
        ("[1, 0]", "list of rows"),
        ("[[1]]\ncurve = 'line'", "no curve"),
    ] {
        folder.write("c.toml", &format!("field = 3\nmatrix = {keys}"));
        folder.says("info c.toml", "", 2, cause);
    }
}

#[test]
fn a_syndrome_gives_the_error_under_the_dual_or_under_other_checks() {
    let folder = Folder::new();
    // In characteristic 2, the error is the sum of the integer forms' bits.
    let numbers =
        |line: &str| Vec::from_iter(line.split(' ').map(|symbol| symbol.parse::<u64>().unwrap()));
    let error = Vec::from_iter(numbers(SENT).iter().zip(numbers(RECEIVED)).map(|(a, b)| a ^ b));
    let times = |a: u64, b: u64| if a * b == 0 { 0 } else { (a + b - 2) % 3 + 1 };
    let syndrome = |checks: &str| {
        let product = |row: &str| {
            numbers(row).iter().zip(&error).fold(0, |sum, (&a, &b)| sum ^ times(a, b)).to_string()
        };
        Vec::from_iter(checks.lines().map(product)).join(" ")
    };
    let dual = folder.output("matrix small.toml --dual", "");
    assert_eq!(
        folder.json("decode small.toml --syndromes", &syndrome(&dual))["error"],
        json!(error)
    );

    let own = Vec::from_iter(dual.lines().rev().chain(dual.lines().take(1))).join("\n");
    folder.write("checks.txt", &own);
    let decode = "decode small.toml --syndromes --checks checks.txt";
    assert_eq!(numbers(folder.output(decode, &syndrome(&own)).trim()), error);
    folder.says(decode, "0 0 0 0 1 0", 2, "no word has this syndrome");
    folder.says(decode, "0 0 0 0 0", 2, "a syndrome has one symbol for each row");
    folder.write("checks.txt", "1 0 0 0 0 0 0 0");
    folder.says(decode, "0", 2, "row 1 of the checks does not belong");
}

#[test]
fn matrix_market_holds_exponents_and_numpy_holds_integer_forms() {
    let folder = Folder::new();
    folder.write("c.toml", "field = 4\nmatrix = [[1, 0, 3], [0, 1, 2]]");
    let head = "%%MatrixMarket matrix coordinate integer general\n% Field: GF(2^2) PrimitiveP(x): x^2+x+1\n";
    assert_eq!(
        folder.output("matrix c.toml --format mtx", ""),
        format!("{head}2 3 4\n1 1 0\n1 3 2\n2 2 0\n2 3 1\n")
    );
    let bytes = folder.command("matrix c.toml --format npy").output().unwrap().stdout;
    assert_eq!((bytes.len() % 64, &bytes[bytes.len() - 7..]), (6, &[b'\n', 1, 0, 3, 0, 1, 2][..]));
    folder.write("c.toml", "field = 256\nmodulus = 0x11b\nmatrix = [[1, 2]]");
    folder.says("matrix c.toml --format mtx", "", 2, "primitive modulus");
}
