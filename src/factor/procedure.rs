//! The order in which the ways to factor a code are tried.

use super::classes::strong_pairs;
use super::cuts::{Cut, MirrorCuts, cuts, have_suffix_tails};
use super::fic::{Trace, fic};
use super::listing::Listing;
use super::obstruction::obstruction;
use super::outcome::{Coverage, Factoring, Factorization, Stage};
use super::peel::Peeler;
use super::uncut::{Decision, decide};
use crate::automaton::acyclic::from_words;
use crate::automaton::ids::{START, Word};
use crate::budget::{Budget, Limit, Resource};
use crate::code::Code;
use crate::error::InputError;
use crate::language::Language;

/// How to look for factorizations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Cuts, then peeling or the search over sets of states.
    #[default]
    Auto,
    /// As `Auto`, but the strong factorizations come from the syntactic monoid alone.
    Classes,
    /// The paper's Algorithm FIC, for finite codes. It is exponential, and stops at its first find.
    Fic,
    /// As `Fic`, keeping a [trace](Factoring::trace) of its first 10,000 steps.
    TracedFic,
}

/// What [`Code::factor`] is to look for. By default: the first ten factorizations of any kind.
#[derive(Clone, Debug)]
pub struct Search {
    method: Method,
    strong_only: bool,
    limit: usize,
}

impl Default for Search {
    fn default() -> Self {
        Self { method: Method::Auto, strong_only: false, limit: 10 }
    }
}

impl Search {
    /// The default search.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Lists only the strong factorizations.
    #[must_use]
    pub fn strong_only(self, strong_only: bool) -> Self {
        Self { strong_only, ..self }
    }

    /// Lists at most so many. With `usize::MAX` it lists all, and with 0 it only decides.
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    fn is_fic(&self) -> bool {
        matches!(self.method, Method::Fic | Method::TracedFic)
    }
}

impl Code {
    /// Decides whether the code is alt-induced and whether it is strong, and lists factorizations.
    ///
    /// The strong ones take polynomial time, and a finite code that can be listed takes near
    /// linear time. For the rest the search may spend its budget, and then the result says
    /// "undecided". It never guesses.
    ///
    /// ```
    /// use altre::{Budget, Code, Search};
    ///
    /// let budget = Budget::new();
    /// let code = Code::new("a+b(b|bba)".parse()?, &budget)?.yes().unwrap();
    /// let found = code.factor(&Search::new().strong_only(true), &budget)?;
    /// let pair = &found.factorizations()[0];
    /// assert_eq!(format!("{} · {}", pair.x(), pair.y()), "a+b · b|bba");
    /// # Ok::<(), altre::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the method is FIC and the code is infinite.
    pub fn factor(&self, search: &Search, budget: &Budget) -> Result<Factoring, InputError> {
        if search.is_fic() && !self.language().is_finite() {
            return Err(InputError::new(
                "Algorithm FIC needs a finite code, and this one is infinite",
            ));
        }
        Ok(self.factor_checked(search, budget))
    }

    /// [`factor`](Self::factor), by a method that suits the code.
    pub(crate) fn factor_checked(&self, search: &Search, budget: &Budget) -> Factoring {
        let (z, is_fic) = (self.language(), search.is_fic());
        let mut run = Run {
            z,
            budget,
            cuts: cuts(z.dfa()),
            list: Listing::new(search.limit),
            interruption: None,
        };
        if is_fic && !search.strong_only {
            // FIC's list is its own find alone.
            run.list = Listing::new(0);
        }
        let strong = if search.method == Method::Classes {
            run.strong_by_classes()
        } else {
            run.strong_by_cuts()
        };
        let strong_coverage =
            run.coverage(if strong.is_ok() { Coverage::Complete } else { Coverage::Partial });
        if search.strong_only {
            run.list.close();
        } else if is_fic {
            run.list = Listing::new(search.limit);
        }

        let mut trace = Trace::new(search.method == Method::TracedFic);
        let Finding { answer, mut reason, coverage } =
            if is_fic { run.by_fic(&mut trace) } else { run.by_stages() };
        match (&strong, &answer) {
            (Ok(true), _) if !is_fic => reason = STRONG.into(),
            (Ok(false), Ok((true, _))) if run.cuts.is_empty() => reason += NO_CUT,
            (Ok(false), Ok((true, _))) => reason += NO_SUFFIX_TAIL,
            _ => {}
        }
        Factoring {
            // Without a factorization there is no strong one, whatever became of that search.
            strong: if matches!(answer, Ok((false, _))) { Ok(false) } else { strong },
            alt_induced: answer,
            reason,
            coverage: if search.strong_only { strong_coverage } else { run.coverage(coverage) },
            factorizations: run.list.items,
            interruption: run.interruption,
            trace: trace.lines,
        }
    }
}

