//! Soft decisions, interleaving and plots through the command.

use serde_json::Value;

use crate::{Folder, SENT};

const SHORT: &str = "family = \"reed-solomon\"\nfield = 16\ndimension = 9\n";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("c.toml", SHORT);
    folder
}

fn counts(rows: &Value) -> Vec<[Value; 4]> {
    let of_row =
        |row: &Value| ["correct", "failed", "wrong", "bit_errors"].map(|key| row[key].clone());
    rows.as_array().unwrap().iter().map(of_row).collect()
}

#[test]
fn hard_decisions_follow_the_binomial_law() {
    // Q(√(2·R·Eb/N0)) for R = 9/15 at 4 dB.
    let bit: f64 = 0.041_268;
    let symbol = 1.0 - (1.0 - bit).powi(4);
    let within: f64 = (0..)
        .zip([1.0, 15.0, 105.0, 455.0])
        .map(|(t, ways)| ways * symbol.powi(t) * (1.0 - symbol).powi(15 - t))
        .sum();
    let rows = folder().json("simulate c.toml --snr 4 --trials 20000 --decoder unique", "");
    let deviation = (within * (1.0 - within) / 20000.0).sqrt();
    assert!((rows[0]["failure_rate"].as_f64().unwrap() - (1.0 - within)).abs() < 4.0 * deviation);
    assert_eq!(rows[0]["format"], 2);
}

#[test]
fn the_seeded_noise_is_the_same_on_threads_in_shards_and_in_every_release() {
    let folder = folder();
    let run =
        "simulate c.toml --snr 3..4:1 --trials 200 --seed 7 --decoder unique,chase:positions=3";
    let whole = counts(&folder.json(&format!("{run} --threads 1"), ""));
    assert_eq!(
        serde_json::to_string(&whole).unwrap(),
        "[[116,77,7,294],[165,32,3,118],[160,25,15,188],[192,3,5,46]]"
    );
    for shard in 1..=2 {
        folder.output(&format!("{run} --threads 3 --shard {shard}/2 --output {shard}.json"), "");
    }
    assert_eq!(counts(&folder.json("merge 1.json 2.json", "")), whole);
}

#[test]
fn a_plot_holds_several_codes() {
    let folder = folder();
    folder.output("simulate c.toml --snr 3,4 --trials 99 --output a.json", "");
    folder.output("simulate small.toml --snr 3,4 --trials 99 --output b.json", "");
    folder.output("simulate small.toml --errors 1 --trials 9 --output c.json", "");
    let picture = folder.output("plot a.json b.json", "");
    assert!(["[15, 9]", "[8, 3]", "Eb/N0"].iter().all(|text| picture.contains(text)));
    folder.says("plot a.json c.json", "", 2, "no common axis");
}

#[test]
fn soft_decoders_correct_what_hard_decisions_cannot() {
    let folder = folder();
    // Three symbols of SENT are wrong by one weak bit each, where the radius is 2.
    let ratios = "-0.1 4  0.1 4  -0.1 -4  -4 -4  4 -inf  -4 -4  4 -4  -4 -4\n";
    for decoder in ["chase:positions=3", "koetter-vardy:ell=4"] {
        assert_eq!(
            folder.output(&format!("decode small.toml --soft --decoder {decoder}"), ratios).trim(),
            SENT
        );
    }
    let hard = folder.run("decode small.toml --soft --decoder unique", ratios);
    assert_ne!(hard.get_output().stdout, format!("{SENT}\n").as_bytes());

    for (bad, cause) in [
        (ratios.replace("-inf", "nan"), "line 2: ratio 10"),
        (ratios.replace("-inf", ""), "line 2: expected 16 ratios"),
        (ratios.replace("-0.1", "(0.1)"), "line 2: ratio 1"),
        (ratios.replace("-0.1", "#N/A"), "line 2: a cell holds the spreadsheet error"),
    ] {
        let input = format!("{ratios}{bad}");
        folder.says("decode small.toml --soft --decoder chase", &input, 2, cause);
        folder.run("decode small.toml --soft --decoder chase", &input).stdout(format!("{SENT}\n"));
    }
    folder.says("decode paper.toml --soft", "", 2, "characteristic");
    folder.says("decode small.toml --decoder chase", SENT, 2, "--soft");
    folder.says("decode c.toml --soft --decoder chase:positions=99", "", 2, "limit");
    folder.says("decode c.toml --soft --decoder koetter-vardy:ell=9999", "", 2, "limit");
}

#[test]
fn interleaved_words_are_decoded_past_half_the_distance() {
    let folder = Folder::new();
    folder.write("c.toml", "family = \"reed-solomon\"\nfield = 256\nlength = 40\ndimension = 24\n");
    let sent = folder.output("encode c.toml", &(["7"; 24].join(" ") + "\n").repeat(8));
    let received = folder.output("corrupt c.toml --errors 12 --interleave 4", &sent);
    assert_eq!(folder.output("decode c.toml --interleave 4", &received), sent);
    folder.run("decode c.toml", &received).code(1).stdout("failure\n".repeat(8));

    let first_lines =
        |text: &str, count| text.split_inclusive('\n').take(count).collect::<String>();
    folder
        .run("decode c.toml --interleave 4", &first_lines(&received, 6))
        .code(2)
        .stdout(first_lines(&sent, 4));
    folder.says("decode c.toml --interleave 65", "", 2, "limit");
    // Options are refused before the code is read, which can take minutes.
    for command in [
        "corrupt absent.toml --errors 1 --interleave 0",
        "simulate absent.toml --trials 1 --errors 1 --interleave 65",
        "simulate absent.toml --trials 1 --snr 0..10:0.001",
    ] {
        folder.says(command, "", 2, "limit");
    }
    assert_eq!(
        folder.json("simulate c.toml --errors 12 --interleave 4 --trials 20", "")[0]["correct"],
        20
    );
}
