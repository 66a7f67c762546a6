//! Kötter and Vardy's algebraic soft-decision decoder.

use std::{cmp::Reverse, collections::BinaryHeap, sync::Arc};

use codes::{Code, Reencoding, Result, SoftWord, system::ReencodedWords};
use decoder_list::{Interpolation, Parameters, Point};
use decoder_voting::VotingDecoder;
use galois::{Field, Limit};

use crate::{SoftDecoder, candidates::Candidates};

/// The largest list size L.
pub const MAX_LIST_SIZE: usize = 32;
const LIST_SIZE: Limit = Limit::new(
    "the list size ℓ",
    MAX_LIST_SIZE,
    "lower it; the gain grows slowly, and the cost as ℓ^5",
);

/// The list decoder, with a multiplicity for each pair of a position and a symbol. Multiplicities go one at a time to the pair with
/// the largest probability divided by its multiplicity plus one, for as long as a polynomial Q of degree L exists.
#[derive(Clone, Debug)]
pub struct KoetterVardyDecoder<F: Field> {
    code: Code<F>,
    ell: usize,
    unique: VotingDecoder<F>,
    plain: Arc<Interpolation<F>>,
    /// At a high rate, the interpolation that has the multiplicity L on the information set built in.
    reencoded: Option<Arc<Interpolation<F>>>,
}

impl<F: Field> KoetterVardyDecoder<F> {
    /// Prepares the decoder for lists of up to L codewords.
    #[inline(never)]
    pub fn new(code: &Code<F>, ell: usize) -> Result<Self> {
        LIST_SIZE.check(ell)?;
        let large = code.decoding_code();
        let parameters = Parameters::new(ell).with_multiplicity(ell);
        let prepare = |reencoding| {
            Interpolation::new(
                &large.with_reencoding(reencoding),
                parameters,
                max_degree(code, ell),
            )
            .map(Arc::new)
        };
        Ok(Self {
            code: code.clone(),
            ell,
            plain: prepare(Reencoding::Never)?,
            reencoded: large.reencodes().then(|| prepare(Reencoding::Always)).transpose()?,
            unique: VotingDecoder::new(large)?,
        })
    }

    /// L.
    pub fn list_size(&self) -> usize {
        self.ell
    }

    /// The dimension of the polynomials Q for an F of this degree, by Riemann's theorem.
    fn unknowns(&self, degree: i64) -> usize {
        let large = self.code.decoding_code();
        let top = degree + 1 - large.curve().genus() as i64;
        (0..=self.ell as i64)
            .map(|i| (top - i * large.evaluation_degree().max(0)).max(0) as usize)
            .sum()
    }

    /// The points at each position, with their multiplicities.
    fn multiplicities(
        &self,
        word: &SoftWord,
        candidates: &Candidates<F>,
    ) -> Result<Vec<Vec<Point<F>>>> {
        let mut points = Vec::new();
        let mut probabilities = Vec::new();
        // Probabilities are not negative, so their bits are in the same order as they are.
        let mut queue = BinaryHeap::new();
        for position in 0..word.length() {
            let likeliest = word.likeliest(position, self.ell + 1);
            let confidence = word.confidence(position);
            let own = Vec::from_iter(likeliest.iter().map(|(_, cost)| confidence * (-cost).exp()));
            queue.extend(
                own.iter().enumerate().map(|(rank, p)| (p.to_bits(), Reverse((position, rank)))),
            );
            probabilities.push(own);
            points.push(
                likeliest
                    .iter()
                    .map(|&(symbol, _)| Ok((candidates.element(symbol)?, 0)))
                    .collect::<Result<Vec<_>>>()?,
            );
        }
        let most = self.unknowns(max_degree(&self.code, self.ell)).saturating_sub(1);
        let mut conditions = 0;
        while let Some((1.., Reverse((position, rank)))) = queue.pop() {
            let multiplicity = &mut points[position][rank].1;
            // Raising a multiplicity to m adds m conditions.
            if conditions + *multiplicity + 1 > most {
                break;
            }
            *multiplicity += 1;
            conditions += *multiplicity;
            let share = probabilities[position][rank] / (*multiplicity + 1) as f64;
            queue.push((share.to_bits(), Reverse((position, rank))));
        }
        // A multiplicity L + e only makes all of Q vanish e times at that position. Dividing that factor out loses no root.
        for own in &mut points {
            let highest = own.iter().map(|&(_, multiplicity)| multiplicity).max().unwrap_or(0);
            let excess = highest.saturating_sub(self.ell);
            own.retain(|&(_, multiplicity)| multiplicity > excess);
            own.iter_mut().for_each(|(_, multiplicity)| *multiplicity -= excess);
        }
        Ok(points)
    }

