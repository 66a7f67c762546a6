//! The decoder: interpolation, then roots.

use std::{fmt, sync::Arc};

use codes::{
    AgCode, Decoded, Decoder, Radius, Result, Word,
    system::{ReencodedWords, decode_without_locating},
};
use decoder_voting::NearestCheck;
use galois::Field;

use crate::{Interpolation, Parameters};

/// The Guruswami–Sudan decoder.
#[derive(Clone)]
pub struct ListDecoder<F: Field> {
    code: AgCode<F>,
    parameters: Parameters,
    interpolation: Arc<Interpolation<F>>,
    nearest: NearestCheck<F>,
}

impl<F: Field> ListDecoder<F> {
    /// Prepares the decoder. [`Parameters::reaching`] chooses s and ℓ from a radius.
    #[inline(never)]
    pub fn new(code: &AgCode<F>, parameters: Parameters) -> Result<Self> {
        parameters.cost(code)?;
        let errors = parameters.radius(code, 0).map_or(0, Radius::errors);
        let interpolation = Arc::new(Interpolation::new(
            code,
            parameters,
            parameters.degree(code.length(), errors),
        )?);
        Ok(Self { code: code.clone(), parameters, interpolation, nearest: NearestCheck::new(code) })
    }

    /// The parameters.
    pub fn parameters(&self) -> Parameters {
        self.parameters
    }

    /// The codewords that are roots of a polynomial Q(T) with multiplicity s at every (P, y_P).
    /// Every codeword within `radius` of the word is among them.
    fn candidates(&self, word: &Word<F>, radius: usize) -> Result<Vec<Vec<F::Elem>>> {
        if !self.code.reencodes() {
            return self.roots(word, radius);
        }
        let reencoded = ReencodedWords::new(&self.code, std::slice::from_ref(word))?;
        // Shortcut: the radius is below the distance, so a word without errors is near no other codeword.
        if let Some(codeword) = reencoded.without_errors() {
            return Ok(vec![codeword]);
        }
        let near_rest = self.roots(&reencoded.rests()[0], radius)?;
        Ok(near_rest.into_iter().map(|codeword| reencoded.restore(0, codeword)).collect())
    }

    fn roots(&self, word: &Word<F>, radius: usize) -> Result<Vec<Vec<F::Elem>>> {
        let erased: Vec<_> = word.erased_positions().collect();
        let degree = self.parameters.degree(self.code.length() - erased.len(), radius);
        let multiplicity = self.parameters.multiplicity();
        let points = |position: usize, list: &mut Vec<_>| {
            list.extend(word.get(position).map(|y| (y, multiplicity)))
        };
        self.interpolation.roots(&points, &erased, degree)
    }
}

impl<F: Field> Decoder<F> for ListDecoder<F> {
    fn code(&self) -> &AgCode<F> {
        &self.code
    }

    fn radius(&self, erasures: usize) -> Option<Radius> {
        self.parameters.radius(&self.code, erasures)
    }

    #[inline(never)]
    fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        let radius = self.radius(word.erasures()).filter(|radius| radius.errors() > 0);
        if let Some(decoded) = decode_without_locating(&self.code, word, errors, radius)? {
            return Ok(decoded);
        }
        let radius = radius.unwrap_or_default().errors();
        let mut list = self.candidates(word, radius)?;
        list.retain(|codeword| word.distance(codeword) <= errors);
        list.sort_by_cached_key(|codeword| (word.distance(codeword), codeword.clone()));
        list.dedup();

        // The list is complete up to the radius. Small parameters put that below half the distance.
        let complete_below = radius.min(errors) + 1;
        if let Some(found) = list.first()
            && let Some(nearer) = self.nearest.nearer_than(word, found, complete_below)?
        {
            list.insert(0, nearer);
        }
        let nearest_distance = list.first().map_or(usize::MAX, |codeword| word.distance(codeword));
        Ok(Decoded::new(list).with_lower_bound(nearest_distance.min(complete_below)))
    }
}

impl<F: Field> fmt::Debug for ListDecoder<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("ListDecoder")
            .field("code", &self.code)
            .field("parameters", &self.parameters)
            .finish_non_exhaustive()
    }
}
