//! BCH and Goppa codes, for which the best code to decode in is known.

use std::{collections::HashSet, sync::Arc};

use galois::{Field, Gf, Poly, PolyRing};

use super::{Parts, SubfieldCode};
use crate::{AgCode, Error, Family, ReedSolomon, Result};

/// Up to this order of β, runs of roots are looked for in every step, and past it in the step 1.
const MAX_ORDER_FOR_ALL_STEPS: u64 = 1 << 12;

impl<F: Field> SubfieldCode<F> {
    /// The Goppa code: the words over the subfield with Σ c_j/(x − x_j) ≡ 0 modulo the polynomial.
    ///
    /// A factor whose exponent is −1 modulo the subfield's order can be taken once more without changing
    /// the code. So a binary code with a square-free polynomial of degree t corrects t errors.
    #[inline(never)]
    pub fn goppa(
        field: &F,
        polynomial: &Poly<F>,
        points: &[F::Elem],
        subfield: &F,
    ) -> Result<Self> {
        let mut parts = Parts::new(&AgCode::goppa(field, polynomial, points)?, subfield)?;
        parts.family = Some(Family::Goppa(polynomial.clone()));
        let ring = PolyRing::new(field);
        let order = parts.checks.field.order();
        let raised = ring
            .factor(polynomial)
            .into_iter()
            .filter(|(_, exponent)| (exponent + 1) % &order == 0u8.into());
        let larger =
            raised.fold(polynomial.clone(), |product, (factor, _)| ring.mul(&product, &factor));
        if larger.len() > polynomial.len() {
            parts.decoding = AgCode::goppa(field, &larger, points)?;
        }
        Ok(Self(Arc::new(parts)))
    }
}

/// The roots β^first, β^(first + step), … of every codeword.
struct Run {
    first: u64,
    step: u64,
    len: usize,
}

impl ReedSolomon {
    /// The largest designed distance at which the [BCH code](ReedSolomon::bch) of this length has so many message symbols. The
    /// builder's own dimension or distance does not matter. If there is no such code, the error has the nearest dimensions.
    pub fn bch_distance(&self, subfield: &Gf, dimension: usize) -> Result<usize> {
        let length = self.checked_length()?;
        let order = self.root_order();
        let q = subfield.size().unwrap_or_default();
        let mut roots = HashSet::new();
        let mut above = length;
        for distance in 1..=length {
            // The next root would make the distance one more.
            let mut exponent = ((u128::from(self.first_exponent()) + distance as u128 - 1)
                % u128::from(order)) as u64;
            while roots.insert(exponent) {
                exponent = (u128::from(exponent) * u128::from(q) % u128::from(order)) as u64;
            }
            let below = length.saturating_sub(roots.len());
            if below < dimension {
                return if above == dimension {
                    Ok(distance)
                } else {
                    Err(Error::NoSuchDimension { dimension, below, above })
                };
            }
            above = below;
        }
        Err(Error::OutsideLength { name: "dimension", value: dimension, length })
    }

    /// The BCH code: this code's subcode over a subfield. The conjugates of its roots are roots too,
    /// and it is decoded in the Reed–Solomon code of the longest run among them all.
    ///
    /// ```
    /// use codes::{ReedSolomon, galois::Gf};
    ///
    /// let bch = ReedSolomon::with_distance(&Gf::new(32)?, 8).bch(&Gf::new(2)?)?;
    /// assert_eq!((bch.length(), bch.dimension(), bch.designed_distance()), (31, 11, 11));
    /// # Ok::<(), codes::Error>(())
    /// ```
    pub fn bch(&self, subfield: &Gf) -> Result<SubfieldCode<Gf>> {
        let code = self.build()?;
        let mut parts = Parts::new(&code, subfield)?;
        parts.family = code.family().cloned();
        let order = self.root_order();
        let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(order)) as u64;
        let redundancy = code.length() - code.dimension();
        let conjugate =
            |&exponent: &u64| Some(times(exponent, subfield.size().unwrap_or_default()));
        let own = (0..redundancy as u64).map(|i| {
            ((u128::from(self.first_exponent()) + u128::from(i)) % u128::from(order)) as u64
        });
        let degree = parts.symbols.embedding.relative_degree();
        let roots: HashSet<_> = own
            .flat_map(|exponent| std::iter::successors(Some(exponent), conjugate).take(degree))
            .collect();
        // With n roots in a run, only the zero word is left, and no decoder needs more.
        if let Some(run) =
            longest_run(&roots, order, code.length() - 1).filter(|run| run.len > redundancy)
        {
            parts.decoding = self.with_roots(code.length(), run.first, run.step, run.len)?;
            // Another run may leave out some of the roots that define the code.
            parts.fills_decoding_code = run.step == 1 && run.first == self.first_exponent();
        }
        Ok(SubfieldCode(Arc::new(parts)))
    }
}

/// The longest run of at most `most` exponents, in a step that is prime to the order. Of equal ones, the first.
fn longest_run(roots: &HashSet<u64>, order: u64, most: usize) -> Option<Run> {
    let is_prime_to_order =
        |&step: &u64| (2..=step).all(|d| !step.is_multiple_of(d) || !order.is_multiple_of(d));
    let last_step = if order <= MAX_ORDER_FOR_ALL_STEPS { (order / 2).max(1) } else { 1 };
    let mut sorted = Vec::from_iter(roots.iter().copied());
    sorted.sort_unstable();
    let mut best: Option<Run> = None;
    for step in (1..=last_step).filter(is_prime_to_order) {
        let add = |a: u64, b: u64| ((u128::from(a) + u128::from(b)) % u128::from(order)) as u64;
        let is_root = |exponent: &u64| sorted.binary_search(exponent).is_ok();
        let starts = sorted.iter().filter(|&&first| !is_root(&add(first, order - step)));
        for &first in starts {
            let run = std::iter::successors(Some(first), |&exponent| Some(add(exponent, step)));
            let len = run.take_while(is_root).take(most).count();
            if best.as_ref().is_none_or(|best| len > best.len) {
                best = Some(Run { first, step, len });
            }
        }
    }
    best
}
