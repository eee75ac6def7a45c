//! A quick proof that no factorization has Y a suffix code, for a Z whose mirror image is large.
//!
//! Let Z = XY with Y a suffix code, and let y₀ be the least word of Y. If wy₀ is in Z, then its split
//! is w·y₀, since no other word of Y is a suffix of y₀ or ends with it. So X is the set of the words
//! that lead to a state that accepts y₀, and all those states accept all of Y. Hence every word of Z
//! splits as uv, where u leads to such a state and all such states accept v. One word that has no such
//! split rules out y₀, and y₀ is a suffix of the least word of Z.

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::START;
use crate::automaton::reverse::Acceptors;
use crate::base::budget::{Budget, Limit};
use crate::factor::sample::Sample;

/// Whether a few words of the trim DFA `z` prove that its mirror image has no cut.
pub(in crate::factor) fn rules_out_mirror_cuts(z: &Dfa, budget: &Budget) -> Result<bool, Limit> {
    let mut meter = budget.meter("cutting the DFA");
    let sample = Sample::of(z, &mut meter)?;
    let least = z.least_word(START).unwrap_or_default();
    let mut acceptors = Acceptors::of(z, &[], &mut meter)?;
    for &label in least.iter().skip(1).rev() {
        acceptors.prepend(label, &mut meter)?;
        meter.tick(z.len())?;
        let accepts_y0 = acceptors.flags();
        let ends_of_x: Vec<_> = z.states().filter(|&state| accepts_y0[state]).collect();
        if sample.splits(|state| accepts_y0[state], &ends_of_x, &mut meter)? {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::Language;
    use crate::factor::cut::MirrorCuts;

    #[test]
    fn it_needs_no_mirror_image() {
        // The mirror image has over 2³⁰ states. The states after # and after #d both accept c, but only
        // the first accepts a word that ends with e.
        let z: Language = "#(c|dc|[ab]{30}a[ab]*e)".parse().unwrap();
        assert_eq!(rules_out_mirror_cuts(z.dfa(), &Budget::new().max_steps(100_000)), Ok(true));
    }

    #[test]
    fn it_rules_out_no_cut_that_the_mirror_image_has() {
        let budget = Budget::new();
        let parts = ["a", "ab", "ba", "a+b", "ba*", "b(ab)*b", "aab"];
        let (mut with_cut, mut ruled_out) = (0, 0);
        let unions = parts.into_iter().powerset().filter(|some| (1..=2).contains(&some.len()));
        let unions = unions.map(|some| some.join("|")).collect_vec();
        for (x, y) in unions.iter().cartesian_product(&unions) {
            let z: Language = format!("({x})({y})").parse().unwrap();
            let has_cut = !MirrorCuts::of(&z, &budget).unwrap().cuts.is_empty();
            let is_ruled_out = rules_out_mirror_cuts(z.dfa(), &budget).unwrap();
            assert!(!(has_cut && is_ruled_out), "({x})({y})");
            with_cut += usize::from(has_cut);
            ruled_out += usize::from(is_ruled_out);
        }
        assert!(with_cut > 20 && ruled_out > 20, "{with_cut} {ruled_out}");
    }
}
