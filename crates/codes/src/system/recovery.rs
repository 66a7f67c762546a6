//! From trusted positions to the codeword: the last step of every decoder, and the encoder.

use galois::{Field, Rows, interpolation::Conditions, progress::unwatched};

use super::{EvaluatedSpace, ReencodedWords, rests::Recovery};
use crate::{AgCode, Decoded, Radius, Result, Word};

/// Up to this many entries, eliminating in the generator matrix beats interpolating.
const MAX_GENERATOR_ENTRIES: usize = 1 << 13;

/// Checks a word, and decodes it if no errors have to be located for that. This is so in the zero
/// code, when `errors` is 0, and when the decoder has no radius beside the word's erasures.
#[inline(never)]
pub fn decode_without_locating<F: Field>(
    code: &AgCode<F>,
    word: &Word<F>,
    errors: usize,
    radius: Option<Radius>,
) -> Result<Option<Decoded<F>>> {
    code.check_word(word)?;
    if code.dimension() == 0 {
        let zero = vec![code.field().zero(); code.length()];
        return Ok(Some(Decoded::new((word.distance(&zero) <= errors).then_some(zero))));
    }
    if radius.is_some() && errors > 0 {
        return Ok(None);
    }
    if code.reencodes() && code.parity_matrix()?.is_some() {
        match ReencodedWords::new(code, std::slice::from_ref(word))?
            .recover_from_syndrome(0, &Vec::from_iter(word.erased_positions()))?
        {
            Recovery::Unique { codeword, .. } => return Ok(Some(Decoded::new([codeword]))),
            Recovery::Impossible => return Ok(Some(Decoded::new(None))),
            Recovery::Undecided => {}
        }
    }
    if let Some(fibres) = code.fibres() {
        let unknowns = fibres.unknowns(word);
        // On the line, the fibres fill every word that can be filled.
        if unknowns.is_some() || code.curve().extension_degree() == 1 || !code.can_interpolate() {
            return Ok(Some(Decoded::new(
                unknowns.and_then(|unknowns| fibres.fill(word, &unknowns)),
            )));
        }
    }
    Ok(Some(Decoded::new(code.evaluated_space()?.fill_erasures(word, code.dimension())?)))
}

/// A function that agrees with a word at the trusted positions.
#[derive(Debug, PartialEq)]
pub(super) struct Fit<E> {
    /// Its values at all positions.
    values: Vec<E>,
    /// The dimension of the functions that vanish at the trusted positions, and so could be added to it.
    pub freedom: usize,
}

impl<F: Field> EvaluatedSpace<F> {
    /// The values of a function of the space that agrees with the word where that is trusted,
    /// if they differ from the word in at most `errors` positions.
    ///
    /// The result is a codeword by construction, whatever was trusted.
    pub fn recover(
        &self,
        word: &Word<F>,
        trusted: impl Fn(usize) -> bool,
        errors: usize,
    ) -> Result<Option<Vec<F::Elem>>> {
        Ok(self
            .fit(word, &trusted)?
            .map(|fit| fit.values)
            .filter(|values| word.distance(values) <= errors))
    }

    /// The codeword that agrees with all of the word, if there is exactly one in a code of this dimension.
    pub(super) fn fill_erasures(
        &self,
        word: &Word<F>,
        dimension: usize,
    ) -> Result<Option<Vec<F::Elem>>> {
        let is_unique = |fit: &Fit<F::Elem>| fit.freedom + dimension == self.dimension();
        Ok(self
            .fit(word, &|_| true)?
            .filter(is_unique)
            .map(|fit| fit.values)
            .filter(|values| word.distance(values) == 0))
    }

