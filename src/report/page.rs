//! A text report while it is written: the heading that says what was read, verdicts, and the
//! cutting of long items.

use std::fmt::Display;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::json::listable;
use super::layout::{Block, Row, Span, Tone};
use crate::base::advice::{FrontEnd, Remedy, advice, advised};
use crate::base::budget::{Budget, effort};
use crate::base::speller::Speller;
use crate::base::symbols::Script;
use crate::base::text::{plural, shortened, thousands};
use crate::language::{Language, LazyLanguage, LongList};
use crate::read::Note;

/// The most characters of one expression, word or number, unless the report is full.
const MAX_ITEM: usize = 72;

const MAX_REPEATS: usize = 5;

/// The most letters that a full report lists as an alphabet.
const MAX_LISTED_LETTERS: usize = 1000;

pub(super) struct Page<'b> {
    blocks: Vec<Block>,
    /// The notes on repeated words, until they have their place.
    repeats: Vec<String>,
    /// Whether expressions are written in textbook notation.
    is_textbook: bool,
    pub(super) front_end: &'b dyn FrontEnd,
    pub(super) budget: &'b Budget,
    /// For the words of witnesses.
    pub(super) speller: Speller,
}

impl<'b> Page<'b> {
    pub(super) fn new(
        is_full: bool,
        is_textbook: bool,
        notes: &[Note],
        front_end: &'b dyn FrontEnd,
        budget: &'b Budget,
    ) -> Self {
        let repeated = notes.iter().filter(|note| note.kind() == Note::REPEATED);
        let shown = if is_full { usize::MAX } else { MAX_REPEATS };
        let mut repeats = repeated.clone().take(shown).map(ToString::to_string).collect_vec();
        repeats.extend((repeated.count() > shown).then(|| "other words are repeated too".into()));
        Self {
            blocks: Vec::new(),
            repeats,
            is_textbook,
            front_end,
            budget,
            speller: Speller { is_full, ..Speller::default() },
        }
    }

    pub(super) fn lines(&mut self, lines: impl IntoIterator<Item = impl Into<Span>>) {
        let rows: Vec<_> = lines.into_iter().map(|line| vec![line.into()]).collect();
        self.blocks.extend((!rows.is_empty()).then_some(Block::Lines(rows)));
    }

    /// The answer in one plain line. It stands at the top, whenever it is added.
    pub(super) fn headline(&mut self, line: impl Into<Span>) {
        self.blocks.insert(0, Block::Lines(vec![vec![line.into()]]));
    }

    /// The note on the first word that stands on several lines of the input, as a clause.
    pub(super) fn first_repeat(&self) -> Option<&str> {
        self.repeats.first().map(String::as_str)
    }

    /// Says what each language is. Without its DFA, only its first word and its NFA are given.
    pub(super) fn introduce_lazily(&mut self, languages: &[(&str, &LazyLanguage)]) {
        if let Some(built) = languages
            .iter()
            .map(|&(name, lazy)| Some((name, lazy.built()?)))
            .collect::<Option<Vec<_>>>()
        {
            return self.introduce(&built);
        }
        let mut rows = Vec::new();
        for &(name, lazy) in languages {
            let Ok((alphabet, nfa)) = lazy.acceptor(self.budget) else { continue };
            self.speller.script = self.speller.script.max(alphabet.script());
            let first = lazy
                .some_word(self.budget)
                .map_or("{}".into(), |word| format!("{{{}, …}}", self.word(&word)));
            let (indent, states) = (" ".repeat(name.width() + 3), plural(nfa.len(), "state"));
            rows.push(vec![Tone::Heading.of(name), format!(" = {first}").into()]);
            rows.push(vec![format!("{indent}an NFA of {states}; no DFA was needed").into()]);
        }
        self.blocks.push(Block::Lines(rows));
    }

    /// Adds a line to the last block.
    pub(super) fn also(&mut self, line: impl Into<String>) {
        match self.blocks.last_mut() {
            Some(Block::Prose(parts)) => parts.push(line.into()),
            Some(Block::Lines(rows) | Block::Columns(rows)) => rows.push(vec![line.into().into()]),
            None => self.paragraph(line),
        }
    }

