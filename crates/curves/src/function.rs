//! Elements of the function field.

use std::fmt;

use galois::{BigUint, Field, Limit, Poly};

use crate::{
    Curve, Error, Result,
    curve::{Engine, assert_elements},
    limits,
    order::{self, Chart, Quotient, Vector},
    plane::Equation,
};

/// A rational function on a curve.
///
/// The methods return an error for functions of different curves, for division by zero, and past
/// [`limits::MAX_FUNCTION_DEGREE`]. The operators `+ - * /` panic in the same cases.
///
/// ```
/// use curves::{Curve, galois::Gf};
///
/// let curve = Curve::parse(&Gf::new(13)?, "y^2 = x^3 + x")?;
/// assert_eq!(curve.y().pow(2)?.div(&curve.x())?.to_string(), "x^2 + 1");
///
/// let [x, y] = [curve.x(), curve.y()];
/// assert_eq!(&y * &y / &x - &x * &x, curve.parse_function("1")?);
/// # Ok::<(), curves::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Function<F: Field> {
    curve: Curve<F>,
    /// Coordinates in the basis ζ, or in the monomials of a tower. Invariant: no factor in common with the monic denominator.
    pub(crate) numerator: Vector<F>,
    pub(crate) denominator: Poly<F>,
}

/// A nonzero polynomial in t that is `cofactor` times the numerator of a function. It divides the numerator's norm.
pub(crate) struct Norm<F: Field> {
    pub polynomial: Poly<F>,
    cofactor: Vector<F>,
}

/// A function as a polynomial in t and w, over a polynomial in t.
pub(crate) struct Fraction<F: Field> {
    pub numerator: Equation<F>,
    pub denominator: Poly<F>,
}

impl<F: Field> Curve<F> {
    /// The function x: the first variable.
    pub fn x(&self) -> Function<F> {
        self.variable_at(0)
    }

    /// The function y: the second variable, or zero on a line that has only one.
    pub fn y(&self) -> Function<F> {
        self.variable(1).unwrap_or_else(|| self.polynomial(Poly::zero()))
    }

    /// The variable with this index among [`Curve::variables`].
    pub fn variable(&self, index: usize) -> Option<Function<F>> {
        (index < self.variables().count()).then(|| self.variable_at(index))
    }

    pub(crate) fn variable_at(&self, index: usize) -> Function<F> {
        match &self.0.engine {
            Engine::Tables(tables) if tables.model.swapped == (index == 0) => self.w(),
            Engine::Tables(_) => self.t(),
            Engine::Tower(tower) => {
                let step = tower.order.iter().position(|&variable| variable == index);
                self.function(tower.arithmetic().variable(step.unwrap_or(0)))
            }
        }
    }

    /// The function of a quotient in lowest terms.
    pub(crate) fn function(
        &self,
        Quotient { mut numerator, denominator }: Quotient<F>,
    ) -> Function<F> {
        numerator.resize(self.extension_degree(), Poly::zero());
        Function { curve: self.clone(), numerator, denominator }
    }

    /// A constant function.
    ///
    /// # Panics
    /// If the value is not an element of the curve's field.
    pub fn constant(&self, value: F::Elem) -> Function<F> {
        assert_elements(self.field(), [value]);
        self.polynomial(Poly::monomial(value, 0))
    }

    pub(crate) fn t(&self) -> Function<F> {
        self.polynomial(Poly::monomial(self.field().one(), 1))
    }

    pub(crate) fn w(&self) -> Function<F> {
        let ring = self.ring();
        let equation = &self.tables().model.equation;
        let mut numerator = self.tables().arithmetic.scalar(Poly::zero());
        match numerator.get_mut(1) {
            Some(entry) => *entry = ring.one(),
            None => numerator[0] = ring.neg(&equation.coefficients()[0]),
        }
        Function::new(self, numerator, equation.leading().clone())
    }

    /// A polynomial in t.
    pub(crate) fn polynomial(&self, value: Poly<F>) -> Function<F> {
        self.function(Quotient { numerator: vec![value], denominator: self.ring().one() })
    }

