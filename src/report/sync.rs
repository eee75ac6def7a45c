//! `sync`

use itertools::Itertools;
use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Topic, one, options};
use super::no_code::{AboutCode, NoCode};
use super::page::{Page, answer_row, row};
use super::{Answer, Report, Warnings, json};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::base::text::plural;
use crate::base::verdict::Verdict;
use crate::code::{Code, Synchronization, SynchronizingPair, Witness};
use crate::language::Language;
use crate::monoid::PermutationGroup;
use crate::monoid::named::cycles;
use crate::read::{Input, Source};

/// The most positions within a word that the text names.
const POSITIONS_SHOWN: usize = 6;

options! {
    /// Does a decoder that has lost its place find it again?
    pub struct Synchronize {}
}

impl Command for Synchronize {
    type Json = AboutCode<SyncJson>;

    fn describe() -> Description {
        Description::new(
            Topic::ReadMessages,
            "Does a decoder that has lost its place find it again?",
        )
        .language("Z", "The code: a regex, a {set}, @file or -")
        .examples(&["'{00, 01, 10, 110, 111}'", "@huffman.csv --column code"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(&one(sources, budget)?, budget)
    }
}

impl Synchronize {
    /// The verdict is whether the language is a code with a synchronizing pair.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let (z, mut warnings) = (input.language().clone(), Warnings::default());
        let found = match Code::new(z.clone(), budget)? {
            Verdict::Yes(code) => code.synchronization(budget)?,
            Verdict::No(ambiguity) => {
                return Ok(Report::new(
                    NoCode::new(
                        z,
                        ambiguity,
                        SyncJson::default(),
                        "a decoder cannot always tell where its words end",
                    ),
                    false,
                    &[input],
                ));
            }
        };
        warnings.unless_open("the group is undecided", found.group().map_err(Clone::clone));
        warnings.unless_open("the delay is undecided", found.delay());
        if let Some(limit) = &found.interruption {
            warnings.left_open("a shorter pair may exist", limit);
        }
        let verdict = found.pair().holds();
        Ok(Report::new(Synchronized { z, found }, verdict, &[input]).warning_of(warnings))
    }
}

struct Synchronized {
    z: Language,
    found: Synchronization,
}

#[derive(Default, Serialize, JsonSchema)]
pub(super) struct SyncJson {
    /// Whether the language is a code with a synchronizing pair.
    synchronizing: bool,
    /// Null if there is no synchronizing pair.
    pair: Option<PairJson>,
    /// Whether it is proved that no pair has fewer letters.
    shortest: Option<bool>,
    /// If there is no pair: a context `u` and `v` that leaves as few positions possible as any, their number as `degree`, and in `words` a prefix of a word for each position.
    witness: Option<json::Witness>,
    /// Whatever part of a message a decoder sees, at least this many positions within a word stay possible.
    degree: Option<usize>,
    /// How messages permute those positions. Null if that is undecided.
    group: Option<GroupJson>,
    /// The least s such that any s words, followed by any s words, are a synchronizing pair. Null if it is undecided.
    delay: Option<json::Delay>,
}

/// Wherever uv occurs in a message, a word ends between u and v.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "SynchronizingPair")]
struct PairJson {
    u: String,
    v: String,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "PermutationGroup")]
struct GroupJson {
    /// The number of its elements, in decimal.
    order: String,
    /// Each generator lists the images of 0, 1, 2 and so on.
    generators: Vec<Vec<u32>>,
    /// Its usual name, if it is `trivial`, `cyclic`, `symmetric`, `alternating` or `dihedral`.
    name: Option<String>,
}

impl Answer for Synchronized {
    type Json<'a> = AboutCode<SyncJson>;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let found = &self.found;
        let pair = found.pair().clone().yes();
        let group = |group: &PermutationGroup| GroupJson {
            order: group.order().to_string(),
            generators: group.generators().into(),
            name: group.name().map(|name| name.to_string()),
        };
        let fields = SyncJson {
            synchronizing: pair.is_some(),
            pair: pair.as_ref().map(|pair| PairJson { u: pair.u().into(), v: pair.v().into() }),
            shortest: pair.as_ref().map(SynchronizingPair::is_shortest),
            witness: found.pair().clone().no().as_ref().map(json::witness),
            degree: Some(found.degree()),
            group: found.group().ok().map(group),
            delay: found
                .delay()
                .ok()
                .map(|words| words.map_or(json::Delay::Infinite, json::Delay::Finite)),
        };
        AboutCode::new(&self.z, fields, budget)
    }

    fn write(&self, page: &mut Page<'_>) {
        page.introduce(&[("Z", &self.z)]);
        let mut rows = vec![answer_row("synchronizing", self.found.pair().holds())];
        match self.found.pair() {
            Verdict::Yes(pair) => {
                let (u, v) = (page.word(pair.u()), page.word(pair.v()));
                page.headline(match (pair.u(), pair.v()) {
                    ("", "") => {
                        "Every word is a single letter, so a decoder cannot lose its place.".into()
                    }
                    (_, "") => format!("Wherever {u} occurs in a message, a word ends after it."),
                    ("", _) => format!("Wherever {v} occurs in a message, a word begins with it."),
                    _ => format!(
                        "Wherever {u} is followed by {v} in a message, a word ends between them."
                    ),
                });
                let quality =
                    if pair.is_shortest() { "no pair is shorter" } else { "a shorter pair may exist" };
                rows.push(row(["pair".into(), format!("({u}, {v}); {quality}")]));
            }
            Verdict::No(_) => page.headline(
                "Z does not synchronize: a decoder that has lost its place can never be sure where a word ends.",
            ),
        }
        rows.push(row(["degree".into(), self.found.degree().to_string()]));
        rows.push(self.found.group().map_or(answer_row("group", None), |group| {
            row(["group".into(), described(group, page)])
        }));
        rows.push(match self.found.delay() {
            Ok(words) => row([
                "synchronization delay".into(),
                words.map_or("infinite".into(), |words| plural(words, "word")),
            ]),
            Err(_) => answer_row("synchronization delay", None),
        });
        page.table(rows);
        if let Verdict::No(Witness::Positions { degree, prefixes, .. }) = self.found.pair() {
            let shown =
                prefixes.iter().take(POSITIONS_SHOWN).map(|prefix| page.word(prefix)).join(", ");
            let more = if *degree > POSITIONS_SHOWN { ", …" } else { "" };
            page.paragraph(format!(
                "Whatever part of a message a decoder sees, at least {degree} positions within a word stay possible. At best, those are the positions after the prefixes {shown}{more}; further text only permutes them, in the ways that the group lists."
            ));
        }
    }
}

fn described(group: &PermutationGroup, page: &Page<'_>) -> String {
    let in_cycles = |permutation: &Vec<u32>| {
        let moved = cycles(permutation).into_iter().filter(|cycle| cycle.len() > 1).collect_vec();
        page.list(
            moved
                .iter()
                .map(|cycle| format!("({})", page.list(cycle.iter().map(u32::to_string), " "))),
            "",
        )
    };
    let (name, order) = (
        group.name().map_or(String::new(), |name| format!("{name}, ")),
        page.number(group.order()),
    );
    match group.generators() {
        [] => "trivial".into(),
        all => format!(
            "{name}of order {order}, generated by {}",
            page.list(all.iter().map(in_cycles), ", ")
        ),
    }
}