    pub(super) fn paragraph(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Prose(vec![text.into()]));
    }

    /// A sentence without its full stop, and then the advice on it, if users can follow that.
    pub(super) fn advised(&self, sentence: &str, advice: Remedy) -> String {
        let advice = advice.worded(self.front_end).map(|advice| format!(": {advice}"));
        format!("{sentence}{}.", advice.unwrap_or_default())
    }

    /// A paragraph of advice, if users can follow it.
    pub(super) fn advise(&mut self, advice: Remedy) {
        advice.worded(self.front_end).into_iter().for_each(|advice| self.paragraph(advice + "."));
    }

    /// Ends a list that goes on.
    pub(super) fn more(&mut self, indent: &str) {
        self.also(advised(
            format_args!("{indent}…"),
            Some(advice!(["limit"] " lists more")),
            self.front_end,
        ));
    }

    pub(super) fn table(&mut self, rows: impl IntoIterator<Item = Row>) {
        self.blocks.push(Block::Columns(rows.into_iter().collect()));
    }

    /// Says what each language is: its first words, its size, its alphabet and its states.
    pub(super) fn introduce(&mut self, languages: &[(&str, &Language)]) {
        self.introduce_with(languages, "");
    }

    pub(super) fn introduce_with(&mut self, languages: &[(&str, &Language)], more: &str) {
        self.speller.script =
            languages.iter().map(|(_, language)| language.script()).max().unwrap_or_default();
        let heading = |&(name, language): &(&str, &Language)| {
            let indent = " ".repeat(name.width() + 3);
            let (size, over) = (self.size(language), self.alphabet(language));
            let states = plural(language.states(), "state");
            [
                vec![
                    Tone::Heading.of(name),
                    format!(" = {}", self.first_words(language, 4)).into(),
                ],
                vec![format!("{indent}{size}, over {over}, {states}{more}").into()],
            ]
        };
        let rows = languages.iter().flat_map(heading).collect();
        self.blocks.push(Block::Lines(rows));
    }

    /// Introduces a long list of words without its DFA.
    pub(super) fn introduce_list(&mut self, name: &str, list: &LongList) {
        const SHOWN: usize = 4;
        let first = list.first_words(SHOWN).map(|word| self.word(word));
        let more = (list.size > SHOWN).then(|| "…".to_owned());
        let indent = " ".repeat(name.width() + 3);
        let rows = vec![
            vec![Tone::Heading.of(name), format!(" = {}", set(first.chain(more))).into()],
            vec![format!("{indent}{}", plural(list.size, "word")).into()],
        ];
        self.blocks.push(Block::Lines(rows));
    }

    /// The budget for a figure that only describes a language. Unless the report is full, such a
    /// figure is left out when it is costly.
    pub(super) fn budget_to_describe(&self, language: &Language) -> Budget {
        match self.speller.is_full {
            true => self.budget.clone(),
            false => self.budget.allowing(effort::description(language.dfa().move_count())),
        }
    }

    pub(super) fn size(&self, language: &Language) -> String {
        match (language.small_size(), language.size(&self.budget_to_describe(language))) {
            (Some(1), _) => "1 word".into(),
            (Some(size), _) => format!("{} words", thousands(size)),
            (_, Ok(Some(size))) => format!("{} words", self.number(size)),
            (_, Ok(None)) => "infinite".into(),
            (_, Err(_)) => "too many words to count".into(),
        }
    }

    fn alphabet(&self, language: &Language) -> String {
        let (alphabet, script) = (language.grouping().letters(), language.script());
        let names = alphabet.iter().map(|letter| script.escape(&language.grouping().name(letter)));
        match alphabet.len() {
            ..=8 => set(names),
            count if script == Script::Symbols && !self.speller.is_full => plural(count, "symbol"),
            count if script == Script::Symbols => {
                format!("{} {}", plural(count, "symbol"), set(names))
            }
            // Textbook notation has no classes of letters.
            count if self.is_textbook => {
                let shown = if self.speller.is_full { MAX_LISTED_LETTERS } else { 4 };
                let first = names.take(shown).chain((count > shown).then(|| "…".to_owned()));
                format!("{} {}", plural(count, "letter"), set(first))
            }
            count if self.speller.is_full => format!("{} {alphabet}", plural(count, "letter")),
            count => {
                format!("{} {}", plural(count, "letter"), shortened(&alphabet.to_string(), 40))
            }
        }
    }

    /// The first `count` words as a set. A set that is only a little larger is given whole.
    pub(super) fn first_words(&self, language: &Language, count: usize) -> String {
        let mut words = listable(language, count + 3).map(|word| self.word(&word)).collect_vec();
        let are_long = !self.speller.is_full && words.first().is_some_and(|word| word.width() > 20);
        let count = if are_long { count.min(2) } else { count };
        if words.len() >= count + 3 || language.small_size() != Some(words.len() as u64) {
            words.splice(count.min(words.len()).., ["…".to_owned()]);
        }
        set(words)
    }

    /// A language as a regex or a set. A long finite one is given by its first words.
    pub(super) fn language(&self, language: &Language) -> String {
        let text = self.spelt_out(language);
        if !self.cuts(&text) {
            return text;
        }
        match language.small_size() {
            Some(_) => format!("{} ({})", self.first_words(language, 2), self.size(language)),
            None => shortened(&text, MAX_ITEM),
        }
    }

    /// A language as a regex or a set, however many words it has.
    pub(super) fn expression(&self, language: &Language) -> String {
        let text = self.spelt_out(language);
        let length = text.chars().count();
        self.cut(text, MAX_ITEM - 12, || format!("{length} characters"))
    }

    /// A language as a set if it has few words, as papers would give it.
    pub(super) fn set_or_language(&self, language: &Language) -> String {
        match language.small_size() {
            Some(..=8) => self.first_words(language, 8),
            _ => self.language(language),
        }
    }

    fn spelt_out(&self, language: &Language) -> String {
        let first_words = || self.speller.set(listable(language, 6), 5) + " (no short regex)";
        let expression = match self.is_textbook {
            true => language.to_set_or_textbook(self.budget),
            false => language.to_expression(self.budget),
        };
        expression.unwrap_or_else(first_words)
    }

    /// A word for a table or a list.
    pub(super) fn word(&self, word: &str) -> String {
        let script = self.speller.script;
        self.cut(script.escape(word), MAX_ITEM / 3, || {
            format!("{} {}s", script.length(word), script.noun())
        })
    }

    pub(super) fn number(&self, number: impl Display) -> String {
        let digits = number.to_string();
        let count = digits.len();
        self.cut(digits, MAX_ITEM / 3, || format!("{count} digits"))
    }

    /// Items with `separator` between them, as many as fit a line.
    pub(super) fn list(
        &self,
        items: impl ExactSizeIterator<Item = String>,
        separator: &str,
    ) -> String {
        let (count, mut text) = (items.len(), String::new());
        for (index, item) in items.enumerate() {
            text += if index > 0 { separator } else { "" };
            if index + 1 < count && self.cuts(&text) {
                return format!("{text}… ({count} in all)");
            }
            text += &item;
        }
        text
    }

    /// The first `count` items, or all if the report is full.
    pub(super) fn first<'i, T>(&self, items: &'i [T], count: usize) -> &'i [T] {
        let is_cut = !self.speller.is_full && items.len() > count;
        self.speller.has_cut.update(|has_cut| has_cut || is_cut);
        if is_cut { &items[..count] } else { items }
    }

    /// Whether a text is to be cut. If so, the report ends by saying how to get it whole.
    fn cuts(&self, text: &str) -> bool {
        let is_cut = !self.speller.is_full && text.chars().nth(MAX_ITEM).is_some();
        self.speller.has_cut.update(|has_cut| has_cut || is_cut);
        is_cut
    }

    fn cut(&self, text: String, kept: usize, size: impl FnOnce() -> String) -> String {
        if self.cuts(&text) { format!("{} ({})", shortened(&text, kept), size()) } else { text }
    }

    pub(super) fn finish(mut self) -> Vec<Block> {
        if !self.repeats.is_empty() {
            // The verdict comes just after the heading, and is about the words without repeats.
            let line = |repeat: &String| vec![Tone::Open.of("but: "), repeat.into()];
            let mut lines = self.repeats.iter().map(line).collect_vec();
            lines.push(row([
                "If those lines stand for different things, a decoder cannot tell which one was meant.",
            ]));
            self.blocks.insert(self.blocks.len().min(2), Block::Lines(lines));
        }
        if self.speller.has_cut.get() {
            self.paragraph(self.advised(
                "Long items are cut at …",
                advice!(["full"] " or " ["json"] " gives them whole"),
            ));
        }
        self.blocks
    }
}

