//! The ways to make a quantum code.
//!
//! Nested codes are Calderbank and Shor's and Steane's, and the Hermitian product over GF(q²) is Ashikhmin and Knill's.

use codes::{
    AgCode, Kind, LinearCode, Points, check_positions,
    curves::{Curve, Divisor},
};
use galois::{Embedding, Field};

use crate::{
    Classical, Construction, Error, QuantumCode, Result,
    alphabet::{Alphabet, Pairs, Qubits},
    code::{LENGTH, Side},
};

impl<F: Field> QuantumCode<F> {
    /// The CSS code [[n, k_1 − k_2]] of C_2 ⊂ C_1.
    pub fn css(larger: Classical<F>, smaller: Classical<F>) -> Result<Self> {
        LENGTH.check(larger.linear().length())?;
        if !smaller.linear().is_subcode_of(larger.linear())? {
            let on_curve = larger
                .algebraic()
                .zip(smaller.algebraic())
                .filter(|(a, b)| a.is_plain() && b.is_plain());
            let nearest = on_curve
                .map(|(larger, smaller)| larger.divisor().min(smaller.divisor()).to_string());
            return Err(Error::NotNested { nearest });
        }
        let sides = vec![
            Side { code: larger.clone(), harmless: smaller.linear().clone() },
            Side { code: smaller.dual()?, harmless: larger.linear().dual()? },
        ];
        let alphabet =
            Alphabet { classical: larger.linear().field().clone(), pairs: None, qubits: None };
        Self::new(Construction::Css { larger, smaller }, alphabet, sides)
    }

    /// The CSS code of C_L(D, G_2) ⊂ C_L(D, G_1). Points that are not listed leave out the supports of both divisors.
    pub fn of_divisors(
        curve: &Curve<F>,
        larger: &Divisor<F>,
        smaller: &Divisor<F>,
        points: Points<F>,
    ) -> Result<Self> {
        let support = Divisor::from_iter(
            larger.terms().chain(smaller.terms()).map(|(place, _)| (place.clone(), 1)),
        );
        let points = match points {
            Points::Places(places) => places,
            counted => {
                let columns = AgCode::new(curve, &-support, counted, Kind::Evaluation)?;
                LENGTH.check(columns.length())?;
                columns.points().to_vec()
            }
        };
        let code = |divisor| {
            Classical::of(
                &AgCode::new(curve, divisor, Points::Places(points.clone()), Kind::Evaluation)?
                    .into(),
            )
        };
        Self::css(code(larger)?, code(smaller)?)
    }

    /// The code [[n, n − 2k]] over GF(q) of a code over GF(q²) that lies in its Hermitian dual. `subfield` is GF(q).
    pub fn hermitian(code: Classical<F>, subfield: &F) -> Result<Self> {
        let field = code.linear().field();
        LENGTH.check(code.linear().length())?;
        if subfield.order().pow(2) != field.order() {
            return Err(Error::NoSquare(field.order().to_string()));
        }
        let pairs = Pairs::new(Embedding::new(subfield, field)?);
        let Some(conjugate) = orthogonal_conjugate(code.linear(), &pairs)? else {
            let nearest = code.algebraic().and_then(|code| self_orthogonal_divisor(code, &pairs));
            return Err(Error::NotSelfOrthogonal {
                nearest: nearest.map(|divisor| divisor.to_string()),
            });
        };
        let sides = vec![Side { code: code.dual()?, harmless: conjugate }];
        let alphabet = Alphabet { classical: field.clone(), pairs: Some(pairs), qubits: None };
        Self::new(Construction::Hermitian(code), alphabet, sides)
    }

    /// The code in which each qudit of 2^m states is m qubits, by its coordinates in a self-dual basis. `bits` is GF(2).
    pub fn on_qubits(&self, bits: &F) -> Result<Self> {
        if self.field().characteristic() != 2u8.into() || bits.size() != Some(2) {
            return Err(Error::OddCharacteristic(self.field().order().to_string()));
        }
        if self.field().degree() == 1 {
            return Ok(self.clone());
        }
        let qubits = Some(Qubits::new(Embedding::new(bits, self.field())?));
        Self::new(
            self.construction().clone(),
            Alphabet { qubits, ..self.0.alphabet.clone() },
            self.0.sides.clone(),
        )
    }

    /// The CSS code with C_1 punctured and C_2 shortened at some positions of theirs. Each typically gives one more logical symbol.
    pub fn puncture(&self, positions: &[usize]) -> Result<Self> {
        let Construction::Css { larger, smaller } = self.construction() else {
            return Err(Error::NeedsCss("puncturing"));
        };
        check_positions(positions, larger.linear().length())?;
        let code = Self::css(larger.puncture(positions)?, smaller.shorten(positions)?)?;
        if self.qubit_basis().is_some() { code.on_qubits(self.field()) } else { Ok(code) }
    }
}

/// The conjugate code, if it is orthogonal to the code.
fn orthogonal_conjugate<F: Field>(
    code: &LinearCode<F>,
    pairs: &Pairs<F>,
) -> Result<Option<LinearCode<F>>> {
    let conjugate =
        LinearCode::new(code.field(), code.generator_matrix().mapv(|a| pairs.conjugate(a)).view())?;
    Ok(conjugate.is_subcode_of(&code.dual()?)?.then_some(conjugate))
}

/// The divisor that is left when as few copies of its main place are taken away as make the code self-orthogonal.
fn self_orthogonal_divisor<F: Field>(code: &AgCode<F>, pairs: &Pairs<F>) -> Option<Divisor<F>> {
    let (main, _) = code
        .divisor()
        .terms()
        .max_by_key(|&(_, coefficient)| coefficient)
        .filter(|_| code.is_plain())?;
    let lowered = |count: i64| code.divisor() - &(Divisor::from(main.clone()) * count);
    let works = |count: i64| {
        let smaller = AgCode::new(
            code.curve(),
            &lowered(count),
            Points::Places(code.points().to_vec()),
            Kind::Evaluation,
        )?;
        Ok::<_, Error>(orthogonal_conjugate(&smaller.linear_code()?, pairs)?.is_some())
    };
    let counts = Vec::from_iter(1..=code.divisor().degree() / main.degree() as i64);
    counts
        .get(counts.partition_point(|&count| works(count) != Ok(true)))
        .map(|&count| lowered(count))
}
