//! Mulders and Storjohann's reduction: while two rows lead in one column, the lower cancels the
//! leading term of the higher.

use super::{Poly, PolyRing};
use crate::{Field, Rows};

/// From this many coefficients in an average entry on, packing the rows pays off.
const PACKED_LENGTH: usize = 16;

type Row<F> = Vec<Poly<F>>;

/// The leading term of a row: its degree, and the last column that has that degree.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Lead {
    degree: i64,
    column: usize,
}

trait Reducible {
    /// `None` for a row that is zero in the columns that count.
    fn lead(&self, row: usize) -> Option<Lead>;
    /// Subtracts c·x^power times `pivot`, which cancels the leading term in this column.
    fn cancel(&mut self, row: usize, pivot: usize, column: usize, power: usize);
}

/// The reduced rows that are not zero, with their degrees, from the lowest up.
pub(super) fn reduce<F: Field>(
    ring: PolyRing<F>,
    rows: Vec<Row<F>>,
    shift: &[i64],
) -> Vec<(i64, Row<F>)> {
    let lens = rows.iter().flatten().map(Poly::len);
    let entries = lens.clone().count();
    let total = lens.clone().sum::<usize>();
    let longest = lens.max().unwrap_or(0);
    // Packed entries are all as long as the longest, and are searched a power at a time.
    let is_dense = total > PACKED_LENGTH * entries && 16 * total >= longest * entries;
    if is_dense && shift.iter().all(|&shift| shift == 0) && Rows::has_vectors(ring.field) {
        let mut packed = Packed::new(ring.field, &rows, longest, shift.len());
        let reduced = run(&mut packed, rows.len(), shift.len());
        return reduced.into_iter().map(|(lead, row)| (lead.degree, packed.unpack(row))).collect();
    }
    let count = rows.len();
    let mut plain = Plain { ring, rows, shift };
    let reduced = run(&mut plain, count, shift.len());
    reduced
        .into_iter()
        .map(|(lead, row)| (lead.degree, std::mem::take(&mut plain.rows[row])))
        .collect()
}

fn run(rows: &mut impl Reducible, count: usize, columns: usize) -> Vec<(Lead, usize)> {
    let mut by_column: Vec<Option<(Lead, usize)>> = vec![None; columns];
    for mut row in 0..count {
        while let Some(mut lead) = rows.lead(row) {
            let (pivot_lead, pivot) = by_column[lead.column].get_or_insert((lead, row));
            if *pivot == row {
                break;
            }
            if *pivot_lead > lead {
                std::mem::swap(pivot_lead, &mut lead);
                std::mem::swap(pivot, &mut row);
            }
            rows.cancel(row, *pivot, lead.column, (lead.degree - pivot_lead.degree) as usize);
        }
    }
    let mut reduced: Vec<_> = by_column.into_iter().flatten().collect();
    reduced.sort();
    reduced
}

struct Plain<'a, F: Field> {
    ring: PolyRing<'a, F>,
    rows: Vec<Row<F>>,
    shift: &'a [i64],
}

impl<F: Field> Reducible for Plain<'_, F> {
    fn lead(&self, row: usize) -> Option<Lead> {
        let entries = self.rows[row].iter().zip(self.shift).enumerate();
        entries
            .filter_map(|(column, (entry, shift))| {
                Some(Lead { degree: entry.degree()? as i64 + shift, column })
            })
            .max()
    }

    fn cancel(&mut self, row: usize, pivot: usize, column: usize, power: usize) {
        let ring = self.ring;
        let Ok([row, pivot]) = self.rows.get_disjoint_mut([row, pivot]) else {
            return;
        };
        let ratio =
            ring.field.div(row[column].leading(), pivot[column].leading()).unwrap_or_default();
        row.iter_mut()
            .zip(pivot)
            .for_each(|(entry, pivot)| ring.add_term(entry, ring.field.neg(ratio), power, pivot));
    }
}

/// Rows with no shift. Coefficient k of entry j is in column k·`width` + j; the last row is spare.
struct Packed<F: Field> {
    rows: Rows<F>,
    width: usize,
    /// Each row's number of coefficients: in all columns, and in the first `counted`.
    lens: Vec<(usize, usize)>,
    counted: usize,
}

impl<F: Field> Packed<F> {
    fn new(field: &F, rows: &[Row<F>], len: usize, counted: usize) -> Self {
        let width = rows[0].len();
        let mut packed = Self {
            rows: Rows::zeros(field, rows.len() + 1, len * width),
            width,
            lens: vec![(len, len); rows.len()],
            counted,
        };
        for (index, row) in rows.iter().enumerate() {
            for power in 0..len {
                packed.rows.store(
                    index,
                    power * width,
                    row.iter().map(|entry| entry.coefficient(power)),
                );
            }
            packed.trim(index);
        }
        packed
    }

    fn unpack(&self, row: usize) -> Row<F> {
        let mut all = vec![F::Elem::default(); self.lens[row].0 * self.width];
        self.rows.read(row, 0, &mut all);
        (0..self.width)
            .map(|j| Poly::new(all.iter().skip(j).step_by(self.width).copied().collect()))
            .collect()
    }

    /// The last of the first `count` entries that has this power.
    fn last_with(&self, row: usize, power: usize, count: usize) -> Option<usize> {
        (0..count).rfind(|j| self.rows.get(row, power * self.width + j) != F::Elem::default())
    }

    fn trim(&mut self, row: usize) {
        let trimmed = |len: usize, count: usize| {
            (0..len)
                .rfind(|&power| self.last_with(row, power, count).is_some())
                .map_or(0, |top| top + 1)
        };
        self.lens[row] =
            (trimmed(self.lens[row].0, self.width), trimmed(self.lens[row].1, self.counted));
    }
}

impl<F: Field> Reducible for Packed<F> {
    fn lead(&self, row: usize) -> Option<Lead> {
        let degree = self.lens[row].1.checked_sub(1)?;
        Some(Lead { degree: degree as i64, column: self.last_with(row, degree, self.counted)? })
    }

    fn cancel(&mut self, row: usize, pivot: usize, column: usize, power: usize) {
        let width = self.width;
        let spare = self.lens.len();
        let len = self.lens[pivot].0;
        let leading = |row: usize| self.rows.get(row, (self.lens[row].1 - 1) * width + column);
        let field = self.rows.field();
        let factor = field.neg(field.div(leading(row), leading(pivot)).unwrap_or_default());
        let moved = power * width..(power + len) * width;
        self.rows.widen(moved.end);
        if power == 0 {
            self.rows.combine(&[row], None, &[pivot], &[factor], moved);
        } else {
            self.rows.copy((spare, moved.start), None, pivot, 0..moved.len());
            self.rows.combine(&[row], None, &[spare], &[factor], moved.clone());
            self.rows.clear(spare, moved);
        }
        self.lens[row].0 = self.lens[row].0.max(power + len);
        self.trim(row);
    }
}
