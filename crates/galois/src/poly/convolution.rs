//! Long products, as products of values. In a product of matrices, each entry is transformed only once.

use crate::{
    Field, Rows,
    transform::{BatchPlan, Chain, Domain, PointSet},
};

/// From these lengths of the shorter factor on, a transform is used if the field has one. The benchmark
/// `galois/transform` shows them. On a subspace in one variable, the change of basis is scalar, so vectors keep Karatsuba's method ahead for longer.
const ROOTS_LENGTH: usize = 256;
const ROOTS_LENGTH_WITH_VECTORS: usize = 768;
const SUBSPACE_LENGTH: usize = 2048;
const SUBSPACE_LENGTH_WITH_VECTORS: usize = 32768;
/// From this length on, characteristic 2 with vectors takes the transforms in two variables.
const TWO_VARIABLES_LENGTH: usize = 1536;
/// Transforms that serve several products pay at lengths that are this many times shorter.
const GAIN_OF_SHARING: usize = 4;
/// So many top coefficients of the left factor are left to the caller, if that halves the transform.
const MAX_EXCESS: usize = 16;

/// How many products each transform serves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Single,
    Shared,
}

/// The points at which factors of some lengths are multiplied.
pub(super) struct Convolution<'a, F: Field> {
    field: &'a F,
    plan: Plan<F>,
    /// The coefficients of a left factor that the points suffice for.
    pub left_len: usize,
}

enum Plan<F: Field> {
    OneVariable(Domain<F>),
    /// A factor is read as a polynomial in x and y = x^B, with a row for each power of y. Both transforms
    /// are then batches, whose change of basis runs on vectors.
    TwoVariables {
        in_x: BatchPlan<F>,
        in_y: BatchPlan<F>,
    },
}

impl<'a, F: Field> Convolution<'a, F> {
    /// It is `None` if the factors are too short to gain, or the field has no transform for them.
    pub fn new(field: &'a F, left_len: usize, right_len: usize, usage: Use) -> Option<Self> {
        let weight =
            left_len.min(right_len) * if usage == Use::Shared { GAIN_OF_SHARING } else { 1 };
        let has_vectors = Rows::has_vectors(field);
        let in_two_variables = || {
            let is_binary = field.size().is_some_and(u64::is_power_of_two);
            (weight >= TWO_VARIABLES_LENGTH && is_binary && has_vectors).then_some(())?;
            let piece = Rows::block_width(field);
            let rows = |left_len: usize| left_len.div_ceil(piece) + right_len.div_ceil(piece) - 1;
            let left_len = without_excess(left_len, rows);
            let chain = Chain::additive(field)?;
            let in_x = BatchPlan::holding(&chain, 2 * piece)?;
            let in_y = BatchPlan::holding(&chain, rows(left_len))?;
            Some(Self { field, plan: Plan::TwoVariables { in_x, in_y }, left_len })
        };
        let in_one_variable = || {
            let (for_roots, for_subspace) = match has_vectors {
                true => (ROOTS_LENGTH_WITH_VECTORS, SUBSPACE_LENGTH_WITH_VECTORS),
                false => (ROOTS_LENGTH, SUBSPACE_LENGTH),
            };
            (weight >= for_roots).then_some(())?;
            let left_len = without_excess(left_len, |left_len| left_len + right_len - 1);
            let len = left_len + right_len - 1;
            let domain = Domain::roots_of_unity(field, len)
                .or_else(|| (weight >= for_subspace).then(|| Domain::subspace(field, len))?)?;
            Some(Self { field, plan: Plan::OneVariable(domain), left_len })
        };
        in_two_variables().or_else(in_one_variable)
    }

    /// The values of a factor.
    pub fn values(&self, factor: &[F::Elem]) -> Rows<F> {
        let field = self.field;
        match &self.plan {
            Plan::OneVariable(domain) => {
                Rows::from_rows(field, domain.size(), &[domain.evaluate(factor)])
            }
            Plan::TwoVariables { in_x, in_y } => {
                let piece = in_x.len / 2;
                let mut rows = Rows::zeros(field, in_y.len, piece);
                factor.chunks(piece).enumerate().for_each(|(row, part)| rows.write(row, 0, part));
                in_y.evaluate(&mut rows);
                let mut columns = Rows::zeros(field, in_x.len, in_y.len);
                columns.paste_transposed(0, &rows, 0..in_y.len);
                in_x.evaluate(&mut columns);
                columns
            }
        }
    }

    /// Adds the products of some pairs of factors, given by their values, to a polynomial that is long enough.
    pub fn accumulate(&self, sum: &mut [F::Elem], pairs: &[[&Rows<F>; 2]]) {
        let field = self.field;
        let Some(mut values) = Rows::sum_of_entrywise_products(pairs) else { return };
        match &self.plan {
            Plan::OneVariable(domain) => {
                let row = values.row(0);
                drop(values);
                field.add_scaled(sum, field.one(), &domain.spectrum(&row).into_coefficients());
            }
            Plan::TwoVariables { in_x, in_y } => {
                in_x.interpolate(&mut values);
                let mut rows = values.transposed();
                in_y.interpolate(&mut rows);
                let mut part = vec![field.zero(); in_x.len];
                for (row, start) in (0..sum.len()).step_by(in_x.len / 2).take(in_y.len).enumerate()
                {
                    rows.read(row, 0, &mut part);
                    field.add_scaled(&mut sum[start..], field.one(), &part);
                }
            }
        }
    }
}

/// A slightly shorter length for which the points fall below a power of 2, or else the length itself.
fn without_excess(len: usize, points: impl Fn(usize) -> usize) -> usize {
    let is_halved =
        |&shorter: &usize| points(shorter).next_power_of_two() < points(len).next_power_of_two();
    (len.saturating_sub(MAX_EXCESS).max(1)..len).rfind(is_halved).unwrap_or(len)
}
