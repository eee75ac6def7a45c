//! The distances between two words, from their definitions.

use std::collections::HashMap;

pub(crate) const METRICS: [&str; 5] =
    ["levenshtein", "damerau", "hamming", "prefix-hamming", "sequence"];

/// The whole table of the distances between the starts of two words.
fn table(a: &[char], b: &[char], swaps: bool) -> HashMap<(usize, usize), usize> {
    let mut cost = HashMap::<_, usize>::new();
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            let mut best = i.max(j);
            if i > 0 && j > 0 {
                let changed = cost[&(i - 1, j - 1)] + usize::from(a[i - 1] != b[j - 1]);
                best = changed.min(cost[&(i - 1, j)] + 1).min(cost[&(i, j - 1)] + 1);
                // xuy becomes yvx by deleting u, one swap, and inserting v.
                for k in (0..i - 1).filter(|&k| swaps && a[k] == b[j - 1]) {
                    for l in (0..j - 1).filter(|&l| b[l] == a[i - 1]) {
                        best = best.min(cost[&(k, l)] + (i - k - 2) + 1 + (j - l - 2));
                    }
                }
            }
            cost.insert((i, j), best);
        }
    }
    cost
}

/// `None` if the words cannot be compared.
pub(crate) fn distance(metric: &str, a: &str, b: &str) -> Option<usize> {
    let [a, b] = [a, b].map(|word| Vec::from_iter(word.chars()));
    let mismatches = a.iter().zip(&b).filter(|(x, y)| x != y).count();
    match metric {
        "hamming" => (a.len() == b.len()).then_some(mismatches),
        "prefix-hamming" => Some(mismatches),
        "sequence" => {
            let edge = table(&a, &b, false)
                .into_iter()
                .filter(|&((i, j), _)| i == a.len() || j == b.len());
            edge.map(|(_, cost)| cost).min()
        }
        _ => Some(table(&a, &b, metric == "damerau")[&(a.len(), b.len())]),
    }
}
