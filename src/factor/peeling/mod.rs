//! Peeling: every unambiguous factorization of a finite set of words, each found once.
//!
//! Let x₀ and y₀ be the least words of X and Y, so that x₀y₀ is the least word of Z. The least word
//! of Z that the known X and Y do not yet produce is x₀y for a new y, or xy₀ for a new x. The new
//! word is multiplied with the other side, and the branch dies if a product is outside Z or is
//! produced twice. Both moves rarely survive, so the cost is near linear in the words.

mod chains;
pub(super) mod fold;
pub(super) mod guess;
mod ranks;

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use self::ranks::{Position, Rank, Ranks};
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, StateId, Word};
use crate::base::budget::{Budget, Limit, Meter, Stock};

/// Words with more letters are worth remembering, and so is where they lead.
const LONG: usize = 16;

/// The most letters of long words that are remembered.
const MAX_REMEMBERED: usize = 1 << 22;

/// A point to come back to, where the word at `cursor` is still to be tried as xy₀.
#[derive(Clone, Copy)]
struct Checkpoint {
    cursor: usize,
    xs: usize,
    ys: usize,
    products: usize,
}

pub(super) struct Peeler<'a> {
    ranks: Ranks<'a>,
    /// The DFA holds only the words of Z up to this length, and longer products pass unchecked.
    horizon: usize,
    /// The words of the current branch, in shortlex order.
    pub(super) xs: Vec<Word>,
    pub(super) ys: Vec<Word>,
    /// Where each of `xs` leads.
    positions: Vec<Position>,
    /// A name for each of `ys`: the place of x₀y in shortlex order.
    names: Vec<usize>,
    /// What a long y adds to a rank when read from a state. Where words commute, the same products
    /// come up in branch after branch.
    known: FxHashMap<(StateId, usize), Option<Rank>>,
    /// Long words that have been spelt out, and their letters in all.
    spelt: (FxHashMap<Rank, Rc<[Label]>>, usize),
    /// No product is longer, unless it lies beyond the horizon.
    longest: usize,
    produced: FixedBitSet,
    /// The produced words in order of arrival, to take them back.
    products: Vec<Rank>,
    checkpoints: Vec<Checkpoint>,
    letters: usize,
    meter: Meter<'a>,
}

impl<'a> Peeler<'a> {
    /// `dfa` must be trim, acyclic and not empty.
    pub(super) fn new(dfa: &'a Dfa, horizon: usize, budget: &'a Budget) -> Result<Self, Limit> {
        let mut meter = budget.meter("peeling the words");
        let ranks = Ranks::of(dfa, &mut meter)?;
        Ok(Self {
            produced: FixedBitSet::with_capacity(ranks.shortlex.len()),
            longest: match ranks.shortlex.last() {
                Some(&last) if horizon == usize::MAX => ranks.word(last).len(),
                _ => usize::MAX,
            },
            spelt: Default::default(),
            ranks,
            horizon,
            xs: Vec::new(),
            ys: Vec::new(),
            positions: Vec::new(),
            names: Vec::new(),
            known: FxHashMap::default(),
            products: Vec::new(),
            checkpoints: Vec::new(),
            letters: 0,
            meter,
        })
    }

    pub(super) fn word_count(&self) -> usize {
        self.ranks.shortlex.len()
    }

    /// Moves to the first branch that produces every word from this split of the least one.
    pub(super) fn first_branch(&mut self, x0: &[Label], y0: &[Label]) -> Result<bool, Limit> {
        self.checkpoints.clear();
        self.known.clear();
        self.rewind(Checkpoint { cursor: 0, xs: 0, ys: 0, products: 0 });
        self.add_y(y0, 0)?;
        Ok((self.add_x(x0)? && self.descend(0)?) || self.next_branch()?)
    }