    /// A polynomial in t and w.
    pub(crate) fn substitute(&self, polynomial: &Equation<F>) -> Result<Function<F>> {
        let w = self.w();
        let mut coefficients = polynomial.coefficients().iter().rev();
        coefficients.try_fold(self.polynomial(Poly::zero()), |sum, c| {
            sum.mul(&w)?.add(&self.polynomial(c.clone()))
        })
    }

    /// An element of one of the maximal orders.
    pub(crate) fn integral(&self, chart: Chart, element: &[Poly<F>]) -> Function<F> {
        let order = self.order(chart);
        let numerator = order.basis.combine(self.ring(), element);
        if chart == Chart::Finite {
            return Function::new(self, numerator, order.denominator.clone());
        }
        let depth = order::degree(numerator.iter().chain([&order.denominator]));
        let height = self.tables().model.equation.degree_in_t();
        let reversed = numerator
            .iter()
            .enumerate()
            .map(|(k, entry)| entry.reversed(depth + if k == 0 { height } else { 0 }));
        Function::new(self, reversed.collect(), order.denominator.reversed(depth + height))
    }
}

impl<F: Field> Function<F> {
    pub(crate) fn new(curve: &Curve<F>, numerator: Vector<F>, denominator: Poly<F>) -> Self {
        let ring = curve.ring();
        let common =
            ring.scale(&common_factor(curve, &numerator, &denominator), denominator.leading());
        if common == ring.one() {
            return Self { curve: curve.clone(), numerator, denominator };
        }
        Self {
            curve: curve.clone(),
            numerator: order::divide(ring, numerator, &common),
            denominator: ring.quotient(&denominator, &common),
        }
    }

    /// The curve.
    pub fn curve(&self) -> &Curve<F> {
        &self.curve
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        order::is_zero(&self.numerator)
    }

