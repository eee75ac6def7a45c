//! The one way in for expressions and files.

use std::cell::OnceCell;
use std::io::Read;
use std::str::FromStr;
use std::sync::Arc;

use super::encoding::{Normalizer, decode};
use super::input::Input;
use super::kind::{Format, Syntax};
use super::list::{Column, Layout, Reading, code_table, is_stored};
use super::notation::{Compiled, Scope, pasted};
use super::note::Note;
use super::reader::Reader;
use super::source::Source;
use super::{doubts, machine, notation};
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::error::{Error, InputError};
use crate::base::symbols::Script;
use crate::language::Language;
use crate::list::{List, Origin};

/// Each `read_` call builds the minimal DFA. Its `open_` twin leaves that to the question.
impl Reader {
    /// Reads a regex, a textbook expression, a set, or a pattern in another syntax.
    pub fn read_expression(&self, text: &str, budget: &Budget) -> Result<Input, Error> {
        self.open_expression(text, budget)?.into_input(budget)
    }

    /// Reads a word list, a table, a workbook or an automaton, to the end of `file`.
    pub fn read_file(&self, file: impl Read, budget: &Budget) -> Result<Input, Error> {
        self.read_named("", file, budget)
    }

    /// [`read_file`](Self::read_file), with the file's name. That settles what the content cannot:
    /// the line `0` is a word, but in a file `.att` it is the automaton of the empty word.
    pub fn read_named(&self, name: &str, file: impl Read, budget: &Budget) -> Result<Input, Error> {
        self.open_named(name, file, budget)?.into_input(budget)
    }

    /// Takes words one by one, as the lines of a plain list: they are normalized, and their order and
    /// their repeats are kept for the reports.
    pub fn read_words<W: AsRef<str>>(
        &self,
        words: impl IntoIterator<Item = W>,
        budget: &Budget,
    ) -> Result<Input, Error> {
        self.open_words(words, budget)?.into_input(budget)
    }

    /// [`read_expression`](Self::read_expression), without building the DFA.
    pub fn open_expression(&self, text: &str, budget: &Budget) -> Result<Source, Error> {
        Ok(self.noting_idle(self.expression(text, Vec::new(), budget)?, None))
    }

    /// [`read_named`](Self::read_named), without building the DFA.
    pub fn open_named(
        &self,
        name: &str,
        file: impl Read,
        budget: &Budget,
    ) -> Result<Source, Error> {
        let (source, origin) = self.file(name, file, budget)?;
        Ok(self.noting_idle(source, Some(origin)))
    }

    fn file(
        &self,
        name: &str,
        file: impl Read,
        budget: &Budget,
    ) -> Result<(Source, Origin), Error> {
        let (bytes, mut notes) = (content(file, budget)?, Vec::new());
        let layout =
            Layout { is_declared_list: self.format == Some(Format::Words), ..self.layout.clone() };
        let reading = Reading::new(&layout, budget);
        let (found, origin) = match reading.workbook(&bytes) {
            Some(found) => (found?, Origin::Workbook),
            None => {
                let (text, encoding) = decode(&bytes, self.encoding.as_deref(), &mut notes)?;
                let origin = Origin::Text { encoding, bytes: bytes.len() };
                if let Some(syntax) = self.syntax.filter(|syntax| syntax.is_for_paths()) {
                    let list = notation::paths::rows(&text, syntax, &mut notes, budget)?;
                    return Ok((self.rules(&list, notes, budget)?, origin));
                }
                match self.format.map_or_else(|| self.recognise(name, &text), Ok)? {
                    Format::Words | Format::SampleSheet => {
                        (reading.text(name, &text, text.as_bytes() == bytes)?, origin)
                    }
                    Format::Regex => {
                        return Ok((
                            self.expression(without_line_end(&text), notes, budget)?,
                            origin,
                        ));
                    }
                    Format::Textbook | Format::Latex => {
                        let mut reader = self.clone();
                        reader.syntax = Some(Syntax::Textbook);
                        let source = reader.expression(without_line_end(&text), notes, budget)?;
                        return Ok((source, origin));
                    }
                    Format::Tikz => {
                        return Err(InputError::new("a TikZ picture cannot be read").into());
                    }
                    format => return Ok((self.automaton(format, &text, notes, budget)?, origin)),
                }
            }
        };
        drop(bytes);
        notes.extend(found.notes);
        let list = List { origin, ..found.list };
        if self.format == Some(Format::SampleSheet) && list.sheet.is_none() {
            return Err(InputError::new(
                "this is not a sample sheet: it has no table [Data] or [BCLConvert_Data]",
            )
            .into());
        }
        Ok((self.list(list, &layout, notes, budget)?, origin))
    }

