//! The keys that derive a code from the one that is constructed.

use codes::{Code, Derivation, SubfieldCode, check_positions};
use galois::{Element, Field, Gf};

use crate::{
    Error, Result,
    spec::keys::{Keys, Value},
};

/// The keys that every construction takes.
pub(super) const KEYS: &[&str] = &["multipliers", "puncture", "shorten", "subfield_first"];

/// All that is done to a code. The positions are those of the word after it is extended and reversed.
#[derive(Clone, Debug, Default)]
pub(super) struct Changes {
    is_extended: bool,
    is_reversed: bool,
    multipliers: Option<Vec<Element>>,
    puncture: Vec<usize>,
    shorten: Vec<usize>,
    dual_basis: Option<Element>,
    /// Whether the subfield subcode is punctured, in place of the code that defines it.
    is_subfield_first: bool,
}

impl Changes {
    /// The multipliers lie in `field`, and the symbols in `alphabet`.
    pub fn read(keys: &Keys, field: &Gf, alphabet: &Gf) -> Result<Self> {
        let positions = |key: &str| {
            let position = |text: &str| {
                text.parse()
                    .map_err(|_| format!("a position is a whole number from 0 on, not `{text}`"))
            };
            keys.list(key, |item| item.read(position)).map(Option::unwrap_or_default)
        };
        Ok(Self {
            is_extended: keys.flag("extended")?,
            is_reversed: keys.flag("reversed")?,
            multipliers: keys.list("multipliers", |item| item.element(field))?,
            puncture: positions("puncture")?,
            shorten: positions("shorten")?,
            dual_basis: keys.get("dual_basis").map(|entry| entry.element(alphabet)).transpose()?,
            is_subfield_first: keys.flag("subfield_first")?,
        })
    }

    /// What has been done to the [underived](Code::underived) code. `lift` takes a multiplier to the field in which it is written.
    pub fn of(
        code: &Code<Gf>,
        earlier: Option<Vec<Element>>,
        field: &Gf,
        lift: &dyn Fn(Element) -> Element,
    ) -> Self {
        let origins = std::iter::successors(code.origin(), |origin| origin.code.origin());
        let mut changes = Self { multipliers: earlier, ..Self::default() };
        let mut length = code.underived().length();
        let mut kept = Vec::from_iter(0..length);
        // A code is reversed after all changes of its columns, so these are the positions of the word before that.
        for origin in Vec::from_iter(origins).into_iter().rev() {
            match &origin.derivation {
                Derivation::Scaled(factors) => {
                    let all = changes.multipliers.get_or_insert_with(|| vec![field.one(); length]);
                    kept.iter()
                        .zip(factors)
                        .for_each(|(&at, &factor)| all[at] = field.mul(all[at], lift(factor)));
                }
                Derivation::Punctured(positions) => {
                    changes.puncture.extend(positions.iter().map(|&at| kept[at]))
                }
                Derivation::Shortened(positions) => {
                    changes.shorten.extend(positions.iter().map(|&at| kept[at]))
                }
                Derivation::Extended => {
                    changes.is_extended = true;
                    kept.push(length);
                    length += 1;
                }
                Derivation::Reversed => changes.is_reversed = true,
                &Derivation::DualBasis(element) => changes.dual_basis = Some(element),
                _ => {}
            }
            if let Derivation::Punctured(_) | Derivation::Shortened(_) = origin.derivation {
                kept = origin.derivation.kept(kept.len()).into_iter().map(|at| kept[at]).collect();
            }
        }
        changes.mirrored(length)
    }

    /// The same, for a subcode that its keys would otherwise take last.
    pub fn after_subfield(self) -> Self {
        Self { is_subfield_first: !self.puncture.is_empty(), ..self }
    }

    /// Goes between the positions of the reversed word and those of the word before.
    fn mirrored(mut self, length: usize) -> Self {
        if self.is_reversed {
            self.multipliers.iter_mut().for_each(|factors| factors.reverse());
            self.puncture
                .iter_mut()
                .chain(&mut self.shorten)
                .for_each(|position| *position = length - 1 - *position);
        }
        self
    }

    pub fn write(&self, keys: &mut Keys) {
        let flags = [
            ("extended", self.is_extended),
            ("reversed", self.is_reversed),
            ("subfield_first", self.is_subfield_first),
        ];
        flags.into_iter().filter(|&(_, flag)| flag).for_each(|(key, flag)| keys.set(key, flag));
        self.multipliers
            .iter()
            .for_each(|factors| keys.set("multipliers", Value::from_iter(factors.iter().copied())));
        for (key, positions) in [("puncture", &self.puncture), ("shorten", &self.shorten)] {
            if !positions.is_empty() {
                keys.set(key, Value::from_iter(positions.iter().copied()));
            }
        }
        self.dual_basis.into_iter().for_each(|element| keys.set("dual_basis", element));
    }

    /// Whether a subfield subcode has to be taken between the changes. All others give the same code before it and after it.
    pub fn come_before_subfield(&self) -> bool {
        self.multipliers.is_some() || (!self.puncture.is_empty() && !self.is_subfield_first)
    }

    /// Derives the code, and on the way takes its subcode over `subfield`.
    pub fn apply(&self, mut code: Code<Gf>, subfield: Option<&Gf>) -> Result<Code<Gf>> {
        let derive =
            |code: Code<Gf>, key: &str, derivation: Option<Derivation<Gf>>| match derivation {
                Some(derivation) => {
                    code.derive(&derivation).map_err(|error| Error::at_key(key, error))
                }
                None => Ok(code),
            };
        let restrict = |code: Code<Gf>, is_now: bool| match (&code, subfield.filter(|_| is_now)) {
            (_, None) => Ok(code),
            (Code::Whole(whole), Some(subfield)) => SubfieldCode::new(whole, subfield)
                .map(Code::from)
                .map_err(|error| Error::at_key("subfield", error)),
            _ => Err(Error::at_key(
                "subfield",
                "this code has no subcode with decoders; add `subfield_first = true`",
            )),
        };
        code = derive(code, "extended", self.is_extended.then_some(Derivation::Extended))?;
        let length = code.length();
        check_positions(&self.puncture, length)
            .map_err(|error| Error::at_key("puncture", error))?;
        check_positions(&[&self.puncture[..], &self.shorten].concat(), length)
            .map_err(|error| Error::at_key("shorten", error))?;
        if let Some(zero) =
            self.multipliers.iter().flatten().position(|&factor| factor == Element::default())
        {
            return Err(Error::at_key("multipliers", codes::Error::ZeroMultiplier(zero)));
        }

        let Self { multipliers, puncture, shorten, .. } = self.clone().mirrored(length);
        let left = Derivation::<Gf>::Punctured(puncture.clone()).kept(length);
        let shorten = Vec::from_iter(
            shorten.iter().map(|position| left.partition_point(|other| other < position)),
        );
        code = derive(code, "multipliers", multipliers.map(Derivation::Scaled))?;
        code = restrict(code, self.is_subfield_first)?;
        code = derive(
            code,
            "puncture",
            (!puncture.is_empty()).then_some(Derivation::Punctured(puncture)),
        )?;
        code = restrict(code, !self.is_subfield_first)?;
        code = derive(
            code,
            "shorten",
            (!shorten.is_empty()).then_some(Derivation::Shortened(shorten)),
        )?;
        code = derive(code, "reversed", self.is_reversed.then_some(Derivation::Reversed))?;
        derive(code, "dual_basis", self.dual_basis.map(Derivation::DualBasis))
    }
}
