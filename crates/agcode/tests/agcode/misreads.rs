//! Ordinary input is read as it was meant, or refused by name. No option is dropped.

use crate::Folder;

const BYTES: &str =
    "family = 'reed-solomon'\nfield = 256\nlength = 8\ndimension = 4\nfirst_root = 0";
const NIBBLES: &str = "family = 'reed-solomon'\nfield = 16\nlength = 6\ndimension = 4";
const BITS: &str = "family = 'bch'\nfield = 16\ndistance = 7";

fn folder() -> Folder {
    let folder = Folder::new();
    [("bytes", BYTES), ("nibbles", NIBBLES), ("bits", BITS)]
        .into_iter()
        .for_each(|(name, text)| folder.write(name, text));
    folder.write("odd", "family = 'reed-solomon'\nfield = 9\nlength = 4\ndimension = 2");
    folder
}

#[test]
fn a_hex_dump_is_refused_without_its_option() {
    let folder = folder();
    for line in [
        "31 2a 07 5a",
        "CA FE B0 A5",
        "ca,fe,b0,a5",
        "31 a2 07 a5",
        "31 20 07 55",
        "7 2a 5a 31",
        "CA:FE:B0:A5",
        "cafeb0a5",
        "31200755",
        "CAFE B0A5",
    ] {
        folder.says("encode bytes", &format!("{line}\n1 2 3 4\n"), 2, "--read hex");
    }
    for line in ["C A F E", "1 a f 3", "0a 01 03 07"] {
        folder.says("encode nibbles", &format!("{line}\n1 2 3 4\n"), 2, "--read hex");
    }
    // These only resemble a dump.
    for (code, text, message) in [
        ("bytes", "c0,c1,c2,c3\n31 20 17 55", "31 20 17 55 "),
        ("bytes", "(a2),(a3),1,0", "4 8 1 0 "),
        ("bytes", "001 042 255 007", "1 42 255 7 "),
        ("nibbles", "A B C D\n1 a 0 a", "1 2 0 2 "),
        ("odd", "2a -1", "6 2 "),
    ] {
        assert!(folder.output(&format!("encode {code}"), text).starts_with(message), "{text}");
    }
}

#[test]
fn bare_digits_are_read_on_request() {
    let folder = folder();
    let codeword = folder.output("encode bytes", "49 42 7 90");
    for text in [
        "31 2a 07 5A",
        "312a075a",
        "31:2A:07:5A",
        "312a 075a",
        "0x31, 0x2a, 0x07, 0x5a",
        "Sent on Monday\n31 2a 07 5a",
    ] {
        assert_eq!(folder.output("encode bytes --read hex", text), codeword, "{text}");
    }
    assert_eq!(folder.output("decode bytes --read hex", "31 ?? 07 ? 47 1d 6c 00"), codeword);
    assert_eq!(
        folder.output("encode nibbles --read hex", "c a f e"),
        folder.output("encode nibbles", "12 10 15 14")
    );
    assert_eq!(
        folder.output("encode bits --read bits", "011 01"),
        folder.output("encode bits", "0 1 1 0 1")
    );
    for (arguments, text, message) in [
        ("encode bytes --read hex", "312 a07 5a", "takes 2 digits"),
        ("encode bytes --read hex", "CA FE B0 ZZ\n00 00 00 00", "`Z` is not a hexadecimal digit"),
        ("encode bytes --read hex", "31 2a 07", "expected 4 symbols"),
        ("decode bytes --read hex", "31 2? 07 5a 47 1d 6c 70", "`2?` is not an element"),
        ("encode odd --read hex", "1 9", "`9` is not an element"),
        ("encode bytes --read bits", "0 1 1 0", "needs a binary code"),
        ("encode bits --read bits", "01201", "`2` is not a bit"),
        ("encode bits", "01101", "--read bits"),
        ("encode bytes --read hex --bytes", "", "--bytes"),
    ] {
        folder.says(arguments, text, 2, message);
    }
}

#[test]
fn samples_are_not_symbols() {
    let folder = folder();
    for line in ["1 -1 -1 1 -1", "1.0,-1.0,-1.0,1.0,1.0", "[+1 −1 0 1 1]", "0.93 -1.2 0.4 1.1 -0.7"]
    {
        folder.says("encode bits", line, 2, "--soft");
    }
}

#[test]
fn the_alpha_of_the_galois_package_needs_a_primitive_modulus() {
    let folder = folder();
    let array = "GF([α^25, α, α^2, 0], order=2^8)";
    assert!(folder.output("encode bytes", array).starts_with("3 2 4 0 "));
    folder.write(
        "aes",
        "field = 256\nmodulus = 0x11b\ncurve = 'line'\ndivisor = '3*inf'\npoints = 6",
    );
    for text in [array, "[[α^25, α, α^2, 0],\n [1, 1, 1, 1]]"] {
        folder.says("encode aes", text, 2, "primitive");
    }
    assert!(folder.output("encode aes", "[a^2, a, 1, 0]").starts_with("4 2 1 0 "));
}

