//! Codes that are given by their generator polynomial.

use std::{
    collections::{HashMap, HashSet},
    iter::successors,
    sync::Arc,
};

use galois::{Element, Embedding, Field, Gf, Limit, Poly, PolyRing, Rows};

use super::{Parts, SubfieldCode, embedding, symbols::Symbols};
use crate::{AgCode, Code, Error, Family, Result, limits, word::check_field};

const DEGREE: Limit =
    Limit::new("the degree of the generator polynomial", 2048, "give the code by its `distance`");
/// The most ratios of two roots that are tried as the step of a run.
const MAX_STEPS: usize = 4096;

/// The roots `first`, `first`·`step`, … of the generator polynomial.
#[derive(Clone, Copy)]
struct Run {
    first: Element,
    step: Element,
    len: usize,
}

impl Code<Gf> {
    /// The multiples of a polynomial that have a degree below the length, with the highest power first. The code is
    /// cyclic or shortened from one, and it is decoded by the longest run of the polynomial's roots.
    ///
    /// ```
    /// use codes::{Code, galois::{Field, Gf, Poly}};
    ///
    /// let field = Gf::new(2)?;
    /// let golay = Poly::new([1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1].map(|c| field.residue(c)).into());
    /// let code = Code::cyclic(&field, &golay, 23)?;
    /// assert_eq!((code.dimension(), code.designed_distance()), (12, 5));
    /// # Ok::<(), codes::Error>(())
    /// ```
    pub fn cyclic(field: &Gf, generator: &Poly<Gf>, length: usize) -> Result<Self> {
        check_field(field, generator.coefficients())?;
        let degree = generator.degree().filter(|degree| (1..length).contains(degree));
        let degree = degree.ok_or(Error::Parameter(
            "a generator polynomial needs a positive degree below the length",
        ))?;
        DEGREE.check(degree)?;
        limits::INTERPOLATED_LENGTH.check(length)?;
        let generator = PolyRing::new(field).monic(generator);
        let into_large = embedding(field, &splitting_field(field, &generator)?)?;
        let large = into_large.target();
        let run = longest_run(large, &roots(&into_large, &generator), length).ok_or(Error::Parameter(
            "the length is past the order of the generator polynomial's roots, so the code has no run of roots to be decoded by",
        ))?;

        let powers = |base: Element| {
            let powers = successors(Some(large.one()), |&power| Some(large.mul(power, base)));
            Vec::from_iter(Vec::from_iter(powers.take(length)).into_iter().rev())
        };
        let decoding =
            AgCode::of_power_sums(large, &powers(run.step), powers(run.first), length - run.len)?;
        let family = Family::Cyclic(generator.clone());
        if run.len == degree && large == field {
            return Ok(decoding.of_family(family).into());
        }
        let parts = Parts::with_checks(
            &decoding,
            Symbols::new(into_large),
            &remainders(field, &generator, length)?,
        );
        Ok(SubfieldCode(Arc::new(Parts { family: Some(family), ..parts })).into())
    }
}

fn splitting_field(field: &Gf, generator: &Poly<Gf>) -> Result<Gf> {
    let factors = PolyRing::new(field).factor(generator);
    if field.is_zero(generator.coefficient(0)) || factors.iter().any(|&(_, exponent)| exponent > 1)
    {
        return Err(Error::Parameter(
            "a generator polynomial may have no repeated factor, and no factor x",
        ));
    }
    let splits = |degree: &u32| {
        factors.iter().all(|(factor, _)| (*degree as usize).is_multiple_of(factor.len() - 1))
    };
    let order = (1..u64::BITS).find(splits).and_then(|degree| field.size()?.checked_pow(degree));
    match order.ok_or(galois::Error::FieldTooLarge)? {
        order if Some(order) == field.size() => Ok(field.clone()),
        order => Ok(Gf::new(order)?),
    }
}

fn roots(into_large: &Embedding<Gf, Gf>, generator: &Poly<Gf>) -> Vec<Element> {
    let lifted = generator.coefficients().iter().map(|&c| into_large.map(c));
    PolyRing::new(into_large.target()).roots(&Poly::new(lifted.collect()))
}

/// The longest run whose step has `length` different powers. Of equal ones, it is one that starts at its step, as an extended code needs.
fn longest_run(field: &Gf, roots: &[Element], length: usize) -> Option<Run> {
    // A run of m roots has its step as the ratio of m − 1 pairs.
    let mut pairs = HashMap::<Element, usize>::new();
    for &root in roots {
        pairs.entry(root).or_default();
        let inverse = field.inv(root)?;
        roots.iter().for_each(|&other| *pairs.entry(field.mul(other, inverse)).or_default() += 1);
    }
    let mut steps = Vec::from_iter(pairs);
    steps.sort_unstable_by_key(|&(step, count)| (std::cmp::Reverse(count), step));
    let is_root = HashSet::<_>::from_iter(roots);
    let mut best: Option<Run> = None;
    for (step, count) in steps.into_iter().take(MAX_STEPS) {
        if best.is_some_and(|best| best.len > count + 1) {
            break;
        }
        let quality = |run: &Run| (run.len, run.first == run.step);
        let run_from = |&first: &Element| {
            let run = successors(Some(first), |&root| Some(field.mul(root, step)));
            Run {
                first,
                step,
                len: run.take_while(|root| is_root.contains(root)).take(roots.len()).count(),
            }
        };
        let starts = roots
            .iter()
            .filter(|&&root| field.div(root, step).is_none_or(|before| !is_root.contains(&before)));
        let longest = starts.map(run_from).max_by_key(quality);
        let is_better = longest.as_ref().map(quality) > best.as_ref().map(quality);
        if is_better && field.multiplicative_order(step) >= Some(length as u64) {
            best = longest;
        }
    }
    best
}

/// The parity checks whose column j is x^(n − 1 − j) modulo the generator polynomial.
fn remainders(field: &Gf, generator: &Poly<Gf>, length: usize) -> Result<Rows<Gf>> {
    let degree = generator.len() - 1;
    limits::check_matrix(degree, length)?;
    let mut columns = Rows::zeros(field, length, degree);
    let mut remainder = vec![field.zero(); degree];
    remainder[0] = field.one();
    for position in (0..length).rev() {
        columns.write(position, 0, &remainder);
        remainder.rotate_right(1);
        let carry = std::mem::take(&mut remainder[0]);
        field.add_scaled(&mut remainder, field.neg(carry), generator.coefficients());
    }
    Ok(columns.transposed())
}
