//! Functions in the coordinates of the completions above one prime p of F\[t\].
//!
//! At a place with the ramification index e and the relative degree f, the power series are a free
//! module over the p-adic integers, with the basis u^a·θ^c for a < e and c < f. The coordinates of
//! a function in that basis are its *jets*. They are polynomials modulo a power of p.

use std::{collections::BTreeMap, sync::Arc};

use galois::{Field, Poly, PolyMatrix, PolyRing, Rows};

use super::{
    Branch, Lattice, Tower,
    series::{Series, count},
};
use crate::{
    Result, limits,
    order::{self, Chart},
};

/// A place P with its coefficient n_P in a divisor. Functions are multiplied by u^(n_P) there.
pub(crate) type Term<F> = (Arc<Branch<F>>, i64);

/// F\[t\] near p, in a variable x: t − t_0 if p is linear, 1/t at infinity, and otherwise t.
pub(super) struct LocalRing<'a, F: Field> {
    pub ring: PolyRing<'a, F>,
    pub chart: Chart,
    /// The value of t at x = 0, in the finite chart.
    pub origin: F::Elem,
    /// p, as a polynomial in x.
    pub prime: Poly<F>,
}

/// The jets of the rows of a lattice, times a `unit` of the local ring.
pub(super) struct Jets<F: Field> {
    pub matrix: PolyMatrix<F>,
    pub unit: Poly<F>,
}

impl<'a, F: Field> LocalRing<'a, F> {
    pub fn under(field: &'a F, branch: &Branch<F>) -> Self {
        let ring = PolyRing::new(field);
        let (origin, prime) = match branch.below.coefficients() {
            &[constant, _] => (field.neg(constant), ring.one().shifted(1)),
            _ => (field.zero(), branch.below.clone()),
        };
        Self { ring, chart: branch.chart, origin, prime }
    }

    pub fn degree(&self) -> usize {
        self.prime.len() - 1
    }

    /// The matrix with each entry times p^`exponent(column)`, which must divide, modulo p^precision.
    pub fn scaled(
        &self,
        matrix: &PolyMatrix<F>,
        exponent: impl Fn(usize) -> i64,
        precision: usize,
    ) -> PolyMatrix<F> {
        let ring = self.ring;
        let size = |j: usize| exponent(j).min(precision as i64).unsigned_abs() as usize;
        let power =
            |n: usize| if self.degree() == 1 { Poly::zero() } else { ring.pow(&self.prime, n) };
        let powers: Vec<_> = (0..matrix.width()).map(|j| power(size(j))).collect();
        let modulus = power(precision);
        PolyMatrix::from_fn(matrix.rows().len(), matrix.width(), |i, j| {
            let entry = &matrix[(i, j)];
            match (self.degree(), exponent(j) < 0) {
                _ if entry.is_zero() => Poly::zero(),
                (1, true) => Poly::new(
                    entry.coefficients().iter().skip(size(j)).take(precision).copied().collect(),
                ),
                (1, false) => entry.truncated(precision - size(j)).shifted(size(j)),
                (_, true) => ring.rem(&ring.quotient(entry, &powers[j]), &modulus),
                (_, false) => ring.mul_mod(entry, &powers[j], &modulus),
            }
        })
    }

    /// left·right/p^`lost` modulo p^precision, where the division is exact.
    pub fn product(
        &self,
        left: &PolyMatrix<F>,
        right: &PolyMatrix<F>,
        lost: usize,
        precision: usize,
    ) -> Result<PolyMatrix<F>> {
        let len = if self.degree() == 1 { lost + precision } else { usize::MAX };
        Ok(self.scaled(&left.series_product(self.ring, right, len)?, |_| -(lost as i64), precision))
    }

    fn valuation(&self, a: &Poly<F>) -> Option<i64> {
        let valuation = match self.degree() {
            1 => a.valuation(),
            _ => self.ring.split_power(a, &self.prime).map(|(count, _)| count),
        };
        valuation.map(|valuation| valuation as i64)
    }

