//! The branches of f(u, y) = 0 above u = 0, by Newton polygons.
//!
//! An edge of slope a/b, and a root ξ of its polynomial, give the substitution
//!
//! ```text
//! u = X^b·(ξ + Y)^α,   y = X^a·(ξ + Y)^β,   with b·β − a·α = 1.
//! ```
//!
//! If the root is simple, Y is a power series in X, and that is a branch. If not, the same is done
//! with the equation in X and Y. Unlike Puiseux's, this substitution is birational: it is a sequence
//! of blow-ups. So it resolves every singularity in every characteristic, wild ramification included.

use galois::{Field, Poly, grouped};

use super::{
    residue_field::{Inclusion, ResidueField},
    roots::Root,
    series::{Series, SeriesRing, count},
};

/// Of the powers of Y past those that matter at once, one is kept for so many powers of X.
const TERMS_PER_POWER: usize = 8;

/// One substitution.
#[derive(Clone)]
pub(super) struct BlowUp<F: Field> {
    pub a: i64,
    pub b: i64,
    pub xi: Poly<F>,
}

/// The substitutions that lead to a point, and the field that their ξ generate.
#[derive(Clone)]
pub(super) struct Resolution<F: Field> {
    pub field: ResidueField<F>,
    /// The map from the field of the first equation.
    pub inclusion: Inclusion<F>,
    pub blow_ups: Vec<BlowUp<F>>,
}

/// The polynomial Σ c_j(u)·y^j, of whose roots the `roots` smallest are wanted.
struct LocalEquation<F: Field> {
    coefficients: Vec<Series<F>>,
    /// Whether there are more coefficients, of which it is only known that they have no pole.
    is_cut: bool,
    roots: usize,
}

/// The edge of a Newton polygon from the power `left` of y to the power `right`.
struct Edge {
    left: usize,
    right: usize,
    a: i64,
    b: i64,
}

impl<F: Field> BlowUp<F> {
    /// α and β.
    pub fn exponents(&self) -> [i64; 2] {
        let alpha = (0..self.b).find(|alpha| (1 + alpha * self.a) % self.b == 0).unwrap_or(0);
        [alpha, (1 + alpha * self.a) / self.b]
    }

    /// u and y, from X and Y.
    pub fn apply(&self, ring: SeriesRing<F>, [x, y]: [Series<F>; 2]) -> [Series<F>; 2] {
        let [alpha, beta] = self.exponents();
        let unit = ring.add(&ring.exact(&self.xi), &y);
        [(self.b, alpha), (self.a, beta)]
            .map(|(i, j)| ring.mul(&ring.pow(&x, i), &ring.pow(&unit, j)))
    }
}

impl<F: Field> Resolution<F> {
    /// No substitution yet.
    pub fn new(field: &ResidueField<F>) -> Self {
        let inclusion = field.inclusion(&field.theta(), field.degree());
        Self { field: field.clone(), inclusion, blow_ups: Vec::new() }
    }

    fn followed_by(&self, edge: &Edge, root: &Root<F>) -> Self {
        let include = |earlier: &BlowUp<F>| BlowUp {
            xi: root.field.include(&root.inclusion, &earlier.xi),
            ..*earlier
        };
        let last = BlowUp { a: edge.a, b: edge.b, xi: root.value.clone() };
        Self {
            field: root.field.clone(),
            inclusion: self.inclusion.then(&root.inclusion, &root.field),
            blow_ups: self.blow_ups.iter().map(include).chain([last]).collect(),
        }
    }
}

/// What is still to be done at a point.
enum Task<F: Field> {
    Resolve(Resolution<F>, LocalEquation<F>),
    Record(Resolution<F>),
}

/// The branches of a separable polynomial in y: by the valuation of y from the lowest up, then by
/// ξ, and then in the same way by Y. `None` means that the series need more terms.
pub(super) fn branches<F: Field>(
    ring: SeriesRing<F>,
    coefficients: Vec<Series<F>>,
) -> Option<Vec<Resolution<F>>> {
    let equation = LocalEquation { roots: coefficients.len() - 1, coefficients, is_cut: false };
    let mut tasks = vec![Task::Resolve(Resolution::new(ring.field), equation)];
    let mut found = Vec::new();
    while let Some(task) = tasks.pop() {
        match task {
            Task::Record(resolution) => found.push(resolution),
            Task::Resolve(resolution, equation) => {
                tasks.extend(equation.blow_up(&resolution, ring.terms)?.into_iter().rev());
            }
        }
    }
    Some(found)
}

impl<F: Field> LocalEquation<F> {
    /// A task for each root of each edge.
    fn blow_up(&self, so_far: &Resolution<F>, terms: usize) -> Option<Vec<Task<F>>> {
        let field = &so_far.field;
        let ring = SeriesRing { field, terms };
        let mut tasks = Vec::new();
        let mut right = self.roots;
        let mut last_slope = None;
        while right > 1 {
            let edge = self.edge_before(right)?;
            for root in field.roots(&self.edge_polynomial(ring, &edge)) {
                let next = so_far.followed_by(&edge, &root);
                tasks.push(match root.multiplicity {
                    1 => Task::Record(next),
                    _ => Task::Resolve(next, self.substitute(ring, &edge, &root)),
                });
            }
            right = edge.left;
            last_slope = Some(-(-edge.a).div_euclid(edge.b));
        }
        if right == 1 {
            let mut last = so_far.clone();
            last.blow_ups.push(self.last_root(ring, last_slope)?);
            tasks.push(Task::Record(last));
        }
        Some(tasks)
    }

