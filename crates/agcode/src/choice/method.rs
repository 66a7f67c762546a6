//! Decoders by name.

use std::{fmt, str::FromStr, sync::Arc};

use codes::{AgCode, Code, Decoder};
use decoder_ehrhard::EhrhardDecoder;
use decoder_list::ListDecoder;
use decoder_power::{DEFAULT_BUDGET, PowerDecoder};
use decoder_soft::{ChaseDecoder, KoetterVardyDecoder, SoftDecoder};
use decoder_voting::VotingDecoder;
use galois::{Field, Gf};
use quantum::{QuantumCode, Strategy};

use super::AutoDecoder;
use crate::{Error, Result};

/// A decoder and its parameters, as the command names them: `auto`, `ehrhard`, `unique`, `power` or
/// `list`, then any of `:ell=L` and `:s=S` for the last two, and `:search` or `:search=BUDGET` for `power`.
/// `nearest` searches any small code. The decoders of likelihoods are `chase:positions=E` and `koetter-vardy:ell=L`.
///
/// ```
/// let method: agcode::Method = "power:ell=2:search".parse()?;
/// assert_eq!(method.to_string(), "power:ell=2:search=32768");
/// # Ok::<(), agcode::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Method {
    name: Name,
    ell: Option<usize>,
    multiplicity: Option<usize>,
    budget: Option<usize>,
    positions: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Name {
    #[default]
    Auto,
    Ehrhard,
    Power,
    Unique,
    List,
    Chase,
    KoetterVardy,
    Nearest,
}

/// A parameter of a [`Method`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameter {
    /// `ell`: the highest power of the word, or the size of the list.
    Ell(usize),
    /// `s`: the multiplicity.
    Multiplicity(usize),
    /// `search`: the tries that the search may make on one word; `None` for the default.
    Search(Option<usize>),
    /// `positions`: the positions at which Chase's decoder tries two symbols.
    Positions(usize),
}

impl Parameter {
    /// The parameter with this key, as in `ell=2`. Only `search` can do without a value.
    pub fn new(key: &str, value: Option<usize>) -> Result<Self> {
        let needed = || {
            value.ok_or_else(|| {
                Error::Invalid(format!(
                    "`{key}` needs a whole number within the limit of 2^64 - 1, as in `{key}=2`"
                ))
            })
        };
        match key {
            "ell" => needed().map(Self::Ell),
            "s" => needed().map(Self::Multiplicity),
            "positions" => needed().map(Self::Positions),
            "search" => Ok(Self::Search(value)),
            _ => Err(Error::Invalid(format!(
                "a decoder has no parameter `{key}`; they are ell, s, search and positions"
            ))),
        }
    }

    fn key(self) -> &'static str {
        match self {
            Self::Ell(_) => "ell",
            Self::Multiplicity(_) => "s",
            Self::Search(_) => "search",
            Self::Positions(_) => "positions",
        }
    }
}

const DEFAULT_POSITIONS: usize = 6;
const DEFAULT_LIST_SIZE: usize = 4;

const NAMES: [(&str, Name); 8] = [
    ("auto", Name::Auto),
    ("ehrhard", Name::Ehrhard),
    ("power", Name::Power),
    ("unique", Name::Unique),
    ("list", Name::List),
    ("nearest", Name::Nearest),
    ("chase", Name::Chase),
    ("koetter-vardy", Name::KoetterVardy),
];

impl Method {
    /// The power decoder, with the best ℓ.
    pub const POWER: Self =
        Self { name: Name::Power, ell: None, multiplicity: None, budget: None, positions: None };

    /// Whether the decoder has this parameter.
    pub fn takes(self, parameter: Parameter) -> bool {
        match parameter {
            Parameter::Ell(_) => matches!(self.name, Name::Power | Name::List | Name::KoetterVardy),
            Parameter::Multiplicity(_) => matches!(self.name, Name::Power | Name::List),
            Parameter::Search(_) => self.name == Name::Power,
            Parameter::Positions(_) => self.name == Name::Chase,
        }
    }

    /// The same decoder with one more parameter. One that it lacks, or has with another value, is refused.
    pub fn with(mut self, parameter: Parameter) -> Result<Self> {
        let key = parameter.key();
        if !self.takes(parameter) {
            let name = Self { name: self.name, ..Self::default() };
            return Err(Error::Invalid(format!("the decoder `{name}` has no parameter `{key}`")));
        }
        let (value, slot) = match parameter {
            Parameter::Ell(ell) => (ell, &mut self.ell),
            Parameter::Multiplicity(s) => (s, &mut self.multiplicity),
            Parameter::Search(budget) => {
                (budget.or(self.budget).unwrap_or(DEFAULT_BUDGET), &mut self.budget)
            }
            Parameter::Positions(positions) => (positions, &mut self.positions),
        };
        match slot.replace(value).filter(|&earlier| earlier != value) {
            Some(earlier) => Err(Error::Invalid(format!(
                "the parameter `{key}` is given twice, as {earlier} and as {value}"
            ))),
            None => Ok(self),
        }
    }

