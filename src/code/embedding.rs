//! Infix codes, outfix codes and hypercodes: no word lies in another with gaps of a given shape.
//!
//! Read the longer word, and mark each of its letters as shared with the shorter word or skipped
//! by it. The shape of the gaps is then a pattern on these marks, which a small automaton follows.

use super::least::{self, Starts};
use super::pattern::{Pattern, Step, Witnesses, list, shown_letters};
use super::witness::{Embedding, Witness};
use crate::automaton::acceptor::Acceptor;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::START;
use crate::automaton::pairs::{PairSearch, Phase, StatePair};
use crate::automaton::table::common_moves;
use crate::base::budget::{Budget, Limit};
use crate::language::Language;

/// What the shorter word does with a letter of the longer.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Letter {
    Shared,
    Skipped,
}

/// How far the pattern of gaps has come.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// No letter has been read.
    Before,
    /// All letters so far were shared.
    BeforeGap,
    /// The last letter was skipped, and shared ones may follow.
    InGap,
    /// The last letter was shared, and an earlier one skipped.
    AfterGap,
    /// The shorter word has ended.
    InTrailingGap,
}

impl Position {
    const ALL: [Self; 5] =
        [Self::Before, Self::BeforeGap, Self::InGap, Self::AfterGap, Self::InTrailingGap];

    fn of(pair: StatePair) -> Self {
        Self::ALL[pair.phase as usize]
    }

    fn has_skipped(self) -> bool {
        !matches!(self, Self::Before | Self::BeforeGap)
    }

    /// The position after one more letter, if the pattern allows that letter.
    fn after(self, letter: Letter, how: Embedding) -> Option<Self> {
        use Letter::{Shared, Skipped};
        match how {
            // A gap at the end.
            Embedding::Prefix => match (self, letter) {
                (Self::Before, Shared) => Some(Self::Before),
                (_, Skipped) => Some(Self::InTrailingGap),
                (_, Shared) => None,
            },
            // A gap at the start.
            Embedding::Suffix => match (self, letter) {
                (Self::Before | Self::InGap, Skipped) => Some(Self::InGap),
                (Self::InGap | Self::AfterGap, Shared) => Some(Self::AfterGap),
                _ => None,
            },
            // Gaps at the two ends.
            Embedding::Infix => match (self, letter) {
                (Self::Before | Self::BeforeGap, Shared) => Some(Self::BeforeGap),
                (Self::Before | Self::InGap, Skipped) => Some(Self::InGap),
                (Self::InGap | Self::AfterGap, Shared) => Some(Self::AfterGap),
                (_, Skipped) => Some(Self::InTrailingGap),
                (Self::InTrailingGap, Shared) => None,
            },
            // One gap.
            Embedding::Outfix => match (self, letter) {
                (Self::Before, Shared) => Some(Self::Before),
                (Self::Before | Self::InGap, Skipped) => Some(Self::InGap),
                (_, Shared) => Some(Self::AfterGap),
                (_, Skipped) => None,
            },
            // Gaps anywhere: it only matters whether there has been one.
            Embedding::Scattered => match (self, letter) {
                (Self::Before, Shared) => Some(Self::Before),
                _ => Some(Self::AfterGap),
            },
        }
    }
}

/// Two words of Z, one of them the other with gaps. The longer is as short as can be, except that for
/// a prefix or a suffix the shorter is.
/// Cost: at most quadratic in the states.
pub(super) fn violation(
    z: &Language,
    how: Embedding,
    budget: &Budget,
) -> Result<Option<Witness>, Limit> {
    search(z.grouping(), z.dfa(), how, budget)
}

/// The same on a DFA or an NFA.
pub(super) fn search(
    alphabet: &Alphabet,
    z: &Acceptor,
    how: Embedding,
    budget: &Budget,
) -> Result<Option<Witness>, Limit> {
    match how {
        Embedding::Prefix => least::prefix(alphabet, z, budget),
        Embedding::Suffix => least::suffix(alphabet, z, budget),
        Embedding::Infix => least_with_infix(alphabet, z, budget),
        Embedding::Outfix | Embedding::Scattered => shortest_with_gaps(alphabet, z, how, budget),
    }
}

