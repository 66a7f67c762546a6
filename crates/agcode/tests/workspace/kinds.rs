//! One small code of every kind. A new kind of code, or a new key, gets a line here.

use agcode::{Code, Gf, files::read_any_code};

/// Code files, with `|` between their lines.
const KINDS: [&str; 41] = [
    "field = 16 | curve = 'hermitian' | divisor = '16*inf'",
    "field = 16 | curve = 'hermitian' | divisor = '51*inf'",
    "field = 9 | curve = 'hermitian' | divisor = '14*inf' | kind = 'differential'",
    "field = 8 | curve = 'klein' | divisor = '6*(0, 0)'",
    "field = 8 | curve = 'klein' | divisor = '13*(0, 0)' | kind = 'differential'",
    "field = 13 | curve = 's^2 = t^3 + t' | variables = 't, s' | divisor = '5*inf + (0, 0)' | points = 15",
    "field = 8 | generator = 'w' | modulus = 'w^3 + w^2 + 1' | curve = 'line' | divisor = '1*inf' | points = ['(w, 0)', '(1, 0)', '(0, 0)', '(w^2, 0)', '(w^5, 0)', '(w^3, 0)']",
    "field = 4 | curve = 'garcia-stichtenoth(3)' | divisor = '5*inf'",
    "field = 16 | curve = 'garcia-stichtenoth(1)' | divisor = '4*inf'",
    "field = 8 | curve = 'x2^2 + x2 = x1 + 1 + 1/x1; x3^2 + x3 = x2 + 1 + 1/x2' | divisor = '2*zeros(x1^2 + x1 + 1)' | kind = 'differential'",
    "field = 65537 | curve = 'z^2 = x^3 + 1; y^2 = z + 3' | divisor = 'poles(x)' | points = 24",
    "family = 'reed-solomon' | field = 8 | dimension = 3",
    "family = 'reed-solomon' | field = 256 | modulus = 0x187 | length = 70 | distance = 13 | first_root = 112 | root_step = 11",
    "family = 'reed-solomon' | field = 31 | dimension = 6 | first_root = -3",
    "family = 'bch' | field = 16 | distance = 5",
    "family = 'bch' | field = 32 | distance = 6 | first_root = 7",
    "family = 'bch' | field = 64 | length = 40 | distance = 8 | subfield = 'GF(8, w, modulus=x^3 + x^2 + 1)'",
    "family = 'bch' | field = 27 | distance = 6",
    "family = 'goppa' | field = 32 | polynomial = 'x^3 + x + 1'",
    "family = 'goppa' | field = 16 | polynomial = 'x^4 + a*x' | points = [15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1] | subfield = 4",
    "field = 16 | curve = 'hermitian' | divisor = '19*inf' | kind = 'differential' | subfield = 2",
    "field = 8 | curve = 'klein' | divisor = '7*(0, 0)' | kind = 'differential' | cartier = true",
    "family = 'reed-solomon' | field = 16 | modulus = 0x1f | primitive_element = 3 | errors = 3 | root_step = -1",
    "family = 'reed-solomon' | field = 16 | dimension = 7 | dual_basis = 'a^7' | reversed = true | shorten = [14]",
    "family = 'reed-solomon' | field = 9 | dimension = 3 | extended = true | puncture = [2]",
    "family = 'reed-solomon' | field = 16 | dimension = 9 | first_root = 3 | extended = true",
    "family = 'reed-solomon' | field = 13 | points = [12, 9, 8, 4, 5, 0, 6, 1] | multipliers = [10, 6, 4, 5, 2, 11, 3, 8] | dimension = 3",
    "family = 'reed-solomon' | field = 8 | length = 7 | generator_polynomial = '(x - a)*(x - a^2)*(x - a^3)*(x - a^4)'",
    "family = 'bch' | field = 32 | dimension = 16 | extended = true | reversed = true",
    "family = 'bch' | field = 2 | length = 28 | generator_polynomial = 0x769 | extended = true",
    "family = 'bch' | field = 4 | length = 17 | errors = 2",
    "family = 'bch' | field = 27 | distance = 7 | puncture = [3, 20] | shorten = [4]",
    "family = 'goppa' | field = 32 | polynomial = 'x^3 + x + 1' | puncture = [31] | shorten = [0, 5]",
    "field = 4 | curve = 'hermitian' | divisor = '3*inf' | multipliers = [1, 2, 3, 'a', 1, 2, 3, 3] | puncture = [1]",
    "field = 9 | curve = 'hermitian' | divisor = '14*inf' | kind = 'differential' | puncture = [26, 1] | shorten = [2, 7]",
    "field = 16 | curve = 'hermitian' | divisor = '19*inf' | kind = 'differential' | subfield = 2 | puncture = [9] | shorten = [1]",
    "field = 16 | curve = 'hermitian' | divisor = '19*inf' | kind = 'differential' | subfield = 2 | puncture = [9] | subfield_first = true",
    "field = 11 | curve = 'line' | divisor = '2*inf' | points = [1, 2, 3, 5, 8, 0, 10] | shorten = [3]",
    "field = 16 | curve = 'hermitian' | divisor = '12*inf + 3*(0, 0)' | kind = 'differential'",
    "field = 7 | curve = 'x^2 + y^2 + z^2 - 1; x*y + z^2 + 2*x + 3' | divisor = 'poles(x)'",
    "field = 64 | curve = 'hermitian(2)' | divisor = '8*inf' | points = 24",
];

/// These have only the decoder `nearest`.
const MATRICES: [&str; 4] = [
    "field = 3 | matrix = [[1, 0, 1, 1], [0, 1, 1, 2]]",
    "field = 2 | matrix = ['1 0 0 0 0 1 1 1', '0 1 0 0 1 0 1 1', '0 0 1 0 1 1 0 1', '0 0 0 1 1 1 1 0'] | puncture = [2]",
    "field = 8 | modulus = 0xd | matrix = [[1, 1, 1, 1, 1, 1, 1, 1, 0], [0, 1, 2, 3, 4, 5, 6, 7, 1]] | multipliers = [1, 2, 3, 4, 5, 6, 7, 1, 2] | shorten = [0]",
    "field = 65537 | matrix = [[0, 0, 0]]",
];

/// Each code, with its text.
pub fn all() -> impl Iterator<Item = (&'static str, Code<Gf>)> {
    KINDS.into_iter().map(read)
}

/// The same for the codes with no curve.
pub fn matrices() -> impl Iterator<Item = (&'static str, Code<Gf>)> {
    MATRICES.into_iter().map(read)
}

fn read(text: &'static str) -> (&'static str, Code<Gf>) {
    (text, read_any_code(text.replace(" | ", "\n").as_bytes(), text).unwrap())
}
