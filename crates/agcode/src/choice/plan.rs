//! The cheapest means of reaching a number of errors that unique decoding does not.

use codes::{AgCode, Decoder, Error, Radius, Result};
use decoder_list::ListDecoder;
use decoder_power::{DEFAULT_BUDGET, Parameters, PowerDecoder};
use galois::Field;

/// The budget is this many times the pencils expected, so that it almost never runs out.
const MARGIN: f64 = 16.0;
/// Setting up a search, and trying one pencil, for each position, in the units of a decoder's cost.
const SEARCH_COST: f64 = 20_000.0;
const PENCIL_COST: f64 = 400.0;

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
        let useful = Parameters::useful(code, erasures);
        let pencils = |parameters: Parameters, errors: usize| {
            parameters.expected_pencils(code, erasures, errors)
        };
        let reaches = |parameters: Parameters, errors: usize| {
            code.designed_distance() > errors.saturating_add(erasures).min(code.length()) as i64
                && MARGIN * pencils(parameters, errors) <= DEFAULT_BUDGET as f64
        };
        let price = |parameters: Parameters| {
            let searches =
                parameters.radius(code, erasures).is_none_or(|radius| radius.errors() < errors);
            let search = if searches {
                (SEARCH_COST + PENCIL_COST * pencils(parameters, errors))
                    * (code.length() * parameters.multiplicity()) as f64
            } else {
                0.0
            };
            parameters.cost(code).map_or(f64::INFINITY, |cost| cost as f64 + search)
        };
        match useful
            .iter()
            .copied()
            .filter(|&parameters| reaches(parameters, errors))
            .min_by(|&a, &b| price(a).total_cmp(&price(b)))
        {
            Some(best) => Ok(Self::Power(
                best.with_search(((MARGIN * pencils(best, errors)) as usize).next_power_of_two()),
            )),
            None => {
                let reachable = (0..errors.min(code.length()))
                    .rev()
                    .find(|&fewer| useful.iter().any(|&parameters| reaches(parameters, fewer)));
                Err(Error::OutOfReach { errors, reachable: reachable.unwrap_or(0) })
            }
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
