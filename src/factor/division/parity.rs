//! Left division by counting modulo 2.
//!
//! Let Z = XY unambiguously, x₀ the least word of X, and U = x₀⁻¹X \ {ε}. A word x₀w of Z is x₀y,
//! or x₀uy for some u in U, in exactly one way. So x₀⁻¹Z = Y + UY as sums of words. Modulo 2 that
//! is Y = x₀⁻¹Z + UY, whose one solution is Y = U*·x₀⁻¹Z. A word is therefore in Y exactly when an
//! odd number of paths read it as words of U and then a word of x₀⁻¹Z.
//!
//! This is the subset construction with symmetric difference in place of union. Cost: exponential
//! at worst.

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId};
use crate::automaton::subsets::SubsetWalk;
use crate::base::budget::{Budget, Limit};

/// Where a path stands. The walk stores it as one number.
#[derive(Clone, Copy)]
enum Path {
    /// Before the first letter.
    Fresh,
    /// Within a word of U, at this state of X.
    InX(StateId),
    /// Within the last word, at this state of Z.
    InZ(StateId),
}

impl Path {
    fn stored(self) -> u32 {
        match self {
            Self::Fresh => 0,
            Self::InX(state) => 2 * state.0 + 1,
            Self::InZ(state) => 2 * state.0 + 2,
        }
    }

    fn of(number: u32) -> Self {
        match number {
            0 => Self::Fresh,
            _ if number % 2 == 1 => Self::InX(StateId(number / 2)),
            _ => Self::InZ(StateId(number / 2 - 1)),
        }
    }
}

/// The only candidate for Y. The caller must verify the product.
pub(in crate::factor) fn right_factor(z: &Dfa, x: &Dfa, budget: &Budget) -> Result<Dfa, Limit> {
    let after_x0 =
        |x0: Vec<_>| Some([Path::InX(x.run(START, &x0)?), Path::InZ(z.run(START, &x0)?)]);
    let new_word = x.least_word(START).and_then(after_x0);
    let is_between_words = |path: Path| match path {
        Path::Fresh => true,
        Path::InX(state) => x.is_final(state),
        Path::InZ(_) => false,
    };

    let mut list = vec![Path::Fresh.stored()];
    let mut walk = SubsetWalk::new(&list, budget.meter("dividing"));
    while walk.next(&mut list) {
        let paths = list.iter().map(|&number| Path::of(number));
        let begins_word = paths.clone().filter(|&path| is_between_words(path)).count() % 2 == 1;
        let mut accepts = false;
        for path in paths.chain(new_word.filter(|_| begins_word).into_iter().flatten()) {
            let (moves, onward): (_, fn(_) -> _) = match path {
                Path::Fresh => continue,
                Path::InX(state) => (x.row(state), Path::InX),
                Path::InZ(state) => {
                    accepts ^= z.is_final(state);
                    (z.row(state), Path::InZ)
                }
            };
            moves.iter().for_each(|step| walk.send(step.label, onward(step.target).stored()));
        }
        walk.finish(accepts, cancel_pairs)?;
    }
    Ok(walk.into_dfa())
}

/// Keeps the paths that stand an odd number of times. Returns the work.
pub(in crate::factor) fn cancel_pairs(paths: &mut Vec<u32>) -> usize {
    paths.sort_unstable();
    let odd = paths.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1);
    *paths = odd.map(|run| run[0]).collect();
    paths.len()
}
