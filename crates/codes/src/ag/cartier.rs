//! Couvreur's Cartier codes.

use curves::Divisor;
use galois::{Embedding, Field, Rows};

use super::{AgCode, Kind};
use crate::{Error, LinearCode, Result, limits};

impl<F: Field> AgCode<F> {
    /// The residues of those differentials of Ω(G − D) that the Cartier operator C_q fixes, for q
    /// the order of the subfield. They are a subcode of the subfield subcode of C_Ω(D, G).
    ///
    /// It takes expansions of about q·n terms, so it suits small subfields.
    pub fn cartier_code<S: Field>(&self, subfield: &Embedding<S, F>) -> Result<LinearCode<S>> {
        if self.kind() != Kind::Differential {
            return Err(Error::Parameter("a Cartier code is a subcode of a differential code"));
        }
        if subfield.target() != self.field() {
            return Err(Error::DifferentFields);
        }
        let field = self.field();
        let curve = self.curve();
        if self.multipliers().is_some() {
            return Err(Error::Parameter(
                "a scaled code has no Cartier code; scale the Cartier code instead",
            ));
        }
        let points = self.points();
        let poles: Divisor<F> = points.iter().map(|place| (place.clone(), 1)).collect();
        let space = curve.differentials(&(self.divisor() - &poles))?;
        // C(ω) − ω has poles only on D and where G is negative, so it vanishes if this many terms do.
        let checked = 2 * curve.genus() + points.len() + self.divisor().poles().degree() as usize;
        let order = subfield.source().size().map_or(usize::MAX, |size| size as usize);
        let basis = subfield.basis();
        let conditions = checked * basis.len();
        limits::check_matrix(space.dimension() * basis.len(), conditions + points.len())?;

        // On the subfield, where the residues of fixed differentials lie, Tr(unit·c) is a multiple of c.
        let unit = basis
            .iter()
            .copied()
            .find(|&b| subfield.trace(b) != S::Elem::default())
            .unwrap_or_default();
        let mut rows = Vec::new();
        for differential in space.basis() {
            let expansion = differential.expand(&points[0], order.saturating_mul(checked))?;
            let residues = points
                .iter()
                .map(|place| differential.residue(place))
                .collect::<curves::Result<Vec<_>>>()?;
            for &factor in &basis {
                // In ω = Σ c_i·u^i du/u, being fixed means c_(qi) = c_i^q.
                let c = |i: usize| {
                    field.mul(factor, expansion.coefficient(i as i64 - 1).unwrap_or_default())
                };
                let defects =
                    (0..checked).map(|i| field.sub(c(order * i), field.pow(c(i), order as u64)));
                let coordinates = defects.flat_map(|defect| {
                    basis.iter().map(move |&b| subfield.trace(field.mul(b, defect)))
                });
                rows.push(
                    coordinates
                        .chain(residues.iter().map(|&residue| {
                            subfield.trace(field.mul(unit, field.mul(factor, residue)))
                        }))
                        .collect::<Vec<_>>(),
                );
            }
        }
        LinearCode::span(Rows::from_rows(subfield.source(), conditions + points.len(), &rows))
            .shorten(&Vec::from_iter(0..conditions))
    }
}
