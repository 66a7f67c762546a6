//! Evaluation as a matrix product with the powers of the points.

use crate::{Field, Rows};

/// The powers that are stored; longer polynomials go by Horner's rule in x^POWERS.
const POWERS: usize = 64;

/// Row k holds the k-th powers of the points, up to `POWERS` itself.
#[derive(Clone)]
pub(super) struct Powers<F: Field>(Rows<F>);

impl<F: Field> Powers<F> {
    pub fn new(field: &F, points: &[F::Elem]) -> Self {
        let mut powers = Rows::zeros(field, POWERS + 1, points.len());
        powers.store(0, 0, points.iter().map(|_| field.one()));
        powers.write(1, 0, points);
        for k in 2..=POWERS {
            powers.copy((k, 0), None, k - 1, 0..points.len());
            powers.multiply_entrywise(&[k], 1, 0..points.len());
        }
        Self(powers)
    }

    pub fn field(&self) -> &F {
        self.0.field()
    }

    /// As [`Evaluator::evaluate`](super::Evaluator::evaluate), for a width that is not zero.
    pub fn evaluate(&self, width: usize, interleaved: &[F::Elem]) -> Vec<F::Elem> {
        let field = self.field();
        let count = self.0.width();
        let mut sums = Rows::zeros(field, width + 1, count);
        sums.copy((width, 0), Some(&self.0), POWERS, 0..count);
        let indices = Vec::from_iter(0..width.max(POWERS.min(interleaved.len() / width)));
        for (round, chunk) in interleaved.chunks(POWERS * width).rev().enumerate() {
            if round > 0 {
                sums.multiply_entrywise(&indices[..width], width, 0..count);
            }
            let len = chunk.len() / width;
            let mut factors = Vec::with_capacity(chunk.len());
            (0..width).for_each(|j| factors.extend((0..len).map(|k| chunk[k * width + j])));
            sums.combine(&indices[..width], Some(&self.0), &indices[..len], &factors, 0..count);
        }
        let mut values = vec![field.zero(); count * width];
        // Each read has a fixed cost, so the sums are read along their longer side.
        if width >= count {
            for (point, into) in values.chunks_mut(width).enumerate() {
                sums.read_column(point, 0..width, into);
            }
        } else {
            let mut row = vec![field.zero(); count];
            for j in 0..width {
                sums.read(j, 0, &mut row);
                values.chunks_exact_mut(width).zip(&row).for_each(|(into, &value)| into[j] = value);
            }
        }
        values
    }
}
