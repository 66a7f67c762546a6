//! NumPy arrays of symbols, in and out.
//!
//! A plain array of integers is read here. Anything else first goes through `agcode._exchange`, which
//! knows lists, floats, and the arrays of the galois package and of SageMath.

use agcode::{
    Field as _, Gf,
    galois::{
        Element,
        ndarray::{Array2, ArrayD, ArrayView2, IxDyn},
        progress,
    },
};
use numpy::{IntoPyArray, PyArrayDyn, PyUntypedArray, prelude::*};
use pyo3::{prelude::*, types::PyBool};

use crate::{
    error::{Result, type_error, value_error, with_room},
    exchange,
    field::Field,
    threads::interruptible,
};

/// An unsigned type that holds integer forms.
pub trait Storage: numpy::Element + Copy + Default + Into<u64> + 'static {
    /// The low bits of an integer form.
    fn narrow(integer: u64) -> Self;

    /// The element of a symbol that has been checked.
    fn to_element(self, field: &Gf) -> Element {
        field.element(self.into()).unwrap_or_default()
    }

    /// The elements of symbols that have been checked.
    fn to_elements(symbols: &[Self], field: &Gf) -> Vec<Element> {
        symbols.iter().map(|symbol| symbol.to_element(field)).collect()
    }

    /// Overwrites symbols with the integer forms of elements.
    fn store(symbols: &mut [Self], elements: impl IntoIterator<Item = Element>) {
        symbols
            .iter_mut()
            .zip(elements)
            .for_each(|(symbol, element)| *symbol = Self::narrow(element.into()));
    }
}

macro_rules! storage {
    ($($type:ty),*) => {$(
        impl Storage for $type {
            fn narrow(integer: u64) -> Self {
                integer as Self
            }
        }
    )*};
}

storage!(u8, u16, u64);

/// The narrowest [`Storage`] for a field.
pub enum Width {
    U8,
    U16,
    U64,
}

impl Width {
    pub fn of(field: &Gf) -> Self {
        match field.size() {
            Some(..=0x100) => Self::U8,
            Some(..=0x1_0000) => Self::U16,
            _ => Self::U64,
        }
    }
}

/// Evaluates an expression in which the type `$storage` is the narrowest [`Storage`] for a field.
macro_rules! with_storage {
    ($field:expr, $storage:ident => $expression:expr) => {
        match $crate::arrays::Width::of($field) {
            $crate::arrays::Width::U8 => {
                type $storage = u8;
                $expression
            }
            $crate::arrays::Width::U16 => {
                type $storage = u16;
                $expression
            }
            $crate::arrays::Width::U64 => {
                type $storage = u64;
                $expression
            }
        }
    };
}
pub(crate) use with_storage;

/// The entries of an array, row by row.
pub struct Array<T> {
    pub entries: Vec<T>,
    pub shape: Vec<usize>,
}

impl<T> Array<T> {
    /// Checks that the array is one row of a length, or a stack of such rows.
    pub fn check_rows(self, what: &str, length: usize) -> Result<Self> {
        match self.shape[..] {
            [found] | [_, found] if found == length => Ok(self),
            _ => Err(value_error(format!(
                "expected {what} of length {length}, or an array with one in each row, but the shape is {}",
                shape_text(&self.shape)
            ))),
        }
    }

    /// Checks that the rows fill whole blocks of interleaved words.
    pub fn check_blocks(&self, size: usize) -> Result<()> {
        let rows = self.stack().unwrap_or(1);
        match size > 0 && rows.is_multiple_of(size) {
            true => Ok(()),
            false => Err(value_error(format!(
                "the number of words, {rows}, is no multiple of the {size} that are interleaved"
            ))),
        }
    }

    /// The rows, of which one vector is one.
    pub fn rows(&self) -> Vec<&[T]> {
        let length = self.shape.last().copied().unwrap_or(1);
        (0..self.stack().unwrap_or(1)).map(|row| &self.entries[row * length..][..length]).collect()
    }

    /// The number of rows, if there are rows and not one vector.
    pub fn stack(&self) -> Option<usize> {
        (self.shape.len() == 2).then(|| self.shape[0])
    }
}

impl<T: numpy::Element> Array<T> {
    /// One row, or a stack of rows.
    pub fn of_rows(entries: Vec<T>, stack: Option<usize>, length: usize) -> Self {
        Self { entries, shape: stack.into_iter().chain([length]).collect() }
    }

    /// Hands the entries to NumPy without a copy.
    pub fn into_numpy(self, py: Python) -> Result<Bound<PyAny>> {
        if self.shape.len() == 1 {
            return Ok(self.entries.into_pyarray(py).into_any());
        }
        let array =
            ArrayD::from_shape_vec(IxDyn(&self.shape), self.entries).map_err(value_error)?;
        Ok(array.into_pyarray(py).into_any())
    }
}

