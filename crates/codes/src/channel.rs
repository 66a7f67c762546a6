//! Seeded error channels.

use galois::{
    Field,
    rand_chacha::{
        ChaCha8Rng,
        rand_core::{Rng, SeedableRng},
    },
};

use crate::{
    Error, Result, Word,
    word::{check_field, check_symbols},
};

/// The random stream of one trial. It depends only on the seed and the trial's index, so trials
/// can run in any order and on any number of machines.
pub fn seeded_rng(seed: u64, index: u64) -> ChaCha8Rng {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    rng.set_stream(index);
    rng
}

/// A way to damage words. An error replaces a symbol by any other with equal probability.
///
/// ```
/// use codes::{Channel, galois::{Field, Gf}, seeded_rng};
///
/// let field = Gf::new(16)?;
/// let sent = vec![field.zero(); 20];
/// let word = Channel::exact(5).with_erasures(2).transmit(&field, &sent, &mut seeded_rng(1, 0))?;
/// assert_eq!((word.distance(&sent), word.erasures()), (5, 2));
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Channel {
    noise: Noise,
    erasures: usize,
    erasure_probability: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Noise {
    Exact(usize),
    Burst(usize),
    Symmetric(f64),
}

impl Channel {
    /// Exactly so many errors, at random positions.
    pub fn exact(errors: usize) -> Self {
        Self { noise: Noise::Exact(errors), erasures: 0, erasure_probability: 0.0 }
    }

    /// Exactly so many errors, next to each other.
    pub fn burst(errors: usize) -> Self {
        Self { noise: Noise::Burst(errors), erasures: 0, erasure_probability: 0.0 }
    }

    /// The q-ary symmetric channel: each symbol is wrong with this probability.
    pub fn symmetric(probability: f64) -> Result<Self> {
        check_probability(probability)?;
        Ok(Self { noise: Noise::Symmetric(probability), erasures: 0, erasure_probability: 0.0 })
    }

    /// The same channel, which also erases so many other positions.
    pub fn with_erasures(self, erasures: usize) -> Self {
        Self { erasures, ..self }
    }

    /// The same channel, which also erases each further position with this probability. An exact number of errors
    /// falls on the positions that are left, as far as there are enough.
    pub fn with_erasure_probability(self, erasure_probability: f64) -> Result<Self> {
        check_probability(erasure_probability).map(|()| Self { erasure_probability, ..self })
    }

    /// Refuses a length in which the errors and erasures do not fit.
    pub fn check(&self, length: usize) -> Result<()> {
        let errors =
            if let Noise::Exact(errors) | Noise::Burst(errors) = self.noise { errors } else { 0 };
        let changes = errors.saturating_add(self.erasures);
        if changes > length { Err(Error::TooManyErrors { changes, length }) } else { Ok(()) }
    }

    /// Sends a word through the channel.
    pub fn transmit<F: Field>(
        &self,
        field: &F,
        sent: &[F::Elem],
        rng: &mut impl Rng,
    ) -> Result<Word<F>> {
        self.check(sent.len())?;
        check_field(field, sent)?;
        let mut untouched = Vec::from_iter(0..sent.len());
        let mut wrong = Vec::new();
        if let Noise::Burst(errors) = self.noise {
            let start = below(sent.len() - errors + 1, rng);
            wrong.extend(untouched.drain(start..start + errors));
        }
        let mut symbols: Vec<_> = sent.iter().copied().map(Some).collect();
        (0..self.erasures)
            .for_each(|_| symbols[untouched.swap_remove(below(untouched.len(), rng))] = None);
        if self.erasure_probability > 0.0 {
            untouched.retain(|&position| {
                symbols[position].take_if(|_| happens(self.erasure_probability, rng));
                symbols[position].is_some()
            });
        }
        match self.noise {
            Noise::Exact(errors) => {
                let count = errors.min(untouched.len());
                wrong
                    .extend((0..count).map(|_| untouched.swap_remove(below(untouched.len(), rng))));
            }
            Noise::Symmetric(probability) => {
                wrong.extend(untouched.iter().filter(|_| happens(probability, rng)))
            }
            Noise::Burst(_) => {}
        }
        for position in wrong {
            symbols[position] = other_symbol(field, sent[position], rng);
        }
        Ok(Word::with_erasures(symbols))
    }

    /// Sends interleaved words, which get their errors and erasures in the same positions. The first
    /// word is damaged as it would be alone.
    pub fn transmit_block<F: Field>(
        &self,
        field: &F,
        sent: &[Vec<F::Elem>],
        rng: &mut impl Rng,
    ) -> Result<Vec<Word<F>>> {
        let Some((first, others)) = sent.split_first() else { return Ok(Vec::new()) };
        let mut words = vec![self.transmit(field, first, rng)?];
        for codeword in others {
            check_symbols(field, first.len(), codeword)?;
            let damage = |position: usize, symbol: F::Elem| match symbol == first[position] {
                true => codeword[position],
                false => other_symbol(field, codeword[position], rng).unwrap_or_default(),
            };
            words.push(words[0].map(damage));
        }
        Ok(words)
    }
}

fn check_probability(probability: f64) -> Result<()> {
    if (0.0..=1.0).contains(&probability) {
        Ok(())
    } else {
        Err(Error::Parameter("a probability lies between 0 and 1"))
    }
}

fn happens(probability: f64, rng: &mut impl Rng) -> bool {
    ((rng.next_u64() >> 11) as f64) < probability * 2f64.powi(53)
}

fn other_symbol<F: Field>(field: &F, sent: F::Elem, rng: &mut impl Rng) -> Option<F::Elem> {
    std::iter::repeat_with(|| field.random(rng)).find(|&symbol| symbol != sent)
}

/// A uniform integer below the bound.
fn below(bound: usize, rng: &mut impl Rng) -> usize {
    let mask = bound.next_power_of_two() as u64 - 1;
    loop {
        let draw = (rng.next_u64() & mask) as usize;
        if draw < bound {
            return draw;
        }
    }
}
