//! Many polynomials at the same points.

use super::{MatrixPolynomial, transform::Transform};
use crate::{Field, Rows};

/// The powers of the points that are stored; longer polynomials go by Horner's rule in x^POWERS.
const POWERS: usize = 64;
/// From this length and this many points on, the transform beats the table of powers.
const TRANSFORM_CUTOFF: usize = 1024;

/// Evaluates rows of polynomials at fixed points. It takes memory linear in their number.
pub struct Evaluator<F: Field> {
    points: Vec<F::Elem>,
    /// Row k holds the k-th powers, up to `POWERS` itself.
    powers: Rows<F>,
    transform: Option<Transform<F>>,
    cutoff: usize,
}

impl<F: Field> Evaluator<F> {
    /// Prepares for these points.
    pub fn new(field: &F, points: Vec<F::Elem>) -> Self {
        Self::with_cutoff(field, points, TRANSFORM_CUTOFF)
    }

    pub(super) fn with_cutoff(field: &F, points: Vec<F::Elem>, cutoff: usize) -> Self {
        let mut powers = Rows::zeros(field, POWERS + 1, points.len());
        powers.store(0, 0, points.iter().map(|_| field.one()));
        powers.write(1, 0, &points);
        for k in 2..=POWERS {
            powers.copy((k, 0), None, k - 1, 0..points.len());
            powers.multiply_entrywise(&[k], 1, 0..points.len());
        }
        let transform =
            (points.len() >= cutoff).then(|| Transform::new(field, points.len())).flatten();
        Self { points, powers, transform, cutoff }
    }

    /// The values of `width` polynomials, given by their interleaved coefficients: that of
    /// polynomial j at point i is at `i·width + j`.
    pub fn evaluate(&self, width: usize, interleaved: &[F::Elem]) -> Vec<F::Elem> {
        let (field, count) = (self.powers.field(), self.points.len());
        let mut values = vec![field.zero(); count * width];
        if width == 0 {
            return values;
        }
        if let Some(transform) =
            self.transform.as_ref().filter(|_| interleaved.len() >= self.cutoff * width)
        {
            let rows = transform.evaluate(
                &MatrixPolynomial::from_row(field, width, interleaved).coefficients,
                &self.points,
            );
            values
                .chunks_mut(width)
                .enumerate()
                .for_each(|(point, into)| rows.read(point, 0, into));
            return values;
        }
        let mut sums = Rows::zeros(field, width + 1, count);
        sums.copy((width, 0), Some(&self.powers), POWERS, 0..count);
        let indices = Vec::from_iter(0..width.max(POWERS.min(interleaved.len() / width)));
        for (round, chunk) in interleaved.chunks(POWERS * width).rev().enumerate() {
            if round > 0 {
                sums.multiply_entrywise(&indices[..width], width, 0..count);
            }
            let len = chunk.len() / width;
            let mut factors = Vec::with_capacity(chunk.len());
            (0..width).for_each(|j| factors.extend((0..len).map(|k| chunk[k * width + j])));
            sums.combine(
                &indices[..width],
                Some(&self.powers),
                &indices[..len],
                &factors,
                0..count,
            );
        }
        values
            .chunks_mut(width)
            .enumerate()
            .for_each(|(point, into)| sums.read_column(point, 0..width, into));
        values
    }
}
