//! Explaining a verdict: the certificates of a "no", and the reason in words.

use super::outcome::Factoring;
use super::overlap::balance::Balance;
use super::reason::Cause;
use crate::base::budget::Budget;
use crate::language::Language;

const STRONG: &str = "All words of Z pass through the same state of its DFA. Cutting them where they first reach that state gives a prefix code X and a suffix code Y.";
const NO_CUT: &str = " No factorization is strong, since X is not a prefix code in any of them.";
const NO_SUFFIX_TAIL: &str =
    " No factorization is strong: whenever X is a prefix code, Y is not a suffix code.";

impl Factoring {
    /// Adds the evidence for a "no". A limit is noted as an interruption, and the verdict stands.
    pub(super) fn certify_no(&mut self, z: &Language, budget: &Budget) {
        let budget = &budget.for_search();
        match Balance::of(z.dfa(), budget).and_then(|balance| balance.refutations(z, budget)) {
            Ok(refutations) => self.refutations = refutations,
            Err(limit) => self.interruption = Some(limit),
        }
    }

    /// The reason for both verdicts, in a few sentences.
    pub(super) fn reason_in_words(&self, z: &Language, has_cut: bool) -> String {
        if self.strong == Ok(true) && self.cause == Cause::Cut {
            return STRONG.into();
        }
        let mut reason = self.cause.spelt(&z.speller());
        if self.refutations.is_some() && self.cause != Cause::Unbalanced {
            reason += " Every split of the least word of Z also fails the balance test.";
        }
        if self.strong == Ok(false) && self.alt_induced() == Ok(true) {
            reason += if has_cut { NO_SUFFIX_TAIL } else { NO_CUT };
        }
        reason
    }
}
