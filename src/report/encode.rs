//! `encode`

use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Product, Topic, normalize_separator, one, options};
use super::decode::{beginning, padding_of};
use super::page::Page;
use super::{Answer, Report, Warnings, json};
use crate::base::advice::advice;
use crate::base::budget::Budget;
use crate::base::error::{Error, InputError};
use crate::base::option::{Kind, Place};
use crate::base::text::{excerpt, plural};
use crate::code::hex::{self, Padding};
use crate::code::{Code, CodeTable, Decoder};
use crate::language::Language;
use crate::read::{Input, Note, Reader, Source};

options! {
    /// The message for a text.
    pub struct Encode {
        /// The text to encode, as the names of its symbols.
        /// If some name has more than one character, put blanks between the names.
        pub text: String => .kind(Kind::Message).called("TEXT").at(Place::Required),
        /// The text to put between the words of the message.
        pub separator: String,
        /// Write the bits as bytes in hexadecimal, high bit first.
        pub hex: bool,
        /// The bit that fills the last byte; 1 unless given.
        pub padding: Option<u32> => .called("BIT").requires("hex"),
    }
}

impl Command for Encode {
    type Json = EncodeJson<'static>;

    fn describe() -> Description {
        Description::new(Topic::ReadMessages, "Encode a text with a code table")
            .language("TABLE", "The words and the names of their symbols: @file or -")
            .reads_also(&["names", "code_points", "code_lengths"])
            .examples(&[
                "@table.csv banana --names symbol --column word",
                "@lengths.csv @text.txt --names symbol --code-lengths bits -o message.txt",
                "@hpack.txt www.example.com --code-points --hex",
            ])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(&one(sources, budget)?, budget)
    }

    fn product(&mut self) -> Product<'_> {
        Product::Message
    }

    fn normalize(&mut self, reader: &Reader) {
        reader.normalize_text(&mut self.text);
        normalize_separator(&mut self.separator, reader);
    }
}

impl Encode {
    /// Encodes the text with a [table](Input::code_table). The report's [data](Report::data) is the
    /// message and a line end. It warns if the message may not decode to the text alone.
    pub fn answer(&self, table: &Input, budget: &Budget) -> Result<Report, Error> {
        let symbols = table.code_table()?.ok_or_else(|| {
            InputError::new("the words have no names, so no text can be encoded").advising(advice!(
                (["names" "COLUMN"] " takes the names from a table")
                (["code-points"] " names the words by their order")
            ))
        })?;
        let z = table.language().clone();
        let padding = padding_of(self.hex, self.padding, &self.separator, z.script())?;
        let mut message = symbols.encode_separated(&self.text, &self.separator, budget)?;
        let mut doubt = self.doubt_about(&symbols, budget)?;
        if let Some(padding) = padding {
            require_bits(&symbols)?;
            let length = message.len();
            padding.fill(&mut message);
            if doubt.is_none() && is_end_unclear(&z, &message, length, padding, budget)? {
                doubt = Some("its padding can also be read as part of the text");
            }
            message = hex::from_bits(&message);
        }
        message.push('\n');
        let warning = doubt.map(|cause| {
            Note::warning("ambiguous", format!("the message may have several readings: {cause}"))
        });
        let encoded = Encoded { z, line: message, is_hex: self.hex };
        Ok(Report::new(encoded, true, &[table]).noting(Vec::from_iter(warning)))
    }

    fn doubt_about(
        &self,
        table: &CodeTable,
        budget: &Budget,
    ) -> Result<Option<&'static str>, Error> {
        if table.has_shared_word() {
            return Ok(Some("two symbols have the same word"));
        }
        let code = Code::new(table.language().with_separator(&self.separator, budget)?, budget)?;
        Ok((!code.holds()).then_some("the table is not uniquely decodable"))
    }
}

fn require_bits(table: &CodeTable) -> Result<(), InputError> {
    let Some((name, word)) = table.iter().find(|(_, word)| word.contains(|c| c != '0' && c != '1'))
    else {
        return Ok(());
    };
    let [name, word] = [name, word].map(excerpt);
    Err(InputError::new(format!("bytes need words of 0 and 1, but the word of {name} is {word}")))
}

/// Whether padded bits also split into words if the message is given another `length`.
fn is_end_unclear(
    z: &Language,
    bits: &str,
    length: usize,
    padding: Padding,
    budget: &Budget,
) -> Result<bool, Error> {
    let decoder = Decoder::new(z)?;
    for other in padding.lengths(bits).filter(|&other| other != length) {
        if !decoder.decode(&bits[..other], budget)?.count().0.is_zero() {
            return Ok(true);
        }
    }
    Ok(false)
}

struct Encoded {
    z: Language,
    /// The message and a line end.
    line: String,
    is_hex: bool,
}

impl Encoded {
    fn message(&self) -> &str {
        &self.line[..self.line.len() - 1]
    }
}

#[derive(Serialize, JsonSchema)]
pub(super) struct EncodeJson<'a> {
    language: json::Summary,
    /// The words of the symbols in a row, or their bytes in hexadecimal.
    message: &'a str,
}

impl Answer for Encoded {
    type Json<'a> = EncodeJson<'a>;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        EncodeJson { language: json::summary(&self.z, budget), message: self.message() }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.introduce(&[("Z", &self.z)]);
        let size = match self.is_hex {
            true => plural(self.message().len() / 2, "byte"),
            false => plural(self.z.script().length(self.message()), self.z.script().noun()),
        };
        page.headline(format!("The message has {size}."));
        let line = format!("  {}", beginning(self.message(), page));
        page.lines([line]);
    }

    fn data(&self) -> Option<&str> {
        Some(&self.line)
    }
}
