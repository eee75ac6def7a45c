//! The answer to a question, with its evidence.

/// A proved answer. A spent budget is never a verdict: it is an error.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use]
pub enum Verdict<Y, N> {
    /// Yes, with what was found.
    Yes(Y),
    /// No, with the witness.
    No(N),
}

impl<Y, N> Verdict<Y, N> {
    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        matches!(self, Self::Yes(_))
    }

    /// What was found, if the answer is yes.
    pub fn yes(self) -> Option<Y> {
        match self {
            Self::Yes(found) => Some(found),
            Self::No(_) => None,
        }
    }

    /// The witness, if the answer is no.
    pub fn no(self) -> Option<N> {
        match self {
            Self::Yes(_) => None,
            Self::No(witness) => Some(witness),
        }
    }
}

impl<N> Verdict<(), N> {
    pub(crate) fn unless(witness: Option<N>) -> Self {
        witness.map_or(Self::Yes(()), Self::No)
    }
}