    /// [`read_words`](Self::read_words), without building the DFA of [patterns](Self::patterns).
    pub fn open_words<W: AsRef<str>>(
        &self,
        words: impl IntoIterator<Item = W>,
        budget: &Budget,
    ) -> Result<Source, Error> {
        let source = self.list(List::of_words(words, budget)?, &self.layout, Vec::new(), budget)?;
        Ok(self.noting_idle(source, None))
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
        let mut plain = self.clone();
        (plain.layout, plain.format) =
            (Layout { column, script: self.layout.script, ..Layout::default() }, None);
        let is_named = self.layout.header_name().is_some();
        let [first, second] = if is_named { [self, &plain] } else { [&plain, self] };
        let read = |reader: &Self| reader.read_named(name, &bytes[..], budget);
        read(first).or_else(|error| read(second).map_err(|_| error))
    }

    /// An input that was read earlier, over the [alphabet](Self::alphabet) that this reader chooses.
    ///
    /// # Errors
    ///
    /// If a word has a letter outside that alphabet, or the budget runs out.
    pub fn apply_alphabet(&self, input: &Input, budget: &Budget) -> Result<Input, Error> {
        let language = self.over_chosen_alphabet(input.language.clone(), budget)?;
        Ok(Input { language, ..input.clone() })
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
        let first_rows = OnceCell::new();
        let reading = Reading { layout: &layout, budget, preview: Some(&first_rows) };
        if reading.workbook(file).is_none()
            && let Ok((text, _)) = decode(file, self.encoding.as_deref(), &mut Vec::new())
            && self.format.map_or_else(|| self.recognise("", &text), Ok) == Ok(Format::Words)
        {
            // The first column may be no list of words, but the table is split by then.
            let _ = reading.text("", &text, false);
        }
        let rows = first_rows.into_inner().unwrap_or_default();
        if rows.iter().any(|row| row.len() > 1) { rows } else { Vec::new() }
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
        Ok(self.list(List { firsts, ..list }, &self.layout, Vec::new(), budget)?.build(budget)?)
    }

    /// Reads a file that holds a message to [decode](crate::Decoder): its text, normalized as the
    /// words are, without a final line end. Also gives the notes on it.
    pub fn read_message(
        &self,
        file: impl Read,
        budget: &Budget,
    ) -> Result<(String, Vec<Note>), Error> {
        let (mut bytes, mut notes) = (content(file, budget)?, Vec::new());
        let (text, _) = decode(&bytes, self.encoding.as_deref(), &mut notes)?;
        if self.is_strict {
            Note::refuse_warnings(&notes)?;
        }
        let (length, message) =
            (without_line_end(&text).len(), self.normalizer().apply(without_line_end(&text)));
        // A long message is mostly plain, and then needs no copy.
        if message.len() != length || !bytes.starts_with(message.as_bytes()) {
            return Ok((message.into_owned(), notes));
        }
        bytes.truncate(length);
        Ok((String::from_utf8(bytes).unwrap_or_default(), notes))
    }

    pub(super) fn recognise(&self, name: &str, text: &str) -> Result<Format, InputError> {
        // A column may be meant for another input of the command, but these are for any text.
        if self.layout.extract.is_some() || self.layout.every_field {
            return Ok(Format::Words);
        }
        if machine::json::recognises(text)
            && !is_stored(text)
            && (!self.layout.expects_list() || machine::json::is_well_formed(text))
        {
            return Ok(Format::Json);
        }
        if let Some(refusal) = machine::foreign_format(text)
            .filter(|_| !self.layout.expects_list() && !is_stored(text))
        {
            return Err(refusal);
        }
        let is_named_att =
            name.rsplit_once('.').is_some_and(|(_, end)| end.eq_ignore_ascii_case("att"));
        Ok(machine::recognise(text)
            .or_else(|| machine::recognise_fragment(text).filter(|_| !is_stored(text)))
            .or_else(|| {
                (is_named_att && !self.layout.expects_list() && machine::may_be_att(text))
                    .then_some(Format::Att)
            })
            .unwrap_or(Format::Words))
    }

