//! The settings for reading an input.

use super::encoding::Normalizer;
use super::kind::{Format, Router, Syntax};
use super::list::{Column, Layout};
use super::machine::Labels;
use super::notation::{pasted, read_folded_class};
use crate::automaton::letters::Letters;
use crate::base::error::InputError;
use crate::base::symbols::Script;

/// Reads a language from an expression or from a file.
///
/// By default text is normalized to NFC, and case is not folded. A table whose column of words is in
/// doubt is refused.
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
    pub(super) syntax: Option<Syntax>,
    pub(super) router: Option<Router>,
    /// Whether some route of the question begins with an HTTP method.
    pub(super) has_methods: bool,
    pub(super) is_search: bool,
    pub(super) is_ascii: bool,
    pub(super) is_as_written: bool,
    pub(super) keeps_going: bool,
    pub(super) is_strict: bool,
    pub(super) alphabet: Option<Letters>,
    pub(super) symbol_alphabet: Option<Vec<String>>,
    unnormalized: bool,
    pub(super) folds_case: bool,
    pub(super) format: Option<Format>,
    pub(super) encoding: Option<String>,
    pub(super) layout: Layout,
    pub(super) labels: Labels,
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

    /// Reads expressions as the routes of this router.
    #[must_use]
    pub fn router(self, router: Router) -> Self {
        Self { syntax: self.syntax.or(Some(Syntax::Route)), router: Some(router), ..self }
    }

    /// Whether a regex stands for the texts that contain a match, and not for its whole matches.
    #[must_use]
    pub fn search(self, search: bool) -> Self {
        Self { is_search: search, ..self }
    }

    /// Whether `\d`, `\w`, `\s` and `\b` in a regex are ASCII.
    #[must_use]
    pub fn ascii(self, ascii: bool) -> Self {
        Self { is_ascii: ascii, ..self }
    }

    /// Whether regexes are only [read as they are written](Self::read_regex), which is all that
    /// [`Ambiguity`](crate::report::Ambiguity) needs. No language is compiled, so every other question
    /// about them is undecided.
    #[must_use]
    pub fn as_written(self, as_written: bool) -> Self {
        Self { is_as_written: as_written, ..self }
    }

    /// Whether a [pattern](Self::patterns) that cannot be read is left undecided, in place of an error.
    #[must_use]
    pub fn keep_going(self, keep_going: bool) -> Self {
        Self { keeps_going: keep_going, ..self }
    }

    /// Whether a [warning](crate::read::Note::is_warning) about the input is an error. It is raised by the
    /// `read_` calls, and for a [`Source`](crate::read::Source) by the question that is asked of it.
    #[must_use]
    pub fn strict(self, strict: bool) -> Self {
        Self { is_strict: strict, ..self }
    }

    /// Chooses the alphabet. It bounds `.` and `[^a]`, and any other letter is an error.
    #[must_use]
    pub fn alphabet(self, alphabet: Letters) -> Self {
        Self { alphabet: Some(alphabet), ..self }
    }

    /// Chooses the alphabet by its text: the letters, a class such as `[a-z]`, or
    /// [symbols](Self::symbol_alphabet). Call it after the settings for symbols, case and normalizing.
    ///
    /// # Errors
    ///
    /// If the class is malformed.
    pub fn alphabet_text(self, text: &str) -> Result<Self, InputError> {
        if self.layout.script == Script::Symbols {
            return Ok(self.symbol_alphabet(text));
        }
        let text = pasted::normalized(text, &mut self.normalizer());
        let letters = read_letters(&text, self.folds_case)?;
        let letters = if self.folds_case { letters.folded() } else { letters };
        Ok(self.alphabet(letters))
    }

    /// Whether to fold case, so that `Sun` and `sun` are one word, which is written in small letters.
    #[must_use]
    pub fn ignore_case(self, ignore_case: bool) -> Self {
        Self { folds_case: ignore_case, ..self }
    }

    /// Whether each row of a list is a pattern in the chosen [syntax](Self::syntax). The language is
    /// then their union.
    #[must_use]
    pub fn patterns(mut self, patterns: bool) -> Self {
        self.layout.has_patterns = patterns;
        self
    }

    /// Names the column that labels the [patterns](Self::patterns), or the symbols of a
    /// [code table](crate::read::Input::code_table).
    #[must_use]
    pub fn names(mut self, column: Column) -> Self {
        self.layout.names = Some(column);
        self
    }

    /// Whether the words of a list are named by their order: the first by the character U+0000, the
    /// next by U+0001, and so on. That suits a table with a word for each byte.
    #[must_use]
    pub fn code_points(mut self, code_points: bool) -> Self {
        self.layout.has_code_points = code_points;
        self
    }

    /// Reads a column of lengths, in place of a [column](Self::column) of words, as their canonical
    /// code, which DEFLATE uses. A row of length 0 gets no word.
    #[must_use]
    pub fn code_lengths(mut self, column: Column) -> Self {
        self.layout.has_code_lengths = true;
        self.column(column)
    }

    /// Names the column that says [how frequent](crate::read::Input::weighted) each word's symbol is.
    #[must_use]
    pub fn weights(mut self, column: Column) -> Self {
        self.layout.weights = Some(column);
        self
    }

    /// Whether the first row of a Markdown table holds words, though a rule stands below it.
    #[must_use]
    pub fn no_header(mut self, no_header: bool) -> Self {
        self.layout.no_header = no_header;
        self
    }

    /// The text in the form that this reader gives to words.
    pub fn normalized(&self, text: &str) -> String {
        self.normalizer().apply(text).into_owned()
    }

    pub(crate) fn normalize_text(&self, text: &mut String) {
        if !self.normalizer().keeps(text) {
            *text = self.normalized(text);
        }
    }

    /// Whether its expressions are paths or routes, which may well be the names of files.
    #[cfg(feature = "cli")]
    pub(crate) fn reads_paths(&self) -> bool {
        matches!(
            self.syntax,
            Some(Syntax::Glob | Syntax::Route | Syntax::Gitignore | Syntax::Codeowners)
        )
    }

    pub(super) fn normalizer(&self) -> Normalizer {
        Normalizer::new(!self.unnormalized, self.folds_case)
    }

    /// Whether the letters are [symbols](crate::Language::symbols), with white space between them. In an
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

    /// Names one more label of an automaton, or sign of a textbook expression, that stands for the empty word.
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

    /// Chooses the sheet of a workbook, by its name or its number. The default is the first visible one.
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
}

/// Reads a class such as `[a-z0-9]`, or else takes each character as a letter.
impl std::str::FromStr for Letters {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        read_letters(text, false)
    }
}

fn read_letters(text: &str, folds_case: bool) -> Result<Letters, InputError> {
    if text.len() > 2 && text.starts_with('[') && text.ends_with(']') {
        read_folded_class(text, folds_case)
    } else {
        Ok(text.chars().collect())
    }
}
