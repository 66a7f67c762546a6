//! Reed–Solomon codes as the standards define them, by the roots of a generator polynomial.

use std::iter::successors;

use curves::{Divisor, named};
use galois::{Element, Field, Gf};

use super::{AgCode, Family, Kind};
use crate::{
    Error, Result, limits,
    system::{Columns, Source, place_on_line},
};

/// The code of the words for which Σ c_j·x^(n−1−j) vanishes at β^b, …, β^(b+n−k−1).
///
/// The message comes first and the parity last. By default β is the field's generator a, b is 1, and
/// the length is the order of β. As an [`AgCode`], it is C_Ω(D, G) on the line, with the points
/// β^(n−1), …, β, 1 and G = −b·(0) + (b + n − k − 1)·∞.
///
/// ```
/// use codes::{ReedSolomon, galois::Gf};
///
/// let field = Gf::new(256)?.with_modulus("0x187")?;
/// let ccsds = ReedSolomon::with_dimension(&field, 223).first_root(112).root_step(11).build()?;
/// assert_eq!((ccsds.length(), ccsds.designed_distance()), (255, 33));
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ReedSolomon {
    field: Gf,
    size: Size,
    length: Option<usize>,
    first_root: i32,
    root_step: u64,
    primitive_element: Option<Element>,
}

#[derive(Clone, Copy, Debug)]
enum Size {
    Dimension(usize),
    Distance(usize),
}

impl ReedSolomon {
    /// The code with k message symbols.
    pub fn with_dimension(field: &Gf, dimension: usize) -> Self {
        Self {
            field: field.clone(),
            size: Size::Dimension(dimension),
            length: None,
            first_root: 1,
            root_step: 1,
            primitive_element: None,
        }
    }

    /// The code with the minimum distance n − k + 1.
    pub fn with_distance(field: &Gf, distance: usize) -> Self {
        Self { size: Size::Distance(distance), ..Self::with_dimension(field, 0) }
    }

    /// The same with the length n. Below the order of β, that shortens the code.
    pub fn length(self, length: usize) -> Self {
        Self { length: Some(length), ..self }
    }

    /// The same with the first root β^b.
    pub fn first_root(self, b: i32) -> Self {
        Self { first_root: b, ..self }
    }

    /// The same with β = a^`step`.
    pub fn root_step(self, step: u64) -> Self {
        Self { root_step: step, ..self }
    }

    /// The same with this primitive element in place of a. The modulus then need not be primitive.
    pub fn primitive_element(self, element: Element) -> Self {
        Self { primitive_element: Some(element), ..self }
    }

    fn beta(&self) -> Element {
        self.field
            .pow(self.primitive_element.unwrap_or_else(|| self.field.generator()), self.root_step)
    }

    /// n, if the field can carry it.
    pub(crate) fn checked_length(&self) -> Result<usize> {
        let field = &self.field;
        let units = field.size().unwrap_or_default() - 1;
        let order_of = |a: Element| field.multiplicative_order(a).unwrap_or(0);
        if self.primitive_element.is_some_and(|element| order_of(element) != units) {
            return Err(Error::Parameter(
                "the element is not primitive: its powers are not all the units",
            ));
        }
        let order = order_of(self.primitive_element.unwrap_or_else(|| field.generator()));
        if order != units {
            return Err(Error::NotPrimitive { order, units });
        }
        let beta = self.beta();
        let order = order_of(beta);
        let length = self.length.unwrap_or(order.try_into().unwrap_or(usize::MAX));
        if length as u64 > order {
            return Err(Error::TooFewRoots { length, order });
        }
        if length > limits::MAX_LENGTH {
            return Err(limits::SHORTENED_LENGTH.refuse(length).into());
        }
        if length == 0 { Err(Error::NoPoints) } else { Ok(length) }
    }

