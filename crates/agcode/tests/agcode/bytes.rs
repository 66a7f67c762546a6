//! The codec, `family = "reed-solomon"` and `--bytes`.

use agcode::{Channel, Codec, Error, Field, Outcome, files::read_code, seeded_rng};
use assert_cmd::Command;

use crate::{Folder, SMALL};

const SHORT: &str = "family = \"reed-solomon\"\nfield = 16\ndimension = 9\n";
const ETHERNET: &str = "family = \"reed-solomon\"\nfield = 1024\nmodulus = 0x409\nlength = 544\ndistance = 31\nfirst_root = 0\n";
/// Its information set has gaps.
const HERMITIAN: &str = "field = 16\ncurve = \"y^4 + y = x^5\"\ndivisor = \"44*inf\"\n";
const PRIME: &str = "family = \"reed-solomon\"\nfield = 929\nlength = 60\ndimension = 44\n";

#[test]
fn a_codec_corrects_batches_with_erasures_up_to_its_guarantee() {
    for text in [SHORT, ETHERNET, HERMITIAN, PRIME, SMALL] {
        let code = read_code(text.as_bytes(), "code").unwrap();
        let mut codec = Codec::new(&code).unwrap();
        let mut sent: Vec<u16> = Vec::new();
        let mut batch = Vec::new();
        let mut expected = Vec::new();
        for erasures in (0..).take_while(|&erasures| codec.radius(erasures).is_some()) {
            let errors = codec.radius(erasures).unwrap();
            let mut rng = seeded_rng(1, erasures as u64);
            let codeword = code.random_codeword(&mut rng).unwrap();
            let word = Channel::exact(errors)
                .with_erasures(erasures)
                .transmit(code.field(), &codeword, &mut rng)
                .unwrap();
            sent.extend(codeword.iter().map(|&symbol| u64::from(symbol) as u16));
            batch.extend(
                word.symbols().iter().map(|symbol| symbol.map(|symbol| u64::from(symbol) as u16)),
            );
            expected.push((erasures, Outcome::Corrected { errors }));
        }
        // The erased positions come in any order, even twice, and their symbols need not be in the field.
        let erased: Vec<_> = (0..batch.len())
            .rev()
            .chain(0..40.min(batch.len()))
            .filter(|&position| batch[position].is_none())
            .collect();
        for filler in [0, u16::MAX] {
            let mut words: Vec<_> = batch.iter().map(|symbol| symbol.unwrap_or(filler)).collect();
            let mut outcomes = Vec::new();
            codec
                .correct_all(&mut words, &erased, |index, outcome| outcomes.push((index, outcome)))
                .unwrap();
            assert_eq!((&words, &outcomes), (&sent, &expected), "{text}");
        }

        let is_message = |position: usize| {
            codec.message_positions().iter().any(|run| run.contains(&(position % code.length())))
        };
        let mut words: Vec<_> = (0..sent.len())
            .map(|position| if is_message(position) { sent[position] } else { u16::MAX })
            .collect();
        codec.encode(&mut words).unwrap();
        assert_eq!(words, sent);
    }
}

#[test]
fn a_codec_leaves_a_failed_word_alone_and_refuses_bad_input() {
    let code = read_code(SHORT.as_bytes(), "code").unwrap();
    let mut codec = Codec::new(&code).unwrap().with_max_errors(1);
    let mut word = [0u8; 15];
    word[..2].fill(7);
    assert_eq!(codec.correct(&mut word, &[]).unwrap(), Outcome::Failed);
    assert_eq!(codec.correct(&mut word, &[0, 1, 2, 3, 4, 5, 6]).unwrap(), Outcome::Failed);
    assert_eq!(word[..3], [7, 7, 0]);

    assert!(
        codec.correct(&mut word, &[15]).is_err() && codec.correct(&mut [0u8; 30], &[]).is_err()
    );
    assert!(codec.encode(&mut [0u8; 16]).is_err());
    let mut batch = [0u8; 30];
    [batch[3], batch[20]] = [1, 16];
    let refusal = codec.correct_all(&mut batch, &[], |_, _| ()).unwrap_err();
    assert!(
        matches!(refusal, Error::SymbolOutsideField { index: 20, value: 16, order: 16 })
            && batch[3] == 0
    );
    assert!(matches!(codec.encode(&mut batch), Err(Error::SymbolOutsideField { index: 20, .. })));
    let mut wide = Codec::new(&read_code(ETHERNET.as_bytes(), "code").unwrap()).unwrap();
    assert!(wide.encode(&mut [0u8; 544]).unwrap_err().to_string().contains("8 bits"));
}

/// The output, the messages and the status of a command on bytes.
fn run(folder: &Folder, arguments: &str, input: &[u8]) -> (Vec<u8>, String, i32) {
    let output = Command::from_std(folder.command(&format!("{arguments} --bytes")))
        .write_stdin(input)
        .output()
        .unwrap();
    (output.stdout, String::from_utf8(output.stderr).unwrap(), output.status.code().unwrap())
}

