//! A language that keeps its NFA, and builds its DFA only for a question that needs one.

use std::cell::OnceCell;
use std::fmt;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::{Comparison, Language, LongList};
use crate::automaton::acceptor::Acceptor;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::graph::path;
use crate::automaton::ids::{START, Word};
use crate::automaton::inclusion::{least_accepted, least_common, least_outside};
use crate::automaton::letters::Letters;
use crate::automaton::nfa::Nfa;
use crate::automaton::speller::Speller;
use crate::base::budget::turns::{Turns, Until};
use crate::base::budget::{Budget, Limit, Stock, effort};
use crate::base::symbols::Script;

/// A regular language whose minimal DFA may not be built yet. Clones are cheap, and share their work.
///
/// The DFA of a short regex can be exponentially large. Get a lazy language from a
/// [`Source`](crate::Source), or convert a [`Language`].
#[derive(Clone)]
pub struct LazyLanguage(Arc<Parts>);

struct Parts {
    recipe: Recipe,
    /// The alphabet that the user chose.
    chosen: Option<Letters>,
    acceptor: OnceLock<(Alphabet, Acceptor)>,
    built: OnceLock<Language>,
}

enum Recipe {
    Built(Language),
    Automaton(Alphabet, Nfa),
    Union(Vec<LazyLanguage>),
    Words(LongList),
    /// Not even the NFA fitted the budget.
    TooLarge(Limit),
}

/// The two ways to answer a question about lazy languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Route {
    BuildDfas,
    SearchNfas,
}

impl From<Language> for LazyLanguage {
    fn from(language: Language) -> Self {
        let lazy = Self::of(Recipe::Built(language.clone()), None);
        lazy.0.built.get_or_init(|| language);
        lazy
    }
}

impl LazyLanguage {
    fn of(recipe: Recipe, chosen: Option<Letters>) -> Self {
        Self(Arc::new(Parts { recipe, chosen, acceptor: OnceLock::new(), built: OnceLock::new() }))
    }

    /// The alphabet is the letters that occur, and those that are `chosen`.
    pub(crate) fn new(alphabet: Alphabet, nfa: Nfa, chosen: Option<Letters>) -> Self {
        Self::of(Recipe::Automaton(alphabet, nfa), chosen)
    }

    pub(crate) fn union(parts: Vec<Self>, chosen: Option<Letters>) -> Self {
        Self::of(Recipe::Union(parts), chosen)
    }

    pub(crate) fn of_long_list(list: LongList) -> Self {
        Self::of(Recipe::Words(list), None)
    }

    pub(crate) fn long_list(&self) -> Option<&LongList> {
        match &self.0.recipe {
            Recipe::Words(list) => Some(list),
            _ => None,
        }
    }

    /// A language about which every question fails with this limit.
    pub(crate) fn too_large(limit: Limit) -> Self {
        Self::of(Recipe::TooLarge(limit), None)
    }

    /// An estimate of its size in memory, counted in transitions.
    pub(crate) fn weight(&self) -> usize {
        64 + match &self.0.recipe {
            Recipe::Automaton(alphabet, nfa) => {
                let ranges: usize =
                    alphabet.groups().iter().map(|group| 4 + group.ranges().len()).sum();
                nfa.moves.len() + nfa.empty_moves.len() + 2 * ranges
            }
            Recipe::Built(language) => language.dfa().move_count(),
            Recipe::Union(parts) => parts.iter().map(Self::weight).sum(),
            Recipe::Words(list) => list.words().bytes(),
            Recipe::TooLarge(_) => 0,
        }
    }

    /// Builds the minimal DFA, unless that has been done.
    pub fn build(&self, budget: &Budget) -> Result<&Language, Limit> {
        if let Some(language) = self.built() {
            return Ok(language);
        }
        let (alphabet, dfa) = match &self.0.recipe {
            Recipe::Words(list) => {
                let language = Language::from_sorted_words(list.words().in_order(), budget)?;
                return Ok(self.0.built.get_or_init(|| language));
            }
            Recipe::Automaton(alphabet, nfa) => (alphabet, nfa.minimal(budget)?),
            _ => {
                let (alphabet, acceptor) = self.acceptor(budget)?;
                (alphabet, Nfa::union([acceptor]).minimal(budget)?)
            }
        };
        Ok(self
            .0
            .built
            .get_or_init(|| Language::from_minimal(alphabet, dfa, self.0.chosen.as_ref())))
    }