fn set(items: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", items.into_iter().join(", "))
}

pub(super) fn subscript(number: usize) -> String {
    let lowered = |digit: char| "₀₁₂₃₄₅₆₇₈₉".chars().nth(digit.to_digit(10)? as usize);
    number.to_string().chars().filter_map(lowered).collect()
}

pub(super) fn row<T: Into<Span>>(cells: impl IntoIterator<Item = T>) -> Row {
    cells.into_iter().map(Into::into).collect()
}

pub(super) fn headings<T: Into<String>>(names: impl IntoIterator<Item = T>) -> Row {
    names.into_iter().map(|name| Tone::Heading.of(name)).collect()
}

/// A question and its answer, where `None` is undecided.
pub(super) fn answer_row(question: impl Into<String>, answer: impl Into<Option<bool>>) -> Row {
    let answer = match answer.into() {
        Some(true) => Tone::Yes.of("yes"),
        Some(false) => Tone::No.of("no"),
        None => Tone::Open.of("undecided"),
    };
    vec![Tone::Plain.of(question), answer]
}

/// A question whose answer is "yes", unless there is a witness against it.
pub(super) fn verdict_row(question: impl Into<String>, against: Option<String>) -> Row {
    let mut row = answer_row(question, against.is_none());
    row.push(against.unwrap_or_default().into());
    row
}

/// "is A and B, but not C or D", unless both lists are empty.
pub(super) fn is_but_not(holding: &[String], failing: &[String]) -> Option<String> {
    let listed = |items: &[String], conjunction: &str| match items.split_last()? {
        (only, []) => Some(only.clone()),
        (last, others) => Some(format!("{} {conjunction} {last}", others.join(", "))),
    };
    Some(match (listed(holding, "and"), listed(failing, "or")) {
        (Some(holding), Some(failing)) => format!("is {holding}, but not {failing}"),
        (Some(holding), None) => format!("is {holding}"),
        (None, failing) => format!("is not {}", failing?),
    })
}
