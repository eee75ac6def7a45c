//! `distance`

use dashu_int::UBig;
use itertools::Itertools;
use serde::Deserialize;
use serde_json::{Value, json};

use super::aligned::Aligned;
use super::layout::{Row, Tone};
use super::page::{MORE, Page, answer_row, headings, row};
use super::words::{doubts, threshold};
use super::{Answer, Report, Warnings, at_most, json};
use crate::base::budget::{Budget, Limit};
use crate::base::error::Error;
use crate::base::text::{plural, thousands};
use crate::distance::{self, Least, Metric, Near, close_pairs, least_of_language};
use crate::language::Language;
use crate::list::{List, WordList};
use crate::read::Input;

/// The most pairs that a report holds.
const MAX_PAIRS: usize = 1 << 21;

/// The least distance between two words, and the errors that a language detects and corrects.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Distance {
    /// What counts as one error.
    pub metric: Metric,
    /// Lists and counts the pairs within this distance. The verdict is then whether there is none.
    pub within: Option<u32>,
    /// The same as `within` twice this: the errors that a reader is to correct.
    pub mismatches: Option<u32>,
    /// The most pairs to list: 20 by default, and 0 for all.
    pub limit: usize,
}

impl Default for Distance {
    fn default() -> Self {
        Self { metric: Metric::default(), within: None, mismatches: None, limit: 20 }
    }
}

/// Two words, with their lines if they come from a file.
struct Pair {
    near: Near<String>,
    lines: Option<[u32; 2]>,
    /// The length of each word's first column, if it has two.
    firsts: Option<[usize; 2]>,
}

impl Pair {
    fn of_words(near: Near<String>) -> Self {
        Self { near, lines: None, firsts: None }
    }

    fn in_list(Near { distance, words }: Near<u32>, list: &List, has_lines: bool) -> Self {
        let places = words.map(|place| place as usize);
        Self {
            near: Near { distance, words: places.map(|place| list.words.get(place).into()) },
            lines: has_lines.then(|| places.map(|place| list.line(place))),
            firsts: (!list.firsts.is_empty())
                .then(|| places.map(|place| list.firsts[place] as usize)),
        }
    }

    fn json(&self) -> Value {
        let mut value = json!({ "words": self.near.words, "distance": self.near.distance });
        if let Some(lines) = self.lines {
            value["lines"] = json!(lines);
        }
        value
    }
}

enum Count {
    Exactly(UBig),
    Infinite,
    /// The budget ran out.
    AtLeast(usize),
}

struct Close {
    within: u32,
    count: Count,
    pairs: Vec<Pair>,
}

impl Distance {
    /// Measures the language. If the budget runs out, the report is undecided and has the bounds
    /// that were found.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let within = threshold(self.within, self.mismatches)?;
        let needs_list = self.metric.is_open_ended() || input.list().is_some();
        let list = needs_list.then(|| input.to_word_list(budget)).transpose()?;
        let notes = list
            .as_ref()
            .map(|list| doubts(&list.list, self.metric, input.language().script()))
            .unwrap_or_default();
        let mut measuring =
            Measuring { question: self, input, budget, warnings: Warnings::default() };
        let (least, close) = match &list {
            Some(list) => measuring.list(list, within),
            None => measuring.language(within)?,
        };

        let Measuring { mut warnings, .. } = measuring;
        let Nearest { pair, at_least } = least;
        let verdict = match &close {
            None => at_least.is_none().then_some(true),
            // One close pair proves the "no", even if the others could not be counted.
            Some(Close { count: Count::AtLeast(count), within, .. }) => {
                let is_close = pair.as_ref().is_some_and(|pair| pair.near.distance <= *within);
                (*count > 0 || is_close).then_some(false)
            }
            Some(Close { pairs, .. }) => Some(pairs.is_empty()),
        };
        let aligned = pair.as_ref().map(|pair| {
            Aligned::of(&pair.near, pair.firsts, self.metric, input.language().grouping(), budget)
        });
        let aligned =
            aligned.and_then(|aligned| warnings.unless_open("the words are not aligned", aligned));
        let measured = Measured {
            z: input.language().clone(),
            metric: self.metric,
            pair,
            at_least,
            aligned,
            close,
        };
        Ok(Report::new(measured, verdict, &[input]).warning_of(warnings).noting(notes))
    }
}

