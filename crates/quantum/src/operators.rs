//! The logical operators, by Gram and Schmidt's method for the symplectic product.

use galois::{
    Field,
    ndarray::{Array2, s},
    progress,
};

use crate::{Part, QuantumCode, Result, code::operators};

impl<F: Field> QuantumCode<F> {
    /// The k logical X and the k logical Z, each a row (x | z). They commute with the checks, and X_i and Z_j
    /// have the symplectic product 1 for i = j. All other pairs commute. In a CSS code, each has only its own half.
    pub fn logical_operators(&self) -> Result<[Array2<F::Elem>; 2]> {
        let (field, length) = (self.field(), self.length());
        let product = |a: &[F::Elem], b: &[F::Elem]| {
            field.sub(field.dot(&a[..length], &b[length..]), field.dot(&a[length..], &b[..length]))
        };
        // Shortcut: the rows of an echelon form that share no pivot with a subcode's are a complement of it.
        let mut rest = Vec::new();
        for (index, side) in self.0.sides.iter().enumerate() {
            let span = |code| operators(&self.0.alphabet, &self.0.sides, index, code);
            let (commuting, harmless) = (span(side.code.linear())?, span(&side.harmless)?);
            let rows =
                commuting.generator_matrix().into_outer_iter().zip(commuting.information_set());
            rest.extend(
                rows.filter(|(_, pivot)| !harmless.information_set().contains(pivot))
                    .map(|(row, _)| row.to_vec()),
            );
        }
        let mut pairs = [Vec::new(), Vec::new()];
        while !rest.is_empty() {
            progress::report(format_args!("{} logical operators are left", rest.len()))?;
            let x = rest.remove(0);
            let partner = rest
                .iter()
                .enumerate()
                .find_map(|(index, z)| Some((index, field.inv(product(&x, z))?)));
            let (index, unit) =
                partner.expect("only a stabilizer commutes with all logical operators");
            let mut z = rest.remove(index);
            field.scale(&mut z, unit);
            for other in &mut rest {
                let (with_x, with_z) = (product(other, &x), product(other, &z));
                field.add_scaled(other, field.neg(with_z), &x);
                field.add_scaled(other, with_x, &z);
            }
            pairs[0].extend(x);
            pairs[1].extend(z);
        }
        Ok(pairs.map(|entries| {
            Array2::from_shape_vec((self.dimension(), 2 * length), entries)
                .expect("there are k pairs")
        }))
    }

    /// The logical X or Z of a CSS code, with n columns. The first matrix times the transpose of the second is the identity.
    pub fn logical_operators_of(&self, part: Part) -> Result<Array2<F::Elem>> {
        self.side(part, "a matrix of only X or Z")?;
        let start = part as usize * self.length();
        Ok(self.logical_operators()?[part as usize]
            .slice(s![.., start..start + self.length()])
            .to_owned())
    }
}
