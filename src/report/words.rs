//! The options that `distance` and `prune` share, and the doubts about them.

use crate::base::advice::advice;
use crate::base::error::InputError;
use crate::base::symbols::Script;
use crate::distance::{Demultiplexer, Metric};
use crate::list::List;
use crate::read::{Note, doubts_about_bases};

/// When two words are too close.
#[derive(Clone, Copy)]
pub(super) struct Closeness {
    pub(super) metric: Metric,
    pub(super) metric_chosen: bool,
    pub(super) within: Option<u32>,
    pub(super) mismatches: Option<u32>,
    pub(super) iupac: bool,
}

impl Closeness {
    fn is_metric_chosen(self) -> bool {
        self.metric_chosen || self.metric != Metric::default()
    }

    /// The distance within which words are too close: `within`, or twice the `mismatches`.
    pub(super) fn threshold(self) -> Result<Option<u32>, InputError> {
        match (self.within, self.mismatches) {
            (Some(_), Some(_)) => Err(InputError::new("the distance is given twice")
                .advising(advice!("give " ["within"] " or " ["mismatches"] ", not both"))),
            (within, mismatches) => {
                Ok(within.or(mismatches.map(|mismatches| mismatches.saturating_mul(2))))
            }
        }
    }

    pub(super) fn demultiplexer(self) -> Result<Demultiplexer, InputError> {
        if self.is_metric_chosen() && self.metric.allows_gaps() {
            let error = InputError::new(format!(
                "a sample sheet is checked by Hamming distance, not by {}",
                self.metric
            ));
            return Err(error.advising(
                advice!(["column" "NAME"] " takes one column as a plain list, for any metric"),
            ));
        }
        Ok(self
            .threshold()?
            .into_iter()
            .fold(Demultiplexer::new().iupac(self.iupac), Demultiplexer::within))
    }

    /// Doubts about comparing words in this way.
    pub(super) fn doubts(self, list: Option<&List>, script: Script) -> Vec<Note> {
        let (mut notes, is_sheet) = (Vec::new(), list.is_some_and(|list| list.sheet.is_some()));
        if self.mismatches.is_some() && !self.is_metric_chosen() && !is_sheet {
            let note =
                Note::warning("metric", "insertions and deletions were counted as mismatches too");
            notes.push(note.advising(
                advice!(["metric" "hamming"] " counts changed letters alone, as demultiplexers do"),
            ));
        }
        let Some(list) = list else { return notes };
        let lengths = |place| {
            let (first, second) = list.columns(place);
            (script.length(first), second.map(|second| second.chars().count()))
        };
        if self.metric == Metric::Hamming
            && !is_sheet
            && (1..list.len()).any(|place| lengths(place) != lengths(0))
        {
            let note = Note::warning(
                "lengths",
                "the words differ in length, and the Hamming distance never compares words of different lengths",
            );
            notes.push(
                note.advising(
                    advice!(["metric" "prefix-hamming"] " compares them over the shorter"),
                ),
            );
        }
        notes.extend(doubts_about_bases(list, self.iupac));
        notes
    }
}
