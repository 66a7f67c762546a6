//! Numbers of places, and the zeta function that they determine.

use galois::{Embedding, Field, Gf, Poly, PolyRing};

use crate::{Curve, Result, limits, plane::Equation};

impl<F: Field> Curve<F> {
    /// The numbers of places of degree 1 to `max_degree`. The cost is in proportion to q^`max_degree`.
    pub fn place_counts(&self, max_degree: usize) -> Result<Vec<u64>> {
        let points = self.point_counts(max_degree)?;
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

    /// The coefficients of the numerator L(T) of the zeta function, lowest first. It takes the
    /// points over the field with q^g elements.
    pub fn l_polynomial(&self) -> Result<Vec<i128>> {
        let genus = self.genus();
        let order = i128::from(self.field().size().unwrap_or(0));
        let points = self.point_counts(genus)?;
        let excess = |degree: usize| i128::from(points[degree - 1]) - order.pow(degree as u32) - 1;
        let mut coefficients = vec![1];
        for i in 1..=genus {
            coefficients
                .push((1..=i).map(|j| excess(j) * coefficients[i - j]).sum::<i128>() / i as i128);
        }
        for i in 1..=genus {
            coefficients.push(order.pow(i as u32) * coefficients[genus - i]);
        }
        Ok(coefficients)
    }

    /// The number L(1) of divisor classes of degree zero.
    pub fn class_number(&self) -> Result<u128> {
        Ok(self.l_polynomial()?.iter().sum::<i128>().unsigned_abs())
    }

    /// The numbers of points of the smooth model over the extensions of degree 1 to `max_degree`.
    #[inline(never)]
    fn point_counts(&self, max_degree: usize) -> Result<Vec<u64>> {
        let order = |degree: usize| {
            self.field().size().unwrap_or(u64::MAX).saturating_pow(degree.min(64) as u32)
        };
        let size = self.field().order().pow(max_degree.min(u64::BITS as usize) as u32);
        if size > limits::MAX_COUNTING_ORDER.into() {
            let size = format!("{}^{max_degree}", self.field().order());
            return Err(limits::COUNTING_ORDER.refuse(size).into());
        }
        let special = self.special_places();
        let count = |degree: usize| {
            let field = Gf::new(order(degree))?;
            let embedding = Embedding::new(self.field(), &field)?;
            let ring = PolyRing::new(&field);
            let lift = |a: &Poly<F>| {
                Poly::new(a.coefficients().iter().map(|&c| embedding.map(c)).collect())
            };
            let equation =
                Equation::new(self.0.model.equation.coefficients().iter().map(lift).collect());
            let excluded: Vec<_> = self
                .0
                .model
                .special_primes
                .iter()
                .flat_map(|prime| ring.roots(&lift(prime)))
                .collect();
            // Above all other values of t, the places are the points of the plane curve. Conjugate values
            // of t have equally many points, so only the least of each orbit is visited.
            let conjugates =
                |t| std::iter::successors(Some(t), |&t| Some(field.pow(t, order(1)))).take(degree);
            let ordinary = field
                .elements()
                .filter(|t| !excluded.contains(t) && conjugates(*t).all(|other| other >= *t));
            let orbit = |t| degree / conjugates(t).filter(|&other| other == t).count();
            let ordinary: usize =
                ordinary.map(|t| orbit(t) * ring.root_count(&equation.at(ring, t))).sum();
            let special: usize = special
                .iter()
                .map(|place| place.degree())
                .filter(|&d| degree.is_multiple_of(d))
                .sum();
            Ok((ordinary + special) as u64)
        };
        (1..=max_degree).map(count).collect()
    }
}
