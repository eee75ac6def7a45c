//! The properties that can be checked on an NFA as it stands.

use super::witness::{Embedding, Witness};
use super::{Checker, Property, ambiguity, embedding};
use crate::automaton::ids::START;
use crate::automaton::speller::Speller;
use crate::base::budget::{Budget, Limit};
use crate::base::verdict::Verdict;
use crate::language::LazyLanguage;

impl LazyLanguage {
    /// Whether the language has a property. For code, prefix, suffix, bifix and infix, the DFA is built
    /// only if that turns out to be the quicker way. Cost on the NFA: quadratic at most.
    pub fn check(
        &self,
        property: Property,
        budget: &Budget,
    ) -> Result<Verdict<(), Witness>, Limit> {
        match self.check_without_dfa(&[property], budget)?.and_then(|mut verdicts| verdicts.pop()) {
            Some(verdict) => Ok(verdict),
            None => Checker::new(self.build(budget)?, budget).check(property),
        }
    }

    /// The verdicts, or `None` if the DFA is the better thing to check.
    pub(crate) fn check_without_dfa(
        &self,
        properties: &[Property],
        budget: &Budget,
    ) -> Result<Option<Vec<Verdict<(), Witness>>>, Limit> {
        let Some(forbidden) =
            properties.iter().map(|&property| forbidden(property)).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        Self::race(&[self], budget, |budget| {
            let (alphabet, nfa) = self.acceptor(budget)?;
            let speller = Speller::by_code_point(alphabet);
            let (alphabet, nfa) = (speller.alphabet(), speller.renumbered(nfa));
            let witness = |embeddings: &[Embedding]| {
                if embeddings.is_empty() {
                    return Ok(ambiguity::search(&alphabet, &nfa, budget)?.map(Witness::Ambiguity));
                }
                let found = embeddings
                    .iter()
                    .find_map(|&how| embedding::search(&alphabet, &nfa, how, budget).transpose());
                Ok(found.transpose()?.or(nfa.is_final(START).then_some(Witness::EmptyWord)))
            };
            forbidden.iter().map(|embeddings| witness(embeddings).map(Verdict::unless)).collect()
        })
    }
}

/// The ways in which no word may lie in another. For a code there are none. `None` for a property that
/// needs the DFA.
fn forbidden(property: Property) -> Option<&'static [Embedding]> {
    Some(match property {
        Property::Code => &[],
        Property::Prefix => &[Embedding::Prefix],
        Property::Suffix => &[Embedding::Suffix],
        Property::Bifix => &[Embedding::Prefix, Embedding::Suffix],
        Property::Infix => &[Embedding::Infix],
        _ => return None,
    })
}
