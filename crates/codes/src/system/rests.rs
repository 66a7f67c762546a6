//! A word as a codeword plus a rest, and the way back from the rest's syndrome to the codeword that was sent.

use galois::{Accumulator, Cancellation, Field};

use crate::{
    AgCode, Result, Word,
    word::{check_field, check_length},
};

/// With this many more equations than unknowns, a random system is singular about once in q^5.
const SPARE_EQUATIONS: usize = 4;

/// Words, each split into a codeword and a rest that is zero on the information set.
#[derive(Clone, Debug)]
pub struct ReencodedWords<'a, F: Field> {
    code: &'a AgCode<F>,
    codewords: Vec<Vec<F::Elem>>,
    rests: Vec<Word<F>>,
}

impl<'a, F: Field> ReencodedWords<'a, F> {
    /// Splits the words. An erased symbol of the information set counts as zero, and stays erased in the rest.
    #[inline(never)]
    pub fn new(code: &'a AgCode<F>, words: &[Word<F>]) -> Result<Self> {
        let field = code.field();
        let set = code.positions()?;
        let mut reencoded = Self { code, codewords: Vec::new(), rests: Vec::new() };
        for word in words {
            let symbols = word.symbols_or_zeros();
            // The encoder checks the symbols of Z.
            check_length(code.length(), symbols.len())?;
            check_field(field, set.outside.iter().map(|&position| symbols[position]))?;
            let message: Vec<_> = set.inside.iter().map(|&position| symbols[position]).collect();
            let codeword = code.encode(&message)?;
            let rest = |position: usize, symbol: F::Elem| {
                if set.contains[position] {
                    field.zero()
                } else {
                    field.sub(symbol, codeword[position])
                }
            };
            reencoded.rests.push(word.map(rest));
            reencoded.codewords.push(codeword);
        }
        Ok(reencoded)
    }

    /// What is left of each word.
    pub fn rests(&self) -> &[Word<F>] {
        &self.rests
    }

    /// The codewords that were subtracted, one after another, if each agrees with all of its word.
    pub fn without_errors(&self) -> Option<Vec<F::Elem>> {
        let field = self.code.field();
        let outside = &self.code.positions().ok()?.outside;
        let is_zero = |rest: &Word<F>| {
            outside.iter().all(|&position| field.is_zero(rest.get(position).unwrap_or_default()))
        };
        self.rests.iter().all(is_zero).then(|| self.codewords.concat())
    }

    /// Turns a codeword near the rest with this index into the codeword near its word.
    ///
    /// # Panics
    /// If there is no word with this index.
    pub fn restore(&self, index: usize, mut near_rest: Vec<F::Elem>) -> Vec<F::Elem> {
        let field = self.code.field();
        field.add_scaled(&mut near_rest, field.one(), &self.codewords[index]);
        near_rest
    }

    /// [`EvaluatedSpace::recover`](super::EvaluatedSpace::recover) in the code, for the word with this index. All positions are trusted but
    /// the `doubtful` ones and the erased ones.
    ///
    /// # Panics
    /// If there is no word with this index.
    #[inline(never)]
    pub fn recover(
        &self,
        index: usize,
        mut doubtful: Vec<usize>,
        errors: usize,
    ) -> Result<Option<Vec<F::Elem>>> {
        doubtful.extend(self.rests[index].erased_positions());
        doubtful.sort_unstable();
        doubtful.dedup();
        match self.recover_from_syndrome(index, &doubtful)? {
            Recovery::Unique { codeword, distance } => Ok((distance <= errors).then_some(codeword)),
            Recovery::Impossible => Ok(None),
            Recovery::Undecided => {
                let trusted = |position: usize| doubtful.binary_search(&position).is_err();
                let near_rest =
                    self.code.evaluated_space()?.recover(&self.rests[index], trusted, errors)?;
                Ok(near_rest.map(|near_rest| self.restore(index, near_rest)))
            }
        }
    }

    /// Finds the changes at the doubtful positions of Z whose rows of the parity matrix explain the
    /// syndrome wherever that is trusted. The doubtful positions are sorted, and include the erased ones.
    pub(super) fn recover_from_syndrome(
        &self,
        index: usize,
        doubtful: &[usize],
    ) -> Result<Recovery<F::Elem>> {
        let Some(parity) = self.code.parity_matrix()? else { return Ok(Recovery::Undecided) };
        let field = self.code.field();
        let set = self.code.positions()?;
        let rest = &self.rests[index];
        let rows: Vec<_> = doubtful
            .iter()
            .filter_map(|position| set.inside.binary_search(position).ok())
            .collect();
        let mut is_trusted = vec![true; set.outside.len()];
        doubtful
            .iter()
            .filter_map(|position| set.outside.binary_search(position).ok())
            .for_each(|column| is_trusted[column] = false);
        let columns: Vec<_> = (0..set.outside.len()).filter(|&column| is_trusted[column]).collect();
        if rows.len() > set.outside.len() || !self.is_elimination_cheaper(rows.len()) {
            return Ok(Recovery::Undecided);
        }

        // Shortcut: a few more equations than unknowns nearly always settle the changes. The others then only check them.
        let syndrome: Vec<_> =
            set.outside.iter().map(|&position| rest.get(position).unwrap_or_default()).collect();
        let first = &columns[..columns.len().min(rows.len() + SPARE_EQUATIONS)];
        let mut solution = parity.cancel(&syndrome, &rows, first);
        if solution == Cancellation::Several && first.len() < columns.len() {
            solution = parity.cancel(&syndrome, &rows, &columns);
        }
        let mut changes = match solution {
            Cancellation::Unique(errors) => errors,
            Cancellation::None => return Ok(Recovery::Impossible),
            Cancellation::Several => return Ok(Recovery::Undecided),
        };
        field.scale(&mut changes, field.neg(field.one()));
        let mut sum = Accumulator::new(field, set.outside.len());
        sum.add_rows(&changes, parity, &rows);
        let mut outside = vec![field.zero(); set.outside.len()];
        sum.read(&mut outside);
        if columns.iter().any(|&column| outside[column] != syndrome[column]) {
            return Ok(Recovery::Impossible);
        }

        let mut codeword = self.codewords[index].clone();
        let mut distance = 0;
        let positions = set.outside.iter().chain(rows.iter().map(|&row| &set.inside[row]));
        for (&position, &value) in positions.zip(outside.iter().chain(&changes)) {
            codeword[position] = field.add(codeword[position], value);
            distance += usize::from(rest.get(position).is_some_and(|symbol| symbol != value));
        }
        Ok(Recovery::Unique { codeword, distance })
    }

    /// The alternative is an interpolation on about k points, in which each point also has a fixed cost.
    fn is_elimination_cheaper(&self, unknowns: usize) -> bool {
        const FIXED_COST: u64 = 4096;
        let [unknowns, k, rank] =
            [unknowns, self.code.dimension(), self.code.curve().extension_degree()]
                .map(|count| count as u64);
        2 * unknowns.pow(3) <= rank * k * (k + FIXED_COST)
    }
}

/// What the syndrome says about the codewords that agree with a word at its trusted positions.
pub(super) enum Recovery<E> {
    Unique {
        codeword: Vec<E>,
        distance: usize,
    },
    Impossible,
    /// There may be several, or interpolating is the faster way to find out.
    Undecided,
}