    /// The least degree of F for which a Q through these points exists.
    fn least_degree(&self, points: &[Vec<Point<F>>]) -> Option<i64> {
        let conditions: usize = points.iter().flatten().map(|&(_, m)| m * (m + 1) / 2).sum();
        (0..=max_degree(&self.code, self.ell)).find(|&degree| self.unknowns(degree) > conditions)
    }

    /// Codewords, among which are all roots of Q.
    fn roots(
        &self,
        candidates: &Candidates<F>,
        points: &[Vec<Point<F>>],
        degree: i64,
    ) -> Result<Vec<Vec<F::Elem>>> {
        let large = self.code.decoding_code();
        // Shortcut: subtract the codeword of the likeliest symbols on the information set. Where those have the
        // multiplicity L, their conditions are built in. Each exception there costs L·(L + 1) conditions more.
        if let Some(reencoded) = &self.reencoded {
            let is_usual = |position: usize| match points[position][..] {
                [(symbol, multiplicity)] => {
                    multiplicity == self.ell && candidates.hard.get(position) == Some(symbol)
                }
                _ => false,
            };
            let exceptions = Vec::from_iter(
                large.information_set()?.iter().copied().filter(|&position| !is_usual(position)),
            );
            if 3 * exceptions.len() < large.dimension() {
                let words = ReencodedWords::new(large, std::slice::from_ref(&candidates.hard))?;
                let subtracted = words.restore(0, vec![large.field().zero(); large.length()]);
                let moved = |position: usize, list: &mut Vec<_>| {
                    list.extend(
                        points[position]
                            .iter()
                            .map(|&(y, m)| (large.field().sub(y, subtracted[position]), m)),
                    );
                };
                let roots = reencoded.roots(&moved, &exceptions, degree)?;
                return Ok(roots.into_iter().map(|root| words.restore(0, root)).collect());
            }
        }
        self.plain.roots(&|position, list| list.extend(&points[position]), &[], degree)
    }
}

/// The sum of the multiplicities of a codeword's symbols.
fn score<F: Field>(points: &[Vec<Point<F>>], codeword: &[F::Elem]) -> usize {
    let met = points
        .iter()
        .zip(codeword)
        .filter_map(|(own, symbol)| own.iter().find(|(y, _)| y == symbol));
    met.map(|&(_, multiplicity)| multiplicity).sum()
}

/// The largest degree of F at which Q could not use a power of T past L.
fn max_degree<F: Field>(code: &Code<F>, ell: usize) -> i64 {
    let large = code.decoding_code();
    let degree = large.evaluation_degree().clamp(1, large.length() as i64);
    (ell as i64 + 1) * degree + large.curve().genus() as i64 - 1
}

impl<F: Field> SoftDecoder<F> for KoetterVardyDecoder<F> {
    fn code(&self) -> &Code<F> {
        &self.code
    }

    #[inline(never)]
    fn decode(&self, word: &SoftWord) -> Result<Option<Vec<F::Elem>>> {
        let mut candidates = Candidates::new(&self.code, &self.unique, word, 0)?;
        // Shortcut: most words are settled by their likeliest symbols. This also keeps the decoder from ever finding less.
        candidates.try_word(&candidates.hard.clone())?;
        let large = self.code.decoding_code();
        if candidates.is_settled || large.dimension() == 0 || large.designed_distance() <= 0 {
            return Ok(candidates.into_best());
        }
        let points = self.multiplicities(word, &candidates)?;
        let Some(degree) = self.least_degree(&points) else { return Ok(candidates.into_best()) };
        for codeword in self.roots(&candidates, &points, degree)? {
            // A score past the degree proves a root, and the sent word often is one with a little less. A
            // codeword far below that only begins like a root, and has nothing to do with the word.
            if 2 * score::<F>(&points, &codeword) as i64 > degree {
                candidates.add(&codeword);
            }
        }
        Ok(candidates.into_best())
    }
}
