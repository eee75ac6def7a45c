//! The one way in for expressions and files.

use std::io::Read;
use std::str::FromStr;

use super::encoding::{Normalizer, decode};
use super::kind::{Format, Syntax};
use super::list::{self, Column, Layout};
use super::note::Note;
use super::{machine, notation};
use crate::automaton::letters::Letters;
use crate::budget::{Budget, Stock};
use crate::error::{Error, InputError};
use crate::language::Language;

/// Reads a language from an expression or from a file.
///
/// Text is normalized to NFC, and case is never folded. A table whose column of words is in doubt
/// is refused.
///
/// ```
/// use altre::{Budget, Reader};
///
/// let file = "11\tsun\r\n12\tsunset\r\n".as_bytes();
/// let input = Reader::new().read_file(file, &Budget::new())?;
/// assert_eq!(input.language(), &"sun|sunset".parse()?);
/// assert!(input.notes()[0].to_string().contains("column 2"));
/// # Ok::<(), altre::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    syntax: Syntax,
    alphabet: Option<Letters>,
    unnormalized: bool,
    format: Option<Format>,
    encoding: Option<String>,
    layout: Layout,
    byte_labels: bool,
}

impl Reader {
    /// A reader of regexes, and of files whose format and encoding it recognises.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the notation of expressions.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Self {
        Self { syntax, ..self }
    }

    /// Chooses the alphabet. It bounds `.` and `[^a]`, and any other letter is an error.
    #[must_use]
    pub fn alphabet(self, alphabet: Letters) -> Self {
        Self { alphabet: Some(alphabet), ..self }
    }

    /// Whether to normalize text to NFC, as by default.
    #[must_use]
    pub fn normalize(self, normalize: bool) -> Self {
        Self { unnormalized: !normalize, ..self }
    }

    /// Names the format of files.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Names the encoding of files by a WHATWG label, such as `latin1`. A byte order mark wins.
    #[must_use]
    pub fn encoding(self, label: &str) -> Self {
        Self { encoding: Some(label.to_owned()), ..self }
    }

    /// Says where in the lines of a list the words are.
    #[must_use]
    pub fn column(mut self, column: Column) -> Self {
        self.layout.column = column;
        self
    }

    /// Whether the first row of a list is a header. A [named column](Column::Named) implies it.
    #[must_use]
    pub fn header(mut self, header: bool) -> Self {
        self.layout.header = header;
        self
    }

    /// Skips the first lines of a list, such as a title.
    #[must_use]
    pub fn skip(mut self, lines: usize) -> Self {
        self.layout.skip = lines;
        self
    }

    /// Whether AT&T labels are decimal byte values, with 0 for ε.
    #[must_use]
    pub fn byte_labels(self, byte_labels: bool) -> Self {
        Self { byte_labels, ..self }
    }

    /// Reads a regex, a textbook expression, or a set.
    pub fn read_expression(&self, text: &str, budget: &Budget) -> Result<Input, Error> {
        self.read_as(Format::Regex, text, Vec::new(), budget)
    }

    /// Reads a word list or an automaton, to the end of `file`.
    pub fn read_file(&self, file: impl Read, budget: &Budget) -> Result<Input, Error> {
        let (bytes, mut notes) = (content(file, budget)?, Vec::new());
        let text = decode(&bytes, self.encoding.as_deref(), &mut notes)?;
        let format = self.format.or_else(|| machine::recognise(&text)).unwrap_or(Format::Words);
        let text = if format == Format::Regex { without_line_end(&text) } else { &text };
        self.read_as(format, text, notes, budget)
    }

    /// Reads a file that holds a message to [decode](crate::Decoder): its text, normalized as the
    /// words are, without a final line end. Also gives the notes on it.
    pub fn read_message(
        &self,
        file: impl Read,
        budget: &Budget,
    ) -> Result<(String, Vec<Note>), Error> {
        let (bytes, mut notes) = (content(file, budget)?, Vec::new());
        let text = decode(&bytes, self.encoding.as_deref(), &mut notes)?;
        Ok((self.normalized(without_line_end(&text)), notes))
    }

    /// The text in the form that this reader gives to words.
    pub fn normalized(&self, text: &str) -> String {
        Normalizer::new(!self.unnormalized).apply(text).into_owned()
    }

    fn read_as(
        &self,
        format: Format,
        text: &str,
        mut notes: Vec<Note>,
        budget: &Budget,
    ) -> Result<Input, Error> {
        let mut normalizer = Normalizer::new(!self.unnormalized);
        let alphabet = self.alphabet.as_ref();
        let language = match format {
            Format::Regex => {
                notation::read(&normalizer.apply(text), self.syntax, alphabet, &mut notes, budget)?
            }
            Format::Words => list::read(text, &self.layout, &mut normalizer, &mut notes, budget)?,
            _ => {
                machine::read(format, text, self.byte_labels, &mut normalizer, &mut notes, budget)?
            }
        };
        notes.extend(normalizer.note());
        let language = match alphabet {
            Some(alphabet) => language.with_alphabet(alphabet)?,
            None => language,
        };
        Ok(Input { language, format, notes })
    }
}

fn content(file: impl Read, budget: &Budget) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let read = file.take(budget.room(Stock::Bytes) as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| InputError::new(format!("cannot be read: {error}")))?;
    budget.meter("reading the file").hold(Stock::Bytes, bytes.len())?;
    Ok(bytes)
}

fn without_line_end(text: &str) -> &str {
    let text = text.strip_suffix('\n').unwrap_or(text);
    text.strip_suffix('\r').unwrap_or(text)
}

/// A language, with an account of how it was read.
#[derive(Clone, Debug)]
pub struct Input {
    language: Language,
    format: Format,
    notes: Vec<Note>,
}

impl Input {
    /// What was read.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The format that it was in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The reader's choices and doubts, which a program should show to its user.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// A language that was not read from anything, and so has no notes.
impl From<Language> for Input {
    fn from(language: Language) -> Self {
        Self { language, format: Format::Regex, notes: Vec::new() }
    }
}

/// Reads a regex or a set, under the default budget.
impl FromStr for Language {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Reader::new().read_expression(text, &Budget::new())?.language)
    }
}

/// Reads a class such as `[a-z0-9]`, or else takes each character as a letter.
impl FromStr for Letters {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        if text.len() > 2 && text.starts_with('[') && text.ends_with(']') {
            notation::read_class(text)
        } else {
            Ok(text.chars().collect())
        }
    }
}
