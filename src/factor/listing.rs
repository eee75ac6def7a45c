//! The list of factorizations while it grows. A limit ends the listing, and spoils no verdict.

use rustc_hash::FxHashSet;

use super::cut::{Cut, MirrorCuts};
use super::outcome::{Coverage, Factorization};
use super::peeling::Peeler;
use crate::automaton::acyclic::from_words;
use crate::automaton::ids::{START, Word};
use crate::base::budget::{Budget, Limit, Resource, Stock};
use crate::language::Language;

/// What one listed pair costs beside its moves, counted in moves.
const PAIR_OVERHEAD: usize = 256;

pub(super) struct Listing<'a> {
    z: &'a Language,
    budget: &'a Budget,
    pub(super) items: Vec<Factorization>,
    /// The limit that ended the listing.
    pub(super) interruption: Option<Limit>,
    /// Whether a factorization was offered after the list was full.
    overflowed: bool,
    room: usize,
    /// The left factors so far. Each has one right factor.
    lefts: FxHashSet<Language>,
    moves: usize,
}

/// How the peeling of a finite code ended.
#[derive(Clone, Copy)]
pub(super) struct Peeling {
    pub(super) has_found: bool,
    /// Whether it tried every branch, or as many as the list had room for.
    pub(super) is_finished: bool,
}

impl<'a> Listing<'a> {
    pub(super) fn new(z: &'a Language, room: usize, budget: &'a Budget) -> Self {
        let (items, lefts) = Default::default();
        Self { z, budget, items, interruption: None, overflowed: false, room, lefts, moves: 0 }
    }

    /// Takes no more from now on.
    pub(super) fn close(&mut self) {
        self.room = self.items.len();
    }

    /// How many new factorizations would fill the list, and show that there are more.
    pub(super) fn offers_wanted(&self) -> usize {
        (self.room - self.items.len()).saturating_add(1)
    }

    pub(super) fn has(&self, x: &Language) -> bool {
        self.lefts.contains(x)
    }

    /// Whether offering more can change anything.
    pub(super) fn is_open(&self) -> bool {
        !self.overflowed && self.interruption.is_none()
    }

    /// The coverage of the list, if the search that made it was meant to reach `goal`.
    pub(super) fn coverage(&self, goal: Coverage) -> Coverage {
        match self {
            Self { overflowed: true, .. } => Coverage::Truncated,
            Self { interruption: Some(_), .. } => Coverage::Partial,
            _ => goal,
        }
    }

    /// Adds the factorization with left factor `x`, unless it is listed or the list is full. Its
    /// parts are computed only if they are needed.
    pub(super) fn offer(
        &mut self,
        x: impl FnOnce() -> Result<Language, Limit>,
        complete: impl FnOnce(Language) -> Result<Factorization, Limit>,
    ) {
        if self.is_open() {
            self.interruption = x().and_then(|x| self.add(x, complete)).err();
        }
    }

    fn add(
        &mut self,
        x: Language,
        complete: impl FnOnce(Language) -> Result<Factorization, Limit>,
    ) -> Result<(), Limit> {
        if self.lefts.contains(&x) {
            return Ok(());
        }
        if self.items.len() == self.room {
            self.overflowed = true;
            return Ok(());
        }
        self.budget.meter("listing the factorizations").hold(Stock::Moves, self.moves)?;
        let pair = complete(x)?;
        self.moves += PAIR_OVERHEAD + pair.x().dfa().move_count() + pair.y().dfa().move_count();
        self.lefts.insert(pair.x().clone());
        self.items.push(pair);
        Ok(())
    }

    pub(super) fn offer_pair(&mut self, x: Language, y: Language) {
        let budget = self.budget;
        self.offer(|| Ok(x), |x| Ok(Factorization::new(x, y, budget)));
    }

    /// Lists the cuts of both sides, by the length of the least word of X.
    pub(super) fn offer_cuts(&mut self, cuts: &[Cut], mirror: Option<&MirrorCuts>) {
        let (z, budget) = (self.z, self.budget);
        let mut forward = cuts.iter().copied().peekable();
        if let Some(mirror) = mirror {
            for &cut in &mirror.cuts {
                while let Some(earlier) = forward.next_if(|next| next.depth <= mirror.depth(cut)) {
                    self.offer_cut(earlier);
                }
                let complete = |x| Ok(Factorization::new(x, mirror.after(cut, z, budget)?, budget));
                self.offer(|| mirror.before(cut, z, budget), complete);
            }
        }
        forward.for_each(|cut| self.offer_cut(cut));
    }

    fn offer_cut(&mut self, cut: Cut) {
        let (z, budget) = (self.z, self.budget);
        self.offer(|| cut.before(z, budget), |x| Ok(Factorization::new(x, cut.after(z), budget)));
    }

    /// Lists the factorizations of a finite code, within the budget of this `search`.
    pub(super) fn offer_peeled(&mut self, search: &Budget) -> Peeling {
        let mut has_found = false;
        let ending = self.peel(&mut has_found, search);
        // Too many words to list is no interruption: the other stages take over.
        if let Err(limit) = &ending
            && has_found
            && limit.resource() != Resource::States
        {
            self.interruption = Some(limit.clone());
        }
        Peeling { has_found, is_finished: ending.is_ok() }
    }

    fn peel(&mut self, has_found: &mut bool, search: &Budget) -> Result<(), Limit> {
        let (z, budget) = (self.z, self.budget);
        let language = |words: &[Word]| Ok(z.minimal_sibling(from_words(words, search)?));
        let least = z.dfa().least_word(START).unwrap_or_default();
        let mut peeler = Peeler::new(z.dfa(), usize::MAX, search)?;
        for (x0, y0) in (1..least.len()).map(|split| least.split_at(split)) {
            let mut is_alive = peeler.first_branch(x0, y0)?;
            while is_alive {
                *has_found = true;
                let complete = |x| Ok(Factorization::new(x, language(&peeler.ys)?, budget));
                self.offer(|| language(&peeler.xs), complete);
                if !self.is_open() {
                    return Ok(());
                }
                is_alive = peeler.next_branch()?;
            }
        }
        Ok(())
    }
}
