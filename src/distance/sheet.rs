//! Which samples of a sheet a demultiplexer could confuse.
//!
//! A read is given to a sample if each of its indexes has at most the allowed mismatches. So two samples
//! *collide* if they share a lane, and each of their indexes is within twice that number by Hamming
//! distance. This is the rule of bcl2fastq. In the lanes of `IndependentIndexCollisionCheck`, one such index
//! is enough, if both samples have it. All pairs are compared, 32 bases at a time.

use itertools::Itertools;

use super::survey::{AlignedLetters, ClosePair, Proximity};
use super::{Metric, Near};
use crate::base::budget::{Budget, Limit, Stock};
use crate::base::iupac::bases;
use crate::base::jagged::Jagged;
use crate::list::SampleSheet;
use crate::list::sheet::Lanes;

const DEFAULT_MISMATCHES: u32 = 1;

/// How the reads of a run are given to its samples. By default, the sheet says that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Demultiplexer {
    within: Option<u32>,
    is_iupac: bool,
}

impl Demultiplexer {
    /// One mismatch in each index, unless the sheet sets another number.
    pub fn new() -> Self {
        Self::default()
    }

    /// Allows so many mismatches in each index, whatever the sheet says.
    #[must_use]
    pub fn mismatches(self, mismatches: u32) -> Self {
        self.within(mismatches.saturating_mul(2))
    }

    /// Takes two indexes within this distance for too close, whatever the sheet says.
    #[must_use]
    pub fn within(self, distance: u32) -> Self {
        Self { within: Some(distance), ..self }
    }

    /// Whether two IUPAC codes match if they have a base in common.
    #[must_use]
    pub fn iupac(self, is_iupac: bool) -> Self {
        Self { is_iupac, ..self }
    }
}

/// Two samples that collide.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Collision {
    pub(crate) near: Near<u32>,
    distances: [u32; 2],
    lanes: u64,
}

impl Collision {
    /// Their places among the [samples](SampleSheet::samples), in order.
    pub fn places(&self) -> [usize; 2] {
        self.near.words.map(|place| place as usize)
    }

    /// The mismatches between their first indexes, and between their second.
    pub fn distances(&self) -> [u32; 2] {
        self.distances
    }

    /// The lanes in which they collide. There are none if the sheet names no lane.
    pub fn lanes(&self) -> Vec<u32> {
        Lanes(self.lanes).numbers().collect()
    }
}

/// What was found in one lane.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lane {
    number: Option<u32>,
    samples: usize,
    collisions: usize,
    least: Option<u32>,
    is_uneven: bool,
}

impl Lane {
    /// Its number. `None` if the sheet names no lane.
    pub fn number(&self) -> Option<u32> {
        self.number
    }

    /// How many samples it has.
    pub fn samples(&self) -> usize {
        self.samples
    }

    /// How many pairs of them collide.
    pub fn collisions(&self) -> usize {
        self.collisions
    }

    /// The least distance between two of them, each pair by the further of its two indexes, or by the
    /// nearer if the lane has `IndependentIndexCollisionCheck`.
    pub fn least_distance(&self) -> Option<u32> {
        self.least
    }

    /// Whether its indexes differ in length. They were then compared over the shorter.
    pub fn is_uneven(&self) -> bool {
        self.is_uneven
    }
}

/// The result of [`SampleSheet::collisions`].
#[derive(Clone, Debug)]
pub struct Collisions {
    pairs: Vec<Collision>,
    lanes: Vec<Lane>,
    nearest: Option<ClosePair>,
    /// The same pair with no bound on its distance, since an alignment leaves out an index that is further.
    to_align: Option<ClosePair>,
    /// The nearest pair that would collide only if each index were checked by itself.
    pub(crate) close_in_one_index: Option<Near<u32>>,
    mismatches: [u32; 2],
    is_iupac: bool,
    /// The samples that were compared with all before them.
    pub(crate) compared: usize,
    interruption: Option<Limit>,
}

