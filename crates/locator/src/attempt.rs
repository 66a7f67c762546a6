//! The shortcuts and fallbacks that stand around the paper's algorithm.

use codes::Radius;

/// One way to look for a codeword. A decoder makes these attempts in turn, until one succeeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Attempt {
    /// Take for Λ the member of S(F) with the fewest poles, for deg F = `errors` + g.
    LowestSolution {
        /// The number t of errors for which F is chosen.
        errors: usize,
    },
    /// Guess error positions, if the decoder has a budget for that.
    Search {
        /// The number t of errors for which F is chosen.
        errors: usize,
    },
    /// Run the paper's algorithm, which adapts F from deg F = `errors` + 2g.
    Adaptation {
        /// The number t of errors for which F is chosen.
        errors: usize,
    },
    /// Test whether the word has no errors at all.
    NoErrors,
}

impl Attempt {
    /// The attempts of a decoder with this radius, which may return a codeword up to `max_distance` away.
    pub fn in_order(radius: Radius, max_distance: usize) -> impl Iterator<Item = Self> {
        let typical = radius.errors().min(max_distance);
        let guaranteed = radius.guaranteed().min(max_distance);
        [
            // Shortcut: the lowest solution is nearly always a locator, and costs a quarter of the adaptation.
            Some(Self::LowestSolution { errors: typical }),
            // The caller allows more errors than the radius, and now and then so many can be located.
            (max_distance > typical).then_some(Self::LowestSolution { errors: max_distance }),
            // The search is the only attempt that goes past the radius reliably.
            Some(Self::Search { errors: max_distance }),
            // The paper's algorithm.
            Some(Self::Adaptation { errors: typical }),
            // Fallback: the guarantee is proven only for an F that is chosen for the guaranteed radius.
            // It rests on the lowest solution where d* is small, and on the adaptation elsewhere.
            (guaranteed < typical).then_some(Self::LowestSolution { errors: guaranteed }),
            (guaranteed < typical).then_some(Self::Adaptation { errors: guaranteed }),
            // Fallback: where d* ≤ g, no proof covers even a word without errors.
            (guaranteed == 0).then_some(Self::NoErrors),
        ]
        .into_iter()
        .flatten()
    }

    /// The same attempts, for a decoder whose interpolation costs more than its whole search. The search
    /// starts from the lowest solution for `max_distance`, and nearly always succeeds, so it goes first.
    pub fn search_first(radius: Radius, max_distance: usize) -> impl Iterator<Item = Self> {
        let search = Self::Search { errors: max_distance };
        let covered = [search, Self::LowestSolution { errors: max_distance }];
        [search].into_iter().chain(
            Self::in_order(radius, max_distance).filter(move |attempt| !covered.contains(attempt)),
        )
    }

    /// The number of errors for which the attempt is made.
    pub fn errors(self) -> usize {
        match self {
            Self::LowestSolution { errors }
            | Self::Search { errors }
            | Self::Adaptation { errors } => errors,
            Self::NoErrors => 0,
        }
    }
}