    /// Prepares the decoder. `errors` is what `auto`, and `list` without parameters, are to reach.
    pub fn prepare<F: Field>(
        self,
        code: &AgCode<F>,
        errors: Option<usize>,
    ) -> Result<Box<dyn Decoder<F>>> {
        let multiplicity = self.multiplicity.unwrap_or(1);
        Ok(match self.name {
            _ if self.chooses_parameters() => {
                let decoder = if self.name == Name::Auto {
                    AutoDecoder::new(code)?
                } else {
                    AutoDecoder::listing(code)?
                };
                Box::new(errors.into_iter().try_fold(decoder, AutoDecoder::reaching)?)
            }
            Name::Ehrhard => Box::new(EhrhardDecoder::new(code)?),
            Name::Power => {
                use decoder_power::Parameters;
                let parameters = self.ell.map_or_else(
                    || Parameters::best_at_multiplicity(code, multiplicity),
                    Parameters::new,
                );
                Box::new(PowerDecoder::new(
                    code,
                    parameters
                        .with_multiplicity(multiplicity)
                        .with_search(self.budget.unwrap_or(0)),
                )?)
            }
            Name::List => {
                use decoder_list::Parameters;
                let parameters = self.ell.map_or_else(
                    || Parameters::best_at_multiplicity(code, multiplicity),
                    Parameters::new,
                );
                Box::new(ListDecoder::new(code, parameters.with_multiplicity(multiplicity))?)
            }
            Name::Auto | Name::Unique => Box::new(VotingDecoder::new(code)?),
            Name::Chase | Name::KoetterVardy => return Err(self.needs_likelihoods()),
            Name::Nearest => {
                return Err(Error::Invalid("the decoder `nearest` works on the code's matrix, so prepare it as a `CodeDecoder`".into()));
            }
        })
    }

    /// The method that runs on a code. One that is given by its matrix has only `nearest`, and `auto` means that.
    pub(crate) fn on(self, code: &Code<Gf>) -> Result<Self> {
        match self.name {
            _ if !code.has_only_matrix() => Ok(self),
            Name::Auto | Name::Nearest => Ok(Self { name: Name::Nearest, ..self }),
            _ => Err(Error::Invalid(format!(
                "the decoder `{self}` needs a curve, and a code that is given by its matrix has only `nearest`"
            ))),
        }
    }

    pub(crate) fn is_nearest(self) -> bool {
        self.name == Name::Nearest
    }

    /// The decoder of a quantum code: `auto` locates X and Z together, `unique` apart, and `nearest` searches each.
    pub fn prepare_quantum(self, code: &QuantumCode<Gf>) -> Result<quantum::Decoder<Gf>> {
        let strategy = match self.name {
            Name::Auto => Strategy::Together,
            Name::Unique => Strategy::Apart,
            Name::Nearest => Strategy::Nearest,
            _ => {
                return Err(Error::Invalid(format!(
                    "a quantum code has no decoder `{self}`; choose auto, unique or nearest"
                )));
            }
        };
        Ok(quantum::Decoder::with_strategy(code, strategy)?)
    }

    /// Whether the decoder works on likelihoods.
    pub fn is_soft(self) -> bool {
        matches!(self.name, Name::Chase | Name::KoetterVardy)
    }

    /// Whether the decoder returns the codeword within the unique radius whenever there is one.
    pub(crate) fn includes_unique(self) -> bool {
        matches!(self.name, Name::Auto | Name::Unique)
    }

    /// The decoder of likelihoods, if this is one.
    pub(crate) fn prepare_soft(self, code: &Code<Gf>) -> Result<Option<Arc<dyn SoftDecoder<Gf>>>> {
        if self.is_soft() && !code.keeps_positions() {
            return Err(Error::Invalid(format!(
                "the decoder `{self}` takes an extended code only if its run of roots starts at β; take `first_root = 1`"
            )));
        }
        Ok(match self.name {
            Name::Chase => Some(Arc::new(ChaseDecoder::new(
                code,
                self.positions.unwrap_or(DEFAULT_POSITIONS),
            )?)),
            Name::KoetterVardy => Some(Arc::new(KoetterVardyDecoder::new(
                code,
                self.ell.unwrap_or(DEFAULT_LIST_SIZE),
            )?)),
            _ => None,
        })
    }

    pub(crate) fn needs_likelihoods(self) -> Error {
        Error::Invalid(format!(
            "the decoder `{self}` works on likelihoods, so it needs soft input: --soft, or --snr in a simulation"
        ))
    }

    /// Refuses a decoder that has no use for a number of errors.
    pub(crate) fn check_takes_errors(self) -> Result<()> {
        if !self.is_soft() {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "the decoder `{self}` has no radius, so it takes no number of errors"
        )))
    }

    /// Whether the parameters follow from the number of errors.
    pub(crate) fn chooses_parameters(self) -> bool {
        self.name == Name::Auto
            || (self.name == Name::List && self.ell.is_none() && self.multiplicity.is_none())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut parts = text.split(':').map(str::trim);
        let first = parts.next().unwrap_or_default();
        let unknown = || {
            Error::Invalid(format!(
                "`{first}` is not a decoder; choose auto, ehrhard, power, unique, list, nearest, chase or koetter-vardy"
            ))
        };
        let &(_, name) = NAMES
            .iter()
            .find(|(known, _)| {
                *known == first.to_lowercase().replace('ö', "oe").replace(['–', '_'], "-")
            })
            .ok_or_else(unknown)?;
        parts.try_fold(Self { name, ..Self::default() }, |method, part| {
            let Some((key, value)) = part.split_once('=') else {
                return method.with(Parameter::new(part, None)?);
            };
            let number = value.parse().map_err(|_| {
                Error::Invalid(format!(
                    "`{part}` needs a whole number within the limit of 2^64 - 1, as in `{key}=2`"
                ))
            })?;
            method.with(Parameter::new(key, Some(number))?)
        })
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        NAMES
            .iter()
            .filter(|(_, name)| *name == self.name)
            .try_for_each(|(text, _)| f.write_str(text))?;
        let parameters = [
            ("ell", self.ell),
            ("s", self.multiplicity),
            ("search", self.budget),
            ("positions", self.positions),
        ];
        parameters
            .into_iter()
            .try_for_each(|(key, value)| value.map_or(Ok(()), |value| write!(f, ":{key}={value}")))
    }
}
