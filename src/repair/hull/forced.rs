//! A quick way from one split of a word of a code Z to a word that the split forces.
//!
//! Let M be a free monoid that holds Z and a proper prefix p of some word of Z. Let pd be the first or
//! the last word of Z, in lexicographic order, that is longer than p and begins with it.
//! Then M holds d too if dp is in Z, or if some message of Z is d followed by a message. In a dense code
//! thousands of prefixes give the same few words d, such as 0, 00 and 11, so one hull for each d can
//! stand for all their hulls.

use rustc_hash::{FxHashMap, FxHashSet};

use super::words::Words;
use crate::base::budget::{Limit, Meter};
use crate::code::prefix_index::PrefixIndex;

pub(super) struct ForcedSuffixes<'w> {
    words: &'w Words,
    index: PrefixIndex<'w, u8, &'w str>,
    /// What is known of [`Self::leads_to_end`].
    ends: FxHashMap<&'w str, bool>,
}

impl<'w> ForcedSuffixes<'w> {
    pub(super) fn of(words: &'w Words, meter: &mut Meter<'_>) -> Result<Self, Limit> {
        meter.tick(words.iter().map(|word| 48 + word.len()).sum())?;
        let entries = words.iter().map(|word| (word.as_bytes(), word.as_str()));
        let index = PrefixIndex::new(entries, meter)?;
        Ok(Self { words, index, ends: FxHashMap::from_iter([("", true)]) })
    }

    /// The words d for this prefix that are proved to be forced. There are at most two.
    pub(super) fn after(
        &mut self,
        prefix: &str,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<&'w str>, Limit> {
        meter.tick(48 + prefix.len() / 4)?;
        let outermost: [Option<&'w str>; 2] = {
            let mut longer = self.index.comparable_with(prefix.as_bytes(), meter)?.1;
            [longer.next(), longer.next_back()]
        };
        let mut forced = Vec::new();
        for suffix in outermost.into_iter().flatten().map(|word| &word[prefix.len()..]) {
            if self.words.binary_search(&[suffix, prefix].concat()).is_ok()
                || self.leads_to_end(suffix, meter)?
            {
                forced.push(suffix);
            }
        }
        Ok(forced)
    }

    /// Whether some message is `start` followed by a message: whether `start` has a path to ε in the
    /// graph of dangling suffixes.
    fn leads_to_end(&mut self, start: &'w str, meter: &mut Meter<'_>) -> Result<bool, Limit> {
        let mut seen: FxHashSet<&'w str> = FxHashSet::from_iter([start]);
        let mut waiting = vec![start];
        while let Some(dangling) = waiting.pop() {
            match self.ends.get(&dangling).copied() {
                Some(true) => {
                    self.ends.insert(start, true);
                    return Ok(true);
                }
                Some(false) => continue,
                None => {}
            }
            let (shorter, longer) = self.index.comparable_with(dangling.as_bytes(), meter)?;
            let after_longer = longer.map(|word: &'w str| &word[dangling.len()..]);
            let after_shorter = shorter.into_iter().map(|word: &'w str| &dangling[word.len()..]);
            for next in after_longer.chain(after_shorter) {
                meter.tick(16 + next.len() / 8)?;
                if seen.insert(next) {
                    waiting.push(next);
                }
            }
        }
        self.ends.extend(seen.into_iter().map(|suffix| (suffix, false)));
        Ok(false)
    }
}
