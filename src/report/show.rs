//! `show`

use itertools::Itertools;
use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Options, Product, Topic, one, options};
use super::page::{Page, headings, row};
use super::{Answer, Report, Warnings, json};
use crate::automaton::graph::topological_order;
use crate::base::advice::advice;
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::error::{Error, InputError};
use crate::base::number::Count;
use crate::base::option::Kind;
use crate::base::text::{plural, shortened, visible};
use crate::language::{Language, LazyLanguage};
use crate::pattern::Rule;
use crate::read::{Format, Input, Note, Source};

const MAX_LIMIT: usize = 10_000;

/// The most characters of a pattern in the table of a list.
const MAX_PATTERN: usize = 60;

options! {
    /// Describes a language, or converts it to another format.
    pub struct Show {
        /// Write the language alone, in this format.
        /// That is the report's [data](Report::data).
        pub format: Option<Format> => .flag("as"),
        /// How many of the first words to list, and how many lengths to count.
        /// It is at most 10,000.
        pub limit: usize = 10,
        /// Take only the words of this length, and count them.
        pub length: Option<usize> => .called("L"),
        /// Draw N words uniformly at random. Do not use them as secrets.
        pub random: Option<usize> => .conflicts(&["format"]),
        /// The seed for the random words: one seed gives the same words on every machine.
        pub seed: u64 => .kind(Kind::Seed).called("NUMBER").requires("random"),
    }
}

impl Command for Show {
    type Json = ShowJson;

    fn describe() -> Description {
        Description::new(Topic::Study, "Describe a language, or convert it to another format")
            .language("L", "The language: a regex, a {set}, @file or -")
            .examples(&[
                "'(ab|ba)*'",
                "@machine.jff --as regex",
                "'[ab]{2}c' --as att -o machine.att",
                "'(ab|c)+' --random 5 --length 8 --seed 1",
            ])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        if let [source] = sources
            && let Some(report) = self.without_dfa(source, budget)?
        {
            return Ok(report);
        }
        self.answer(&one(sources, budget)?, budget)
    }

    fn product(&mut self) -> Product<'_> {
        if self.random.is_some() { Product::Nothing } else { Product::Language(&mut self.format) }
    }

    fn idle_options(&self, _: &[Source]) -> Vec<Note> {
        let note = || {
            Note::idle_option(
                "to the first words, and not to random ones",
                advice!("leave out "["limit"]),
            )
        };
        Vec::from_iter((self.is_given("limit") && self.random.is_some()).then(note))
    }
}

impl Show {
    /// Describes the language.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        self.of(input.language().clone(), Vec::new(), &[input], budget)
    }

    /// Describes a list of patterns by its rows, unless an option needs its DFA, which may be huge.
    fn without_dfa(&self, source: &Source, budget: &Budget) -> Result<Option<Report>, Error> {
        let needs_dfa = self.format.is_some() || self.length.is_some() || self.random.is_some();
        let Some(rules) = source.rules().filter(|_| !needs_dfa) else { return Ok(None) };
        let union = source.language();
        let (_, nfa) = union.acceptor(budget)?;
        let listed = ListedPatterns {
            rules: rules.to_vec(),
            union: union.clone(),
            is_finite: topological_order(nfa).len() == nfa.len(),
            limit: self.checked_limit()?,
            budget: budget.untimed(),
        };
        Ok(Some(Report::about(listed, true, [source.notes()]).in_notation_of([source])))
    }

    fn checked_limit(&self) -> Result<usize, InputError> {
        if (1..=MAX_LIMIT).contains(&self.limit) {
            Ok(self.limit)
        } else {
            Err(InputError::new(format!("the limit must be from 1 to {MAX_LIMIT}")))
        }
    }

    fn draw(&self, words: &Language, count: usize, budget: &Budget) -> Result<Vec<String>, Error> {
        if self.format.is_some() {
            return Err(InputError::new(
                "random words can only be listed, and not converted to another format",
            )
            .into());
        }
        let (mut meter, mut bytes) = (budget.meter("drawing words"), 0);
        let keep = |word: String| {
            bytes += 64 + word.len();
            meter.hold(Stock::Bytes, bytes)?;
            meter.tick(word.len()).map(|()| word)
        };
        Ok(words.random_words(self.seed, budget)?.take(count).map(keep).try_collect()?)
    }

    pub(super) fn of(
        &self,
        l: Language,
        operands: Vec<Language>,
        inputs: &[&Input],
        budget: &Budget,
    ) -> Result<Report, Error> {
        let limit = self.checked_limit()?;
        let mut warnings = Warnings::default();
        let words = self
            .length
            .map(|length| l.of_length(length, budget))
            .transpose()?
            .unwrap_or_else(|| l.clone());
        let random = self.random.map(|count| self.draw(&words, count, budget)).transpose()?;
        let file = written(&words, self.format, budget, &mut warnings)?;
        let lengths =
            file.is_none().then(|| Lengths::of(&l, self.length, limit, budget, &mut warnings));
        let shown = Shown {
            l,
            words,
            operands,
            length: self.length,
            limit,
            lengths,
            random: random.map(|words| (self.seed, words)),
            file,
        };
        Ok(Report::new(shown, true, inputs).warning_of(warnings))
    }
}

