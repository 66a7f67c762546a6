//! The cheapest means of reaching a number of errors that unique decoding does not.

use codes::{AgCode, Decoder, Error, Radius, Result, limits::MAX_DECODING_WORK};
use decoder_list::ListDecoder;
use decoder_power::{DEFAULT_BUDGET, Parameters, PowerDecoder, johnson_radius};
use galois::Field;

/// The budget is this many times the tries expected, so that it almost never runs out.
const MARGIN: f64 = 16.0;
/// Setting up a search, and testing one pencil, for each position, in the units of a decoder's cost.
const SEARCH_COST: f64 = 20_000.0;
const PENCIL_COST: f64 = 400.0;
/// The cost of an operation in the eliminations of a try.
const ELIMINATION_COST: f64 = 2.0;
/// Past Johnson's radius, a word often has several codewords as near. A search there is worth only this cost.
const MAX_COST_PAST_JOHNSON: f64 = (1u64 << 34) as f64;

/// A costly plan takes this many times the work of unique decoding.
const COSTLY: usize = 16;

/// The kind of decoder that goes past half the distance.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    Power,
    List,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Plan {
    Power(Parameters),
    List(decoder_list::Parameters),
}

impl Plan {
    /// The largest radius at multiplicity 1.
    pub fn plain<F: Field>(code: &AgCode<F>, family: Family) -> Self {
        match family {
            Family::Power => Self::Power(Parameters::best(code).with_search(MARGIN as usize)),
            Family::List => Self::List(decoder_list::Parameters::best(code)),
        }
    }

    pub fn cheapest<F: Field>(
        code: &AgCode<F>,
        family: Family,
        errors: usize,
        erasures: usize,
    ) -> Result<Self> {
        if family == Family::List {
            return decoder_list::Parameters::reaching(code, errors, erasures).map(Self::List);
        }
        let candidates = candidates(code, erasures);
        let cheapest = |errors: usize| {
            let priced = candidates
                .iter()
                .filter_map(|&own| Some((own, price(code, own, errors, erasures)?)));
            priced.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(parameters, _)| parameters)
        };
        let Some(best) = cheapest(errors) else {
            let fewer = Vec::from_iter(1..errors.min(code.length()));
            let reachable = fewer.partition_point(|&fewer| cheapest(fewer).is_some());
            return Err(Error::OutOfReach { errors, reachable });
        };
        let tries = MARGIN * best.expected_pencils(code, erasures, errors);
        Ok(Self::Power(best.with_search((tries as usize).next_power_of_two())))
    }

    /// Whether its decoder is within the limits.
    pub fn is_affordable<F: Field>(self, code: &AgCode<F>) -> bool {
        match self {
            Self::Power(parameters) => parameters.cost(code).is_ok(),
            Self::List(_) => code.can_interpolate(),
        }
    }

    /// The same plan with no search. The small search of the plain plan only rescues words at an
    /// integer radius, and does not count toward its radius.
    pub fn without_search(self) -> Self {
        match self {
            Self::Power(parameters) => Self::Power(parameters.with_search(0)),
            list => list,
        }
    }

    pub fn radius<F: Field>(self, code: &AgCode<F>, erasures: usize) -> Option<Radius> {
        match self {
            Self::Power(parameters) => parameters.radius(code, erasures),
            Self::List(parameters) => parameters.radius(code, erasures),
        }
    }

    /// Whether unique decoding costs so little beside this that it may as well go first.
    pub fn is_costly<F: Field>(self, code: &AgCode<F>) -> bool {
        let Self::Power(parameters) = self else { return false };
        parameters.cost(code).ok()
            > Parameters::new(1).cost(code).ok().map(|unique| COSTLY * unique)
    }

    pub fn prepare<F: Field>(self, code: &AgCode<F>) -> Result<Box<dyn Decoder<F>>> {
        Ok(match self {
            Self::Power(parameters) => Box::new(PowerDecoder::new(code, parameters)?),
            Self::List(parameters) => Box::new(ListDecoder::new(code, parameters)?),
        })
    }
}

/// The useful parameters. A search also gains from a fraction of the radius, so for each multiplicity the next powers join in.
fn candidates<F: Field>(code: &AgCode<F>, erasures: usize) -> Vec<Parameters> {
    let mut candidates = Parameters::useful(code, erasures);
    let most = candidates.iter().map(|own| own.multiplicity()).max().unwrap_or(0);
    for multiplicity in 2..=most {
        let best = Parameters::best_at_multiplicity(code, multiplicity).ell();
        let powers = (best..best + multiplicity)
            .map(|ell| Parameters::new(ell).with_multiplicity(multiplicity));
        candidates.extend(powers);
    }
    candidates
}

/// The expected cost of a word, if the parameters reach so many errors within the limits.
fn price<F: Field>(
    code: &AgCode<F>,
    parameters: Parameters,
    errors: usize,
    erasures: usize,
) -> Option<f64> {
    let cost = parameters.cost(code).ok()? as f64;
    let tries = parameters.expected_pencils(code, erasures, errors);
    let is_within_distance =
        code.designed_distance() > errors.saturating_add(erasures).min(code.length()) as i64;
    if !is_within_distance || MARGIN * tries > DEFAULT_BUDGET as f64 {
        return None;
    }
    if parameters.radius(code, erasures).is_some_and(|radius| radius.errors() >= errors) {
        return Some(cost);
    }
    let dimension = parameters.searched_dimension(code, erasures, errors)? as f64;
    let length = code.length() as f64;
    let of_try =
        PENCIL_COST * length + ELIMINATION_COST * dimension * dimension * (dimension + length);
    let search = SEARCH_COST * length * parameters.multiplicity() as f64 + tries * of_try;
    let is_affordable =
        match Some(errors) > johnson_radius(code, erasures) && parameters.multiplicity() > 1 {
            true => cost + search <= MAX_COST_PAST_JOHNSON,
            false => MARGIN * search <= MAX_DECODING_WORK as f64,
        };
    is_affordable.then_some(cost + search)
}
