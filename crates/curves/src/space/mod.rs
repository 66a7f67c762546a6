//! Curves in space: equations that are no tower, brought to one by elimination.
//!
//! One of the variables is a separating element t. Each other variable has a minimal polynomial over
//! the field of the earlier ones, and those polynomials are a tower. A step may have any degree, so no
//! projection has to be birational, and the coordinates stay the user's own.

mod groebner;

use std::collections::BTreeMap;

use galois::{Field, Rows};

use self::groebner::{Ideal, Monomial, Terms};
use crate::{
    Curve, Error, Result, limits,
    notation::VariableNames,
    tower::{Polynomial, StepEquation, Tower},
};

/// A product of matrices does about so many operations in the time of one on a term.
const MATRIX_GAIN: usize = 256;

/// The curve of some polynomial equations in so many variables.
pub(crate) fn curve<F: Field>(
    field: &F,
    names: VariableNames,
    variables: usize,
    mut equations: Vec<StepEquation<F>>,
) -> Result<Curve<F>> {
    limits::SPACE_VARIABLES.check(variables)?;
    let generators = Vec::from_iter(equations.iter().map(|equation| &equation.numerator));
    let ideal = Ideal::new(field, variables, &generators)?;
    if ideal.has_surface() {
        return Err(Error::Variables(
            "the equations define a surface or more, not a curve; if they are homogeneous, set one variable to 1".into(),
        ));
    }
    let degree = ideal.degree()?;
    if degree == 0 {
        return Err(Error::Variables(
            "the equations have at most finitely many solutions, so they define no curve".into(),
        ));
    }
    limits::SPACE_DEGREE.check(degree)?;

    let mut elimination = Elimination { ideal, degree, forms: BTreeMap::new() };
    let mut tower = elimination.tower()?;
    for equation in &mut equations {
        equation.numerator = equation.numerator.reordered(field, &tower.order);
    }
    if !tower.adopt(equations)? {
        return Err(Error::Reducible);
    }
    let curve = Curve::of_tower(field, names, None, tower);
    // The tower is one component. It is the only one if it has the whole degree.
    if degree_of_embedding(&curve)? == degree { Ok(curve) } else { Err(Error::Reducible) }
}

/// The number of poles of a general linear combination of the variables.
fn degree_of_embedding<F: Field>(curve: &Curve<F>) -> Result<usize> {
    let mut variables = Vec::from_iter((0..).map_while(|index| curve.variable(index)));
    variables.retain(|variable| !variable.is_zero());
    let mut degree = 0;
    for place in curve.special_places() {
        let mut lowest = 0;
        for variable in &variables {
            lowest = lowest.min(place.valuation(variable)?);
        }
        degree += -lowest as usize * place.degree();
    }
    Ok(degree)
}

struct Elimination<'a, F: Field> {
    ideal: Ideal<'a, F>,
    degree: usize,
    /// The normal forms of the monomials met so far.
    forms: BTreeMap<Monomial, Terms<F>>,
}

