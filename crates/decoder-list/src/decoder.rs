//! The decoder: interpolation, then roots.

use std::{fmt, sync::Arc};

use codes::{
    AgCode, Decoded, Decoder, Radius, Result, Word,
    system::{
        AuxiliaryDivisor, EvaluatedSpace, LocalBasis, PlaceExpansion, ReencodedWords, Solutions,
        System, decode_without_locating,
    },
};
use decoder_voting::NearestCheck;
use galois::{Field, Poly};

use crate::{Parameters, roots::series_roots};

/// The Guruswami–Sudan decoder.
#[derive(Clone)]
pub struct ListDecoder<F: Field> {
    code: AgCode<F>,
    parameters: Parameters,
    prepared: Arc<Prepared<F>>,
    nearest: NearestCheck<F>,
}

struct Prepared<F: Field> {
    /// The spaces L(−iG) of the coefficients Q_i of the polynomial Q(T).
    system: System<F>,
    /// The series of those spaces at the place where the roots of Q are found.
    expansion: PlaceExpansion<F>,
    /// The number of terms of those series.
    precision: usize,
    /// The functions of L(G), by their series at the same place.
    functions: LocalBasis<F>,
}

impl<F: Field> ListDecoder<F> {
    /// Prepares the decoder. [`Parameters::reaching`] chooses s and ℓ from a radius.
    pub fn new(code: &AgCode<F>, parameters: Parameters) -> Result<Self> {
        parameters.cost(code)?;
        let space = |power: usize| {
            EvaluatedSpace::of_power(code, -(power as i64), parameters.multiplicity())
        };
        let system = System::new((0..=parameters.ell()).map(space).collect::<Result<_>>()?);
        let orders: Vec<_> =
            (0..=parameters.ell()).map(|i| parameters.multiplicity().saturating_sub(i)).collect();
        // A rest is zero on the information set, so there Q_i vanishes to the order s − i.
        let system = if code.reencodes() { system.reencoded(code, &orders)? } else { system };
        // Series are cheapest at an unramified point where t is finite.
        let places = code.points().iter();
        let place = places.min_by_key(|place| (place.base_point().is_none(), place.ramification()));
        let place = place.unwrap_or(&code.points()[0]);

        // A function of L(G) is determined by deg G + 1 terms of its series. Finding those terms
        // uses up at most deg F terms of the series of Q. An erasure at the place can cost s more.
        let errors = parameters.radius(code, 0).map_or(0, Radius::errors);
        let degree =
            parameters.degree(code.length(), errors) + 2 * parameters.multiplicity() as i64;
        let precision = degree.max(0) as usize + code.curve().extension_degree();
        let terms = (code.evaluation_degree() + 1).clamp(0, code.length() as i64) as usize;
        let functions = LocalBasis::new(&EvaluatedSpace::of_power(code, 1, 1)?, place, terms)?;
        let expansion = PlaceExpansion::new(&system, place, precision)?;
        Ok(Self {
            code: code.clone(),
            parameters,
            prepared: Arc::new(Prepared { system, expansion, precision, functions }),
            nearest: NearestCheck::new(code),
        })
    }

    /// The parameters.
    pub fn parameters(&self) -> Parameters {
        self.parameters
    }

    /// The codewords that are roots of a polynomial Q(T) with multiplicity s at every (P, y_P).
    /// Every codeword within `radius` of the word is among them.
    fn candidates(&self, word: &Word<F>, radius: usize) -> Result<Vec<Vec<F::Elem>>> {
        if !self.code.reencodes() {
            return self.roots(word, radius);
        }
        let reencoded = ReencodedWords::new(&self.code, std::slice::from_ref(word))?;
        // Shortcut: the radius is below the distance, so a word without errors is near no other codeword.
        if let Some(codeword) = reencoded.without_errors() {
            return Ok(vec![codeword]);
        }
        let near_rest = self.roots(&reencoded.rests()[0], radius)?;
        Ok(near_rest.into_iter().map(|codeword| reencoded.restore(0, codeword)).collect())
    }

    fn roots(&self, word: &Word<F>, radius: usize) -> Result<Vec<Vec<F::Elem>>> {
        let Prepared { system, expansion, precision, functions } = &*self.prepared;
        let erased: Vec<_> = word.erased_positions().collect();
        let degree = self.parameters.degree(self.code.length() - erased.len(), radius);
        let divisor = system.auxiliary_divisor_beside(&erased, degree);
        let series =
            self.interpolate(word, &divisor)?.line(divisor.pole_order())?.series(expansion)?;
        let polynomial =
            series.chunks(*precision).map(|coefficient| Poly::new(coefficient.to_vec())).collect();
        let terms = self.code.evaluation_degree() as usize + 1;
        let roots = series_roots(self.code.field(), polynomial, terms, *precision);
        roots.iter().map(|root| functions.values(root)).collect()
    }

    /// Q has multiplicity s at (P, y_P) if its Hasse derivative number k at T = y_P vanishes at P to the order s − k.
    fn interpolate(&self, word: &Word<F>, divisor: &AuxiliaryDivisor) -> Result<Solutions<'_, F>> {
        let field = self.code.field();
        let system = &self.prepared.system;
        let ell = self.parameters.ell();
        let positions = system.constrained_positions(divisor);
        let mut problem = system.problem(self.parameters.conditions(positions.len()));
        for &position in positions.iter() {
            let symbol = word.symbols()[position];
            let multiplicity = if symbol.is_some() { self.parameters.multiplicity() } else { 0 };
            let mut previous = vec![field.zero(); ell + 1];
            for k in 0..=ell {
                let order = divisor.removed_at(position) + multiplicity.saturating_sub(k);
                if order == 0 {
                    break;
                }
                // The weight of Q_i is C(i, k)·y^(i−k), which Pascal's rule gives from the previous derivative.
                let mut weights = vec![field.zero(); ell + 1];
                weights[k] = field.one();
                for i in k + 1..=ell {
                    weights[i] = field.add(
                        previous[i - 1],
                        field.mul(symbol.unwrap_or_default(), weights[i - 1]),
                    );
                }
                problem.vanish(position, &weights, order)?;
                previous = weights;
            }
        }
        problem.solve(ell + 1)
    }
}

impl<F: Field> Decoder<F> for ListDecoder<F> {
    fn code(&self) -> &AgCode<F> {
        &self.code
    }

    fn radius(&self, erasures: usize) -> Option<Radius> {
        self.parameters.radius(&self.code, erasures)
    }

    fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        let radius = self.radius(word.erasures()).filter(|radius| radius.errors() > 0);
        if let Some(decoded) = decode_without_locating(&self.code, word, errors, radius)? {
            return Ok(decoded);
        }
        let radius = radius.unwrap_or_default().errors();
        let mut list = self.candidates(word, radius)?;
        list.retain(|codeword| word.distance(codeword) <= errors);
        list.sort_by_cached_key(|codeword| (word.distance(codeword), codeword.clone()));
        list.dedup();

        // The list is complete up to the radius. Small parameters put that below half the distance.
        let complete_below = radius.min(errors) + 1;
        if let Some(found) = list.first()
            && let Some(nearer) = self.nearest.nearer_than(word, found, complete_below)?
        {
            list.insert(0, nearer);
        }
        let nearest_distance = list.first().map_or(usize::MAX, |codeword| word.distance(codeword));
        Ok(Decoded::new(list).with_lower_bound(nearest_distance.min(complete_below)))
    }
}

impl<F: Field> fmt::Debug for ListDecoder<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("ListDecoder")
            .field("code", &self.code)
            .field("parameters", &self.parameters)
            .finish_non_exhaustive()
    }
}
