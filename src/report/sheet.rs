//! `distance` on a sample sheet.

use itertools::Itertools;

use super::aligned::Aligned;
use super::distance_json::{
    CollisionJson, DistanceJson, LaneJson, NearestJson, PairJson, SheetJson,
};
use super::layout::Tone;
use super::page::{Page, headings, row};
use super::{Answer, Report, Warnings, json};
use crate::base::advice::advice;
use crate::base::budget::Budget;
use crate::base::text::{plural, thousands, visible};
use crate::distance::{ClosePair, Collision, Collisions, Demultiplexer, Lane, Metric};
use crate::list::SampleSheet;
use crate::list::sheet::MAX_MISMATCHES;
use crate::read::{Input, Note};

pub(super) fn answer(
    input: &Input,
    sheet: SampleSheet,
    demultiplexer: &Demultiplexer,
    limit: usize,
    budget: &Budget,
) -> Report {
    let (found, mut warnings) = (sheet.collisions(demultiplexer, budget), Warnings::default());
    found
        .interruption()
        .into_iter()
        .for_each(|limit| warnings.left_open("not all samples were compared", limit));
    let (verdict, uneven) = (found.can_demultiplex().ok(), uneven(found.lanes()));
    let aligned = found.alignment(&budget.untimed()).and_then(|aligned| {
        warnings.unless_open("the alignment of the two indexes is left out", aligned).map(Aligned)
    });
    let stricter = stricter_check(&sheet, &found);
    let (doubt, remark) = match stricter {
        Some(note) if note.is_warning() => (Some(note), None),
        remark => (None, remark),
    };
    let answer = Demultiplexed { sheet, found, aligned, limit, remark: remark.clone() };
    let mut report = Report::new(answer, verdict, &[input])
        .warning_of(warnings)
        .noting(uneven.into_iter().chain(doubt).collect());
    report.notes.extend(remark);
    report
}

/// Names two samples of a run without collisions that would collide if each index were checked by itself.
/// It is a warning if the sheet's version of BCL Convert may check so.
fn stricter_check(sheet: &SampleSheet, found: &Collisions) -> Option<Note> {
    let near = found.close_in_one_index.filter(|_| found.pairs().is_empty())?;
    let [a, b] = near.words.map(|place| named(sheet, place as usize));
    let message = format!(
        "{a} and {b} are at distance {} in one index, so they would collide under IndependentIndexCollisionCheck",
        near.distance
    );
    Some(if sheet.sheet.has_strict_version {
        Note::warning(
            "sheet-one-index",
            message + ", which the sheet's SoftwareVersion may always apply",
        )
    } else {
        Note::new("sheet-one-index", message)
    })
}

fn named(sheet: &SampleSheet, place: usize) -> String {
    let sample = sheet.sample(place);
    format!("{} (line {})", visible(sample.name()), sample.line())
}

/// The warning about the lanes whose indexes differ in length.
pub(super) fn uneven(lanes: &[Lane]) -> Option<Note> {
    let mut uneven = lanes.iter().filter(|lane| lane.is_uneven()).peekable();
    uneven.peek()?;
    let place =
        Some(uneven.filter_map(Lane::number).join(", ")).filter(|numbers| !numbers.is_empty());
    let place = place.map(|numbers| format!(" in lane {numbers}")).unwrap_or_default();
    Some(Note::warning(
        "lengths",
        format!(
            "the indexes{place} differ in length, and were compared over the shorter; bcl2fastq refuses such a sheet"
        ),
    ))
}

struct Demultiplexed {
    sheet: SampleSheet,
    found: Collisions,
    aligned: Option<Aligned>,
    limit: usize,
    remark: Option<Note>,
}

impl Demultiplexed {
    fn listed(&self) -> &[Collision] {
        &self.found.pairs()[..self.found.pairs().len().min(self.limit)]
    }

    fn pair_json(&self, pair: &Collision) -> PairJson {
        let samples = pair.places().map(|place| self.sheet.sample(place));
        PairJson {
            words: pair.places().map(|place| self.sheet.list.list.words.get(place).into()),
            distance: pair.near.distance,
            lines: Some(samples.map(|sample| sample.line())),
            collision: Some(CollisionJson {
                samples: samples.map(|sample| sample.name().into()),
                lanes: pair.lanes(),
                distances: pair.distances(),
            }),
        }
    }

    fn allowance(&self) -> String {
        let count =
            |count: u32| format!("{count} {}", if count == 1 { "mismatch" } else { "mismatches" });
        let has_own = self.sheet.sheet.rows.iter().any(|row| row.mismatches != [None; 2]);
        let allowance = match self.found.mismatches() {
            [first, second] if first == second || self.sheet.list.list.firsts.is_empty() => {
                format!("{} in each index", count(first))
            }
            [first, second] => {
                format!("{} in the first index and {second} in the second", count(first))
            }
        };
        allowance + if has_own { ", unless a row sets its own number" } else { "" }
    }