const STRONG: &str =
    "Every word of Z passes a state that splits it into a prefix code X and a suffix code Y.";
const CUT: &str = "Every word of Z passes one state, which splits it with X a prefix code.";
const MIRROR_CUT: &str =
    "Read backward, every word of Z passes one state, which splits it with Y a suffix code.";
const NO_CUT: &str = " No factorization is strong, since none has X prefix.";
const NO_SUFFIX_TAIL: &str = " No factorization is strong: whenever X is prefix, Y is not suffix.";

struct Finding {
    answer: Result<(bool, Stage), Limit>,
    reason: String,
    coverage: Coverage,
}

impl Finding {
    fn yes(stage: Stage, reason: &str, coverage: Coverage) -> Self {
        Self { answer: Ok((true, stage)), reason: reason.into(), coverage }
    }

    fn no(stage: Stage, reason: String) -> Self {
        Self { answer: Ok((false, stage)), reason, coverage: Coverage::Complete }
    }

    fn undecided(limit: Limit, reason: String) -> Self {
        Self { answer: Err(limit), reason, coverage: Coverage::Partial }
    }
}

struct Run<'a> {
    z: &'a Language,
    budget: &'a Budget,
    cuts: Vec<Cut>,
    list: Listing,
    interruption: Option<Limit>,
}

