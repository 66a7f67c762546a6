//! The integral closure, one prime p of F\[t\] at a time.
//!
//! The Newton polygon gives a first enlargement, which is all that most curves need. The round 2
//! algorithm of Pohst and Zassenhaus does the rest: an order is maximal at p exactly when it is the
//! ring of multipliers of its radical. Neither step minds wild ramification.

use galois::{BigUint, Field, Poly, PolyMatrix, PolyRing, progress};

use super::{
    Order, Vector, add_multiple, divide, is_zero, leader, matrix, packed::PackedTable, reduce,
    scale,
};
use crate::{Result, plane::Equation};

/// The rank from which packing the table pays off.
const PACKED_RANK: usize = 8;

impl<F: Field> Order<F> {
    /// The order of the equation, made maximal at these primes.
    pub fn maximal(ring: PolyRing<F>, equation: &Equation<F>, primes: &[Poly<F>]) -> Result<Self> {
        Self::maximal_with_cutoff(ring, equation, primes, PACKED_RANK)
    }

    /// From the rank `packed_rank` on, the rounds at linear primes run on a [`PackedTable`].
    fn maximal_with_cutoff(
        ring: PolyRing<F>,
        equation: &Equation<F>,
        primes: &[Poly<F>],
        packed_rank: usize,
    ) -> Result<Self> {
        let mut order = Self::of_equation(ring, equation);
        for prime in primes {
            order.divide_basis(ring, prime, &newton_heights(ring, equation, prime));
        }
        for (prime, number) in primes.iter().zip(1..) {
            let report = || {
                progress::report(format_args!(
                    "resolving singular fibre {number} of {}",
                    primes.len()
                ))
            };
            let is_packed = prime.len() == 2 && order.rank() >= packed_rank;
            // Most orders are maximal already, and a sparse table is not worth packing to find that.
            let mut multipliers = order.modulo(ring, &ring.pow(prime, 2)).multipliers(ring, prime);
            let mut packed = (is_packed && !multipliers.is_empty())
                .then(|| PackedTable::new(ring, &order.table, prime));
            while !multipliers.is_empty() {
                report()?;
                order.enlarge_basis(ring, prime, &multipliers);
                multipliers = match &mut packed {
                    Some(table) => {
                        table.enlarge(&multipliers);
                        table.multipliers(&order.with_table(table.residues()).radical(ring, prime))
                    }
                    None => {
                        order.enlarge_table(ring, prime, &multipliers);
                        order.modulo(ring, &ring.pow(prime, 2)).multipliers(ring, prime)
                    }
                };
            }
            if let Some(table) = packed {
                order.table = table.unpack();
            }
        }
        Ok(order)
    }

    /// A basis over F\[t\]/p of the nilpotent elements modulo p, as [`left_kernel`] gives it.
    pub(super) fn radical(&self, ring: PolyRing<F>, prime: &Poly<F>) -> Vec<Vector<F>> {
        let field = ring.field();
        let rank = self.rank();
        let characteristic = field.characteristic();
        if characteristic > rank.into() {
            // Here the radical is the kernel of the trace form, whatever the size of p.
            let trace = |products: &PolyMatrix<F>| {
                vec![(0..rank).fold(Poly::zero(), |sum, j| ring.add(&sum, &products[(j, j)]))]
            };
            let traces = matrix(self.table.iter().map(trace).collect());
            let form = self.table.iter().map(|products| {
                products.rows().iter().flat_map(|row| traces.combine(ring, row)).collect()
            });
            return left_kernel(ring, form.collect(), prime);
        }
        let p = usize::try_from(&characteristic).unwrap_or(rank);
        let steps = (1..).find(|&steps| p.pow(steps) >= rank).unwrap_or(1);
        let raise = |entries: &[Poly<F>], exponent: &BigUint| -> Vector<F> {
            entries
                .iter()
                .map(|entry| {
                    if entry.is_zero() {
                        Poly::zero()
                    } else {
                        ring.pow_mod(entry, exponent, prime)
                    }
                })
                .collect()
        };
        // Row i of the Frobenius map is b_i^p. The map is only semilinear: to apply it again, raise the
        // coordinates to the p-th power first, and undo that in the kernel.
        let power = |products: &PolyMatrix<F>| {
            (1..p).fold(products.rows()[0].clone(), |power, _| {
                reduce(ring, products.combine(ring, &power), prime)
            })
        };
        let frobenius = matrix(self.table.iter().map(power).collect());
        let again = |row: Vector<F>, _| {
            reduce(ring, frobenius.combine(ring, &raise(&row, &characteristic)), prime)
        };
        let powers = frobenius.rows().iter().map(|row| (1..steps).fold(row.clone(), again));
        let period = (field.degree() * (prime.len() - 1)) as u32;
        let undo = characteristic.pow((period - steps % period) % period);
        left_kernel(ring, powers.collect(), prime).iter().map(|row| raise(row, &undo)).collect()
    }

