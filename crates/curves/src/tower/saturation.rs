//! Enlarging a lattice at one prime p, until its jets are a basis.
//!
//! A combination of rows whose jets vanish modulo p can be divided by p. One *round* does that for
//! all such combinations, through a reduced basis of them. A reduced basis keeps the degrees of the
//! rows at infinity predictable, so the lattice never has to be reduced again. The rounds are
//! joined by halving, as in the order bases of Giorgi, Jeannerod and Villard.

use galois::{Field, Poly, PolyMatrix, Rows, progress};

use super::jets::LocalRing;
use crate::{Result, order};

/// The new rows are `transform` times the old ones, over p^`rounds`.
pub(super) struct Saturation<F: Field> {
    pub transform: PolyMatrix<F>,
    pub rounds: usize,
}

impl<F: Field> LocalRing<'_, F> {
    /// Runs up to `precision` rounds on jets that are known modulo that power of p, and updates the
    /// degree bounds. With fewer rounds, the new jets are a basis. `None` means that the old ones are.
    pub fn saturate(
        &self,
        jets: &PolyMatrix<F>,
        precision: usize,
        bounds: &mut [i64],
    ) -> Result<Option<Saturation<F>>> {
        if precision == 1 {
            progress::report(format_args!("finding an integral basis of rank {}", bounds.len()))?;
            return Ok(self
                .round(jets, bounds)
                .map(|transform| Saturation { transform, rounds: 1 }));
        }
        let half = precision.div_ceil(2);
        let first = match self.saturate(&self.scaled(jets, |_| 0, half), half, bounds)? {
            Some(first) if first.rounds == half => first,
            finished => return Ok(finished),
        };
        let rest = self.product(&first.transform, jets, half, precision - half)?;
        let Some(second) = self.saturate(&rest, precision - half, bounds)? else {
            return Ok(Some(first));
        };
        let transform = second.transform.product(self.ring, &first.transform)?;
        Ok(Some(Saturation { transform, rounds: half + second.rounds }))
    }

    /// The relations modulo p among the rows, in Popov form. The multiples x^k·row are sorted by their
    /// degree, and each row gets the relation of its first multiple that depends on earlier ones.
    fn round(&self, jets: &PolyMatrix<F>, bounds: &mut [i64]) -> Option<PolyMatrix<F>> {
        let ring = self.ring;
        let field = ring.field();
        let degree = self.degree();
        let rank = bounds.len();
        let mut multiples =
            Vec::from_iter((0..rank).flat_map(|j| (0..=degree).map(move |k| (j, k))));
        multiples.sort_by_key(|&(j, k)| k as i64 - bounds[j]);

        let mut system = Rows::zeros(field, jets.width() * degree, multiples.len());
        for column in 0..jets.width() {
            let mut rows = vec![vec![field.zero(); multiples.len()]; degree];
            for (index, &(j, k)) in multiples.iter().enumerate() {
                let jet = &jets[(j, column)];
                match (k, degree) {
                    (0, _) => {
                        rows.iter_mut().zip(jet.coefficients()).for_each(|(row, &c)| row[index] = c)
                    }
                    (_, 1) => {}
                    _ => {
                        let multiple = ring.rem(&jet.shifted(k), &self.prime);
                        rows.iter_mut()
                            .zip(multiple.coefficients())
                            .for_each(|(row, &c)| row[index] = c);
                    }
                }
            }
            (column * degree..).zip(&rows).for_each(|(index, row)| system.write(index, 0, row));
        }
        let pivots = system.echelon();
        if pivots.len() == rank * degree {
            return None;
        }

        let mut relations = vec![Vec::new(); rank];
        for (index, &(j, k)) in multiples.iter().enumerate() {
            let Err(earlier) = pivots.binary_search(&index) else { continue };
            if !relations[j].is_empty() {
                continue;
            }
            let mut relation = vec![Poly::zero(); rank];
            relation[j] = ring.one().shifted(k);
            let one = ring.one();
            for (row, &pivot) in
                pivots[..earlier].iter().enumerate().filter(|_| degree > 1 || k == 0)
            {
                let (other, power) = multiples[pivot];
                ring.add_term(&mut relation[other], field.neg(system.get(row, index)), power, &one);
            }
            relations[j] = relation;
            bounds[j] += (degree - k) as i64;
        }
        Some(order::matrix(relations))
    }
}