    /// The language, if its DFA has been built.
    pub fn built(&self) -> Option<&Language> {
        self.0.built.get()
    }

    /// A trim automaton of the language. It is the same whether or not the DFA has been built since.
    pub(crate) fn acceptor(&self, budget: &Budget) -> Result<(&Alphabet, &Acceptor), Limit> {
        let made = match (self.0.acceptor.get(), &self.0.recipe) {
            (Some((alphabet, acceptor)), _) => return Ok((alphabet, acceptor)),
            (_, Recipe::Built(language)) => return Ok((language.grouping(), language.dfa())),
            (_, Recipe::Words(_)) => {
                let language = self.build(budget)?;
                return Ok((language.grouping(), language.dfa()));
            }
            (_, Recipe::TooLarge(limit)) => return Err(limit.clone()),
            (_, Recipe::Automaton(alphabet, nfa)) => (alphabet.clone(), nfa.acceptor(budget)?),
            (_, Recipe::Union(parts)) => {
                let (alphabet, parts) = Self::aligned(parts, budget)?;
                (alphabet, Nfa::union(&parts).acceptor(budget)?)
            }
        };
        let (alphabet, acceptor) = self.0.acceptor.get_or_init(|| made);
        Ok((alphabet, acceptor))
    }

    /// Builds the DFAs and runs a search on the NFAs in turns, each longer than the last, until one of
    /// the two ends. Gives the result of the search, or `None` if the DFAs are built.
    pub(crate) fn race<T>(
        languages: &[&Self],
        budget: &Budget,
        on_nfas: impl Fn(&Budget) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        let build = |budget: &Budget| {
            languages.iter().try_for_each(|language| language.build(budget).map(drop))
        };
        // A list has no NFA that is smaller than its DFA.
        for list in languages.iter().filter(|language| language.long_list().is_some()) {
            list.build(budget)?;
        }
        let size = languages.iter().map(|language| language.weight()).sum();
        let take_turn = |route: Route, steps: u64| {
            let answer = match route {
                Route::BuildDfas => build(&budget.allowing(steps)).map(|()| None),
                Route::SearchNfas => {
                    on_nfas(&budget.allowing(steps.saturating_mul(effort::TURN_GROWTH))).map(Some)
                }
            };
            answer.map(Some)
        };
        let mut turns = Turns::new([Route::BuildDfas, Route::SearchNfas]);
        let until = Until::TurnReaches(budget.steps());
        if let Some(answer) = turns.run(effort::first_dfa_turn(size), until, take_turn)? {
            return Ok(answer);
        }
        // Each route that has not run out of memory now gets the whole budget.
        match turns.is_open(Route::BuildDfas).then(|| build(budget)) {
            Some(Ok(())) => Ok(None),
            Some(Err(limit)) if limit.ends_all_work() || !turns.is_open(Route::SearchNfas) => {
                Err(limit)
            }
            _ => on_nfas(&budget.for_long_search()).map(Some),
        }
    }

    /// How two languages lie to each other, as [`Language::compare`] tells it, and with words as short.
    /// They are the same words, unless the languages have a space or an invisible letter.
    /// Their DFAs are built only if that turns out to be the quicker way.
    pub fn compare(&self, other: &Self, budget: &Budget) -> Result<Comparison, Limit> {
        // What one turn has finished is kept for the next.
        let (aligned, only_first, only_second) =
            (OnceCell::new(), OnceCell::new(), OnceCell::new());
        let on_nfas = |budget: &Budget| -> Result<Comparison, Limit> {
            let (alphabet, nfas) = kept(&aligned, || Self::aligned([self, other], budget))?;
            let speller = Speller::by_code_point(alphabet);
            let (a, b) = (&*speller.renumbered(&nfas[0]), &*speller.renumbered(&nfas[1]));
            let outside = |a: &Acceptor, b: &Acceptor| -> Result<Option<Word>, Limit> {
                if a == b { Ok(None) } else { least_outside(a, b, budget) }
            };
            let only_a = kept(&only_first, || outside(a, b))?.clone();
            let only_b = kept(&only_second, || outside(b, a))?.clone();
            // If one language lies in the other, the common words are its own.
            let both = if only_a.is_none() {
                least_accepted(a)
            } else if only_b.is_none() {
                least_accepted(b)
            } else {
                least_common(a, b, budget)?
            };
            Ok(Comparison::of_words(&speller, [only_a, only_b, both]))
        };
        match Self::race(&[self, other], budget, on_nfas)? {
            Some(comparison) => Ok(comparison),
            None => self.build(budget)?.compare(other.build(budget)?, budget),
        }
    }

