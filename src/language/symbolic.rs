//! Languages whose letters are symbols.

use std::sync::Arc;

use super::Language;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::START;
use crate::base::budget::Budget;
use crate::base::error::{Error, InputError};
use crate::base::speller::Speller;
use crate::base::symbols::{Script, Symbols, quoted};

impl Language {
    /// The alphabet in the order of its text, if the language was read [as
    /// symbols](crate::Reader::symbols).
    ///
    /// Each word of such a language is its symbols with one space between them, wherever it is given
    /// out. Where it meets a language over characters, each of those counts as a symbol.
    ///
    /// ```
    /// # use altre::{Budget, Reader};
    /// let keys = Reader::new().symbols(true).read_expression(r#""ctrl+k" (up | down)"#, &Budget::new())?;
    /// assert_eq!(keys.language().symbols(), Some(vec!["ctrl+k", "down", "up"]));
    /// assert!(keys.language().contains("ctrl+k up"));
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn symbols(&self) -> Option<Vec<&str>> {
        let symbols = self.grouping().symbols()?;
        Some(self.grouping().letters().iter().map(|letter| symbols.name(letter)).collect())
    }

    pub(crate) fn script(&self) -> Script {
        self.grouping().script()
    }

    pub(crate) fn speller(&self) -> Speller {
        Speller::new(self.script())
    }

    /// This language of stand-ins as the language of their symbols.
    pub(crate) fn standing_for(mut self, symbols: Option<&Arc<Symbols>>) -> Self {
        let parts = Arc::make_mut(&mut self.0);
        parts.alphabet = std::mem::take(&mut parts.alphabet).standing_for(symbols);
        self
    }

    /// The same words over symbols. If an alphabet is `chosen`, it must hold all that occur.
    pub(crate) fn over_symbols(
        &self,
        chosen: Option<&[String]>,
        budget: &Budget,
    ) -> Result<Self, Error> {
        if chosen.is_none() && self.script() == Script::Symbols {
            return Ok(self.clone());
        }
        let symbols = Symbols::new(chosen.unwrap_or_default())?;
        let letters = symbols.names().filter_map(|name| symbols.stand_in(name)).collect();
        let alphabet = Alphabet::new(vec![letters]).standing_for(Some(&symbols));
        let no_word = Dfa::reachable(START, 1, |_| std::iter::empty(), |_| false);
        let used = Self::over(
            self.grouping(),
            self.dfa().clone(),
            self.has_chosen_alphabet() && chosen.is_none(),
        );
        let whole = used.union(&Self::over(&alphabet, no_word, chosen.is_some()), budget)?;
        let is_stray = |name: &&str| chosen.is_some() && symbols.stand_in(name).is_none();
        match whole.symbols().into_iter().flatten().find(is_stray) {
            Some(name) => {
                Err(InputError::new(format!("the symbol {} is not in the alphabet", quoted(name)))
                    .into())
            }
            None => Ok(whole),
        }
    }
}
