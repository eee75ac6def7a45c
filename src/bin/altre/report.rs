//! Text reports: the heading that says what was read, verdicts, and aligned tables.

use std::cell::Cell;
use std::fmt::Display;

use altre::{Budget, Language, Limit, Verdict, escape};
use anstream::adapter::strip_str;
use indicatif::HumanCount;
use unicode_width::UnicodeWidthStr;

use crate::failure::Status;
use crate::output::Answer;
use crate::terminal::{BAD, GOOD, HEADING, OPEN, paint};

/// The most characters of one expression, word or number, unless the report is full.
const MAX_ITEM: usize = 72;
const LINE_WIDTH: usize = 100;
const MAX_LISTED_BYTES: usize = 1 << 26;

pub(crate) type Row = Vec<String>;

pub(crate) struct Report<'b> {
    text: String,
    budget: &'b Budget,
    is_full: bool,
    is_shortened: Cell<bool>,
}

impl<'b> Report<'b> {
    pub(crate) fn new(is_full: bool, budget: &'b Budget) -> Self {
        Self { text: String::new(), budget, is_full, is_shortened: Cell::new(false) }
    }

    pub(crate) fn line(&mut self, line: impl Display) {
        self.text += &format!("{line}\n");
    }

    /// Starts a new block.
    pub(crate) fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    /// A block of prose, broken into lines.
    pub(crate) fn paragraph(&mut self, text: &str) {
        self.gap();
        let mut line = String::new();
        for word in text.split_inclusive(' ') {
            if !line.is_empty() && line.width() + word.trim_end().width() > LINE_WIDTH {
                self.line(std::mem::take(&mut line).trim_end());
            }
            line += word;
        }
        self.line(line);
    }

    /// A block with aligned columns.
    pub(crate) fn table(&mut self, rows: impl IntoIterator<Item = Row>) {
        self.gap();
        let rows: Vec<_> = rows.into_iter().collect();
        let width = |cell: &String| strip_str(cell).map(str::width).sum::<usize>();
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for row in &rows {
            // A row's last cell may run on, and so may any cell that is too long to align.
            for (most, cell) in widths.iter_mut().zip(&row[..row.len().saturating_sub(1)]) {
                *most = width(cell).min(LINE_WIDTH).max(*most);
            }
        }
        for row in &rows {
            let padding = |(cell, most): (&String, &usize)| {
                cell.clone() + &" ".repeat(most.saturating_sub(width(cell)) + 2)
            };
            self.line(row.iter().zip(&widths).map(padding).collect::<String>().trim_end());
        }
    }

    /// Says what a language is: its first words, its size, its alphabet, its states, and `more`.
    pub(crate) fn introduce(
        &mut self,
        name: &str,
        language: &Language,
        more: Option<String>,
    ) -> Result<(), Limit> {
        let size = match language.size(self.budget)? {
            None => "infinite".into(),
            Some(size) => match size.to_u64() {
                Some(size) => counted(size, "word", "words"),
                None => format!("{} words", self.number(size)),
            },
        };
        let (alphabet, states) = (language.alphabet(), language.states() as u64);
        let over = match alphabet.len() {
            ..=8 => set(alphabet.iter().map(|letter| escape(&letter.to_string()))),
            count => {
                format!("{} letters {}", HumanCount(count as u64), cut(&alphabet.to_string(), 40))
            }
        };
        let more = more.map(|more| format!(", {more}")).unwrap_or_default();
        self.line(format!("{} = {}", paint(HEADING, name), self.first_words(language, 4)));
        let indent = " ".repeat(name.width() + 3);
        self.line(format!(
            "{indent}{size}, over {over}, {}{more}",
            counted(states, "state", "states")
        ));
        Ok(())
    }

    /// The first `count` words as a set. A set that is only a little larger is given whole.
    pub(crate) fn first_words(&self, language: &Language, count: usize) -> String {
        let mut words: Vec<_> =
            listable(language, count + 3).map(|word| self.word(&word)).collect();
        let count = if !self.is_full && words.first().is_some_and(|word| word.width() > 20) {
            count.min(2)
        } else {
            count
        };
        let is_whole = || language.size(self.budget) == Ok(Some((words.len() as u64).into()));
        if words.len() >= count + 3 || !is_whole() {
            words.splice(count.min(words.len()).., ["…".to_owned()]);
        }
        set(words)
    }