impl Collisions {
    /// Whether no two samples collide. An error if the budget ran out before a collision was found.
    pub fn can_demultiplex(&self) -> Result<bool, Limit> {
        self.interruption
            .clone()
            .filter(|_| self.pairs.is_empty())
            .map_or(Ok(self.pairs.is_empty()), Err)
    }

    /// The pairs that collide, each once, the nearest first.
    pub fn pairs(&self) -> &[Collision] {
        &self.pairs
    }

    /// The lanes, in order.
    pub fn lanes(&self) -> &[Lane] {
        &self.lanes
    }

    /// The two nearest samples that share a lane, whether or not they collide.
    pub fn nearest(&self) -> Option<&ClosePair> {
        self.nearest.as_ref()
    }

    /// The mismatches that were allowed in each index, unless a sample has its own.
    pub fn mismatches(&self) -> [u32; 2] {
        self.mismatches
    }

    /// The most mismatches in each index with which no two samples would collide. `None` if two collide
    /// even with none, if no two share a lane, or if the work was cut short.
    pub fn safe_mismatches(&self) -> Option<u32> {
        self.nearest
            .as_ref()
            .filter(|_| self.interruption.is_none())?
            .distance()
            .checked_sub(1)
            .map(|errors| errors / 2)
    }

    /// The limit that ended the work before all pairs were compared.
    pub fn interruption(&self) -> Option<&Limit> {
        self.interruption.as_ref()
    }

    pub(crate) fn alignment(&self, budget: &Budget) -> Option<Result<Vec<AlignedLetters>, Limit>> {
        let asked = Proximity::new(Metric::PrefixHamming).iupac(self.is_iupac);
        Some(self.to_align.as_ref()?.aligned(&Default::default(), &asked, budget))
    }
}

/// Up to 32 bases, in four bits each. Beyond the end of the index all bits are clear.
type Block = u128;

fn blocks(index: &str) -> impl Iterator<Item = Block> {
    let pack = |chunk: &[u8]| {
        chunk.iter().fold(0, |block, &base| {
            block >> 4 | Block::from(bases(base.into()).unwrap_or(0)) << 124
        })
    };
    index.as_bytes().chunks(32).map(move |chunk| pack(chunk) >> (4 * (32 - chunk.len())))
}

/// The mismatches over the shorter of two indexes.
#[inline]
fn mismatches(a: &[Block], b: &[Block], is_iupac: bool) -> u32 {
    let non_zero =
        |block: Block| (block | block >> 1 | block >> 2 | block >> 3) & (Block::MAX / 15);
    let count = |(&a, &b): (&Block, &Block)| {
        let differing = if is_iupac { !non_zero(a & b) } else { non_zero(a ^ b) };
        (differing & non_zero(a) & non_zero(b)).count_ones()
    };
    a.iter().zip(b).map(count).sum()
}

impl SampleSheet {
    /// The lanes with their samples counted, before any pair is compared.
    pub(crate) fn lanes(&self) -> Vec<Lane> {
        let lane = |number: u32| {
            let own = self.samples().zip(&self.sheet.rows).filter(|(_, row)| row.lanes.has(number));
            let lengths = own.map(|(sample, _)| sample.indexes().map(str::len)).collect_vec();
            let (samples, is_uneven) = (lengths.len(), !lengths.iter().all_equal());
            Lane { number: self.sheet.lanes.map(|_| number), samples, is_uneven, ..Lane::default() }
        };
        self.sheet.checked_lanes().numbers().map(lane).collect()
    }

