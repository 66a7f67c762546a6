//! Towers F(t) ⊂ F(t, y_1) ⊂ F(t, y_1, y_2) ⊂ …, in which each step is one separable equation.
//!
//! No plane model is formed, and no multiplication table. Above all but a few *special* primes of
//! F\[t\], the equations define a smooth affine curve, and its points are the places. Above the special
//! primes and infinity, the places are lifted one step at a time ([`polygon`], [`branch`]), and an
//! integral basis follows from their series by linear algebra ([`jets`], [`saturation`], [`lattice`]).
//! That costs about μ³·h², where h is the largest power of a prime in the basis's denominators.
//!
//! A plane curve of a degree that is too large for the tables of [`order`](crate::order) is a tower of one step.

mod arithmetic;
mod branch;
mod division;
mod expansions;
mod functions;
mod jets;
mod lattice;
mod places;
mod polygon;
mod polynomial;
mod residue_field;
mod roots;
mod saturation;
mod series;
mod step;

use std::{
    collections::BTreeMap,
    sync::{Arc, OnceLock},
};

use arithmetic::Arithmetic;
pub(crate) use branch::Branch;
use galois::{Field, Poly, PolyMatrix, PolyRing, progress};
pub(crate) use places::{RootCache, sorts_points};
pub(crate) use polynomial::Polynomial;
pub(crate) use step::{Step, StepEquation};

use crate::{
    Error, Result, limits,
    order::{Chart, Quotient},
};

/// The places above one prime.
type Fibre<F> = Vec<Arc<Branch<F>>>;

/// Generators v_j over F\[t\] of the functions that are integral at all finite places. At infinity,
/// the t^(d_j)·v_j are a basis of the integral functions.
#[derive(Clone)]
pub(crate) struct Lattice<F: Field> {
    /// The generators in the basis of the function field, over one denominator.
    pub numerators: PolyMatrix<F>,
    pub denominator: Poly<F>,
    /// The d_j.
    pub bounds: Vec<i64>,
}

pub(crate) struct Tower<F: Field> {
    field: F,
    pub steps: Vec<Step<F>>,
    /// The equations as they were given.
    pub equations: Vec<StepEquation<F>>,
    /// For t and for each step's variable, its index among the curve's variables.
    pub order: Vec<usize>,
    /// The primes above which a variable may have a pole, an equation may be undefined, or the
    /// affine curve may be singular.
    special: BTreeMap<Poly<F>, Fibre<F>>,
    poles_of_t: Fibre<F>,
    /// The generators of L(0).
    integral: Lattice<F>,
    /// The product J of the steps' derivatives by their variables. The canonical differential is dt/J.
    slope: Quotient<F>,
    /// The differentials of the variables, divided by the canonical differential.
    minors: OnceLock<Vec<Quotient<F>>>,
}

impl<F: Field> Tower<F> {
    /// The tower of these equations, whose variables are numbered in the order of the steps.
    /// `explain` turns a fault of the equation with some index into the error to return.
    pub fn new(
        field: &F,
        equations: Vec<StepEquation<F>>,
        order: Vec<usize>,
        explain: &dyn Fn(usize, Error) -> Error,
    ) -> Result<Self> {
        let degrees =
            equations.iter().zip(1..).map(|(step, variable)| step.numerator.degree_in(variable));
        let final_rank = degrees.fold(1, usize::saturating_mul);
        limits::EXTENSION_DEGREE.check(final_rank)?;
        let one = PolyRing::new(field).one();
        let mut tower = Self {
            field: field.clone(),
            steps: Vec::new(),
            equations: Vec::new(),
            order,
            special: BTreeMap::new(),
            poles_of_t: vec![Branch::of_line(field, Chart::Infinite, &one.shifted(1))],
            integral: Lattice::of_line(field),
            slope: Quotient { numerator: vec![one.clone()], denominator: one },
            minors: OnceLock::new(),
        };
        let levels = equations.len();
        for (index, equation) in equations.into_iter().enumerate() {
            progress::report(format_args!("equation {} of {levels}", index + 1))?;
            let earlier_depth = tower.depth();
            tower.extend(equation).map_err(|error| match error {
                Error::Field(galois::Error::Interrupted) => error,
                _ => explain(index, error),
            })?;
            tower.check_outlook(earlier_depth, levels - 1 - index, final_rank)?;
        }
        Ok(tower)
    }

    /// Takes other equations for the given ones, from which the steps were derived. Tells whether the tower satisfies them.
    pub fn adopt(&mut self, equations: Vec<StepEquation<F>>) -> Result<bool> {
        for equation in &equations {
            if !equation.numerator.evaluate(&self.arithmetic())?.is_zero() {
                return Ok(false);
            }
        }
        self.equations = equations;
        Ok(true)
    }