    /// The numerators and the denominator of a lattice as polynomials in x. At infinity, each row
    /// is taken times the power of t that its bound allows.
    fn fraction(&self, lattice: &Lattice<F>) -> (PolyMatrix<F>, Poly<F>) {
        let Lattice { numerators, denominator, bounds } = lattice;
        if self.chart == Chart::Finite {
            let denominator = self.ring.taylor(denominator, self.origin, denominator.len());
            return (numerators.translated(self.ring, self.origin), denominator);
        }
        let degrees = numerators
            .rows()
            .iter()
            .zip(bounds)
            .map(|(row, bound)| order::degree(row) as i64 + bound);
        let top = degrees.fold(denominator.len() as i64 - 1, i64::max);
        let entry = |j: usize, k: usize| numerators[(j, k)].reversed(count(top - bounds[j]));
        (
            PolyMatrix::from_fn(bounds.len(), numerators.width(), entry),
            denominator.reversed(count(top)),
        )
    }
}

impl<F: Field> Tower<F> {
    /// For each monomial of the basis, the highest power of p that divides it at all these places.
    pub(super) fn monomial_orders(&self, terms: &[Term<F>]) -> Vec<i64> {
        let mut orders = vec![i64::MAX; self.rank()];
        for (branch, coefficient) in terms {
            let mut valuations = vec![*coefficient];
            for (step, variable) in self.basis_steps().zip(self.basis_variables(branch, 1)) {
                for index in step.rank_below()..step.rank {
                    valuations.push(valuations[index - step.rank_below()] + variable.start);
                }
            }
            for (order, valuation) in orders.iter_mut().zip(valuations) {
                *order = valuation.div_euclid(branch.ramification as i64).min(*order);
            }
        }
        orders
    }

    /// The series of the variables that occur in the basis, each to so many digits.
    fn basis_variables(&self, branch: &Branch<F>, digits: usize) -> Vec<Series<F>> {
        branch.with_enough_terms(digits, |_, coordinates| {
            let used =
                self.steps.iter().zip(&coordinates[1..]).filter(|(step, _)| step.degree() > 1);
            used.map(|(_, series)| (series.terms() >= digits).then(|| series.clone())).collect()
        })
    }

    /// The jets modulo p^precision of rows that have no pole at these places, which lie above one prime.
    /// A place has e·f columns, of which u^a·θ^c has the index a·f + c.
    pub(super) fn jets(
        &self,
        lattice: &Lattice<F>,
        terms: &[Term<F>],
        precision: usize,
    ) -> Result<Jets<F>> {
        let local = LocalRing::under(&self.field, &terms[0].0);
        let (numerators, denominator) = local.fraction(lattice);
        let (poles, unit) = local.ring.split_power(&denominator, &local.prime).unwrap_or_default();

        // Single terms of a row can have poles that cancel. So many more digits have to be known.
        let orders = self.monomial_orders(terms);
        let term_order = |(k, order): (usize, &i64)| {
            Some(
                order
                    + numerators.rows().iter().filter_map(|row| local.valuation(&row[k])).min()?,
            )
        };
        let lowest = orders.iter().enumerate().filter_map(term_order).fold(poles as i64, i64::min);
        let lost = count(poles as i64 - lowest);
        let depth = lost + precision;
        let width: usize =
            terms.iter().map(|(branch, _)| branch.ramification * branch.degree()).sum();
        limits::check_lattice(&self.field, self.rank(), width, depth * local.degree(), depth)?;

        let mut monomials = vec![Vec::new(); self.rank()];
        for term in terms {
            let jets = self.monomial_jets(&local, term, &orders, depth);
            monomials.iter_mut().zip(jets).for_each(|(row, jets)| row.extend(jets));
        }
        let factors = local.scaled(&numerators, |k| orders[k] - lowest, depth);
        Ok(Jets {
            matrix: local.product(&factors, &order::matrix(monomials), lost, precision)?,
            unit,
        })
    }

