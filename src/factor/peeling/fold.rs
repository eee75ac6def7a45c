//! Guessing a DFA for a language from its short words.

use crate::automaton::acyclic::from_words;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{START, StateId, Word};
use crate::automaton::table::{Move, MoveTable};
use crate::base::budget::{Budget, Limit, Meter};

/// DFAs for a language whose words of up to `known` letters are `words`: folded, folded without
/// the longest third, and as they are. The longest words may come from a wrong turn that has not
/// yet failed. Each comes with the length up to which it trusts the words.
pub(in crate::factor) fn guesses(
    words: &[Word],
    known: usize,
    budget: &Budget,
) -> Result<[(Dfa, usize); 3], Limit> {
    let dfa = from_words(words, budget)?;
    let sample = Sample { shortest: dfa.shortest_lengths(), dfa };
    let mut meter = budget.meter("guessing a factor");
    let folded = sample.fold(known as u32, &mut meter)?;
    let folded_sooner = sample.fold(least_trusted(known) as u32, &mut meter)?;
    Ok([(folded, known), (folded_sooner, least_trusted(known)), (sample.dfa, known)])
}

/// The length up to which every guess trusts the words.
pub(in crate::factor) fn least_trusted(known: usize) -> usize {
    2 * known / 3
}

struct Sample {
    dfa: Dfa,
    /// For each state, the length of the shortest word that it accepts.
    shortest: Vec<u32>,
}

/// A prefix of the sample: its state, and how many letters are known beyond it.
#[derive(Clone, Copy)]
struct Prefix {
    state: StateId,
    known: u32,
}

impl Sample {
    /// The method of Trakhtenbrot and Barzdin. In shortlex order, a prefix joins the first earlier
    /// one with the same continuations, as far as they are known. Once the sample is long enough,
    /// this gives the minimal DFA of the whole language.
    fn fold(&self, known: u32, meter: &mut Meter<'_>) -> Result<Dfa, Limit> {
        let (mut kept, mut table) = (vec![Prefix { state: START, known }], MoveTable::new());
        while let Some(&prefix) = kept.get(table.len()) {
            for step in self.known_moves(prefix.state, prefix.known) {
                let longer = Prefix { state: step.target, known: prefix.known - 1 };
                let mut twin = 0;
                while twin < kept.len() && !self.goes_on_alike(longer, kept[twin].state, meter)? {
                    twin += 1;
                }
                if twin == kept.len() {
                    kept.push(longer);
                }
                table.push(step.label, StateId::new(twin));
            }
            table.end_row();
        }
        Ok(Dfa::new(table, kept.iter().map(|prefix| self.dfa.is_final(prefix.state)).collect()))
    }

    /// The moves of `state` that lead to a word within `known` letters.
    fn known_moves(&self, state: StateId, known: u32) -> impl Iterator<Item = &Move> {
        self.dfa.row(state).iter().filter(move |step| self.shortest[step.target] < known)
    }

    /// Whether `other` accepts the same words as `prefix` does, among those that are known.
    fn goes_on_alike(
        &self,
        prefix: Prefix,
        other: StateId,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Limit> {
        // Their shortest words tell most states apart at once.
        let shortest = |state: StateId| self.shortest[state].min(prefix.known + 1);
        if shortest(prefix.state) != shortest(other) {
            return meter.tick(1).map(|()| false);
        }
        let mut pending = vec![(prefix.state, other, prefix.known)];
        while let Some((one, other, known)) = pending.pop() {
            meter.tick(4)?;
            let labels = |state| self.known_moves(state, known).map(|step| step.label);
            if self.dfa.is_final(one) != self.dfa.is_final(other) || !labels(one).eq(labels(other))
            {
                return Ok(false);
            }
            let onward = self.known_moves(one, known).zip(self.known_moves(other, known));
            let apart = onward.filter(|(a, b)| a.target != b.target);
            pending.extend(apart.map(|(a, b)| (a.target, b.target, known - 1)));
        }
        Ok(true)
    }
}
