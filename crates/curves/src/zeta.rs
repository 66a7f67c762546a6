//! The numerator L(T) of the zeta function.
//!
//! L(T) = Π (1 − x_i·T + q·T²) for g real numbers x_i. The points over the first k extensions give
//! the first k power sums of the x_i, and g of those determine L. Often far fewer do: if the Hankel
//! matrix of the power sums up to 2r is singular, the x_i take only r values, and the power sums obey
//! a recurrence of that length. A maximal curve has r = 1, as has Suzuki's.

use galois::{Field, Limit};
use num_bigint::BigInt;

use crate::{Curve, Result, limits};

/// If the g-th extension is past the limit, a recurrence is looked for in fields up to this size.
const MAX_SEARCHED_ORDER: u64 = 1 << 20;
const COEFFICIENT_BITS: Limit = Limit::new(
    "the length in bits of the L-polynomial's coefficients",
    i128::BITS as usize - 1,
    "take them as big integers",
);

impl<F: Field> Curve<F> {
    /// The coefficients of the numerator L(T) of the zeta function, lowest first, if they fit.
    pub fn l_polynomial(&self) -> Result<Vec<i128>> {
        self.big_l_polynomial()?.iter().map(narrowed).collect()
    }

    /// The number L(1) of divisor classes of degree zero.
    pub fn class_number(&self) -> Result<u128> {
        Ok(narrowed(&self.big_l_polynomial()?.iter().sum())?.unsigned_abs())
    }

    /// [`Curve::l_polynomial`] for coefficients of any size. It counts the points over the fields with
    /// up to q^g elements, and stops early if the Frobenius map has few distinct eigenvalues.
    #[inline(never)]
    pub fn big_l_polynomial(&self) -> Result<Vec<BigInt>> {
        let genus = self.genus();
        limits::ZETA_GENUS.check(genus)?;
        let order = BigInt::from(self.field().order());
        let mut sums = PowerSums { order: order.clone(), of_traces: vec![genus.into()] };
        let mut recurrence = None;
        for degree in 1..=genus {
            if let Some(recurrence) = &recurrence {
                sums.extend_by(recurrence);
                continue;
            }
            let size = order.pow(degree as u32);
            // Without the count over the g-th extension, only a recurrence can finish the work. The next
            // one shows at an even degree, and the sums before that degree may rule it out already.
            let is_searched = |degree: usize| order.pow(degree as u32) <= MAX_SEARCHED_ORDER.into();
            let even = degree.next_multiple_of(2);
            let may_recur = is_searched(even + 2)
                || (is_searched(even) && (degree < even || sums.admits_recurrence()));
            if !may_recur {
                self.check_countable(genus)?;
            }
            sums.push(size + 1 - self.point_count(degree)?);
            recurrence = sums.recurrence();
        }
        Ok(sums.l_polynomial())
    }
}

fn narrowed(number: &BigInt) -> Result<i128> {
    i128::try_from(number).map_err(|_| COEFFICIENT_BITS.refuse(number.bits()).into())
}

/// The sums p_k = Σ x_i^k for k = 0, 1, …, where x_i = α_i + q/α_i for the eigenvalues α_i.
struct PowerSums {
    order: BigInt,
    of_traces: Vec<BigInt>,
}

/// p_k = Σ `factors[i]`·p_(k − r + i), for r factors.
struct Recurrence(Vec<BigInt>);

impl PowerSums {
    /// Takes in the next sum of α^k + (q/α)^k, which is Dickson's polynomial D_k(x) = x·D_(k−1) − q·D_(k−2).
    fn push(&mut self, of_eigenvalues: BigInt) {
        let mut before = vec![BigInt::from(2)];
        let mut dickson = vec![BigInt::ZERO, 1.into()];
        for _ in 1..self.of_traces.len() {
            let mut next = [&[BigInt::ZERO], &dickson[..]].concat();
            next.iter_mut().zip(&before).for_each(|(c, earlier)| *c -= &self.order * earlier);
            before = std::mem::replace(&mut dickson, next);
        }
        let lower: BigInt = dickson.iter().zip(&self.of_traces).map(|(c, sum)| c * sum).sum();
        self.of_traces.push(of_eigenvalues - lower);
    }

    fn extend_by(&mut self, Recurrence(factors): &Recurrence) {
        let last = &self.of_traces[self.of_traces.len() - factors.len()..];
        self.of_traces.push(factors.iter().zip(last).map(|(c, sum)| c * sum).sum());
    }

    /// The recurrence, if the sums are known up to 2r and their Hankel matrix is singular.
    fn recurrence(&self) -> Option<Recurrence> {
        let len = (self.of_traces.len() % 2 == 1).then_some(self.of_traces.len() / 2)?;
        let (last_column, minor) = self.solve_hankel(len);
        let is_singular = last_column[len] == BigInt::ZERO;
        is_singular.then(|| Recurrence(last_column[..len].iter().map(|c| c / &minor).collect()))
    }

    /// Whether the sums up to 2r − 1 leave room for a recurrence of length r. They determine its factors,
    /// which must be integers, since the x_i are algebraic integers.
    fn admits_recurrence(&self) -> bool {
        let (last_column, minor) = self.solve_hankel(self.of_traces.len() / 2);
        last_column.iter().all(|c| c % &minor == BigInt::ZERO)
    }

    /// Bareiss's elimination of the first `len` columns of the Hankel matrix with one more. Returns that
    /// last column and its denominator. The leading minors are positive, so no rows need be exchanged.
    fn solve_hankel(&self, len: usize) -> (Vec<BigInt>, BigInt) {
        let mut matrix: Vec<_> = self.of_traces.windows(len + 1).map(<[_]>::to_vec).collect();
        let mut minor = BigInt::from(1);
        for step in 0..len {
            let pivot = matrix[step].clone();
            for (_, row) in matrix.iter_mut().enumerate().filter(|&(index, _)| index != step) {
                let factor = row[step].clone();
                for (entry, other) in row.iter_mut().zip(&pivot) {
                    *entry = (&*entry * &pivot[step] - &factor * other) / &minor;
                }
            }
            minor = pivot[step].clone();
        }
        (matrix.into_iter().map(|mut row| row.swap_remove(len)).collect(), minor)
    }

    /// Newton's identities give Π (x − x_i) = Σ h_k·x^(g−k), and L(T) = Σ h_k·T^k·(1 + q·T²)^(g−k).
    fn l_polynomial(&self) -> Vec<BigInt> {
        let mut real = vec![BigInt::from(1)];
        let mut polynomial = real.clone();
        for k in 1..self.of_traces.len() {
            let sum: BigInt = real.iter().rev().zip(&self.of_traces[1..]).map(|(h, p)| h * p).sum();
            real.push(-sum / k);
            polynomial.extend([BigInt::ZERO, BigInt::ZERO]);
            for power in (2..polynomial.len()).rev() {
                let term = &polynomial[power - 2] * &self.order;
                polynomial[power] += term;
            }
            polynomial[k] += &real[k];
        }
        polynomial
    }
}
