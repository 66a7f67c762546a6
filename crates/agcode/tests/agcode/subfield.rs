//! Subfield subcodes, distances and weights through the command.

use assert_cmd::Command;
use serde_json::json;

use crate::Folder;

const GOLAY: &str = "family = \"bch\"\nfield = 2048\nroot_step = 89\ndistance = 5\n";
const GOPPA: &str = "family = \"goppa\"\nfield = 64\npolynomial = \"x^5 + x^2 + 1\"\n";

#[test]
fn the_golay_code_has_its_known_weights() {
    let folder = Folder::new();
    folder.write("c.toml", GOLAY);
    let info = folder.json("info c.toml --weights", "");
    let mut weights = [0; 24];
    for (weight, count) in [(0, 1), (7, 253), (8, 506), (11, 1288)] {
        weights[weight] = count;
        weights[23 - weight] = count;
    }
    assert_eq!(
        [&info["dimension"], &info["minimum_distance"], &info["weights"]],
        [&json!(12), &json!(7), &json!(weights)]
    );
}

#[test]
fn a_search_past_its_limit_prints_bounds_and_no_distance() {
    let folder = Folder::new();
    folder.write("c.toml", GOLAY);
    let info = folder.json("info c.toml --distance --work 4", "");
    assert!(info["minimum_distance"].is_null());
    assert!(
        info["distance_bounds"][0].as_u64() < Some(7)
            && info["distance_bounds"][1].as_u64() >= Some(7)
    );
    folder.says("info c.toml --weights --work 4", "", 2, "limit");
}

#[test]
fn a_binary_goppa_code_corrects_the_degree_of_its_polynomial() {
    let folder = Folder::new();
    folder.write("c.toml", GOPPA);
    let message = ["1", "0"].repeat(17).join(" ") + "\n";
    let sent = folder.output("encode c.toml", &message.repeat(20));
    for noise in ["--errors 5", "--errors 2 --erasures 6"] {
        let received = folder.output(&format!("corrupt c.toml {noise}"), &sent);
        assert_ne!(received, sent);
        assert_eq!(folder.output("decode c.toml --message", &received), message.repeat(20));
    }

    let raw = |arguments: &str, input: Vec<u8>| {
        Command::from_std(folder.command(arguments))
            .write_stdin(input)
            .assert()
            .success()
            .get_output()
            .stdout
            .clone()
    };
    let bits = [1, 0].repeat(34);
    let received =
        raw("corrupt c.toml --bytes --errors 5", raw("encode c.toml --bytes", bits.clone()));
    assert_eq!(raw("decode c.toml --bytes --message", received), bits);
}

#[test]
fn bad_subcodes_and_symbols_are_refused() {
    let folder = Folder::new();
    for (text, cause) in [
        (format!("{GOPPA}subfield = 16"), "subfield"),
        (format!("{GOPPA}subfield = 6"), "no such subfield"),
        (format!("{GOPPA}points = [1, 2, 1]"), "twice"),
        (format!("{}points = [0, 1, 2]", GOPPA.replace("+ 1", "")), "root"),
    ] {
        folder.write("c.toml", &text);
        folder.says("info c.toml", "", 2, cause);
    }
    folder.write("c.toml", GOLAY);
    folder.says("decode c.toml", &["2"; 23].join(" "), 2, "GF(2)");
}
