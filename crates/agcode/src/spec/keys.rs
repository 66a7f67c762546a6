//! The keys of a code, with their values as a file or a program gave them.

use std::{fmt, str::FromStr};

use curves::{Curve, Divisor, Place};
use galois::{Element, Field, Gf, notation};

use crate::{Error, Result};

/// The keys of a code file, or the keyword arguments that stand for them.
#[derive(Clone, Debug, Default)]
pub struct Keys(Vec<(String, Value)>);

/// The value of a key. A program may give an object where a file has its text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// A text, or the digits of a number too large for [`Value::Integer`].
    Text(String),
    /// A whole number.
    Integer(i128),
    /// True or false.
    Flag(bool),
    /// Several values.
    List(Vec<Value>),
    /// A field.
    Field(Gf),
    /// A curve.
    Curve(Curve<Gf>),
    /// A divisor, with its curve.
    Divisor(Curve<Gf>, Divisor<Gf>),
    /// A place.
    Place(Place<Gf>),
    /// A value that no key takes, by the name of its type.
    Unusable(String),
}

/// A value that is being read. Its faults name the key, and the item if the key holds a list.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    key: &'a str,
    item: Option<usize>,
    pub value: &'a Value,
}

impl Keys {
    /// The same keys and one more. It replaces an earlier value.
    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.set(key, value);
        self
    }

    /// Gives a key its value.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        match self.0.iter_mut().find(|(known, _)| known == key) {
            Some((_, earlier)) => *earlier = value.into(),
            None => self.0.push((key.into(), value.into())),
        }
    }

    /// The keys and their values, in the order in which they were set.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value))
    }

    /// The same keys without some.
    pub(super) fn without(&self, dropped: &[&str]) -> Self {
        Self(self.0.iter().filter(|(key, _)| !dropped.contains(&key.as_str())).cloned().collect())
    }

    /// Whether the keys are those of a [quantum code](super::QuantumSpec).
    pub fn is_quantum(&self) -> bool {
        self.get("quantum").is_some()
    }

    pub(super) fn get(&self, key: &str) -> Option<Entry<'_>> {
        self.iter().find(|&(known, _)| known == key).map(|(key, value)| Entry {
            key,
            item: None,
            value,
        })
    }

    pub(super) fn required(&self, key: &str) -> Result<Entry<'_>> {
        self.get(key).ok_or_else(|| Error::missing_key(&format!("`{key}`")))
    }

    /// Reads the text of a key, if the key is there.
    pub(super) fn read<T, E: ToString>(
        &self,
        key: &str,
        parse: impl FnOnce(&str) -> std::result::Result<T, E>,
    ) -> Result<Option<T>> {
        self.get(key).map(|entry| entry.read(parse)).transpose()
    }

    /// Whether a key is true. One that is left out is false.
    pub(super) fn flag(&self, key: &str) -> Result<bool> {
        match self.get(key) {
            None => Ok(false),
            Some(Entry { value: &Value::Flag(flag), .. }) => Ok(flag),
            Some(other) => Err(other.error(format!("`{key}` is true or false"))),
        }
    }

    /// The list at a key, read item by item, if the key is there.
    pub(super) fn list<T>(
        &self,
        key: &str,
        read: impl Fn(Entry) -> Result<T>,
    ) -> Result<Option<Vec<T>>> {
        let items = |entry: Entry| {
            let items = entry
                .items()
                .ok_or_else(|| entry.error(format!("`{key}` must be a list, as in [0, 1]")))?;
            items.map(&read).collect()
        };
        self.get(key).map(items).transpose()
    }

    /// The whole number at a key. `range` completes the message for a value that is no such number.
    pub(super) fn number<T: FromStr>(&self, key: &str, range: &str) -> Result<Option<T>> {
        self.read(key, |text| {
            text.parse()
                .map_err(|_| format!("`{key}` must be a whole number {range}, not `{text}`"))
        })
    }
}

impl<'a> Entry<'a> {
    /// Reads a text, or the digits of a whole number.
    pub fn read<T, E: ToString>(
        self,
        parse: impl FnOnce(&str) -> std::result::Result<T, E>,
    ) -> Result<T> {
        let kind = match self.value {
            Value::Text(text) => return parse(text.trim()).map_err(|cause| self.error(cause)),
            Value::Integer(number) => {
                return parse(&number.to_string()).map_err(|cause| self.error(cause));
            }
            Value::Flag(_) => "boolean",
            Value::List(_) => "array",
            Value::Field(_) => "field",
            Value::Curve(_) => "curve",
            Value::Divisor(..) => "divisor",
            Value::Place(_) => "place",
            Value::Unusable(kind) => kind,
        };
        Err(self.error(format!(
            "expected a string in quotes or a whole number, not a value of type {kind}, for `{}`",
            self.key
        )))
    }

    /// Reads an element, by its integer form or as an expression.
    pub fn element(self, field: &Gf) -> Result<Element> {
        self.read(|text| {
            let Ok(integer) = text.parse::<i128>() else {
                return notation::element(field, text).map_err(|error| error.to_string());
            };
            let element = u64::try_from(integer).ok().and_then(|integer| field.element(integer));
            element.ok_or(format!("{integer} is not the integer form of an element of {field}"))
        })
    }

    /// The items, if the value is a list. The faults in a list of lists are placed at the outer item.
    pub fn items(self) -> Option<impl Iterator<Item = Entry<'a>>> {
        let Value::List(items) = self.value else { return None };
        let entry = move |(index, value)| Entry { item: self.item.or(Some(index)), value, ..self };
        Some(items.iter().enumerate().map(entry))
    }

    pub fn error(self, cause: impl ToString) -> Error {
        Error::Key { key: Some(self.key.into()), item: self.item, cause: cause.to_string() }
    }
}

/// Writes TOML, with a line for each key.
impl fmt::Display for Keys {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.iter().try_for_each(|(key, value)| writeln!(f, "{key} = {value}"))
    }
}

/// Writes a TOML value. An object is written as its text.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let text = match self {
            // TOML's integers have 64 bits and a sign.
            Self::Integer(number) if i64::try_from(*number).is_ok() => {
                return write!(f, "{number}");
            }
            Self::Flag(flag) => return write!(f, "{flag}"),
            Self::List(items) => {
                let items: Vec<_> = items.iter().map(Self::to_string).collect();
                return write!(f, "[{}]", items.join(", "));
            }
            Self::Integer(number) => number.to_string(),
            Self::Text(text) | Self::Unusable(text) => text.clone(),
            Self::Field(field) => field.to_string(),
            Self::Curve(curve) => curve.to_string(),
            Self::Divisor(_, divisor) => divisor.to_string(),
            Self::Place(place) => place.to_string(),
        };
        // The reader takes typographic quotes for plain ones, so they are escaped too.
        let escaped = |character: char| match character {
            '"' | '\\' => format!("\\{character}"),
            _ if character.is_control() || "“”„‘’".contains(character) => {
                format!("\\u{:04X}", u32::from(character))
            }
            _ => character.into(),
        };
        write!(f, "\"{}\"", text.chars().map(escaped).collect::<String>())
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<Element> for Value {
    fn from(element: Element) -> Self {
        u64::from(element).into()
    }
}

macro_rules! integer_values {
    ($($type:ty),*) => {$(
        impl From<$type> for Value {
            fn from(number: $type) -> Self {
                Self::Integer(number as i128)
            }
        }
    )*};
}

integer_values!(i32, u64, usize);

impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