/// The language as a file, if a format is asked for.
pub(super) fn written(
    language: &Language,
    format: Option<Format>,
    budget: &Budget,
    warnings: &mut Warnings,
) -> Result<Option<String>, Error> {
    let Some(format) = format else { return Ok(None) };
    let file = language.write(format, budget)?;
    warnings.caveats.extend(language.caveats(format, &file));
    Ok(Some(file))
}

/// The number of words of the length that was asked for, or else of each of the first lengths.
#[derive(Clone)]
struct Lengths {
    counts: Vec<(usize, Count)>,
    go_on: bool,
}

impl Lengths {
    fn of(
        l: &Language,
        length: Option<usize>,
        limit: usize,
        budget: &Budget,
        warnings: &mut Warnings,
    ) -> Self {
        if let Some(length) = length {
            let counts = warnings
                .unless_open("the words are not counted", l.counts_by_length(length, budget));
            let count = counts.map(|counts| counts.get(length).cloned().unwrap_or(Count::from(0)));
            return Self {
                counts: Vec::from_iter(count.map(|count| (length, count))),
                go_on: false,
            };
        }
        let shortest = l.shortest_length().unwrap_or(0);
        let counts = l.counts_by_length(shortest + limit, budget);
        let counts = warnings.unless_open("the words are not counted", counts);
        let counts = counts.filter(|_| !l.is_empty()).unwrap_or_default();
        let go_on = counts.len() > shortest + limit;
        Self { counts: counts.into_iter().enumerate().skip(shortest).take(limit).collect(), go_on }
    }
}

struct Shown {
    l: Language,
    /// Those of the length that was asked for, or else all.
    words: Language,
    /// The seed, and the words that it gave.
    random: Option<(u64, Vec<String>)>,
    operands: Vec<Language>,
    length: Option<usize>,
    limit: usize,
    /// Put off when a file is asked for, since that is mostly all that is wanted.
    lengths: Option<Lengths>,
    file: Option<String>,
}

impl Shown {
    fn lengths(&self, budget: &Budget, late: &mut Warnings) -> Lengths {
        let count = || Lengths::of(&self.l, self.length, self.limit, budget, late);
        self.lengths.clone().unwrap_or_else(count)
    }
}

#[derive(Default, Serialize, JsonSchema)]
pub(super) struct ShowJson {
    /// Null only for a list of patterns whose DFA does not fit the budget. Then `left_open` says so, and `first_words` and `lengths` are empty.
    language: Option<json::Language>,
    /// The letters, as a regex.
    alphabet: String,
    /// The first words, in shortlex order.
    first_words: Vec<String>,
    /// The first lengths, from that of the shortest word, or only the length that was asked for.
    lengths: Vec<LengthJson>,
    /// The words that were drawn at random.
    #[serde(skip_serializing_if = "Option::is_none")]
    random: Option<Vec<String>>,
    /// The seed that gives those words again.
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    /// With `--as`, the result written in that format.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Length")]
struct LengthJson {
    length: usize,
    /// The number of words of that length, in decimal.
    words: String,
}

impl Answer for Shown {
    type Json<'a> = ShowJson;

