//! Rules that shrink a formula without changing the fewest deletions that satisfy it.

use itertools::Itertools;

use super::formula::{Formula, Holders, Literal};
use crate::base::budget::{Limit, Meter};
use crate::repair::WordId;

/// Past so many clauses with its rarest literal, the clauses that hold a clause are not looked for.
const MAX_CANDIDATES: usize = 64;

impl Formula {
    /// Applies the rules until a pass gains little. What is left has no clause of one literal, so
    /// making every variable true satisfies it. It is `None` if nothing does.
    pub(super) fn reduced(
        mut self,
        deleted: &mut Vec<WordId>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Limit> {
        loop {
            let (holders, size) = (self.holders(), self.size());
            meter.tick(32 + 4 * size + self.variables())?;
            let mut values = self.forced(&holders);
            self.spare_outdone(&holders, &mut values);
            if values.iter().all(Option::is_none) {
                self.delete_hubs(&holders, &mut values, meter)?;
            }
            let Some(left) = self.after(&values, &self.implied(&holders, meter)?, deleted) else {
                return Ok(None);
            };
            self = left;
            if self.size() + size / 100 >= size && self.clauses().all(|clause| clause.len() > 1) {
                return Ok(Some(self));
            }
        }
    }

    /// Unit propagation: when all literals of a clause but one are false, that one must be true. Gives
    /// the value of each variable that is forced in this way.
    fn forced(&self, holders: &Holders) -> Vec<Option<bool>> {
        let mut values = vec![None; self.variables()];
        let mut pending =
            self.clauses().filter(|c| c.len() == 1).map(|clause| clause[0]).collect_vec();
        while let Some(literal) = pending.pop() {
            if values[literal.variable()].is_some() {
                continue;
            }
            values[literal.variable()] = Some(literal.value());
            for &number in holders.of(literal.variable(), !literal.value()) {
                let may_hold = |l: &&Literal| values[l.variable()] != Some(!l.value());
                pending.extend(self.clause(number).iter().filter(may_hold).exactly_one().ok());
            }
        }
        for suffix in (0..self.variables()).filter(|&variable| !self.is_word(variable)) {
            let counts = [false, true].map(|value| holders.of(suffix, value).len());
            if values[suffix].is_none() && (counts[0] == 0) != (counts[1] == 0) {
                values[suffix] = Some(counts[0] == 0);
            }
        }
        values
    }

    /// A word stays if another is in all its clauses.
    fn spare_outdone(&self, holders: &Holders, values: &mut [Option<bool>]) {
        for word in (0..self.variables()).filter(|&variable| self.is_word(variable)) {
            let clauses = || holders.of(word, true).iter().map(|&number| self.clause(number));
            let stands_in = |literal: &Literal| {
                let other = literal.variable();
                other != word
                    && self.is_word(other)
                    && values[other] != Some(false)
                    && clauses().all(|clause| clause.contains(literal))
            };
            if values[word].is_none()
                && clauses().next().is_some_and(|first| first.iter().any(stands_in))
            {
                values[word] = Some(false);
            }
        }
    }

    /// If a word's clauses are pairs, and one partner is paired with all the others, that one goes.
    fn delete_hubs(
        &self,
        holders: &Holders,
        values: &mut [Option<bool>],
        meter: &mut Meter<'_>,
    ) -> Result<(), Limit> {
        let partners = |word| self.partners(holders, word);
        let has_only_pairs = (0..self.variables())
            .map(|word| partners(word).count() == holders.of(word, true).len())
            .collect_vec();
        let mut partner_of = vec![None; self.variables()];
        for hub in (0..self.variables()).filter(|&variable| self.is_word(variable)) {
            partners(hub).chain([hub]).for_each(|partner| partner_of[partner] = Some(hub));
            let mut work = 0;
            let mut is_covered = |other: usize| {
                work += 1;
                partner_of[other] == Some(hub) || values[other] == Some(true)
            };
            let mut candidates =
                partners(hub).filter(|&word| has_only_pairs[word] && values[word].is_none());
            if candidates.any(|word| partners(word).all(&mut is_covered)) {
                values[hub] = Some(true);
            }
            meter.tick(work)?;
        }
        Ok(())
    }

    /// The clauses that hold another, and so are true with it.
    fn implied(&self, holders: &Holders, meter: &mut Meter<'_>) -> Result<Vec<bool>, Limit> {
        let mut is_implied = vec![false; self.len()];
        for (clause, number) in self.clauses().zip(0..) {
            let candidates = clause
                .iter()
                .map(|l| holders.of(l.variable(), l.value()))
                .min_by_key(|all| all.len());
            let Some(candidates) = candidates
                .filter(|all| !is_implied[number as usize] && all.len() <= MAX_CANDIDATES)
            else {
                continue;
            };
            meter.tick(candidates.len())?;
            for &other in candidates.iter().filter(|&&other| other != number) {
                let larger = self.clause(other);
                is_implied[other as usize] |=
                    larger.len() >= clause.len() && clause.iter().all(|l| larger.contains(l));
            }
        }
        Ok(is_implied)
    }
}
