//! The rounds of the integral closure at a linear prime p, on the vector kernels.
//!
//! There a round changes the basis by constants and by powers of p. So with one row for each entry
//! of the table, as a polynomial in p, it needs only row operations and shifts. The results equal
//! those of [`closure`](super::closure), which the order of the branches at a singular point needs.

use galois::{Field, Poly, PolyMatrix, PolyRing, Rows};

use super::{Vector, leader, matrix};

/// The rounds that fit before the rows are made wider. A round raises a degree by at most one.
const SPARE_COLUMNS: usize = 16;

pub(super) struct PackedTable<'a, F: Field> {
    ring: PolyRing<'a, F>,
    /// The root of p.
    root: F::Elem,
    rank: usize,
    /// Row (i·μ + j)·μ + k is coordinate k of b_i·b_j.
    entries: Rows<F>,
    spare: usize,
}

fn constants<F: Field>(rows: &[Vector<F>]) -> Vec<F::Elem> {
    rows.iter().flatten().map(|entry| entry.coefficient(0)).collect()
}

impl<'a, F: Field> PackedTable<'a, F> {
    pub fn new(ring: PolyRing<'a, F>, table: &[PolyMatrix<F>], prime: &Poly<F>) -> Self {
        let root = ring.field().neg(prime.coefficient(0));
        let all = matrix(table.iter().flat_map(|products| products.rows().to_vec()).collect());
        let entries = pack(ring.field(), &all.translated(ring, root).into_rows().concat());
        Self { ring, root, rank: table.len(), entries, spare: SPARE_COLUMNS }
    }

    fn polynomials(&self) -> Vec<Poly<F>> {
        (0..self.entries.height()).map(|row| Poly::new(self.entries.row(row))).collect()
    }

    pub fn unpack(&self) -> Vec<PolyMatrix<F>> {
        let all = matrix(self.polynomials().chunks(self.rank).map(<[_]>::to_vec).collect());
        let all = all.translated(self.ring, self.ring.field().neg(self.root));
        all.rows().chunks(self.rank).map(|rows| matrix(rows.to_vec())).collect()
    }

    /// The table modulo p.
    pub fn residues(&self) -> Vec<PolyMatrix<F>> {
        let rank = self.rank;
        let entry = |row: usize| Poly::new(vec![self.entries.get(row, 0)]);
        (0..rank)
            .map(|i| PolyMatrix::from_fn(rank, rank, |j, k| entry((i * rank + j) * rank + k)))
            .collect()
    }

    /// Replaces the basis element that leads each row by that row over p.
    pub fn enlarge(&mut self, rows: &[Vector<F>]) {
        let field = self.ring.field();
        let rank = self.rank;
        if self.spare == 0 {
            self.entries = pack(field, &self.polynomials());
            self.spare = SPARE_COLUMNS;
        }
        self.spare -= 1;
        let new: Vec<_> = rows.iter().map(|row| leader(row)).collect();
        let is_used = |k: &usize| !new.contains(k) && rows.iter().any(|row| !row[*k].is_zero());
        let old: Vec<_> = (0..rank).filter(is_used).collect();
        let forward: Vec<_> =
            rows.iter().flat_map(|row| old.iter().map(|&k| row[k].coefficient(0))).collect();
        let backward: Vec<_> = old
            .iter()
            .flat_map(|&k| rows.iter().map(move |row| field.neg(row[k].coefficient(0))))
            .collect();

        // The two factors take the new basis, and the product takes the new coordinates.
        let axes = [
            (rank * rank, &new, &old, &forward),
            (rank, &new, &old, &forward),
            (1, &old, &new, &backward),
        ];
        for (stride, targets, sources, coefficients) in axes.into_iter().filter(|_| !old.is_empty())
        {
            for line in 0..rank * rank {
                let first = line / stride * stride * rank + line % stride;
                let along = |indices: &[usize]| {
                    Vec::from_iter(indices.iter().map(|index| first + index * stride))
                };
                self.entries.add_combinations(&along(targets), &along(sources), coefficients);
            }
        }
        let is_new: Vec<_> = (0..rank).map(|index| isize::from(new.contains(&index))).collect();
        for row in 0..self.entries.height() {
            let power = is_new[row % rank] - is_new[row / rank % rank] - is_new[row / rank / rank];
            self.entries.shift_row(row, power);
        }
    }

    /// The a, modulo p, for which a/p multiplies the radical into itself, in echelon form from the right.
    pub fn multipliers(&self, radical: &[Vector<F>]) -> Vec<Vector<F>> {
        let field = self.ring.field();
        let rank = self.rank;
        let count = radical.len();
        let factors = constants(radical);
        let leaders: Vec<_> = radical.iter().map(|row| leader(row)).collect();

        // The coordinates modulo p of each b_i·b_j in the radical's basis: its rows, and p times the other b_k.
        let mut products = Rows::zeros(field, rank, rank * rank);
        let mut coordinates = vec![field.zero(); rank];
        let mut digits = vec![[field.zero(); 2]; rank];
        let column = |k: usize| Vec::from_iter(factors.iter().skip(k).step_by(rank).copied());
        let columns: Vec<_> =
            (0..rank).map(|k| (!leaders.contains(&k)).then(|| column(k))).collect();
        for (i, j) in (0..rank).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let pair = i * rank + j;
            digits
                .iter_mut()
                .enumerate()
                .for_each(|(k, into)| self.entries.read(pair * rank + k, 0, into));
            let along: Vec<_> = leaders.iter().map(|&k| digits[k][1]).collect();
            for (k, coordinate) in coordinates.iter_mut().enumerate() {
                *coordinate = match &columns[k] {
                    None => digits[k][0],
                    Some(column) => field.sub(digits[k][1], field.dot(&along, column)),
                };
            }
            products.write(i, j * rank, &coordinates);
            products.write(j, i * rank, &coordinates);
        }

        // Each coordinate of the product with each generator is one condition on a.
        let by_generator = products.left_product(&factors, rank);
        let mut conditions = Rows::zeros(field, count * rank, count);
        for generator in 0..count {
            let row = by_generator.row(generator);
            let multiplier = Rows::from_rows(field, rank, &Vec::from_iter(row.chunks(rank)));
            let images = multiplier.left_product(&factors, rank).to_array();
            for (k, column) in images.columns().into_iter().enumerate() {
                conditions.write(generator * rank + k, 0, &column.to_vec());
            }
        }
        conditions.echelon();
        let kernel = Vec::from_iter(galois::matrix::kernel(field, conditions.to_array().view()));
        let basis = Rows::from_rows(field, rank, &Vec::from_iter(factors.chunks(rank)));
        let multipliers = basis.left_product(&kernel, count);
        let vector =
            |row: usize| multipliers.row(row).into_iter().map(|c| Poly::new(vec![c])).collect();
        (0..multipliers.height()).map(vector).collect()
    }
}

fn pack<F: Field>(field: &F, entries: &[Poly<F>]) -> Rows<F> {
    let width = entries.iter().map(Poly::len).max().unwrap_or(0) + SPARE_COLUMNS;
    Rows::from_rows(field, width, &Vec::from_iter(entries.iter().map(Poly::coefficients)))
}