/// The shortlex-least word of Z that has another as a factor, and the first such factor.
fn least_with_infix(
    alphabet: &Alphabet,
    z: &Acceptor,
    budget: &Budget,
) -> Result<Option<Witness>, Limit> {
    let pattern = Gaps::new(z, Embedding::Infix);
    let meter = budget.meter("searching for a word inside another");
    let rule = |pair, moves: &mut Vec<Step<Letter>>| pattern.moves(pair, moves);
    let found = PairSearch::new(z.len(), Position::ALL.len() as Phase, meter, rule)
        .branching_if(z.is_nondeterministic(), z)
        .least_word([pattern.start()], |(label, _)| label, |pair| pattern.is_goal(pair))?;
    let Some(longer) = found else { return Ok(None) };
    let place = if z.is_final(START) {
        Some(0..0)
    } else {
        let places = least::occurrences(z, &longer, Starts::Anywhere, budget)?;
        places.into_iter().find(|place| place.len() < longer.len())
    };
    Ok(place.map(|place| Witness::Embedded {
        shorter: alphabet.spell(&longer[place]),
        longer: alphabet.spell(&longer),
        how: Embedding::Infix,
    }))
}

fn shortest_with_gaps(
    alphabet: &Alphabet,
    z: &Acceptor,
    how: Embedding,
    budget: &Budget,
) -> Result<Option<Witness>, Limit> {
    let pattern = Gaps::new(z, how);
    let meter = budget.meter("searching for a word inside another");
    let rule = |pair, moves: &mut Vec<_>| pattern.moves(pair, moves);
    let trail = PairSearch::new(z.len(), Position::ALL.len() as Phase, meter, rule)
        .branching_if(z.is_nondeterministic(), z)
        .find([pattern.start()], |pair| pattern.is_goal(pair))?;
    Ok(trail.map(|trail| {
        pattern.witness(&trail.steps, &shown_letters(alphabet, &trail.steps), alphabet)
    }))
}

pub(crate) fn list_embeddings(
    z: &Language,
    how: Embedding,
    most: usize,
    budget: &Budget,
) -> Result<Witnesses, Limit> {
    let z = &z.printable_first();
    list(z, &Gaps::new(z.dfa(), how), most, budget)
}

/// The left track reads the shorter word and the right track the longer. A pair is dropped when
/// the left has too much left to read, so words of one length cost little.
struct Gaps<'z> {
    z: &'z Acceptor,
    how: Embedding,
    shortest: Vec<u32>,
    longest: Vec<u32>,
}

impl<'z> Gaps<'z> {
    fn new(z: &'z Acceptor, how: Embedding) -> Self {
        let (shortest, longest) = z.length_bounds();
        Self { z, how, shortest, longest }
    }
}

impl Pattern for Gaps<'_> {
    type Mark = Letter;

    fn start(&self) -> StatePair {
        StatePair::new(START, START, Position::Before as Phase)
    }

    #[inline]
    fn moves(&self, pair: StatePair, moves: &mut Vec<Step<Letter>>) {
        let z = self.z;
        let mut add = |read, left, right, next: Position| {
            let fits = self.shortest[left] + u32::from(!next.has_skipped()) <= self.longest[right];
            if fits && (next != Position::InTrailingGap || z.is_final(left)) {
                moves.push((read, StatePair::new(left, right, next as Phase)));
            }
        };
        if let Some(next) = Position::of(pair).after(Letter::Shared, self.how) {
            common_moves(z.row(pair.left), z.row(pair.right), |label, left, right| {
                add((label, Letter::Shared), left, right, next);
            });
        }
        if let Some(next) = Position::of(pair).after(Letter::Skipped, self.how) {
            for step in z.row(pair.right) {
                add((step.label, Letter::Skipped), pair.left, step.target, next);
            }
        }
    }

    #[inline]
    fn is_goal(&self, pair: StatePair) -> bool {
        Position::of(pair).has_skipped()
            && self.z.is_final(pair.left)
            && self.z.is_final(pair.right)
    }

    fn witness(&self, path: &[Step<Letter>], letters: &[char], alphabet: &Alphabet) -> Witness {
        let shared = letters.iter().zip(path).filter(|(_, ((_, mark), _))| *mark == Letter::Shared);
        let shorter = alphabet.spell_letters(shared.map(|(&letter, _)| letter));
        Witness::Embedded {
            shorter,
            longer: alphabet.spell_letters(letters.iter().copied()),
            how: self.how,
        }
    }
}
