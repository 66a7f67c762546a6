//! A curve and its function field.

use std::{fmt, sync::Arc};

use galois::{BigUint, Field, PolyRing, Rows};

use crate::{
    Divisor, Error, Function, Result, limits,
    notation::VariableNames,
    order::{Chart, Order, Tables},
    plane::{Equation, Model, Projection},
    tower::{Polynomial, StepEquation, Tower},
};

/// An absolutely irreducible curve, standing for its smooth projective model. Cloning it is cheap.
///
/// It is given by one plane equation, as a tower of equations that each bring one variable, or by any equations in space.
/// Two curves are equal if their fields and equations are, whatever their variables are called.
#[derive(Clone)]
pub struct Curve<F: Field>(pub(crate) Arc<FunctionField<F>>);

pub(crate) struct FunctionField<F: Field> {
    pub field: F,
    pub variables: VariableNames,
    /// For a plane curve, the equation with t = x.
    plane: Option<Equation<F>>,
    pub engine: Engine<F>,
    genus: usize,
}

/// How the function field is held.
pub(crate) enum Engine<F: Field> {
    /// A plane curve of moderate degree.
    Tables(Box<Tables<F>>),
    /// A tower, or a plane curve of high degree as a tower of one step.
    Tower(Box<Tower<F>>),
}

impl<F: Field> Curve<F> {
    /// The curve Σ c·x^i·y^j = 0, from its terms (c, i, j).
    pub fn from_terms(field: &F, terms: &[(F::Elem, usize, usize)]) -> Result<Self> {
        Self::with_variables(field, terms, VariableNames::letters(field)?)
    }

    pub(crate) fn with_variables(
        field: &F,
        terms: &[(F::Elem, usize, usize)],
        variables: VariableNames,
    ) -> Result<Self> {
        check_elements(field, terms.iter().map(|&(c, ..)| c))?;
        let degree = terms.iter().map(|&(_, i, j)| i.saturating_add(j)).max().unwrap_or(0);
        limits::CURVE_DEGREE.check(degree)?;
        let affine = Equation::from_terms(field, terms.iter().copied());
        let projection = Projection::new(field, &affine)?;
        if !projection.suits_tables() {
            let tower = tower_of_one_step(field, &projection)?;
            return Ok(Self::of_tower(field, variables, Some(affine), tower));
        }
        let tables = Tables::new(field, Model::new(field, projection)?)?;
        let mut curve = Self(Arc::new(FunctionField {
            field: field.clone(),
            variables,
            plane: Some(affine),
            engine: Engine::Tables(Box::new(tables)),
            genus: 0,
        }));
        let genus = curve.find_genus()?;
        Arc::get_mut(&mut curve.0).expect("nothing else holds the new curve").genus = genus;
        Ok(curve)
    }

    pub(crate) fn of_tower(
        field: &F,
        variables: VariableNames,
        plane: Option<Equation<F>>,
        tower: Tower<F>,
    ) -> Self {
        let genus = tower.genus();
        let engine = Engine::Tower(Box::new(tower));
        Self(Arc::new(FunctionField { field: field.clone(), variables, plane, engine, genus }))
    }

    /// Finds the genus from the degree bounds of L(0), and refuses a curve that is not absolutely
    /// irreducible. The dimension of L(0) is the number of components over the algebraic closure.
    fn find_genus(&self) -> Result<usize> {
        let constants = self.riemann_roch(&Divisor::zero())?;
        let count = constants.dimension();
        if count == 1 {
            return Ok(
                (1 - constants.degree_bounds().iter().map(|bound| bound + 1).sum::<i64>()) as usize
            );
        }
        // The number of components over F itself is the dimension of the part of L(0) that the
        // Frobenius map fixes.
        let order = self.field().order();
        let moved = |constant: Function<F>| {
            Ok(constants
                .coordinates(&constant.big_pow(&order)?.sub(&constant)?)?
                .unwrap_or_default())
        };
        let moved = constants.basis().map(moved).collect::<Result<Vec<_>>>()?;
        let is_field = Rows::from_rows(self.field(), count, &moved).echelon().len() == count - 1;
        Err(if is_field { Error::SplitsOverExtension(count) } else { Error::Reducible })
    }

    /// The field of constants.
    pub fn field(&self) -> &F {
        &self.0.field
    }

    /// The genus of the smooth model.
    pub fn genus(&self) -> usize {
        self.0.genus
    }