impl Run<'_> {
    /// The coverage of the list, if the search that made it was meant to reach `goal`.
    fn coverage(&self, goal: Coverage) -> Coverage {
        match self {
            Self { list: Listing { overflowed: true, .. }, .. } => Coverage::Truncated,
            Self { interruption: Some(_), .. } => Coverage::Partial,
            _ => goal,
        }
    }

    /// Adds to the list. A limit ends the listing, and spoils no verdict.
    fn offer(
        &mut self,
        x: impl FnOnce() -> Result<Language, Limit>,
        complete: impl FnOnce(Language) -> Result<Factorization, Limit>,
    ) {
        if !self.list.overflowed && self.interruption.is_none() {
            self.interruption = x().and_then(|x| self.list.offer(x, complete, self.budget)).err();
        }
    }

    fn offer_pair(&mut self, x: Language, y: Language) {
        let budget = self.budget;
        self.offer(|| Ok(x), |x| Ok(Factorization::new(x, y, budget)));
    }

    fn offer_cut(&mut self, cut: Cut) {
        let (z, budget) = (self.z, self.budget);
        self.offer(|| cut.before(z, budget), |x| Ok(Factorization::new(x, cut.after(z), budget)));
    }

    fn strong_by_cuts(&mut self) -> Result<bool, Limit> {
        let (z, budget) = (self.z, self.budget);
        let is_strong = have_suffix_tails(z.dfa(), &self.cuts, budget)?;
        for (cut, _) in self.cuts.clone().into_iter().zip(&is_strong).filter(|(_, is)| **is) {
            self.offer(
                || cut.before(z, budget),
                |x| Ok(Factorization::known_strong(x, cut.after(z))),
            );
        }
        Ok(is_strong.contains(&true))
    }

    fn strong_by_classes(&mut self) -> Result<bool, Limit> {
        let pairs = strong_pairs(self.z, self.budget)?;
        let exists = !pairs.is_empty();
        for (x, y) in pairs {
            self.offer(|| Ok(x), |x| Ok(Factorization::known_strong(x, y)));
        }
        Ok(exists)
    }

    fn by_fic(&mut self, trace: &mut Trace) -> Finding {
        match fic(self.z, trace, &self.budget.allowing(self.budget.steps())) {
            Ok((Some((x, y)), reason)) => {
                self.offer_pair(x, y);
                Finding::yes(Stage::Fic, &reason, Coverage::Partial)
            }
            Ok((None, reason)) => Finding::no(Stage::Fic, reason),
            Err(limit) => Finding::undecided(limit, "Algorithm FIC did not reach its end.".into()),
        }
    }

    fn by_stages(&mut self) -> Finding {
        if !self.cuts.is_empty() {
            return Finding::yes(Stage::Cuts, CUT, self.list_from_cuts());
        }
        if let Some(reason) = obstruction(self.z) {
            return Finding::no(Stage::Counting, reason);
        }
        const PEELED: &str =
            "Peeling the words of Z in shortlex order gives an unambiguous product.";
        match self.z.is_finite().then(|| self.peel()) {
            Some((true, coverage)) => return Finding::yes(Stage::Peeling, PEELED, coverage),
            Some((false, Coverage::Complete)) => {
                let reason = "Peeling the words of Z in shortlex order fails for every split of \
                              the least one, so no product for Z is unambiguous.";
                return Finding::no(Stage::Peeling, reason.into());
            }
            _ => {}
        }
        match decide(self.z, self.budget) {
            Decision::MirrorCuts(mirror) => {
                self.list_cuts(Some(&mirror));
                Finding::yes(Stage::Cuts, MIRROR_CUT, Coverage::PrefixOrSuffix)
            }
            Decision::Yes(stage, x, y, reason) => {
                self.offer_pair(x, y);
                Finding::yes(stage, reason, Coverage::Partial)
            }
            Decision::No(stage, reason) => Finding::no(stage, reason),
            Decision::Undecided(limit, reason) => Finding::undecided(limit, reason),
        }
    }

    /// Lists what it can for a code that has a cut, and so is known to be alt-induced.
    fn list_from_cuts(&mut self) -> Coverage {
        if self.z.is_finite() {
            self.list_cuts(None);
            if self.list.overflowed
                || self.interruption.is_some()
                || self.peel().1 == Coverage::Complete
            {
                return Coverage::Complete;
            }
        }
        if self.list.overflowed {
            return Coverage::Truncated;
        }
        // The mirror image may be exponential, and the verdict does not hang on it.
        let effort = (1 << 24) + 1024 * self.z.dfa().move_count() as u64;
        let mirror =
            MirrorCuts::of(self.z, &self.budget.allowing(effort.min(self.budget.steps()))).ok();
        self.list_cuts(mirror.as_ref());
        if mirror.is_some() { Coverage::PrefixOrSuffix } else { Coverage::Partial }
    }

    /// Lists the cuts of both sides, by the length of the least word of X.
    fn list_cuts(&mut self, mirror: Option<&MirrorCuts>) {
        let (z, budget) = (self.z, self.budget);
        let mut forward = self.cuts.clone().into_iter().peekable();
        for (mirror, &cut) in
            mirror.iter().flat_map(|mirror| mirror.cuts.iter().map(move |cut| (mirror, cut)))
        {
            while let Some(cut) = forward.next_if(|next| next.depth <= mirror.depth(cut)) {
                self.offer_cut(cut);
            }
            let complete = |x| Ok(Factorization::new(x, mirror.after(cut, z, budget)?, budget));
            self.offer(|| mirror.before(cut, z, budget), complete);
        }
        forward.for_each(|cut| self.offer_cut(cut));
    }

    /// Peels a finite code. Tells whether it found a factorization, and how far it came.
    fn peel(&mut self) -> (bool, Coverage) {
        let mut found = false;
        match self.peel_all(&mut found) {
            Ok(()) => (found, Coverage::Complete),
            Err(limit) => {
                // Too many words to list is no interruption: the other stages take over.
                if found && limit.resource() != Resource::States {
                    self.interruption = Some(limit);
                }
                (found, Coverage::Partial)
            }
        }
    }

    fn peel_all(&mut self, found: &mut bool) -> Result<(), Limit> {
        let (z, budget) = (self.z, self.budget);
        let effort = budget.allowing(budget.steps());
        let language = |words: &[Word]| {
            Ok(Language::from_minimal(z.grouping(), from_words(words, &effort)?, None))
        };
        let least = z.dfa().least_word(START).unwrap_or_default();
        let mut peeler = Peeler::new(z.dfa(), usize::MAX, &effort)?;
        for (x0, y0) in (1..least.len()).map(|split| least.split_at(split)) {
            let mut more = peeler.first_branch(x0, y0)?;
            while more {
                *found = true;
                self.offer(
                    || language(&peeler.xs),
                    |x| Ok(Factorization::new(x, language(&peeler.ys)?, budget)),
                );
                if self.list.overflowed || self.interruption.is_some() {
                    return Ok(());
                }
                more = peeler.next_branch()?;
            }
        }
        Ok(())
    }
}
