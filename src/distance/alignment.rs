//! The fewest edits that take one word to another.

use indexmap::IndexSet;
use itertools::Itertools;

use super::Metric;
use super::measure::{BITS, Band, Ruler};
use super::table::{Edit, SET_OF_BASES, edits_by_table};
use crate::base::budget::{Limit, Meter, Stock};

/// The edits between two words at this `distance`. An open end has none.
pub(super) fn alignment(
    words: [&[u32]; 2],
    metric: Metric,
    distance: u32,
    meter: &mut Meter<'_>,
) -> Result<Vec<Edit>, Limit> {
    let is_plain = |word: &&[u32]| !word.is_empty() && word.iter().all(|&l| l < SET_OF_BASES);
    if metric == Metric::Levenshtein && words.iter().all(is_plain) {
        edits_by_bits(words, distance, meter)
    } else {
        edits_by_table(words, metric, distance, meter)
    }
}

/// Runs the method of Myers, keeps two bits for each cell of the band, and walks back from the corner.
///
/// Like the walk through a table, it prefers the diagonal, and then a deletion. The words must not be
/// empty. Cost: the length times the distance, divided by 64.
fn edits_by_bits(
    words: [&[u32]; 2],
    distance: u32,
    meter: &mut Meter<'_>,
) -> Result<Vec<Edit>, Limit> {
    let mut letters = IndexSet::new();
    let [a, b] = words
        .map(|word| word.iter().map(|&letter| letters.insert_full(letter).0 as u32).collect_vec());
    let band = Band::new(a.len(), b.len(), distance);
    // Where the blocks of each column begin among those of all, and then where they end.
    let mut starts = vec![0usize];
    for column in 0..b.len() {
        starts.push(starts[column].saturating_add(band.blocks(column).len()));
    }
    meter.hold(Stock::Cells, starts[b.len()].saturating_mul(4))?;

    let mut kept = Vec::with_capacity(starts[b.len()]);
    let mut ruler = Ruler::new(Metric::Levenshtein, letters.len());
    ruler.start_from(&a, meter)?;
    if ruler.sweep(0..a.len(), &b, distance, meter, |steps| kept.push(steps))?.is_none() {
        return Ok(Vec::new());
    }

    let (mut edits, mut i, mut j) = (Vec::new(), a.len(), b.len());
    while i > 0 && j > 0 {
        // A path of the fewest edits never leaves the band.
        let steps = kept[starts[j - 1] + (i - 1) / BITS - band.blocks(j - 1).start];
        let has_row = |rows: u64| rows >> ((i - 1) % BITS) & 1 == 1;
        let edit = if a[i - 1] == b[j - 1] {
            Edit::Same
        } else if !has_row(steps.level) {
            Edit::Changed
        } else if has_row(steps.rises) {
            Edit::Deleted
        } else {
            Edit::Inserted
        };
        i -= usize::from(edit != Edit::Inserted);
        j -= usize::from(edit != Edit::Deleted);
        edits.push(edit);
    }
    edits.extend(std::iter::repeat_n(Edit::Deleted, i));
    edits.extend(std::iter::repeat_n(Edit::Inserted, j));
    edits.reverse();
    Ok(edits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::budget::Budget;
    use crate::distance::table::Table;

    #[test]
    fn the_bits_give_the_same_edits_as_the_table() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), Budget::new());
        for _ in 0..600 {
            let mut meter = budget.meter("aligning");
            let letters = random.u32(1..5);
            let a = (0..random.usize(1..400)).map(|_| random.u32(..letters)).collect_vec();
            let mut b = a.clone();
            for _ in 0..random.usize(..1 << random.clone().usize(..9)) {
                let start = random.usize(..b.len());
                let end = b.len().min(start + random.usize(..3));
                b.splice(start..end, (0..random.usize(..3)).map(|_| random.u32(..letters)));
                b.extend(b.is_empty().then_some(0));
            }
            let whole = Table::fill([&a, &b], Metric::Levenshtein, 2000, &mut meter);
            let distance = whole.unwrap().unwrap().end().0;
            assert_eq!(
                edits_by_bits([&a, &b], distance, &mut meter).unwrap(),
                edits_by_table([&a, &b], Metric::Levenshtein, distance, &mut meter).unwrap(),
            );
        }
    }
}
