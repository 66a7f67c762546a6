//! Towers and named curves through the command.

use std::ops::ControlFlow;

use agcode::{
    Channel, CodeDecoder, Field,
    files::{read_any_code, write_code},
    galois::progress,
    seeded_rng,
};

use crate::Folder;

#[test]
fn init_writes_a_working_file_for_every_name() {
    let folder = Folder::new();
    let curves = [
        "line",
        "hermitian",
        "klein",
        "suzuki",
        "norm-trace(2)",
        "giulietti-korchmaros",
        "garcia-stichtenoth(3)",
    ];
    for name in curves.into_iter().chain(["reed-solomon", "bch", "goppa"]) {
        folder.write("c.toml", &folder.output(&format!("init {name}"), ""));
        let half = (folder.json("info c.toml", "")["designed_distance"].as_u64().unwrap() - 1) / 2;
        let rows = folder.json(&format!("simulate c.toml --errors {half} --trials 3"), "");
        assert!(half > 0 && rows[0]["correct"] == 3, "{name}");
    }
    folder.says("init fermat", "", 2, "`fermat` is not the name of a curve");
    folder.says("init hermitian --field 8", "", 2, "square");
}

#[test]
fn a_faulty_equation_is_named_by_its_line() {
    let folder = Folder::new();
    for (equation, cause) in [("z^2 = y^2", "inseparable"), ("z^2 + z = y^2 + y", "reducible")] {
        let curve = format!("curve = [\n  \"y^2 + y = x^3\",\n  \"{equation}\",\n]");
        folder.write("c.toml", &format!("field = 4\n{curve}\ndivisor = \"3*inf\""));
        folder.says("info c.toml", "", 2, "line 4");
        folder.says("info c.toml", "", 2, cause);
    }
    folder.write("c.toml", "field = 4\ncurve = ['y^2 + y = x^3', 'x = y']\ndivisor = '3*inf'");
    folder.says("info c.toml", "", 2, "line 2: the equations have at most finitely many solutions");
}

#[test]
fn a_written_code_file_gives_the_same_code() {
    for text in [
        "field = 16\ncurve = 'garcia-stichtenoth(3)'\ndivisor = '60*inf'\nkind = 'differential'",
        "field = 16\ncurve = 'garcia-stichtenoth(2)'\ndivisor = '20*inf'",
        "field = 8\ncurve = 'klein'\ndivisor = '2*(0, 0) + K'\npoints = 12",
        "field = 343\ncurve = 'X^6 + Y^6 + XZ^5'\ndivisor = '19*(0, 0)'\npoints = 50",
        "field = 9\ngenerator = 'w'\nmodulus = 'w^2 + 1'\nvariables = ['y', 'x']\ncurve = 'x^3 + x = y^4'\ndivisor = '7*inf'",
        "field = 4\nvariables = ['a', 'b']\ncurve = 'b^2 + b = a^3'\ndivisor = '3*inf'\nsubfield = 2",
        "family = 'reed-solomon'\nfield = 256\nmodulus = '0x187'\nlength = 40\ndistance = 9\nfirst_root = 112\nroot_step = 11",
        "family = 'bch'\nfield = 64\ndistance = 8\nsubfield = 4",
        "family = 'goppa'\nfield = 32\npolynomial = 'x^3 + x + 1'",
        "field = '18446744069414584321'\ncurve = 'line'\ndivisor = '3*inf'\npoints = 9",
    ] {
        let code = read_any_code(text.as_bytes(), "first").unwrap();
        let written = write_code(&code).unwrap();
        let again = read_any_code(written.as_bytes(), "second").unwrap();
        assert_eq!(again.linear_code().unwrap(), code.linear_code().unwrap(), "{written}");
        assert_eq!(again.designed_distance(), code.designed_distance(), "{written}");
        assert_eq!(again.parent().points(), code.parent().points(), "{written}");
        assert_eq!(again.to_string(), code.to_string());
    }
}

#[test]
fn an_interruption_is_not_kept_among_a_decoders_tables() {
    let text = "field = 16\ncurve = 'garcia-stichtenoth(3)'\ndivisor = '150*inf'";
    let code = read_any_code(text.as_bytes(), "tower").unwrap();
    let decoder = CodeDecoder::new(&code, "unique".parse().unwrap(), None).unwrap();
    let sent = vec![code.field().zero(); code.length()];
    let word = Channel::exact(30).transmit(code.field(), &sent, &mut seeded_rng(1, 0)).unwrap();
    let _ = progress::watch(|_| ControlFlow::Break(()), || decoder.decode(&word, None));
    assert_eq!(decoder.decode(&word, None).unwrap().codeword(), Some(&sent[..]));
}
