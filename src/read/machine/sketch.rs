//! An automaton as a file gives it, with states by name.

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Limit, Meter, Stock};
use crate::error::{Error, InputError};
use crate::language::{Automaton, Language};
use crate::read::encoding::{Line, Normalizer};
use crate::read::note::Note;
use crate::text::{escape, excerpt};

pub(super) struct Sketch<'a> {
    automaton: Automaton,
    numbers: FxHashMap<String, usize>,
    has_final: bool,
    size: usize,
    normalizer: &'a mut Normalizer,
    notes: &'a mut Vec<Note>,
    budget: &'a Budget,
    pub(super) meter: Meter<'a>,
}

impl<'a> Sketch<'a> {
    pub(super) fn new(
        normalizer: &'a mut Normalizer,
        notes: &'a mut Vec<Note>,
        budget: &'a Budget,
    ) -> Self {
        Self {
            automaton: Automaton::new(),
            numbers: FxHashMap::default(),
            has_final: false,
            size: 0,
            normalizer,
            notes,
            budget,
            meter: budget.meter("reading the automaton"),
        }
    }

    fn state(&mut self, name: &str) -> Result<usize, Limit> {
        if let Some(&number) = self.numbers.get(name) {
            return Ok(number);
        }
        let number = self.numbers.len();
        self.meter.hold(Stock::States, number + 1)?;
        self.numbers.insert(name.to_owned(), number);
        Ok(number)
    }

    pub(super) fn add_start(&mut self, name: &str) -> Result<(), Limit> {
        let state = self.state(name)?;
        self.automaton.add_start(state);
        Ok(())
    }

    pub(super) fn add_final(&mut self, name: &str) -> Result<(), Limit> {
        let state = self.state(name)?;
        self.automaton.add_final(state);
        self.has_final = true;
        Ok(())
    }

    pub(super) fn add_move(&mut self, source: &str, word: &str, target: &str) -> Result<(), Limit> {
        let (source, target) = (self.state(source)?, self.state(target)?);
        let word = self.normalizer.apply(word);
        self.size += word.chars().count().max(1);
        self.meter.hold(Stock::Moves, self.size)?;
        self.automaton.add_move(source, &word, target);
        self.meter.tick(8)
    }

    /// Adds the move on a line of the form `source symbol target`.
    pub(super) fn add_triple(&mut self, line: Line<'_>, tokens: &[&str]) -> Result<(), Error> {
        let [source, symbol, target] = *tokens else {
            let message = format!("{} is not `source symbol target`", excerpt(line.text));
            return Err(line.error(message).into());
        };
        if symbol == "@epsilon" {
            return Ok(self.add_move(source, "", target)?);
        }
        self.require_letter(line, symbol)?;
        Ok(self.add_move(source, symbol, target)?)
    }

    /// Refuses a symbol of several characters. Spelt out, it would make another language: over the
    /// symbols `a`, `b` and `ab`, the three one-symbol words are a code.
    pub(super) fn require_letter(
        &mut self,
        line: Line<'_>,
        symbol: &str,
    ) -> Result<(), InputError> {
        if self.normalizer.apply(symbol).chars().count() == 1 {
            return Ok(());
        }
        Err(line.error(format!("the symbol {} is not one character", excerpt(symbol))))
    }

    /// Adds a note, unless it has been made already.
    pub(super) fn note(&mut self, note: Note) {
        if self.notes.len() < 12 && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn finish(mut self) -> Result<Language, Error> {
        if !self.has_final {
            self.note(Note::warning("the automaton has no final state, so it accepts no word"));
        }
        Ok(Language::from_automaton(&self.automaton, self.budget)?)
    }
}

/// The error for a letter that a format has no way to write.
pub(super) fn unwritable(letter: char, format: &str) -> InputError {
    let letter = if letter == ' ' { "space".to_owned() } else { escape(&letter.to_string()) };
    InputError::new(format!("the {format} format cannot hold the letter {letter}"))
}