    /// The a, modulo p, for which a/p multiplies the radical into itself.
    fn multipliers(&self, ring: PolyRing<F>, prime: &Poly<F>) -> Vec<Vector<F>> {
        let radical = self.radical(ring, prime);
        let mut candidates = radical.clone();
        for generator in &radical {
            let multiplier = self.multiplier(ring, generator);
            // The radical is spanned by its rows, and by p times each basis element that leads no row.
            // A multiplier's image must have all its coordinates in that basis divisible by p.
            let images = candidates.iter().map(|a| {
                let Split { along, rest } = split(ring, multiplier.combine(ring, a), &radical);
                [along, divide(ring, rest, prime)].concat()
            });
            let kernel = left_kernel(ring, images.collect(), prime);
            let basis = matrix(candidates);
            candidates = kernel
                .iter()
                .map(|factors| reduce(ring, basis.combine(ring, factors), prime))
                .collect();
            if candidates.is_empty() {
                break;
            }
        }
        candidates
    }

    /// The table of the basis in which each row, over p, replaces the element that leads it.
    fn enlarge_table(&mut self, ring: PolyRing<F>, prime: &Poly<F>, rows: &[Vector<F>]) {
        let rank = self.rank();
        let new: Vec<_> = (0..rank).map(|i| rows.iter().find(|row| leader(row) == i)).collect();
        let convert = |old: Vector<F>| in_enlarged_basis(ring, old, prime, rows);
        let products = |i: usize| {
            let multiplier =
                new[i].map_or_else(|| self.table[i].clone(), |row| self.multiplier(ring, row));
            let product = |j: usize| {
                let old = new[j].map_or_else(
                    || multiplier.rows()[j].clone(),
                    |row| multiplier.combine(ring, row),
                );
                [new[i], new[j]]
                    .iter()
                    .flatten()
                    .fold(convert(old), |product, _| divide(ring, product, prime))
            };
            matrix((0..rank).map(product).collect())
        };
        self.table = (0..rank).map(products).collect();
    }

    /// That basis itself.
    fn enlarge_basis(&mut self, ring: PolyRing<F>, prime: &Poly<F>, rows: &[Vector<F>]) {
        let rank = self.rank();
        let new: Vec<_> = (0..rank).map(|i| rows.iter().find(|row| leader(row) == i)).collect();
        let convert = |old: &Vector<F>| in_enlarged_basis(ring, old.clone(), prime, rows);
        self.zeta = matrix(self.zeta.rows().iter().map(convert).collect());
        let element = |i: usize| {
            new[i].map_or_else(
                || scale(ring, &self.basis.rows()[i], prime),
                |row| self.basis.combine(ring, row),
            )
        };
        let basis: Vec<_> = (0..rank).map(element).collect();
        if basis.iter().flatten().all(|entry| ring.rem(entry, prime).is_zero()) {
            self.basis = matrix(basis.into_iter().map(|row| divide(ring, row, prime)).collect());
        } else {
            (self.basis, self.denominator) = (matrix(basis), ring.mul(&self.denominator, prime));
        }
    }

    /// Divides basis element k by p^`heights[k]`.
    fn divide_basis(&mut self, ring: PolyRing<F>, prime: &Poly<F>, heights: &[usize]) {
        let rank = self.rank();
        let top = heights.iter().copied().max().unwrap_or(0);
        let rescale = |entry: &Poly<F>, up: usize, down: usize| match up.checked_sub(down) {
            _ if entry.is_zero() => Poly::zero(),
            Some(excess) => ring.mul(entry, &ring.pow(prime, excess)),
            None => ring.quotient(entry, &ring.pow(prime, down - up)),
        };
        for (i, products) in self.table.iter_mut().enumerate() {
            *products = PolyMatrix::from_fn(rank, rank, |j, k| {
                rescale(&products[(j, k)], heights[k], heights[i] + heights[j])
            });
        }
        self.zeta =
            PolyMatrix::from_fn(rank, rank, |j, k| rescale(&self.zeta[(j, k)], heights[k], 0));
        self.basis =
            PolyMatrix::from_fn(rank, rank, |j, k| rescale(&self.basis[(j, k)], top, heights[j]));
        self.denominator = rescale(&self.denominator, top, 0);
    }
}

