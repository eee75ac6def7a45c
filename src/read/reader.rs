//! The one way in for expressions and files.

use std::io::Read;
use std::str::FromStr;
use std::sync::Arc;

use super::encoding::{Normalizer, decode};
use super::input::Input;
use super::kind::{Format, Syntax};
use super::list::{Column, Layout, Reading, is_stored};
use super::machine::Labels;
use super::note::Note;
use super::{machine, notation};
use crate::automaton::letters::Letters;
use crate::base::budget::{Budget, Stock};
use crate::base::error::{Error, InputError};
use crate::base::symbols::Script;
use crate::language::Language;
use crate::list::{List, Origin};

/// Reads a language from an expression or from a file.
///
/// Text is normalized to NFC, and case is never folded. A table whose column of words is in doubt
/// is refused.
///
/// It deserializes from the command's options by name, such as `{"column": "word", "skip": 2}`.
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
    /// `None` is a regex, unless the text is plainly a pasted list.
    syntax: Option<Syntax>,
    alphabet: Option<Letters>,
    symbol_alphabet: Option<Vec<String>>,
    unnormalized: bool,
    format: Option<Format>,
    encoding: Option<String>,
    layout: Layout,
    labels: Labels,
}

impl Reader {
    /// A reader of regexes, and of files whose format and encoding it recognises.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the notation of expressions. Unless one is chosen, `["a", "b"]` and `C = {a, b}` are
    /// sets.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Self {
        Self { syntax: Some(syntax), ..self }
    }

    /// Chooses the alphabet. It bounds `.` and `[^a]`, and any other letter is an error.
    #[must_use]
    pub fn alphabet(self, alphabet: Letters) -> Self {
        Self { alphabet: Some(alphabet), ..self }
    }

    /// Whether the letters are [symbols](Language::symbols), with white space between them. In an
    /// expression, one that is not letters, digits and `_` stands in double quotes.
    #[must_use]
    pub fn symbols(mut self, symbols: bool) -> Self {
        let script = if symbols { Script::Symbols } else { Script::Characters };
        (self.layout.script, self.labels.script) = (script, script);
        self
    }

    /// Reads symbols, and chooses their alphabet: those in this text, with white space between them.
    #[must_use]
    pub fn symbol_alphabet(self, symbols: &str) -> Self {
        let unquoted = |name: &str| {
            let inside = name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            self.normalized(inside.filter(|inside| !inside.is_empty()).unwrap_or(name))
        };
        Self { symbol_alphabet: Some(symbols.split_whitespace().map(unquoted).collect()), ..self }
            .symbols(true)
    }

    /// Names the numbers that label AT&T text, by the content of an OpenFst symbol table.
    #[must_use]
    pub fn symbol_table(mut self, table: &str) -> Self {
        self.labels.table = Some(table.to_owned());
        self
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
    pub fn byte_labels(mut self, byte_labels: bool) -> Self {
        self.labels.are_bytes = byte_labels;
        self
    }

    /// Names one more label of an automaton that stands for the empty word.
    #[must_use]
    pub fn epsilon(mut self, label: &str) -> Self {
        self.labels.epsilon = Some(label.to_owned());
        self
    }

    /// Names the separator of columns, in place of a guess. A space stands for any run of blanks.
    #[must_use]
    pub fn delimiter(mut self, delimiter: &str) -> Self {
        self.layout.delimiter = Some(delimiter.to_owned());
        self
    }

    /// Whether each field of each row is a word.
    #[must_use]
    pub fn every_field(mut self, every_field: bool) -> Self {
        self.layout.every_field = every_field;
        self
    }

    /// Takes only the rows that have this value in this column. Each call adds a condition.
    #[must_use]
    pub fn only_where(mut self, column: Column, value: &str) -> Self {
        self.layout.filters.push((column, value.to_owned()));
        self
    }

    /// Takes as words the matches of a regex in the text, or their first groups.
    #[must_use]
    pub fn extract(mut self, regex: &str) -> Self {
        self.layout.extract = Some(regex.to_owned());
        self
    }

    /// Reads the column of words as numbers, to be written in as many bits as this column says.
    #[must_use]
    pub fn bit_length(mut self, column: Column) -> Self {
        self.layout.bit_length = Some(column);
        self
    }

    /// Names a second column of words. A row is then the word `first+second`, and is as far from
    /// another as the further of its two parts is.
    #[must_use]
    pub fn also(mut self, column: Column) -> Self {
        self.layout.also = Some(column);
        self
    }

    /// Chooses the sheet of a workbook, by its name or its number. The default is the first.
    #[must_use]
    pub fn sheet(mut self, sheet: &str) -> Self {
        self.layout.sheet = Some(sheet.to_owned());
        self
    }

    /// Whether a repeated word is an error.
    #[must_use]
    pub fn distinct(mut self, distinct: bool) -> Self {
        self.layout.distinct = distinct;
        self
    }

    /// Reads a regex, a textbook expression, or a set.
    pub fn read_expression(&self, text: &str, budget: &Budget) -> Result<Input, Error> {
        self.expression(text, Vec::new(), budget)
    }

    /// Reads a word list, a table, a workbook or an automaton, to the end of `file`.
    pub fn read_file(&self, file: impl Read, budget: &Budget) -> Result<Input, Error> {
        self.read_named("", file, budget)
    }

    /// [`read_file`](Self::read_file), with the file's name. That settles what the content cannot:
    /// the line `0` is a word, but in a file `.att` it is the automaton of the empty word.
    pub fn read_named(&self, name: &str, file: impl Read, budget: &Budget) -> Result<Input, Error> {
        let (bytes, mut notes) = (content(file, budget)?, Vec::new());
        let mut reading =
            Reading { layout: &self.layout, notes: &mut notes, first_rows: None, budget };
        let list = match reading.workbook(&bytes) {
            Some(list) => List { origin: Origin::Workbook, ..list? },
            None => {
                let (text, encoding) = decode(&bytes, self.encoding.as_deref(), reading.notes)?;
                match self.format.unwrap_or_else(|| self.recognise(name, &text)) {
                    Format::Words => List {
                        origin: Origin::Text { encoding, bytes: bytes.len() },
                        ..reading.text(&text, text.as_bytes() == bytes)?
                    },
                    Format::Regex => {
                        return self.expression(without_line_end(&text), notes, budget);
                    }
                    format => return self.automaton(format, &text, notes, budget),
                }
            }
        };
        drop(bytes);
        self.list(list, notes, budget)
    }

    /// Reads a second list, such as the words to keep from a first. It may be a plain list, or a
    /// table like the first.
    pub fn read_beside(
        &self,
        name: &str,
        file: impl Read,
        budget: &Budget,
    ) -> Result<Input, Error> {
        let bytes = content(file, budget)?;
        let column =
            if self.layout.column == Column::WholeLine { Column::WholeLine } else { Column::Auto };
        let plain = Self {
            layout: Layout { column, script: self.layout.script, ..Layout::default() },
            format: None,
            ..self.clone()
        };
        let is_named = self.layout.header_name().is_some();
        let [first, second] = if is_named { [self, &plain] } else { [&plain, self] };
        let read = |reader: &Self| reader.read_named(name, &bytes[..], budget);
        read(first).or_else(|error| read(second).map_err(|_| error))
    }

    /// The cells of the first 30 rows, if the file is a table, so that a user can be shown its
    /// columns and choose one. It is empty for any other file.
    pub fn preview(&self, file: &[u8], budget: &Budget) -> Vec<Vec<String>> {
        let Layout { skip, delimiter, sheet, script, .. } = self.layout.clone();
        let layout = Layout {
            column: Column::Number(1),
            skip,
            delimiter,
            sheet,
            script,
            ..Layout::default()
        };
        let (mut rows, mut notes) = (Vec::new(), Vec::new());
        let mut reading =
            Reading { layout: &layout, notes: &mut notes, first_rows: Some(&mut rows), budget };
        if reading.workbook(file).is_none()
            && let Ok((text, _)) = decode(file, self.encoding.as_deref(), reading.notes)
            && self.format.unwrap_or_else(|| self.recognise("", &text)) == Format::Words
        {
            // The first column may be no list of words, but the table is split by then.
            let _ = reading.text(&text, false);
        }
        if rows.iter().any(|row| row.len() > 1) { rows } else { Vec::new() }
    }

    /// Takes words one by one, as the lines of a list that has no dress: they are normalized, and
    /// their order and their repeats are kept for the reports.
    pub fn read_words<W: AsRef<str>>(
        &self,
        words: impl IntoIterator<Item = W>,
        budget: &Budget,
    ) -> Result<Input, Error> {
        self.list(List::of_words(words, budget)?, Vec::new(), budget)
    }

    /// Takes rows of two words, such as the two indexes of samples, as [`also`](Self::also) takes them
    /// from a table.
    pub fn read_word_pairs<W: AsRef<str>>(
        &self,
        pairs: impl IntoIterator<Item = (W, W)>,
        budget: &Budget,
    ) -> Result<Input, Error> {
        let mut firsts = Vec::new();
        let joined = pairs.into_iter().map(|(first, second)| {
            firsts.push(first.as_ref().len() as u32);
            format!("{}+{}", first.as_ref(), second.as_ref())
        });
        let list = List::of_words(joined, budget)?;
        self.list(List { firsts, ..list }, Vec::new(), budget)
    }

    /// Reads a file that holds a message to [decode](crate::Decoder): its text, normalized as the
    /// words are, without a final line end. Also gives the notes on it.
    pub fn read_message(
        &self,
        file: impl Read,
        budget: &Budget,
    ) -> Result<(String, Vec<Note>), Error> {
        let (bytes, mut notes) = (content(file, budget)?, Vec::new());
        let (text, _) = decode(&bytes, self.encoding.as_deref(), &mut notes)?;
        Ok((self.normalized(without_line_end(&text)), notes))
    }

    /// The text in the form that this reader gives to words.
    pub fn normalized(&self, text: &str) -> String {
        Normalizer::new(!self.unnormalized).apply(text).into_owned()
    }

    fn recognise(&self, name: &str, text: &str) -> Format {
        // A column may be meant for another input of the command, but these are for any text.
        if self.layout.extract.is_some() || self.layout.every_field {
            return Format::Words;
        }
        let is_named_att =
            name.rsplit_once('.').is_some_and(|(_, end)| end.eq_ignore_ascii_case("att"));
        machine::recognise(text)
            .or_else(|| machine::recognise_fragment(text).filter(|_| !is_stored(text)))
            .or_else(|| {
                (is_named_att && !self.layout.expects_list() && machine::may_be_att(text))
                    .then_some(Format::Att)
            })
            .unwrap_or(Format::Words)
    }

    fn expression(
        &self,
        text: &str,
        mut notes: Vec<Note>,
        budget: &Budget,
    ) -> Result<Input, Error> {
        let mut normalizer = Normalizer::new(!self.unnormalized);
        let language = match self.layout.script {
            Script::Characters => notation::read(
                text,
                self.syntax,
                self.alphabet.as_ref(),
                &mut normalizer,
                &mut notes,
                budget,
            ),
            Script::Symbols => notation::read_symbols(
                &normalizer.apply(text),
                self.syntax,
                self.symbol_alphabet.as_deref(),
                budget,
            ),
        }?;
        self.finished(
            Input { language, format: Format::Regex, notes, list: None },
            &normalizer,
            budget,
        )
    }

    fn automaton(
        &self,
        format: Format,
        text: &str,
        mut notes: Vec<Note>,
        budget: &Budget,
    ) -> Result<Input, Error> {
        let mut normalizer = Normalizer::new(!self.unnormalized);
        let language =
            machine::read(format, text, &self.labels, &mut normalizer, &mut notes, budget)?;
        self.finished(Input { language, format, notes, list: None }, &normalizer, budget)
    }

    fn list(&self, mut list: List, mut notes: Vec<Note>, budget: &Budget) -> Result<Input, Error> {
        let mut normalizer = Normalizer::new(!self.unnormalized);
        let mut reading =
            Reading { layout: &self.layout, notes: &mut notes, first_rows: None, budget };
        let language = reading.language(&mut list, &mut normalizer)?;
        self.finished(
            Input { language, format: Format::Words, notes, list: Some(Arc::new(list)) },
            &normalizer,
            budget,
        )
    }

    fn finished(
        &self,
        mut input: Input,
        normalizer: &Normalizer,
        budget: &Budget,
    ) -> Result<Input, Error> {
        input.notes.extend(normalizer.note());
        if self.layout.script == Script::Symbols {
            input.language =
                input.language.over_symbols(self.symbol_alphabet.as_deref(), budget)?;
        }
        if let Some(alphabet) = &self.alphabet {
            input.language = input.language.with_alphabet(alphabet)?;
        }
        Ok(input)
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
