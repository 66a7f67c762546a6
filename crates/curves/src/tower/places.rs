//! The places of a tower: its fibres, its rational points, and their order.

use std::{collections::HashMap, sync::Arc};

use galois::{Field, Poly, PolyRing, Rows};

use super::{Branch, Polynomial, Tower};
use crate::{limits::MAX_REORDERED_FIELD, order::Chart};

/// The most polynomials whose roots are remembered.
const MAX_REMEMBERED: usize = 1 << 12;

/// Whether a tower lists its points by its declared variables, if its steps bring those in another order.
/// That needs all points at once, so over a larger field the points come in the order of the steps.
pub(crate) fn sorts_points<F: Field>(field: &F) -> bool {
    field.size().is_some_and(|order| order <= MAX_REORDERED_FIELD as u64)
}

/// The roots of the polynomials met so far. On curves with many points, the same few come up in all fibres.
pub(crate) struct RootCache<F: Field> {
    /// The roots of each, and whether all of those are simple.
    known: HashMap<Poly<F>, (Vec<F::Elem>, bool)>,
    /// Whether a multiple root has been handed out since this was last cleared.
    pub has_met_multiple_root: bool,
}

impl<F: Field> RootCache<F> {
    pub fn new() -> Self {
        Self { known: HashMap::new(), has_met_multiple_root: false }
    }

    /// The values of the next variable at which an equation holds, above a point.
    fn roots(&mut self, field: &F, equation: &Polynomial<F>, point: &[F::Elem]) -> &[F::Elem] {
        self.roots_of(field, equation.at(field, point))
    }

    pub fn roots_of(&mut self, field: &F, polynomial: Poly<F>) -> &[F::Elem] {
        if self.known.len() > MAX_REMEMBERED {
            self.known.clear();
        }
        let (roots, are_simple) = self.known.entry(polynomial).or_insert_with_key(|polynomial| {
            let ring = PolyRing::new(field);
            let (roots, slope) = (ring.roots(polynomial), ring.derivative(polynomial));
            let are_simple = roots.iter().all(|&root| !field.is_zero(ring.evaluate(&slope, root)));
            (roots, are_simple)
        });
        self.has_met_multiple_root |= !*are_simple;
        roots
    }

    /// The solutions of the equations with this value of t, in increasing order.
    pub fn solutions<'a>(
        &mut self,
        field: &F,
        equations: impl Iterator<Item = &'a Polynomial<F>>,
        t: F::Elem,
    ) -> Vec<Vec<F::Elem>> {
        equations.fold(vec![vec![t]], |points, equation| {
            let mut longer = Vec::new();
            for point in points {
                let roots = self.roots(field, equation, &point).iter();
                longer.extend(roots.map(|&root| [&point[..], &[root]].concat()));
            }
            longer
        })
    }

    /// The number of those solutions.
    pub fn count(&mut self, field: &F, equations: &[Polynomial<F>], t: F::Elem) -> usize {
        let Some((last, earlier)) = equations.split_last() else { return 1 };
        let points = self.solutions(field, earlier.iter(), t);
        points.iter().map(|point| self.roots(field, last, point).len()).sum()
    }
}

impl<F: Field> Tower<F> {
    pub fn polynomials(&self) -> impl Iterator<Item = &Polynomial<F>> {
        self.steps.iter().map(|step| &*step.equation)
    }

    /// Whether a branch lies above infinity or above a special prime.
    pub fn is_special(&self, branch: &Branch<F>) -> bool {
        branch.chart == Chart::Infinite || self.special.contains_key(&branch.below)
    }

    pub fn is_special_value(&self, t: F::Elem) -> bool {
        self.special.contains_key(&PolyRing::new(&self.field).with_roots(&[t]))
    }

    /// The branches above the special primes and above infinity.
    pub fn special_branches(&self) -> impl Iterator<Item = &Arc<Branch<F>>> {
        self.special.values().flatten().chain(&self.poles_of_t)
    }

    /// The branches of at most this degree above a prime.
    pub fn branches(
        &self,
        chart: Chart,
        below: &Poly<F>,
        max_degree: usize,
    ) -> Vec<Arc<Branch<F>>> {
        let mut fibre = match (chart, self.special.get(below)) {
            (Chart::Infinite, _) => self.poles_of_t.clone(),
            (_, Some(fibre)) => fibre.clone(),
            (_, None) => {
                self.find_branches(below, max_degree).expect("a smooth point needs few terms")
            }
        };
        fibre.retain(|branch| branch.degree() <= max_degree);
        fibre
    }

    /// The branch through a point at which each step has a simple root.
    pub fn branch_through(&self, point: &[F::Elem]) -> Arc<Branch<F>> {
        let below = PolyRing::new(&self.field).with_roots(&point[..1]);
        let base = Branch::of_line(&self.field, Chart::Finite, &below);
        self.steps
            .iter()
            .zip(&point[1..])
            .fold(base, |branch, (step, &y)| branch.through(&step.equation, y))
    }

    /// The value of J, which is not zero exactly if each step has a simple root at the point.
    pub fn slope_at(&self, point: &[F::Elem]) -> F::Elem {
        let slope =
            |(equation, level): (&Polynomial<F>, usize)| equation.slope(&self.field, point, level);
        self.polynomials().zip(1..).map(slope).fold(self.field.one(), |a, b| self.field.mul(a, b))
    }

    /// Whether the equations are defined at a point, and their Jacobian matrix has full rank there.
    pub fn is_smooth_at(&self, point: &[F::Elem]) -> bool {
        let field = &self.field;
        let mut divisors = self.equations.iter().flat_map(|equation| &equation.divisors);
        let gradient = |equation: &super::StepEquation<F>| {
            (0..point.len()).map(|i| equation.numerator.slope(field, point, i)).collect()
        };
        let jacobian: Vec<Vec<_>> = self.equations.iter().map(gradient).collect();
        divisors.all(|divisor| !field.is_zero(divisor.value(field, point)))
            && Rows::from_rows(field, point.len(), &jacobian).echelon().len() == self.steps.len()
    }

    /// Coordinates in the order of the steps, from those in the order of the curve's variables.
    pub fn in_step_order<T: Clone>(&self, point: &[T]) -> Vec<T> {
        self.order.iter().map(|&variable| point[variable].clone()).collect()
    }

    /// The reverse of [`Tower::in_step_order`].
    pub fn in_declared_order<T: Clone>(&self, point: &[T]) -> Vec<T> {
        let mut declared = point.to_vec();
        self.order
            .iter()
            .zip(point)
            .for_each(|(&variable, value)| declared[variable] = value.clone());
        declared
    }
}

impl<F: Field> Branch<F> {
    /// The value of each variable in the residue field; `None` at a pole.
    pub fn values(&self) -> Vec<Option<Poly<F>>> {
        self.with_enough_terms(1, |ring, coordinates| {
            let value = |series: &super::series::Series<F>| match series.valuation() {
                Some(..0) => Some(None),
                _ => (series.end > 0).then(|| Some(ring.coefficient(series, 0))),
            };
            coordinates.iter().map(value).collect()
        })
    }

    /// The affine point under the place, if there is one and it is rational.
    pub fn point_under(&self) -> Option<Vec<F::Elem>> {
        let constant =
            |value: Option<Poly<F>>| value.filter(|a| a.len() <= 1).map(|a| a.coefficient(0));
        self.values().into_iter().map(constant).collect()
    }

    /// The same, for a rational place only.
    pub fn point(&self) -> Option<Vec<F::Elem>> {
        (self.degree() == 1).then(|| self.point_under()).flatten()
    }
}
