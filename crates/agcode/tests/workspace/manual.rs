//! The commands of the README, of docs/ and of `--help` run, and print what is shown.

use std::{env, fs, path::Path, process::Command};

use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_agcode");

fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

/// Runs a line in a shell that has this build of the command, and returns all that it prints.
fn shell(folder: &TempDir, line: &str) -> String {
    let path =
        format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), env::var("PATH").unwrap());
    let line = format!("{{ {}\n}} 2>&1", line.replace("cargo run --release --", "agcode"));
    let output = Command::new("sh")
        .args(["-c", &line])
        .env("PATH", path)
        .current_dir(folder)
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success() || printed.starts_with("error:"), "{line}\n{printed}");
    printed
}

/// `...` stands for any text, and runs of spaces are alike.
fn is_as_shown(shown: &str, printed: &str) -> bool {
    let plain = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let printed = plain(printed);
    let parts = shown.split("...").map(plain).collect::<Vec<_>>();
    let rest = parts
        .iter()
        .try_fold(printed.as_str(), |rest, part| Some(rest.split_once(part.as_str())?.1));
    rest.is_some()
        && printed.starts_with(&parts[0])
        && printed.ends_with(&parts[parts.len() - 1])
        && (parts.len() > 1 || printed == parts[0])
}

#[test]
fn the_manuals_transcripts_run_as_shown() {
    assert!(run_transcripts(|transcript| !transcript.contains("parallel")) > 10);
}

#[test]
#[ignore = "needs GNU parallel"]
fn the_transcript_with_gnu_parallel_runs_as_shown() {
    assert!(run_transcripts(|transcript| transcript.contains("parallel")) > 0);
}

/// Runs the chosen transcripts of every page, and returns the number of their commands.
fn run_transcripts(is_chosen: fn(&str) -> bool) -> usize {
    let pages = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "md"));
    let mut count = 0;
    for page in pages.chain([root().join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        let folder = TempDir::new().unwrap();
        std::os::unix::fs::symlink(root().join("docs"), folder.path().join("docs")).unwrap();
        for block in text.split("```").skip(1).step_by(2) {
            // A TOML block whose first line is `# name.toml` is saved under that name.
            if let Some((name, contents)) =
                block.strip_prefix("toml\n# ").and_then(|block| block.split_once('\n'))
            {
                fs::write(folder.path().join(name), contents).unwrap();
            }
            let transcript =
                block.strip_prefix("console").filter(|transcript| is_chosen(transcript));
            for step in transcript
                .unwrap_or_default()
                .split("\n$ ")
                .skip(1)
                .filter(|step| !step.starts_with("cargo test"))
            {
                let step = step.replace("\\\n", "");
                let (line, shown) = step.split_once('\n').unwrap_or((&step, ""));
                let printed = shell(&folder, line);
                assert!(is_as_shown(shown, &printed), "{}: {line}\n{printed}", page.display());
                count += 1;
            }
        }
    }
    count
}

#[test]
fn every_command_has_an_example_that_runs() {
    let folder = TempDir::new().unwrap();
    shell(
        &folder,
        "agcode init > code.toml; echo 3 1 4 1 5 9 2 6 5 3 | agcode encode code.toml | tee sent.txt > received.txt",
    );
    shell(
        &folder,
        "for i in 1 2; do agcode simulate code.toml --errors 9 --trials 4 --shard $i/2 --output shard-$i.json; done",
    );
    let help = shell(&folder, "agcode --help");
    let listed = help
        .split_once("Commands:\n")
        .unwrap()
        .1
        .lines()
        .map_while(|line| line.split_whitespace().next());
    for command in listed.filter(|&command| command != "help") {
        let help = shell(&folder, &format!("agcode {command} --help"));
        let example = help.split_once("Example:\n").unwrap().1.trim();
        assert!(
            example.contains(command) && !shell(&folder, example).contains("error:"),
            "{example}"
        );
    }
}