pub fn shape_text(shape: &[usize]) -> String {
    let sizes: Vec<_> = shape.iter().map(usize::to_string).collect();
    format!("({}{})", sizes.join(", "), if shape.len() == 1 { "," } else { "" })
}

/// Reads integer forms, and refuses any that is outside the field.
pub fn read_symbols<S: Storage>(object: &Bound<PyAny>, field: &Gf) -> Result<Array<S>> {
    let is_plain = object.cast_exact::<PyUntypedArray>().is_ok_and(|array| array.is_aligned());
    if let Some(array) = is_plain.then(|| read_integers(object, field)).flatten() {
        return array;
    }
    let plain = exchange(object.py(), "integers")?.call1((object, Field(field.clone())))?;
    read_integers(&plain, field).unwrap_or_else(|| Err(type_error("an array of integers", object)))
}

pub fn read_elements(object: &Bound<PyAny>, field: &Gf) -> Result<Array<Element>> {
    let Array { entries, shape } = read_symbols::<u64>(object, field)?;
    Ok(Array { entries: entries.into_iter().map(|entry| entry.to_element(field)).collect(), shape })
}

/// Reads one vector of any length.
pub fn read_vector(object: &Bound<PyAny>, field: &Gf) -> Result<Vec<Element>> {
    let Array { entries, shape } = read_elements(object, field)?;
    match shape[..] {
        [_] => Ok(entries),
        _ => {
            Err(value_error(format!("expected a vector, but the shape is {}", shape_text(&shape))))
        }
    }
}

/// `None` if the array does not hold integers in this machine's byte order.
fn read_integers<S: Storage>(object: &Bound<PyAny>, field: &Gf) -> Option<Result<Array<S>>> {
    let dtype = object.cast::<PyUntypedArray>().ok()?.dtype();
    Some(match (dtype.kind(), dtype.itemsize()) {
        (b'u', 1) => narrowed::<u8, S>(object.cast().ok()?, field),
        (b'u', 2) => narrowed::<u16, S>(object.cast().ok()?, field),
        (b'u', 4) => narrowed::<u32, S>(object.cast().ok()?, field),
        (b'u', 8) => narrowed::<u64, S>(object.cast().ok()?, field),
        (b'i', 1) => narrowed::<i8, S>(object.cast().ok()?, field),
        (b'i', 2) => narrowed::<i16, S>(object.cast().ok()?, field),
        (b'i', 4) => narrowed::<i32, S>(object.cast().ok()?, field),
        (b'i', 8) => narrowed::<i64, S>(object.cast().ok()?, field),
        _ => return None,
    })
}

fn narrowed<T, S>(array: &Bound<PyArrayDyn<T>>, field: &Gf) -> Result<Array<S>>
where
    T: numpy::Element + Copy + Default + Ord + Into<i128>,
    S: Storage,
{
    check_dimensions(array.as_untyped())?;
    let mut entries = with_room(array.len())?;
    let guard = array.try_readonly().map_err(value_error)?;
    let view = guard.as_array();
    let mut least = T::default();
    let mut most = T::default();
    let mut narrow = |&integer: &T| {
        least = least.min(integer);
        most = most.max(integer);
        S::narrow(integer.into() as u64)
    };
    match view.as_slice() {
        Some(slice) => entries.extend(slice.iter().map(narrow)),
        None => view.rows().into_iter().for_each(|row| entries.extend(row.iter().map(&mut narrow))),
    }
    let is_inside = |integer: T| {
        u64::try_from(integer.into()).is_ok_and(|integer| field.element(integer).is_some())
    };
    if is_inside(least) && is_inside(most) {
        return Ok(Array { entries, shape: view.shape().to_vec() });
    }
    let outside = view.indexed_iter().find(|&(_, &integer)| !is_inside(integer));
    let (index, &integer) =
        outside.ok_or_else(|| value_error("the array changed while it was read"))?;
    Err(value_error(format!(
        "the symbol at index {:?} is {}, which is outside {field}",
        agcode::galois::ndarray::Dimension::slice(&index),
        integer.into()
    )))
}

fn check_dimensions(array: &Bound<PyUntypedArray>) -> Result<()> {
    match array.ndim() {
        0..=3 => Ok(()),
        _ => Err(value_error(format!("the shape {} has too many axes", shape_text(array.shape())))),
    }
}