    /// The automata of several languages over one alphabet.
    pub(crate) fn aligned<'l>(
        languages: impl IntoIterator<Item = &'l Self>,
        budget: &Budget,
    ) -> Result<(Alphabet, Vec<Acceptor>), Limit> {
        let parts: Vec<_> =
            languages.into_iter().map(|language| language.acceptor(budget)).try_collect()?;
        let (alphabet, images) =
            Alphabet::common(&parts.iter().map(|part| part.0).collect_vec(), budget)?;
        let parts = parts.iter().map(|part| part.1).zip(&images);
        let moves =
            parts.clone().map(|(acceptor, images)| acceptor.moves_after_relabelling(images));
        budget
            .meter("aligning the alphabets")
            .hold(Stock::Moves, moves.fold(0, usize::saturating_add))?;
        Ok((alphabet, parts.map(|(acceptor, images)| acceptor.relabelled(images)).collect()))
    }

    /// A shortest word, if there is one and the NFA fits the budget.
    pub(crate) fn some_word(&self, budget: &Budget) -> Option<String> {
        let (alphabet, nfa) = self.acceptor(budget).ok()?;
        path(nfa, START, |state| nfa.is_final(state)).map(|word| alphabet.spell(&word))
    }

    /// Whether its letters are characters or symbols.
    pub(crate) fn script(&self) -> Script {
        match &self.0.recipe {
            Recipe::Built(language) => language.script(),
            Recipe::Automaton(alphabet, _) => alphabet.script(),
            Recipe::Union(parts) => parts.iter().map(Self::script).max().unwrap_or_default(),
            Recipe::Words(_) | Recipe::TooLarge(_) => Script::default(),
        }
    }

    /// Whether its alphabet was chosen or is one of symbols, so that it is not all characters.
    pub(crate) fn has_bounded_alphabet(&self) -> bool {
        self.0.chosen.is_some()
            || match &self.0.recipe {
                Recipe::Built(language) => language.grouping().symbols().is_some(),
                Recipe::Automaton(alphabet, _) => alphabet.symbols().is_some(),
                Recipe::Union(parts) => parts.iter().any(Self::has_bounded_alphabet),
                Recipe::Words(_) | Recipe::TooLarge(_) => false,
            }
    }

    /// The letters that its description mentions, and its chosen ones, as an alphabet.
    pub(crate) fn mentioned(&self, budget: &Budget) -> Result<Alphabet, Limit> {
        let alphabet = match &self.0.recipe {
            Recipe::Automaton(alphabet, _) => alphabet,
            _ => self.acceptor(budget)?.0,
        };
        let letters = Letters::union(alphabet.groups().iter().chain(&self.0.chosen));
        Ok(Alphabet::new(vec![letters]).standing_for(alphabet.symbols()))
    }
}

/// The value in the `cell`, which is computed first if it is missing. A limit is not kept.
fn kept<T>(cell: &OnceCell<T>, compute: impl FnOnce() -> Result<T, Limit>) -> Result<&T, Limit> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}

impl fmt::Debug for LazyLanguage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LazyLanguage").field(&self.built()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::budget::forcing::answered_by;

    #[test]
    fn both_routes_compare_as_the_dfas_do() {
        let budget = Budget::new();
        let texts = ["a*b|c", "ab*|c", "ab+", "[abc]*", "cc+"];
        for (one, other) in texts.into_iter().cartesian_product(texts) {
            let languages = [one, other].map(|text| text.parse::<Language>().unwrap());
            let expected = languages[0].compare(&languages[1], &budget).unwrap();
            let [left, right] = languages.map(LazyLanguage::from);
            for route in [Route::BuildDfas, Route::SearchNfas] {
                assert_eq!(answered_by(route, || left.compare(&right, &budget)).unwrap(), expected);
            }
        }
    }
}
