//! No command destroys its own input, another of its outputs, or another run's results.

use std::{
    fs::{self, File},
    os::unix::{
        fs::{MetadataExt, PermissionsExt, chown, symlink},
        process::ExitStatusExt,
    },
    process::{Child, Command, Stdio},
    thread::sleep,
    time::Duration,
};

use agcode::simulation::read_results;

use crate::{Folder, PROGRAM, RECEIVED, SMALL};

const SIGHUP: i32 = 1;
const SIGINT: i32 = 2;
const SIGTERM: i32 = 15;

const SHORT_RUN: &str = "simulate small.toml --errors 3 --trials 20";
const LONG_RUN: &str =
    "simulate small.toml --errors 3 --trials 1000000000 --threads 1 --output run.json";

#[test]
fn one_file_under_two_names_is_refused() {
    let folder = Folder::new();
    symlink("small.toml", folder.path("soft")).unwrap();
    symlink("new.json", folder.path("dangling")).unwrap();
    symlink(".", folder.path("here")).unwrap();
    fs::hard_link(folder.path("small.toml"), folder.path("hard")).unwrap();
    folder.output(&format!("{SHORT_RUN} --output shard.json"), "");
    let shard = folder.read("shard.json");
    for outputs in [
        "--plot ./small.toml",
        "--plot soft",
        "--plot hard",
        "--output here/small.toml --resume",
        "--save-failures hard",
        "--output new.json --save-failures ./new.json",
        "--output new.json --plot dangling",
        "--output here/new.json --plot new.json",
    ] {
        folder.says(&format!("{SHORT_RUN} {outputs}"), "", 2, "two purposes");
    }
    folder.says("merge shard.json --plot ./shard.json", "", 2, "two purposes");
    assert_eq!((folder.read("small.toml").as_str(), folder.read("shard.json")), (SMALL, shard));
    assert!(!folder.path("new.json").exists());
}

#[test]
fn a_redirected_stream_counts_as_a_file() {
    let folder = Folder::new();
    folder.write("words.txt", RECEIVED);
    for (arguments, target) in [
        ("decode small.toml words.txt", "words.txt"),
        ("decode small.toml", "words.txt"),
        ("corrupt small.toml words.txt --errors 1", "words.txt"),
        ("matrix small.toml", "small.toml"),
        ("simulate small.toml --errors 1 --trials 1 --plot words.txt", "words.txt"),
    ] {
        let appended = File::options().append(true).open(folder.path(target)).unwrap();
        let input = File::open(folder.path("words.txt")).unwrap();
        let output = folder.command(arguments).stdin(input).stdout(appended).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("standard output"), "{arguments}");
    }
    assert_eq!(
        (folder.read("words.txt").as_str(), folder.read("small.toml").as_str()),
        (RECEIVED, SMALL)
    );
}

fn saved_trials(folder: &Folder) -> u64 {
    let rows =
        File::open(folder.path("run.json")).ok().and_then(|file| read_results(file, "run").ok());
    rows.map_or(0, |rows| rows[0].trials())
}

/// Waits until the run has saved more trials than it had, and so is still alive.
fn wait_for_a_save(folder: &Folder, child: &mut Child) {
    let before = saved_trials(folder);
    while saved_trials(folder) <= before {
        assert_eq!(child.try_wait().unwrap(), None, "the run has ended");
        sleep(Duration::from_millis(20));
    }
}

fn start(folder: &Folder, script: &str) -> Child {
    let mut shell = Command::new("sh");
    shell
        .args(["-c", script, PROGRAM])
        .current_dir(&folder.0)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let mut child = shell.spawn().unwrap();
    wait_for_a_save(folder, &mut child);
    child
}

pub fn signal(child: &Child, name: &str) {
    let sent = Command::new("sh").args(["-c", &format!("kill -s {name} {}", child.id())]).status();
    assert!(sent.unwrap().success());
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Folder::new();
    let mut child = start(&folder, &format!("trap '' HUP INT; exec \"$0\" {LONG_RUN}"));
    for name in ["HUP", "INT"] {
        signal(&child, name);
        wait_for_a_save(&folder, &mut child);
    }
    wait_for_a_save(&folder, &mut child);
    signal(&child, "TERM");
    assert_eq!(child.wait().unwrap().signal(), Some(SIGTERM));
}

