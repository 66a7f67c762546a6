//! The polynomial Q(T) through points with multiplicities, and the codewords among its roots.

use codes::{
    AgCode, Result,
    system::{AuxiliaryDivisor, EvaluatedSpace, LocalBasis, PlaceExpansion, Solutions, System},
};
use galois::{Field, Poly};

use crate::{Parameters, roots::series_roots};

/// A symbol at which Q is to vanish, with its multiplicity.
pub type Point<F> = (<F as Field>::Elem, usize);

/// What the list decoder prepares for one code. Decoders that choose their own multiplicities use it too.
///
/// Q is Σ Q_i·T^i with Q_i ∈ L(F − iG). A codeword is a root of Q if the multiplicities of its symbols add up to more than deg F.
#[derive(Clone, Debug)]
pub struct Interpolation<F: Field> {
    code: AgCode<F>,
    ell: usize,
    /// The spaces L(−iG) of the coefficients Q_i.
    system: System<F>,
    /// The series of those spaces at the place where the roots of Q are found.
    expansion: PlaceExpansion<F>,
    /// The number of terms of those series.
    precision: usize,
    /// The functions of L(G), by their series at the same place.
    functions: LocalBasis<F>,
}

impl<F: Field> Interpolation<F> {
    /// Prepares for a list size, for multiplicities up to s, and for divisors F up to a degree.
    ///
    /// If the code [re-encodes](AgCode::reencodes), the symbol 0 has the multiplicity s at every position
    /// of the information set, at no cost, unless a call names that position as an exception.
    #[inline(never)]
    pub fn new(code: &AgCode<F>, parameters: Parameters, max_degree: i64) -> Result<Self> {
        parameters.cost(code)?;
        let ell = parameters.ell();
        let multiplicity = parameters.multiplicity();
        let space = |power: usize| EvaluatedSpace::of_power(code, -(power as i64), multiplicity);
        let system = System::new((0..=ell).map(space).collect::<Result<_>>()?);
        let orders: Vec<_> = (0..=ell).map(|i| multiplicity.saturating_sub(i)).collect();
        // A rest is zero on the information set, so there Q_i vanishes to the order s − i.
        let system = if code.reencodes() { system.reencoded(code, &orders)? } else { system };
        // Series are cheapest at an unramified point where t is finite.
        let places = code.points().iter();
        let place = places.min_by_key(|place| (place.base_point().is_none(), place.ramification()));
        let place = place.unwrap_or(&code.points()[0]);

        // A function of L(G) is determined by deg G + 1 terms of its series. Finding those terms
        // uses up at most deg F terms of the series of Q. An exception at the place can cost s more.
        let degree = max_degree + 2 * multiplicity as i64;
        let precision = degree.max(0) as usize + code.curve().extension_degree();
        let terms = (code.evaluation_degree() + 1).clamp(0, code.length() as i64) as usize;
        let functions = LocalBasis::new(&EvaluatedSpace::of_power(code, 1, 1)?, place, terms)?;
        let expansion = PlaceExpansion::new(&system, place, precision)?;
        Ok(Self { code: code.clone(), ell, system, expansion, precision, functions })
    }

    /// At most ℓ codewords, among which are all roots in L(G) of a Q with the fewest poles, for an F of this degree.
    /// `points` fills a list with the points at a position. The list is empty if there is no such Q.
    pub fn roots(
        &self,
        points: &dyn Fn(usize, &mut Vec<Point<F>>),
        exceptions: &[usize],
        degree: i64,
    ) -> Result<Vec<Vec<F::Elem>>> {
        let divisor = self.system.auxiliary_divisor_beside(exceptions, degree);
        let lowest = self.interpolate(points, &divisor)?.line(divisor.pole_order())?;
        if lowest.dimension() == 0 {
            return Ok(Vec::new());
        }
        let series = lowest.series(&self.expansion)?;
        let polynomial = series
            .chunks(self.precision)
            .map(|coefficient| Poly::new(coefficient.to_vec()))
            .collect();
        let terms = self.code.evaluation_degree().max(0) as usize + 1;
        let roots = series_roots(self.code.field(), polynomial, terms, self.precision);
        roots.iter().map(|root| self.functions.values(root)).collect()
    }

    /// Q has multiplicity s at (P, y) if its Hasse derivative number k at T = y vanishes at P to the order s − k.
    fn interpolate(
        &self,
        points: &dyn Fn(usize, &mut Vec<Point<F>>),
        divisor: &AuxiliaryDivisor,
    ) -> Result<Solutions<'_, F>> {
        let field = self.code.field();
        let ell = self.ell;
        let positions = self.system.constrained_positions(divisor);
        let mut problem = self.system.problem(positions.len() * (ell + 1));
        let mut own = Vec::new();
        for &position in positions.iter() {
            own.clear();
            points(position, &mut own);
            if own.is_empty() {
                own.push((field.zero(), 0));
            }
            for (index, &(symbol, multiplicity)) in own.iter().enumerate() {
                let mut previous = vec![field.zero(); ell + 1];
                // The derivatives at the first symbol also make all of Q vanish where F subtracts the point.
                let removed = divisor.removed_at(position);
                let derivatives =
                    if index == 0 && removed > 0 { ell + 1 } else { multiplicity.min(ell + 1) };
                for k in 0..derivatives {
                    // The weight of Q_i is C(i, k)·y^(i−k), which Pascal's rule gives from the previous derivative.
                    let mut weights = vec![field.zero(); ell + 1];
                    weights[k] = field.one();
                    for i in k + 1..=ell {
                        weights[i] = field.add(previous[i - 1], field.mul(symbol, weights[i - 1]));
                    }
                    problem.vanish(position, &weights, removed + multiplicity.saturating_sub(k))?;
                    previous = weights;
                }
            }
        }
        problem.solve(ell + 1)
    }
}