#[test]
fn ratio_files_have_the_headings_of_word_files() {
    let folder = folder();
    let joined = |cell: &dyn Fn(usize) -> String| Vec::from_iter((0..15).map(cell)).join(";");
    let ratios = joined(&|_| "-4.5".into());
    let ones = format!("{}\n", ["1"; 15].join(" "));
    let counting = joined(&|index| index.to_string());
    for heading in
        ["sep=;", "Run of Monday\n\nsep=;", &counting, &joined(&|index| format!("bit{index}"))]
    {
        let text = format!("{heading}\n{ratios}");
        assert_eq!(folder.output("decode bits --soft", &text), ones, "{heading}");
        folder.says("decode bits --soft", &text, 0, "passed over as a heading");
    }
    let wrapped = format!("array([{}],\n dtype=float32)", ratios.replace(';', ",\n "));
    assert_eq!(folder.output("decode bits --soft", &wrapped), ones);
    folder.says("decode bits --soft", &format!("{ratios}\nsep=;"), 2, "line 2");
    folder.says("decode bits --soft", &counting, 2, "numbers the columns");
    folder.says(
        "decode bits --soft",
        &format!("{}\n{ratios}", ratios.replacen("-4.5", "oops", 1)),
        2,
        "`oops`",
    );
}

#[test]
fn a_reduced_decimal_gets_a_note_and_an_undeclared_name_an_error() {
    let folder = folder();
    let goppa =
        |polynomial: &str| format!("family = 'goppa'\nfield = 16\npolynomial = '{polynomial}'");
    folder.write("goppa", &goppa("x^2 + 3x + 9"));
    folder.says("info goppa", "", 0, "write 0x3");
    folder.says("curve --field 16 y^2+y=x^3+9", "", 0, "write 0x9");
    folder.says("rr --field 16 hermitian 5*(2,0)", "", 0, "write 0x2");
    folder.says("encode nibbles", "1, a + 3, 0, 0", 0, "write 0x3");
    for quiet in [
        "rr --field 16 hermitian 15*inf-3*(0,0)",
        "curve --field 13 y^2=x^3+27",
        "curve --field 9 y^2=x^3+2*x",
    ] {
        folder.run(quiet, "").success().stderr("");
    }
    for name in ["unused", "y"] {
        folder.write("goppa", &goppa(&format!("x^3 + x + 1 + {name}*x^9")));
        folder.says("info goppa", "", 2, &format!("unknown name `{name}`"));
    }
}

#[test]
fn every_option_is_used_or_refused_by_name() {
    let folder = folder();
    let simulate = "simulate small.toml --errors 1 --trials 1";
    for (arguments, option) in [
        (format!("{simulate} --decoder power:ell=2,list --ell 3"), "--ell"),
        (format!("{simulate} --decoder list:s=1,power --ell 2 --multiplicity 2"), "--multiplicity"),
        (format!("{simulate} --decoder power:search=5,power --budget 6"), "--budget"),
        (format!("{simulate} --decoder unique,list --search"), "--search"),
        ("decode small.toml --json --symbols hex".into(), "--symbols"),
        ("matrix small.toml --format gap --symbols expression".into(), "--symbols"),
        ("info small.toml --work 20".into(), "--work"),
        ("decode small.toml --soft --decoder chase --errors 1".into(), "no number of errors"),
    ] {
        folder.says(&arguments, "", 2, option);
    }
    let rows = folder.json(
        &format!("{simulate} --decoder unique,power:ell=2:search=5,list --ell 2 --search"),
        "",
    );
    let names = [0, 1, 2].map(|row| rows[row]["decoder"].as_str().unwrap());
    assert_eq!(names, ["unique", "power:ell=2:search=5", "list:ell=2"]);
}

#[test]
fn a_script_never_assigns_to_a_name_that_its_system_protects() {
    let folder = folder();
    for (format, name, used) in [
        ("gap", "E", "a"),
        ("gap", "X", "a"),
        ("gap", "Z", "a"),
        ("gap", "Size", "a"),
        ("gap", "end", "a"),
        ("gap", "W", "W"),
        ("sage", "E", "E"),
        ("sage", "GF", "a"),
        ("sage", "is", "a"),
        ("magma", "eq", "a"),
        ("magma", "w", "w"),
    ] {
        folder.write("named", &format!("{NIBBLES}\ngenerator = '{name}'"));
        let script = folder.output(&format!("matrix named --format {format}"), "");
        let assignments =
            [format!(" {used} := Z("), format!("\n{used} = F.gen()"), format!("F<{used}>")];
        assert!(assignments.iter().any(|assignment| script.contains(assignment)), "{script}");
    }
}
