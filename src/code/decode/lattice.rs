//! All the readings of a message, however many there are.
//!
//! A forward pass keeps, after each letter, the places that some reading has reached. A backward pass counts
//! the ways from each place to the end. Cost: the message times the places alive at once, in additions of such counts.

use dashu_int::UBig;
use fixedbitset::FixedBitSet;

use super::places::{Grammar, Place};
use super::{Breaks, Reach};
use crate::automaton::weigh::limbs;
use crate::base::budget::{Limit, Meter, Stock};
use crate::base::jagged::Jagged;
use crate::base::symbols::Script;

#[derive(Clone, Debug)]
pub(super) struct Lattice {
    /// The sorted places after each letter.
    places: Jagged<Place>,
    leads_to_end: Vec<bool>,
    pub(super) count: UBig,
}

impl Lattice {
    pub(super) fn of(
        grammar: &Grammar,
        message: &str,
        meter: &mut Meter<'_>,
    ) -> Result<(Self, Reach), Limit> {
        let places = Jagged::from_iter([[grammar.start()]]);
        let mut lattice = Self { places, leads_to_end: Vec::new(), count: UBig::ZERO };
        let (mut layer, mut reach) = (Vec::new(), Reach::default());
        for (index, letter) in grammar.script().letters(message).enumerate() {
            layer.clear();
            layer.extend(
                lattice.places[index].iter().flat_map(|&place| grammar.after(place, letter)),
            );
            layer.sort_unstable();
            layer.dedup();
            if layer.is_empty() {
                return Ok((lattice, reach));
            }
            reach.extend(
                Script::end_of(letter, message),
                layer.iter().any(|place| place.is_between_words),
            );
            lattice.places.push_row(layer.iter().copied());
            meter.tick(4 * layer.len())?;
            meter.hold(Stock::Cells, lattice.places.items().len())?;
        }
        lattice.count_backward(grammar, message, meter)?;
        Ok((lattice, reach))
    }

    /// The readings, those with shorter first words first. Each takes time linear in the message.
    pub(super) fn readings<'a>(
        &'a self,
        grammar: &'a Grammar,
        message: &'a str,
    ) -> impl Iterator<Item = Breaks> + 'a {
        // Each choice still open: letters read, bytes read, and the place.
        let mut choices =
            Vec::from_iter((!self.count.is_zero()).then_some((0, 0, grammar.start())));
        let mut ends = FixedBitSet::with_capacity(message.len() + 1);
        std::iter::from_fn(move || {
            ends.remove_range(choices.last()?.1..);
            loop {
                let (index, at, place) = choices.pop()?;
                ends.set(at, at > 0 && place.is_between_words);
                let Some(letter) = grammar.script().letters(&message[at..]).next() else {
                    return Some(Breaks(ends.clone()));
                };
                let (mark, layer) = (choices.len(), self.places.span(index + 1).start);
                let onward = grammar
                    .after(place, letter)
                    .filter(|&next| self.leads_to_end[layer + self.position(index + 1, next)]);
                choices
                    .extend(onward.map(|next| (index + 1, Script::end_of(letter, message), next)));
                choices[mark..].reverse();
            }
        })
    }

    fn position(&self, index: usize, place: Place) -> usize {
        self.places[index].partition_point(|&other| other < place)
    }

    fn count_backward(
        &mut self,
        grammar: &Grammar,
        message: &str,
        meter: &mut Meter<'_>,
    ) -> Result<(), Limit> {
        let mut leads_to_end = vec![false; self.places.items().len()];
        let mut index = self.places.len() - 1;
        let mut ways: Vec<_> =
            self.places[index].iter().map(|&place| UBig::from(grammar.can_end_at(place))).collect();
        let mut letters = grammar.script().letters(message);
        loop {
            for (flag, ways) in leads_to_end[self.places.span(index)].iter_mut().zip(&ways) {
                *flag = !ways.is_zero();
                meter.tick(1 + limbs(ways) / 16)?;
            }
            let Some(letter) = letters.next_back() else { break };
            let onward = |&place: &Place| -> UBig {
                grammar.after(place, letter).map(|next| &ways[self.position(index, next)]).sum()
            };
            ways = self.places[index - 1].iter().map(onward).collect();
            index -= 1;
        }
        (self.leads_to_end, self.count) = (leads_to_end, ways.swap_remove(0));
        Ok(())
    }
}
