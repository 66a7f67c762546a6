//! What a code prepares at first use: its information set, and the means to find the n − k other symbols.

use std::sync::{
    Arc, OnceLock,
    atomic::{AtomicUsize, Ordering},
};

use galois::{Field, Rows, progress::unwatched};

use super::{AgCode, Parts, encoding::information_set};
use crate::{
    Result, limits,
    system::{EvaluatedSpace, FibreEncoder, Fibres, InformationSet, parity_matrix},
};

/// The entries of the largest parity matrix that is kept, with a vector kernel and without. Past
/// that, interpolating with fast products is about as quick, and needs less memory.
const MAX_PACKED_PARITY: usize = 1 << 22;
const MAX_PLAIN_PARITY: usize = 1 << 18;
/// Short codes do not re-encode. They have little to gain, and past the radius their words often lie
/// near several codewords. Re-encoding would break those ties another way, and change stored simulations.
const MAX_SHORT_LENGTH: usize = 64;
/// At a low rate the matrix serves only the encoder, so it is built only if its n·μ² products are few.
const MAX_LOW_RATE_WORK: usize = 1 << 20;
/// A low rate's matrix with more entries costs as much as interpolating a few words, and more memory
/// than the rest of the code. So it is built only once those few words have come.
const MAX_EAGER_PARITY: usize = 1 << 18;
const WORDS_BEFORE_PARITY: usize = 4;

/// Whether decoders subtract a codeword from each word, and then work on n − k positions in place of n.
/// The radii and their guarantees are the same either way. Past the radius, the two ways may be lucky on different words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reencoding {
    /// Where the rate makes that faster.
    #[default]
    Automatic,
    /// At every rate.
    Always,
    /// Never. The encoder then interpolates too. Tests compare the other choices with this one.
    Never,
}

/// A code with more values than this computes them only when an interpolation needs them, if it has fibres.
const MAX_EAGER_VALUES: usize = 1 << 18;

pub(super) struct Redundancy<F: Field> {
    /// L(H) at all points.
    codewords: OnceLock<Result<Arc<EvaluatedSpace<F>>>>,
    positions: OnceLock<Result<InformationSet>>,
    /// L(H − Z), for the information set Z.
    vanishing: OnceLock<Result<Arc<EvaluatedSpace<F>>>>,
    parity: OnceLock<Option<Rows<F>>>,
    fibres: OnceLock<Option<Fibres<F>>>,
    fibre_encoder: OnceLock<Option<FibreEncoder<F>>>,
    /// The words that have asked for a matrix that was not yet built.
    early_words: AtomicUsize,
}

impl<F: Field> Default for Redundancy<F> {
    fn default() -> Self {
        Self {
            codewords: OnceLock::new(),
            positions: OnceLock::new(),
            vanishing: OnceLock::new(),
            parity: OnceLock::new(),
            fibres: OnceLock::new(),
            fibre_encoder: OnceLock::new(),
            early_words: AtomicUsize::new(0),
        }
    }
}

impl<F: Field> AgCode<F> {
    /// Prepares one of the two ways to encode, so that a code that has neither is refused when it is built.
    pub(super) fn prepare(&self) -> Result<()> {
        if self.length() * self.curve().extension_degree() > MAX_EAGER_VALUES {
            let fibres = Fibres::new(&self.0.columns, &self.0.space)?;
            if self.0.redundancy.fibres.get_or_init(|| fibres).is_some() {
                return Ok(());
            }
        }
        let codewords = self.evaluate_space()?;
        self.0.redundancy.codewords.get_or_init(|| Ok(codewords));
        Ok(())
    }

    /// Whether the values of L(H) at all points are within the limits. Without those, only the [fibres](AgCode::fibres) serve.
    pub fn can_interpolate(&self) -> bool {
        self.check_interpolation().is_ok()
    }

    fn check_interpolation(&self) -> Result<()> {
        limits::INTERPOLATED_LENGTH.check(self.length())?;
        limits::check_matrix(self.length(), self.curve().extension_degree())
    }

    fn evaluate_space(&self) -> Result<Arc<EvaluatedSpace<F>>> {
        self.check_interpolation()?;
        EvaluatedSpace::of_space(self.0.columns.grouped(), (*self.0.space).clone(), 1, 1)
            .map(Arc::new)
    }

    pub(crate) fn evaluated_space(&self) -> Result<&Arc<EvaluatedSpace<F>>> {
        let codewords =
            self.0.redundancy.codewords.get_or_init(|| unwatched(|| self.evaluate_space()));
        codewords.as_ref().map_err(Clone::clone)
    }

    /// The same code, whose decoders re-encode as stated.
    pub fn with_reencoding(&self, reencoding: Reencoding) -> Self {
        Self(Arc::new(Parts { reencoding, ..Parts::clone(&self.0) }))
    }

    /// How the choice to re-encode is made.
    pub fn reencoding(&self) -> Reencoding {
        self.0.reencoding
    }

