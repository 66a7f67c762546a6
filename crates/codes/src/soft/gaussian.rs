//! Binary phase-shift keying on the Gaussian channel.

use galois::{Field, rand_chacha::rand_core::Rng};
use rand_distr::{Distribution, Exp1, StandardNormal};

use super::SoftWord;
use crate::{Error, Result, Word, word::check_field};

/// Past this many decibels either way, the noise or the signal is lost in rounding.
const MAX_DECIBELS: f64 = 100.0;

/// Each bit of each symbol is sent as ±1, and Gaussian noise is added.
///
/// The noise is drawn in two stages: first the bits whose sign it changes, and then its sizes. Hard
/// decisions need only the first stage, and from one random stream both kinds of decoder meet the same word.
/// The rare large values pass through the system's `exp` and `ln`, so their last bit can depend on the platform.
///
/// ```
/// use codes::{GaussianChannel, galois::{Field, Gf}, seeded_rng};
///
/// let field = Gf::new(16)?;
/// let channel = GaussianChannel::new(3.0, 0.5)?;
/// let sent = vec![field.zero(); 100];
/// let soft = channel.transmit(&field, &sent, &mut seeded_rng(1, 0))?;
/// assert_eq!(soft.hard_decisions(&field, 100)?, channel.transmit_hard(&field, &sent, &mut seeded_rng(1, 0))?);
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GaussianChannel {
    /// The signal in standard deviations of the noise.
    amplitude: f64,
}

impl GaussianChannel {
    /// The channel at this Eb/N0 in decibels, for a code of this rate k/n.
    pub fn new(snr: f64, rate: f64) -> Result<Self> {
        if !(-MAX_DECIBELS..=MAX_DECIBELS).contains(&snr) {
            return Err(Error::Parameter(
                "Eb/N0 must be a number from -100 to the limit of 100 dB",
            ));
        }
        if !(rate > 0.0 && rate <= 1.0) {
            return Err(Error::Parameter(
                "Eb/N0 is the energy for each bit of the message, so the code needs a positive dimension",
            ));
        }
        Ok(Self { amplitude: (2.0 * rate * libm::pow(10.0, snr / 10.0)).sqrt() })
    }

    /// The bits of a symbol. Other characteristics than 2 are refused.
    pub fn bits_per_symbol<F: Field>(field: &F) -> Result<usize> {
        match field.size() {
            Some(order) if order.is_power_of_two() => Ok(field.degree()),
            _ => Err(Error::Likelihoods(format!(
                "bits on the Gaussian channel need a field of characteristic 2 below 2^64, and GF({}) is none",
                field.order()
            ))),
        }
    }

    /// The probability that the noise changes the sign of a bit.
    pub fn bit_error_probability(&self) -> f64 {
        libm::erfc(self.amplitude / std::f64::consts::SQRT_2) / 2.0
    }

    /// The likeliest symbols.
    pub fn transmit_hard<F: Field>(
        &self,
        field: &F,
        sent: &[F::Elem],
        rng: &mut impl Rng,
    ) -> Result<Word<F>> {
        let bits = Self::bits_per_symbol(field)?;
        check_field(field, sent)?;
        let mut symbols: Vec<_> = sent.iter().copied().map(Some).collect();
        for index in self.wrong_bits(sent.len() * bits, rng) {
            let symbol = &mut symbols[index / bits];
            *symbol = symbol.zip(field.element(1 << (index % bits))).map(|(a, b)| field.add(a, b));
        }
        Ok(Word::with_erasures(symbols))
    }

    /// The likelihood ratios of all bits.
    pub fn transmit<F: Field>(
        &self,
        field: &F,
        sent: &[F::Elem],
        rng: &mut impl Rng,
    ) -> Result<SoftWord> {
        let bits = Self::bits_per_symbol(field)?;
        check_field(field, sent)?;
        let mut wrong = self.wrong_bits(sent.len() * bits, rng).into_iter().peekable();
        let mut ratios = Vec::with_capacity(sent.len() * bits);
        for &symbol in sent {
            let integer = field.integer(symbol).unwrap_or_default();
            for bit in 0..bits {
                let is_wrong = wrong.next_if_eq(&ratios.len()).is_some();
                let along_signal =
                    if is_wrong { -self.overshoot(rng) } else { self.on_right_side(rng) };
                let sign = if integer >> bit & 1 == 1 { -1.0 } else { 1.0 };
                ratios.push(2.0 * self.amplitude * sign * along_signal);
            }
        }
        SoftWord::from_bit_ratios(ratios, bits)
    }

    /// The gaps between the wrong bits follow a geometric law.
    fn wrong_bits(&self, count: usize, rng: &mut impl Rng) -> Vec<usize> {
        let rate = -libm::log1p(-self.bit_error_probability());
        let mut wrong = Vec::new();
        let mut next = 0usize;
        loop {
            let waiting: f64 = Exp1.sample(rng);
            next = next.saturating_add((waiting / rate) as usize);
            if next >= count {
                return wrong;
            }
            wrong.push(next);
            next += 1;
        }
    }

    /// Signal plus noise, given that it is positive.
    fn on_right_side(&self, rng: &mut impl Rng) -> f64 {
        loop {
            let noise: f64 = StandardNormal.sample(rng);
            if self.amplitude + noise > 0.0 {
                return self.amplitude + noise;
            }
        }
    }

    /// How far the noise passes the signal, given that it does: Robert's sampler for the Gaussian tail.
    fn overshoot(&self, rng: &mut impl Rng) -> f64 {
        let rate = self.amplitude.midpoint((self.amplitude * self.amplitude + 4.0).sqrt());
        loop {
            let [first, second]: [f64; 2] = [Exp1.sample(rng), Exp1.sample(rng)];
            let excess = first / rate;
            let offset = self.amplitude + excess - rate;
            if excess > 0.0 && offset * offset <= 2.0 * second {
                return excess;
            }
        }
    }
}
