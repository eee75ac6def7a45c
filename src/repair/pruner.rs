//! Pruning a list: what is asked, and the order in which the methods are tried.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::WordId;
use super::conflicts::{Clash, Task};
use super::pruning::{Conflict, Pruning, Removal};
use super::quick::{Closeness, first_answer};
use super::search::{Answer, search};
use crate::base::budget::{Budget, Limit, attempt, effort};
use crate::base::error::{Error, InputError};
use crate::base::verdict::Verdict;
use crate::code::{Ambiguity, Checker, Property, Witness};
use crate::distance::{Close, Items, Metric, Near};
use crate::language::Language;
use crate::list::WordList;

/// What [`WordList::prune`] is to reach. By default: a code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pruner {
    kind: Property,
    closeness: Option<(Metric, u32)>,
    is_iupac: bool,
    keep: Option<Language>,
    separator: String,
}

impl Default for Pruner {
    fn default() -> Self {
        Self {
            kind: Property::Code,
            closeness: None,
            is_iupac: false,
            keep: None,
            separator: String::new(),
        }
    }
}

impl Pruner {
    /// Prunes to a code.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the kind of code: `Code`, `Prefix`, `Suffix` or `Bifix`.
    #[must_use]
    pub fn to(self, kind: Property) -> Self {
        Self { kind, ..self }
    }

    /// Also removes words until no two are within this distance.
    #[must_use]
    pub fn within(self, distance: u32, metric: Metric) -> Self {
        Self { closeness: Some((metric, distance)), ..self }
    }

    /// Whether two IUPAC codes match, in that distance, if they have a base in common.
    #[must_use]
    pub fn iupac(self, is_iupac: bool) -> Self {
        Self { is_iupac, ..self }
    }

    /// Names the text that stands between the words of a message.
    #[must_use]
    pub fn separator(self, separator: &str) -> Self {
        Self { separator: separator.into(), ..self }
    }

    /// Names the words that must stay.
    #[must_use]
    pub fn keep(self, words: Language) -> Self {
        Self { keep: Some(words), ..self }
    }
}

impl WordList {
    /// Removes as few words as it can, so that the rest is a code. It is "no" if the words that must
    /// stay conflict among themselves.
    ///
    /// The problem is NP-hard. When the steps or the time run out, or the work is cancelled, the
    /// result is the best valid list so far, with a lower bound.
    ///
    /// ```
    /// use altre::{Budget, Pruner, Reader};
    ///
    /// let budget = Budget::new();
    /// let input = Reader::new().read_words(["sun", "set", "sunset", "up", "sunup"], &budget)?;
    /// let pruning = input.to_word_list(&budget)?.prune(&Pruner::new(), &budget)?.yes().unwrap();
    /// assert_eq!((pruning.removed()[0].word(), pruning.is_optimal()), ("sun", true));
    /// # Ok::<(), altre::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the kind is none of the four, if a word to keep is not in the list, or if the budget runs
    /// out before the words to keep are known to fit together.
    pub fn prune(
        &self,
        pruner: &Pruner,
        budget: &Budget,
    ) -> Result<Verdict<Pruning, Conflict>, Error> {
        use Property::{Bifix, Code, Prefix, Suffix};
        if !matches!(pruner.kind, Code | Prefix | Suffix | Bifix) {
            let message = "a list is pruned to a code, or a prefix, suffix or bifix code";
            return Err(InputError::new(message).into());
        }
        let places = match self.has_repeats() {
            true => (0..self.len()).unique_by(|&place| self.list.words.get(place)).collect_vec(),
            false => (0..self.len()).collect_vec(),
        };
        let (word, script) = (|id: WordId| self.list.words.get(places[id]), self.language.script());
        let (separator, alphabet) =
            (script.join(script.letters(&pruner.separator)), self.language.grouping());
        // No word has the stand-in that a new symbol gets here.
        let ending: String =
            script.letters(&separator).map(|name| alphabet.letter(name).unwrap_or('\0')).collect();
        let letters = places.iter().map(|&place| self.letters(place) + &*ending).collect_vec();
        let task = Task {
            words: &letters.iter().map(|word| &**word).collect_vec(),
            must_stay: must_stay(
                places.iter().map(|&place| self.list.words.get(place)),
                pruner.keep.as_ref(),
            )?,
            kind: pruner.kind,
        };
        let items = pruner.closeness.map(|(metric, most)| {
            (
                Items::of(
                    &self.list,
                    self.language.grouping(),
                    places.iter().copied(),
                    metric,
                    pruner.is_iupac,
                ),
                most,
            )
        });
        let lenient = budget.with_grace(effort::PRUNING_GRACE);
        let conflict = |clash: &Clash| self.conflict(clash, word, &separator);
        let Answer { removed, lower_bound, limit, is_first } =
            match solve(&task, items.as_ref(), budget, &lenient)? {
                Verdict::Yes(answer) => answer,
                Verdict::No(clash) => return Ok(Verdict::No(conflict(&clash))),
            };

        let removed = BTreeMap::from_iter(removed);
        let kept = (0..).map(WordId).zip(&places).filter(|(id, _)| !removed.contains_key(id));
        let removal = |(&id, clash): (&WordId, &Option<Clash>)| Removal {
            place: places[id],
            word: word(id).to_owned(),
            conflict: clash.as_ref().map(conflict),
            rival: None,
        };
        let pruning = Pruning {
            list: self.clone(),
            kept: kept.map(|(_, &place)| place).collect(),
            removed: removed.iter().map(removal).collect(),
            lower_bound,
            interruption: limit,
            is_first_answer: is_first,
        };
        verify(&pruning, pruner, &lenient)?;
        Ok(Verdict::Yes(pruning))
    }

