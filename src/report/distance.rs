//! `distance`

use itertools::Itertools;

use super::aligned::Aligned;
use super::command::{Command, Description, Topic, exactly, options};
use super::distance_json::{DistanceJson, NearestJson, PairJson};
use super::layout::{Row, Tone};
use super::page::{Page, answer_row, headings, row};
use super::sheet;
use super::words::Closeness;
use super::{Answer, Report, Warnings, at_most, json};
use crate::automaton::alphabet::Alphabet;
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::base::option::Place;
use crate::base::symbols::Script;
use crate::base::text::{plural, thousands};
use crate::distance::{ClosePair, Distances, Metric, PairCount, Proximity};
use crate::language::LazyLanguage;
use crate::read::{Input, Source};

options! {
    /// The least distance between two words, and the errors that a language detects and corrects.
    pub struct Distance {
        /// What counts as one error: by default levenshtein, and for a sample sheet hamming.
        pub metric: Metric => .marks("metric_chosen"),
        /// Whether the user named the metric, even if it is the default one.
        pub metric_chosen: bool => .at(Place::Derived),
        /// Take two IUPAC codes as matching if they have a base in common.
        pub iupac: bool,
        /// Words within this distance are too close.
        /// Such pairs are listed and counted, and the verdict is whether there is none.
        pub within: Option<u32> => .called("K"),
        /// Allow M errors in a read, so that words within distance 2M are too close.
        pub mismatches: Option<u32> => .called("M").conflicts(&["within"]),
        /// The most close pairs to list; 0 for all.
        pub limit: usize = 20,
    }
}

impl Command for Distance {
    type Json = DistanceJson;

    fn describe() -> Description {
        Description::new(
            Topic::KeepApart,
            "How far apart are the words, and how many errors can be corrected?",
        )
        .language("Z", "The language: a regex, a {set}, @file or -")
        .reads_also(&["also"])
        .examples(&[
            "@words.txt --within 1",
            "@SampleSheet.csv",
            "@table.csv --column i7 --also i5 --metric hamming --mismatches 1",
        ])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let [source] = exactly(sources)?;
        let Some((list, long)) = source.list().zip(source.language().long_list()) else {
            return self.answer(&source.build(budget)?, budget);
        };
        let has_repeats = long.size != list.len();
        let found = list.distances(&Alphabet::default(), has_repeats, &self.proximity()?, budget);
        let report = self.report(source, found, budget)?;
        Ok(report.noting(self.closeness().doubts(Some(list), Script::Characters)))
    }
}

impl Distance {
    /// Measures the language. If the budget runs out, the report is undecided and has the bounds
    /// that were found. For a sample sheet, the verdict is whether no two samples collide.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let asked = self.proximity()?;
        let list = input.list().map(|list| &**list);
        let mut notes = self.closeness().doubts(list, input.language().script());
        notes.extend(input.repeat.clone());
        let report = match input.sample_sheet() {
            Some(samples) => {
                let demultiplexer = self.closeness().demultiplexer()?;
                sheet::answer(input, samples, &demultiplexer, at_most(self.limit), budget)
            }
            None => self.report(&input.clone().into(), input.distances(&asked, budget)?, budget)?,
        };
        Ok(report.noting(notes))
    }

    fn closeness(&self) -> Closeness {
        let Self { metric, metric_chosen, within, mismatches, iupac, .. } = *self;
        Closeness { metric, metric_chosen, within, mismatches, iupac }
    }

    fn proximity(&self) -> Result<Proximity, Error> {
        let asked = Proximity::new(self.metric).iupac(self.iupac).limit(at_most(self.limit));
        Ok(self.closeness().threshold()?.into_iter().fold(asked, Proximity::within))
    }

    fn report(&self, source: &Source, found: Distances, budget: &Budget) -> Result<Report, Error> {
        let within = self.closeness().threshold()?;
        let mut warnings = Warnings::default();
        if let Some(PairCount::AtLeast(_, limit)) = found.count() {
            warnings.left_open("the close pairs are not all counted", limit);
        }
        if found.pairs().len() == Proximity::MAX_PAIRS {
            warnings.add(format!(
                "the list is cut short: only {} fit in it",
                plural(Proximity::MAX_PAIRS, "pair")
            ));
        }
        let least = warnings.unless_open("the least distance is undecided", found.least());
        let verdict = match within {
            None => least.map(|_| true),
            Some(_) => found.has_close_pair().ok().map(|has_one| !has_one),
        };
        let aligned = found.nearest().map(|pair| found.align(pair, &budget.untimed()).map(Aligned));
        let aligned = aligned.and_then(|aligned| {
            warnings.unless_open("the alignment of the two words is left out", aligned)
        });
        let z = source.language().clone();
        let measured =
            Measured { z, metric: self.metric, within: within.unwrap_or(0), found, aligned };
        let report = Report::about(measured, verdict, [source.notes()]);
        Ok(report.in_notation_of([source]).warning_of(warnings))
    }
}

