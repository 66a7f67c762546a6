//! Codes over a subfield.

use galois::{Embedding, Field, Rows};

use super::LinearCode;
use crate::{Error, Result, limits};

impl<F: Field> LinearCode<F> {
    /// The traces to a subfield of all codewords.
    pub fn trace_code<S: Field>(&self, subfield: &Embedding<S, F>) -> Result<LinearCode<S>> {
        if subfield.target() != self.field() {
            return Err(Error::DifferentFields);
        }
        limits::check_matrix(self.dimension() * subfield.relative_degree(), self.length())?;
        let basis = subfield.basis();
        let mut known = std::collections::HashMap::new();
        let mut trace =
            |symbol: F::Elem| *known.entry(symbol).or_insert_with(|| subfield.trace(symbol));
        let multiples = self.rows().flat_map(|row| basis.iter().map(move |&factor| (factor, row)));
        let rows: Vec<Vec<_>> = multiples
            .map(|(factor, row)| {
                row.iter().map(|&symbol| trace(self.field.mul(factor, symbol))).collect()
            })
            .collect();
        Ok(LinearCode::span(Rows::from_rows(subfield.source(), self.length(), &rows)))
    }

    /// The codewords whose symbols all lie in a subfield. By Delsarte's theorem, they are the dual
    /// of the trace code of the dual.
    #[inline(never)]
    pub fn subfield_subcode<S: Field>(&self, subfield: &Embedding<S, F>) -> Result<LinearCode<S>> {
        self.dual()?.trace_code(subfield)?.dual()
    }
}