    fn conflict<'w>(
        &self,
        clash: &Clash,
        bare: impl Fn(WordId) -> &'w str,
        separator: &str,
    ) -> Conflict {
        let script = self.language.script();
        let word = |id| script.join([bare(id), separator]);
        Conflict::Witness(match *clash {
            Clash::EmptyWord(_) => Witness::EmptyWord,
            Clash::Ambiguity(ref path) => Witness::Ambiguity(
                Ambiguity::dealt(path.iter().copied().map(word), script).separated_by(separator),
            ),
            Clash::Embedded([short, long], how) => {
                Witness::Embedded { shorter: word(short), longer: word(long), how }
            }
            Clash::Close(pair, distance) => {
                return Conflict::Close { words: pair.map(|id| bare(id).into()), distance };
            }
        })
    }
}

/// The search for the fewest words if it gets as far as one answer, and otherwise the first answer.
fn solve(
    task: &Task<'_>,
    items: Option<&(Items, u32)>,
    budget: &Budget,
    lenient: &Budget,
) -> Result<Verdict<Answer, Clash>, Limit> {
    // The user's steps are for improving an answer, not for finding the close pairs.
    let comparing = || lenient.with_default_steps().for_long_search();
    let pairs = match items {
        None => Vec::new(),
        Some((items, most)) => match items.close(*most, usize::MAX, &comparing()) {
            Close { pairs, limit: None, .. } => pairs,
            Close { limit: Some(limit), .. } => {
                return first_answer(
                    task,
                    Closeness::Unknown(items, *most),
                    Some(limit),
                    &comparing(),
                );
            }
        },
    };
    solve_with(task, &pairs, budget, lenient)
}

/// The same, where the `pairs` that are too close are known.
pub(super) fn solve_with(
    task: &Task<'_>,
    pairs: &[Near<u32>],
    budget: &Budget,
    lenient: &Budget,
) -> Result<Verdict<Answer, Clash>, Limit> {
    // Without close pairs the first answer is optimal: it keeps the leaves of the trie, and a prefix code
    // has at most one word on the way to each leaf.
    let limit = if matches!(task.kind, Property::Prefix | Property::Suffix) && pairs.is_empty() {
        None
    } else {
        match search(task, pairs, budget, lenient) {
            Err(limit) => Some(limit),
            answer => return answer,
        }
    };
    first_answer(task, Closeness::Known(pairs), limit, lenient)
}

fn must_stay<'w>(
    words: impl ExactSizeIterator<Item = &'w str>,
    keep: Option<&Language>,
) -> Result<Vec<bool>, InputError> {
    let mut must_stay = vec![false; words.len()];
    let Some(keep) = keep else { return Ok(must_stay) };
    let places: FxHashMap<&str, usize> = words.zip(0..).collect();
    for word in keep.words() {
        let absent = || {
            let word = keep.speller().word(&word);
            InputError::new(format!("{word} is to be kept, but is not in the list"))
        };
        must_stay[*places.get(&*word).ok_or_else(absent)?] = true;
    }
    Ok(must_stay)
}

/// The test on automata shares nothing with the search, so it is a second opinion. A limit leaves
/// the answer without one.
fn verify(
    pruning: &Pruning,
    Pruner { kind, separator, .. }: &Pruner,
    budget: &Budget,
) -> Result<(), Error> {
    let kept = pruning.list.language.with_words(pruning.kept().collect(), budget);
    let kept = kept.and_then(|kept| kept.with_separator(separator, budget));
    match attempt(kept.and_then(|kept| Checker::new(&kept, budget).check(*kind))) {
        Ok(Some(Verdict::No(why))) => {
            Err(Error::Internal(format!("the pruned list fails the test, as {why}")))
        }
        _ => Ok(()),
    }
}
