//! Re-encoding: at a high rate, only the r = n − k positions outside an information set Z need work.
//!
//! Subtract from a word the codeword that agrees with it on Z. The *rest* is zero on Z, and is the
//! syndrome elsewhere. Its conditions on Z are the same for every word: each ψ_i vanishes there. So
//! they are built into the spaces once, and a word's interpolation has r points in place of n.
//!
//! An erased position of Z is treated as a known error. It is subtracted from F, and F grows to make up for that.

use std::sync::{Arc, OnceLock};

use galois::{Accumulator, Cancellation, Field, Rows};

use super::{EvaluatedSpace, System};
use crate::{
    AgCode, Error, Result, Word,
    word::{check_field, check_length},
};

/// With this many more equations than unknowns, a random system is singular about once in q^5.
const SPARE_EQUATIONS: usize = 4;
/// The entries of the largest table of the values that a locator is a combination of.
const MAX_MONOMIAL_ENTRIES: usize = 1 << 21;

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
        let order = orders.iter().copied().max().unwrap_or(0);
        let rank = self.points().rank();
        let built_in = BuiltIn {
            positions: set.contains.clone(),
            open,
            order,
            monomials: OnceLock::new(),
            // A locator of r/2 errors has a degree of about s·r/2 + g.
            locator_length: (order * set.outside.len() / 2 + code.curve().genus())
                .next_multiple_of(rank)
                + 3 * rank,
        };
        Ok(Self { built_in: Some(built_in), ..Self::new(spaces) })
    }

    /// [`EvaluatedSpace::evaluate`] in the first space. At a high rate a locator has few coefficients,
    /// so a re-encoded system takes it as a combination of tabulated values.
    #[inline(never)]
    pub fn evaluate_first(&self, coefficients: &[F::Elem], pole_order: i64) -> Vec<F::Elem> {
        let space = &self.spaces[0];
        let table = self.built_in.as_ref().and_then(|built_in| {
            let is_small = built_in.locator_length * space.length() <= MAX_MONOMIAL_ENTRIES
                && self.field().kernel().is_some();
            let fits = is_small && coefficients.len() <= built_in.locator_length;
            fits.then(|| {
                built_in.monomials.get_or_init(|| space.monomial_values(built_in.locator_length))
            })
        });
        let Some(table) = table else { return space.evaluate(coefficients, pole_order) };
        let mut sum = Accumulator::new(self.field(), space.length());
        sum.add_product(coefficients, table);
        let mut values = vec![self.field().zero(); space.length()];
        sum.read(&mut values);
        space.evaluate_at_infinity(coefficients, pole_order, &mut values);
        values
    }
}

/// The conditions that a re-encoded system has in its spaces.
#[derive(Clone)]
pub(super) struct BuiltIn<F: Field> {
    pub positions: Arc<[bool]>,
    /// The reference position and those outside Z, sorted by t.
    pub open: Vec<usize>,
    /// The highest order to which a space vanishes on Z.
    pub order: usize,
    /// The values at the finite points of the first `locator_length` functions t^k·v_j of the first space.
    monomials: OnceLock<Rows<F>>,
    locator_length: usize,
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
            let symbols = word.symbols();
            // The encoder checks the symbols of Z.
            check_length(code.length(), symbols.len())?;
            check_field(field, set.outside.iter().flat_map(|&position| &symbols[position]))?;
            let message: Vec<_> =
                set.inside.iter().map(|&position| symbols[position].unwrap_or_default()).collect();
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

    /// [`EvaluatedSpace::recover`] in the code, for the word with this index. All positions are trusted but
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
                    self.code.evaluated_space().recover(&self.rests[index], trusted, errors)?;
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
        let rest = self.rests[index].symbols();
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
            set.outside.iter().map(|&position| rest[position].unwrap_or_default()).collect();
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
            distance += usize::from(rest[position].is_some_and(|symbol| symbol != value));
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
