//! The table of promises: every decoder, on every kind of code, with every kind of word, at the radius that it guarantees.

use agcode::{
    Code, CodeDecoder, Field, Gf, Method, SoftWord, Word,
    files::read_any_code,
    galois::{
        Element,
        rand_chacha::{ChaCha8Rng, rand_core::Rng},
    },
    seeded_rng,
    spec::DecoderSpec,
};

use crate::kinds;

const METHODS: [&str; 10] = [
    "auto",
    "unique",
    "ehrhard",
    "power:ell=2",
    "power:ell=3:s=2",
    "power:ell=2:search=20",
    "list",
    "list:ell=3:s=2",
    "chase:positions=3",
    "koetter-vardy:ell=2",
];
const TRIALS: u64 = 6;

/// How words reach a decoder.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Input {
    Plain,
    /// One, two or three erasures.
    Erased,
    /// The decoder is told to correct one error less than it could.
    Limited,
    /// Three words with their errors in the same positions.
    Interleaved,
    /// Three words with errors in other positions, of which only the first has erasures.
    InterleavedApart,
    /// Ratios of this size for the right bits, and a hundredth of it for the wrong ones.
    Soft(f64),
}

const INPUTS: [Input; 7] = [
    Input::Plain,
    Input::Erased,
    Input::Limited,
    Input::Interleaved,
    Input::InterleavedApart,
    Input::Soft(5.0),
    Input::Soft(f64::MAX),
];

#[test]
fn every_decoder_keeps_its_guarantee_on_every_code_and_input() {
    for (text, code) in kinds::all() {
        let lightest = light_codeword(&code);
        for (name, input) in METHODS.into_iter().flat_map(|name| INPUTS.map(|input| (name, input)))
        {
            let method: Method = name.parse().unwrap();
            let cell = Cell { code: &code, method, input, lightest: &lightest };
            let outcome = (0..TRIALS).try_for_each(|trial| cell.check(trial));
            let is_binary = code.field().size().unwrap().is_power_of_two();
            let refusal = match input {
                Input::Soft(_) | Input::Plain | Input::Erased | Input::Limited
                    if method.is_soft() && !code.keeps_positions() =>
                {
                    Some("first_root = 1")
                }
                Input::Soft(_) if !is_binary => Some("characteristic 2"),
                Input::Interleaved | Input::InterleavedApart if method.is_soft() => {
                    Some("cannot be interleaved")
                }
                Input::Limited if method.is_soft() => Some("no radius"),
                Input::Plain | Input::Erased if method.is_soft() => Some("works on likelihoods"),
                _ => None,
            };
            match (outcome, refusal) {
                (Ok(()), None) => {}
                (Err(said), Some(refusal)) if said.contains(refusal) => {}
                (outcome, _) => panic!("{name}, {input:?}, on {text}: {outcome:?}"),
            }
        }
    }
}

#[test]
fn the_nearest_codeword_keeps_the_guarantee_on_every_small_code() {
    let is_small = |code: &Code<Gf>| {
        code.length() <= 16 || (code.length() <= 32 && code.field().size() == Some(2))
    };
    for (text, code) in kinds::all()
        .filter(|(_, code)| is_small(code))
        .chain(kinds::matrices().filter(|(_, code)| code.dimension() > 0))
    {
        let lightest = light_codeword(&code);
        for input in INPUTS {
            let cell = Cell {
                code: &code,
                method: "nearest".parse().unwrap(),
                input,
                lightest: &lightest,
            };
            let refusal = match input {
                Input::Interleaved | Input::InterleavedApart => Some("cannot be interleaved"),
                Input::Soft(_) if !code.field().size().unwrap().is_power_of_two() => {
                    Some("characteristic 2")
                }
                _ => None,
            };
            let outcome = (0..2).try_for_each(|trial| cell.check(trial));
            assert_eq!(
                outcome.clone().err().map(|said| said.contains(refusal.unwrap_or("nothing"))),
                refusal.map(|_| true),
                "{input:?} on {text}: {outcome:?}"
            );
        }
    }
    for ((_, code), name) in kinds::matrices().zip(["unique", "list", "chase", "power"]) {
        assert!(
            CodeDecoder::new(&code, name.parse().unwrap(), None)
                .unwrap_err()
                .to_string()
                .contains("only `nearest`")
        );
    }
}