    pub(super) fn scope(&self, is_row: bool) -> Scope<'_> {
        Scope {
            alphabet: self.alphabet.as_ref(),
            folds_case: self.folds_case,
            router: self.router,
            has_methods: self.has_methods,
            is_search: self.is_search,
            is_ascii: self.is_ascii,
            epsilon: self.labels.epsilon.as_deref(),
            is_row,
            is_as_written: false,
        }
    }

    pub(super) fn compile(
        &self,
        text: &str,
        is_row: bool,
        normalizer: &mut Normalizer,
        notes: &mut Vec<Note>,
        budget: &Budget,
    ) -> Result<Compiled, Error> {
        if self.is_as_written {
            self.written_regex(text, is_row, notes, budget)?;
            let cause = "the regex was read as it is written, so its language was not compiled";
            return Ok(self.undecided(text, Limit::beyond_capacity(cause.into())));
        }
        let Self { alphabet, symbol_alphabet, folds_case, .. } = self;
        if self.layout.script == Script::Characters {
            return notation::read(
                &pasted::normalized(text, normalizer),
                self.syntax,
                self.scope(is_row),
                notes,
                budget,
            );
        }
        let syntax = self.syntax.or(is_row.then_some(Syntax::Regex));
        let compiled = notation::read_symbols(
            &normalizer.compose(text.into()),
            syntax,
            symbol_alphabet.as_deref(),
            *folds_case,
            self.labels.epsilon.as_deref(),
            notes,
            budget,
        )?;
        if let Some(alphabet) = alphabet {
            compiled.language.build(budget)?.with_alphabet(alphabet)?;
        }
        Ok(compiled)
    }

    pub(super) fn expression(
        &self,
        text: &str,
        mut notes: Vec<Note>,
        budget: &Budget,
    ) -> Result<Source, Error> {
        let mut normalizer = self.normalizer();
        let Compiled { language, is_alphabet_open, matching } =
            self.compile_alone(text, &mut normalizer, &mut notes, budget)?;
        notes.extend(normalizer.note());
        let depends_on_others =
            is_alphabet_open || matches!(self.syntax, Some(Syntax::Route | Syntax::Bits));
        let open = depends_on_others.then(|| Arc::new(self.clone()));
        let normal = pasted::normalized(text, &mut normalizer);
        let repeat =
            notation::repeat_in_set(&normal, self.syntax, self.layout.script, self.folds_case);
        Ok(Source {
            open,
            repeat,
            text: Some(text.into()),
            is_regex: matches!(self.syntax, None | Some(Syntax::Regex))
                && self.layout.script == Script::Characters,
            matching,
            ..Source::new(language, Format::Regex, notes)
        })
    }

    fn automaton(
        &self,
        format: Format,
        text: &str,
        mut notes: Vec<Note>,
        budget: &Budget,
    ) -> Result<Source, Error> {
        let (mut normalizer, mut labels) = (self.normalizer(), self.labels.clone());
        labels.named = self.symbol_alphabet.clone().unwrap_or_default();
        let mut language =
            machine::read(format, text, &labels, &mut normalizer, &mut notes, budget)?;
        let needs_conversion = self.layout.script == Script::Symbols
            && (matches!(format, Format::Jflap | Format::Json) || self.symbol_alphabet.is_some());
        if needs_conversion || self.alphabet.is_some() {
            language = self.over_chosen_alphabet(language.build(budget)?.clone(), budget)?.into();
        }
        notes.extend(normalizer.note());
        Ok(Source::new(language, format, notes))
    }

    fn list(
        &self,
        mut list: List,
        layout: &Layout,
        mut notes: Vec<Note>,
        budget: &Budget,
    ) -> Result<Source, Error> {
        if layout.has_patterns {
            return self.rules(&list, notes, budget);
        }
        if layout.has_code_points {
            code_table::name_by_code_points(&mut list)?;
        } else {
            // A text to encode is normalized, and must still match the names.
            list.names = list.names.iter().map(|name| self.normalized(name)).collect();
        }
        if layout.has_code_lengths {
            list = code_table::canonical(&list, budget)?;
        }
        notes.extend(
            doubts::about_list(&list)
                .filter(|_| layout.column != Column::WholeLine && list.sheet.is_none()),
        );
        let mut normalizer = self.normalizer();
        let (mut language, list) =
            Reading::new(layout, budget).language(list, &mut normalizer, &mut notes)?;
        if self.layout.script == Script::Symbols || self.alphabet.is_some() {
            language = self.over_chosen_alphabet(language.build(budget)?.clone(), budget)?.into();
        }
        notes.extend(normalizer.note());
        let format = if list.sheet.is_some() { Format::SampleSheet } else { Format::Words };
        Ok(Source { list: Some(list), ..Source::new(language, format, notes) })
    }

    fn over_chosen_alphabet(
        &self,
        mut language: Language,
        budget: &Budget,
    ) -> Result<Language, Error> {
        if self.layout.script == Script::Symbols {
            language = language.over_symbols(self.symbol_alphabet.as_deref(), budget)?;
        }
        Ok(self
            .alphabet
            .iter()
            .try_fold(language, |language, alphabet| language.with_alphabet(alphabet))?)
    }
}

pub(super) fn content(file: impl Read, budget: &Budget) -> Result<Vec<u8>, Error> {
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
