use std::{
    io::{BufRead, BufReader, Write},
    process::Stdio,
};

use serde_json::json;

use crate::{Folder, RECEIVED, SENT};

#[test]
fn a_message_survives_the_pipeline_on_any_threads_and_engine() {
    let folder = Folder::new();
    let messages: String = (0..30).map(|i| format!("{i} 1 4 1 5 9 2 6 5 342\n")).collect();
    let sent = folder.output("encode paper.toml --symbols expression", &messages);
    let received = folder.output("corrupt paper.toml --errors 100 --erasures 15 --seed 3", &sent);
    assert_eq!(
        received,
        folder
            .output("corrupt paper.toml - --errors 100 --erasures 15 --seed 3 --threads 5", &sent)
    );
    assert_eq!(
        folder.output("decode paper.toml --message --ell 2 --threads 3", &received),
        messages
    );
    folder.write("received.txt", &received);
    for engine in agcode::galois::Engine::available() {
        let output = folder
            .command("decode paper.toml received.txt --message --errors 100")
            .env("AGCODE_ENGINE", engine.to_string())
            .output()
            .unwrap();
        assert_eq!(output.stdout, messages.as_bytes());
    }
    assert_eq!(
        folder
            .command("info small.toml")
            .env("AGCODE_ENGINE", "mmx")
            .output()
            .unwrap()
            .status
            .code(),
        Some(2)
    );
}

#[test]
fn json_has_the_promised_keys() {
    let folder = Folder::new();
    let decoded = folder.json("decode small.toml --decoder ehrhard --trace", RECEIVED);
    assert_eq!(decoded["codewords"], json!([[0, 1, 2, 3, 2, 3, 2, 3]]));
    assert_eq!(
        (&decoded["error_positions"], &decoded["message"], &decoded["dimensions"]),
        (&json!([0, 5]), &json!([0, 1, 2]), &json!([3, 1]))
    );
    let curve = folder.json("curve --field 3 --places-up-to 2 --zeta -y^2+2x^6+2x^5+2x+1", "");
    assert_eq!(
        (&curve["genus"], &curve["place_counts"], &curve["class_number"]),
        (&json!(2), &json!([4, 2]), &json!(9))
    );
    let space = folder.json("rr --field 4 --modulus a^2+a+1 y^2+y=x^3 -(0,0)+4inf", "");
    assert_eq!(
        (&space["degree"], &space["dimension"], &space["basis"]),
        (&json!(3), &json!(3), &json!(["x", "x^2", "y"]))
    );
    let info = folder.json("info paper.toml", "");
    assert_eq!(
        ["length", "dimension", "genus", "designed_distance", "order_bound"]
            .map(|key| info[key].as_i64().unwrap()),
        [200, 10, 10, 181, 182]
    );
    assert!(
        info["radii"]
            .as_array()
            .unwrap()
            .contains(&json!({"name": "power:ell=6:s=2", "errors": 128, "guaranteed": 0}))
    );
}

#[test]
fn matrices_are_written_for_each_system() {
    let folder = Folder::new();
    let matrix = |options: &str| folder.output(&format!("matrix small.toml {options}"), "");
    assert_eq!(matrix("--format csv"), "1,0,0,1,2,3,1,0\n0,1,0,1,1,0,3,2\n0,0,1,1,2,2,3,3\n");
    assert_eq!(folder.json("matrix small.toml --dual --subfield 2", "")["field"], 2);
    assert_eq!(matrix("--power 2").lines().count(), 6);
    assert!(matrix("--format sage").starts_with("F = GF(2**2, name='a', modulus=[1, 1, 1])\na = F.gen()\nG = matrix(F, 3, 8, [\n  [1, 0, 0, 1, a, a + 1, 1, 0],\n"));
    assert!(matrix("--format magma").contains("F<a> := ext<GF(2) | x^2 + x + 1>;\nG := Matrix(F, 3, 8, [F |\n  1, 0, 0, 1, a, a + 1, 1, 0,\n"));
    assert!(matrix("--format gap").starts_with("F := GF(2, 2);; a := Z(2, 2);;\nG := List([\n"));
}

