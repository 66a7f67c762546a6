use std::process::Stdio;

use agcode::simulation::{clopper_pearson, read_results};
use serde_json::Value;

use crate::Folder;

const RUN: &str = "simulate small.toml --errors 2..4 --decoder unique,list --seed 5";

fn counts(rows: &Value) -> Vec<[u64; 5]> {
    rows.as_array()
        .unwrap()
        .iter()
        .map(|row| {
            ["errors", "trials", "correct", "failed", "wrong"].map(|key| row[key].as_u64().unwrap())
        })
        .collect()
}

#[test]
fn intervals_are_the_quantiles_of_the_beta_distribution() {
    for (count, trials, low, high) in [
        (81, 263, 0.2527, 0.3676),
        (15, 148, 0.0578, 0.1617),
        (0, 20, 0.0, 0.1684),
        (1, 29, 0.0009, 0.1776),
        (29, 29, 0.8806, 1.0),
    ] {
        let interval = clopper_pearson(count, trials);
        assert!(
            (interval.0 - low).abs() < 5e-5 && (interval.1 - high).abs() < 5e-5,
            "{interval:?}"
        );
    }
    let closed_form = -(0.025f64.ln() / 1e9).exp_m1();
    assert!((clopper_pearson(0, 1_000_000_000).1 / closed_form - 1.0).abs() < 1e-9);
}

#[test]
fn counts_depend_on_the_seed_alone() {
    let folder = Folder::new();
    let whole = counts(&folder.json(&format!("{RUN} --trials 301 --threads 1"), ""));
    assert!(
        whole[0] == [2, 301, 301, 0, 0]
            && whole[1][3] > 0
            && whole[1][4] > 0
            && whole[4] == [3, 301, 301, 0, 0],
        "{whole:?}"
    );
    assert_eq!(counts(&folder.json(&format!("{RUN} --trials 301 --threads 3"), "")), whole);
    assert_ne!(counts(&folder.json(&format!("{RUN}0 --trials 301"), "")), whole);

    (1..=3).for_each(|shard| {
        drop(
            folder
                .output(&format!("{RUN} --trials 301 --shard {shard}/3 --output {shard}.json"), ""),
        )
    });
    folder.write("12.json", &folder.output("merge 1.json 2.json --json", ""));
    assert_eq!(counts(&folder.json("merge 3.json 12.json", "")), whole);
    folder.says("merge 1.json 2.json", "", 0, "only 2 of the 3 shards");
    folder.says("merge 12.json 2.json", "", 2, "shard 2/3 is given twice");
    folder.write(
        "other.json",
        &folder.output(&format!("{RUN}0 --trials 301 --shard 2/3 --json"), ""),
    );
    folder.says("merge 1.json other.json", "", 2, "different experiments");
    folder.write("formula.json", &folder.read("1.json").replace("unique", "=1+1<svg>"));
    folder.says("merge formula.json --format csv", "", 2, "is not a decoder");
}

#[test]
fn a_killed_run_resumes_to_the_same_counts_and_words() {
    let folder = Folder::new();
    let saving = format!("{RUN} --output run.json --save-failures run.txt")
        .replace("2..4", "3")
        .replace(",list", "");
    let mut child = folder
        .command(&format!("{saving} --trials 1000000000 --threads 1"))
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let saved = || {
        std::fs::File::open(folder.path("run.json"))
            .map_or(0, |file| read_results(file, "run").unwrap()[0].trials())
    };
    while saved() == 0 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    // As a kill between two saves leaves them: a word that is not counted yet, and half a line.
    folder.write(
        "run.txt",
        &format!(
            "{}\n1 1 1 1 1 1 1 2 # row 1 trial 999999999 failed\n1 2",
            folder.read("run.txt").rsplit_once('\n').unwrap().0
        ),
    );

    let trials = saved() + 50;
    folder.says(&format!("{saving} --trials {trials}"), "", 2, "add --resume");
    folder.says(
        &format!("{saving} --trials {trials} --resume --erasures 1"),
        "",
        2,
        "different experiment",
    );
    let resumed = counts(&folder.json(&format!("{saving} --trials {trials} --resume"), ""));
    assert_eq!(
        resumed,
        counts(
            &folder.json(&format!("{} --trials {trials}", saving.replace("run.", "whole.")), "")
        )
    );
    assert!(
        folder.read("run.txt") == folder.read("whole.txt")
            && folder.read("run.txt").lines().count() as u64 == resumed[0][3] + resumed[0][4]
    );
}

