//! No command destroys its own input, another of its outputs, or another run's results.

use std::{
    fs::{self, File},
    os::unix::fs::{PermissionsExt, symlink},
    process::{Child, Command, Stdio},
    thread::sleep,
    time::Duration,
};

use agcode::simulation::read_results;

use crate::{Folder, PROGRAM, RECEIVED, SMALL};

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

fn signal(child: &Child, name: &str) {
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
    assert_eq!(child.wait().unwrap().code(), Some(130));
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
    child.kill().unwrap();
    child.wait().unwrap();

    // The lock ends with the run, and a replaced file keeps its permissions.
    fs::set_permissions(folder.path("run.json"), PermissionsExt::from_mode(0o640)).unwrap();
    let trials = (saved_trials(&folder) + 1).to_string();
    folder.output(&format!("{} --resume", LONG_RUN.replace("1000000000", &trials)), "");
    assert_eq!(folder.path("run.json").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
