//! Berlekamp and Massey's algorithm.

use galois::Field;

/// The buffers of the algorithm. A *connection polynomial* C has Σ C_i·S_(m−i) = 0, and C_0 = 1.
#[derive(Clone)]
pub(super) struct Recurrence<F: Field> {
    current: Vec<F::Elem>,
    /// The connection polynomial from before the length last grew.
    previous: Vec<F::Elem>,
    spare: Vec<F::Elem>,
    /// The sequence from its end to its start, so that a discrepancy is a dot product.
    reversed: Vec<F::Elem>,
}

impl<F: Field> Recurrence<F> {
    pub fn new(room: usize) -> Self {
        let [current, previous, spare, reversed] =
            std::array::from_fn(|_| vec![F::Elem::default(); room]);
        Self { current, previous, spare, reversed }
    }

    /// The monic Λ of least degree with Σ Λ_i·S_(m+i) = 0 for every m, if that degree is at most `most`.
    pub fn shortest(&mut self, field: &F, sequence: &[F::Elem], most: usize) -> Option<&[F::Elem]> {
        let Self { current, previous, spare, reversed } = self;
        reversed.clear();
        reversed.extend(sequence.iter().rev());
        for polynomial in [&mut *current, &mut *previous] {
            polynomial.clear();
            polynomial.push(field.one());
        }
        // −1 over the discrepancy that `previous` had, and the number of terms since then.
        let mut scale = field.neg(field.one());
        let mut lag = 0;
        for index in 0..sequence.len() {
            lag += 1;
            let discrepancy = field.dot(current, &reversed[sequence.len() - 1 - index..]);
            if field.is_zero(discrepancy) {
                continue;
            }
            let factor = field.mul(discrepancy, scale);
            let length = current.len() - 1;
            if 2 * length > index {
                field.add_scaled(&mut current[lag..], factor, previous);
                continue;
            }
            let longer = index + 1 - length;
            if longer > most {
                return None;
            }
            spare.clone_from(current);
            current.resize(longer + 1, field.zero());
            field.add_scaled(&mut current[lag..], factor, previous);
            std::mem::swap(previous, spare);
            scale = field.neg(field.inv(discrepancy)?);
            lag = 0;
        }
        current.reverse();
        Some(current)
    }
}
