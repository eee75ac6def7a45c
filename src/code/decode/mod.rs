//! The readings of a message.

use dashu_int::UBig;

use crate::automaton::ids::{START, StateId};
use crate::automaton::weigh::limbs;
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::base::error::InputError;
use crate::base::jagged::Jagged;
use crate::base::number::Count;
use crate::base::symbols::Script;
use crate::language::Language;

/// Splits messages into words. The languages need not be codes.
///
/// ```
/// use altre::{Budget, Decoder};
///
/// let decoder = Decoder::new(&"{a, ab, ba}".parse()?)?;
/// let readings = decoder.decode("aba", &Budget::new())?;
/// assert_eq!(readings.iter().collect::<Vec<_>>(), [["a", "ba"], ["ab", "a"]]);
/// # Ok::<(), altre::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Decoder {
    /// The languages that the words come from, in turn.
    turns: Vec<Language>,
}

impl Decoder {
    /// A decoder for messages in Z*.
    ///
    /// # Errors
    ///
    /// If Z holds the empty word, which would give a message endless readings.
    pub fn new(z: &Language) -> Result<Self, InputError> {
        Self::taking_turns(vec![z.clone()])
    }

    /// A decoder for messages in (XY)*: a word of X, then one of Y, and so on, ending in Y.
    ///
    /// # Errors
    ///
    /// If X or Y holds the empty word.
    pub fn alternating(x: &Language, y: &Language) -> Result<Self, InputError> {
        Self::taking_turns(vec![x.clone(), y.clone()])
    }

    fn taking_turns(turns: Vec<Language>) -> Result<Self, InputError> {
        if turns.iter().any(Language::has_empty_word) {
            return Err(InputError::new("cannot decode with the empty word: it fits anywhere"));
        }
        Ok(Self { turns })
    }

    /// Counts the readings of a message, and prepares to list them.
    ///
    /// A forward pass keeps, after each letter, the places that some reading has reached. A
    /// backward pass counts the ways from each place to the end. Cost: the message times the
    /// places alive at once, which is linear for a fixed code, in additions of such counts.
    pub fn decode<'m>(&self, message: &'m str, budget: &Budget) -> Result<Readings<'m>, Limit> {
        let mut meter = budget.meter("decoding the message");
        let mut readings = Readings {
            decoder: self.clone(),
            message,
            places: Jagged::from_iter([[BREAK]]),
            leads_to_end: Vec::new(),
            count: Count(UBig::ZERO),
            readable: 0,
        };
        let mut layer = Vec::new();
        for (index, letter) in self.script().letters(message).enumerate() {
            layer.clear();
            layer.extend(readings.layer(index).iter().flat_map(|&place| self.after(place, letter)));
            layer.sort_unstable();
            layer.dedup();
            if layer.is_empty() {
                return Ok(readings);
            }
            if layer.iter().any(|place| place.state == BETWEEN_WORDS) {
                readings.readable = Script::end_of(letter, message);
            }
            readings.places.push_row(layer.iter().copied());
            meter.tick(4 * layer.len())?;
            meter.hold(Stock::Cells, readings.places.items().len())?;
        }
        readings.count_backward(&mut meter)?;
        Ok(readings)
    }

    pub(crate) fn script(&self) -> Script {
        self.turns.iter().map(Language::script).max().unwrap_or_default()
    }

    /// The places after one more letter: first where it ends a word, then where the word goes on.
    fn after(
        &self,
        Place { turn, state }: Place,
        letter: &str,
    ) -> impl Iterator<Item = Place> + use<> {
        let language = &self.turns[usize::from(turn)];
        let target = language.step(if state == BETWEEN_WORDS { START } else { state }, letter);
        let ends = target.filter(|&target| language.dfa().is_final(target));
        let goes_on = target.filter(|&target| !language.dfa().row(target).is_empty());
        let next_turn = (turn + 1) % self.turns.len() as u8;
        let ends = ends.map(|_| Place { turn: next_turn, state: BETWEEN_WORDS });
        ends.into_iter().chain(goes_on.map(|state| Place { turn, state }))
    }
}

/// Where a reading stands: whose turn it is, and the state within that language's word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    turn: u8,
    state: StateId,
}

const BETWEEN_WORDS: StateId = StateId(u32::MAX);

/// Where every reading starts and ends.
const BREAK: Place = Place { turn: 0, state: BETWEEN_WORDS };

/// All the readings of one message.
#[derive(Clone, Debug)]
pub struct Readings<'m> {
    decoder: Decoder,
    message: &'m str,
    /// The sorted places after each letter.
    places: Jagged<Place>,
    leads_to_end: Vec<bool>,
    count: Count,
    readable: usize,
}

impl<'m> Readings<'m> {
    /// How many there are.
    pub fn count(&self) -> &Count {
        &self.count
    }

    /// The longest start of the message that splits into whole words.
    pub fn readable(&self) -> &'m str {
        &self.message[..self.readable]
    }

    /// The longest start of the message that could still grow into a readable one.
    pub fn viable(&self) -> &'m str {
        self.decoder.script().split_at(self.message, self.places.len() - 1).0
    }

    /// The readings, those with shorter first words first. Each takes time linear in the message.
    pub fn iter(&self) -> impl Iterator<Item = Vec<&'m str>> + '_ {
        // Each choice still open: letters read, bytes read, the place, and the words ended before.
        let mut choices = Vec::from_iter((!self.count.0.is_zero()).then_some((0, 0, BREAK, 0)));
        let (mut ends, script) = (Vec::new(), self.decoder.script());
        std::iter::from_fn(move || {
            loop {
                let (index, at, place, words) = choices.pop()?;
                ends.truncate(words);
                ends.extend((place.state == BETWEEN_WORDS).then_some(at));
                let Some(letter) = script.letters(&self.message[at..]).next() else {
                    return Some(
                        ends.windows(2)
                            .map(|word| script.trim(&self.message[word[0]..word[1]]))
                            .collect(),
                    );
                };
                let mark = choices.len();
                for next in self.decoder.after(place, letter) {
                    if self.leads_to_end
                        [self.places.span(index + 1).start + self.position(index + 1, next)]
                    {
                        choices.push((
                            index + 1,
                            Script::end_of(letter, self.message),
                            next,
                            ends.len(),
                        ));
                    }
                }
                choices[mark..].reverse();
            }
        })
    }

    fn layer(&self, index: usize) -> &[Place] {
        &self.places[index]
    }

    fn position(&self, index: usize, place: Place) -> usize {
        self.layer(index).partition_point(|&other| other < place)
    }

    fn count_backward(&mut self, meter: &mut Meter<'_>) -> Result<(), Limit> {
        let mut leads_to_end = vec![false; self.places.items().len()];
        let mut index = self.places.len() - 1;
        let mut ways: Vec<_> =
            self.layer(index).iter().map(|&place| UBig::from(place == BREAK)).collect();
        let mut letters = self.decoder.script().letters(self.message);
        loop {
            for (flag, ways) in leads_to_end[self.places.span(index)].iter_mut().zip(&ways) {
                *flag = !ways.is_zero();
                meter.tick(1 + limbs(ways) / 16)?;
            }
            let Some(letter) = letters.next_back() else { break };
            let onward = |&place: &Place| -> UBig {
                self.decoder
                    .after(place, letter)
                    .map(|next| &ways[self.position(index, next)])
                    .sum()
            };
            ways = self.layer(index - 1).iter().map(onward).collect();
            index -= 1;
        }
        self.leads_to_end = leads_to_end;
        self.count = Count(ways.swap_remove(0));
        Ok(())
    }
}