struct Measured {
    z: LazyLanguage,
    metric: Metric,
    within: u32,
    found: Distances,
    aligned: Option<Aligned>,
}

impl Measured {
    fn rows(&self, page: &Page<'_>) -> Vec<Row> {
        let (name, found) = (format!("{} distance", self.metric), &self.found);
        let mut rows = vec![match found.least() {
            Ok(Some(least)) => vec![name.into(), Tone::Heading.of(least.to_string())],
            Ok(None) => row([&name, "none, as no two words can be compared"]),
            Err(_) => {
                let least = found.lower_bound();
                let bounds =
                    found.nearest().map(|pair| format!("from {least} to {}", pair.distance()));
                [answer_row(name, None), row([bounds.unwrap_or(format!("at least {least}"))])]
                    .concat()
            }
        }];
        if let Some(errors) = found.detects() {
            rows.push(row(["detects", &plural(errors as usize, "error")]));
            rows.push(row(["corrects", &plural(errors as usize / 2, "error")]));
        }
        if let Some(count) = found.count() {
            let count = match count {
                PairCount::Exactly(count) if *count == 0.into() => Tone::Yes.of("none"),
                PairCount::Exactly(count) => Tone::No.of(page.number(thousands(count))),
                PairCount::Infinite => Tone::No.of("infinitely many"),
                PairCount::AtLeast(count, _) => {
                    Tone::Open.of(format!("at least {}", thousands(count)))
                }
            };
            rows.push(vec![format!("pairs within {}", self.within).into(), count]);
        }
        rows
    }
}

impl Answer for Measured {
    type Json<'a> = DistanceJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let found = &self.found;
        let (count, count_at_least) = match found.count() {
            Some(PairCount::Exactly(count)) => (Some(Some(count.to_string())), None),
            Some(PairCount::Infinite) => (Some(None), None),
            Some(PairCount::AtLeast(count, _)) => (None, Some(count.to_string())),
            None => (None, None),
        };
        let pair = |pair: &ClosePair| PairJson {
            words: pair.words().map(String::from),
            distance: pair.distance(),
            lines: pair.lines(),
            collision: None,
        };
        DistanceJson {
            language: json::lazy_summary(&self.z, budget),
            metric: self.metric.to_string(),
            distance: found.least().ok().flatten(),
            nearest: NearestJson::new(found.nearest(), self.aligned.as_ref()),
            detects: found.detects(),
            corrects: found.detects().map(|errors| errors / 2),
            bounds: found
                .least()
                .is_err()
                .then(|| (found.lower_bound(), found.nearest().map(ClosePair::distance))),
            count,
            count_at_least,
            pairs: found.count().map(|_| found.pairs().iter().map(pair).collect()),
            sheet: None,
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline(
            match (self.found.least(), self.found.count().map(|_| self.found.has_close_pair())) {
                (Ok(Some(0)), _) => {
                    "Two words are at distance 0, so they cannot be told apart.".into()
                }
                (_, Some(Ok(true))) => {
                    format!("Some words are too close: they are within distance {}.", self.within)
                }
                (_, Some(Ok(false))) => {
                    format!("No two words are within distance {}.", self.within)
                }
                (Ok(Some(least)), None) => format!("The closest words are at distance {least}."),
                (Ok(None), None) => "No two words can be compared.".into(),
                _ => "The distance is undecided.".to_owned(),
            },
        );
        match self.z.long_list() {
            Some(list) => page.introduce_list("Z", list),
            None => page.introduce_lazily(&[("Z", &self.z)]),
        }
        page.table(self.rows(page));
        if let Some((pair, aligned)) = self.found.nearest().zip(self.aligned.as_ref()) {
            aligned.write(pair.lines(), page);
        }
        let pairs = self.found.pairs();
        let Some(has_lines) = pairs.first().map(|pair| pair.lines().is_some()) else { return };
        let cells = |pair: &ClosePair| {
            let ([a, b], lines) = (
                pair.words().map(|word| page.word(word)),
                pair.lines().iter().flatten().join(", "),
            );
            row([pair.distance().to_string(), a, b, lines])
        };
        let names = headings(["distance", "words", "", if has_lines { "lines" } else { "" }]);
        page.table([names].into_iter().chain(pairs.iter().map(cells)).collect_vec());
        if self.found.count() != Some(&PairCount::Exactly((pairs.len() as u64).into())) {
            page.more("");
        }
        let front_end = page.front_end;
        let within = front_end.option("within", Some(&self.within.to_string()));
        let metric = front_end.option("metric", Some(&self.metric.to_string()));
        if let (true, Some(prune), Some(within), Some(metric)) =
            (has_lines, front_end.command("prune"), within, metric)
        {
            page.paragraph(format!(
                "{prune} with {within} and {metric} removes as few words as possible, so that no such pair is left."
            ));
        }
    }
}
