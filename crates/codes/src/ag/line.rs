//! Codes on the line: Goppa's, and the parity checks that all of them have.

use std::collections::HashSet;

use curves::{Divisor, Place, named};
use galois::{Field, Poly, PolyRing, interpolation::Evaluator};

use super::{AgCode, Kind};
use crate::{
    Error, Result, limits,
    system::{Columns, Source, place_on_line},
    word::check_field,
};

impl<F: Field> AgCode<F> {
    /// The code of the words over the field itself with Σ c_j/(x − x_j) ≡ 0 modulo the polynomial g. It is
    /// C_Ω(D, zeros(g) − ∞) on the line, and its subfield subcodes are the [Goppa codes](crate::SubfieldCode::goppa).
    #[inline(never)]
    pub fn goppa(field: &F, polynomial: &Poly<F>, points: &[F::Elem]) -> Result<Self> {
        check_field(field, polynomial.coefficients())?;
        let degree = polynomial.degree().filter(|&degree| degree > 0);
        let degree =
            degree.ok_or(Error::Parameter("a Goppa polynomial must have a positive degree"))?;
        check_points(field, points)?;
        let mut multipliers =
            Evaluator::new(field, points.to_vec()).evaluate(1, polynomial.coefficients());
        if let Some(root) = multipliers.iter().position(|&value| field.is_zero(value)) {
            return Err(Error::GoppaRoot(field.format(points[root])));
        }
        // The residues of f·g/Π(x − x′)·dx are f(x_j)·g(x_j)/Π′(x_j).
        let mut slopes = products_of_differences(field, points);
        field.invert_all(&mut slopes);
        field.mul_entrywise(&mut multipliers, &slopes);

        let line = named::line(field)?;
        let infinity = Divisor::from(line.places_at_infinity().remove(0));
        let powers_of_x = line.riemann_roch(&Divisor::zero())?;
        let function = powers_of_x.combination(std::slice::from_ref(polynomial))?;
        let divisor = function.divisor()?.zeros() - &infinity;
        let places = points.iter().map(|&x| place_on_line(&line, x));
        let columns = Columns::new(&line, Source::Listed(places.collect()), Some(multipliers));
        let evaluation_divisor = infinity * (points.len() as i64 - degree as i64 - 1);
        Self::of_values(divisor, Kind::Differential, columns, &evaluation_divisor)
    }

    /// The values of the polynomials of a degree below `dimension` at these elements. [Scaled](crate::Derivation::Scaled),
    /// it is a generalized Reed–Solomon code.
    pub fn of_polynomials(field: &F, points: &[F::Elem], dimension: usize) -> Result<Self> {
        check_points(field, points)?;
        if !(1..=points.len()).contains(&dimension) {
            return Err(Error::OutsideLength {
                name: "dimension",
                value: dimension,
                length: points.len(),
            });
        }
        Self::on_line(field, points, None, dimension)
    }

    /// The code of this dimension with the checks Σ u_j·c_j·x_j^i = 0.
    pub(crate) fn of_power_sums(
        field: &F,
        points: &[F::Elem],
        mut checks: Vec<F::Elem>,
        dimension: usize,
    ) -> Result<Self> {
        check_points(field, points)?;
        field.mul_entrywise(&mut checks, &products_of_differences(field, points));
        field.invert_all(&mut checks);
        Self::on_line(field, points, Some(checks), dimension)
    }

    fn on_line(
        field: &F,
        points: &[F::Elem],
        multipliers: Option<Vec<F::Elem>>,
        dimension: usize,
    ) -> Result<Self> {
        let line = named::line(field)?;
        let divisor = Divisor::from(line.places_at_infinity().remove(0)) * (dimension as i64 - 1);
        let places = points.iter().map(|&x| place_on_line(&line, x));
        let columns = Columns::new(&line, Source::Listed(places.collect()), multipliers.clone());
        Ok(Self::of_values(divisor.clone(), Kind::Evaluation, columns, &divisor)?
            .scaled_by(multipliers))
    }

    /// The value x_j of the coordinate at each point, if the code has μ = 1 and only finite points.
    pub(crate) fn points_on_line(&self) -> Option<Vec<F::Elem>> {
        let is_on_line = self.curve().extension_degree() == 1;
        is_on_line.then(|| self.points().iter().map(Place::base_point).collect())?
    }

    /// For a code with μ = 1 at finite points x_j, the u_j of its checks Σ u_j·c_j·x_j^i = 0 for i < n − k.
    pub fn check_multipliers(&self) -> Result<Vec<F::Elem>> {
        let field = self.field();
        let points = self
            .points_on_line()
            .ok_or(Error::Parameter("the code is not one on the line with only finite points"))?;
        // The codewords are v_j·f(x_j) with deg f < k. So 1/u_j = v_j·Π(x_j − x′) over the other points x′.
        let mut multipliers = products_of_differences(field, &points);
        field.mul_entrywise(&mut multipliers, &self.evaluated_space()?.evaluate(&[field.one()], 0));
        field.invert_all(&mut multipliers);
        Ok(multipliers)
    }
}

fn check_points<F: Field>(field: &F, points: &[F::Elem]) -> Result<()> {
    check_field(field, points)?;
    limits::INTERPOLATED_LENGTH.check(points.len())?;
    let mut seen = HashSet::new();
    match points.iter().find(|&&point| !seen.insert(point)) {
        Some(&repeated) => Err(Error::RepeatedPoint(field.format(repeated))),
        None if points.is_empty() => Err(Error::NoPoints),
        None => Ok(()),
    }
}

/// Π(x − x′) over the other points x′, for each point x.
fn products_of_differences<F: Field>(field: &F, points: &[F::Elem]) -> Vec<F::Elem> {
    let ring = PolyRing::new(field);
    Evaluator::new(field, points.to_vec())
        .evaluate(1, ring.derivative(&ring.with_roots(points)).coefficients())
}