    /// Moves to the next such branch.
    pub(super) fn next_branch(&mut self) -> Result<bool, Limit> {
        while let Some(checkpoint) = self.checkpoints.pop() {
            self.rewind(checkpoint);
            let word = self.word(self.ranks.shortlex[checkpoint.cursor])?;
            if self.add_x(&word[..word.len() - self.ys[0].len()])?
                && self.descend(checkpoint.cursor)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes each word not yet produced as x₀y, and leaves a checkpoint where it could be xy₀.
    fn descend(&mut self, from: usize) -> Result<bool, Limit> {
        for cursor in from..self.word_count() {
            let rank = self.ranks.shortlex[cursor];
            if self.produced[rank.index()] {
                continue;
            }
            let word = self.word(rank)?;
            let spread = self.ys[self.ys.len() - 1].len() - self.ys[0].len();
            if word.ends_with(&self.ys[0]) && word.len() + spread <= self.longest {
                let (xs, ys, products) = (self.xs.len(), self.ys.len(), self.products.len());
                self.checkpoints.push(Checkpoint { cursor, xs, ys, products });
            }
            if !word.starts_with(&self.xs[0]) || !self.add_y(&word[self.xs[0].len()..], cursor)? {
                self.meter.tick(cursor - from)?;
                return Ok(false);
            }
        }
        self.meter.tick(self.word_count() - from).map(|()| true)
    }

    fn word(&mut self, rank: Rank) -> Result<Rc<[Label]>, Limit> {
        let (words, letters) = &mut self.spelt;
        if let Some(word) = words.get(&rank) {
            return Ok(Rc::clone(word));
        }
        let word: Rc<[Label]> = self.ranks.word(rank).into();
        if word.len() > LONG && *letters < MAX_REMEMBERED {
            *letters += word.len();
            words.insert(rank, Rc::clone(&word));
        }
        self.meter.tick(4 * word.len()).map(|()| word)
    }

    /// The longest product is tried first here and in `add_y`, as it is the likeliest to fail.
    fn add_x(&mut self, x: &[Label]) -> Result<bool, Limit> {
        let Some(position) = self.ranks.follow(Ranks::ORIGIN, x) else { return Ok(false) };
        self.meter.tick(x.len())?;
        self.keep(x)?;
        self.xs.push(x.to_vec());
        self.positions.push(position);
        for index in (0..self.ys.partition_point(|y| x.len() + y.len() <= self.horizon)).rev() {
            if !self.produce(position, index)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn add_y(&mut self, y: &[Label], name: usize) -> Result<bool, Limit> {
        self.keep(y)?;
        self.ys.push(y.to_vec());
        self.names.push(name);
        for index in (0..self.xs.partition_point(|x| x.len() + y.len() <= self.horizon)).rev() {
            if !self.produce(self.positions[index], self.ys.len() - 1)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn keep(&mut self, word: &[Label]) -> Result<(), Limit> {
        self.letters += Self::cells(word);
        self.meter.tick(20 + word.len() / 8)?;
        self.meter.hold(Stock::Cells, self.letters)
    }

    fn cells(word: &[Label]) -> usize {
        word.len() + 20
    }

    /// Marks the product of the x at `position` and a y. False if it is outside Z or not new.
    #[inline]
    fn produce(&mut self, position: Position, y: usize) -> Result<bool, Limit> {
        let (word, key) = (&self.ys[y], (position.state, self.names[y]));
        let mut steps = word.len().min(LONG);
        let mut read = || {
            steps = word.len();
            self.ranks.rank(Position { rank: Rank(0), ..position }, word)
        };
        let is_worth_keeping = word.len() > LONG && self.known.len() < 1 << 20;
        let offset =
            if is_worth_keeping { *self.known.entry(key).or_insert_with(read) } else { read() };
        let product = offset.map(|offset| Rank(position.rank.0 + offset.0));
        let fresh = product.filter(|rank| !self.produced.put(rank.index()));
        self.products.extend(fresh);
        self.meter.tick(steps).map(|()| fresh.is_some())
    }

    fn rewind(&mut self, checkpoint: Checkpoint) {
        for rank in self.products.drain(checkpoint.products..) {
            self.produced.remove(rank.index());
        }
        let dropped = self.xs.drain(checkpoint.xs..).chain(self.ys.drain(checkpoint.ys..));
        self.letters -= dropped.map(|word| Self::cells(&word)).sum::<usize>();
        self.positions.truncate(checkpoint.xs);
        self.names.truncate(checkpoint.ys);
    }
}