    /// A language as a regex or a set. A long finite one is given by its first words.
    pub(crate) fn language(&self, language: &Language) -> String {
        let text = spelt_out(language);
        if self.is_full || text.chars().count() <= MAX_ITEM {
            return text;
        }
        self.is_shortened.set(true);
        match language.size(self.budget).ok().flatten().and_then(|size| size.to_u64()) {
            Some(size) => {
                format!("{} ({})", self.first_words(language, 2), counted(size, "word", "words"))
            }
            None => cut(&text, MAX_ITEM),
        }
    }

    /// A language as a regex or a set, however many words it has.
    pub(crate) fn expression(&self, language: &Language) -> String {
        let text = spelt_out(language);
        let length = text.chars().count();
        self.shortened(text, MAX_ITEM - 12, || format!("{length} characters"))
    }

    /// A language as a set if it has few words, as papers would give it.
    pub(crate) fn set_or_language(&self, language: &Language) -> String {
        match language.words().nth(8) {
            None => self.first_words(language, 8),
            Some(_) => self.language(language),
        }
    }

    pub(crate) fn word(&self, word: &str) -> String {
        self.shortened(escape(word), MAX_ITEM / 3, || format!("{} letters", word.chars().count()))
    }

    pub(crate) fn number(&self, number: impl Display) -> String {
        let digits = number.to_string();
        let count = digits.len();
        self.shortened(digits, MAX_ITEM / 3, || format!("{count} digits"))
    }

    /// Items with `separator` between them, as many as fit a line.
    pub(crate) fn list(
        &self,
        items: impl ExactSizeIterator<Item = String>,
        separator: &str,
    ) -> String {
        let (count, mut text) = (items.len(), String::new());
        for (index, item) in items.enumerate() {
            text += if index > 0 { separator } else { "" };
            if !self.is_full && index + 1 < count && text.chars().count() > MAX_ITEM {
                self.is_shortened.set(true);
                return format!("{text}… ({count} in all)");
            }
            text += &item;
        }
        text
    }

    fn shortened(&self, text: String, kept: usize, size: impl FnOnce() -> String) -> String {
        if self.is_full || text.chars().nth(MAX_ITEM).is_none() {
            return text;
        }
        self.is_shortened.set(true);
        format!("{} ({})", cut(&text, kept), size())
    }

    pub(crate) fn finish(mut self, status: Status) -> Answer {
        if self.is_shortened.get() {
            self.paragraph("Long items are cut at …: --full or --json gives them whole.");
        }
        Answer::coloured(status, self.text)
    }
}

/// A language as it displays, with a word of explanation if that is only its first words.
fn spelt_out(language: &Language) -> String {
    match language.to_string() {
        text if text.ends_with(", …}") => text + " (no short regex)",
        text => text,
    }
}

/// The first `count` words, or fewer if they would fill the memory.
pub(crate) fn listable(language: &Language, count: usize) -> impl Iterator<Item = String> {
    let mut bytes = 0;
    language.words().take(count).take_while(move |word| {
        bytes += word.len();
        bytes <= MAX_LISTED_BYTES
    })
}

fn cut(text: &str, characters: usize) -> String {
    let mut rest = text.chars();
    let start: String = rest.by_ref().take(characters).collect();
    start + rest.next().map_or("", |_| "…")
}

fn set(items: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", Vec::from_iter(items).join(", "))
}

pub(crate) fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{} {}", HumanCount(count), if count == 1 { one } else { many })
}

pub(crate) fn subscript(number: usize) -> String {
    let lowered = |digit: char| "₀₁₂₃₄₅₆₇₈₉".chars().nth(digit.to_digit(10)? as usize);
    number.to_string().chars().filter_map(lowered).collect()
}

pub(crate) fn headings<'a>(names: impl IntoIterator<Item = &'a str>) -> Row {
    names.into_iter().map(|name| paint(HEADING, name)).collect()
}

/// A question and its answer, where `None` is undecided.
pub(crate) fn answer_row(question: impl Display, answer: impl Into<Option<bool>>) -> Row {
    let answer = match answer.into() {
        Some(true) => paint(GOOD, "yes"),
        Some(false) => paint(BAD, "no"),
        None => paint(OPEN, "undecided"),
    };
    vec![question.to_string(), answer]
}

/// A question, its answer, and the witness of a "no".
pub(crate) fn verdict_row<Y>(
    question: impl Display,
    verdict: Option<Verdict<Y, impl Display>>,
) -> Row {
    let mut row = answer_row(question, verdict.as_ref().map(Verdict::holds));
    row.push(verdict.and_then(Verdict::no).map(|why| why.to_string()).unwrap_or_default());
    row
}