    fn write_verdict(&self, page: &mut Page<'_>) {
        let (found, allowance) = (&self.found, self.allowance());
        let safe = found.safe_mismatches().map(|safe| match safe {
            1 => "1 mismatch".into(),
            0..=MAX_MISMATCHES => format!("{safe} mismatches"),
            _ => format!("{MAX_MISMATCHES} mismatches, the most that Illumina's software accepts"),
        });
        let same = if self.sheet.sheet.independent.0 == 0 { "indexes" } else { "index" };
        page.headline(match found.can_demultiplex() {
            Ok(true) => Tone::Yes.of(format!("The run can be demultiplexed with {allowance}.")),
            Ok(false) => Tone::No.of(format!("The run cannot be demultiplexed with {allowance}.")),
            Err(_) => Tone::Open.of("It is undecided whether the run can be demultiplexed."),
        });
        match (found.can_demultiplex(), safe) {
            (Ok(true), _) if found.safe_mismatches() == Some(0) => {
                page.also("It cannot allow even one.");
            }
            (Ok(true), Some(safe)) => page.also(format!("It could allow up to {safe}.")),
            (Ok(false), Some(safe)) => page.also(format!("It could be demultiplexed with {safe}.")),
            (Ok(false), None) if found.interruption().is_none() => page.also(format!(
                "Allowing 0 mismatches would not help: two samples in a lane have the same {same}."
            )),
            _ => {}
        }
    }
}

impl Answer for Demultiplexed {
    type Json<'a> = DistanceJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let found = &self.found;
        let is_complete = found.interruption().is_none();
        let least = found.nearest().map(ClosePair::distance).filter(|_| is_complete);
        let lane = |lane: &Lane| LaneJson {
            lane: lane.number(),
            samples: lane.samples(),
            count: lane.collisions().to_string(),
            distance: lane.least_distance().filter(|_| is_complete),
        };
        let count = found.pairs().len().to_string();
        DistanceJson {
            language: json::summary(self.sheet.list().language(), budget),
            metric: Metric::Hamming.to_string(),
            distance: least,
            nearest: NearestJson::new(found.nearest(), self.aligned.as_ref()),
            detects: least.and_then(|least| least.checked_sub(1)),
            corrects: found.safe_mismatches(),
            bounds: None,
            count: is_complete.then(|| Some(count.clone())),
            count_at_least: (!is_complete).then_some(count),
            pairs: Some(self.listed().iter().map(|pair| self.pair_json(pair)).collect()),
            sheet: Some(SheetJson {
                demultiplexable: found.can_demultiplex().ok(),
                mismatches: found.mismatches(),
                safe_mismatches: found.safe_mismatches(),
                lanes: found.lanes().iter().map(lane).collect(),
            }),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        self.write_verdict(page);
        let is_complete = self.found.interruption().is_none();
        for lane in self.found.lanes() {
            let name = lane.number().map_or("All lanes".into(), |number| format!("Lane {number}"));
            let collisions = match lane.collisions() {
                0 if is_complete => "no collision".into(),
                0 => "no collision found so far".into(),
                count if is_complete => plural(count, "collision"),
                count => format!("at least {}", plural(count, "collision")),
            };
            let bound = if is_complete { "" } else { "at most " };
            let least = lane
                .least_distance()
                .map(|least| format!(", least distance {bound}{least}"))
                .unwrap_or_default();
            let is_independent = self.sheet.sheet.independent.has(lane.number().unwrap_or(1));
            let rule = if is_independent { " (each index by itself)" } else { "" };
            page.lines([format!(
                "{name}: {}, {collisions}{least}{rule}",
                plural(lane.samples(), "sample")
            )]);
            let own = self
                .listed()
                .iter()
                .filter(|pair| lane.number().is_none_or(|number| pair.lanes().contains(&number)));
            let cells = |pair: &Collision| {
                let [a, b] = pair.places().map(|place| named(&self.sheet, place));
                let [first, second] =
                    pair.places().map(|place| page.word(self.sheet.list.list.words.get(place)));
                let apart = pair.distances()
                    [..1 + usize::from(!self.sheet.list.list.firsts.is_empty())]
                    .iter()
                    .join(" + ");
                row([format!("  {a}"), b, first, second, apart])
            };
            let rows = own.map(cells).collect_vec();
            let (shown, names) =
                (rows.len(), headings(["  sample", "collides with", "indexes", "", "differences"]));
            if shown > 0 {
                page.table([names].into_iter().chain(rows));
            }
            if shown < lane.collisions() {
                page.more("  ");
            }
        }
        if let Some((places, aligned)) =
            self.found.nearest().and_then(ClosePair::places).zip(self.aligned.as_ref())
        {
            let [a, b] = places.map(|place| self.sheet.sample(place));
            page.paragraph(format!(
                "The two closest {} the {} samples are {} and {}:",
                if is_complete { "of" } else { "found so far among" },
                thousands(self.sheet.list().len()),
                visible(a.name()),
                visible(b.name())
            ));
            aligned.write(Some([a.line(), b.line()]), page);
        }
        if let Some(remark) = &self.remark {
            page.paragraph(format!("Note: {remark}."));
        }
        if !self.found.pairs().is_empty() {
            page.advise(advice!({"prune"} " removes the fewest samples so that no two collide"));
        }
    }
}
