//! Symbols and matrices as text, for us and for other systems.

use std::{
    fmt::Write as _,
    io::{self, Write},
};

use galois::{Element, Field, Gf, ndarray::ArrayView2};

use super::{
    arrays::{Columns, write_matrix_market, write_npy},
    digits::Digits,
};
use crate::spec::field::{generator_name, modulus_text};

/// The names that the scripts for other systems use themselves.
const OWN_NAMES: &str = "F G R x c i row lambda";
/// The keywords of each system, and the functions that its script calls.
const SAGE_NAMES: &str = "GF matrix False None True and as assert async await break class continue def del elif \
    else except finally for from global if import in is nonlocal not or pass raise return try while with yield";
const MAGMA_NAMES: &str = "GF Matrix PolynomialRing adj and assert assigned break by case cat catch clear cmpeq \
    cmpne continue declare default delete diff div do elif else end eq error eval exists exit ext false for forall \
    forward freeze function ge gt if import in intrinsic is join le load local lt meet mod ne not notin notsubset or \
    print printf procedure quit random read repeat require restore return save sdiff select subset then time to true \
    try until when where while xor";
const GAP_NAMES: &str = "E X Z and atomic break continue do elif else end fail false fi for function if in infinity \
    last last2 last3 local mod not od or quit readonly readwrite rec repeat return then time true until while";

/// How symbols are written. Every form is read back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Notation {
    /// Integer forms, with spaces between them
    #[default]
    Integer,
    /// Expressions in the generator, with commas between them
    Expression,
    /// Integer forms in hexadecimal, such as 0x1f, with spaces between them
    Hex,
}

/// The form in which a matrix is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum MatrixFormat {
    /// A row a line
    #[default]
    Text,
    /// SageMath code that defines F, its generator and G
    Sage,
    /// Magma code that defines F, its generator and G
    Magma,
    /// GAP code that defines F, its generator and G
    Gap,
    /// Comma-separated values, with nothing else
    Csv,
    /// An object with the field and the rows
    Json,
    /// Matrix Market, as QDistRnd reads it
    #[cfg_attr(feature = "cli", value(name = "mtx", alias = "matrix-market"))]
    MatrixMarket,
    /// NumPy's binary file of the integer forms
    #[cfg_attr(feature = "cli", value(name = "npy", alias = "numpy"))]
    Numpy,
}

impl Notation {
    /// A word as one line, with `?` for an erasure.
    pub fn format(self, field: &Gf, symbols: impl IntoIterator<Item = Option<Element>>) -> String {
        self.join(field, symbols, if self == Self::Expression { ", " } else { " " })
    }

    fn join(
        self,
        field: &Gf,
        symbols: impl IntoIterator<Item = Option<Element>>,
        separator: &str,
    ) -> String {
        let mut line = String::new();
        let hex_width = "0x".len() + Digits::Hex.width(field);
        for symbol in symbols {
            line.push_str(if line.is_empty() { "" } else { separator });
            match (symbol, self) {
                (None, _) => line.push('?'),
                (Some(symbol), Self::Integer) => {
                    write!(line, "{symbol}").expect("a string takes any text")
                }
                (Some(symbol), Self::Hex) => write!(line, "{:#0hex_width$x}", u64::from(symbol))
                    .expect("a string takes any text"),
                (Some(symbol), Self::Expression) => line.push_str(&field.format(symbol)),
            }
        }
        line
    }
}

#[cfg(feature = "cli")]
impl std::str::FromStr for MatrixFormat {
    type Err = crate::Error;

    fn from_str(name: &str) -> crate::Result<Self> {
        let cause = |_| {
            format!(
                "`{name:.40}` is not a format; choose text, csv, json, sage, magma, gap, mtx or npy"
            )
        };
        clap::ValueEnum::from_str(name, true).map_err(cause).map_err(crate::Error::Invalid)
    }
}

impl MatrixFormat {
    /// Refuses a field whose matrices this format cannot hold.
    pub fn check(self, field: &Gf) -> crate::Result<()> {
        let refusal = super::arrays::market_refusal(field).filter(|_| self == Self::MatrixMarket);
        refusal.map_or(Ok(()), |cause| Err(crate::Error::Invalid(cause.into())))
    }

