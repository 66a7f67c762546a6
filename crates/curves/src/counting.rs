//! Numbers of places of each degree.

use galois::{Embedding, Field, Gf, PolyRing, progress};

use crate::{Curve, Result, curve::Engine, extension_points::over, limits, tower::RootCache};

/// The values of t between two reports of progress.
const REPORT_INTERVAL: usize = 1 << 12;

impl<F: Field> Curve<F> {
    /// The numbers of places of degree 1 to `max_degree`. The cost is in proportion to q^`max_degree`.
    #[inline(never)]
    pub fn place_counts(&self, max_degree: usize) -> Result<Vec<u64>> {
        self.check_countable(max_degree)?;
        let points =
            (1..=max_degree).map(|degree| self.point_count(degree)).collect::<Result<Vec<_>>>()?;
        let mut counts: Vec<u64> = Vec::new();
        for (degree, points) in (1u64..).zip(points) {
            let in_subfields: u64 = (1..)
                .zip(&counts)
                .filter(|&(d, _)| degree.is_multiple_of(d))
                .map(|(d, count)| d * count)
                .sum();
            counts.push((points - in_subfields) / degree);
        }
        Ok(counts)
    }

    pub(crate) fn check_countable(&self, degree: usize) -> Result<()> {
        let size = self.field().order().pow(degree.min(u64::BITS as usize) as u32);
        if size > limits::MAX_COUNTING_ORDER.into() {
            let size = format!("{}^{degree}", self.field().order());
            return Err(limits::COUNTING_ORDER.refuse(size).into());
        }
        Ok(())
    }

    /// The number of points of the smooth model over the extension of this degree, which is within the limit.
    pub(crate) fn point_count(&self, degree: usize) -> Result<u64> {
        let order = self.field().size().unwrap_or_default();
        let field = Gf::new(order.pow(degree as u32))?;
        let extension = Embedding::new(self.field(), &field)?;
        let ring = PolyRing::new(&field);
        let mut points_above: Box<dyn FnMut(_) -> usize> = match &self.0.engine {
            Engine::Tables(tables) => {
                let equation = tables.model.equation.over(&extension);
                Box::new(move |t| ring.root_count(&equation.at(ring, t)))
            }
            Engine::Tower(_) => {
                let equations = self.equations_over(&extension)?;
                let mut cache = RootCache::new();
                Box::new(move |t| cache.count(ring.field(), &equations, t))
            }
        };
        let special_primes = self.special_primes();
        let excluded: Vec<_> =
            special_primes.iter().flat_map(|prime| ring.roots(&over(&extension, prime))).collect();
        let special = self.special_places().into_iter().map(|place| place.degree());
        let mut count: usize = special.filter(|&own| degree.is_multiple_of(own)).sum();
        // Above all other values of t, the places are the points of the affine curve. Conjugate values
        // of t have equally many points, so only the least of each orbit is visited.
        let conjugates =
            |t| std::iter::successors(Some(t), |&t| Some(field.pow(t, order))).take(degree);
        for (index, t) in field.elements().enumerate() {
            if index.is_multiple_of(REPORT_INTERVAL) {
                progress::report(format_args!("counting points over {field}: {index} values"))?;
            }
            if !excluded.contains(&t) && conjugates(t).all(|other| other >= t) {
                let orbit = degree / conjugates(t).filter(|&other| other == t).count();
                count += orbit * points_above(t);
            }
        }
        Ok(count as u64)
    }
}
