//! `decode`

use dashu_int::UBig;
use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Topic, normalize_separator, one_or_two, options};
use super::page::Page;
use super::{Answer, Report, Warnings, at_most, json};
use crate::base::advice::advice;
use crate::base::budget::{Budget, Limit};
use crate::base::error::{Error, InputError};
use crate::base::number::Count;
use crate::base::option::{Kind, OptionSpec, Place};
use crate::base::symbols::Script;
use crate::base::text::{plural, visible};
use crate::code::hex::{self, Padding};
use crate::code::{Breaks, Decoder};
use crate::language::Language;
use crate::read::{Input, Reader, Source};

/// The most bytes of readings that are listed, for there may be exponentially many.
const MAX_LISTED: u64 = 1 << 30;

/// What a reading may take for each byte of the message, if each is a word.
const BYTES_PER_LETTER: u64 = 64;

/// The bytes of a long text that a report shows, unless it is full.
const SHOWN_BYTES: usize = 300;

options! {
    /// The readings of a message.
    pub struct Decode {
        /// The message.
        /// It must be [in the form](crate::Reader::normalized) that the words were given.
        pub message: String => .kind(Kind::Message).called("MESSAGE").at(Place::Required),
        /// The most readings to list; 0 for all.
        pub limit: usize = 10,
        /// The text that stands between the words of a message.
        pub separator: String,
        /// With a second set of words, a reading of two or more words may begin and end with a word of either set.
        pub any_ends: bool => .requires("then"),
        /// Read the message as bytes in hexadecimal, high bit first.
        pub hex: bool,
        /// The bit that fills the last byte; 1 unless given.
        pub padding: Option<u32> => .called("BIT").requires("hex"),
    }
}

impl Command for Decode {
    type Json = DecodeJson<'static>;

    fn describe() -> Description {
        Description::new(Topic::ReadMessages, "Count and list the readings of a message")
            .language("Z", "The words: a regex, a {set}, @file or -")
            .input(
                OptionSpec::new(
                    "then",
                    Kind::Language,
                    "A second set of words: a reading then takes a word of Z and a word of Y in turn, and ends with a word of Y",
                )
                .called("Y"),
            )
            .reads_also(&["names", "code_points", "code_lengths"])
            .examples(&[
                "'{a, ab, ba}' ababa",
                "'{.-, -., .}' -..-",
                "'a+b' abbaabbab --then 'b|bab'",
                "@table.csv @message.txt --names symbol",
                "@hpack.txt f1e3c2e5f23a6ba0ab90f4ff --code-points --hex",
            ])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let (z, then) = one_or_two(sources, budget)?;
        self.into_answer(&z, then.as_ref(), budget)
    }

    fn normalize(&mut self, reader: &Reader) {
        reader.normalize_text(&mut self.message);
        normalize_separator(&mut self.separator, reader);
    }
}

impl Decode {
    /// Splits the message into words of `z`, or into words of `z` and `then` in turn. The verdict
    /// is whether there is exactly one reading. If `z` is a [table](Input::code_table), a reading is a
    /// sequence of its symbols.
    pub fn answer(
        &self,
        z: &Input,
        then: Option<&Input>,
        budget: &Budget,
    ) -> Result<Report, Error> {
        self.clone().into_answer(z, then, budget)
    }