#[test]
fn streams_of_bytes_hold_the_words_of_the_text_commands() {
    let folder = Folder::new();
    for (text, errors) in [(SHORT, 3), (ETHERNET, 15), (HERMITIAN, 9)] {
        folder.write("c.toml", text);
        let code = read_code(text.as_bytes(), "code").unwrap();
        let width = if code.field().size() > Some(256) { 2 } else { 1 };
        let packed = |text: &str| -> Vec<u8> {
            text.split_whitespace()
                .flat_map(|symbol| {
                    symbol.parse::<u16>().unwrap().to_le_bytes().into_iter().take(width)
                })
                .collect()
        };
        let mut rng = seeded_rng(2, 0);
        let mut line = || {
            (0..code.dimension())
                .map(|_| format!("{} ", code.field().random(&mut rng)))
                .collect::<String>()
                + "\n"
        };
        let messages: String = (0..70).map(|_| line()).collect();
        let sent = folder.output("encode c.toml", &messages);
        let corrupt = format!("corrupt c.toml --errors {errors} --seed 3");
        let damaged = folder.output(&corrupt, &sent);
        for (arguments, input, output) in [
            ("encode c.toml --threads 3", &messages, &sent),
            (&corrupt, &sent, &damaged),
            ("decode c.toml --threads 1", &damaged, &sent),
            ("decode c.toml --message --threads 3", &damaged, &messages),
            ("decode c.toml --decoder power --ell 1 --search", &damaged, &sent),
        ] {
            assert_eq!(
                run(&folder, arguments, &packed(input)),
                (packed(output), String::new(), 0),
                "{arguments} on {text}"
            );
        }
    }
}

#[test]
fn faults_in_a_stream_come_after_the_whole_words_before_them() {
    let folder = Folder::new();
    folder.write("c.toml", SHORT);
    let mut stream = [0u8; 45];
    [stream[1], stream[15], stream[16], stream[44]] = [5, 1, 2, 9];
    let (output, said, status) = run(&folder, "decode c.toml --errors 1", &stream);
    assert_eq!((output, status), ([&[0; 15], &stream[15..30], &[0; 15]].concat(), 1));
    assert!(said.contains("word 2, at byte 15") && said.lines().count() == 1, "{said}");

    let (output, said, status) = run(&folder, "decode c.toml", &stream[..37]);
    assert!(
        output == [0; 30] && status == 2 && said.contains("inside word 3, after 7 of its 15 bytes"),
        "{said}"
    );
    stream[31] = 16;
    let (output, said, status) = run(&folder, "decode c.toml --threads 2", &stream);
    assert!(
        output == [0; 30] && status == 2 && said.contains("word 3 has the symbol 16 at byte 31"),
        "{said}"
    );
    assert_eq!(run(&folder, "encode c.toml", &[]), (Vec::new(), String::new(), 0));

    folder
        .write("wide.toml", "family = \"reed-solomon\"\nfield = 65537\nlength = 9\ndimension = 3");
    folder.write("zero.toml", &SMALL.replace("3*inf", "-inf"));
    for (arguments, cause) in [
        ("encode wide.toml", "at most 65536"),
        ("encode zero.toml", "dimension 0"),
        ("corrupt c.toml --errors 1 --erasures 1", "erasure"),
        ("decode c.toml --json", "--json"),
    ] {
        folder.says(&format!("{arguments} --bytes"), "", 2, cause);
    }
}

#[test]
fn faults_in_a_family_name_their_line() {
    for (text, cause) in [
        (format!("{SHORT}length = 16"), "line 4: the length 16 is past 15"),
        (
            format!("{SHORT}modulus = 0x1f"),
            "line 4: the modulus is not primitive: its root has the order 5",
        ),
        (
            format!("{SHORT}distance = 6"),
            "line 4: the distance is 6, but this length and dimension give 7",
        ),
        (format!("{SHORT}length = -3"), "line 4: `length` must be a whole number"),
        (format!("{SHORT}length = 8"), "line 3: the dimension is 9"),
        (format!("{SHORT}curve = \"y\""), "line 4: unknown key `curve`"),
        (SHORT.replace("dimension = 9", ""), "`dimension` or `distance` is missing"),
        (SHORT.replace("reed-solomon", "golay"), "line 1: `golay` is not a family"),
        (
            SHORT.replace("reed-solomon", "bch"),
            "no BCH code of this length has the dimension 9; the nearest are 7 and 11",
        ),
        (format!("{SMALL}dimension = 3"), "needs `family = \"reed-solomon\"`"),
    ] {
        let said = read_code(text.as_bytes(), "c.toml").unwrap_err().to_string();
        assert!(said.contains(cause), "{said}");
    }
}
