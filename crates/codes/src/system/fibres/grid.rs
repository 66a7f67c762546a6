//! The layout of a word with a row for each point of a fibre and a lane for each fibre, so that all fibres are converted at once.

use galois::{Field, Rows};

/// Stands in the grid where there is no whole fibre.
const NONE: u32 = u32::MAX;

/// The symbols that are moved at a time.
const PIECE: usize = 1024;

/// The position of each symbol in the layout.
#[derive(Clone)]
pub(super) struct Grid {
    positions: Vec<u32>,
    pub height: usize,
    pub width: usize,
}

impl Grid {
    pub fn new(height: usize, width: usize) -> Self {
        Self { positions: vec![NONE; height * width], height, width }
    }

    pub fn set(&mut self, slot: usize, fibre: impl Iterator<Item = u32>) {
        self.positions[slot..]
            .iter_mut()
            .step_by(self.width)
            .zip(fibre)
            .for_each(|(own, position)| *own = position);
    }

    pub fn is_whole(&self, slot: usize) -> bool {
        self.positions[slot] != NONE
    }

    /// The positions of a whole fibre.
    pub fn fibre(&self, slot: usize) -> impl Iterator<Item = usize> {
        self.positions[slot..].iter().step_by(self.width).map(|&position| position as usize)
    }

    /// Lays out a list that has an entry for each position.
    pub fn gather<F: Field>(&self, field: &F, entries: &[F::Elem]) -> Rows<F> {
        let mut rows = Rows::zeros(field, self.height, self.width);
        let mut piece = [field.zero(); PIECE];
        for (row, start, positions) in self.pieces() {
            let entry =
                |&position: &u32| entries.get(position as usize).copied().unwrap_or_default();
            piece.iter_mut().zip(positions).for_each(|(slot, position)| *slot = entry(position));
            rows.write(row, start, &piece[..positions.len()]);
        }
        rows
    }

    pub fn scatter<F: Field>(&self, rows: &Rows<F>, entries: &mut [F::Elem]) {
        let mut piece = [F::Elem::default(); PIECE];
        for (row, start, positions) in self.pieces() {
            rows.read(row, start, &mut piece[..positions.len()]);
            for (&position, &value) in positions.iter().zip(&piece) {
                entries.get_mut(position as usize).into_iter().for_each(|entry| *entry = value);
            }
        }
    }

    /// Parts of the rows that stay in cache, each with its row and its first column.
    fn pieces(&self) -> impl Iterator<Item = (usize, usize, &[u32])> {
        self.positions.chunks(self.width).enumerate().flat_map(|(row, positions)| {
            positions
                .chunks(PIECE)
                .enumerate()
                .map(move |(index, piece)| (row, index * PIECE, piece))
        })
    }
}
