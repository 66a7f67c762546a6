//! The rows of the table in docs/performance.md.

use super::Group;

/// A label, the name of our figure, and what it is shown beside.
pub type Row = (&'static str, &'static str, Beside);

#[derive(Clone, Copy)]
pub enum Beside {
    Nothing,
    /// The name of a peer or of other work, and the name of its figure.
    Other(&'static str, &'static str),
}

use Beside::{Nothing, Other};

pub fn of(group: Group) -> &'static [Row] {
    match group {
        Group::Long => LONG,
        Group::HighRates => HIGH_RATES,
        Group::LowRates => LOW_RATES,
        Group::Families => FAMILIES,
        Group::Research => RESEARCH,
        Group::Build => &[("a clean release build of the command, on all cores", "build", Nothing)],
    }
}

const SIMD_ENCODE: Beside = Other("reed-solomon-simd, encode", "reed-solomon-simd/encode");
const SIMD_ERASURES: Beside = Other("reed-solomon-simd, erasures", "reed-solomon-simd/erasures");
const SIMD_LOST_SHARDS: Beside =
    Other("reed-solomon-simd, lost", "reed-solomon-simd/shards/erasures");

#[rustfmt::skip]
const LONG: &[Row] = &[
    ("RS [65535, 32768], one word: encode", "rs65535/encode", SIMD_ENCODE),
    ("the same: 32767 erasures", "rs65535/0+32767", SIMD_ERASURES),
    ("the same: 10 errors", "rs65535/10+0", SIMD_ERASURES),
    ("the same: 16383 errors", "rs65535/16383+0", SIMD_ERASURES),
    ("RS [65536, 32768] over BabyBear: encode", "babybear/encode", Other("Plonky3", "Plonky3/encode")),
    ("the same: 16384 errors", "babybear/16384+0", Nothing),
    ("Hermitian [32768, 16384]: encode", "hermitian32768/encode", SIMD_ENCODE),
    ("the same: 200 errors", "hermitian32768/200+0", SIMD_ERASURES),
    ("the same: 7944 errors", "hermitian32768/7944+0", SIMD_ERASURES),
    ("Hermitian, n = 2^21, rate 0.9: set-up, encoding and 1000 errors", "hermitian21/time", Other("n = 2^18, 125 errors", "hermitian18/time")),
    ("the same: memory", "hermitian21/memory", Other("n = 2^18", "hermitian18/memory")),
    ("the line over BabyBear, n = 2^22, rate 1/2: the same", "babybear22/time", Other("n = 2^19", "babybear19/time")),
    ("the same: memory", "babybear22/memory", Other("n = 2^19", "babybear19/memory")),
    ("the same over 2^64 − 2^32 + 1", "goldilocks22/time", Nothing),
    ("the same: memory", "goldilocks22/memory", Nothing),
    ("RS [2^22, 2^21] over BabyBear: the same", "babybear-roots22/time", Nothing),
    ("the same over 2^64 − 2^32 + 1", "goldilocks-roots22/time", Nothing),
    ("curve 1 [200, 10]: 137 errors, mean of 10 words", "paper137", Nothing),
    ("the same: 139 errors, `power:ell=20:s=6:search`, mean of 2", "paper139", Nothing),
    ("10 + 4 shards of 1 MiB: encode", "shards14/encode", Other("ISA-L", "ISA-L/encode")),
    ("the same: 4 lost", "shards14/lost", Other("ISA-L", "ISA-L/lost")),
    ("the same: 3 corrupt", "shards14/corrupt", Other("ISA-L, 4 lost", "ISA-L/lost")),
    ("32768 + 32767 shards of 512 bytes: encode", "shards65535/encode", Other("reed-solomon-simd", "reed-solomon-simd/shards/encode")),
    ("the same: 32767 lost", "shards65535/lost", SIMD_LOST_SHARDS),
    ("the same: 16,000 corrupt", "shards65535/corrupt", SIMD_LOST_SHARDS),
    ("1 GiB through `decode --bytes --depth 4096`, all threads: memory", "depth4096/memory", Nothing),
];