    fn json(&self, budget: &Budget, late: &mut Warnings) -> Self::Json<'_> {
        let entry =
            |(length, count): (usize, Count)| LengthJson { length, words: count.to_string() };
        let (seed, random) = self.random.clone().unzip();
        ShowJson {
            language: Some(json::language(&self.l, budget)),
            alphabet: self.l.grouping().as_regex(),
            first_words: json::listable(&self.words, self.limit).collect(),
            lengths: self.lengths(budget, late).counts.into_iter().map(entry).collect(),
            random,
            seed,
            text: self.file.clone(),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        let subject = if self.operands.is_empty() { "L" } else { "The result L" };
        let size = match (self.l.is_empty(), self.l.is_finite(), self.l.small_size()) {
            (true, ..) => "is empty".into(),
            (_, false, _) => "is infinite".into(),
            (_, _, Some(_)) => format!("has {}", page.size(&self.l)),
            (_, _, None) => "is finite".to_owned(),
        };
        page.headline(format!(
            "{subject} {size}, and its minimal DFA has {}.",
            plural(self.l.states(), "state")
        ));
        if !self.operands.is_empty() {
            page.introduce(&["A", "B"].into_iter().zip(&self.operands).collect_vec());
        }
        page.introduce(&[("L", &self.l)]);
        if let Some((seed, words)) = &self.random {
            let heading =
                format!("drawn at random from {}, with the seed {seed}", page.size(&self.words));
            let script = self.l.script();
            return page
                .lines([heading].into_iter().chain(words.iter().map(|word| script.escape(word))));
        }
        page.table([
            row(["expression", &page.expression(&self.l)]),
            row(["first words", &page.first_words(&self.words, self.limit)]),
        ]);
        let Lengths { counts, go_on } = self.lengths(page.budget, &mut Warnings::default());
        if !counts.is_empty() {
            let rows = counts.iter().map(|(length, n)| row([length.to_string(), page.number(n)]));
            page.table([headings(["length", "words"])].into_iter().chain(rows).collect_vec());
        }
        if go_on {
            page.more("");
        }
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        Vec::from_iter((field == "language").then(|| self.l.clone()))
    }

    fn data(&self) -> Option<&str> {
        self.file.as_deref()
    }
}

/// A list of patterns. Only the JSON and the full text try to build its DFA.
struct ListedPatterns {
    rules: Vec<Rule>,
    union: LazyLanguage,
    is_finite: bool,
    limit: usize,
    /// For [`Answer::languages`], which is given none.
    budget: Budget,
}

impl ListedPatterns {
    fn with_dfa(&self, budget: &Budget) -> Result<Shown, Limit> {
        let l = self.union.build(budget)?.clone();
        Ok(Shown {
            words: l.clone(),
            l,
            random: None,
            operands: Vec::new(),
            length: None,
            limit: self.limit,
            lengths: None,
            file: None,
        })
    }
}

impl Answer for ListedPatterns {
    type Json<'a> = ShowJson;

    fn json(&self, budget: &Budget, late: &mut Warnings) -> Self::Json<'_> {
        match late.unless_open("the words are not listed or counted", self.with_dfa(budget)) {
            Some(shown) => shown.json(budget, late),
            None => {
                let alphabet = self.union.mentioned(budget).map(|alphabet| alphabet.as_regex());
                ShowJson { alphabet: alphabet.unwrap_or_default(), ..ShowJson::default() }
            }
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        let is_full = page.speller.is_full;
        if is_full && let Ok(shown) = self.with_dfa(page.budget) {
            shown.write(page);
            return write_patterns(&self.rules, self.limit, page);
        }
        page.headline(format!(
            "L is the union of {}, and is {}.",
            plural(self.rules.len(), "pattern"),
            if self.is_finite { "finite" } else { "infinite" }
        ));
        if let Ok((alphabet, _)) = self.union.acceptor(page.budget) {
            page.speller.script = alphabet.script();
        }
        write_patterns(&self.rules, self.limit, page);
        let closing: String = if is_full {
            "The words are not counted, since the DFA of L does not fit the budget.".into()
        } else {
            let sentence = "Counting the words needs the DFA of L, which may be large";
            page.advised(sentence, advice!(["full"] " tries to build it"))
        };
        page.paragraph(closing);
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        let built = (field == "language").then(|| self.union.build(&self.budget));
        built.into_iter().flatten().cloned().collect()
    }
}

/// The first `limit` patterns of a list, each with a shortest word that it matches.
fn write_patterns(rules: &[Rule], limit: usize, page: &mut Page<'_>) {
    let longest = if page.speller.is_full { usize::MAX } else { MAX_PATTERN };
    let mut rows = vec![headings(["line", "pattern", "a shortest word"])];
    for rule in rules.iter().take(limit) {
        let word = match rule.shortest_word(page.budget) {
            Ok(Some(word)) => page.word(&word),
            Ok(None) => "(it matches nothing)".into(),
            Err(_) => "(undecided)".into(),
        };
        let text = shortened(rule.text().unwrap_or_default(), longest);
        rows.push(row([rule.line().to_string(), visible(&text), word]));
    }
    page.table(rows);
    if rules.len() > limit {
        page.more("");
    }
}