    /// The report keeps the message, which may be too long to copy.
    fn into_answer(
        self,
        z: &Input,
        then: Option<&Input>,
        budget: &Budget,
    ) -> Result<Report, Error> {
        let inputs = Vec::from_iter([z].into_iter().chain(then));
        let table = z.code_table()?;
        if table.is_some() && then.is_some() {
            return Err(InputError::new("symbols can be named only with one set of words").into());
        }
        let (z, y) = (z.language().clone(), then.map(|y| y.language().clone()));
        let separated = |words: &Language| words.with_separator(&self.separator, budget);
        let decoder = match &y {
            None if self.any_ends => Err(InputError::new(
                "a reading can begin and end in either set only if there are two sets of words",
            )
            .advising(advice!(["then" "Y"] " gives the second set"))),
            None => Decoder::new(&separated(&z)?),
            Some(y) if self.any_ends => Decoder::with_any_ends(&separated(&z)?, &separated(y)?),
            Some(y) => Decoder::alternating(&separated(&z)?, &separated(y)?),
        }?;
        let script = decoder.script();
        let respaced = |text: String| {
            if script == Script::Characters { text } else { script.join(script.letters(&text)) }
        };
        let padding = padding_of(self.hex, self.padding, &self.separator, script)?;
        let message = if self.hex { hex::to_bits(&self.message)? } else { self.message };
        let [mut ended, separator] = [message, self.separator].map(respaced);
        let length = ended.len();
        if length > 0 && !separator.is_empty() {
            ended = script.join([&ended, &separator]);
        }
        let namer = table.as_ref().map(|table| table.namer(&separator));
        // A message in bytes may end wherever the rest can be padding.
        let ends = padding.map_or(ended.len()..=ended.len(), |padding| padding.lengths(&ended));
        let (mut found, mut total, mut reach) = (Vec::new(), UBig::ZERO, [0; 2]);
        for end in ends {
            let readings = decoder.decode(&ended[..end], budget)?;
            total += match &namer {
                Some(namer) => namer.count(&ended[..end], readings.count(), budget)?,
                None => readings.count().0.clone(),
            };
            reach = [readings.readable(), readings.viable()].map(|start| start.len().min(length));
            found.push(readings);
        }
        let [readable, viable] = reach;
        if let Some(padding) = padding.filter(|_| total.is_zero()) {
            padding.check(&ended, readable)?;
        }
        let count = Count(total);

        let (limit, mut warnings) = (at_most(self.limit), Warnings::default());
        let room = (MAX_LISTED / (BYTES_PER_LETTER * length as u64 + 1)).max(1);
        if room < limit as u64 && count > room.into() {
            let limit =
                Limit::beyond_capacity(format!("only {room} of the readings fit in memory"));
            warnings.left_open("the list is cut short", &limit);
        }
        let is_unique = count == 1.into();
        let limit = limit.min(room as usize);
        let breaks = found.iter().flat_map(|readings| readings.breaks());
        let (listed, texts) = match &namer {
            Some(namer) => {
                let named = namer.texts(&ended, breaks, limit, budget)?;
                let (listed, texts): (Vec<_>, Vec<_>) = named.into_iter().unzip();
                (listed, Some(texts))
            }
            None => (breaks.take(limit).collect(), None),
        };
        let decoded = Decoded {
            z,
            y,
            script,
            unit: if self.hex { "bit" } else { script.noun() },
            ended,
            length,
            separator,
            count,
            readings: listed,
            texts,
            readable,
            viable,
        };
        Ok(Report::new(decoded, is_unique, &inputs).warning_of(warnings))
    }
}

/// The padding of a message, if it is in bytes.
pub(super) fn padding_of(
    is_hex: bool,
    bit: Option<u32>,
    separator: &str,
    script: Script,
) -> Result<Option<Padding>, InputError> {
    if is_hex && (!separator.is_empty() || script == Script::Symbols) {
        return Err(InputError::new(
            "a message in bytes consists of bits, so it can have no separator, and its letters cannot be whole symbols",
        ));
    }
    is_hex.then(|| Padding::new(bit)).transpose()
}

/// As much of a text as the page shows, safe on a terminal.
pub(super) fn beginning(text: &str, page: &Page<'_>) -> String {
    let shown = page.first(text.as_bytes(), SHOWN_BYTES).len();
    let end = (0..=shown).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
    visible(&text[..end]) + if end < text.len() { "…" } else { "" }
}

