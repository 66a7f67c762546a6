//! From trusted positions to the codeword: the last step of every decoder, and the encoder.

use galois::{Field, interpolation::Conditions};

use super::Table;
use crate::{Result, Word};

/// A function's values at all positions, and the dimension of the functions that vanish at the trusted ones.
struct Fit<E> {
    values: Vec<E>,
    freedom: usize,
}

impl<F: Field> Table<F> {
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
            .fit(word, trusted)?
            .map(|fit| fit.values)
            .filter(|values| word.distance(values) <= errors))
    }

    /// The codeword that agrees with all of the word, if there is exactly one in a code of this dimension.
    pub(super) fn fill_erasures(
        &self,
        word: &Word<F>,
        dimension: usize,
    ) -> Result<Option<Vec<F::Elem>>> {
        let is_unique = |fit: &Fit<F::Elem>| fit.freedom + dimension == self.space().dimension();
        Ok(self
            .fit(word, |_| true)?
            .filter(is_unique)
            .map(|fit| fit.values)
            .filter(|values| word.distance(values) == 0))
    }

    /// Solves f(P) − y_P·c = 0 for f in the space and a constant c ≠ 0.
    fn fit(&self, word: &Word<F>, trusted: impl Fn(usize) -> bool) -> Result<Option<Fit<F::Elem>>> {
        let (field, rank) = (self.field(), self.layout.rank());
        word.check(field, self.length())?;
        let known = self.layout.order.iter().filter_map(|&position| {
            Some((position, word.symbols()[position].filter(|_| trusted(position))?))
        });
        // A function with more zeros than the degree is zero.
        let enough = (self.degree() + 1).clamp(0, self.length() as i64) as usize;
        let mut conditions = Conditions::with_capacity(field, rank + 1, enough);
        for (position, symbol) in known.take(enough) {
            let values = conditions.push(self.layout.points[position].base, 1);
            values[..rank].copy_from_slice(self.values(position));
            values[rank] = field.neg(symbol);
        }
        let shift: Vec<_> =
            self.space().degree_bounds().iter().map(|bound| -bound).chain([0]).collect();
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