    /// The jets at one place of each monomial over p^`orders[k]`.
    fn monomial_jets(
        &self,
        local: &LocalRing<F>,
        (branch, coefficient): &Term<F>,
        orders: &[i64],
        precision: usize,
    ) -> Vec<Vec<Poly<F>>> {
        let len = branch.ramification * precision;
        let ring = branch.ring(len);
        let mut monomials = vec![ring.monomial(*coefficient)];
        for (step, variable) in self.basis_steps().zip(self.basis_variables(branch, len)) {
            for index in step.rank_below()..step.rank {
                monomials.push(ring.mul(&monomials[index - step.rank_below()], &variable));
            }
        }
        let prime = branch.prime_series(len);
        let mut powers = BTreeMap::new();
        let divided = monomials.iter().zip(orders).map(|(monomial, &order)| {
            let power = powers.entry(order).or_insert_with(|| ring.pow(&prime, -order));
            let needed = count(len as i64 - monomial.start - power.start);
            if needed == 0 {
                Poly::zero()
            } else {
                ring.polynomial(&branch.ring(needed).mul(monomial, power), len)
            }
        });
        JetBasis::new(branch, precision).jets(local, &divided.collect::<Vec<_>>())
    }

    /// The first `len` coefficients of u^(n_P) times each row, at each of these rational places of one fibre.
    pub(super) fn row_series(
        &self,
        lattice: &Lattice<F>,
        terms: &[Term<F>],
        len: usize,
    ) -> Result<Vec<Rows<F>>> {
        let ring = PolyRing::new(&self.field);
        let precisions = terms.iter().map(|(branch, _)| len.div_ceil(branch.ramification));
        let precision = precisions.max().unwrap_or(0);
        let Jets { matrix, unit } = self.jets(lattice, terms, precision)?;
        let inverse = ring.series_div(&ring.one(), &unit, precision).unwrap_or_default();
        let mut first = 0;
        let series = |(branch, _): &Term<F>| {
            let columns = first..first + branch.ramification;
            first = columns.end;
            let precision = len.div_ceil(branch.ramification);
            let divided = |row: &Vec<Poly<F>>| {
                row[columns.clone()]
                    .iter()
                    .map(|jet| ring.series_mul(jet, &inverse, precision))
                    .collect()
            };
            JetBasis::new(branch, precision)
                .series(&matrix.rows().iter().map(divided).collect::<Vec<_>>())
        };
        Ok(terms.iter().map(series).collect())
    }
}

/// The basis u^a·θ^c·t^i·p^b over F of the series at a place, modulo p^precision.
struct JetBasis<'a, F: Field> {
    branch: &'a Branch<F>,
    precision: usize,
    prime: Poly<F>,
}

impl<'a, F: Field> JetBasis<'a, F> {
    fn new(branch: &'a Branch<F>, precision: usize) -> Self {
        let len = branch.ramification * precision;
        let prime = branch.ring(len).polynomial(&branch.prime_series(len), len);
        Self { branch, precision, prime }
    }

    /// The number of basis elements for each b.
    fn block(&self) -> usize {
        self.branch.ramification * self.branch.degree()
    }

    /// Whether the jets are just the coefficients of the series, because p is u^e or counts as zero.
    fn is_plain(&self) -> bool {
        let power = self.branch.field().ring().one().shifted(self.block());
        self.branch.below.len() == 2 && (self.precision == 1 || self.prime == power)
    }

