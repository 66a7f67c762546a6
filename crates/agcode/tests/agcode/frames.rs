//! `--depth`, `--erased`, `--partial` and `--packed`, and the simulations that go with them.

use std::fs;

use crate::Folder;

const SHARDS: &str = "family = 'reed-solomon'\nfield = 256\nlength = 14\ndimension = 10";

/// The status, the output and the messages of a command on some bytes.
fn run(folder: &Folder, arguments: &str, input: &[u8]) -> (i32, Vec<u8>, String) {
    fs::write(folder.path("input"), input).unwrap();
    let output = folder.command(&format!("{arguments} input --bytes")).output().unwrap();
    (output.status.code().unwrap(), output.stdout, String::from_utf8(output.stderr).unwrap())
}

fn data(len: usize) -> Vec<u8> {
    (0..len).map(|index| (index * index / 7) as u8).collect()
}

#[test]
fn frames_are_interleaved_words_and_survive_corrupt_shards() {
    let folder = Folder::new();
    folder.write("c.toml", SHARDS);
    let message = data(2 * 10 * 50 + 3 * 50);
    let (_, frames, _) = run(&folder, "encode c.toml --depth 50 --partial", &message);
    let word = Vec::from_iter(frames[7..700].iter().step_by(50).copied());
    assert_eq!(run(&folder, "encode c.toml", &word[..10]).1, word);

    let (_, damaged, _) = run(&folder, "corrupt c.toml --depth 50 --partial --errors 3", &frames);
    assert_ne!(damaged, frames);
    assert_eq!(
        run(&folder, "decode c.toml --depth 50 --partial --message", &damaged),
        (0, message, String::new())
    );

    let (status, whole, said) = run(&folder, "decode c.toml --depth 50", &damaged);
    assert_eq!((status, &whole[..]), (2, &frames[..1400]));
    assert!(said.contains("ends inside frame 3") && said.contains("--partial"), "{said}");

    let (status, kept, said) =
        run(&folder, "decode c.toml --depth 50 --partial --errors 1", &damaged);
    assert_eq!((status, kept), (1, damaged));
    assert!(said.contains("frame 2, at byte 700: 50 of its 50 words"), "{said}");
}

#[test]
fn erased_offsets_are_read_as_people_write_them() {
    let folder = Folder::new();
    folder.write("c.toml", SHARDS);
    let (_, words, _) = run(&folder, "encode c.toml", &data(20));
    let mut damaged = words.clone();
    damaged[10..18].fill(0xAA);
    folder.write("lost", "\u{feff}# a burst\r\n10..12, 12\r\n0xd 14..=17\r\n");
    assert_eq!(run(&folder, "decode c.toml --erased lost", &damaged).1, words);
    for (text, message) in
        [("3..28", "offset 28 is past the end"), ("5..4", "line 1"), ("-1", "no offset")]
    {
        folder.write("lost", text);
        let (status, output, said) = run(&folder, "decode c.toml --erased lost", &damaged);
        assert!(status == 2 && output.is_empty() && said.contains(message), "{said}");
    }
}

#[test]
fn packed_words_take_their_bits_and_options_that_clash_are_refused() {
    let folder = Folder::new();
    folder.write("c.toml", "family = 'bch'\nfield = 16\nerrors = 2");
    // The message 1 has the generator polynomial 1 1101 0001 as its codeword.
    assert_eq!(
        run(&folder, "encode c.toml --packed", &[0b0000_0010]).1,
        [0b0000_0011, 0b1010_0010]
    );
    assert_eq!(
        run(&folder, "decode c.toml --packed --message", &[0b1000_0011, 0b1010_0111]).1,
        [0b0000_0010]
    );
    for (arguments, message) in [
        ("encode c.toml --packed", "unused bits are not zero"),
        ("encode c.toml --packed --depth 2", "cannot have a depth"),
        ("encode c.toml --depth 0", "at least 1"),
        ("encode c.toml --depth 99999999999", "past the limit"),
        ("decode c.toml --depth 2 --decoder list", "a decoder of its own"),
        ("decode c.toml --depth 2 --interleave 2", "neither --depth"),
    ] {
        let (status, _, said) = run(&folder, arguments, &[1]);
        assert!(status == 2 && said.contains(message), "{arguments}: {said}");
    }
}

#[test]
fn strata_give_the_binomial_tail_and_merge_like_other_rows() {
    let folder = Folder::new();
    folder.write("c.toml", SHARDS);
    let simulate = "simulate c.toml --decoder unique --probability 0.00001 --stratify --trials 400";
    let whole = &folder.json(simulate, "")[0];
    // Three errors among 14 are the first that fail.
    let tail = 364.0 * 1e-15;
    let [rate, low, high] =
        [&whole["failure_rate"], &whole["failure_interval"][0], &whole["failure_interval"][1]]
            .map(|value| value.as_f64().unwrap());
    assert!(
        (rate / tail - 1.0).abs() < 1e-3 && low < rate && rate <= high && high < 1.01 * tail,
        "{whole}"
    );
    for shard in [1, 2] {
        folder.output(&format!("{simulate} --shard {shard}/2 --output {shard}.json"), "");
    }
    let merged = &folder.json("merge 1.json 2.json", "")[0];
    assert_eq!((&merged["tallies"], &merged["format"]), (&whole["tallies"], &3.into()));
    folder.says(&format!("{simulate} --stop-after 5"), "", 2, "strata need");
}

#[test]
fn a_radius_and_random_erasures_follow_their_laws() {
    let folder = Folder::new();
    folder.write("c.toml", SHARDS);
    let limited = folder.json("simulate c.toml --errors 1..2 --radius 1 --trials 50", "");
    assert_eq!([&limited[0]["correct"], &limited[1]["failed"]], [50, 50]);
    // More than 4 of 14 are erased with the probability 0.4158.
    let erased = folder.json("simulate c.toml --erasure-probability 0.3 --trials 4000", "");
    assert!(
        (erased[0]["failure_rate"].as_f64().unwrap() - 0.4158).abs() < 0.03
            && erased[0]["wrong"] == 0,
        "{erased}"
    );
}