#[rustfmt::skip]
const HIGH_RATES: &[Row] = &[
    ("RS(255, 223), stream: encode", "stream/encode", Other("`fec`", "fec/encode")),
    ("the same: clean words", "stream/clean", Other("`fec`", "fec/clean")),
    ("the same: 16 errors", "stream/errors", Other("`fec`", "fec/errors")),
    ("the same with AVX2 alone: encode", "avx2/stream/encode", Other("`fec`", "avx2/fec/encode")),
    ("the same: clean words", "avx2/stream/clean", Other("`fec`", "avx2/fec/clean")),
    ("the same: 16 errors", "avx2/stream/errors", Other("`fec`", "avx2/fec/errors")),
    ("RS(255, 223), one word: 16 errors", "codec/errors", Other("`fec`", "fec/errors")),
    ("RS(255, 223), a file of text: `decode --json`", "text/json", Other("`decode`", "text/plain")),
    ("RS(544, 514), batch: 15 errors", "codec/ethernet", Other("libfec", "libfec/ethernet")),
    ("Hermitian [512, 409]: 37 errors", "hermitian512", Nothing),
    ("Hermitian [4096, 3584]: 196 errors", "hermitian4096", Nothing),
    ("the same: 10 errors", "hermitian4096-few", Nothing),
    ("the same: a clean word", "hermitian4096-clean", Nothing),
    ("the same: 230 errors, a failure", "hermitian4096-failure", Nothing),
    ("curve 1 [343, 291]: 21 errors", "curve1-high", Nothing),
    ("RS(4096, 2048) over 2^64 − 2^32 + 1: 1024 errors", "goldilocks", Nothing),
    ("Hermitian, n = 262,144: set-up, encoding and 8571 errors", "longest/time", Nothing),
    ("the same: memory", "longest/memory", Nothing),
    ("echelon form over 2^61 − 1", "echelon-mersenne", Other("FLINT 3", "flint/echelon-mersenne")),
    ("echelon form over 2^64 − 2^32 + 1", "echelon-goldilocks", Other("FLINT 3", "flint/echelon-goldilocks")),
    ("curve 1 [200, 10]: 135 errors", "paper135", Nothing),
];

const SAGE_HERMITIAN: Beside = Other("SageMath", "hermitian16/decode");
const SAGE_CURVE_1: Beside = Other("SageMath", "curve1/decode");
const SAGE_CURVE_3: Beside = Other("SageMath", "curve3/decode");

/// A name that ends in `/*` stands for the figure of the default engine.
#[rustfmt::skip]
const LOW_RATES: &[Row] = &[
    ("Hermitian [64, 10]: set-up", "hermitian16/setup/*", Other("SageMath", "hermitian16/setup")),
    ("the same: 24 errors", "hermitian16/decode/*", SAGE_HERMITIAN),
    ("the same: 27 errors, ℓ = 2", "hermitian16/power/*", SAGE_HERMITIAN),
    ("curve 1 [200, 10]: set-up", "curve1/setup/*", Other("SageMath", "curve1/setup")),
    ("the same: 90 errors", "curve1/decode/*", SAGE_CURVE_1),
    ("the same: 113 errors, ℓ = 2", "curve1/power/*", SAGE_CURVE_1),
    ("the same, with no vector instructions", "curve1/power/portable", SAGE_CURVE_1),
    ("the same: 117 errors, by search", "curve1/search/*", SAGE_CURVE_1),
    ("the same: 128 errors, (s, ℓ) = (2, 6)", "curve1/multiplicity/*", SAGE_CURVE_1),
    ("curve 3 [200, 27]: set-up", "curve3/setup/*", Other("SageMath", "curve3/setup")),
    ("the same: 81 errors", "curve3/decode/*", SAGE_CURVE_3),
    ("the same: 96 errors, ℓ = 2", "curve3/power/*", SAGE_CURVE_3),
    ("echelon form over GF(256)", "echelon256/*", Other("M4RIE", "echelon256")),
    ("echelon form over GF(343)", "echelon343/*", Other("FLINT", "echelon343")),
    ("echelon form over GF(65537)", "echelon65537/*", Other("FLINT", "echelon65537")),
    ("Hermitian, n = 4096: set-up", "hermitian256/setup/*", Nothing),
    ("the same: 1930 errors, ℓ = 2", "hermitian256/power/*", Nothing),
    ("an adapted word, Hermitian [64, 10], ℓ = 1", "hermitian16-1/adapted", Other("a usual word", "hermitian16-1/usual")),
    ("the same, ℓ = 2", "hermitian16-2/adapted", Other("a usual word", "hermitian16-2/usual")),
    ("the same on curve 1, ℓ = 1", "curve1-1/adapted", Other("a usual word", "curve1-1/usual")),
    ("the same for n = 4096, ℓ = 1", "hermitian256-1/adapted", Other("a usual word", "hermitian256-1/usual")),
    ("Hermitian, n = 32,768: set-up", "long32768/setup", Nothing),
    ("the same: 15,844 errors, ℓ = 2", "long32768/decode", Nothing),
    ("the same: memory", "long32768/memory", Nothing),
    ("n = 50,000 over GF(65536): set-up and a decode", "long50000/time", Other("n = 5,000", "long5000/time")),
    ("the same: memory", "long50000/memory", Other("n = 5,000", "long5000/memory")),
    ("n = 50,000 over GF(1000003): set-up and a decode", "prime50000/time", Other("n = 5,000", "prime5000/time")),
    ("two threads, 1,000 words of curve 1", "curve1/threads2", Other("one thread", "curve1/threads1")),
    ("two threads, 10,000 Hermitian words", "hermitian16/threads2", Other("one thread", "hermitian16/threads1")),
    ("two threads, a loop that shares nothing", "loop/threads2", Other("one thread", "loop/threads1")),
];