    /// The names of the affine coordinates: `x`, `y` and perhaps `z`, unless others were declared.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        let count = self.as_tower().map_or(2, |tower| tower.order.len());
        self.0.variables.all().take(count)
    }

    /// Whether the curve was given by one polynomial equation. Only such a curve has points
    /// (X : Y : Z) and singular points.
    pub fn is_plane(&self) -> bool {
        self.0.plane.is_some()
    }

    /// The equations, each with its sign `=`.
    pub fn equations(&self) -> Vec<String> {
        match self.as_tower() {
            Some(tower) => tower.equations.iter().map(|equation| equation.text.clone()).collect(),
            None => vec![format!("{self} = 0")],
        }
    }

    /// The polynomials that vanish on the curve, expanded and without denominators, in a form that other systems read.
    pub fn polynomials(&self) -> Vec<String> {
        let Some(tower) = self.as_tower() else { return vec![self.to_string()] };
        let names = tower.in_step_order(&Vec::from_iter(self.variables()));
        let term = |(powers, c): (&Vec<usize>, F::Elem)| {
            let factors = names.iter().zip(powers).filter(|&(_, &power)| power > 0);
            factors.fold(format!("({})", self.field().format(c)), |term, (name, power)| {
                format!("{term}*{name}^{power}")
            })
        };
        tower
            .equations
            .iter()
            .map(|equation| Vec::from_iter(equation.numerator.terms().map(term)).join(" + "))
            .collect()
    }

    /// The total degree of the equation. For a tower, the highest one without denominators.
    pub fn degree(&self) -> usize {
        match self.as_tower() {
            Some(tower) => tower.polynomials().map(Polynomial::total_degree).fold(1, usize::max),
            None => self.plane_equation().total_degree(),
        }
    }

    /// The degree μ of the function field over F(t). Decoding time grows in proportion to it.
    pub fn extension_degree(&self) -> usize {
        match &self.0.engine {
            Engine::Tables(tables) => tables.model.degree(),
            Engine::Tower(tower) => tower.rank(),
        }
    }

    /// The tower, if the curve was given as one.
    pub(crate) fn as_tower(&self) -> Option<&Tower<F>> {
        match &self.0.engine {
            Engine::Tower(tower) if !self.is_plane() => Some(tower),
            _ => None,
        }
    }

    /// The engine of a curve that has places of the kinds `Point` and `Branch`.
    pub(crate) fn tower(&self) -> &Tower<F> {
        let Engine::Tower(tower) = &self.0.engine else { unreachable!("the curve has tables") };
        tower
    }

    /// The engine of a curve that has places of the kinds `Simple` and `General`.
    pub(crate) fn tables(&self) -> &Tables<F> {
        let Engine::Tables(tables) = &self.0.engine else {
            unreachable!("the curve has no tables")
        };
        tables
    }

    pub(crate) fn plane_equation(&self) -> &Equation<F> {
        self.0.plane.as_ref().expect("the curve is plane")
    }

    pub(crate) fn ring(&self) -> PolyRing<'_, F> {
        PolyRing::new(&self.0.field)
    }

    pub(crate) fn order(&self, chart: Chart) -> &Order<F> {
        match chart {
            Chart::Finite => &self.tables().finite,
            Chart::Infinite => &self.tables().infinite,
        }
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::DifferentCurves) }
    }

    /// Integers that tell unequal curves apart, so that places of different curves can be ordered.
    /// A field is known by its order, its generator and the products of a basis.
    pub(crate) fn identity(&self) -> Vec<BigUint> {
        let field = self.field();
        let basis = (0..field.degree() as u32)
            .filter_map(|power| field.big_element(&field.characteristic().pow(power)));
        let products = basis.clone().flat_map(|a| basis.clone().map(move |b| field.mul(a, b)));
        let elements = products.chain(field.generator_named('a')).map(|a| field.big_integer(a));
        let mut identity: Vec<_> = [field.order()].into_iter().chain(elements).collect();
        let Some(tower) = self.as_tower() else {
            let terms = self.plane_equation().terms();
            identity.extend(terms.flat_map(|(c, i, j)| [field.big_integer(c), i.into(), j.into()]));
            return identity;
        };
        identity.extend(tower.order.iter().map(|&variable| variable.into()));
        for equation in &tower.equations {
            for (exponents, c) in
                equation.divisors.iter().chain([&equation.numerator]).flat_map(Polynomial::terms)
            {
                identity.extend([field.big_integer(c), exponents.len().into()]);
                identity.extend(exponents.iter().map(|&exponent| exponent.into()));
            }
        }
        identity
    }
}

fn tower_of_one_step<F: Field>(field: &F, projection: &Projection<F>) -> Result<Tower<F>> {
    let terms = projection.equation.terms().map(|(c, i, j)| (vec![i, j], c));
    let equation = StepEquation::of_polynomial(field, Polynomial::new(field, terms));
    let order = if projection.swapped { vec![1, 0] } else { vec![0, 1] };
    Tower::new(field, vec![equation], order, &|_, error| match error {
        Error::ExtendsConstants(degree) => Error::SplitsOverExtension(degree),
        other => other,
    })
}

/// Refuses values that are not elements of the field.
pub(crate) fn check_elements<F: Field>(
    field: &F,
    values: impl IntoIterator<Item = F::Elem>,
) -> Result<()> {
    if field.contains_all(values) { Ok(()) } else { Err(galois::Error::ForeignElement.into()) }
}

/// The same test, for calls that have no error to return.
#[track_caller]
pub(crate) fn assert_elements<F: Field>(field: &F, values: impl IntoIterator<Item = F::Elem>) {
    assert!(check_elements(field, values).is_ok(), "an element belongs to another field");
}

impl<F: Field> PartialEq for Curve<F> {
    fn eq(&self, other: &Self) -> bool {
        let has_same_equations = || match (self.as_tower(), other.as_tower()) {
            (Some(own), Some(other)) => {
                own.order == other.order && own.equations == other.equations
            }
            _ => self.0.plane == other.0.plane,
        };
        Arc::ptr_eq(&self.0, &other.0) || (self.0.field == other.0.field && has_same_equations())
    }
}

impl<F: Field> Eq for Curve<F> {}

/// Prints the polynomial of a plane curve, or the equations of a tower with `;` between them.
impl<F: Field> fmt::Display for Curve<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(tower) = self.as_tower() {
            let text =
                if tower.steps.is_empty() { "line".into() } else { self.equations().join("; ") };
            return f.write_str(&text);
        }
        let [x, y] = self.0.variables.affine();
        f.write_str(&self.plane_equation().format(self.ring(), x, y))
    }
}

debug_as_display!(Curve);