struct Decoded {
    z: Language,
    y: Option<Language>,
    script: Script,
    /// What the letters of the message are called.
    unit: &'static str,
    /// The message with a separator after its last word too, and its own length.
    ended: String,
    length: usize,
    separator: String,
    count: Count,
    readings: Vec<Breaks>,
    /// The text of each reading, if the words have names.
    texts: Option<Vec<String>>,
    /// The bytes of the longest start that splits into words, and of the longest that could go on.
    readable: usize,
    viable: usize,
}

impl Decoded {
    fn words<'a>(&'a self, reading: &'a Breaks) -> impl ExactSizeIterator<Item = &'a str> {
        reading
            .words(&self.ended, self.script)
            .map(|word| self.script.without_end(word, &self.separator))
    }

    fn letters_before(&self, byte: usize) -> usize {
        self.script.length(&self.ended[..byte])
    }

    /// How far a message without a reading could be read.
    fn dead_end(&self, page: &Page<'_>) -> String {
        let unit = self.unit;
        let cause = match self.script.letters(&self.ended[self.viable..self.length]).next() {
            None => "The message ends too early.".into(),
            Some(letter) => {
                let (letter, read) = (page.word(letter), self.letters_before(self.viable));
                format!(
                    "No word can continue with \"{letter}\", which is {unit} {} of the message.",
                    read + 1
                )
            }
        };
        match self.letters_before(self.readable) {
            0 => cause,
            read => {
                let rest = page.word(self.script.trim(&self.ended[self.readable..self.length]));
                format!(
                    "{cause} The longest start of the message that splits into words has {}, and the rest is \"{rest}\".",
                    plural(read, unit)
                )
            }
        }
    }
}

#[derive(Serialize, JsonSchema)]
pub(super) struct DecodeJson<'a> {
    language: json::Summary,
    /// The number of readings, in decimal.
    count: String,
    /// The first readings, up to `--limit`, each as its words.
    #[schemars(with = "Vec<Vec<String>>")]
    readings: Vec<Reading<'a>>,
    /// The text of each of those readings, if the words have names.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Vec<String>>")]
    texts: Option<&'a [String]>,
    /// The length, in letters, of the longest start of the message that splits into words.
    readable: usize,
    /// The length, in letters, of the longest start of the message that some message with a reading begins with.
    viable: usize,
}

/// A reading may have millions of words, so they are written straight from the message.
struct Reading<'a>(&'a Decoded, &'a Breaks);

impl Serialize for Reading<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.words(self.1))
    }
}

impl Answer for Decoded {
    type Json<'a> = DecodeJson<'a>;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        DecodeJson {
            language: json::summary(&self.z, budget),
            count: self.count.to_string(),
            readings: self.readings.iter().map(|breaks| Reading(self, breaks)).collect(),
            texts: self.texts.as_deref(),
            readable: self.letters_before(self.readable),
            viable: self.letters_before(self.viable),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        match &self.y {
            Some(y) => page.introduce(&[("X", &self.z), ("Y", y)]),
            None => page.introduce(&[("Z", &self.z)]),
        }
        match self.count.to_u64() {
            Some(0) => {
                page.headline("The message has no reading.");
                page.paragraph(self.dead_end(page));
            }
            Some(1) => page.headline("The message has 1 reading."),
            _ => page.headline(format!("The message has {} readings.", page.number(&self.count))),
        }
        let line = |reading| match self.length {
            0 => "  no words".into(),
            _ => format!("  {}", page.list(self.words(reading).map(|word| page.word(word)), " · ")),
        };
        if let Some(texts) = self.texts.as_ref().filter(|_| self.length > 0) {
            let lines = texts.iter().map(|text| format!("  {}", beginning(text, page)));
            let lines = Vec::from_iter(lines);
            page.lines(lines);
        } else if !self.readings.is_empty() {
            page.lines(Vec::from_iter(self.readings.iter().map(line)));
        }
        if self.count > (self.readings.len() as u64).into() {
            page.more("  ");
        }
    }
}
