//! The decoder: interpolation, then roots.

use codes::{
    AgCode, Decoded, Decoder, Radius, Result, Word,
    system::{LocalBasis, Site, Solutions, System, Table, decode_plain_cases},
};
use galois::{Field, Poly};

use crate::{Parameters, roots::series_roots};

/// The Guruswami–Sudan decoder.
pub struct ListDecoder<F: Field> {
    code: AgCode<F>,
    parameters: Parameters,
    /// The spaces L(−iG) of the coefficients Q_i.
    system: System<F>,
    /// Where roots are found, and the functions of L(G) there.
    site: Site<F>,
    depth: usize,
    functions: LocalBasis<F>,
}

impl<F: Field> ListDecoder<F> {
    /// Prepares the decoder. [`Parameters::reaching`] chooses s and ℓ from a radius.
    pub fn new(code: &AgCode<F>, parameters: Parameters) -> Result<Self> {
        parameters.cost(code)?;
        let table =
            |power: usize| Table::of_power(code, -(power as i64), parameters.multiplicity());
        let system = System::new((0..=parameters.ell()).map(table).collect::<Result<_>>()?);
        let place = code
            .points()
            .iter()
            .min_by_key(|place| (place.base_point().is_none(), place.ramification()))
            .unwrap_or(&code.points()[0]);
        // A function of L(G) is known by deg G + 1 terms, and finding them uses up at most deg F of Q's.
        let errors = parameters.radius(code, 0).map_or(0, Radius::errors);
        let depth = (parameters.degree(code.length(), errors) + parameters.multiplicity() as i64)
            .max(0) as usize
            + code.curve().extension_degree();
        let terms = (code.evaluation_degree() + 1).clamp(0, code.length() as i64) as usize;
        let functions = LocalBasis::new(&Table::of_power(code, 1, 1)?, place, terms)?;
        Ok(Self {
            code: code.clone(),
            parameters,
            site: Site::new(&system, place, depth)?,
            system,
            depth,
            functions,
        })
    }

    /// The parameters.
    pub fn parameters(&self) -> Parameters {
        self.parameters
    }

    /// Hasse derivative k of Q at y_P vanishes to the order s − k.
    fn interpolate(&self, word: &Word<F>, cut: usize) -> Result<Solutions<'_, F>> {
        let (field, ell, multiplicity) =
            (self.code.field(), self.parameters.ell(), self.parameters.multiplicity());
        let mut problem = self.system.problem(self.parameters.conditions(self.code.length()));
        for position in self.system.positions() {
            let (symbol, cut) =
                (word.symbols()[position], if position == self.system.anchor() { cut } else { 0 });
            let mut lower = vec![field.zero(); ell + 1];
            for k in 0..=ell {
                let order = cut + symbol.map_or(0, |_| multiplicity.saturating_sub(k));
                if order == 0 {
                    break;
                }
                // C(i, k)·y^(i−k), by Pascal's rule.
                let mut weights = vec![field.zero(); ell + 1];
                weights[k] = field.one();
                (k + 1..=ell).for_each(|i| {
                    weights[i] = field
                        .add(lower[i - 1], field.mul(symbol.unwrap_or_default(), weights[i - 1]))
                });
                problem.vanish(position, &weights, order)?;
                lower = weights;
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
        let (erasures, field) = (word.erasures(), self.code.field());
        let radius = self.radius(erasures).map_or(0, Radius::errors);
        if let Some(decoded) = decode_plain_cases(&self.code, word, errors, radius > 0)? {
            return Ok(decoded);
        }
        let (level, cut) = self
            .system
            .divisor_of_degree(self.parameters.degree(self.code.length() - erasures, radius));
        let series = self.interpolate(word, cut)?.line(level)?.series(&self.site)?;
        let polynomial =
            series.chunks(self.depth).map(|coefficient| Poly::new(coefficient.to_vec())).collect();
        let mut codewords = Vec::new();
        for root in
            series_roots(field, polynomial, self.code.evaluation_degree() as usize + 1, self.depth)
        {
            let codeword = self.functions.values(&root)?;
            codewords.extend(
                Some((word.distance(&codeword), codeword))
                    .filter(|&(distance, _)| distance <= errors),
            );
        }
        codewords.sort_unstable();
        codewords.dedup();
        let clearance = codewords
            .first()
            .map_or(usize::MAX, |&(distance, _)| distance)
            .min(radius.min(errors) + 1);
        Ok(Decoded::new(codewords.into_iter().map(|(_, codeword)| codeword))
            .with_clearance(clearance))
    }
}