#[test]
fn syndromes_give_the_error_on_every_linear_code() {
    for (text, code) in kinds::all().chain(kinds::matrices()) {
        let Ok(dual) = code.linear_dual() else {
            assert!(text.contains("dual_basis"));
            continue;
        };
        let checks = agcode::codes::Syndromes::new(code.field(), dual.generator_matrix()).unwrap();
        let decoder = CodeDecoder::new(&code, Method::default(), None).unwrap();
        let channel = agcode::Channel::exact(decoder.radius(0).unwrap().guaranteed());
        let error = channel
            .transmit(code.field(), &vec![Element::default(); code.length()], &mut seeded_rng(7, 0))
            .unwrap();
        let syndrome = checks.of(error.symbols_or_zeros()).unwrap();
        assert_eq!(
            decoder.decode_syndromes(&checks, &[&syndrome]).unwrap(),
            [Some(error.symbols_or_zeros().to_vec())],
            "{text}"
        );
    }
}

/// These take the transforms. One trial each, and only the decoders that are quick at such a length.
#[test]
fn long_codes_keep_the_same_guarantees() {
    let codes = [
        "family = 'reed-solomon'\nfield = 2048\nlength = 1100\ndimension = 500",
        "family = 'bch'\nfield = 2048\ndistance = 601",
        "field = 2048\ncurve = 'y^2 + y = x^3 + x'\ndivisor = '600*inf'\npoints = 1201",
    ];
    for text in codes {
        let code = read_any_code(text.as_bytes(), "long").unwrap();
        assert!(code.decoding_code().fibres().is_some(), "{text}");
        let lightest = light_codeword(&code);
        let hard = INPUTS.into_iter().filter(|input| !matches!(input, Input::Soft(_)));
        let cells = hard.flat_map(|input| ["unique", "ehrhard", "auto"].map(|name| (name, input)));
        for (name, input) in cells.chain([("chase:positions=3", Input::Soft(5.0))]) {
            let cell =
                Cell { code: &code, method: name.parse().unwrap(), input, lightest: &lightest };
            assert_eq!(cell.check(1), Ok(()), "{name}, {input:?}, on {text}");
        }
    }
}

/// One entry of the table.
struct Cell<'a> {
    code: &'a Code<Gf>,
    method: Method,
    input: Input,
    lightest: &'a [Element],
}