    /// Adds a step. Each level is proved to be a function field over F before the next is built on it.
    fn extend(&mut self, equation: StepEquation<F>) -> Result<()> {
        if equation.has_factor_below(&self.field, self.steps.len() + 1) {
            return Err(Error::Reducible);
        }
        let step = Step::new(&self.arithmetic(), &equation)?;
        let polynomial = step.equation.clone();
        self.steps.push(step);
        self.equations.push(equation);

        let arithmetic = self.arithmetic();
        let separant =
            polynomial.derivative(&self.field, self.steps.len()).evaluate(&arithmetic)?;
        let primes = self.new_special_primes(&separant)?;
        self.slope = arithmetic.mul(&self.slope, &separant)?;
        for fibre in self.special.values_mut().chain([&mut self.poles_of_t]) {
            *fibre = lift(fibre, &polynomial)?;
        }
        for prime in primes {
            limits::FIBRE_DEGREE.check((prime.len() - 1) * self.rank())?;
            let fibre = self.find_branches(&prime, usize::MAX)?;
            self.special.insert(prime, fibre);
        }

        self.integral = self.integral_basis()?;
        // The dimension of L(0) is the number of components over the algebraic closure.
        match self.integral.bounds.iter().filter(|&&bound| bound >= 0).count() {
            1 => Ok(()),
            count if self.constants_are_a_field(count)? => Err(Error::ExtendsConstants(count)),
            _ => Err(Error::Reducible),
        }
    }

    /// The primes that the last step makes special. Its equation f has the derivative `separant` by
    /// its variable. A point is singular if the derivative of f along the level below vanishes too.
    fn new_special_primes(&self, separant: &Quotient<F>) -> Result<Vec<Poly<F>>> {
        let arithmetic = self.arithmetic();
        let ring = arithmetic.ring;
        let level = self.steps.len();
        let without_known = |zeros: Poly<F>| {
            let remove =
                |rest: Poly<F>, prime| ring.split_power(&rest, prime).unwrap_or_default().1;
            self.special.keys().fold(zeros, remove)
        };
        if separant.is_zero() {
            return Err(Error::Inseparable);
        }
        // Finding the zeros of the separant can take longer than finding a factor. If it is a monomial,
        // as on most curves with many points, its zeros come first, and often show the curve to be smooth.
        let first = &self.steps[0].equation;
        let refuse_evident_factor =
            || first.in_plane(&self.field).refuse_evident_factor(&self.field);
        let has_simple_separant = first.derivative(&self.field, 1).terms().len() == 1;
        if level == 1 && !has_simple_separant {
            refuse_evident_factor()?;
        }
        let mut singular =
            without_known(arithmetic.zeros(separant).map_err(|error| match error {
                Error::DivisionByZero => Error::Reducible,
                other => other,
            })?);
        let mut poles = ring.one();
        let leading = self.steps[level - 1].equation.coefficients(level).pop();
        for divisor in self.equations[level - 1].divisors.iter().chain(&leading) {
            poles = ring
                .mul(&poles, &without_known(arithmetic.zeros(&divisor.evaluate(&arithmetic)?)?));
        }
        while let common = ring.gcd(&singular, &poles)
            && common.len() > 1
        {
            singular = ring.quotient(&singular, &common);
        }
        if singular.len() > 1 {
            match arithmetic.zeros(&self.find_minors(&arithmetic)?[level]) {
                Err(Error::DivisionByZero) => {}
                zeros => singular = ring.gcd(&singular, &zeros?),
            }
        }
        let all = ring.mul(&singular, &poles);
        if level == 1 && has_simple_separant && all.len() > 1 {
            refuse_evident_factor()?;
        }
        limits::SPECIAL_DEGREE.check(all.len() - 1)?;
        Ok(ring.factor(&all).into_iter().map(|(prime, _)| prime).collect())
    }

    /// The maximal minors of the Jacobian matrix. Up to a common factor, they are the differentials of the variables.
    fn find_minors(&self, arithmetic: &Arithmetic<F>) -> Result<Vec<Quotient<F>>> {
        let mut minors = vec![arithmetic.one()];
        for (step, level) in self.steps.iter().zip(1..) {
            let partial =
                |variable| step.equation.derivative(&self.field, variable).evaluate(arithmetic);
            let partials = (0..=level).map(partial).collect::<Result<Vec<_>>>()?;
            let along_lower = arithmetic.dot(partials.iter().zip(&minors))?;
            minors = arithmetic.scaled(&minors, &partials[level])?;
            minors.push(arithmetic.neg(&along_lower));
        }
        Ok(minors)
    }

    /// The places of at most this degree above a finite prime.
    fn find_branches(&self, prime: &Poly<F>, max_degree: usize) -> Result<Fibre<F>> {
        let mut fibre = vec![Branch::of_line(&self.field, Chart::Finite, prime)];
        for step in &self.steps {
            fibre = lift(&fibre, &step.equation)?;
            fibre.retain(|branch| branch.degree() <= max_degree);
        }
        Ok(fibre)
    }

    pub fn arithmetic(&self) -> Arithmetic<'_, F> {
        Arithmetic::new(&self.field, &self.steps)
    }

    /// μ.
    pub fn rank(&self) -> usize {
        self.steps.last().map_or(1, |step| step.rank)
    }

    pub fn genus(&self) -> usize {
        (1 - self.integral.bounds.iter().map(|bound| bound + 1).sum::<i64>()) as usize
    }

    pub fn special_primes(&self) -> impl Iterator<Item = &Poly<F>> {
        self.special.keys()
    }

    /// The steps whose variables occur in the basis.
    fn basis_steps(&self) -> impl Iterator<Item = &Step<F>> {
        self.steps.iter().filter(|step| step.degree() > 1)
    }
}

fn lift<F: Field>(fibre: &Fibre<F>, equation: &Arc<Polynomial<F>>) -> Result<Fibre<F>> {
    let above = fibre.iter().map(|branch| branch.above(equation));
    Ok(above.collect::<Result<Vec<_>>>()?.concat())
}
