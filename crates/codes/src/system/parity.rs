//! The matrix A of the systematic generator matrix (I | A), built without an elimination.
//!
//! Let M(t)·v generate L(H − Z), for the information set Z. The codeword that is 1 at P ∈ Z and 0 on the
//! rest of Z is the function w·M(t)·v/(t − α), where α = t(P). The vector w is fixed by w·M(α) = 0,
//! which removes the pole, and by the values on the fibre of α. So A is a product with inner
//! dimension μ, times a Cauchy matrix entry by entry. On the line, this is Lagrange's formula.

use galois::{Accumulator, Field, Rows};

use super::{EvaluatedSpace, reencoding::InformationSet};

/// A, from the space L(H − Z). It is `None` if H is special or Z has a pole of t: the functions
/// above then need not lie in L(H).
pub(crate) fn parity_matrix<F: Field>(
    vanishing: &EvaluatedSpace<F>,
    set: &InformationSet,
) -> Option<Rows<F>> {
    let submodule = vanishing.submodule.as_ref()?;
    let field = vanishing.field();
    let rank = vanishing.points.rank();
    let base = |position: usize| vanishing.points.list[position].base;
    let mut sorted: Vec<_> = set
        .inside
        .iter()
        .enumerate()
        .map(|(row, &position)| Some((base(position)?, row)))
        .collect::<Option<_>>()?;
    if submodule.pole_orders.iter().any(|&order| order != 1) {
        return None;
    }
    sorted.sort();
    let fibres = || sorted.chunk_by(|a, b| a.0 == b.0);
    let bases: Vec<_> = fibres().map(|fibre| fibre[0].0).collect();
    let [values, derivatives] = [0, 1].map(|jet| submodule.matrix.taylor_at_all(&bases, jet));

    let mut weights = vec![field.zero(); set.inside.len() * rank];
    let mut fibre_of_row = vec![0; set.inside.len()];
    let mut cauchy = Rows::zeros(field, bases.len(), set.outside.len());
    let mut same_fibre = Vec::new();
    for (index, fibre) in fibres().enumerate() {
        let derivative = derivatives.row(index);
        // On its own fibre, the function of w has the values w·M′(α)·v.
        let slopes = |position: usize| -> Vec<_> {
            derivative
                .chunks(rank)
                .map(|row| field.dot(row, submodule.parent().values(position)))
                .collect()
        };
        let own_slopes: Vec<_> = fibre.iter().map(|&(_, row)| slopes(set.inside[row])).collect();
        let own_weights = solve_fibre(field, &values.row(index), &own_slopes)?;
        for (&(_, row), own) in fibre.iter().zip(&own_weights) {
            weights[row * rank..][..rank].copy_from_slice(own);
            fibre_of_row[row] = index;
        }
        // At t = ∞, the stored values are already divided by t.
        let difference = |&position: &usize| {
            base(position).map_or(field.one(), |base| field.sub(base, bases[index]))
        };
        let mut differences: Vec<_> = set.outside.iter().map(difference).collect();
        for column in (0..differences.len()).filter(|&column| field.is_zero(differences[column])) {
            let slopes = slopes(set.outside[column]);
            let entries = fibre.iter().zip(&own_weights);
            same_fibre
                .extend(entries.map(|(&(_, row), own)| (row, column, field.dot(own, &slopes))));
        }
        field.invert_all(&mut differences);
        cauchy.write(index, 0, &differences);
    }

    let generator =
        |j: usize| set.outside.iter().map(|&position| vanishing.values(position)[j]).collect();
    let generators: Vec<Vec<_>> = (0..rank).map(generator).collect();
    let mut matrix =
        Rows::from_rows(field, set.outside.len(), &generators).left_product(&weights, rank);
    matrix.multiply_by_rows(&cauchy, &fibre_of_row);
    same_fibre.into_iter().for_each(|(row, column, entry)| matrix.set(row, column, entry));
    Some(matrix)
}

/// For each point of Z in a fibre, the w with w·M(α) = 0 whose function is 1 there and 0 at the others.
fn solve_fibre<F: Field>(
    field: &F,
    matrix: &[F::Elem],
    slopes: &[Vec<F::Elem>],
) -> Option<Vec<Vec<F::Elem>>> {
    let rank = slopes.first()?.len();
    let width = rank + slopes.len();
    let equation = |(j, row): (usize, &[F::Elem])| {
        row.iter().copied().chain(slopes.iter().map(|point| point[j])).collect()
    };
    let equations: Vec<Vec<_>> = matrix.chunks(rank).enumerate().map(equation).collect();
    let mut rows = Rows::from_rows(field, width, &equations).with_identity();
    let pivots = rows.echelon();
    (rank..width)
        .map(|column| Some(rows.row(pivots.binary_search(&column).ok()?).split_off(width)))
        .collect()
}

/// The message with its parity symbols, each in its place.
pub(crate) fn encode_by_parity<F: Field>(
    message: &[F::Elem],
    parity: &Rows<F>,
    set: &InformationSet,
) -> Vec<F::Elem> {
    let mut sum = Accumulator::new(parity.field(), parity.width());
    sum.add_product(message, parity);
    let mut checks = vec![F::Elem::default(); parity.width()];
    sum.read(&mut checks);
    let mut codeword = vec![F::Elem::default(); set.contains.len()];
    for (positions, symbols) in [(&set.inside, message), (&set.outside, &checks)] {
        positions.iter().zip(symbols).for_each(|(&position, &symbol)| codeword[position] = symbol);
    }
    codeword
}
