//! The list of factorizations while it grows.

use rustc_hash::FxHashSet;

use super::outcome::Factorization;
use crate::budget::{Budget, Limit, Stock};
use crate::language::Language;

pub(super) struct Listing {
    pub(super) items: Vec<Factorization>,
    /// Whether a factorization was offered after the list was full.
    pub(super) overflowed: bool,
    room: usize,
    /// The left factors so far. Each has one right factor.
    lefts: FxHashSet<Language>,
    size: usize,
}

impl Listing {
    pub(super) fn new(room: usize) -> Self {
        Self { items: Vec::new(), overflowed: false, room, lefts: FxHashSet::default(), size: 0 }
    }

    /// Takes no more from now on.
    pub(super) fn close(&mut self) {
        self.room = self.items.len();
    }

    /// Adds the factorization with left factor `x`, unless it is listed or the list is full.
    pub(super) fn offer(
        &mut self,
        x: Language,
        complete: impl FnOnce(Language) -> Result<Factorization, Limit>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        if self.lefts.contains(&x) {
            return Ok(());
        }
        if self.items.len() == self.room {
            self.overflowed = true;
            return Ok(());
        }
        budget.meter("listing the factorizations").hold(Stock::Moves, self.size)?;
        let pair = complete(x)?;
        self.size += 256 + pair.x().dfa().move_count() + pair.y().dfa().move_count();
        self.lefts.insert(pair.x().clone());
        self.items.push(pair);
        Ok(())
    }
}