impl Cell<'_> {
    /// The error is a refusal, or says which trial has broken the promise.
    fn check(&self, trial: u64) -> Result<(), String> {
        let decoder = self.decoder().map_err(|error| error.to_string())?;
        // A decoder of likelihoods finds whatever unique decoding finds.
        let unique = || CodeDecoder::new(self.code, "unique".parse().unwrap(), None).unwrap();
        let promising = if self.method.is_soft() { &unique() } else { &decoder };
        let mut rng = seeded_rng(5, trial);
        let mut positions = self.shuffled_positions(trial, &mut rng);
        let (sent, block): (Vec<_>, Vec<_>) = (0..decoder.block_size())
            .map(|index| {
                let is_apart = self.input == Input::InterleavedApart;
                if is_apart {
                    positions = self.shuffled_positions(trial, &mut rng);
                }
                let wanted = if self.input == Input::Erased || (is_apart && index == 0) {
                    1 + trial as usize % 3
                } else {
                    0
                };
                let erasures =
                    (0..=wanted).rfind(|&erasures| promising.radius(erasures).is_some()).unwrap();
                let errors = promising.radius(erasures).unwrap().guaranteed();
                self.damaged(
                    &positions[..errors],
                    &positions[errors..][..erasures],
                    trial,
                    &mut rng,
                )
            })
            .unzip();

        let decoded = match self.input {
            Input::Soft(size) => self
                .ratios(&sent[0], &block[0], size)
                .and_then(|word| Ok(vec![decoder.decode_soft(&word, None)?])),
            _ => decoder.decode_block(&block, None),
        };
        for ((found, sent), word) in
            decoded.map_err(|error| error.to_string())?.iter().zip(&sent).zip(&block)
        {
            let is_within_half = Some(word.distance(sent))
                <= self.code.decoding_code().half_distance(word.erasures());
            let is_found = if is_within_half {
                found.codeword() == Some(sent)
            } else {
                found.codewords().contains(sent)
            };
            let is_sound = |own: &Vec<_>| {
                self.code.contains(own)
                    && decoder.limit().is_none_or(|limit| word.distance(own) <= limit)
            };
            if !is_found || !found.codewords().iter().all(is_sound) {
                return Err(format!("trial {trial} gives {found:?} for {word}"));
            }
        }
        Ok(())
    }

    fn decoder(&self) -> agcode::Result<CodeDecoder> {
        let mut spec = DecoderSpec::new(self.method);
        match self.input {
            Input::Interleaved | Input::InterleavedApart => spec.interleave = 3,
            Input::Limited => {
                let radius = spec.prepare(self.code)?.radius(0).unwrap_or_default();
                spec.errors = Some(radius.guaranteed().saturating_sub(1));
                assert_eq!(spec.prepare(self.code)?.radius(0).map(|own| own.errors()), spec.errors);
            }
            _ => {}
        }
        spec.prepare(self.code)
    }

    /// All positions in a random order. In odd trials, the support of the light codeword comes first.
    fn shuffled_positions(&self, trial: u64, rng: &mut ChaCha8Rng) -> Vec<usize> {
        let mut positions = Vec::from_iter(0..self.code.length());
        let is_outside =
            |position: usize| trial % 2 == 1 && self.code.field().is_zero(self.lightest[position]);
        positions.sort_by_cached_key(|&position| (is_outside(position), rng.next_u32()));
        positions
    }

    /// A codeword, and the word that is received. In odd trials, the errors lead toward another codeword.
    fn damaged(
        &self,
        errors: &[usize],
        erasures: &[usize],
        trial: u64,
        rng: &mut ChaCha8Rng,
    ) -> (Vec<Element>, Word<Gf>) {
        let field = self.code.field();
        let sent = self.code.random_codeword(rng).unwrap();
        let mut unit =
            || std::iter::repeat_with(|| field.random(rng)).find(|&a| !field.is_zero(a)).unwrap();
        let factor = unit();
        let mut symbols: Vec<_> = sent.iter().copied().map(Some).collect();
        for &position in errors {
            let toward = field.mul(factor, self.lightest[position]);
            let error = if trial % 2 == 1 && !field.is_zero(toward) { toward } else { unit() };
            symbols[position] = Some(field.add(sent[position], error));
        }
        erasures.iter().for_each(|&position| symbols[position] = None);
        (sent, Word::with_erasures(symbols))
    }

    fn ratios(&self, sent: &[Element], word: &Word<Gf>, size: f64) -> agcode::Result<SoftWord> {
        let bits = agcode::GaussianChannel::bits_per_symbol(self.code.field())?;
        let ratios = sent.iter().zip(word.symbols()).flat_map(|(&sent, received)| {
            let [sent, received] = [sent, received.unwrap()].map(u64::from);
            (0..bits).map(move |bit| {
                let size = if (sent ^ received) >> bit & 1 == 1 { size / 100.0 } else { size };
                if received >> bit & 1 == 1 { -size } else { size }
            })
        });
        Ok(SoftWord::from_bit_ratios(ratios.collect(), bits)?)
    }
}

