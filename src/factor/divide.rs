//! Division: given Z and one factor, the other factor of an unambiguous product.

use std::fmt;

use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId, Word};
use crate::automaton::reverse::Acceptors;
use crate::automaton::subsets::SubsetWalk;
use crate::budget::{Budget, Limit, attempt};
use crate::code::pair::two_splits;
use crate::language::Language;
use crate::text::brief;
use crate::verdict::Verdict;

/// Why a division fails. The shorter words of Z leave one candidate for the other factor, and with
/// it the product goes wrong at this word. It displays as a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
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

    fn mirrored(mut self) -> Self {
        let (Self::Missing(word) | Self::Extra(word) | Self::Twice(word)) = &mut self;
        *word = word.chars().rev().collect();
        self
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = brief(self.word());
        match self {
            Self::Missing(_) => write!(f, "the product would miss {word}, a word of Z"),
            Self::Extra(_) => write!(f, "the product would hold {word}, which is not in Z"),
            Self::Twice(_) => write!(f, "{word} would have two splits"),
        }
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
        let (alphabet, [z, y]) = self.aligned(y, budget)?;
        Ok(match left_factor(&z, &y, budget)? {
            Ok(x) => Verdict::Yes(Self::new(&alphabet, &x, budget)?),
            Err((obstacle, word)) => Verdict::No(obstacle(alphabet.spell(&word))),
        })
    }

    /// The one Y such that the product of `x` and Y is unambiguous and equal to this language: the
    /// mirror image of [`divide_right`](Self::divide_right).
    pub fn divide_left(&self, x: &Self, budget: &Budget) -> Result<Verdict<Self, Obstacle>, Limit> {
        // The mirror images may be exponential where the quotient is small, and the reverse.
        let quick =
            budget.capped(16 * (self.dfa().move_count() + x.dfa().move_count()) + (1 << 12));
        if let Some(verdict) = attempt(self.divide_mirror_images(x, &quick))? {
            return Ok(verdict);
        }
        attempt(self.divide_by_parity(x, budget))?
            .map_or_else(|| self.divide_mirror_images(x, budget), Ok)
    }

    fn divide_mirror_images(&self, x: &Self, budget: &Budget) -> Division {
        Ok(match self.reverse(budget)?.divide_right(&x.reverse(budget)?, budget)? {
            Verdict::Yes(y) => Verdict::Yes(y.reverse(budget)?),
            Verdict::No(obstacle) => Verdict::No(obstacle.mirrored()),
        })
    }

    fn divide_by_parity(&self, x: &Self, budget: &Budget) -> Division {
        let (alphabet, [z_dfa, x_dfa]) = self.aligned(x, budget)?;
        let y = Self::new(&alphabet, &right_factor_by_parity(&z_dfa, &x_dfa, budget)?, budget)?;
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

type Failure = (fn(String) -> Obstacle, Word);

/// A state of the result is the sorted states of the words of Y under way, then the state of Z.
fn left_factor(z: &Dfa, y: &Dfa, budget: &Budget) -> Result<Result<Dfa, Failure>, Limit> {
    let Some(y0) = y.least_word(START) else {
        return Ok(z
            .least_word(START)
            .map_or(Ok(z.clone()), |word| Err((Obstacle::Missing, word))));
    };
    let mut meter = budget.meter("dividing");
    let z_takes_y0 = Acceptors::of(z, &y0, &mut meter)?.flags();
    let y_takes_y0 = Acceptors::of(y, &y0, &mut meter)?.flags();

    let offset = y.len() as u32;
    let mut tracks = vec![offset];
    let mut walk = SubsetWalk::new(&tracks, meter);
    while walk.next(&mut tracks) {
        let in_z = tracks.pop_if(|last| *last >= offset).map(|state| StateId(state - offset));
        let accounted = tracks.iter().any(|&track| y_takes_y0[StateId(track)]);
        let in_x = !accounted && in_z.is_some_and(|state| z_takes_y0[state]);
        let clash = tracks.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0]);
        tracks.extend(in_x.then_some(START.0));
        let splits = tracks.iter().filter(|&&track| y.is_final(StateId(track))).count();

        let completed = |track| y.least_word(StateId(track)).unwrap_or_default();
        let failure: Option<Failure> = match (in_z.map(|state| z.is_final(state)), clash, splits) {
            (None, ..) => Some((Obstacle::Extra, completed(tracks[0]))),
            (Some(false), _, 1..) => Some((Obstacle::Extra, Word::new())),
            (Some(true), _, 0) => Some((Obstacle::Missing, Word::new())),
            (_, _, 2..) => Some((Obstacle::Twice, Word::new())),
            (_, Some(track), _) => Some((Obstacle::Twice, completed(track))),
            _ => None,
        };
        if let Some((obstacle, ending)) = failure {
            return Ok(Err((obstacle, [walk.into_word(), ending].concat())));
        }
        tracks.iter().for_each(|&track| walk.send_moves(y, track, 0));
        in_z.into_iter().for_each(|state| walk.send_moves(z, state.0, offset));
        walk.finish(in_x, |targets| {
            targets.sort_unstable();
            targets.len()
        })?;
    }
    Ok(Ok(walk.into_dfa()))
}

/// The only candidate for Y. With x₀ the least word of X and U = x₀⁻¹X \ {ε}, counting paths
/// modulo 2 gives Y = U*·x₀⁻¹Z. So this is the subset construction with symmetric difference.
fn right_factor_by_parity(z: &Dfa, x: &Dfa, budget: &Budget) -> Result<Dfa, Limit> {
    const FRESH: u32 = u32::MAX;
    let offset = x.len() as u32;
    let restarts = x
        .least_word(START)
        .and_then(|x0| Some([x.run(START, &x0)?.0, z.run(START, &x0)?.0 + offset]));
    let mut tracks = vec![FRESH];
    let mut walk = SubsetWalk::new(&tracks, budget.meter("dividing"));
    while walk.next(&mut tracks) {
        let is_fresh = tracks.pop_if(|track| *track == FRESH).is_some();
        let ended = tracks.iter().filter(|&&track| track < offset && x.is_final(StateId(track)));
        if is_fresh || ended.count() % 2 == 1 {
            tracks.extend(restarts.into_iter().flatten());
        }
        let mut accepts = false;
        for &track in &tracks {
            if let Some(state) = track.checked_sub(offset) {
                accepts ^= z.is_final(StateId(state));
                walk.send_moves(z, state, offset);
            } else {
                walk.send_moves(x, track, 0);
            }
        }
        walk.finish(accepts, |targets| {
            targets.sort_unstable();
            let odd = targets.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1);
            *targets = odd.map(|run| run[0]).collect();
            targets.len()
        })?;
    }
    Ok(walk.into_dfa())
}
