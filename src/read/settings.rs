//! A reader from the command's options by name, for front ends in other languages.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer};

use super::kind::{Format, Syntax};
use super::list::Column;
use super::reader::Reader;
use crate::base::error::InputError;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Settings {
    syntax: Option<Syntax>,
    symbols: bool,
    symbol_table: Option<String>,
    alphabet: Option<String>,
    from: Option<Format>,
    encoding: Option<String>,
    column: Option<Place>,
    whole_lines: bool,
    delimiter: Option<String>,
    every_field: bool,
    #[serde(rename = "where")]
    filters: BTreeMap<String, String>,
    extract: Option<String>,
    bit_length: Option<Place>,
    also: Option<Place>,
    sheet: Option<String>,
    distinct: bool,
    header: bool,
    skip: usize,
    byte_labels: bool,
    epsilon: Option<String>,
    normalize: Option<bool>,
    ignore_case: bool,
    no_header: bool,
    patterns: bool,
    names: Option<Place>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a column is a name, or a number from 1")]
enum Place {
    Number(usize),
    Name(String),
}

impl From<Place> for Column {
    fn from(place: Place) -> Self {
        match place {
            Place::Number(number) => Self::Number(number),
            Place::Name(name) => Self::Named(name),
        }
    }
}

impl<'de> Deserialize<'de> for Reader {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::with_settings(Settings::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

impl Reader {
    fn with_settings(settings: Settings) -> Result<Self, InputError> {
        let ways = [
            settings.column.is_some(),
            settings.whole_lines,
            settings.every_field,
            settings.extract.is_some(),
        ];
        if ways.into_iter().filter(|&is_chosen| is_chosen).count() > 1 {
            return Err(InputError::new(
                "give only one of column, whole_lines, every_field and extract",
            ));
        }
        let mut reader = Self::new()
            .symbols(settings.symbols)
            .column(if settings.whole_lines {
                Column::WholeLine
            } else {
                settings.column.map_or(Column::Auto, Column::from)
            })
            .every_field(settings.every_field)
            .distinct(settings.distinct)
            .header(settings.header)
            .no_header(settings.no_header)
            .ignore_case(settings.ignore_case)
            .patterns(settings.patterns)
            .skip(settings.skip)
            .byte_labels(settings.byte_labels)
            .normalize(settings.normalize.unwrap_or(true));
        reader = settings.syntax.into_iter().fold(reader, Self::syntax);
        reader = settings.from.into_iter().fold(reader, Self::format);
        reader = settings.bit_length.map(Column::from).into_iter().fold(reader, Self::bit_length);
        reader = settings.names.map(Column::from).into_iter().fold(reader, Self::names);
        reader = settings.also.map(Column::from).into_iter().fold(reader, Self::also);
        reader = settings.symbol_table.as_deref().into_iter().fold(reader, Self::symbol_table);
        reader = settings.encoding.as_deref().into_iter().fold(reader, Self::encoding);
        reader = settings.delimiter.as_deref().into_iter().fold(reader, Self::delimiter);
        reader = settings.extract.as_deref().into_iter().fold(reader, Self::extract);
        reader = settings.sheet.as_deref().into_iter().fold(reader, Self::sheet);
        reader = settings.epsilon.as_deref().into_iter().fold(reader, Self::epsilon);
        for (column, value) in &settings.filters {
            reader = reader.only_where(column.as_str().into(), value);
        }
        settings.alphabet.as_deref().into_iter().try_fold(reader, Self::alphabet_text)
    }
}
