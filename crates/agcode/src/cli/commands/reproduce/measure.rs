//! One row of the paper's tables, measured.

use rayon::prelude::*;

use crate::{
    AgCode, Channel, Decoder, Field, Gf, Kind, Method, Points, Radius, Result, Word,
    curves::named,
    decoder_power::{Condition, Parameters, PowerDecoder, sudan_radius},
    galois::{
        Element,
        rand_chacha::{ChaCha8Rng, rand_core::Rng},
    },
    seeded_rng,
};
use galois::grouped;

use super::paper::Printed;

pub struct Measured {
    pub is_starred: bool,
    /// As in [`Printed`], with the median of Δ_0.
    pub figures: [i64; 4],
    /// In the most common course of the adaptation, each fall of dim S and how often it comes.
    pub falls: Vec<(usize, usize)>,
    pub trials: u64,
    /// The words that the paper's decoder corrects.
    pub corrected: usize,
    /// What our other decoders do, if the paper's decoder does not correct every word.
    pub ours: Option<Rescue>,
}

#[derive(Clone, Copy)]
pub struct Rescue {
    pub method: Method,
    /// The words for which it finds every codeword that was sent.
    pub solved: usize,
}

/// The codewords at the row's distance, and the word.
type Sample = (Vec<Vec<Element>>, Word<Gf>);

pub fn measure(row: &Printed, trials: u64, seed: u64) -> Result<Measured> {
    let code = random_code(row, seed)?;
    let parameters = Parameters::new(row.ell);
    let trials = if row.is_tie { (2 * trials).div_ceil(5) } else { trials };
    let samples = (0..trials as usize)
        .into_par_iter()
        .map(|trial| sample(row, &code, &mut seeded_rng(seed, trial as u64)));
    let samples = samples.collect::<Result<Vec<_>>>()?;
    let decoder = PowerDecoder::new(&code, parameters)?;
    let traces = samples.par_iter().map(|(_, word)| decoder.trace(word, row.errors));
    let traces: Vec<_> =
        traces.filter_map(|trace| trace.transpose()).collect::<std::result::Result<_, _>>()?;
    let corrected = traces
        .iter()
        .zip(&samples)
        .filter(|(trace, (sent, _))| sent.iter().any(|sent| trace.codeword() == Some(sent)))
        .count();

    let mut gaps = Vec::new();
    let mut courses = Vec::new();
    for dimensions in traces.iter().map(|trace| trace.dimensions()) {
        gaps.push(dimensions[0] as i64 - (code.curve().genus() as i64 + 1));
        courses.push(counted(dimensions.windows(2).map(|step| step[0] - step[1]).collect()));
    }
    gaps.sort();
    let errors = |radius: Option<Radius>| radius.map(Radius::errors);
    let radii =
        [code.half_distance(0), sudan_radius(&code, row.ell), errors(parameters.radius(&code, 0))];
    let [half, sudan, radius] = radii.map(|radius| radius.unwrap_or(0) as i64);
    Ok(Measured {
        is_starred: !Condition::report(&code, row.ell, row.errors)[1].holds(),
        figures: [half, sudan, radius, gaps[gaps.len() / 2]],
        falls: counted(courses)
            .into_iter()
            .max_by_key(|&(_, count)| count)
            .map(|(falls, _)| falls)
            .unwrap_or_default(),
        trials,
        corrected,
        ours: (corrected < samples.len()).then(|| rescue(row, &code, &samples)).transpose()?,
    })
}

fn rescue(row: &Printed, code: &AgCode<Gf>, samples: &[Sample]) -> Result<Rescue> {
    let method: Method = if row.is_tie {
        "list".parse()?
    } else {
        format!("power:ell={}:search", row.ell).parse()?
    };
    let decoder = method.prepare(code, Some(row.errors))?;
    let solved = (0..samples.len()).into_par_iter().map(|trial| -> Result<usize> {
        let (sent, word) = &samples[trial];
        let decoded = decoder.decode_within(word, row.errors)?;
        Ok(sent.iter().all(|sent| decoded.codewords().contains(sent)).into())
    });
    Ok(Rescue { method, solved: solved.sum::<Result<usize>>()? })
}

/// The points are random, as whole fibres of x would lower Δ_0 in the starred rows.
fn random_code(row: &Printed, seed: u64) -> Result<AgCode<Gf>> {
    let curve = named::panaccione(row.curve)?;
    let place = curve.parse_place(if row.curve == 1 { "(0, 0)" } else { "inf" })?;
    let mut points = shuffled(
        curve.rational_places().filter(|other| *other != place).collect(),
        &mut seeded_rng(seed, u64::MAX),
    );
    points.truncate(row.length);
    Ok(AgCode::new(
        &curve,
        &[(place, row.degree)].into_iter().collect(),
        Points::Places(points),
        Kind::Evaluation,
    )?)
}

/// The different items in order, each with how often it comes.
fn counted<T: Ord>(items: Vec<T>) -> Vec<(T, usize)> {
    let groups = grouped(items.into_iter().map(|item| (item, ())).collect());
    groups.into_iter().map(|(item, group)| (item, group.len())).collect()
}

fn shuffled<T>(mut items: Vec<T>, rng: &mut ChaCha8Rng) -> Vec<T> {
    items.sort_by_cached_key(|_| rng.next_u64());
    items
}

fn sample(row: &Printed, code: &AgCode<Gf>, rng: &mut ChaCha8Rng) -> Result<Sample> {
    let field = code.field();
    let sent = code.random_codeword(rng)?;
    if !row.is_tie {
        return Ok((vec![sent.clone()], Channel::exact(row.errors).transmit(field, &sent, rng)?));
    }
    // A codeword with k − 1 zeros is light enough to put a second codeword within 2t.
    let mut message = vec![field.zero(); code.dimension()];
    message[rng.next_u32() as usize % code.dimension()] = field.one();
    let mut other = sent.clone();
    field.add_scaled(&mut other, field.one(), &code.encode(&message)?);
    let differing = shuffled(Word::<Gf>::new(&sent).error_positions(&other).collect(), rng);
    let mut word = sent.clone();
    let agreeing = differing.len() - row.errors;
    for (index, &position) in differing[..row.errors].iter().enumerate() {
        let mut neither = std::iter::repeat_with(|| field.random(rng))
            .filter(|symbol| ![sent[position], other[position]].contains(symbol));
        word[position] =
            if index < agreeing { other[position] } else { neither.next().unwrap_or_default() };
    }
    Ok((vec![sent, other], Word::new(&word)))
}
