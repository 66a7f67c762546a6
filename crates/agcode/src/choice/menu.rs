//! What each decoder would reach on a code.

use codes::{AgCode, Code, Radius, limits::MAX_POWER};
use decoder_ehrhard::{EhrhardDecoder, basic_radius};
use decoder_power::{DEFAULT_BUDGET, Parameters, johnson_radius, sudan_radius};
use galois::Field;

/// A radius on one code: that of a decoder, or a bound to compare it with.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reach {
    /// A [`Method`](crate::Method), or the name of a bound: `basic`, `half distance`, `Sudan` or `Johnson`.
    pub name: String,
    /// The number of errors.
    pub errors: usize,
    /// How many of those are corrected in every word; `None` for a bound.
    pub guaranteed: Option<usize>,
}

impl Reach {
    /// The bounds, the unique decoder and the other decoders together, by their radii. `unique` is the radius
    /// of the first, if it can run. For a subfield subcode, only what is guaranteed is listed.
    pub fn all<F: Field>(code: &Code<F>, unique: Option<Radius>) -> Vec<Self> {
        if code.has_only_matrix() {
            let radius = super::nearest::prepare(code).ok().and_then(|decoder| decoder.radius(0));
            let reach = |radius: Radius| Self {
                name: "nearest".into(),
                errors: radius.errors(),
                guaranteed: Some(radius.guaranteed()),
            };
            return Vec::from_iter(radius.map(reach));
        }
        let large = code.decoding_code();
        let unique = unique.map(|radius| Self {
            name: "unique".into(),
            errors: radius.errors(),
            guaranteed: Some(radius.guaranteed()),
        });
        let mut all: Vec<_> =
            Self::bounds(large).into_iter().chain(unique).chain(Self::decoders(large)).collect();
        all.retain(|reach| {
            let radius = reach.guaranteed.map(|guaranteed| Radius::new(reach.errors, guaranteed));
            radius.is_none_or(|radius| code.radius_from(radius) == radius)
        });
        all.sort_by_key(|reach| reach.errors);
        all
    }

    /// The classical bounds.
    pub fn bounds<F: Field>(code: &AgCode<F>) -> Vec<Self> {
        let bounds = [
            ("basic", basic_radius(code, 0)),
            ("half distance", code.half_distance(0)),
            ("Sudan", (1..=MAX_POWER).filter_map(|ell| sudan_radius(code, ell)).max()),
            ("Johnson", johnson_radius(code, 0)),
        ];
        bounds
            .into_iter()
            .filter_map(|(name, errors)| {
                Some(Self { name: name.into(), errors: errors?, guaranteed: None })
            })
            .collect()
    }

    /// Ehrhard's decoder, the power decoder for each useful (s, ℓ), its search, and the list
    /// decoder at multiplicity 1 and at its limit. None of them is prepared.
    pub fn decoders<F: Field>(code: &AgCode<F>) -> Vec<Self> {
        let name = |decoder: &str, ell: usize, s: usize| {
            format!("{decoder}:ell={ell}{}", if s > 1 { format!(":s={s}") } else { String::new() })
        };
        let useful = Parameters::useful(code, 0);
        let mut all = Vec::from_iter(
            useful
                .first()
                .filter(|_| code.can_interpolate())
                .map(|_| ("ehrhard".to_string(), EhrhardDecoder::radius_on(code, 0))),
        );
        // Where words become ambiguous, costlier parameters no longer have a larger radius.
        let mut reached = EhrhardDecoder::radius_on(code, 0).map(Radius::errors);
        for parameters in useful.iter().skip(1) {
            let radius = parameters.radius(code, 0);
            if radius.map(Radius::errors) > reached {
                reached = radius.map(Radius::errors);
                all.push((name("power", parameters.ell(), parameters.multiplicity()), radius));
            }
        }
        let search = Parameters::best(code).with_search(DEFAULT_BUDGET);
        all.extend(
            (code.can_interpolate() && search.cost(code).is_ok())
                .then(|| (name("power", search.ell(), 1) + ":search", search.radius(code, 0))),
        );

        let farthest = match decoder_list::Parameters::reaching(code, code.length(), 0) {
            Err(codes::Error::OutOfReach { reachable, .. }) => {
                decoder_list::Parameters::reaching(code, reachable, 0)
            }
            other => other,
        };
        let mut lists = Vec::from_iter(
            farthest
                .into_iter()
                .flat_map(|farthest| [decoder_list::Parameters::best(code), farthest]),
        );
        lists.dedup();
        all.extend(
            lists.into_iter().map(|p| (name("list", p.ell(), p.multiplicity()), p.radius(code, 0))),
        );
        all.into_iter()
            .filter_map(|(name, radius)| {
                Some(Self {
                    name,
                    errors: radius?.errors(),
                    guaranteed: Some(radius?.guaranteed()),
                })
            })
            .collect()
    }
}
