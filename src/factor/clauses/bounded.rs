//! Every factorization at a split whose overlap is infinite, where the known words bound a factor.
//!
//! If x is in X, then Y lies within x⁻¹Z. So some words of X may leave finitely many candidates for
//! V = Yy₀⁻¹, and V determines the factorization. The same holds for Y and U = x₀⁻¹X. Each solution of the
//! formula that is bounded in this way is tested by division, and then excluded. While a solution is
//! not bounded, the formula takes in more words of Z. When no solution is left, the list is complete.

use batsat::Lit;
use itertools::Itertools;

use super::formula::Formula;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, Word};
use crate::automaton::letters::Letters;
use crate::automaton::minimize::minimize;
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::factor::overlap::{Overlap, Progress, Visitor};
use crate::factor::reason::Side;
use crate::language::Language;

/// A factor may tell apart letters that Z does not, so each letter counts here, and there must be few.
const MOST_LETTERS: usize = 64;

struct Search<'a> {
    z: &'a Language,
    letters: Alphabet,
    /// Z over those letters.
    dfa: Dfa,
    formula: Formula,
    budget: &'a Budget,
    meter: Meter<'a>,
}

/// The candidates for U or V, and the variables whose truth leaves only those.
struct Bound {
    side: Side,
    candidates: Language,
    causes: Vec<Lit>,
}

/// Shows the visitor the factorizations at a split. It ends by a limit unless all of them are bounded.
pub(in crate::factor) fn exhaust(
    z: &Language,
    overlap: &Overlap<'_>,
    budget: &Budget,
    visit: &mut Visitor<'_>,
) -> Result<Progress, Limit> {
    let Some(mut search) = Search::new(z, overlap.at, budget) else { return Ok(Progress::Open) };
    let (mut words, mut batch) = (z.words(), 4);
    while search.solve()? {
        let Some(bound) = search.bound(&overlap.w)? else {
            words.by_ref().take(batch).try_for_each(|word| search.learn(&word))?;
            batch += batch / 2;
            continue;
        };
        if let Some(part) = search.take_solution(&bound)?
            && let Some((x, y)) = overlap.factors(bound.side, &part, budget)?
            && visit(x, y).is_break()
        {
            return Ok(Progress::Stopped);
        }
    }
    Ok(Progress::Exhausted)
}

impl<'a> Search<'a> {
    fn new(z: &'a Language, at: usize, budget: &'a Budget) -> Option<Self> {
        let groups = z.grouping();
        let all = Some(groups.letters()).filter(|all| all.len() <= MOST_LETTERS)?;
        let letters =
            Alphabet::new(all.iter().map(Letters::one).collect()).standing_for(groups.symbols());
        let labels =
            |group: &Letters| group.iter().filter_map(|letter| letters.label(letter)).collect();
        let dfa = z.dfa().relabelled(&groups.groups().iter().map(labels).collect_vec());
        let (mut formula, meter) = (Formula::new(&dfa, at), budget.meter("solving the clauses"));
        formula.allow(usize::MAX);
        Some(Self { z, letters, dfa, formula, budget, meter })
    }

    fn solve(&mut self) -> Result<bool, Limit> {
        self.formula.catch_up(&self.dfa, &mut self.meter)?;
        self.formula.solve(&[], &mut self.meter)
    }

    fn learn(&mut self, word: &str) -> Result<(), Limit> {
        self.formula.learn(self.letters.encode(word).unwrap_or_default());
        self.meter.tick(64 + 8 * word.len())
    }

    /// The first bound that the words of the solution give, on either side.
    fn bound(&mut self, overlap: &Language) -> Result<Option<Bound>, Limit> {
        let [x0, y0] = &self.formula.least;
        for (side, other) in [(Side::Right, Side::Left), (Side::Left, Side::Right)] {
            let (mut candidates, mut causes, mut seen) = (overlap.clone(), Vec::new(), Vec::new());
            for (word, literal) in self.formula.chosen(other) {
                let (x, y) = if side == Side::Right { (word, y0) } else { (x0, word) };
                self.meter.tick(x.len() + self.dfa.len() * y.len())?;
                let ends =
                    self.dfa.states().map(|state| self.dfa.accepts_from(state, y)).collect_vec();
                let between = (self.dfa.run(START, x).unwrap_or(START), ends);
                if seen.contains(&between) {
                    continue;
                }
                let middles = self.dfa.rerooted(between.0, |state| between.1[state]);
                let middles = minimize(&middles, self.budget)?;
                let fewer = candidates
                    .intersect(&Language::over(&self.letters, middles, false), self.budget)?;
                self.meter.tick(4096)?;
                seen.push(between);
                causes.extend((fewer != candidates).then_some(*literal));
                candidates = fewer;
                if candidates.is_finite() {
                    return Ok(Some(Bound { side, candidates, causes }));
                }
            }
        }
        Ok(None)
    }

    /// Gives the U or V of the solution, and excludes it. `None` if some candidates had no variable yet.
    fn take_solution(&mut self, bound: &Bound) -> Result<Option<Language>, Limit> {
        let mut exclusion = bound.causes.iter().map(|&cause| !cause).collect_vec();
        let (mut taken, mut missing, mut cells) = (Vec::new(), Vec::<Word>::new(), 0);
        for candidate in bound.candidates.words() {
            let ([x0, y0], middle) =
                (&self.formula.least, self.letters.encode(&candidate).unwrap_or_default());
            let word =
                if bound.side == Side::Right { [&middle[..], y0] } else { [x0, &middle[..]] }
                    .concat();
            cells += 32 + 2 * word.len();
            self.meter.tick(64 + 8 * word.len())?;
            self.meter.hold(Stock::Cells, cells)?;
            match self.formula.literal(bound.side, &word) {
                None => missing.push(self.formula.completion(bound.side, &word)),
                Some(literal) if self.formula.holds(literal) => {
                    exclusion.push(!literal);
                    taken.push(candidate);
                }
                Some(literal) => exclusion.push(literal),
            }
        }
        if !missing.is_empty() {
            missing.into_iter().for_each(|word| _ = self.formula.learn(word));
            return Ok(None);
        }
        self.formula.require(exclusion);
        self.meter.tick(4096)?;
        self.z.with_words(taken.iter().map(String::as_str).collect(), self.budget).map(Some)
    }
}