/// The lightest row of the generator matrix.
fn light_codeword(code: &Code<Gf>) -> Vec<Element> {
    let units = (0..code.dimension()).map(|one| {
        Vec::from_iter(
            (0..code.dimension()).map(|index| code.field().residue((index == one).into())),
        )
    });
    let weight =
        |row: &Vec<Element>| row.iter().filter(|&&symbol| !code.field().is_zero(symbol)).count();
    units.map(|message| code.encode(&message).unwrap()).min_by_key(weight).unwrap()
}

#[test]
fn the_typical_radius_of_a_block_allows_for_words_that_lie_near_other_codewords() {
    // Half of all words lie within two errors of a codeword here, so all three of a block often do.
    let code = Code::from(
        agcode::ReedSolomon::with_dimension(&Gf::new(256).unwrap(), 251).build().unwrap(),
    );
    for (words, radius) in [(3, 2), (8, 3)] {
        let decoder = CodeDecoder::interleaved(&code, "unique".parse().unwrap(), words).unwrap();
        assert_eq!((decoder.radius(0).unwrap().errors(), decoder.default_errors(0)), (radius, 3));
        let is_decoded = |&trial: &u64| {
            let mut rng = seeded_rng(6, trial);
            let sent = Vec::from_iter((0..words).map(|_| code.random_codeword(&mut rng).unwrap()));
            let block =
                agcode::Channel::exact(3).transmit_block(code.field(), &sent, &mut rng).unwrap();
            decoder
                .decode_block(&block, None)
                .unwrap()
                .iter()
                .zip(&sent)
                .all(|(found, sent)| found.codeword() == Some(sent))
        };
        let decoded = (0..300).filter(is_decoded).count();
        assert!(
            if radius == 3 { decoded >= 285 } else { (240..285).contains(&decoded) },
            "{decoded}"
        );
    }
}

/// Each word of a frame has the guaranteed number of errors beside its own erasures.
#[test]
fn frames_keep_the_guarantee_on_every_code() {
    for (text, code) in kinds::all().filter(|(_, code)| code.field().size() <= Some(1 << 16)) {
        let mut codec = agcode::codec::Codec::new(&code).unwrap();
        let (length, order) = (code.length(), code.field().size().unwrap() as u16);
        for (depth, trial) in
            [1, 3, 70].into_iter().flat_map(|depth| (0..TRIALS).map(move |trial| (depth, trial)))
        {
            let mut rng = seeded_rng(depth as u64, trial);
            let words = Vec::from_iter((0..depth).map(|_| code.random_codeword(&mut rng).unwrap()));
            let sent = Vec::from_iter(
                (0..length * depth)
                    .map(|index| u64::from(words[index % depth][index / depth]) as u16),
            );
            let mut frame = sent.clone();
            codec.encode_frame(&mut frame).unwrap();
            assert_eq!(frame, sent, "{text}");
            let mut erased = Vec::new();
            for word in 0..depth {
                let erasures = usize::from(trial % 3 > 0 && codec.radius(1).is_some());
                let first = if trial % 2 == 0 { 0 } else { rng.next_u32() as usize };
                let mut indices = (first..).map(|position| position % length * depth + word);
                erased.extend(indices.by_ref().take(erasures));
                for index in indices.take(codec.radius(erasures).unwrap()) {
                    frame[index] = (frame[index] + 1 + rng.next_u32() as u16 % (order - 1)) % order;
                }
            }
            erased.iter().for_each(|&index| frame[index] = 0);
            assert_eq!(
                codec.repair_frame(&mut frame, &erased).unwrap().failed,
                [0; 0],
                "{text}: {depth}, {trial}"
            );
            assert_eq!(frame, sent, "{text}: {depth}, {trial}");
        }
    }
}
