//! The names of places: `(x0, y0)`, `(X:Y:Z)`, `inf` and `place(f1, f2, …)`.

use std::fmt;

use galois::{
    Field,
    notation::{Elements, Expression, Form},
};

use super::function::Functions;
use crate::{Curve, Error, Place, Result, order::Prime};

/// The most candidates that a message lists.
const MAX_LISTED: usize = 12;

impl<F: Field> Curve<F> {
    /// Reads a place: `(x0, y0)`, `(X:Y:Z)` or `[X, Y, Z]`, `inf` for the one on the line at infinity, or
    /// `place(f1, f2, …)` for the common zero of functions. A name that fits no place or several
    /// is an error that lists the candidates.
    #[inline(never)]
    pub fn parse_place(&self, text: &str) -> Result<Place<F>> {
        Functions::new(self).place(&Expression::parse_with(text, &self.names())?)
    }
}

impl<F: Field> Functions<'_, F> {
    pub fn place(&self, name: &Expression) -> Result<Place<F>> {
        let curve = self.curve;
        let field = self.curve.field();
        let element = |coordinate: &Expression| coordinate.evaluate(&Elements::new(field));
        let point = match name.form() {
            Form::Tuple(items) if items.len() == 2 => {
                Some([element(&items[0])?, element(&items[1])?, field.one()])
            }
            Form::Ratio(items) if items.len() == 3 => {
                Some([element(&items[0])?, element(&items[1])?, element(&items[2])?])
            }
            _ => None,
        };
        // The places that fit, and functions whose zeros to suggest if none does.
        let (mut places, hint) = match (point, name.form()) {
            (Some(point @ [x, _, z]), _) => {
                let hint =
                    field.div(x, z).map(|x| curve.x().sub(&curve.constant(x))).transpose()?;
                (curve.places_at(point), hint)
            }
            (_, Form::Infinity) => (curve.places_at_infinity(), None),
            (_, Form::Call("place", arguments)) => {
                let functions = arguments
                    .iter()
                    .map(|argument| argument.evaluate(self))
                    .collect::<std::result::Result<Vec<_>, _>>()?;
                (
                    curve.common_zeros(&functions).map_err(|error| placed(name, &error))?,
                    functions.into_iter().next(),
                )
            }
            _ => {
                return Err(name
                    .error("expected a place: (x, y), (X:Y:Z), [X, Y, Z], inf or place(f, …)")
                    .into());
            }
        };
        if places.len() == 1 {
            return Ok(places.remove(0));
        }
        let message = if places.is_empty() {
            let near = hint.map_or_else(
                || curve.places_at_infinity(),
                |hint| curve.common_zeros(&[hint]).unwrap_or_default(),
            );
            let cause = if point.is_some() {
                "is not on the curve"
            } else {
                "fits no place, as the functions have no common zero"
            };
            format!(
                "`{}` {cause}{}",
                name.excerpt(),
                if near.is_empty() {
                    String::new()
                } else {
                    format!("; the nearest candidates are {}", list(&near))
                }
            )
        } else {
            format!(
                "`{}` fits {} places; choose one of {}",
                name.excerpt(),
                places.len(),
                list(&places)
            )
        };
        Err(name.error(message).into())
    }
}

/// The error, pointing at the expression that caused it.
pub(super) fn placed(expression: &Expression, error: &Error) -> Error {
    expression.error(error.to_string()).into()
}

fn list<F: Field>(places: &[Place<F>]) -> String {
    let names: Vec<_> = places.iter().take(MAX_LISTED).map(Place::to_string).collect();
    format!("{}{}", names.join(", "), if places.len() > MAX_LISTED { ", …" } else { "" })
}

impl<F: Field> Place<F> {
    /// Functions whose only common zero is this place: the prime under it, then elements of its ideal.
    fn generators(&self, prime: &Prime<F>) -> Vec<String> {
        let curve = self.curve();
        let ring = self.curve().ring();
        let mut others = curve.decompose(prime.chart, &prime.below);
        others.retain(|(place, _)| place != self);
        let mut names = vec![self.base_uniformizer().to_string()];
        for element in prime.ideal_basis(curve.field()) {
            let before = others.len();
            others.retain(|(_, other)| other.residue(ring, &element).is_zero());
            if others.len() < before {
                names.push(curve.integral(prime.chart, &element).to_string());
            }
        }
        names
    }
}

impl<F: Field> fmt::Display for Place<F> {
    #[inline(never)]
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let curve = self.curve();
        let field = self.curve().field();
        let point = self
            .coordinates()
            .filter(|&point| self.prime().is_none() || curve.places_at(point).len() == 1);
        match (point, self.prime()) {
            (Some([x, y, z]), _) if !field.is_zero(z) => {
                write!(f, "({}, {})", field.format(x), field.format(y))
            }
            _ if curve.places_at_infinity() == [self.clone()] => f.write_str("inf"),
            (Some([x, y, _]), _) => write!(f, "({}:{}:0)", field.format(x), field.format(y)),
            (None, prime) => write!(
                f,
                "place({})",
                prime.map(|prime| self.generators(prime)).unwrap_or_default().join(", ")
            ),
        }
    }
}