    pub(super) fn fit(
        &self,
        word: &Word<F>,
        trusted: &dyn Fn(usize) -> bool,
    ) -> Result<Option<Fit<F::Elem>>> {
        word.check(self.field(), self.length())?;
        // A function with more zeros than its divisor's degree is zero, so one more position than that
        // degree is enough. `known` holds indices into the positions as they are sorted by t.
        let enough = (self.degree() + 1).clamp(0, self.length() as i64) as usize;
        let order = &self.points.order;
        let mut known = Vec::with_capacity(enough);
        let is_known = |&index: &usize| word.get(order[index]).is_some() && trusted(order[index]);
        known.extend((0..order.len()).filter(is_known).take(enough));
        let is_small = self.dimension() * self.length() <= MAX_GENERATOR_ENTRIES;
        let build = || is_small.then(|| self.sorted_generator().ok()).flatten();
        if let Some(generator) = self.generator.get_or_init(|| unwatched(build)) {
            // If several codewords fit, the interpolation chooses, so that short and long codes choose alike.
            let least = self.dimension() + 1 - generator.height();
            let fit = self.eliminate(generator, word, &known);
            if fit.as_ref().is_none_or(|fit| fit.freedom == least) {
                return Ok(fit);
            }
        }
        self.interpolate(word, &known)
    }

    fn sorted_generator(&self) -> Result<Rows<F>> {
        let values = self.basis_values()?;
        let order = &self.points.order;
        let sorted = |row: usize| {
            let row = values.row(row);
            order.iter().map(|&position| row[position]).collect::<Vec<_>>()
        };
        let rows: Vec<_> = (0..values.height()).map(sorted).collect();
        let mut matrix = Rows::from_rows(self.field(), order.len(), &rows);
        let rank = matrix.echelon().len();
        let rows: Vec<_> = (0..rank).map(|row| matrix.row(row)).chain([Vec::new()]).collect();
        Ok(Rows::from_rows(self.field(), order.len(), &rows))
    }

    /// Starts from a row that holds −y in the `known` columns, and clears those with the rows of the
    /// generator matrix. What was added is the codeword, which the other columns then show.
    fn eliminate(
        &self,
        generator: &Rows<F>,
        word: &Word<F>,
        known: &[usize],
    ) -> Option<Fit<F::Elem>> {
        let field = self.field();
        let order = &self.points.order;
        let last = generator.height() - 1;
        let symbol = |index: usize| word.get(order[index]).unwrap_or_default();
        let mut rows = generator.clone();
        let mut active = Vec::from_iter(0..=last);
        let mut sorted = vec![field.zero(); order.len()];
        known.iter().for_each(|&index| sorted[index] = field.neg(symbol(index)));
        rows.write(last, 0, &sorted[..known.last().map_or(0, |index| index + 1)]);
        let rank = rows.eliminate_all(known.iter().copied(), &mut active);
        if active[..rank].contains(&last) {
            return None;
        }
        rows.read(last, 0, &mut sorted);
        known.iter().for_each(|&index| sorted[index] = symbol(index));
        let mut values = vec![field.zero(); order.len()];
        order.iter().zip(sorted).for_each(|(&position, value)| values[position] = value);
        Some(Fit { values, freedom: self.dimension() - rank })
    }

    /// Solves f(P) − y_P·c = 0 for f in the space and a constant c ≠ 0.
    fn interpolate(&self, word: &Word<F>, known: &[usize]) -> Result<Option<Fit<F::Elem>>> {
        let field = self.field();
        let rank = self.points.rank();
        let mut conditions = Conditions::with_capacity(field, rank + 1, known.len());
        for position in known.iter().map(|&index| self.points.order[index]) {
            let values = conditions.push(self.points.list[position].base, 1);
            values[..rank].copy_from_slice(self.values(position));
            values[rank] = field.neg(word.get(position).unwrap_or_default());
        }
        let shift: Vec<_> = self.degree_bounds().iter().map(|bound| -bound).chain([0]).collect();
        let basis = conditions.basis(&shift, rank + 1)?;
        let solutions: i64 = basis.degrees().iter().map(|degree| (1 - degree).max(0)).sum();
        let mut rows =
            (0..=rank).rev().filter(|&row| basis.degrees()[row] == 0).map(|row| basis.row(row));
        let Some((inverse, row)) = rows.find_map(|row| Some((field.inv(*row.get(rank)?)?, row)))
        else {
            return Ok(None);
        };
        let mut coefficients = Vec::with_capacity(row.len());
        row.chunks(rank + 1).for_each(|entries| coefficients.extend_from_slice(&entries[..rank]));
        field.scale(&mut coefficients, inverse);
        Ok(Some(Fit { values: self.evaluate(&coefficients, 0), freedom: solutions as usize - 1 }))
    }
}
