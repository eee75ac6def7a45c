//! `prune`

use itertools::Itertools;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::{Value, json};

use super::page::{Page, answer_row, headings, row, verdict_row};
use super::words::{doubts, items, list_of, threshold};
use super::{Answer, Report, Warnings, json};
use crate::budget::Budget;
use crate::code::{Ambiguity, Checker, Property, Witness};
use crate::distance::{Items, Metric};
use crate::error::{Error, InputError};
use crate::language::Language;
use crate::read::Input;
use crate::repair::{self, Conflict, Goal, WordId, prune};
use crate::speller::Speller;
use crate::symbols::Script;
use crate::text::{plural, thousands};
use crate::verdict::Verdict;
use crate::write::word_lines;

/// The most reasons that the text gives, unless it is full.
const MAX_REASONS: usize = 10;

/// The most words of a list that can be kept so that they form a code.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Prune {
    /// The kind of code: code, prefix, suffix or bifix.
    pub to: Property,
    /// Gives the whole rows of the kept words, with the header, as the report's data.
    pub rows: bool,
    /// Also removes words until no two are within this distance.
    pub within: Option<u32>,
    /// The same as `within` twice this.
    pub mismatches: Option<u32>,
    /// What counts as one error.
    pub metric: Metric,
}

impl Default for Prune {
    fn default() -> Self {
        Self {
            to: Property::Code,
            rows: false,
            within: None,
            mismatches: None,
            metric: Metric::default(),
        }
    }
}

impl Prune {
    /// Prunes a finite language. The kept words are the report's [data](Report::data). The verdict
    /// is "no" if the words to `keep` conflict among themselves. When the steps or the time run
    /// out, the answer is the best one so far.
    pub fn answer(
        &self,
        input: &Input,
        keep: Option<&Input>,
        budget: &Budget,
    ) -> Result<Report, Error> {
        if !matches!(
            self.to,
            Property::Code | Property::Prefix | Property::Suffix | Property::Bifix
        ) {
            return Err(InputError::new(
                "a list is pruned to a code, or a prefix, suffix or bifix code",
            )
            .into());
        }
        let (inputs, within) = (
            Vec::from_iter([input].into_iter().chain(keep)),
            threshold(self.within, self.mismatches)?,
        );
        // Only the search for a better answer is subject to the time and the steps.
        let patient = budget.untimed();
        let list = list_of(input, "prune", &patient)?;
        if self.rows {
            list.rows_at(&[])?;
        }
        let places = (0..list.len()).unique_by(|&place| list.words.get(place)).collect_vec();
        let words = places.iter().map(|&place| list.words.get(place)).collect_vec();
        let z = input.language().clone();
        let must_stay = must_stay(&words, keep)?;
        let distances = match within {
            Some(within) => close_pairs(
                &items(&list, places.iter().copied(), self.metric, z.grouping()),
                within,
                &patient,
            )?,
            None => FxHashMap::default(),
        };
        let goal =
            Goal { kind: self.to, close: distances.keys().copied().sorted_unstable().collect() };
        let script = z.script();
        let reason = |conflict: &Conflict| Reason::of(conflict, &words, &distances, script);
        let notes = within.map(|_| doubts(&list, self.metric, script)).unwrap_or_default();

        let letters = words.iter().map(|word| z.grouping().unspelt(word)).collect_vec();
        let repair::Pruned { removed, lower_bound, limit } = match prune(
            &letters.iter().map(|word| &**word).collect_vec(),
            &must_stay,
            &goal,
            budget,
        )? {
            Verdict::Yes(pruned) => pruned,
            Verdict::No(conflict) => {
                return Ok(Report::new(
                    Unkeepable { z, reason: reason(&conflict) },
                    false,
                    &inputs,
                )
                .noting(notes));
            }
        };
        let is_removed =
            |index: usize| removed.binary_search_by_key(&index, |(word, _)| word.index()).is_ok();
        let kept_places = (0..words.len())
            .filter(|&index| !is_removed(index))
            .map(|index| places[index])
            .collect_vec();
        let kept = kept_places.iter().map(|&place| list.words.get(place)).collect_vec();
        verify(&z.with_words(kept.clone(), &patient)?, self.to, &patient)?;

        let mut warnings = Warnings::default();
        let file = if self.rows {
            list.rows_at(&kept_places)?
        } else {
            word_lines(&kept, script, &mut warnings.0, &patient)
        };
        let pruned = Pruned {
            z,
            kept: kept.into_iter().map(String::from).collect(),
            removed: removed
                .iter()
                .map(|(word, conflict)| (words[*word].to_owned(), reason(conflict)))
                .collect(),
            repeats: list.len() - words.len(),
            lower_bound,
            advice: limit.and_then(|limit| limit.advice()),
            file,
        };
        Ok(Report::new(pruned, true, &inputs).warning_of(warnings).noting(notes))
    }
}

fn must_stay(words: &[&str], keep: Option<&Input>) -> Result<Vec<bool>, InputError> {
    let mut must_stay = vec![false; words.len()];
    let Some(keep) = keep else { return Ok(must_stay) };
    let places: FxHashMap<_, _> = words.iter().copied().zip(0..).collect();
    for word in keep.language().words() {
        let absent = || {
            InputError::new(format!(
                "{} is to be kept, but is not in the list",
                keep.language().speller().word(&word)
            ))
        };
        let place: usize = *places.get(&*word).ok_or_else(absent)?;
        must_stay[place] = true;
    }
    Ok(must_stay)
}

