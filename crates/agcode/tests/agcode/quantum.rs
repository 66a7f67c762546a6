//! The command on quantum codes.

use agcode::files::{CodeFile, write_quantum_code};
use serde_json::json;

use crate::Folder;

const CSS: &str =
    "quantum = 'css'\nfield = 16\ncurve = 'hermitian'\ndivisor = '44*inf'\nstabilizer = '30*inf'\n";
const STEANE: &str = "quantum = 'css'\nfamily = 'bch'\nfield = 8\ndistance = 3\nstabilizer = ['1 0 0 1 1 1 0', '0 1 0 0 1 1 1', '0 0 1 1 1 0 1']";
const FIVE_QUBITS: &str =
    "quantum = 'hermitian'\nfield = 4\nmatrix = [[1, 0, 1, 2, 2], [0, 1, 2, 2, 1]]";

#[test]
fn the_textbook_codes_have_their_parameters_and_are_saved_whole() {
    let folder = Folder::new();
    let reed_solomon =
        "quantum = 'hermitian'\nfamily = 'reed-solomon'\nfield = 16\ndimension = 2\nfirst_root = 0";
    let qubits = "quantum = 'css'\nfield = 4\ncurve = 'line'\ndivisor = '2*inf'\nstabilizer = '0'\npoints = [3, 2, 1, 0]\nqubits = true";
    for (text, parameters) in [
        (STEANE, [7, 1, 3]),
        (FIVE_QUBITS, [5, 1, 3]),
        (reed_solomon, [15, 11, 3]),
        (qubits, [8, 4, 2]),
    ] {
        folder.write("c.toml", text);
        let info = folder.json("info c.toml --distance", "");
        assert_eq!(
            json!([info["length"], info["dimension"], info["minimum_distance"]]),
            json!(parameters),
            "{text}"
        );
        let code = CodeFile::read(text.as_bytes(), "c").unwrap().into_quantum().unwrap();
        folder.write("saved.toml", &write_quantum_code(&code).unwrap());
        assert_eq!(folder.json("info saved.toml --distance", ""), info);
        assert_eq!(folder.output("matrix saved.toml", ""), folder.output("matrix c.toml", ""));
    }
}

#[test]
fn a_simulation_is_sharded_resumed_and_drawn_and_its_failures_fail_again() {
    let folder = Folder::new();
    folder.write("c.toml", CSS);
    let simulate = "simulate c.toml --errors 9,12,13 --decoder auto,unique";
    let counts = |rows: serde_json::Value| {
        Vec::from_iter(rows.as_array().unwrap().iter().map(|row| row["correct"].as_u64().unwrap()))
    };
    let whole = counts(
        folder.json(&format!("{simulate} --trials 40 --plot p.svg --save-failures f.txt"), ""),
    );
    assert_eq!(whole[..4], [40, 40, 0, 40]);
    assert!(whole[4] < 4 && folder.read("p.svg").contains("<svg"));
    for (shard, trials) in [(1, 10), (1, 40), (2, 40)] {
        folder.output(
            &format!(
                "{simulate} --trials {trials} --shard {shard}/2 --output {shard}.json --resume"
            ),
            "",
        );
    }
    assert_eq!(counts(folder.json("merge 1.json 2.json", "")), whole);
    let failures = folder.run("decode c.toml f.txt --syndromes --decoder unique", "").code(1);
    assert!(
        String::from_utf8_lossy(&failures.get_output().stdout)
            .lines()
            .all(|line| line == "failure")
    );
    let rate = &folder.json("simulate c.toml --probability 0.01 --stratify --trials 400", "")[0]["failure_rate"];
    assert!((1e-15..1e-11).contains(&rate.as_f64().unwrap()), "{rate}");
}

#[test]
fn a_syndrome_is_corrected_and_the_matrices_are_exported() {
    let folder = Folder::new();
    folder.write("c.toml", STEANE);
    let matrices = folder.json("matrix c.toml", "");
    let column = |name: &str, position: usize| {
        Vec::from_iter(
            matrices[name].as_array().unwrap().iter().map(|row| row[position].to_string()),
        )
    };
    let syndrome = [column("z_checks", 2), column("x_checks", 5)].concat().join(" ");
    assert_eq!(
        folder.output("decode c.toml --syndromes", &syndrome),
        "0 0 1 0 0 0 0 0 0 0 0 0 1 0\n"
    );
    assert!(
        folder
            .output("matrix c.toml --part x-checks --format mtx", "")
            .contains("integer general\n% Field: GF(2)\n3 7 12\n")
    );
    folder.write("c.toml", FIVE_QUBITS);
    assert!(
        folder
            .output("matrix c.toml --part checks --format mtx", "")
            .contains("complex general\n% Field: GF(2)\n4 5 16\n")
    );
}

