//! A decoder that picks its own means.

use std::{
    collections::HashMap,
    hash::Hash,
    sync::{Arc, PoisonError, RwLock},
};

use codes::{AgCode, Decoded, Decoder, Error, Radius, Result, Trace, Word};
use decoder_power::johnson_radius;
use decoder_voting::VotingDecoder;
use galois::Field;

use super::plan::{Family, Plan};

/// Takes the cheapest decoder and parameters that reach the errors asked for, beside the word's
/// erasures. It never does worse than unique decoding.
///
/// Its radius is the best at multiplicity 1, unless [`AutoDecoder::reaching`] asks for more. Each
/// decoder that it takes is prepared once, when a word first needs it.
#[derive(Clone)]
pub struct AutoDecoder<F: Field> {
    unique: VotingDecoder<F>,
    family: Family,
    /// The plan with the largest radius at multiplicity 1.
    plain: Plan,
    /// Whether even that plan is past the limits, so that only unique decoding is left.
    is_only_unique: bool,
    /// The errors that [`AutoDecoder::reaching`] has asked for.
    target: Option<usize>,
    /// The cheapest plan for each damage that has been met; `None` where no plan reaches it.
    plans: Cache<Damage, Option<Plan>>,
    prepared: Cache<Plan, Arc<dyn Decoder<F>>>,
}

/// Clones of a decoder share what it has prepared.
type Cache<K, V> = Arc<RwLock<HashMap<K, V>>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Damage {
    errors: usize,
    erasures: usize,
}

impl<F: Field> AutoDecoder<F> {
    /// Goes past half the distance by power decoding, so its radius there is typical.
    pub fn new(code: &AgCode<F>) -> Result<Self> {
        Self::of_family(code, Family::Power)
    }

    /// Goes past half the distance by list decoding, so its radius is guaranteed.
    pub fn listing(code: &AgCode<F>) -> Result<Self> {
        Self::of_family(code, Family::List)
    }

    fn of_family(code: &AgCode<F>, family: Family) -> Result<Self> {
        let (plans, prepared) = Default::default();
        let plain = Plan::plain(code, family);
        Ok(Self {
            unique: VotingDecoder::new(code)?,
            family,
            plain,
            is_only_unique: !plain.is_affordable(code),
            target: None,
            plans,
            prepared,
        })
    }

    /// Prepares to correct so many errors. If that is below Johnson's radius but too costly, it is
    /// refused with the radius that can be had. Past Johnson's radius no parameters would do, and
    /// the best at multiplicity 1 are tried.
    pub fn reaching(mut self, errors: usize) -> Result<Self> {
        let unique = self.unique.radius(0).map_or(0, Radius::errors);
        if errors > unique && !self.is_only_unique {
            match Plan::cheapest(self.code(), self.family, errors, 0) {
                Err(Error::OutOfReach { reachable, .. })
                    if Some(errors) <= johnson_radius(self.code(), 0) =>
                {
                    return Err(Error::OutOfReach { errors, reachable: reachable.max(unique) });
                }
                plan => self.decoder(plan.unwrap_or(self.plain))?,
            };
        }
        self.target = Some(errors);
        Ok(self)
    }

    fn plan(&self, errors: usize, erasures: usize) -> Option<Plan> {
        cached(&self.plans, Damage { errors, erasures }, || {
            Ok(Plan::cheapest(self.code(), self.family, errors, erasures).ok())
        })
        .ok()?
    }

    fn decoder(&self, plan: Plan) -> Result<Arc<dyn Decoder<F>>> {
        cached(&self.prepared, plan, || plan.prepare(self.code()).map(Arc::from))
    }

    fn plan_for(&self, word: &Word<F>, errors: usize) -> Plan {
        self.plan(errors.min(self.code().length()), word.erasures()).unwrap_or(self.plain)
    }
}

impl<F: Field> Decoder<F> for AutoDecoder<F> {
    fn code(&self) -> &AgCode<F> {
        self.unique.code()
    }

    fn radius(&self, erasures: usize) -> Option<Radius> {
        if self.is_only_unique {
            return self.unique.radius(erasures);
        }
        let unique = self.unique.radius(erasures)?.errors();
        let planned = self
            .target
            .filter(|&errors| errors > unique)
            .and_then(|errors| Some((errors, self.plan(errors, erasures)?)));
        let (most, plan) = planned.unwrap_or((usize::MAX, self.plain.without_search()));
        let other = plan.radius(self.code(), erasures).unwrap_or_default();
        Some(Radius::new(other.errors().min(most), other.guaranteed().min(most).max(unique)))
    }

    fn default_errors(&self, erasures: usize) -> usize {
        self.radius(erasures)
            .map_or(0, |radius| radius.errors().max(self.unique.default_errors(erasures)))
    }

    fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        let Some(unique) = self
            .unique
            .radius(word.erasures())
            .map(Radius::errors)
            .filter(|&radius| radius < errors && !self.is_only_unique)
        else {
            return self.unique.decode_within(word, errors);
        };
        let plan = self.plan_for(word, errors);
        if plan.is_costly(self.code()) {
            let near = self.unique.decode_within(word, unique)?;
            return if near.codeword().is_some() {
                Ok(near)
            } else {
                self.decoder(plan)?.decode_within(word, errors)
            };
        }
        let decoded = self.decoder(plan)?.decode_within(word, errors)?;
        if decoded.lower_bound() > unique
            || decoded.codeword().is_some_and(|codeword| word.distance(codeword) <= unique)
        {
            return Ok(decoded);
        }
        let Some(nearest) = self.unique.decode_within(word, unique)?.codeword().map(<[_]>::to_vec)
        else {
            return Ok(decoded);
        };
        let others = decoded.codewords().iter().filter(|_| self.family == Family::List).cloned();
        Ok(Decoded::new([nearest].into_iter().chain(others)))
    }

    fn trace(&self, word: &Word<F>, errors: usize) -> Result<Option<Trace<F>>> {
        if self.family == Family::List {
            Ok(None)
        } else {
            self.decoder(self.plan_for(word, errors))?.trace(word, errors)
        }
    }
}

fn cached<K: Hash + Eq, V: Clone>(
    cache: &RwLock<HashMap<K, V>>,
    key: K,
    compute: impl FnOnce() -> Result<V>,
) -> Result<V> {
    if let Some(value) = cache.read().unwrap_or_else(PoisonError::into_inner).get(&key) {
        return Ok(value.clone());
    }
    let mut cache = cache.write().unwrap_or_else(PoisonError::into_inner);
    let value = cache.get(&key).cloned().map_or_else(compute, Ok)?;
    Ok(cache.entry(key).or_insert(value).clone())
}

impl<F: Field> std::fmt::Debug for AutoDecoder<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("AutoDecoder")
            .field("code", self.code())
            .field("radius", &self.radius(0))
            .finish_non_exhaustive()
    }
}
