//! Re-encoding: at a high rate, only the r = n − k positions outside an information set Z need work.
//!
//! Subtract from a word the codeword that agrees with it on Z. The *rest* is zero on Z, and is the
//! syndrome elsewhere. Its conditions on Z are the same for every word: each ψ_i vanishes there. So
//! they are built into the spaces once, and a word's interpolation has r points in place of n.
//!
//! An erased position of Z is treated as a known error. It is subtracted from F, and F grows to make up for that.

use std::sync::Arc;

use galois::{Accumulator, Field, Rows};

use super::{EvaluatedSpace, System};
use crate::{AgCode, Error, Result, Word};

/// The positions of an information set Z, and the others, each in increasing order.
pub(crate) struct InformationSet {
    pub inside: Vec<usize>,
    pub outside: Vec<usize>,
    pub contains: Arc<[bool]>,
}

impl InformationSet {
    pub fn new(inside: Vec<usize>, length: usize) -> Self {
        let mut contains = vec![false; length];
        inside.iter().for_each(|&position| contains[position] = true);
        let outside = (0..length).filter(|&position| !contains[position]).collect();
        Self { inside, outside, contains: contains.into() }
    }
}

impl<F: Field> System<F> {
    /// The system for the rests of words: each ψ_i vanishes on the code's information set to the order `orders[i]`.
    /// Its conditions are to be stated only at the [constrained positions](System::constrained_positions).
    #[inline(never)]
    pub fn reencoded(&self, code: &AgCode<F>, orders: &[usize]) -> Result<Self> {
        if orders.len() != self.spaces.len()
            || !Arc::ptr_eq(&self.spaces[0].points, &code.evaluated_space().points)
        {
            return Err(Error::Parameter(
                "re-encoding needs the system's own code, and an order for each space",
            ));
        }
        let set = code.positions()?;
        let mut spaces: Vec<Arc<EvaluatedSpace<F>>> = Vec::new();
        for (space, &order) in self.spaces.iter().zip(orders) {
            // Interleaved words have equal spaces, which are prepared once.
            let is_same = |&earlier: &usize| {
                Arc::ptr_eq(&self.spaces[earlier], space) && orders[earlier] == order
            };
            spaces.push(match (0..spaces.len()).find(is_same) {
                Some(earlier) => spaces[earlier].clone(),
                None if order == 1 && Arc::ptr_eq(space, code.evaluated_space()) => {
                    code.vanishing_space()?.clone()
                }
                None => space.vanishing_on(&set.contains, order)?,
            });
        }
        let reference = self.reference_position();
        let open = self
            .positions()
            .filter(|&position| position == reference || !set.contains[position])
            .collect();
        let built_in = BuiltIn {
            positions: set.contains.clone(),
            open,
            order: orders.iter().copied().max().unwrap_or(0),
        };
        Ok(Self { built_in: Some(built_in), ..Self::new(spaces) })
    }
}

/// The conditions that a re-encoded system has in its spaces.
#[derive(Clone)]
pub(super) struct BuiltIn {
    pub positions: Arc<[bool]>,
    /// The reference position and those outside Z, sorted by t.
    pub open: Vec<usize>,
    /// The highest order to which a space vanishes on Z.
    pub order: usize,
}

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
            code.check_word(word)?;
            let symbols = word.symbols();
            let message: Vec<_> =
                set.inside.iter().map(|&position| symbols[position].unwrap_or_default()).collect();
            let codeword = code.encode(&message)?;
            let mut rest: Vec<_> =
                symbols.iter().map(|symbol| symbol.map(|_| field.zero())).collect();
            for &position in &set.outside {
                rest[position] =
                    symbols[position].map(|symbol| field.sub(symbol, codeword[position]));
            }
            reencoded.codewords.push(codeword);
            reencoded.rests.push(Word::with_erasures(rest));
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
            outside
                .iter()
                .all(|&position| field.is_zero(rest.symbols()[position].unwrap_or_default()))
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

    /// [`EvaluatedSpace::recover`] in the code, for the word with this index.
    ///
    /// # Panics
    /// If there is no word with this index.
    #[inline(never)]
    pub fn recover(
        &self,
        index: usize,
        trusted: &dyn Fn(usize) -> bool,
        errors: usize,
    ) -> Result<Option<Vec<F::Elem>>> {
        match self.recover_from_syndrome(index, trusted)? {
            Recovery::Unique { codeword, distance } => Ok((distance <= errors).then_some(codeword)),
            Recovery::Impossible => Ok(None),
            Recovery::Undecided => {
                let near_rest =
                    self.code.evaluated_space().recover(&self.rests[index], trusted, errors)?;
                Ok(near_rest.map(|near_rest| self.restore(index, near_rest)))
            }
        }
    }

    /// Finds the changes at the doubtful positions of Z whose rows of the parity matrix explain the
    /// syndrome wherever that is trusted.
    pub(super) fn recover_from_syndrome(
        &self,
        index: usize,
        trusted: &dyn Fn(usize) -> bool,
    ) -> Result<Recovery<F::Elem>> {
        let Some(parity) = self.code.parity_matrix()? else { return Ok(Recovery::Undecided) };
        let field = self.code.field();
        let set = self.code.positions()?;
        let rest = self.rests[index].symbols();
        let is_known = |position: usize| rest[position].is_some() && trusted(position);
        let doubtful: Vec<_> =
            (0..set.inside.len()).filter(|&row| !is_known(set.inside[row])).collect();
        let unknowns = doubtful.len();
        let redundancy = set.outside.len();
        if unknowns > redundancy || !self.is_elimination_cheaper(unknowns) {
            return Ok(Recovery::Undecided);
        }

        // The rows are (A_j | e_j) for each doubtful j, and last (−syndrome | 0).
        let mut rows = Rows::zeros(field, unknowns + 1, redundancy + unknowns);
        for (unknown, &row) in doubtful.iter().enumerate() {
            rows.copy_row(unknown, parity, row);
            rows.set(unknown, redundancy + unknown, field.one());
        }
        let syndrome: Vec<_> = set
            .outside
            .iter()
            .map(|&position| field.neg(rest[position].unwrap_or_default()))
            .collect();
        rows.write(unknowns, 0, &syndrome);
        let mut active = Vec::from_iter(0..=unknowns);
        let rank = rows.eliminate_all(
            (0..redundancy).filter(|&column| is_known(set.outside[column])),
            &mut active,
        );
        if active[..rank].contains(&unknowns) {
            return Ok(Recovery::Impossible);
        }
        if rank < unknowns {
            return Ok(Recovery::Undecided);
        }

        // The last row now holds the codeword less the word: outside Z, and then at the doubtful positions.
        let mut codeword = self.codewords[index].clone();
        let mut distance = 0;
        let positions = set.outside.iter().chain(doubtful.iter().map(|&row| &set.inside[row]));
        for (&position, change) in positions.zip(rows.row(unknowns)) {
            let symbol = field.add(codeword[position], rest[position].unwrap_or_default());
            codeword[position] = field.add(symbol, change);
            distance += usize::from(rest[position].is_some() && !field.is_zero(change));
        }
        Ok(Recovery::Unique { codeword, distance })
    }

    /// The alternative is an interpolation on about k points, in which each point also has a fixed cost.
    fn is_elimination_cheaper(&self, unknowns: usize) -> bool {
        const FIXED_COST: u64 = 4096;
        let code = self.code;
        let [u, n, k, rank] =
            [unknowns, code.length(), code.dimension(), code.curve().extension_degree()]
                .map(|count| count as u64);
        u * u * (n - k + u) <= rank * k * (k + FIXED_COST)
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