    /// The edge that ends at the vertex `right`, if the coefficients are known well enough.
    fn edge_before(&self, right: usize) -> Option<Edge> {
        let height = self.coefficients[right].valuation()?;
        let rise = |j: usize| i128::from(self.coefficients[j].start - height);
        let run = |j: usize| (right - j) as i128;
        let compare = |i: &usize, j: &usize| (rise(*i) * run(*j)).cmp(&(rise(*j) * run(*i)));
        let left = (0..right).min_by(compare)?;
        let mut on_edge = (left..right).filter(|j| compare(j, &left).is_eq());
        on_edge.try_for_each(|j| self.coefficients[j].valuation().map(drop))?;
        let b = (1..=run(left)).find(|b| rise(left) * b % run(left) == 0)?;
        Some(Edge { left, right, a: (rise(left) * b / run(left)) as i64, b: b as i64 })
    }

    fn edge_polynomial(&self, ring: SeriesRing<F>, edge: &Edge) -> Poly<F> {
        let height = self.coefficients[edge.left].start;
        let mut polynomial = Poly::zero();
        for (power, j) in (edge.left..=edge.right).step_by(edge.b as usize).enumerate() {
            let c = ring.coefficient(&self.coefficients[j], height - edge.a * power as i64);
            ring.field.add_at(&mut polynomial, power, &c);
        }
        polynomial
    }

    /// The root that an edge of length 1 gives at the left end. It may be exactly zero, so its slope
    /// is not asked for. It is enough to pass the slope of the edge before it.
    fn last_root(&self, ring: SeriesRing<F>, last_slope: Option<i64>) -> Option<BlowUp<F>> {
        let [constant, linear] = [&self.coefficients[0], &self.coefficients[1]];
        let height = linear.valuation()?;
        let a = last_slope.unwrap_or((constant.start - height).min(0));
        (constant.end > height + a).then(|| {
            let inverse = ring.field.inverse(&ring.coefficient(linear, height));
            let quotient = ring.field.mul(&ring.coefficient(constant, height + a), &inverse);
            BlowUp { a, b: 1, xi: ring.field.ring().neg(&quotient) }
        })
    }

    /// The equation in X and Y, divided by the highest power of X. The term u^i·y^j becomes
    /// X^(b·i + a·j)·(ξ + Y)^(α·i + β·j).
    fn substitute(&self, ring: SeriesRing<F>, edge: &Edge, root: &Root<F>) -> Self {
        let field = &root.field;
        let len = self.coefficients.len();
        let [alpha, beta] = BlowUp::<F> { a: edge.a, b: edge.b, xi: Poly::zero() }.exponents();
        let weight = |i: i64, j: usize| edge.b.saturating_mul(i).saturating_add(edge.a * j as i64);
        let lowest = weight(self.coefficients[edge.right].start, edge.right);
        let unknown = self.coefficients.iter().enumerate().map(|(j, c)| weight(c.end, j));
        let unknown = unknown.chain(self.is_cut.then(|| weight(0, len)));
        let end = unknown.fold(lowest + ring.terms as i64, i64::min);

        // For each power of X, the terms by their power of ξ + Y, from the lowest up.
        let mut weighted = Vec::new();
        for (j, series) in self.coefficients.iter().enumerate() {
            let powers = (series.start..).take(ring.field.len(&series.digits));
            for i in powers.take_while(|&i| weight(i, j) < end) {
                let c = field.include(&root.inclusion, &ring.coefficient(series, i));
                if !c.is_zero() {
                    weighted.push((weight(i, j), (alpha * i + beta * j as i64, c)));
                }
            }
        }

        let most_powers = root.multiplicity + 1 + ring.terms / TERMS_PER_POWER;
        let is_cut = edge.b > 1 || len > most_powers;
        let in_y = SeriesRing { field, terms: if is_cut { most_powers } else { len } };
        let unit = in_y.exact(&field.ring().add(&root.value, &field.variable()));
        let mut columns = vec![Poly::zero(); in_y.terms];
        for (weight, terms) in grouped(weighted) {
            let mut sum = Poly::zero();
            let lower_powers = terms.iter().rev().skip(1).map(|term| term.0).chain([0]);
            for ((power, c), lower) in terms.iter().rev().zip(lower_powers) {
                let factor = in_y.pow(&unit, power - lower).digits;
                sum = field.series_mul(&field.ring().add(&sum, c), &factor, in_y.terms);
            }
            for (j, column) in columns.iter_mut().enumerate().take(field.len(&sum)) {
                field.add_at(column, count(weight - lowest), &field.coefficient(&sum, j));
            }
        }
        let in_x = SeriesRing { field, terms: ring.terms };
        let coefficients =
            columns.iter().map(|digits| in_x.series(0, digits, end - lowest)).collect();
        Self { coefficients, is_cut, roots: root.multiplicity }
    }
}