struct Nearest {
    pair: Option<Pair>,
    /// The lower bound, if the least distance is undecided.
    at_least: Option<u32>,
}

struct Measuring<'a> {
    question: &'a Distance,
    input: &'a Input,
    budget: &'a Budget,
    warnings: Warnings,
}

impl Measuring<'_> {
    fn shown(&self) -> usize {
        at_most(self.question.limit)
    }

    fn nearest<W>(
        &mut self,
        Least { nearest, open }: Least<W>,
        pair: impl Fn(Near<W>) -> Pair,
    ) -> Nearest {
        let warn = |(limit, at_least): (Limit, u32)| {
            self.warnings.unless_open::<()>("the least distance is undecided", Err(limit));
            at_least
        };
        Nearest { pair: nearest.map(pair), at_least: open.map(warn) }
    }

    fn list(&mut self, list: &WordList, within: Option<u32>) -> (Nearest, Option<Close>) {
        let (metric, has_lines) = (self.question.metric, self.input.list().is_some());
        let items = distance::Items::of(list, 0..list.len(), metric);
        let pair = |near| Pair::in_list(near, &list.list, has_lines);
        let are_distinct = self.input.language().small_size() == Some(list.len() as u64);
        let at_least = u32::from(are_distinct && !metric.is_open_ended());
        let search = self.budget.for_long_search();
        let Some(within) = within else {
            return (self.nearest(items.least(at_least, &search), pair), None);
        };

        let distance::Close { pairs, count, limit } =
            items.close(within, self.shown().min(MAX_PAIRS), &search);
        let least = match (pairs.first(), &limit) {
            (nearest, Some(limit)) if nearest.is_none_or(|near| near.distance > at_least) => {
                Least { nearest: nearest.copied(), open: Some((limit.clone(), at_least)) }
            }
            (None, _) => items.least(within.saturating_add(1), &search),
            (nearest, _) => Least { nearest: nearest.copied(), open: None },
        };
        let counted = self
            .warnings
            .unless_open("the close pairs are not all counted", limit.map_or(Ok(()), Err));
        if count.min(self.shown()) > MAX_PAIRS {
            self.warnings.add(format!("only {} fit in the listing", plural(MAX_PAIRS, "pair")));
        }
        let count = counted.map_or(Count::AtLeast(count), |()| Count::Exactly(count.into()));
        let pairs = pairs.into_iter().take(self.shown().min(MAX_PAIRS)).map(pair).collect();
        (self.nearest(least, pair), Some(Close { within, count, pairs }))
    }

    fn language(&mut self, within: Option<u32>) -> Result<(Nearest, Option<Close>), Limit> {
        let (z, metric, search) =
            (self.input.language(), self.question.metric, self.budget.for_search());
        let least = least_of_language(z, metric, &search);
        let at_least = least
            .open
            .as_ref()
            .map(|open| open.1)
            .or(least.nearest.as_ref().map(|near| near.distance));
        let close = match within {
            None => None,
            Some(within) if at_least.is_none_or(|at_least| at_least > within) => {
                Some(Close { within, count: Count::Exactly(UBig::ZERO), pairs: Vec::new() })
            }
            Some(within) => {
                // A list is quicker where a pair has several paths, which must be told apart.
                let most_words = match within {
                    _ if !metric.allows_gaps() => 1 << 12,
                    1 => 1 << 16,
                    _ => u64::MAX,
                };
                let is_listable = z.small_size().is_some_and(|size| size < most_words);
                if is_listable && let Ok(list) = self.input.to_word_list(self.budget) {
                    return Ok(self.list(&list, Some(within)));
                }
                let found = close_pairs(z, metric, within, self.shown(), &search);
                let count = match self
                    .warnings
                    .unless_open("the close pairs are not all counted", found.count)
                {
                    Some(count) => count.map_or(Count::Infinite, Count::Exactly),
                    None => Count::AtLeast(found.first.len()),
                };
                Some(Close {
                    within,
                    count,
                    pairs: found.first.into_iter().map(Pair::of_words).collect(),
                })
            }
        };
        Ok((self.nearest(least, Pair::of_words), close))
    }
}

