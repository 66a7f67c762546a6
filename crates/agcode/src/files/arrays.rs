//! Matrices for the tools of quantum coding: Matrix Market as QDistRnd reads it, and NumPy's `.npy`.

use std::io::{self, Write};

use galois::{Element, Field, Gf, ndarray::ArrayView2};

use crate::spec::field::modulus_text;

/// The largest extension field whose logarithms are tabulated.
const MAX_ORDER: u64 = 1 << 22;
/// The data of an `.npy` file start at a multiple of this.
const ALIGNMENT: usize = 64;

/// What the columns of a matrix are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Columns {
    /// Each is a position.
    Single,
    /// The rows are Pauli operators (x | z), so each position has a column in each half.
    Symplectic,
}

/// Why Matrix Market cannot hold a matrix over this field, if it cannot.
pub(super) fn market_refusal(field: &Gf) -> Option<&'static str> {
    let units = field.size().filter(|&order| order <= MAX_ORDER).map(|order| order - 1);
    (field.degree() > 1 && (units.is_none() || field.multiplicative_order(field.generator()) != units)).then_some(
        "Matrix Market holds the logarithms of the entries, so an extension field needs a primitive modulus and at most 2^22 elements; take another format",
    )
}

/// Writes the entries that are not zero: residues in a prime field, and otherwise the exponents of the generator, with −1 for zero.
/// The pair (x_j, z_j) of an operator is one "complex" entry.
pub(super) fn write_matrix_market(
    out: &mut impl Write,
    field: &Gf,
    matrix: ArrayView2<Element>,
    columns: Columns,
) -> io::Result<()> {
    if let Some(cause) = market_refusal(field) {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    let (kind, halves) = if columns == Columns::Single { ("integer", 1) } else { ("complex", 2) };
    writeln!(out, "%%MatrixMarket matrix coordinate {kind} general")?;
    let mut logarithms = Vec::new();
    if field.degree() == 1 {
        writeln!(out, "% Field: GF({})", field.order())?;
    } else {
        let modulus = modulus_text(field, 'x').replace(' ', "");
        writeln!(
            out,
            "% Field: GF({}^{}) PrimitiveP(x): {modulus}",
            field.characteristic(),
            field.degree()
        )?;
        logarithms = vec![-1; field.size().unwrap_or_default() as usize];
        let powers = std::iter::successors(Some(field.one()), |&power| {
            Some(field.mul(power, field.generator()))
        });
        (0..logarithms.len() as i128 - 1)
            .zip(powers)
            .for_each(|(exponent, power)| logarithms[u64::from(power) as usize] = exponent);
    }
    let number = |entry: Element| {
        logarithms.get(u64::from(entry) as usize).copied().unwrap_or(u64::from(entry).into())
    };
    let (height, width) = (matrix.nrows(), matrix.ncols() / halves);
    let parts = |(row, column): (usize, usize)| {
        (0..halves).map(move |half| matrix[[row, half * width + column]])
    };
    let all = (0..height).flat_map(|row| (0..width).map(move |column| (row, column)));
    let present = all.filter(|&index| parts(index).any(|entry| !field.is_zero(entry)));
    writeln!(out, "{height} {width} {}", present.clone().count())?;
    for (row, column) in present {
        write!(out, "{} {}", row + 1, column + 1)?;
        parts((row, column)).try_for_each(|entry| write!(out, " {}", number(entry)))?;
        writeln!(out)?;
    }
    Ok(())
}

/// Writes the integer forms in the narrowest of 1, 2 and 8 bytes.
pub(super) fn write_npy(
    out: &mut impl Write,
    field: &Gf,
    matrix: ArrayView2<Element>,
) -> io::Result<()> {
    const START: &[u8] = b"\x93NUMPY\x01\x00";
    let bytes =
        [1, 2].into_iter().find(|bytes| field.size() <= Some(1 << (8 * bytes))).unwrap_or(8);
    let header =
        format!("{{'descr': '<u{bytes}', 'fortran_order': False, 'shape': {:?}, }}", matrix.dim());
    let before = START.len() + size_of::<u16>();
    let len = (before + header.len() + 1).next_multiple_of(ALIGNMENT) - before;
    out.write_all(START)?;
    out.write_all(&(len as u16).to_le_bytes())?;
    writeln!(out, "{header:<0$}", len - 1)?;
    matrix.iter().try_for_each(|&entry| out.write_all(&u64::from(entry).to_le_bytes()[..bytes]))
}
