//! The symbols of a subfield, beside the elements of the large field.

use std::collections::HashMap;

use galois::{Embedding, Field};

use crate::{Error, Result};

/// A subfield that is not prime has its embedding tabulated up to this many elements.
const MAX_TABULATED: u64 = 1 << 16;

/// An embedding, with fast maps in both directions.
pub(super) struct Symbols<F: Field> {
    pub embedding: Embedding<F, F>,
    maps: Maps<F::Elem>,
    /// The coordinates over the subfield of the large field's elements 1, p, p², ….
    coordinates: Vec<Vec<F::Elem>>,
}

enum Maps<E> {
    /// The prime field of this order, whose integer forms are the same in both fields.
    Prime(u64),
    Tables {
        images: Vec<E>,
        preimages: HashMap<E, E>,
    },
    Computed,
}

impl<F: Field> Symbols<F> {
    pub fn new(embedding: Embedding<F, F>) -> Self {
        let [small, large] = [embedding.source(), embedding.target()];
        let maps = match small.size() {
            Some(order) if small.degree() == 1 => Maps::Prime(order),
            Some(..=MAX_TABULATED) => {
                let images: Vec<_> = small.elements().map(|a| embedding.map(a)).collect();
                Maps::Tables {
                    preimages: images.iter().copied().zip(small.elements()).collect(),
                    images,
                }
            }
            _ => Maps::Computed,
        };
        let basis = embedding.basis();
        let traces = |power: usize| {
            let element =
                large.big_element(&large.characteristic().pow(power as u32)).unwrap_or_default();
            basis.iter().map(|&b| embedding.trace(large.mul(b, element))).collect()
        };
        let coordinates = if small.degree() == 1 {
            Vec::new()
        } else {
            (0..large.degree()).map(traces).collect()
        };
        Self { embedding, maps, coordinates }
    }

    /// Whether a symbol has the same integer form in both fields.
    pub fn keeps_integer_forms(&self) -> bool {
        matches!(self.maps, Maps::Prime(_))
    }

    pub fn lift(&self, symbol: F::Elem) -> Result<F::Elem> {
        let [small, large] = [self.embedding.source(), self.embedding.target()];
        if !small.contains(symbol) {
            return Err(Error::DifferentFields);
        }
        let integer = || small.integer(symbol).unwrap_or_default();
        Ok(match &self.maps {
            Maps::Prime(_) => large.element(integer()).unwrap_or_default(),
            Maps::Tables { images, .. } => images[integer() as usize],
            Maps::Computed => self.embedding.map(symbol),
        })
    }

    pub fn restrict(&self, element: F::Elem) -> Option<F::Elem> {
        let [small, large] = [self.embedding.source(), self.embedding.target()];
        match &self.maps {
            Maps::Prime(order) => {
                small.element(large.integer(element).filter(|integer| integer < order)?)
            }
            Maps::Tables { preimages, .. } => preimages.get(&element).copied(),
            Maps::Computed => large.contains(element).then(|| self.embedding.preimage(element))?,
        }
    }

    /// The rows over the subfield that hold the coordinates of a row over the large field, in some basis.
    pub fn split(&self, row: &[F::Elem]) -> Vec<Vec<F::Elem>> {
        let [small, large] = [self.embedding.source(), self.embedding.target()];
        let prime = large.characteristic();
        let small_prime = u64::try_from(&prime).ok().filter(|_| large.size().is_some());
        let digits_of = |element: F::Elem| -> Vec<F::Elem> {
            let count = 0..large.degree() as u32;
            match small_prime {
                Some(p) => {
                    let integer = large.integer(element).unwrap_or_default();
                    count.filter_map(|i| small.element(integer / p.pow(i) % p)).collect()
                }
                None => count
                    .filter_map(|i| {
                        small.big_element(&(large.big_integer(element) / prime.pow(i) % &prime))
                    })
                    .collect(),
            }
        };
        let mut rows = vec![Vec::with_capacity(row.len()); self.embedding.relative_degree()];
        for &element in row {
            let mut own = digits_of(element);
            if !self.coordinates.is_empty() {
                let digits = std::mem::replace(&mut own, vec![small.zero(); rows.len()]);
                digits
                    .into_iter()
                    .zip(&self.coordinates)
                    .for_each(|(digit, unit)| small.add_scaled(&mut own, digit, unit));
            }
            rows.iter_mut().zip(own).for_each(|(row, coordinate)| row.push(coordinate));
        }
        rows
    }
}
