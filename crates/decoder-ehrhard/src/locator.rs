//! The space S(F), and the codeword that a locator gives.
//!
//! Ŝ(F) is the tuples (ψ_0, …, ψ_ℓ) with ψ_i ∈ L(F + iG) and ψ_i(P) = y_P^i·ψ_0(P) at every point,
//! and S(F) is the space of their first entries Λ = ψ_0. Tuples with Λ = 0 exist when
//! deg(F + ℓG) ≥ n, the paper's starred case, and do not count. Here F = m·poles(t) − r·P_0.

use codes::{
    AgCode, Decoded, Error, Radius, Result, Trace, Word,
    curves::Divisor,
    system::{Solutions, Space, System, Table, decode_plain_cases},
};
use galois::Field;

use crate::{adaptation::Adaptation, conditions::Combinations};

/// Finds error locators for one code, with the powers y, …, y^ℓ and a multiplicity s.
///
/// Decoders are built from it; to decode words, use one of them.
pub struct Locator<F: Field> {
    pub(crate) code: AgCode<F>,
    pub(crate) system: System<F>,
    pub(crate) multiplicity: usize,
}

impl<F: Field> Locator<F> {
    /// Prepares the spaces L(iG) for i ≤ ℓ.
    pub fn new(code: &AgCode<F>, ell: usize, multiplicity: usize) -> Result<Self> {
        Self::cost(code, ell, multiplicity)?;
        let tables = (0..=ell as i64)
            .map(|power| Table::of_power(code, power, multiplicity))
            .collect::<Result<_>>()?;
        Ok(Self { code: code.clone(), system: System::new(tables), multiplicity })
    }

    /// The locator with ℓ = 1 for the subcode of the divisor G − `removed`.
    pub fn of_subcode(code: &AgCode<F>, removed: &Divisor<F>) -> Result<Self> {
        let tables =
            vec![Table::of_power(code, 0, 1)?, Table::of_shifted_power(code, 1, &-removed)?];
        Ok(Self { code: code.clone(), system: System::new(tables), multiplicity: 1 })
    }

    /// The cost of one word, if the parameters are valid and within the limits.
    pub fn cost(code: &AgCode<F>, ell: usize, multiplicity: usize) -> Result<usize> {
        if multiplicity == 0 || multiplicity > ell {
            return Err(Error::Parameter(
                "the power ℓ and the multiplicity s must satisfy 1 ≤ s ≤ ℓ",
            ));
        }
        let per_point = multiplicity.saturating_mul(ell - (multiplicity - 1) / 2);
        System::cost(code, ell.saturating_add(1), per_point.saturating_mul(code.length()))
    }

    /// The code.
    pub fn code(&self) -> &AgCode<F> {
        &self.code
    }

    /// ℓ.
    pub fn ell(&self) -> usize {
        self.system.tables().len() - 1
    }

    /// s.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Tries the lowest solution, then `rescue`, then the adaptation, and last what the guarantee rests on.
    pub fn decode(
        &self,
        word: &Word<F>,
        errors: usize,
        radius: Option<Radius>,
        rescue: impl Fn() -> Result<Option<Vec<F::Elem>>>,
    ) -> Result<Decoded<F>> {
        if let Some(decoded) = decode_plain_cases(&self.code, word, errors, radius.is_some())? {
            return Ok(decoded);
        }
        let errors = errors.min(self.code.length());
        let [typical, guaranteed] = radius
            .map_or([0; 2], |radius| [radius.errors(), radius.guaranteed()])
            .map(|radius| radius.min(errors));
        let first = self.lowest(word, typical, errors)?;
        if first.codeword().is_some() {
            return Ok(first);
        }
        // Each attempt is skipped where the first has shown that it must fail.
        let clearance = first.clearance();
        let lowest = |aim: usize, is_new: bool| -> Result<_> {
            Ok(if is_new && aim >= clearance {
                self.lowest(word, aim, errors)?.codeword().map(<[_]>::to_vec)
            } else {
                None
            })
        };
        let adapted = |aim: usize, is_new: bool| -> Result<_> {
            Ok(if is_new && aim >= clearance && self.multiplicity == 1 {
                self.adapt(word, aim, errors, true)?.codeword().map(<[_]>::to_vec)
            } else {
                None
            })
        };
        let exact = || {
            if guaranteed == 0 && clearance == 0 {
                self.recover(word, |_| true, errors)
            } else {
                Ok(None)
            }
        };
        let attempts: [&dyn Fn() -> Result<_>; 6] = [
            &|| lowest(errors, errors > typical),
            &rescue,
            &|| adapted(typical, true),
            &|| lowest(guaranteed, guaranteed < typical),
            &|| adapted(guaranteed, guaranteed < typical),
            &exact,
        ];
        let codeword = attempts.iter().find_map(|attempt| attempt().transpose());
        Ok(Decoded::new(codeword.transpose()?).with_clearance(clearance))
    }

