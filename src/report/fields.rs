//! `fields`

use itertools::Itertools;
use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Topic, options};
use super::layout::Row;
use super::page::{Page, headings, row, subscript};
use super::{Answer, Report, Warnings, json};
use crate::base::advice::advice;
use crate::base::budget::Budget;
use crate::base::error::{Error, InputError};
use crate::base::option::{Kind, OptionSpec};
use crate::base::symbols::Script;
use crate::base::text::{plural, visible};
use crate::code::{Ambiguity, RecordFormat};
use crate::language::LazyLanguage;
use crate::read::{Input, Source};

/// Unless the report is full, an expression is cut after this many characters.
const MAX_EXPRESSION: usize = 72;

/// Unless the report is full, a split is cut after this many records.
const MAX_RECORDS: usize = 20;

options! {
    /// Does each text split into these fields in one way?
    pub struct Fields {
        /// Let a text be any number of records, one after another.
        pub repeat: bool,
    }
}

impl Command for Fields {
    type Json = FieldsJson;

    fn describe() -> Description {
        let help = "The fields of a record, in order: each a regex, a {set}, @file or -";
        Description::new(Topic::Split, "Does each text split into these fields in one way?")
            .input(OptionSpec::input("FIELDS", help).kind(Kind::Languages))
            .examples(&["'[a-z]+' '_?' '[a-z0-9]+'", "--repeat '[a-z]+' '=' '[a-z0-9]+'"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer_sources(sources, budget)
    }
}

impl Fields {
    /// Examines the fields. The verdict is whether no text has two splits.
    ///
    /// # Errors
    ///
    /// If there is no field, or only one that does not repeat, or the budget runs out.
    pub fn answer(&self, fields: &[Input], budget: &Budget) -> Result<Report, Error> {
        self.answer_sources(&fields.iter().cloned().map(Source::from).collect_vec(), budget)
    }

    /// The same, without DFAs. If the only source is a list of [patterns](Source::rules), each of them
    /// is a field.
    pub fn answer_sources(&self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let fields = if let [list] = sources
            && let Some(rules) = list.rules()
        {
            rules.iter().map(|rule| Field::new(rule.language(), rule.text())).collect_vec()
        } else {
            sources.iter().map(|it| Field::new(it.language(), it.expression())).collect_vec()
        };
        if fields.is_empty() {
            return Err(InputError::new("a record needs a field").into());
        }
        if fields.len() == 1 && !self.repeat {
            let advice = advice!(
                ("with " ["repeat"] " one field is enough")
                ("to examine the parts of one regex, use " {"ambiguity"})
            );
            let error =
                InputError::new("with only one field there is nothing to split: give two or more");
            return Err(error.advising(advice).into());
        }

        let format = RecordFormat::new(fields.iter().map(|field| field.language.clone()));
        let splits = format.repeat(self.repeat).unambiguous(budget)?.no();
        let mut script = Script::default();
        let mut wordless = None;
        for (place, field) in fields.iter().enumerate() {
            let (alphabet, automaton) = field.language.acceptor(budget)?;
            script = script.max(alphabet.script());
            if automaton.final_states().next().is_none() {
                wordless = wordless.or(Some(place));
            }
        }
        let verdict = splits.is_none();
        let examined = Examined { fields, is_repeated: self.repeat, script, wordless, splits };
        Ok(Report::about(examined, verdict, sources.iter().map(Source::notes))
            .in_notation_of(sources))
    }
}

struct Field {
    language: LazyLanguage,
    expression: Option<String>,
}

impl Field {
    fn new(language: &LazyLanguage, expression: Option<&str>) -> Self {
        Self { language: language.clone(), expression: expression.map(String::from) }
    }

    /// Its expression as it was written, or else its first words.
    fn shown(&self, page: &Page<'_>) -> String {
        if let Some(expression) = self.expression.as_ref().filter(|text| !text.is_empty()) {
            let characters = expression.chars().collect_vec();
            let kept = page.first(&characters, MAX_EXPRESSION);
            let ending = if kept.len() < characters.len() { "…" } else { "" };
            return visible(&String::from_iter(kept)) + ending;
        }
        if let Some(language) = self.language.built() {
            return page.first_words(language, 4);
        }
        let first = self.language.some_word(page.budget);
        first.map_or_else(|| "{}".into(), |word| format!("{{{}, …}}", page.word(&word)))
    }
}

fn name(place: usize) -> String {
    format!("F{}", subscript(place + 1))
}

struct Examined {
    fields: Vec<Field>,
    is_repeated: bool,
    script: Script,
    /// The place of the first field that has no word.
    wordless: Option<usize>,
    splits: Option<Ambiguity>,
}

impl Examined {
    /// A row for each record of a split, with a column for each field.
    fn rows(&self, title: &str, split: &[String], page: &Page<'_>) -> Vec<Row> {
        let records = split.chunks(self.fields.len()).collect_vec();
        let mut rows = Vec::new();
        for record in page.first(&records, MAX_RECORDS) {
            let title = if rows.is_empty() { title } else { "  then" };
            let words = record.iter().map(|word| page.word(word));
            rows.push(row([title.to_owned()].into_iter().chain(words)));
        }
        if rows.len() < records.len() {
            rows.push(row(["  …".to_owned(), format!("({})", plural(records.len(), "record"))]));
        }
        rows
    }
}

#[derive(Serialize, JsonSchema)]
pub(super) struct FieldsJson {
    /// Whether no text has two splits.
    unambiguous: bool,
    /// A shortest text with two splits. Each split has an entry for each field of each record.
    witness: Option<json::Ambiguity>,
}

impl Answer for Examined {
    type Json<'a> = FieldsJson;

    fn json(&self, _: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        FieldsJson {
            unambiguous: self.splits.is_none(),
            witness: self.splits.as_ref().map(json::ambiguity),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.speller.script = self.script;
        let line =
            |(place, field): (usize, &Field)| format!("{} = {}", name(place), field.shown(page));
        let lines = self.fields.iter().enumerate().map(line).collect_vec();
        page.lines(lines);

        let parts = if self.is_repeated { "records of these fields" } else { "these fields" };
        let Some(splits) = &self.splits else {
            return page.headline(match self.wordless {
                Some(place) => {
                    format!(
                        "No text splits into {parts} at all, since {} has no word.",
                        name(place)
                    )
                }
                None => format!("No text splits into {parts} in two ways."),
            });
        };
        let text = splits.word();
        page.headline(format!("The text {} splits into {parts} in two ways.", page.word(&text)));
        let names = (0..self.fields.len()).map(name);
        let mut rows = vec![headings([String::new()].into_iter().chain(names))];
        rows.extend(self.rows("one split", splits.left(), page));
        rows.extend(self.rows("another", splits.right(), page));
        page.table(rows);
        if text.is_empty() {
            page.paragraph(
                "Every field is optional, so an empty record can be inserted anywhere in a text.",
            );
        }
    }
}