#[test]
fn failures_warnings_and_refusals_have_their_statuses() {
    let folder = Folder::new();
    folder
        .run("decode small.toml", &format!("? ? ? ? ? ? ? 1\n{RECEIVED}"))
        .code(1)
        .stdout(format!("failure\n{SENT}\n"));
    folder
        .run("decode small.toml", &format!("{RECEIVED}\n{RECEIVED}\n1 2\n{RECEIVED}"))
        .code(2)
        .stdout(format!("{SENT}\n{SENT}\n"));
    folder.says(
        "decode small.toml --decoder unique --errors 3",
        RECEIVED,
        0,
        "past the decoder's radius of 2",
    );
    let refusals = [
        ("decode missing.toml", "missing.toml"),
        ("decode small.toml missing.txt", "missing.txt"),
        ("decode small.toml --decoder unique --ell 2", "--ell does not apply"),
        ("decode small.toml --decoder unique --trace", "--trace"),
        ("decode small.toml --ell 2 --multiplicity 3", "1 ≤ s ≤ ℓ"),
        ("decode small.toml --ell 1000000", "limit"),
        ("decode paper.toml --decoder list --errors 138", "the largest radius within it is 13"),
        ("encode small.toml", "standard input, line 1: expected 3 symbols"),
        ("corrupt small.toml --errors 5 --erasures 4", "do not fit"),
        ("matrix small.toml --subfield 8", "no embedding"),
        ("rr --field 7 y^2=x^3+1 1000000inf", "limit"),
        ("curve --field 7 --places-up-to 99 y", "limit"),
    ];
    refusals
        .into_iter()
        .for_each(|(arguments, message)| folder.says(arguments, RECEIVED, 2, message));
    folder.says("encode small.toml", "1 0 1\n1 ? 1", 2, "line 2: a message cannot have erasures");
}

#[test]
fn results_appear_as_words_come_and_a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let mut child = folder
        .command("decode small.toml")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for ending in ["\n", "\r\n# more to come\n", "\n1 1"] {
        write!(input, "{RECEIVED}{ending}").unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), SENT);
    }
    drop(lines);
    writeln!(input, " 2 3 2 0 2 3").unwrap();
    drop(input);
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::new();
    let output = folder
        .command("matrix small.toml")
        .stdout(std::fs::File::options().write(true).open("/dev/full").unwrap())
        .output()
        .unwrap();
    assert!(
        output.status.code() == Some(2)
            && String::from_utf8_lossy(&output.stderr).contains("No space left")
    );
}

#[test]
fn reproduce_measures_the_papers_values_and_solves_its_failures() {
    let rows = Folder::new().json("reproduce --trials 5", "");
    let column = |pointer: &str| {
        rows.as_array()
            .unwrap()
            .iter()
            .map(|row| row.pointer(pointer).unwrap().as_i64().unwrap_or(-1))
            .collect::<Vec<_>>()
    };
    assert_eq!(column("/measured/first_gap")[..10], [18, 18, 40, 27, 29, 18, 24, 18, 21, 43]);
    assert_eq!(column("/measured/radius"), column("/printed/radius"));
    assert_eq!(column("/measured/sudan_radius"), column("/printed/sudan_radius"));
    assert_eq!(column("/corrected"), [5, 5, 5, 5, 5, 5, 5, 5, 0, 0, 0, 0]);
    assert_eq!(column("/solved_by_ours")[8..], [5, 5, 2, 2]);
    assert_eq!(
        (&rows[0]["falls"], &rows[3]["falls"], &rows[10]["falls"][0][0]),
        (&json!([[3, 9]]), &json!([[4, 9]]), &json!(2))
    );
    assert_eq!(rows[5]["slips"], json!(["half the distance is 74, not 72"]));
}

#[test]
fn declared_names_and_hexadecimal_come_out_as_they_go_in() {
    let folder = Folder::new();
    let space = folder.json("rr --field 4 --generator w --variables t,s s^2+s=t^3 3inf-(1,w)", "");
    assert_eq!(space["basis"], json!(["t + 1", "s + w"]));
    folder.write("named.toml", &format!("{}generator = 'w'", crate::SMALL));
    assert_eq!(
        folder.output("decode named.toml --symbols expression", "(1 1 w w^2 w 0 w w^2)"),
        "0, 1, w, w + 1, w, w + 1, w, w + 1\n"
    );
    assert_eq!(folder.json("info named.toml", "")["modulus"], "w^2 + w + 1");
    assert!(folder.output("matrix named.toml --format sage", "").contains("name='w'"));
    let hexadecimal = folder.output("encode paper.toml --symbols hex", "0x156 1 2 3 4 5 6 7 8 9");
    assert!(hexadecimal.starts_with("0x156 0x001 0x002 "), "{hexadecimal}");
    assert_eq!(
        folder.output("decode paper.toml --message", &hexadecimal),
        "342 1 2 3 4 5 6 7 8 9\n"
    );
}
