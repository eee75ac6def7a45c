//! Languages from words and from automata.

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Language, Parts};
use crate::automaton::acyclic::from_sorted_text;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::ids::StateId;
use crate::automaton::letters::Letters;
use crate::automaton::minimize::merge_groups;
use crate::automaton::nfa::Nfa;
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::symbols::Symbols;

impl Language {
    /// The finite language of these words, taken exactly as they are. Repeats count once.
    ///
    /// Cost: a sort, then linear in the letters.
    pub fn from_words<W: AsRef<str>>(
        words: impl IntoIterator<Item = W>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut words: Vec<W> = words.into_iter().collect();
        words.sort_unstable_by(|a, b| a.as_ref().cmp(b.as_ref()));
        Self::from_sorted_words(words.iter().map(W::as_ref), budget)
    }

    pub(crate) fn from_sorted_words(
        words: impl Iterator<Item = impl AsRef<str>>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (alphabet, dfa, digest) = from_sorted_text(words, budget)?;
        let (alphabet, dfa) = merge_groups(&alphabet, dfa, None);
        let small_size = Some(digest.size);
        Ok(Self(
            Parts {
                alphabet,
                dfa,
                declared: false,
                finite: true,
                small_size,
                digest: Some(digest),
            }
            .into(),
        ))
    }

    /// The language of other words over the letters of this one. It keeps a chosen alphabet.
    pub(crate) fn with_words(&self, words: Vec<&str>, budget: &Budget) -> Result<Self, Limit> {
        self.with_letters(words.iter().map(|word| self.grouping().unspelt(word)), budget)
    }

    /// [`with_words`](Self::with_words), for words in which symbols are still stand-ins.
    pub(crate) fn with_letters<W: AsRef<str>>(
        &self,
        words: impl IntoIterator<Item = W>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let listed = Self::from_words(words, budget)?.standing_for(self.grouping().symbols());
        let chosen = self.has_chosen_alphabet().then(|| self.grouping().letters());
        Ok(Self::from_minimal(listed.grouping(), listed.dfa().clone(), chosen.as_ref()))
    }

    /// The language that an automaton accepts.
    pub fn from_automaton(automaton: &Automaton, budget: &Budget) -> Result<Self, Limit> {
        let (alphabet, nfa) = automaton.clone().into_nfa(budget)?;
        Ok(Self::from_minimal(&alphabet, nfa.minimal(budget)?, None))
    }

    /// The words of a message that has a `separator` between them, each with that separator after it.
    ///
    /// Such messages have one reading exactly when the result is a code.
    pub fn with_separator(&self, separator: &str, budget: &Budget) -> Result<Self, Limit> {
        if separator.is_empty() {
            return Ok(self.clone());
        }
        let symbols = self
            .grouping()
            .symbols()
            .map(|_| Symbols::new(separator.split_whitespace()))
            .transpose()?;
        let letters = Alphabet::default().standing_for(symbols.as_ref()).unspelt(separator);
        self.concat(&Self::from_words([letters], budget)?.standing_for(symbols.as_ref()), budget)
    }
}

/// A finite automaton to [build a language from](Language::from_automaton).
///
/// It may be nondeterministic. States are any numbers, and exist once they are mentioned.
///
/// ```
/// use altre::{Automaton, Budget, Language};
///
/// let mut automaton = Automaton::new();
/// automaton.add_start(0).add_move(0, "a", 0).add_move(0, "bc", 1).add_final(1);
/// assert_eq!(Language::from_automaton(&automaton, &Budget::new())?, "a*bc".parse()?);
/// # Ok::<(), altre::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Automaton {
    /// All but the moves on letters, whose groups are known only at the end.
    frame: Nfa,
    moves: Vec<(StateId, char, StateId)>,
    /// The moves that read any letter of a set.
    wide_moves: Vec<(StateId, Letters, StateId)>,
    ids: FxHashMap<usize, StateId>,
    states: usize,
}

impl Automaton {
    /// An automaton with no state.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes a state initial.
    pub fn add_start(&mut self, state: usize) -> &mut Self {
        let state = self.id(state);
        self.frame.starts.push(state);
        self
    }

    /// Makes a state final.
    pub fn add_final(&mut self, state: usize) -> &mut Self {
        let state = self.id(state);
        self.frame.finals.push(state);
        self
    }

    /// Adds a move that reads `word`. The empty word makes an ε-move.
    pub fn add_move(&mut self, source: usize, word: &str, target: usize) -> &mut Self {
        let (mut state, target) = (self.id(source), self.id(target));
        if word.is_empty() {
            self.frame.empty_moves.push((state, target));
        }
        let mut letters = word.chars().peekable();
        while let Some(letter) = letters.next() {
            let next = if letters.peek().is_some() { self.fresh() } else { target };
            self.moves.push((state, letter, next));
            state = next;
        }
        self
    }

    pub(crate) fn add_wide_move(&mut self, source: usize, letters: Letters, target: usize) {
        let (source, target) = (self.id(source), self.id(target));
        self.wide_moves.push((source, letters, target));
    }

    pub(crate) fn into_nfa(self, budget: &Budget) -> Result<(Alphabet, Nfa), Limit> {
        let letters = FxHashSet::from_iter(self.moves.iter().map(|&(_, letter, _)| letter));
        let letters = Vec::from_iter(letters.into_iter().map(Letters::one));
        // Many moves may read the same class, whose ranges need to be looked at only once.
        let classes: IndexSet<&Letters> = self.wide_moves.iter().map(|(_, set, _)| set).collect();
        let sets = classes.iter().copied().chain(&letters);
        let ((alphabet, labels), mut nfa) =
            (Alphabet::refining(&Vec::from_iter(sets), budget)?, self.frame);
        for (source, letter, target) in self.moves {
            alphabet
                .label(letter)
                .into_iter()
                .for_each(|label| nfa.add_move(source, label, target));
        }
        let meter = budget.meter("grouping the letters");
        let mut moves = 0;
        for (source, class, target) in &self.wide_moves {
            let Some(index) = classes.get_index_of(class) else { continue };
            moves += labels[index].len();
            meter.hold(Stock::Moves, moves)?;
            labels[index].iter().for_each(|&label| nfa.add_move(*source, label, *target));
        }
        Ok((alphabet, nfa))
    }

    pub(crate) fn rename_letters(&mut self, rename: impl Fn(char) -> char) {
        self.moves.iter_mut().for_each(|(_, letter, _)| *letter = rename(*letter));
    }

    fn id(&mut self, state: usize) -> StateId {
        self.ids.get(&state).copied().unwrap_or_else(|| {
            let id = self.fresh();
            self.ids.insert(state, id);
            id
        })
    }

    fn fresh(&mut self) -> StateId {
        self.states += 1;
        StateId::new(self.states - 1)
    }
}
