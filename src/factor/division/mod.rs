//! Division: given Z and one factor, the other factor of an unambiguous product.
//!
//! There is at most one. Were there two left factors for Y, take a shortest word x in just one of
//! them. With y₀ the least word of Y, the other product must make xy₀ from a shorter word of X.
//! That word is in both factors, so one of the products makes xy₀ twice.

mod long;
mod parity;

use std::fmt;

use itertools::Itertools;

pub(super) use self::parity::cancel_pairs;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId, Word};
use crate::automaton::minimize::minimize;
use crate::automaton::reverse::Acceptors;
use crate::automaton::subsets::SubsetWalk;
use crate::base::budget::{Budget, Limit, attempt, effort};
use crate::base::speller::Speller;
use crate::base::symbols::Script;
use crate::base::verdict::Verdict;
use crate::code::pair::two_splits;
use crate::language::Language;

/// Why a division fails. The shorter words of Z leave one candidate for the other factor, and with
/// it the product goes wrong at this word. It displays as a clause.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Obstacle {
    /// The product lacks this word of Z.
    Missing(String),
    /// The product has this word, which is not in Z.
    Extra(String),
    /// The product has this word twice.
    Twice(String),
}

impl Obstacle {
    /// The word at which the product goes wrong.
    pub fn word(&self) -> &str {
        let (Self::Missing(word) | Self::Extra(word) | Self::Twice(word)) = self;
        word
    }

    pub(crate) fn spelt(&self, speller: &Speller) -> String {
        let word = speller.word(self.word());
        match self {
            Self::Missing(_) => format!("the product would miss {word}, a word of Z"),
            Self::Extra(_) => format!("the product would hold {word}, which is not in Z"),
            Self::Twice(_) => format!("{word} would have two splits"),
        }
    }

    fn of((obstacle, word): Failure, alphabet: &Alphabet) -> Self {
        let letters = word.iter().map(|&label| alphabet.most_printable(label));
        obstacle(alphabet.spell_letters(letters))
    }

    fn mirrored(mut self, script: Script) -> Self {
        let (Self::Missing(word) | Self::Extra(word) | Self::Twice(word)) = &mut self;
        *word = script.join(script.letters(word).rev());
        self
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelt(&Speller::default()))
    }
}

type Division = Result<Verdict<Language, Obstacle>, Limit>;

impl Language {
    /// The one X whose product with `y` is unambiguous and equal to this language Z. Either factor
    /// may hold the empty word.
    ///
    /// Let y₀ be the least word of Y. A word x is in X exactly when xy₀ is in Z and no shorter
    /// word of X accounts for it. A subset construction follows Z and the words of Y under way, and
    /// checks at each step that they produce Z exactly once. Cost: exponential at worst.
    ///
    /// ```
    /// # use altre::{Budget, Language};
    /// let z: Language = "a+b(b|bab)".parse()?;
    /// let x = z.divide_right(&"bb|bbab".parse()?, &Budget::new())?;
    /// assert_eq!(x.yes(), Some("a+".parse()?));
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn divide_right(
        &self,
        y: &Self,
        budget: &Budget,
    ) -> Result<Verdict<Self, Obstacle>, Limit> {
        Ok(self.widened(self.find_left_factor(y, budget)?))
    }

    /// [`divide_right`](Self::divide_right) for the searches, which need no letter that the factor lacks.
    pub(super) fn find_left_factor(&self, y: &Self, budget: &Budget) -> Division {
        let is_chosen = self.has_chosen_alphabet() || y.has_chosen_alphabet();
        let (alphabet, [z, y]) = self.aligned(y, budget)?;
        Ok(match left_factor(&z, &y, budget)? {
            Ok(x) => Verdict::Yes(Self::over(&alphabet, minimize(&x, budget)?, is_chosen)),
            Err(failure) => Verdict::No(Obstacle::of(failure, &alphabet)),
        })
    }

    /// The one Y such that the product of `x` and Y is unambiguous and equal to this language: the
    /// mirror image of [`divide_right`](Self::divide_right).
    pub fn divide_left(&self, x: &Self, budget: &Budget) -> Result<Verdict<Self, Obstacle>, Limit> {
        if self == x {
            // The quotient is the same on either side, and on the right it takes one pass.
            return self.divide_right(x, budget);
        }
        let tiny = budget.capped(effort::STATES_BEFORE_LONG_DIVISION);
        if let Some(verdict) = attempt(self.divide_mirror_images(x, &tiny))? {
            return Ok(self.widened(verdict));
        }
        if let Some(obstacle) = attempt(self.obstacle_in_least_words(x, budget))?.flatten() {
            return Ok(Verdict::No(obstacle));
        }
        Ok(self.widened(self.find_right_factor(x, budget)?))
    }

    /// A wrong X mostly fails at a short word, while the DFA of its candidate for Y is exponential.
    fn obstacle_in_least_words(
        &self,
        x: &Self,
        budget: &Budget,
    ) -> Result<Option<Obstacle>, Limit> {
        let (alphabet, [z, x]) = self.aligned(x, budget)?;
        let failure = long::least_failure(&z, &x, &budget.allowing_extra(effort::LONG_DIVISION))?;
        Ok(failure.map(|failure| Obstacle::of(failure, &alphabet)))
    }