#[test]
fn a_search_prints_a_code_file_that_does_not_depend_on_the_threads() {
    let folder = Folder::new();
    folder.write("c.toml", &folder.output("init quantum", ""));
    let found = folder.output("search c.toml --logical 17 --budget 3 --threads 1", "");
    assert_eq!(folder.output("search c.toml --logical 17 --budget 3 --threads 4", ""), found);
    folder.write("found.toml", &found);
    let info = folder.json("info found.toml --distance --work 20", "");
    assert_eq!(
        json!([info["length"], info["dimension"], info["distance_z"], info["transversal_ccz"]]),
        json!([48, 17, 3, true])
    );
}

#[cfg(unix)]
#[test]
fn an_interrupted_search_prints_the_best_code_so_far() {
    let folder = Folder::new();
    folder.write("c.toml", &folder.output("init quantum", ""));
    let mut command = folder.command("search c.toml --logical 17 --budget 1000000000");
    // A background job ignores SIGINT, so the signal is SIGTERM. Until the handler is there, that just ends
    // the process, so it is sent later each time.
    let output = (0..8).map(|attempt| {
        let child = command
            .stdout(std::process::Stdio::piped())
            .stderr(std::process::Stdio::null())
            .spawn()
            .unwrap();
        std::thread::sleep(std::time::Duration::from_millis(300 << attempt));
        crate::lost_work::signal(&child, "TERM");
        String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
    });
    assert!(
        output
            .into_iter()
            .find(|text| !text.is_empty())
            .unwrap()
            .starts_with("# A [[48, 17]] CSS code")
    );
}

#[test]
fn bad_input_names_its_cause_and_the_nearest_choice() {
    let folder = Folder::new();
    let hermitian = |field: u32, degree: u32| {
        format!("quantum = 'hermitian'\nfield = {field}\ncurve = 'line'\ndivisor = '{degree}*inf'")
    };
    for (text, cause) in [
        (CSS.replace("30*inf", "50*inf - (0, 0)"), "line 5: the codes are not nested"),
        (
            CSS.replace("30*inf", "50*inf - (0, 0)"),
            "the nearest stabilizer that works is -(0, 0) + 44*inf",
        ),
        (hermitian(16, 9), "the nearest divisor that works is 2*inf"),
        (hermitian(8, 1), "whose order is a square"),
        (hermitian(9, 1) + "\nqubits = true", "leave out `qubits`"),
        (hermitian(9, 1) + "\nstabilizer = 'inf'", "its own stabilizer"),
        (CSS.replace("stabilizer = '30*inf'", ""), "`stabilizer` is missing"),
        (CSS.replace("'css'", "'toric'"), "not a kind of quantum code"),
        (CSS.to_string() + "subfield = 2", "unknown key `subfield`"),
        (CSS.replace("16", "1024"), "past the limit of 4096"),
    ] {
        folder.write("c.toml", &text);
        folder.says("info c.toml", "", 2, cause);
    }
    folder.write("c.toml", CSS);
    for (arguments, cause) in [
        ("decode c.toml --syndromes", "expected 50 symbols, but found 3"),
        ("decode c.toml", "add --syndromes"),
        ("decode c.toml --syndromes --decoder list", "choose auto, unique or nearest"),
        ("encode c.toml", "this is a quantum code"),
        ("info c.toml --weights", "does not apply to a quantum code"),
        ("matrix c.toml --format mtx", "--part"),
        ("matrix small.toml --part checks", "only to a quantum code"),
        ("simulate c.toml --errors 1 --erasures 1 --trials 1", "has no erasures"),
        ("simulate c.toml --snr 1 --trials 1", "has no Gaussian channel"),
        ("search c.toml --logical 3", "from 14 to 39 logical symbols"),
        ("search small.toml --logical 3", "no key `quantum`"),
    ] {
        folder.says(arguments, "1 2 3", 2, cause);
    }
}
