//! Curves with names. They are built from their equations like any other.
//!
//! ```
//! use curves::{galois::Gf, named};
//!
//! let hermitian = named::hermitian(&Gf::new(16)?)?;
//! assert_eq!((hermitian.genus(), hermitian.rational_places().count()), (6, 65));
//! # Ok::<(), curves::Error>(())
//! ```

use galois::{Field, Gf, Poly};

use crate::{Curve, Error, Result, curve::check_elements};

/// The line y = 0, whose codes are Reed–Solomon codes.
pub fn line<F: Field>(field: &F) -> Result<Curve<F>> {
    Curve::parse(field, "y")
}

/// The elliptic curve y² + a1·xy + a3·y = x³ + a2·x² + a4·x + a6, from `[a1, a2, a3, a4, a6]`.
pub fn elliptic<F: Field>(field: &F, [a1, a2, a3, a4, a6]: [F::Elem; 5]) -> Result<Curve<F>> {
    let curve =
        hyperelliptic(field, &Poly::new(vec![a6, a4, a2, field.one()]), &Poly::new(vec![a3, a1]))?;
    if curve.genus() == 1 {
        Ok(curve)
    } else {
        Err(Error::NoSuchCurve("the cubic is singular, so it is not an elliptic curve"))
    }
}

/// The curve y² + h(x)·y = f(x).
pub fn hyperelliptic<F: Field>(field: &F, f: &Poly<F>, h: &Poly<F>) -> Result<Curve<F>> {
    check_elements(field, f.coefficients().iter().copied())?;
    let right = f.coefficients().iter().enumerate().map(|(i, &c)| (field.neg(c), i, 0));
    let left = h.coefficients().iter().enumerate().map(|(i, &c)| (c, i, 1));
    Curve::from_terms(field, &left.chain(right).chain([(field.one(), 0, 2)]).collect::<Vec<_>>())
}

/// The Hermitian curve y^r + y = x^(r+1) over the field with r² elements.
pub fn hermitian<F: Field>(field: &F) -> Result<Curve<F>> {
    if !field.degree().is_multiple_of(2) {
        return Err(Error::NoSuchCurve("a Hermitian curve needs a field whose order is a square"));
    }
    norm_trace(field, 2)
}

/// The curve Tr(y) = N(x), for the trace and the norm to the subfield of the given index.
pub fn norm_trace<F: Field>(field: &F, index: usize) -> Result<Curve<F>> {
    if index < 2 || !field.degree().is_multiple_of(index) {
        return Err(Error::NoSuchCurve("a norm-trace curve needs the index of a proper subfield"));
    }
    let subfield = usize::try_from(field.characteristic().pow((field.degree() / index) as u32))
        .unwrap_or(usize::MAX);
    let powers = (0..index as u32).map(|i| subfield.saturating_pow(i));
    let norm = (field.residue(-1), powers.clone().fold(0, usize::saturating_add), 0);
    Curve::from_terms(
        field,
        &powers.map(|power| (field.one(), 0, power)).chain([norm]).collect::<Vec<_>>(),
    )
}

/// The Klein quartic x³y + y³ + x = 0.
pub fn klein<F: Field>(field: &F) -> Result<Curve<F>> {
    Curve::parse(field, "x^3*y + y^3 + x")
}

/// The Suzuki curve y^q + y = x^r·(x^q + x) over the field with q = 2r² elements.
pub fn suzuki<F: Field>(field: &F) -> Result<Curve<F>> {
    if field.characteristic() != 2u8.into()
        || field.degree().is_multiple_of(2)
        || field.degree() < 3
    {
        return Err(Error::NoSuchCurve("a Suzuki curve needs a field with 8, 32, 128, … elements"));
    }
    let q = field.order();
    let r = field.order() >> field.degree().div_ceil(2);
    Curve::parse(field, &format!("y^{q} + y = x^{r}*(x^{q} + x)"))
}

/// Curve 1, 2 or 3 of Panaccione's paper: X⁶ + Y⁶ + XZ⁵ over GF(7³), X⁸ − YZ⁷ − ZY⁷ over GF(7²),
/// and ZY⁵ − X⁶ − XZ⁵ − Z⁶ over GF(11³).
pub fn panaccione(number: usize) -> Result<Curve<Gf>> {
    let (order, equation) = match number {
        1 => (343, "X^6 + Y^6 + XZ^5"),
        2 => (49, "X^8 - YZ^7 - ZY^7"),
        3 => (1331, "ZY^5 - X^6 - XZ^5 - Z^6"),
        _ => return Err(Error::NoSuchCurve("the paper has the curves 1, 2 and 3")),
    };
    Curve::parse(&Gf::new(order)?, equation)
}
