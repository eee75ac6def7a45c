//! Whether every word of Z splits at one of some states, with a word of Y after the split.
//!
//! A subset construction reads a word in Z. At each state where a split is allowed, it starts a
//! track in Y. The word is covered if some track ends with it. Each track remembers its origin, so
//! the walk also learns which states some word cannot do without. Cost: exponential at worst.

use itertools::Itertools;

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId, Word};
use crate::automaton::subsets::SubsetWalk;
use crate::automaton::table::common_moves;
use crate::base::budget::{Limit, Meter};

/// Where a track in Y began.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::factor) enum Origin {
    /// At this state alone, which may yet be left out of the set.
    Only(StateId),
    /// At a state that is sure to be in the set, or at several states. It forces nothing.
    Assured,
}

impl Origin {
    /// The origin of two tracks that have met.
    fn join(self, other: Self) -> Self {
        if self == other { self } else { Self::Assured }
    }
}

/// A word of Y under way. The walk stores it as two numbers.
#[derive(Clone, Copy)]
struct Track {
    in_y: StateId,
    origin: Origin,
}

impl Track {
    fn stored(self) -> [u32; 2] {
        match self.origin {
            Origin::Assured => [self.in_y.0, 0],
            Origin::Only(state) => [self.in_y.0, state.0 + 1],
        }
    }

    fn all_in(numbers: &[u32]) -> impl Iterator<Item = Self> + '_ {
        numbers.iter().tuples().map(|(&in_y, origin)| {
            let origin =
                origin.checked_sub(1).map_or(Origin::Assured, |s| Origin::Only(StateId(s)));
            Self { in_y: StateId(in_y), origin }
        })
    }
}

pub(in crate::factor) enum Cover {
    /// Every word has a split. Each of these states is some word's only one.
    Whole { forced: Vec<StateId> },
    /// This word of Z has no split.
    Missing(Word),
}

/// Which missing word to give.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::factor) enum Wanted {
    /// The first, which is quick to find.
    First,
    /// The last that the walk meets. It is long, so few states can split it.
    Last,
}

/// Covers Z by splits at the states that have an `origin`.
pub(in crate::factor) fn cover(
    z: &Dfa,
    y: &Dfa,
    origin: impl Fn(StateId) -> Option<Origin>,
    wanted: Wanted,
    meter: Meter<'_>,
) -> Result<Cover, Limit> {
    // A list of the walk is the state of Z, then the tracks.
    let mut list = vec![START.0];
    let mut walk = SubsetWalk::new(&list, meter);
    let (mut tracks, mut forced) = (Vec::new(), Vec::new());
    while walk.next(&mut list) {
        let in_z = StateId(list[0]);
        tracks.clear();
        tracks.extend(Track::all_in(&list[1..]));
        tracks.extend(origin(in_z).map(|origin| Track { in_y: START, origin }));

        let ended = tracks.iter().filter(|track| y.is_final(track.in_y));
        let split = ended.map(|track| track.origin).reduce(Origin::join);
        let is_missing = z.is_final(in_z) && split.is_none();
        if is_missing && wanted == Wanted::First {
            return Ok(Cover::Missing(walk.into_word()));
        }
        if let Some(Origin::Only(state)) = split.filter(|_| z.is_final(in_z)) {
            forced.push(state);
        }

        walk.send_moves(z, in_z.0, 0);
        for &track in &tracks {
            common_moves(z.row(in_z), y.row(track.in_y), |label, _, in_y| {
                Track { in_y, ..track }.stored().into_iter().for_each(|n| walk.send(label, n));
            });
        }
        walk.finish(is_missing, |list| join_tracks(list, &mut tracks))?;
    }
    let missing = walk.into_dfa();
    Ok(match missing.final_states().last() {
        Some(last) => Cover::Missing(missing.word_to(last)),
        None => Cover::Whole { forced },
    })
}

/// Sorts the tracks of a list, and joins those at one state of Y. Returns the work.
fn join_tracks(list: &mut Vec<u32>, scratch: &mut Vec<Track>) -> usize {
    scratch.clear();
    scratch.extend(Track::all_in(&list[1..]));
    scratch.sort_unstable_by_key(|track| track.in_y);
    list.truncate(1);
    for met in scratch.chunk_by(|a, b| a.in_y == b.in_y) {
        let origin = met.iter().fold(met[0].origin, |all, track| all.join(track.origin));
        list.extend(Track { origin, ..met[0] }.stored());
    }
    list.len()
}