    /// The multiple by a constant.
    ///
    /// # Panics
    /// If the constant is not an element of the curve's field.
    pub fn scale(&self, c: F::Elem) -> Self {
        assert_elements(self.curve.field(), [c]);
        let ring = self.curve.ring();
        let denominator =
            if ring.field().is_zero(c) { ring.one() } else { self.denominator.clone() };
        Self {
            curve: self.curve.clone(),
            numerator: self.numerator.iter().map(|entry| ring.scale(entry, c)).collect(),
            denominator,
        }
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.curve.check_same(&other.curve)?;
        let ring = self.curve.ring();
        let common = ring.gcd(&self.denominator, &other.denominator);
        let left = ring.quotient(&other.denominator, &common);
        let right = ring.quotient(&self.denominator, &common);
        check_degree((self.height() + left.len()).max(other.height() + right.len()) - 1)?;
        let mut numerator = order::scale(ring, &self.numerator, &left);
        order::add_multiple(ring, &mut numerator, &right, &other.numerator);
        Ok(Self::new(&self.curve, numerator, ring.mul(&self.denominator, &left)))
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.scale(other.curve.field().residue(-1)))
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.curve.check_same(&other.curve)?;
        check_degree(self.height() + other.height())?;
        if let Engine::Tower(tower) = &self.curve.0.engine {
            return Ok(self
                .curve
                .function(tower.arithmetic().mul(&self.quotient(), &other.quotient())?));
        }
        let ring = self.curve.ring();
        let numerator = self.curve.tables().arithmetic.mul(ring, &self.numerator, &other.numerator);
        Ok(Self::new(&self.curve, numerator, ring.mul(&self.denominator, &other.denominator)))
    }

    /// The quotient.
    pub fn div(&self, other: &Self) -> Result<Self> {
        self.mul(&other.inverse()?)
    }

    /// The reciprocal.
    pub fn inverse(&self) -> Result<Self> {
        let Norm { polynomial: norm, cofactor } =
            self.norm(limits::INVERTED_NORM_DEGREE)?.ok_or(Error::DivisionByZero)?;
        Ok(Self::new(
            &self.curve,
            order::scale(self.curve.ring(), &cofactor, &self.denominator),
            norm,
        ))
    }

    /// A power.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        check_degree(self.height().saturating_mul(exponent.unsigned_abs() as usize))?;
        let magnitude = exponent.unsigned_abs().into();
        if exponent < 0 { self.inverse()?.big_pow(&magnitude) } else { self.big_pow(&magnitude) }
    }

    pub(crate) fn big_pow(&self, exponent: &BigUint) -> Result<Self> {
        (0..exponent.bits()).rev().try_fold(
            self.curve.constant(self.curve.field().one()),
            |power, bit| {
                let square = power.mul(&power)?;
                if exponent.bit(bit) { square.mul(self) } else { Ok(square) }
            },
        )
    }

    pub(crate) fn quotient(&self) -> Quotient<F> {
        Quotient { numerator: self.numerator.clone(), denominator: self.denominator.clone() }
    }

    /// The highest degree in t.
    pub(crate) fn height(&self) -> usize {
        order::degree(self.numerator.iter().chain([&self.denominator]))
    }

    pub(crate) fn is_in_base_field(&self) -> bool {
        order::is_zero(&self.numerator[1..])
    }

    /// `None` for the zero function.
    pub(crate) fn norm(&self, limit: Limit) -> Result<Option<Norm<F>>> {
        let ring = self.curve.ring();
        let one = self.curve.polynomial(ring.one()).numerator;
        let rank = if self.is_in_base_field() { 1 } else { self.curve.extension_degree() };
        if rank == 1 {
            limit.check(order::degree(&self.numerator))?;
            return Ok((!self.is_zero())
                .then(|| Norm { polynomial: self.numerator[0].clone(), cofactor: one }));
        }
        if let Engine::Tower(tower) = &self.curve.0.engine {
            // The arithmetic of a tower counts its own work, since its norms are often far below the bound.
            let numerator = Quotient { numerator: self.numerator.clone(), denominator: ring.one() };
            let inverse = self.curve.function(tower.arithmetic().inverse(&numerator)?);
            return Ok(Some(Norm { polynomial: inverse.denominator, cofactor: inverse.numerator }));
        }
        limit.check(rank * order::degree(&self.numerator))?;
        let solution =
            self.curve.tables().arithmetic.multiplier(ring, &self.numerator).solve(ring, &one)?;
        Ok(solution.map(|(polynomial, cofactor)| Norm { polynomial, cofactor }))
    }

    pub(crate) fn in_powers(&self) -> Fraction<F> {
        let ring = self.curve.ring();
        let rank = self.numerator.len();
        let equation = self.curve.tables().model.equation.coefficients();
        let mut powers = self.curve.tables().arithmetic.scalar(self.numerator[0].clone());
        for k in 1..rank {
            order::add_multiple(
                ring,
                &mut powers[1..],
                &self.numerator[k],
                &equation[rank + 1 - k..],
            );
        }
        let common = common_factor(&self.curve, &powers, &self.denominator);
        Fraction {
            numerator: Equation::new(order::divide(ring, powers, &common)),
            denominator: ring.quotient(&self.denominator, &common),
        }
    }
}

fn common_factor<F: Field>(
    curve: &Curve<F>,
    numerator: &[Poly<F>],
    denominator: &Poly<F>,
) -> Poly<F> {
    let ring = curve.ring();
    numerator.iter().fold(ring.monic(denominator), |common, entry| {
        if common.len() == 1 { common } else { ring.gcd(entry, &common) }
    })
}

fn check_degree(degree: usize) -> Result<()> {
    Ok(limits::FUNCTION_DEGREE.check(degree)?)
}

impl<F: Field> fmt::Display for Function<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let ring = self.curve.ring();
        let names: Vec<_> = self.curve.variables().collect();
        let (numerator, denominator) = match &self.curve.0.engine {
            Engine::Tables(tables) => {
                let (t, w) = tables.model.orient(names[0], names[1]);
                let Fraction { numerator, denominator } = self.in_powers();
                (numerator.format(ring, t, w), ring.format(&denominator, t))
            }
            Engine::Tower(tower) => (
                tower.format(&self.numerator, &names),
                ring.format(&self.denominator, names[tower.order[0]]),
            ),
        };
        let bracketed = |text: String| if text.contains('+') { format!("({text})") } else { text };
        match denominator.as_str() {
            "1" => f.write_str(&numerator),
            _ => write!(f, "{}/{}", bracketed(numerator), bracketed(denominator)),
        }
    }
}

debug_as_display!(Function);
