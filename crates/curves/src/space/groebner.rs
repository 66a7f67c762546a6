//! Gröbner bases in the graded reverse lexicographic order, by Buchberger's algorithm.

use std::{cell::Cell, collections::BTreeMap};

use galois::{Field, progress};

use crate::{Result, limits, limits::MAX_SPACE_VARIABLES, tower::Polynomial};

const WORK_BETWEEN_REPORTS: usize = 1 << 20;

/// The total degree, and then minus each exponent from the last variable back. So the order of the
/// arrays is the order of the monomials.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial([i32; MAX_SPACE_VARIABLES + 1]);

/// A polynomial by its terms, with the leading one last. No coefficient is zero.
pub(super) type Terms<F> = BTreeMap<Monomial, <F as Field>::Elem>;

impl Monomial {
    fn new(exponent: impl Fn(usize) -> usize) -> Self {
        let mut entries = [0; MAX_SPACE_VARIABLES + 1];
        for variable in 0..MAX_SPACE_VARIABLES {
            entries[0] += exponent(variable) as i32;
            entries[MAX_SPACE_VARIABLES - variable] = -(exponent(variable) as i32);
        }
        Self(entries)
    }

    pub fn variable(index: usize) -> Self {
        Self::new(|variable| usize::from(variable == index))
    }

    pub fn exponent(self, variable: usize) -> usize {
        -self.0[MAX_SPACE_VARIABLES - variable] as usize
    }

    pub fn times(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] + other.0[index]))
    }

    pub fn over(self, divisor: Self) -> Option<Self> {
        let quotient = Self(std::array::from_fn(|index| self.0[index] - divisor.0[index]));
        quotient.0[1..].iter().all(|&entry| entry <= 0).then_some(quotient)
    }

    fn lcm(self, other: Self) -> Self {
        Self::new(|variable| self.exponent(variable).max(other.exponent(variable)))
    }
}

/// An ideal, by a Gröbner basis. It counts its work, and ends at a limit.
pub(super) struct Ideal<'a, F: Field> {
    pub field: &'a F,
    pub variables: usize,
    /// Each polynomial is monic, and stands beside its leading monomial.
    basis: Vec<(Monomial, Terms<F>)>,
    work: Cell<usize>,
}

impl<'a, F: Field> Ideal<'a, F> {
    pub fn new(field: &'a F, variables: usize, generators: &[&Polynomial<F>]) -> Result<Self> {
        let mut ideal = Self { field, variables, basis: Vec::new(), work: Cell::new(0) };
        // The pairs whose S-polynomials are still to be reduced, from the lowest up.
        let mut pairs = std::collections::BTreeSet::new();
        let mut generators = generators.iter();
        loop {
            let candidate = if let Some(generator) = generators.next() {
                let monomial =
                    |powers: &[usize]| Monomial::new(|i| powers.get(i).copied().unwrap_or(0));
                generator.terms().map(|(powers, c)| (monomial(powers), c)).collect()
            } else if let Some((lcm, i, j)) = pairs.pop_first() {
                let mut difference = Terms::<F>::new();
                ideal.add_multiple(&mut difference, field.one(), lcm, i)?;
                ideal.add_multiple(&mut difference, field.residue(-1), lcm, j)?;
                difference
            } else {
                return Ok(ideal);
            };
            let mut rest = ideal.normal_form(candidate)?;
            let Some((&leading, &c)) = rest.last_key_value() else { continue };
            let unit = field.inv(c).unwrap_or_default();
            rest.values_mut().for_each(|c| *c = field.mul(*c, unit));
            for (index, &(other, _)) in ideal.basis.iter().enumerate() {
                // The S-polynomial of coprime leading monomials reduces to zero.
                if leading.lcm(other) != leading.times(other) {
                    pairs.insert((leading.lcm(other), index, ideal.basis.len()));
                }
            }
            ideal.basis.push((leading, rest));
        }
    }

    pub fn spend(&self, work: usize) -> Result<()> {
        let before = self.work.replace(self.work.get().saturating_add(work));
        if before / WORK_BETWEEN_REPORTS < self.work.get() / WORK_BETWEEN_REPORTS {
            progress::report(format_args!("eliminating variables"))?;
        }
        Ok(limits::ELIMINATION_WORK.check(self.work.get())?)
    }

    /// Adds the multiple of a basis element that has this leading term.
    fn add_multiple(
        &self,
        sum: &mut Terms<F>,
        c: F::Elem,
        leading: Monomial,
        index: usize,
    ) -> Result<()> {
        let (own, terms) = &self.basis[index];
        let factor = leading.over(*own).unwrap_or_default();
        for (&monomial, &d) in terms {
            let monomial = monomial.times(factor);
            let total = sum.entry(monomial).or_default();
            *total = self.field.add(*total, self.field.mul(c, d));
            if self.field.is_zero(*total) {
                sum.remove(&monomial);
            }
        }
        self.spend(terms.len() + self.basis.len())
    }

    fn reducer(&self, monomial: Monomial) -> Option<usize> {
        self.basis.iter().position(|&(leading, _)| monomial.over(leading).is_some())
    }

    /// The remainder modulo the ideal.
    pub fn normal_form(&self, mut polynomial: Terms<F>) -> Result<Terms<F>> {
        let mut rest = Terms::<F>::new();
        while let Some((&leading, &c)) = polynomial.last_key_value() {
            match self.reducer(leading) {
                Some(index) => {
                    self.add_multiple(&mut polynomial, self.field.neg(c), leading, index)?
                }
                None => rest.extend(polynomial.pop_last()),
            }
        }
        Ok(rest)
    }

    /// Whether the zeros have a part of dimension 2 or more. Then no leading monomial has only some two variables.
    pub fn has_surface(&self) -> bool {
        let is_within = |leading: Monomial, pair: [usize; 2]| {
            (0..self.variables)
                .all(|variable| pair.contains(&variable) || leading.exponent(variable) == 0)
        };
        let mut pairs = (0..self.variables).flat_map(|j| (0..j).map(move |i| [i, j]));
        pairs.any(|pair| !self.basis.iter().any(|&(leading, _)| is_within(leading, pair)))
    }

    /// The degree of all curves among the zeros, with their multiplicities, if there is no surface.
    /// It is the number of reduced monomials of any large degree.
    pub fn degree(&self) -> Result<usize> {
        let lcm =
            self.basis.iter().fold(Monomial::default(), |lcm, &(leading, _)| lcm.lcm(leading));
        let mut layer = vec![Monomial::default()];
        for _ in 0..=lcm.0[0] {
            self.spend(layer.len() * self.variables * self.basis.len())?;
            let multiples = |&lower: &Monomial| {
                (0..self.variables).map(move |i| lower.times(Monomial::variable(i)))
            };
            layer = layer
                .iter()
                .flat_map(multiples)
                .filter(|&own| self.reducer(own).is_none())
                .collect();
            layer.sort_unstable();
            layer.dedup();
        }
        Ok(layer.len())
    }
}