struct Measured {
    z: Language,
    metric: Metric,
    pair: Option<Pair>,
    at_least: Option<u32>,
    aligned: Option<Aligned>,
    close: Option<Close>,
}

impl Measured {
    fn distance(&self) -> Option<u32> {
        self.pair.as_ref().filter(|_| self.at_least.is_none()).map(|pair| pair.near.distance)
    }

    /// The most errors that cannot turn a word into another.
    fn detects(&self) -> Option<u32> {
        self.distance().filter(|_| !self.metric.is_open_ended())?.checked_sub(1)
    }

    fn rows(&self, page: &Page<'_>) -> Vec<Row> {
        let name = format!("{} distance", self.metric);
        let mut rows = vec![match (self.at_least, &self.pair) {
            (Some(least), Some(pair)) => {
                [answer_row(name, None), row([format!("from {least} to {}", pair.near.distance)])]
                    .concat()
            }
            (Some(least), None) => {
                [answer_row(name, None), row([format!("at least {least}")])].concat()
            }
            (None, Some(pair)) => {
                vec![name.into(), Tone::Heading.of(pair.near.distance.to_string())]
            }
            (None, None) => row([&name, "none, as no two words can be compared"]),
        }];
        if let Some(errors) = self.detects() {
            rows.push(row(["detects", &plural(errors as usize, "error")]));
            rows.push(row(["corrects", &plural(errors as usize / 2, "error")]));
        }
        if let Some(Close { within, count, .. }) = &self.close {
            let count = match count {
                Count::Exactly(count) if count.is_zero() => Tone::Yes.of("none"),
                Count::Exactly(count) => Tone::No.of(page.number(thousands(count))),
                Count::Infinite => Tone::No.of("infinitely many"),
                Count::AtLeast(count) => Tone::Open.of(format!("at least {}", thousands(count))),
            };
            rows.push(vec![format!("pairs within {within}").into(), count]);
        }
        rows
    }
}

impl Answer for Measured {
    fn json(&self, budget: &Budget) -> Value {
        let mut value = json!({
            "language": json::summary(&self.z, budget),
            "metric": self.metric,
            "distance": self.distance(),
            "words": self.pair.as_ref().map(|pair| &pair.near.words),
            "lines": self.pair.as_ref().and_then(|pair| pair.lines),
            "alignment": self.aligned.as_ref().map(Aligned::json),
            "detects": self.detects(),
            "corrects": self.detects().map(|errors| errors / 2),
        });
        if let Some(least) = self.at_least {
            value["bounds"] =
                json!([Some(least), self.pair.as_ref().map(|pair| pair.near.distance)]);
        }
        if let Some(Close { count, pairs, .. }) = &self.close {
            match count {
                Count::Exactly(count) => value["count"] = count.to_string().into(),
                Count::Infinite => value["count"] = Value::Null,
                Count::AtLeast(count) => value["count_at_least"] = count.to_string().into(),
            }
            value["pairs"] = pairs.iter().map(Pair::json).collect();
        }
        value
    }

    fn write(&self, page: &mut Page<'_>) {
        page.introduce(&[("Z", &self.z)]);
        page.table(self.rows(page));
        if let Some((pair, aligned)) = self.pair.as_ref().zip(self.aligned.as_ref()) {
            aligned.write(pair.lines, page);
        }
        let Some(Close { within, count, pairs }) =
            self.close.as_ref().filter(|close| !close.pairs.is_empty())
        else {
            return;
        };
        let cells = |Pair { near, lines, .. }: &Pair| {
            let lines = lines.iter().flatten().join(", ");
            row([
                near.distance.to_string(),
                page.word(&near.words[0]),
                page.word(&near.words[1]),
                lines,
            ])
        };
        let names = headings([
            "distance",
            "words",
            "",
            if pairs[0].lines.is_some() { "lines" } else { "" },
        ]);
        page.table([names].into_iter().chain(pairs.iter().map(cells)).collect_vec());
        if !matches!(count, Count::Exactly(count) if *count == pairs.len().into()) {
            page.also(MORE);
        }
        if pairs[0].lines.is_some() {
            let metric = self.metric;
            page.paragraph(format!("`altre prune --within {within} --metric {metric}` removes the fewest words that it can."));
        }
    }
}
