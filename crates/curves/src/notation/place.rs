//! The names of places: `(x0, y0)`, `(X:Y:Z)`, `inf` and `place(f1, f2, …)`.

use std::fmt;

use galois::{
    Field,
    notation::{Elements, Expression, Form},
};

use super::function::Functions;
use crate::{Curve, Error, Place, Result, curve::Engine, order::Prime, place::Kind, tower::Branch};

/// The most candidates that a message lists.
const MAX_LISTED: usize = 12;

impl<F: Field> Curve<F> {
    /// Reads a place: `(x0, y0)`, `(X:Y:Z)` or `[X, Y, Z]`, `inf` for the one on the line at infinity, or
    /// `place(f1, f2, …)` for the common zero of functions. A name that fits no place or several
    /// is an error that lists the candidates.
    ///
    /// In a tower, a point has all its affine coordinates, and `inf` is the pole of the first variable.
    /// There, and on a plane curve of high degree, `place(f1, f2, k)` is the k-th common zero.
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
            Form::Tuple(items) | Form::Ratio(items) if !curve.is_plane() => {
                let count = curve.variables().count();
                if items.len() != count || name.excerpt().contains(':') {
                    return Err(name.error(format!("a point of this tower has {count} affine coordinates, with commas between them")).into());
                }
                Some(items.iter().map(element).collect::<std::result::Result<_, _>>()?)
            }
            Form::Tuple(items) if items.len() == 2 => {
                Some(vec![element(&items[0])?, element(&items[1])?, field.one()])
            }
            Form::Ratio(items) if items.len() == 3 => {
                Some(vec![element(&items[0])?, element(&items[1])?, element(&items[2])?])
            }
            _ => None,
        };
        // The places that fit, and functions whose zeros to suggest if none does.
        let (mut places, hint) = match (point.as_deref(), name.form()) {
            (Some(&[x, y, z]), _) if curve.is_plane() => {
                let hint =
                    field.div(x, z).map(|x| curve.x().sub(&curve.constant(x))).transpose()?;
                (curve.places_at([x, y, z]), hint)
            }
            (Some(point), _) => {
                (curve.places_at_affine(point), Some(curve.x().sub(&curve.constant(point[0]))?))
            }
            (_, Form::Infinity) => (curve.places_at_infinity(), None),
            (_, Form::Call("place", arguments)) => {
                let (arguments, choice) = match (&curve.0.engine, arguments.split_last()) {
                    (Engine::Tower(_), Some((last, rest @ [_, ..]))) => match last.form() {
                        Form::Number(number) => (rest, Some(usize::try_from(number).unwrap_or(0))),
                        _ => (&arguments[..], None),
                    },
                    _ => (&arguments[..], None),
                };
                let functions = arguments
                    .iter()
                    .map(|argument| argument.evaluate(self))
                    .collect::<std::result::Result<Vec<_>, _>>()?;
                let mut zeros =
                    curve.common_zeros(&functions).map_err(|error| placed(name, &error))?;
                match choice {
                    Some(number) if (1..=zeros.len()).contains(&number) => {
                        zeros.sort();
                        return Ok(zeros.swap_remove(number - 1));
                    }
                    Some(_) => {
                        let cause = format!(
                            "the last argument counts the common zeros from 1, and there are {}",
                            zeros.len()
                        );
                        return Err(name.error(cause).into());
                    }
                    None => (zeros, functions.into_iter().next()),
                }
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

    /// The arguments of `place(…)` in a tower: the prime under the place, and its number in the fibre.
    /// A place with the degree of its prime is named by the values of the variables instead, which
    /// needs no other place of the fibre.
    fn tower_arguments(&self, branch: &Branch<F>) -> Vec<String> {
        let curve = self.curve();
        let tower = curve.tower();
        let mut names = vec![self.base_uniformizer().to_string()];
        if !tower.is_special(branch) && branch.degree() == branch.below.len() - 1 {
            for (&variable, value) in tower.order.iter().zip(branch.values()).skip(1) {
                let difference =
                    curve.variable_at(variable) - curve.polynomial(value.unwrap_or_default());
                names.extend((!difference.is_zero()).then(|| difference.to_string()));
            }
        } else if let fibre @ [_, _, ..] = &curve.fibre(branch.chart, &branch.below)[..] {
            names.push(fibre.partition_point(|other| other <= self).to_string());
        }
        names
    }
}

impl<F: Field> fmt::Display for Place<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let curve = self.curve();
        let field = self.curve().field();
        let is_simple = matches!(self.kind, Kind::Simple { .. } | Kind::Point(_));
        let affine = self.affine_coordinates().filter(|point| point.len() > 1);
        if let Some(point) =
            affine.filter(|point| is_simple || curve.places_at_affine(point).len() == 1)
        {
            let coordinates: Vec<_> = point.into_iter().map(|c| field.format(c)).collect();
            return write!(f, "({})", coordinates.join(", "));
        }
        if curve.places_at_infinity() == [self.clone()] {
            return f.write_str("inf");
        }
        let arguments = match (self.coordinates(), &self.kind) {
            (Some(point @ [x, y, _]), _) if curve.places_at(point).len() == 1 => {
                return write!(f, "({}:{}:0)", field.format(x), field.format(y));
            }
            (_, Kind::General(prime)) => self.generators(prime),
            (_, Kind::Branch(branch)) => self.tower_arguments(branch),
            _ => vec![self.base_uniformizer().to_string()],
        };
        write!(f, "place({})", arguments.join(", "))
    }
}
