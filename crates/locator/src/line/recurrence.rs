//! Berlekamp and Massey's algorithm, in Schmidt and Sidorenko's form for any number of sequences.

use galois::Field;

/// The buffers of the algorithm. A *connection polynomial* C has Σ C_i·S_(m−i) = 0, and C_0 = 1.
#[derive(Clone)]
pub(super) struct Recurrence<F: Field> {
    current: Vec<F::Elem>,
    spare: Vec<F::Elem>,
    sequences: Vec<Sequence<F::Elem>>,
    /// The number of sequences in use. The others keep their memory.
    count: usize,
    room: usize,
}

/// A sequence, with the connection polynomial from before it last made the recurrence longer.
#[derive(Clone)]
struct Sequence<E> {
    /// The terms from the last to the first, so that a discrepancy is a dot product.
    reversed: Vec<E>,
    earlier: Vec<E>,
    /// −1 over the discrepancy that `earlier` had.
    scale: E,
    /// The number of terms that had been taken in then.
    taken: usize,
}

impl<E: Copy + Default> Sequence<E> {
    fn new(room: usize) -> Self {
        let buffer = || vec![E::default(); room];
        Self { reversed: buffer(), earlier: buffer(), scale: E::default(), taken: 0 }
    }
}

impl<F: Field> Recurrence<F> {
    pub fn new(room: usize) -> Self {
        let buffer = || vec![F::Elem::default(); room];
        let sequences = vec![Sequence::new(room)];
        Self { current: buffer(), spare: buffer(), sequences, count: 0, room }
    }

    /// Forgets the sequences.
    pub fn clear(&mut self) {
        self.count = 0;
    }

    /// Adds a sequence. All must have one length.
    pub fn push(&mut self, field: &F, terms: impl DoubleEndedIterator<Item = F::Elem>) {
        if self.count == self.sequences.len() {
            self.sequences.push(Sequence::new(self.room));
        }
        let sequence = &mut self.sequences[self.count];
        sequence.reversed.clear();
        sequence.reversed.extend(terms.rev());
        sequence.earlier.clear();
        sequence.earlier.push(field.one());
        sequence.scale = field.neg(field.one());
        sequence.taken = 0;
        self.count += 1;
    }

    /// The monic Λ of least degree with Σ Λ_i·S_(m+i) = 0 in every sequence, if that degree is at most `most`.
    pub fn shortest(&mut self, field: &F, most: usize) -> Option<&[F::Elem]> {
        let Self { current, spare, .. } = self;
        let sequences = &mut self.sequences[..self.count];
        let len = sequences.first().map_or(0, |sequence| sequence.reversed.len());
        current.clear();
        current.push(field.one());
        for taken in 1..=len {
            for sequence in &mut *sequences {
                if current.len() > taken {
                    break;
                }
                let discrepancy = field.dot(current, &sequence.reversed[len - taken..]);
                if field.is_zero(discrepancy) {
                    continue;
                }
                let lag = taken - sequence.taken;
                let factor = field.mul(discrepancy, sequence.scale);
                let needed = lag + sequence.earlier.len();
                if needed <= current.len() {
                    field.add_scaled(&mut current[lag..], factor, &sequence.earlier);
                    continue;
                }
                if needed > most + 1 {
                    return None;
                }
                spare.clone_from(current);
                current.resize(needed, field.zero());
                field.add_scaled(&mut current[lag..], factor, &sequence.earlier);
                std::mem::swap(&mut sequence.earlier, spare);
                sequence.scale = field.neg(field.inv(discrepancy)?);
                sequence.taken = taken;
            }
        }
        current.reverse();
        Some(current)
    }
}