    /// The code, if the modulus is primitive and the sizes fit the field.
    pub fn build(&self) -> Result<AgCode<Gf>> {
        let length = self.checked_length()?;
        let (field, beta) = (&self.field, self.beta());
        let (name, value, dimension) = match self.size {
            Size::Dimension(dimension) => ("dimension", dimension, dimension),
            Size::Distance(distance) => {
                ("distance", distance, (length + 1).saturating_sub(distance))
            }
        };
        if !(1..=length).contains(&value) {
            return Err(Error::OutsideLength { name, value, length });
        }

        let first = i64::from(self.first_root);
        let first_root = field.pow(beta, self.first_exponent());
        let roots = Roots { beta, first_root, first, count: length - dimension };
        let family = Family::ReedSolomon {
            first_root: self.first_root,
            root_step: self.root_step,
            primitive_element: self.primitive_element,
        };
        Ok(of_roots(field, roots, length)?.of_family(family))
    }

    /// The order of β.
    pub(crate) fn root_order(&self) -> u64 {
        self.field.multiplicative_order(self.beta()).unwrap_or(1)
    }

    /// b, modulo the order of β.
    pub(crate) fn first_exponent(&self) -> u64 {
        i128::from(self.first_root).rem_euclid(self.root_order().into()) as u64
    }

    /// The code of this length with `count` roots β^first, β^(first + step), …, for a step that is prime to β's order.
    pub(crate) fn with_roots(
        &self,
        length: usize,
        first: u64,
        step: u64,
        count: usize,
    ) -> Result<AgCode<Gf>> {
        let field = &self.field;
        let own = self.beta();
        let beta = field.pow(own, step);
        // Only the name of the divisor needs the exponent for the new β, so a step of 1 spares the search.
        let first_root = field.pow(own, first);
        let exponent =
            if step == 1 { Some(first) } else { (0..).find(|&b| field.pow(beta, b) == first_root) };
        of_roots(
            field,
            Roots { beta, first_root, first: exponent.unwrap_or(0) as i64, count },
            length,
        )
    }
}

/// The roots `first_root`·β^i for i below `count`, where `first_root` is β^`first`.
struct Roots {
    beta: Element,
    first_root: Element,
    first: i64,
    count: usize,
}

fn of_roots(
    field: &Gf,
    Roots { beta, first_root, first, count }: Roots,
    length: usize,
) -> Result<AgCode<Gf>> {
    let line = named::line(field)?;
    let infinity = Divisor::from(line.places_at_infinity().remove(0));
    let divisor = &infinity * first.saturating_add(count as i64 - 1)
        - Divisor::from(place_on_line(&line, field.zero())) * first;
    let points = Source::Powers { count: length, base: beta };
    let columns = Columns::new(&line, points, Some(multipliers(field, beta, first_root, length)));
    AgCode::of_values(
        divisor,
        Kind::Differential,
        columns,
        &(infinity * ((length - count) as i64 - 1)),
    )
}

fn powers(field: &Gf, base: Element, count: usize) -> Vec<Element> {
    successors(Some(field.one()), |&power| Some(field.mul(power, base))).take(count).collect()
}

/// The factor 1/(x^b·Π(x − x′)) of each column, where x′ runs over the other points. With these, the
/// values of the polynomials of degree below k meet the n − k checks.
fn multipliers(field: &Gf, beta: Element, first_root: Element, length: usize) -> Vec<Element> {
    // For x = β^i, the product is β^(i(n−1))·Π_(d ≤ i)(1 − β^−d)·Π_(d ≤ n−1−i)(1 − β^d).
    let running_products = |base: Element| {
        let mut products = vec![field.one()];
        for power in powers(field, base, length).into_iter().skip(1) {
            products.push(field.mul(products[products.len() - 1], field.sub(field.one(), power)));
        }
        products
    };
    let mut factors =
        powers(field, field.mul(first_root, field.pow(beta, length as u64 - 1)), length);
    field.mul_entrywise(&mut factors, &running_products(field.inv(beta).unwrap_or_default()));
    factors.reverse();
    field.mul_entrywise(&mut factors, &running_products(beta));
    field.invert_all(&mut factors);
    factors
}