    /// Whether a script in this format can assign the field's generator to a name.
    fn allows_name(self, name: &str) -> bool {
        let keywords = match self {
            Self::Sage => SAGE_NAMES,
            Self::Magma => MAGMA_NAMES,
            // GAP protects the names of its library, which start with a capital letter.
            Self::Gap if name.len() > 1 && name.starts_with(char::is_uppercase) => return false,
            Self::Gap => GAP_NAMES,
            Self::Text | Self::Csv | Self::Json | Self::MatrixMarket | Self::Numpy => return true,
        };
        name.is_ascii()
            && !OWN_NAMES.split(' ').chain(keywords.split(' ')).any(|taken| taken == name)
    }
}

/// Writes a matrix. The notation matters only to [`MatrixFormat::Text`] and [`MatrixFormat::Csv`].
pub fn write_matrix(
    out: &mut impl Write,
    field: &Gf,
    matrix: ArrayView2<Element>,
    format: MatrixFormat,
    notation: Notation,
) -> io::Result<()> {
    let is_unusable = !format.allows_name(generator_name(field));
    let renamed = is_unusable.then(|| field.with_generator_name("a").ok()).flatten();
    let field = renamed.as_ref().unwrap_or(field);
    let a = generator_name(field);
    let p = field.characteristic();
    let degree = field.degree();
    let (height, width) = matrix.dim();
    let modulus = modulus_text(field, 'x');
    let rows = |notation: Notation, separator| {
        matrix
            .rows()
            .into_iter()
            .map(move |row| notation.join(field, row.iter().copied().map(Some), separator))
    };
    let mut list = |head: String, rows: &mut dyn Iterator<Item = String>, tail: &str| {
        write!(out, "{head}")?;
        rows.enumerate().try_for_each(|(index, row)| {
            write!(out, "{}\n  {row}", if index == 0 { "" } else { "," })
        })?;
        writeln!(out, "\n{tail}")
    };
    let mut expressions = rows(Notation::Expression, ", ");
    let mut integers = rows(Notation::Integer, ", ").map(|row| format!("[{row}]"));
    match format {
        MatrixFormat::Text => matrix.rows().into_iter().try_for_each(|row| {
            writeln!(out, "{}", notation.format(field, row.iter().copied().map(Some)))
        }),
        MatrixFormat::MatrixMarket => write_matrix_market(out, field, matrix, Columns::Single),
        MatrixFormat::Numpy => write_npy(out, field, matrix),
        MatrixFormat::Csv => rows(notation, ",").try_for_each(|row| writeln!(out, "{row}")),
        MatrixFormat::Json => {
            let order = field.order();
            let modulus = modulus_text(field, a);
            let head = format!(
                r#"{{"format": 1, "field": {order}, "modulus": "{modulus}", "length": {width}, "dimension": {height}, "rows": ["#
            );
            list(head, &mut integers, "]}")
        }
        MatrixFormat::Sage => {
            // `**` and no `F.<a>`, so that it is Python too.
            let field = format!(
                "F = GF({p}**{degree}, name='{a}', modulus={:?})\n{a} = F.gen()",
                field.modulus().coefficients()
            );
            let head = format!("{field}\nG = matrix(F, {height}, {width}, [");
            list(head, &mut expressions.map(|row| format!("[{}]", row.replace('^', "**"))), "])")
        }
        MatrixFormat::Magma => {
            let field = match degree {
                1 => format!("F := GF({p}); {a} := F ! {};", field.generator()),
                _ => {
                    format!("R<x> := PolynomialRing(GF({p}));\nF<{a}> := ext<GF({p}) | {modulus}>;")
                }
            };
            list(
                format!("{field}\nG := Matrix(F, {height}, {width}, [F |"),
                &mut expressions,
                "]);",
            )
        }
        MatrixFormat::Gap => {
            let field = match (field.is_conway(), degree) {
                (true, _) => format!("F := GF({p}, {degree});; {a} := Z({p}, {degree});;"),
                (false, 1) => format!("F := GF({p});; {a} := {} * One(F);;", field.generator()),
                (false, _) => format!(
                    "x := Indeterminate(GF({p}), \"x\");;\nF := AlgebraicExtension(GF({p}), {modulus});; {a} := RootOfDefiningPolynomial(F);;"
                ),
            };
            // GAP cannot add an integer to an element of its algebraic extensions, so it gets integer forms.
            let element =
                format!("Sum([0 .. {}], i -> (QuoInt(c, {p}^i) mod {p}) * {a}^i)", degree - 1);
            list(
                format!("{field}\nG := List(["),
                &mut integers,
                &format!("], row -> List(row, c -> {element}));;"),
            )
        }
    }
}
