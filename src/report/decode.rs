//! `decode`

use serde::Deserialize;
use serde_json::{Value, json};

use super::page::Page;
use super::{Answer, Report, Warnings, at_most, json};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::base::number::Count;
use crate::base::symbols::Script;
use crate::code::Decoder;
use crate::language::Language;
use crate::read::Input;

/// The most bytes of readings that are listed, for there may be exponentially many.
const MAX_LISTED: u64 = 1 << 30;

/// What a reading may take for each byte of the message, if each is a word.
const BYTES_PER_LETTER: u64 = 64;

/// The readings of a message.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Decode {
    /// The message, [in the form](crate::Reader::normalized) that the words were given.
    pub message: String,
    /// The most readings to list: 10 by default, and 0 for all.
    pub limit: usize,
    /// The text that stands between the words of the message.
    pub separator: String,
}

impl Default for Decode {
    fn default() -> Self {
        Self { message: String::new(), limit: 10, separator: String::new() }
    }
}

impl Decode {
    /// Splits the message into words of `z`, or into words of `z` and `then` in turn. The verdict
    /// is whether there is exactly one reading.
    pub fn answer(
        &self,
        z: &Input,
        then: Option<&Input>,
        budget: &Budget,
    ) -> Result<Report, Error> {
        let inputs = Vec::from_iter([z].into_iter().chain(then));
        let (z, y) = (z.language().clone(), then.map(|y| y.language().clone()));
        let separated = |words: &Language| words.with_separator(&self.separator, budget);
        let decoder = match &y {
            None => Decoder::new(&separated(&z)?),
            Some(y) => Decoder::alternating(&separated(&z)?, &separated(y)?),
        }?;
        let script = decoder.script();
        let [message, separator] =
            [&self.message, &self.separator].map(|text| script.join(script.letters(text)));
        let ended = script.join([&message, &separator].into_iter().filter(|_| !message.is_empty()));
        let readings = decoder.decode(&ended, budget)?;

        let (limit, mut warnings) = (at_most(self.limit), Warnings::default());
        let room = (MAX_LISTED / (BYTES_PER_LETTER * self.message.len() as u64 + 1)).max(1);
        if room < limit as u64 && *readings.count() > room.into() {
            warnings.add(format!("only {room} of the readings fit in memory"));
        }
        let owned = |reading: Vec<&str>| {
            reading
                .into_iter()
                .map(|word| script.without_end(word, &separator).to_owned())
                .collect()
        };
        let decoded = Decoded {
            z,
            y,
            script,
            message: message.clone(),
            count: readings.count().clone(),
            readings: readings.iter().take(limit.min(room as usize)).map(owned).collect(),
            readable: readings.readable().len().min(message.len()),
            viable: readings.viable().len().min(message.len()),
        };
        Ok(Report::new(decoded, *readings.count() == 1.into(), &inputs).warning_of(warnings))
    }
}

struct Decoded {
    z: Language,
    y: Option<Language>,
    script: Script,
    message: String,
    count: Count,
    readings: Vec<Vec<String>>,
    /// The bytes of the longest start that splits into words, and of the longest that could go on.
    readable: usize,
    viable: usize,
}

impl Decoded {
    fn letters_before(&self, byte: usize) -> usize {
        self.script.length(&self.message[..byte])
    }

    /// How far a message without a reading could be read.
    fn dead_end(&self, page: &Page<'_>) -> String {
        let start = match self.letters_before(self.readable) {
            0 => "no start of the message splits into words".into(),
            read => {
                let rest = page.word(self.script.trim(&self.message[self.readable..]));
                format!("it can be read up to letter {read}, which leaves {rest}")
            }
        };
        match self.script.letters(&self.message[self.viable..]).next() {
            None => format!("{start}; the message ends too early"),
            Some(letter) => {
                let (letter, read) = (page.word(letter), self.letters_before(self.viable));
                format!("{start}; nothing goes on with {letter}, letter {}", read + 1)
            }
        }
    }
}

impl Answer for Decoded {
    fn json(&self, budget: &Budget) -> Value {
        json!({
            "language": json::summary(&self.z, budget),
            "count": self.count.to_string(),
            "readings": self.readings,
            "readable": self.letters_before(self.readable),
            "viable": self.letters_before(self.viable),
        })
    }

    fn write(&self, page: &mut Page<'_>) {
        match &self.y {
            Some(y) => page.introduce(&[("X", &self.z), ("Y", y)]),
            None => page.introduce(&[("Z", &self.z)]),
        }
        match self.count.to_u64() {
            Some(0) => page.paragraph(format!("no reading: {}", self.dead_end(page))),
            Some(1) => page.lines(["1 reading"]),
            _ => page.lines([format!("{} readings", page.number(&self.count))]),
        }
        for reading in &self.readings {
            let words = page.list(reading.iter().map(|word| page.word(word)), " · ");
            page.also(format!("  {}", if reading.is_empty() { "no words" } else { &words }));
        }
        if self.count > (self.readings.len() as u64).into() {
            page.more("  ");
        }
    }
}
