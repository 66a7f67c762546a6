//! The generators of a space at many rational places: what a code is built from.

use galois::{Field, Poly};

use super::RiemannRochSpace;
use crate::{
    Place, Result, limits,
    place::{Branch, Kind},
};

/// What all simple places above one value of t share.
struct Fibre<F: Field> {
    t: F::Elem,
    equation: Poly<F>,
    /// The denominator is (t − t_0)^poles times a unit with this series.
    poles: i64,
    unit: Poly<F>,
    /// The nonzero (j, k, value) of the numerators' coordinates, over the unit.
    values: Vec<(usize, usize, F::Elem)>,
}

impl<F: Field> RiemannRochSpace<F> {
    /// The first `terms` coefficients of u^(n_P)·v_j at each of these rational places P, for its
    /// uniformizer u and its coefficient n_P in A. Above t = ∞, t^(d_j)·v_j stands for v_j.
    ///
    /// Coefficient b for generator j at place i is at `(i·terms + b)·μ + j`. Places that share
    /// their value of t are faster next to each other.
    pub fn expand_generators(&self, places: &[Place<F>], terms: usize) -> Result<Vec<F::Elem>> {
        limits::check("the number of terms", terms, limits::MAX_TERMS)?;
        let (field, ring, rank) = (self.curve.field(), self.curve.ring(), self.bounds.len());
        let mut table = vec![field.zero(); places.len() * terms * rank];
        let (mut last, mut zeta): (Option<Fibre<F>>, _) = (None, Vec::new());
        for (place, table) in places.iter().zip(table.chunks_mut((terms * rank).max(1))) {
            self.curve.check_same(place.curve())?;
            let order = self.divisor.coefficient(place);
            let Kind::Simple { t, w } = place.kind else {
                self.expand_at_general_place(place, order, table)?;
                continue;
            };
            let fibre =
                last.take().filter(|fibre| fibre.t == t).unwrap_or_else(|| self.fibre(t, terms));
            // The numerators have zeros that cancel the excess of the denominator's.
            let excess = fibre.poles - order;
            if (terms, excess) == (1, 0) {
                self.curve.0.model.zeta_values(field, &fibre.equation, w, &mut zeta);
                fibre.values.iter().for_each(|&(j, k, value)| {
                    table[j] = field.add(table[j], field.mul(value, zeta[k]))
                });
            } else if let Ok(len @ 1..) = usize::try_from(terms as i64 + excess) {
                let branch = Branch::new(&self.curve, t, w, len);
                for (j, numerator) in self.numerators.rows().iter().enumerate() {
                    let series = branch
                        .series(numerator)
                        .lowered(excess.max(0) as usize)
                        .shifted((-excess).max(0) as usize);
                    let series = ring.series_div(&series, &fibre.unit, terms).unwrap_or_default();
                    (0..terms)
                        .for_each(|power| table[power * rank + j] = series.coefficient(power));
                }
            }
            last = Some(fibre);
        }
        Ok(table)
    }

    fn expand_at_general_place(
        &self,
        place: &Place<F>,
        order: i64,
        table: &mut [F::Elem],
    ) -> Result<()> {
        place.check_rational()?;
        let rank = self.bounds.len();
        for (j, &bound) in self.bounds.iter().enumerate() {
            let generator = self.monomial(j, if place.base_point().is_some() { 0 } else { bound });
            let zeros = (place.valuation(&generator)? + order) as usize;
            if let Some(terms @ 1..) = (table.len() / rank).checked_sub(zeros) {
                let expansion = place.expand(&generator, terms)?;
                (zeros..)
                    .zip(expansion.coefficients())
                    .for_each(|(power, &c)| table[power * rank + j] = c);
            }
        }
        Ok(())
    }

    fn fibre(&self, t: F::Elem, terms: usize) -> Fibre<F> {
        let (field, ring) = (self.curve.field(), self.curve.ring());
        let (mut poles, mut unit) = (0, ring.taylor(&self.denominator, t, terms));
        if field.is_zero(unit.coefficient(0)) {
            let (count, rest) =
                ring.split_power(&self.denominator, &ring.with_roots(&[t])).unwrap_or_default();
            (poles, unit) = (count as i64, ring.taylor(&rest, t, terms));
        }
        let inverse = field.inv(unit.coefficient(0)).unwrap_or_default();
        let entries = self
            .numerators
            .rows()
            .iter()
            .enumerate()
            .flat_map(|(j, row)| row.iter().enumerate().map(move |(k, entry)| (j, k, entry)));
        let values = entries
            .filter(|(.., entry)| terms == 1 && !entry.is_zero())
            .map(|(j, k, entry)| (j, k, field.mul(ring.evaluate(entry, t), inverse)));
        Fibre {
            t,
            equation: self.curve.0.model.equation.at(ring, t),
            poles,
            values: values.collect(),
            unit,
        }
    }
}