fn in_enlarged_basis<F: Field>(
    ring: PolyRing<F>,
    old: Vector<F>,
    prime: &Poly<F>,
    rows: &[Vector<F>],
) -> Vector<F> {
    let Split { along, mut rest } = split(ring, old, rows);
    rows.iter().zip(along).for_each(|(row, factor)| rest[leader(row)] = ring.mul(&factor, prime));
    rest
}

/// For each k, a power of p that divides ζ_k in the integral closure: the height of the Newton
/// polygon at μ − k, rounded down. By convexity the quotients again span a ring.
fn newton_heights<F: Field>(
    ring: PolyRing<F>,
    equation: &Equation<F>,
    prime: &Poly<F>,
) -> Vec<usize> {
    let valuations = equation.coefficients().iter().rev().map(|c| ring.split_power(c, prime));
    let points: Vec<_> =
        valuations.enumerate().filter_map(|(k, split)| Some((k, split?.0))).collect();
    let height = |k: usize| {
        let chords = points.iter().flat_map(|&left| points.iter().map(move |&right| (left, right)));
        let over = chords.filter(|&((i, _), (j, _))| i <= k && k <= j && i < j);
        over.map(|((i, u), (j, v))| (u * (j - k) + v * (k - i)) / (j - i)).min().unwrap_or(0)
    };
    (0..equation.degree_in_w()).map(|k| if k == 0 { 0 } else { height(k) }).collect()
}

/// A vector as a combination of rows in echelon form, and a rest.
struct Split<F: Field> {
    /// The factor of each row.
    along: Vector<F>,
    rest: Vector<F>,
}

fn split<F: Field>(ring: PolyRing<F>, mut vector: Vector<F>, rows: &[Vector<F>]) -> Split<F> {
    let along: Vec<_> = rows.iter().map(|row| vector[leader(row)].clone()).collect();
    for (row, factor) in rows.iter().zip(&along).filter(|(_, factor)| !factor.is_zero()) {
        add_multiple(ring, &mut vector, &ring.neg(factor), row);
    }
    Split { along, rest: vector }
}

/// The relations among rows over the field F\[t\]/p, in reduced echelon form from the right: each
/// ends in a 1, at a place where the others are zero.
pub(super) fn left_kernel<F: Field>(
    ring: PolyRing<F>,
    rows: Vec<Vector<F>>,
    prime: &Poly<F>,
) -> Vec<Vector<F>> {
    let count = rows.len();
    let mut pivots = Vec::<(usize, Vector<F>)>::new();
    let mut relations = Vec::new();
    for (index, row) in rows.into_iter().enumerate() {
        let width = row.len();
        let mut row = reduce(ring, row, prime);
        row.extend((0..count).map(|i| if i == index { ring.one() } else { Poly::zero() }));
        for (column, pivot) in &pivots {
            if !row[*column].is_zero() {
                let factor = ring.neg(&row[*column]);
                add_multiple(ring, &mut row, &factor, pivot);
                row = reduce(ring, row, prime);
            }
        }
        if is_zero(&row[..width]) {
            relations.push(row.split_off(width));
        } else {
            let column = leader(&row[..width]);
            let inverse = ring.inverse_mod(&row[column], prime).unwrap_or_default();
            pivots.push((column, reduce(ring, scale(ring, &row, &inverse), prime)));
        }
    }
    relations
}

#[cfg(test)]
mod tests {
    use galois::Gf;

    use super::*;
    use crate::Curve;

    #[test]
    fn packed_rounds_give_the_same_basis_and_table() {
        let cases = [
            (2, "(y^2 + x^3 + x)^2 + x^9*y"),
            (101, "((y - 1)^2 - (x - 2)^3)^3 + (x - 2)^80"),
            (9, "(y^3 + x)^2*(y + 1) + x^5*(x + a)^7"),
        ];
        for (order, equation) in cases {
            let curve = Curve::parse(&Gf::new(order).unwrap(), equation).unwrap();
            let model = &curve.tables().model;
            let [plain, packed] = [usize::MAX, 0].map(|cutoff| {
                Order::maximal_with_cutoff(
                    curve.ring(),
                    &model.equation,
                    &model.special_primes,
                    cutoff,
                )
                .unwrap()
            });
            assert!(plain.denominator.len() > 1, "{equation}");
            assert_eq!(
                (plain.table, plain.basis, plain.zeta),
                (packed.table, packed.basis, packed.zeta),
                "{equation}"
            );
        }
    }
}