/// Reads a mask. NumPy takes any byte but 0 for true, and Rust's `bool` does not, so its bytes are read.
pub fn read_mask(object: &Bound<PyAny>) -> Result<Array<bool>> {
    let bytes = exchange(object.py(), "mask")?.call1((object,))?;
    copied(bytes.cast().map_err(PyErr::from)?, |byte: u8| byte != 0)
}

pub fn read_reals(object: &Bound<PyAny>) -> Result<Array<f64>> {
    let plain = match object.cast_exact::<PyArrayDyn<f64>>() {
        Ok(array) if array.is_aligned() => array.clone(),
        _ => exchange(object.py(), "reals")?.call1((object,))?.cast_into().map_err(PyErr::from)?,
    };
    copied(&plain, |real| real)
}

fn copied<T: numpy::Element + Copy, U>(
    array: &Bound<PyArrayDyn<T>>,
    convert: impl Fn(T) -> U,
) -> Result<Array<U>> {
    check_dimensions(array.as_untyped())?;
    let mut entries = with_room(array.len())?;
    let guard = array.try_readonly().map_err(value_error)?;
    let view = guard.as_array();
    match view.as_slice() {
        Some(slice) => entries.extend(slice.iter().copied().map(convert)),
        None => entries.extend(view.iter().copied().map(convert)),
    }
    Ok(Array { entries, shape: view.shape().to_vec() })
}

/// An array of integer forms, in the narrowest type for the field.
pub fn write_elements<'py>(
    py: Python<'py>,
    field: &Gf,
    elements: impl IntoIterator<Item = Element>,
    shape: &[usize],
) -> Result<Bound<'py, PyAny>> {
    with_storage!(field, S => {
        let mut entries = with_room(shape.iter().product())?;
        entries.extend(elements.into_iter().map(|element| S::narrow(element.into())));
        Array { entries, shape: shape.to_vec() }.into_numpy(py)
    })
}

pub fn write_matrix<'py>(
    py: Python<'py>,
    field: &Gf,
    matrix: ArrayView2<Element>,
) -> Result<Bound<'py, PyAny>> {
    write_elements(py, field, matrix.iter().copied(), matrix.shape())
}

/// Applies a function to one row, or to each row of an array. `lengths` are those of a row and of its result.
pub fn map_rows<'py>(
    rows: &Bound<'py, PyAny>,
    field: &Gf,
    what: &str,
    [length, result_length]: [usize; 2],
    mut map: impl FnMut(&[Element]) -> Result<Vec<Element>> + Send + 'static,
) -> Result<Bound<'py, PyAny>> {
    let read = read_elements(rows, field)?.check_rows(what, length)?;
    let stack = read.stack();
    let count = stack.unwrap_or(1);
    let mut results = with_room(count.saturating_mul(result_length))?;
    let results = interruptible(rows.py(), move || {
        for (index, row) in read.rows().into_iter().enumerate() {
            progress::report(format_args!("row {index} of {count}"))?;
            results.extend(map(row)?);
        }
        Ok(results)
    })?;
    write_elements(
        rows.py(),
        field,
        results,
        &Vec::from_iter(stack.into_iter().chain([result_length])),
    )
}

/// Reads a matrix.
pub fn read_matrix(object: &Bound<PyAny>, field: &Gf) -> Result<Array2<Element>> {
    let Array { entries, shape } = read_elements(object, field)?;
    let [height, width] = shape[..] else {
        return Err(value_error(format!(
            "expected a matrix, but the shape is {}",
            shape_text(&shape)
        )));
    };
    Array2::from_shape_vec((height, width), entries).map_err(value_error)
}

/// Vectors, and whether each was found.
pub type Found<'py> = (Bound<'py, PyAny>, Bound<'py, PyAny>);

/// One vector and a bool, or a stack of them and an array of bools. A vector that is missing is zero.
pub fn write_found<'py>(
    py: Python<'py>,
    field: &Gf,
    found: Vec<Option<Vec<Element>>>,
    stack: Option<usize>,
    length: usize,
) -> Result<Found<'py>> {
    let ok = write_flags(py, found.iter().map(Option::is_some).collect(), stack);
    let entries = found
        .into_iter()
        .flat_map(|vector| vector.unwrap_or_else(|| vec![Element::default(); length]));
    Ok((
        write_elements(py, field, entries, &Vec::from_iter(stack.into_iter().chain([length])))?,
        ok,
    ))
}

/// An array of bools for a stack of rows, and otherwise the one bool.
pub fn write_flags(py: Python, flags: Vec<bool>, stack: Option<usize>) -> Bound<PyAny> {
    match stack {
        Some(_) => flags.into_pyarray(py).into_any(),
        None => PyBool::new(py, flags[0]).to_owned().into_any(),
    }
}
