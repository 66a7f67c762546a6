//! Tables 1 and 2 of Panaccione's paper, as printed, and its slips.

/// One row of a table.
pub struct Printed {
    pub name: &'static str,
    pub curve: usize,
    pub length: usize,
    pub degree: i64,
    pub ell: usize,
    pub errors: usize,
    /// Whether the word has two codewords at the same distance.
    pub is_tie: bool,
    /// Half the designed distance, Sudan's radius, the decoding radius and Δ_0.
    pub figures: [i64; 4],
    /// The fall of dim S in a step, which is one more than the paper's fall of Δ.
    pub falls: &'static str,
    pub slip: Option<&'static str>,
}

const fn row(
    name: &'static str,
    [curve, length, degree, ell, errors]: [usize; 5],
    figures: [i64; 4],
    falls: &'static str,
) -> Printed {
    Printed {
        name,
        curve,
        length,
        degree: degree as i64,
        ell,
        errors,
        is_tie: false,
        figures,
        falls,
        slip: None,
    }
}

const fn with_slip(row: Printed, slip: &'static str) -> Printed {
    Printed { slip: Some(slip), ..row }
}

const fn tie(row: Printed) -> Printed {
    Printed {
        is_tie: true,
        ..with_slip(row, "Δ_0 depends on how the tie is built, which the paper does not say")
    }
}

pub const ROWS: [Printed; 12] = [
    row("1.1", [1, 200, 19, 2, 113], [90, 107, 113, 18], "3"),
    row("1.2", [1, 200, 46, 2, 86], [76, 80, 86, 18], "3"),
    with_slip(
        row("1.3", [2, 230, 41, 2, 111], [94, 98, 111, 40], "3"),
        "deg(F + 2G) = 235 ≥ n, so the row belongs with the starred ones",
    ),
    with_slip(
        row("1.4", [1, 200, 19, 3, 120], [90, 113, 120, 27], "4"),
        "the paper says deg G = 2g − 2, but its figures are those of 2g − 1 = 19",
    ),
    row("1.5", [1, 200, 18, 3, 122], [90, 115, 122, 29], "4"),
    row("1.6", [1, 200, 50, 2, 82], [72, 76, 82, 18], "3"),
    row("1.7", [1, 200, 30, 3, 104], [84, 97, 104, 24], "3, 4×4"),
    row("1.8", [3, 200, 36, 2, 96], [81, 90, 96, 18], "3"),
    row("2.1", [1, 200, 19, 2, 114], [90, 107, 113, 21], "3"),
    row("2.2", [2, 230, 41, 2, 112], [94, 98, 111, 43], "3"),
    tie(row("2.3", [3, 200, 46, 2, 86], [76, 80, 86, 14], "2")),
    tie(row("2.4", [1, 200, 25, 3, 96], [67, 104, 111, 25], "2")),
];