impl<F: Field> Elimination<'_, F> {
    /// The tower over the first variable that is separating. On an irreducible curve, one is.
    fn tower(&mut self) -> Result<Tower<F>> {
        let (field, variables) = (self.ideal.field, self.ideal.variables);
        for base in 0..variables {
            if self.minimal_polynomial(&[base])?.is_some() {
                continue;
            }
            let order = Vec::from_iter(
                [base].into_iter().chain((0..variables).filter(|&other| other != base)),
            );
            let mut steps = Vec::new();
            for count in 2..=variables {
                let polynomial =
                    self.minimal_polynomial(&order[..count])?.ok_or(Error::Reducible)?;
                steps.push(StepEquation::of_polynomial(field, polynomial));
            }
            match Tower::new(field, steps, order, &|_, error| error) {
                Err(Error::Inseparable) => {}
                Err(Error::ExtendsConstants(degree)) => {
                    return Err(Error::SplitsOverExtension(degree));
                }
                Err(Error::DivisionByZero | Error::Variables(_)) => break,
                tower => return tower,
            }
        }
        Err(Error::Reducible)
    }

    /// The relation among these variables that has the lowest degree in the last one, and then in the
    /// others. Its variables are numbered as in the list.
    fn minimal_polynomial(&mut self, variables: &[usize]) -> Result<Option<Polynomial<F>>> {
        let Some((&last, earlier)) = variables.split_last() else { return Ok(None) };
        // A plane curve's equation has at most the degree of the curve, and so has each later variable's
        // relation if the earlier ones generate the function field.
        let most = if earlier.len() > 1 { 2 * self.degree } else { self.degree };
        // For each degree, the monomials in the earlier variables that are independent on the curve.
        let mut bases = vec![vec![Monomial::default()]];
        for power in 1..=self.degree {
            for degree in 0..=most {
                if degree == bases.len() {
                    bases.push(self.next_basis(&bases[degree - 1], earlier)?);
                }
                let times_last = |row: &Vec<Monomial>| {
                    Some(row.iter().map(|own| own.times(Monomial::variable(last))).collect())
                };
                let rows = std::iter::successors(Some(bases[degree].clone()), times_last);
                let monomials = Vec::from_iter(rows.take(power + 1).flatten());
                if let Some(relation) = self.first_relation(&monomials)? {
                    let powers =
                        |own: &Monomial| variables.iter().map(|&i| own.exponent(i)).collect();
                    return Ok(Some(Polynomial::new(
                        self.ideal.field,
                        monomials.iter().map(powers).zip(relation),
                    )));
                }
                if earlier.is_empty() {
                    break;
                }
            }
        }
        Ok(None)
    }

    fn next_basis(&mut self, basis: &[Monomial], variables: &[usize]) -> Result<Vec<Monomial>> {
        let multiples =
            |&own: &Monomial| variables.iter().map(move |&i| own.times(Monomial::variable(i)));
        let mut candidates =
            Vec::from_iter(basis.iter().flat_map(multiples).chain(basis.iter().copied()));
        candidates.sort_unstable();
        candidates.dedup();
        let pivots = self.columns(&candidates)?.echelon();
        Ok(pivots.into_iter().map(|pivot| candidates[pivot]).collect())
    }

    /// The coefficients of the first monomials that are dependent on the curve.
    fn first_relation(&mut self, monomials: &[Monomial]) -> Result<Option<Vec<F::Elem>>> {
        let field = self.ideal.field;
        let mut matrix = self.columns(monomials)?;
        let pivots = matrix.echelon();
        let first = (0..monomials.len()).find(|&column| pivots.get(column) != Some(&column));
        Ok(first.map(|column| {
            (0..column).map(|row| field.neg(matrix.get(row, column))).chain([field.one()]).collect()
        }))
    }

    /// The matrix that has the normal form of each monomial as a column.
    fn columns(&mut self, monomials: &[Monomial]) -> Result<Rows<F>> {
        let mut rows = BTreeMap::new();
        for &monomial in monomials {
            self.learn(monomial)?;
            for &reduced in self.forms[&monomial].keys() {
                let next = rows.len();
                rows.entry(reduced).or_insert(next);
            }
        }
        let entries = rows.len() * monomials.len();
        self.ideal.spend(entries / 8 + entries * rows.len().min(monomials.len()) / MATRIX_GAIN)?;
        let mut matrix = Rows::zeros(self.ideal.field, rows.len(), monomials.len());
        for (column, monomial) in monomials.iter().enumerate() {
            self.forms[monomial]
                .iter()
                .for_each(|(reduced, &c)| matrix.set(rows[reduced], column, c));
        }
        Ok(matrix)
    }

    /// Finds a monomial's normal form, from that of a monomial with one factor less.
    fn learn(&mut self, monomial: Monomial) -> Result<()> {
        if self.forms.contains_key(&monomial) {
            return Ok(());
        }
        let factors = (0..self.ideal.variables).map(Monomial::variable);
        let product =
            match factors.into_iter().find_map(|factor| Some((factor, monomial.over(factor)?))) {
                None => Terms::<F>::from([(monomial, self.ideal.field.one())]),
                Some((factor, lower)) => {
                    self.learn(lower)?;
                    self.forms[&lower].iter().map(|(own, &c)| (own.times(factor), c)).collect()
                }
            };
        self.forms.insert(monomial, self.ideal.normal_form(product)?);
        Ok(())
    }
}