#[test]
fn a_row_stops_at_its_failures_and_they_fail_again_in_decode() {
    let folder = Folder::new();
    let rows = folder.json("simulate paper.toml --errors 91 --erasures 40 --decoder unique --trials 100 --stop-after 7 --save-failures f.txt", "");
    assert_eq!(counts(&rows), [[91, 7, 0, 7, 0]]);
    folder
        .run("decode paper.toml f.txt --decoder unique", "")
        .code(1)
        .stdout("failure\n".repeat(7));
    folder.says(
        "simulate small.toml --errors 2 --trials 9 --stop-after 1 --shard 1/2",
        "",
        2,
        "shards cannot stop",
    );
    folder.says("simulate small.toml --errors 0..99999999999 --trials 9", "", 2, "limit");
}

#[test]
fn the_symmetric_channel_fails_as_the_binomial_law_says() {
    let csv = Folder::new().output(
        "simulate small.toml --probability 0.25 --decoder unique --trials 4000 --format csv",
        "",
    );
    let (names, values) = csv.trim().split_once('\n').unwrap();
    let cell = |name: &str| {
        names
            .split(',')
            .zip(values.split(','))
            .find(|cell| cell.0 == name)
            .unwrap()
            .1
            .parse::<f64>()
            .unwrap()
    };
    let more_than_two =
        1.0 - 0.75f64.powi(8) - 2.0 * 0.75f64.powi(7) - 28.0 / 16.0 * 0.75f64.powi(6);
    assert!(
        cell("format") == 1.0
            && (cell("failure_low")..cell("failure_high")).contains(&more_than_two),
        "{csv}"
    );
}

#[test]
fn the_plot_marks_the_three_radii() {
    let folder = Folder::new();
    folder.output("simulate paper.toml --errors 113..114 --ell 2 --trials 3 --plot rates.svg", "");
    let picture = folder.read("rates.svg");
    assert!(
        [
            "<svg",
            "half the distance: 90",
            "Sudan, best ℓ: 113",
            "power:ell=2: 113",
            "<polygon",
            "<circle"
        ]
        .iter()
        .all(|part| picture.contains(part))
    );
}

/// `results-format-1.json` is half of a run, as the first release saved it.
#[test]
fn stored_results_can_still_be_resumed() {
    let folder = Folder::new();
    folder.write("old.json", include_str!("results-format-1.json"));
    let resumed = folder.json(&format!("{RUN} --trials 100 --output old.json --resume"), "");
    assert_eq!(counts(&resumed), counts(&folder.json(&format!("{RUN} --trials 100"), "")));
}

#[test]
fn results_still_resume_and_merge_after_a_radius_is_corrected() {
    let folder = Folder::new();
    let run = "simulate small.toml --errors 2 --decoder unique";
    let stored = folder.output(&format!("{run} --trials 20 --shard 1/2 --json"), "");
    assert!(stored.contains(r#""radius":2"#));
    folder.write("old.json", &stored.replace(r#""radius":2"#, r#""radius":3"#));
    folder.output(&format!("{run} --trials 20 --shard 2/2 --output new.json"), "");
    assert_eq!(counts(&folder.json("merge old.json new.json", "")), [[2, 20, 20, 0, 0]]);
    let resumed =
        folder.json(&format!("{run} --trials 40 --shard 1/2 --output old.json --resume"), "");
    assert_eq!(counts(&resumed), [[2, 20, 20, 0, 0]]);
}
