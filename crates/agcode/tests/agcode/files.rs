use agcode::{
    Gf,
    files::{MAX_LINE_LENGTH, Notation, WordReader, read_code},
};

use crate::{RECEIVED, SMALL};

/// The words of a text as integer forms, or the error.
fn words(order: u64, length: usize, bytes: &[u8]) -> Result<Vec<String>, String> {
    let field = Gf::new(order).unwrap();
    let reader = WordReader::new(bytes, "w.txt", &field, length).unwrap();
    reader
        .map(|word| {
            Ok(Notation::Integer
                .format(&field, word.map_err(|error| error.to_string())?.symbols().iter().copied()))
        })
        .collect()
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let mut all = vec![
        text.into(),
        marked.clone().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        [b"# caf\xe9\n", text.as_bytes()].concat(),
    ];
    all.extend(
        [&marked, text]
            .into_iter()
            .flat_map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]),
    );
    all
}

#[test]
fn one_word_in_every_spelling() {
    let spellings = [
        "1 1 2 3 2 0 2 3",
        "\n# run 1\n\n  1\t1  2\u{a0}3 2 0 2 3 # noisy\n\n\x1a",
        "Run 1, noisy\nc1;c2;c3;c4;c5;c6;c7;c8\n\"1\";\"1\";2;3;2;0;2;3;;\n;;;;;;;\n",
        "pos 1\tpos 2\tpos 3\tpos 4\tpos 5\tpos 6\tpos 7\tpos 8\n1\t1\t2\t3\t2\t0\t2\t3",
        "0,1,2,3,4,5,6,7\n1,1,2,3,2,0,2,3,\n",
        "```\n\"1 1 2 3 2 0 2 3\"\n```",
        "(1, 1, z2, z2 + 1, z2, 0, z2, z2 + 1)",
        "[    1     1     a a + 1     a     0     a a + 1]",
        "(    1     1   $.1 $.1^2\n   F.1     0   F.1 F.1^2)",
        "1,1,(a),(a+1),(a),0,(a),(a+1)",
        "(1),1,a,a²,a,0,1/a^2,(a+1)",
        "w := [ Z(2)^0, Z(2)^0, Z(2^2), Z(2^2)^2, Z(4),\n  0*Z(2), Z(2,2), Z(2^\\\n2)^2 ];",
        "array([1., 1., 2., 3., 2.,\n       0., 2., 3.], dtype=float32)",
        "1.000e+00 1.0 2.000000000000000000e+00 3 np.int64(2) -0 2 +3",
        "[\n  [1, 1, 2, 3, 2, 0, 2, 3]\n]",
        "vector(F, [1, -1, a, a + 1, a, 0, a, a + 1])",
    ];
    for bytes in spellings.into_iter().flat_map(encodings) {
        assert_eq!(
            words(4, 8, &bytes),
            Ok(vec![RECEIVED.into()]),
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn lists_of_vectors_and_other_fields() {
    let both = Ok(vec!["1 2 ?".to_string(), "4 5 6".into()]);
    for text in [
        "[[1 2 ?]\n [4 5 6]]",
        "array([[1, 2, ?], [4, 5, 6]], dtype=int64)",
        "Z(7)^0 Z(7)^2 ?\n-3 ZmodpZObj( 5, 7 ) -1",
    ] {
        assert_eq!(words(7, 3, text.as_bytes()), both, "{text}");
    }
    assert_eq!(words(81, 3, b"Z(3) Z(3^2) 80"), words(81, 3, b"2, a^10, 80"));
    assert_eq!(words(7, 3, b""), Ok(vec![]));
}

#[test]
fn what_could_be_misread_is_refused_with_its_line() {
    let cases: [(&[u8], &str); 17] = [
        (b"1 2 3\n\n1 2", "line 3: expected 3 symbols, but found 2"),
        (b"1 2 1331", "line 1: symbol 3: 1331 is not an element"),
        (b"1 2 -12", "negative"),
        (b"1,,3", "symbol 2: the cell is empty"),
        (b"1 2 3.5", "not a whole number"),
        (b"1 2 1.200", "ambiguous"),
        (b"1 2 1.2E+03", "rounding"),
        (b"1;2;1,200", "symbol 3"),
        (b"[1 2 ... 8 9]", "print all of it"),
        (b"1 2 3\n#N/A,2,3", "line 2: a cell holds the spreadsheet error #N/A"),
        (b"c2,c1,c3\n1,2,3", "out of order"),
        (b"1 2 3\nsome text here", "line 2"),
        (b"1 2 o\n1 2 3", "line 1: symbol 3: unknown name `o`"),
        (b"only a title", "line 1"),
        (b"1 2 3\n[1 2\n3", "line 2: a bracket is opened"),
        (b"1\xa02 3", "not UTF-8"),
        (b"1 z2 Z(7)", "ambiguous"),
    ];
    for (bytes, message) in cases {
        let error = words(1331, 3, bytes).unwrap_err();
        assert!(error.starts_with("w.txt, line") && error.contains(message), "{error}");
    }
    assert!(words(7, 3, &vec![b'1'; MAX_LINE_LENGTH + 1]).unwrap_err().contains("limit"));
}

#[test]
fn one_code_in_every_spelling() {
    let expected = read_code(SMALL.as_bytes(), "plain").unwrap().linear_code().unwrap();
    let spellings = [
        "format = 1\nfield = 'GF(2^2)'\nmodulus = 'a^2 + a + 1'\ncurve = 'Y^2Z + YZ^2 = X^3'\ndivisor = '3(0:1:0)'\npoints = 8\nkind = 'Evaluation'",
        "field\u{a0}= 0x4 # it's \"four\"\ncurve = “𝑦² + 𝑦 − 𝑥³ = 0.”\ndivisor = ‘3∞’\npoints = \"ALL\"",
        r#"field = "\mathbb{F}_{4}"
           curve = "$y \times \left(y + 1\right) = \frac{x^{3}}{1}$"
           divisor = "3 \cdot P_\infty""#,
        "field = 4\ncurve = \"\"\"y**2 + y \\\n - x**3\"\"\"\ndivisor = 'poles(y)'\npoints = ['(0, 0)', '(0, 1)', '(1, a)', '(1, a^2)',\n '(a, a)', '(a:a+1:1)', 'place(x + a^2, y + a)', '(a + 1, a + 1)',]",
    ];
    for bytes in spellings.into_iter().flat_map(encodings) {
        assert_eq!(read_code(&bytes[..], "c.toml").unwrap().linear_code().unwrap(), expected);
    }
}

#[test]
fn faults_in_a_code_file_name_their_line() {
    let cases = [
        (SMALL.replace("divisor", "divsor"), "line 3: unknown key `divsor`"),
        (SMALL.replace("field = 4\n", ""), "the key `field` is missing"),
        (SMALL.replace('4', "6"), "line 1: 6 is not a prime power"),
        (SMALL.replace('4', "4.0"), "line 1: expected a string"),
        (
            SMALL.replace('4', "99999999999999999999999"),
            "line 1: the field's order is past the limit of 2^64 - 1; take a smaller field, or the library's `Extension`, in place of `9999",
        ),
        (
            SMALL.replace("x^3", "t^3"),
            "line 2: unknown name `t`\n  at character 11: y^2 + y = t^3\n                             ^",
        ),
        (SMALL.replace("\"3*inf\"", "3*inf"), "line 3: not valid TOML"),
        (SMALL.replace("inf", "(1, 1)"), "line 3: `(1, 1)` is not on the curve"),
        (format!("{SMALL}points = [\n'(0, 0)',\n'(0, 2, 3)']"), "line 6: expected a place"),
        (format!("{SMALL}points = -1"), "line 4: points must be"),
        (
            format!("{SMALL}points = 99999999999"),
            "line 4: the length of the code (99999999999) is past the limit of 16777216; take fewer",
        ),
        (
            format!("{SMALL}points = [{}]", "1,".repeat(200_000)),
            "number of values in the file (up to 400",
        ),
        (format!("{SMALL}format = 2"), "line 4: format 2 needs a newer agcode"),
    ];
    for (text, message) in cases {
        let error = read_code(text.as_bytes(), "c.toml").unwrap_err().to_string();
        assert!(error.starts_with("c.toml, line") && error.contains(message), "{error}");
    }
}

#[test]
fn lists_of_rows_as_other_systems_print_them() {
    let lists = [
        "[(1, 2, 3), (3, 0, 1)]",
        "[\n(1, a, a + 1),\n(a + 1, 0, 1)\n]",
        "((1, z2, z2 + 1), (z2 + 1, 0, 1))",
        "[((1), (a), (a + 1)), ((a + 1), 0, 1)]",
        "[\n    (    1   F.1 F.1^2),\n    (F.1^2     0     1)\n]",
        "[    1     a a + 1]\n[a + 1     0     1]",
        "[ [ Z(2)^0, Z(2^2), Z(2^2)^2 ], \n  [ Z(2,2)^2, 0*Z(2), Z(2)^0 ] ]",
        "# saved\n1.000000000000000000e+00 2.000000000000000000e+00 3.000000000000000000e+00\n3.0e+00 0.0e+00 1.0e+00",
        "array([[1, 2, 3],\n       [3, 0, 1]],\n      dtype=uint8)",
        "[array([1, 2, 3], dtype=uint8), array([3, 0, 1], dtype=uint8)]",
        "GF([[1, 2, 3],\n    [3, 0, 1]], order=2^2)",
        "GF([[    1,     α, α + 1],\n    [α + 1,     0,     1]], order=2^2)",
        "[GF([1, 2, 3], order=2^2),\n GF([3, 0, 1], order=2^2)]",
        "matrix(F, [[1, a, a^2], [a^2, 0, 1]])",
        "0x01, 0x02, 0X03\n0x3 0x0 0x1",
        "1,a,a2\n(a+1),0,1",
    ];
    for text in lists {
        assert_eq!(
            words(4, 3, text.as_bytes()),
            Ok(vec!["1 2 3".into(), "3 0 1".into()]),
            "{text}"
        );
        assert_eq!(
            words(4, 3, format!("{text}\n{text}").as_bytes()).map(|all| all.len()),
            Ok(4),
            "{text}"
        );
    }
    assert_eq!(words(4, 1, b"[(1), (a)]"), Ok(vec!["1".into(), "2".into()]));
    assert_eq!(words(4, 2, b"[(a + 1), (a)]"), Ok(vec!["3 2".into()]));
    assert_eq!(words(1331, 3, b"[1.e+00 1.e+01 1.2e+03]"), Ok(vec!["1 10 1200".into()]));
    assert_eq!(words(4, 3, b"a1,a2,a3\n1,2,3"), Ok(vec!["1 2 3".into()]));
}

#[test]
fn gap_prints_large_fields_in_its_own_way() {
    let expected = Ok(vec!["2 11 20 0".to_string()]);
    assert_eq!(words(1 << 20, 4, b"[ z, 1+z+z3, z2+z4, 0z ]"), expected);
    assert_eq!(
        words(1 << 20, 4, b"[ Z(2,20), Z(2)^0+Z(2,20)+Z(2,20)^3, Z(2,20)^2+Z(2,20)^4, 0*Z(2) ]"),
        expected
    );
    assert_eq!(words(1 << 20, 4, b"(z20, z20^3 + z20 + 1, z20^4 + z20^2, 0)"), expected);
    assert!(words(1 << 20, 2, b"[ z2, 1 ]").unwrap_err().contains("ambiguous"));
}

#[test]
fn symbols_of_another_field_are_refused_even_on_the_first_line() {
    let cases = [
        ("[ ZmodpZObj(3, 65539), ZmodpZObj(3, 65539) ]\n1 1", "modulo 65539"),
        ("Z(3) Z(3)\n1 1", "characteristic 3"),
        ("GF([1, 2], order=2^3)", "over GF(2^3)"),
        ("GF([[1, 2]],\n order=17)", "over GF(17)"),
        ("0x10 0x0", "end at 0xf"),
    ];
    for (text, cause) in cases {
        let error = words(16, 2, text.as_bytes()).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
    let field = Gf::new(16).unwrap().with_modulus("a^4 + a^3 + 1").unwrap();
    let mut reader = WordReader::new("(z4, z4 + 1)\n1 1".as_bytes(), "w.txt", &field, 2).unwrap();
    assert!(reader.next().unwrap().unwrap_err().to_string().contains("Conway"));
}

#[test]
fn a_code_file_declares_its_names() {
    let expected = read_code(SMALL.as_bytes(), "plain").unwrap().linear_code().unwrap();
    let spellings = [
        "field = 4\ngenerator = 'w'\nmodulus = 'w^2 + w + 1'\nvariables = ['t', 's']\ncurve = 's^2 + s = w^3*t^3'\ndivisor = 'poles(s)'",
        "field = \"GF(4, 'z2')\"\nmodulus = 0x7\nvariables = 'X1, X2'\ncurve = 'X2^2 + X2 = X1^3'\ndivisor = '3*[0, 1, 0]'",
        "field = 4\nvariables = ['a', 'b']\ncurve = 'b^2 + b = a^3'\ndivisor = '3*P_infty'\npoints = [[0, 0], [0, 1, 1], [1, 'alpha'], [1, '0x3'], '(α, α)', '(0x2, 0x3)', '(0x3, 0x2)', '(0x3, 0x3)']",
    ];
    for text in spellings {
        assert_eq!(
            read_code(text.as_bytes(), "c.toml").unwrap().linear_code().unwrap(),
            expected,
            "{text}"
        );
    }
    let faults = [
        (format!("{SMALL}generator = 'x'"), "names both"),
        (format!("{SMALL}variables = ['t', '2']"), "line 4: `2` cannot be declared"),
        (format!("{SMALL}points = [[1, 2]]"), "line 4: 2 is ambiguous"),
        (
            SMALL.replace("= 4", "= \"GF(4, 'w')\"\ngenerator = 'v'"),
            "line 2: the generator is called",
        ),
    ];
    for (text, cause) in faults {
        let error = read_code(text.as_bytes(), "c.toml").unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
