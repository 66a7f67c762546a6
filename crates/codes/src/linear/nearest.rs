//! A nearest codeword of any small code.
//!
//! The error is the lightest word of C + ⟨y⟩ outside C, scaled. A code with few syndromes keeps
//! the lightest error of each in a table.

use std::sync::OnceLock;

use galois::{Field, Rows};

use super::{LinearCode, Search, weight};
use crate::{Decoded, Radius, Result, Word};

/// The most operations that a table of syndromes may take to fill.
const MAX_TABLE_WORK: u64 = 1 << 26;
/// The limits on a round of the search for the code's distance, and of that for one word.
const MAX_WORK_FOR_DISTANCE: usize = 1 << 28;
const MAX_WORK_FOR_WORD: usize = 1 << 31;

/// Finds a codeword at the least distance from a word, however far that is. Of several, it returns one.
///
/// The time is exponential in the number of errors, and a word past the limit is an error. Erasures alone are filled in any code.
///
/// ```
/// use codes::{LinearCode, NearestDecoder, Word, galois::{Field, Gf, ndarray::array}};
///
/// let field = Gf::new(3)?;
/// let tetracode = LinearCode::new(&field, array![[1, 0, 1, 1], [0, 1, 1, 2]].mapv(|a| field.residue(a)).view())?;
/// let decoder = NearestDecoder::new(tetracode, 1);
/// let decoded = decoder.decode_within(&Word::new(&[1, 2, 1, 0].map(|a| field.residue(a))), 4)?;
/// assert_eq!(decoded.codeword().unwrap(), [2, 2, 1, 0].map(|a| field.residue(a)));
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Debug)]
pub struct NearestDecoder<F: Field> {
    code: LinearCode<F>,
    /// What the caller knows about the distance, and what a search proves when a radius is first asked for.
    known_distance: usize,
    distance: OnceLock<usize>,
    table: OnceLock<Option<Table<F>>>,
}

/// For each syndrome, one term of a lightest error, and the number of the syndrome of the other terms.
#[derive(Debug)]
struct Table<F: Field>(Vec<Option<(usize, F::Elem, usize)>>);

impl<F: Field> NearestDecoder<F> {
    /// The decoder of a code whose minimum distance is known to be at least `known_distance`.
    pub fn new(code: LinearCode<F>, known_distance: usize) -> Self {
        Self { code, known_distance, distance: OnceLock::new(), table: OnceLock::new() }
    }

    /// The code.
    pub fn code(&self) -> &LinearCode<F> {
        &self.code
    }

    /// The minimum distance, or the lower bound that a short search proves. For the zero code it is n + 1.
    pub fn distance_bound(&self) -> usize {
        let search = Search::default()
            .with_lower_bound(self.known_distance)
            .with_max_work(MAX_WORK_FOR_DISTANCE);
        let bounds = || galois::progress::unwatched(|| self.code.distance_bounds(search));
        *self
            .distance
            .get_or_init(|| bounds().map_or(self.code.length() + 1, |bounds| bounds.lower()))
    }

    /// The errors that are corrected in every word beside so many erasures.
    pub fn radius(&self, erasures: usize) -> Option<Radius> {
        let errors = (self.distance_bound() - 1).checked_sub(erasures)? / 2;
        Some(Radius::new(errors, errors))
    }

    /// A nearest codeword, if it lies within `errors`. A word whose erasures hide a whole codeword fails.
    #[inline(never)]
    pub fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        let code = &self.code;
        word.check(code.field(), code.length())?;
        if word.erasures() == 0 {
            let symbols = word.symbols_or_zeros();
            let nearest = match self.table.get_or_init(|| Table::new(code)) {
                Some(table) => Some(table.nearest(code, symbols)?),
                None => nearest_by_search(code, symbols, errors)?,
            };
            return Ok(Decoded::new(nearest.filter(|own| word.distance(own) <= errors)));
        }
        // With the erased columns last, the echelon form holds that of the punctured code, and completes its words.
        let erased = Vec::from_iter(word.erased_positions());
        let order = Vec::from_iter(code.outside(&erased).chain(erased.iter().copied()));
        let known = Vec::from_iter(word.iter().flatten());
        let reordered = LinearCode::span(
            Rows::from_array(code.field(), code.generator_matrix()).select_columns(&order),
        );
        if reordered.pivots.last().is_some_and(|&pivot| pivot >= known.len()) {
            return Ok(Decoded::new(None));
        }
        let punctured = reordered.puncture(&Vec::from_iter(known.len()..code.length()))?;
        let Some(nearest) = nearest_by_search(&punctured, &known, errors)? else {
            return Ok(Decoded::new(None));
        };
        let mut codeword = vec![code.field().zero(); code.length()];
        let whole = reordered.encode(&reordered.on_pivots(&nearest))?;
        order.iter().zip(whole).for_each(|(&position, symbol)| codeword[position] = symbol);
        Ok(Decoded::new([codeword]))
    }
}