fn close_pairs(
    items: &Items,
    within: u32,
    budget: &Budget,
) -> Result<FxHashMap<[WordId; 2], u32>, Error> {
    match items.close(within, usize::MAX, &budget.with_default_steps().for_long_search()) {
        crate::distance::Close { pairs, limit: None, .. } => {
            Ok(pairs.into_iter().map(|near| (near.words.map(WordId), near.distance)).collect())
        }
        crate::distance::Close { limit: Some(limit), .. } => Err(limit.into()),
    }
}

/// The test on automata shares nothing with the search, so it is a second opinion.
fn verify(kept: &Language, kind: Property, budget: &Budget) -> Result<(), Error> {
    match Checker::new(kept, budget).check(kind)? {
        Verdict::Yes(()) => Ok(()),
        Verdict::No(why) => Err(InputError::new(format!(
            "altre has a fault: its pruned list fails the test, as {why}"
        ))
        .into()),
    }
}

/// A conflict, in words.
enum Reason {
    Witness(Witness),
    Close([String; 2], u32),
}

impl Reason {
    fn of(
        conflict: &Conflict,
        words: &[&str],
        distances: &FxHashMap<[WordId; 2], u32>,
        script: Script,
    ) -> Self {
        let word = |word: WordId| words[word].to_owned();
        Self::Witness(match *conflict {
            Conflict::EmptyWord(_) => Witness::EmptyWord,
            Conflict::Ambiguity(ref path) => {
                Witness::Ambiguity(Ambiguity::dealt(path.iter().copied().map(word), script))
            }
            Conflict::Embedded([short, long], how) => {
                Witness::Embedded { shorter: word(short), longer: word(long), how }
            }
            Conflict::Close(pair) => return Self::Close(pair.map(word), distances[&pair]),
        })
    }

    fn json(&self) -> Value {
        match self {
            Self::Witness(witness) => json::witness(witness),
            Self::Close(words, distance) => json!({ "words": words, "distance": distance }),
        }
    }

    fn spelt(&self, speller: &Speller) -> String {
        match self {
            Self::Witness(witness) => witness.spelt(speller),
            Self::Close([a, b], distance) => {
                format!("{} is at distance {distance} from {}", speller.word(a), speller.word(b))
            }
        }
    }
}

struct Unkeepable {
    z: Language,
    reason: Reason,
}

impl Answer for Unkeepable {
    fn json(&self, budget: &Budget) -> Value {
        json!({
            "language": json::summary(&self.z, budget),
            "kept": null,
            "removed": null,
            "lower_bound": null,
            "optimal": false,
            "reasons": null,
            "witness": self.reason.json(),
        })
    }

    fn write(&self, page: &mut Page<'_>) {
        page.introduce(&[("Z", &self.z)]);
        page.table([verdict_row(
            "the words to keep can all stay",
            Some(self.reason.spelt(&page.speller)),
        )]);
    }
}

struct Pruned {
    z: Language,
    kept: Vec<String>,
    removed: Vec<(String, Reason)>,
    /// The lines that only repeated an earlier word.
    repeats: usize,
    lower_bound: usize,
    advice: Option<&'static str>,
    file: String,
}

impl Answer for Pruned {
    fn json(&self, budget: &Budget) -> Value {
        json!({
            "language": json::summary(&self.z, budget),
            "kept": self.kept,
            "removed": self.removed.iter().map(|(word, _)| word).collect_vec(),
            "lower_bound": self.lower_bound,
            "optimal": self.lower_bound == self.removed.len(),
            "reasons": self.removed.iter().map(|(word, reason)| (word.clone(), reason.json())).collect::<Value>(),
            "witness": null,
        })
    }

    fn write(&self, page: &mut Page<'_>) {
        page.introduce(&[("Z", &self.z)]);
        let repeats =
            (self.repeats > 0).then(|| format!(", and {}", plural(self.repeats, "repeat")));
        let bound = format!("at least {} must go", thousands(self.lower_bound));
        let optimal = match self.advice {
            _ if self.lower_bound == self.removed.len() => answer_row("the fewest possible", true),
            Some(advice) => {
                [answer_row("the fewest possible", None), row([format!("{bound} ({advice})")])]
                    .concat()
            }
            None => [answer_row("the fewest possible", None), row([bound])].concat(),
        };
        page.table([
            row(["kept", &plural(self.kept.len(), "word")]),
            row(["removed", &(plural(self.removed.len(), "word") + &repeats.unwrap_or_default())]),
            optimal,
        ]);
        let shown = page.first(&self.removed, MAX_REASONS);
        if !shown.is_empty() {
            let rows = shown
                .iter()
                .map(|(word, reason)| row([page.word(word), reason.spelt(&page.speller)]));
            page.table(
                [headings(["removed", "what it would bring back"])]
                    .into_iter()
                    .chain(rows)
                    .collect_vec(),
            );
        }
        if shown.len() < self.removed.len() {
            page.also("…");
        }
    }

    fn data(&self) -> Option<&str> {
        Some(&self.file)
    }
}