#[rustfmt::skip]
const FAMILIES: &[Row] = &[
    ("`garcia-stichtenoth(4)` over GF(16): a code", "tower4", Nothing),
    ("level 3 over GF(64), n = 3592: set-up", "tower3", Nothing),
    ("level 5 over GF(16), μ = 256: the curve", "growth/16/5", Other("level 4, μ = 64", "growth/16/4")),
    ("the same, n = 3076: set-up and 537 errors", "tower5/time", Nothing),
    ("the same: memory", "tower5/memory", Nothing),
    ("level 9 over GF(4), μ = 256: the curve", "growth/4/9", Other("level 8, μ = 128", "growth/4/8")),
    ("four equations of genus 95 over GF(2)", "genus95", Nothing),
    ("X_1(47) over GF(101)", "modular47", Nothing),
    ("X_1(53) over GF(101)", "modular53", Nothing),
    ("Goppa [3488, 2720]: set-up", "goppa/set-up", Nothing),
    ("the same: 64 errors", "goppa/decode", Nothing),
    ("BCH(1023, 923), batch: 10 errors", "bch", Other("`galois`", "galois/bch")),
    ("echelon form over GF(2), 4096²", "echelon2", Other("M4RI", "M4RI/echelon2")),
    ("distance of the Hermitian [64, 10] code", "hermitian-distance", Nothing),
    ("distance of a [120, 52] code over GF(2)", "distance2-small", Other("GUAVA", "guava/distance2-small")),
    ("distance of a [124, 54] code over GF(2)", "distance2", Other("GUAVA", "guava/distance2")),
    ("distance of a [70, 30] code over GF(3)", "distance3", Other("GUAVA", "guava/distance3")),
    ("distance of a [256, 6] code over GF(16)", "distance16", Other("GUAVA", "guava/distance16")),
    ("weights of a [64, 30] code over GF(2)", "weights2", Other("GUAVA", "guava/weights2")),
    ("weights of a [81, 8] code over GF(9)", "weights9", Other("GUAVA", "guava/weights9")),
    ("RS(255, 223): a block of 4, 25 errors", "block/rs", Other("four words", "singles/rs")),
    ("Hermitian [512, 409]: a block of 4, 60 errors", "block/hermitian", Other("four words", "singles/hermitian")),
    ("RS(255, 239): Chase, E = 6", "chase/rs", Other("a hard decode", "hard/rs")),
    ("Hermitian [64, 39]: Chase, E = 6", "chase/hermitian", Other("a hard decode", "hard/hermitian")),
    ("RS(255, 239): a frame at 6 dB, with its noise", "frame", Nothing),
    ("Python: 5000 words of RS(255, 223)", "python/reed-solomon/batch", Other("Rust", "rust/reed-solomon/batch")),
    ("Python: 5000 Hermitian words", "python/hermitian/batch", Other("Rust", "rust/hermitian/batch")),
    ("Python: one word of RS(255, 223)", "python/reed-solomon/single", Other("Rust", "rust/reed-solomon/single")),
    ("Python: one Hermitian word", "python/hermitian/single", Other("Rust", "rust/hermitian/single")),
    ("Python: 10 + 4 shards of 1 MiB, encode", "python/shards14/encode", Nothing),
    ("the same: 4 lost", "python/shards14/lost", Nothing),
    ("Python: `import agcode`", "agcode/import", Other("NumPy", "numpy/import")),
];

#[rustfmt::skip]
const RESEARCH: &[Row] = &[
    ("all bounds of a two-point Suzuki code over GF(32)", "bounds", Nothing),
    ("distance of a Hermitian [54, 45] code", "distance", Nothing),
    ("Hermitian [512, 409], punctured: 27 errors", "punctured", Other("its parent", "parent/erased")),
    ("the same, shortened", "shortened", Other("its parent", "parent/erased")),
    ("the same, scaled", "scaled", Other("its parent", "parent")),
    ("Hermitian [4096, 681]: the evaluation matrix", "evaluation", Other("the generator matrix", "generator")),
    ("CSS [[64, 14]]: X and Z, 12 errors", "quantum", Other("a word of C_1, 9 errors", "classical")),
    ("search: [[26, 6, 4]]", "search6", Nothing),
    ("search: [[52, 13, 5]]", "search13", Nothing),
    ("search: [[48, 17, 3]]", "search17", Nothing),
];
