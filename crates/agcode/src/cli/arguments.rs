//! The command line.

use std::{ffi::OsString, ops::RangeInclusive, path::PathBuf};

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum, value_parser};

use crate::files::{Digits, QuantumMatrix};
pub use crate::{
    files::{MatrixFormat, Notation},
    spec::Shard,
};

/// Algebraic geometry codes on any plane curve or tower, decoded past half the distance
#[derive(Parser)]
#[command(
    name = "agcode",
    version,
    after_help = "Example:\n  agcode init > code.toml && agcode info code.toml\n\nThe exit status is 0 on success, 1 if some word was not decoded, and 2 for bad input."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// Reads the arguments, of which the first is the program's name. Help and bad usage end the process.
pub fn parse(arguments: Vec<OsString>) -> Command {
    Cli::parse_from(arguments).command
}

/// The script that completes the command line in a shell.
pub fn completions(shell: clap_complete::Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "agcode", &mut script);
    script
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print a code file to start from
    #[command(after_help = "Example:\n  agcode init 'garcia-stichtenoth(3)' > tower.toml")]
    Init(InitArguments),
    /// Print a curve's genus, singular points and places
    #[command(after_help = "Example:\n  agcode curve --field 8 --places-up-to 2 'x^3*y + y^3 + x'")]
    Curve(CurveArguments),
    /// Print a basis of a Riemann–Roch space
    #[command(after_help = "Example:\n  agcode rr --field 16 'y^4 + y = x^5' '15*inf'")]
    Rr(SpaceArguments),
    /// Print a code's parameters, and each decoder's radius
    #[command(after_help = "Example:\n  agcode info code.toml")]
    Info(InfoArguments),
    /// Print a code's generator matrix in reduced row echelon form
    #[command(after_help = "Example:\n  agcode matrix code.toml --dual --format sage")]
    Matrix(MatrixArguments),
    /// Turn messages into codewords, systematically
    #[command(after_help = "Example:\n  echo 3 1 4 1 5 9 2 6 5 3 | agcode encode code.toml")]
    Encode(WordArguments),
    /// Add random errors and erasures to words
    #[command(after_help = "Example:\n  agcode corrupt code.toml sent.txt --errors 113 --seed 1")]
    Corrupt(CorruptArguments),
    /// Correct words
    #[command(
        after_help = "Example:\n  agcode decode code.toml received.txt --errors 113 --message"
    )]
    Decode(DecodeArguments),
    /// Measure how often decoders fail
    #[command(
        after_help = "Example:\n  agcode simulate code.toml --errors 112..114 --trials 100 --decoder power --ell 2 --plot rates.svg"
    )]
    Simulate(Box<SimulateArguments>),
    /// Puncture a quantum code to get more logical symbols and the largest distance
    #[command(
        after_help = "Example:\n  agcode init quantum > css.toml && agcode search css.toml --logical 17"
    )]
    Search(SearchArguments),
    /// Add up the shards of a simulation
    #[command(after_help = "Example:\n  agcode merge shard-1.json shard-2.json --format csv")]
    Merge(MergeArguments),
    /// Draw the results of several simulations in one picture
    #[command(
        after_help = "Example:\n  agcode simulate code.toml --errors 112..114 --trials 20 --output run.json && agcode plot run.json --output rates.svg"
    )]
    Plot(PlotArguments),
    /// Measure the two tables of Panaccione's paper, beside the printed values
    #[command(after_help = "Example:\n  agcode reproduce --trials 5")]
    Reproduce(ReproduceArguments),
    /// Print completions for a shell
    #[command(after_help = "Example:\n  agcode completions bash > agcode.bash")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Args)]
pub struct InitArguments {
    /// line, hermitian, klein, suzuki, norm-trace(Q0), giulietti-korchmaros, garcia-stichtenoth(M), hermitian(Q), suzuki(Q), ree(Q), ggs(Q, N), skabelund(Q), reed-solomon, bch, goppa or quantum [default: the code of Panaccione's paper]
    pub name: Option<String>,
    /// The field of a named curve [default: a small one that suits it]
    #[arg(long, value_name = "Q", requires = "name")]
    pub field: Option<String>,
}