#[test]
fn a_second_run_cannot_write_the_same_files() {
    let folder = Folder::new();
    let mut child = start(&folder, &format!("exec \"$0\" {LONG_RUN} --save-failures run.txt"));
    folder.says(&format!("{LONG_RUN} --resume"), "", 2, "another run is writing it");
    folder.says(
        &format!("{SHORT_RUN} --output other.json --save-failures run.txt"),
        "",
        2,
        "another run",
    );
    assert!(!folder.path("other.json").exists());
    folder.output(&format!("{SHORT_RUN} --output short.json"), "");
    folder.says("plot short.json --output run.json", "", 2, "run.json");
    child.kill().unwrap();
    child.wait().unwrap();

    // The lock ends with the run, and a replaced file keeps its permissions.
    fs::set_permissions(folder.path("run.json"), PermissionsExt::from_mode(0o640)).unwrap();
    let trials = (saved_trials(&folder) + 1).to_string();
    folder.output(&format!("{} --resume", LONG_RUN.replace("1000000000", &trials)), "");
    assert_eq!(folder.path("run.json").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_doubled_signal_loses_no_counts_and_the_run_dies_by_it() {
    for (name, number) in [("TERM", SIGTERM), ("HUP", SIGHUP), ("INT", SIGINT)] {
        let folder = Folder::new();
        let mut child = start(&folder, &format!("exec \"$0\" {LONG_RUN} --json > printed.json"));
        // A shell that runs the tests in the background has its children ignore Ctrl-C.
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let ignored = status
            .lines()
            .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
        let name =
            if ignored.is_some_and(|mask| mask >> (number - 1) & 1 == 0) { name } else { "TERM" };
        let twice = format!("kill -s {name} {0}; kill -s {name} {0}", child.id());
        assert!(Command::new("sh").args(["-c", &twice]).status().unwrap().success());
        assert_eq!(
            child.wait().unwrap().signal(),
            Some(if name == "TERM" { SIGTERM } else { number })
        );
        assert_eq!(folder.read("printed.json"), folder.read("run.json"));
    }
}

#[test]
fn no_output_replaces_a_file_of_another_kind() {
    let folder = Folder::new();
    folder.output(&format!("{SHORT_RUN} --output a.json --plot a.svg --save-failures a.txt"), "");
    folder.write("b.json", &folder.read("a.json"));
    folder.write("notes.txt", "Monday\n");
    let resume = format!("{SHORT_RUN} --output b.json --resume --save-failures");
    for (command, files) in [
        ("plot b.json --output", ["a.json", "a.txt", "paper.toml", "notes.txt"]),
        ("merge b.json --plot", ["a.json", "a.txt", "paper.toml", "notes.txt"]),
        (&format!("{SHORT_RUN} --plot"), ["a.json", "a.txt", "paper.toml", "notes.txt"]),
        (&resume, ["a.json", "a.svg", "paper.toml", "notes.txt"]),
    ] {
        for file in files {
            let before = folder.read(file);
            folder.says(&format!("{command} {file}"), "", 2, "is not replaced");
            assert_eq!(folder.read(file), before);
        }
    }
    folder.output("plot b.json --output a.svg", "");
    folder.output(&format!("{resume} a.txt"), "");
}

#[test]
fn results_keep_their_group() {
    let folder = Folder::new();
    folder.output(&format!("{SHORT_RUN} --output run.json"), "");
    // Only root may choose any group. Others try each of their own.
    let groups = String::from_utf8(Command::new("id").arg("-G").output().unwrap().stdout).unwrap();
    for group in groups.split_whitespace().map(|group| group.parse().unwrap()).chain([4321]) {
        if chown(folder.path("run.json"), None, Some(group)).is_ok() {
            folder.output(&format!("{SHORT_RUN} --output run.json --resume"), "");
            assert_eq!(folder.path("run.json").metadata().unwrap().gid(), group);
        }
    }
}

#[test]
fn resuming_names_what_differs_and_what_is_missing() {
    let folder = Folder::new();
    let run = |options: &str| format!("simulate small.toml --errors 3 --trials 500 {options}");
    let resume = |options: &str| {
        run(&format!("--output run.json --save-failures run.txt --resume {options}"))
    };
    folder.output(&resume("--stop-after 5"), "");
    for (options, message) in [
        ("--stop-after 5 --seed 1", "`seed` is 0"),
        ("--stop-after 5 --erasures 1", "`erasures`"),
        ("--stop-after 5 --decoder list", "`decoder` is \"auto\""),
        ("--stop-after 5 --errors 4", "1 rows"),
        ("--stop-after 4", "`stop_after` must be more"),
    ] {
        folder.says(&resume(options), "", 2, message);
    }
    let counts =
        |rows: serde_json::Value| ["trials", "correct", "failed"].map(|key| rows[0][key].clone());
    assert_eq!(
        counts(folder.json(&resume("--stop-after 9"), "")),
        counts(folder.json(&run("--stop-after 9"), ""))
    );

    let words = folder.read("run.txt");
    assert_eq!(words.lines().count(), 9);
    folder.write("run.txt", &words[..words.len() / 2]);
    folder.says(&resume("--stop-after 9"), "", 0, "5 of the failed trials");
}
