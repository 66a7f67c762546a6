//! Filling and checking word by word.

use std::ops::Range;

use galois::{Field, Symbol};

use super::Task;
use crate::{Code, Decoded, Result, Word, system::decode_without_locating};

pub(super) enum WordPlan {
    Encode,
    Decode,
}

impl WordPlan {
    /// Returns the words that fail the check.
    pub fn run<F: Field, S: Symbol>(
        &self,
        code: &Code<F>,
        erased: &[usize],
        rows: &mut [&mut [S]],
        words: Range<usize>,
        task: Task,
    ) -> Result<Vec<usize>> {
        let field = code.field();
        let mut failed = Vec::new();
        for lane in words {
            let mut symbols =
                Vec::from_iter(rows.iter().map(|row| field.element(row[lane].into().into())));
            erased.iter().for_each(|&position| symbols[position] = None);
            let codeword = match self {
                Self::Encode => Some(code.encode(&Vec::from_iter(symbols.into_iter().flatten()))?),
                Self::Decode => {
                    let word = Word::with_erasures(symbols);
                    let fill = |word: &Word<F>| {
                        Ok(decode_without_locating(code.decoding_code(), word, 0, None)?
                            .unwrap_or(Decoded::new(None)))
                    };
                    code.decode_with(&word, fill)?
                        .into_codewords()
                        .pop()
                        .filter(|codeword| word.distance(codeword) == 0)
                }
            };
            match codeword {
                None => failed.push(lane),
                Some(_) if task == Task::Check => {}
                Some(codeword) => {
                    for &position in erased {
                        rows[position][lane] =
                            S::from_integer(field.integer(codeword[position]).unwrap_or_default());
                    }
                }
            }
        }
        Ok(failed)
    }
}