#[derive(Debug, Args)]
pub struct EquationArguments {
    /// The field: 343, 7^3, GF(343), or GF(343, 'w') with a name for its generator
    #[arg(long, value_name = "Q")]
    pub field: String,
    /// The generator's minimal polynomial, in place of the Conway polynomial; also as a number, such as 0x11d
    #[arg(long, allow_hyphen_values = true)]
    pub modulus: Option<String>,
    /// The name of the field's generator, in input and output [default: a]
    #[arg(long, value_name = "NAME")]
    pub generator: Option<String>,
    /// The names of the affine coordinates, such as t,s [default: x,y,z]
    #[arg(long, value_name = "NAMES")]
    pub variables: Option<String>,
    /// The curve: affine in x and y, or homogeneous in x, y and z; the equations of a tower, with ; between them; or a name, such as hermitian
    #[arg(allow_hyphen_values = true)]
    pub equation: String,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct CurveArguments {
    #[command(flatten)]
    pub curve: EquationArguments,
    /// Count the places of each degree up to D [default: 1, if the field is small enough]
    #[arg(long, value_name = "D")]
    pub places_up_to: Option<usize>,
    /// List at most N places of each degree
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub list: usize,
    /// Also print the L-polynomial and the class number
    #[arg(long)]
    pub zeta: bool,
}

#[derive(Debug, Args)]
pub struct SpaceArguments {
    #[command(flatten)]
    pub curve: EquationArguments,
    /// An integer combination of places, div(f), zeros(f), poles(f) and K
    #[arg(allow_hyphen_values = true)]
    pub divisor: String,
}

#[derive(Debug, Args)]
pub struct InfoArguments {
    /// The code file
    pub code: PathBuf,
    /// Also list the evaluation points, in the order of the columns
    #[arg(long)]
    pub points: bool,
    /// Also find the minimum distance; a search that is interrupted or too long prints its bounds
    #[arg(long)]
    pub distance: bool,
    /// Also count the codewords of each weight
    #[arg(long)]
    pub weights: bool,
    /// Let a round of those searches take 2^B steps, of about a nanosecond each [default: 34]
    #[arg(long, value_name = "B", value_parser = value_parser!(u32).range(0..=62))]
    pub work: Option<u32>,
    #[command(flatten)]
    pub threads: Threads,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct MatrixArguments {
    /// The code file
    pub code: PathBuf,
    /// Take the dual code; this comes first
    #[arg(long)]
    pub dual: bool,
    /// Take the I-th star power; this comes second
    #[arg(long, value_name = "I")]
    pub power: Option<usize>,
    /// Take the subcode over the subfield with Q0 elements; this comes last
    #[arg(long, value_name = "Q0")]
    pub subfield: Option<String>,
    /// One matrix of a quantum code [default: all, as text or JSON]
    #[arg(long, value_enum, conflicts_with_all = ["dual", "power", "subfield"])]
    pub part: Option<QuantumMatrix>,
    /// What will read the matrix
    #[arg(long, value_enum, default_value_t)]
    pub format: MatrixFormat,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
    /// How to write symbols
    #[arg(long, value_enum, default_value_t)]
    pub symbols: Notation,
}

#[derive(Debug, Args)]
pub struct WordArguments {
    /// The code file
    pub code: PathBuf,
    /// A file with a word a line [default: standard input]
    pub words: Option<PathBuf>,
    /// How to write symbols
    #[arg(long, value_enum, default_value_t)]
    pub symbols: Notation,
    /// Read symbols that are written as bare digits
    #[arg(long, value_enum, value_name = "DIGITS", conflicts_with = "bytes")]
    pub read: Option<Digits>,
    /// Read and write raw symbols with no separators: one byte each for q ≤ 256, and two (little-endian) for q ≤ 65536
    #[arg(long, conflicts_with = "symbols")]
    pub bytes: bool,
    /// With --bytes: a frame holds H words, with symbol j of word h at j·H + h, so that it is n shards of H symbols
    #[arg(long, value_name = "H", requires = "bytes")]
    pub depth: Option<usize>,
    /// With --bytes: the last word or frame may be short, and is then one of the shortened code
    #[arg(long, requires = "bytes")]
    pub partial: bool,
    /// With --bytes: symbols take just their bits, the highest first, and each word is padded to whole bytes
    #[arg(long, requires = "bytes")]
    pub packed: bool,
    #[command(flatten)]
    pub threads: Threads,
}

#[derive(Debug, Args)]
pub struct Threads {
    /// The number of threads, up to the limit of 1024; the output does not depend on it [default: every core]
    #[arg(long, value_name = "N", value_parser = threads)]
    pub threads: Option<usize>,
}

#[derive(Debug, Args)]
pub struct CorruptArguments {
    #[command(flatten)]
    pub words: WordArguments,
    /// The number of symbols to change in each word
    #[arg(long, value_name = "T")]
    pub errors: usize,
    /// The number of other symbols to erase
    #[arg(long, value_name = "E", default_value_t = 0)]
    pub erasures: usize,
    /// Give each H consecutive words the same positions of errors and erasures
    #[arg(long, value_name = "H")]
    pub interleave: Option<usize>,
    /// The seed of the random choices
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
}

#[derive(Debug, Args)]
pub struct DecoderArguments {
    /// auto, ehrhard, power, unique, list or nearest, with any parameters as in power:ell=6:s=2; for likelihoods, chase:positions=E or koetter-vardy:ell=L; `simulate` takes several [default: auto]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub decoder: Vec<String>,
    /// The highest power of the word, or the list size [default: the best]
    #[arg(long, value_name = "L")]
    pub ell: Option<usize>,
    /// The multiplicity, from 1 to L
    #[arg(long, value_name = "S")]
    pub multiplicity: Option<usize>,
    /// Let the power decoder search past its radius
    #[arg(long)]
    pub search: bool,
    /// The tries that the search may make on one word; implies --search [default: 32768]
    #[arg(long, value_name = "N")]
    pub budget: Option<usize>,
    /// Run the adaptation in full from deg F = T + 2g, and report each dim S(F_j)
    #[arg(long)]
    pub trace: bool,
    /// Decode each H consecutive words together, since they have their errors in the same positions
    #[arg(long, value_name = "H", conflicts_with = "trace")]
    pub interleave: Option<usize>,
}

#[derive(Debug, Args)]
pub struct DecodeArguments {
    #[command(flatten)]
    pub words: WordArguments,
    #[command(flatten)]
    pub decoder: DecoderArguments,
    /// The most errors to correct [default: the decoder's radius]
    #[arg(long, value_name = "T")]
    pub errors: Option<usize>,
    /// Read the ratios log(P(0)/P(1)) of the bits of each word, with each symbol's least significant bit first
    #[arg(long, conflicts_with_all = ["bytes", "read", "trace", "interleave"])]
    pub soft: bool,
    /// With --bytes: a file with the offsets of the symbols that are known to be lost, as numbers or ranges A..B
    #[arg(long, value_name = "FILE", requires = "bytes")]
    pub erased: Option<PathBuf>,
    /// Read a syndrome a line, under the rows of `matrix --dual`, and print the error
    #[arg(long, conflicts_with_all = ["bytes", "soft", "trace", "message"])]
    pub syndromes: bool,
    /// With --syndromes: a file with your own parity checks, a row a line
    #[arg(long, value_name = "FILE", requires = "syndromes")]
    pub checks: Option<PathBuf>,
    /// Print the message in place of the codeword
    #[arg(long)]
    pub message: bool,
    /// Print a JSON object a word, with its codewords, error positions and message
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct SimulateArguments {
    /// The code file
    pub code: PathBuf,
    /// The errors in each word: T, or A..B with B included; several may follow each other with commas
    #[arg(long, value_name = "T|A..B", value_delimiter = ',', value_parser = range, required_unless_present_any = ["probability", "snr", "erasure_probability"])]
    pub errors: Vec<RangeInclusive<usize>>,
    /// Use the q-ary symmetric channel, with these error probabilities
    #[arg(long, value_name = "P", value_delimiter = ',', conflicts_with = "errors")]
    pub probability: Vec<f64>,
    /// Use BPSK on the Gaussian channel, at these Eb/N0 in dB: 5,5.5 or 4..7:0.5
    #[arg(long, value_name = "DB|A..B:STEP", value_delimiter = ',', value_parser = decibels, allow_hyphen_values = true, conflicts_with_all = ["errors", "probability"])]
    pub snr: Vec<Decibels>,
    /// The erasures in each word
    #[arg(long, value_name = "E", default_value_t = 0)]
    pub erasures: usize,
    /// Also erase each position with this probability
    #[arg(long, value_name = "P")]
    pub erasure_probability: Option<f64>,
    /// Let the decoder correct at most T errors, whatever the channel adds
    #[arg(long, value_name = "T")]
    pub radius: Option<usize>,
    /// With --probability: run each number of errors apart and weigh it by its probability, for very low failure rates
    #[arg(long, requires = "probability")]
    pub stratify: bool,
    /// The words for each decoder and number of errors
    #[arg(long, value_name = "N")]
    pub trials: u64,
    /// The seed of the trials
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// End a row once so many words have failed or been wrong
    #[arg(long, value_name = "N")]
    pub stop_after: Option<u64>,
    /// Run only shard I of N, for `agcode merge`; I counts from 1 or from 0
    #[arg(long, value_name = "I/N", value_parser = shard)]
    pub shard: Option<Shard>,
    /// Save the results to this JSON file as they grow
    #[arg(long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Go on from the results in the --output file, if it exists
    #[arg(long, requires = "output")]
    pub resume: bool,
    /// Save the words that failed or were wrong, for `agcode decode`
    #[arg(long, value_name = "FILE")]
    pub save_failures: Option<PathBuf>,
    #[command(flatten)]
    pub decoder: DecoderArguments,
    #[command(flatten)]
    pub report: ReportArguments,
    #[command(flatten)]
    pub threads: Threads,
}

#[derive(Debug, Args)]
pub struct SearchArguments {
    /// The file of a CSS code
    pub code: PathBuf,
    /// The logical symbols that the code is to have
    #[arg(long, value_name = "K")]
    pub logical: usize,
    /// The runs of annealing before a distance is given up; each takes up to about 50 ms
    #[arg(long, value_name = "N", default_value_t = crate::quantum::DEFAULT_BUDGET)]
    pub budget: usize,
    /// The seed of the random choices
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// Print the best code's `info`, with its file under the key `code`, in place of that file
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub threads: Threads,
}

#[derive(Debug, Args)]
pub struct MergeArguments {
    /// The JSON results of the shards
    #[arg(required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub report: ReportArguments,
}

#[derive(Debug, Args)]
pub struct PlotArguments {
    /// The JSON results of simulations, on any codes
    #[arg(required = true)]
    pub files: Vec<PathBuf>,
    /// The picture [default: standard output]
    #[arg(long, value_name = "FILE.svg")]
    pub output: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct ReportArguments {
    /// The form of the results
    #[arg(long, value_enum, default_value_t = ReportFormat::Table)]
    pub format: ReportFormat,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
    /// Draw the failure rates to this file
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum ReportFormat {
    Table,
    Csv,
    Json,
}

#[derive(Debug, Args)]
pub struct ReproduceArguments {
    /// The words for each row; ties take two fifths as many
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = value_parser!(u64).range(1..=100_000))]
    pub trials: u64,
    /// The seed of the points and the words
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub threads: Threads,
}

fn range(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once("..=").or(text.split_once("..")).unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a whole number, or A..B with A at most B".into()),
    }
}

/// The levels of one value or range of `--snr`.
#[derive(Clone, Copy, Debug)]
pub struct Decibels {
    first: f64,
    step: f64,
    pub count: usize,
}

impl Decibels {
    pub fn levels(self) -> Vec<f64> {
        if self.step == 0.0 {
            return vec![self.first];
        }
        // Rounding gives each level of a range the value that it has when it is written out.
        let level = |index: usize| ((self.first + index as f64 * self.step) * 1e9).round() / 1e9;
        (0..self.count).map(level).collect()
    }
}

fn decibels(text: &str) -> Result<Decibels, String> {
    let number = |text: &str| {
        text.trim().replace('−', "-").parse::<f64>().ok().filter(|number| number.is_finite())
    };
    let expected = || {
        "expected a number of decibels, or A..B:STEP with A at most B and a positive step"
            .to_string()
    };
    let Some((first, rest)) = text.split_once("..") else {
        return Ok(Decibels { first: number(text).ok_or_else(expected)?, step: 0.0, count: 1 });
    };
    let (last, step) =
        rest.trim_start_matches('=').split_once(':').unwrap_or((rest.trim_start_matches('='), "1"));
    let [Some(first), Some(last), Some(step)] = [first, last, step].map(number) else {
        return Err(expected());
    };
    if first > last || step <= 0.0 {
        return Err(expected());
    }
    // The small excess keeps the last level from being lost to rounding.
    let count = (((last - first) / step + 1e-9) as usize).saturating_add(1);
    Ok(Decibels { first, step, count })
}

fn shard(text: &str) -> Result<Shard, String> {
    let numbers = text
        .split_once('/')
        .and_then(|(index, count)| index.trim().parse().ok().zip(count.trim().parse().ok()));
    numbers
        .map(|(index, count)| Shard { index, count })
        .ok_or_else(|| "expected I/N, such as 2/8".into())
}

fn threads(text: &str) -> Result<usize, String> {
    text.parse().ok().filter(|count| (1..=1024).contains(count)).ok_or_else(|| {
        "expected a number from 1 to the limit of 1024; leave the option out to use every core"
            .into()
    })
}