    /// [`divide_left`](Self::divide_left) for the searches.
    pub(super) fn find_right_factor(&self, x: &Self, budget: &Budget) -> Division {
        // The mirror images may be exponential where the quotient is small, and the reverse.
        let moves = self.dfa().move_count() + x.dfa().move_count();
        let quick = budget.capped(effort::mirror_division(moves));
        if let Some(verdict) = attempt(self.divide_mirror_images(x, &quick))? {
            return Ok(verdict);
        }
        attempt(self.divide_by_parity(x, budget))?
            .map_or_else(|| self.divide_mirror_images(x, budget), Ok)
    }

    /// The result of a division, with its quotient over the alphabet of this language.
    fn widened(&self, division: Verdict<Self, Obstacle>) -> Verdict<Self, Obstacle> {
        match division {
            Verdict::Yes(quotient) => Verdict::Yes(quotient.over_alphabet_of(self)),
            obstacle => obstacle,
        }
    }

    fn divide_mirror_images(&self, x: &Self, budget: &Budget) -> Division {
        Ok(match self.reverse(budget)?.find_left_factor(&x.reverse(budget)?, budget)? {
            Verdict::Yes(y) => Verdict::Yes(y.reverse(budget)?),
            Verdict::No(obstacle) => Verdict::No(obstacle.mirrored(self.script().max(x.script()))),
        })
    }

    fn divide_by_parity(&self, x: &Self, budget: &Budget) -> Division {
        let y = self.binary(x, budget, |z, x| parity::right_factor(z, x, budget))?;
        let comparison = self.compare(&x.concat(&y, budget)?, budget)?;
        Ok(if let Some(word) = comparison.only_first() {
            Verdict::No(Obstacle::Missing(word.into()))
        } else if let Some(word) = comparison.only_second() {
            Verdict::No(Obstacle::Extra(word.into()))
        } else if let Some(ambiguity) = two_splits(x, &y, budget)? {
            Verdict::No(Obstacle::Twice(ambiguity.word()))
        } else {
            Verdict::Yes(y)
        })
    }
}

/// The way in which a product goes wrong, and the word at which it does.
type Failure = (fn(String) -> Obstacle, Word);

/// Where a word w leads: in Z, and in Y from each word of X that is a prefix of w.
struct Tracks {
    in_z: Option<StateId>,
    /// A state stands twice if two words of X lead to it.
    in_y: Vec<StateId>,
}

impl Tracks {
    /// Reads a list of the walk, in which the state of Z comes last, raised by the size of Y.
    fn load(&mut self, list: &[u32], y: &Dfa) {
        let (in_y, in_z) = list.split_at(list.partition_point(|&state| state < y.len() as u32));
        self.in_z = in_z.first().map(|state| StateId(state - y.len() as u32));
        self.in_y.clear();
        self.in_y.extend(in_y.iter().copied().map(StateId));
    }

    /// What is wrong with the product at w, and the letters after w that show it.
    fn failure(&self, met: Option<StateId>, z: &Dfa, y: &Dfa) -> Option<Failure> {
        let to_end_of_y = |state| y.least_word(state).unwrap_or_default();
        let Some(in_z) = self.in_z else {
            return Some((Obstacle::Extra, to_end_of_y(self.in_y[0])));
        };
        let splits = self.in_y.iter().filter(|&&state| y.is_final(state)).count();
        match (z.is_final(in_z), splits) {
            (false, 1..) => Some((Obstacle::Extra, Word::new())),
            (true, 0) => Some((Obstacle::Missing, Word::new())),
            (true, 2..) => Some((Obstacle::Twice, Word::new())),
            // Two tracks that have met end every word together.
            _ => met.map(|state| (Obstacle::Twice as _, to_end_of_y(state))),
        }
    }
}

/// The DFA of the X that is forced word by word, unless its product with Y goes wrong.
pub(super) fn left_factor(
    z: &Dfa,
    y: &Dfa,
    budget: &Budget,
) -> Result<Result<Dfa, Failure>, Limit> {
    let Some(y0) = y.least_word(START) else {
        return Ok(match z.least_word(START) {
            Some(word) => Err((Obstacle::Missing, word)),
            None => Ok(z.clone()),
        });
    };
    let mut meter = budget.meter("dividing");
    let z_accepts_y0 = Acceptors::of(z, &y0, &mut meter)?.flags();
    let y_accepts_y0 = Acceptors::of(y, &y0, &mut meter)?.flags();

    let mut list = vec![y.len() as u32];
    let mut walk = SubsetWalk::new(&list, meter);
    let mut tracks = Tracks { in_z: None, in_y: Vec::new() };
    while walk.next(&mut list) {
        tracks.load(&list, y);
        let met = tracks.in_y.iter().tuple_windows().find(|(a, b)| a == b).map(|(&state, _)| state);
        // The word w is in X if wy₀ is in Z, and no shorter word of X accounts for that.
        let is_in_x = tracks.in_z.is_some_and(|state| z_accepts_y0[state])
            && !tracks.in_y.iter().any(|&state| y_accepts_y0[state]);
        tracks.in_y.extend(is_in_x.then_some(START));
        if let Some((obstacle, ending)) = tracks.failure(met, z, y) {
            return Ok(Err((obstacle, [walk.into_word(), ending].concat())));
        }
        tracks.in_y.iter().for_each(|state| walk.send_moves(y, state.0, 0));
        tracks.in_z.inspect(|state| walk.send_moves(z, state.0, y.len() as u32));
        walk.finish(is_in_x, |targets| {
            targets.sort_unstable();
            targets.len()
        })?;
    }
    Ok(Ok(walk.into_dfa()))
}