    /// For each b, the series of the basis elements, by a, then c, then i.
    fn blocks(&self) -> impl Iterator<Item = Rows<F>> {
        let field = self.branch.field();
        let ring = field.ring();
        let len = self.branch.ramification * self.precision;
        let prime_degree = self.branch.below.len() - 1;
        let t = self.branch.with_enough_terms(len, |series, coordinates| match prime_degree {
            1 => Some(Poly::zero()),
            _ => {
                (coordinates[0].end >= len as i64).then(|| series.polynomial(&coordinates[0], len))
            }
        });
        let mut elements: Vec<Poly<F>> = Vec::new();
        for index in 0..field.degree() {
            elements.push(match index % prime_degree {
                0 => ring.one().shifted(index / prime_degree),
                _ => field.series_mul(&elements[index - 1], &t, len),
            });
        }
        (0..self.precision).map(move |_| {
            let mut rows = Rows::zeros(ring.field(), self.block(), len * field.degree());
            for a in 0..self.branch.ramification {
                for (row, element) in (a * field.degree()..).zip(&elements) {
                    rows.write(
                        row,
                        a * field.degree(),
                        field.truncated(element, len - a).coefficients(),
                    );
                }
            }
            elements
                .iter_mut()
                .for_each(|element| *element = field.series_mul(element, &self.prime, len));
            rows
        })
    }

    /// The basis is triangular by blocks, so the jets come one power of p at a time.
    fn jets(&self, local: &LocalRing<F>, series: &[Poly<F>]) -> Vec<Vec<Poly<F>>> {
        let ring = local.ring;
        let field = ring.field();
        let block = self.block();
        if self.is_plain() {
            let jet = |series: &Poly<F>, column: usize| {
                Poly::new(
                    series.coefficients().iter().skip(column).step_by(block).copied().collect(),
                )
            };
            return series
                .iter()
                .map(|series| (0..block).map(|column| jet(series, column)).collect())
                .collect();
        }
        let rows: Vec<_> = series.iter().map(Poly::coefficients).collect();
        let mut rest = Rows::from_rows(field, block * self.precision, &rows);
        let mut jets = vec![vec![Poly::zero(); block / local.degree()]; series.len()];
        let mut power = ring.one();
        for (b, basis) in self.blocks().enumerate() {
            let window = |rows: &Rows<F>, start: usize| {
                let mut entries = vec![field.zero(); rows.height() * block];
                entries
                    .chunks_mut(block)
                    .enumerate()
                    .for_each(|(row, into)| rows.read(row, start, into));
                entries
            };
            let square = |entries: Vec<_>| {
                Rows::from_rows(field, block, &Vec::from_iter(entries.chunks(block)))
            };
            let mut both = square(window(&basis, b * block)).with_identity();
            both.echelon();
            let inverse = square(window(&both, block));
            let mut digits = window(&inverse.left_product(&window(&rest, b * block), block), 0);
            for (jet, digit) in jets.iter_mut().flatten().zip(digits.chunks(local.degree())) {
                match *digit {
                    [c] if !field.is_zero(c) => ring.add_term(jet, c, b, &power),
                    [_] => {}
                    _ => ring.add_product(jet, &Poly::new(digit.to_vec()), &power),
                }
            }
            if local.degree() > 1 {
                power = ring.mul(&power, &local.prime);
            }
            field.scale(&mut digits, field.neg(field.one()));
            rest.add_product(&digits, block, &basis);
        }
        jets
    }

    /// The inverse of [`JetBasis::jets`], at a rational place.
    fn series(&self, jets: &[Vec<Poly<F>>]) -> Rows<F> {
        let field = self.branch.field().ring().field();
        let block = self.block();
        let digits = |b: usize| Vec::from_iter(jets.iter().flatten().map(|jet| jet.coefficient(b)));
        let mut series = Rows::zeros(field, jets.len(), block * self.precision);
        if self.is_plain() {
            for b in 0..self.precision {
                digits(b)
                    .chunks(block)
                    .enumerate()
                    .for_each(|(row, own)| series.write(row, b * block, own));
            }
        } else {
            self.blocks()
                .enumerate()
                .for_each(|(b, basis)| series.add_product(&digits(b), block, &basis));
        }
        series
    }
}
