//! Divide and conquer: solve the first half, move the second half's conditions onto that basis,
//! solve them, and multiply the two bases.

use super::{
    Chain, Interpolants, MatrixPolynomial, Wanted, condition_count, depth, fibres, iterative,
    method::Method, residuals::Residuals,
};
use crate::{Field, Rows};

/// The sizes, counted in layers, at which the algorithm changes.
#[derive(Clone, Copy)]
pub(super) struct Cutoff {
    /// Problems up to this size are not divided at all.
    pub whole: usize,
    /// The same, over a field with no transform.
    pub whole_untransformed: usize,
    /// Parts up to this size are not divided further.
    pub leaf: usize,
}

impl Cutoff {
    /// About where the two algorithms take equal time: see the benchmark `galois/interpolation`.
    /// With few unknowns, the transforms leave most of each vector empty, so dividing pays off later.
    /// A field with no kernel has no such waste.
    pub fn measured<F: Field>(field: &F, rank: usize) -> Self {
        let rank = rank.max(1);
        match field.kernel() {
            Some(_) => Self {
                whole: (36_000 / rank.pow(2)).max(384),
                whole_untransformed: (9000 / rank).max(384),
                leaf: 128,
            },
            None => Self { whole: 128, whole_untransformed: (2400 / rank).max(128), leaf: 32 },
        }
    }

    /// The arithmetic to divide a problem with, if it is large enough.
    pub fn method<F: Field>(
        self,
        field: &F,
        chains: &[Chain<F::Elem>],
        rank: usize,
    ) -> Option<Method<F>> {
        let layers = layer_count(chains);
        let method = (layers > self.whole).then(|| Method::new(field, layers, rank * rank))?;
        (matches!(method, Method::Transform(_)) || layers > self.whole_untransformed)
            .then_some(method)
    }
}

/// A reduced basis of the solutions of some of the conditions.
struct PartialBasis<F: Field> {
    matrix: MatrixPolynomial<F>,
    degrees: Vec<i64>,
}

pub(super) fn solve<F: Field>(
    field: &F,
    chains: &[Chain<F::Elem>],
    values: &mut [F::Elem],
    shift: &[i64],
    columns: usize,
    cutoff: Cutoff,
    wanted: Wanted,
) -> Interpolants<F> {
    let Some(method) = cutoff.method(field, chains, shift.len()) else {
        return iterate(field, chains, values, shift, columns, wanted);
    };
    let PartialBasis { matrix, degrees } =
        divide(field, &method, chains, values, shift, columns, cutoff.leaf);
    let mut rows = Rows::zeros(field, shift.len(), matrix.len() * columns);
    for (row, power) in
        (0..shift.len()).flat_map(|row| (0..matrix.len()).map(move |power| (row, power)))
    {
        rows.copy(
            (row, power * columns),
            Some(&matrix.coefficients),
            power,
            row * columns..(row + 1) * columns,
        );
    }
    Interpolants::from_rows(rows, columns, degrees)
}

fn iterate<F: Field>(
    field: &F,
    chains: &[Chain<F::Elem>],
    values: &[F::Elem],
    shift: &[i64],
    columns: usize,
    wanted: Wanted,
) -> Interpolants<F> {
    let residuals = Residuals::new(field, chains, values, shift.len(), columns);
    iterative::solve(field, chains, residuals, shift, columns, wanted)
}

fn layer_count<E: Eq>(chains: &[Chain<E>]) -> usize {
    fibres(chains).map(depth).sum()
}

fn divide<F: Field>(
    field: &F,
    method: &Method<F>,
    chains: &[Chain<F::Elem>],
    values: &mut [F::Elem],
    shift: &[i64],
    columns: usize,
    leaf: usize,
) -> PartialBasis<F> {
    let rank = shift.len();
    let middle = fibres(chains).take(fibres(chains).count() / 2).map(<[_]>::len).sum();
    if middle == 0 || layer_count(chains) <= leaf {
        let basis = iterate(field, chains, values, shift, columns, Wanted::All);
        return PartialBasis {
            matrix: basis.matrix(&Vec::from_iter(0..rank)).trimmed(),
            degrees: basis.degrees,
        };
    }
    let (first, second) = chains.split_at(middle);
    let (first_values, second_values) = values.split_at_mut(condition_count(first) * rank);
    let PartialBasis { matrix: lower, degrees } =
        divide(field, method, first, first_values, shift, rank, leaf);
    move_conditions(method, &lower, second, second_values);
    let lower = lower.first_columns(columns);
    let PartialBasis { matrix: upper, degrees } =
        divide(field, method, second, second_values, &degrees, rank, leaf);
    PartialBasis { matrix: method.product(&upper, &lower), degrees }
}

/// Replaces each chain's e(x) by basis(x)·e(x).
fn move_conditions<F: Field>(
    method: &Method<F>,
    basis: &MatrixPolynomial<F>,
    chains: &[Chain<F::Elem>],
    values: &mut [F::Elem],
) {
    let field = basis.coefficients.field();
    let rank = basis.height();
    // Taylor coefficient b of the basis, at each fibre that is deeper than b.
    let mut jets: Vec<_> = (0..depth(chains))
        .map(|jet| {
            let points: Vec<_> = fibres(chains)
                .filter(|fibre| depth(fibre) > jet)
                .map(|fibre| fibre[0].point)
                .collect();
            (method.evaluate(&basis.hasse_derivative(jet), &points), 0)
        })
        .collect();
    let widest = fibres(chains).map(condition_count).max().unwrap_or(0);
    let mut work = Rows::zeros(field, 2 * rank, widest);
    let sources = Vec::from_iter(0..rank);
    let targets = Vec::from_iter(rank..2 * rank);
    let mut jet = vec![field.zero(); rank * rank];
    let mut rest = values;
    for fibre in fibres(chains) {
        let count = condition_count(fibre);
        let (values, later) = rest.split_at_mut(count * rank);
        work.clear(rank, work.run(rank));
        for (at_points, next) in &mut jets[..depth(fibre)] {
            at_points.read(*next, 0, &mut jet);
            *next += 1;
            (0..rank).for_each(|j| {
                work.store(j, 0, values.chunks_exact(rank).map(|condition| condition[j]))
            });
            work.combine(&targets, None, &sources, &jet, 0..count);
            multiply_by_uniformizer::<F>(fibre, values, rank);
        }
        for (column, condition) in values.chunks_mut(rank).enumerate() {
            work.read_column(column, rank..2 * rank, condition);
        }
        rest = later;
    }
}

fn multiply_by_uniformizer<F: Field>(
    fibre: &[Chain<F::Elem>],
    mut values: &mut [F::Elem],
    rank: usize,
) {
    for chain in fibre {
        let (own, later) = values.split_at_mut(chain.order * rank);
        own.copy_within(..own.len() - rank, rank);
        own[..rank].fill(F::Elem::default());
        values = later;
    }
}