fn nearest_by_search<F: Field>(
    code: &LinearCode<F>,
    word: &[F::Elem],
    errors: usize,
) -> Result<Option<Vec<F::Elem>>> {
    let field = code.field();
    let larger = code.sum(&LinearCode::span(Rows::from_rows(field, word.len(), &[word])))?;
    let search =
        Search::default().with_ceiling(errors.saturating_add(1)).with_max_work(MAX_WORK_FOR_WORD);
    let Some((bounds, lightest)) = larger.lightest_word_outside(code, search) else {
        return Ok(Some(word.to_vec()));
    };
    if bounds.lower() > errors {
        return Ok(None);
    }
    bounds.exact().map_err(|cause| match cause {
        crate::Error::Limit { .. } => {
            crate::Error::NoNearestWithinLimit { at_least: bounds.lower() }
        }
        other => other,
    })?;
    // The lightest word is a multiple of the error, and their syndromes tell which.
    let syndromes = code.syndrome(word)?.into_iter().zip(code.syndrome(&lightest)?);
    let factor =
        syndromes.into_iter().find_map(|(wanted, own)| field.div(wanted, own)).unwrap_or_default();
    let mut codeword = word.to_vec();
    field.add_scaled(&mut codeword, field.neg(factor), &lightest);
    Ok(Some(codeword))
}

impl<F: Field> Table<F> {
    /// Goes through the errors by their weights, and keeps the first with each syndrome.
    fn new(code: &LinearCode<F>) -> Option<Self> {
        let field = code.field();
        let redundancy = code.length() - code.dimension();
        let count = field.size()?.checked_pow(redundancy.try_into().ok()?)?;
        let steps = (field.size()? - 1).checked_mul((code.length() * (redundancy + 1)) as u64)?;
        count.checked_mul(steps).filter(|&work| work <= MAX_TABLE_WORK && redundancy > 0)?;
        let checks = code.parity_check_matrix().ok()?;
        let columns = Vec::from_iter(checks.columns().into_iter().map(|column| column.to_vec()));
        let mut table = vec![None; count as usize];
        let mut queue = std::collections::VecDeque::from([vec![field.zero(); redundancy]]);
        while let Some(lighter) = queue.pop_front() {
            let (earlier, mut syndrome) = (number(field, &lighter), lighter.clone());
            for (position, column) in columns.iter().enumerate() {
                for factor in field.elements().skip(1) {
                    syndrome.copy_from_slice(&lighter);
                    field.add_scaled(&mut syndrome, factor, column);
                    let slot = &mut table[number(field, &syndrome)];
                    if slot.is_none() && weight(&syndrome) > 0 {
                        *slot = Some((position, factor, earlier));
                        queue.push_back(syndrome.clone());
                    }
                }
            }
        }
        Some(Self(table))
    }

    fn nearest(&self, code: &LinearCode<F>, word: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let field = code.field();
        let mut codeword = word.to_vec();
        let mut syndrome = number(field, &code.syndrome(word)?);
        while let Some((position, factor, rest)) = self.0[syndrome] {
            codeword[position] = field.sub(codeword[position], factor);
            syndrome = rest;
        }
        Ok(codeword)
    }
}

/// The number whose digits in base q are the integer forms.
fn number<F: Field>(field: &F, syndrome: &[F::Elem]) -> usize {
    let order = field.size().unwrap_or_default();
    syndrome
        .iter()
        .fold(0, |number, &symbol| number * order + field.integer(symbol).unwrap_or_default())
        as usize
}
