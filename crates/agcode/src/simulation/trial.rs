//! One trial: a codeword or a block of them, through the channel and the decoder.

use std::time::{Duration, Instant};

use codes::{Channel, Decoded, GaussianChannel, SoftWord, Word, seeded_rng};
use galois::{Element, Field, Gf};

use super::{Setting, Strata, subject::AnyDecoder};
use crate::{CodeDecoder, Result};

/// The trials of one row.
#[derive(Clone, Debug)]
pub(super) struct Job {
    pub decoder: AnyDecoder,
    pub channel: AnyChannel,
    /// The most errors that the decoder may correct, if that is not its default.
    pub limit: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum AnyChannel {
    Symbols(Channel),
    Gaussian(GaussianChannel),
}

/// How one trial went.
pub(super) struct Outcome {
    /// The time in the decoder.
    pub time: Duration,
    /// The wrong bits of the message, on the Gaussian channel.
    pub bit_errors: u64,
    pub failure: Option<Failure>,
}

/// A word that was not decoded to the codeword sent.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// The index of its row of results.
    pub row: usize,
    /// The number of its trial.
    pub trial: u64,
    /// Whether the decoder returned another codeword, rather than none.
    pub is_wrong: bool,
    /// The word. On the Gaussian channel, its likeliest symbols. For a quantum code, the syndrome.
    pub word: Word<Gf>,
    /// The later words of its block, if words are interleaved.
    pub rest_of_block: Vec<Word<Gf>>,
    /// The likelihoods, if the decoder works on those.
    pub likelihoods: Option<SoftWord>,
}

impl Job {
    /// About the number of symbols that a failure holds.
    pub fn symbols_kept(&self) -> usize {
        match &self.decoder {
            AnyDecoder::Classical(decoder) if decoder.method().is_soft() => {
                decoder.code().length() * decoder.code().field().degree()
            }
            AnyDecoder::Classical(decoder) => decoder.code().length() * decoder.block_size(),
            AnyDecoder::Quantum(decoder, _) => decoder.code().length(),
        }
    }

    pub fn run(&self, setting: &Setting, row: usize, trial: u64) -> Result<Outcome> {
        let of_stratum = |strata: Strata| {
            Channel::exact(strata.first + strata.of_trial(trial)).with_erasures(setting.erasures)
        };
        let channel = setting.strata.map(of_stratum).map_or(self.channel, AnyChannel::Symbols);
        match (&self.decoder, channel) {
            (AnyDecoder::Classical(decoder), _) => {
                self.run_classical(decoder, channel, setting, row, trial)
            }
            (AnyDecoder::Quantum(decoder, limit), AnyChannel::Symbols(channel)) => {
                let code = decoder.code();
                let error = code.random_error(channel, &mut seeded_rng(setting.seed, trial))?;
                let syndrome = code.syndrome(&error)?;
                let start = Instant::now();
                let correction =
                    decoder.decode(&syndrome)?.filter(|own| code.weight(own) <= *limit);
                let time = start.elapsed();
                let is_correct =
                    correction.as_ref().map(|own| code.is_corrected(&error, own)).transpose()?;
                let failure = || Failure {
                    row,
                    trial,
                    is_wrong: correction.is_some(),
                    word: Word::new(&syndrome),
                    rest_of_block: Vec::new(),
                    likelihoods: None,
                };
                Ok(Outcome {
                    time,
                    bit_errors: 0,
                    failure: (is_correct != Some(true)).then(failure),
                })
            }
            (AnyDecoder::Quantum(..), AnyChannel::Gaussian(_)) => {
                unreachable!("the experiment has refused this")
            }
        }
    }

    fn run_classical(
        &self,
        decoder: &CodeDecoder,
        channel: AnyChannel,
        setting: &Setting,
        row: usize,
        trial: u64,
    ) -> Result<Outcome> {
        let code = decoder.code();
        let field = code.field();
        let mut rng = seeded_rng(setting.seed, trial);
        let sent = (0..decoder.block_size()).map(|_| code.random_codeword(&mut rng));
        let sent = sent.collect::<codes::Result<Vec<_>>>()?;
        let mut likelihoods = None;
        let mut block = match channel {
            AnyChannel::Symbols(channel) => channel.transmit_block(field, &sent, &mut rng)?,
            AnyChannel::Gaussian(channel) if decoder.method().is_soft() => {
                likelihoods = Some(channel.transmit(field, &sent[0], &mut rng)?);
                Vec::new()
            }
            AnyChannel::Gaussian(channel) => {
                vec![channel.transmit_hard(field, &sent[0], &mut rng)?]
            }
        };

        let start = Instant::now();
        let decoded = match &likelihoods {
            Some(likelihoods) => vec![decoder.decode_soft(likelihoods, None)?],
            None if setting.trace => {
                vec![Decoded::new(decoder.trace(&block[0], self.limit)?.into_codeword())]
            }
            None => decoder.decode_block(&block, self.limit)?,
        };
        let time = start.elapsed();

        let lost: Vec<_> = decoded
            .iter()
            .zip(&sent)
            .filter(|(found, sent)| !found.codewords().contains(sent))
            .collect();
        if lost.is_empty() {
            return Ok(Outcome { time, bit_errors: 0, failure: None });
        }
        if let Some(likelihoods) = &likelihoods {
            block.push(likelihoods.hard_decisions(field, code.length())?);
        }
        let word = block.remove(0);
        let bit_errors = match self.channel {
            AnyChannel::Gaussian(_) => {
                wrong_bits(code.information_set()?, &sent[0], &decoded[0], &word)
            }
            AnyChannel::Symbols(_) => 0,
        };
        let is_wrong = lost.iter().any(|(found, _)| found.codeword().is_some());
        Ok(Outcome {
            time,
            bit_errors,
            failure: Some(Failure {
                row,
                trial,
                is_wrong,
                word,
                rest_of_block: block,
                likelihoods,
            }),
        })
    }
}

/// Where decoding fails, the message is read from the word as it was received.
fn wrong_bits(
    information: &[usize],
    sent: &[Element],
    decoded: &Decoded<Gf>,
    word: &Word<Gf>,
) -> u64 {
    let read = |position: usize| {
        decoded.codeword().map_or(word.get(position).unwrap_or_default(), |found| found[position])
    };
    information
        .iter()
        .map(|&position| {
            u64::from((u64::from(read(position)) ^ u64::from(sent[position])).count_ones())
        })
        .sum()
}