    /// Whether the code's decoders re-encode.
    pub fn reencodes(&self) -> bool {
        let [length, dimension] = [self.length(), self.dimension()];
        let is_chosen = match self.0.reencoding {
            Reencoding::Automatic if length <= MAX_SHORT_LENGTH => false,
            Reencoding::Automatic if self.has_small_parity() => 3 * dimension >= length,
            // Without the matrix, re-encoding a word is an interpolation of its own.
            Reencoding::Automatic => 4 * dimension >= 3 * length,
            Reencoding::Always => true,
            Reencoding::Never => false,
        };
        is_chosen && self.can_interpolate() && dimension > 0 && self.designed_distance() > 0
    }

    /// The matrix A with k rows that takes a message to the symbols outside the
    /// [information set](AgCode::information_set). It is `None` where the encoder interpolates instead, as
    /// for long codes.
    pub fn parity_matrix(&self) -> Result<Option<&Rows<F>>> {
        let is_cheap = self.length().saturating_mul(self.curve().extension_degree().pow(2))
            <= MAX_LOW_RATE_WORK;
        let is_wanted = self.0.reencoding != Reencoding::Never
            && self.has_small_parity()
            && self.can_interpolate()
            && (is_cheap || self.reencodes());
        if !is_wanted || !(1..self.length()).contains(&self.dimension()) {
            return Ok(None);
        }
        let vanishing = self.vanishing_space()?;
        let positions = self.positions()?;
        Ok(self.0.redundancy.parity.get_or_init(|| parity_matrix(vanishing, positions)).as_ref())
    }

    /// The parity matrix for one more word, unless it is too early to build it.
    pub(super) fn parity_if_worthwhile(&self) -> Result<Option<&Rows<F>>> {
        let Redundancy { parity, early_words, .. } = &*self.0.redundancy;
        let is_early = parity.get().is_none()
            && self.parity_entries() > MAX_EAGER_PARITY
            && !self.reencodes()
            && early_words.fetch_add(1, Ordering::Relaxed) < WORDS_BEFORE_PARITY;
        if is_early { Ok(None) } else { self.parity_matrix() }
    }

    /// The code's fibres on the domain of a transform, if it is long and has such a domain. Only authors of
    /// decoders need them. With a [`Reencoding`] other than the automatic one, they are not used.
    #[inline(never)]
    pub fn fibres(&self) -> Option<&Fibres<F>> {
        let build = || unwatched(|| Fibres::new(&self.0.columns, &self.0.space).ok()?);
        let is_wanted = self.0.reencoding == Reencoding::Automatic;
        is_wanted.then(|| self.0.redundancy.fibres.get_or_init(build).as_ref())?
    }

    pub(super) fn fibre_encoder(&self) -> Result<Option<(&Fibres<F>, &FibreEncoder<F>)>> {
        let Some(fibres) = self.fibres() else { return Ok(None) };
        let positions = self.positions()?;
        let build = || unwatched(|| FibreEncoder::new(fibres, positions));
        let encoder = self.0.redundancy.fibre_encoder.get_or_init(build);
        Ok(encoder.as_ref().map(|encoder| (fibres, encoder)))
    }

    fn parity_entries(&self) -> usize {
        self.dimension().saturating_mul(self.length() - self.dimension())
    }

    fn has_small_parity(&self) -> bool {
        let most =
            if self.field().kernel().is_some() { MAX_PACKED_PARITY } else { MAX_PLAIN_PARITY };
        self.parity_entries() <= most
    }

    pub(crate) fn positions(&self) -> Result<&InformationSet> {
        let find = || {
            let by_fibres =
                (self.curve().genus() > 0).then(|| self.fibres()?.information_set()).flatten();
            let inside = match by_fibres {
                Some(inside) => inside,
                None if self.curve().genus() == 0 => {
                    (0..self.dimension().min(self.length())).collect()
                }
                None => information_set(self.evaluated_space()?)?,
            };
            Ok(InformationSet::new(inside, self.length()))
        };
        self.0.redundancy.positions.get_or_init(|| unwatched(find)).as_ref().map_err(Clone::clone)
    }

    pub(crate) fn vanishing_space(&self) -> Result<&Arc<EvaluatedSpace<F>>> {
        let build = || self.evaluated_space()?.vanishing_on(&self.positions()?.contains, 1);
        self.0.redundancy.vanishing.get_or_init(|| unwatched(build)).as_ref().map_err(Clone::clone)
    }
}

#[cfg(test)]
mod tests {
    use galois::Gf;

    use super::*;
    use crate::{ReedSolomon, seeded_rng};

    #[test]
    fn a_large_matrix_of_a_low_rate_waits_for_some_words_and_then_gives_the_same_codewords() {
        let code = ReedSolomon::with_dimension(&Gf::new(2048).unwrap(), 200).build().unwrap();
        let encode = || code.random_codeword(&mut seeded_rng(1, 0)).unwrap();
        let has_matrix = || code.0.redundancy.parity.get().is_some_and(Option::is_some);
        let early: Vec<_> = (0..WORDS_BEFORE_PARITY).map(|_| encode()).collect();
        assert!(!has_matrix());
        assert_eq!(early, vec![encode(); WORDS_BEFORE_PARITY]);
        assert!(has_matrix());
    }
}
