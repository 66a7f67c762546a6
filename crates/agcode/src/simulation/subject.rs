//! What a simulation needs to know of a code and its decoder, whether classical or quantum.

use codes::{Code, Family, Radius};
use galois::{Field, Gf};
use quantum::QuantumCode;

use crate::{
    CodeDecoder, Error, Method, Reach, Result,
    spec::{CodeSpec, SimulationSpec, field::modulus_text},
};

#[derive(Clone, Debug)]
pub(super) enum Subject {
    Classical(Code<Gf>),
    Quantum(QuantumCode<Gf>),
}

#[derive(Clone, Debug)]
pub(super) enum AnyDecoder {
    Classical(CodeDecoder),
    /// With the largest weight that a correction may have.
    Quantum(quantum::Decoder<Gf>, usize),
}

impl Subject {
    pub fn field(&self) -> &Gf {
        match self {
            Self::Classical(code) => code.field(),
            Self::Quantum(code) => code.field(),
        }
    }

    pub fn length(&self) -> usize {
        match self {
            Self::Classical(code) => code.length(),
            Self::Quantum(code) => code.length(),
        }
    }

    pub fn dimension(&self) -> usize {
        match self {
            Self::Classical(code) => code.dimension(),
            Self::Quantum(code) => code.dimension(),
        }
    }

    /// Half the designed distance, and Sudan's radius.
    pub fn bounds(&self) -> [Option<usize>; 2] {
        match self {
            Self::Classical(code) if code.has_only_matrix() => [None; 2],
            Self::Classical(code) => {
                let bounds = Reach::bounds(code.decoding_code());
                ["half distance", "Sudan"].map(|name| {
                    bounds.iter().find(|bound| bound.name == name).map(|bound| bound.errors)
                })
            }
            Self::Quantum(code) => {
                [code.designed_distance().filter(|&d| d > 0).map(|d| (d as usize - 1) / 2), None]
            }
        }
    }

    pub fn fingerprint(&self) -> String {
        match self {
            Self::Classical(code) => fingerprint(code),
            Self::Quantum(code) => {
                let head = [code.to_string(), modulus_text(code.field(), 'a')];
                hash(head.into_iter().chain(code.checks().iter().map(ToString::to_string)))
            }
        }
    }

    /// Refuses an option that has no meaning for the code.
    pub fn check(&self, spec: &SimulationSpec) -> Result<()> {
        let options = [
            ("erasures", spec.erasures > 0 || spec.erasure_probability.is_some()),
            ("interleaving", spec.interleave != 1),
            ("trace", spec.trace),
            ("Gaussian channel", spec.noises.iter().any(|noise| noise.snr().is_some())),
        ];
        match options
            .into_iter()
            .find(|&(_, is_given)| is_given && matches!(self, Self::Quantum(_)))
        {
            Some((name, _)) => Err(Error::Invalid(format!(
                "a quantum code is simulated with depolarizing errors, and has no {name}"
            ))),
            None => Ok(()),
        }
    }

    /// `most_errors` is what a decoder that chooses its parameters is to reach.
    pub fn prepare(
        &self,
        method: Method,
        spec: &SimulationSpec,
        most_errors: Option<usize>,
    ) -> Result<AnyDecoder> {
        let decoder = match (self, spec.interleave) {
            (Self::Quantum(code), _) => {
                return Ok(AnyDecoder::Quantum(
                    method.prepare_quantum(code)?,
                    spec.max_errors.unwrap_or(usize::MAX),
                ));
            }
            (Self::Classical(code), 1) => CodeDecoder::new(code, method, most_errors)?,
            (Self::Classical(code), words) => CodeDecoder::interleaved(code, method, words)?,
        };
        Ok(AnyDecoder::Classical(decoder.with_limit(spec.max_errors)))
    }
}

impl AnyDecoder {
    pub fn radius(&self, erasures: usize) -> Option<Radius> {
        match self {
            Self::Classical(decoder) => decoder.radius(erasures),
            Self::Quantum(decoder, limit) => Some(decoder.radius().at_most(*limit)),
        }
    }

    pub fn default_errors(&self, erasures: usize) -> usize {
        match self {
            Self::Classical(decoder) => decoder.default_errors(erasures),
            Self::Quantum(_, limit) => *limit,
        }
    }

    pub fn chooses_parameters(&self) -> bool {
        matches!(self, Self::Classical(decoder) if decoder.method().chooses_parameters())
    }
}

/// A hash of everything that defines the code, however its file spelt it. Only
/// declared names of the variables and the generator take part.
fn fingerprint(code: &Code<Gf>) -> String {
    let subcode = code
        .subcode()
        .map(|subcode| format!("subfield {} {}", subcode.field().order(), subcode.is_cartier()));
    // A code that its parent and its subfield do not describe adds its keys.
    let is_plain = code.origin().is_none()
        && code.parent().multipliers().is_none()
        && !matches!(code.family(), Some(Family::Cyclic(_) | Family::Matrix));
    let keys = (!is_plain).then(|| CodeSpec::of(code).to_keys().to_string());
    let code = code.parent();
    let field = code.field();
    let parts = [
        field.order().to_string(),
        modulus_text(field, 'a'),
        code.curve().to_string(),
        code.divisor().to_string(),
        format!("{:?}", code.kind()),
    ];
    hash(
        parts
            .into_iter()
            .chain(code.each_point().map(|place| place.to_string()))
            .chain(subcode)
            .chain(keys),
    )
}

/// The FNV-1a hash of some texts.
fn hash(parts: impl Iterator<Item = String>) -> String {
    let bytes = parts.flat_map(|part| part.into_bytes().into_iter().chain([0]));
    format!(
        "fnv-{:016x}",
        bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte))
            .wrapping_mul(0x100_0000_01b3))
    )
}