    /// The samples that collide, lane by lane. If the budget runs out, the result has those that were
    /// found.
    ///
    /// ```
    /// use altre::{Budget, Demultiplexer, Reader};
    ///
    /// let (file, budget) = ("[Data]\nSample_ID,index\nliver,ACGTAC\nlung,ACGTCC\n", Budget::new());
    /// let sheet = Reader::new().read_file(file.as_bytes(), &budget)?.sample_sheet().unwrap();
    /// let found = sheet.collisions(&Demultiplexer::new(), &budget);
    /// assert_eq!((found.can_demultiplex()?, found.safe_mismatches()), (false, Some(0)));
    /// # Ok::<(), altre::Error>(())
    /// ```
    pub fn collisions(&self, demultiplexer: &Demultiplexer, budget: &Budget) -> Collisions {
        let (&Demultiplexer { within, is_iupac }, rows) = (demultiplexer, &self.sheet.rows);
        let indexes: [Jagged<Block>; 2] = [0, 1]
            .map(|index| self.samples().map(|sample| blocks(sample.indexes()[index])).collect());
        let allowed = self
            .sheet
            .mismatches
            .map(|set| within.map(|within| within / 2).or(set).unwrap_or(DEFAULT_MISMATCHES));
        let (checked, is_named) = (self.sheet.checked_lanes(), self.sheet.lanes.is_some());
        let mut lanes = vec![Lane::default(); u64::BITS as usize + 1];
        checked
            .numbers()
            .zip(self.lanes())
            .for_each(|(number, lane)| lanes[number as usize] = lane);

        let (mut pairs, mut nearest, mut compared) = (Vec::new(), None::<Near<u32>>, 0);
        let mut close_in_one_index = None::<Near<u32>>;
        let search = budget.for_long_search();
        let mut meter = search.meter("comparing the samples");
        let outcome = (0..rows.len()).try_for_each(|later| {
            meter.tick(later * (indexes[0][later].len() + indexes[1][later].len()).max(1))?;
            meter.hold(Stock::Pairs, 4 * (pairs.len() + later))?;
            for earlier in 0..later {
                let shared = checked.and(rows[earlier].lanes).and(rows[later].lanes);
                if shared.0 == 0 {
                    continue;
                }
                let distances = indexes
                    .each_ref()
                    .map(|column| mismatches(&column[earlier], &column[later], is_iupac));
                let own = |place: usize, index: usize| {
                    rows[place].mismatches[index].unwrap_or(allowed[index])
                };
                let is_close = [0, 1].map(|index: usize| {
                    distances[index]
                        <= within.unwrap_or_else(|| own(earlier, index) + own(later, index))
                });
                // An index that a sample lacks is at distance 0, so it cannot be checked by itself.
                let common = (0..2usize).filter(|&index| {
                    !indexes[index][earlier].is_empty() && !indexes[index][later].is_empty()
                });
                let are_both_close = is_close[0] && is_close[1];
                let is_one_close = are_both_close || common.clone().any(|index| is_close[index]);
                let further = distances[0].max(distances[1]);
                let nearer = common.map(|index| distances[index]).min().unwrap_or(0);

                let independent = shared.and(self.sheet.independent);
                let colliding = if are_both_close {
                    shared
                } else if is_one_close {
                    independent
                } else {
                    Lanes(0)
                };
                let near = Near {
                    distance: if independent.0 == 0 { further } else { nearer },
                    words: [earlier as u32, later as u32],
                };
                nearest = Some(nearest.map_or(near, |nearest| nearest.min(near)));
                for number in shared.numbers() {
                    let lane = &mut lanes[number as usize];
                    let distance = if independent.has(number) { nearer } else { further };
                    lane.collisions += usize::from(colliding.has(number));
                    lane.least = Some(lane.least.map_or(distance, |least| least.min(distance)));
                }
                if colliding.0 != 0 {
                    let lanes = if is_named { colliding.0 } else { 0 };
                    pairs.push(Collision { near, distances, lanes });
                } else if is_one_close {
                    let near = Near { distance: nearer, ..near };
                    close_in_one_index = Some(close_in_one_index.map_or(near, |it| it.min(near)));
                }
            }
            compared = later + 1;
            Ok(())
        });
        pairs.sort_unstable_by_key(|pair| pair.near);
        lanes.retain(|lane| lane.samples > 0);
        let to_align = nearest
            .map(|near| ClosePair::in_list(Near { distance: u32::MAX, ..near }, &self.list.list));
        let nearest = nearest.map(|near| ClosePair::in_list(near, &self.list.list));
        Collisions {
            pairs,
            lanes,
            nearest,
            to_align,
            close_in_one_index,
            mismatches: allowed,
            is_iupac,
            compared,
            interruption: outcome.err(),
        }
    }
}