    /// Takes for Λ the solution of least degree in S(F), with deg F = s·`aim` + g, and keeps the
    /// codeword that it gives if that is within `errors`.
    pub fn lowest(&self, word: &Word<F>, aim: usize, errors: usize) -> Result<Decoded<F>> {
        self.try_lowest(word, aim, errors).map(|(_, _, decoded)| decoded)
    }

    /// Also returns the solutions, and the level of F.
    pub(crate) fn try_lowest(
        &self,
        word: &Word<F>,
        aim: usize,
        errors: usize,
    ) -> Result<(Solutions<'_, F>, i64, Decoded<F>)> {
        let (genus, rank) =
            (self.code.curve().genus() as i64, self.code.curve().extension_degree() as i64);
        let degree = (self.multiplicity * aim.min(self.code.length())) as i64 + genus;
        let (solutions, level, _) = self.solve(word, degree, 1)?;
        let Some((lowest, locator)) = solutions.lowest() else {
            return Ok((solutions, level, Decoded::new(None)));
        };
        // One level lower there is no solution, so no locator of that degree either.
        let empty = degree - (level - lowest + 1) * rank;
        let clearance = ((empty - genus).div_euclid(self.multiplicity as i64) + 1).max(0) as usize;
        let codeword =
            if lowest <= level { self.codeword_of(word, &locator, lowest, errors)? } else { None };
        Ok((solutions, level, Decoded::new(codeword).with_clearance(clearance)))
    }

    /// The paper's process in full, from deg F = s·`errors` + 2g.
    pub fn trace(&self, word: &Word<F>, errors: usize) -> Result<Trace<F>> {
        let plain = decode_plain_cases(
            &self.code,
            word,
            errors,
            self.code.designed_distance() > word.erasures() as i64,
        )?;
        let trace = self.adapt(word, errors.min(self.code.length()), errors, false)?;
        let Some(plain) = plain else { return Ok(trace) };
        Ok(Trace::new(
            trace.points().to_vec(),
            trace.dimensions().to_vec(),
            plain.codeword().map(<[_]>::to_vec),
        ))
    }

    /// Functions that span S(F), for the divisor F of this degree that [`Locator::divisor`] gives.
    pub fn space(&self, word: &Word<F>, degree: i64) -> Result<Space<'_, F>> {
        let (solutions, level, _) = self.solve(word, degree, 1)?;
        solutions.space(level)
    }

    /// The divisor F of a degree from which the decoder starts.
    pub fn divisor(&self, degree: i64) -> Divisor<F> {
        let (level, cut) = self.system.divisor_of_degree(degree);
        &(&self.code.curve().base_poles() * level)
            - &Divisor::from_iter([(self.code.points()[self.system.anchor()].clone(), cut as i64)])
    }

    /// The codeword that agrees with the word at the trusted positions, if it is within `errors`.
    pub fn recover(
        &self,
        word: &Word<F>,
        trusted: impl Fn(usize) -> bool,
        errors: usize,
    ) -> Result<Option<Vec<F::Elem>>> {
        self.system.tables()[1].recover(word, trusted, errors)
    }

    /// Where Λ is not zero, y is right.
    pub(crate) fn codeword_of(
        &self,
        word: &Word<F>,
        locator: &[F::Elem],
        level: i64,
        errors: usize,
    ) -> Result<Option<Vec<F::Elem>>> {
        let values = self.system.tables()[0].evaluate(locator, level);
        self.recover(word, |position| !self.code.field().is_zero(values[position]), errors)
    }

    fn adapt(
        &self,
        word: &Word<F>,
        aim: usize,
        errors: usize,
        stop_early: bool,
    ) -> Result<Trace<F>> {
        let degree = self.multiplicity * aim + 2 * self.code.curve().genus();
        let (solutions, level, cut) = self.solve(word, degree as i64, self.ell() + 1)?;
        Adaptation::new(self, word, solutions.space(level)?, cut)?.run(errors, stop_early)
    }

    /// The one large system of a word. Returns its solutions, with the level and the cut of F.
    pub(crate) fn solve(
        &self,
        word: &Word<F>,
        degree: i64,
        kept: usize,
    ) -> Result<(Solutions<'_, F>, i64, usize)> {
        let ((level, cut), ell) = (self.system.divisor_of_degree(degree), self.ell());
        if self.multiplicity == 1 {
            return Ok((self.system.solve_powers(word, cut, kept)?, level, cut));
        }
        self.code.check_word(word)?;
        let mut problem =
            self.system.problem(self.code.length() * ell * self.multiplicity + cut * (ell + 1));
        let (mut combinations, anchor) =
            (Combinations::new(self.code.field(), ell, self.multiplicity), self.system.anchor());
        for position in self.system.positions() {
            combinations.set(word.symbols()[position]);
            for (weights, order) in combinations.iter() {
                problem.vanish(
                    position,
                    weights,
                    order + if position == anchor { cut } else { 0 },
                )?;
            }
        }
        Ok((problem.solve(kept)?, level, cut))
    }
}
