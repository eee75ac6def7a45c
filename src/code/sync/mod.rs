//! Synchronization: whether a decoder that has lost its place finds it again.

mod cut;
mod delay;
mod group;
mod rank;
mod shortest;

use self::cut::{CENTRE, Cut, Tables};
use super::{Code, Witness};
use crate::automaton::ids::Word;
use crate::base::budget::{Budget, Limit, effort};
use crate::base::verdict::Verdict;
use crate::language::Language;
use crate::monoid::PermutationGroup;

/// The most positions that a witness names.
const MAX_POSITIONS: usize = 100;

/// Words u and v such that uv occurs in a message, and wherever it does, a word ends between them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SynchronizingPair {
    words: [String; 2],
    is_shortest: bool,
}

impl SynchronizingPair {
    /// The word u.
    pub fn u(&self) -> &str {
        &self.words[0]
    }

    /// The word v.
    pub fn v(&self) -> &str {
        &self.words[1]
    }

    /// Whether it is proved that no pair has fewer letters.
    pub fn is_shortest(&self) -> bool {
        self.is_shortest
    }
}

/// The result of [`Code::synchronization`].
#[derive(Clone, Debug)]
pub struct Synchronization {
    pair: Verdict<SynchronizingPair, Witness>,
    degree: usize,
    group: Result<PermutationGroup, Limit>,
    delay: Result<Option<usize>, Limit>,
    /// What ended the search for a shortest pair, if it did not finish.
    pub(crate) interruption: Option<Limit>,
}

impl Synchronization {
    /// A synchronizing pair, or else the positions in a word that no context tells apart.
    pub fn pair(&self) -> &Verdict<SynchronizingPair, Witness> {
        &self.pair
    }

    /// Whatever part of a message a decoder sees, at least this many positions within a word stay possible.
    /// It is 1 exactly when there is a pair.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// How messages permute those positions. An error means undecided.
    pub fn group(&self) -> Result<&PermutationGroup, &Limit> {
        self.group.as_ref()
    }

    /// The least s such that every pair in Zˢ × Zˢ synchronizes, or `None` if there is none. An error means undecided.
    pub fn delay(&self) -> Result<Option<usize>, Limit> {
        self.delay.clone()
    }
}

impl Code {
    /// Whether the code has a synchronizing pair, and its degree, group and synchronization delay. The
    /// definitions are those of Berstel, Perrin and Reutenauer, *Codes and Automata* (2010).
    ///
    /// ```
    /// # use altre::{Budget, Code};
    /// let budget = Budget::new();
    /// let code = Code::new("{00, 01, 10, 110, 111}".parse()?, &budget)?.yes().unwrap();
    /// let pair = code.synchronization(&budget)?.pair().clone().yes().unwrap();
    /// assert_eq!((pair.u(), pair.v()), ("0110", ""));
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn synchronization(&self, budget: &Budget) -> Result<Synchronization, Limit> {
        let z = &self.language().printable_first();
        let tables = Tables::of(z.dfa());
        let cut = rank::least_cut(&tables, &budget.for_search())?;
        let group =
            group::group(&tables, &cut, &mut budget.for_search().meter("computing the group"));
        let degree = cut.states.len();
        if let Some(witness) = positions(z, &tables, &cut, budget)? {
            return Ok(Synchronization {
                pair: Verdict::No(witness),
                degree,
                group,
                delay: Ok(None),
                interruption: None,
            });
        }
        let share = budget.allowing(effort::shortest_pair(budget.steps()));
        let mut meter = share.meter("searching for a shortest pair");
        let search = shortest::shortest_pair(&tables, cut.u.len() + cut.v.len(), &mut meter);
        let interruption = search.as_ref().err().cloned();
        let shortest = search.ok().flatten();
        let is_shortest = shortest.is_some();
        let words = shortest.unwrap_or([cut.u, cut.v]).map(|word: Word| z.spell(&word));
        let pair = Verdict::Yes(SynchronizingPair { words, is_shortest });
        Ok(Synchronization {
            pair,
            degree,
            group,
            delay: delay::delay(z.dfa(), &tables, budget),
            interruption,
        })
    }
}

/// Why a code has no synchronizing pair, if it has none.
pub(super) fn violation(z: &Language, budget: &Budget) -> Result<Option<Witness>, Limit> {
    let tables = Tables::of(z.dfa());
    positions(z, &tables, &rank::least_cut(&tables, &budget.for_search())?, budget)
}

fn positions(
    z: &Language,
    tables: &Tables,
    cut: &Cut,
    budget: &Budget,
) -> Result<Option<Witness>, Limit> {
    let mut meter = budget.meter("naming the positions");
    let start = |&state| tables.path(CENTRE, &[state], &mut meter).map(|word| z.spell(&word));
    let prefixes = cut.states.iter().take(MAX_POSITIONS).map(start).collect::<Result<_, _>>()?;
    let (u, v, degree) = (z.spell(&cut.u), z.spell(&cut.v), cut.states.len());
    Ok((degree > 1).then_some(Witness::Positions { u, v, degree, prefixes }))
}
